"""Confidence intervals for the true signal-to-noise ratio.

An ordering accepts p at a truth when the values that outrank p hold no more than the
level. That mass vanishes at one truth and grows to either side, so each limit is one
root, and no belt has to be built.
"""

from functools import cache

from mpmath import mp, mpf

import rice
from estimators import estimate
from precise import ZERO, Function, Interval, Real, root, root_beyond


@cache
def shortest(observed: Real, level: Real) -> Interval | None:
    """Simmons & Stewart (1985): order by density. None is the empty set."""
    if observed == 0:
        return None

    def tails(truth: Real) -> Real:
        ends = _outranking(lambda p: rice.density(p, truth), rice.mode(truth), observed)
        return _outside(ends, truth)

    return _accepting_truths(tails, estimate("maximum", observed), level)


def feldman_cousins(observed: Real, level: Real) -> Interval | None:
    """Order by likelihood ratio. None is the empty set."""

    def tails(truth: Real) -> Real:
        if truth == 0:
            # As the truth falls to zero, the ratio still rises with p up to √2.
            corner = mp.sqrt(2)
            ends = (observed, corner) if observed < corner else (ZERO, observed)
            return _outside(ends, truth)

        def ratio(p: Real) -> Real:
            best = estimate("maximum_likelihood", p)
            return rice.likelihood(p, truth) / rice.likelihood(p, best)

        peak = root(lambda p: rice.score(p, truth), truth, truth + 2)
        return _outside(_outranking(ratio, peak, observed), truth)

    return _accepting_truths(tails, estimate("maximum_likelihood", observed), level)


def tangential(observed: Real, level: Real) -> Interval:
    """The shortest construction, with its upper limit led to the origin."""
    contact, slope = tangent(level)
    lower, upper = shortest(observed, level) or (ZERO, ZERO)
    if slope * observed < contact:
        upper = slope * observed

    def excess(truth: Real) -> Real:
        return _outside((truth / slope, observed), truth) - (1 - level)

    if lower < contact:
        lower = ZERO if excess(ZERO) >= 0 else root(excess, ZERO, contact)
    return lower, upper


@cache
def tangent(level: Real) -> tuple[Real, Real]:
    """The truth at the point of contact, and the slope."""

    def slope(truth: Real) -> Real:
        return truth / _acceptance_start(truth, level)

    # The slope is stationary here, so the step's error enters it only as step⁴.
    step = mpf("1e-7")
    contact = root(lambda truth: slope(truth + step) - slope(truth - step), 0.5, 2.5)
    return contact, slope(contact)


def _acceptance_start(truth: Real, level: Real) -> Real:
    mode = rice.mode(truth)

    def ends(end: Real) -> Interval:
        return _outranking(lambda p: rice.density(p, truth), mode, end)

    def excess(end: Real) -> Real:
        return mp.log(_outside(ends(end), truth) / (1 - level))

    return ends(root_beyond(excess, mode, 1, mp.inf))[0]


def _outranking(rank: Function, peak: Real, observed: Real) -> Interval:
    """The values that outrank the observed one, for a rank with a single peak."""
    threshold = rank(observed)
    if rank(peak) <= threshold:
        return observed, observed
    limit = mp.inf if observed < peak else ZERO
    other = root_beyond(
        lambda p: rank(p) - threshold, peak, abs(observed - peak), limit
    )
    return min(observed, other), max(observed, other)


def _outside(ends: Interval, truth: Real) -> Real:
    return rice.below(ends[0], truth) + rice.above(ends[1], truth)


def _accepting_truths(tails: Function, best: Real, level: Real) -> Interval | None:
    @cache
    def excess(truth: Real) -> Real:
        return mp.log(tails(truth) / (1 - level))

    if excess(best) < 0:
        return None
    step = mp.sqrt(2) * mp.erfinv(level)
    lower = root_beyond(excess, best, step, ZERO)
    upper = root_beyond(excess, best, step, mp.inf)
    return lower, upper
