"""What a call returns."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core, _export
from ._chunks import Failure, Flat, Quote
from ._labels import Labels


class InvalidInputWarning(UserWarning):
    """Some elements of an array are invalid. `Results.reason` says why, for each."""


class NoteWarning(UserWarning):
    """Some results have a serious note, and the call did not ask for `notes`."""


class Results(dict[str, Any]):
    """The results by name: `r["estimate"]` or `r.estimate`.

    Each is a plain array of the inputs' shape, or a plain value if all inputs are scalars.
    `to_pandas`, `to_xarray` and `to_table` add the inputs' labels. A result that is
    undefined is NaN, and `detected` is then false. A single result prints as it would be quoted.

    Attributes
    ----------
    snr, degree, sigma, angle
        As measured, after any corrections. `sigma` is the error along the measured vector.
    estimate, estimator
        The degree without its bias, and the name of the estimator that gave it.
    credible_lower, credible_upper
        The shortest credible interval of the degree.
    angle_half_width, angle_lower, angle_upper
        The shortest credible arc of the angle. It runs counter-clockwise from lower to upper.
    detected, quoted_limit
        The verdict at `detection_level`, and the upper limit to quote if it is false.
    p_value, significance, mdp99
        The chance that noise alone gives so much, the same in sigmas, and the degree at
        which that chance would be 1 %.
    upper_limit, upper_limit_99
        One-sided credible limits, at `level` and at 99 %.
    posterior_mean, posterior_mode
        Of the degree.
    estimate_maximum_likelihood, estimate_mean, estimate_median, estimate_maximum
        The degree by each of the paper's estimators.
    estimate_ebal, estimate_mas
        sqrt(degree**2 - sigma**2), and the modified asymptotic estimate.
    confidence_lower, confidence_upper
        The paper's tangential confidence interval of the degree.
    confidence_shortest_lower, confidence_shortest_upper
        That from the shortest belt. It can be empty.
    feldman_cousins_lower, feldman_cousins_upper
        That of Feldman and Cousins. It can be empty.
    angle_half_width_plugin, angle_half_width_gaussian
        Two usual approximations to the error of the angle.
    angle_confidence_lower, angle_confidence_upper, angle_confidence_half_width
        The confidence arc of the angle. If every angle is allowed, its half-width is 90.
    corrected_q, corrected_u, corrected_sigma_q, corrected_sigma_u, corrected_correlation
        The vector that was analysed, and its errors.
    notes
        What you should know about the result, as sentences.
    unit, level, prior, detection_level
        The choices that were in force.
    members, chi_squared, p_value_constant
        Only from `combine`: how many members were used, and the test that they agree.
    p_value_fit
        Only from `reduce`, with `members` and `chi_squared`: the test that the readings lie
        on one curve.
    p_value_same, probability_increase
        Only with a reference: the test that nothing changed, and the probability that the
        true degree rose.
    degree_change_lower, degree_change_upper
        The shortest credible interval of the change in the degree.
    rotation, rotation_half_width, rotation_lower, rotation_upper
        The measured change of the angle, and its shortest credible arc.
    """

    # For editors. Each is an array or a plain value.
    snr: Any
    degree: Any
    sigma: Any
    angle: Any
    estimator: Any
    estimate: Any
    credible_lower: Any
    credible_upper: Any
    angle_half_width: Any
    angle_lower: Any
    angle_upper: Any
    p_value: Any
    significance: Any
    mdp99: Any
    upper_limit: Any
    upper_limit_99: Any
    posterior_mean: Any
    posterior_mode: Any
    estimate_maximum_likelihood: Any
    estimate_mean: Any
    estimate_median: Any
    estimate_maximum: Any
    estimate_ebal: Any
    estimate_mas: Any
    confidence_lower: Any
    confidence_upper: Any
    confidence_shortest_lower: Any
    confidence_shortest_upper: Any
    feldman_cousins_lower: Any
    feldman_cousins_upper: Any
    angle_half_width_plugin: Any
    angle_half_width_gaussian: Any
    notes: Any
    unit: Any
    level: Any
    prior: Any
    detected: Any
    quoted_limit: Any
    detection_level: Any
    members: Any
    chi_squared: Any
    p_value_constant: Any
    p_value_same: Any
    degree_change_lower: Any
    degree_change_upper: Any
    probability_increase: Any
    rotation: Any
    rotation_half_width: Any
    rotation_lower: Any
    rotation_upper: Any
    angle_confidence_lower: Any
    angle_confidence_upper: Any
    angle_confidence_half_width: Any
    corrected_q: Any
    corrected_u: Any
    corrected_sigma_q: Any
    corrected_sigma_u: Any
    corrected_correlation: Any
    p_value_fit: Any

    # Results that an earlier release has pickled lack these.
    _labels = Labels()
    _unit: Any = None

    def __init__(
        self,
        values: Iterable[tuple[str, Any]] = (),
        shape: tuple[int, ...] = (),
        failures: dict[str, Failure] | None = None,
        quote: Quote | list[str] | None = None,
        labels: Labels | None = None,
        unit: Any = None,
    ) -> None:
        super().__init__(values)
        self._shape = shape
        self._failures = failures or {}
        self._quote = quote
        self._labels = labels or Labels()
        self._unit = unit

    def to_pandas(self) -> Any:
        """A `DataFrame` with the index of the inputs, so that `join` finds the right rows.

        Several axes become the levels of a `MultiIndex`. Masked results become NaN or false.
        """
        return _export.to_pandas(
            self, self._shape, self._labels.padded(len(self._shape))
        )

    def to_xarray(self) -> Any:
        """A `Dataset` with the dimensions and coordinates of the inputs, and `units` attributes.

        A result that has the name of a coordinate gets `_result` after it.
        """
        labels = self._labels.padded(len(self._shape))
        return _export.to_xarray(self, self._shape, labels, self._unit)

    def to_table(self) -> Any:
        """An Astropy `Table` with units and masks, and a row for each element.

        The first columns hold the inputs' index. With several axes and no index, they hold
        the position along each axis.
        """
        labels = self._labels.padded(len(self._shape))
        return _export.to_table(self, self._shape, labels, self._unit)

    def _sentences(self) -> list[str] | None:
        return self._quote.sentences if isinstance(self._quote, Quote) else self._quote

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
        sentences = self._sentences()
        return sentences[1] if sentences else None

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"{name} is not among these results") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        if sentences := self._sentences():
            return sentences[0]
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
    distinct, slots = _core.factorize(codes)
    texts = [" ".join(_core.decode(name, code)) for code in distinct]
    if name == "notes":
        for reason, failure in failures.items():
            # A combined element keeps its own notes, if only some members are invalid.
            indices = failure.indices()
            for slot in np.unique(slots[indices]):
                slots[indices[slots[indices] == slot]] = len(texts)
                texts.append(f"{reason}. {texts[slot]}".strip())
    return np.array(texts, dtype=str if is_column else object).take(slots)
