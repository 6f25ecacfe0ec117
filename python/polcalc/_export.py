"""Results as the labelled objects of pandas, xarray and Astropy."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._labels import Labels


def to_pandas(
    results: Mapping[str, Any], shape: tuple[int, ...], labels: Labels
) -> Any:
    import pandas as pd

    axes = []
    for index, dim, length in zip(labels.indexes, labels.dims, shape, strict=True):
        axes.append(pd.RangeIndex(length, name=dim) if index is None else index)
    if len(axes) > 1:
        names = [axis.name for axis in axes]
        axes = [
            pd.MultiIndex.from_product([it.to_flat_index() for it in axes], names=names)
        ]
    columns = {name: _filled(values).reshape(-1) for name, values in results.items()}
    return pd.DataFrame(columns, index=axes[0] if axes else None)


def to_xarray(
    results: Mapping[str, Any], shape: tuple[int, ...], labels: Labels, unit: Any
) -> Any:
    import xarray as xr

    dims = _dims(labels)
    dataset = xr.Dataset() if labels.coords is None else labels.coords.copy()
    for dim, index in zip(dims, labels.indexes, strict=True):
        if index is None or dim in dataset.coords:
            continue
        if index.nlevels > 1:
            dataset = dataset.assign_coords(
                xr.Coordinates.from_pandas_multiindex(index, dim)
            )
        else:
            dataset = dataset.assign_coords({dim: (dim, index.rename(dim))})
    taken, variables = {*dims, *dataset.coords}, {}
    for name, values in results.items():
        own = _unit(name, unit)
        attrs = {} if own is None else {"units": str(own) or "1"}
        variables[_free(name, taken)] = (dims, _filled(values).reshape(shape), attrs)
    return dataset.assign(variables)


def to_table(
    results: Mapping[str, Any], shape: tuple[int, ...], labels: Labels, unit: Any
) -> Any:
    from astropy.table import Column, MaskedColumn, Table

    table, size = Table(), math.prod(shape)
    for at, (dim, index) in enumerate(zip(_dims(labels), labels.indexes, strict=True)):
        if index is None and len(shape) == 1:
            continue
        places = (
            np.arange(size) // max(math.prod(shape[at + 1 :]), 1) % max(shape[at], 1)
        )
        if index is None:
            table[str(dim)] = places
            continue
        for level, name in enumerate(index.names):
            default = dim if index.nlevels == 1 else f"{dim}_{level}"
            values = np.asarray(index.get_level_values(level))
            table[str(default if name is None else name)] = _storable(values)[places]
    taken: set[Hashable] = set(table.colnames)
    for name, values in results.items():
        data, mask = (
            _storable(_filled(values)).reshape(-1),
            getattr(values, "mask", None),
        )
        column = Column(data, unit=_unit(name, unit))
        if mask is not None:
            column = MaskedColumn(column, mask=np.reshape(mask, -1))
        table[_free(name, taken)] = column
    return table


def _dims(labels: Labels) -> list[Hashable]:
    """A name for every axis: its own, that of its index, or one by its number."""
    dims: list[Hashable] = []
    for at, (dim, index) in enumerate(zip(labels.dims, labels.indexes, strict=True)):
        if dim is None and index is not None:
            dim = (
                index.name
                if index.name is not None
                else "index"
                if len(labels.dims) == 1
                else None
            )
        if dim is None or dim in dims:
            dim = _free(f"dim_{at}", {*labels.dims, *dims}, "_")
        dims.append(dim)
    return dims


def _free(name: str, taken: set[Hashable], ending: str = "_result") -> str:
    return _free(name + ending, taken, ending) if name in taken else name


def _unit(name: str, degrees: Any) -> Any:
    return {"degree": degrees, "angle": "deg"}.get(str(_core.kind(name)))


def _filled(values: Any) -> NDArray[Any]:
    """Without its mask and its unit. Beneath a mask lie NaN, false, zero or no text."""
    if isinstance(values, list):
        return np.array(" ".join(values))
    return np.asarray(getattr(values, "unmasked", values))


def _storable(values: NDArray[Any]) -> NDArray[Any]:
    """Text gets a fixed width, which FITS needs."""
    is_text = values.dtype == object and all(isinstance(it, str) for it in values.flat)
    return values.astype(str) if is_text else values
