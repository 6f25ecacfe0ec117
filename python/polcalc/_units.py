"""Astropy's units: each is converted, or refused. Astropy is imported only if one is met."""

from collections.abc import Container
from dataclasses import replace
from typing import Any

from . import _core
from ._operand import Operand

_LEADERS = {"degree", "q", "stokes_q", "polarized_intensity"}


def _kind(name: str, given: Container[str]) -> str:
    """Inputs of one kind share a unit. A reference may have fluxes in a unit of its own."""
    # Beside Q and U, sigma is in their unit.
    beside = name.removesuffix("sigma") + "stokes_q"
    kind = str(_core.kind(beside if beside in given else name))
    if kind == "intensity" and name.startswith("reference_"):
        return "reference intensity"
    return "degree" if kind == "variance" else kind


def convert(operands: dict[str, Operand], choices: dict[str, str]) -> Any:
    """Gives each operand its factor, in place. Returns the unit of fluxes, if they have one."""
    if all(operand.unit is None for operand in operands.values()):
        return None
    from astropy import units

    stated = choices.get("unit", "").strip().lower()
    groups: dict[str, list[str]] = {}
    for name, operand in operands.items():
        if isinstance(operand.unit, units.UnrecognizedUnit):
            # A file's format may forbid a spelling that is clear, such as % in a VOTable.
            unit = units.Unit(str(operand.unit), parse_strict="silent")
            operand = operands[name] = replace(operand, unit=unit)
        is_linear = isinstance(operand.unit, units.UnitBase | None)
        if not is_linear:
            raise ValueError(f"{name} is in {operand.unit}, which is no linear unit")
        kind = _kind(name, operands)
        is_flux = stated == "flux" and ("intensity" in kind or kind == "degree")
        groups.setdefault("flux" if is_flux else kind, []).append(name)

    one, flux = units.dimensionless_unscaled, None
    for kind, names in groups.items():
        bearers = [name for name in names if operands[name].unit is not None]
        if not bearers:
            continue
        first = min(bearers, key=_rank)
        own = operands[first].unit
        if _core.kind(first) == "variance":
            own = own**0.5
        target = {
            "angle": units.deg,
            "ratio": one,
            "count": one,
            "photons": own if own in (units.count, units.photon) else one,
            "degree": one if stated == "fraction" else units.percent,
        }.get(kind, own)
        if kind == "flux":
            if own.is_equivalent(one):
                raise ValueError(f"{first} is a fraction, but the unit is flux")
            flux = own
        for name in bearers:
            operands[name] = _in_unit(name, operands[name], target)
        # Beside a quantity, a plain number is clear only where the call has a unit for it.
        is_clear = bool(stated) or all(operands[name].factor == 1 for name in bearers)
        if kind == "flux" or "intensity" in kind:
            _refuse_plain(operands, names, first, "give both a unit, or neither")
        elif kind == "degree":
            if not is_clear:
                _refuse_plain(operands, names, first, "give it a unit, or set `unit`")
            choices.setdefault("unit", "percent")
    return flux


def of_degrees(choices: dict[str, str], flux: Any) -> Any:
    """The unit of the degrees among the results, as Astropy reads it. A plain flux has none."""
    stated = choices.get("unit", "").strip().lower()
    return {"fraction": "", "flux": flux}.get(stated, "%")


def _rank(name: str) -> tuple[bool, bool, bool, str]:
    """The measurement's own value sets the unit, in whatever order the arguments come."""
    is_own = name in _LEADERS
    return (
        not is_own,
        _core.kind(name) == "variance",
        name.startswith("reference"),
        name,
    )


def _in_unit(name: str, operand: Operand, target: Any) -> Operand:
    from astropy import units

    if _core.kind(name) == "variance":
        target = target**2
    if operand.unit == target:
        return operand
    try:
        return replace(operand, factor=float(operand.unit.to(target)))
    except (TypeError, ValueError):
        own, wanted = (str(unit) or "a pure number" for unit in (operand.unit, target))
        hint = '; for a flux, set unit="flux"' if wanted == "%" else ""
        if isinstance(operand.unit, units.UnrecognizedUnit):
            hint = f"; Astropy does not know {own}"
        raise ValueError(
            f"{name} cannot be converted from {own} to {wanted}{hint}"
        ) from None


def _refuse_plain(
    operands: dict[str, Operand], names: list[str], first: str, remedy: str
) -> None:
    for name in names:
        operand = operands[name]
        is_zero = operand.values.ndim == 0 and operand.values == 0
        if operand.unit is None and not is_zero:
            raise ValueError(f"{name} has no unit, but {first} has: {remedy}")
