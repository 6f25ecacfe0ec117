"""The calls."""

import difflib
import inspect
import math
import operator
import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _chunks, _core, _labels, _units
from ._chunks import Call, Failure, Notes, Quote
from ._keywords import Choices, Inputs, InputsAndReference, Readings
from ._layout import Axis, Layout
from ._operand import Operand, is_nddata, read
from ._posterior import Distribution, Posteriors
from ._results import InvalidInputWarning, NoteWarning, Results, present

_MAX_THREADS = 1024


def analyze(
    *,
    results: str | Iterable[str] | None = None,
    threads: int | None = None,
    **inputs: Unpack[InputsAndReference],
) -> Results:
    """Estimates, intervals and the verdict, for one measurement or for arrays of them.

    Numbers may be scalars, lists or arrays, and are broadcast together. xarray inputs are
    paired by the names of their dimensions. Astropy quantities, columns, `NDData` and its
    uncertainties are converted by their units. Angles are in degrees.

    Parameters
    ----------
    degree, sigma, angle
        The measured degree, the error of q and of u, and the angle. `snr` can replace
        `degree`. `counts`, `background` and `modulation` can replace `sigma`.
    q, u
        Or the normalized Stokes parameters, with `sigma` or with `sigma_q` and `sigma_u`,
        and with their `correlation` or `covariance`.
    stokes_i, stokes_q, stokes_u
        Or these, with `sigma_stokes_i`, `sigma_stokes_q` and `sigma_stokes_u`.
        One `sigma` in their unit can replace the last two. They may have a `correlation`.
    polarized_intensity, sigma_polarized_intensity
        Or these, with `angle` and `stokes_i`.
    repeats, dof
        The errors are estimated: from so many repeats, or with so many degrees of freedom.
    trials
        The measurement is the best of so many looks.
    mirrored
        True or "yes" changes the sign of u before any other correction.
    instrumental_q, instrumental_u, sigma_instrumental
        The instrument's own polarization, to subtract.
    efficiency, sigma_efficiency, angle_offset, sigma_angle_offset
        The calibration, and its errors.
    foreground_q, foreground_u, foreground_degree, foreground_angle, sigma_foreground
        A foreground to subtract.
    systematic
        An error floor.
    reference_degree, reference_sigma, ...
        A second measurement, in any form, to compare with.
    unit : {"percent", "fraction", "flux"}
        Of degrees, q, u and their errors, in and out. With "flux" nothing is divided by I.
    level, detection_level
        Such as "2sigma", "95%" or 0.95. The defaults are 1 sigma and 99 %.
    prior : {"polar", "bounded", "jeffreys"}
    estimator
        "recommended", or a name such as "mas" or "posterior_mode".
    debiased : {"no", "ebal", "mas", "george"}
        How the given degree was debiased.
    angle_range : {"positive", "signed"}
    results
        The names of the results to compute; by default all. Fewer are quicker.
    threads
        How many threads to use; by default one for each core.

    Returns
    -------
    Results
        A mapping from the names below to arrays. NaN and masks pass through.

    Raises
    ------
    ValueError
        If a scalar or a choice is invalid, or the arguments contradict each other.

    Warns
    -----
    InvalidInputWarning
        Once, if elements of arrays are invalid. They give NaN, and `.reason` says why.
    NoteWarning
        Once, if there are serious notes and `results` leaves out `notes`.

    Examples
    --------
    >>> r = analyze(q=[0.3, 2.1], u=[-0.2, 1.5], sigma=0.4, results=["estimate", "detected"])
    >>> r.estimate.round(2), r.detected
    (array([0.  , 2.55]), array([False,  True]))
    """
    operands, labels, choices, flux = _read(
        "analyze", inputs, InputsAndReference.__optional_keys__
    )
    return _run(
        Layout.elementwise(operands, labels), choices, flux, results, threads, False
    )


def combine(
    *,
    axis: Axis = None,
    average: str | None = None,
    free_angle: bool = False,
    results: str | Iterable[str] | None = None,
    threads: int | None = None,
    **inputs: Unpack[Inputs],
) -> Results:
    """Several measurements of one source as one: their weighted mean in q and u.

    It takes the inputs of `analyze`, but no reference. Members that are NaN or masked are
    left out. So are invalid ones, with a warning. A correction that does not vary along
    `axis` is applied to the mean, since its error does not average down.

    Parameters
    ----------
    axis
        The axis or axes along which the members lie; by default all. With xarray
        inputs, a dimension can be given by its name.
    average : {"weighted", "plain", "scatter"}
        "weighted" is for repeats of a constant source. "plain" adds I, Q and U and then
        divides, as for a bin of pixels. "scatter" is "plain" with an error from the members'
        scatter, so they need none.
    free_angle
        Find one degree for a source whose angle changes. The angle is then undefined.

    Returns
    -------
    Results
        Those of `analyze`, and `members`, `chi_squared` and `p_value_constant`.

    Examples
    --------
    >>> r = combine(q=[1.0, 1.4, 1.2, 1.2], u=0, sigma=0.4)
    >>> r.members, round(r.degree, 2), round(r.sigma, 2)
    (4, 1.2, 0.2)
    """
    operands, labels, choices, flux = _read("combine", inputs, Inputs.__optional_keys__)
    if average is not None:
        choices["average"] = str(average)
    if free_angle not in (True, False):
        raise ValueError(f"free_angle must be True or False, not {free_angle!r}")
    estimator = choices.get("estimator", "recommended").lower()
    if free_angle and "recommended" not in estimator and "mode" not in estimator:
        raise ValueError("estimator must be the posterior mode if free_angle is set")
    return _run(
        Layout.combining(operands, labels, axis),
        choices,
        flux,
        results,
        threads,
        free_angle,
    )


