"""What a call returns."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._chunks import Failure, Flat


class InvalidInputWarning(UserWarning):
    """Some elements of an array are invalid. `Results.reason` says why, for each."""


class Results(dict[str, Any]):
    """The results by name: `r["estimate"]` or `r.estimate`.

    Each is an array of the inputs' shape, or a plain value if all inputs are scalars.
    A result that is undefined is NaN, and `detected` is then false. For one-dimensional
    results, `pandas.DataFrame(r)` and `astropy.table.Table(r)` make a table.

    A single result prints as it would be quoted.
    """

    def __init__(
        self,
        values: Iterable[tuple[str, Any]] = (),
        shape: tuple[int, ...] = (),
        failures: dict[str, Failure] | None = None,
        quote: list[str] | None = None,
    ) -> None:
        super().__init__(values)
        self._shape = shape
        self._failures = failures or {}
        self._quote = quote

    @property
    def reason(self) -> Any:
        """Why each element is invalid, as an array of text. It is "" for all others."""
        reasons = np.full(self._shape, "", dtype=object)
        for reason, failure in self._failures.items():
            reasons.flat[failure.indices()] = reason
        return reasons if self._shape else reasons.item()

    @property
    def latex(self) -> str | None:
        """A single result as a sentence in LaTeX. Arrays have none."""
        return self._quote[1] if self._quote else None

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"{name} is not among these results") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        if self._quote:
            return self._quote[0]
        if not self._shape:
            return super().__repr__()
        return f"<polcalc.Results of shape {self._shape}: {', '.join(self)}>"


def present(
    name: str,
    flat: Flat,
    shape: tuple[int, ...],
    failures: dict[str, Failure],
    mask: NDArray[np.bool_] | None,
    flux: Any,
) -> Any:
    """One result as the caller gets it. `flux` is the Astropy unit of degrees, if any."""
    values: Any = flat
    kind = _core.kind(name)
    if name == "notes" and not shape:
        return _core.decode(name, flat[0]) + list(failures)
    if kind == "text":
        values = _text(name, flat, failures, is_column=len(shape) == 1)
    elif kind == "flag":
        values = flat == 1
    elif kind == "count":
        values = flat.astype(np.int64)
    values = values.reshape(shape) if shape else values.item()

    if flux is not None and kind == "degree":
        from astropy.utils.masked import Masked

        values = values << flux
        return values if mask is None else Masked(values, mask=mask.copy())
    if mask is None:
        return values
    # NumPy's own filling would turn a masked verdict into a detection.
    filling = {"b": False, "f": np.nan, "i": 0}.get(np.asarray(values).dtype.kind, "")
    return np.ma.MaskedArray(values, mask=mask.copy(), fill_value=filling)


def _text(
    name: str, codes: Flat, failures: dict[str, Failure], is_column: bool
) -> NDArray[Any]:
    """A column has a fixed width, which FITS needs. A map shares its few strings instead."""
    distinct, slots = np.unique(codes, return_inverse=True)
    texts = [" ".join(_core.decode(name, code)) for code in distinct]
    if name == "notes":
        for reason, failure in failures.items():
            # A combined element keeps its own notes, if only some members are invalid.
            indices = failure.indices()
            for slot in np.unique(slots[indices]):
                slots[indices[slots[indices] == slot]] = len(texts)
                texts.append(f"{reason}. {texts[slot]}".strip())
    return np.array(texts, dtype=str if is_column else object)[slots]
