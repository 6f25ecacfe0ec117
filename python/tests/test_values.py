"""The numbers, against the independent reference values and against identities."""

import csv
import inspect
import math
import re
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest

import polcalc
from polcalc import _core, _keywords

REFERENCE = Path(__file__).parents[2] / "tests" / "reference"


def rows(name):
    with open(REFERENCE / name, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def inputs(link):
    return {k: float(v) if k in _core.INPUTS else v for k, v in parse_qsl(link)}


@pytest.mark.parametrize("table", ["circular.csv", "priors.csv", "elliptical.csv"])
def test_results_match_the_reference_values(table):
    for row in rows(table):
        r = polcalc.analyze(**inputs(row.pop("link")))
        for name, expected in row.items():
            if isinstance(r[name], str):
                assert r[name] == expected
            elif expected == "":
                assert math.isnan(r[name])
            else:
                unit = 10 if name.startswith("angle") else r.sigma
                if name in ("snr", "p_value", "significance"):
                    unit = 1
                tolerance = (1e-6 if r.level > 0.9999 else 1e-8) * unit
                error = abs(r[name] - float(expected))
                assert min(error, abs(error - 180)) <= tolerance, (name, row)


def test_an_array_gives_the_results_of_its_elements():
    q, u = np.random.default_rng(1).normal(0, 2, (2, 40))
    sigma_u = np.repeat([1.0, 2.5], 20)
    whole = polcalc.analyze(q=q, u=u, sigma_q=1, sigma_u=sigma_u, level=0.9)
    few = ["credible_upper", "angle", "detected"]
    part = polcalc.analyze(q=q, u=u, sigma_q=1, sigma_u=sigma_u, level=0.9, results=few)
    assert list(part) == few
    assert all(np.array_equal(part[name], whole[name]) for name in few)
    for at in range(40):
        one = polcalc.analyze(
            q=q[at], u=u[at], sigma_q=1, sigma_u=sigma_u[at], level="90%"
        )
        one["notes"] = " ".join(one.notes)
        for name, expected in one.items():
            # With equal errors all digits agree.
            is_exact = sigma_u[at] == 1 and not name.startswith("corrected")
            if is_exact or isinstance(expected, str):
                np.testing.assert_equal(whole[name][at], expected, name)
            else:
                np.testing.assert_allclose(
                    whole[name][at], expected, 0, 1e-9, True, name
                )


def test_the_keywords_are_those_of_the_library():
    choices = {*_keywords.Choices.__optional_keys__, "reference_debiased"}
    assert _keywords.InputsAndReference.__optional_keys__ - choices == set(_core.INPUTS)


def test_help_and_editors_know_every_input_and_result():
    call = {"q": [1, 2], "u": 1, "sigma": 1}
    compared = polcalc.analyze(**call, reference_snr=1)
    fitted = polcalc.reduce(
        analyser_angle=[0, 60, 120], reading=[9, 8, 7], sigma_reading=1
    )
    names = {*compared, *polcalc.combine(**call), *fitted}
    assert {it for it in polcalc.Results.__annotations__ if it[0] != "_"} == names
    assert names <= set(
        re.findall(r"\w+", polcalc.analyze.__doc__.partition("\nResults\n")[2])
    )
    assert {*_core.INPUTS, "results"} <= set(
        inspect.signature(polcalc.analyze).parameters
    )


def test_a_short_list_of_results_counts_the_serious_notes_once():
    q = np.ones((3, 100), "f4")
    q[1, 5] = q[2, 7] = -999
    with pytest.warns(polcalc.NoteWarning) as caught:
        polcalc.analyze(q=q, u=q, sigma=1, results="estimate")
    [warning] = caught
    assert warning.filename == __file__
    assert str(warning.message).startswith(
        "2 of 300 results, first at [1, 5]: The measured degree is above 100 %"
    )
    with pytest.warns(polcalc.NoteWarning, match="2 of 100 .* disagree"):
        polcalc.combine(q=q.clip(-20), u=0, sigma=1, axis=0, results="estimate")
    assert "above 100 %" in polcalc.analyze(q=q, u=q, sigma=1).notes[1, 5]
    polcalc.analyze(q=q[0], u=0, sigma_q=1, sigma_u=2, results="estimate")


def test_corrections_and_debiasing_are_applied():
    r = polcalc.analyze(q=[2.5], u=0, sigma=0.2, instrumental_q=0.5, efficiency=0.8)
    assert (r.degree[0], r.sigma[0]) == (2.5, 0.25)
    r = polcalc.analyze(degree=4, sigma=3, debiased="ebal", estimator="ebal")
    assert (r.degree, r.estimate) == pytest.approx((5, 4))


def test_a_reference_adds_the_comparison():
    r = polcalc.analyze(
        q=[1, 4, np.nan],
        u=0,
        sigma=0.3,
        reference_q=0,
        reference_u=1,
        reference_sigma=0.4,
    )
    chi_squared = np.array([2, 17, np.nan]) / 0.25
    np.testing.assert_allclose(r.p_value_same, np.exp(-chi_squared / 2))
    np.testing.assert_allclose(r.rotation, [-45, -45, np.nan])
    own = {"degree": 5, "sigma": 3, "angle": 0}
    other = {"reference_degree": 4, "reference_sigma": 3, "reference_angle": 0}
    same = polcalc.analyze(**own, **other, reference_debiased="ebal")
    assert same.probability_increase == pytest.approx(0.5)
    assert "does not differ" in repr(same)


def test_combining_is_the_weighted_mean_along_any_axis():
    random = np.random.default_rng(2)
    q, u = random.normal(1, 0.5, (2, 3, 4, 5))
    sigma = random.uniform(0.3, 0.8, (3, 1, 5))
    weight = np.broadcast_to(sigma**-2, q.shape)
    for axis in (0, 1, -1, (2, 0), None):
        r = polcalc.combine(q=q, u=u, sigma=sigma, axis=axis)
        mean = np.average(q + 1j * u, axis, weight, keepdims=True)
        scatter = (weight * abs(q + 1j * u - mean) ** 2).sum(axis)
        np.testing.assert_allclose(r.degree, abs(mean).squeeze())
        np.testing.assert_allclose(r.sigma, weight.sum(axis) ** -0.5)
        np.testing.assert_allclose(r.chi_squared, scatter)
        assert np.all(r.members == q.size // mean.size)


def test_an_error_that_members_share_does_not_average_down():
    frames = {"q": np.ones((4, 2)), "u": 0, "sigma": 0.8, "axis": 0}
    for shared in (0.3, [0.3, 0.3], [[0.3, 0.3]]):
        r = polcalc.combine(**frames, sigma_foreground=shared)
        np.testing.assert_allclose(r.sigma, [0.5, 0.5])
    r = polcalc.combine(**frames, sigma_foreground=np.full((4, 1), 0.6))
    np.testing.assert_allclose(r.sigma, [0.5, 0.5])


def test_missing_and_invalid_members_are_left_out():
    q = np.ma.array(
        [[1, 3, 9], [np.nan] * 3, [1, 1, 1]], mask=[[0, 0, 1], [0] * 3, [1] * 3]
    )
    r = polcalc.combine(q=q, u=0, sigma=1, axis=1)
    assert r.members.data.tolist() == [2, 0, 0]
    assert r.degree[0] == 2 and np.isnan(r.degree[1]) and r.degree[2] is np.ma.masked
    with pytest.warns(polcalc.InvalidInputWarning, match="leave out"):
        r = polcalc.combine(q=[1, 3, 9], u=0, sigma=[1, 1, -1])
    assert (r.members, r.degree, r.reason) == (2, 2, "sigma must be above zero")


def test_free_angles_keep_the_degree_of_a_turning_source():
    turning = {"degree": 5, "sigma": 0.1, "angle": [0, 45, 90, 135]}
    mean = polcalc.combine(**turning)
    assert mean.degree == 0 and "disagree" in repr(mean)
    free = polcalc.combine(**turning, free_angle=True)
    assert free.estimate == pytest.approx(5, abs=0.002) and math.isnan(free.angle)
    assert repr(free).startswith("P = 4.999 ± 0.050 %")
