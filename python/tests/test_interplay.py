"""Astropy, pandas, notebooks and the manual."""

import doctest
import pickle
import re
import subprocess
import sys
from collections import deque
from pathlib import Path

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
from astropy.io import fits
from astropy.nddata import CCDData
from astropy.table import Column, MaskedColumn, QTable, Table
from astropy.utils.masked import Masked
from astropy.wcs import WCS

import polcalc
from polcalc import _calls

ROOT = Path(__file__).parents[2]
HAWC = ROOT.parent / "shared" / "data" / "hawc_30dor_a.fits"
ONE = u.dimensionless_unscaled
STOKES = {"stokes_i": 1 * u.Jy, "stokes_q": [30] * u.mJy, "stokes_u": 0.04 * u.Jy}
ERRORS = {"sigma_stokes_q": 10 * u.mJy, "sigma_stokes_u": 1e4 * u.uJy}


@pytest.mark.parametrize(
    "call",
    [
        {"degree": 5 * u.percent, "sigma": 1, "angle": 0.5 * np.arctan2(4, 3) * u.rad},
        {"q": 0.03 * ONE, "u": 4 * u.percent, "sigma": 0.01 * ONE},
        {"q": [0.03] * ONE, "u": 4, "sigma": 1, "unit": "percent"},
        {
            "q": [0.03 * ONE, 3 * u.percent],
            "u": [4 * u.percent] * 2,
            "sigma": 1 * u.percent,
        },
        {
            "q": Column([3], unit="%"),
            "u": MaskedColumn([400], unit="0.01 %"),
            "sigma": 1 * u.percent,
        },
        {
            "q": CCDData([[3]], unit="%"),
            "u": 4,
            "sigma": 1,
            "efficiency": 100 * u.percent,
        },
        {**STOKES, **ERRORS, "sigma_stokes_i": 0},
    ],
)
def test_quantities_are_converted(call):
    r = polcalc.analyze(**call)
    for name, expected in {"degree": 5, "sigma": 1, "angle": 26.565051177}.items():
        np.testing.assert_allclose(r[name], expected)


def test_a_covariance_has_the_unit_squared():
    call = {"q": 0.03, "u": 0.04, "sigma": 0.01, "unit": "fraction"}
    r = polcalc.analyze(**call, covariance=0.5 * u.percent**2)
    assert r.sigma == pytest.approx(polcalc.analyze(**call, correlation=0.5).sigma)


def test_fluxes_keep_their_unit():
    r = polcalc.analyze(**STOKES, **ERRORS, unit="flux")
    assert u.allclose(r.degree, 50 * u.mJy) and u.allclose(r.sigma, 10 * u.mJy)
    ten = polcalc.analyze(degree=500, sigma=100, angle=r.angle, unit="flux")
    for name, values in r.items():
        if values.dtype == float:
            plain = values.to_value(u.mJy) * 10 if hasattr(values, "unit") else values
            np.testing.assert_allclose(plain, ten[name], err_msg=name)
    masked = MaskedColumn([1, 2], mask=[0, 1], unit="K")
    r = polcalc.analyze(degree=masked, sigma=100 * u.mK, unit="flux")
    assert r.estimate.unit == u.K and r.estimate.mask.tolist() == [False, True]


class Foreign(float):
    units = "percent"


