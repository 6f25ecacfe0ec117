"""The posteriors of one measurement, against SciPy and against their definition."""

import pickle

import astropy.units as u
import numpy as np
import pytest
from scipy import integrate, stats

import polcalc

CALLS = [
    {"q": 2.0, "u": -1.0, "sigma": 0.7},
    {"degree": 0.3, "sigma": 1, "angle": 179, "level": "95%"},
    {"q": 1.0, "u": -0.1, "sigma_q": 0.4, "sigma_u": 1.1, "correlation": 0.3},
    {"degree": 95, "sigma": 9, "angle": 100, "prior": "bounded"},
    {"q": 3e4, "u": 1e4, "sigma": 2, "unit": "flux", "angle_range": "signed"},
]


def test_the_degree_under_jeffreys_prior_has_the_rice_distribution():
    degree = polcalc.posterior(degree=2.1, sigma=0.7, prior="jeffreys").degree
    rice, x = stats.rice(3, scale=0.7), np.linspace(-1, 9, 24).reshape(4, 6).T
    np.testing.assert_allclose(degree.pdf(x), rice.pdf(x), atol=1e-12)
    np.testing.assert_allclose(degree.cdf(x), rice.cdf(x), atol=1e-12)
    np.testing.assert_allclose(degree.ppf([0.01, 0.7]), rice.ppf([0.01, 0.7]))
    assert stats.kstest(degree.rvs(5000, random_state=1), rice.cdf).pvalue > 0.01


def test_both_densities_are_margins_of_the_likelihood():
    p = polcalc.posterior(**CALLS[2])
    errors = stats.multivariate_normal([1, -0.1], [[0.16, 0.132], [0.132, 1.21]])
    degree, angle = np.linspace(0, 10, 2001), np.arange(0, 180, 0.5)
    turn = np.radians(2 * angle)
    joint = errors.pdf(
        degree[:, None, None] * np.stack([np.cos(turn), np.sin(turn)], -1)
    )
    of_angle = integrate.simpson(joint, x=degree, axis=0)
    total = 0.5 * of_angle.sum()
    np.testing.assert_allclose(p.angle.pdf(angle), of_angle / total, atol=1e-10)
    np.testing.assert_allclose(
        p.degree.pdf(degree), 0.5 * joint.sum(1) / total, atol=1e-9
    )


@pytest.mark.parametrize("call", CALLS)
def test_the_credible_intervals_hold_their_level(call):
    p, r = polcalc.posterior(**call), polcalc.analyze(**call)
    assert np.diff(p.degree.cdf([r.credible_lower, r.credible_upper])) == pytest.approx(
        r.level
    )
    assert np.diff(p.angle.cdf([r.angle_lower, r.angle_upper])) % 1 == pytest.approx(
        r.level
    )
    assert p.degree.ppf(0.99) == pytest.approx(r.upper_limit_99)
    assert p.angle.support() == pytest.approx((r.angle - 90, r.angle + 90))
    for each in p:
        shares = [0, 0.2, 0.9, 1]
        np.testing.assert_allclose(each.cdf(each.ppf(shares)), shares, atol=1e-9)
        np.testing.assert_equal(each.cdf([-np.inf, np.inf, np.nan]), [0, 1, np.nan])
        assert np.isnan(each.ppf([-0.1, 1.1, np.nan])).all() and each.pdf(np.inf) == 0


def test_draws_follow_their_seed():
    angle = pickle.loads(pickle.dumps(polcalc.posterior(**CALLS[0]))).angle
    assert isinstance(angle.rvs(), float) and angle.rvs((2, 3)).shape == (2, 3)
    assert angle.rvs(random_state=4) == angle.rvs(random_state=np.random.default_rng(4))
    assert angle.rvs(random_state=np.random.RandomState(4)) != angle.rvs(random_state=5)


def test_quantities_are_converted():
    p = polcalc.posterior(degree=0.5 * u.one, sigma=0.1 * u.percent, angle=1 * u.rad)
    assert (p.degree.ppf(0.5), p.angle.ppf(0.5)) == pytest.approx(
        (50, 57.29578), abs=1e-3
    )
    with pytest.raises(ValueError, match="plain numbers"):
        p.angle.pdf(1 * u.rad)


@pytest.mark.parametrize("degree", [[1, 2], -1, np.nan, np.ma.masked])
def test_all_but_one_valid_measurement_is_refused(degree):
    with pytest.raises(ValueError, match="^degree"):
        polcalc.posterior(degree=degree, sigma=1)
