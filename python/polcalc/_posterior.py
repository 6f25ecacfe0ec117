"""The posteriors of one measurement."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core


class Distribution:
    """A posterior, with the methods of a frozen SciPy distribution.

    They take and give plain numbers or arrays. Probabilities are good to about 1e-12
    absolutely, so a smaller tail says only that it is tiny.
    """

    def __init__(
        self,
        choices: list[tuple[str, str]],
        inputs: list[tuple[str, float]],
        is_angle: bool,
    ) -> None:
        self._arguments = choices, inputs, is_angle
        self._table = _core.Posterior(choices, inputs, is_angle)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments

    def __repr__(self) -> str:
        name = "angle" if self._arguments[2] else "degree"
        return f"<posterior of the {name}, with the median {self.ppf(0.5):.6g}>"

    def support(self) -> tuple[float, float]:
        """The values that hold all of the probability, to rounding.

        For the angle they are the 180 degrees around the measured one. They can start
        below 0 or end above 180, so that the peak is never cut in two.
        """
        return self._table.support()

    def pdf(self, x: ArrayLike) -> Any:
        """The density. That of the angle is per degree, and repeats every 180 degrees."""
        return _apply(self._table.pdf, x)

    def cdf(self, x: ArrayLike) -> Any:
        """The probability from the start of the support up to `x`.

        An angle outside the support is first moved into it, by a multiple of 180 degrees.
        """
        return _apply(self._table.cdf, x)

    def ppf(self, q: ArrayLike) -> Any:
        """The quantile: the inverse of `cdf`."""
        return _apply(self._table.quantile, q)

    def rvs(
        self,
        size: int | tuple[int, ...] | None = None,
        random_state: int | np.random.Generator | np.random.RandomState | None = None,
    ) -> Any:
        """Random draws. `random_state` is a seed or a generator."""
        if isinstance(random_state, np.random.RandomState):
            return self.ppf(random_state.random_sample(size))
        return self.ppf(np.random.default_rng(random_state).random(size))


class Posteriors(NamedTuple):
    """The posteriors of the true degree, in the call's unit, and of the true angle, in degrees.

    Each is averaged over the other quantity. The two are not independent, so a draw of one
    and a draw of the other are no draw of q and u.
    """

    degree: Distribution
    angle: Distribution


def _apply(
    method: Callable[[NDArray[np.float64]], NDArray[np.float64]], argument: ArrayLike
) -> Any:
    if getattr(argument, "unit", None) is not None:
        raise ValueError(
            "pass plain numbers: degrees in the call's unit, and angles in degrees"
        )
    values: NDArray[np.float64] = np.array(
        np.ma.filled(np.ma.asarray(argument, dtype=float), np.nan), order="C"
    )
    return method(values.reshape(-1)).reshape(values.shape)[()]
