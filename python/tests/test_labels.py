"""The labels of pandas and xarray, and the uncertainties of NDData."""

import pickle

import astropy.units as u
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from astropy import nddata
from astropy.table import MaskedColumn

import polcalc

CUBE = xr.DataArray(
    [[2.0, 4.0], [6.0, 8.0]], coords={"time": [10, 20], "band": ["V", "R"]}
).assign_coords(airmass=("time", [1.1, 1.5]))
BY_TIME = xr.DataArray([1.0, 2.0], coords={"time": [10, 20]})


def test_results_join_the_rows_of_a_sorted_frame():
    frame = pd.DataFrame({"p": [9.0, 3.0, 5.0], "e": [3.0, 0.5, 1.0]}).sort_values("p")
    r = polcalc.analyze(degree=frame.p, sigma=frame.e)
    assert type(r.snr) is np.ndarray
    joined = frame.join(pickle.loads(pickle.dumps(r)).to_pandas())
    assert (joined.snr == joined.p / joined.e).all() and list(joined)[2:] == list(r)
    assert r.to_xarray().snr.sel(index=0) == 3
    assert r.to_table()["index", "snr"].as_array().tolist() == [(1, 6), (2, 5), (0, 3)]


def test_a_multiple_index_is_kept():
    index = pd.MultiIndex.from_tuples([("b", 2), ("a", 1)], names=["star", "night"])
    r = polcalc.analyze(degree=pd.Series([3.0, 4.0], index), sigma=1, results="snr")
    assert r.to_pandas().snr["a", 1] == 4 == r.to_xarray().snr.sel(star="a", night=1)
    assert r.to_table().as_array().tolist() == [("b", 2, 3), ("a", 1, 4)]


def test_a_label_is_not_stretched_over_several_elements():
    r = polcalc.analyze(degree=[1, 2], sigma=pd.Series({"a": 1}))
    assert r.to_pandas().index.tolist() == [0, 1]
    r = polcalc.analyze(degree=[1, 2], sigma=BY_TIME[:1])
    assert r.to_xarray().sizes == {"time": 2} and not r.to_xarray().coords


def test_the_rows_of_frames_stay_when_their_columns_are_combined():
    frame = pd.DataFrame(
        [[1.0, 3.0, 0, 0], [5, 7, 0, 0]], ["y", "x"], ["q1", "q2", "u1", "u2"]
    )
    r = polcalc.combine(q=frame[["q1", "q2"]], u=frame[["u1", "u2"]], sigma=1, axis=1)
    assert r.to_pandas().degree.to_dict() == {"y": 2, "x": 6}


@pytest.mark.parametrize("sigma", [BY_TIME, BY_TIME.variable, (BY_TIME + 0 * CUBE).T])
def test_dimensions_are_paired_by_name(sigma):
    r = polcalc.analyze(sigma=sigma, degree=CUBE)
    assert type(r.snr) is np.ndarray and r.snr.tolist() == [[2, 4], [3, 4]]
    xr.testing.assert_equal(r.to_xarray().snr, CUBE / BY_TIME)
    assert r.to_pandas().snr[20, "V"] == 3
    assert tuple(r.to_table()["time", "band", "snr"][2]) == (20, "V", 3)


def test_new_dimensions_and_plain_arrays_are_broadcast():
    r = polcalc.analyze(q=BY_TIME, u=0 * CUBE[0], sigma=[[[1]], [[2]], [[4]]])
    assert r.to_xarray().snr.dims == ("dim_0", "time", "band")
    assert r.snr[2].tolist() == [[0.25, 0.25], [0.5, 0.5]]


@pytest.mark.parametrize(
    ("sigma", "cause"),
    [
        (BY_TIME[::-1], "degree and sigma have different coordinates along 'time'"),
        (BY_TIME[:1], "degree and sigma have different lengths along 'time'"),
        (
            pd.Series({"R": 1, "V": 2}),
            "sigma and the dimension 'band' have different indexes",
        ),
        (BY_TIME.to_dataset(name="e"), "sigma must be one DataArray"),
        (BY_TIME.assign_attrs(units="K"), "sigma cannot be converted from K"),
    ],
)
def test_labels_that_differ_are_refused(sigma, cause):
    with pytest.raises(ValueError, match=cause):
        polcalc.analyze(degree=CUBE, sigma=sigma)