@pytest.mark.parametrize(
    ("call", "named"),
    [
        ({"degree": 1 * u.Jy, "sigma": 1 * u.Jy}, "degree.*flux"),
        ({"degree": 1 * u.mag, "sigma": 1}, "degree"),
        ({"degree": 1 * u.dex(ONE), "sigma": 1}, "degree"),
        ({"degree": 1 * u.percent, "sigma": 1, "unit": "flux"}, "degree"),
        ({"degree": 0.05 * ONE, "sigma": 0.01}, "sigma has no unit"),
        ({"degree": Column([1], unit="furlongs?"), "sigma": 1}, "degree"),
        ({"degree": [1 * u.percent, 2], "sigma": 1}, "degree"),
        ({"degree": Foreign(1), "sigma": 1}, "degree"),
        ({"degree": [Foreign(1)], "sigma": 1}, "degree"),
        ({"degree": 1, "sigma": 1, "angle": 30 * ONE}, "angle"),
        ({"snr": 3 * u.m}, "snr"),
        ({**STOKES, **ERRORS, "stokes_u": 0.04}, "stokes_u has no unit"),
        ({**STOKES, **ERRORS, "stokes_u": 1 * u.K}, "stokes_u"),
    ],
)
def test_a_unit_that_does_not_fit_is_refused(call, named):
    with pytest.raises(ValueError, match=f"^{named}"):
        polcalc.analyze(**call)


@pytest.mark.parametrize(
    "degree",
    [
        MaskedColumn([3, -1], mask=[0, 1], unit="%"),
        Masked([3, -1] * u.percent, mask=[0, 1]),
        CCDData([3, -1], mask=np.array([False, True]), unit="%"),
        pd.Series([3, None], dtype="Int64"),
        pd.Series([3, np.nan], index=["unit", "mask"]),
    ],
)
def test_missing_values_of_tables_pass_through(degree):
    estimate = np.asarray(polcalc.analyze(degree=degree, sigma=1).estimate)
    np.testing.assert_allclose(estimate, [8**0.5, np.nan])


@pytest.mark.parametrize(
    "degree", [[0.1, 3.0, np.nan], np.ma.masked_equal([0.1, 3.0, 9], 9)]
)
def test_one_dimensional_results_make_tables(degree, tmp_path):
    r = polcalc.analyze(degree=degree, sigma=1)
    for table in (pd.DataFrame(r), Table(r), QTable(r)):
        assert list(table.columns) == list(r) and len(table) == 3
        assert (table["estimator"][1], table["estimate"][1]) == ("ebal", 8**0.5)
    Table(r).write(tmp_path / "results.fits")


def test_one_result_shows_as_its_sentence():
    r = polcalc.analyze(degree=6, sigma=0.5, angle=30)
    assert (
        repr(r)
        == "P = 5.98 ± 0.50 %, Ψ = 30.0° ± 2.4° (68.3 % credible), detected at 11.8σ"
    )
    assert r.latex.startswith(r"$P = (5.98 \pm 0.50)\,\%$")
    assert type(r.estimate) is float and r.detected is True and r.notes == []
    assert repr(polcalc.analyze(degree=0.1, sigma=1)).startswith("P < 2.6 %")
    assert "read as percent" in repr(polcalc.analyze(degree=0.04, sigma=0.01))
    copy = pickle.loads(pickle.dumps(r))
    assert copy == r and repr(copy) == repr(r) and "estimate" in dir(copy)


def test_only_numpy_is_imported():
    code = "import polcalc, sys; polcalc.analyze(snr=[3]); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"astropy", "pandas", "scipy", "xarray"} & set(modules)


@pytest.mark.parametrize("module", [polcalc, _calls])
def test_the_examples_in_docstrings_are_right(module):
    failed, attempted = doctest.testmod(module)
    assert failed == 0 < attempted


def manual() -> str:
    text = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    return "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.DOTALL))