def reduce(
    *,
    axis: Axis = 0,
    results: str | Iterable[str] | None = None,
    threads: int | None = None,
    **inputs: Unpack[Readings],
) -> Results:
    """The polarization from readings at three or more angles, in one beam or two.

    It takes the corrections and choices of `analyze`. Readings that are NaN or masked are
    left out. A stack of images gives maps.

    Parameters
    ----------
    plate_angle, analyser_angle
        The angles of a half-wave plate, or of a polarizer. A plain list lies along `axis`.
    reading, sigma_reading
        The intensities in one beam, and their errors.
    ordinary, extraordinary, sigma_ordinary, sigma_extraordinary
        Or those in two beams. q is positive if `ordinary` is high at the angle 0, and the
        angle of polarization grows as the plate's does. Check both with a standard star.
    noise : {"given", "photons", "scatter"}
        Where the errors come from. The default is "given" if there are errors, and
        otherwise "scatter", which needs five readings.
    axis
        The axis along which the readings lie.

    Returns
    -------
    Results
        Those of `analyze`, and `members`, `chi_squared` and `p_value_fit`.

    Examples
    --------
    >>> r = reduce(analyser_angle=[0, 45, 90, 135], reading=[600, 500, 400, 500], noise="photons")
    >>> round(r.degree, 1), round(r.sigma, 1)
    (20.0, 3.1)
    """
    operands, labels, choices, flux = _read(
        "reduce", inputs, Readings.__optional_keys__
    )
    if not operands.keys() & {"reading", "ordinary", "extraordinary"}:
        raise ValueError("reading is missing: give it, or ordinary and extraordinary")
    count, along = (
        max(it.values.ndim for it in operands.values()),
        labels.position(axis),
    )
    for name in operands.keys() & {"plate_angle", "analyser_angle"}:
        if operands[name].values.ndim == 1 and isinstance(along, int | np.integer):
            later = (np.newaxis,) * (count - 1 - int(along) % count)
            operands[name] = operands[name].view(operator.itemgetter((..., *later)))
    layout = Layout.combining(operands, labels, axis)
    return _run(layout, choices, flux, results, threads, False)


def posterior(**inputs: Unpack[Inputs]) -> Posteriors:
    """The posteriors of the true degree and the true angle, for one measurement.

    It takes the inputs of `analyze` as single values, and no reference.

    Returns
    -------
    Posteriors
        `degree` and `angle` each have `pdf`, `cdf`, `ppf`, `rvs` and `support`, like a frozen
        SciPy distribution.

    Examples
    --------
    >>> p = posterior(q=2.0, u=-1.0, sigma=0.7)
    >>> print(f"{1 - p.degree.cdf(1.0):.2f}, {p.angle.ppf(0.5):.1f}")
    0.93, 166.7
    """
    operands, _, choices, _ = _read("posterior", inputs, Inputs.__optional_keys__)
    for name, operand in operands.items():
        if operand.values.size != 1:
            raise ValueError(
                f"{name} must be one value: a posterior is of one measurement"
            )
    values = [(name, float(operand.flat()[0])) for name, operand in operands.items()]
    pairs = list(choices.items())
    return Posteriors(
        Distribution(pairs, values, False), Distribution(pairs, values, True)
    )


def _spell_out(call: Callable[..., Any], keywords: type) -> None:
    """Lets `help` and notebooks show each keyword in place of **inputs."""
    signature = inspect.signature(call)
    own = [it for it in signature.parameters.values() if it.kind is it.KEYWORD_ONLY]
    kind = inspect.Parameter.KEYWORD_ONLY
    inputs = [
        inspect.Parameter(name, kind, default=None) for name in keywords.__annotations__
    ]
    call.__signature__ = signature.replace(parameters=[*inputs, *own])  # type: ignore[attr-defined]


_spell_out(analyze, InputsAndReference)
_spell_out(combine, Inputs)
_spell_out(reduce, Readings)
_spell_out(posterior, Inputs)
if analyze.__doc__ and Results.__doc__:
    _NAMES = inspect.cleandoc(Results.__doc__).partition("Attributes\n----------\n")[2]
    for _call in (analyze, combine, reduce):
        _call.__doc__ = f"{inspect.getdoc(_call)}\n\nResults\n-------\n{_NAMES}"


