"""Arrays of any shape, handed to the compiled code as flat chunks."""

import math
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._operand import Operand

# Elements for each thread: few enough to stay in its cache, and enough to be worth starting it.
_CHUNK = 2**16
_MAX_THREADS = 16

Flat = NDArray[np.float64]


@dataclass
class Call:
    """All of a call but its arrays."""

    choices: list[tuple[str, str]]
    scalars: list[tuple[str, float]]
    threads: int | None
    members: int | None
    free_angle: bool


@dataclass
class Failure:
    """The elements that are invalid for one reason, by their flat indices."""

    input: str | None
    parts: list[NDArray[np.intp]] = field(default_factory=list)

    def indices(self) -> NDArray[np.intp]:
        return np.concatenate(self.parts)


@dataclass
class Quote:
    """All that a single result needs to be put into words. That is done only if it is shown."""

    call: Call
    arrays: list[tuple[str, Flat]]

    @cached_property
    def sentences(self) -> list[str] | None:
        return _core.quote(self.call, self.arrays)


# For each serious note, how many elements have it, and the flat index of the first.
Notes = dict[str, tuple[int, int]]


def compute(
    call: Call, arrays: dict[str, Operand], shape: tuple[int, ...], names: list[str]
) -> tuple[dict[str, Flat], dict[str, Failure], Notes]:
    """Each array has the results' `shape`, and after it an axis of members if it is combined."""
    size = math.prod(shape)
    outputs = {name: np.empty(size) for name in names}
    failures: dict[str, Failure] = {}
    notes: Notes = {}
    threads = min(call.threads or os.cpu_count() or 1, _MAX_THREADS)
    limit = _CHUNK * threads // (call.members or 1)
    if all(array.is_ready() for array in arrays.values()):
        limit = size

    start = 0
    for index, length in _slabs(shape, max(limit, 1)):
        inputs = [(name, array.part(index).flat()) for name, array in arrays.items()]
        parts = [
            (name, output[start : start + length]) for name, output in outputs.items()
        ]
        invalid, noted = _core.compute(call, inputs, parts)
        for note, count, first in noted:
            before, first = notes.get(note, (0, start + first))
            notes[note] = before + count, first
        for reason, culprit, indices in invalid:
            failure = failures.setdefault(reason, Failure(culprit))
            failure.parts.append(indices.astype(np.intp) + start)
        start += length
    return outputs, failures, notes


def _slabs(
    shape: tuple[int, ...], limit: int
) -> Iterator[tuple[tuple[int | slice, ...], int]]:
    """Indices of consecutive parts of at most `limit` elements, each with its size."""
    size = math.prod(shape)
    if size <= limit:
        yield (), size
        return
    row = size // shape[0]
    if row <= limit:
        step = limit // row
        for first in range(0, shape[0], step):
            yield (slice(first, first + step),), min(step, shape[0] - first) * row
        return
    for first in range(shape[0]):
        for index, length in _slabs(shape[1:], limit):
            yield (first, *index), length
