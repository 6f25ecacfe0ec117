"""The rows of functions.csv: values of the functions beneath the results."""

from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

from mpmath import mp, mpf

import bias
import circular
import confidence
import rice
from estimators import THRESHOLDS
from precise import Real

Row: TypeAlias = tuple[str, float, float | None, Real]

BESSEL = [
    *(0, 1e-12, 1e-6, 1e-3, 0.1, 0.5, 1, 2, 3, 3.75, 5, 7.5, 7.75, 8, 8.5, 10, 12),
    *(15, 18, 20, 25, 30, 40, 50, 100, 300, 500, 700, 750, 1e3, 1e4, 1e6, 1e9, 1e12),
]
TRUTHS = [0, 1e-3, 0.5, 1, 2, 3, 5, 10, 30, 100, 1e3, 1e6]
DISTANCES = [-30, -12, -6, -3, -1, 0, 0.5, 1, 3, 6, 12, 30]
SIGMAS = [0.75, 1, 2, 3, 4, 5]
BIAS = [0, 0.5, 1, 1.7, 2.23, 2.83, 4, 6, 10, 30]


def rows() -> Iterator[Row]:
    for order, x in product((0, 1), BESSEL):
        yield f"i{order}e", x, None, mp.besseli(order, x) * mp.exp(-x)

    for tail, truth in product((rice.below, rice.above), TRUTHS):
        near_origin = [0, 1e-6, 0.01, 0.3] if truth <= 10 else []
        for p in sorted({*near_origin, *(max(truth + d, 0) for d in DISTANCES)}):
            yield f"rice_{tail.__name__}", p, truth, tail(mpf(p), mpf(truth))

    for truth in TRUTHS:
        in_peak = [0.5 / truth, 3 / truth] if truth >= 10 else []
        for offset in sorted({0, *in_peak, 0.1, -0.4, 0.8, 1.2, 1.57}):
            density = circular.angle_density_if_true(mpf(offset), mpf(truth))
            yield "angle_density_if_true", offset, truth, density

    for truth, sigmas in product(TRUTHS, (1, 2, 3, 5)):
        half_width = circular.angle_half_width_if_true(mpf(truth), _level(sigmas))
        yield "angle_half_width_if_true", truth, sigmas, half_width

    for x in SIGMAS:
        yield "tangent_slope", x, None, confidence.tangent(_level(x))[1]

    for curve in bias.bias_if_true, bias.bayesian_bias:
        for name, x in product(THRESHOLDS, BIAS):
            yield f"{curve.__name__}:{name}", x, None, curve(name, x)


def _level(sigmas: float) -> Real:
    return mp.erf(sigmas / mp.sqrt(2))