def _read(
    call: str, inputs: Mapping[str, Any], known: frozenset[str]
) -> tuple[dict[str, Operand], _labels.Labels, dict[str, str], Any]:
    operands, choices = {}, {}
    for name, argument in inputs.items():
        if name not in known:
            hint = _hint(name, known)
            raise TypeError(
                f"{call}() got an unexpected keyword argument {name!r}{hint}"
            )
        if argument is None:
            continue
        if _core.kind(name) != "text" and name not in Choices.__optional_keys__:
            operands[name] = read(name, argument)
        elif isinstance(argument, list | tuple) or np.ndim(argument):
            raise ValueError(f"{name} must be one value for the whole call")
        else:
            choices[name] = str(argument)
    _require_errors(inputs, operands)
    labels = _labels.align(inputs, operands)
    return operands, labels, choices, _units.convert(operands, choices)


def _require_errors(inputs: Mapping[str, Any], operands: Mapping[str, Operand]) -> None:
    """An image's own uncertainty is never used unasked, so say how to ask."""
    if any(name.startswith("sigma") or name in ("snr", "counts") for name in operands):
        return
    for name in operands:
        if is_nddata(inputs[name]) and inputs[name].uncertainty is not None:
            error = f"sigma_{name}" if f"sigma_{name}" in _core.INPUTS else "sigma"
            raise ValueError(
                f"{error} is missing: pass the .uncertainty of {name} as {error}"
            )


def _run(
    layout: Layout,
    choices: dict[str, str],
    flux: Any,
    results: str | Iterable[str] | None,
    threads: int | None,
    free_angle: bool,
) -> Results:
    if threads is not None and (not hasattr(threads, "__index__") or threads < 1):
        raise ValueError(f"threads must be a whole number above zero, not {threads!r}")
    scalars = [(name, scalar.flat()[0]) for name, scalar in layout.scalars.items()]
    count = None if threads is None else min(operator.index(threads), _MAX_THREADS)
    call = Call(list(choices.items()), scalars, count, layout.members, bool(free_angle))
    known = _core.results(call, [(name, np.empty(0)) for name in layout.arrays])
    names = _wanted(results, known)

    shape = layout.shape
    outputs, failures, notes = _chunks.compute(call, layout.arrays, shape, names)
    _tell(failures, layout)
    if notes and "notes" not in names:
        _count(notes, shape)
    quote = None
    if not shape:
        quote = Quote(
            call, [(name, a.flat().copy()) for name, a in layout.arrays.items()]
        )
    mask: NDArray[np.bool_] | None = layout.mask()
    values = (
        (n, present(n, outputs.pop(n), shape, failures, mask, flux)) for n in names
    )
    unit = _units.of_degrees(choices, flux)
    return Results(values, shape, failures, quote, layout.labels, unit)


def _wanted(results: str | Iterable[str] | None, known: list[str]) -> list[str]:
    if results is None:
        return known
    is_one = isinstance(results, str) or not np.iterable(results)
    names = [str(results)] if is_one else list(dict.fromkeys(results))
    for name in names:
        if name not in known:
            raise ValueError(
                f"results: this call has no result {name!r}{_hint(name, known)}"
            )
    if not names:
        raise ValueError("results must name at least one result")
    return names


def _hint(name: str, known: Iterable[str]) -> str:
    close = difflib.get_close_matches(str(name).lower(), known, n=1)
    return f". Did you mean {close[0]!r}?" if close else ""


def _tell(failures: dict[str, Failure], layout: Layout) -> None:
    """Raises if the call as a whole is at fault, and warns if only elements are."""
    size, total, lines = math.prod(layout.shape), 0, []
    for reason, failure in failures.items():
        indices = failure.indices()
        if not layout.arrays or (
            len(indices) == size > 1 and failure.input in layout.scalars
        ):
            raise ValueError(reason)
        first = _position(indices[0], layout.shape)
        lines.append(
            f"{reason} ({len(indices):,}, first at {first})" if layout.shape else reason
        )
        total += len(indices)
    if not lines:
        return
    summary = f"{total:,} of {size:,} elements are invalid and give NaN"
    if layout.members:
        summary = f"{total:,} of {size:,} results leave out invalid members, or have no answer"
    message = f"{summary}: {'; '.join(lines)}. The results' .reason has each one."
    warnings.warn(message, InvalidInputWarning, stacklevel=4)


def _count(notes: Notes, shape: tuple[int, ...]) -> None:
    """Warns of the serious notes."""
    size, lines = math.prod(shape), []
    for note, (count, first) in notes.items():
        share = f"{count:,} of {size:,} results, first at {_position(first, shape)}: "
        lines.append(share + note if shape else note)
    message = f"{' '.join(lines)} Add 'notes' to results to get the notes of each."
    warnings.warn(message, NoteWarning, stacklevel=4)


def _position(flat_index: int, shape: tuple[int, ...]) -> list[int]:
    return [int(index) for index in np.unravel_index(flat_index, shape or 1)]
