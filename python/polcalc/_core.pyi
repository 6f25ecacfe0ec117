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
) -> list[tuple[str, str | None, NDArray[np.uintp]]]: ...
def results(call: _Call, arrays: _Arrays) -> list[str]: ...
def quote(call: _Call, arrays: _Arrays) -> list[str] | None: ...
def decode(result: str, code: float) -> list[str]: ...
def kind(name: str) -> str | None: ...
