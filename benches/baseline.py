#!/usr/bin/env python3
"""The speed baseline: the same statistics in plain SciPy, from the definitions.

Takes signal-to-noise ratios (σ = 1, level 1σ, polar prior) and prints times and
results as JSON. Times are process CPU time, the best of three passes.
"""

import argparse
import json
import math
import time
from collections.abc import Callable
from functools import cache
from typing import TypeAlias, TypeVar

import numpy as np
from scipy import integrate, optimize
from scipy.special import i0e, i1e, ndtr, ndtri, ndtri_exp

Function: TypeAlias = Callable[[float], float]
Interval: TypeAlias = tuple[float, float]
Results: TypeAlias = dict[str, float | None]
T = TypeVar("T")

LEVEL = math.erf(1 / math.sqrt(2))
# Every density is negligible this many σ from its peak.
REACH = 8
TINY = 1e-12
DRAWS, CHUNK = 10_000_000, 500_000


def quad(f: Function, a: float, b: float) -> float:
    return float(integrate.quad(f, a, b, epsabs=1e-10, epsrel=1e-10)[0])


def root(f: Function, a: float, b: float) -> float:
    return float(optimize.brentq(f, a, b, xtol=1e-10))


def floor(p: float) -> float:
    return max(p - REACH, 0.0)


def likelihood(p: float, p0: float) -> float:
    return math.exp(-0.5 * (p - p0) ** 2) * float(i0e(p * p0))


def rice(p: float, p0: float) -> float:
    return p * likelihood(p, p0)


def bessel_ratio(x: float) -> float:
    return float(i1e(x) / i0e(x))


def rice_mode(p0: float) -> float:
    return root(lambda p: 1 / p - p + p0 * bessel_ratio(p * p0), 0.5, p0 + 2)


def rice_mean(p0: float) -> float:
    x = p0**2 / 4
    return math.sqrt(math.pi / 2) * float((1 + 2 * x) * i0e(x) + 2 * x * i1e(x))


def estimate(condition: Function, p: float) -> float:
    """The truth at which a falling condition is met, or zero below the threshold."""
    start = max(floor(p), TINY)
    return root(condition, start, p + 1) if condition(start) > 0 else 0.0


def maximum_likelihood(p: float) -> float:
    return estimate(lambda p0: p * bessel_ratio(p * p0) / p0 - 1, p)


def estimators(p: float) -> dict[str, float]:
    def below(p0: float) -> float:
        return quad(lambda x: rice(x, p0), floor(p0), p)

    return {
        "maximum_likelihood": maximum_likelihood(p),
        "mean": estimate(lambda p0: p - rice_mean(p0), p),
        "median": estimate(lambda p0: below(p0) - 0.5, p),
        "maximum": estimate(lambda p0: p**2 - 1 - p * p0 * bessel_ratio(p * p0), p),
        "ebal": math.sqrt(max(p**2 - 1, 0)),
        "mas": p + math.expm1(-(p**2)) / (2 * p) if p else 0.0,
    }


def highest(density: Function, rank: Function, peak: float) -> Interval:
    """The interval of mass LEVEL whose points outrank all others."""

    def lower(upper: float) -> float:
        height = rank(upper)
        if height >= rank(peak):
            return peak
        if rank(floor(peak)) >= height:
            return floor(peak)
        return root(lambda x: rank(x) - height, floor(peak), peak)

    upper = root(lambda x: quad(density, lower(x), x) - LEVEL, peak, peak + REACH)
    return lower(upper), upper


def posterior(p: float) -> Function:
    norm = math.sqrt(math.pi / 2) * float(i0e(p**2 / 4))
    return lambda p0: likelihood(p, p0) / norm


def upper_limit(p: float, level: float) -> float:
    density = posterior(p)
    return root(lambda x: quad(density, floor(p), x) - level, floor(p), p + REACH)


def half_width(density: Function, p: float) -> float:
    widest = math.pi / 2 if p < REACH else REACH / (2 * p)
    return math.degrees(root(lambda x: 2 * quad(density, 0, x) - LEVEL, 0, widest))


def angle_posterior(p: float) -> Function:
    norm = math.pi / 2 * float(i0e(p**2 / 4))

    def density(offset: float) -> float:
        along, across = p * math.cos(2 * offset), p * math.sin(2 * offset)
        return math.exp(-0.5 * across**2) * float(ndtr(along)) / norm

    return density


def angle_if_true(p0: float) -> Function:
    def density(offset: float) -> float:
        along, across = p0 * math.cos(2 * offset), p0 * math.sin(2 * offset)
        peak = along * float(ndtr(along)) * math.exp(-0.5 * across**2)
        return math.exp(-0.5 * p0**2) / math.pi + math.sqrt(2 / math.pi) * peak

    return density


def accept_shortest(p0: float) -> Interval:
    return highest(lambda p: rice(p, p0), lambda p: rice(p, p0), rice_mode(p0))


@cache
def tangent() -> tuple[float, float]:
    """The truth at the point of contact, and the slope."""
    best = optimize.minimize_scalar(
        lambda p0: -p0 / accept_shortest(p0)[0], bounds=(0.5, 2.5), method="bounded"
    )
    return float(best.x), float(-best.fun)


