"""The Rice distribution of the observed signal-to-noise ratio, given the true one."""

from mpmath import mp, mpf

from precise import ZERO, Real, i0e, i1e, root


def density(observed: Real, truth: Real) -> Real:
    return observed * likelihood(observed, truth)


def likelihood(observed: Real, truth: Real) -> Real:
    """The density without its factor p, and so still informative at p = 0."""
    return mp.exp(-((observed - truth) ** 2) / 2) * i0e(observed * truth)


def score(observed: Real, truth: Real) -> Real:
    """The derivative of the log-likelihood with respect to the truth."""
    return observed * i1e(observed * truth) / i0e(observed * truth) - truth


def log_slope(observed: Real, truth: Real) -> Real:
    """The derivative of the log-density with respect to the observed value."""
    return 1 / observed + score(truth, observed)


def mean(truth: Real) -> Real:
    x = truth**2 / 4
    return mp.sqrt(mp.pi / 2) * ((1 + 2 * x) * i0e(x) + 2 * x * i1e(x))


def mode(truth: Real) -> Real:
    return root(lambda p: log_slope(p, truth), max(truth, 1), truth + 1)


def below(observed: Real, truth: Real) -> Real:
    tail = _tail(observed, truth)
    return tail if observed <= truth else 1 - tail


def above(observed: Real, truth: Real) -> Real:
    tail = _tail(observed, truth)
    return 1 - tail if observed <= truth else tail


def _tail(observed: Real, truth: Real) -> Real:
    """The mass on the side of the observed value that faces away from the truth."""
    if observed == 0:
        return ZERO
    if observed * truth > 900 and abs(observed - truth) < observed / 4:
        return _tail_by_slices(observed, truth)
    return _tail_by_series(observed, truth)


def _tail_by_series(observed: Real, truth: Real) -> Real:
    """The Neumann series of Marcum's Q, with Iₖ/Iₖ₋₁ from backward recurrence."""
    x = observed * truth
    factor = min(observed, truth) / max(observed, truth)
    ratio = total = ZERO
    for k in range(20 + int(mp.sqrt(170 * x)), 0, -1):
        ratio = x / (2 * k + x * ratio)
        total = factor * ratio * (1 + total)
    return likelihood(observed, truth) * (total if observed <= truth else 1 + total)


def _tail_by_slices(observed: Real, truth: Real) -> Real:
    """Integrates along q exactly, and along u by the trapezoidal rule.

    The integrand is close to a unit Gaussian, for which this step errs by 1e-27.
    """
    step = mpf(0.5)
    side = 1 if observed <= truth else -1

    def slice_at(u: Real) -> Real:
        return mp.npdf(u) * mp.ncdf(side * (mp.sqrt(observed**2 - u**2) - truth))

    return step * (slice_at(ZERO) + 2 * sum(slice_at(k * step) for k in range(1, 29)))
