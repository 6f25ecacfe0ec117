"""Shapes, types and strides; missing and invalid elements; threads."""

import _thread
import signal
import threading
import time
import warnings

import numpy as np
import pytest

import polcalc
from polcalc import _chunks

EBAL = {"sigma": 1, "results": "estimate_ebal"}


def assert_ebal(degree):
    found = polcalc.analyze(degree=degree, **EBAL).estimate_ebal
    plain = np.asarray(degree, dtype=float)
    assert np.shape(found) == plain.shape
    np.testing.assert_allclose(found, np.sqrt(np.maximum(plain**2 - 1, 0)))


@pytest.fixture(params=["whole", "chunked"])
def chunks(request, monkeypatch):
    if request.param == "chunked":
        monkeypatch.setattr(_chunks, "_CHUNK", 7)
        monkeypatch.setattr(_chunks, "_MAX_THREADS", 1)


@pytest.mark.parametrize(
    "dtype", ["<f8", ">f8", "<f4", ">f4", "f2", "g", ">i2", "i8", "u1", "?", "O", "U4"]
)
def test_any_type_and_byte_order_is_read(dtype, chunks):
    assert_ebal(np.arange(60).reshape(2, 3, 10).astype(dtype))


def test_any_layout_is_read(chunks):
    cube = np.arange(120.0).reshape(4, 5, 6) / 2
    record = np.zeros(30, dtype=[("flag", "u1"), ("degree", "f8")])
    record["degree"] = range(30)
    unaligned = np.frombuffer(b"-" + cube.tobytes(), offset=1)
    views = [
        cube.T,
        cube[::-1, ::2, 1::3],
        cube[:, None, :, 0],
        np.broadcast_to(2.0, (3, 9)),
    ]
    for degree in [
        *views,
        record["degree"],
        unaligned,
        cube[:0],
        cube[:, :0],
        cube[:1, 0, 3],
    ]:
        assert_ebal(degree)
    for degree in [
        3,
        np.float32(3),
        np.array(3),
        (2, 3),
        [[2], [3]],
        range(4),
        [],
        [cube, cube],
    ]:
        assert_ebal(degree)


def test_inputs_are_broadcast(chunks):
    q, u = np.arange(5.0)[:, None], np.arange(4.0)
    r = polcalc.analyze(q=q, u=u, sigma=[[[1]], [[2]]])
    assert {values.shape for values in r.values()} == {(2, 5, 4)}
    np.testing.assert_allclose(r.snr[1], np.hypot(q, u) / 2)
    assert r.estimator[0, 4, 3] == "ebal" and r.detected.dtype == bool
    r = polcalc.combine(q=q, u=u, sigma=1, axis=0, foreground_u=u)
    np.testing.assert_allclose(r.degree, [2] * 4)


def test_nan_and_masks_pass_through_in_silence(chunks):
    degree = np.ma.array([3, np.nan, -999, 3], mask=[0, 0, 1, 0])
    r = polcalc.analyze(degree=degree, sigma=[1, 1, 1, np.ma.masked])
    assert r.estimate.mask.tolist() == [False, False, True, True]
    assert np.isnan(r.estimate.data).tolist() == [False, True, True, True]
    assert not any(r.reason) and degree.data[2] == -999
    r.estimate[0] = np.ma.masked
    assert not r.angle.mask[0]
    assert np.isnan(polcalc.analyze(degree=np.nan, sigma=1).estimate)
    assert np.isnan(polcalc.analyze(degree=[1, None], sigma=np.nan).estimate).all()
    assert np.ma.is_masked(polcalc.analyze(degree=np.ma.masked, sigma=1).estimate)


