"""The results for one measurement, in groups, under the calculator's names."""

from typing import TypeAlias

from mpmath import mp

import circular
import confidence
import elliptical
import estimators
from link import Measurement
from precise import ZERO, Interval, Real, root

Results: TypeAlias = dict[str, Real | str | None]

NINETY_NINE = mp.mpf("0.99")


def everything(m: Measurement) -> Results:
    results = reduced(m) | point_estimates(m) | bayesian(m)
    results |= frequentist(m) | customary_angles(m) | detection(m)
    minor, major = m.errors.axes()
    if m.prior != "polar" or major > 1.1 * minor:
        name, value = "posterior_mode", results["posterior_mode"]
    else:
        name = estimators.recommended(results["snr"])
        value = results[f"estimate_{name}"]
    return results | {"estimator": name, "estimate": value}


def reduced(m: Measurement) -> Results:
    sigma = _sigma(m)
    return {
        "snr": m.degree / sigma,
        "degree": m.degree,
        "sigma": sigma,
        "angle": m.angle,
    }


def point_estimates(m: Measurement) -> Results:
    sigma = _sigma(m)
    results: Results = {
        f"estimate_{name}": sigma * estimators.estimate(name, m.degree / sigma)
        for name in estimators.THRESHOLDS
    }
    return results | {"estimate_mas": estimators.mas(m.degree, mp.sqrt(m.errors.yy))}


def bayesian(m: Measurement) -> Results:
    if m.errors.is_circular():
        sigma = _sigma(m)
        snr, bound = m.degree / sigma, m.bound / sigma
        posterior = circular.degree_posterior(snr, m.prior, bound)
        credible = posterior.shortest(m.level)
        limits = posterior.quantile(m.level), posterior.quantile(NINETY_NINE)
        values = [sigma * x for x in (*credible, *limits)]
        values += [sigma * posterior.mean(), sigma * posterior.mode]
        half_width = circular.angle_half_width(snr, m.prior, bound, m.level)
        offsets = -half_width, half_width
    else:
        values = elliptical.degree_results(m)
        offsets = elliptical.arc(m)
    names = ["credible_lower", "credible_upper", "upper_limit", "upper_limit_99"]
    names += ["posterior_mean", "posterior_mode"]
    results: Results = dict(zip(names, values, strict=True))
    results["angle_half_width"] = (offsets[1] - offsets[0]) / 2
    for name, offset in zip(("angle_lower", "angle_upper"), offsets, strict=True):
        results[name] = None if m.angle is None else (m.angle + offset) % 180
    return results


def frequentist(m: Measurement) -> Results:
    sigma = _sigma(m)
    snr = m.degree / sigma
    intervals: dict[str, Interval | None] = {
        "confidence": confidence.tangential(snr, m.level),
        "confidence_shortest": confidence.shortest(snr, m.level),
        "feldman_cousins": confidence.feldman_cousins(snr, m.level),
    }
    return {
        f"{name}_{end}": None if interval is None else sigma * interval[i]
        for name, interval in intervals.items()
        for i, end in enumerate(("lower", "upper"))
    }


def customary_angles(m: Measurement) -> Results:
    across = mp.sqrt(m.errors.yy)
    truth = estimators.mas(m.degree, across) / across
    sigmas = mp.sqrt(2) * mp.erfinv(m.level)
    gaussian = mp.degrees(sigmas * across / (2 * m.degree)) if m.degree else mp.inf
    return {
        "angle_half_width_plugin": circular.angle_half_width_if_true(truth, m.level),
        "angle_half_width_gaussian": min(gaussian, 90),
    }


def detection(m: Measurement) -> Results:
    errors = m.errors_if_unpolarized
    # The degree, in the measured direction, at which χ² is one.
    unit = mp.sqrt(errors.determinant() / errors.yy)
    chi = m.degree / unit
    return {
        "p_value": mp.exp(-(chi**2) / 2),
        "significance": significance(-(chi**2) / 2),
        "mdp99": unit * mp.sqrt(-2 * mp.log(1 - NINETY_NINE)),
    }


def significance(log_p_value: Real) -> Real:
    def excess(sigmas: Real) -> Real:
        return mp.log(mp.erfc(sigmas / mp.sqrt(2))) - log_p_value

    return root(excess, ZERO, mp.sqrt(-2 * log_p_value))


def _sigma(m: Measurement) -> Real:
    """The error along the measured vector; the rms where there is no direction."""
    return mp.sqrt(m.errors.xx if m.degree else (m.errors.xx + m.errors.yy) / 2)
