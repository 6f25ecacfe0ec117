"""Point estimators of the true signal-to-noise ratio."""

from functools import cache

from mpmath import mp, mpf

import rice
from precise import ZERO, Function, Real, root

THRESHOLDS: dict[str, Real] = {
    "maximum_likelihood": mp.sqrt(2),
    "mean": mp.sqrt(mp.pi / 2),
    "median": mp.sqrt(2 * mp.log(2)),
    "maximum": mpf(1),
    "ebal": mpf(1),
}


@cache
def estimate(name: str, observed: Real) -> Real:
    """One of the paper's five estimators."""
    if observed <= THRESHOLDS[name]:
        return ZERO
    if name == "ebal":
        return mp.sqrt(observed**2 - 1)
    conditions: dict[str, Function] = {
        "maximum_likelihood": lambda truth: rice.score(observed, truth),
        "mean": lambda truth: rice.mean(truth) - observed,
        "median": lambda truth: rice.below(observed, truth) - 0.5,
        "maximum": lambda truth: rice.log_slope(observed, truth),
    }
    # No estimate lies below √(p² − 2), which keeps clear of the score's zero at 0.
    return root(conditions[name], mp.sqrt(max(observed**2 - 2, 0)), observed)


def mas(degree: Real, across: Real) -> Real:
    """Plaszczynski et al. (2014), given the error across the measured vector."""
    if degree == 0:
        return ZERO
    return degree + across**2 * mp.expm1(-((degree / across) ** 2)) / (2 * degree)


def recommended(observed: Real) -> str:
    """The paper's rule."""
    rounded = float(f"{float(observed):.12g}")
    for name, end in ("maximum_likelihood", 1.70), ("mean", 2.23), ("median", 2.83):
        if rounded < end:
            return name
    return "ebal"
