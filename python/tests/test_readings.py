"""Readings, estimated errors, and the kinds of mean."""

from pathlib import Path

import numpy as np
import pytest

import polcalc

SPARC4 = Path(__file__).parents[3] / "shared" / "data" / "sparc4_hilt652.csv"
PLATE = [0, 22.5, 45, 67.5]


def test_four_unsigned_images_become_maps():
    q, u = np.random.default_rng(1).uniform(-0.3, 0.3, (2, 4, 4))
    m = np.stack([q, u, -q, -u])
    o, e = ((30000 * (1 + sign * m)).round().astype(np.uint16) for sign in (1, -1))
    for axis in (0, -1):
        beams = {
            "ordinary": np.moveaxis(o, 0, axis),
            "extraordinary": np.moveaxis(e, 0, axis),
        }
        r = polcalc.reduce(plate_angle=PLATE, **beams, noise="photons", axis=axis)
        assert np.abs(r.corrected_q - 100 * q).max() < 2e-3
        assert np.abs(r.corrected_u - 100 * u).max() < 2e-3
        assert (r.members == 4).all() and "p_value_constant" not in r


def test_too_few_readings_for_a_scatter_are_named():
    with pytest.warns(
        polcalc.InvalidInputWarning, match="errors from the scatter need 5"
    ):
        r = polcalc.reduce(plate_angle=PLATE, reading=[5, 4, 3, 4.1])
    assert np.isnan(r.degree)
    with pytest.raises(ValueError, match="plate_angle is missing"):
        polcalc.reduce(reading=[5, 4, 3, 4.1])


@pytest.mark.skipif(not SPARC4.exists(), reason="needs ../shared")
def test_a_standard_star_gives_what_its_observers_found():
    psi, o, sigma_o, e, sigma_e = np.loadtxt(SPARC4, delimiter=",", skiprows=1).T
    r = polcalc.reduce(
        plate_angle=psi,
        ordinary=o,
        extraordinary=e,
        sigma_ordinary=sigma_o,
        sigma_extraordinary=sigma_e,
    )
    assert abs(r.estimate - 4.33) < 0.03 and abs(r.angle - 77.1) < 0.2


def test_a_plain_mean_adds_the_light_and_a_scatter_needs_no_errors():
    stokes = {"stokes_i": [30, -1, 1], "stokes_q": [5, 1, 0], "stokes_u": 0}
    r = polcalc.combine(**stokes, sigma=0.3, sigma_stokes_i=1, average="plain")
    assert r.degree == pytest.approx(20) and r.members == 3
    r = polcalc.combine(q=[1, 3], u=[1, -1], average="scatter", mirrored=True)
    assert (r.degree, r.sigma) == pytest.approx((2, 1))
    assert r.p_value == pytest.approx(1 / 3) and np.isnan(r.confidence_lower)


def test_free_angles_warn_of_an_error_floor_as_the_command_does():
    r = polcalc.combine(degree=[3, 3.2], sigma=0.5, systematic=0.3, free_angle=True)
    assert any("too narrow" in note for note in r.notes)