def test_planes_of_one_cube_are_paired():
    r = polcalc.analyze(q=CUBE.sel(band="V"), u=CUBE.sel(band="R"), sigma=1)
    assert set(r.to_xarray().coords) == {"time", "airmass"}


@pytest.mark.parametrize("name", ["mask", "unit", "units", "iloc", "level"])
def test_a_coordinate_is_only_a_label(name):
    r = polcalc.analyze(degree=BY_TIME.assign_coords({name: ("time", [1, 0])}), sigma=1)
    assert type(r.snr) is np.ndarray and r.snr.tolist() == [1, 2]
    assert r.to_xarray()[name].values.tolist() == [1, 0]


def test_a_dimension_is_combined_by_its_name():
    dataset = polcalc.combine(q=CUBE, u=0, sigma=4 * BY_TIME, axis="time").to_xarray()
    assert set(dataset.coords) == {"band"}
    assert dataset.degree.sel(band="V") == pytest.approx((2 + 6 / 4) / 1.25)
    with pytest.raises(ValueError, match="axis 'night'"):
        polcalc.combine(q=CUBE, u=0, sigma=1, axis="night")


def test_units_come_in_and_go_out():
    r = polcalc.analyze(degree=3, sigma=1, angle=BY_TIME.assign_attrs(units="rad"))
    assert r.angle == pytest.approx(np.degrees([1, 2]))
    units = {name: it.attrs.get("units") for name, it in r.to_xarray().items()}
    assert (units["estimate"], units["angle"], units["snr"]) == ("%", "deg", None)
    fraction = polcalc.analyze(degree=0.3, sigma=0.1, unit="fraction")
    assert (
        fraction.to_table()["degree"].unit == u.one and len(fraction.to_pandas()) == 1
    )
    assert fraction.to_xarray().degree.units == "1"


@pytest.mark.parametrize("shape", [(2,), (1, 2)])
def test_a_table_keeps_masks_and_units(shape, tmp_path):
    degree = MaskedColumn([5, 5], mask=[0, 1], unit="K").reshape(shape)
    r = polcalc.analyze(degree=degree, sigma=1 * u.K, unit="flux")
    table = r.to_table()
    assert table["degree"].unit == u.K and table["degree"].mask.tolist() == [
        False,
        True,
    ]
    table.write(tmp_path / "results.fits")
    assert r.to_pandas().detected.tolist() == [True, False]
    np.testing.assert_equal(r.to_xarray().degree.values.ravel(), [5, np.nan])


@pytest.mark.parametrize("kind", [nddata.NDData, nddata.NDDataRef, nddata.CCDData])
@pytest.mark.parametrize(
    "error",
    [
        lambda: nddata.StdDevUncertainty([2.0, 2.0]),
        lambda: nddata.StdDevUncertainty([2000.0, 2000.0], unit="mJy"),
        lambda: nddata.VarianceUncertainty([4.0, 4.0]),
        lambda: nddata.InverseVariance([0.25, 0.25]),
    ],
)
def test_nddata_and_its_uncertainty_are_read(kind, error):
    image = kind(
        np.array([6.0, 8.0]),
        unit="Jy",
        mask=np.array([False, True]),
        uncertainty=error(),
    )
    r = polcalc.analyze(degree=image, sigma=image.uncertainty, unit="flux")
    assert r.snr.tolist() == [pytest.approx(3), None] and r.sigma.unit == u.Jy
    with pytest.raises(
        ValueError, match="pass the .uncertainty of stokes_q as sigma_stokes_q"
    ):
        polcalc.analyze(stokes_q=image, stokes_u=image, unit="flux")


def test_an_uncertainty_that_is_no_error_is_refused():
    with pytest.raises(ValueError, match="^sigma .* StdDevUncertainty"):
        polcalc.analyze(degree=1, sigma=nddata.UnknownUncertainty([1.0]))
    with pytest.raises(ValueError, match="^covariance cannot be an uncertainty"):
        polcalc.analyze(q=1, u=1, sigma=1, covariance=nddata.VarianceUncertainty([0.1]))