def test_the_examples_in_the_manual_are_right(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(manual(), {}, "python.md", None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    failed, attempted = runner.run(test)
    assert failed == 0 < attempted
    # The source lies in the middle of the map, and is polarized across its radius.
    with fits.open("polarization.fits") as maps:
        middle = WCS(maps["ANGLE"].header).world_to_pixel_values(84.7, -69.1)
        assert middle == pytest.approx((14.5, 14.5))
        assert maps["ANGLE"].data[18, 11] == pytest.approx(135, abs=10)


@pytest.mark.skipif(not HAWC.exists(), reason="needs ../shared")
@pytest.mark.filterwarnings("ignore::polcalc.NoteWarning")
def test_the_map_recipe_agrees_with_the_hawc_pipeline(tmp_path, monkeypatch):
    source = "".join(it.source for it in doctest.DocTestParser().get_examples(manual()))
    recipe = source[source.index("from astropy.wcs") : source.index("figure.savefig")]
    monkeypatch.chdir(tmp_path)
    names = {"np": np, "fits": fits, "polcalc": polcalc}
    exec(recipe.replace('"map.fits", 4', f"{str(HAWC)!r}, 1"), names)  # noqa: S102
    degree, error, angle = (
        fits.getdata(HAWC, name)
        for name in ("DEBIASED PERCENT POL", "ERROR PERCENT POL", "POL ANGLE")
    )
    estimate = fits.getdata("polarization.fits", "ESTIMATE")
    strong = (degree > 3 * error) & np.isfinite(estimate)
    assert strong.sum() > 800
    # The pipeline's debiasing is the usual approximation, which is close from 3σ on.
    assert np.max(abs(estimate - degree)[strong] / error[strong]) < 0.01
    assert np.max(abs((names["r"].angle - angle + 90) % 180 - 90)[strong]) < 1e-6


@pytest.mark.parametrize(
    "wrap",
    [
        np.ma.masked_invalid,
        lambda angles: np.ma.array(Column(angles)),
        pd.Series,
        deque,
    ],
)
def test_a_wrapped_quantity_keeps_its_unit(wrap):
    r = polcalc.analyze(degree=3, sigma=1, angle=wrap([np.pi / 6, np.pi / 2] * u.rad))
    np.testing.assert_allclose(r.angle, [30, 90], rtol=1e-14)


def test_a_masked_element_is_not_filled_with_a_detection():
    r = polcalc.analyze(degree=np.ma.array([5, 5], mask=[0, 1]), sigma=1)
    assert r.detected.filled().tolist() == [True, False]
    assert np.isnan(r.estimate.filled()).tolist() == [False, True]


def test_series_with_other_labels_are_not_paired():
    degree, sigma = pd.Series({"a": 3, "b": 9}), pd.Series({"b": 2, "a": 1})
    with pytest.raises(ValueError, match="degree and sigma have different indexes"):
        polcalc.analyze(degree=degree, sigma=sigma)
    r = polcalc.analyze(degree=degree, sigma=sigma[degree.index])
    assert r.snr.tolist() == [3, 4.5]


def test_the_unit_of_a_flux_is_that_of_its_value():
    r = polcalc.analyze(sigma=1e-4 * u.Jy, degree=3 * u.mJy, unit="flux")
    assert (r.degree.value, r.degree.unit) == (3, u.mJy)


def test_a_unit_that_a_format_forbids_is_read_if_it_is_clear():
    def column(value, unit):
        return Column([value], unit=u.UnrecognizedUnit(unit))

    assert polcalc.analyze(degree=column(3, "%"), sigma=0.01 * ONE).snr == 3
    stokes = {"stokes_i": 100, "stokes_q": 3, "stokes_u": 4}
    stokes |= {"sigma_stokes_q": 1, "sigma_stokes_u": 1}
    r = polcalc.analyze(**{key: column(it, "JY/BEAM") for key, it in stokes.items()})
    np.testing.assert_allclose(r.degree, 5, rtol=1e-14)
    with pytest.raises(ValueError, match="does not know"):
        polcalc.analyze(degree=column(3, "PRCNT"), sigma=1)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        ({"free_angle": "no"}, "free_angle"),
        ({"free_angle": True, "estimator": "mas"}, "estimator"),
    ],
)
def test_free_angles_ignore_no_argument(call, name):
    with pytest.raises(ValueError, match=name):
        polcalc.combine(degree=[4, 5, 6], sigma=1, **call)
