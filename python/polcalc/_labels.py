"""The labels of pandas and xarray. They pair the inputs, and go on to the results.

Neither library is imported unless an input comes from it.
"""

import itertools
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._operand import Operand, is_pandas, is_xarray


@dataclass(frozen=True)
class Labels:
    """For each axis, its xarray dimension and its pandas index. Each may be None."""

    dims: tuple[Hashable | None, ...] = ()
    indexes: tuple[Any, ...] = ()
    # An xarray Dataset that has only coordinates.
    coords: Any = None

    def padded(self, count: int) -> "Labels":
        """For `count` axes. As in NumPy, missing ones are added in front."""
        blank = (None,) * (count - len(self.dims))
        return replace(self, dims=blank + self.dims, indexes=blank + self.indexes)

    def fitted(self, shape: tuple[int, ...]) -> "Labels":
        """For the inputs' common shape. One label cannot name all that it was broadcast to."""
        labels = self.padded(len(shape))
        stretched = [
            at
            for at, index in enumerate(labels.indexes)
            if index is not None and len(index) != shape[at]
        ]
        indexes = (
            None if at in stretched else it for at, it in enumerate(labels.indexes)
        )
        coords = labels.coords
        if coords is not None:
            sizes = zip(labels.dims, shape, strict=True)
            coords = coords.drop_dims(
                [d for d, n in sizes if coords.sizes.get(d, n) != n]
            )
        return Labels(labels.dims, tuple(indexes), coords)

    def without(self, axes: list[int]) -> "Labels":
        kept = [at for at in range(len(self.dims)) if at not in axes]
        coords = self.coords
        if coords is not None:
            coords = coords.drop_dims([self.dims[at] for at in axes], errors="ignore")
        dims, indexes = (
            tuple(it[at] for at in kept) for it in (self.dims, self.indexes)
        )
        return Labels(dims, indexes, coords)

    def position(self, axis: Any) -> Any:
        """An axis by its number, if it was given by the name of its dimension."""
        if isinstance(axis, tuple):
            return tuple(self.position(each) for each in axis)
        if not isinstance(axis, str):
            return axis
        if axis not in self.dims:
            known = [dim for dim in self.dims if dim is not None]
            raise ValueError(
                f"axis {axis!r} is not among the inputs' dimensions, {known}"
            )
        return self.dims.index(axis)


def align(inputs: Mapping[str, Any], operands: dict[str, Operand]) -> Labels:
    """Orders the axes of xarray's operands by their names, in place, and returns the labels."""
    named = {name: inputs[name] for name in operands if is_xarray(inputs[name])}
    labels = _align_named(named, operands) if named else Labels()
    frames = {name: inputs[name] for name in operands if is_pandas(inputs[name])}
    for (first, one), (second, other) in itertools.combinations(frames.items(), 2):
        if len(one) == len(other) and not one.index.equals(other.index):
            raise _differ(first, second, "indexes")
    if not frames:
        return labels

    labels = labels.padded(max(frame.ndim for frame in frames.values()))
    indexes = list(labels.indexes)
    for at in range(-1, -len(indexes) - 1, -1):
        own = {name: it.axes[at] for name, it in frames.items() if it.ndim >= -at}
        if not own:
            continue
        name, index = max(own.items(), key=lambda pair: len(pair[1]))
        if indexes[at] is None:
            # The columns of two frames may well differ, as q1 and u1 do. They then name nothing.
            is_common = all(len(it) == 1 or it.equals(index) for it in own.values())
            indexes[at] = index if is_common else None
        elif len(index) == len(indexes[at]) and not index.equals(indexes[at]):
            raise _differ(name, f"the dimension {labels.dims[at]!r}", "indexes")
    return replace(labels, indexes=tuple(indexes))


def _align_named(named: dict[str, Any], operands: dict[str, Operand]) -> Labels:
    import xarray

    # The input with most dimensions sets their order, and an error yields to a value.
    ranked = sorted(named, key=lambda name: (-named[name].ndim, "sigma" in name))
    dims = tuple(dict.fromkeys(dim for name in ranked for dim in named[name].dims))
    for first, second in itertools.combinations(named, 2):
        one, other = named[first], named[second]
        for dim in (dim for dim in one.dims if dim in other.dims):
            if one.sizes[dim] != other.sizes[dim]:
                raise _differ(first, second, f"lengths along {dim!r}")
            own = [getattr(it, "indexes", {}).get(dim) for it in (one, other)]
            if own[0] is not None and own[1] is not None and not own[0].equals(own[1]):
                raise _differ(first, second, f"coordinates along {dim!r}")
    for name, array in named.items():
        if len(set(array.dims)) < array.ndim:
            raise ValueError(f"{name} has two dimensions of one name")
        if array.ndim:
            operands[name] = operands[name].view(partial(_ordered, array.dims, dims))

    # As in xarray's own arithmetic, other coordinates are dropped where they conflict.
    arrays = [array for array in named.values() if hasattr(array, "coords")]
    parts = [array.coords.to_dataset() for array in arrays]
    coords = xarray.merge(
        parts, compat="minimal", join="exact", combine_attrs="drop_conflicts"
    )
    return Labels(dims, tuple(coords.indexes.get(dim) for dim in dims), coords)


def _ordered(
    own: tuple[Hashable, ...], dims: tuple[Hashable, ...], values: NDArray[Any]
) -> NDArray[Any]:
    """With an axis for each of `dims`, of length one where it had none."""
    turned = values.transpose([own.index(dim) for dim in dims if dim in own])
    return np.expand_dims(turned, [at for at, dim in enumerate(dims) if dim not in own])


def _differ(first: str, second: str, what: str) -> ValueError:
    return ValueError(
        f"{first} and {second} have different {what}: align them, or pass plain arrays"
    )
