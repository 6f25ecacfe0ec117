"""An argument as plain numbers, with its mask and its unit kept apart."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

_PLAIN = (int, float, bool, type(None))
_NO_LISTS = (str, bytes, memoryview)


@dataclass(frozen=True)
class Operand:
    """The caller's array is never copied whole: it is converted one chunk at a time."""

    values: NDArray[Any]
    mask: NDArray[np.bool_] | None = None
    unit: Any = None
    factor: float = 1.0

    def view(self, change: Callable[[NDArray[Any]], NDArray[Any]]) -> "Operand":
        """The same, with `change` applied to the values and the mask."""
        mask = None if self.mask is None else change(self.mask)
        return replace(self, values=change(self.values), mask=mask)

    def part(self, index: tuple[int | slice, ...]) -> "Operand":
        return self.view(lambda array: array[(*index, ...)])

    def is_ready(self) -> bool:
        """Whether `flat` needs no copy."""
        flags = self.values.flags
        is_plain = self.mask is None and self.factor == 1 and self.values.dtype == float
        return is_plain and flags.c_contiguous and flags.aligned

    def flat(self) -> NDArray[np.float64]:
        """Native doubles in one row, in the call's unit, with NaN where masked."""
        if self.is_ready():
            return self.values.reshape(-1)
        # What lies under a mask may be anything, and an overflow gets a reason of its own.
        with np.errstate(all="ignore"):
            values = np.array(self.values, dtype=np.float64, order="C")
            if self.factor != 1:
                values *= self.factor
        if self.mask is not None:
            values[self.mask] = np.nan
        return values.reshape(-1)


def is_pandas(argument: Any) -> bool:
    return _library(argument, "pandas") and hasattr(argument, "iloc")


def is_xarray(argument: Any) -> bool:
    return _library(argument, "xarray") and hasattr(type(argument), "ndim")


def is_nddata(argument: Any) -> bool:
    return _library(argument, "astropy.nddata") and hasattr(argument, "uncertainty")


def _library(argument: Any, module: str) -> bool:
    """By its type. Its attributes may be its labels: a coordinate named `mask` is no mask."""
    return any(kind.__module__.startswith(module) for kind in type(argument).__mro__)


def read(name: str, argument: Any) -> Operand:
    if isinstance(argument, Sequence) and not isinstance(argument, _NO_LISTS):
        if not all(
            k in _PLAIN or issubclass(k, np.number) for k in set(map(type, argument))
        ):
            return _stack(name, [read(name, item) for item in argument])
        return Operand(_numbers(name, argument))

    if _library(argument, "xarray"):
        return _read_xarray(name, argument)
    if _library(argument, "astropy.nddata"):
        return _read_nddata(name, argument)
    if hasattr(argument, "iloc") and hasattr(argument.values, "unit"):
        argument = argument.values
    elif hasattr(argument, "iloc"):
        # The attributes of a pandas object are its labels, and it has missing values of its own.
        is_numpy = isinstance(getattr(argument, "dtype", None), np.dtype)
        if not is_numpy or argument.dtype == object:
            argument = argument.to_numpy(dtype=object, na_value=np.nan)
        return Operand(_numbers(name, argument))

    if getattr(argument, "units", None) is not None:
        raise ValueError(f"{name} has units that are not Astropy's: pass plain numbers")
    unit, mask = getattr(argument, "unit", None), getattr(argument, "mask", None)
    if unit is None:
        # A masked array keeps the attributes of what it wraps here.
        unit = getattr(argument, "_optinfo", {}).get("_unit")
    values = np.asarray(getattr(argument, "unmasked", argument))
    if mask is None:
        return Operand(_numbers(name, values), unit=unit)
    mask = np.broadcast_to(np.asarray(mask, dtype=bool), values.shape)
    if values.dtype.kind in "OSU":
        values = np.where(mask, np.nan, values.astype(object))
    return Operand(_numbers(name, values), mask, unit)


def _read_xarray(name: str, argument: Any) -> Operand:
    if not is_xarray(argument):
        raise ValueError(
            f"{name} must be one DataArray, not a {type(argument).__name__}"
        )
    operand = read(name, argument.data)
    unit = argument.attrs.get("units", argument.attrs.get("unit"))
    if unit is None or operand.unit is not None:
        return operand
    try:
        from astropy.units import Unit
    except ImportError:
        cause = "has units, which need Astropy: install it, or pass plain numbers"
        raise ValueError(f"{name} {cause}") from None
    return replace(operand, unit=Unit(unit, parse_strict="silent"))


def _read_nddata(name: str, argument: Any) -> Operand:
    """An image, or its uncertainty. The mask of an uncertainty is that of its image."""
    from astropy.nddata import NDUncertainty, StdDevUncertainty

    if not isinstance(argument, NDUncertainty):
        operand = read(name, argument.data)
        mask = argument.mask
        if mask is not None:
            mask = np.broadcast_to(np.asarray(mask, dtype=bool), operand.values.shape)
        return Operand(
            operand.values, operand.mask if mask is None else mask, argument.unit
        )
    if "sigma" not in name and name != "systematic":
        raise ValueError(
            f"{name} cannot be an uncertainty: pass its .array if you mean that"
        )
    try:
        # An inverse variance of zero is an infinite error, which gets a reason of its own.
        with np.errstate(all="ignore"):
            error = argument.represent_as(StdDevUncertainty)
    except TypeError:
        cause = "is an uncertainty of unknown kind: pass StdDevUncertainty(its .array) if it is one"
        raise ValueError(f"{name} {cause}") from None
    return Operand(_numbers(name, error.array), unit=error.unit)


def _numbers(name: str, argument: Any) -> NDArray[Any]:
    try:
        values = np.asarray(argument)
        if values.dtype.kind == "O" and any(hasattr(x, "unit") for x in values.flat):
            raise TypeError("it holds quantities as objects: make it one Quantity")
        if values.dtype.kind in "OSUT":
            values = values.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} must be numbers: {error}") from None
    if values.dtype.kind not in "biuf":
        raise ValueError(f"{name} must be real numbers, not {values.dtype}")
    return values


def _stack(name: str, items: list[Operand]) -> Operand:
    """NumPy would drop the units and masks of a list's items."""
    if len({item.values.shape for item in items}) > 1:
        raise ValueError(f"{name} has rows of different lengths")
    unit = next((item.unit for item in items if item.unit is not None), None)
    if unit is not None:
        try:
            items = [replace(item, factor=item.unit.to(unit)) for item in items]
        except (AttributeError, TypeError, ValueError):
            raise ValueError(f"{name} mixes items of different units") from None
    shape = (len(items), *items[0].values.shape)
    values = np.array([item.flat() for item in items]).reshape(shape)
    is_masked = any(item.mask is not None for item in items)
    return Operand(values, np.isnan(values) if is_masked else None, unit)
