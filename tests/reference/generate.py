#!/usr/bin/env python3
"""Rewrites the reference tables beside this file, or analyses one measurement.

The values come from the definitions alone and share no code with the calculator.
An empty cell is an undefined result; a value below the range of doubles is 0.
"""

import argparse
from collections.abc import Callable, Iterator
from pathlib import Path

import cases
import combining
import comparing
import functions
import realistic
import results
from link import Measurement, parse
from precise import Real
from results import Results

DEGREE = ["credible_lower", "credible_upper", "upper_limit", "upper_limit_99"]
DEGREE += ["posterior_mean", "posterior_mode"]
DETECTION = ["p_value", "significance", "mdp99"]
CIRCULAR = [
    *("estimate", "estimate_maximum_likelihood", "estimate_mean", "estimate_median"),
    *("estimate_maximum", "estimate_ebal", "estimate_mas"),
    *DEGREE,
    *("confidence_lower", "confidence_upper"),
    *("confidence_shortest_lower", "confidence_shortest_upper"),
    *("feldman_cousins_lower", "feldman_cousins_upper"),
    *("angle_half_width", "angle_half_width_plugin", "angle_half_width_gaussian"),
    *DETECTION,
]
PRIORS = [*DEGREE, "angle_half_width"]
ELLIPTICAL = [*DEGREE, "angle_lower", "angle_upper", "sigma", "estimate_mas"]
ELLIPTICAL += DETECTION


def cell(value: Real | str | None) -> str:
    if value is None:
        return ""
    return value if isinstance(value, str) else f"{float(value):.17g}"


def result_table(
    links: list[str], columns: list[str], analyse: Callable[[Measurement], Results]
) -> Iterator[list[str]]:
    yield ["link", *columns]
    for link in links:
        values = analyse(parse(link))
        yield [link, *(cell(values[name]) for name in columns)]


def without_confidence(m: Measurement) -> Results:
    values = results.reduced(m) | results.point_estimates(m)
    return values | results.bayesian(m) | results.detection(m)


def pair_table() -> Iterator[list[str]]:
    yield ["link", "reference", *comparing.NAMES]
    for links in cases.PAIRS:
        values = comparing.compare(*(parse(link) for link in links))
        yield [*links, *(cell(value) for value in values)]


def group_table(
    names: list[str], combine: Callable[[list[Measurement]], list[Real]]
) -> Iterator[list[str]]:
    yield ["links", *names]
    for links in cases.GROUPS:
        values = combine([parse(link) for link in links])
        yield [" ".join(links), *(cell(value) for value in values)]


def realistic_table() -> Iterator[list[str]]:
    yield ["link", *realistic.NAMES]
    for link in realistic.CASES:
        yield [link, *(cell(value) for value in realistic.everything(link))]


def function_table() -> Iterator[list[str]]:
    yield ["function", "x", "y", "value"]
    for name, x, y, value in functions.rows():
        yield [name, str(x), "" if y is None else str(y), cell(value)]


def main() -> None:
    tables = {
        "circular": result_table(cases.CIRCULAR, CIRCULAR, results.everything),
        "priors": result_table(cases.PRIORS, PRIORS, results.bayesian),
        "elliptical": result_table(cases.ELLIPTICAL, ELLIPTICAL, without_confidence),
        "realistic": realistic_table(),
        "functions": function_table(),
        "comparisons": pair_table(),
        "means": group_table(combining.MEAN, combining.mean),
        "free_angles": group_table(
            [*DEGREE, "p_value", "significance"], combining.free_angles
        ),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", nargs="*", help=f"{', '.join(tables)}; default: all")
    parser.add_argument("--link", help="print the results for 'degree=7.45&sigma=1.8'")
    parser.add_argument("--sweep", type=int, metavar="N", help="print N random cases")
    arguments = parser.parse_args()

    if arguments.sweep is not None:
        links = cases.sweep(arguments.sweep)
        for row in result_table(links, CIRCULAR, results.everything):
            print(",".join(row), flush=True)
        return

    if arguments.link is not None:
        if arguments.table:
            parser.error("give either tables or --link")
        try:
            measurement = parse(arguments.link)
        except (KeyError, ValueError) as error:
            parser.error(f"missing or invalid in the link: {error}")
        for name, value in results.everything(measurement).items():
            print(f"{name:28}{cell(value)}")
        return

    names = [name.removesuffix(".csv") for name in arguments.table] or list(tables)
    if unknown := set(names) - tables.keys():
        parser.error(f"unknown table: {', '.join(sorted(unknown))}")
    for name in dict.fromkeys(names):
        text = "".join(",".join(row) + "\n" for row in tables[name])
        Path(__file__).with_name(f"{name}.csv").write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