@pytest.mark.parametrize("results", [None, ["estimate"]])
def test_invalid_elements_give_nan_a_reason_and_one_warning(results, chunks):
    degree, sigma = np.full((2, 3, 10), 3, dtype="f4")
    degree[0, 1], sigma[2, 5], sigma[2, 9], degree[1, 0] = -1, 0, 0, np.inf
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        r = polcalc.analyze(degree=degree, sigma=sigma, results=results)
    [warning] = caught
    assert (
        warning.category is polcalc.InvalidInputWarning and warning.filename == __file__
    )
    assert "4 of 30" in str(warning.message) and "(2, first at [2, 5])" in str(
        warning.message
    )
    assert np.array_equal(np.isnan(r.estimate), r.reason != "")
    assert r.reason[0, 1] == "degree must not be negative"
    assert r.reason[2, 9] == "sigma must be above zero"
    assert r.reason[1, 0] == "degree must be a finite number"
    if results is None:
        assert r.notes[2, 9] == "sigma must be above zero." and not r.detected[2, 9]


@pytest.mark.parametrize(
    ("call", "named"),
    [
        ({"degree": -1, "sigma": 1}, "degree"),
        ({"degree": [1, 2], "sigma": 0}, "sigma"),
        ({"degree": [], "sigma": np.inf}, "sigma"),
        ({"degree": 1e9, "sigma": 1}, "degree"),
        ({"degree": [1, 2]}, "sigma"),
        ({"sigma": 1}, "degree"),
        ({"degree": [1], "q": [1], "sigma": 1}, "q"),
        ({"q": [1, 2], "u": 0, "sigma_q": 1, "sigma_u": 1e-9}, "sigma_u"),
        ({"q": [1, 2], "u": [1, 2, 3], "sigma": 1}, "u"),
        ({"q": [1], "u": 1, "sigma": 1, "debiased": "mas"}, "debiased"),
        ({"snr": [1], "unit": "flux", "prior": "bounded"}, "prior"),
        ({"snr": [1], "foreground_q": 1}, "angle"),
        ({"snr": 1, "reference_degree": 1, "reference_sigma": -1}, "reference_sigma"),
        ({"snr": 1, "reference_debiased": "yes"}, "reference_debiased"),
        ({"snr": 1, "level": 2}, "level"),
        ({"snr": 1, "level": [0.9, 0.95]}, "level"),
        ({"snr": 1, "detection_level": "9sigma"}, "detection_level"),
        ({"snr": 1, "prior": "flat"}, "prior"),
        ({"snr": 1, "results": ["estimat"]}, "results.*'estimate'"),
        ({"snr": 1, "results": 5}, "results"),
        ({"snr": 1, "results": []}, "results"),
        ({"snr": 1, "threads": 0}, "threads"),
        ({"snr": 1j}, "snr"),
        ({"snr": "three"}, "snr"),
        ({"snr": 10**400}, "snr"),
        ({"snr": [[1], [1, 2]]}, "snr"),
        ({"snr": np.datetime64("2020")}, "snr"),
    ],
)
def test_a_bad_call_raises_and_names_the_argument(call, named):
    with pytest.raises(ValueError, match=f"^{named}"):
        polcalc.analyze(**call)


@pytest.mark.parametrize(
    ("call", "named"),
    [
        ({"q": [1], "u": 1, "axis": 1}, "axis"),
        ({"q": [1], "u": 1, "axis": (0, -1)}, "axis"),
        ({"q": [], "u": 1}, "axis"),
        ({"degree": [1, 2]}, "angle"),
    ],
)
def test_a_bad_call_to_combine_raises_and_names_the_argument(call, named):
    with pytest.raises(ValueError, match=f"^{named}"):
        polcalc.combine(**call, sigma=1)


def test_a_misspelled_keyword_gets_a_hint():
    with pytest.raises(TypeError, match="'sigma_q'"):
        polcalc.analyze(q=1, u=1, sigmaq=1)


@pytest.fixture
def ctrl_c():
    """A job in the background starts with the signal ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("ctrl_c")
@pytest.mark.parametrize("threads", [1, 2])
def test_another_thread_runs_during_a_call_and_can_interrupt_it(threads):
    """The call is one piece of compiled code. To its end it would take many minutes."""
    q = np.linspace(0, 500, 5_000_000)
    timer = threading.Timer(0.3, _thread.interrupt_main)
    start = time.monotonic()
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        polcalc.analyze(
            q=q, u=1, sigma_q=90, sigma_u=1, results="estimate", threads=threads
        )
    assert time.monotonic() - start < 60
