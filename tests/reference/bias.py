"""The paper's two bias integrals, summed in double precision to about 1e-13."""

from functools import cache

import numpy as np
from mpmath import mpf
from numpy.polynomial.legendre import leggauss
from scipy.special import i0e

from estimators import THRESHOLDS, estimate
from piecewise import Array

# The grids reach 10σ beyond this for the truth, and 10σ more for the observed value.
LARGEST = 30


def bias_if_true(name: str, truth: float) -> float:
    return float(_biases(name, np.array([_checked(truth)]))[0])


def bayesian_bias(name: str, observed: float) -> float:
    truths, weights = _rule(np.arange(0.0, LARGEST + 11, 2))
    posterior = weights * _likelihood(np.array(_checked(observed)), truths)
    return float(posterior @ _biases(name, truths) / posterior.sum())


def _checked(snr: float) -> float:
    if not 0 <= snr <= LARGEST:
        raise ValueError(f"{snr} lies outside the grid")
    return snr


def _biases(name: str, truths: Array) -> Array:
    observed, weighted = _weighted_estimates(name)
    return (observed * _likelihood(observed, truths[:, None])) @ weighted - truths


@cache
def _weighted_estimates(name: str) -> tuple[Array, Array]:
    # An estimate rises as a square root from its threshold: integrate over that root.
    roots, weights = _rule(np.sqrt([0, 0.25, 1, *range(2, LARGEST + 21, 2)]))
    observed = [THRESHOLDS[name] + mpf(root) ** 2 for root in roots]
    estimates = np.array([estimate(name, p) for p in observed], dtype=float)
    return np.array(observed, dtype=float), 2 * roots * weights * estimates


def _likelihood(observed: Array, truth: Array) -> Array:
    return np.asarray(np.exp(-((observed - truth) ** 2) / 2) * i0e(observed * truth))


def _rule(edges: Array) -> tuple[Array, Array]:
    nodes, weights = leggauss(16)
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (1 + nodes)).ravel(), (halves * weights).ravel()
