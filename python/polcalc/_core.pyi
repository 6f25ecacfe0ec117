from typing import Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

VERSION: str
INPUTS: list[str]

class _Call(Protocol):
    choices: list[tuple[str, str]]
    scalars: list[tuple[str, float]]
    threads: int | None
    members: int | None
    free_angle: bool

_Arrays: TypeAlias = list[tuple[str, NDArray[np.float64]]]

def compute(
    call: _Call, arrays: _Arrays, outputs: _Arrays
) -> tuple[
    list[tuple[str, str | None, NDArray[np.uintp]]], list[tuple[str, int, int]]
]: ...
def results(call: _Call, arrays: _Arrays) -> list[str]: ...
def quote(call: _Call, arrays: _Arrays) -> list[str] | None: ...
def decode(result: str, code: float) -> list[str]: ...
def kind(name: str) -> str | None: ...
def factorize(codes: NDArray[np.float64]) -> tuple[list[float], NDArray[np.intp]]: ...

class Posterior:
    def __init__(
        self,
        choices: list[tuple[str, str]],
        inputs: list[tuple[str, float]],
        is_angle: bool,
    ) -> None: ...
    def support(self) -> tuple[float, float]: ...
    def pdf(self, values: NDArray[np.float64]) -> NDArray[np.float64]: ...
    def cdf(self, values: NDArray[np.float64]) -> NDArray[np.float64]: ...
    def quantile(self, probabilities: NDArray[np.float64]) -> NDArray[np.float64]: ...
