"""Broadcasting: which element of each input belongs to which result."""

import math
import operator
from dataclasses import dataclass
from functools import partial, reduce

import numpy as np
from numpy.typing import NDArray

from ._labels import Labels
from ._operand import Operand

Axis = int | str | tuple[int | str, ...] | None

_CORRECTIONS = (
    "instrumental",
    "efficiency",
    "angle_offset",
    "foreground",
    "systematic",
)


@dataclass
class Layout:
    """Each array has the results' shape. If it is combined, its members' axes follow."""

    shape: tuple[int, ...]
    scalars: dict[str, Operand]
    arrays: dict[str, Operand]
    labels: Labels
    members: int | None = None

    @classmethod
    def elementwise(cls, operands: dict[str, Operand], labels: Labels) -> "Layout":
        shape: tuple[int, ...] = ()
        scalars: dict[str, Operand] = {}
        arrays: dict[str, Operand] = {}
        for name, operand in operands.items():
            own = operand.values.shape
            try:
                shape = np.broadcast_shapes(shape, own)
            except ValueError:
                others = ", ".join(arrays)
                cause = (
                    f"has the shape {own}, which does not fit the {shape} of {others}"
                )
                raise ValueError(f"{name} {cause}") from None
            if own:
                arrays[name] = operand
            else:
                scalars[name] = operand
        spread = partial(np.broadcast_to, shape=shape)
        arrays = {name: array.view(spread) for name, array in arrays.items()}
        return cls(shape, scalars, arrays, labels.fitted(shape))

    @classmethod
    def combining(
        cls, operands: dict[str, Operand], labels: Labels, axis: Axis
    ) -> "Layout":
        whole = cls.elementwise(operands, labels)
        count = len(whole.shape)
        axes = _axes(whole.labels.position(axis), count)
        shape = tuple(length for at, length in enumerate(whole.shape) if at not in axes)
        members = math.prod(whole.shape[at] for at in axes)
        if members == 0:
            raise ValueError("axis has no elements to combine")
        last = partial(np.moveaxis, source=axes, destination=range(len(shape), count))
        arrays = {}
        for name, array in whole.arrays.items():
            arrays[name] = array.view(last)
            own = (1,) * count + operands[name].values.shape
            is_shared = all(own[at - count] == 1 for at in axes)
            if is_shared and any(word in name for word in _CORRECTIONS):
                first = (slice(None),) * len(shape) + (0,) * len(axes)
                arrays[name] = arrays[name].part(first)
        return cls(shape, whole.scalars, arrays, whole.labels.without(axes), members)

    def mask(self) -> NDArray[np.bool_] | None:
        """Which results are masked, if any input has a mask."""
        operands = [*self.scalars.values(), *self.arrays.values()]
        masks = [operand.mask for operand in operands if operand.mask is not None]
        if not masks or (not self.shape and not any(mask.all() for mask in masks)):
            return None
        count = max(len(self.shape), *(mask.ndim for mask in masks))
        padded = (mask[(..., *[None] * (count - mask.ndim))] for mask in masks)
        union = reduce(operator.or_, padded).all(
            axis=tuple(range(len(self.shape), count))
        )
        return np.broadcast_to(union, self.shape)


def _axes(axis: int | tuple[int, ...] | None, count: int) -> list[int]:
    if axis is None:
        return list(range(count))
    axes = axis if isinstance(axis, tuple) else (axis,)
    if not all(hasattr(at, "__index__") and -count <= at < count for at in axes):
        raise ValueError(
            f"axis must be an axis of {count}-dimensional inputs, or a tuple of them, not {axis!r}"
        )
    if len({at % count for at in axes}) < len(axes):
        raise ValueError(f"axis {axis!r} names an axis twice")
    return [at % count for at in axes]