def accept_tangential(p0: float) -> Interval:
    contact, slope = tangent()
    if p0 >= contact:
        return accept_shortest(p0)
    start = p0 / slope
    end = root(lambda x: quad(lambda p: rice(p, p0), start, x) - LEVEL, start, REACH)
    return start, end


def accept_feldman_cousins(p0: float) -> Interval:
    if p0 < 1e-4:
        # Here the ratios tie to rounding; their limit is the lowest values of p.
        return 0.0, root(lambda x: quad(lambda p: rice(p, p0), 0, x) - LEVEL, 0, REACH)

    def ratio(p: float) -> float:
        return likelihood(p, p0) / likelihood(p, maximum_likelihood(p))

    peak = root(lambda p: p * bessel_ratio(p * p0) - p0, p0, p0 + 2)
    return highest(lambda p: rice(p, p0), ratio, peak)


def invert(accept: Callable[[float], Interval], p: float) -> Interval | None:
    """The truths that accept p, or None if there are none."""

    def past_start(p0: float) -> float:
        # A start held at zero would make every such truth a root for p = 0.
        return max(p, TINY) - accept(p0)[0]

    start, end = accept(floor(p))
    if p < start:
        return None
    lower = 0.0 if p <= end else root(lambda p0: accept(p0)[1] - p, floor(p), p)
    return lower, root(past_start, lower, p + REACH)


def credible(p: float) -> Results:
    density = posterior(p)
    lower, upper = highest(density, density, maximum_likelihood(p))
    return {
        "credible_lower": lower,
        "credible_upper": upper,
        "angle_half_width": half_width(angle_posterior(p), p),
    }


def everything(p: float) -> Results:
    estimates = estimators(p)
    results = credible(p) | {f"estimate_{k}": v for k, v in estimates.items()}
    for name, accept in (
        ("confidence", accept_tangential),
        ("confidence_shortest", accept_shortest),
        ("feldman_cousins", accept_feldman_cousins),
    ):
        ends = invert(accept, p) or (None, None)
        results[f"{name}_lower"], results[f"{name}_upper"] = ends
    rule = ("maximum_likelihood", 1.70), ("mean", 2.23), ("median", 2.83)
    recommended = next((name for name, end in rule if p < end), "ebal")
    mas = estimates["mas"]
    gaussian = math.degrees(ndtri((1 + LEVEL) / 2) / (2 * p)) if p else 90.0
    return results | {
        "estimate": estimates[recommended],
        "angle_half_width_plugin": half_width(angle_if_true(mas), mas),
        "angle_half_width_gaussian": min(gaussian, 90.0),
        "upper_limit": upper_limit(p, LEVEL),
        "upper_limit_99": upper_limit(p, 0.99),
        "posterior_mean": math.sqrt(2 / math.pi) / float(i0e(p**2 / 4)),
        "posterior_mode": estimates["maximum_likelihood"],
        "p_value": math.exp(-0.5 * p**2),
        "significance": abs(float(ndtri_exp(-0.5 * p**2 - math.log(2)))),
        "mdp99": math.sqrt(-2 * math.log(0.01)),
    }


def simulate() -> float:
    """The paper's Monte Carlo; returns the mean observed p."""
    truths, snr_bins, angle_bins = 1001, 1600, 900
    rng = np.random.default_rng(1)
    by_truth = np.zeros(snr_bins * truths, dtype=np.int64)
    by_angle = np.zeros(snr_bins * angle_bins, dtype=np.int64)
    total = 0.0
    for first in range(0, DRAWS, CHUNK):
        truth = np.arange(first, first + CHUNK) % truths
        q = 0.01 * truth + rng.standard_normal(CHUNK)
        u = rng.standard_normal(CHUNK)
        p = np.sqrt(q * q + u * u)
        angle = np.abs(np.arctan2(u, q)) / 2
        row = np.minimum((100 * p).astype(np.intp), snr_bins - 1)
        column = (angle * (angle_bins / (np.pi / 2))).astype(np.intp)
        column = np.minimum(column, angle_bins - 1)
        by_truth += np.bincount(row * truths + truth, minlength=by_truth.size)
        by_angle += np.bincount(row * angle_bins + column, minlength=by_angle.size)
        total += float(p.sum())
    return total / DRAWS


def timed(work: Callable[[], T]) -> tuple[float, T]:
    times = []
    for _ in range(3):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result


def benchmark(analyse: Callable[[float], Results], snrs: list[float]) -> object:
    seconds, results = timed(lambda: [analyse(p) for p in snrs])
    return {"seconds": seconds / len(snrs), "results": results}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("snr", type=float, nargs="+")
    snrs = parser.parse_args().snr
    if not all(0 <= p <= 1e6 for p in snrs):
        parser.error("snr must lie between 0 and 1e6")
    report = {work.__name__: benchmark(work, snrs) for work in (credible, everything)}
    seconds, mean_snr = timed(simulate)
    report["simulation"] = {"seconds": seconds / DRAWS, "mean_snr": mean_snr}
    print(json.dumps(report))


if __name__ == "__main__":
    main()
