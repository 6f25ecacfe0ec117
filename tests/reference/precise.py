"""Root finding and scaled Bessel functions in 40-digit arithmetic."""

from collections.abc import Callable
from typing import TypeAlias

from mpmath import mp, mpf

# At p = 1e6 the estimators differ from one another in the 24th digit.
mp.dps = 40

Real: TypeAlias = mpf
Function: TypeAlias = Callable[[Real], Real]
Interval: TypeAlias = tuple[Real, Real]

ZERO = mpf(0)
RELATIVE_TOLERANCE = mpf("1e-24")
ABSOLUTE_TOLERANCE = mpf("1e-32")


def root(f: Function, a: Real, b: Real) -> Real:
    """The zero of f between a and b."""
    a, b = mpf(a), mpf(b)
    return _close_in(f, a, f(a), b, f(b))


def root_beyond(f: Function, start: Real, step: Real, limit: Real) -> Real:
    """Where f turns negative on the way from start to limit; limit if it never does."""
    step = step if limit > start else -step
    a, fa = start, f(start)
    for _ in range(200):
        b = limit if abs(limit - a) <= abs(step) else a + step
        fb = f(b)
        if fb <= 0:
            return _close_in(f, a, fa, b, fb)
        if b == limit:
            return limit
        a, fa, step = b, fb, 2 * step
    raise ArithmeticError(f"no change of sign beyond {start}")


def _close_in(f: Function, a: Real, fa: Real, b: Real, fb: Real) -> Real:
    """Chandrupatla (1997): inverse quadratic steps where safe, else bisection."""
    if fa * fb > 0:
        raise ArithmeticError(f"no change of sign between {a} and {b}")
    t = mpf(0.5)
    for _ in range(300):
        best = a if abs(fa) < abs(fb) else b
        tolerance = RELATIVE_TOLERANCE * abs(best) + ABSOLUTE_TOLERANCE
        if fa == 0 or fb == 0 or abs(b - a) < 2 * tolerance:
            return best
        margin = tolerance / abs(b - a)
        x = a + min(max(t, margin), 1 - margin) * (b - a)
        fx = f(x)
        if fx * fa > 0:
            c, fc = a, fa
        else:
            c, fc, b, fb = b, fb, a, fa
        a, fa = x, fx
        xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
        if phi**2 < xi and (1 - phi) ** 2 < 1 - xi:
            t = fa / (fb - fa) * fc / (fb - fc)
            t += (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
        else:
            t = mpf(0.5)
    raise ArithmeticError(f"no convergence between {a} and {b}")


def i0e(x: Real) -> Real:
    return _scaled_bessel(0, x)


def i1e(x: Real) -> Real:
    return _scaled_bessel(1, x)


def _scaled_bessel(order: int, x: Real) -> Real:
    """DLMF 10.39.9 and 10.40.1, which are several times faster than mp.besseli."""
    if x < 100:
        series = mp.hyp0f1(order + 1, x * x / 4, force_series=True)
        return mp.exp(-x) * (x / 2) ** order * series
    series = mp.hyp2f0(0.5 + order, 0.5 - order, 1 / (2 * x), force_series=True)
    return series / mp.sqrt(2 * mp.pi * x)
